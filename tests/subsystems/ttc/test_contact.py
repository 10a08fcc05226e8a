import numpy as np
import pytest
from sgp4.api import WGS84, Satrec
from skyfield.api import EarthSatellite, load, wgs84

from satbudget.subsystems.ttc.contact import coverage, doppler
from satbudget.units.quantities import quantity


def test_the_visibility_circle_of_the_h2z_tug():
    out = coverage(altitude="500 km", elevation="20 deg")
    assert 2 * out["central_angle"].m_as("deg") == pytest.approx(18.77, abs=0.01)  # Table 6.9


def test_a_network_covers_at_most_the_globe():
    out = coverage(altitude="320 km", elevation="0 deg", stations=quantity([1, 1000]))
    assert out["covered_share"].m_as("%") == pytest.approx([50 * 320 / 6698.137, 100])


@pytest.mark.parametrize("degrees", [0, 90, 179.9])
def test_an_overhead_pass_matches_skyfield(degrees):
    times = load.timescale()
    record = Satrec()
    record.sgp4init(WGS84, "i", 1, 25000, 0, 0, 0, 0, 0, np.radians(degrees), 0, 0.0664, 0)
    satellite = EarthSatellite.from_satrec(record, times)
    station = wgs84.subpoint_of(satellite.at(satellite.epoch))
    seen = (satellite - station).at(satellite.epoch + np.arange(-400, 400) / 86400)
    elevation, _, distance, _, _, speed = seen.frame_latlon_and_rates(station)
    above = elevation.degrees > 10
    geometry = {"altitude": quantity(distance.km.min(), "km"), "elevation": "10 deg"}

    out = doppler(frequency="299.792458 MHz", inclination=f"{degrees} deg", **geometry)
    # One hertz for each m/s. Skyfield's Earth is flattened and its orbit feels J2.
    assert out["shift"].m_as("Hz") == pytest.approx(speed.m_per_s[above].max(), rel=0.005)
    assert out["rate"].m_as("Hz/s") == pytest.approx(np.diff(speed.m_per_s).max(), rel=0.005)
    out = coverage(**geometry)
    assert out["slant_range"].m_as("km") == pytest.approx(distance.km[above].max(), rel=0.01)
    if degrees == 90:  # where the Earth's spin matters least
        assert out["overhead_pass"].m_as("s") == pytest.approx(above.sum(), rel=0.01)
