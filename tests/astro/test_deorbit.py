from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from satbudget.astro.atmosphere.msis import SolarActivity, mean_profile
from satbudget.astro.constants import EARTH_MU_M3_S2, EARTH_RADIUS_M, EARTH_ROTATION_RAD_S
from satbudget.astro.deorbit import Deorbit, aim, cheapest, descent, fly, impulse_m_s
from satbudget.astro.orbits import Elements, j2_acceleration_m_s2

IDEAL = Deorbit(
    Elements(6793e3, 0.0, 0.9), 4.0, 3000.0, None, 0.01, 0.0, lambda _: 0.0, 6456e3, -0.035, j2=0.0
)


@pytest.mark.parametrize("angle_deg", [-0.5, -2, -15])
def test_a_brief_burn_without_air_or_j2_is_the_impulse(angle_deg):
    craft = replace(IDEAL, entry_angle_rad=np.radians(angle_deg))
    flight, arc = aim(craft, 1.0), descent(6793e3, 6456e3, craft.entry_angle_rad)
    # The search stops at 1e-5 of the delta-v, to which a shallow entry's time is sensitive.
    assert flight.delta_v_m_s == pytest.approx(impulse_m_s(craft, 1.0), rel=2e-5)
    assert flight.times_s[-1] == pytest.approx(arc.time_s, rel=1e-4)
    assert np.linalg.norm(flight.states[3:, -1]) == pytest.approx(arc.entry_speed_m_s, rel=1e-5)


def test_a_long_burn_costs_more_than_the_impulse():
    assert aim(replace(IDEAL, burn_time_s=900), 0.0).delta_v_m_s > 1.01 * impulse_m_s(IDEAL, 0.0)


def test_an_ellipse_is_left_most_cheaply_near_its_apogee_for_a_shallow_entry():
    craft = replace(IDEAL, orbit=Elements(7000e3, 0.03, 0.9), entry_angle_rad=-0.005)
    best = cheapest(craft, 0.2, np.pi)[0]
    assert best.ignition_rad % (2 * np.pi) == pytest.approx(np.pi, abs=0.05)
    assert best.delta_v_m_s == pytest.approx(impulse_m_s(craft, np.pi), rel=1e-3)


def test_the_wax_cubesat_matches_a_separate_integration_in_spherical_air():
    """The reference is model-computed. Its air is at rest, which is worth about 0.5 m/s."""
    air = mean_profile(None, SolarActivity(150.0, 15.0))
    orbit, entry = Elements(6793e3, 0.0, np.radians(51.6)), (6456137.0, np.radians(-2))
    flight = aim(Deorbit(orbit, 4.0, 3138.1, None, 44.8, 0.077, air, *entry, flattening=0.0), 0.0)
    assert flight.delta_v_m_s == pytest.approx(136.156, abs=0.6)
    assert flight.times_s[-1] / 60 == pytest.approx(28.86, abs=0.1)


def test_a_flight_matches_the_equations_in_vector_form():
    def air(altitude_m):
        return 1e-6 * np.exp((90e3 - altitude_m) / 20e3)

    def rate(_, state, thrust):
        r, v, mass = state[:3], state[3:6], state[6]
        wind = v - np.cross([0, 0, EARTH_ROTATION_RAD_S], r)
        height = np.linalg.norm(r) - EARTH_RADIUS_M + 21384.7 * r[2] ** 2 / (r @ r)
        drag = air(height) * 0.08 * np.linalg.norm(wind) * wind / 2
        gravity = -EARTH_MU_M3_S2 * r / np.linalg.norm(r) ** 3 + j2_acceleration_m_s2(r)
        return [*v, *(gravity - (drag + thrust * v / np.linalg.norm(v)) / mass), -thrust / 3000]

    craft = replace(IDEAL, thrust_n=5.0, drag_area_m2=0.08, density_kg_m3=air, j2=Deorbit.j2)
    flight, burn_s = fly(craft, 0.7, 150.0), craft.burn_s(150.0)
    state = [*flight.states[:, 0], 4.0]
    for span, thrust in (((0, burn_s), 5), ((burn_s, flight.times_s[-1]), 0)):
        state = solve_ivp(rate, span, state, args=(thrust,), rtol=1e-10, atol=1e-6).y[:, -1]
    assert flight.entered
    assert state[:3] == pytest.approx(flight.states[:3, -1], abs=1)  # metres, after 12,000 km
    assert 3000 * np.log(4 / state[6]) == pytest.approx(150)
