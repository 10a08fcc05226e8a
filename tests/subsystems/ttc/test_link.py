import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.ttc.link import link
from satbudget.units.quantities import quantity

# OreSat's UHF downlink, from the AMSAT/IARU sheet in oresat/oresat-c3-rf.
ORESAT = {
    "frequency": "436.5 MHz",
    "tx_power": "1 W",
    "tx_line_loss": "0.8236 dB",
    "tx_gain": "1.4 dBi",
    "altitude": "405.5 km",
    "elevation": "10 deg",
    "losses": ["1.4 dB", "0.0574 dB", "1.1 dB", "0.4 dB", "0.314 dB", "0.1759 dB"],
    "rx_gain": "15.5 dBi",
    "system_temperature": "526.82 K",
    "data_rate": "96 kbit/s",
    "required_ebn0": "10.9 dB",
}


def test_oresat_downlink_matches_its_published_sheet():
    out = link(**ORESAT)
    assert out["slant_range"].m_as("km") == pytest.approx(1454.4, abs=0.05)  # printed to 0.1 km
    # The sheet rounds its constants and gets 4.77 dB; exact ones give 4.79 dB.
    assert out["margin"].m_as("dB") == pytest.approx(4.79, abs=0.005)
    assert out["eirp"].m_as("dBW") == pytest.approx(1.4 - 0.8236)
    assert out["g_over_t"].m_as("dB/K") == pytest.approx(15.5 - 10 * np.log10(526.82))


def test_twice_the_range_costs_six_decibels():
    given = ORESAT | {"altitude": None, "elevation": None, "range": quantity([1000, 2000], "km")}
    near, far = link(**given)["margin"].m_as("dB")
    assert near - far == pytest.approx(20 * np.log10(2))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"elevation": "95 deg"}, "elevation: 95 deg is outside the valid range"),
        ({"losses": {"rain": "-1 dB"}}, "losses.rain: -1 dB is outside the valid range"),
        ({"range": "900 km"}, "given twice"),
        ({"elevation": None}, "distance is missing"),
        ({"data_rate": "9600 Hz"}, "a frequency where a data rate is due"),
        ({"tx_gain": 3}, "a bare number"),
    ],
)
def test_inputs_outside_the_model_are_refused(change, message):
    with pytest.raises(Fault, match=message):
        link(**ORESAT | change)


BPSK = ORESAT | {"required_ebn0": None, "modulation": "BPSK", "bit_error_rate": 1e-5}


def test_the_threshold_follows_from_the_modulation():
    out = link(**BPSK, coding_gain="5 dB", implementation_loss="1 dB")
    assert out["required_ebn0"].m_as("dB") == pytest.approx(9.588 - 5, abs=5e-4)
    assert out["margin"].m_as("dB") == pytest.approx(4.79 + 10.9 - 4.588 - 1, abs=0.005)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"required_ebn0": "9 dB"}, "given twice"),
        ({"bit_error_rate": None}, "is missing"),
        ({"coding_gain": "12 dB"}, "Shannon limit"),
        ({"required_snr": "10 dB"}, "add bandwidth"),
    ],
)
def test_an_unclear_or_impossible_threshold_is_refused(change, message):
    with pytest.raises(Fault, match=message):
        link(**BPSK | change)


def test_the_h2z_downlink_has_its_published_carrier_margin():
    out = link(
        frequency="434.9 MHz",
        tx_power="0.5 W",
        tx_line_loss="8 dB",
        tx_gain="2 dBi",
        range="1696.69 km",
        losses=["2 dB"],
        rx_gain="19 dBi",
        system_temperature="162 K",
        data_rate="1190 bps",
        required_ebn0="12.5 dB",
        sensitivity="-122 dBm",
        bandwidth="50 kHz",
        required_snr="10 dB",
    )
    assert out["sensitivity_margin"].m_as("dB") == pytest.approx(10.19, abs=0.01)  # Table 4.28
    noise_dbm = 10 * np.log10(1.380649e-23 * 162 * 50e3) + 30
    assert out["noise_power"].m_as("dBm") == pytest.approx(noise_dbm)
    assert out["snr_margin"].m_as("dB") == pytest.approx(-111.81 - noise_dbm - 10, abs=0.01)


def test_the_plot_is_the_margin_at_each_elevation():
    plot = link(**ORESAT)["margin_by_elevation"]
    swept = link(**ORESAT | {"elevation": plot.x})["margin"]
    assert plot.lines["margin"].m_as("dB") == pytest.approx(swept.m_as("dB"))
