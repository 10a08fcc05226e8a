"""A budget as the rows of a tree, for tables and charts."""

from collections.abc import Iterator
from typing import NamedTuple

from satbudget.engine.evaluation import Evaluation
from satbudget.engine.rollups.definitions import RollUp
from satbudget.engine.rollups.sums import total
from satbudget.engine.unknown import Figure, known_part
from satbudget.errors import Fault, suggest
from satbudget.units.formatting import display_unit
from satbudget.units.kinds import Unit, is_money
from satbudget.units.parsing import parse_unit


class BudgetRow(NamedTuple):
    """One part, with all below it. `names` gives the dotted name of each cell that is filled.

    The columns are count, each, duty and margin (inputs), and then the budget's figures.
    """

    part: str
    label: str
    depth: int
    is_leaf: bool
    names: dict[str, str]
    figures: dict[str, Figure]


class BudgetTable(NamedTuple):
    """`whole` holds the spacecraft's figures, and its system margin as `margin`."""

    budget: str
    mode: str
    unit: Unit
    total_column: str  # total, or average for power
    rows: list[BudgetRow]
    whole: BudgetRow

    @property
    def title(self) -> str:
        return f"{self.budget}.{self.mode}" if self.mode else self.budget


def available(evaluation: Evaluation) -> list[tuple[str, str]]:
    """Budget and mode of every table that has a part in it."""
    rollups = evaluation.design.rollups
    filled = (budget for budget in rollups.mission.budgets if rollups.holders(budget))
    return [(budget, mode) for budget in filled for mode in rollups.modes(budget)]


def tables(evaluation: Evaluation, kind: str | None = None) -> list[BudgetTable]:
    """All tables, or those of `mass`, of `power` or of `power.safe`."""
    titles = {(b, m): (b, f"{b}.{m}") if m else (b,) for b, m in available(evaluation)}
    chosen = [key for key, names in titles.items() if kind is None or kind in names]
    if kind is not None and not chosen:
        known = dict.fromkeys(name for names in titles.values() for name in names)
        fix = suggest(kind, [*known, *evaluation.design.mission.analyses]) or "add parts"
        raise Fault(f"no part has a '{kind}' budget", fix)
    return [_table(evaluation, budget, mode) for budget, mode in chosen]


def _table(evaluation: Evaluation, budget: str, mode: str) -> BudgetTable:
    rollups = evaluation.design.rollups
    parts, figures = rollups.mission.parts, rollups.figures(budget)
    values = evaluation.values
    total_column = "average" if mode else "total"
    has_propellant = any(part.propellant for part in parts.values())

    def row(scope: str, label: str, depth: int, inputs: dict[str, str | None]) -> BudgetRow:
        names = {column: name for column, name in inputs.items() if name}
        for figure in figures:
            if figure not in ("dry", "propellant") or (has_propellant and not scope):
                rollup = RollUp(scope, budget, mode, figure)
                names[figure] = name = rollup.name
                if scope and name not in values:  # the whole came first, so all it needs is there
                    needed = {need: values[need] for need in rollups.needs(rollup)}
                    values[name] = total(rollups, rollup, needed)
        found = {column: evaluation.figure(name) for column, name in names.items()}
        return BudgetRow(scope, label, depth, not rollups.children(scope, budget), names, found)

    def below(scope: str, depth: int) -> Iterator[BudgetRow]:
        for name in rollups.children(scope, budget):
            inputs = {"count": rollups.count(parts[name], mode)}
            if own := rollups.own_share(name, budget, mode):
                inputs |= {"each": own.amount, "duty": own.duty, "margin": own.growth}
            yield row(name, name[len(scope) + bool(scope) :], depth, inputs)
            yield from below(name, depth + 1)

    margin = rollups.system_margin(RollUp("", budget, mode, total_column))
    whole = row("", "total", 0, {"margin": margin})
    known = known_part(whole.figures[total_column])
    unit = display_unit(known) if known else parse_unit(rollups.mission.budgets[budget].unit)
    if is_money(unit.kind):  # in MEUR, a part would read 8.2e-6
        unit = parse_unit(rollups.mission.budgets[budget].unit)
    return BudgetTable(budget, mode, unit, total_column, list(below("", 0)), whole)
