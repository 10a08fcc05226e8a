import pytest

from satbudget.errors import Fault
from satbudget.subsystems.capsule.entry import entry
from satbudget.subsystems.capsule.footprint import footprint

PLACE = {"altitude": "90 km", "heading": "0 deg", "latitude": "36.7 deg", "diameter": "0.3 m"}
NOMINAL = {
    "speed": "7500 m/s",
    "flight_path_angle": "-2 deg",
    "mass": "20 kg",
    "drag_coefficient": 1,
}
EXACT = PLACE | {name: {"low": value} for name, value in NOMINAL.items()}


def downrange_km(**change):
    return entry(**PLACE | NOMINAL | change)["downrange"].m_as("km")


def test_the_grid_spans_the_single_flights_at_its_corners():
    spread = {
        "speed": {"low": "7400 m/s", "high": "7600 m/s"},
        "density_error": {"low": "-20 %", "high": "20 %"},
    }
    out = footprint(**EXACT | spread, method="grid")
    assert out["runs"] == 9
    near, far = (
        downrange_km(speed=speed, drag_coefficient=factor)
        for speed, factor in (("7400 m/s", 1.2), ("7600 m/s", 0.8))
    )
    assert (out["near"].m, out["far"].m) == pytest.approx((near, far), abs=0.05)
    assert out["length"] == out["full_length"]


@pytest.mark.parametrize(("low", "high", "runs"), [(-180, 180, 4), (0, 360, 4), (-10, 120, 5)])
def test_the_grid_holds_every_extreme_of_the_bank(low, high, runs):
    bank = {"low": f"{low} deg", "high": f"{high} deg"}
    out = footprint(**EXACT, lift_coefficient={"low": 0.1}, bank=bank, method="grid")
    assert out["runs"] == runs
    assert out["far"].m == pytest.approx(downrange_km(lift_coefficient=0.1), abs=0.05)


@pytest.mark.parametrize(("distribution", "reach"), [("uniform", 68.27), ("normal", 33.2)])
def test_percentiles_are_those_of_the_one_input_that_varies(distribution, reach):
    speed = {"low": "7400 m/s", "high": "7600 m/s", "distribution": distribution}
    out = footprint(**EXACT | {"speed": speed}, samples=1500, coverage="68.27 %")
    near, far = (downrange_km(speed=f"{7500 + side * reach} m/s") for side in (-1, 1))
    assert out["length"].m == pytest.approx(far - near, rel=0.08)  # three standard errors
    assert out["landings"].x.size <= 504


def test_a_seed_repeats_and_another_does_not():
    given = EXACT | {"mass": {"low": "18 kg", "high": "22 kg"}, "samples": 100}
    first, again, other = (footprint(**given, seed=seed)["length"] for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"speed": {"low": "7000 m/s", "high": "12 km/s"}}, "of 3 entries skip out"),
        ({"mass": {"low": "2 kg", "high": "1 kg"}}, "mass: `low` is above `high`"),
        ({"samples": 1e9}, "outside the valid range"),
    ],
)
def test_no_sample_is_dropped_and_bad_ranges_are_refused(change, message):
    with pytest.raises(Fault, match=message):
        footprint(**EXACT | change, method="grid")


def test_a_feather_is_refused_before_it_is_flown():
    with pytest.raises(Fault, match="drifts down for hours"):
        footprint(**EXACT | {"diameter": "100 m"})
