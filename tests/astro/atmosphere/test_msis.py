import socket

import numpy as np
import pytest

from satbudget.astro.atmosphere.msis import (
    MOST_AP,
    MOST_MEAN_SFU,
    SOLAR_LEVELS,
    TOP_M,
    SolarActivity,
    mean_profile,
    point_density,
    sample_orbit,
)
from satbudget.astro.atmosphere.standard import entry_density, standard_density

NOON = np.datetime64("2004-04-01T12:00")


@pytest.mark.parametrize(("level", "inclination_deg"), [("low", 0), ("mean", 51.6), ("high", 98)])
def test_the_profile_is_the_mean_of_the_model_over_random_points(level, inclination_deg):
    random, count = np.random.default_rng(1), 6000
    tilt = np.radians(inclination_deg)
    sine = np.sin(tilt) * np.sin(random.uniform(0, 2 * np.pi, count))
    when = np.datetime64("2001-01-01") + random.integers(0, 365 * 86400, count).astype("m8[s]")
    longitude = random.uniform(0, 2 * np.pi, count)
    for altitude_m in (115e3, 305e3, 750e3):  # between the profile's nodes
        height_m = altitude_m + (6_378_137 - 6_356_752) * sine**2
        points = point_density(when, longitude, np.arcsin(sine), height_m, SOLAR_LEVELS[level])
        # The documented 2 %, of which the random mean takes up to 0.7 %.
        found = mean_profile(tilt, SOLAR_LEVELS[level])(altitude_m)
        assert found / points.mean() == pytest.approx(1, abs=0.02)


def test_density_falls_with_altitude_and_ends_at_the_top():
    profile = mean_profile(1.0, SOLAR_LEVELS["low"])
    assert np.all(np.diff(profile(np.linspace(0, TOP_M, 4000))) < 0)
    assert profile(TOP_M + 1) == 0


@pytest.mark.parametrize("flux_sfu", [40, 400])
@pytest.mark.parametrize("mean_sfu", [50, MOST_MEAN_SFU])
@pytest.mark.parametrize("ap", [0, MOST_AP])
def test_the_model_holds_at_the_corners_of_the_accepted_activity(flux_sfu, mean_sfu, ap):
    altitudes_m = np.geomspace(80e3, TOP_M, 60)[:, None]
    densities = sample_orbit(altitudes_m, 1.6, SolarActivity(flux_sfu, ap, mean_sfu))
    assert np.all(densities > 0)
    assert np.all(np.diff(densities.mean(axis=1)) < 0)


def test_nothing_is_downloaded(monkeypatch):
    monkeypatch.setattr(socket, "socket", None)
    assert point_density(NOON, 0.0, 0.0, 400e3, SolarActivity(123.0, 7.0)) > 0


def test_the_afternoon_is_denser_than_the_small_hours():
    afternoon, night = point_density(NOON, np.radians([30, -120]), 0, 400e3, SOLAR_LEVELS["mean"])
    assert 1.8 < afternoon / night < 3


def test_the_lower_air_is_that_of_the_standard_tables():
    heights_m, table = np.array([0, 3e3, 5e3, 25e3]), [1.225, 0.9093, 0.7364, 0.04008]
    assert standard_density(heights_m) == pytest.approx(table, rel=2e-4)  # four digits
    assert entry_density(heights_m + 0.5) == pytest.approx(table, rel=3e-4)


def test_the_entry_air_continues_as_the_1976_standard_atmosphere_does():
    # Another model of the same region; the two differ by a few percent.
    assert entry_density(np.array([90e3, 100e3])) == pytest.approx([3.416e-6, 5.604e-7], rel=0.04)
    assert np.all(np.diff(entry_density(np.linspace(0, 999e3, 20_000))) < 0)


@pytest.mark.parametrize("height_m", [-1e9, 12_345.6, 80e3, 1e12])
def test_a_float_and_an_array_give_one_density(height_m):
    assert entry_density(height_m) == pytest.approx(
        entry_density(np.array([height_m]))[0], rel=1e-12, abs=0
    )
