"""A recipe says what each row and column of a table is. This package follows it, and no more."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from satbudget.errors import shorten
from satbudget.exchange.draft import Note, NoteKind
from satbudget.exchange.tables.formats.grid import Area, Row, Sheet
from satbudget.exchange.tables.recipe.spellings import Spelt

BUDGETS = ("mass", "power", "cost", "volume", "height")
FIGURES = (*BUDGETS, "duty", "margin", "voltage", "current")
COUNTS = ("count", "powered")
ROW_KINDS = ("part", "heading", "total", "margin", "continued", "skip")


class Column(NamedTuple):
    """A column and its meaning, which is empty for one that is kept as a field.

    `role` says which figure it is: of one unit (each), of the row (total), with its margin (grown,
    grown_each), weighted by duty (average), outside the duty (idle) or added to another (extra).
    `scope` is the mode of a power or a duty, the budgets of a margin, the name of an attribute,
    or the method that a column of ticks stands for.
    """

    index: int  # type: ignore[assignment]
    label: str
    meaning: str = ""
    role: str = ""
    scope: str = ""
    unit: Spelt | None = None
    rank: int = 0  # among rival columns the lowest wins; below 0, the user chose it
    has_given_unit: bool = False  # by an option or a formula
    is_loose: bool = False  # only the units of ranges, or of cells among zeros, give its meaning

    @property
    def budget(self) -> str:
        return "power" if self.meaning == "current" else self.meaning

    @property
    def is_each(self) -> bool:
        return self.role in ("", "each", "grown_each", "extra", "idle")

    @property
    def is_amount(self) -> bool:
        """Whether it has a unit such as grams, and so is no share."""
        return self.unit is not None and self.unit.measures != "share"


class Recipe(NamedTuple):
    """How to read one table. `area` includes the header, and `rows` are those below it."""

    sheet: Sheet
    title: str  # the caption above the header, or else the sheet's name
    kind: str  # parts or requirements
    area: Area
    header: Row  # the header's last row, or the first row if there is no header
    columns: list[Column]
    rows: list[Row]
    decimal: str = ""
    kinds: Mapping[int, str] = MappingProxyType({})  # one of ROW_KINDS, by row number
    totals_beside: tuple[tuple[Row, int, Column], ...] = ()  # a cell, and the column that it adds

    def having(self, *meanings: str) -> list[Column]:
        return [column for column in self.columns if column.meaning in meanings]

    @property
    def budget_columns(self) -> list[Column]:
        return [c for c in self.having(*BUDGETS, "current") if c.role != "idle"]

    def note(self, kind: NoteKind, row: Row, text: str, fix: str = "", column: int = -1) -> Note:
        """Return a note on a row or a cell. A text that starts with a space follows the row's."""
        sheet = self.sheet
        place = sheet.row(row.number) if column < 0 else sheet.cell(row.number, column)
        return Note(kind, quote(row) + text if text[0] == " " else text, place, fix, row.number)


def quote(row: Row) -> str:
    texts = (" ".join(cell.text[:80].split()) for cell in row.cells.values())
    return f"'{shorten(' | '.join(texts))}'"
