"""Filtering a library's warnings safely when models run in several threads."""

import contextlib
import threading
import warnings
from collections.abc import Iterator
from typing import Literal

_lock = threading.RLock()


@contextlib.contextmanager
def filtered(action: Literal["error", "ignore"], category: type[Warning]) -> Iterator[None]:
    """Raise or ignore the warnings of one category, with one thread at a time inside.

    All threads share Python's filters, so one that left early would let another miss the warning
    of a failed solver. SciPy's LSODA also cannot run twice at once.
    """
    with _lock, warnings.catch_warnings(action=action, category=category):
        yield
