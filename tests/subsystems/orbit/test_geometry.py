import numpy as np
import pytest
from sgp4.api import WGS84, Satrec

from satbudget.errors import Fault
from satbudget.subsystems.orbit.geometry import (
    beta_history,
    circular,
    eclipse,
    elliptic,
    j2,
    sun_synchronous,
)
from satbudget.units.quantities import quantity

H2Z = {"altitude": "500 km", "inclination": "97.4065 deg", "epoch": "2023-04-23"}


def test_a_geostationary_orbit_takes_a_sidereal_day():
    out = circular(altitude="35786.03 km")
    assert out["period"].m_as("s") == pytest.approx(86164.09, abs=0.05)
    assert out["speed"].m_as("km/s") == pytest.approx(3.0747, abs=5e-5)


def test_an_ellipse_keeps_its_angular_momentum_and_energy():
    out = elliptic(perigee_altitude="250 km", apogee_altitude="35786 km")
    fast, slow = out["perigee_speed"].m_as("km/s"), out["apogee_speed"].m_as("km/s")
    assert fast * 6628.137 == pytest.approx(slow * 42164.137)
    assert (fast**2 - slow**2) / 2 == pytest.approx(398600.4418 * (1 / 6628.137 - 1 / 42164.137))
    assert out["eccentricity"].m == pytest.approx((fast - slow) / (fast + slow))


@pytest.mark.parametrize(
    ("altitude", "eccentricity", "degrees"), [(400, 0, 51.6), (3000, 0.2, 110)]
)
def test_drift_matches_sgp4(altitude, eccentricity, degrees):
    record = Satrec()
    motion = np.sqrt(398600.4418 / (6378.137 + altitude) ** 3) * 60
    record.sgp4init(
        WGS84, "i", 1, 25000, 0, 0, 0, eccentricity, 0, np.radians(degrees), 0, motion, 0
    )
    mean_altitude = quantity((record.a - 1) * 6378.137, "km")
    out = j2(altitude=mean_altitude, eccentricity=eccentricity, inclination=f"{degrees} deg")
    # SGP4 adds terms in J2 squared and J4.
    assert out["node_drift"].m_as("rad/min") == pytest.approx(record.nodedot, rel=0.003)
    assert out["perigee_drift"].m_as("rad/min") == pytest.approx(record.argpdot, rel=0.005)
    nodal_period = 2 * np.pi / (record.mdot + record.argpdot)
    assert out["nodal_period"].m_as("min") == pytest.approx(nodal_period, rel=1e-5)


def test_a_sun_synchronous_orbit_keeps_its_local_time():
    altitude = quantity([500, 800], "km")
    inclination = sun_synchronous(altitude=altitude)["inclination"]
    assert inclination.m_as("deg")[0] == pytest.approx(97.4065, abs=0.01)  # the H2Z tug, Table 6.3
    out = j2(altitude=altitude, inclination=inclination)
    assert out["local_time_drift"].m_as("min/day") == pytest.approx(0, abs=1e-9)
    # The Earth turns under such a plane once in a solar day.
    assert out["track_shift"].m_as("deg") == pytest.approx(out["nodal_period"].m_as("min") / 4)


def test_eclipse_shrinks_from_the_earths_angular_size_to_nothing():
    angular_radius = np.degrees(np.arcsin(6378.137 / 6528.137))
    out = eclipse(altitude="150 km", beta=quantity([0, angular_radius + 0.01, -90], "deg"))
    assert out["fraction"].m_as("%") == pytest.approx([angular_radius / 1.8, 0, 0])
    assert out["fraction"].m_as("%")[0] == pytest.approx(43, abs=0.5)  # DelFFi Delta, 4.7.1


def test_geostationary_eclipses_come_in_two_seasons():
    out = beta_history(altitude="35786 km", inclination="0 deg", raan="0 deg", epoch="2030-01-01")
    assert out["highest"].m_as("deg") == pytest.approx(23.44, abs=0.01)  # the obliquity
    assert out["lowest"].m_as("deg") == pytest.approx(-23.44, abs=0.01)
    assert out["nearest"].m == 0
    half_angle = np.arcsin(6378.137 / 42164.137)
    assert out["longest_eclipse"].m_as("min") == pytest.approx(
        1436.07 * half_angle / np.pi, abs=0.01
    )
    season_share = 2 / np.pi * np.arcsin(np.sin(half_angle) / np.sin(np.radians(23.44)))
    assert out["eclipses"].m == pytest.approx(366.24 * season_share, abs=1.5)  # whole eclipses


def test_a_sun_synchronous_beta_angle_stays_in_a_narrow_band():
    out = beta_history(**H2Z, raan="270.92 deg")
    assert out["lowest"].m_as("deg") == pytest.approx(-61.2, abs=0.1)  # a separate computation
    assert out["highest"].m_as("deg") == pytest.approx(-47.3, abs=0.1)
    assert out["nearest"] == -out["highest"]
    assert out["sunlit_share"].m_as("%") == pytest.approx(73.89, abs=0.05)


def test_a_dusk_node_faces_the_sun():
    out = beta_history(**H2Z, local_time="18 h")
    assert out["lowest"].m_as("deg") == pytest.approx(90 - 23.44 - 7.41, abs=0.3)  # at a solstice
    assert out["shortest_eclipse"].m == 0


def test_a_nearly_circular_orbit_has_the_eclipses_of_a_circular_one():
    exact, near = (beta_history(**H2Z, local_time="17 h", eccentricity=e) for e in (0, 1e-7))
    for name in ("longest_eclipse", "sunlit_share", "eclipses"):
        assert near[name].m == pytest.approx(exact[name].m, rel=1e-5)


@pytest.mark.parametrize(
    ("model", "given", "message"),
    [
        (sun_synchronous, {"altitude": "6000 km"}, "no orbit this high"),
        (sun_synchronous, {"altitude": "500 km", "eccentricity": 0.1}, "inside the Earth"),
        (elliptic, {"perigee_altitude": "2 km", "apogee_altitude": "1 km"}, "below the perigee"),
        (beta_history, H2Z | {"raan": "0 deg", "local_time": "6 h"}, "one of: raan, local_time"),
    ],
)
def test_inputs_outside_the_models_are_refused(model, given, message):
    with pytest.raises(Fault, match=message):
        model(**given)
