"""How the orbit-mean density follows the Sun and the seasons, as a quick fit to NRLMSISE-00.

    ln(rho / rho at REFERENCE) = coefficients(altitude) . terms(activity, day)

With it, hundreds of decays cost as much as one. `scripts/atmosphere_tables.py` makes the fit.
"""

from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from satbudget.astro.atmosphere.msis import SOLAR_LEVELS, SolarActivity
from satbudget.astro.orbits import Floats

REFERENCE = SOLAR_LEVELS["mean"]

_QUIET_SFU = (70.0, 100.0)
_MOST_FITTED_AP = 64.0


def quiet_sun_factor(mean_sfu: Any, quiet_density: float) -> Any:
    """Return the real density as a share of the model's, at an 81-day mean flux.

    It is `quiet_density` at 70 sfu and below, and rises linearly to 1 at 100 sfu.
    """
    return np.interp(mean_sfu, _QUIET_SFU, (quiet_density, 1.0))


def terms(activity: SolarActivity, day: Any) -> Floats:
    """Return the terms of the fit along a new first axis. `day` counts from 1970-01-01."""
    flux = np.log(np.maximum(activity.f107_mean_sfu, 60) / REFERENCE.f107_sfu)
    excess = np.clip(activity.f107_sfu / activity.f107_mean_sfu - 1, -0.35, 0.35)
    storm = np.sqrt(np.minimum(activity.ap, _MOST_FITTED_AP) / REFERENCE.ap) - 1
    angle = 2 * np.pi / 365.2425 * day
    seasons = [wave(turns * angle) for turns in (1, 2) for wave in (np.cos, np.sin)]
    square = flux * flux
    of_flux = [np.ones_like(flux), flux, square, square * flux, square * square]
    of_excess = [excess, excess * flux, excess * square, excess * excess]
    of_storm = [storm, storm * flux, storm * square, storm * storm]
    return np.array(
        np.broadcast_arrays(*of_flux, *of_excess, *of_storm, *seasons, *(flux * s for s in seasons))
    )


def coefficients(altitude_m: Floats) -> Floats:
    """Return one row of coefficients for each altitude."""
    found: Floats = _spline()(np.clip(altitude_m / 1e3, 80, 3000))
    return found


@cache
def _spline() -> Any:
    from scipy.interpolate import CubicSpline

    table = np.loadtxt(Path(__file__).with_name("response.csv"), delimiter=",", encoding="utf-8")
    return CubicSpline(table[:, 0], table[:, 1:])
