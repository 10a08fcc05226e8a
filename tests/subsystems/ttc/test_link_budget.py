"""The receiver, the signal and the tolerances of ttc.link, against lox-space and closed forms."""

import lox_space as lox
import numpy as np
import pytest
from scipy import stats

from satbudget.errors import Fault
from satbudget.subsystems.ttc.antenna import noise
from satbudget.subsystems.ttc.link import link
from satbudget.subsystems.ttc.modcods import MODCODS
from satbudget.units.quantities import magnitude, quantity

X_BAND = {
    "frequency": "8.2 GHz",
    "tx_power": "2 W",
    "tx_gain": "13 dBi",
    "range": "1750 km",
    "g_over_t": "24 dB/K",
    "symbol_rate": "10 MBd",
    "modcod": "DVB-S2 8PSK 3/4",
}
LOX_TABLE = {f"DVB-S2 {scheme.name}": scheme for scheme in lox.ModCod.dvb_s2()}


def db(amount, unit="dB"):
    return magnitude(amount, unit)


def lox_budget(range_km=1750.0):
    sender = lox.EirpModel("X", (10 * np.log10(2) + 13) * lox.dB)
    return lox.LinkBudget(sender, lox.GtModel("X", 24 * lox.dB), 8.2 * lox.GHz, range_km * lox.km)


def test_every_dvb_s2_scheme_is_that_of_lox_space():
    assert {name for name in MODCODS if name.startswith("DVB")} == LOX_TABLE.keys()
    for name, theirs in LOX_TABLE.items():
        assert MODCODS[name].esn0_db == pytest.approx(float(theirs.required_es_n0), abs=1e-6)
        # The standard prints six decimals.
        assert MODCODS[name].bits_per_symbol == pytest.approx(theirs.info_bits_per_symbol, abs=2e-6)


def test_an_x_band_link_agrees_with_lox_space():
    ours, channel = link(**X_BAND, roll_off=0.2), lox.Channel(10 * lox.MHz, 0.2)
    theirs = lox_budget().modulate(channel, LOX_TABLE[X_BAND["modcod"]])
    assert db(ours["cn0"], "dBHz") == pytest.approx(float(theirs.budget.c_n0), abs=1e-4)
    for name, wanted in {
        "esn0": theirs.es_n0,
        "ebn0": theirs.eb_n0,
        "margin": theirs.margin,
    }.items():
        assert db(ours[name]) == pytest.approx(float(wanted), abs=1e-4)
    assert db(ours["data_rate"], "bps") == pytest.approx(float(theirs.information_rate()), rel=1e-6)
    assert db(ours["occupied_bandwidth"], "Hz") == pytest.approx(float(channel.bandwidth()))


def test_variable_coding_picks_what_lox_space_picks():
    ranges_km = np.geomspace(1000, 40_000, 40)
    given = {
        "range": quantity(ranges_km, "km"),
        "modcod": list(LOX_TABLE),
        "required_margin": "2 dB",
    }
    ours, wanted = link(**X_BAND | given), []
    for range_km in ranges_km:
        channel, table = lox.Channel(10 * lox.MHz), list(LOX_TABLE.values())
        best = lox_budget(range_km).modulate_best(channel, table, 2 * lox.dB)
        wanted.append(float(best.information_rate()) if best else 0.0)
    assert len(set(wanted)) > 15 and wanted[-1] == 0
    assert db(ours["usable_rate"], "bps") == pytest.approx(wanted, rel=1e-5)
    assert db(ours["required_esn0"])[-1] == -2.35  # the most robust, if none closes


def test_the_ways_to_give_one_threshold_agree():
    named = link(**X_BAND)
    plain = X_BAND | {"modcod": None}
    by_rate = {"symbol_rate": None, "data_rate": named["data_rate"]}
    for given in (
        plain | {"required_esn0": "7.91 dB"},
        X_BAND | by_rate,
        plain | by_rate | {"required_ebn0": named["required_ebn0"]},
    ):
        assert db(link(**given)["margin"]) == pytest.approx(db(named["margin"]))


def test_ccsds_thresholds_are_per_information_bit():
    out = link(**X_BAND | {"modcod": "ccsds qpsk concatenated depth 5"})
    assert db(out["required_ebn0"]) == pytest.approx(2.34)
    assert db(out["data_rate"], "Mbps") == pytest.approx(10 * 223 / 255)


def test_the_convolutional_code_meets_its_union_bound():
    out = link(**X_BAND | {"modcod": "CCSDS BPSK convolutional 1/2"})
    # The bit errors on the paths at each distance, for the code (171, 133) of constraint length 7.
    distances, errors = np.arange(10, 22, 2), [36, 211, 1404, 11_633, 77_433, 502_690]
    bound = stats.norm.sf(np.sqrt(distances * 10 ** (db(out["required_ebn0"]) / 10))) @ errors
    assert 0.7e-5 < bound <= 1e-5  # 0.1 dB moves it by 30 %


def test_g_over_t_gives_what_gain_and_temperature_give():
    both = {"bandwidth": "12 MHz", "required_snr": "8 dB", "rx_line_loss": "0.5 dB"}
    apart = {"g_over_t": None, "rx_gain": "44 dBi", "system_temperature": "100 K"}
    lumped, wanted = link(**X_BAND | both), link(**X_BAND | both | apart)
    for name in ("margin", "snr", "snr_margin"):
        assert db(lumped[name]) == pytest.approx(db(wanted[name]))
    assert "received_power" not in lumped


def test_a_cable_in_the_chain_weakens_the_signal_and_changes_the_noise():
    uhf = {"frequency": "437 MHz", "tx_power": "1 W", "tx_gain": "0 dBi", "rx_gain": "12 dBi"}
    uhf |= {"altitude": "500 km", "elevation": "10 deg", "data_rate": "9600 bps"}
    chain = {"antenna_temperature": "1000 K", "stages": {"lna": {"noise_figure": "1 dB"}}}
    bare, cabled = (
        link(**uhf, **chain, required_ebn0="13.4 dB", rx_line_loss=loss)
        for loss in ("0 dB", "3 dB")
    )
    # Referred to the antenna, the cable and the amplifier are one stage of 4 dB.
    worse_db = 10 * np.log10((1000 + 290 * (10**0.4 - 1)) / (1000 + 290 * (10**0.1 - 1)))
    assert db(bare["margin"]) - db(cabled["margin"]) == pytest.approx(worse_db)
    assert db(cabled["margin"]) == pytest.approx(5.96, abs=0.005)
    apart = noise(**chain, line_loss="3 dB")["system_temperature"]
    assert db(cabled["system_temperature"], "K") == pytest.approx(db(apart, "K"))


def test_toleranced_margins_match_the_moments_of_scipy_s_distributions():
    tolerances = {
        "tx_power": {"adverse": "-1 dB", "favourable": "0.4 dB", "distribution": "triangular"},
        "pointing": {"adverse": "0.8 dB", "favourable": "-0.2 dB"},  # as for a loss
        "g_over_t": {"adverse": "0.9 dB", "favourable": "0.3 dB", "distribution": "Gaussian"},
    }
    lines = stats.triang(1 / 1.4, -1, 1.4), stats.uniform(-0.8, 1), stats.norm(-0.3, 0.2)
    mean, sigma = sum(d.mean() for d in lines), np.sqrt(sum(d.var() for d in lines))
    out = link(**X_BAND, tolerances=tolerances)
    shifts = {"adverse": -2.7, "favourable": 0.9, "mean": mean, "3sigma": mean - 3 * sigma}
    for name, shift in (shifts | {"rss": -np.sqrt(1 + 0.64 + 0.81)}).items():
        assert db(out[f"margin_{name}"]) - db(out["margin"]) == pytest.approx(shift)


def test_no_choice_of_signs_makes_a_tolerance_help():
    for adverse, favourable in ((1, 0.2), (-1, 0.2), (1, -0.2), (-1, -0.2), (-0.2, -1)):
        line = {"adverse": f"{adverse} dB", "favourable": f"{favourable} dB"}
        out = link(**X_BAND, tolerances={"any": line})
        assert db(out["margin_adverse"]) == pytest.approx(db(out["margin"]) - 1)
        assert db(out["margin_mean"]) < db(out["margin"])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"modcod": "DVB-S2 8PSK 1/2"}, "not one of the choices"),
        ({"required_esn0": "5 dB"}, "given twice"),
        ({"data_rate": "1 Mbps"}, "must be given once"),
        (
            {"modcod": list(LOX_TABLE), "symbol_rate": None, "data_rate": "1 Mbps"},
            "variable coding",
        ),
        ({"modcod": None, "required_esn0": "1 dB", "symbol_rate": None}, "for a symbol rate"),
        ({"modcod": None, "required_esn0": "1 dB", "data_rate": "30 Mbps"}, "no code carries"),
        ({"modcod": None, "required_ebn0": "4 dB"}, "'data_rate' is missing"),
        ({"rx_gain": "40 dBi"}, "receiver is given twice"),
        ({"g_over_t": None, "rx_gain": "40 dBi", "antenna_temperature": "50 K"}, "incomplete"),
        ({"sensitivity": "-100 dBm"}, "power at the receiver"),
        ({"tx_gain": None}, "'tx_gain' is missing"),
    ],
)
def test_an_unclear_or_impossible_link_is_refused(change, message):
    with pytest.raises(Fault, match=message):
        link(**X_BAND | change)
