import brahe
import numpy as np
import pytest

from satbudget.astro.atmosphere import msis, response
from satbudget.astro.atmosphere.msis import SolarActivity
from satbudget.astro.atmosphere.solar_cycle import FORECASTS, MIDDLE, Cycle, outlook, record


def day(date):
    return np.datetime64(date, "D").astype(float)


@pytest.mark.parametrize("month", ["1958-04", "1989-06", "2008-09", "2024-06"])
def test_the_record_holds_celestraks_monthly_means(month):
    source = brahe.FileSpaceWeatherProvider.from_default_file()
    mjd = 40_587 + day(month) + np.arange(30)
    row = np.searchsorted(record().day, day(month))
    # The table keeps one decimal.
    flux, ap = (
        np.mean(list(map(read, mjd))) for read in (source.get_f107_observed, source.get_ap_daily)
    )
    assert (record().f107_sfu[row], record().ap[row]) == pytest.approx((flux, ap), abs=0.051)


@pytest.mark.parametrize("cycle", FORECASTS)
def test_a_forecast_keeps_the_record_and_goes_on_without_a_step(cycle):
    seen = record()
    rows = outlook(cycle, seen.day[-1] - 3000, 40)
    past = rows.day <= seen.day[-1]
    assert rows.f107_sfu[past] == pytest.approx(seen.f107_sfu[-past.sum() :], rel=0.03)
    assert np.abs(np.diff(rows.f107_mean_sfu[past.sum() - 1 :])).max() < 12


def test_the_forecasts_span_the_past_cycles():
    edges = day("2040-01-01") + np.array([0, 11 * 365.25])
    weak, middle, strong = (
        outlook(Cycle(strength, 11), edges[0], 12).mean_between(edges).f107_sfu[0]
        for strength in ("weak", "middle", "strong")
    )
    minima = ["1964-10", "1976-03", "1986-09", "1996-08", "2008-12", "2019-12"]
    past = record().mean_between(np.array([day(month) for month in minima])).f107_sfu
    assert (weak, strong) == pytest.approx((past.min(), past.max()), rel=0.01)
    assert middle == pytest.approx(past.mean(), rel=0.01)


def test_ap_replaces_only_the_forecast():
    rows, plain = (outlook(MIDDLE, day("2020-01-01"), 30, ap) for ap in (3, None))
    past = rows.day <= record().day[-1]
    assert np.all(rows.ap[past] == plain.ap[past]) and np.all(rows.ap[~past] == 3)


def test_the_response_follows_msis():
    uniform = np.random.default_rng(1).uniform
    altitudes_m = np.array([200e3, 400e3, 570e3, 850e3])
    for _ in range(12):
        tilt, when, mean_sfu = uniform(0.5, 1.8), int(uniform(0, 20_000)), uniform(65, 240)
        activity = SolarActivity(mean_sfu * uniform(0.95, 1.05), uniform(3, 30), mean_sfu)
        days = msis.spread_days(np.datetime64(when, "D"), 1)
        exact = msis.sample_orbit(altitudes_m[:, None], tilt, activity, days).mean(axis=-1)
        ratio = np.exp(response.coefficients(altitudes_m) @ response.terms(activity, when))
        fitted = ratio * msis.mean_profile(tilt, response.REFERENCE)(altitudes_m)
        # Three times the fit's rms error at its worst altitude; the model itself is good to 15 %.
        assert fitted == pytest.approx(exact, rel=0.09, abs=0)
