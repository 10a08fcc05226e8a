import numpy as np
import pytest

from satbudget.astro.orbits import Elements, orbit_normal, state_from_elements
from satbudget.errors import Fault
from satbudget.subsystems.orbit.capture import home_capture, node_capture
from satbudget.subsystems.orbit.manoeuvres import apse_rotation, hohmann, phasing
from satbudget.units.quantities import quantity

MU, RADIUS = 3.986004418e14, 6378137.0
PLAN = {
    "altitude": "500 km",
    "inclination": "97 deg",
    "raan": "270 deg",
    "release_altitude": "150 km",
    "phase_angle": "0 deg",
}
ROUND_TRIP = 2 * hohmann(altitude="500 km", final_altitude="150 km")["delta_v"].m


def target(**changes):
    return {"altitude": "500 km", "inclination": "97 deg", "raan": "270 deg"} | changes


@pytest.mark.parametrize("capture", [home_capture, node_capture])
def test_a_target_in_the_parking_orbit_costs_phasing_and_the_round_trip(capture):
    out = capture(**PLAN | {"phase_angle": "10 deg"}, revolutions=5, targets=[target()])
    wait = phasing(altitude="500 km", phase_angle="-10 deg", revolutions=5)
    assert out["total"].m == pytest.approx(ROUND_TRIP + wait["delta_v"].m)
    assert out["highest_altitude"].m == pytest.approx(wait["highest_altitude"].m)
    assert out["fastest_closing"].m == pytest.approx(0, abs=1e-6)


def test_the_plane_change_that_node_capture_saves_is_left_as_closing_speed():
    targets = [target(inclination="107 deg")]
    home, node = home_capture(**PLAN, targets=targets), node_capture(**PLAN, targets=targets)
    turn = 2 * np.sqrt(MU / (RADIUS + 500e3)) * np.sin(np.radians(5))
    assert node["total"].m == pytest.approx(ROUND_TRIP)
    assert node["closing_speed"]["1"].m == pytest.approx(turn)
    assert home["total"].m == pytest.approx(ROUND_TRIP + 2 * turn)
    assert home["closing_speed"]["1"].m == 0


def test_home_capture_turns_the_apsides_onto_the_targets():
    ellipse = {"altitude": "500 km", "apogee_altitude": "900 km"}
    targets = [target(**ellipse, inclination="99 deg", argument_of_perigee="70 deg")]
    out = home_capture(**PLAN, argument_of_perigee="20 deg", targets=targets)
    expected = apse_rotation(**ellipse, rotation="50 deg")["delta_v"]
    assert out["apse_rotation"]["1"].m == pytest.approx(expected.m)


def test_closing_speed_is_that_found_by_following_the_target_to_the_parking_plane():
    angles = np.radians([60, 300, 40])
    anomalies = np.linspace(0, 2 * np.pi, 100_001)
    axis = RADIUS + 2000e3
    position, velocity = state_from_elements(Elements(axis, 1400e3 / axis, *angles, anomalies))
    normal = orbit_normal(*np.radians([97, 270]))
    radius = np.linalg.norm(position, axis=-1)
    crossings = np.flatnonzero(np.diff(np.sign(position @ normal)))
    lower = crossings[np.argmin(radius[crossings])]
    chaser = np.cross(normal, position[lower]) * np.sqrt(MU / radius[lower] ** 3)

    orbit = {"altitude": "600 km", "apogee_altitude": "3400 km", "argument_of_perigee": "40 deg"}
    out = node_capture(**PLAN, targets=[target(**orbit, inclination="60 deg", raan="300 deg")])
    # Both are good to the step of the search, 6e-5 rad.
    expected = np.linalg.norm(velocity[lower] - chaser)
    assert out["fastest_closing"].m == pytest.approx(expected, rel=1e-4)
    assert out["highest_altitude"].m_as("m") + RADIUS == pytest.approx(radius[lower], rel=1e-4)


def test_the_cheapest_are_selected_sample_by_sample():
    targets = {
        "high": target(altitude="800 km", raan="290 deg"),
        "moving": target(altitude=quantity([550, 900], "km"), raan="271 deg"),
        "low": target(altitude="600 km", raan="272 deg"),
    }
    out = node_capture(**PLAN, targets=targets, select=2)
    ranks = {name: list(rank.m) for name, rank in out["rank"].items()}
    assert ranks == {"high": [3, 2], "moving": [1, 3], "low": [2, 1]}
    cost = {name: each.m for name, each in out["delta_v"].items()}
    assert out["total"].m == pytest.approx(cost["low"] + [cost["moving"][0], cost["high"][1]])
    assert out["highest_altitude"].m == pytest.approx([600, 800])
    assert list(out["fastest_closing"].m > 2000) == [False, True]


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"targets": [target()], "select": 2}, "more than there are targets"),
        ({"targets": {"a": target(altitude="140 km")}}, "targets.a: its perigee lies below"),
        ({"targets": {"a": target(apogee_altitude="400 km")}}, "targets.a: an apogee lies below"),
    ],
)
def test_bad_input_is_refused(given, message):
    with pytest.raises(Fault, match=message):
        home_capture(**PLAN, **given)
