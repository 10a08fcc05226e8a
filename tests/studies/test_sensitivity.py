import math

import pytest

from satbudget import studies

MISSION = """
    values:
      side: 2 m
      density: {value: 10 kg/m^3, uncertainty: {triangular: [5 kg/m^3, 20 kg/m^3]}}
      limit: 100 kg
      unrelated: 1
      nought: 0 kg
    parts:
      cube: {mass: = density * side^3 + nought}
    cases: {big: {side: 2.1 m}}
    requirements:
      - {id: R, text: t, check: mass.total <= limit}
      - {id: BIG, text: t, check: mass.total <= limit, cases: big}
"""


def swings(frame):
    return dict(zip(frame["input"], frame["swing"], strict=True))


def test_a_power_law_is_ranked_by_its_exponents(evaluate):
    found = swings(studies.sensitivity(evaluate(MISSION), "mass.total", step="10 %"))
    assert list(found) == ["side", "density"]
    assert found == pytest.approx({"side": 80 * (1.1**3 - 0.9**3), "density": 16})


def test_an_uncertainty_is_the_default_range_and_a_requirement_shows_its_status(evaluate):
    top = studies.sensitivity(evaluate(MISSION), "R").iloc[0]
    assert (top.input, top.basis, top.low, top.high) == ("density", "uncertainty", 5, 20)
    assert (top.at_low, top.at_high, top.status_low, top.status_high) == (60, -60, "pass", "fail")


def test_an_input_moves_about_its_value_in_the_deciding_case(evaluate):
    (row,) = studies.sensitivity(evaluate(MISSION), "BIG", inputs="si*").itertuples()
    assert (row.nominal, row.at_high) == pytest.approx((2.1, 100 - 10 * 2.31**3))


def test_scales_on_which_a_share_means_little(evaluate):
    result = evaluate("""
        values:
          gain: 0 dB
          warm: 0 degC
          all: = power.nominal.average * linear(gain) * kelvin(warm)
        parts: {cell: {power: 1 W, count: 3, duty: 95 %}}
    """)
    frame = studies.sensitivity(result, "all").set_index("input")
    ends = {name: (row.low, row.high) for name, row in frame.iterrows()}
    assert ends["gain"] == pytest.approx((10 * math.log10(0.9), 10 * math.log10(1.1)))
    assert ends["warm"] == pytest.approx((-10, 10))
    assert ends["cell.count"] == (2, 4)
    assert ends["cell.duty"] == pytest.approx((85.5, 100))


def test_an_end_out_of_range_is_shown(write, cli):
    ran = cli("sensitivity", write("values: {x: 1, y: = sqrt(1.05 - x)}"), "y")
    assert "out of range" in ran.out


def test_a_design_loop(evaluate, loop_mission):
    found = swings(studies.sensitivity(evaluate(loop_mission), "mass.total"))
    assert found == pytest.approx({"dry": 2 / 0.78, "share": 10 / 0.758 - 10 / 0.802}, rel=1e-7)


def test_more_inputs_than_one_batch(evaluate):
    parts = "\n".join(f"  p{i}: {{mass: {i} g}}" for i in range(1, 451))
    found = swings(studies.sensitivity(evaluate(f"parts:\n{parts}"), "mass.total"))
    assert list(found) == [f"p{i}.mass" for i in range(450, 0, -1)]
    assert found["p450.mass"] / found["p9.mass"] == pytest.approx(50)
