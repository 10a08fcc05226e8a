import math
from typing import Annotated

import networkx as nx
import numpy as np
import pytest

from satbudget import In, InputError, Out, Quantity, model, quantity
from satbudget.engine.evaluation import RangeError
from satbudget.engine.runs import Output
from satbudget.modelling.model import registered
from satbudget.units.algebra import as_kind


@pytest.fixture
def calls():
    made = []

    @model("test.slow", {"twice": Out("kg")}, slow=True)
    def slow(mass: Annotated[Quantity, In("kg", least=0)]):
        made.append(mass.m_as("kg"))
        return {"twice": 2 * mass}

    yield made
    del registered["test.slow"]


SLOW = """
values: {other: 1 W, half: = doubled.twice / 4}
parts: {bus: {mass: 3 kg}}
analyses:
  doubled: {model: test.slow, mass: = mass.total}
"""


def test_a_slow_model_runs_only_when_needed_and_again_only_when_touched(evaluate, calls):
    result = evaluate(SLOW)
    assert calls == []
    assert result["half"].m_as("kg") == 1.5
    assert result.vary({"other": "2 W"})["half"].m_as("kg") == 1.5
    assert calls == [3]
    assert result.vary({"bus.mass": "4 kg"})["half"].m_as("kg") == 2
    assert calls == [3, 4]


def test_units_behind_a_model_that_did_not_run_are_still_checked(evaluate, calls):
    with pytest.raises(InputError, match="cannot add a mass and a power"):
        evaluate(SLOW.replace("/ 4", "+ other"))
    assert calls == []


def test_a_tbd_input_leaves_the_outputs_open(evaluate, calls):
    checked = SLOW + "requirements: [{id: R, text: T., check: doubled.twice <= 99 kg}]"
    verdict = evaluate(checked, set={"bus.mass": "TBD"}).verdicts["R"]
    assert (verdict.status, verdict.reason) == ("open", "depends on TBD: bus.mass")


def test_a_long_chain_of_formulas_does_not_overflow_the_stack(evaluate):
    chain = "".join(f"  v{n}: = v{n + 1} + 1 g\n" for n in range(3000))
    assert evaluate(f"values:\n{chain}  v3000: 0 g")["v0"].m_as("g") == pytest.approx(3000)


LOOP = """
values: {delta_v: 1 km/s, tank_share: 15 %}
parts:
  bus: {mass: 100 kg}
  tank: {mass: = tank_share * fuel.mass}
  fuel:
    propellant: true
    mass: {value: = mass.dry * (exp(delta_v / 2 km/s) - 1), guess: 10 kg}
"""


def propellant_kg(delta_v):
    ratio = np.expm1(delta_v / 2)
    return 100 * ratio / (1 - 0.15 * ratio)


def test_a_design_loop_meets_its_closed_form(evaluate):
    result = evaluate(LOOP)
    assert result["fuel.mass"].m_as("kg") == pytest.approx(propellant_kg(1), rel=2e-9)  # tolerance
    assert result["mass.total"].m_as("kg") == pytest.approx(100 + 1.15 * propellant_kg(1))
    speeds = np.array([0.5, 2, 4])  # the last one converges slowly, at 0.96 a round
    many = result.vary({"delta_v": quantity(speeds, "km/s")})
    assert many["fuel.mass"].m_as("kg") == pytest.approx(propellant_kg(speeds), rel=2e-9)


def test_a_stated_tolerance_bounds_the_error_and_not_just_the_last_step(evaluate):
    loose = LOOP.replace("guess: 10 kg", "guess: 10 kg, tolerance: 5 kg")
    found = evaluate(loose, set={"delta_v": "4 km/s"})["fuel.mass"].m_as("kg")
    assert 0.5 < abs(found - propellant_kg(4)) <= 5


def test_a_loop_that_runs_away_names_itself_and_its_samples(evaluate):
    with pytest.raises(
        RangeError, match=r"fuel\.mass: the design loop does not converge"
    ) as raised:
        evaluate(LOOP).vary({"delta_v": quantity([1, 5, 2], "km/s")})["mass.total"]
    assert list(raised.value.samples) == [False, True, False]


def test_two_loops_that_feed_each_other(evaluate):
    result = evaluate("""
        values:
          a: {value: = 1 + b / 2, guess: 0}
          b: {value: = 1 + a / 4 + b / 4, guess: 0}
    """)
    assert (result["a"].m, result["b"].m) == pytest.approx((2, 2), rel=1e-8)


def test_many_loops_go_round_together(evaluate):
    loops = (
        f"  v{n}: {{value: = v{n} / 2 + v{n - 1} / 2 + 1 g, guess: 2 kg}}\n" for n in range(1, 7)
    )
    result = evaluate("values:\n  v0: 1 kg\n" + "".join(loops))
    assert result["v6"].m_as("g") == pytest.approx(1012, rel=1e-8)


def test_samples_give_values_but_no_single_verdict(evaluate):
    checked = LOOP + "requirements: [{id: R, text: T., check: mass.total <= 1 t}]"
    result = evaluate(checked, set={"bus.mass": quantity([1, 2], "kg")})
    assert list(result["bus.mass.total"].m_as("kg")) == [1, 2]
    with pytest.raises(InputError, match="no single verdict"):
        result.summary  # noqa: B018


def test_the_graph_runs_from_inputs_to_requirements(evaluate, calls):
    result = evaluate(SLOW + """
cases: {grown: {bus.mass: = other * 1 kg/W}}
requirements:
  - {id: TOP, text: T.}
  - {id: R, text: T., parent: TOP, check: half <= 9 kg, cases: [grown]}
""")  # fmt: skip
    path = nx.shortest_path(result.graph, "bus.mass", "TOP")
    assert " ".join(path) == (
        "bus.mass bus.mass.estimate mass.estimate mass.total doubled.mass doubled doubled.twice"
        " half R TOP"
    )
    assert nx.has_path(result.graph, "other", "R")
    assert nx.is_directed_acyclic_graph(result.graph)


def test_each_declared_formula_gives_what_its_model_gives(shipped, mission_name):
    result = shipped(mission_name)
    compared = 0
    for name, node in result.design.nodes.items():
        if isinstance(node, Output) and (tree := result.design.formula(name)) is not None:
            given, restated = result.figure(name), result.evaluation.calculate(tree)
            if hasattr(given, "magnitude"):
                compared += 1
                same = math.isclose(
                    as_kind(restated, given.kind), given.magnitude, rel_tol=1e-9, abs_tol=1e-12
                )
                assert same, name
    assert compared
