import numpy as np
import pytest
from scipy.integrate import solve_ivp

from satbudget.astro import orbits, sun
from satbudget.astro.atmosphere.msis import SOLAR_LEVELS, mean_profile
from satbudget.astro.constants import EARTH_MU_M3_S2
from satbudget.astro.disposal.averaged import Forces, follow
from satbudget.errors import Fault
from satbudget.subsystems.disposal.area_to_mass import eccentricity_growth
from satbudget.subsystems.disposal.descent import descent
from satbudget.subsystems.orbit.decay import lifetime

BALLOON = {"altitude": "7000 km", "area_to_mass": "3 m^2/kg", "reflectivity": 1.9}
EQUATORIAL = {"inclination": "0 deg", "solar_activity": "mean"}


def test_in_one_plane_and_without_shadow_it_is_the_hamiltonian_model():
    out = descent(**BALLOON, **EQUATORIAL, obliquity="0 deg", shadow="none", drag_coefficient=0)
    expected = eccentricity_growth(**BALLOON, target_perigee="50 km")["time"]
    assert out["lifetime"].m == pytest.approx(expected.m, rel=1e-4)  # the solver's tolerance


def test_without_sunlight_it_is_the_decay_under_drag():
    orbit = {"altitude": "500 km", "inclination": "60 deg", "solar_activity": "mean"}
    out = descent(**orbit, area_to_mass="0.1 m^2/kg", reflectivity=1e-9)
    expected = lifetime(**orbit, mass="1 kg", area="0.1 m^2")["lifetime"]
    assert out["lifetime"].m_as("day") == pytest.approx(expected.m_as("day"), rel=1e-3)


def test_averaging_matches_newtons_law_on_an_inclined_orbit_with_eclipses():
    start = orbits.Elements(2e7, 0.4, 0.5, 0.3, 1.2, np.pi)
    push, obliquity, longitude = 1e-4, 0.41, 0.4
    span = 8 * orbits.period_s(2e7)

    def final(push):
        def slope(time, state):
            at = state[:3]
            to_sun = orbits.direction_in_plane(
                obliquity, 0, longitude + orbits.SUN_RATE_RAD_S * time
            )
            gravity = orbits.j2_acceleration_m_s2(at) - EARTH_MU_M3_S2 * at / (at @ at) ** 1.5
            return np.append(state[3:], gravity - push * to_sun * ~sun.in_shadow(at, to_sun))

        first = np.ravel(orbits.state_from_elements(start))
        last = solve_ivp(slope, (0, span), first, "DOP853", rtol=1e-10, max_step=1000).y[:, -1]
        return np.array(orbits.elements_from_state(last[:3], last[3:])[:2])

    # The difference takes out J2's wobble, which mean elements do not have.
    axis_change, eccentricity_change = final(push) - final(0)
    air = mean_profile(0.0, SOLAR_LEVELS["mean"])
    history = follow(start, Forces(push, 0, air, obliquity, longitude, True), span)
    assert abs(axis_change) > 1000  # which only the shadow can cause
    assert history.axis_m[-1] - 2e7 == pytest.approx(axis_change, rel=0.02)
    assert history.eccentricity[-1] - 0.4 == pytest.approx(eccentricity_change, rel=0.02)


def test_an_orbit_still_up_at_the_horizon_fails_any_limit():
    out = descent(**BALLOON, **EQUATORIAL, horizon="1 yr")
    assert (out["decays"].m, out["lifetime"].m_as("yr")) == (0, 10_000)
    assert out["least_lifetime"].m_as("yr") == pytest.approx(1)


@pytest.mark.parametrize("altitude", ["200 km", "50000 km"])
def test_the_lightest_spacecraft_comes_down_within_days(altitude):
    out = descent(**EQUATORIAL, altitude=altitude, area_to_mass="1000 m^2/kg", reflectivity=2)
    assert 0 < out["lifetime"].m_as("day") < 5


def test_an_orbit_that_starts_in_the_air_is_refused():
    with pytest.raises(Fault, match="below 120 km"):
        descent(**BALLOON, **EQUATORIAL, eccentricity=0.52)
