"""Parts that give a peak of their own, such as `peak_power: 9 W`, which no budget reads."""

from collections.abc import Iterator

import numpy as np

from satbudget.engine.design import Design
from satbudget.engine.doubts.stray_figures import names_read
from satbudget.engine.rollups.definitions import RollUp
from satbudget.errors import Problem
from satbudget.language.formula import Compare, Expr, Logic, Name
from satbudget.language.inputs import Anything, Input
from satbudget.language.mission import Mission, Part
from satbudget.units.kinds import Value
from satbudget.units.parsing import parse_unit


def unread_peaks(design: Design) -> Iterator[tuple[list[str], Problem, Expr]]:
    """Yield the peaks that leave such a figure out, a warning, and the condition that it is higher.

    A part that draws nothing is passed over, since its peak is then what it generates or carries.
    """
    mission = design.mission
    strays = _peak_figures(mission)
    read = names_read(design) if strays else set()
    for part, key, given in (stray for stray in strays if stray[2].name not in read):
        cause = f"the part {part.name} has {key}, but the peak power counts only its power"
        fix = f"write the peak as power: with a duty:, or put {key} under 'fields:'"
        scopes = [part.name]
        while scopes[-1]:
            scopes.append(mission.parts[scopes[-1]].parent)
        if counted := _counted_power(design, part):
            peaks = [RollUp(s, "power", m, "peak").name for s in scopes for m in mission.modes]
            above = [Compare(">", Name(given.name), Name(name)) for name in counted]
            when = Logic("and", tuple(above)) if above[1:] else above[0]
            yield peaks, Problem(cause, fix, given.where), when


def _counted_power(design: Design, part: Part) -> list[str]:
    """Return the names of what the budget takes as the part's peak in the modes, except zeros."""
    mission, rollups = design.mission, design.rollups
    if rollups.children(part.name, "power"):
        return [RollUp(part.name, "power", mode, "peak").name for mode in mission.modes]
    shares = (rollups.own_share(part.name, "power", mode) for mode in mission.modes)
    names = dict.fromkeys(share.amount for share in shares if share)
    return [name for name in names if not _is_zero(mission.inputs[name])]


def _peak_figures(mission: Mission) -> list[tuple[Part, str, Input]]:
    return [
        (part, key, mission.inputs[name])
        for part in mission.parts.values()
        for key, name in part.attributes.items()
        if "peak" in key.lower() and not key.startswith("fields.")
        if _is_free_power(mission.inputs[name])
    ]


def _is_free_power(given: Input) -> bool:
    if type(given.rule) is not Anything or not isinstance(given.content, Value):
        return False
    return given.content.kind == parse_unit("W").kind


def _is_zero(given: Input) -> bool:
    return isinstance(given.content, Value) and not np.any(given.content.magnitude)
