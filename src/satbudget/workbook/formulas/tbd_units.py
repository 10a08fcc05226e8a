"""The unit of a bare `TBD`, judged from its use, so that a number can be typed in its place."""

from satbudget.engine.result import Result
from satbudget.engine.unknown import Unknown
from satbudget.language.formula import Binary, Call, Expr, Formula, Name
from satbudget.language.inputs import Anything, Blank, Money
from satbudget.modelling.ports import In
from satbudget.units.formatting import display_unit
from satbudget.units.kinds import TEMPERATURE, Scale, Value
from satbudget.units.parsing import is_unit, parse_unit


def implied_units(result: Result) -> dict[str, str]:
    """By input: the unit of the port that it feeds, or of the limit that it is held against."""
    inputs = result.mission.inputs
    blank = [given for given in inputs.values() if given.content is Blank.TBD]
    cost = result.mission.budgets["cost"].unit
    found = {given.name: cost for given in blank if isinstance(given.rule, Money)}
    bare = {g.name for g in blank if g.rule is None or isinstance(g.rule, Anything)}
    if not bare:
        return found
    pending: list[tuple[Expr, str]] = []
    for given in inputs.values():
        if isinstance(given.content, Formula) and isinstance(given.rule, In | Money):
            pending.append((given.content.tree, getattr(given.rule, "unit", cost)))
    checks = (check for verdict in result.verdicts.values() for check in verdict.checks)
    for tree, value, limit, *_ in (c for check in checks for c in check.truth.comparisons):
        for side, figure, other in ((tree.left, value, limit), (tree.right, limit, value)):
            if isinstance(figure, Unknown) and isinstance(other, Value):
                unit = display_unit(other).text
                pending += [(result.design.spell_out(side), unit)] * is_unit(unit)
    seen = set()
    for side, unit in pending:
        if isinstance(side, Name):
            if side.name in bare:
                found.setdefault(side.name, unit)
            elif side.name in inputs and side.name not in seen:
                seen.add(side.name)
                pending += [(inner, unit)] if (inner := result.design.formula(side.name)) else []
        elif isinstance(side, Call) and side.function in ("min", "max", "mean"):
            pending += [(argument, unit) for argument in side.arguments]
        elif _adds_like_things(unit):
            if isinstance(side, Binary) and side.operator in "+-":
                pending += [(side.left, unit), (side.right, unit)]
            elif isinstance(side, Call) and side.function in ("sum", "rss", "abs", "neg"):
                pending += [(argument, unit) for argument in side.arguments]
    return found


def _adds_like_things(unit: str) -> bool:
    """A sum in dB or degC may be made of levels and gains, or of temperatures and steps."""
    kind = parse_unit(unit).kind
    return kind.scale is Scale.LINEAR and kind != TEMPERATURE and "dB" not in unit
