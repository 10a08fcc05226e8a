"""The specification of units by example, through `satbudget get`."""

import csv
import json
from pathlib import Path

import pytest

with Path(__file__).with_name("cases.csv").open(encoding="utf-8", newline="") as stream:
    ROWS = [(row["input"], row["unit"], row["expected"]) for row in csv.DictReader(stream)]

# The same kinds, on other members.
ROWS += [
    ("1,234.5 g", "g", "1234.5"),
    ("1.234,5 g", "g", "1234.5"),
    ("0,500 kg", "g", "500"),
    ("1,234,567 g", "kg", "1234.567"),
    ("12,345 kg", "kg", "error"),
    ("1\u202f200 g", "kg", "1.2"),
    ("68 °F", "degC", "20"),
    ("-300 degC", "K", "error"),
    ("2 Kbps", "bps", "2000"),
    ("8 mb", "bit", "error"),
    ("2 Mg", "kg", "error"),
    ("5 kms", "km", "error"),
    ("3 W/m²", "W/cm^2", "0.0003"),
    ("5 W/(m^2*K)", "W/m2/K", "5"),
    ("5 J/kg*K", "J/kg/K", "error"),
    ("23 ppm/degC", "1/K", "0.000023"),
    ("-174 dBm/Hz", "dBW/Hz", "-204"),
    ("3 dBi", "A", "error"),
    ("3 dB", "%", "error"),
    ("1 Mrad", "krad", "1000"),
    ("1 mrad", "Gy", "error"),
    ("€2500", "kEUR", "2.5"),
    ("1 kg^0", "", "error"),
    ("1 km^99*km^99", "", "error"),
    ("NaN", "", "error"),
    ("1e999 kg", "kg", "error"),
    ("= 40 degC - 10 degC", "degC", "error"),
    ("= 300 K - 280 K", "degC", "error"),
    ("= 60 degC - 5 K", "degC", "55"),
    ("= -20 degC + 5 K", "degC", "-15"),
    ("= 1.1 * 40 degC", "degC", "error"),
    ("= kelvin(26.85 degC)^2", "K^2", "90000"),
    ("= mean(10 degC, 30 degC)", "degC", "20"),
    ("= max(300 K, 20 degC)", "degC", "26.85"),
    ("= 2 * 10 dBW", "dBW", "error"),
    ("= 1 W + 3 dB", "W", "error"),
    ("= 1 W * 3 dB", "W", "error"),
    ("= 1 W * linear(10 dB)", "W", "10"),
    ("= 0.1 dB/km * 20 km", "dB", "2"),
    ("= 3 dB - 10 dBW", "dBW", "error"),
    ("= -130 dBW - -200 dBW/Hz", "dBHz", "70"),
    ("= db(100 mW)", "dBm", "20"),
    ("= db(0 W)", "dBm", "error"),
    ("= 60 rpm * 2 s", "deg", "720"),
    ("= 1 deg * 180 km", "km", "3.14159265359"),
    ("= sin(0.5)", "", "error"),
    ("= atan2(1 km, 1000 m)", "deg", "45"),
    ("= 100 USD * 0.9 EUR/USD", "EUR", "90"),
    ("= sqrt(-1)", "", "error"),
    ("= sqrt(9 m^2)", "m", "3"),
    ("= -2^2", "", "-4"),
    ("= 2^3^2", "", "512"),
    ("= 2^-1", "", "0.5"),
    ("= ceil(0.3 / 0.1)", "", "3"),
    ("= ceil(0.07 * 100)", "", "7"),
    ("= round(2.5)", "", "3"),
    ("= round(3.14159, 2)", "", "error"),
    ("= ceil(1.2 kg)", "kg", "error"),
    ("= ceil(1.2 kg, 500 g)", "kg", "1.5"),
    ("= rss(3 deg, 4 deg)", "deg", "5"),
    ("= if(1 kg > 2 kg, 1 W / 0, 2 W)", "W", "2"),
    ("= if(1 kg > 2 kg, 1 m, 2 W)", "W", "error"),
    ("= max(1 %, 1,5 %)", "%", "error"),
    ("= __import__('os')", "", "error"),
]


@pytest.mark.parametrize(("typed", "unit", "expected"), ROWS)
def test_get_gives_the_specified_number(cli, write, typed, unit, expected):
    ran = cli("get", write(f"values:\n  x: {json.dumps(typed)}"), "x", "--unit", unit)
    if expected == "error":
        assert (ran.code, ran.out) == (2, "")
        assert "mission.yaml:2: error: " in ran.err
        assert "fix: " in ran.err
    else:
        assert ran.code == 0, ran.err
        assert float(ran.out) == pytest.approx(float(expected), rel=1e-9)  # ten digits are given


@pytest.mark.parametrize(
    ("typed", "unit", "words"),
    [
        ("1,500 g", "g", "ambiguous"),
        ("8.3 g", "m/s^2", "g0"),
        ("= 1 EUR + 1 USD", "EUR", "exchange rate"),
        ("= 1 kg + 1", "kg", "bare number"),
        ("437 Mhz", "MHz", "did you mean 'MHz'"),
        ("5 KM", "km", "did you mean 'km'"),
        ("5 MBps", "bps", "MB/s"),
        ("10^-5", "", "1.5e-5"),
        ("= 1 kg + 5 %", "kg", "(1 + 5 %)"),
        ("1 kg + 2 kg", "kg", "start it with ="),
    ],
)
def test_the_message_names_the_cause(cli, write, typed, unit, words):
    assert words in cli("get", write(f"values:\n  x: {typed}"), "x", "--unit", unit).err


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("340.125 mm", "340.125 mm"),
        ("= 2600 mAh * 7.4 V", "19.24 Wh"),
        ("= 4800 bps * 1 min", "288 kbit"),
        ("= 40 mN * 1 mm", "40 µNm"),
        ("= 1 kg / 3", "0.3333 kg"),
        ("= 1 kg / 3000", "333.3 mg"),
        ("= 40 degC - 10 degC", "30 K"),
        ("= 10 dBW + 14 dBi", "24 dBW"),
        ("= 900000 EUR + 830000 EUR", "1.73 MEUR"),
        ("= 7000 km / 7.5 km/s", "15.56 min"),
        ("= asin(0.5)", "30 deg"),
    ],
)
def test_values_print_in_the_unit_a_person_would_choose(cli, write, typed, shown):
    assert cli("get", write(f"values:\n  x: {typed}"), "x").out == shown + "\n"
