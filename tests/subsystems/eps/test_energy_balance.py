import numpy as np
import pytest

from satbudget.astro.orbits import period_s
from satbudget.astro.sun import eclipse_fraction
from satbudget.errors import Fault
from satbudget.subsystems.eps.energy_balance import orbit_average, timeline
from satbudget.units.quantities import quantity

ORBIT = {"altitude": "300 km", "beta": "0 deg", "direct_efficiency": 0.9}
PERIOD_S, DARK = period_s(6678137.0), eclipse_fraction(6678137.0)
TRACKING = [{"power": "20 W", "facing": "sun"}]
BATTERY = {"capacity": "20 Wh", "charge_efficiency": 0.8, "discharge_efficiency": 0.75}


def steady(watts, seconds=PERIOD_S):
    return [{"load": quantity(watts, "W"), "duration": quantity(seconds, "s")}]


def run(**changes):
    return timeline(**ORBIT | BATTERY | {"panels": TRACKING, "steps": steady(5)} | changes)


def test_a_zenith_array_matches_the_closed_form_balance():
    """DelFFi's array. The array covers the load within u of noon, where cos u = L / (X_d P)."""
    paths = {"direct_efficiency": 0.69, "battery_efficiency": 0.47}
    out = orbit_average(**ORBIT | paths, panels=[{"power": "26 W", "facing": "zenith"}])
    assert out["mean_power"].m_as("W") == pytest.approx(26 / np.pi)
    x = out["sustainable_load"].m_as("W") / (0.69 * 26)
    u = np.arccos(x)
    stored, drawn = 0.47 * (np.sin(u) - x * u), 0.69 * (x * (np.pi - u) - 1 + np.sin(u))
    assert stored == pytest.approx(drawn, rel=1e-3)  # 120 samples
    assert out["battery_fraction"].m_as("") == pytest.approx(1 - u / np.pi, abs=0.01)


def test_a_tracking_array_inverts_the_sizing_equation_for_each_sample():
    beta = np.linspace(0, 85, 1203)
    given = ORBIT | {"beta": quantity(beta, "deg"), "battery_efficiency": 0.6}
    out = orbit_average(**given, panels=TRACKING)
    dark = eclipse_fraction(6678137.0, np.radians(beta))
    load = 20 / (1 / 0.9 + dark / (0.6 * (1 - dark)))
    assert out["sustainable_load"].m_as("W") == pytest.approx(load)
    assert out["battery_fraction"].m_as("") == pytest.approx(dark, abs=1e-9)
    assert out["sunlit_power"].m_as("W") == pytest.approx(20)


def test_a_steady_load_drains_one_eclipse():
    out = run()
    assert out["depth_of_discharge"].m_as("") == pytest.approx(5 * DARK * PERIOD_S / 0.75 / 72000)
    assert out["final_charge"].m_as("%") == pytest.approx(100)
    assert out["peak_discharge"].m_as("W") == pytest.approx(5 / 0.75)
    lowest = out["charge_plot"].lines["state of charge"].min()
    assert lowest.m_as("%") == pytest.approx(out["min_charge"].m_as("%"))


def test_the_slightest_lasting_deficit_counts_as_flat():
    panels = [{"power": "8 W", "facing": way} for way in ("zenith", "ram", "nadir", "port")]
    given = {"panels": panels, "beta": "25 deg"}
    load = orbit_average(**ORBIT | given, battery_efficiency=0.6)["sustainable_load"].m_as("W")
    assert run(**given, steps=steady(load * 0.999))["depth_of_discharge"].m_as("%") < 30
    assert run(**given, steps=steady(load * 1.001))["depth_of_discharge"].m_as("%") > 100
    assert run(**given, steps=steady(load * 1.001))["final_charge"].m < 0
    assert run(**given, steps=steady(load * 1.001), repeats=5)["depth_of_discharge"].m_as("%") < 30


def test_a_peak_that_slides_slowly_into_the_eclipse_is_found_there():
    """It starts at noon and comes 10 s later each orbit, so that takes some 200 orbits."""
    out = run(steps=steady(15, 600) + steady(0, PERIOD_S - 590), start="60 min")
    assert out["depth_of_discharge"].m_as("") == pytest.approx(15 * 600 / 0.75 / 72000)


def test_a_brief_peak_between_samples_is_counted_in_full():
    out = run(steps=steady(0, 100.3) + steady(7200, 0.75) + steady(0, 50), repeats=1)
    assert out["depth_of_discharge"].m_as("%") == pytest.approx(10)


@pytest.mark.parametrize("seed", range(5))
def test_random_timelines_match_a_second_by_second_count(seed):
    random = np.random.default_rng(seed)
    loads, lengths = random.uniform(0, 20, 6), random.integers(1, 2000, 6)
    start, charge, lowest = random.integers(5000), 0.7, 0.7
    for second, load in enumerate(np.tile(np.repeat(loads, lengths), 3)):
        spare = 20 * ((start + second + 0.5) % PERIOD_S > DARK * PERIOD_S) - load / 0.9
        charge = min(1, charge + (min(spare * 0.8, 9) if spare > 0 else spare * 1.2) / 72000)
        lowest = min(lowest, charge)
    out = run(
        steps=[steady(*step)[0] for step in zip(loads, lengths, strict=True)],
        repeats=3,
        start=f"{start} s",
        initial_charge=0.7,
        max_charge_power="9 W",
    )
    # The count misplaces each edge of an eclipse by up to half a second.
    assert out["min_charge"].m_as("") == pytest.approx(lowest, abs=1e-3)
    assert out["final_charge"].m_as("") == pytest.approx(charge, abs=1e-3)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"repeats": 10**9}, "longer than 6000 orbits"),
        ({"steps": steady(1, 1e-3)}, "500000 steps"),
        ({"steps": steady(1, 0)}, "take no time"),
        ({"direct_efficiency": 0.5}, "more efficient than the direct"),
        ({"panels": [{"power": "1 W", "facing": "up"}]}, "not one of the choices"),
    ],
)
def test_inputs_outside_the_model_are_refused(change, message):
    with pytest.raises(Fault, match=message):
        run(**change)


def daily_routine(idle_min, dump_w=70, **changes):
    steps = [*steady(20, 60 * idle_min), *steady(dump_w, 600)]
    given = {"altitude": "520 km", "capacity": "60 Wh", "steps": steps}
    given |= {"charge_efficiency": 0.9, "discharge_efficiency": 0.9}
    return run(**given | {"panels": [{"power": "75 W", "facing": "sun"}]} | changes)


@pytest.mark.parametrize("idle_min", [85, 85.02, 132.53, 180.05, 100, 1415.4])
def test_an_endless_timeline_is_judged_at_its_worst_phase(idle_min):
    """The worst is the dump wholly in eclipse. Most of these slide slowly against 95.03 min."""
    eclipse_h = period_s(6898137.0) * eclipse_fraction(6898137.0) / 3600
    worst = (20 * eclipse_h + 50 / 6) / 0.9 / 60
    assert daily_routine(idle_min)["depth_of_discharge"].m_as("") == pytest.approx(worst, abs=1e-4)


def test_a_timeline_that_drains_for_hundreds_of_orbits_at_one_phase_runs_flat():
    """With the dump in sunlight it just balances; through the battery it does not."""
    weak = {"panels": [{"power": "47.2 W", "facing": "sun"}]}
    assert daily_routine(85, repeats=200, **weak)["balance"].m_as("W") > 0
    assert daily_routine(85, repeats=200, start="20 min", **weak)["min_charge"].m_as("") < 0
    assert daily_routine(85, **weak)["min_charge"].m_as("") < 0
