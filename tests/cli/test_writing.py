import errno
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import pytest

from satbudget.cli import options

GOOD = """
name: Demo
parts: {bus: {mass: 3 kg}}
requirements: [{id: M, text: At most 4 kg., method: analysis, check: mass.total <= 4 kg}]
"""
BROKEN = GOOD.replace("3 kg", "3 kilos of it")
OTHER = """
include: [{file: ../../lib/my parts.csv}]
requirements:
  - {id: T, text: T., evidence: {junit: shaker.xml, test: a}, notes: [unclosed
  - {id: U, text: U., evidence: {ref: cited.md, result: pass}}
"""


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch, write):
    monkeypatch.chdir(tmp_path)
    write(GOOD)
    write(OTHER, "models/other/mission.yaml")


def names(folder="."):
    return sorted(path.name for path in Path(folder).iterdir())


@pytest.mark.parametrize("mission", [GOOD, BROKEN])
@pytest.mark.parametrize(
    ("name", "content", "command"),
    [
        ("models/other/mission.yaml", OTHER, ["check"]),
        ("models/other/mission.yaml", OTHER, ["export", "--force", "--to", "sysml"]),
        ("models/other/shaker.xml", "<testsuite/>", ["check"]),
        ("models/other/mission.pins.json", "{}", ["check"]),
        ("lib/my parts.csv", "part,mass", ["diff", "--set", "bus.mass=1 kg"]),
        ("variant.json", '{"include": ["mission.yaml"]}', ["check"]),
        ("variant.txt", "include: [mission.yaml]", ["check"]),
        ("team.py", "import satbudget", ["check"]),
    ],
)
def test_no_output_replaces_or_moves_a_source(cli, write, mission, name, content, command):
    write(mission)
    before = write(content, name).read_text()
    ran = cli(*command, "mission.yaml", "-o", name)
    assert (ran.code, Path(name).read_text()) == (2, before)
    assert mission is BROKEN or "choose another output" in ran.err


@pytest.mark.parametrize("name", ["models/other/cited.md", "models/other/shaker.xml", "a.json"])
def test_an_output_may_be_written_again(cli, name):
    assert [cli("check", ".", "-o", name).code for _ in range(2)] == [0, 0]


@pytest.mark.parametrize(
    "command",
    [
        ["check", ".", "-o", "out/r.xml"],
        ["export", ".", "-o", "out/r.sysml"],
        ["sweep", ".", "bus.mass=1 kg, 2 kg", "-o", "out/r.csv"],
        ["report", ".", "--latex", "-o", "out"],
    ],
)
def test_a_failed_run_leaves_no_earlier_output_looking_current(cli, write, command):
    cli(*command)
    written = names("out")
    write(BROKEN)
    assert "is of an earlier run" in cli(*command).err
    assert names("out") == [f"{name}.outdated" for name in written]
    write(GOOD)
    cli(*command)
    assert names("out") == written


def test_a_report_sets_aside_the_files_that_it_no_longer_writes(cli, write):
    write("{{ 1 }}", "mine/extra.txt.j2")
    write("mine", "out/notes.txt")
    cli("report", ".", "-o", "out", "--latex", "--templates", "mine")
    cli("report", ".", "-o", "out")
    found = [name for name in names("out") if ".t" in name]
    assert found == ["compliance.tex.outdated", "extra.txt.outdated", "notes.txt"]


def test_a_teams_own_form_of_a_built_in_file_is_set_aside_too(cli, write):
    write("All pass.", "mine/compliance.tex.j2")
    cli("report", ".", "-o", "out", "--templates", "mine")
    cli("report", ".", "-o", "out")
    assert [name for name in names("out") if ".tex" in name] == ["compliance.tex.outdated"]


def test_a_study_writes_its_table_and_its_plot_or_neither(cli):
    Path("taken.csv").mkdir()
    ran = cli("sweep", ".", "bus.mass=1 kg, 2 kg", "--plot", "a.svg", "-o", "taken.csv")
    assert (ran.code, names()) == (2, ["mission.yaml", "models", "taken.csv"])


def test_init_writes_all_or_nothing(cli, write):
    write("a file where a folder must be", "new/.github")
    assert (cli("init", "new").code, names("new")) == (2, [".github"])


@pytest.mark.parametrize("format_", ["junit", "json", "sarif", "markdown"])
def test_no_format_prints_a_command_of_a_ci_service(cli, write, format_):
    text = "Log\n::error::boom ##[error]x ##vso[task.complete]"
    write(GOOD.replace("At most 4 kg.", json.dumps(text)).replace("3 kg", "5 kg"))
    out = cli("check", ".", "--format", format_).out
    assert not any(line.lstrip().startswith("::") for line in out.splitlines())
    assert "##[" not in out and "##vso[" not in out
    if format_ == "junit":
        assert ElementTree.fromstring(out).findtext(".//failure") == text
    if format_ == "json":
        assert json.loads(out)["requirements"][0]["text"] == text


def test_missions_of_one_name_have_test_names_of_their_own(cli, write):
    out = cli("check", ".", write(GOOD, "b.yaml"), "--format", "junit").out
    found = [test.get("classname") for test in ElementTree.fromstring(out).iter("testcase")]
    assert found == ["Demo (mission.yaml)", "Demo (b.yaml)"]


def test_a_full_disk_is_no_internal_error(cli, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(sys.stdout, "write", full)
        ran = cli("check", ".")
    assert (ran.code, "free some space" in ran.err) == (2, True)


def test_the_pre_commit_hooks_run_when_a_commit_only_deletes(root):
    starter = root / "src/satbudget/workspace/starter/pre-commit.yaml"
    for path in (root / ".pre-commit-hooks.yaml", starter):
        assert "always_run: true" in path.read_text()


def test_a_thread_of_the_server_can_evaluate():
    with ThreadPoolExecutor(1) as pool:
        result = pool.submit(options.evaluate, Path(), None, None, None).result()
    assert result.summary["pass"] == 1
