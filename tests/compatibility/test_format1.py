"""Everything in format1/ was written by the release at commit eb63a23, and must keep working."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

import satbudget

STORED = Path(__file__).with_name("format1")
RELEASED = json.loads((STORED / "interface.json").read_text(encoding="utf-8"))
MISSION = "models/demo"
STATUSES = {
    "MIS-1": "pass",
    "SYS-1": "pass",
    "COM-1": "pass",
    "EPS-1": "waived",
    "EPS-2": "fail",
    "STR-1": "pass",
    "STR-2": "open",
    "STR-3": "pass",
}


@pytest.fixture(scope="module")
def interface():
    command = [sys.executable, Path(__file__).with_name("interface.py"), STORED / "workspace"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.fixture
def workspace(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(STORED / "workspace", tmp_path / "workspace"))


def statuses(path, **settings):
    compliance = satbudget.load(path).evaluate(settings).compliance
    return dict(zip(compliance.id, compliance.status, strict=True))


@pytest.mark.parametrize("topic", RELEASED)
def test_nothing_released_is_removed(interface, topic):
    assert sorted(set(RELEASED[topic]) - set(interface[topic])) == []


def test_the_mission_has_the_same_verdicts(workspace):
    assert statuses(MISSION) == STATUSES


@pytest.mark.parametrize("dump", [yaml.safe_dump, yaml.dump])
def test_a_status_is_written_as_its_word(workspace, dump):
    result = satbudget.load(MISSION).evaluate()
    written = dump([result.summary, {id_: v.status for id_, v in result.verdicts.items()}])
    assert yaml.safe_load(written) == [result.summary, STATUSES]


def test_a_template_may_treat_a_chart_as_text(workspace, cli):
    Path("own").mkdir()
    uses = "c.replace('svg', 'SVG')[:4]", "c | length > 99", "(c + '!')[-1]", "('!' + c)[0]"
    text = "{% set c = report.budgets[0].chart %}" + " ".join(f"{{{{ {use} }}}}" for use in uses)
    Path("own/chart.txt.j2").write_text(text, encoding="utf-8")
    cli("report", MISSION, "-o", "out", "--templates", "own")
    assert Path("out/chart.txt").read_text(encoding="utf-8").strip() == "<SVG True ! !"


def test_the_pins_still_watch_their_values(workspace, cli):
    assert cli("pin", MISSION, "STR-1").out == "Nothing to pin.\n"
    assert statuses(MISSION, **{"bus.frame.mass": "1.3 kg"})["STR-1"] == "stale"


def test_the_workbooks_edits_are_taken_back(workspace, cli):
    assert cli("import", "edited.xlsx", "--into", MISSION, "--write").code == 0
    result = satbudget.load(MISSION).evaluate()
    assert (result.text("camera.mass"), result.text("altitude")) == ("650 g", "520 km")


def test_the_reqif_export_is_read(workspace, cli):
    assert cli("import", "demo.reqif", "-o", "read.yaml").code == 0
    assert list(satbudget.load("read.yaml").mission.requirements) == list(STATUSES)


def test_the_sysml_export_is_read(workspace, cli):
    assert cli("import", "demo.sysml", "-o", "read.yaml").code == 0
    # SysML carries neither evidence nor waivers.
    assert statuses("read.yaml") == STATUSES | {"EPS-1": "fail", "STR-1": "open", "STR-3": "open"}
    # (1.38 kg with 5 % growth + 0.6 kg with 20 %) with a system margin of 20 %.
    mass = satbudget.load("read.yaml").evaluate()["mass.total"]
    assert mass.m_as("kg") == pytest.approx((1.38 * 1.05 + 0.6 * 1.2) * 1.2)


@pytest.mark.parametrize("export", ["demo.reqif", "demo.sysml"])
def test_an_old_export_is_replaced_without_force(workspace, cli, export):
    assert cli("export", MISSION, "-o", export).code == 0
