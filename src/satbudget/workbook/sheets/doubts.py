"""The doubts behind a row of the sheet of checks, as a condition for Excel."""

from collections.abc import Iterable

from satbudget.engine.interpreter import Doubted
from satbudget.engine.unknown import tbd_in
from satbudget.language.formula import names_in
from satbudget.workbook.book import Book
from satbudget.workbook.cells import Reader
from satbudget.workbook.formulas.translate import condition
from satbudget.workbook.statuses import Condition


def doubt_condition(
    book: Book, case: str, doubts: Iterable[Doubted]
) -> tuple[Condition | bool, frozenset[int]]:
    """Return the condition that a doubt keeps a pass open, and the fixed values behind it.

    A doubt with no formula stays as it was at export, until an edit of its inputs flags the row.
    """
    network, formulas = book.network, []
    always = applies = False
    watches: frozenset[int] = frozenset()
    for doubt in (doubt for doubt in doubts if doubt.opens):
        applies |= bool(doubt.applies)
        watches |= network.watch_inputs_of("a doubt", case, doubt.reads)
        if doubt.when is None:
            always |= bool(doubt.applies)
            continue
        when = network.result.in_case(case).design.spell_out(doubt.when)
        keys = [network.key(case, name) for name in names_in(when)]
        tbd, fixed = tbd_in(map(network.figure, keys)), network.watching(keys)
        formula = condition(when, Reader(book, case, tbd))
        if tbd:
            now = str(bool(doubt.applies)).upper()
            formula = f"IF({book.pending(case, tbd, fixed)},{now},{formula})"
        formulas.append(formula)
        watches |= fixed
    if always or not formulas:
        return always, watches
    return Condition(f"OR({','.join(formulas)})", applies), watches
