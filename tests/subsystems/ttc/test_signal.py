import numpy as np
import pytest
from scipy.ndimage import gaussian_filter1d
from scipy.signal import welch
from scipy.special import erfc

from satbudget.errors import Fault
from satbudget.subsystems.ttc.signal import modulation_threshold, occupied_bandwidth, shannon
from satbudget.units.quantities import quantity


def threshold(modulation, errors):
    return modulation_threshold(modulation=modulation, bit_error_rate=errors)["required_ebn0"].m


@pytest.mark.parametrize(
    ("modulation", "usual"),
    [
        ("BPSK", 9.6),
        ("qpsk", 9.6),
        ("DBPSK", 10.3),
        ("8PSK", 13.0),
        ("FSK", 13.4),
        ("coherent_FSK", 12.6),
    ],
)
def test_thresholds_at_one_error_in_100_000(modulation, usual):
    assert threshold(modulation, 1e-5) == pytest.approx(usual, abs=0.05)  # quoted to 0.1 dB


@pytest.mark.parametrize(("modulation", "factor"), [("BPSK", 1), ("MSK", 1), ("GMSK", 0.68)])
def test_the_threshold_gives_the_error_rate_back(modulation, factor):
    errors = np.logspace(-14, -2, 13)
    ebn0 = 10 ** (threshold(modulation, errors) / 10)
    assert erfc(np.sqrt(factor * ebn0)) / 2 / errors == pytest.approx(1)


@pytest.mark.parametrize("bt", [None, 0.2, 0.25, 0.3, 0.5, 1.0])
def test_the_band_of_gmsk_holds_99_per_cent_of_a_simulated_signal(bt):
    samples = 32
    tones = np.repeat(np.random.default_rng(3).choice([-1.0, 1.0], 10_000), samples)
    if bt:
        tones = gaussian_filter1d(tones, samples * np.sqrt(np.log(2)) / (2 * np.pi * bt))
    signal = np.exp(0.5j * np.pi * np.cumsum(tones) / samples)
    frequency, power = welch(signal, samples, nperseg=8192, return_onesided=False, detrend=False)
    order = np.argsort(abs(frequency))
    width = 2 * np.interp(0.99, np.cumsum(power[order]) / power.sum(), abs(frequency[order]))
    scheme = {"modulation": "GMSK", "bandwidth_time": bt} if bt else {"modulation": "MSK"}
    out = occupied_bandwidth(data_rate="1 kbit/s", **scheme)
    assert out["occupied"].m_as("kHz") == pytest.approx(width, rel=0.02)  # a finite random signal


@pytest.mark.parametrize(
    ("given", "hertz"),
    [
        ({"modulation": "BPSK", "roll_off": 0}, 4800),
        ({"modulation": "QPSK", "code_rate": 0.5}, 4800 * 1.35),
        ({"modulation": "FSK", "deviation": "3 kHz"}, 10_800),
        ({"modulation": "FSK"}, 9600),
    ],
)
def test_nyquist_and_carson_bandwidths(given, hertz):
    out = occupied_bandwidth(data_rate="4800 bps", frequency_error="1 kHz", **given)
    assert out["channel"].m_as("Hz") == pytest.approx(hertz + 2000)


def test_the_shannon_bandwidth_of_delffi():
    out = shannon(data_rate="4800 bps", snr="49.6 dB")
    assert out["least_bandwidth"].m_as("Hz") == pytest.approx(291, abs=0.5)  # its Eq. 4.29


def test_the_least_bandwidth_has_just_the_capacity():
    cn0 = quantity([35.3, 49.6, 120], "dBHz")
    least = shannon(data_rate="4800 bps", cn0=cn0)["least_bandwidth"]
    assert shannon(bandwidth=least, cn0=cn0)["capacity"].m_as("bps") == pytest.approx(4800)


def test_no_band_carries_a_rate_past_the_shannon_limit():
    with pytest.raises(Fault, match="no bandwidth"):
        shannon(data_rate="4800 bps", cn0="35.2 dBHz")
