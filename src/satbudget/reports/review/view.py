"""What the review page shows: each cell with how it is read, and the sums beside the totals."""

from pathlib import Path
from typing import Any

from satbudget.errors import Fault, InputError
from satbudget.exchange.import_report import said_once
from satbudget.exchange.link_sheets.recognising import without_link_budgets
from satbudget.exchange.tables import choices as spelling
from satbudget.exchange.tables.choices import Choices, Option
from satbudget.exchange.tables.formats.grid import Row, Sheet, letters
from satbudget.exchange.tables.guessing.proposals import Proposal
from satbudget.exchange.tables.questions import question_of
from satbudget.exchange.tables.reading import read_book, read_tables
from satbudget.exchange.tables.recipe import BUDGETS, ROW_KINDS, Column
from satbudget.exchange.tables.remarks import confirmation, meaning_text

FIRST_ROWS, LAST_ROWS, MOST_COLUMNS, MOST_TOTALS = 400, 100, 80, 40

# The colour of a cell in a row of data, by its column's meaning. Any other meaning is `detail`.
_COLOURS = {
    **dict.fromkeys((*BUDGETS, "voltage", "current", "attribute", "text"), "figure"),
    **dict.fromkeys(("count", "powered", "duty", "margin"), "factor"),
    **dict.fromkeys(("name", "id"), "name"),
    **dict.fromkeys(("group", "level", "mode"), "heading"),
    **{"": "field", "ignore": "skip"},
}


class Review:
    """A file of tables. `command` imports it, and `target` is the file that this writes."""

    meanings = tuple(dict.fromkeys(spelling.MEANINGS))
    kinds = ROW_KINDS

    def __init__(self, file: Path, command: list[str], target: Path | None) -> None:
        self.file, self.command, self.target = file, command, target
        self.book, _ = without_link_budgets(read_book(file), ())

    def state(self, options: list[Option]) -> dict[str, Any]:
        """Return all that the page shows for these options, as plain data."""
        words = map(spelling.quoted, [*self.command, *spelling.as_arguments(options)])
        state: dict[str, Any] = {"command": " ".join(words), "can_save": False}
        sheets, proposals = self.book.sheets, list[Proposal]()
        try:
            choices = Choices().plus(options)
            sheets = [sheet.transposed() for sheet in sheets] if choices.transpose else sheets
            proposals = self.read(choices, state)
        except (Fault, InputError) as error:
            problem = error.at(None) if isinstance(error, Fault) else error.problems[0]
            state["error"] = "; ".join(filter(None, (problem.cause, problem.fix)))
        state["sheets"] = [self.sheet(sheet, proposals) for sheet in sheets]
        return state

    def read(self, choices: Choices, state: dict[str, Any]) -> list[Proposal]:
        draft, proposals, doubts = reading = read_tables(self.book, choices)
        if question := question_of(self.book, choices, reading):
            answers = [{"label": c.label, "options": c.answer.options} for c in question.choices]
            state["question"] = {"text": question.text, "choices": answers}
        totals = sorted((t for p in proposals for t in p.totals), key=lambda total: total.agrees)
        warnings = said_once(note for note in draft.notes if note.kind == "warning")
        listed = f"Found {len(draft.requirements):,} requirements."
        state["can_save"] = not question
        state["headline"] = confirmation(draft, proposals).text or listed
        state["warnings"] = [f"{note.place}: {note.text}" for note in warnings]
        state["warnings"] += [doubt.cause for doubt in doubts if not doubt.answers]
        state["totals"] = [
            (
                total.place.rpartition("!")[2],
                total.line.name,
                total.stated.text,
                total.shown,
                total.agrees,
            )
            for total in totals[:MOST_TOTALS]
        ]
        return proposals

    def sheet(self, sheet: Sheet, proposals: list[Proposal]) -> dict[str, Any]:
        read = [proposal for proposal in proposals if proposal.table.sheet.name == sheet.name]
        rows = sheet.rows[:FIRST_ROWS] + sheet.rows[FIRST_ROWS:][-LAST_ROWS:]
        return {
            "name": sheet.name,
            "prefix": f"{sheet.name}!" if self.book.sheets[1:] else "",
            "width": min(max((max(row.cells) + 1 for row in rows), default=1), MOST_COLUMNS),
            "tables": [_table(proposal) for proposal in read],
            "rows": [(row.number, _cells(sheet, row, read)) for row in rows],
        }


def _table(proposal: Proposal) -> dict[str, Any]:
    table, recipe = proposal.table, proposal.recipe

    def record(column: Column) -> dict[str, Any]:
        word = f"{column.role}_{column.meaning}"
        return {
            "key": f"{table.prefix}{letters(column.index)}{table.top.number}",
            "text": meaning_text(recipe, column),
            "meaning": word if word in spelling.MEANINGS else column.meaning or "field",
            "scope": column.scope if column.meaning != "margin" else "",
            "unit": column.unit.symbol if column.unit else "",
            "colour": _COLOURS.get(column.meaning, "detail"),
        }

    return {"area": table.area, "columns": {c.index: record(c) for c in recipe.columns}}


def _cells(sheet: Sheet, row: Row, read: list[Proposal]) -> dict[int, tuple[str, str]]:
    """Return each cell's text and colour."""
    colours: dict[int, str] = {}
    for proposal in read:
        table, recipe = proposal.table, proposal.recipe
        if table.area.top <= row.number <= table.area.bottom:
            kind = recipe.kinds.get(row.number, "skip" if row.number in table.skipped else "part")
            kind = "header" if any(row.number == r.number for r in table.header) else kind
            for column in recipe.columns:
                is_data = kind in ("part", "continued")
                colours[column.index] = _COLOURS.get(column.meaning, "detail") if is_data else kind
        for total in (t for t in proposal.totals if t.line.row.number == row.number):
            for index in (i for i in row.cells if sheet.cell(row.number, i) == total.place):
                colours[index] = "agrees" if total.agrees else "differs"
    cells = ((index, cell) for index, cell in row.cells.items() if index < MOST_COLUMNS)
    return {index: (cell.text[:200], colours.get(index, "outside")) for index, cell in cells}
