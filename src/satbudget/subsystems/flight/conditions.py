"""The conditions of the operations, evaluated on one step or on many.

The engine checks a condition's units and hands it over as a `Term`, in SI units.
"""

import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

# A number, a variable's name, or an operation's name followed by its operands.
Term: TypeAlias = float | str | tuple[Any, ...]
# Takes a step or a slice of steps, with the charge and the stored data there.
Test: TypeAlias = Callable[[Any, Any, Any], Any]

# The variables that are numbers, each with a typical value by which its unit is checked.
NUMBERS = {
    "charge": "50 %",
    "stored": "1 Mbit",
    "latitude": "30 deg",
    "longitude": "30 deg",
    "time": "1 h",
}
# The variables that are true or false. The last two also exist for each station or target.
FLAGS = ("sunlit", "daylight", "contact", "over_target")
# The variables that depend on what the spacecraft has done so far.
STATE = frozenset(("charge", "stored"))

OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": np.divide,
    "^": np.power,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "and": operator.and_,
    "or": operator.or_,
    "not": lambda truth: truth ^ True,
    "neg": operator.neg,
    "abs": abs,
    "sqrt": np.sqrt,
    "sin": np.sin,
    "cos": np.cos,
    "min": lambda *numbers: reduce(np.minimum, numbers),
    "max": lambda *numbers: reduce(np.maximum, numbers),
    "floor": lambda number, step=1: np.floor(np.divide(number, step)) * step,
    "ceil": lambda number, step=1: np.ceil(np.divide(number, step)) * step,
    "if": np.where,
    "remainder": np.remainder,
}


def variables_in(term: Term | None) -> set[str]:
    if isinstance(term, tuple):
        return {name for operand in term[1:] for name in variables_in(operand)}
    return {term} if isinstance(term, str) else set()


def with_numbers(term: Any, numbers: Mapping[str, float]) -> Term:
    """Return a term that was read from JSON, with the number in place of each of their names."""
    if isinstance(term, list):
        return (term[0], *(with_numbers(operand, numbers) for operand in term[1:]))
    return numbers.get(term, term)


def as_test(term: Term, variable: Callable[[str], Any], steps: int) -> Test:
    """Return the term as a function. All that does not read the state is computed now.

    `variable` gives the array of a variable other than the state, with one entry for each step.
    """
    if isinstance(term, float):
        return lambda step, charge, stored: term
    if term == "charge":
        return lambda step, charge, stored: charge
    if term == "stored":
        return lambda step, charge, stored: stored
    if STATE.isdisjoint(variables_in(term)):
        values = np.broadcast_to(_evaluate(term, variable), steps)
        return lambda step, charge, stored: values[step]
    operation = OPERATIONS[term[0]]
    operands = [as_test(operand, variable, steps) for operand in term[1:]]
    if term[1] == "charge" and isinstance(limit := term[-1], float) and len(term) == 3:
        return lambda step, charge, stored: operation(charge, limit)  # the usual case, for speed
    if len(operands) == 2:
        left, right = operands
        return lambda step, charge, stored: operation(
            left(step, charge, stored), right(step, charge, stored)
        )
    return lambda *state: operation(*(operand(*state) for operand in operands))


def _evaluate(term: Term, variable: Callable[[str], Any]) -> Any:
    if isinstance(term, tuple):
        return OPERATIONS[term[0]](*(_evaluate(operand, variable) for operand in term[1:]))
    return variable(term) if isinstance(term, str) else term
