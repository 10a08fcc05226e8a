"""How a model says that its results are not to be trusted for some inputs."""

import re
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Any

# A quantity with its unit, a function's name, or else the name of an input or an output.
_TOKEN = re.compile(r"\d[\d.]*(?:e-?\d+)?(?: ?[^\s<>=!*/+),-][^\s),]*)?|\w+\(|([^\W\d][\w.{}]*)")


@dataclass(frozen=True)
class Doubt:
    """A reason not to trust a model's outputs. A pass that rests on them becomes open.

    `when` limits it to some values. It is a condition over the model's inputs and outputs, written
    like a check (`frequency > 10 GHz`), or a function that gets them as one dict and returns a
    bool, or a mask for arrays. The workbook follows a written condition, but for a function it can
    only flag an edit. `without` names an input that lifts the doubt once the mission gives it.
    `outputs` limits the doubt to those outputs.
    """

    cause: str
    fix: str = ""
    _: KW_ONLY
    when: str | Callable[[dict[str, Any]], Any] = ""
    without: str = ""
    outputs: tuple[str, ...] = ()

    @property
    def names(self) -> list[str]:
        """The inputs and outputs that a written condition reads."""
        found = _TOKEN.findall(self.when) if isinstance(self.when, str) else []
        return [name for name in found if name not in ("", "and", "or", "not", "pi")]


@dataclass(frozen=True)
class Band:
    """The two outputs between which an output's true value lies, and why it is not known better.

    A check that passes, but would not at one end, gets a warning. With `opens` it becomes open.
    """

    low: str
    high: str
    cause: str = ""
    fix: str = ""
    _: KW_ONLY
    opens: bool = False
