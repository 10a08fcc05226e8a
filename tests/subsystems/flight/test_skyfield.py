"""Eclipses, passes and the ground track of the space station's TLE, against Skyfield."""

from contextlib import closing
from importlib.resources import files

import numpy as np
import pytest
from skyfield.api import EarthSatellite, load_file, wgs84

LINES = (
    "1 25544U 98067A   18135.61844383  .00002728  00000-0  48567-4 0  9998",
    "2 25544  51.6402 181.0633 0004018  88.8954  22.2246 15.54059185113452",
)
ISS = EarthSatellite(*LINES)


@pytest.fixture
def station(flown, delft):
    orbit = dict.fromkeys(("altitude", "local_time", "launch")) | {"tle": "\n".join(LINES)}
    return flown(orbit=orbit, stations={"delft": delft})


def test_passes(station):
    times, kinds = ISS.find_events(wgs84.latlon(52, 4.4), ISS.epoch, ISS.epoch + 2, 10)
    seconds = (times - ISS.epoch) * 86400
    tables = station.fly()
    launch = tables.series.time[0]
    # Steps are 10 s apart, and a mean orbit lacks SGP4's periodic terms of some 10 km.
    for column, kind in (("rise", 0), ("set", 2)):
        ours = (tables.passes[column] - launch).dt.total_seconds().to_numpy()
        assert ours - 5 == pytest.approx(seconds[kinds == kind], abs=9)
    highest = (ISS - wgs84.latlon(52, 4.4)).at(times[kinds == 1]).altaz()[0].degrees
    assert tables.passes.max_elevation_deg.to_numpy() == pytest.approx(highest, abs=1.5)
    gaps = seconds[kinds == 0][1:] - seconds[kinds == 2][:-1]
    assert station["flight.longest_gap"].m_as("s") >= gaps.max() - 20


def test_eclipses_and_the_ground_track(station):
    series = station.fly().series[::23]
    state = ISS.at(ISS.epoch + series.time_s.to_numpy() / 86400)
    with closing(load_file(str(files("skyfield_data") / "data" / "de421.bsp"))) as planets:
        sunlit = state.is_sunlit(planets)
    # 62 edges, each within about 3 s, and a sample every 230 s.
    assert np.sum(sunlit != series.sunlit) <= 3
    latitude, longitude = wgs84.latlon_of(state)
    assert series.latitude_deg.to_numpy() == pytest.approx(latitude.degrees, abs=0.15)
    east = (series.longitude_deg.to_numpy() - longitude.degrees + 180) % 360 - 180
    assert np.abs(east).max() < 0.3  # 20 km at the highest latitude


def test_the_elements_of_a_tle_are_values(station):
    assert station["orbit.inclination"].m_as("deg") == pytest.approx(51.6402)
    assert station["orbit.period"].m_as("day") == pytest.approx(1 / 15.54059, rel=1e-3)
