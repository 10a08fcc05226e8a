"""Cells that were pasted from another workbook, with its formats or as plain values."""

import openpyxl
import pytest

import satbudget
from satbudget.workbook.edits.applying import review_edits

MISSION = """
    parts: {camera: {mass: 600 g}}
    requirements: [{id: M, text: Light., method: analysis, check: mass.total <= 1 kg}]
"""


@pytest.fixture
def edit(cli, write, tmp_path):
    def review(number_format="General", as_values=False):
        mission, path = write(MISSION), tmp_path / "out" / "budgets.xlsx"
        if not path.exists():
            cli("report", mission, "-o", path.parent)
        book = openpyxl.load_workbook(path, data_only=as_values)
        book["Mass"]["C4"], book["Mass"]["C4"].number_format = 1.5, number_format
        book.save(tmp_path / "edited.xlsx")
        return review_edits(tmp_path / "edited.xlsx", satbudget.load(mission).evaluate()).edits

    return review


def test_a_number_that_its_format_shows_in_another_unit_is_not_taken(edit):
    for number_format in ('0.0" kg"', r"0.0\ \k\g", "0.0 [$kg]", "#,##0.0,"):
        assert [one.outcome for one in edit(number_format)] == ["not taken"], number_format
    for number_format in ('0.0" g"', "#,##0.00_);[Red](#,##0.00)", "0.00E+00", "[$-409]General"):
        assert [one.new for one in edit(number_format)] == ["1.5 g"], number_format


def test_a_workbook_of_plain_values_gets_one_line_for_its_lost_formulas(edit):
    change, lost = edit(as_values=True)
    assert (change.outcome, lost.outcome) == ("change", "not taken")
    assert "no longer follow" in lost.note
