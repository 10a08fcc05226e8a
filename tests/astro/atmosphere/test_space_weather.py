import random

import numpy as np
import pytest

from satbudget.astro.atmosphere.space_weather import read_space_weather
from satbudget.errors import InputError

HEADER = (
    "DATE,BSRN,ND,KP1,KP2,KP3,KP4,KP5,KP6,KP7,KP8,KP_SUM,AP1,AP2,AP3,AP4,AP5,AP6,AP7,AP8,AP_AVG,"
    "CP,C9,ISN,F10.7_OBS,F10.7_ADJ,F10.7_DATA_TYPE,F10.7_OBS_CENTER81,F10.7_OBS_LAST81,"
    "F10.7_ADJ_CENTER81,F10.7_ADJ_LAST81"
)
# Made-up indices: date, flux, mean flux and Ap. The last is a monthly prediction, with no Ap.
DAYS = [
    ("2030-01-30", 131.5, 140.2, 9),
    ("2030-01-31", 150.1, 140.4, 204),
    ("2030-02-01", 707.6, 140.6, 0),
    ("2030-03-01", 120.0, 126.6, ""),
]
CSV = "\n".join(
    [HEADER]
    + [
        f"{day},2680,1,{'10,' * 8}80,{'4,' * 8}{ap},0.1,0,50,{flux},99.1,OBS,{mean},99.2,99.3,99.4"
        for day, flux, mean, ap in DAYS
    ]
)
# FORMAT(I4,I3,I3,I5,I3,8I3,I4,8I4,I4,F4.1,I2,I4,F6.1,I2,5F6.1)
ROWS = [
    f"{day.replace('-', ' ')} 2680  1{' 10' * 8}  80{'   4' * 8}{ap:>4} 0.1 0  50"
    f"  99.1 0  99.3  99.4{flux:6.1f}{mean:6.1f}  99.2"
    for day, flux, mean, ap in DAYS
]
FIXED = "\n".join(
    [
        *("DATATYPE CssiSpaceWeather", "# yy mm dd  F10.7 Ctr81", "BEGIN OBSERVED", *ROWS[:3]),
        *("END OBSERVED", "", "NUM_MONTHLY_PREDICTED_POINTS 1", "BEGIN MONTHLY_PREDICTED"),
        *(ROWS[3], "END MONTHLY_PREDICTED"),
    ]
)
EUROPEAN = HEADER.replace(",", ";") + CSV[len(HEADER) :].replace(",", ";").replace(".", ",")


def read(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "weather.csv"
    path.write_bytes(text.encode(encoding))
    return read_space_weather(path)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CSV, "utf-8"),
        (FIXED, "utf-8"),
        (FIXED.replace("\n", "\r\n"), "utf-8-sig"),
        (CSV.replace(",", "\t"), "utf-16"),
        (EUROPEAN, "cp1252"),
        ("Space weather, März\n\n" + CSV.lower().replace("\n", ",,\n") + "\n,,,\n", "cp1252"),
        (CSV.replace(",", ", ").replace("2030-", "2030/"), "utf-8"),
    ],
    ids=["csv", "fixed", "windows", "tabs", "european", "titled", "spaced"],
)
def test_every_form_gives_the_same_indices(tmp_path, text, encoding):
    series = read(tmp_path, text, encoding)
    assert (str(series.first), str(series.last)) == ("2030-01-30", "2030-03-01")
    assert series.f107_sfu.tolist() == [131.5, 150.1, 140.6, 120.0]  # the radio burst is dropped
    assert series.f107_mean_sfu.tolist() == [140.2, 140.4, 140.6, 126.6]
    assert series.ap.tolist() == [9, 200, 0, 15]


def test_the_flux_is_that_of_the_day_before_and_months_are_interpolated(tmp_path):
    activity = read(tmp_path, CSV).on(np.array(["2030-01-31", "2030-02-15"], dtype="M8[D]"))
    assert (activity.f107_sfu[0], activity.ap[0]) == (131.5, 200)
    assert activity.f107_mean_sfu[1] == pytest.approx((140.6 + 126.6) / 2)


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("", 0, "not a space-weather file"),
        (HEADER, 0, "fewer than two days"),
        (CSV.replace("AP_AVG", "AP"), 1, "one column named AP_AVG"),
        (CSV.replace("2030-01-31", "01/02/2030"), 3, "'01/02/2030' is not a date"),
        (CSV.replace("2030-01-31", "2030-01-30"), 3, "not after the one above"),
        (CSV.replace("2030-03-01", "2031-03-01"), 5, "days before this row are missing"),
        (CSV.replace("150.1", "nan"), 3, "F10.7_OBS is 'nan'"),
        (CSV.replace("150.1", "150,1"), 3, "do not line up"),
        (CSV[:-18], 5, "do not line up"),
        (FIXED.replace(" 2680  1", " 2680 1", 1), 4, "do not line up"),
        ("\n" * 200_001, 0, "more than 200000 lines"),
    ],
    ids=range(11),
)
def test_a_fault_is_told_with_its_line(tmp_path, text, line, message):
    with pytest.raises(InputError, match=message) as caught:
        read(tmp_path, text)
    assert [problem.where.line for problem in caught.value.problems] == [line]


@pytest.mark.parametrize("text", [CSV, FIXED], ids=["csv", "fixed"])
def test_a_damaged_file_is_refused_or_gives_valid_indices(tmp_path, text):
    chance, refused = random.Random(5), 0
    for _ in range(150):
        at = chance.randrange(len(text))
        damaged = text[:at] + chance.choice(["", ",", '"', "\n", "-", "9", "é"]) + text[at + 1 :]
        try:
            series = read(tmp_path, damaged)
        except InputError:
            refused += 1
            continue
        assert np.all(np.diff(series.day) > 0)
        assert np.all((series.f107_sfu >= 40) & (series.f107_sfu <= 400))
    assert 0 < refused < 150
