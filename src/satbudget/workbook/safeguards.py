"""What keeps an edited workbook from showing a false pass.

The engine gives no verdict at all on bad input. Likewise every check here reads `error` while the
cell named `_faults` is above zero.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from satbudget.engine.unknown import tbd_in
from satbudget.language.formula import Compare, Expr, Literal, Name, names_in, unparse
from satbudget.units.kinds import NO_UNIT, Value
from satbudget.workbook.book import (
    EDITED,
    FAULTS,
    FORGED,
    MARK,
    OUTDATED,
    SAFEGUARD_ROWS,
    STATUS_LIST,
    STATUSES,
    Book,
)
from satbudget.workbook.cells import Reader
from satbudget.workbook.formulas.conditions import conditions
from satbudget.workbook.formulas.translate import condition
from satbudget.workbook.xlsx.grid import (
    HEADER_ROW,
    NOTE,
    NOTICE,
    NUMBER,
    TEXT,
    WRAPPED,
    Sheet,
    Style,
    letter,
    text,
)

FORMAT = 1

_FIRST_STEP = HEADER_ROW + SAFEGUARD_ROWS + 1


def add_conditions(book: Book, cases: Iterable[str]) -> None:
    """A row for each condition that ties inputs together, in the base design and in `cases`."""
    network = book.network
    for case in ("", *cases):
        for tree in _conditions(book, case):
            keys = [network.key(case, name) for name in names_in(tree)]
            # The engine too evaluates in a case only what a check reads there.
            if case and not (any(c for c, _ in keys) and _is_in_use(book, case, tree)):
                continue
            tbd, watches = tbd_in(map(network.figure, keys)), network.watching(keys)
            reader = Reader(book, case, tbd)
            formula = f'IFERROR(IF({condition(tree, reader)},"holds","invalid"),"invalid")'
            if tbd:
                formula = f'IF({book.pending(case, tbd, watches)},"holds",{formula})'
            label = unparse(tree) + f", case {case}" * bool(case)
            book.spill(label, formula, "holds", "A condition on several inputs together.")


def _is_in_use(book: Book, case: str, tree: Expr) -> bool:
    keys = (book.network.key(case, name) for name in names_in(tree))
    return any(key[0] and key in book.named for key in keys)


def _conditions(book: Book, case: str) -> Iterator[Expr]:
    design = book.result.in_case(case).design
    for analysis in design.mission.analyses.values():
        yield from conditions(analysis, design)
    for part in design.mission.parts.values():
        if "powered" in part.attributes:
            count = part.attributes.get("count")
            fitted = Name(count) if count else Literal(Value(1.0, NO_UNIT.kind))
            yield Compare("<=", Name(part.attributes["powered"]), fitted)


class _Block(NamedTuple):
    """A range, how many of its cells are filled, and how to count its lost formulas."""

    cells: str
    filled: int
    lost: str


def _block(sheet: Sheet) -> Iterator[_Block]:
    if sheet.watched and sheet.watched[0] <= sheet.watched[2]:
        top, left, bottom, right = sheet.watched
        block = f"{sheet.prefix}${letter(left)}${top}:${letter(right)}${bottom}"
        rows = sheet.rows[top - 1 : bottom]
        cells = [c for row in rows for c in row[left : right + 1] if c and (c[2] or c[0] != "")]
        count = sum(1 for cell in cells if cell[2])
        yield _Block(block, len(cells), f"{count}-SUMPRODUCT(--_xlfn.ISFORMULA({block}))")


def close_safeguards(
    book: Book, sheets: Iterable[Sheet], inputs: Sheet, judging: Iterable[Sheet]
) -> None:
    """Fill in the top of the sheet of workings, once all other cells are in place.

    The `judging` sheets read `_faults`. Counting their overwritten cells in it would be a circular
    reference, so those only raise the notice.
    """
    workings = book.workings
    states, numbers = (inputs.prefix + inputs.down(c) for c in (3, len(inputs.columns) - 1))
    workings.rows += [()] * (_FIRST_STEP - len(workings.rows))
    labels = workings.down(0, _FIRST_STEP)
    steps = workings.down(1, _FIRST_STEP)
    workings.watched = (_FIRST_STEP, 1, len(workings.rows), 1)
    workings.coloured.append(steps)
    blocks = [block for sheet in sheets for block in _block(sheet)]
    errors = [f"SUMPRODUCT(--ISERROR({block.cells}))" for block in blocks]
    stray = [f"MAX(0,COUNTA({block.cells})-{block.filled})" for block in blocks]
    lost = [block.lost for block in (*blocks, *_block(workings))]
    forged = [block.lost for sheet in judging for block in _block(sheet)]
    first = HEADER_ROW + 1
    in_order = f"SUMPRODUCT(--({numbers}<>ROW({numbers})-{HEADER_ROW}))" if book.input_rows else "0"
    lines: list[tuple[str, float | str, str, str]] = [
        (
            "Inputs that are blank, not numbers or out of range",
            0,
            f'COUNTIF({states},"invalid")+COUNTIF({steps},"invalid")',
            "Marked invalid on the sheet Inputs, or below.",
        ),
        ("Cells that hold an error", 0, _added(book, errors), "Such as a division by zero."),
        (
            "Formulas that were typed over, and empty cells that were filled",
            0,
            f'ABS({_added(book, lost)}+COUNTIF({states},"formula"))+{_added(book, stray)}',
            "Undo the change, and edit a yellow cell.",
        ),
        ("Inputs that moved", 0, in_order, "Sort the sheet Inputs by its column No. again."),
        ("Faults", 0, f"IFERROR(SUM(B{first}:B{first + 3}),1)", "Above 0, checks read error."),
        ("Inputs edited", 0, f'COUNTIF({states},"edited")+COUNTIF({states},"formula")', ""),
        (
            "Fixed values out of date",
            0,
            f'COUNTIFS({labels},"Changed inputs of*",{steps},">0")'
            if book.network.watches
            else "0",
            "",
        ),
        ("Verdict cells that were typed over", 0, _added(book, forged), ""),
        ("Notice at the top of each sheet", "", _notice(first), ""),
        ("Format of this workbook", FORMAT, "", ""),
    ]
    for row, (label, value, formula, note) in enumerate(lines, first):
        cell = value, NUMBER if value != "" else TEXT, formula
        workings.rows[row - 1] = (
            text(label, WRAPPED),
            cell,
            text(note, NOTE) if value != "" else None,
        )
    for offset, name in enumerate((FAULTS, EDITED, OUTDATED, FORGED, NOTICE, MARK), 4):
        book.own_names[name] = workings.at(first + offset, 1)
    start = first + len(lines) + 1
    workings.rows[start - 1] = (text("Statuses, from the worst", Style("section")),)
    for row, status in enumerate(STATUSES, start + 1):
        workings.rows[row - 1] = (text(status),)
    book.own_names[STATUS_LIST] = f"{workings.at(start + 1, 0)}:$A${start + len(STATUSES)}"
    workings.rows[_FIRST_STEP - 2] = (text("Steps", Style("section")),)


def _added(book: Book, terms: list[str]) -> str:
    """Return a formula for the sum of the terms. Over 40 of them take helper rows."""
    while len(terms) > 40:
        terms = [*terms[40:], book.spill("A share of a safeguard", "+".join(terms[:40]), 0)]
    return "+".join(terms) or "0"


def _notice(first: int) -> str:
    causes = (
        "an input is blank, not a number or out of range. See the states on Inputs and Workings.",
        "a cell holds an error.",
        "a cell that is no input was typed in. Undo that, and edit a yellow cell.",
        "the sheet Inputs was sorted or changed. Sort it by No. again.",
    )
    cause = '"the workbook is damaged."'
    for offset in (0, 1, 2, 3)[::-1]:
        cause = f'IF(IFERROR(B{first + offset},0)>0,"{causes[offset]}",{cause})'
    late = "Fixed values are out of date: whatever reads recheck needs a new run of satbudget."
    forged = "No verdict: a cell of Checks or Compliance was typed over. Undo that."
    rest = f'IF(IFERROR({FORGED},1)>0,"{forged}",IF({OUTDATED}>0,"{late}",""))'
    return f'IF({FAULTS}>0,"No verdict: "&{cause},{rest})'
