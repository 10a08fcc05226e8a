"""Allocations: their requirements, their columns in the budgets, and their warnings."""

import json

import pytest

PARTS = """
    modes: [nominal, safe]
    margins: {system: {mass: 50 %}}
    parts:
      adcs:
        margin: 10 %
        parts:
          wheel: {count: 3, mass: 130 g, power: {nominal: 0.8 W, safe: 0.1 W}}
          coil: {mass: 10 g}
"""


def statuses(result):
    return {id_: verdict.status for id_, verdict in result.verdicts.items()}


@pytest.mark.parametrize(
    ("allocation", "expected"),
    [
        ("{mass: 440 g}", {"ALLOC-adcs-mass": "pass"}),  # 400 g and its growth, no system margin
        ("{mass: 439 g}", {"ALLOC-adcs-mass": "fail"}),
        ("{mass: TBD}", {"ALLOC-adcs-mass": "open"}),
        ("{power: 2.7 W}", {"ALLOC-adcs-power": "pass"}),
        ("{power: 2.6 W}", {"ALLOC-adcs-power": "fail"}),
        ("{power: {safe: 0.3 W, default: 3 W}}", {"ALLOC-adcs-power": "fail"}),
        ("{power: {safe: 0.4 W}}", {"ALLOC-adcs-power": "pass"}),
    ],
)
def test_an_allocation_limits_the_total_with_growth(evaluate, allocation, expected):
    result = evaluate(f"{PARTS}    allocations: {{adcs: {allocation}}}")
    assert statuses(result) == expected
    assert result.warnings == []


def test_the_budget_shows_what_is_left(cli, write):
    path = write(PARTS + "    allocations: {adcs: {mass: 450 g}}")
    (budget,) = json.loads(cli("budget", path, "mass", "--format", "json").out)["budgets"]
    row = budget["rows"][0]
    assert (row["allocation"], row["estimate"], row["left"]) == (450, 400, pytest.approx(10))
    assert "allocation" in cli("budget", path, "mass").out


def test_a_requirement_with_its_id_adds_a_waiver(evaluate):
    waiver = "{id: ALLOC-adcs-mass, waiver: {reason: Agreed, check: adcs.mass.total <= 500 g}}"
    result = evaluate(
        f"{PARTS}    allocations: {{adcs: {{mass: 1 g}}}}\n    requirements: [{waiver}]"
    )
    assert statuses(result) == {"ALLOC-adcs-mass": "waived"}


def test_allocations_that_add_up_to_more_than_their_parents(evaluate):
    inner = "adcs.wheel: {mass: 440 g}, adcs.coil: {mass: 20 g}"
    assert evaluate(f"{PARTS}    allocations: {{adcs: {{mass: 460 g}}, {inner}}}").warnings == []
    (warning,) = evaluate(f"{PARTS}    allocations: {{adcs: {{mass: 450 g}}, {inner}}}").warnings
    assert "add up to 460 g, more than its 450 g" in warning.cause


def test_an_allocation_on_a_part_is_not_ignored_in_silence(evaluate):
    (warning,) = evaluate("parts: {adcs: {mass: 1 kg, allocation: 450 g}}").warnings
    assert warning.cause == "adcs.allocation limits nothing"


@pytest.mark.parametrize(
    ("allocation", "cause"),
    [
        ("{adsc: {mass: 1 g}}", "did you mean 'adcs'"),
        ("{adcs: {mas: 1 g}}", "'mas' is not a budget"),
        ("{adcs: 450 g}", "is not a budget"),
        ("{adcs: {mass: 1 W}}", "a power"),
        ("{adcs: {power: {save: 1 W}}}", "did you mean 'safe'"),
        ("{adcs.coil: {power: 1 W}}", "has a power"),
    ],
)
def test_bad_allocations(cli, write, allocation, cause):
    code, _, err = cli("check", write(f"{PARTS}    allocations: {allocation}"))
    assert (code, cause in err, "mission.yaml:9" in err) == (2, True, True), err
