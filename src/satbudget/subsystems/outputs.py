"""Finite outputs for an event that never happens and for a wheel that saturates."""

from typing import Any

import numpy as np

from satbudget.units.quantities import magnitude, quantity

# Outputs must be finite, so this stands for "never". It fails any realistic upper limit.
NEVER = quantity(10_000, "yr")
NEVER_S = float(magnitude(NEVER, "s"))

_FULL = 1e-4  # a wheel within this fraction of its capacity counts as saturated


def wheel_demand_n_m_s(stored: Any, unheld: Any, capacity: float) -> float:
    """Return the peak wheel momentum, plus the body's excess momentum if a wheel saturates.

    What a wheel holds never passes its capacity, so a check of that alone could not fail.
    """
    most = float(np.abs(stored).max(initial=0))
    if most < capacity * (1 - _FULL):
        return most
    return capacity + max(float(np.abs(unheld).max()), _FULL * capacity)
