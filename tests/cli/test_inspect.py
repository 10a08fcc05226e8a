"""get, budget, why, impact and models."""

import json

import pytest

import satbudget
from satbudget.modelling.ports import Parts
from satbudget.reports.text.models import snippet
from satbudget.subsystems.discovery import built_in_models

MISSION = """
margins: {system: {mass: 10 %}}
values:
  limit: {value: 4 kg, source: Launch contract}
  spare: = limit - mass.total
  unrelated: 1 W
parts:
  comms:
    parts:
      radio: {count: 2, mass: 90 g}
      antenna: {mass: 20 g}
cases:
  vague: {comms.antenna.mass: TBD}
requirements:
  - {id: TOP, text: Fly.}
  - {id: SYS-1, text: Light., parent: TOP, method: analysis, check: spare >= 0 g}
"""


@pytest.fixture
def run(cli, write, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    write(MISSION)
    return lambda command, *rest: cli(command, ".", *rest)


def test_get_says_when_a_number_is_only_a_bound(run):
    assert run("get", "mass.total", "--case", "vague").out == ">= 198 g (TBD)\n"
    bare = run("get", "mass.estimate", "--case", "vague", "--unit", "g")
    assert (bare.code, bare.out) == (0, "180\n")
    assert "only a bound" in bare.err
    assert run("get", "comms.antenna.mass", "--case", "vague", "--unit", "g").code == 2


def test_budget_as_a_tree_and_as_json(run):
    assert run("budget", "mass").out.splitlines()[1:8] == [
        "part                     count  each  estimate  total",
        "comms                                      200    200",
        "  radio                      2    90       180    180",
        "  antenna                         20        20     20",
        "-----------------------------------------------------",
        "all parts                                  200    200",
        "with 10 % system margin                           220",
    ]
    (table,) = json.loads(run("budget", "--format", "json").out)["budgets"]
    assert [row["total"] for row in table["rows"]] == [200, 180, 20, 220]
    assert ">= 198" in run("budget", "--case", "vague").out
    assert "did you mean 'mass'" in run("budget", "mas").err


def test_budget_lists_the_lines_of_an_analysis(cli, write):
    path = write("analyses: {shadow: {model: orbit.eclipse, altitude: 500 km}}")
    lines = [" ".join(line.split()) for line in cli("budget", path, "shadow").out.splitlines()]
    assert lines[:3] == ["shadow: orbit.eclipse", "inputs", "altitude 500 km"]
    assert "period 94.62 min" in lines  # Kepler's third law at 6878.137 km
    outputs = json.loads(cli("budget", path, "shadow", "--format", "json").out)["outputs"]
    assert (outputs[0]["name"], outputs[0]["unit"]) == ("shadow.period", "min")


def test_why_reaches_the_inputs_with_source_and_line(run):
    text = run("why", "SYS-1").out
    assert "limit = 4 kg  [Launch contract; mission.yaml:3]" in text
    assert "comms.radio.count = 2  [mission.yaml:9]" in text
    assert "unrelated" not in text
    steps = json.loads(run("why", "spare", "--format", "json").out)["values"]
    assert (steps[0]["formula"], steps[0]["from"]) == (
        "limit - mass.total",
        ["limit", "mass.total"],
    )
    assert "did you mean 'SYS-1'" in run("why", "SYS-2").err


def test_impact_lists_what_depends_on_a_value(run):
    found = json.loads(run("impact", "comms.radio.mass", "--format", "json").out)
    assert (found["requirements"], found["ancestors"]) == (["SYS-1"], ["TOP"])
    assert {"mass.total", "spare"} < set(found["values"])
    assert "comms.antenna.mass.total" not in found["values"]
    assert "Requirements that read it: 0" in run("impact", "unrelated").out


def test_the_python_api_of_the_contract(write):
    result = satbudget.load(write(MISSION)).evaluate()
    assert result["mass.total"].to("kg").magnitude == pytest.approx(0.22)
    assert list(result.compliance.set_index("id").status) == ["pass", "pass"]
    assert result.budget("mass").set_index("part").total["comms.radio"] == 180
    assert result.graph.has_edge("spare", "SYS-1")
    assert all(hasattr(satbudget, name) for name in satbudget.__all__)


def test_models_lists_and_explains(cli):
    assert "eps.battery" in cli("models", "eps").out
    assert "ttc.link" not in cli("models", "eps").out
    assert "system_temperature" in cli("models", "ttc.link").out
    assert cli("models", "ttc.lnk").code == 2


@pytest.mark.parametrize("name", built_in_models())
def test_every_model_is_documented_and_its_snippet_loads(evaluate, name):
    model = built_in_models()[name]
    assert "Source" in model.doc
    assert all(out.doc for out in model.outputs.values())
    if not any(isinstance(port, Parts) for port in model.inputs.values()):
        assert evaluate(snippet(model), lazy=True).mission.analyses


def test_a_plugin_that_breaks_is_told_by_its_line(cli, write):
    ran = cli("models", "--plugin", write("import satbudget\nnope()\n", "broken.py"))
    assert ran.code == 2
    assert "broken.py:2: error: the plugin failed to load: NameError" in ran.err


@pytest.mark.parametrize("asked", ["get mass.total", "why mass.total", "budget mass"])
def test_a_figure_in_doubt_is_printed_with_its_warning(cli, write, asked):
    command, name = asked.split()
    doubted = cli(command, write("parts: {cell: {mass: 500 g, pcs: 8}}"), name)
    assert (doubted.code, doubted.err.count("has pcs but no count")) == (0, 1)
    assert cli(command, write("parts: {cell: {mass: 500 g, count: 8}}"), name).err == ""
