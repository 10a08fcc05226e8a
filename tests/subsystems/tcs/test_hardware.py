import pytest

from satbudget.errors import Fault
from satbudget.subsystems.tcs.hardware import heater, limits, radiator
from satbudget.units.quantities import quantity

DARK = {"absorptivity": 0.2, "emissivity": 1, "light_flux": "0 W/m^2", "ir_flux": "0 W/m^2"}
LIT = DARK | {
    "emissivity": 0.8,
    "light_flux": "400 W/m^2",
    "ir_flux": "70 W/m^2",
    "efficiency": 0.9,
}
PARTS = {
    "battery": {"min_temperature": "0 degC", "max_temperature": "45 degC"},
    "radio": {"min_temperature": "-20 degC", "max_temperature": "104 degF"},
    "beacon": {"max_temperature": "50 degC"},
}


def test_a_black_plate_at_300_kelvin_rejects_459_watts():
    out = radiator(heat="459.3 W", max_temperature="300 K", areal_mass="3 kg/m^2", **DARK)
    assert out["area"].m_as("m^2") == pytest.approx(1, abs=1e-4)
    assert out["mass"].m_as("kg") == pytest.approx(3, abs=3e-4)


def test_the_sized_radiator_settles_at_its_temperature():
    sized = radiator(heat="50 W", max_temperature="35 degC", **LIT)
    given = LIT | {"area": sized["area"], "dissipation": quantity([50, 20, 0], "W")}
    out = heater(**given, min_temperature="35 degC", max_duty="75 %", duration="30 min")
    assert out["unheated_temperature"].m_as("degC")[0] == pytest.approx(35)
    assert out["unheated_temperature"].m[2] == pytest.approx(sized["sink_temperature"].m)
    assert out["rating"].m_as("W") == pytest.approx([0, 40, 200 / 3], abs=1e-9)
    assert out["energy"].m_as("Wh") == pytest.approx([0, 15, 25], abs=1e-9)
    assert not heater(**given, min_temperature="-100 degC")["power"].m.any()


def test_no_area_is_offered_below_the_sink_temperature():
    with pytest.raises(Fault, match="no area is enough"):
        radiator(heat="1 W", max_temperature="-60 degC", **LIT)


def test_each_part_is_judged_at_its_nearer_limit():
    out = limits(parts=PARTS, cold="3 degC", hot="38 degC", allowance="5 K")
    margins = {name: margin.m for name, margin in out["part_margin"].items()}
    assert margins == pytest.approx({"battery": -2, "radio": -3, "beacon": 7})
    assert [out[name].m for name in ("cold_margin", "margin")] == pytest.approx([-2, -3])
    assert (out["too_cold"], out["too_hot"]) == (1, 1)


def test_a_part_exactly_at_its_limit_is_within_it():
    out = limits(parts=PARTS, cold="0.1 degC", hot=quantity([39.9, 40], "degC"), allowance="0.1 K")
    assert list(out["too_hot"].m) == [0, 1]
    assert out["margin"].m[0] == 0


def test_a_part_with_its_own_prediction_is_judged_by_it():
    parts = PARTS | {"beacon": PARTS["beacon"] | {"predicted_hot": "70 degC"}}
    assert limits(parts=parts, cold="5 degC", hot="30 degC")["margin"].m == pytest.approx(-20)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"cold": "50 degC"}, "lies above the hot one"),
        ({"allowance": "5 degC"}, "write a difference of temperatures in K"),
        ({"parts": {"beacon": PARTS["beacon"]}}, "no part has a min_temperature"),
        ({"parts": {"a": {"min_temperature": "9 degC", "max_temperature": "1 degC"}}}, "swap"),
        ({"parts": {}}, "is empty"),
    ],
)
def test_limits_that_judge_nothing_are_refused(change, message):
    with pytest.raises(Fault, match=message):
        limits(**{"parts": PARTS, "cold": "5 degC", "hot": "30 degC"} | change)
