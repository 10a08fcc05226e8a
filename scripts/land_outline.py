"""Derive the outline of the land that the report's ground track is drawn on.

    npm pack world-atlas@2.0.2
    python scripts/land_outline.py world-atlas-2.0.2.tgz

The data is Natural Earth 4.1.0 at 1:110m, which is in the public domain, as the package
world-atlas redistributes it in TopoJSON.
"""

import json
import sys
import tarfile
from pathlib import Path

import numpy as np

TARGET = Path(__file__).parent.parent / "src/satbudget/reports/charts/flight/land.txt"
CREDIT = """\
# Made with Natural Earth (naturalearthdata.com), version 4.1.0, 1:110m; public domain.
# Derived by scripts/land_outline.py from the npm package world-atlas 2.0.2 by Michael Bostock.
# Each line is one closed coast: longitude and latitude in turn, in tenths of a degree.
"""
# About one pixel of the map.
SHORTEST_STEP_DEG = 0.6


def rings(topology):
    """Yield each ring of the land in degrees. TopoJSON stores shared arcs as differences."""
    scale, shift = (topology["transform"][key] for key in ("scale", "translate"))
    arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in topology["arcs"]]
    for geometry in topology["objects"]["land"]["geometries"]:
        for polygon in geometry["arcs"]:
            for ring in polygon:
                yield np.concatenate([arcs[i] if i >= 0 else arcs[~i][::-1] for i in ring])


def on_the_plane(ring):
    """Yield a ring without jumps at 180°, and again on the other side if it crosses that line."""
    ring = np.column_stack([np.unwrap(ring[:, 0], period=360), ring[:, 1]])
    if abs(ring[-1, 0] - ring[0, 0]) > 180:  # Antarctica, which goes round the pole
        ring = np.vstack([ring, [ring[-1, 0], -90], [ring[0, 0], -90]])
    for turn in (-360, 0, 360):
        if ring[:, 0].min() + turn < 179.9 and ring[:, 0].max() + turn > -179.9:
            yield ring + np.array([turn, 0])


def thinned(ring):
    kept = [ring[0]]
    for point in ring[1:]:
        if np.hypot(*(point - kept[-1])) >= SHORTEST_STEP_DEG:
            kept.append(point)
    return np.array(kept)


def main(package):
    with tarfile.open(package) as archive:
        topology = json.load(archive.extractfile("package/land-110m.json"))
    coasts = (thinned(flat) for ring in rings(topology) for flat in on_the_plane(ring))
    lines = (" ".join(str(round(10 * n)) for n in c.ravel()) for c in coasts if len(c) > 2)
    TARGET.write_text(CREDIT + "\n".join(lines) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main(sys.argv[1])
