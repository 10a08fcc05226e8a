"""Evaluating a mission many times. docs/studies.md describes the functions in `__all__`.

Those functions also draw plots, so they are defined above the reports, in `api/studies.py`.
"""

import importlib
import sys
from types import ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from satbudget.api.studies import (
        diff,
        headroom,
        history,
        montecarlo,
        percentiles,
        sensitivity,
        sweep,
    )

__all__ = ["diff", "headroom", "history", "montecarlo", "percentiles", "sensitivity", "sweep"]


class _Package(ModuleType):
    """Makes `studies.sweep` the public function, even after the module `sweep` is imported."""

    def __getattribute__(self, name: str) -> Any:
        if name in __all__:
            return getattr(importlib.import_module("satbudget.api.studies"), name)
        return super().__getattribute__(name)

    def __dir__(self) -> list[str]:
        return __all__


sys.modules[__name__].__class__ = _Package
