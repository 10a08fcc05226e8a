import lox_space as lox
import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.reports.charts.series import series_of
from satbudget.subsystems.ttc.flux import flux_density
from satbudget.units.quantities import magnitude

S_BAND = {"frequency": "2.25 GHz", "eirp": "9 dBW", "bandwidth": "2 MHz", "altitude": "500 km"}


@pytest.mark.parametrize(
    ("ghz", "low_db", "reference_khz", "km"),
    [(2.25, -154, 4, 500), (8.2, -150, 4, 200), (26, -115, 1000, 1200), (8.2, -150, 4, 35_786)],
)
def test_the_worst_margin_is_that_of_lox_space(ghz, low_db, reference_khz, km):
    mask, angles = lox.PfdMask.art_21_16(low_db * lox.dB), np.linspace(0, 90, 901)

    def margin_db(angle):
        distance = lox.slant_range(angle * lox.deg, 6378.137 * lox.km, km * lox.km)
        flux = lox.power_flux_density(9 * lox.dB, distance, 2 * lox.MHz, reference_khz * lox.kHz)
        return float(mask.value_at(angle * lox.deg)) - float(flux)

    margins = [margin_db(angle) for angle in angles]
    out = flux_density(**S_BAND | {"frequency": f"{ghz} GHz", "altitude": f"{km} km"})
    assert magnitude(out["margin"], "dB") == pytest.approx(min(margins), abs=1e-3)  # their steps
    assert magnitude(out["worst_angle"], "deg") == pytest.approx(
        angles[np.argmin(margins)], abs=0.3
    )
    assert series_of(out["flux_by_angle"]).y_label == "Flux density (dBW/m²)"
    lines = out["flux_by_angle"].lines
    assert min(lines["limit"].magnitude - lines["flux"].magnitude) == pytest.approx(
        min(margins), abs=1e-3
    )


def test_no_more_than_the_whole_signal_falls_in_the_reference_band():
    whole_db = 9 - 10 * np.log10(4 * np.pi * 500e3**2)
    for change in ({"bandwidth": "1 kHz"}, {"peaking": "60 dB"}):
        flux = flux_density(**S_BAND | change)["flux"]
        assert magnitude(flux, "dBW/m^2") == pytest.approx(whole_db)


def test_an_unknown_band_needs_its_own_limits():
    with pytest.raises(Fault, match="no flux limit is known"):
        flux_density(**S_BAND | {"frequency": "2.4 GHz"})
    limits = [
        {"angle": "5 deg", "flux": "-155 dBW/m^2"},
        {"angle": "25 deg", "flux": "-145 dBW/m^2"},
    ]
    with pytest.raises(Fault, match="go together"):
        flux_density(**S_BAND, limits=limits)
    own = flux_density(
        **S_BAND | {"frequency": "2.4 GHz"}, limits=limits, reference_bandwidth="4 kHz"
    )
    assert magnitude(flux_density(**S_BAND)["margin"] - own["margin"], "dB") == pytest.approx(1)
