"""The commands on a workspace with a base and its variants."""

import json

import jsonschema
import openpyxl
import pytest
import yaml

import satbudget
from satbudget.errors import Fault
from satbudget.language.editing import EditableFile
from satbudget.language.variants.overriding import keys_in_variant

BASE = """
    name: Bus
    margins: {system: {mass: 10 %}}
    catalogue: {rw: {mass: 130 g, power: 1 W}}
    values: {limit: 4 kg, spread: 1 kg ± 1 %}
    parts:
      adcs: {parts: {wheel: {use: rw, count: 3}, rod: {mass: 20 g}}}
      radio: {mass: 90 g, power: 4 W}
    allocations: {adcs: {mass: 450 g}}
    analyses: {shade: {model: orbit.eclipse, altitude: 500 km}}
    requirements:
      - {id: MASS, text: Light., method: analysis, check: mass.total <= limit, parent: []}
      - {id: LOAD, text: Small., method: analysis, check: payload.mass <= 1 kg, parent: []}
    """
VARIANT = """
    name: Imager
    extends: ../bus
    parts:
      payload: {mass: 590 g}
      adcs:
        parts:
          rod: {power: 1 W}  # a comment
    analyses: {shade: {altitude: 550 km}}
    requirements:
      - {id: MASS, rationale: The launcher.}
    """


@pytest.fixture
def variant(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(BASE, "models/bus/mission.yaml")
    return write(VARIANT, "models/imager/mission.yaml")


def test_a_base_that_needs_its_variants_is_checked_through_them(cli, write, variant):
    ran = cli("check")
    assert ran.code == 0
    assert "checked only through its variants" in ran.err
    assert (cli("check", "--fail-on", "warning").code, cli("check", "models/bus").code) == (1, 2)
    write(BASE.replace("90 g", "90 furlong"), "models/bus/mission.yaml")
    assert cli("check").code == 2


def test_the_schema_takes_partial_entries_only_in_a_variant(cli, variant):
    validator = jsonschema.Draft7Validator(json.loads(cli("schema").out))
    document = yaml.safe_load(variant.read_text(encoding="utf-8")) | {"orbit": {"life": "1 yr"}}
    assert validator.is_valid(document)
    assert not validator.is_valid(document | {"orbit": {"lfie": "1 yr"}})
    del document["extends"]
    assert {e.path[0] for e in validator.iter_errors(document)} >= {"analyses", "requirements"}
    assert validator.is_valid({"requirements": [{"id": "ALLOC-adcs-mass", "parent": "MASS"}]})


def test_a_list_of_requirements_does_not_edit_the_base(cli, write, variant, tmp_path):
    base = (tmp_path / "models/bus/mission.yaml").read_bytes()
    rows = "ID,Text\nLOAD,Tiny.\nALLOC-adcs-mass,Other.\nNEW,It shall work.\n"
    ran = cli("import", write(rows, "list.csv"), "--into", variant, "--write")
    assert "other variants share" in " ".join((ran.out + ran.err).split())
    assert (tmp_path / "models/bus/mission.yaml").read_bytes() == base
    assert "NEW" in satbudget.load(variant).evaluate().verdicts


def test_allocations_come_back_from_sysml_and_show_in_markdown(cli, variant, tmp_path):
    assert cli("export", variant, "-o", "a.sysml").code == 0
    assert cli("import", "a.sysml", "-o", "back.yaml").code == 0
    back = satbudget.load("back.yaml").evaluate({"allocations.adcs.mass": "400 g"})
    assert back.mission.allocations == (("adcs", "mass"),)
    verdict = back.verdicts["ALLOC-adcs-mass"]
    assert (verdict.status, verdict.text[-6:], len(back.verdicts)) == ("fail", "400 g.", 3)
    cli("report", "back.yaml", "-o", "out")
    markdown = (tmp_path / "out/compliance.md").read_text(encoding="utf-8")
    assert "| adcs | mass | 450 g | 410 g | 410 g | 40 g |" in markdown


@pytest.mark.parametrize("name", ["imager", "bus"])
def test_a_workbook_edits_only_the_mission_that_it_is_of(cli, write, variant, tmp_path, name):
    base = write(
        BASE.replace("payload.", "radio.").replace("90 g", "90 g (TBC)"), "models/bus/mission.yaml"
    )
    before = base.read_bytes()
    cli("report", f"models/{name}", "-o", "out")
    book = openpyxl.load_workbook("out/budgets.xlsx")
    edits = {"radio.mass": 95, "catalogue.rw.mass": "140 (TBC)", "allocations.adcs.mass": 500}
    for key, typed in edits.items():
        ((sheet, cell),) = book.defined_names[key].destinations
        book[sheet][cell.replace("$", "")] = typed
    book.save("edited.xlsx")
    ran = cli("import", "edited.xlsx", "--into", f"models/{name}", "--write")
    assert ran.code == 0, ran.out + ran.err
    inputs = satbudget.load(variant).mission.inputs
    assert [(inputs[key].text, inputs[key].is_tbc) for key in edits] == [
        ("95 g", True),
        ("140 g", True),
        ("500 g", False),
    ]
    assert (base.read_bytes() == before) == (name == "imager")


@pytest.mark.parametrize("ending", ["\n", "", "\n...\n"])
def test_inherited_figures_can_be_replaced_in_the_variant(variant, ending):
    variant.write_text(variant.read_text(encoding="utf-8").rstrip() + ending, encoding="utf-8")
    settings = {
        **{"limit": "5 kg", "margins.system.mass": "5 %", "catalogue.rw.mass": "140 g"},
        **{"catalogue.rw.power": "2 W", "adcs.wheel.count": "4", "adcs.rod.mass": "25 g"},
        **{"radio.mass": "95 g (TBC)", "radio.power": "3 W", "allocations.adcs.mass": "600 g"},
    }
    before, file = satbudget.load(variant).evaluate(), EditableFile(variant)
    for name, text in settings.items():
        file.insert(keys_in_variant(before.mission, before.mission.inputs[name], ""), text)
    variant.write_bytes(file.content())
    after, wanted = satbudget.load(variant).evaluate(), before.vary(settings)
    assert {n: after.text(n) for n in after.mission.inputs} == {
        n: wanted.text(n) for n in wanted.mission.inputs
    }
    with pytest.raises(Fault, match="other variants share"):
        keys_in_variant(before.mission, before.mission.inputs["spread"], "")
