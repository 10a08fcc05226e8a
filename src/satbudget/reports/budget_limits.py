"""The limits that requirements put on a budget's totals."""

from collections.abc import Iterator
from typing import NamedTuple

from satbudget.engine.design import Design
from satbudget.engine.result import Result
from satbudget.engine.rollups.definitions import RollUp
from satbudget.engine.verdicts.checks import CheckResult, Reading, tightness
from satbudget.language.formula import Call, Compare, Name

_BOUNDS_EACH = {("max", "<"), ("max", "<="), ("min", ">"), ("min", ">=")}


class Limit(NamedTuple):
    """One total against one limit. `holds` is of this comparison, not of the whole requirement."""

    id: str
    total: RollUp
    case: str
    holds: bool | None
    reading: Reading


def budget_limits(result: Result) -> dict[tuple[str, str], list[Limit]]:
    """By budget and mode, the tightest first. `max(power.*.average) <= x` limits every mode."""
    found: list[tuple[str, RollUp, CheckResult]] = []
    for verdict in result.verdicts.values():
        for check in verdict.checks:
            evaluation = result.in_case(check.case) if check.case else result.evaluation
            for comparison in check.truth.comparisons:
                for total in _totals(result.design, comparison.tree):
                    truth = evaluation.decide(comparison.tree._replace(left=Name(total.name)))
                    found.append((verdict.id, total, CheckResult(check.formula, check.case, truth)))
    limits: dict[tuple[str, str], list[Limit]] = {}
    for id_, total, check in sorted(found, key=lambda item: tightness(item[2])):
        limit = Limit(id_, total, check.case, check.holds, check.reading)
        limits.setdefault((total.budget, total.mode), []).append(limit)
    return limits


def _totals(design: Design, comparison: Compare) -> Iterator[RollUp]:
    side = comparison.left
    if isinstance(side, Call) and (side.function, comparison.operator) in _BOUNDS_EACH:
        spelled = design.spell_out(side)
        assert isinstance(spelled, Call)
        operands = spelled.arguments
    else:
        operands = (side,)
    for operand in operands:
        node = design.node(operand.name) if isinstance(operand, Name) else None
        if isinstance(node, RollUp) and not node.scope:
            yield node
