"""The verdict rules' operations on arrays, which hold a status for each sample as its rank."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from satbudget.engine.verdicts.status import RANKS, Status


class Samples:
    """The algebra of `int8` arrays. A status that is the same in every sample stays a scalar."""

    def constant(self, status: Status, note: str = "") -> Any:
        return np.int8(RANKS[status])

    def worst(self, statuses: Sequence[Any]) -> Any:
        return reduce(np.minimum, statuses)

    def best(self, statuses: Sequence[Any]) -> Any:
        return reduce(np.maximum, statuses)

    def equals(self, found: Any, status: Status) -> Any:
        return found == RANKS[status]

    def choose(self, condition: Any, then: Any, otherwise: Any) -> Any:
        if not isinstance(condition, np.ndarray):
            return then if condition else otherwise
        return otherwise + condition * (then - otherwise)  # several times faster than np.where

    def explain(self, found: Any, reason: Callable[..., str], *others: Any) -> Any:
        return found


SAMPLES = Samples()
