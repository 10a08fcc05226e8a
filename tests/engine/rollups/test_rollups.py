import random

import numpy as np
import pytest
import yaml

from satbudget import InputError, quantity
from satbudget.engine.rollups.definitions import RollUp
from satbudget.engine.rollups.formulas import mass_shares
from satbudget.language.formula import unparse

MISSION = """
modes: [nominal, safe]
budgets: {data: kbps}
margins:
  maturity: {existing: 5 %, new: {mass: 20 %, default: 10 %}}
  system: {mass: 20 %, power: 10 %}
parts:
  comms:
    count: 2
    maturity: existing
    parts:
      radio: {count: 2, powered: 1, mass: 100 g, power: 2 W, duty: {nominal: 50 %, safe: 0 %}}
      antenna: {mass: 50 g, maturity: new, height: 7 mm, cost: 3 kEUR}
  computer: {mass: 0.1 kg, margin: 0 %, power: {safe: 100 mW, default: 30 dBm}, data: 400 bps}
  fuel: {mass: 200 g, propellant: true, maturity: existing}
"""


@pytest.mark.parametrize(
    ("name", "unit", "expected"),
    [
        ("mass.estimate", "g", 2 * (200 + 50) + 100 + 200),
        ("mass.growth", "g", 2 * (10 + 10) + 10),
        ("mass.dry", "g", (540 + 100) * 1.2),
        ("mass.propellant", "g", 210),
        ("mass.total", "g", 640 * 1.2 + 210),
        ("comms.mass.total", "g", 540),
        ("comms.radio.mass.total", "g", 210),
        ("height.total", "mm", 2 * 7 * 1.1),
        ("cost.estimate", "EUR", 6000),
        ("data.total", "bps", 400),
        ("power.nominal.estimate", "W", 2 * 1 + 1),
        ("power.nominal.average", "W", (2 * 1.05 + 1) * 1.1),
        ("power.nominal.peak", "W", (4 * 1.05 + 1) * 1.1),
        ("power.safe.peak", "W", 0.1 * 1.1),
        ("comms.power.nominal.average", "W", 2.1),
    ],
)
def test_a_worked_example(evaluate, name, unit, expected):
    assert evaluate(MISSION)[name].m_as(unit) == pytest.approx(expected, rel=1e-12)


def random_parts(rng, depth):
    parts = {}
    for index in range(rng.randint(1, 4)):
        part = parts[f"p{index}"] = {}
        if depth and rng.random() < 0.6:
            part["parts"] = random_parts(rng, depth - 1)
        if "parts" not in part or rng.random() < 0.3:
            part |= {"mass": f"{rng.randint(0, 900)} g", "volume": f"{rng.randint(1, 90)} cm3"}
            part["power"] = f"{rng.randint(0, 900)} mW"
        if rng.random() < 0.5:
            part["count"] = rng.randint(0, 4)
            if rng.random() < 0.5:
                part["powered"] = rng.randint(0, part["count"])
        if rng.random() < 0.4:
            part["duty"] = {"safe": f"{rng.choice([0, 30, 100])} %", "default": "80 %"}
        if rng.random() < 0.4:
            part["maturity"] = rng.choice(["old", "new"])
        if rng.random() < 0.15:
            part["propellant"] = True
    return parts


def units_of(parts, above):
    """Every physical unit as a row of its own: the slow and obvious way."""
    for part in parts.values():
        own = above | {k: part[k] for k in ("duty", "maturity", "propellant") if k in part}
        for index in range(part.get("count", 1)):
            here = own | {"on": own.get("on", True) and index < part.get("powered", 99)}
            if "mass" in part:
                yield here | {key: float(part[key].split()[0]) for key in ("mass", "power")}
            yield from units_of(part.get("parts", {}), here)


@pytest.mark.parametrize("seed", range(25))
def test_random_trees_agree_with_counting_every_unit(evaluate, seed):
    parts = random_parts(random.Random(seed), 3)
    margins = {
        "maturity": {"old": "5 %", "new": "20 %"},
        "system": {"mass": "10 %", "power": "30 %", "volume": "15 %"},
    }
    result = evaluate(yaml.safe_dump({"modes": ["on", "safe"], "margins": margins, "parts": parts}))
    mass = average = peak = 0
    for unit in units_of(parts, {}):
        grown = {"old": 1.05, "new": 1.2, None: 1}[unit.get("maturity")]
        mass += unit["mass"] * grown * (1 if unit.get("propellant") else 1.1)
        duty = float(unit.get("duty", {"safe": "100 %"})["safe"].split()[0]) / 100 * unit["on"]
        average += unit["power"] * grown * duty * 1.3
        peak += unit["power"] * grown * (duty > 0) * 1.3
    assert result["mass.total"].m_as("g") == pytest.approx(mass, rel=1e-12)
    assert result["power.safe.average"].m_as("mW") == pytest.approx(average, rel=1e-12)
    assert result["power.safe.peak"].m_as("mW") == pytest.approx(peak, rel=1e-12)

    for name in result.design.names():  # what `why` and the workbook show is what was summed
        if isinstance(result.design.node(name), RollUp):
            restated = result.evaluation.calculate(result.design.formula(name))
            assert restated.magnitude == pytest.approx(result.figure(name).magnitude, 1e-11), name


def test_propellant_may_follow_from_the_dry_mass_and_a_harness_from_other_parts(evaluate):
    result = evaluate("""
        parts:
          bus: {parts: {box: {mass: 1 kg}}}
          harness: {mass: = 10 % * bus.mass.total}
          fuel: {mass: = 0.5 * mass.dry, propellant: true}
    """)
    assert result["mass.total"].m_as("kg") == pytest.approx(1.65)


def test_a_tbd_gives_a_lower_bound_and_says_so(evaluate):
    result = evaluate("parts: {a: {mass: 1 kg, count: 2}, b: {mass: TBD}}")
    with pytest.warns(UserWarning, match=r"depends on TBD: b\.mass"):
        assert result["mass.total"].m_as("kg") == 2
    with pytest.raises(InputError, match="TBD"):
        result["b.mass"]
    assert result.budget("mass").iloc[-1].tbd == ["b.mass"]


def test_arrays_of_samples_go_through_the_same_graph(evaluate):
    result = evaluate(MISSION).vary({"computer.mass": quantity([100, 200, 300], "g")})
    assert result["mass.total"].m_as("g") == pytest.approx(np.array([978, 1098, 1218]))


def test_a_wildcard_does_not_pass_over_a_power_given_by_mode(evaluate):
    result = evaluate("""
        modes: [a, b]
        parts: {x: {power: 1 W}, y: {power: {a: 9 W, b: 0 W}}}
        values: {most: = max(*.power)}
    """)
    assert result["most"].m_as("W") == 9


def test_inputs_that_the_file_leaves_out_can_be_set(evaluate):
    given = {"computer.count": "3", "comms.radio.duty.safe": "50 %", "fuel.maturity": "new"}
    result = evaluate(MISSION, set=given)
    assert result["mass.total"].m_as("g") == pytest.approx(840 * 1.2 + 240)
    assert result["power.safe.estimate"].m_as("W") == pytest.approx(2.3)
    for refused in ({"computer.power": "1 W"}, {"fuel.maturity": "nwe"}, {"fuel.mas": "1 g"}):
        with pytest.raises(InputError):
            evaluate(MISSION, set=refused)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("mass.total", "mass.dry + mass.propellant"),
        ("cost.estimate", "comms.cost.estimate"),
        ("comms.radio.mass.estimate", "comms.radio.count * comms.radio.mass"),
        ("computer.power.nominal.estimate", "linear(computer.power.default)"),
    ],
)
def test_the_formula_that_why_shows(evaluate, name, expected):
    assert unparse(evaluate(MISSION).design.formula(name)) == expected


def test_propellant_takes_no_system_margin_in_other_budgets_either(evaluate):
    result = evaluate("""
        margins: {system: {cost: 10 %}}
        parts: {a: {cost: 100 EUR}, fuel: {mass: 1 kg, cost: 50 EUR, propellant: true}}
    """)
    restated = result.evaluation.calculate(result.design.formula("cost.total"))
    assert restated.magnitude == pytest.approx(result.figure("cost.total").magnitude)
    assert result["cost.total"].m_as("EUR") == pytest.approx(160)
    assert not result.design.rollups.find("cost.dry")  # only mass has a dry figure


def test_a_sum_is_shown_in_the_first_parts_unit_and_power_in_watts(evaluate):
    result = evaluate(MISSION)
    units = [result.figure(name).unit.text for name in ("mass.total", "power.safe.average")]
    assert units == ["g", "W"]


def test_a_sum_that_overflows_is_refused(evaluate):
    with pytest.raises(InputError, match="the sum is too large"):
        evaluate("parts: {a: {mass: 1e308 kg}, b: {mass: 1e308 kg}}")["mass.total"]


def test_each_parts_share_of_the_mass_has_its_margins(evaluate):
    result = evaluate(MISSION)
    shares = mass_shares(result.design.rollups)
    kg = [result.evaluation.calculate(shares[part]).magnitude for part in ("comms.radio", "fuel")]
    assert kg == pytest.approx([0.4 * 1.05 * 1.2, 0.2 * 1.05])


def test_a_cost_in_another_currency_is_refused_by_name(evaluate):
    with pytest.raises(InputError, match=r"b\.cost"):
        evaluate("parts: {a: {cost: 1 EUR}, b: {cost: 1 USD}}")["cost.total"]


def test_a_sum_is_not_shown_in_decibels(evaluate):
    result = evaluate("budgets: {heat: W}\nparts: {a: {heat: 30 dBm}, b: {heat: 500 mW}}")
    assert result.figure("heat.total").unit.text == "mW"
    assert result["heat.total"].m_as("W") == pytest.approx(1.5)


@pytest.mark.parametrize("seed", range(3))
def test_a_rollup_does_not_depend_on_which_was_asked_for_first(evaluate, seed):
    mission = """
parts:
  bus:
    count: 2
    duty: 50 %
    parts:
      deck: {count: 3, power: 1 W, parts: {chip: {count: 5, power: 2 W}}}
      lamp: {power: 4 W, duty: 25 %}
"""
    watts = {"bus.deck.chip": 5, "bus.deck": 3 * (0.5 + 5), "bus.lamp": 1, "bus": 35, "": 35}
    result = evaluate(mission)
    for scope in random.Random(seed).sample(sorted(watts), len(watts)):
        name = RollUp(scope, "power", "nominal", "average").name
        assert result[name].m_as("W") == pytest.approx(watts[scope])
