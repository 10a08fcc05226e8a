"""The functions of the formula language, on values."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from satbudget.errors import Fault
from satbudget.units import algebra
from satbudget.units.algebra import as_kind, mismatch, plain, require_linear
from satbudget.units.kinds import ANGLE, NUMBER, TEMPERATURE, Kind, Scale, Value, describe
from satbudget.units.parsing import parse_unit

Function = Callable[..., Value]


def _lead(values: tuple[Value, ...]) -> Value:
    """Return the argument whose kind the result takes: the first in degC, or else the first."""
    return next((v for v in values if v.kind.scale in (Scale.CELSIUS, Scale.DIFFERENCE)), values[0])


def _extreme(pick: Any) -> Function:
    def extreme(*values: Value) -> Value:
        lead = _lead(values)
        return lead._replace(magnitude=plain(reduce(pick, (as_kind(v, lead.kind) for v in values))))

    return extreme


def _sum(*values: Value) -> Value:
    return reduce(algebra.add, values)


def _mean(*values: Value) -> Value:
    """Return the mean. That of levels is the mean of their powers, not of their decibels."""
    lead = _lead(values)
    if any(value.kind.scale is Scale.LEVEL for value in values):
        linear = [algebra.linear(v) if v.kind.scale is Scale.LEVEL else v for v in values]
        plain_ones = [value for value in values if value.kind.scale is not Scale.LEVEL]
        mean = _mean(*linear)
        lead = plain_ones[0] if plain_ones else lead
        return lead._replace(magnitude=as_kind(mean, lead.kind))
    return lead._replace(magnitude=sum(as_kind(v, lead.kind) for v in values) / len(values))


def _root_sum_square(*values: Value) -> Value:
    for value in values:
        require_linear(value.kind, "squared")
    squares = sum(np.square(as_kind(value, values[0].kind)) for value in values)
    return values[0]._replace(magnitude=plain(np.sqrt(squares)))


def _absolute(value: Value) -> Value:
    require_linear(value.kind, "made absolute")
    return value._replace(magnitude=abs(value.magnitude))


def _kelvin(value: Value) -> Value:
    return Value(as_kind(value, TEMPERATURE), TEMPERATURE, parse_unit("K"))


def _of_kind(function: Any, takes: Kind, gives: Kind) -> Function:
    def apply(value: Value) -> Value:
        if value.kind != takes:
            raise mismatch(value.kind, takes)
        return Value(plain(function(value.magnitude)), gives)

    return apply


def _clipped(function: Any) -> Any:
    """Wrap asin or acos to accept an argument that exceeds 1 only by rounding."""
    return lambda x: function(np.where(np.abs(x) < 1 + algebra.NOISE, np.clip(x, -1, 1), x))


def _atan2(y: Value, x: Value) -> Value:
    require_linear(y.kind, "part of a ratio")
    return Value(plain(np.arctan2(y.magnitude, as_kind(x, y.kind))), ANGLE)


def _rounding(whole: Any) -> Function:
    def to_step(value: Value, step: Value | None = None) -> Value:
        if step is None and value.kind != NUMBER:
            cause = f"rounding {describe(value.kind)} needs a step"
            raise Fault(cause, "give one, as in ceil(x, 1 g)")
        if step is not None and step.kind != value.kind:
            raise mismatch(step.kind, value.kind)
        if step is not None and step.unit and not step.unit.text and step.magnitude in range(2, 16):
            cause = "the second argument is a step, which here reads like a number of digits"
            raise Fault(cause, "write round(x, 0.01) for two decimals, or 5 * round(x / 5)")
        require_linear(value.kind, "rounded")
        size = 1.0 if step is None else step.magnitude
        steps = np.divide(value.magnitude, size)
        nearest = np.round(steps)
        steps = np.where(np.abs(steps - nearest) <= algebra.NOISE * np.abs(steps), nearest, steps)
        return value._replace(magnitude=plain(whole(steps) * size))

    return to_step


OPERATORS: dict[str, Function] = {
    "+": algebra.add,
    "-": algebra.subtract,
    "*": algebra.multiply,
    "/": algebra.divide,
    "^": algebra.power,
}

FUNCTIONS: dict[str, Function] = {
    "neg": algebra.negate,
    "si": lambda value: Value(value.magnitude, NUMBER),  # for the engine only, like "neg"
    "min": _extreme(np.minimum),
    "max": _extreme(np.maximum),
    "sum": _sum,
    "mean": _mean,
    "rss": _root_sum_square,
    "hypot": _root_sum_square,
    "abs": _absolute,
    "sqrt": lambda value: algebra.power(value, Value(0.5, NUMBER)),
    "exp": _of_kind(np.exp, NUMBER, NUMBER),
    "ln": _of_kind(np.log, NUMBER, NUMBER),
    "log10": _of_kind(np.log10, NUMBER, NUMBER),
    "log2": _of_kind(np.log2, NUMBER, NUMBER),
    "sin": _of_kind(np.sin, ANGLE, NUMBER),
    "cos": _of_kind(np.cos, ANGLE, NUMBER),
    "tan": _of_kind(np.tan, ANGLE, NUMBER),
    "asin": _of_kind(_clipped(np.arcsin), NUMBER, ANGLE),
    "acos": _of_kind(_clipped(np.arccos), NUMBER, ANGLE),
    "atan": _of_kind(np.arctan, NUMBER, ANGLE),
    "atan2": _atan2,
    "floor": _rounding(np.floor),
    "ceil": _rounding(np.ceil),
    "round": _rounding(lambda x: np.sign(x) * np.floor(np.abs(x) + 0.5)),  # as a spreadsheet does
    "db": algebra.decibels,
    "linear": algebra.linear,
    "kelvin": _kelvin,
}

# These never fall when an argument rises, so bounds on the arguments bound the result.
RISING = frozenset(("min", "max", "sum", "mean", "sqrt", "exp", "linear", "kelvin"))
