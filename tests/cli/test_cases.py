"""Several `--case` options stack."""

import json

import pytest

MISSION = """
    values: {a: 1 kg, b: 1 kg, c: 1 kg}
    cases: {heavy: {a: 2 kg, b: 2 kg}, heavier: {a: 3 kg}, own: {c: 10 kg}}
    requirements:
      - {id: R, text: t, method: analysis, check: a + b + c <= 99 kg, cases: [own]}
"""


@pytest.mark.parametrize(("cases", "kg"), [(("heavy", "heavier"), 15), (("heavier", "heavy"), 14)])
def test_they_stack_in_order_and_rows_name_them_all(cli, write, cases, kg):
    arguments = [write(MISSION), "--case", cases[0], "--case", cases[1]]
    (requirement,) = json.loads(cli("check", *arguments, "--format", "json").out)["requirements"]
    deciding = requirement["checks"][1]
    assert (deciding["value"], deciding["case"], deciding["cases"]) == (kg, "own", [*cases, "own"])
    for format_ in ("text", "markdown"):
        assert (
            f"case {cases[0]} + {cases[1]} + own"
            in cli("check", *arguments, "--format", format_).out
        )


def test_a_requirements_own_case_gets_no_warning_when_it_is_applied_to_the_whole_design(cli, write):
    mission = """
        parts: {bus: {mass: 1 kg}}
        cases: {heavy: {bus.mass: 2 kg}}
        requirements:
          - {id: M, text: Light., method: analysis, cases: heavy, check: mass.total <= 3 kg}
    """
    assert cli("check", write(mission), "--case", "heavy").err == ""
