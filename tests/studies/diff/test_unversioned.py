import subprocess
import sys

import pytest

from satbudget.modelling.model import registered

PLUGIN = """
import sys
from pathlib import Path
from typing import Annotated

from satbudget import In, Out, Quantity, model, quantity

sys.path.insert(0, str(Path(__file__).parent))
from since_gauges import PER_METRE

@model("since.harness", {"mass": Out("kg", "harness")})
def harness(length: Annotated[Quantity, In("m", "cable")]):
    "Harness mass."
    return {"mass": length * quantity(f"{PER_METRE} kg/m")}
"""
LIMIT = "  - {id: M, text: Light., method: analysis, check: bus.mass <= 1 kg}\n"
MISSION = "parts: {bus: {mass: 0.5 kg}}\nrequirements:\n" + LIMIT
FAILED = '<testsuite><testcase name="a"><failure/></testcase></testsuite>'


@pytest.fixture
def commit(write, tmp_path):
    def make(text):
        path = write(text, "repo/mission.yaml")
        user = ["-c", "user.name=A", "-c", "user.email=a@example.org"]
        for step in (["init"], ["add", "."], [*user, "commit", "-m", "Start"]):
            subprocess.run(["git", *step], cwd=path.parent, check=True, capture_output=True)
        return path

    return make


def test_a_failure_that_a_setting_causes_is_new(cli, commit):
    assert cli("check", commit(MISSION), "--since", "HEAD", "--set", "bus.mass=2 kg").code == 1


def test_a_setting_leaves_another_known_failure_excused(cli, commit):
    path = commit(MISSION.replace("0.5", "2") + "values: {x: 1}")
    assert cli("check", path, "--since", "HEAD", "--set", "x=2").code == 0


def test_an_include_outside_the_repository_excuses_nothing(cli, write, commit):
    outside = write("parts: {bus: {mass: 2 kg}}", "parts.yaml")
    path = commit(f"include: ['{outside}']\nrequirements:\n{LIMIT}")
    assert cli("check", path, "--since", "HEAD").code == 1


def test_test_results_outside_the_repository_excuse_nothing(cli, write, commit):
    evidence = f"{{junit: '{write(FAILED, 'results.xml')}', test: a}}"
    path = commit(f"requirements: [{{id: T, text: T., method: test, evidence: {evidence}}}]")
    ran = cli("check", path, "--since", "HEAD")
    assert (ran.code, "results.xml" in ran.out) == (1, True)


def test_a_changed_plugin_excuses_nothing_that_rests_on_it(
    cli, write, commit, monkeypatch, request
):
    monkeypatch.setattr(sys, "path", list(sys.path))
    request.addfinalizer(lambda: registered.pop("since.harness"))
    plugin, gauges = write(PLUGIN, "repo/team.py"), write("PER_METRE = 0.9", "repo/since_gauges.py")
    path = commit(
        MISSION.replace("0.5", "2")
        + "  - {id: H, text: Light., method: analysis, check: harness.mass <= 1 kg}\n"
        + "analyses: {harness: {model: since.harness, length: 5 m}}"
    )
    arguments = ("check", path, "--plugin", plugin, "--since", "HEAD")
    assert cli(*arguments).code == 0
    for changed in (gauges, plugin):
        changed.write_text(changed.read_text() + "\n# changed")
        ran = cli(*arguments)
        said = " ".join(ran.out.split())
        assert (ran.code, f"HEAD: H ({changed.name} cannot be had" in said) == (1, True)
        assert "not counted: 1" in said
