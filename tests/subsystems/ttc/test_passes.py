import numpy as np
import pytest
from skyfield.api import EarthSatellite, wgs84

from satbudget.astro import epochs, orbits, tle
from satbudget.astro.passes import Stations, find_passes, merge
from satbudget.errors import Fault
from satbudget.subsystems.ttc.passes import passes

ISS = """ISS (ZARYA)
1 25544U 98067A   18135.61844383  .00002728  00000-0  48567-4 0  9998
2 25544  51.6402 181.0633 0004018  88.8954  22.2246 15.54059185113452
"""
DELFT = {"latitude": "52 deg", "longitude": "4.37 deg"}
ONE = {"stations": {"delft": DELFT}, "elevation": "10 deg", "duration": "2 day"}
LOW = {"altitude": "500 km", "inclination": "97.4 deg"}


@pytest.mark.parametrize("site", [(52, 4.37, 0, 10), (-33.9, -70.7, 2500, 0), (1.3, 103.8, 20, 25)])
def test_rises_and_sets_match_skyfield(site):
    latitude, longitude, altitude, mask = site
    satellite = EarthSatellite(*ISS.splitlines()[1:])
    place = wgs84.latlon(latitude, longitude, altitude)
    times, kinds = satellite.find_events(place, satellite.epoch, satellite.epoch + 3, mask)
    seconds = (times - satellite.epoch) * 86400

    record = tle.parse(ISS)
    start = tle.epoch_days(record)
    stations = Stations(
        *np.array([[*np.radians([latitude, longitude]), altitude, np.radians(mask)]]).T
    )
    found = find_passes(
        lambda at: epochs.to_earth_fixed(tle.positions_m(record, start, at), start + at / 86400),
        stations,
        3 * 86400,
    )
    assert len(found.station) > 3
    # Skyfield finds events to half a second.
    assert found.rise_s == pytest.approx(seconds[kinds == 0], abs=0.6)
    assert found.set_s == pytest.approx(seconds[kinds == 2], abs=0.6)

    row = {
        "latitude": f"{latitude} deg",
        "longitude": f"{longitude} deg",
        "altitude": f"{altitude} m",
    }
    out = passes(tle=ISS, stations=[row], elevation=f"{mask} deg", duration="3 day")
    lengths = seconds[kinds == 2] - seconds[kinds == 0]
    assert out["daily_contact"].m_as("s") == pytest.approx(lengths.sum() / 3, abs=2)
    assert out["shortest_pass"].m_as("s") == pytest.approx(lengths.min(), abs=1)


@pytest.mark.parametrize(("axis", "eccentricity"), [(6.6e6, 0), (2.66e7, 0.74)])
def test_no_pass_is_missed_however_short(axis, eccentricity):
    orbit = orbits.Elements(axis, eccentricity, 1.1, 0, 4.7)

    def track(at):
        position = orbits.state_from_elements(orbits.propagate(orbit, at))[0]
        return epochs.to_earth_fixed(position, at / 86400)

    low, high = (-1.2, -3, 0, 0), (1.2, 3, 0, 1.2)
    stations = Stations(*np.random.default_rng(5).uniform(low, high, (150, 4)).T)
    found = find_passes(track, stations, 30_000)
    positions = track(np.arange(30_001.0))
    for index, (latitude, longitude, _, mask) in enumerate(zip(*stations, strict=True)):
        sight = positions - wgs84.latlon(*np.degrees([latitude, longitude])).itrs_xyz.m
        up = orbits.direction_in_plane(np.pi / 2, longitude, latitude)
        seen = sight @ up > np.sin(mask) * np.sqrt(np.einsum("ij,ij->i", sight, sight))
        lengths = (found.set_s - found.rise_s)[found.station == index]
        assert len(lengths) == np.sum(np.diff(seen.astype(int), prepend=0) == 1)
        assert lengths.sum() == pytest.approx(seen.sum(), abs=len(lengths))  # a second a pass
    assert eccentricity or (found.set_s - found.rise_s).min() < 30


def test_the_passes_of_the_h2z_tug_over_rawat():
    out = passes(
        stations={"rawat": {"latitude": "33.4951 deg", "longitude": "73.17 deg"}},
        elevation="0 deg",
        altitude="500 km",
        inclination="97.4065 deg",
        raan="271.24 deg",  # Table 6.3's 270.92 deg, precessed from J2000 to the date
        gravity="two_body",
        epoch="2023-04-23T07:00",
        duration="1 day",
    )
    # Figure 6.9. The paper gives neither the longitude nor the start, which moves a grazing pass.
    assert out["count"].m == 5
    assert out["total_contact"].m_as("s") == pytest.approx(2526.26, rel=0.01)
    assert out["longest_pass"].m_as("s") == pytest.approx(688.226, abs=2)


def test_time_in_view_of_two_stations_counts_once():
    one = passes(**ONE, **LOW)
    two = passes(**ONE | {"stations": [DELFT, DELFT]}, **LOW)
    assert two["count"] == 2 * one["count"]
    assert two["daily_contact"] == one["daily_contact"]
    assert two["station_contact"]["2"].m == pytest.approx(one["daily_contact"].m)
    start, end = merge(np.array([5.0, 0, 1, 9]), np.array([7.0, 6, 2, 10]))
    assert (list(start), list(end)) == ([0, 9], [7, 10])


def test_a_station_out_of_reach_has_no_contact():
    out = passes(**ONE, altitude="500 km", inclination="0 deg")
    assert out["count"].m == out["daily_contact"].m == out["worst_day_contact"].m == 0
    assert out["longest_gap"].m_as("yr") == pytest.approx(10_000)


@pytest.mark.parametrize("raan", [0, 90, 180, 270])
def test_a_one_day_run_finds_the_gap_that_its_ends_cut(raan):
    orbit = ONE | {"altitude": "500 km", "inclination": "60 deg", "raan": f"{raan} deg"}
    day, week = (passes(**orbit | {"duration": f"{n} day"})["longest_gap"] for n in (1, 7))
    assert day.m_as("h") == pytest.approx(week.m_as("h"), abs=1.7)  # one orbit


def test_a_satellite_that_never_sets_has_one_pass():
    far = {"altitude": "35786 km", "inclination": "0 deg", "true_anomaly": "105 deg"}
    out = passes(**ONE, **far)
    assert (out["count"].m, out["longest_gap"].m) == (1, 0)
    assert out["worst_day_contact"].m_as("h") == pytest.approx(24)


def test_the_worst_day_is_no_better_than_any_calendar_day():
    out = passes(**ONE | {"duration": "10 day"}, **LOW)
    days = out["contact_plot"].lines["contact"]
    assert days.mean().m == pytest.approx(out["daily_contact"].m)
    assert 0 < out["worst_day_contact"].m <= days.min().m + 1e-9


def test_short_passes_can_be_dropped():
    assert passes(**ONE, **LOW)["shortest_pass"].m_as("s") < 400
    assert passes(**ONE, **LOW, shortest_usable="400 s")["shortest_pass"].m_as("s") >= 400


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_tle_file_is_read_as_people_save_it(tmp_path, encoding):
    path = tmp_path / "iss.tle"
    path.write_bytes(ISS.replace("\n", "  \r\n\r\n").encode(encoding))
    assert passes(**ONE, tle_file=path)["total_contact"] == passes(**ONE, tle=ISS)["total_contact"]


def test_any_one_wrong_digit_in_a_tle_is_caught():
    lines = ISS.split("\n", 1)[1]
    for at in (at for at, mark in enumerate(lines) if mark.isdigit()):
        with pytest.raises(Fault, match="of the TLE"):
            tle.parse(lines[:at] + str((int(lines[at]) + 3) % 10) + lines[at + 1 :])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({}, "orbit is missing"),
        (LOW | {"tle": ISS}, "given twice"),
        ({"tle": ISS * 2}, "this has 6"),
        ({"tle": ISS.replace("  ", " ")}, "69-column"),
        ({"tle": ISS, "epoch": "2030-01-01"}, "days from the epoch"),
        ({"tle": ISS.replace("48567-4", "98567+0"), "duration": "30 day"}, "SGP4 stops on day"),
        (LOW | {"stations": [DELFT] * 200, "duration": "300 day"}, "stations times days"),
    ],
)
def test_inputs_outside_the_model_are_refused(given, message):
    with pytest.raises(Fault, match=message):
        passes(**ONE | given)


GEO = "altitude: 35786 km, inclination: 0 deg"


@pytest.mark.parametrize(
    ("orbit", "status"),
    [
        (GEO, "open"),
        (f"{GEO}, raan: 0 deg", "open"),
        ("altitude: 20182 km, inclination: 55 deg", "open"),  # its track repeats each day
        (f"{GEO}, raan: 0 deg, true_anomaly: 0 deg, epoch: 2030-01-01", "pass"),
        ("longitude: -118 deg", "pass"),
        ("longitude: -4 deg", "fail"),
        (f"{GEO}, longitude: -118 deg", "pass"),
        (f"{GEO}, longitude: -4 deg", "fail"),
        ("altitude: 8000 km, inclination: 55 deg", "pass"),
    ],
)
def test_a_slot_is_never_chosen_in_silence(evaluate, orbit, status):
    result = evaluate(f"""
        analyses:
          passes: {{model: ttc.passes, {orbit}, elevation: 10 deg, duration: 3 day,
            stations: {{la: {{latitude: 34 deg, longitude: -118 deg}}}}}}
        requirements:
          - {{id: C, text: It shall be seen., method: analysis, check: passes.daily_contact >= 1 h}}
    """)
    assert result.verdicts["C"].status == status
    assert any("longitude" in warning.fix for warning in result.warnings) == (status == "open")


def test_elements_with_a_longitude_start_over_it():
    """A station right below sees the satellite above 89 deg all day."""
    below = {"stations": {"x": {"latitude": "0 deg", "longitude": "30 deg"}}, "elevation": "89 deg"}
    orbit = {"altitude": "35786 km", "inclination": "0 deg", "raan": "77 deg", "duration": "1 day"}
    assert passes(**below, **orbit, longitude="30 deg")["daily_contact"].m_as("h") == 24
    with pytest.raises(Fault, match="only a geosynchronous orbit"):
        passes(**below, **LOW, longitude="30 deg")
