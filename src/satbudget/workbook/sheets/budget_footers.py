"""What stands under a budget's table: the limits that it is held against, and a chart."""

from collections.abc import Iterable
from typing import NamedTuple

from satbudget.workbook.book import Book
from satbudget.workbook.cells import shown
from satbudget.workbook.formulas.translate import convert, held_in
from satbudget.workbook.sheets.analyses import AnalysisSheet
from satbudget.workbook.sheets.budgets import BudgetSheet
from satbudget.workbook.sheets.check_rows import LIMIT, MARGIN, OPERATOR, RESULT, UNIT
from satbudget.workbook.sheets.checks import Checks
from satbudget.workbook.xlsx.grid import (
    Cell,
    Chart,
    Column,
    Series,
    Sheet,
    Style,
    letter,
    number_format,
    text,
    unit_label,
)

_MOST_LIMITS, _MOST_BARS = 20, 12


def finish_budget(book: Book, budget: BudgetSheet, checks: Checks) -> None:
    sheet, total = budget.sheet, budget.total
    figures = book.result.design.rollups.figures(total.budget)
    _add_limits(sheet, checks, [total._replace(figure=figure).name for figure in figures])
    if len(budget.top) < 2:
        return
    column = budget.columns[total.figure]
    rows = sorted(budget.top, key=lambda row: -float(_cell(sheet, row, column)[0]))
    has_growth = any(_cell(sheet, row, budget.columns["growth"])[0] for row in rows)
    series = [Series("Estimate", 1), *[Series("Growth", 2)] * has_growth]
    sheet.add_section("Largest shares" if rows[_MOST_BARS:] else "Shares")
    sheet.add_header([Column("Part", 0), *(Column(one.name, 0, True) for one in series)])
    first = sheet.next_row
    for row in rows[:_MOST_BARS]:
        cells: list[Cell] = []
        for one in series:
            at = budget.columns[one.name.lower()]
            value, style, _ = _cell(sheet, row, at)
            cells.append((value, Style("computed", style.number), f"{letter(at)}{row}"))
        sheet.add(text(str(_cell(sheet, row, 0)[0])), *cells)
    last, axis = len(sheet.rows), unit_label(budget.unit)
    sheet.add_chart(Chart("bar", f"{sheet.name} by part", axis, first, last, (*series,), last + 2))


def finish_analysis(book: Book, made: AnalysisSheet, checks: Checks) -> None:
    sheet, analysis, layout, own = made
    _add_limits(sheet, checks, own)
    stems = [f"{analysis.name}.{output}" for output in layout.charted]
    names = [name for stem in stems for name in own if f"{name}.".startswith(f"{stem}.")]
    if not 1 < len(names) <= 5 * _MOST_BARS or not (unit := book.network.unit(("", names[0]))):
        return
    sheet.add_section(layout.chart_title)
    first = sheet.next_row
    for name in names:
        (value, _, formula), like = shown(book, ("", name)), held_in(unit)
        term = held_in(book.network.unit(("", name)), formula)
        if not isinstance(value, str):
            value = (value * term.scale + term.offset - like.offset) / like.scale
        formula = f"IF(ISNUMBER({formula}),{convert(term, like).text},{formula})"
        style = Style("computed", number_format(value, unit))
        sheet.add(text(name.rpartition(".")[2]), (value, style, formula), text(unit_label(unit)))
    kind, last = "line" if len(stems) > 1 else "bar", len(sheet.rows)
    series = (Series(layout.label, 1),)
    sheet.add_chart(Chart(kind, layout.chart_title, unit.text, first, last, series, last + 2))


def _cell(sheet: Sheet, row: int, column: int) -> Cell:
    cell = sheet.rows[row - 1][column]
    assert cell
    return cell


class Limit(NamedTuple):
    label: str
    row: int


def limits_on(checks: Checks, names: Iterable[str]) -> list[Limit]:
    """The comparisons of these values. Requirements that ask for the same share a line."""
    alike: dict[tuple[object, ...], list[tuple[str, int]]] = {}
    for name in names:
        for id_, row in checks.reading.get(name, ()):
            asked = (_cell(checks.sheet, row, column)[::2] for column in (OPERATOR, LIMIT, UNIT))
            alike.setdefault((name, _cell(checks.sheet, row, 2)[0], *asked), []).append((id_, row))
    made = []
    for (figure, case, *_), found in alike.items():
        ids = list(dict.fromkeys(id_ for id_, _ in found))
        listed = f"{ids[0]} and {len(ids) - 1} more" if ids[2:] else ", ".join(ids)
        made.append(Limit(f"{figure}{f' in case {case}' if case else ''}: {listed}", found[0][1]))
    return made


def outcome(checks: Checks, row: int) -> Cell:
    """One comparison `holds`. Beside an id, `pass` would read as the whole requirement's status."""
    value, style, formula = checks.sheet.mirror(row, RESULT)
    formula = formula and f'IF({formula}="pass","holds",{formula})'
    return "holds" if value == "pass" else value, style, formula


def _add_limits(sheet: Sheet, checks: Checks, names: list[str]) -> None:
    """Each in one cell with its unit, so that the lines fit any table's columns."""
    if not (limits := limits_on(checks, names)[:_MOST_LIMITS]):
        return
    sheet.add_section("Limits")
    at = next(n for n, column in enumerate(sheet.columns) if column.title == "State")
    last = len(sheet.columns) - 1
    spans = [(0, at - 3), (at - 2, at - 1), (at, at), (at + 1, last)]
    if at < 5:  # a list of lines has its room on the right
        spans = [(0, at - 1), (at + 1, at + 1), (at, at), (at + 2, last)]

    def add(*four: Cell) -> None:
        cells = [four[0]] * (last + 1)
        for cell, (first, end) in zip(four, spans, strict=True):
            cells[first : end + 1] = [cell, *[text("", cell[1])] * (end - first)]
            sheet.merged += [(sheet.next_row, first, end)] * (end > first)
        sheet.add(*cells)

    def with_unit(row: int, column: int, sign: object = "") -> Cell:
        value, style, formula = checks.sheet.mirror(row, column)
        unit = str(_cell(checks.sheet, row, column + 1)[0]).replace('"', "")
        pieces = style.number.split(";")
        pieces += [f"-{pieces[0]}"] * (len(pieces) == 1)
        return value, Style("text", ";".join(f'"{sign} "{p}" {unit}"' for p in pieces)), formula

    titles = ("Figure and requirement", "Limit", "Result", "Margin")
    add(*(text(title, Style("header" + " centre" * (title == "Result"))) for title in titles))
    first = sheet.next_row
    for label, row in limits:
        limit = with_unit(row, LIMIT, _cell(checks.sheet, row, OPERATOR)[0])
        add(text(label), limit, outcome(checks, row), with_unit(row, MARGIN))
    sheet.coloured.append(sheet.down(at, first))
