"""One sheet for each budget that adds up over the parts, and for power one a mode.

The rows are written straight from the tree of parts, by cell address and not by name: they are most
of a large workbook, and `=B5*C5` is what a reader expects to find there.
"""

import math
from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from satbudget.engine.rollups.definitions import RollUp
from satbudget.engine.unknown import Unknown, known_part
from satbudget.units.algebra import linear
from satbudget.units.kinds import Unit, Value
from satbudget.units.parsing import parse_unit
from satbudget.workbook.book import Book
from satbudget.workbook.cells import Reader, cell_of, shown, state_cell
from satbudget.workbook.formulas.network import NO_WATCHES, unit_of
from satbudget.workbook.formulas.translate import ONE, PRODUCT, Term, convert, held_in, in_decibels
from satbudget.workbook.xlsx.grid import (
    HEADER_ROW,
    NOTE,
    TEXT,
    Cell,
    Column,
    Sheet,
    Style,
    decimals,
    letter,
    runs,
    span,
    text,
    unit_label,
)

_MOST_RANGES = 200
_BLANK = text("")
_NO_TBD: frozenset[str] = frozenset()
_ABOUT = (
    "Each is for one unit; a row includes its count and all below it. Type only in yellow cells."
)


class BudgetSheet(NamedTuple):
    """`top` lists the rows of the top-level parts, and `total` names the budget's main figure."""

    sheet: Sheet
    total: RollUp
    unit: Unit
    top: list[int]
    columns: dict[str, int]


class _Factor(NamedTuple):
    text: str
    number: float
    tbd: frozenset[str]
    watches: frozenset[int]


class _Line(NamedTuple):
    row: int
    numbers: dict[str, float]
    tbd: frozenset[str]
    watches: frozenset[int]


def choose_unit(book: Book, budget: str, mode: str) -> None:
    """The unit that most parts are typed in, while the total reads well in it."""
    result = book.result
    declared = parse_unit(result.mission.budgets[budget].unit)
    total = RollUp("", budget, mode, "average" if mode else "total")
    figure, constants = result.figure(total.name), result.design.constants
    unit = unit_of(figure) or declared
    if mode:
        unit = declared
    elif known := known_part(figure):
        amounts = (constants.get(share.amount) for share in result.design.rollups.shares(total))
        typed = Counter(v.unit for v in amounts if v and v.unit and v.kind == declared.kind)
        for common, _ in typed.most_common(1):
            unit = common if 0.1 <= known.magnitude / common.factor < 1e7 else unit
    book.network.budget_units[budget, mode] = unit


def budget_sheet(book: Book, budget: str, mode: str) -> BudgetSheet:
    return _Table(book, budget, mode).build()


class _Table:
    def __init__(self, book: Book, budget: str, mode: str) -> None:
        self.book, self.budget, self.mode = book, budget, mode
        self.rollups, self.parts = book.result.design.rollups, book.result.mission.parts
        self.unit = book.network.budget_units[budget, mode]
        self.like = held_in(self.unit)
        self.total = RollUp("", budget, mode, "average" if mode else "total")
        self.reader = Reader(book, "", adds_up=True)
        self.figures = ["estimate", "growth", self.total.figure, *(["peak"] if mode else [])]
        if not mode and any(share.propellant for share in self.rollups.shares(self.total)):
            self.figures += ["dry", "propellant"]
        inputs = ["count", "each", "unit", *(["duty"] if mode else []), "margin"]
        self.at = {name: column for column, name in enumerate([*inputs, *self.figures], 1)}
        self.letters = {name: letter(column) for name, column in self.at.items()}
        suffix = f" ({label})" if (label := unit_label(self.unit)) else ""
        longest = max(len(part.rpartition(".")[2]) + 2 * part.count(".") for part in self.parts)
        columns = [
            Column("Part", min(max(longest + 3, 24), 50)),
            *(
                Column("Powered" if mode and n == "count" else n.title(), 9, n != "unit")
                for n in inputs
            ),
            *(Column(f.title() + suffix, 12 + len(suffix) * 0.8, True) for f in self.figures),
            Column("State", 9),
            Column("Source", 36),
        ]
        name = budget.replace("_", " ").capitalize()
        title = f"{name} budget, mode {mode}" if mode else f"{name} budget"
        self.sheet = book.sheet(f"{name} {mode}".strip(), title, _ABOUT, columns)
        known = known_part(book.result.figure(self.total.name))
        size = known.magnitude / self.like.scale if known and known.magnitude else 1.0
        self.number = decimals(
            min(max(4 - math.floor(math.log10(size)), 0), 3 if size > 0.1 else 9)
        )
        self.number = "0.0%" if self.unit.text == "%" else self.number
        self.styles = {band: Style("computed" + " band" * band, self.number) for band in (0, 1)}
        self.factors: dict[str, tuple[str, _Factor]] = {}
        self.stem = f"{budget}.{mode}" if mode else budget

    def build(self) -> BudgetSheet:
        top = [self.line(name, 0) for name in self.rollups.children("", self.budget)]
        self.totals(top)
        sheet, state = self.sheet, len(self.at) + 1
        sheet.watched = (HEADER_ROW + 1, 1, len(sheet.rows), state - 1)
        sheet.coloured.append(sheet.down(state))
        return BudgetSheet(sheet, self.total, self.unit, [line.row for line in top], self.at)

    def factor(self, name: str, slot: str, part: str, row: int, cells: list[Cell]) -> _Factor:
        """Show an input in its column, and give it as a factor for this row's formulas."""
        book, key, column = self.book, ("", name), self.at[slot]
        is_own = name.startswith(f"{part}.") if part else True
        cell = cell_of(book, key, self.sheet, row, column) if is_own else shown(book, key)
        cells[column] = cell
        if (found := self.factors.get(name)) is None:
            found = self.factors[name] = self.read(name, self.like if slot == "each" else ONE)
        label, factor = found
        if slot == "each":
            cells[column + 1] = label, TEXT, ""
        address = f"{self.letters[slot]}{row}"
        return _Factor(factor[0].replace("@", address), factor[1], factor[2], factor[3])

    def read(self, name: str, like: Term) -> tuple[str, _Factor]:
        """The label of an input's unit, and its factor with `@` for the cell."""
        network, key = self.book.network, ("", name)
        figure, unit = network.figure(key), network.unit(key)
        if type(figure) is Value and unit and not in_decibels(unit.kind):
            spelled, size = _conversion(unit, like), figure.magnitude
        else:
            term, value = self.reader.term(name, "@"), self.reader.figure(name)
            size = value.magnitude if isinstance(figure, Unknown) else linear(value).magnitude
            spelled = convert(term, like).within(PRODUCT)
        tbd = figure.tbd if isinstance(figure, Unknown) else _NO_TBD
        return unit_label(unit), _Factor(spelled, size / like.scale, tbd, network.watching([key]))

    def line(self, name: str, depth: int) -> _Line:
        sheet, part = self.sheet, self.parts[name]
        row = sheet.add(level=depth)
        cells = [_BLANK] * (len(self.at) + 3)
        own = self.rollups.own_share(name, self.budget, self.mode)
        slots = {"count": self.rollups.count(part, self.mode)}
        if own:
            slots |= {"each": own.amount, "duty": own.duty, "margin": own.growth}
        used = {s: self.factor(n, s, name, row, cells) for s, n in slots.items() if n}
        below = [self.line(child, depth + 1) for child in self.rollups.children(name, self.budget)]
        shares = _own_shares(used, part.propellant) if own else {}
        count, numbers, style = used.get("count"), dict[str, float](), self.styles[bool(below)]
        ranges = runs(line.row for line in below)
        for figure in self.figures:
            if figure == self.total.figure:
                formula = f"{self.letters['estimate']}{row}+{self.letters['growth']}{row}"
                number = numbers["estimate"] + numbers["growth"]
            else:
                formula, number = shares.get(figure, ("", 0.0))
                if below:
                    formula += "+" * bool(formula) + self.sum(figure, ranges, below)
                    number += math.fsum(line.numbers[figure] for line in below)
                if count and formula:
                    formula = f"{count.text}*({formula})" if below else f"{count.text}*{formula}"
                    number *= count.number
            numbers[figure] = number
            cells[self.at[figure]] = number, style, formula or "0"
            self.settle(name, figure, row, bool(below))
        tbd, watches = _NO_TBD, NO_WATCHES
        sources: list[_Factor | _Line] = [*used.values(), *below]
        if any(source.tbd or source.watches for source in sources):
            tbd = tbd.union(*(source.tbd for source in sources))
            watches = watches.union(*(source.watches for source in sources))
            cells[-2] = self.state(tbd, watches)
        label = name[len(part.parent) + bool(part.parent) :]
        cells[0] = label, Style("text band" if below else "text", "", min(depth, 15)), ""
        source = self.book.result.mission.inputs[own.amount].source if own else ""
        cells[-1] = source, NOTE, ""
        if below:
            band = text("", Style("text band"))
            cells[:-2] = [band if cell is _BLANK else cell for cell in cells[:-2]]
        sheet.rows[row - 1] = cells
        return _Line(row, numbers, tbd, watches)

    def state(self, tbd: frozenset[str], watches: frozenset[int]) -> Cell:
        pending = self.book.pending("", tbd, watches) if tbd else ""
        return state_cell(self.book, watches, "at least" if tbd else "", pending)

    def settle(self, scope: str, figure: str, row: int, is_assembly: bool) -> None:
        """Make the cell the roll-up's home. A leaf's lesser figures get a name only if read."""
        if figure in ("dry", "propellant") and self.budget != "mass":
            return
        key = "", f"{scope}.{self.stem}.{figure}" if scope else f"{self.stem}.{figure}"
        self.book.homes[key] = self.sheet, row, self.at[figure]
        if is_assembly or figure == self.total.figure:
            self.book.name(key)

    def sum(self, figure: str, ranges: list[tuple[int, int]], below: list[_Line]) -> str:
        column = self.letters[figure]
        if len(ranges) <= _MOST_RANGES:
            return f"SUM({','.join(span(column, *rows) for rows in ranges)})"
        numbers, pieces = {line.row: line.numbers[figure] for line in below}, []
        for start in range(0, len(ranges), 120):
            some = ranges[start : start + 120]
            listed = ",".join(self.sheet.prefix + span(column, *rows) for rows in some)
            number = math.fsum(numbers[r] for first, last in some for r in range(first, last + 1))
            pieces.append(self.book.spill("A share of a long sum", f"SUM({listed})", number))
        return f"SUM({pieces[0]}:{pieces[-1].rpartition('!')[2]})"

    def totals(self, top: list[_Line]) -> None:
        """The sum of the parts, any system margin, and the total."""
        sheet, main, at = self.sheet, self.total.figure, self.at
        ranges, width = runs(line.row for line in top), len(at) + 3
        margin_name = self.rollups.system_margin(self.total)
        strong = "computed total"
        first, style = (
            sheet.next_row,
            Style("computed band" if margin_name else strong, self.number),
        )
        sums = [text("", Style(style.role))] * (width - 2) + [_BLANK] * 2
        sums[0] = text("Sum of parts" if margin_name else "Total", Style("text " + style.role[9:]))
        numbers = {f: math.fsum(line.numbers[f] for line in top) for f in self.figures}
        for figure in self.figures:
            sums[at[figure]] = numbers[figure], style, self.sum(figure, ranges, top)
            self.settle("", figure, first, True)
        tbd = frozenset[str]().union(*(line.tbd for line in top))
        watches = self.book.network.maturities("").union(*(line.watches for line in top))
        sums[-2] = self.state(tbd, watches)
        sheet.add(*sums)
        if not margin_name:
            return
        added = [text("System margin"), *[_BLANK] * (width - 1)]
        added[-1] = text(self.book.result.mission.inputs[margin_name].source, NOTE)
        margin = self.factor(margin_name, "margin", "", first + 1, added)
        total = [text("Total", Style("text total")), *[text("", Style(strong))] * (width - 3)]
        for figure in self.figures[2:]:
            base = "dry" if figure == main and "dry" in numbers else figure
            extra, column = 0.0, self.letters[figure]
            if figure != "propellant":
                extra = numbers[base] * margin.number
                formula = f"{self.letters[base]}{first}*{margin.text}"
                added[at[figure]] = extra, self.styles[0], formula
            formula = f"SUM({column}{first}:{column}{first + 1})"
            total[at[figure]] = numbers[figure] + extra, Style(strong, self.number), formula
            self.settle("", figure, first + 2, True)
        sheet.add(*added)
        sheet.add(*total, self.state(tbd | margin.tbd, watches | margin.watches), _BLANK)


@lru_cache(maxsize=256)
def _conversion(unit: Unit, like: Term) -> str:
    return convert(held_in(unit, "@"), like).within(PRODUCT)


def _own_shares(used: dict[str, _Factor], is_propellant: bool) -> dict[str, tuple[str, float]]:
    """By figure, the formula and the number of one unit without its children."""
    on = estimate = used["each"][:2]
    if duty := used.get("duty"):
        on = f"{on[0]}*IF({duty.text}>0,1,0)", on[1] * (duty.number > 0)
        estimate = f"{estimate[0]}*{duty.text}", estimate[1] * duty.number
    shares, grown = {"estimate": estimate}, estimate
    if margin := used.get("margin"):
        shares["growth"] = f"{estimate[0]}*{margin.text}", estimate[1] * margin.number
        on, grown = (
            (f"{formula}*(1+{margin.text})", number * (1 + margin.number))
            for formula, number in (on, estimate)
        )
    return shares | {"peak": on, "propellant" if is_propellant else "dry": grown}
