"""Every shipped mission, recalculated in LibreOffice as exported and after edits."""

import contextlib
import random

import pytest

from satbudget.errors import InputError
from satbudget.units.algebra import number_in
from satbudget.workbook.assembly import build_workbook

EDITS = 20


def some_edits(result, stored):
    """Seeded changes of up to 5 % that the engine accepts and that need no slow model."""
    design, chance = result.design, random.Random(4)
    slow = [name for name, analysis in result.mission.analyses.items() if analysis.model.slow]
    behind = set()
    for evaluation in (result.evaluation, *map(result.in_case, result.mission.cases)):
        pending, seen = list(slow), set()
        while pending:
            new = set(evaluation.design.needs(pending.pop())) - seen
            seen |= new
            pending += new
        behind |= seen
    names = [
        name
        for name, value in design.constants.items()
        if name in stored.names and name not in behind and value.magnitude
    ]
    for _ in range(20):
        cells, texts = {}, {}
        for name in chance.sample(names, min(EDITS, len(names))):
            value = design.constants[name]
            number = round(number_in(value, value.unit) * chance.uniform(0.95, 1.05), 14)
            with contextlib.suppress(InputError):  # such as a count, which must stay whole
                result.vary({name: (text := f"{number!r} {value.unit.text}")})
                texts[name], cells[name] = text, number / 100 if value.unit.text == "%" else number
        with contextlib.suppress(InputError):
            (varied := result.vary(texts)).verify()
            return cells, varied
    raise AssertionError("the engine refused every set of edits")


@pytest.fixture
def books(mission_name, shipped, opened, recalculate):
    result = shipped(mission_name)
    data = build_workbook(result)
    stored = opened(data)
    cells, varied = some_edits(result, stored)
    made = recalculate({"same": (data, {}), "edited": (data, cells)})
    return result, stored, made["same"], varied, made["edited"]


def test_every_formula_gives_what_the_engine_gives(books):
    result, stored, same, varied, edited = books
    assert list(stored.differences(same)) == []
    wrong, count = same.against(result)
    assert wrong == []
    assert count > len(result.mission.inputs)
    assert same.statuses == {id_: verdict.status for id_, verdict in result.verdicts.items()}
    assert [row["Outcome"] for row in same.table("Audit")] == [f.outcome for f in result.audit]
    assert [row["Grade"] for row in same.table("Audit")] == [f.grade for f in result.audit]

    assert edited["_edited"] > 0
    assert edited["_faults"] == 0
    wrong, count = edited.against(varied)
    assert wrong == []
    assert count > len(result.mission.inputs) / 2
    for id_, status in edited.statuses.items():
        assert status in (varied.verdicts[id_].status, "recheck"), id_
