import numpy as np
import pytest

from satbudget.astro.orbits import speed_m_s
from satbudget.errors import Fault
from satbudget.subsystems.environment.density import density
from satbudget.subsystems.orbit.decay import lifetime
from satbudget.subsystems.orbit.low_thrust import aerobraking, lowest_altitude, stepped_descent
from satbudget.units.quantities import quantity

# Over the poles the air's own motion adds only 0.1 % to the drag, so still air is a fair check.
SKY = {"inclination": "90 deg", "f107": "150 sfu"}
CRAFT = SKY | {"area": "0.02 m^2", "drag_coefficient": 2.8}
FALL = CRAFT | {"altitude": "300 km", "final_altitude": "250 km", "mass": "10 kg"}
PLAN = FALL | {"step": "10 km", "dwell": "61 day", "thrust": "1 mN", "total_impulse": "9500 N*s"}


def drag_n(altitude):
    return density(altitude=altitude, **SKY)["dynamic_pressure"].m_as("Pa") * 2.8 * 0.02


def test_at_the_lowest_altitude_drag_equals_the_mean_thrust():
    out = lowest_altitude(**CRAFT, thrust="1 mN", duty_limit=quantity([2, 15, 100], "%"))
    assert drag_n(out["altitude"]) == pytest.approx([2e-5, 1.5e-4, 1e-3], rel=0.005)


def test_with_no_power_to_spare_no_altitude_is_held():
    assert lowest_altitude(**CRAFT, thrust="1 mN", duty_limit=0)["altitude"].m_as("km") == 1e6


def test_a_descent_costs_the_drag_of_each_level_for_its_time():
    drags = drag_n(quantity([300, 280, 260, 250], "km"))
    out = stepped_descent(**PLAN | {"step": "20 km"})
    assert out["levels"].m == out["levels_held"].m == 4
    assert out["impulse"].m_as("N*s") == pytest.approx(drags.sum() * 61 * 86400, rel=0.005)
    assert out["peak_duty"].m_as("") == pytest.approx(drags[-1] / 1e-3, rel=0.005)
    coast = aerobraking(**FALL)["time"].m_as("day")
    assert out["duration"].m_as("day") == pytest.approx(4 * 61 + coast)


def test_a_descent_ends_where_impulse_or_duty_runs_out():
    first, second, third = drag_n(quantity([300, 290, 280], "km"))
    impulse = quantity((first + second / 2) * 61 * 86400, "N*s")
    dry = stepped_descent(**PLAN | {"total_impulse": impulse})
    assert dry["time_held"].m_as("day") == pytest.approx(91.5, rel=0.005)
    assert dry["levels_held"].m == 1
    assert dry["impulse_margin"].m < 0
    weak = stepped_descent(**PLAN, duty_limit=(second + third) / 2 / 1e-3)
    assert weak["time_held"].m_as("day") == pytest.approx(122)


def test_aerobraking_agrees_with_the_decay_integrator():
    given = {key: value for key, value in FALL.items() if key != "final_altitude"}
    expected = lifetime(**given, end_altitude="250 km")["lifetime"].m_as("day")
    assert aerobraking(**FALL)["time"].m_as("day") == pytest.approx(expected, rel=1e-3)


def test_a_spiral_without_drag_costs_the_difference_of_the_circular_speeds():
    out = aerobraking(**FALL | {"area": "1e-12 m^2"}, retro_thrust="1 mN")
    assert out["impulse"].m_as("N*s") == pytest.approx(
        10 * np.diff(speed_m_s(np.array([6678137, 6628137.0])))[0]
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"final_altitude": "310 km"}, "above altitude"),
        ({"step": "1 mm"}, "over 1000 levels"),
        ({"f107": None}, "solar activity is missing"),
    ],
)
def test_a_descent_that_makes_no_sense_is_refused(change, message):
    with pytest.raises(Fault, match=message):
        stepped_descent(**PLAN | change)
