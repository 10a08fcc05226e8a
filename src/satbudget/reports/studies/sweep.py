"""A sweep as a table."""

from functools import partial

import numpy as np

from satbudget.engine.verdicts.judging import STATUSES
from satbudget.reports.studies.sweep_plot import draw
from satbudget.reports.studies.view import (
    Record,
    Table,
    View,
    about,
    figure_text,
    kept_evidence,
    number,
    refusal_notes,
)
from satbudget.reports.text.check import heading, label
from satbudget.studies.arrays.batch import Mask
from satbudget.studies.arrays.trials import FAIL, OPEN, PASS, is_derived
from satbudget.studies.subjects import Column
from satbudget.studies.sweep.grid import Sweep
from satbudget.studies.wording import counted, listed, no_failure, no_new_failure

_MOST_ACROSS = 8


def view(sweep: Sweep) -> View:
    size, verdicts = sweep.refused.size, sweep.result.verdicts

    def at(points: Mask) -> str:
        return f"At {points.sum():,} of {counted(size, 'point')}"

    summary, compliant = [], sweep.compliant
    if sweep.states and not compliant.any():
        why = " or is out of range" * bool(sweep.refused.any())
        summary.append(f"Every point has a failing requirement{why}.")
    elif sweep.states:
        undecided = sum(bool(np.any(s[compliant] != PASS)) for s in sweep.states.values())
        summary.append(no_failure(sweep.result, len(sweep.states), at(compliant), undecided))
    own = [id_ for id_ in sweep.states if not is_derived(verdicts[id_])]
    if always := [id_ for id_ in own if np.all(sweep.states[id_] == FAIL)]:
        summary.append(f"Failing at every point: {listed(always, 6)}.")
    summary += no_new_failure((verdicts[id_] for id_ in sweep.states), at(sweep.no_worse))
    notes = refusal_notes(sweep.refusals, "point")
    notes += kept_evidence(sweep.result, sweep.states, _moved(sweep))
    if not _lies_across(sweep) and (rest := sweep.shown[len(_in_table(sweep)) :]):
        notes.append(
            f"CSV and JSON also hold {listed((c.name for c in rest), 4)}; --show picks the columns."
        )
    title = f"{heading(sweep.result)}: sweep of {listed(axis.name for axis in sweep.axes)}"
    return View(
        title,
        summary,
        lambda: [_across(sweep) if _lies_across(sweep) else _down(sweep)],
        notes,
        partial(records, sweep),
        partial(document, sweep),
        partial(draw, sweep),
    )


def _moved(sweep: Sweep) -> set[str]:
    by_levels = (name for axis in sweep.axes for level in axis.levels for name in level)
    return {*by_levels, *(axis.name for axis in sweep.axes)}


def _lies_across(sweep: Sweep) -> bool:
    return len(sweep.axes) == 1 and not sweep.axes[0].unit and sweep.refused.size <= _MOST_ACROSS


def _in_table(sweep: Sweep) -> list[Column]:
    """What the user named, or else the first few that leave room for the verdicts."""
    labels = [axis.label for axis in sweep.axes] + [column.label for column in sweep.shown]
    taken = np.cumsum([len(text) + 2 for text in labels])
    fitting = int(np.sum(taken <= (50 if sweep.states else 80))) - len(sweep.axes)
    return sweep.shown if sweep.is_chosen else sweep.shown[: max(1, fitting)]


def _cells(column: Column) -> list[str]:
    return [figure_text(size, signed=column.is_margin) for size in column.numbers]


def _across(sweep: Sweep) -> Table:
    """A few named designs side by side, with one row a figure."""
    shown = [c for c in sweep.shown if sweep.is_chosen or len(set(_cells(c))) > 1]
    rows = [[column.label, *_cells(column)] for column in shown]
    for id_ in sweep.changing:
        rows.append([id_, *(label(STATUSES[state]) for state in sweep.states[id_])])
    if sweep.states:
        rows.append(["requirements that fail", *map(str, sweep.tally(FAIL))])
    return Table("", [sweep.axes[0].name, *sweep.axes[0].labels], rows)


def _down(sweep: Sweep) -> Table:
    shown, changing = _in_table(sweep), sweep.changing
    cells = [
        [figure_text(size, digits=6) for size in labels] if axis.unit else list(labels)
        for axis, labels in zip(sweep.axes, sweep.coordinates(), strict=True)
    ]
    cells += [_cells(column) for column in shown]
    header = [*(axis.label for axis in sweep.axes), *(column.label for column in shown)]
    if not sweep.states:
        return Table("", header, list(zip(*cells, strict=True)))
    failed = {id_: sweep.result.verdicts[id_].status == "fail" for id_ in changing}

    def against_now(at: int) -> str:
        fails = {id_: sweep.states[id_][at] == FAIL for id_ in changing}
        broken = listed((i for i in changing if fails[i] and not failed[i]), 4)
        mended = listed((i for i in changing if failed[i] and not fails[i]), 4)
        said = (
            "out of range" * bool(sweep.refused[at]),
            broken and f"breaks {broken}",
            mended and f"mends {mended}",
        )
        return "; ".join(filter(None, said))

    cells += [list(map(str, sweep.tally(FAIL))), list(map(against_now, range(sweep.refused.size)))]
    return Table("", [*header, "fail", "against now"], list(zip(*cells, strict=True)), True)


def _coordinates(sweep: Sweep) -> list[list[object]]:
    pairs = zip(sweep.axes, sweep.coordinates(), strict=True)
    return [list(map(number if axis.unit else str, labels)) for axis, labels in pairs]


def _statuses(sweep: Sweep) -> dict[str, list[str]]:
    """Those of the requirements that the sweep reaches."""
    reached = (id_ for id_ in sweep.states if id_ in sweep.margins)
    return {id_: np.array(STATUSES)[sweep.states[id_]].tolist() for id_ in reached}


def records(sweep: Sweep) -> list[Record]:
    table: Record = {
        a.label: labels for a, labels in zip(sweep.axes, _coordinates(sweep), strict=True)
    }
    table |= {column.label: list(map(number, column.numbers)) for column in sweep.shown}
    table |= {
        "compliant": sweep.compliant.tolist(),
        "no_worse": sweep.no_worse.tolist(),
        "out_of_range": sweep.refused.tolist(),
        "fail": sweep.tally(FAIL).tolist(),
        "open": sweep.tally(OPEN).tolist(),
    }
    for id_, statuses in _statuses(sweep).items():
        table[f"{id_} status"] = statuses
        table[sweep.margins[id_].label] = list(map(number, sweep.margins[id_].numbers))
    return [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)]


def document(sweep: Sweep) -> Record:
    coordinates, statuses = _coordinates(sweep), _statuses(sweep)
    compliant, no_worse = sweep.compliant, sweep.no_worse
    points = [
        {
            "inputs": {
                a.name: labels[at] for a, labels in zip(sweep.axes, coordinates, strict=True)
            },
            "values": {column.name: number(column.numbers[at]) for column in sweep.shown},
            "compliant": bool(compliant[at]),
            "no_worse": bool(no_worse[at]),
            "out_of_range": bool(sweep.refused[at]),
            "failing": [id_ for id_, states in sweep.states.items() if states[at] == FAIL],
            "requirements": {
                id_: {"status": found[at], "margin": number(sweep.margins[id_].numbers[at])}
                for id_, found in statuses.items()
            },
        }
        for at in range(sweep.refused.size)
    ]
    figures = [*sweep.shown, *sweep.margins.values()]
    return about(sweep.result, "sweep") | {
        "units": {a.name: a.unit.text for a in sweep.axes if a.unit}
        | {c.name: c.unit.text for c in figures},
        "bounds": {column.name: column.bound for column in figures if column.bound},
        "points": points,
        "out_of_range": sweep.refusals.records(),
    }
