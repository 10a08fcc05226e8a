import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.adcs.dual_spin import dual_spin, rotor

CRAFT = {
    "inertia": ["0.03 kg*m^2", "0.03 kg*m^2", "0.01 kg*m^2"],
    "rotor_inertia": "0.001 kg*m^2",
    "rotor_rate": "50 rad/s",
    "ramp": "50 s",
    "duration": "1 min",
}
WHEELS = {"bandwidth": "2 rad/s", "max_torque": "10 mNm", "max_momentum": "0.1 N*m*s"}


def test_the_casting_drum_of_the_wax_paper():
    drum = {"mass": "1 kg", "inner_radius": "45 mm", "outer_radius": "50 mm", "rate": "500 rpm"}
    out = rotor(**drum, ramp="300 ms", body_inertia="0.022625 kg*m^2")
    assert out["inertia"].m_as("kg*m^2") == pytest.approx(2.3e-3, abs=5e-5)
    assert out["torque"].m_as("N*m") == pytest.approx(2.2625e-3 * 500 * np.pi / 30 / 0.3)
    assert out["counter_spin"].m_as("rpm") == pytest.approx(50)


def test_a_slow_ramp_gives_the_step_response_of_the_loop():
    out = dual_spin(**CRAFT, wheels=WHEELS)
    overshoot = np.exp(-np.pi * 0.7 / np.sqrt(1 - 0.7**2))
    steady = 0.001 / (0.01 * 2**2)
    # The law is linear in the quaternion, not the angle, which matters at 1e-4.
    assert out["pointing_error"].m_as("rad") == pytest.approx(steady * (1 + overshoot), rel=2e-4)
    assert out["wheel_momentum"].m_as("N*m*s") == pytest.approx(0.05, rel=0.01)
    assert out["final_error"].m_as("deg") < 1e-6


def test_a_free_body_turns_back_by_the_ratio_of_the_inertias():
    by_name = {"z": "0.01 kg*m^2", "x": "0.03 kg*m^2", "y": "0.03 kg*m^2"}
    out = dual_spin(**CRAFT | {"rotor_rate": "0.1 rad/s", "inertia": by_name})
    assert out["peak_rate"].m_as("rad/s") == pytest.approx(0.01)
    assert out["final_error"].m_as("rad") == pytest.approx(0.01 * 110)


def test_a_wheel_that_fills_up_is_asked_for_more_than_it_holds():
    out = dual_spin(**CRAFT, wheels=WHEELS | {"max_momentum": "0.049 N*m*s"})
    assert out["completed"] == 1
    assert out["wheel_momentum"].m_as("N*m*s") >= 0.05  # the rotor's own momentum


def test_wheels_that_are_too_small_lose_the_attitude():
    out = dual_spin(**CRAFT | {"duration": "1 day"}, wheels=WHEELS | {"max_momentum": "0.02 N*m*s"})
    assert (out["completed"], out["pointing_error"].m_as("deg")) == (0, 180)
    assert out["peak_rate"].m_as("rad/s") >= (0.05 - 0.02) / 0.01


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"inertia": ["1 kg*m^2", "1 kg*m^2", "3 kg*m^2"]}, "no body has these moments"),
        ({"rotor_inertia": "0.01 kg*m^2"}, "as much inertia as the whole craft"),
        ({"disturbance": dict.fromkeys("xzq", "0 N*m")}, "has the keys x, z, q"),
        ({"ramp": "1 us"}, "outside the valid range"),
        ({"rotor_rate": "8 Hz"}, "an angular rate is due"),
    ],
)
def test_an_impossible_craft_is_refused(change, message):
    with pytest.raises(Fault, match=message):
        dual_spin(**CRAFT | change)
