"""How every model reports a count, a time that never comes, and a wheel that fills up."""

from typing import Any

import numpy as np

from satbudget.modelling.model import Quantity
from satbudget.units.algebra import NOISE
from satbudget.units.quantities import magnitude, quantity

# An output must be finite. This time fails any upper limit that a mission could set.
NEVER = quantity(10_000, "yr")
NEVER_S = float(magnitude(NEVER, "s"))

_FULL = 1e-4  # a wheel this near its capacity has reached it


def wheel_demand_n_m_s(stored: Any, unheld: Any, capacity: float) -> float:
    """The most that a wheel holds, plus, if one fills up, the most that the body is left with.

    What a wheel holds never passes its capacity, so a check of that alone could not fail.
    """
    most = float(np.abs(stored).max(initial=0))
    if most < capacity * (1 - _FULL):
        return most
    return capacity + max(float(np.abs(unheld).max()), _FULL * capacity)


def round_up(count: Any) -> Quantity:
    """The next whole number. Rounding noise does not turn exactly 2 packs into 3."""
    return quantity(np.ceil(magnitude(count) * (1 - NOISE)))
