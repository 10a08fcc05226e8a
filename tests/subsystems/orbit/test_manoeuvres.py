import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.orbit.manoeuvres import (
    apse_rotation,
    hohmann,
    phasing,
    plane_change,
    spiral,
)
from satbudget.units.quantities import quantity

MU, RADIUS = 398600.4418, 6378.137
SPEED_500 = np.sqrt(MU / (RADIUS + 500))


def test_the_climb_to_geostationary_height_follows_the_closed_form():
    out = hohmann(altitude="500 km", final_altitude="35786 km")
    ratio = (RADIUS + 35786) / (RADIUS + 500)
    first = SPEED_500 * (np.sqrt(2 * ratio / (1 + ratio)) - 1)
    second = SPEED_500 / np.sqrt(ratio) * (1 - np.sqrt(2 / (1 + ratio)))
    assert out["first_burn"].m_as("km/s") == pytest.approx(first)
    assert out["delta_v"].m_as("km/s") == pytest.approx(first + second)
    assert out["time"].m_as("s") == pytest.approx(np.pi * np.sqrt((RADIUS + 18143) ** 3 / MU))


def test_a_transfer_orbit_needs_only_the_second_burn():
    whole = hohmann(altitude="500 km", final_altitude="35786 km")
    rest = hohmann(altitude="500 km", apogee_altitude="35786 km", final_altitude="35786 km")
    assert rest["delta_v"].m == pytest.approx(whole["second_burn"].m)


def test_sixty_degrees_cost_the_whole_orbital_speed():
    out = plane_change(altitude="500 km", inclination="10 deg", final_inclination="70 deg")
    assert out["delta_v"].m_as("km/s") == pytest.approx(SPEED_500)
    assert np.sin(out["argument_of_latitude"].m_as("rad")) == pytest.approx(0, abs=1e-12)


def test_a_polar_orbit_moves_its_node_over_the_pole():
    out = plane_change(
        altitude="500 km", inclination="90 deg", raan_change=quantity([3, -8], "deg")
    )
    assert out["angle"].m_as("deg") == pytest.approx([3, 8])
    assert out["argument_of_latitude"].m_as("deg") % 180 == pytest.approx(90)


def test_turning_the_apsides_of_one_shape_follows_the_closed_form():
    degrees = np.array([0, 1, 40, -40, 180, 300, 360])
    out = apse_rotation(
        altitude="500 km", apogee_altitude="9000 km", rotation=quantity(degrees, "deg")
    )
    eccentricity = 8500 / (2 * RADIUS + 9500)
    scale = 2 * eccentricity * np.sqrt(MU / ((RADIUS + 500) * (1 + eccentricity)))
    expected = scale * np.abs(np.sin(np.radians(degrees) / 2))
    assert out["delta_v"].m_as("km/s") == pytest.approx(expected, abs=1e-9)


def test_orbits_that_only_touch_are_joined_by_a_tangential_burn():
    circle = {"altitude": "500 km", "apogee_altitude": "500 km"}
    out = apse_rotation(**circle, final_apogee_altitude="900 km", rotation="25 deg")
    first = hohmann(altitude="500 km", final_altitude="900 km")["first_burn"]
    assert out["delta_v"].m == pytest.approx(first.m)


def test_slow_phasing_follows_the_linear_drift():
    out = phasing(altitude="500 km", phase_angle=quantity([10, -10], "deg"), revolutions=100)
    # Linear in the angle a revolution, which is 3e-4 of a turn.
    assert out["delta_v"].m_as("km/s") == pytest.approx(2 / 3 * SPEED_500 / 3600, rel=5e-4)
    assert list(out["lowest_altitude"].m < 499) == [True, False]


def test_a_spiral_costs_the_difference_of_speeds_and_half_pi_for_a_turn():
    climb = spiral(altitude="500 km", final_altitude="900 km", acceleration="1e-4 m/s^2")
    expected = SPEED_500 - np.sqrt(MU / (RADIUS + 900))
    assert climb["delta_v"].m_as("km/s") == pytest.approx(expected)
    assert climb["time"].m_as("s") == pytest.approx(expected * 1e7)
    turn = spiral(altitude="500 km", final_altitude="500 km", plane_change="0.001 rad")
    assert turn["delta_v"].m_as("m/s") == pytest.approx(np.pi / 2 * SPEED_500)


@pytest.mark.parametrize(
    ("model", "given", "message"),
    [
        (hohmann, {"apogee_altitude": "400 km", "final_altitude": "1 km"}, "below its perigee"),
        (plane_change, {"inclination": "50 deg"}, "final plane is missing"),
        (phasing, {"phase_angle": "30 deg"}, "dips below the floor"),
        (phasing, {"phase_angle": "350 deg"}, "dips below the floor"),
        (
            apse_rotation,
            {
                "apogee_altitude": "600 km",
                "final_altitude": "700 km",
                "final_apogee_altitude": "800 km",
                "rotation": "9 deg",
            },
            "do not cross",
        ),
    ],
)
def test_bad_input_is_refused(model, given, message):
    with pytest.raises(Fault, match=message):
        model(altitude="500 km", **given)
