import sys

import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.ttc import propagation
from satbudget.subsystems.ttc.link import link
from satbudget.units.quantities import magnitude, quantity

KA_BAND = {
    "frequency": "26 GHz",
    "tx_power": "2 W",
    "tx_gain": "23 dBi",
    "altitude": "550 km",
    "elevation": "10 deg",
    "rx_gain": "53 dBi",
    "system_temperature": "300 K",
    "data_rate": "100 Mbit/s",
    "required_ebn0": "9.6 dB",
}
WEATHER = {
    "site": {"latitude": "52 deg", "longitude": "4.4 deg"},
    "availability": "99 %",
    "rx_diameter": "3 m",
}
CAUSES = ("gas", "cloud", "rain", "scintillation", "propagation")


def db(amount):
    return magnitude(amount, "dB")


# From the ITU's validation examples for P.618-13, as the repository ITU-Rpy holds them: latitude,
# longitude, GHz, elevation, polarisation and outage in %, then the losses in the order of CAUSES.
@pytest.mark.parametrize(
    ("path", "losses_db"),
    [
        ((51.5, -0.14, 14.25, 31.07699, "horizontal", 1), (0.2269, 0.4552, 0.4953, 0.2619, 1.2128)),
        ((41.9, 12.49, 29, 40.23204, "horizontal", 0.1), (0.707, 1.0256, 10.731, 0.5346, 12.4758)),
        ((3.133, 101.7, 29, 85.8046, "vertical", 0.01), (0.7781, 2.4226, 83.3784, 0.7793, 86.5826)),
        (
            (9.05, 38.7, 14.25, 20.14336, "vertical", 0.001),
            (0.2222, 0.6577, 17.442, 1.6866, 18.4003),
        ),
    ],
)
def test_each_loss_matches_the_itu_s_example(path, losses_db):
    latitude, longitude, ghz, elevation, polarisation, outage = path
    given = {
        "site": {"latitude": f"{latitude} deg", "longitude": f"{longitude} deg"},
        "frequency": f"{ghz} GHz",
        "elevation": f"{elevation} deg",
        "availability": f"{100 - outage} %",
        "rx_diameter": f"{np.sqrt(0.65 / 0.5)} m",  # as effective as their 1 m at 65 %
    }
    out = link(**KA_BAND | given, polarisation=polarisation)
    # itur reads the ITU's maps a little differently, which is worth up to 0.015 dB.
    assert [db(out[f"{cause}_loss"]) for cause in CAUSES] == pytest.approx(losses_db, abs=0.02)


def test_the_editions_that_are_named_are_those_that_run():
    models = propagation._itur().models
    for number in (618, 676, 837, 838, 839, 840):
        edition = f"P.{number}-{getattr(models, f'itu{number}').get_version()}"
        assert edition in propagation.method_at(26) and edition in link.doc


def test_the_atmosphere_takes_its_loss_and_adds_its_noise():
    clear, wet = link(**KA_BAND), link(**KA_BAND, **WEATHER)
    assert db(wet["propagation_loss"]) == pytest.approx(11.27, abs=0.005)
    absorbed_db = sum(db(wet[f"{cause}_loss"]) for cause in CAUSES[:3])
    rise_db = 10 * np.log10(1 + 275 * (1 - 10 ** (-absorbed_db / 10)) / 300)
    assert db(clear["margin"]) - db(wet["margin"]) == pytest.approx(11.27 + rise_db, abs=0.005)
    uplink = link(**KA_BAND, **WEATHER | {"rx_diameter": None, "tx_diameter": "3 m"})
    assert db(uplink["margin"]) == pytest.approx(db(wet["margin"]) + rise_db)


def test_g_over_t_falls_as_the_noise_behind_it_rises():
    gain_dbi = 10 * np.log10(0.5 * (np.pi * 3 * 26e9 / 299_792_458) ** 2)
    apart = link(**KA_BAND | {"rx_gain": f"{gain_dbi} dBi"}, **WEATHER)
    lumped = KA_BAND | WEATHER | {"rx_gain": None, "g_over_t": apart["g_over_t"]}
    for temperature in (None, "300 K"):
        out = link(**lumped | {"system_temperature": temperature})
        assert db(out["margin"]) == pytest.approx(db(apart["margin"]))
    with pytest.raises(Fault, match="G/T alone"):
        link(**lumped | {"system_temperature": None, "rx_diameter": None})


def test_samples_on_both_sides_of_one_gigahertz_give_what_each_gives():
    frequencies, elevations = [0.437, 8.2, 26, 26], [2, 10, 10, 40]
    samples = {"frequency": quantity(frequencies, "GHz"), "elevation": quantity(elevations, "deg")}
    singly = [
        db(link(**KA_BAND | WEATHER | {"frequency": f"{f} GHz", "elevation": f"{e} deg"})["margin"])
        for f, e in zip(frequencies, elevations, strict=True)
    ]
    assert db(link(**KA_BAND | WEATHER | samples)["margin"]) == pytest.approx(singly)


def test_below_one_gigahertz_the_losses_are_those_of_the_amsat_model():
    out = link(**KA_BAND | {"frequency": "438 MHz"}, site=WEATHER["site"])
    assert (db(out["gas_loss"]), db(out["ionosphere_loss"])) == pytest.approx((1.1, 0.4))
    assert db(out["propagation_loss"]) == pytest.approx(1.5)


def test_without_itur_the_error_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "itur", None)
    propagation._itur.cache_clear()
    with pytest.raises(Fault, match="need the package itur") as refusal:
        link(**KA_BAND | WEATHER | {"frequency": "27.1 GHz"})
    assert "satbudget[itu]" in refusal.value.fix


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"site": None}, "availability is for the weather at a site"),
        ({"availability": None}, "depends on the availability"),
        ({"availability": "100 %"}, "outside the valid range"),
        ({"elevation": "3 deg"}, "hold from 5 deg"),
        ({"frequency": "60 GHz"}, "to 55 GHz only"),
        ({"frequency": "29 MHz"}, "from 100 MHz"),
        ({"altitude": None, "elevation": None, "range": "900 km"}, "needs the elevation"),
        ({"tx_diameter": "1 m"}, "given twice"),
        ({"site": {"latitude": "-90 deg", "longitude": "0 deg"}}, "no climate"),
    ],
)
def test_a_path_outside_the_methods_is_refused(change, message):
    with pytest.raises(Fault, match=message):
        link(**KA_BAND | WEATHER | change)
