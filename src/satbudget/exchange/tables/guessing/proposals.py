"""Proposing a recipe for one table, and reading the table with it."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, partial

from satbudget.errors import Fault
from satbudget.exchange.draft import Draft, Note, all_parts
from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.formats.grid import Row
from satbudget.exchange.tables.guessing import Answer, Doubt, Table, assuming, numbers
from satbudget.exchange.tables.guessing.columns import as_field, kind_of, name_columns
from satbudget.exchange.tables.guessing.formulas import Sums, summed
from satbudget.exchange.tables.guessing.headings import MODES
from satbudget.exchange.tables.guessing.list_ends import ListEnds
from satbudget.exchange.tables.guessing.rivals import settle_columns
from satbudget.exchange.tables.guessing.row_kinds import classify
from satbudget.exchange.tables.guessing.row_labels import is_grand_total, kind_by_label
from satbudget.exchange.tables.guessing.sections import requirement_rows
from satbudget.exchange.tables.guessing.unexplained import unknown_columns
from satbudget.exchange.tables.recipe import BUDGETS, Column, Recipe
from satbudget.exchange.tables.recipe.lines import Line, is_close, read_lines
from satbudget.exchange.tables.recipe.modes import fold_modes, from_lists
from satbudget.exchange.tables.recipe.part_list import mode_name, read_parts
from satbudget.exchange.tables.recipe.requirement_list import read_requirements
from satbudget.exchange.tables.recipe.spellings import words_of
from satbudget.exchange.tables.recipe.sums import sum_of
from satbudget.exchange.tables.recipe.totals import Total

_ENERGY = re.compile(r"(?i)energy|\b[mk]?w-?hr?\b")


@dataclass(eq=False)
class Proposal:
    """A table, its recipe, and what that reads. It rests on the first answer to each doubt."""

    table: Table
    recipe: Recipe
    draft: Draft
    totals: list[Total] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.recipe.title

    @property
    def is_confirmed(self) -> bool:
        return bool(self.totals) and all(total.agrees for total in self.totals)

    @cached_property
    def budgets(self) -> list[str]:
        """The budgets that its parts give. A list of attributes alone counts as one of masses."""
        found = {key for part in all_parts(self.draft.parts) for key in part.attributes}
        return [budget for budget in BUDGETS if budget in found] or (
            ["mass"] if self.draft.parts else []
        )

    @cached_property
    def names(self) -> set[str]:
        return {part.name for part in all_parts(self.draft.parts) if not part.parts}

    @cached_property
    def size(self) -> float:
        """The sum of its first budget."""
        return sum_of(self.draft.parts, self.budgets[0])


def propose(table: Table, beside: list[Row], choices: Choices, carried: float) -> Proposal:
    """`beside` holds the cells outside the sheet's tables, and `carried` the mass above it."""
    read = partial(_read, table, beside, carried)

    def decide(doubt: Doubt, choices: Choices) -> Answer | None:
        """Return the answer that gives the sheet's totals, if each other one misses them."""
        try:
            tried = {
                a: assuming(read, choices.plus(a.options))[0]
                for a in doubt.answers
                if doubt.totals_decide
            }
        except Fault:
            return None
        right = [answer for answer, found in tried.items() if all(t.agrees for t in found.totals)]
        return right[0] if len(right) == 1 and tried[right[0]].totals else None

    proposal, doubts = assuming(read, choices, decide)
    proposal.doubts[:0] = doubts
    return proposal


def _read(table: Table, beside: list[Row], carried: float, choices: Choices) -> Proposal:
    table, kinds = _with_chosen_rows(table, choices)
    if not kind_of(columns := name_columns(table, choices)):
        raise unknown_columns(table)
    loose = [c for c in columns if c.is_loose and c.rank >= 0 and choices.included]
    loose = loose if kind_of([c for c in columns if c not in loose]) else []
    columns = settle_columns(table, [as_field(c) if c in loose else c for c in columns])
    header, title = (table.header or table.rows[:1])[-1], table.title or table.sheet.name
    recipe = Recipe(
        table.sheet, title, kind_of(columns), table.area, header, columns, table.rows, kinds=kinds
    )
    notes: list[Note] = []
    if recipe.kind == "requirements":
        recipe = recipe._replace(kinds={**requirement_rows(recipe), **kinds})
        listed = tuple(read_requirements(recipe, notes))
        return Proposal(table, recipe, Draft("", requirements=listed, notes=tuple(notes)))
    recipe = numbers.with_scales(
        table, numbers.with_decimal_mark(recipe, choices, notes), choices, notes
    )
    proposal = _read_parts(table, recipe, beside, carried, choices, notes)
    for column in loose:  # read as a mode, it would rename the mode that the mission's checks use
        option = table.column(column, column.meaning + (f".{column.scope}" if column.scope else ""))
        cause = f"the figures under '{column.label}' count in no budget"
        fix = f"give each such column a meaning, as with {choices.spell(option)}"
        proposal.doubts.append(Doubt(cause, (), header.number, fix=fix))
    return proposal


def _with_chosen_rows(table: Table, choices: Choices) -> tuple[Table, dict[int, str]]:
    """Return the table without the rows that the user skips, and the kinds given to the others."""
    places = [(place, kind) for place, kind in choices.rows if place.is_on(table.sheet)]
    kinds = {row.number: kind for place, kind in places for row in table.rows if place.holds(row)}
    rows = [row for row in table.rows if kinds.get(row.number) != "skip"]
    skipped = table.skipped.union(number for number, kind in kinds.items() if kind == "skip")
    return table._replace(rows=rows or table.rows, skipped=skipped), kinds


def _read_parts(
    table: Table,
    recipe: Recipe,
    beside: list[Row],
    carried: float,
    choices: Choices,
    notes: list[Note],
) -> Proposal:
    lines = read_lines(recipe, notes)
    if any(line.count and line.count.remark == "name" for line in lines):
        recipe = _with_row_powers(table, recipe, lines)
    sums, given = Sums(lines, recipe.budget_columns), recipe.kinds
    for line in lines:
        line.is_sum = line in sums.areas or given.get(line.row.number) == "heading"
    suspects = classify(recipe, lines, choices.included, notes)
    recipe = recipe._replace(totals_beside=tuple(_totals_beside(table, recipe, beside)))
    ends = ListEnds(table, recipe, sums, choices, notes)
    ends.skip_below_total()
    for line in lines:
        line.kind = given.get(line.row.number, line.kind)
    numbers.check_units(table, recipe, lines)
    # A range with a column of names is a whole recipe, and is followed without questions on rows.
    is_open = not (table.is_named and recipe.having("name")[0].rank < 0)
    if is_open:
        ends.check(suspects)
    recipe = recipe._replace(kinds={line.row.number: line.kind for line in lines})
    draft, totals = read_parts(recipe, lines, choices.included, carried)
    if is_open:
        ends.check_summaries(totals)
    if is_open and not all(total.agrees for total in totals):
        ends.check_struck()
        _check_counts(table, totals)
    draft = fold_modes(recipe, draft._replace(notes=(*notes, *draft.notes)))
    return Proposal(table, recipe, _with_sections_as_modes(recipe, draft), totals)


def _check_counts(table: Table, totals: list[Total]) -> None:
    """Ask whether a column is for one unit or for all, where its total ignores the counts."""
    columns = list(dict.fromkeys(t.column for t in totals if t.way == "uncounted"))
    columns = [column for column in columns if column.meaning in BUDGETS[:3]]

    def options(role: str) -> tuple[tuple[str, str], ...]:
        return tuple(
            table.column(c, role + c.meaning + (f".{c.scope}" if c.scope else "")) for c in columns
        )

    if columns:
        cause = f"the total of '{columns[0].label}' ignores the counts"
        answers = [
            Answer("it is for one unit", options("")),
            Answer("it is for all units", options("total_")),
        ]
        doubt = table.doubt(cause, answers)
        doubt.blocks = False
        raise doubt


def _with_row_powers(table: Table, recipe: Recipe, lines: list[Line]) -> Recipe:
    """Take powers for those of whole rows, if the energy of `Rod (x3)` does not triple its own."""
    powers = [c for c in recipe.having("power") if c.rank >= 0 and not c.role]
    for energy in (c for c in recipe.having("") if _ENERGY.search(c.label) and len(powers) == 1):
        rows = numbers.plain_numbers(table, energy, powers[0], *recipe.having("duty")[:1])
        ratios = [used / math.prod(factors) for used, *factors in rows if all(factors)]
        has_both = len({line.units for line in lines if line.amount(powers[0])}) > 1
        if has_both and ratios[1:] and is_close(min(ratios), max(ratios), 0.05):
            columns = [c._replace(role="total") if c in powers else c for c in recipe.columns]
            return recipe._replace(columns=columns)
    return recipe


def _totals_beside(
    table: Table, recipe: Recipe, beside: list[Row]
) -> Iterator[tuple[Row, int, Column]]:
    """Yield the cells outside the table that are called its total: sums, or a row below a range."""
    columns = {column.index: column for column in recipe.having(*BUDGETS)}
    top, _, bottom, _ = table.area
    for row in beside[:2000]:
        labels = [
            cell.text
            for cell in row.cells.values()
            if kind_by_label(cell.text, {"power"}) == "total"
        ]
        for index, cell in row.cells.items() if any(map(is_grand_total, labels)) else ():
            areas = summed(cell)
            if table.is_named and not areas and row.number == bottom + 1 and index in columns:
                yield row, index, columns[index]
            elif (
                len({(area.left, area.right) for area in areas}) == 1
                and areas[0].left in columns
                and all(top <= a.bottom and a.top <= bottom for a in areas)
            ):
                yield row, index, columns[areas[0].left]


def _with_sections_as_modes(recipe: Recipe, draft: Draft) -> Draft:
    """Fold a power list whose sections are all named after modes."""
    are_modes = all(
        p.parts and not p.attributes and MODES.intersection(words_of(p.name)) for p in draft.parts
    )
    if not are_modes or draft.modes or recipe.having("mass", "cost", "mode"):
        return draft
    notes, sections = list(draft.notes), {mode_name(p.name): p.parts for p in draft.parts}
    if not 1 < len(sections) == len(draft.parts):
        return draft
    parts = from_lists(sections, notes)
    return draft._replace(modes=tuple(sections), parts=parts, notes=tuple(notes))
