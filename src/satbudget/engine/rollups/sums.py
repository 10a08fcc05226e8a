"""Evaluating a roll-up in one pass over its subtree."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from satbudget.engine.rollups.definitions import RollUp, RollUps
from satbudget.engine.unknown import Figure, Unknown, tbd_in
from satbudget.errors import Fault, InputError
from satbudget.units.algebra import as_kind, plain
from satbudget.units.kinds import Unit, Value
from satbudget.units.parsing import parse_unit


def total(rollups: RollUps, rollup: RollUp, figures: Mapping[str, Any]) -> Figure:
    """The roll-up, from the figures of its `needs`. A TBD counts with its least value."""
    unit = parse_unit(rollups.mission.budgets[rollup.budget].unit)
    sizes = {
        name: found.magnitude if type(found) is Value else _least(found)
        for name, found in figures.items()
    }
    system = sizes[margin] + 1 if (margin := rollups.system_margin(rollup)) else 1.0
    figure, shares = rollup.figure, rollups.shares(rollup)
    scalars, sampled = [], 0.0
    for amount, counts, duty, growth, propellant in shares:
        factor = 1.0 if propellant and not rollup.mode else system
        for count in counts:
            factor = factor * sizes[count]
        if duty:
            factor = factor * (sizes[duty] > 0 if figure == "peak" else sizes[duty])
        if growth and figure != "estimate":
            factor = factor * (sizes[growth] if figure == "growth" else 1 + sizes[growth])
        is_plain = figures[amount].kind == unit.kind
        size = sizes[amount] if is_plain else _converted(rollups, amount, figures[amount], unit)
        if isinstance(term := size * factor, float):
            scalars.append(term)
        else:
            sampled = sampled + term
    try:
        total = math.fsum(scalars) + sampled  # exact, so that many parts do not blur a limit
    except OverflowError:
        total = math.inf
    if not (math.isfinite(total) if type(total) is float else np.all(np.isfinite(total))):
        raise Fault("the sum is too large to compute", "check the counts")
    typed = (figures[share.amount].unit for share in shares)
    shown = unit if rollup.mode else next((u for u in typed if u and u.kind == unit.kind), unit)
    if any(type(found) is Unknown for found in figures.values()):
        return Unknown(tbd_in(figures.values()), unit.kind, shown, plain(total), math.inf)
    return Value(plain(total), unit.kind, shown)


def _converted(rollups: RollUps, name: str, figure: Figure, unit: Unit) -> Any:
    """A power in dBm as watts. A cost in another currency is refused on its own line."""
    try:
        return as_kind(figure, unit.kind) if isinstance(figure, Value) else 0.0
    except Fault as fault:
        raise InputError(fault.at(rollups.mission.inputs[name].where, name)) from None


def _least(figure: Unknown) -> Any:
    return plain(np.maximum(figure.low, 0.0))
