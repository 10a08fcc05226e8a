import json

import lox_space as lox
import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.ttc.link import link
from satbudget.units.quantities import magnitude, quantity

UHF = {
    "frequency": "437 MHz",
    "tx_power": "1 W",
    "tx_gain": "2.15 dBi",
    "altitude": "500 km",
    "elevation": "10 deg",
    "rx_gain": "2 dBi",
    "system_temperature": "500 K",
    "data_rate": "1200 bps",
    "required_ebn0": "10 dB",
}
TABLE = [{"angle": f"{a} deg", "gain": f"{g} dBi"} for a, g in ((0, 3), (40, 6), (80, -4))]


def loss_db(degrees, gain="2.15 dBi", **antenna):
    antenna["angle"] = quantity(degrees, "deg")
    return magnitude(link(**UHF | {"tx_gain": gain}, tx_antenna=antenna)["tx_pattern_loss"], "dB")


def test_a_dipole_has_the_pattern_of_lox_space():
    dipole, carrier = lox.DipolePattern(0.5 * lox.m), 299.792458 * lox.MHz
    angles = [5.0, 30.0, 60.0, 90.0, 140.0]
    gains = np.array([float(dipole.gain(carrier, angle * lox.deg)) for angle in angles])
    assert loss_db(angles, pattern="dipole") == pytest.approx(gains.max() - gains, abs=1e-6)


@pytest.mark.parametrize(
    ("pattern", "gain_dbi"), [("dipole", 2.15), ("turnstile", 2.15), ("patch", 6), ("patch", 12)]
)
def test_no_pattern_radiates_more_than_it_is_fed(pattern, gain_dbi):
    angles = np.degrees(np.arccos(np.linspace(-1, 1, 2001)[:-1] + 0.0005))
    losses = loss_db(angles, f"{gain_dbi} dBi", pattern=pattern)
    assert 0.6 < np.mean(10 ** ((gain_dbi - losses) / 10)) <= 1.0001
    assert losses.min() == pytest.approx(0, abs=0.02)


def test_the_mean_gain_of_a_lossless_dipole_is_that_of_an_isotropic_antenna():
    out = link(**UHF, tx_antenna={"pattern": "dipole", "angle": "90 deg"})
    assert magnitude(out["tx_mean_gain"], "dBi") == pytest.approx(0, abs=0.002)  # 2.15 is rounded


@pytest.mark.parametrize(("behind", "status"), [("6 dBi", "open"), ("-20 dBi", "pass")])
def test_a_table_with_gain_in_every_direction_is_in_doubt(evaluate, behind, status):
    table = [{"angle": "0 deg", "gain": "6 dBi"}, {"angle": "180 deg", "gain": behind}]
    given = {k: v for k, v in UHF.items() if k != "tx_gain"} | {"model": "ttc.link"}
    given["tx_antenna"] = {"table": table, "angle": "10 deg"}
    asked = {"id": "R", "text": "Close.", "method": "analysis", "check": "link.margin > 0 dB"}
    result = evaluate(json.dumps({"analyses": {"link": given}, "requirements": [asked]}))
    assert result.verdicts["R"].status == status


def test_a_table_is_linear_in_decibels_and_silent_beyond_its_ends():
    assert loss_db([0, 20, 40, 60, 80, 81], None, table=TABLE) == pytest.approx(
        [3, 1.5, 0, 5, 10, 100]
    )


def test_pointing_gives_the_angle_from_the_geometry():
    antennas = {
        "tx_antenna": {"pattern": "patch", "pointing": "nadir"},
        "rx_antenna": {"pattern": "dipole", "pointing": "zenith"},
    }
    out = link(**UHF, **antennas)
    sine = 6378.137 / 6878.137 * np.cos(np.radians(10))
    sent, received = -10 * np.log10(1 - sine**2), loss_db(80, pattern="dipole")
    lost = magnitude(link(**UHF)["margin"] - out["margin"], "dB")
    assert lost == pytest.approx(sent + received)


@pytest.mark.parametrize(
    ("pattern", "worst_db"), [("dipole", 100), ("patch", 100), ("turnstile", 4.04)]
)
def test_a_tumbling_antenna_is_taken_in_its_worst_direction(pattern, worst_db):
    out = link(**UHF, tx_antenna={"pattern": pattern, "pointing": "tumbling"})
    assert magnitude(out["tx_pattern_loss"], "dB") == pytest.approx(worst_db, abs=0.005)


@pytest.mark.parametrize(
    ("gain", "antenna", "message"),
    [
        ("2 dBi", {"pattern": "dipole"}, "direction of tx_antenna must be given once"),
        ("2 dBi", {"angle": "5 deg"}, "pattern of tx_antenna must be given once"),
        ("6 dBi", {"pattern": "dipole", "angle": "5 deg"}, "lossless dipole"),
        ("6 dBi", {"table": TABLE, "angle": "5 deg"}, "given twice"),
        (None, {"table": TABLE[::-1], "angle": "5 deg"}, "do not rise"),
    ],
)
def test_an_unclear_or_impossible_antenna_is_refused(gain, antenna, message):
    with pytest.raises(Fault, match=message):
        link(**UHF | {"tx_gain": gain}, tx_antenna=antenna)
