import random

import pytest
import yaml

from satbudget.errors import Fault, SourceFile
from satbudget.exchange.draft import Cited, Draft, DraftPart, DraftRequirement
from satbudget.exchange.draft.normalising import as_name, normalise
from satbudget.exchange.draft.tree import as_document, as_tree
from satbudget.exchange.draft.yaml_text import render
from satbudget.language.tree import parse_yaml

PIECES = [*" :#,-?[]{}&*!|>'\"%@`\\\n\t=~ü\x85\u2028\x07😀", "null", "word ", "a long word " * 5]


def test_any_text_comes_back_from_the_file(tmp_path):
    chance = random.Random(3)

    def text():
        return "".join(chance.choices(PIECES, k=chance.randint(1, 9)))

    listed = tuple(
        DraftRequirement(text(), text(), (text(), text()), fields={text()[:40]: text()})
        for _ in range(1500)
    )
    draft = Draft(text(), values={"a": Cited(text(), text())}, requirements=listed)
    file = SourceFile(tmp_path, render(draft))
    assert yaml.load(file.text, yaml.BaseLoader) == as_document(draft)
    assert parse_yaml(file, []) == as_tree(draft, file)


@pytest.mark.parametrize(
    ("label", "name"),
    [
        ("Solar panel (+X)", "solar_panel_plus_x"),
        ("Panel X-", "panel_x_minus"),
        ("X-band radio", "x_band_radio"),
        ("Größe à 3", "grosse_a_3"),
        ("電池", "電池"),
    ],
)
def test_names(label, name):
    assert as_name(label) == name


def test_awkward_parts_load(evaluate):
    mass = {"mass": Cited("1 kg")}
    system = DraftPart("system", {**mass, "weight": Cited("2 kg")}, fields={"Mass": "=x"})
    parts = (DraftPart("margins", parts=(system,)), DraftPart("***", mass), DraftPart("part", mass))
    draft = normalise(Draft("a", parts=parts))
    assert evaluate(render(draft))["mass.total"].m_as("kg") == 3
    assert [note.kind for note in draft.notes] == ["warning", "understood"]


def test_a_tree_too_deep_to_load_is_refused():
    part = DraftPart("a")
    for _ in range(40):
        part = DraftPart("a", parts=(part,))
    with pytest.raises(Fault, match="nested deeper"):
        normalise(Draft("a", parts=(part,)))
