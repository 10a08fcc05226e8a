"""Studies of a mission that is flown."""

from concurrent.futures import ThreadPoolExecutor

import pytest

import satbudget
from satbudget import studies
from satbudget.subsystems.flight import geometry, simulation, summary


@pytest.fixture
def imager(root):
    mission = satbudget.load(root / "tests" / "imager.yaml")
    return lambda more=None: mission.evaluate({"orbit.life": "0.5 day", **(more or {})})


@pytest.fixture
def tracks(monkeypatch):
    """The orbit of each ground track that is computed, starting from empty caches."""
    monkeypatch.setattr(geometry, "_store", geometry._Store())
    summary.fly.cache_clear()
    orbits, track = [], geometry.track
    monkeypatch.setattr(geometry, "track", lambda *given: orbits.append(given[0]) or track(*given))
    return orbits


def test_a_study_that_does_not_touch_the_flight_does_not_fly(imager, monkeypatch):
    result = imager({"camera.mass": "2 kg ± 10 %"})
    assert result.verdicts
    flown = []
    monkeypatch.setattr(simulation, "fly", flown.append)
    studies.montecarlo(result, 100)
    studies.sweep(result, {"camera.mass": "1:3 kg"}, show=["mass.total", "flight.load"])
    studies.headroom(result, "camera.mass")
    studies.sensitivity(result, "mass.total")
    assert not flown


def test_each_orbit_of_a_sweep_is_computed_once_even_in_a_full_store(imager, tracks, monkeypatch):
    result = imager()
    tracks.clear()
    monkeypatch.setattr(geometry, "MOST_KEPT_BYTES", 1.5 * geometry._store.bytes)
    studies.sweep(result, {"camera.power": "10:14 W:3", "orbit.altitude": "500:560 km:3"})
    assert len(tracks) == len(set(tracks)) == 3


def test_another_station_keeps_what_only_the_orbit_decides(imager, tracks, monkeypatch):
    result = imager()
    monkeypatch.setattr(geometry.Geometry, "_light", None)
    frame = studies.sweep(
        result, {"stations.home.elevation": "0:5 deg:2"}, show="flight.daily_contact"
    )
    assert frame.out_of_range.tolist() == [False, False]
    assert frame.iloc[0, 1] > frame.iloc[1, 1]


def test_planes_do_not_push_each_other_out_of_a_full_store(root, write, tracks, monkeypatch):
    text = (root / "tests" / "imager.yaml").read_text(encoding="utf-8")
    path = write(text.replace("local_time: 10.5 h", "inclination: 60 deg"))
    monkeypatch.setattr(geometry, "MOST_KEPT_BYTES", 3e5)
    result = satbudget.load(path).evaluate({"orbit.life": "0.5 day"})
    assert len(tracks) == 8
    studies.sweep(result, {"camera.power": ["13 W"]})
    assert 8 < len(tracks) < 15


def test_threads_fly_as_one_core_does(imager, tracks, monkeypatch):
    result = imager({"camera.power": "12 W ± 20 %", "orbit.altitude": "520 km ± 20 km"})
    monkeypatch.setattr(geometry, "MOST_KEPT_BYTES", 2e5)
    with ThreadPoolExecutor(4) as threads:
        shared = studies.percentiles(result, "flight.depth_of_discharge", 12, executor=threads)
    summary.fly.cache_clear()
    assert shared.equals(studies.percentiles(result, "flight.depth_of_discharge", 12))
    assert geometry._store.bytes == sum(map(geometry._size, geometry._store.arrays.values()))


def test_a_flight_with_a_tbd_link_goes_to_the_workers(imager):
    class Counting(ThreadPoolExecutor):
        count = 0

        def submit(self, *task):
            self.count += 1
            return super().submit(*task)

    result, powers = imager({"radio.tx_gain": "TBD"}), ["5 W", "9 W", "30 W"]
    with Counting(2) as threads:
        frame = studies.sweep(result, {"computer.power": powers}, executor=threads)
    assert threads.count == 3
    for id_ in ("EPS-010", "COM-010"):
        typed = [result.vary({"computer.power": power}).verdicts[id_].status for power in powers]
        assert frame[f"{id_} status"].tolist() == typed
    assert set(frame["COM-010 status"]) == {"open"}
