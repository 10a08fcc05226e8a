"""Rows of the sheet of checks for evidence, and for the values inside a requirement's text."""

import math
from collections.abc import Iterator

from satbudget.engine.references import PLACEHOLDER, placeholder_tree
from satbudget.engine.unknown import Figure, Unknown
from satbudget.engine.verdicts.evidence import EvidenceJudge, EvidenceResult
from satbudget.engine.verdicts.judging import Verdict
from satbudget.language.formula import Expr, Name, unparse
from satbudget.language.inputs import Text
from satbudget.language.pins import Pin
from satbudget.units.formatting import DIGITS
from satbudget.units.kinds import Unit, Value
from satbudget.workbook.book import FAULTS, Book
from satbudget.workbook.cells import TBD, Reader, compute, shown
from satbudget.workbook.formulas.network import number_held, unit_of
from satbudget.workbook.formulas.translate import figures, held_in
from satbudget.workbook.sheets.check_rows import BLANK, CENTRED, PINNED, guarded
from satbudget.workbook.xlsx.grid import STATUS, Cell, Sheet, Style, number_format, text, unit_label


def evidence_rows(book: Book, verdict: Verdict, sheet: Sheet) -> Iterator[tuple[str, list[Cell]]]:
    """What each row says, and its cells. Each must be on `sheet` before the next is asked for."""
    is_pinned = False
    for item in verdict.evidence:
        label, values, pin = item.evidence.label, item.now.values, _pin(book, verdict, item)
        has_passed = item.status in ("pass", "stale") or item.note.endswith("which is TBD")
        status, what = item.status, item.note
        if has_passed:
            is_same = not pin or (pin.text, pin.values.keys()) == (item.now.text, values.keys())
            status, what = ("pass", f"{label} passed") if is_same else ("stale", what)
            what += "; not pinned, so it cannot go stale" * (bool(values) and not pin)
            is_pinned |= bool(pin)
        formula = f'IF({FAULTS}>0,"error","pass")' if status == "pass" else ""
        yield f"evidence: {what}", [(status, STATUS, formula)]
        for name, now in values.items() if has_passed else ():
            pinned = pin.values.get(name) if pin else None
            yield f"{label} depends on {name}", _dependency(book, name, pinned, now, sheet.next_row)
    for tree, figure in in_text(book, verdict):
        if is_pinned or isinstance(figure, Unknown):
            cells = _placeholder(book, tree, figure, is_pinned, sheet.next_row)
            yield f"its text holds {unparse(tree)}", cells


def in_text(book: Book, verdict: Verdict) -> Iterator[tuple[Expr, Figure | Text]]:
    evaluation = book.result.evaluation
    for inside in dict.fromkeys(filter(None, PLACEHOLDER.findall(verdict.requirement.text))):
        tree = evaluation.design.spell_out(placeholder_tree(evaluation.design, inside))
        yield tree, evaluation.get(tree.name) if type(tree) is Name else evaluation.calculate(tree)


def _pin(book: Book, verdict: Verdict, item: EvidenceResult) -> Pin | None:
    result = book.result
    own = result.pins.get(verdict.id, {}).get(item.evidence.label)
    judge = EvidenceJudge(result.evaluation, result.pins)
    return own or judge.predecessor(verdict.requirement, item.evidence)[1]


def _value(
    book: Book, tree: Expr, figure: Figure | Text, unit: Unit | None
) -> tuple[Cell, str, frozenset[int]]:
    """Its cell, the condition that it is TBD, and the fixed things that it rests on."""
    if isinstance(figure, Text):
        assert isinstance(tree, Name)
        return shown(book, ("", tree.name)), "", frozenset()
    made = compute(book, "", tree, figure, unit)
    style = Style("computed", number_format(made.value, unit))
    return (made.value, style, made.formula), made.pending, made.watches


def _cells(value: Cell, old: float | str | None, unit: Unit | None, result: Cell) -> list[Cell]:
    was = text("" if old is None else PINNED, CENTRED)
    record: Cell = "" if old is None else old, Style("record", value[1].number), ""
    return [value, was, record, text(unit_label(unit)), BLANK, BLANK, BLANK, result]


def _dependency(book: Book, name: str, pinned: str | None, now: str, row: int) -> list[Cell]:
    """A value beside the one that was pinned. Evidence that was never pinned cannot go stale."""
    figure, unit = book.network.figure(("", name)), book.network.unit(("", name))
    value, pending, watches = _value(book, Name(name), figure, unit)
    old: float | str | None = pinned
    formula, status = '"pass"', "pass"
    if pinned is not None and isinstance(figure, Text):
        formula = f'IF(EXACT(D{row},F{row}),"pass","stale")'
        status = "pass" if pinned == now else "stale"
    elif pinned is not None:
        formula, status = '"stale"', "stale"
        size, same_unit = _pinned_size(pinned), pinned.partition(" ")[2] == now.partition(" ")[2]
        if unit and size is not None and (same_unit or now == TBD):
            old = number_held(Value(size, unit.kind), unit)
            slack = (1e-9 * abs(size) or Reader(book, "").noise(Name(name))) / held_in(unit).scale
            formula = f'IF(ABS(D{row}-F{row})<={figures(slack)},"pass","stale")'
            is_same = isinstance(figure, Value) and math.isclose(size, figure.magnitude)
            status = "pass" if is_same else "stale"
    if pending:
        status = "open" if pinned in (None, TBD) else "stale"
        formula = f'IF({pending},"{status}",{formula})'
    return _cells(value, old, unit, (status, STATUS, guarded(book, watches, formula)))


def _placeholder(
    book: Book, tree: Expr, figure: Figure | Text, is_pinned: bool, row: int
) -> list[Cell]:
    """A TBD in the text leaves it open, and another figure in it makes pinned evidence stale."""
    is_typed = isinstance(tree, Name) and tree.name in book.result.design.constants
    unit = None
    if not isinstance(figure, Text):
        unit = figure.unit if is_typed else unit_of(figure) or unit_of(book.network.typed("", tree))
    value, pending, watches = _value(book, tree, figure, unit)
    old, same = TBD if pending else value[0], f"EXACT(D{row},F{row})"
    if not isinstance(old, str):  # a computed figure is printed with few digits
        kept = 12 if is_typed else DIGITS
        digits = max(0, kept - 1 - math.floor(math.log10(abs(old) or 1)))
        same = f"ROUND(D{row},{digits})=ROUND(F{row},{digits})"
    formula = f'IF({same},"pass","stale")' if is_pinned else '"pass"'
    formula = f'IF({pending},"open",{formula})' if pending else formula
    result = "open" if pending else "pass", STATUS, guarded(book, watches, formula)
    return _cells(value, old if is_pinned else None, unit, result)


def _pinned_size(pinned: str) -> float | None:
    try:
        size = float(pinned.partition(" ")[0])
    except ValueError:
        return None
    return size if math.isfinite(size) else None
