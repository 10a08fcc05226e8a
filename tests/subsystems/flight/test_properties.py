"""What must hold of any flight: conservation, and that more hardware never does harm."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import satbudget
from satbudget.subsystems.flight import geometry, stepping, summary

SEEDED = settings(derandomize=True, deadline=None, database=None, max_examples=8)
DESIGNS = st.fixed_dictionaries(
    {
        "wing.count": st.integers(0, 2).map(str),
        "panel.count": st.integers(0, 4).map(str),
        "battery.capacity": st.sampled_from(["0.5 Wh", "3 Wh", "20 Wh"]),
        "computer.memory": st.sampled_from(["0 bit", "20 Mbit", "16 Gbit"]),
        "orbit.local_time": st.integers(0, 23).map("{} h".format),
        "safe_until": st.sampled_from(["0 %", "70 %"]),
    }
)


@pytest.fixture(scope="module")
def imager(root):
    loaded = satbudget.load(root / "tests" / "imager.yaml")
    return loaded.evaluate({"orbit.life": "1.5 day"}, lazy=True)


@SEEDED
@given(DESIGNS)
def test_energy_and_data_are_conserved(imager, design):
    result = imager.vary(design)
    series, passes = result.fly()
    surplus_wh = (series.generation_w - series.load_w).to_numpy() / 360
    offered_wh = np.where(surplus_wh > 0, surplus_wh * 0.95, surplus_wh / 0.92)
    gained_wh = np.diff(series.charge, prepend=1) * series.capacity_wh.to_numpy()
    is_full = series.charge.to_numpy() == 1
    assert gained_wh[~is_full] == pytest.approx(offered_wh[~is_full], abs=1e-9)
    assert np.all(gained_wh <= offered_wh + 1e-9)  # a full battery spills, and never creates
    assert series.charge.between(0, 1).all()

    kept_bit = 10 * (series.made_bps - series.sent_bps - series.lost_bps).cumsum()
    assert series.stored_bit.to_numpy() == pytest.approx(kept_bit.to_numpy(), abs=0.01)
    assert passes.sent_bit.sum() == pytest.approx(result["flight.data_sent"].m_as("bps") * 129_600)
    assert result["flight.data_lost"].m_as("bit") == pytest.approx(10 * series.lost_bps.sum())
    shares = [result.figure(f"flight.share.{mode}").magnitude for mode in result.mission.modes]
    assert sum(shares) + series.blackout.mean() == pytest.approx(1)


@SEEDED
@given(DESIGNS, st.sampled_from(["panel.output", "wing.output", "battery.capacity"]))
def test_with_fixed_modes_more_panel_or_battery_is_never_worse(imager, design, name):
    less = imager.vary(design | {"safe_below": "0 %"})
    more = less.vary({name: 1.3 * less[name]})

    def gain(output):
        return more.figure(f"flight.{output}").magnitude - less.figure(f"flight.{output}").magnitude

    assert gain("generation") >= 0
    assert gain("energy_margin") >= 0
    assert gain("depth_of_discharge") <= 0
    assert gain("blackout") <= 0


@SEEDED
@given(DESIGNS)
def test_single_steps_give_what_arrays_give(imager, design):
    quick = imager.vary(design | {"orbit.life": "0.5 day"}).fly().series

    def singly(stepper):
        stepper.advance_singly(slice(0, len(stepper.history.rule)))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(stepping.Stepper, "run", singly)
        slow = imager.vary(design | {"orbit.life": "0.5 day"}).fly().series
    assert slow["mode"].equals(quick["mode"])
    assert slow.blackout.equals(quick.blackout)
    assert slow.charge.to_numpy() == pytest.approx(quick.charge.to_numpy(), abs=1e-9)
    assert slow.stored_bit.to_numpy() == pytest.approx(quick.stored_bit.to_numpy(), abs=0.01)


@settings(SEEDED, max_examples=50)
@given(st.lists(st.integers(-9, 9), min_size=1), st.integers(0, 12))
def test_a_bounded_sum_is_a_sum_limited_at_each_step(changes, top):
    levels = [top // 2]
    for change in changes:
        levels.append(min(max(levels[-1] + change, 0), top))
    assert stepping.bounded_sum(top // 2, np.array(changes, float), top).tolist() == levels


def test_a_change_that_leaves_the_orbit_alone_reuses_the_geometry(imager, monkeypatch):
    monkeypatch.setattr(geometry, "_store", geometry._Store())
    summary.fly.cache_clear()
    tracks, track = [], geometry.track
    monkeypatch.setattr(geometry, "track", lambda *given: tracks.append(1) or track(*given))
    for change in ({"camera.power": "13 W"}, {"wing.count": "1"}, {"safe_below": "90 %"}):
        assert imager.vary(change)["flight.load"].m_as("W") > 0
    assert len(tracks) == 1
    assert imager.vary({"orbit.altitude": "521 km"})["flight.load"].m_as("W") > 0
    assert len(tracks) == 2


def test_the_kept_geometry_stays_within_its_limit(imager, monkeypatch):
    monkeypatch.setattr(geometry, "_store", store := geometry._Store())
    monkeypatch.setattr(geometry, "MOST_KEPT_BYTES", 1e6)
    assert imager.vary({"orbit.life": "21 day"})["flight.load"].m_as("W") > 0
    assert 1e6 < store.bytes < 1.5e6
