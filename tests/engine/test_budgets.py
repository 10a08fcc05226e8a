"""The terminal, the page and the workbook show one table with the same limits."""

import io

import openpyxl
import pytest

from satbudget.engine.budgets import COLUMNS, Column
from satbudget.reports.html.budgets import budgets
from satbudget.reports.text.budget import render_budget
from satbudget.workbook.assembly import build_workbook

MISSION = """
modes: [a, b]
values: {allowed: {x: 5000 g}, area: 2 m2, lift: = 2 * allowed.x}
parts: {x: {mass: 4.5 kg, power: {a: 1 W, b: 5 W}}}
"""


def sheet_rows(result, title):
    book = openpyxl.load_workbook(io.BytesIO(build_workbook(result)), data_only=True)
    return [[cell for cell in row if cell is not None] for row in book[title].values]


@pytest.mark.parametrize(
    ("check", "kind", "holds"),
    [
        ("mass.total <= 5 kg", "mass", True),
        ("mass.total + 1 kg <= 5 kg", "mass", False),
        ("mass.total / area <= 3 kg/m2", "mass", True),
        ("lift >= mass.total", "mass", True),
        ("max(power.*.average) <= 2 W", "power.b", False),
        ("x.mass.total <= 5 kg", "mass", None),
        ("min(power.*.average) <= 2 W", "power.b", None),
    ],
)
def test_all_three_agree_on_what_is_a_limit(evaluate, check, kind, holds):
    result = evaluate(f"{MISSION}requirements: [{{id: R-1, text: t, check: '{check}'}}]")
    (table,) = result.budget_tables(kind)
    lines = render_budget(table, result, 200).splitlines()
    terminal = [line.startswith("holds") for line in lines if "[R-1]" in line]
    (on_page,) = (budget for budget in budgets(result) if budget.name == kind)
    page = [limit.outcome == "met" for limit in on_page.limits]
    rows = sheet_rows(result, kind.replace(".", " ").capitalize())
    workbook = ["holds" in row for row in rows if row and "R-1" in row[0]]
    assert terminal == page == workbook == ([] if holds is None else [holds])


def test_a_limit_on_a_formula_is_labelled_with_the_formula(evaluate):
    checks = "[mass.total <= 5 kg, mass.total + 1 kg <= 5 kg]"
    result = evaluate(f"{MISSION}requirements: [{{id: R, text: t, check: {checks}}}]")
    found = [(limit.figure, limit.value) for limit in budgets(result)[0].limits]
    assert found == [("mass.total + 1 kg", "5.5 kg"), ("total", "4.5 kg")]
    assert [
        row[1:3] for row in sheet_rows(result, "Summary") if row[:1] == ["Mass"] and row[2:]
    ] == [
        ["mass.total: R", 4.5],
        ["mass.total: R (on mass.total + 1 kg)", 5.5],
    ]


def test_one_entry_adds_a_column_everywhere(evaluate, monkeypatch):
    def allowed(rollups, total):
        return "allowed.x" if total.name == "x.mass.total" else None

    monkeypatch.setitem(COLUMNS, "allowed", Column("amount", allowed))
    result = evaluate(MISSION)
    text = render_budget(result.budget_tables("mass")[0], result, 100).splitlines()
    assert [line.split()[-1] for line in text[1:3]] == ["allowed", "5"]
    page = budgets(result)[0]
    assert (page.columns[-1], float(page.lines[0].cells[-1].text)) == ("allowed", 5)
    assert result.budget("mass").allowed[0] == 5
    titles, part = sheet_rows(result, "Mass")[2:4]
    assert (titles[:-4][-3], part[:-4][-1]) == ("Allowed (kg)", 5)  # before the four hidden cells
