"""A requirement's margin at each sample: that of the check which `check` would show there."""

from collections.abc import Iterator
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from satbudget.engine.interpreter import Comparison, Truth
from satbudget.engine.unknown import Unknown
from satbudget.engine.verdicts.judging import Verdict
from satbudget.language.formula import Expr, Logic
from satbudget.units.kinds import Kind, Scale, Value


class _Room(NamedTuple):
    """A margin, NaN if it does not count, and the size of its limit."""

    margin: Any
    limit: Any


def deciding_margin(verdict: Verdict, truths: list[Truth], size: int) -> tuple[Value, str]:
    """The margins, and `<=` if a TBD makes them bounds.

    Only comparisons alike in kind to the one that decides now take part, so that there is one unit.
    """
    assert verdict.deciding
    reading = verdict.deciding.reading
    wanted = _measure(reading.unit.kind)
    is_bound = False

    def room(tree: Expr, found: Iterator[Comparison], negated: bool) -> _Room:
        nonlocal is_bound
        if not isinstance(tree, Logic):
            c = next(found)
            if _measure(c.limit.kind) != wanted or np.all(c.margin == np.inf):
                return _Room(np.nan, 1.0)
            is_bound |= isinstance(c.value, Unknown) or isinstance(c.limit, Unknown)
            return _Room(c.margin, 1.0 if isinstance(c.limit, Unknown) else c.limit.magnitude)
        negated ^= tree.operator == "not"
        sign = 1 if (tree.operator == "and") != negated else -1
        rooms = [room(operand, found, negated) for operand in tree.operands]
        return reduce(lambda a, b: _pick(a, b, sign * b.margin < sign * a.margin), rooms)

    pairs = zip(verdict.checks, truths, strict=True)
    rooms = [room(check.formula.tree, iter(truth.comparisons), False) for check, truth in pairs]
    rank = _share if reading.percent is not None and not is_bound else lambda found: found.margin
    margin = reduce(lambda a, b: _pick(a, b, rank(b) < rank(a)), rooms).margin
    unit = reading.margin_unit
    return Value(np.broadcast_to(margin, size), unit.kind, unit), "<=" * is_bound


def _pick(a: _Room, b: _Room, take_b: Any) -> _Room:
    take_b = take_b | np.isnan(a.margin)
    return _Room(np.where(take_b, b.margin, a.margin), np.where(take_b, b.limit, a.limit))


def _share(room: _Room) -> Any:
    """Of the limit. Any distance from a limit of zero counts as all of it."""
    limit = np.where(room.limit == 0, room.margin, room.limit)
    return room.margin / np.abs(np.where(limit == 0, 1.0, limit))


def _measure(kind: Kind | None) -> object:
    return kind and (kind.dimensions, kind.scale is Scale.LEVEL)
