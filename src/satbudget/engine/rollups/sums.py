"""Evaluating a roll-up in one pass over its subtree."""

import math
from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from typing import Any

import numpy as np

from satbudget.engine.rollups.arithmetic import own_term, relief, with_margin
from satbudget.engine.rollups.definitions import RollUp, RollUps, Share
from satbudget.engine.unknown import Figure, Unknown, tbd_in
from satbudget.errors import Fault, InputError
from satbudget.language.never_together import is_within
from satbudget.units.algebra import as_kind, plain
from satbudget.units.kinds import Unit, Value
from satbudget.units.parsing import parse_unit


def total(
    rollups: RollUps, rollup: RollUp, figures: Mapping[str, Any], shares: list[Share] | None = None
) -> Figure:
    """Return the roll-up from the figures of its `needs`. A TBD counts with its least value.

    A study passes fewer `shares` when it has already added up some amounts.
    """
    shares = rollups.shares(rollup) if shares is None else shares
    unit = parse_unit(rollups.mission.budgets[rollup.budget].unit)
    terms: Iterable[Any] = _terms(rollups, rollup, shares, figures, unit)
    if rollups.mission.exclusions and rollup.figure == "peak":
        terms = _with_reliefs(rollups, rollup, shares, terms)
    size = plain(_exact_sum(terms))
    typed = (figures[share.amount].unit for share in shares)
    shown = unit if rollup.mode else next((u for u in typed if u and u.kind == unit.kind), unit)
    if Unknown in map(type, figures.values()):
        return Unknown(tbd_in(figures.values()), unit.kind, shown, size, math.inf)
    return Value(size, unit.kind, shown)


def _terms(
    rollups: RollUps, rollup: RollUp, shares: list[Share], figures: Mapping[str, Any], unit: Unit
) -> Iterator[Any]:
    """Yield each part's term in SI units, with the counts above it and the system margin."""
    sizes: dict[str | None, Any] = {
        name: found.magnitude if type(found) is Value else _least(found)
        for name, found in figures.items()
    }
    system = with_margin(1.0, sizes.get(rollups.system_margin(rollup)))
    for amount, counts, duty, growth, is_propellant, _ in shares:
        factor = 1.0 if is_propellant else system
        for count in counts:
            factor = factor * sizes[count]
        is_plain = figures[amount].kind == unit.kind
        size = sizes[amount] if is_plain else _converted(rollups, amount, figures[amount], unit)
        yield size * own_term(rollup.figure, factor, sizes.get(duty), sizes.get(growth))


def _with_reliefs(
    rollups: RollUps, rollup: RollUp, shares: list[Share], terms: Iterable[Any]
) -> list[Any]:
    """Return a peak's terms, and a negative one for each set of parts that are never all on.

    The peak still rises with every term, so the least values of TBDs give a lower bound.
    """
    owners = (share.switched_with for share in shares)
    by_owner: dict[str, list[Any]] = {}
    for owner, term in zip(owners, terms, strict=True):
        by_owner.setdefault(owner, []).append(term)
    for exclusion in rollups.exclusions(rollup, with_inner=True):
        peaks = {
            part: _exact_sum(t for o, own in by_owner.items() if is_within(o, part) for t in own)
            for part in exclusion.parts
        }
        saved = relief(peaks, exclusion.together, _exact_sum, lambda v: reduce(np.maximum, v))
        by_owner.setdefault(exclusion.scope, []).append(-saved)
    return [term for own in by_owner.values() for term in own]


def _exact_sum(terms: Iterable[Any]) -> Any:
    """Add numbers and arrays. The numbers add exactly, so that many parts do not blur a limit."""
    scalars, sampled = [], 0.0
    for term in terms:
        if isinstance(term, float):
            scalars.append(term)
        else:
            sampled = sampled + term
    try:
        total = math.fsum(scalars) + sampled
    except OverflowError:
        total = math.inf
    if not (math.isfinite(total) if type(total) is float else np.all(np.isfinite(total))):
        raise Fault("the sum is too large to compute", "check the counts")
    return total


def _converted(rollups: RollUps, name: str, figure: Figure, unit: Unit) -> Any:
    """Convert a power in dBm to watts. Refuse a cost in another currency, naming its line."""
    try:
        return as_kind(figure, unit.kind) if isinstance(figure, Value) else 0.0
    except Fault as fault:
        raise InputError(fault.at(rollups.mission.inputs[name].where, name)) from None


def _least(figure: Unknown) -> Any:
    return plain(np.maximum(figure.low, 0.0))
