"""The verification control table. It only shows verdicts, so it may be sorted."""

from satbudget.engine.verdicts.status import Status
from satbudget.engine.verification import VerificationRow, method_status, verification_rows
from satbudget.workbook.book import Book
from satbudget.workbook.sheets.check_rows import CLOSED, RANK, RESULT
from satbudget.workbook.sheets.checks import Checks
from satbudget.workbook.sheets.compliance import sound_status
from satbudget.workbook.statuses import ONE_CELL, StatusTerm
from satbudget.workbook.xlsx.grid import BOLD, STATUS, WRAPPED, Cell, Column, Sheet, letter, text

_COLUMNS = (
    Column("Requirement", 58),
    Column("Method", 15),
    Column("Level", 13),
    Column("Stage", 13),
    Column("Evidence", 46),
    Column("Compliance", 14),
    Column("Close-out", 12),
)
_COMPLIANCE = 6


def verification_sheet(book: Book, checks: Checks) -> Sheet | None:
    if not (rows := verification_rows(book.result.verdicts.values())):
        return None
    about = "A row for each method. It has its requirement's status, or open without evidence."
    columns = (Column("Id", min(max(len(row.id) for row in rows) + 3, 30) + 2), *_COLUMNS)
    sheet = book.sheet("Verification", "Verification control", about, columns, own=True)
    for row in rows:
        evidence = "\n".join(", ".join(filter(None, (e.text, e.date))) for e in row.evidence)
        words = (row.text, row.method, row.level, row.stage, evidence or "none yet")
        live = _live_cells(checks, row, sheet.next_row)
        sheet.add(text(row.id, BOLD), *(text(each, WRAPPED) for each in words), *live)
    sheet.filtered = True
    sheet.coloured.append(sheet.down(_COMPLIANCE))
    return sheet


def _live_cells(checks: Checks, row: VerificationRow, at: int) -> tuple[Cell, Cell]:
    """Return the row's compliance and close-out, which follow the sheet of checks."""
    head = checks.rows[row.id]
    whole = StatusTerm(row.compliance, checks.sheet.at(head, RESULT), checks.sheet.at(head, RANK))
    status = sound_status(checks, head, at, method_status(ONE_CELL, whole, bool(row.evidence)).word)
    own = f"{letter(_COMPLIANCE)}{at}"
    conditions = [f'OR({own}="{Status.PASS}",{own}="{Status.WAIVED}")']
    if not row.closes_alone:
        conditions.append(f'{checks.sheet.at(head, CLOSED)}="closed"')
    closed = f'IF(AND({",".join(conditions)}),"closed","not closed")' if row.evidence else ""
    return (str(row.compliance), STATUS, status), (row.close_out, WRAPPED, closed)
