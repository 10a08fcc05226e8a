"""The ideal defaults on which a pass rested when the workbook was written."""

from satbudget.errors import shorten
from satbudget.workbook.book import Book
from satbudget.workbook.xlsx.grid import WRAPPED, Column, Sheet, text

_COLUMNS = (
    Column("Input", 40),
    Column("Taken as", 12),
    Column("Which assumes", 56),
    Column("Passes that rest on it", 40),
)
_MOST_CHARACTERS = 1000


def assumed_sheet(book: Book) -> Sheet | None:
    if not book.result.assumptions:
        return None
    about = "Ideal defaults on which a pass rested at export. Write each value in the mission."
    sheet = book.sheet("Assumed", "What was assumed", about, _COLUMNS)
    for found in book.result.assumptions:
        ids = shorten(", ".join(found.requirements), _MOST_CHARACTERS)
        cells = (found.name, found.value_text, found.meaning, ids)
        sheet.add(*(text(words, WRAPPED) for words in cells))
    return sheet
