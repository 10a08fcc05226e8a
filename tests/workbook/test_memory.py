import gc

from satbudget.language.tree import collection_paused
from satbudget.workbook.assembly import build_workbook
from satbudget.workbook.book import Book
from satbudget.workbook.xlsx.grid import Sheet

MISSION = """
parts: {bus: {mass: 1 kg, power: 2 W}}
requirements: [{id: R, text: t, check: mass.total <= 2 kg}]
"""


def test_the_workbook_is_freed_without_a_garbage_collection(evaluate):
    """A report pauses the collector, so a cycle would keep every cell while the page is made."""

    def alive():
        return sum(type(found) in (Book, Sheet) for found in gc.get_objects())

    result = evaluate(MISSION)
    with collection_paused():
        before = alive()
        build_workbook(result)
        assert alive() == before
