"""Reading a table's figures: decimal marks, units in cells, remarks, shares and counts."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from satbudget.errors import Fault, shorten
from satbudget.exchange.draft import Note
from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.columns import FIGURES, Column
from satbudget.exchange.tables.formats.grid import NO_RESULT, Cell, Row
from satbudget.exchange.tables.headings import BUDGETS
from satbudget.exchange.tables.layout import Table
from satbudget.exchange.tables.rivals import is_amount
from satbudget.exchange.tables.spellings import NARROWED, Spelt, read_unit, size_of
from satbudget.units.parsing import NUMBER_PATTERN, parse_number

COUNTS = ("count", "powered")

_N, _UNIT = NUMBER_PATTERN, r"[^\s\d(\[*±+,;?×-][^\s(\[*±+,;?×-]*"
_FIGURE = re.compile(
    r"(?P<about>~|≈|<=?|≤|ca\.?|approx\.?|about|est\.?|max\.?|up to)?\s*"
    rf"(?:(?P<times>\d+)\s*[x×*]\s*(?=\d))?(?P<money>[€$£]|[A-Z]{{3}} )?\s*"
    rf"(?:(?P<low>{_N})\s*(?:-|to|\.\.\.?)\s*)?(?P<number>{_N})\s*(?!x\s*\d|TB[CR])(?P<unit>{_UNIT})?"
    rf"\s*(?:(?:±|\+/?-)\s*(?P<spread>{_N})\s*(?P<spread_unit>{_UNIT})?)?"
    r"\s*(?:\(?[x×]\s*(?P<by>\d+)\)?)?"
    r"[\s,]*(?P<remark>\([^()\d]*\)|\[[^\[\]]*\]|[*†?]+|TB[CR]|each|ea\.?|est\.?|typ\.?|max\.?)?",
    re.IGNORECASE,
)
_PLAIN = str.maketrans("−–—‒", "----") | NARROWED
_AMBIGUOUS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_DIGITS = re.compile(r"\d[\d.,]*\d")
_TBD = re.compile(r"(?i)\W*(tb[dcr]|unknown|\?+)\W*")
_NOTHING = re.compile(r"(?i)[-–—]+|off|aus|no|false|none|n/?a")
_ALWAYS = re.compile(r"(?i)on|x|yes|true|always( on)?|continuous|[✓✔]")
_PIECES = re.compile(r"(?i)x|×|pcs?\.?|ea\.?|off|units?|pieces?|stk\.?")
_MARK_NAMES = {",": "comma", ".": "point"}
_PERCENT = Spelt("%", "share")
_LARGEST = 1e15


class Figure(NamedTuple):
    """`size` is in SI units, or a plain fraction. It is None where `doubt` says why."""

    size: float | None
    number: float = 0.0
    symbol: str = ""
    remark: str = ""
    doubt: str = ""
    spread: str = ""
    times: int = 1  # the 3 of "3 x 27 g", which is not in `size`

    @property
    def text(self) -> str:
        return "TBD" if self.size is None else f"{self.number:.12g} {self.symbol}".strip()

    def scaled(self, factor: float) -> "Figure":
        if self.size is None or factor == 1:
            return self
        return self._replace(size=self.size * factor, number=self.number * factor, spread="")


TBD = Figure(None)
BLANK = Figure(None, doubt="blank")
DASH = Figure(None, doubt="a dash or n/a")


def share(fraction: float) -> Figure:
    return Figure(fraction, float(f"{fraction * 100:.10g}"), "%")


class FigureReader:
    """Reads the cells of one table. What it had to decide goes to `notes`."""

    def __init__(self, table: Table, choices: Choices, notes: list[Note]) -> None:
        self.table, self.choices, self.notes = table, choices, notes
        self.columns = table.having(*FIGURES, *COUNTS)
        self.marks = set(self.evident_marks())
        self.known: dict[tuple[int, str, bool, Spelt | None], Figure] = {}
        self.units = {column.index: self.column_unit(column) for column in self.columns}
        self.unit_columns = [column.index for column in table.having("unit")]

    def cells(self, column: Column) -> Iterator[Cell]:
        return (row.cells[column.index] for row in self.table.rows if column.index in row.cells)

    def evident_marks(self) -> Iterator[str]:
        """The decimal mark of each typed number that can be read in one way only."""
        for column in self.columns:
            for text in {c.text for c in self.cells(column) if not (c.is_number or c.fault)}:
                match = _FIGURE.fullmatch(text.translate(_PLAIN)) if len(text) < 60 else None
                for digits in _DIGITS.findall(match["number"]) if match else ():
                    marks = re.findall("[.,]", digits)
                    if len(marks) > 1 and marks[0] == marks[-1]:
                        if re.fullmatch(r"\d{1,3}([.,]\d{3})+", digits):
                            yield ",."[marks[0] == ","]
                    elif marks and not _AMBIGUOUS.fullmatch(digits):
                        yield marks[-1]

    def column_unit(self, column: Column) -> Spelt | None:
        """For a duty or a margin: whether bare numbers are percentages, fractions or factors."""
        if column.meaning not in ("duty", "margin") or is_amount(column) or column.rank == -2:
            return column.unit
        texts = {cell.text for cell in self.cells(column)}
        bare = [float(t.replace(",", ".")) for t in texts if re.fullmatch(r"\d*[.,]?\d+", t)]
        if not any(bare) or (column.unit and column.unit != _PERCENT):
            return column.unit or _PERCENT
        is_factor = column.meaning == "margin" and min(bare) >= 1 and 1 < max(bare) < 2
        if max(bare) > 1 and (column.unit or not is_factor):
            return _PERCENT
        word = "factor" if is_factor else "fraction"
        option = self.choices.spell("column", f"{column.label}={_meaning(column)} in %")
        if column.unit and not any("%" in text for text in texts):
            other = option.replace(" in %", " in fraction")
            cause = f"'{column.label}' is ambiguous: no figure is above 1, so 1 may be 1 % or 100 %"
            raise Fault(cause, f"choose with {option} or {other}")
        reading = "1.2 is 20 %" if is_factor else "0.2 is 20 %"
        text = f"bare numbers under '{column.label}' are read as {word}s: {reading}"
        # A duty of 0.2 can be little else, but a margin of 0.2 may be in kilograms.
        fix = "settle it with " + option.replace(" in %", f" in {word}")
        fix = fix if column.meaning == "margin" else ""
        self.notes.append(self.table.note("understood", self.table.header, text, fix, column.index))
        return read_unit(word)

    def read(self, row: Row, column: Column) -> Figure | None:
        """None for a blank."""
        if (cell := row.cells.get(column.index)) is None:
            return None
        if cell.fault:
            return Figure(None, doubt=cell.fault)
        unit = self.units[column.index]
        for index in self.unit_columns:
            beside = read_unit(row.cells[index].text) if index in row.cells else None
            if beside and beside.measures == column.meaning and not column.unit:
                unit = beside if unit is None or index == column.index + 1 else unit
        key = column.index, cell.text, cell.is_number, unit
        if (found := self.known.get(key)) is None:
            found = self.known[key] = self.parse(cell, row, column, unit)
        return found

    def parse(self, cell: Cell, row: Row, column: Column, unit: Spelt | None) -> Figure:
        text, meaning = cell.text, column.meaning
        if text.replace(".", "", 1).isdecimal() and (cell.is_number or "." not in text):
            return _bounded(self.figure(float(text), unit, column), column)
        unreadable = Figure(None, doubt=f"'{shorten(' '.join(text.split()), 40)}'")
        if _TBD.fullmatch(text):
            return TBD
        if _NOTHING.fullmatch(text):
            is_off = meaning == "duty" or (
                meaning in ("power", "current") and text.lower() == "off"
            )
            return Figure(0.0, 0.0, "%" if meaning == "duty" else "W") if is_off else DASH
        if meaning == "duty" and _ALWAYS.fullmatch(text):
            return share(1.0)
        text = text.translate(_PLAIN).removeprefix("'")
        if meaning in COUNTS:
            text = re.sub(r"^[x×]\s*", "", text)
        if len(text) > 100 or not (match := _FIGURE.fullmatch(text)):
            return unreadable
        remark = (match["remark"] or "").strip("()[] ")
        typed = (match["unit"] or match["money"] or "").strip()
        if not typed and read_unit(remark):
            typed, remark = remark, ""
        typed = typed or ("" if match["spread_unit"] == "%" else match["spread_unit"] or "")
        if typed.lower() in ("each", "ea", "est", "est.", "typ", "typ.", "max", "max."):
            typed, remark = "", typed
        if typed and not (meaning in COUNTS and _PIECES.fullmatch(typed)):
            unit = read_unit(typed)
            if unit is None or meaning in COUNTS or (match["money"] and match["unit"]):
                return unreadable
        try:
            number, low, spread = (
                None if not t else float(t) if cell.is_number else self.number(t, row, column)
                for t in match.group("number", "low", "spread")
            )
        except ValueError as error:
            if isinstance(error, _Ambiguous):
                raise
            return unreadable
        if number is None or (low is not None and not 0 <= low < number):
            return unreadable
        found = _bounded(self.figure(number, unit, column), column)
        if found.size is None:
            return found
        if low is not None:
            found = found._replace(doubt=f"the range {unreadable.doubt}, of which the top is taken")
        if spread is not None and meaning not in COUNTS:
            symbol = (read_unit(match["spread_unit"] or "") or unit or _PERCENT).symbol
            if symbol in ("%", found.symbol) and 0 < spread < (100 if symbol == "%" else number):
                found = found._replace(spread=f" ± {spread:.12g} {symbol}")
        remark = remark or (cell.text if match["about"] or match["low"] else "")
        return found._replace(remark=remark, times=int(match["times"] or match["by"] or 1))

    def number(self, typed: str, row: Row, column: Column) -> float:
        if not (match := _AMBIGUOUS.fullmatch(typed)):
            return parse_number(typed)
        mark = self.choices.decimal or (next(iter(self.marks)) if len(self.marks) == 1 else "")
        if not mark and match[1] == "." and not self.marks and not self.may_group_by_point(column):
            return float(typed)
        decimal, grouped = typed.replace(",", "."), typed.replace(match[1], "")
        if not mark:
            options = (self.choices.spell("decimal", name) for name in ("point", "comma"))
            place = self.table.sheet.cell(row.number, column.index)
            cause = f"'{typed}' in {place} is ambiguous: it may be {grouped} or {float(decimal):g}"
            raise _Ambiguous(cause, f"name the decimal mark with {' or '.join(options)}")
        reading = decimal if mark == match[1] else grouped
        if not self.choices.decimal and (mark, match[1]) != (".", "."):
            text = (
                f"'{typed}' is read as {reading}, as other cells have a decimal {_MARK_NAMES[mark]}"
            )
            fix = "settle it with " + self.choices.spell("decimal", _MARK_NAMES[mark])
            self.notes.append(self.table.note("understood", row, text, fix, column.index))
        return float(reading)

    def may_group_by_point(self, column: Column) -> bool:
        """Semicolons go with decimal commas, and 1.200 among hundreds is more likely 1200.

        So it is in grams, which hardly anyone gives to three decimals.
        """
        is_small = column.unit and column.unit.symbol in ("g", "mg", "mW", "mA")
        if self.table.sheet.delimiter == ";" or is_small:
            return True
        found = any(re.match(r"\d{2,3}(?![\d.,])", cell.text) for cell in self.cells(column))
        if not found:
            self.marks.add(".")
        return found

    def figure(self, number: float, unit: Spelt | None, column: Column) -> Figure:
        meaning = column.meaning
        if meaning in COUNTS:
            return Figure(number, number)
        if unit is None:
            return Figure(None, number, doubt=NO_UNIT)
        if unit.measures == "share" and meaning in ("duty", "margin"):
            scale = 0.01 if unit.symbol == "%" else 1.0
            return share(round(number * scale - (unit.symbol == "factor"), 14))
        if unit.measures != meaning and not (meaning == "margin" and unit.measures in column.scope):
            return Figure(None, doubt=f"in {unit.symbol}, which is no unit of {meaning}")
        return Figure(number * size_of(unit.symbol), number, unit.symbol)

    def refuse_missing_unit(self, column: Column, figures: list[Figure]) -> None:
        """A few bare numbers among cells with units are TBD. A whole column of them is a fault."""
        if any(f.doubt == NO_UNIT for f in figures) and not any(f.size for f in figures):
            example = {"mass": "g", "power": "W", "cost": "EUR", "volume": "cm3", "height": "mm"}
            unit = {**example, "voltage": "V", "current": "mA"}[column.meaning]
            option = self.choices.spell("column", f"{column.label}={_meaning(column)} in {unit}")
            raise Fault(
                f"the column '{column.label}' has no unit", f"give it one, as with {option}"
            )


NO_UNIT = "a number without a unit"


class _Ambiguous(Fault):
    pass


def _meaning(column: Column) -> str:
    scope = f".{column.scope}" if column.scope and column.meaning != "margin" else ""
    return "total_" * (column.role == "total") + column.meaning + scope


def _bounded(figure: Figure, column: Column) -> Figure:
    if figure.size is None:
        return figure
    if figure.size < 0:
        return Figure(None, figure.number, doubt=f"negative ({figure.text})")
    if not math.isfinite(figure.size) or figure.size > _LARGEST:
        return Figure(None, doubt="too large")
    if figure.symbol == "%" and figure.size > 1:
        return Figure(None, figure.number, doubt=f"above 100 % ({figure.text})")
    return figure


def advice(figure: Figure, what: str) -> str:
    if figure.doubt == NO_RESULT:
        return "open the file in a spreadsheet program, recalculate it and save it"
    fix = "write one number with its unit" if what in BUDGETS else "write one number"
    may_be_none = figure is BLANK and what in ("power", "volume", "height", "margin")
    return f"{fix}, or a dash for none" if may_be_none else fix
