"""Parts that are said to be never on together, although their duties add up to more than 100 %."""

from collections.abc import Iterator

from satbudget.engine.design import Design
from satbudget.engine.rollups.definitions import RollUp
from satbudget.engine.rollups.formulas import time_on
from satbudget.errors import Problem
from satbudget.language.formula import Call, Compare, Expr, Literal
from satbudget.units.parsing import parse_value


def overfull_duties(design: Design) -> Iterator[tuple[list[str], Problem, Expr]]:
    """Yield the peaks that rest on each claim, a warning, and the condition that it is false."""
    mission = design.mission
    for exclusion in mission.exclusions:
        scopes = [exclusion.scope]
        while scopes[-1]:
            scopes.append(mission.parts[scopes[-1]].parent)
        for mode in mission.modes:
            peaks = [RollUp(scope, "power", mode, "peak").name for scope in scopes]
            for parts in exclusion.apart:
                duties = tuple(time_on(design.rollups, part, mode) for part in parts)
                when = Compare(">", Call("sum", duties), Literal(parse_value("100 %")))
                cause = (
                    f"{' and '.join(parts)} are said to be never on together, but their duties "
                    f"add up to more than 100 % in the mode {mode}"
                )
                fix = "give each its duty in that mode (none is 100 %), or drop the group"
                yield peaks, Problem(cause, fix, exclusion.where), when
