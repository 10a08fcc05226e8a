"""What a sheet's own formulas say: which rows a total adds, and what a row multiplies."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter

from satbudget.exchange.tables.formats.grid import Area, Cell, Formula, column_of
from satbudget.exchange.tables.guessing import Table
from satbudget.exchange.tables.guessing.columns import Cells, as_field
from satbudget.exchange.tables.guessing.headings import read_heading
from satbudget.exchange.tables.recipe import BUDGETS, Column
from satbudget.exchange.tables.recipe.lines import Line
from satbudget.exchange.tables.recipe.spellings import read_unit

_CELL = r"(\$?)([A-Z]{1,3})(\$?)(\d{1,7})"
_REFERENCE = re.compile(rf"(?<![\w.]){_CELL}(?::{_CELL})?(?![\w(])")
_TERM = r"(?:(?:SUM\(|SUBTOTAL\(\d+[,;])R(?:[,;+]R)*\)|SUMPRODUCT\(R(?:[,;*]R)+\)(?:/100)?|R)"
_SUM = re.compile(rf"\+?(?!R$){_TERM}(?:\+{_TERM})*")
_MARGIN = re.compile(r"\*\(1\+(?:#(\d+)|K|[\d.]+)(/100|%)?\)")
_FACTOR = re.compile(r"\(?#(\d+)(/100|%)?\)?")
_SCALE = re.compile(r"[*/]1000\b|\*0?\.001\b")


def references(formula: Formula | None) -> list[Area]:
    """Return the cells that a formula uses, unless it refers to another sheet."""
    if formula is None or "!" in formula.text:
        return []
    return [_area(match, formula) for match in _REFERENCE.finditer(formula.text.upper())]


def _area(match: re.Match[str], formula: Formula) -> Area:
    ends = (match.groups()[:4], match.groups()[4:] if match[6] else match.groups()[:4])
    rows = sorted(int(end[3]) + formula.down * (not end[2]) for end in ends)
    columns = sorted(column_of(end[1]) + formula.right * (not end[0]) for end in ends)
    return Area(rows[0], columns[0], rows[1], columns[1])


def summed(cell: Cell | None) -> list[Area]:
    """Return the cells that a bare sum adds. A harness taken as 5 % of a sum is no such sum."""
    if not (cell and cell.formula and re.search(r"(?i)su[mb]|\+", cell.formula.text)):
        return []
    shape = _REFERENCE.sub("R", cell.formula.text.upper().replace(" ", ""))
    return references(cell.formula) if _SUM.fullmatch(shape) else []


class Sums:
    """The rows of a table whose figures are formulas that add other rows."""

    def __init__(self, lines: list[Line], columns: list[Column]) -> None:
        self.lines, self.columns = lines, [column.index for column in columns]
        self.numbers = [line.row.number for line in lines]
        self.areas: dict[Line, list[Area]] = {}
        for line in lines:
            for index in (i for i, c in line.row.cells.items() if c.formula and i in self.columns):
                areas, number = summed(line.row.cells[index]), line.row.number
                if areas and all(self.is_of_rows(area, number, index) for area in areas):
                    self.areas.setdefault(line, []).extend(areas)

    def is_of_rows(self, area: Area, number: int, index: int) -> bool:
        is_own = area.left == area.right == index or area.top < area.bottom
        return is_own and not area.top <= number <= area.bottom and bool(self.within(area)[:1])

    def within(self, area: Area) -> list[Line]:
        first, last = bisect_left(self.numbers, area.top), bisect_right(self.numbers, area.bottom)
        return self.lines[first:last]

    def added_by(self, areas: list[Area]) -> set[Line]:
        """Return the rows in these cells, and those that their subtotals add."""
        found, pending = set[Line](), list(dict.fromkeys(areas))
        while pending:
            new = set(self.within(pending.pop())) - found
            found |= new
            pending += [area for line in new for area in self.areas.get(line, ())]
        return found

    def derived_from(self, total: Line) -> set[Line]:
        """Return the rows below a total whose figures are computed from it."""
        found, numbers = set[Line](), [total.row.number]
        for line in self.lines[self.lines.index(total) + 1 :]:
            used = (a for cell in line.row.cells.values() for a in references(cell.formula))
            if any(bisect_left(numbers, a.top) < bisect_right(numbers, a.bottom) for a in used):
                found.add(line)
                numbers.append(line.row.number)
        return found


def by_formulas(table: Table, columns: list[Column], cells: Cells) -> list[Column]:
    """Give columns the meanings that a row's formula shows, as in `=C5*D5*(1+E5)`."""
    known = {column.index: column for column in columns}
    for index in list(known):
        shapes = Counter(
            _shape(cell.formula, row.number) if cell.formula else ""
            for row in table.rows[:50]
            if (cell := row.cells.get(index)) and not _is_subtotal(cell, row.number)
        )
        for shape, count in shapes.most_common(1):
            if shape and 2 * count > shapes.total() and known[index].rank >= 0:
                found = _from_product(known[index], shape, known, cells)
                known |= {c.index: c for c in found if known[c.index].rank >= 0}
    return list(known.values())


def _is_subtotal(cell: Cell, number: int) -> bool:
    return any(not area.top <= number <= area.bottom for area in summed(cell))


def _shape(formula: Formula, number: int) -> str:
    """Return a formula with `#2` for column C of its own row, and `K` for any other cell."""

    def name(match: re.Match[str]) -> str:
        area = _area(match, formula)
        return f"#{area.left}" if area == (number, area.left, number, area.left) else "K"

    return _REFERENCE.sub(name, formula.text.upper().replace(" ", "").lstrip("+"))


def _from_product(
    result: Column, shape: str, known: dict[int, Column], cells: Cells
) -> list[Column]:
    """Return the result of a product, its factors and their rivals, each with its meaning."""
    matches = [_FACTOR.fullmatch(t) for t in _SCALE.sub("", _MARGIN.sub("", shape)).split("*")]
    factors = [(known[int(m[1])], bool(m[2])) for m in matches if m and int(m[1]) in known]
    if len(factors) < len(matches) or not (found := _named_factors(result, factors, cells)):
        return []
    meanings, margins = {c.meaning for c in found[1:]}, _MARGIN.findall(shape)
    role = (
        "grown" if margins else "average" if "duty" in meanings else ("total" if meanings else "")
    )
    if not role or (margins and "duty" in meanings):
        return [as_field(result)] if margins else []
    found += (
        _as_share(known[int(i)], "margin", bool(p)) for i, p in margins if int(i or -1) in known
    )
    return _with_result(result._replace(role=role), found, known, not _SCALE.search(shape))


def _with_result(
    result: Column, factors: list[Column], known: dict[int, Column], has_one_unit: bool
) -> list[Column]:
    """Complete a product's figure and its result from each other, and make fields of its rivals."""
    base = factors[0]
    unit = (base.unit or result.unit) if has_one_unit else None
    scope = next((c.scope for c in factors if c.meaning == "duty"), "") or base.scope
    alike = (c for c in known.values() if (c.meaning, c.scope) == (base.meaning, base.scope))
    rivals = [as_field(c) for c in alike if {c.role, base.role} <= {"", "each"}]
    base = base._replace(role=base.role or "each", unit=base.unit or unit, rank=0)
    result = result._replace(meaning=base.meaning, scope=scope, unit=result.unit or unit, rank=0)
    return [*rivals, base, *factors[1:], result]


def _named_factors(
    result: Column, factors: list[tuple[Column, bool]], cells: Cells
) -> list[Column]:
    """Return the figure that is multiplied, and then its count and duty. Or none, if in doubt."""
    if not (base := _base_of(result, [column for column, _ in factors])):
        return []
    found = [base]
    for column, is_percent in (factor for factor in factors if factor[0].index != base.index):
        is_whole = all(cell.text.isdecimal() for cell in cells[column.index] if cell.is_number)
        if column.meaning == "count" or (not column.meaning and is_whole and not is_percent):
            found.append(column._replace(meaning="count"))
        elif column.meaning in ("", "duty") and base.meaning == "power":
            found.append(_as_duty(column, result, is_percent))
        else:
            return []
    return found


def _base_of(result: Column, factors: list[Column]) -> Column | None:
    is_total = not result.meaning and read_heading(f"{result.label} mass").role in (
        "total",
        "grown",
    )
    bases = [
        c for c in factors if c.meaning in BUDGETS and (is_total or c.meaning == result.meaning)
    ]
    bases = bases or [c for c in factors if not c.meaning and result.meaning in BUDGETS]
    return (
        bases[0]._replace(meaning=bases[0].meaning or result.meaning) if len(bases) == 1 else None
    )


def _as_duty(column: Column, result: Column, is_percent: bool) -> Column:
    is_mode = result.scope and result.scope in "_".join(read_heading(f"{column.label} duty").rest)
    return _as_share(column, "duty", is_percent)._replace(
        scope=column.scope or (result.scope if is_mode else "")
    )


def _as_share(column: Column, meaning: str, is_percent: bool) -> Column:
    """Return a column of shares, which are percentages if the formula divides them by 100."""
    unit = read_unit("%" if is_percent else "fraction")
    return column._replace(meaning=meaning, unit=unit, has_given_unit=True, role="", rank=0)
