import pytest

from satbudget.astro.orbits import mean_motion_rad_s
from satbudget.errors import Fault
from satbudget.subsystems.orbit.decay import lifetime
from satbudget.subsystems.orbit.station_keeping import apoapsis_burns

CRAFT = {"altitude": "300 km", "inclination": "51.6 deg", "f107": "150 sfu", "mass": "10 kg"}
CRAFT |= {"area": "0.02 m^2", "drag_coefficient": 2.8}
HOLD = CRAFT | {"thrust": "1 mN", "total_impulse": "9500 N*s", "burn_time": "600 s"}
HOLD |= {"duration": "30 day"}


def test_holding_spends_what_drag_takes_and_keeps_within_one_burn():
    out = apoapsis_burns(**HOLD)
    motion = mean_motion_rad_s(6678137)
    drag_n = 10 * lifetime(**CRAFT)["decay_rate"].m_as("m/s") * motion / 2
    # J2 keeps the craft 0.8 km below its mean semi-major axis, where the air is 2 % denser.
    assert out["impulse"].m_as("N*s") == pytest.approx(1.02 * drag_n * 30 * 86400, rel=0.01)
    assert out["impulse"].m_as("N*s") == pytest.approx(0.6 * out["burns"].m)
    one_burn_m = 2 * 1e-4 * 600 / motion
    assert (out["mean_highest"] - out["mean_lowest"]).m_as("m") < 2 * one_burn_m


def test_burns_at_apoapsis_round_the_orbit():
    out = apoapsis_burns(**HOLD, eccentricity=0.002, argument_of_perigee="90 deg")
    assert out["max_eccentricity"].m == pytest.approx(0.002)
    assert out["band"].m_as("km") == pytest.approx(2 * 6678 * 0.002, rel=0.02)
    assert out["shape"].lines["mean"][-1].m < 1e-4


def test_burning_at_every_apoapsis_climbs_when_thrust_beats_drag():
    out = apoapsis_burns(**HOLD | {"area": "1e-9 m^2"}, strategy="always")
    speeds = [(3.986004418e14 / (6378137 + h)) ** 0.5 for h in (300e3, out["mean_highest"].m * 1e3)]
    assert out["impulse"].m_as("N*s") / 10 == pytest.approx(speeds[0] - speeds[1], rel=1e-3)


def test_with_an_empty_tank_the_orbit_comes_down_in_its_natural_lifetime():
    out = apoapsis_burns(**HOLD | {"total_impulse": "0 N*s", "duration": "1 yr"})
    # The lower radius under J2 and the eccentricity from J3 both add a little drag.
    assert 0.93 < out["time_flown"] / lifetime(**CRAFT)["lifetime"] < 1
    assert out["excursion"].m_as("km") >= 180


def test_a_tank_that_runs_dry_fails_a_check_of_the_impulse():
    out = apoapsis_burns(**HOLD | {"total_impulse": "10 N*s"})
    assert out["impulse"].m_as("N*s") > 10
    assert out["mean_lowest"].m_as("km") < 290


def test_a_sail_that_falls_within_one_orbit_gives_figures_that_fail():
    out = apoapsis_burns(**HOLD | {"area": "1e4 m^2"})
    assert out["time_flown"].m_as("h") < 1
    assert out["mean_lowest"].m_as("km") == pytest.approx(120)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"burn_time": "2 h"}, "outlasts the orbit"),
        ({"thrust": "1 N"}, "over 5 m/s"),
        ({"eccentricity": 0.1}, "outside the valid range"),
        ({"duration": "100 yr"}, "outside the valid range"),
    ],
)
def test_orbits_outside_the_theory_are_refused(change, message):
    with pytest.raises(Fault, match=message):
        apoapsis_burns(**HOLD | change)
