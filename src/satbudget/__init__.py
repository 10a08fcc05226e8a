"""Spacecraft budgets and requirement compliance from text files.

The names in `__all__` are the public API; docs/python.md describes them. Each is imported when it
is first used, so that the command line starts quickly.
"""

import importlib
from typing import TYPE_CHECKING, Any

from satbudget.version import __version__

if TYPE_CHECKING:
    from satbudget import studies
    from satbudget.api import load
    from satbudget.engine.loading import LoadedMission
    from satbudget.engine.result import Result
    from satbudget.errors import Fault, InputError
    from satbudget.modelling.conditions import Condition
    from satbudget.modelling.doubts import Band, Doubt
    from satbudget.modelling.inheritance import Inherit
    from satbudget.modelling.model import Outputs, Quantity, model, require
    from satbudget.modelling.ports import Each, File, Ideal, In, Out, Parts, Plot, Row, Shade, Word
    from satbudget.subsystems.discovery import find_model
    from satbudget.units.quantities import decibels, magnitude, quantity, ratio, round_up

__all__ = [
    "Band",
    "Condition",
    "Doubt",
    "Each",
    "Fault",
    "File",
    "Ideal",
    "In",
    "Inherit",
    "InputError",
    "LoadedMission",
    "Out",
    "Outputs",
    "Parts",
    "Plot",
    "Quantity",
    "Result",
    "Row",
    "Shade",
    "Word",
    "__version__",
    "decibels",
    "find_model",
    "load",
    "magnitude",
    "model",
    "quantity",
    "ratio",
    "require",
    "round_up",
    "studies",
]

_NAMES_BY_MODULE = {
    "api": "load",
    "engine.loading": "LoadedMission",
    "engine.result": "Result",
    "errors": "Fault InputError",
    "subsystems.discovery": "find_model",
    "modelling.conditions": "Condition",
    "modelling.doubts": "Band Doubt",
    "modelling.inheritance": "Inherit",
    "modelling.model": "Outputs Quantity model require",
    "modelling.ports": "Each File Ideal In Out Parts Plot Row Shade Word",
    "units.quantities": "decibels magnitude quantity ratio round_up",
}


def __getattr__(name: str) -> Any:
    if name == "studies":
        return importlib.import_module("satbudget.studies")
    for module, names in _NAMES_BY_MODULE.items():
        if name in names.split():
            return getattr(importlib.import_module(f"satbudget.{module}"), name)
    raise AttributeError(f"module 'satbudget' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
