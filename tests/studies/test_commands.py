import csv
import io
import json
import subprocess
import sys

import pytest

MISSION = """
    values: {x: 1 kg ± 20 %, later: TBD}
    parts: {a: {mass: = x, maturity: new}}
    requirements:
      - {id: TOP, text: t}
      - {id: R, text: t, parent: TOP, check: mass.total <= 0.9 kg}
"""


@pytest.mark.parametrize(
    "command",
    [
        ("sweep", "x=0 kg:2 kg"),
        ("sensitivity", "R"),
        ("headroom", "x"),
        ("montecarlo",),
        ("history",),
        ("diff", "--since", "HEAD", "--set", "x=2 kg"),
    ],
    ids=lambda command: command[0],
)
def test_every_format_and_exit_0_though_a_requirement_fails(commit, cli, tmp_path, command):
    start = (command[0], commit(MISSION), *command[1:])
    ran = cli(*start, "--plot", tmp_path / "plot.png", "-o", tmp_path / "out.json")
    assert (ran.code, ran.err) == (0, "")
    assert max(map(len, ran.out.splitlines())) <= 80
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
    assert json.loads((tmp_path / "out.json").read_text("utf-8"))["study"] == command[0]
    assert (
        len({len(row) for row in csv.reader(io.StringIO(cli(*start, "--format", "csv").out))}) == 1
    )
    assert cli(*start, "--format", "markdown").out.startswith("### ")


@pytest.mark.parametrize(
    ("command", "said"),
    [
        (["sweep"], "nothing to sweep"),
        (["sweep", "x"], "write it in quotes"),
        (["sweep", "xx=1 kg, 2 kg"], "did you mean 'x'"),
        (["sweep", "x=1:2"], "bare number"),
        (["sweep", "x=1,5 kg"], "one number or two"),
        (["sweep", "x=1 kg:2 kg:1"], "2 or more"),
        (["sweep", "x=1 kg:2 kg:1 W"], "unit mismatch"),
        (["sweep", "x=1 kg:2 kg:1000000000"], "limit of 250,000"),
        (["sweep", "x=1 kg:2 kg:1000", "later=1:2:1000"], "limit of 250,000"),
        (["sweep", "a.mass=-1 kg:2 kg"], "outside the valid range"),
        (["sweep", "x== mass.total, = later"], "a cycle"),
        (["sweep", "x=1 kg, 2 kg", "x=3 kg"], "twice"),
        (["sweep", "x=1 kg, 2 kg", "--require", "Q"], "unknown requirement"),
        (["sweep", "x=1 kg, 2 kg", "--plot", "a.gif"], ".svg"),
        (["sweep", "x=1 kg, 2 kg", "-o", "a.xlsx"], ".csv"),
        (["sweep", "--cases", "wet"], "unknown case"),
        (["headroom", "mass.total"], "computed, not an input"),
        (["headroom", "later"], "is TBD"),
        (["headroom", "a.maturity"], "number"),
        (["headroom", "x", "--within", "2 kg:3 kg"], "does not hold"),
        (["sensitivity", "TOP"], "name one below it: R"),
        (["sensitivity", "later"], "depends on a TBD"),
        (["sensitivity", "R", "--step", "5"], "no percentage"),
        (["sensitivity", "R", "--inputs", "y"], "no input named 'y'"),
        (["montecarlo", "--samples", "0"], "give 1 to"),
        (["montecarlo", "--seed", "-1"], "negative"),
        (["diff"], "nothing to compare with"),
    ],
)
def test_bad_input(write, cli, command, said):
    ran = cli(command[0], write(MISSION), *command[1:])
    assert (ran.code, ran.out) == (2, "")
    assert said in ran.err


def test_a_source_is_never_overwritten(write, cli):
    path = write(MISSION, "mission.txt")
    assert "own files" in cli("montecarlo", path, "-o", path).err


def test_importing_loads_nothing_heavy():
    code = "import sys, satbudget.api.studies, satbudget.reports.studies.saved; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert {"pandas", "matplotlib", "scipy"}.isdisjoint(loaded.stdout.split())
