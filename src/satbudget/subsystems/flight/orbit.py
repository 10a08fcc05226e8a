"""The mission's `orbit` section: its keys, what follows from them, and the planes to fly."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Annotated, Any

import numpy as np

from satbudget.astro import orbits, track
from satbudget.astro import tle as two_line
from satbudget.astro.constants import EARTH_RADIUS, EARTH_RADIUS_M
from satbudget.astro.epochs import days_since_j2000
from satbudget.astro.sun import raan_at_local_time_rad
from satbudget.astro.track import MeanOrbit
from satbudget.errors import Fault
from satbudget.modelling.model import Outputs, Quantity, model, require
from satbudget.modelling.ports import File, In, Out, Word
from satbudget.subsystems.arguments import given_together
from satbudget.subsystems.orbit.geometry import node_rad, read_tle
from satbudget.subsystems.ports import ALTITUDE, INCLINATION, LOCAL_TIME, MEAN_ALTITUDE, RAAN
from satbudget.units.quantities import magnitude, quantity

LONGEST_LIFE_YEARS = 30
_LOWEST_PERIGEE_M = 100e3

_ANGLE = In("deg", "at launch; 0 if left out", least=-360, most=360)
_FORMS = "give altitude with inclination or local_time, or tle, or tle_file, or longitude"


def _if_apsides(formula: str) -> Callable[[Mapping[str, Any], str], str]:
    return lambda given, _: formula if "perigee" in given else ""


@model(
    "flight.orbit",
    {
        "altitude": Out(
            "km",
            "semi-major axis less the equatorial radius",
            formula_for=_if_apsides("(perigee + apogee) / 2"),
        ),
        "inclination": Out("deg", "of the orbit"),
        "eccentricity": Out(
            "",
            "of the orbit",
            formula_for=_if_apsides("(apogee - perigee) / (apogee + perigee + 2 * 6378.137 km)"),
        ),
        "perigee": Out(
            "km", "lowest altitude", formula="altitude - eccentricity * (6378.137 km + altitude)"
        ),
        "apogee": Out(
            "km", "highest altitude", formula="altitude + eccentricity * (6378.137 km + altitude)"
        ),
        "period": Out(
            "min",
            "of one revolution",
            formula="2 * pi * sqrt((6378.137 km + altitude)^3 / 398600.4418 km^3/s^2)",
        ),
    },
    partial=("launch", "life"),
)
def orbit(
    *,
    altitude: Annotated[Quantity | None, MEAN_ALTITUDE] = None,
    inclination: Annotated[Quantity | None, INCLINATION] = None,
    eccentricity: Annotated[Quantity | None, In("", "0 if left out", least=0, below=1)] = None,
    perigee: Annotated[Quantity | None, ALTITUDE] = None,
    apogee: Annotated[Quantity | None, ALTITUDE] = None,
    raan: Annotated[Quantity | None, RAAN] = None,
    local_time: Annotated[Quantity | None, LOCAL_TIME] = None,
    argument_of_perigee: Annotated[Quantity | None, _ANGLE] = None,
    true_anomaly: Annotated[Quantity | None, _ANGLE] = None,
    tle: Annotated[str | None, Word("instead of elements: the lines of a TLE")] = None,
    tle_file: Annotated[Path | None, File("instead of elements: a file with one TLE")] = None,
    longitude: Annotated[
        Quantity | None, In("deg", "instead of elements: geostationary here", least=-180, most=360)
    ] = None,
    launch: Annotated[str | None, Word("the date, in UTC; a TLE's epoch if left out")] = None,
    life: Annotated[
        Quantity | None, In("yr", "from launch", above=0, most=LONGEST_LIFE_YEARS)
    ] = None,
) -> Outputs:
    """The size, shape and inclination of the mission's orbit, however it is given.

    With `local_time` and no inclination, the orbit is sun-synchronous: J2 turns its node once a
    year. `perigee` and `apogee` may stand for `altitude` and `eccentricity`. A TLE gives its mean
    elements.

    Source: Kepler's third law, and the secular rates of `orbit.j2`.
    """
    given_together(perigee=perigee, apogee=apogee)
    if perigee is not None and apogee is not None:
        if altitude is not None or eccentricity is not None:
            fix = "keep perigee and apogee, or altitude and eccentricity"
            raise Fault("the orbit is given twice", fix)
        require(apogee >= perigee, "the apogee is below the perigee", "swap the two")
        altitude = (perigee + apogee) / 2
        eccentricity = (apogee - altitude) / (EARTH_RADIUS + altitude)
    angles = (raan, local_time, argument_of_perigee, true_anomaly)
    has_elements = any(e is not None for e in (altitude, inclination, eccentricity, *angles))
    forms = [has_elements, tle is not None, tle_file is not None, longitude is not None]
    if sum(forms) != 1:
        raise Fault("the orbit is given twice" if any(forms) else "the orbit is missing", _FORMS)
    if launch is not None:
        days_since_j2000(launch)
    if has_elements:
        if raan is not None and local_time is not None:
            raise Fault("the node is given twice", "keep raan or local_time")
        axis_m, shape, tilt_rad = _from_elements(altitude, eccentricity, inclination, local_time)
    elif longitude is not None:
        axis_m, shape, tilt_rad = track.GEOSTATIONARY_RADIUS_M, 0.0, 0.0
    else:
        axis_m, shape, tilt_rad = track.orbit_from_tle(0.0, read_tle(tle, tle_file))[1:4]
    perigee_m, apogee_m = (axis_m * (1 + side * shape) - EARTH_RADIUS_M for side in (-1, 1))
    cause = "the perigee is below 100 km, inside the atmosphere"
    require(perigee_m >= _LOWEST_PERIGEE_M, cause, "raise altitude or lower eccentricity")
    return {
        "altitude": quantity(axis_m - EARTH_RADIUS_M, "m"),
        "inclination": quantity(tilt_rad, "rad"),
        "eccentricity": shape,
        "perigee": quantity(perigee_m, "m"),
        "apogee": quantity(apogee_m, "m"),
        "period": quantity(orbits.period_s(axis_m), "s"),
    }


def _from_elements(
    altitude: Quantity | None,
    eccentricity: Quantity | None,
    inclination: Quantity | None,
    local_time: Quantity | None,
) -> tuple[Any, Any, Any]:
    """Return the semi-major axis in m, the eccentricity and the inclination in rad."""
    if altitude is None:
        raise Fault("the altitude is missing", _FORMS)
    axis_m = EARTH_RADIUS_M + magnitude(altitude, "m")
    shape = 0.0 if eccentricity is None else magnitude(eccentricity)
    if inclination is not None:
        return axis_m, shape, magnitude(inclination, "rad")
    if local_time is None:
        raise Fault("the inclination is missing", "add it, or local_time if sun-synchronous")
    tilt_rad = orbits.sun_synchronous_inclination_rad(axis_m, shape)
    require(np.isfinite(tilt_rad), "no orbit this high is sun-synchronous", "give inclination")
    return axis_m, shape, tilt_rad


def planes(given: Mapping[str, Any]) -> tuple[MeanOrbit, ...]:
    """Return the orbit, or several with their nodes spread out if the node is not known.

    `given` holds the inputs of `flight.orbit`, with its outputs for the elements left out.
    """
    launch, life_s = given["launch"], magnitude(given["life"], "s")
    if given["tle"] is not None or given["tle_file"] is not None:
        record = read_tle(given["tle"], given["tle_file"])
        epoch = two_line.epoch_days(record)
        found = track.orbit_from_tle(epoch if launch is None else days_since_j2000(launch), record)
        is_fresh = abs(found.start_days - epoch) <= two_line.REACH_DAYS
        return (found,) if is_fresh else _all_round(found, life_s)
    start = days_since_j2000(launch)
    if given["longitude"] is not None:
        return (track.geostationary_orbit(start, magnitude(given["longitude"], "rad")),)
    has_node = given["raan"] is not None or given["local_time"] is not None
    inclination, perigee, anomaly = (
        0.0 if given[name] is None else magnitude(given[name], "rad")
        for name in ("inclination", "argument_of_perigee", "true_anomaly")
    )
    elements = orbits.Elements(
        EARTH_RADIUS_M + magnitude(given["altitude"], "m"),
        magnitude(given["eccentricity"]),
        inclination,
        node_rad(given["raan"], given["local_time"], start) if has_node else 0.0,
        perigee,
        anomaly,
    )
    found = track.orbit_from_elements(start, elements)
    return (found,) if has_node else _all_round(found, life_s)


def _all_round(found: MeanOrbit, life_s: float) -> tuple[MeanOrbit, ...]:
    """Return the orbit with its node at eight local times, from midnight.

    Four are enough for a plane that turns right round against the Sun during the life.
    """
    turn_rad = abs(found.rates.raan_rad_s - orbits.SUN_RATE_RAD_S) * life_s
    hours = range(0, 24, 6 if turn_rad > 2 * np.pi else 3)
    nodes = (float(raan_at_local_time_rad(hour, found.start_days)) for hour in hours)
    return tuple(found._replace(raan_rad=node) for node in nodes)
