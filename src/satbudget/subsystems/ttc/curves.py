"""Curves that a user gives as a table against an angle. Any entry may be an array of samples."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from satbudget.modelling.model import require
from satbudget.units.quantities import magnitude

Points = list[tuple[Any, Any]]


def read_points(rows: Mapping[str, Any], column: str, unit: str, name: str) -> Points:
    """Return each row's angle in degrees, with its `column` in `unit`."""
    points = [(magnitude(r["angle"], "deg"), magnitude(r[column], unit)) for r in rows.values()]
    for (before, _), (after, _) in pairwise(points):
        require(after > before, f"the angles of {name} do not rise", "sort the rows by angle")
    return points


def interpolate(angle_deg: Any, points: Sequence[tuple[Any, Any]]) -> Any:
    """Return the curve at an angle: linear between the points, and level beyond them."""
    level = points[0][1] + np.zeros_like(angle_deg)
    for (start, low), (end, high) in pairwise(points):
        level = level + (high - low) * np.clip((angle_deg - start) / (end - start), 0, 1)
    return level
