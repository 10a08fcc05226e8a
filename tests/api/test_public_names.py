import re
import subprocess
import sys

import satbudget

STUDIES_AFTER_THEIR_MODULES = """
import inspect, satbudget
assert "satbudget.studies" not in __import__("sys").modules
first = satbudget.studies.sweep
import satbudget.studies.diff.regression, satbudget.studies.history, satbudget.studies.sweep.grid
from satbudget.studies import sweep
assert sweep is first
assert all(inspect.isfunction(getattr(satbudget.studies, n)) for n in dir(satbudget.studies))
"""
MODULES_FIRST = """
import inspect, satbudget.studies.sweep.grid
assert inspect.isfunction(satbudget.studies.sweep)
"""


def test_a_study_stays_a_function_in_any_import_order():
    for script in (STUDIES_AFTER_THEIR_MODULES, MODULES_FIRST):
        assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_dir_lists_the_public_names_and_the_manual_has_each(root):
    manual = (root / "docs" / "python.md").read_text(encoding="utf-8")
    assert {"load", "studies", "LoadedMission"} <= set(dir(satbudget))
    for name in dir(satbudget):
        assert getattr(satbudget, name)
        assert re.search(rf"`{name}[`(]", manual), name


def test_every_attribute_of_a_result_is_documented_or_private(root, write):
    loaded = satbudget.load(write("name: Demo\nparts: {bus: {mass: 1 kg}}"))
    assert isinstance(loaded, satbudget.LoadedMission)
    manual = (root / "docs" / "python.md").read_text(encoding="utf-8")
    public = {name for name in dir(loaded.evaluate()) if not name.startswith("_")}
    assert public == set(re.findall(r"`result\.(\w+)", manual))
