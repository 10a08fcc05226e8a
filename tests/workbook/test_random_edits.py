"""Edits made in LibreOffice give the engine's verdict or `error`, and the right import or none.

SATBUDGET_TRIALS=200 makes that many random trials, at about a second each.
"""

import os
import random
import subprocess
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pytest

import satbudget
from satbudget.errors import Fault, InputError
from satbudget.workbook.assembly import build_workbook
from satbudget.workbook.edits.applying import review_edits

MISSION = """
name: Demo
values: {limit: {value: 2 kg, source: Contract}}
parts:
  antenna: {mass: 50 g}
  camera: {mass: 600 g}
  radio: {mass: 0.09 kg}
requirements:
  - {id: CAM, text: The camera shall be light., check: camera.mass <= 500 g}
  - {id: RAD, text: "The radio shall be light.\\n Ünïcode ≤ 😀\\n", check: radio.mass <= 100 g}
  - {id: SYS, text: "All\\tof it shall be light.", check: [mass.total <= limit, antenna.mass > 1 g]}
"""
EXPORTED = {"limit": 2, "antenna.mass": 0.05, "camera.mass": 0.6, "radio.mass": 0.09}  # in kg
CELLS_DOWN, CELLS_RIGHT, ROWS, COLUMNS = 1, 2, 3, 4
SOUND = {
    "a value": [("type", "Mass", "C5", "400"), ("type", "Inputs", "B4", "=1/4")],
    "a sorted matrix": [("sort", "Compliance", "A4:Z6", 0), ("type", "Mass", "C6", "0.2")],
}
UNSOUND = {
    "sort": [("sort", "Mass", "A4:H6", 2)],
    "unit": [("type", "Mass", "C5", "1.5"), ("type", "Mass", "D5", "kg")],
    "limit": [("type", "Checks", "F4", "=700")],
    "listed input": [("type", "Inputs", "B5", "=90+1410")],
    "new row": [("insert", "Mass", "A4", ROWS), ("type", "Mass", "C4", "2")],
    "row below": [("type", "Mass", "A40", "gps"), ("type", "Mass", "C40", "2")],
    "date": [("type", "Mass", "C5", "2026-03-01")],
    "text": [("type", "Compliance", "B4", "The camera shall be lighter.")],
}
SHEETS = {"Mass": (10, 7), "Inputs": (12, 7), "Checks": (13, 8), "Compliance": (13, 6)}
SHEETS |= {"Workings": (2, 12), "Summary": (10, 20)}
TYPED = (
    "7",
    "0.3",
    "=5",
    "=C4",
    "=1+1",
    "kg",
    "g",
    "lb",
    "pass",
    "",
    "3/1/26",
    "1:30",
    "5%",
    "TRUE",
)


def random_steps(seed):
    chance = random.Random(seed)
    steps = [
        ("type", "Mass", f"C{chance.randint(4, 6)}", chance.choice(["0.05", "80", "450", "2500"]))
    ]
    for _ in range(chance.randint(1, 2)):
        sheet = chance.choices(list(SHEETS), [6, 3, 3, 3, 1, 1])[0]
        width, height = SHEETS[sheet]
        letters = sorted(chance.choices("ABCDEFGHIJKLM"[:width], k=2))
        rows = sorted(chance.choices(range(3, height + 1), k=2))
        cell = f"{letters[0]}{chance.choice(rows)}"
        other = f"{chance.choice([letters[0], letters[1]])}{chance.randint(4, height)}"
        block = f"{chance.choice(['A', letters[0]])}4:{chance.choice(['Z', letters[1]])}6"
        choices = [
            *[("type", cell, chance.choice(TYPED))] * 3,
            ("sort", block, 0),
            ("insert", cell, chance.choice([CELLS_DOWN, CELLS_RIGHT, ROWS, COLUMNS])),
            ("delete", cell, chance.choice([CELLS_DOWN, CELLS_RIGHT, ROWS, COLUMNS])),
            (chance.choice(["copy", "move"]), cell, other),
            ("copy", f"A{rows[0]}:Z{rows[0]}", f"A{rows[1]}"),
            ("paste values", chance.choice([block, "A1:Z60"]), ""),
        ]
        action, where, what = chance.choice(choices[:3] if sheet == "Summary" else choices)
        steps.append((action, sheet, where, what))
    return steps


RANDOM = {seed: random_steps(seed) for seed in range(int(os.environ.get("SATBUDGET_TRIALS", 4)))}
TRIALS = SOUND | UNSOUND | RANDOM


def install_macro(profile):
    """Make a LibreOffice profile that holds editor.bas as Standard.Editor."""
    space = 'xmlns:library="http://openoffice.org/2000/library"'
    source = escape(Path(__file__).with_name("editor.bas").read_text())
    files = {
        "basic/script.xlc": f'<library:libraries {space}><library:library library:name="Standard"'
        ' library:link="false"/></library:libraries>',
        "basic/Standard/script.xlb": f'<library:library {space} library:name="Standard">'
        '<library:element library:name="Editor"/></library:library>',
        "basic/Standard/Editor.xba": '<script:module xmlns:script="http://openoffice.org/2000/'
        f'script" script:name="Editor" script:language="StarBasic">{source}</script:module>',
        # Without this, the first start replaces the macros with its own.
        "registrymodifications.xcu": '<oor:items xmlns:oor="http://openoffice.org/2001/registry">'
        '<item oor:path="/org.openoffice.Setup/Office"><prop oor:name="ooSetupInstCompleted">'
        "<value>true</value></prop></item></oor:items>",
    }
    for name, text in files.items():
        (profile / "user" / name).parent.mkdir(parents=True, exist_ok=True)
        (profile / "user" / name).write_text(text)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("edits")


@pytest.fixture(scope="module")
def result(folder):
    (folder / "mission.yaml").write_text(MISSION, encoding="utf-8")
    return satbudget.load(folder).evaluate()


@pytest.fixture(scope="module")
def edited(soffice, folder, result):
    (exported := folder / "budgets.xlsx").write_bytes(build_workbook(result))
    paths = {label: folder / f"{label}.xlsx" for label in TRIALS}
    lines = []
    for label, steps in TRIALS.items():
        lines += [("open", exported.as_uri()), *steps, ("save", paths[label].as_uri())]
    (folder / "job").write_text("".join("\t".join(map(str, line)) + "\n" for line in lines))
    install_macro(folder / "profile")
    command = [soffice, f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    command += ["--norestore", "macro:///Standard.Editor.Main"]
    environment = os.environ | {"SATBUDGET_JOB": str(folder / "job"), "LC_ALL": "en_US.UTF-8"}
    subprocess.run(command, env=environment, capture_output=True, timeout=120 + 10 * len(paths))
    return paths


def as_a_person_reads(path):
    """Return the inputs in kg, or None for each that is no mass; the statuses; and the notice."""
    book = openpyxl.load_workbook(path, data_only=True, read_only=True)
    inputs = dict.fromkeys(EXPORTED)
    for sheet, title, ending in (("Mass", "Each", ".mass"), ("Inputs", "Value", "")):
        rows = list(book[sheet].iter_rows(max_row=9, max_col=14))
        at = next((c.column - 1 for r in rows for c in r if c.value == title), None)
        for row in rows[3:] if at is not None else ():
            name = f"{next((c.value for c in row if c.value), '')}{ending}"
            is_own = name in inputs and (sheet == "Mass" or name == "limit")
            if is_own and type(row[at].value) in (int, float) and "%" not in row[at].number_format:
                factor = {"g": 1e-3, "kg": 1, "lb": 0.45359237}.get(row[at + 1].value)
                inputs[name] = factor and row[at].value * factor
    statuses = [row[:3:2] for row in book["Compliance"].iter_rows(min_row=4, values_only=True)]
    summary = [row[0] for row in book["Summary"].iter_rows(max_row=4, values_only=True)]
    return inputs, [(i, status) for i, status in statuses if i], f"{summary[1]} {summary[3]}"


def engine_statuses(result, inputs):
    try:
        varied = result.vary({name: f"{kg} kg" for name, kg in inputs.items()})
        return {id_: verdict.status for id_, verdict in varied.verdicts.items()}
    except (InputError, Fault):
        return None


@pytest.mark.parametrize("label", TRIALS)
def test_the_verdict_and_the_import_are_right_or_withheld(edited, result, label):
    inputs, statuses, notice = as_a_person_reads(edited[label])
    right, steps = engine_statuses(result, inputs), TRIALS[label]
    has_verdict = "No verdict" not in notice
    if has_verdict:
        assert right and sorted(statuses) == sorted(right.items()), steps
    elif not any(sheet == "Compliance" for _, sheet, _, _ in steps):
        assert all(s == "error" or (right and right[i] == s) for i, s in statuses), steps
    try:
        review = review_edits(edited[label], result)
    except InputError as error:
        assert not has_verdict, steps
        assert "not taken" in str(error) or "export the workbook again" in str(error), steps
        return
    taken = {edit.name: edit.new for edit in review.edits if edit.outcome == "change"}
    changed = result.vary(taken)
    for name, kg in inputs.items():
        if name in taken or review.is_clean:
            assert changed[name].m_as("kg") == pytest.approx(kg), (name, steps)
    if label in SOUND:
        assert (has_verdict, review.is_clean, bool(taken)) == (True, True, True)
    if label in UNSOUND:
        assert ({status for _, status in statuses}, taken) == ({"error"}, {})
        assert not review.is_clean
