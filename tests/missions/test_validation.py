"""What docs/validation.md says of the shipped missions is so."""

import re
import runpy

import pytest

from satbudget.units.kinds import Value

LEAST_PUBLISHED = {"balloon": 10, "delffi": 100, "h2z": 60, "ionsat": 12, "wax": 12}
ERRATUM_ROW = re.compile(r"^\| `(\w+)` \| (`.*`) \|.*\| ([A-Z].*) \|$", re.MULTILINE)


@pytest.fixture(scope="module")
def page(root):
    return (root / "docs/validation.md").read_text(encoding="utf-8")


def test_the_table_of_counts_is_current(root, shipped, page):
    script = runpy.run_path(str(root / "docs/generate.py"))
    table = script["table"]({name: shipped(name) for name in LEAST_PUBLISHED})
    assert f"\n\n{table}\n" in page, "out of date: run python docs/generate.py"


def test_each_listed_erratum_is_one_and_its_requirements_fail(shipped, page):
    section = page.split("## Errata that change a verdict")[1].split("\n## ")[0]
    rows = ERRATUM_ROW.findall(section)
    assert len(rows) == section.count("\n| `") > 10
    for mission, errata, requirements in rows:
        result = shipped(mission)
        outcomes = {finding.stated.id: finding.outcome for finding in result.audit}
        assert {outcomes[id.strip("`")] for id in errata.split(", ")} == {"erratum"}, errata
        assert {result.verdicts[id].status for id in requirements.split(", ")} == {"fail"}, errata


def test_enough_published_figures_are_audited(shipped, mission_name):
    stated = [finding.stated for finding in shipped(mission_name).audit]
    assert all(entry.source for entry in stated)
    assert sum(entry.kind != "unprinted" for entry in stated) >= LEAST_PUBLISHED[mission_name]


def test_every_figure_agrees_or_has_a_note_of_one_sentence(shipped, mission_name):
    audit = shipped(mission_name).audit
    assert {finding.outcome for finding in audit} == {"agrees", "erratum"}
    notes = [finding.stated.erratum for finding in audit if finding.stated.erratum]
    assert [note for note in notes if re.search(r"\. [A-Z]", note)] == []


def test_every_typed_number_names_its_source(shipped, mission_name):
    inputs = shipped(mission_name).mission.inputs.values()
    typed = [i for i in inputs if isinstance(i.content, Value) and not i.is_default]
    assert typed
    assert [i.name for i in typed if not i.source] == []


def test_the_tests_that_the_page_names_exist(root, page):
    named = re.findall(r"`((?:astro|subsystems)/(?:\w+/)?test_\w+\.py)`", page)
    assert len(named) > 10
    assert [name for name in named if not (root / "tests" / name).exists()] == []
