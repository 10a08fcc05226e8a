"""A budget as text: a roll-up as a tree, and an analysis as its lines."""

from typing import Any

from satbudget.engine.budgets import BudgetRow, BudgetTable
from satbudget.engine.functions import FUNCTIONS
from satbudget.engine.result import Result
from satbudget.engine.runs import Run, outputs_of
from satbudget.engine.unknown import Unknown, apply, format_figure, known_part, tbd_in
from satbudget.engine.verdicts.checks import CheckResult, tightness
from satbudget.errors import Fault, InputError, shorten
from satbudget.modelling.nested import leaves
from satbudget.reports.text.check import check_line
from satbudget.reports.text.trace import value_record
from satbudget.text.layout import columns, one_line, wrap
from satbudget.units.algebra import number_in
from satbudget.units.formatting import format_number
from satbudget.units.kinds import Value
from satbudget.units.parsing import parse_unit

_INPUTS = ("count", "each", "duty", "margin")


def render_budget(table: BudgetTable, result: Result, width: int) -> str:
    """The tree, the system margin, and the checks that read the total."""
    total, whole = table.total_column, table.whole
    has_growth = any("margin" in row.figures for row in table.rows)
    shown = [column for column in _INPUTS if any(column in row.figures for row in table.rows)]
    shown += ["estimate"] * (has_growth or "margin" in whole.figures) + ["growth"] * has_growth
    shown += [total] + ["peak"] * bool(table.mode)
    rows = [("part", *("on" if c == "count" and table.mode else c for c in shown))]
    for row in (*table.rows, *_footer(table)):
        rows.append(("  " * row.depth + row.label, *(_cell(table, row, c) for c in shown)))
    lines = columns(rows, right=range(1, len(shown) + 1))
    lines.insert(len(table.rows) + 1, "-" * max(map(len, lines)))
    notes = []
    if "dry" in whole.figures:
        dry, fuel = (format_figure(whole.figures[c], table.unit) for c in ("dry", "propellant"))
        notes.append(f"Dry: {dry}. Propellant: {fuel}.")
    if tbd := sorted(tbd_in(whole.figures.values())):
        notes.append(f"Sums marked >= are lower bounds. TBD: {', '.join(tbd)}.")
    lines += [line for note in notes for line in wrap(note, width)]
    for line, ids in _limits(table, result).items():
        lines += wrap(f"{line} [{shorten(', '.join(ids))}]", width, rest="  ")
    return "\n".join([f"{table.title} in {table.unit.text or 'units'}", *lines])


def analysis_lines(result: Result, name: str) -> dict[str, list[dict[str, Any]]]:
    """The inputs and the outputs of an analysis, such as a link or a delta-v budget."""
    inputs = leaves(result.mission.analyses[name].arguments)
    run = result.design.node(name)
    assert isinstance(run, Run)
    return {
        "inputs": [value_record(result, given) for given in inputs],
        "outputs": [value_record(result, output.name) for output in outputs_of(run)],
    }


def render_analysis(result: Result, name: str) -> str:
    rows = [
        row
        for title, records in analysis_lines(result, name).items()
        for row in (
            (title, ""),
            *((f"  {r['name'].removeprefix(f'{name}.')}", one_line(r["text"])) for r in records),
        )
    ]
    return "\n".join([f"{name}: {result.mission.analyses[name].model.name}", *columns(rows)])


def _footer(table: BudgetTable) -> list[BudgetRow]:
    """The total. With a system margin, the sum of the parts comes first."""
    whole = table.whole
    if "margin" not in whole.figures:
        return [whole]
    tops = [row for row in table.rows if row.depth == 0]
    margined = [column for column in (table.total_column, "peak") if column in whole.figures]
    sums = {column: whole.figures[column] for column in ("estimate", "growth")}
    for column in margined:
        figures = [row.figures[column] for row in tops]
        is_known = all(isinstance(figure, Value) for figure in figures)
        add = FUNCTIONS["sum"]
        sums[column] = add(*figures) if is_known else apply(add, figures, "rising")
    label = f"with {_cell(table, whole, 'margin')} system margin"
    return [
        whole._replace(label="all parts", figures=sums),
        whole._replace(label=label, figures={c: whole.figures[c] for c in margined}),
    ]


def _cell(table: BudgetTable, row: BudgetRow, column: str) -> str:
    if column not in row.figures:
        return ""
    figure = row.figures[column]
    if (value := known_part(figure)) is None:
        return "TBD"
    if column in ("duty", "margin"):
        return format_figure(figure, parse_unit("%"))
    text = format_number(value.magnitude if column == "count" else number_in(value, table.unit))
    return f">= {text}" if isinstance(figure, Unknown) else text


def _limits(table: BudgetTable, result: Result) -> dict[str, list[str]]:
    """Each check that reads one of the budget's totals, in its tightest case, with its ids."""
    totals = set(table.whole.names.values()) - {table.whole.names.get("margin")}
    found: dict[str, list[str]] = {}
    for id_, requirement in result.mission.requirements.items():
        for formula in () if requirement.retired else requirement.check:
            if totals.isdisjoint(result.design.names_in(formula.tree)):
                continue
            cases = {case: result.in_case(case) for case in ("", *requirement.cases)}
            try:
                checks = [CheckResult(formula, c, e.decide(formula.tree)) for c, e in cases.items()]
            except Fault as fault:
                raise InputError(fault.at(requirement.where("check"), id_)) from None
            check = min(checks, key=tightness)
            status = {True: "holds", False: "FAIL", None: "open"}[check.holds]
            found.setdefault(f"{status} {check_line(check)}", []).append(id_)
    return found
