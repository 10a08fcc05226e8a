"""Derive the two tables in `satbudget.astro.atmosphere`. Run it after upgrading brahe or pymsis.

`solar_record.csv` holds the monthly means of CelesTrak's space-weather record, read from the copy
in brahe's wheel. `response.csv` holds a least-squares fit to NRLMSISE-00. Neither needs a network.
"""

from pathlib import Path

import brahe
import numpy as np

from satbudget.astro.atmosphere import msis, response
from satbudget.astro.atmosphere.msis import SolarActivity
from satbudget.astro.atmosphere.space_weather import FLARE_SFU

FOLDER = Path(msis.__file__).parent
MJD_ZERO = np.datetime64("1858-11-17")
FITTED_CONDITIONS = 600


def solar_record():
    """Return the lines of the record, to its last whole month of observations."""
    source = brahe.FileSpaceWeatherProvider.from_default_file()
    mjd = np.arange(source.mjd_min(), source.mjd_last_observed() + 1)
    flux = np.array([source.get_f107_observed(day) for day in mjd])
    ap = np.minimum([source.get_ap_daily(day) for day in mjd], msis.MOST_AP)
    months = (MJD_ZERO + mjd.astype("timedelta64[D]")).astype("datetime64[M]")
    lines = [
        "# Monthly means of the observed 10.7 cm flux in sfu, without radio bursts, and of Ap.",
        "# From CelesTrak's space-weather record (celestrak.org/SpaceData), as brahe carries it.",
        "# Written by scripts/atmosphere_tables.py.",
    ]
    for month in np.unique(months)[:-1]:
        days = months == month
        lines.append(f"{month},{flux[days & (flux <= FLARE_SFU)].mean():.1f},{ap[days].mean():.1f}")
    return lines


def density_response():
    """Return the lines of the fit: an altitude in km, then a coefficient for each term."""
    uniform = np.random.default_rng(0).uniform
    mean_sfu = np.exp(uniform(np.log(60), np.log(msis.MOST_MEAN_SFU), FITTED_CONDITIONS))
    daily_sfu = mean_sfu * (1 + uniform(-0.2, 0.2, FITTED_CONDITIONS) * np.log(mean_sfu / 55))
    ap = uniform(0, 8, FITTED_CONDITIONS) ** 2
    days = uniform(0, 365, FITTED_CONDITIONS).astype(int)
    tilt = np.radians(65)  # between the common inclinations; the response barely depends on it
    nodes_m = msis.NODES_M[msis.NODES_M >= 80e3, None]
    usual = msis.sample_orbit(nodes_m, tilt, response.REFERENCE).mean(axis=-1)
    logs = []
    for day, *activity in zip(days, daily_sfu, ap, mean_sfu, strict=True):
        dates = msis.spread_days(np.datetime64(int(day), "D"), 1)
        met = msis.sample_orbit(nodes_m, tilt, SolarActivity(*activity), dates)
        logs.append(np.log(met.mean(axis=-1) / usual))
    terms = response.terms(SolarActivity(daily_sfu, ap, mean_sfu), days).T
    fitted = np.linalg.lstsq(terms, np.array(logs), rcond=None)[0]
    print(f"worst rms error of the fit: {(terms @ fitted - logs).std(axis=0).max():.1%}")
    return [
        "# Altitude in km, then a coefficient for each of response.terms, fitted to NRLMSISE-00.",
        "# Written by scripts/atmosphere_tables.py.",
        *(
            f"{node_m / 1e3:g}," + ",".join(f"{number:.4f}" for number in row)
            for node_m, row in zip(nodes_m[:, 0], fitted.T, strict=True)
        ),
    ]


if __name__ == "__main__":
    for name, lines in (("solar_record", solar_record()), ("response", density_response())):
        (FOLDER / f"{name}.csv").write_text("\n".join(lines) + "\n", "utf-8", newline="\n")
