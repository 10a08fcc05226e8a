"""Where a capsule may land, given what is uncertain about its entry."""

from dataclasses import replace
from typing import Annotated, Any, NamedTuple, TypeAlias

import numpy as np

from satbudget.astro.entry.batch import Landings, land_all
from satbudget.astro.entry.trajectory import Start, Vehicle, World
from satbudget.astro.orbits import Floats
from satbudget.modelling.model import Outputs, Quantity, model, require
from satbudget.modelling.ports import In, Out, Plot, Row, Word
from satbudget.subsystems.capsule.entry import (
    FLIGHT_PATH_ANGLE,
    SPEED,
    STEEPEN,
    Diameter,
    Heading,
    Latitude,
    StartAltitude,
)
from satbudget.subsystems.ports import EarthRadius
from satbudget.units.quantities import magnitude, quantity

_Given: TypeAlias = dict[str, Any]
_SIGMAS = 3
_POINTS_SHOWN = 500


def _spread(port: In, doc: str, optional: bool = False, ideal: str | None = None) -> Row:
    columns: dict[str, In | Word] = {
        "low": port,
        "high": replace(port, doc="without it, `low` is exact", optional=True),
        "distribution": Word("for `random`", ("uniform", "normal"), default="uniform"),
    }
    return Row(columns, doc, optional=optional, ideal=ideal)


class _Range(NamedTuple):
    low: float
    high: float
    normal: bool = False


@model(
    "capsule.footprint",
    {
        "length": Out("km", "along the heading: of the `coverage`, or of the whole grid"),
        "width": Out("km", "across it, likewise"),
        "full_length": Out("km", "between the extreme landings"),
        "full_width": Out("km", "between the extreme landings"),
        "near": Out("km", "downrange at which `length` begins"),
        "median": Out("km", "downrange that half of the landings exceed"),
        "far": Out("km", "downrange at which `length` ends"),
        "longest_flight": Out("s", "of all the entries"),
        "runs": Out("", "entries flown"),
    },
    arrays=False,
    slow=True,
)
def footprint(
    *,
    method: Annotated[
        str, Word("Monte Carlo, or the corners", ("random", "grid"), default="random")
    ],
    altitude: StartAltitude,
    heading: Heading,
    latitude: Latitude,
    diameter: Diameter,
    speed: Annotated[_Given, _spread(SPEED, "at the start")],
    flight_path_angle: Annotated[_Given, _spread(FLIGHT_PATH_ANGLE, "at the start")],
    mass: Annotated[_Given, _spread(In("kg", above=0), "of the capsule")],
    drag_coefficient: Annotated[_Given, _spread(In("", above=0, most=5), "at every speed")],
    lift_coefficient: Annotated[_Given | None, _spread(In("", least=0, most=5), "else 0")] = None,
    bank: Annotated[_Given | None, _spread(In("deg", least=-360, most=360), "else 0")] = None,
    density_error: Annotated[
        _Given | None,
        _spread(
            In("%", above=-100, most=300),
            "at every height; else 0",
            ideal="an exactly standard atmosphere",
        ),
    ] = None,
    samples: Annotated[
        Quantity, In("", "for `random`", least=100, most=200_000, whole=True, default="2000")
    ],
    seed: Annotated[Quantity, In("", "for `random`", least=0, most=2**32, whole=True, default="1")],
    coverage: Annotated[
        Quantity, In("%", "central share, on each axis", least=50, most=100, default="98 %")
    ],
    earth_radius: EarthRadius,
) -> Outputs:
    """The landing footprint, by seeded Monte Carlo or on a worst-case grid.

    Each uncertain input is `{low, high, distribution}`. `random` draws them independently; a normal
    one has its limits at three sigma and is cut there. Length and width lie between percentiles
    (1 and 99 for a coverage of 98 %), so the box holds at least 96 % of the landings. `grid` flies
    every combination of low, middle and high, and four bank angles if they span a full turn; it
    gives an envelope with no probability attached.

    The flight is that of `capsule.entry`, with no wind, and all samples are integrated together,
    each landing to some tens of metres. A sample that does not land is an error, never left out.
    Valid for ballistic coefficients from 1 kg/m^2.

    Source: as for `capsule.entry`; the Dormand-Prince method.
    """
    ranges = [
        _range("speed", speed, "m/s"),
        _range("flight_path_angle", flight_path_angle, "rad"),
        _range("mass", mass, "kg"),
        _range("drag_coefficient", drag_coefficient, ""),
        _range("lift_coefficient", lift_coefficient, ""),
        _range("density_error", density_error, ""),
        _range("bank", bank, "rad"),
    ]
    if method == "grid":
        drawn, tail = _corners(ranges), 0.0
    else:
        drawn = _draw(ranges, int(magnitude(samples)), int(magnitude(seed)))
        tail = (1 - magnitude(coverage)) / 2
    speeds, climbs, masses, drags, lifts, errors, banks = drawn
    # Denser air acts on the flight exactly as a larger area does.
    loading = (1 + errors) * np.pi * magnitude(diameter, "m") ** 2 / 4 / masses
    cause = "the capsule is so light that it drifts down for hours"
    fix = "keep m / (C_d A) above 1 kg/m^2, and leave the parachute out"
    require(bool(np.all(drags * loading <= 1)), cause, fix)
    lifts = lifts * loading
    place = (magnitude(altitude, "m"), magnitude(latitude, "rad"), 0, magnitude(heading, "rad"))
    landings = land_all(
        Start(*place, speeds, climbs),
        Vehicle(drags * loading, lifts * np.cos(banks), lifts * np.sin(banks)),
        World(magnitude(earth_radius, "m")),
    )
    lost = np.count_nonzero(~landings.landed)
    require(not lost, f"{lost} of {speeds.size} entries skip out or stay aloft", STEEPEN)

    near, median, far = np.quantile(landings.downrange_m, [tail, 0.5, 1 - tail])
    left, right = np.quantile(landings.crossrange_m, [tail, 1 - tail])
    return {
        "length": quantity(far - near, "m"),
        "width": quantity(right - left, "m"),
        "full_length": quantity(np.ptp(landings.downrange_m), "m"),
        "full_width": quantity(np.ptp(landings.crossrange_m), "m"),
        "near": quantity(near, "m"),
        "median": quantity(median, "m"),
        "far": quantity(far, "m"),
        "longest_flight": quantity(landings.time_s.max(), "s"),
        "runs": speeds.size,
        "landings": lambda: _plot(landings, method),
    }


def _range(name: str, given: _Given | None, unit: str) -> _Range:
    if given is None:
        return _Range(0.0, 0.0)
    low = magnitude(given["low"], unit)
    high = low if given["high"] is None else magnitude(given["high"], unit)
    require(low <= high, f"{name}: `low` is above `high`", "swap them")
    return _Range(low, high, given["distribution"] == "normal")


def _corners(ranges: list[_Range]) -> Floats:
    levels = [np.unique(np.linspace(each.low, each.high, 3)) for each in ranges]
    bank = ranges[-1]
    # Lift up, down and to either side are the extremes, wherever in the range they lie.
    quarters = np.arange(-4, 5) * np.pi / 2
    inside = quarters[(quarters >= bank.low) & (quarters <= bank.high)]
    turns = np.concatenate([levels[-1], inside]) / (2 * np.pi)
    levels[-1] = 2 * np.pi * np.unique(np.round(turns, 9) % 1)
    return np.array(np.meshgrid(*levels, indexing="ij")).reshape(len(ranges), -1)


def _draw(ranges: list[_Range], count: int, seed: int) -> Floats:
    from scipy.special import ndtr, ndtri

    shares = np.random.default_rng(seed).random((count, len(ranges))).T
    cut = ndtr(-_SIGMAS)
    normal = 0.5 + ndtri(cut + shares * (1 - 2 * cut)) / (2 * _SIGMAS)
    return np.array(
        [
            each.low + (each.high - each.low) * (normal if each.normal else shares)[row]
            for row, each in enumerate(ranges)
        ]
    )


def _plot(landings: Landings, method: str) -> Plot:
    along_m, across_m = landings.downrange_m, landings.crossrange_m
    extremes = [along_m.argmin(), along_m.argmax(), across_m.argmin(), across_m.argmax()]
    shown = np.union1d(np.random.default_rng(0).permutation(along_m.size)[:_POINTS_SHOWN], extremes)
    return Plot(
        f"Landing points ({method}, {shown.size} of {along_m.size})",
        "Downrange",
        quantity(along_m[shown] / 1e3, "km"),
        "Crossrange",
        {"landing": quantity(across_m[shown] / 1e3, "km")},
        scatter=True,
    )
