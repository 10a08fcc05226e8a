import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.adcs.simulation import bdot, closed_loop


def axes(unit, *numbers):
    return [f"{number} {unit}" for number in numbers]


BODY = {
    "altitude": "300 km",
    "inclination": "51.6 deg",
    "inertia": axes("kg*m^2", 0.07, 0.08, 0.13),
}
TUMBLE = BODY | {"rate": axes("deg/s", 0, 10, 0), "dipole": axes("A*m^2", 0.24, 0.24, 0.24)}
TUMBLE |= {"threshold": "2 deg/s", "runs": 1, "orbits": 1, "step": "2 s"}
LOOP = BODY | {"wheel_torque": "1 mNm", "wheel_momentum": "0.01 N*m*s", "bandwidth": "0.02 rad/s"}
LOOP |= {"disturbance": axes("N*m", 0, 1e-6, 0), "runs": 1, "step": "10 s"}
LOOP |= {"sun_noise": "0.2 deg", "magnetometer_noise": "300 nT", "gyro_noise": "0.015 deg/s"}
LOOP |= {"gyro_bias": "0.05 deg/s", "gyro_drift": "0.005 deg/s"}
PERFECT = {"sun_noise": "1e-3 deg", "magnetometer_noise": "1 nT", "gyro_noise": "1e-6 deg/s"}
PERFECT |= {"gyro_bias": "1e-6 deg/s", "gyro_drift": "0 deg/s", "initial_error": "0.01 deg"}


def test_detumbling_takes_no_less_than_momentum_over_the_greatest_torque():
    out = bdot(**TUMBLE | {"runs": 2})
    least_s = (0.08 * 10 - 0.13 * 2) * np.pi / 180 / (0.24 * 3**0.5 * 52e-6)
    assert least_s < out["best_time"].m_as("s") < out["time"].m_as("s") < 5431


def test_bdot_leaves_the_body_turning_with_the_field_twice_an_orbit():
    out = bdot(**TUMBLE | {"inclination": "90 deg", "orbits": 4, "step": "8 s"})
    # A dipole's direction turns at 1.5 to 3 times the orbit rate along a polar orbit.
    assert 1.5 < out["final_rate"].m_as("deg/s") / (360 / 5431) < 3


def test_a_tumble_that_outlasts_the_run_passes_no_time_limit():
    out = bdot(**TUMBLE | {"dipole": axes("A*m^2", 0.01, 0.01, 0.01), "orbits": 0.2})
    assert out["time"].m_as("yr") == pytest.approx(10_000)
    assert out["final_rate"].m_as("deg/s") > 2


def test_a_steady_torque_leaves_the_pd_offset_and_fills_the_wheel():
    out = closed_loop(**LOOP | PERFECT | {"inertia": axes("kg*m^2", 0.1, 0.1, 0.1)})
    assert out["pointing"].m_as("rad") == pytest.approx(1e-6 / (0.1 * 0.02**2), rel=0.005)
    assert out["peak_momentum"].m_as("N*m*s") == pytest.approx(1e-6 * (600 + 5431), rel=0.005)


def test_the_gravity_gradient_stiffens_pitch_as_linear_theory_says():
    slow = {
        "bandwidth": "0.004 rad/s",
        "settling": "4000 s",
        "disturbance": axes("N*m", 0, 1e-8, 0),
    }
    out = closed_loop(**LOOP | PERFECT | slow | {"inertia": axes("kg*m^2", 0.1, 0.1, 0.02)})
    stiffness = 0.1 * 0.004**2 + 3 * (2 * np.pi / 5431.2) ** 2 * (0.1 - 0.02)  # 20 % more
    assert out["pointing_rms"].m_as("rad") == pytest.approx(1e-8 / stiffness, rel=0.01)


def test_the_filter_knows_its_own_error_and_misses_the_sun_in_eclipse():
    runs = [closed_loop(**LOOP, seed=seed) for seed in range(4)]
    # Errors persist for minutes, so four orbits hold only some hundred independent samples.
    assert np.mean([run["consistency"].m ** 2 for run in runs]) == pytest.approx(1, abs=0.25)
    assert all(run["knowledge_eclipse"] > run["knowledge_sun"] for run in runs)
    # The bound of any one run covers what all the others met.
    assert min(run["bound_eclipse"] for run in runs) > max(run["pointing"] for run in runs)
    assert len({run["pointing"].m for run in runs}) == 4
    assert closed_loop(**LOOP, seed=3)["pointing"] == runs[3]["pointing"]
    rate_noise = 0.015 * (3 / 10) ** 0.5  # three axes, each a 10 s mean
    assert runs[0]["rate_error"].m_as("deg/s") == pytest.approx(rate_noise, rel=0.1)


def test_more_runs_can_only_worsen_each_figure():
    one, three = (closed_loop(**LOOP | {"runs": runs}) for runs in (1, 3))
    assert all(three[name] >= one[name] for name in closed_loop.outputs)
    assert any(three[name] > one[name] for name in closed_loop.outputs)


def test_a_bias_that_the_filter_does_not_know_of_shows_as_inconsistency():
    assert closed_loop(**LOOP, magnetometer_bias="1000 nT")["consistency"].m > 3


def test_with_no_eclipse_the_eclipse_figure_is_not_zero():
    out = closed_loop(**LOOP, beta="80 deg")
    assert out["pointing_eclipse"] == out["pointing_sun"] == out["pointing"]


def test_a_full_wheel_loses_the_attitude_unless_torquers_drain_it():
    small = LOOP | {"wheel_momentum": "0.003 N*m*s"}
    full = closed_loop(**small)
    assert full["saturation"].m_as("%") > 100
    assert full["pointing"].m_as("deg") > 90
    drained = closed_loop(**small, torquers=axes("A*m^2", 0.24, 0.24, 0.24))
    assert drained["saturation"].m_as("%") < 60
    assert drained["pointing"].m_as("deg") < 5


def test_a_runaway_spin_ends_the_run_with_the_worst_figures():
    out = closed_loop(**LOOP | {"disturbance": axes("N*m", 0, 1e3, 0)})
    assert out["pointing_sun"].m == out["knowledge_eclipse"].m == pytest.approx(180)
    assert out["saturation"].m_as("%") > 100


@pytest.mark.parametrize(
    ("simulate", "given", "message"),
    [
        (bdot, TUMBLE | {"step": "10 s"}, "90 deg or more in one step"),
        (bdot, TUMBLE | {"orbits": 1e6}, "over 1,000,000 steps"),
        (bdot, TUMBLE | {"inertia": axes("kg*m^2", 1, 1, 3)}, "no body has these moments"),
        (closed_loop, LOOP | {"orbits": 0.5}, "outside the valid range"),
        (closed_loop, LOOP | {"wheel_momentum": "10 N*m*s"}, "nutates the body"),
    ],
)
def test_runs_that_would_mislead_or_never_end_are_refused(simulate, given, message):
    with pytest.raises(Fault, match=message):
        simulate(**given)
