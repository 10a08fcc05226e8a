"""A row of a parts list, with its name, its count and its figures read."""

import math
import re
from dataclasses import dataclass, field
from itertools import pairwise

from satbudget.exchange.draft import Note
from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.columns import Column
from satbudget.exchange.tables.figures import DASH, Figure, FigureReader
from satbudget.exchange.tables.formats.grid import PLAIN, Cell, Look, Row, is_figure
from satbudget.exchange.tables.headings import BUDGETS
from satbudget.exchange.tables.layout import Table, quote

_TIMES = re.compile(
    r"(?i)\s*(?:[(\[]\s*(?:[x×]\s*(\d{1,4})|(\d{1,4})\s*(?:[x×]|off|pcs|units|ea))\s*[)\]]"
    r"|(?<=[^\d\s])\s+(?:×\s*|(?-i:x)\s*)(\d{1,3})$|^(\d{1,3})\s*[x×]\s+(?=\D))"
)
_BULLET = re.compile(r"(?:[-•·↳└├│─>]+\s+)+")
_SHIFTED = Figure(None, doubt="in a row with more fields than the header")


@dataclass(slots=True)
class Line:
    """`kind` ends as part, heading, total, margin or skipped."""

    row: Row
    name: str
    look: Look
    groups: tuple[str, ...]
    depth: int
    figures: dict[int, Figure]
    count: Figure | None
    is_group: bool = False  # its name stands in a column of groups, and the name's cell is empty
    is_wide: bool = False
    is_sum: bool = False
    is_allowance: bool = False  # a row of margin that stays in the budget as a part
    kind: str = "part"
    children: list["Line"] = field(default_factory=list)
    multiplier: float = 1.0  # the counts of the assemblies above it

    @property
    def units(self) -> float:
        return 1.0 if self.count is None else self.count.size or 0.0

    @property
    def is_bare(self) -> bool:
        return not self.figures and self.count is None

    def amount(self, column: Column) -> float | None:
        """What the row adds to the column's budget, in SI units."""
        figure = self.figures.get(column.index)
        if figure is None or figure.size is None:
            return None
        return figure.size * figure.times * (self.units if is_each(column) else 1.0)


def is_close(stated: float, computed: float, share: float = 0.002) -> bool:
    return math.isclose(stated, computed, rel_tol=share, abs_tol=1e-12)


def is_each(column: Column) -> bool:
    return column.role in ("", "each", "grown_each")


def budget_columns(table: Table) -> list[Column]:
    return table.having(*BUDGETS, "current")


def read_lines(table: Table, choices: Choices, notes: list[Note]) -> list[Line]:
    reader = FigureReader(table, choices, notes)
    (name_column,) = table.having("name")
    groups = [column.index for column in table.having("group")]
    level, count = (next((c.index for c in table.having(m)), -1) for m in ("level", "count"))
    budgets = budget_columns(table)
    by_rows = bool(table.having("mode"))
    shifted = _shifted_rows(table, reader.columns)
    is_outline = any(
        re.match(r"\d+\.\d", r.cells[level].text) for r in table.rows if level in r.cells
    )
    has_merges = any(cell.is_repeat for row in table.rows for cell in row.cells.values())
    neighbours = [
        (a.index, b.index)
        for a, b in pairwise(table.having("power", "duty"))
        if (a.index + 1, a.meaning, a.role, a.unit) == (b.index, b.meaning, b.role, b.unit)
    ]
    is_grouped = _is_grouped_under_headings(table, name_column)
    lines: list[Line] = []
    for row in table.rows:
        cells = row.cells
        figures = {c.index: f for c in reader.columns if (f := reader.read(row, c))}
        for left, right in neighbours:  # one figure, merged over several modes
            if left in figures and right not in cells and _reaches(cells, right):
                figures[right] = figures[left]
        if row.number in shifted:
            figures = {column.index: _SHIFTED for column in reader.columns}
        cell = cells.get(name_column.index)
        path = tuple([_label(cells[i]) if i in cells else "" for i in groups])
        line = Line(row, "", PLAIN, path, 0, figures, figures.pop(count, None))
        line.count = None if line.count is DASH else line.count
        if cell is None:
            cell = _stand_in(table, line, name_column, groups)
            if by_rows and lines and cell is None and figures:
                line.name = lines[-1].name
        if cell:
            line.name, line.look, line.is_wide = _label(cell), cell.look, cell.width > 1
            line.depth = 0 if line.is_group else row.level if is_grouped else cell.look.indent
            _read_name(table, line, notes)
        if level >= 0:
            line.depth = _level(cells.get(level), is_outline, lines[-1].depth if lines else 0)
        line.is_sum = any(cells[c.index].is_sum for c in budgets if c.index in cells)
        if has_merges and lines and any(c.is_repeat for c in cells.values()):
            if cell and cell.is_repeat and all(cells[i].is_repeat for i in figures if i in cells):
                notes.append(table.note("skipped", row, "is merged with the row above"))
                continue
            _drop_merged_figures(line, lines[-1], budgets)
        lines.append(line)
    for column in budgets + table.having("voltage"):
        found = [line.figures[column.index] for line in lines if column.index in line.figures]
        reader.refuse_missing_unit(column, found)
    return lines


def _reaches(cells: dict[int, Cell], index: int) -> bool:
    return any(first < index < first + cell.width for first, cell in cells.items())


def _is_grouped_under_headings(table: Table, name: Column) -> bool:
    """Whether the sheet's row groups show the tree: each lies below a row that is not in it.

    Groups that lie above their totals start with the first row, and show no more than those do.
    """
    rows = table.rows
    names = (row.cells[name.index] for row in rows if name.index in row.cells)
    if not any(row.level > rows[0].level for row in rows) or any(c.look.indent for c in names):
        return False
    return all(row.level >= rows[0].level for row in rows)


def _drop_merged_figures(line: Line, above: Line, budgets: list[Column]) -> None:
    """One mass merged over several parts may be that of each or of all."""
    for column in budgets:
        cell = line.row.cells.get(column.index)
        if not (cell and cell.is_repeat):
            continue
        if any(c.meaning == column.meaning and is_each(c) and c is not column for c in budgets):
            if not is_each(column):  # the sum of a group, beside its rows
                line.figures.pop(column.index, None)
                above.figures.pop(column.index, None)
        elif column.meaning != "power":
            line.figures[column.index] = Figure(None, doubt="merged with the row above")


def _label(cell: Cell) -> str:
    return " ".join(cell.text.split())


def _stand_in(table: Table, line: Line, name: Column, groups: list[int]) -> Cell | None:
    """With no name, a row goes by its group, or by a label elsewhere such as Total."""
    cells = line.row.cells
    for position in reversed(range(len(groups))):
        if (cell := cells.get(groups[position])) and not cell.is_repeat:
            line.is_group = True
            return cell
    for column in table.columns:
        cell = cells.get(column.index)
        if cell and not (is_figure(cell) or cell.fault or cell.is_repeat):
            is_label = column.meaning in ("description", "level") or column.index < name.index
            if (is_label and column.meaning != "mode") or re.search(r"(?i)total|\bsum", cell.text):
                if column.meaning == "count":
                    line.count = None
                line.figures.pop(column.index, None)
                return cell
    return None


def _read_name(table: Table, line: Line, notes: list[Note]) -> None:
    if bullet := _BULLET.match(line.name):
        line.name, line.depth = line.name[bullet.end() :], line.depth + 1
    if not (match := _TIMES.search(line.name)):
        return
    times = float(next(filter(None, match.groups())))
    if line.count is None:
        line.count = Figure(times, times, remark="name")
    elif line.count.size != times:
        text = f"{quote(line.row)} has a count in its name and another in its column"
        notes.append(table.note("warning", line.row, text, "make them agree; the larger is taken"))
        if line.count.size is not None and line.count.size < times:
            line.count = Figure(times, times, remark="name")
    line.name = _TIMES.sub("", line.name, 1).strip() or line.name


def _level(cell: Cell | None, is_outline: bool, last: int) -> int:
    text = cell.text if cell else ""
    if is_outline and re.fullmatch(r"\d+(\.\d+)*\.?", text):
        return text.rstrip(".").removesuffix(".0").count(".")
    return int(text.lstrip(".")) if re.fullmatch(r"\.*\d{1,2}", text) else last


def _shifted_rows(table: Table, figures: list[Column]) -> set[int]:
    """Rows in which an unquoted delimiter, as in `Frame,1,200`, has moved the figures along."""
    width = table.header.length
    if not width:
        return set()
    fitting = sum(row.length <= width for row in table.rows)
    shifted = set()
    for row in table.rows:
        if row.length > width and (fitting or max(row.cells) >= width):
            texts = [row.cells[i].text if i in row.cells else "" for i in range(row.length)]
            is_split = table.sheet.delimiter == "," and any(
                re.fullmatch(r"\D{0,3}\d+,\d+ ?\D{0,3}", ",".join(texts[c.index : c.index + 2]))
                for c in figures
            )
            is_pushed = max(row.cells) >= width and any(
                texts[c.index] and not texts[c.index][0].isdigit() for c in figures
            )
            if is_split or is_pushed:
                shifted.add(row.number)
    return shifted
