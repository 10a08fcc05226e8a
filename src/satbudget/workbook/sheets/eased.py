"""What a variant removes or eases in its base."""

from satbudget.engine.lint.variants import relaxation_warnings
from satbudget.workbook.book import Book
from satbudget.workbook.xlsx.grid import WRAPPED, Column, Sheet, text


def eased_sheet(book: Book) -> Sheet | None:
    if not (found := list(relaxation_warnings(book.result.evaluation))):
        return None
    about = "Requirements and margins of the base that this variant removed or eased at export."
    sheet = book.sheet("Eased", "Removed or eased", about, (Column("Change", 110),))
    for problem in found:
        sheet.add(text(problem.cause, WRAPPED))
    return sheet
