"""The band of orbit.lifetime, and the disposal packs that are judged by it.

reentries.csv is from J. McDowell's General Catalog of Artificial Space Objects (CC BY 4.0).
"""

import csv
from pathlib import Path

import numpy as np
import pytest

from satbudget.reports.charts.series import series_of
from satbudget.subsystems.orbit.decay import lifetime

CUBESAT = {"altitude": "450 km", "inclination": "97 deg", "mass": "4 kg", "area": "390 cm^2"}


def years(**change):
    out = lifetime.run(CUBESAT | change)[0]
    return [out[key].magnitude / 31_557_600 for key in ("shortest", "lifetime", "longest")]


def real_objects():
    with Path(__file__).with_name("reentries.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            inputs = {
                "altitude": f"{row['perigee_km']} km",
                "apogee_altitude": f"{row['apogee_km']} km",
                "inclination": f"{row['inclination_deg']} deg",
                "mass": f"{row['mass_kg']} kg",
                "area": f"{row['area_m2']} m^2",
            }
            stayed = np.datetime64(row["reentry"] or row["still_up_on"]) - np.datetime64(
                row["start"]
            )
            dated, undated = years(**inputs, start=row["start"]), years(**inputs)
            yield stayed.astype(int) / 365.25, bool(row["reentry"]), *dated, undated[2]


def test_real_satellites_come_down_as_predicted():
    real, is_down, shortest, expected, longest, longest_undated = np.transpose([*real_objects()])
    down = is_down == 1
    assert min(longest[real > 5].min(), longest_undated[real > 5].min()) > 5
    assert np.mean(longest[down & (real <= 2)] <= 5) >= 0.9
    assert np.mean(longest_undated[down & (real <= 2)] <= 5) >= 0.9
    assert np.mean(((shortest <= real) & (real <= longest))[down]) >= 0.85
    assert np.median(longest / shortest) <= 2.5
    assert np.median((expected / real)[down]) == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize("altitude", ["330 km", "450 km", "600 km"])
def test_leaving_out_the_date_never_flatters(altitude):
    longest = years(altitude=altitude)[2]
    dated = [years(altitude=altitude, start=f"{year}-02-01")[2] for year in range(2002, 2044, 3)]
    # Real months scatter about the smoothed cycles, and the undated starts are 76 days apart.
    assert 0.8 * longest < max(dated) < 1.06 * longest


@pytest.mark.parametrize("start", [None, "2028-03-20"])
def test_a_steady_level_has_the_band_of_the_real_cycles(start):
    shortest, expected, longest = years(start=start, altitude="300 km")
    assert shortest < expected < longest
    for steady in ({"solar_activity": "high"}, {"f107": "90 sfu", "ap": 40}):
        assert years(start=start, altitude="300 km", **steady)[::2] == [shortest, longest]


def test_the_calibration_is_an_input():
    past = {"altitude": "380 km", "start": "2018-01-01"}
    shortest, expected, longest = years(**past, least_drag="100 %", most_drag="100 %")
    assert shortest == pytest.approx(expected) == pytest.approx(longest)
    # All of this life lies at solar minimum, so only the seasons keep it from scaling exactly.
    assert years(**past, quiet_density="100 %")[1] == pytest.approx(0.6 * expected, rel=0.05)


def test_a_files_forecast_takes_ap_and_does_not_narrow_the_band(tmp_path):
    months = np.arange("2030-01", "2036-01", dtype="datetime64[M]")
    rows = [f"{month}-01,200,200,{'15' if n == 0 else ''}" for n, month in enumerate(months)]
    path = tmp_path / "weather.csv"
    path.write_text("\n".join(["DATE,F10.7_OBS,F10.7_OBS_CENTER81,AP_AVG", *rows]))
    low = {"altitude": "350 km", "start": "2030-02-01"}
    _, calm, longest = years(**low, space_weather=path, ap=2)
    assert calm == pytest.approx(years(**low, f107="200 sfu", ap=2)[1], rel=1e-3)
    assert longest == pytest.approx(years(**low)[2], rel=1e-3)


@pytest.mark.parametrize("start", [None, "1950-01-01", "2099-01-01"])
@pytest.mark.parametrize(
    "change",
    [
        {"area": "1e6 m^2", "altitude": "2900 km", "end_altitude": "80 km"},
        {"area": "1e6 m^2", "altitude": "121 km"},
        {"area": "1e-9 m^2", "altitude": "121 km"},
        {"altitude": "23222 km"},
    ],
)
def test_extreme_designs_have_an_ordered_band(change, start):
    shortest, expected, longest = years(**change, start=start)
    assert 0 <= shortest <= expected <= longest <= 10_000


def test_the_plots_show_the_band_against_dates():
    out = lifetime(**CUBESAT, start="2030-03-20")
    start = np.datetime64("2030-03-20").astype(float)
    history, by_date = series_of(out["history"]), series_of(out["by_launch_date"])
    days, low, high = np.transpose(history.band[1])
    assert history.has_dates and days[0] == start
    assert days[-1] - start == pytest.approx(out["longest"].m_as("day"))
    assert days[low < 120.01][0] - start == pytest.approx(out["shortest"].m_as("day"), rel=1e-3)
    assert np.all(low <= high + 1e-6)
    days, *ends = np.transpose(by_date.band[1])
    wanted = [out[key].m_as("yr") for key in ("shortest", "longest")]
    assert [np.interp(start, days, end) for end in ends] == pytest.approx(wanted, rel=0.01)
