"""Every TBD and TBC with what it holds up, and the unconfirmed share of each budget."""

from satbudget.engine import budgets
from satbudget.engine.pending import pending
from satbudget.engine.unconfirmed import MarkedInputs, is_tbc
from satbudget.errors import shorten
from satbudget.language.formula import Name
from satbudget.workbook.book import Book
from satbudget.workbook.cells import TBD, compute
from satbudget.workbook.xlsx.grid import (
    NOTE,
    PLACE,
    WRAPPED,
    Cell,
    Column,
    Sheet,
    Style,
    number_format,
    text,
    unit_label,
)

_COLUMNS = (
    Column("Name", 40),
    Column("Mark", 13),
    Column("As written", 22),
    Column("Case", 13),
    Column("Holds up", 44),
    Column("Source", 36),
    Column("File", 30),
)
_SHARES = (
    Column("Budget", 0),
    Column("Unconfirmed", 0, True),
    Column("Of the total", 0, True),
    Column("Share", 0, True),
)
_ABOUT = "As at export. Editing a TBC's number keeps its mark; confirm it in the mission's file."
_MOST_CHARACTERS = 1000


def pending_sheet(book: Book) -> Sheet | None:
    if not (items := pending(book.result, book.places)):
        return None
    sheet = book.sheet("TBD and TBC", "To be determined or confirmed", _ABOUT, _COLUMNS)
    for item in items:
        ids = shorten(", ".join(item.requirements), _MOST_CHARACTERS)
        cells = (
            text(words, WRAPPED) for words in (item.name, item.mark, item.text, item.case, ids)
        )
        sheet.add(*cells, text(item.source, NOTE), text(item.where, PLACE))
    _add_shares(book, sheet)
    return sheet


def _add_shares(book: Book, sheet: Sheet) -> None:
    evaluation = book.result.evaluation
    marked, has_header = MarkedInputs(evaluation.design, is_tbc), False
    for budget, mode in budgets.available(evaluation):
        if not (part := budgets.unconfirmed_in(evaluation, budget, mode, marked)):
            continue
        if not has_header:
            sheet.add_section("Unconfirmed share of each budget")
            sheet.add_header(_SHARES)
            has_header = True
        name = evaluation.design.rollups.main_total(budget, mode).name
        unit, row = book.network.budget_units[budget, mode], sheet.next_row
        cells: list[Cell] = []
        for tree, figure in ((part.formula, part.figure), (Name(name), evaluation.figure(name))):
            made = compute(book, "", tree, figure, unit)
            value = TBD if made.bound else made.value
            formula = f'IF({made.pending},"{TBD}",{made.formula})' if made.bound else made.formula
            cells.append((value, Style("computed", number_format(value, unit)), formula))
        some, whole = (cell[0] for cell in cells)
        share = "" if isinstance(some, str) or isinstance(whole, str) or not whole else some / whole
        title = f"{name} ({unit_label(unit)})" if unit_label(unit) else name
        formula = f'IFERROR(B{row}/C{row},"")'
        sheet.add(text(title), *cells, (share, Style("computed", "0.0%"), formula))
