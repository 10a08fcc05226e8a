"""The area that a group of simple solids shows from a direction, with overlaps counted once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from satbudget.astro.orbits import Floats

# Leaving out the smaller solids can only understate the area.
MOST_SOLIDS = 24
_DIRECTIONS = 48
_THINNEST_M = 1e-9

# A Fibonacci lattice of points on a face that spans -1 to 1.
_ON_FACE = 2 * (np.outer(np.arange(144), (1, 89)) % 144 + 0.5) / 144 - 1


class Solid(NamedTuple):
    """A solid along the axes. `is_round` marks none for a box, two for a cylinder, or all three."""

    centre_m: Floats
    size_m: Floats
    is_round: tuple[bool, ...] = (False, False, False)


def outer_solids(solids: Sequence[Solid]) -> list[Solid]:
    """Return the largest solids, without those that lie inside a box."""
    kept: list[Solid] = []
    for solid in sorted(solids, key=lambda one: -(one.size_m @ np.roll(one.size_m, 1))):
        boxes = (box for box in kept if not any(box.is_round))
        is_inside = any(
            np.all(2 * abs(solid.centre_m - box.centre_m) + solid.size_m <= box.size_m + 1e-9)
            for box in boxes
        )
        if not is_inside and len(kept) < MOST_SOLIDS:
            kept.append(solid)
    return kept


def tumbling_area_m2(solids: Sequence[Solid]) -> float:
    """Return the mean of the projected area over all directions."""
    if len(solids) == 1 and not any(solids[0].is_round):
        return float(solids[0].size_m @ np.roll(solids[0].size_m, 1)) / 2  # Cauchy's formula
    z = (np.arange(_DIRECTIONS) + 0.5) / _DIRECTIONS
    turn = np.pi * (3 - np.sqrt(5)) * np.arange(_DIRECTIONS)
    spiral = np.stack([np.sqrt(1 - z**2) * np.cos(turn), np.sqrt(1 - z**2) * np.sin(turn), z], -1)
    # Taking the spiral about each axis in turn favours none of them.
    directions = np.concatenate([np.roll(spiral, shift, axis=1) for shift in range(3)])
    return float(projected_areas_m2(solids, directions).mean())


def projected_areas_m2(solids: Sequence[Solid], directions: Floats) -> Floats:
    """Return the area seen along each unit vector.

    Lines of sight are laid through three faces of each solid's box, so a thin wing is sampled as
    finely as the body. A line that meets several solids is shared among them.
    """
    areas_m2 = np.zeros(len(directions))
    for own, solid in enumerate(solids):
        for axis in range(3):
            face_m2 = np.prod(np.delete(solid.size_m, axis))
            on_face = solid.centre_m + np.insert(_ON_FACE, axis, 1, axis=1) * solid.size_m / 2
            # The three faces must be on the side of the viewer.
            points_m = np.repeat(on_face[None], len(directions), axis=0)
            points_m[directions[:, axis] < 0, :, axis] -= solid.size_m[axis]
            hits = np.array([_meets(other, points_m, directions[:, None]) for other in solids])
            share = (hits[own] / np.maximum(hits.sum(axis=0), 1)).mean(axis=1)
            areas_m2 += face_m2 * abs(directions[:, axis]) * share
    return areas_m2


def _meets(solid: Solid, points_m: Floats, directions: Floats) -> Floats:
    """Return whether each line passes through the solid, which is scaled to span -1 to 1."""
    half_m = np.maximum(solid.size_m, _THINNEST_M) / 2 * (1 + 1e-9)
    point = (points_m - solid.centre_m) / half_m
    step = np.where(directions == 0, 1e-15, directions) / half_m
    enters, leaves = np.full(point.shape[:-1], -np.inf), np.full(point.shape[:-1], np.inf)
    flat_axes = [[axis] for axis in range(3) if not solid.is_round[axis]]
    round_axes = [axis for axis in range(3) if solid.is_round[axis]]
    for axes in filter(None, [*flat_axes, round_axes]):
        start, along = point[..., axes], step[..., axes]
        square = (along**2).sum(axis=-1)
        nearest = -(start * along).sum(axis=-1) / square
        inside = 1 - ((start + nearest[..., None] * along) ** 2).sum(axis=-1)
        reach = np.sqrt(np.maximum(inside, 0) / square)
        enters, leaves = np.maximum(enters, nearest - reach), np.minimum(leaves, nearest + reach)
    return enters < leaves
