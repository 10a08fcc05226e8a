"""The ensemble against decays integrated one at a time through NRLMSISE-00."""

import numpy as np
import pytest

from satbudget.astro.atmosphere.msis import SolarActivity
from satbudget.astro.atmosphere.solar_cycle import MIDDLE, outlook
from satbudget.astro.atmosphere.space_weather import SpaceWeather
from satbudget.astro.constants import DAY_S
from satbudget.astro.decay.air import Air
from satbudget.astro.decay.ensemble import FOLLOWED_YEARS, Start, Suns, decay_all
from satbudget.astro.decay.propagation import Phase, decay

LONG_S = 3e11
DAY = np.datetime64("2010-06-01")
FIRST = DAY.astype(float)
RECORD = outlook(MIDDLE, FIRST, FOLLOWED_YEARS)


def fly(start, phases, rows=RECORD, quiet_density=1.0, delays_s=(0.0,), drags=(1.0,)):
    members = np.zeros(len(drags), int), np.array(delays_s), np.array(drags)
    return decay_all(start, phases, Suns.of(FIRST, [(rows, 11)]), quiet_density, members)


@pytest.mark.parametrize(
    ("start", "phases"),
    [
        (Start(400e3, 400e3, 120e3, 0.9), [Phase(LONG_S, 0.03)]),
        (Start(280e3, 1200e3, 120e3, 1.7, 10.5), [Phase(LONG_S, 0.05)]),
        (Start(420e3, 420e3, 120e3, 1.7), [Phase(300 * DAY_S, 0.005), Phase(LONG_S, 0.08)]),
    ],
)
def test_a_member_is_the_decay_under_its_sun(start, phases):
    air = Air(start.inclination_rad, None, DAY, RECORD, start.node_time_h, 0.6)
    direct = decay(*start[:3], phases, air)
    paced = fly(start, phases, quiet_density=0.6).history(0)
    # The fitted density is good to 3 %, and the direct run averages the Sun over months.
    assert paced.came_down and paced.end_s == pytest.approx(direct.end_s, rel=0.03)
    ours, theirs = (
        history.at(history.end_s * np.array([0, 0.5, 1])) for history in (paced, direct)
    )
    assert ours.altitude_m == pytest.approx(theirs.altitude_m, rel=0.01)
    assert ours.revolutions == pytest.approx(theirs.revolutions, rel=0.03)


@pytest.mark.parametrize(("perigee_m", "apogee_m"), [(750e3, 750e3), (400e3, 5000e3)])
@pytest.mark.parametrize("flux_sfu", [100.0, 190.0])
def test_a_long_life_under_a_level_sun_is_the_steady_one(perigee_m, apogee_m, flux_sfu):
    days = FIRST + np.array([0, 1e5])
    rows = SpaceWeather(days, *np.outer([flux_sfu, flux_sfu, 10], [1, 1]))
    start, phases = Start(perigee_m, apogee_m, 120e3, 1.0), [Phase(LONG_S, 0.01)]
    direct = decay(*start[:3], phases, Air(1.0, SolarActivity(flux_sfu, 10)))
    # Twice the fit's rms error up here.
    # An eccentric orbit's path depends a little on the scale height, which the ensemble fixes.
    tolerance = 0.06 if perigee_m == apogee_m else 0.1
    assert fly(start, phases, rows).lifetimes_s[0] == pytest.approx(direct.end_s, rel=tolerance)


def test_members_do_not_disturb_each_other():
    start, phases = Start(450e3, 450e3, 120e3, 1.0), [Phase(3e7, 0.05), Phase(LONG_S, 0.01)]
    delays_s, drags = (0, 4e7, 9e7, 2e8), (0.3, 8, 1, 2)
    together = fly(start, phases, delays_s=delays_s, drags=drags).lifetimes_s
    pairs = zip(delays_s, drags, strict=True)
    alone = [fly(start, phases, delays_s=[s], drags=[drag]).lifetimes_s[0] for s, drag in pairs]
    assert together == pytest.approx(alone, rel=1e-9)
    assert together.min() < 3e7 < together.max()
