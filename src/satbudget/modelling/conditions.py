"""Joint conditions: comparisons between a model's inputs and outputs that must hold."""

import operator
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from satbudget.errors import Fault, OutOfRange
from satbudget.units.algebra import gap, multiply
from satbudget.units.quantities import to_value

_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_NAME = r"[^\W\d]\w*(?:\.\{key\})?(?:\.\w+)*"
_FACTOR = rf"(?:{_NAME}|-?\d+(?:\.\d+)?(?:e-?\d+)?(?: [^\s<>=]+)?)"
_PRODUCT = rf"{_FACTOR}(?: \* {_FACTOR})*"


@dataclass(frozen=True)
class Condition:
    """A comparison that must hold, such as `eclipse < period`, and the error if it does not.

    Each side is an input, an output, a quantity, or a product of these. This is a subset of the
    formula language, so the workbook translates the same text. `sources.{key}.time` stands for
    each entry of `sources`. The condition does not apply where an input that it names is left out.
    """

    text: str
    cause: str
    fix: str = ""

    def __post_init__(self) -> None:
        if not re.fullmatch(f"{_PRODUCT} [<>]=? {_PRODUCT}", self.text):
            fix = "compare names, quantities or their products, with spaces: 2 * wall < width"
            raise Fault(f"cannot read the condition '{self.text}'", fix)

    @property
    def names(self) -> list[str]:
        return [part for part in re.split(r" (?:\*|[<>]=?) ", self.text) if re.match(_NAME, part)]

    def keys(self, values: Mapping[str, Any]) -> list[str]:
        """Return the entries that `{key}` stands for, or one empty key if it is not used."""
        ports = [name.partition(".")[0] for name in self.names if "{key}" in name]
        return list(values.get(ports[0]) or ()) if ports else [""]

    def check(self, values: Mapping[str, Any]) -> None:
        """Raise `OutOfRange` if the condition is false for these values, which may be arrays."""
        left, comparison, right = re.split(r" ([<>]=?) ", self.text)
        for key in self.keys(values):
            found = {name: _look_up(values, name, key) for name in self.names}
            if any(value is None for value in found.values()):
                continue
            sides = (
                reduce(multiply, (to_value(found.get(part, part)) for part in side.split(" * ")))
                for side in (left, right)
            )
            holds = _COMPARISONS[comparison](gap(*sides), 0)
            if not np.all(holds):
                raise OutOfRange(self.cause.replace("{key}", key), self.fix, np.logical_not(holds))


def _look_up(values: Any, name: str, key: str) -> Any:
    for step in name.split("."):
        values = values and values.get(key if step == "{key}" else step)
    return None if isinstance(values, dict) else values
