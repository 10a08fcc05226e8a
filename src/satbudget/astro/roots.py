"""Bisection and maximum search on arrays, with a fixed number of iterations."""

from collections.abc import Callable

import numpy as np

from satbudget.astro.orbits import Floats


def bisect(holds: Callable[[Floats], Floats], true: Floats, false: Floats, steps: int) -> Floats:
    """Find where a condition changes, between a point where it holds and one where it fails."""
    for _ in range(steps):
        middle = (true + false) / 2
        inside = holds(middle)
        true, false = np.where(inside, middle, true), np.where(inside, false, middle)
    return (true + false) / 2


def find_maximum(
    height: Callable[[Floats], Floats], low: Floats, high: Floats, steps: int
) -> Floats:
    """Locate the single maximum of a smooth function between `low` and `high`."""
    nudge = (high - low) * 1e-5
    return bisect(lambda at: height(at + nudge) > height(at - nudge), low, high, steps)
