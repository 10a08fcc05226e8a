import numpy as np
import pytest
from scipy.integrate import solve_ivp

from satbudget.astro import orbits
from satbudget.astro.constants import EARTH_MU_M3_S2, EARTH_RADIUS_M
from satbudget.errors import Fault
from satbudget.subsystems.environment.density import density
from satbudget.subsystems.formation.acquisition import acquisition
from satbudget.subsystems.formation.drift import correction, drift, keeping
from satbudget.units.quantities import quantity

PAIR = {"altitude": "400 km", "mass": "4 kg", "drag_area": "0.1 m^2", "other_drag_area": "0.02 m^2"}
SWAP = PAIR | {"inclination": "90 deg", "solar_activity": "low", "duration": "4 day"}
AXIS_M = EARTH_RADIUS_M + 400e3
PERIOD_S = orbits.period_s(AXIS_M)


def test_drift_is_that_of_two_propagated_orbits():
    def angle_flown(drag_area_m2):
        def rates(_, state):
            position, velocity = state[:2], state[2:]
            drag = 3e-12 * drag_area_m2 / 4 * np.hypot(*velocity) / 2
            gravity = -EARTH_MU_M3_S2 / np.hypot(*position) ** 3
            return [*velocity, *(gravity * position - drag * velocity)]

        start = [AXIS_M, 0, 0, orbits.speed_m_s(AXIS_M)]
        x, y, *_ = solve_ivp(rates, (0, 10 * PERIOD_S), start, "DOP853", rtol=1e-11).y[:, -1]
        return np.arctan2(y, x)

    out = drift(**PAIR, density="3e-12 kg/m^3", duration=quantity(10 * PERIOD_S, "s"))
    ahead_m = AXIS_M * (angle_flown(0.1) - angle_flown(0.02))
    assert out["separation"].m_as("m") == pytest.approx(ahead_m, rel=1e-3)


def test_keeping_makes_up_the_difference_in_drag_once_an_orbit():
    out = keeping(**PAIR, density="3e-12 kg/m^3", duration="7 day", thrust="10 mN")
    force_n = 3e-12 * 7668.56**2 / 2 * 0.08
    assert out["delta_v"].m_as("m/s") == pytest.approx(force_n / 4 * 7 * 86400, rel=1e-5)
    assert out["burn_time"].m_as("s") == pytest.approx(force_n / 0.01 * PERIOD_S, rel=1e-5)
    half = drift(**PAIR, density="3e-12 kg/m^3", duration=out["interval"] / 2)
    assert out["swing"].m_as("m") == pytest.approx(half["separation"].m_as("m"))


def test_like_ballistic_coefficients_do_not_drift():
    out = drift(**PAIR, other_mass="0.8 kg", density="3e-12 kg/m^3", duration="7 day")
    assert out["separation"].m == pytest.approx(0, abs=1e-9)


def test_the_four_impulses_make_the_changes_asked_for():
    axis, e, tilt, perigee = EARTH_RADIUS_M + 3000e3, 0.2, 1.0, 0.7
    wanted = np.array([20.0, 1e-6, 2e-6, -3e-6, 4e-6, 5e-6])
    out = correction(
        altitude="3000 km",
        eccentricity=e,
        inclination=quantity(tilt, "rad"),
        argument_of_perigee=quantity(perigee, "rad"),
        altitude_change=quantity(wanted[0], "m"),
        eccentricity_change=wanted[1],
        inclination_change=quantity(wanted[2], "rad"),
        node_change=quantity(wanted[3], "rad"),
        perigee_change=quantity(wanted[4], "rad"),
        along_track=quantity(wanted[5] * axis, "m"),
    )
    burn = {name: amount.m for name, amount in out.items()}

    def change(anomaly, radial=0.0, tangential=0.0, across=0.0):
        before = orbits.Elements(axis, e, tilt, 0.5, perigee, anomaly)
        position, velocity = orbits.state_from_elements(before)
        up, normal = position / np.linalg.norm(position), orbits.orbit_normal(tilt, 0.5)
        velocity = velocity + radial * up + tangential * np.cross(normal, up) + across * normal
        after = orbits.elements_from_state(position, velocity)
        turned = orbits.mean_anomaly_rad(after[5], after[1]) - orbits.mean_anomaly_rad(anomaly, e)
        return np.array([*np.subtract(after[:5], before[:5]), np.sin(turned)])

    made = (
        change(-perigee, across=burn["inclination_burn"])
        + change(np.pi / 2 - perigee, across=burn["node_burn"])
        + change(0, burn["perigee_radial"], burn["perigee_tangential"])
        + change(np.pi, burn["apogee_radial"], burn["apogee_tangential"])
    )
    assert made == pytest.approx(wanted, rel=1e-3)  # second-order terms are a millionth


def test_radial_burns_cost_more_than_phasing():
    out = correction(
        altitude="400 km", inclination="98 deg", along_track="1 km", mass="4 kg", thrust="0.1 N"
    )
    assert out["delta_v"].m_as("m/s") == pytest.approx(2 * np.pi / PERIOD_S * 1000 / 2)
    assert out["phasing_delta_v"].m_as("m/s") == pytest.approx(2 * 1000 / (3 * PERIOD_S))
    assert out["burn_time"].m_as("s") == pytest.approx(40 * out["delta_v"].m_as("m/s") / 2)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"eccentricity": 0.2}, "underground"),
        ({"along_track": "2000 km"}, "too large for a first-order correction"),
        ({"thrust": "1 N"}, "needs the mass"),
    ],
)
def test_a_correction_outside_the_model_is_refused(change, message):
    with pytest.raises(Fault, match=message):
        correction(altitude="400 km", inclination="98 deg", **change)


def test_a_swap_opens_twice_the_drift_of_its_first_half_and_stops():
    air = density(altitude="400 km", inclination="90 deg", solar_activity="low")["density"]
    half = drift(**PAIR, density=air, duration="2 day")
    out = acquisition(**SWAP, target="200 km")
    # They sink 0.15 km in a scale height of 40 km.
    assert out["distance"].m_as("km") == pytest.approx(2 * half["separation"].m_as("km"), rel=0.01)
    assert abs(out["residual_drift"]) < half["drift_rate"] / 1000
    again = acquisition(**SWAP | {"duration": out["time_needed"]})
    assert again["distance"].m_as("km") == pytest.approx(200, rel=2e-3)


def test_a_pair_that_comes_down_or_cannot_drift_passes_no_check():
    low = SWAP | {"altitude": "130 km"}
    with pytest.raises(Fault, match="comes down before the end"):
        acquisition(**low)
    assert acquisition(**low, if_down="zero")["distance"].m == 0
    down = acquisition(**low, target="1000 km", if_down="widest")
    assert down["residual_drift"].m_as("km/s") > 7
    assert down["survives"] == down["final_altitude"].m == 0
    assert down["distance"].m_as("km") > 40_000
    alike = acquisition(**SWAP | {"drag_area": "0.02 m^2"}, target="1000 km")
    assert alike["distance"].m == 0
    assert down["time_needed"].m_as("yr") == alike["time_needed"].m_as("yr") == 10_000
