"""A table of requirements as a draft."""

import re
from collections.abc import Collection

from satbudget.errors import Fault
from satbudget.exchange.draft import DraftRequirement, Note
from satbudget.exchange.draft.normalising import Names
from satbudget.exchange.tables.columns import SHALL, Column
from satbudget.exchange.tables.formats.grid import Cell, Row
from satbudget.exchange.tables.layout import Table, quote
from satbudget.language.formula_parser import parse_check

SECTION = "Section"

_NONE = re.compile(
    r"(?i)[-–—/]*|n\.?/?a\.?|none|no parent|top( level)?|root|not applicable|no|false"
)
_CODE = re.compile(r"\S*\d\S*")
_LIST_ITEM = re.compile(r"[-•*–]|\(?[a-z0-9]{1,3}[.)]\s|[a-z]")
_DETAILS = ("title", "subsystem", "level", "owner", "priority", "rationale", "source", "notes")
_LISTED = ("tags", "stage")


def read_requirements(table: Table, notes: list[Note]) -> list[DraftRequirement]:
    """Parents and methods are still as written. An empty id is one that the table lacks."""
    (text_column,) = table.having("text")
    id_index = next((column.index for column in table.having("id")), -1)
    columns = [c for c in _with_real_checks(table) if c.meaning not in ("id", "ignore")]
    labels = Names(separator=" ")
    columns = [c if c.meaning else c._replace(label=labels.fresh(c.label)) for c in columns]
    own = [column.index for column in table.having("method", "parent", "title")]
    records: list[tuple[list[Row], str]] = []
    section, is_open = "", False
    for row in table.rows:
        id_, text = row.cells.get(id_index), row.cells.get(text_column.index)
        above = records[-1][0][-1] if is_open else None
        if _is_section(row, id_, text, above and above.cells.get(text_column.index)):
            section, is_open = " ".join(cell.text for cell in row.cells.values()), False
            notes.append(table.note("skipped", row, f"{quote(row)} is a heading or a note"))
        elif above and _continues(row, id_, text, above, text_column, own, id_index):
            records[-1][0].append(row)
            notes.append(table.note("understood", row, f"{quote(row)} continues the row above"))
        else:
            records.append(([row], section))
            is_open = True
            if text and text.look.struck:
                said = f"{quote(row)} is struck through, but still counts"
                notes.append(
                    table.note("warning", row, said, "delete it, or give it a Retired column")
                )
            if row.length > table.header.length > 0 and max(row.cells) >= table.header.length:
                said = f"{quote(row)} has more fields than the header, so its text may be cut"
                notes.append(table.note("warning", row, said, "put quotes around the text"))
    return [_requirement(table, columns, id_index, *record) for record in records]


def _with_real_checks(table: Table) -> list[Column]:
    """A column called Check more often holds ticks than formulas."""

    def is_check(cell: Cell | None) -> bool:
        try:
            return cell is not None and bool(parse_check(cell.text.split("\n")[0].lstrip("'")))
        except Fault:
            return cell is not None and bool(re.search(r"\w\s*[<>≤≥]", cell.text))

    return [
        column._replace(meaning="")
        if column.meaning == "check"
        and column.rank >= 0
        and not any(is_check(row.cells.get(column.index)) for row in table.rows)
        else column
        for column in table.columns
    ]


def _is_section(row: Row, id_: Cell | None, text: Cell | None, above: Cell | None) -> bool:
    if len(row.cells) > 1:
        return False
    (cell,) = row.cells.values()
    if SHALL.search(cell.text):
        return False
    if cell is id_:
        return not _CODE.fullmatch(cell.text)
    if cell is not text:
        return above is None or cell.look.bold or cell.width > 1
    is_short = (
        cell.text.count(" ") < 5 and cell.text[-1] not in ".,;" and not _LIST_ITEM.match(cell.text)
    )
    follows_a_sentence = above is None or above.text.endswith(".") or cell.text[0].isupper()
    return (
        cell.look.bold
        or cell.width > 1
        or (is_short and follows_a_sentence and not re.search(r"\d", cell.text[4:]))
    )


def _continues(
    row: Row,
    id_: Cell | None,
    text: Cell | None,
    above: Row,
    column: Column,
    own: list[int],
    id_index: int,
) -> bool:
    """A sentence with its own `shall` is a requirement, even if its id was forgotten."""
    if id_ is not None:
        return id_.is_repeat
    if text is None or text.is_repeat:
        return True
    before = above.cells.get(column.index)
    if (before and before.text.endswith((":", ","))) or _LIST_ITEM.match(text.text):
        return id_index >= 0 or not SHALL.search(text.text)
    is_filled = any(i in row.cells and not row.cells[i].is_repeat for i in own)
    return id_index >= 0 and not SHALL.search(text.text) and not is_filled


def as_shown(cell: Cell) -> str:
    """An id stored as a number, with the zeros that its format shows: 1.10, 007."""
    whole, _, decimals = cell.look.digits.partition(".")
    if cell.is_number and whole and re.fullmatch(r"\d+(\.\d+)?", cell.text):
        padded = f"{float(cell.text):0{len(cell.look.digits)}.{len(decimals)}f}"
        return padded if float(padded) == float(cell.text) else cell.text
    return cell.text


def _requirement(
    table: Table, columns: list[Column], id_index: int, rows: list[Row], section: str
) -> DraftRequirement:
    first = rows[0]
    text, parents, methods, checks = "", list[str](), list[str](), list[str]()
    details: dict[str, str | tuple[str, ...]] = {}
    fields = {SECTION: section} if section else {}
    for column in columns:
        cells = [
            cell
            for row in rows
            if (cell := row.cells.get(column.index)) and (row is first or not cell.is_repeat)
        ]
        if not cells:
            continue
        meaning, written = column.meaning, "\n".join([cell.text for cell in cells])
        if meaning == "text":
            text = "" if cells[0].fault and cells[0].text[0] == "#" else written
        elif meaning in _DETAILS:
            details[meaning] = written
        elif not meaning:
            fields[column.label] = written
        elif _NONE.fullmatch(written):
            continue
        elif meaning == "parent":
            parents += map(as_shown, cells)
        elif meaning == "method":
            methods.append(column.scope or written)
        elif meaning == "check":
            checks += [check.lstrip("'") for check in re.split(r"\s*[\n;]\s*", written) if check]
        else:
            details[meaning] = (
                tuple(filter(None, re.split(r"\s*[,;\n]\s*", written)))
                if meaning in _LISTED
                else written
            )
    id_cell = first.cells.get(id_index)
    id_ = " ".join(as_shown(id_cell).split()) if id_cell and id_cell.fault in ("", "a date") else ""
    if not text and SHALL.search(id_):  # a sentence typed into the first column
        id_, text = "", id_
    place = table.sheet.cell(first.number, id_index if id_cell else min(first.cells))
    return DraftRequirement(
        id_, text, (*parents,), (*methods,), (*checks,), details, fields, False, first.number, place
    )


def split_parents(written: tuple[str, ...], ids: Collection[str]) -> tuple[str, ...]:
    """`M-1, M-2` as two ids, but `SYS 1` or `A/1` as one where there is such an id."""
    found: list[str] = []
    for text in written:
        for piece in [text] if text in ids else re.split(r"\s*(?:[,;\n&+|]|\band\b)\s*", text):
            piece = piece if piece in ids else piece.strip("[]() ")
            smaller = re.split(r"[\s/]+", piece)
            is_list = piece not in ids and all(map(_CODE.fullmatch, smaller))
            found += smaller if is_list else [piece]
    return tuple(
        dict.fromkeys(piece for piece in found if piece in ids or not _NONE.fullmatch(piece))
    )
