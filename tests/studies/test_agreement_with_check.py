"""A study gives a design the same verdict as `check`, and offers none that `check` refuses."""

import pytest

from satbudget import InputError
from satbudget.engine.verdicts.status import STATUSES
from satbudget.studies.arrays.runner import Runner
from satbudget.studies.arrays.trials import Trial, as_if_typed
from satbudget.studies.headroom.limits import run_headroom
from satbudget.studies.subjects import with_samples


@pytest.mark.parametrize(
    "check",
    [
        "picked <= 4 kg",
        "mass.total <= 4 kg",
        "sqrt(picked * y) <= 4 kg",
        "'if(y < 2 kg, y, if(y < 4 kg, later, y)) <= 4 kg'",
        "y <= 9 kg",
    ],
)
@pytest.mark.parametrize("sizes", [[1, 2, 3, 5], [1, 1.5], [3, 5]])
def test_an_if_is_tbd_only_in_the_samples_that_take_that_branch(evaluate, check, sizes):
    result = evaluate(f"""
        values:
          y: 1 kg
          later: TBD
          picked: = if(y > 2 kg, later, y)
        parts: {{box: {{mass: = picked}}, lid: {{mass: = y}}}}
        requirements:
          - {{id: A, text: t, check: {check}}}
          - {{id: B, text: "At ${{picked}}.", check: y <= 9 kg}}
        """)
    changes = as_if_typed(result, {"y": with_samples(result.mission.inputs["y"], sizes)})
    outcome = Trial(result, changes, Runner(), names=["picked"]).run(changes, len(sizes))
    for id_ in "AB":
        typed = [result.vary({"y": f"{size} kg"}).verdicts[id_].status for size in sizes]
        assert [STATUSES[state] for state in outcome.states[id_]] == typed
    known = [size if size <= 2 else float("nan") for size in sizes]
    assert list(outcome.series["picked"].value.magnitude) == pytest.approx(known, nan_ok=True)


@pytest.mark.parametrize(
    ("x", "other", "check", "sign", "end"),
    [
        ("1", "= sqrt(3 - x)", "x <= 10", 1, 3),  # no requirement reads the formula
        ("0.5", "1", "x >= 10 %", 1, 1),  # a bare number above 1 is no percentage
        ("250 K", "1", "x <= 60 degC", -1, 100),  # below 100 K it looks like a step
    ],
)
def test_headroom_ends_where_check_refuses_the_design(evaluate, x, other, check, sign, end):
    result = evaluate(f"""
        values: {{x: {x}, other: {other}}}
        requirements: [{{id: A, text: t, check: {check}}}]
        """)
    side = next(side for side in run_headroom(result, "x").sides if side.sign == sign)
    assert side.limits[0].value == pytest.approx(end)
    assert side.limits[0].refused
    unit = x.partition(" ")[2]
    result.vary({"x": f"{end} {unit}"}).verify()
    with pytest.raises(InputError):
        result.vary({"x": f"{end + sign / 100} {unit}"}).verify()
