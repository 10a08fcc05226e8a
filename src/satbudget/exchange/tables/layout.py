"""Finding the tables of a sheet: which rows and columns each header rules."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from satbudget.errors import Fault, shorten
from satbudget.exchange.draft import Note, NoteKind
from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.columns import Column, Header, kind_of
from satbudget.exchange.tables.formats.grid import Row, Sheet, is_figure, letters
from satbudget.exchange.tables.header_rows import Found, context_of, find_headers
from satbudget.exchange.tables.headings import BUDGETS
from satbudget.exchange.tables.rivals import settle_columns

MAX_COLUMNS = 500
MAX_TABLES = 200

_ABOUT_THE_FILE = re.compile(r"(?i):|\b(total|limit|rev|revision|version|date|issue|budget)\b")
_LEGEND = re.compile(r"(?i)(legende?|key|colou?r (code|key)s?|instructions)\W*")


class Table(NamedTuple):
    """`title` is the caption above its header, or else the sheet's name."""

    sheet: Sheet
    title: str
    kind: str  # parts or requirements
    header: Row
    columns: list[Column]
    rows: list[Row]

    def having(self, *meanings: str) -> list[Column]:
        return [column for column in self.columns if column.meaning in meanings]

    def note(self, kind: NoteKind, row: Row, text: str, fix: str = "", column: int = -1) -> Note:
        sheet = self.sheet
        place = sheet.row(row.number) if column < 0 else sheet.cell(row.number, column)
        return Note(kind, text, place, fix, row.number)


def quote(row: Row) -> str:
    return (
        "'" + shorten(" | ".join(" ".join(c.text[:80].split()) for c in row.cells.values())) + "'"
    )


def is_about_the_file(row: Row) -> bool:
    return _ABOUT_THE_FILE.search(quote(row)) is not None


def find_tables(sheet: Sheet, choices: Choices, notes: list[Note]) -> list[Table]:
    """The sheet's tables, stacked or side by side. Rows outside them go to `notes`."""
    stretches = _stretches(sheet, list(find_headers(sheet, choices)), notes)
    if len(stretches) > MAX_TABLES:
        raise Fault(f"the sheet has more than the limit of {MAX_TABLES} tables", "join them")
    tables = []
    for found, caption, body in stretches:
        header = sheet.rows[max(found.end - 1, 0)]
        blocks, beside = _blocks(found.columns, body)
        for block in blocks:
            rows = body if len(blocks) == 1 and not beside else _within(body, block)
            if not rows:
                continue
            title = caption if caption and len(stretches) > 1 else sheet.name
            if len(stretches) + len(blocks) > 2 and not block[0].meaning:
                title = (
                    header.cells[block[0].index].text if block[0].index in header.cells else title
                )
            context = Header(sheet, header, context_of(sheet, found.first), choices)
            columns = settle_columns(context, block, rows)
            tables.append(Table(sheet, title, kind_of(block), header, columns, rows))
        if beside:
            text = f"column {', '.join(map(letters, beside[:8]))} lies beside the table"
            notes.append(Note("skipped", text, sheet.label, line=header.number))
    if tables:
        notes += _above(tables[0], sheet.rows[: stretches[0][0].first])
    return tables


def _stretches(
    sheet: Sheet, headers: list[Found], notes: list[Note]
) -> list[tuple[Found, str, list[Row]]]:
    """Each header with its caption and its rows. One repeated for a new page starts no table."""
    rows = sheet.rows
    captions = [_caption(rows, found, found is headers[0]) for found in headers]
    ends = [h.first - bool(c) for h, c in zip(headers[1:], captions[1:], strict=True)]
    made: list[tuple[Found, str, list[Row]]] = []
    for found, caption, end in zip(headers, captions, [*ends, len(rows)], strict=False):
        above, row = rows[found.first - 1], rows[found.first]
        is_same = made and [c.label for c in made[-1][0].columns] == [
            c.label for c in found.columns
        ]
        if is_same and not caption and above.number == row.number - 1:
            made[-1][2].extend(rows[found.end : end])
            notes.append(
                Note("skipped", "repeats the header", sheet.row(row.number), "", row.number)
            )
            continue
        if caption and made:
            text = f"{quote(above)} is the caption of the next table"
            notes.append(Note("skipped", text, sheet.row(above.number), "", above.number))
        made.append((found, caption, rows[found.end : end]))
    return made


def _above(table: Table, rows: list[Row]) -> Iterator[Note]:
    """Figures up here may be a stray row, or a table whose header was not recognised."""
    budgets = {column.index for column in table.having(*BUDGETS)}
    figures = {r.number: {i for i, cell in r.cells.items() if is_figure(cell)} for r in rows}
    like_data = {
        row.number
        for row in rows
        if 0 < len(figures[row.number]) < len(row.cells) and not is_about_the_file(row)
    }
    for row in rows:
        text = f"{quote(row)} is above the header"
        is_stray = row.number in like_data and (len(like_data) > 1 or figures[row.number] & budgets)
        if is_stray or any(" shall " in cell.text for cell in row.cells.values()):
            fix = "move it below the header if it belongs there"
            yield table.note("warning", row, f"{text}, so it is left out", fix)
        else:
            yield table.note("skipped", row, text)


def _caption(rows: list[Row], found: Found, is_first: bool) -> str:
    """A lone text above a header. Right below other parts, it is rather one with no figure."""
    if not found.first or len((row := rows[found.first - 1]).cells) > 1:
        return ""
    (cell,) = row.cells.values()
    above = rows[found.first - 2]
    is_apart = above.number < row.number - 1 or "total" in quote(above).lower()
    is_caption = is_first or is_apart or cell.look.bold or cell.text.endswith(":")
    return cell.text if is_caption and len(cell.text) < 60 and not is_figure(cell) else ""


def _blocks(columns: list[Column], body: list[Row]) -> tuple[list[list[Column]], list[int]]:
    """The columns of each table under one header row, and those that belong to none."""
    headed = {column.index: column for column in columns}
    filled = {index for row in body for index in row.cells}
    if len(headed) > MAX_COLUMNS:  # a spreadsheet heads each empty column of a table: Column1, ...
        headed = {i: column for i, column in headed.items() if column.meaning or i in filled}
    if len(used := sorted(filled | headed.keys())) > MAX_COLUMNS:
        fix = "delete those that are not needed"
        raise Fault(f"the table fills more than the limit of {MAX_COLUMNS} columns", fix)
    runs: list[list[Column]] = []
    for index in used:
        column = headed.get(index) or Column(index, f"column {letters(index)}")
        if not runs or index > runs[-1][-1].index + 1:
            runs.append([])
        runs[-1].append(column)
    blocks: list[list[Column]] = []
    beside: list[int] = []
    for run in runs:
        is_whole = any(c.meaning in ("name", "group", "id") for c in run) and kind_of(run)
        is_aside = not any(c.index in headed for c in run) or _LEGEND.fullmatch(run[0].label)
        if blocks and kind_of(blocks[-1]) and is_aside:
            beside += [column.index for column in run]
        elif not blocks or (is_whole and kind_of(blocks[-1])):
            blocks.append(run)
        else:
            blocks[-1] += run
    return blocks, beside


def _within(rows: list[Row], block: list[Column]) -> list[Row]:
    inside = {column.index for column in block}
    cut = (row._replace(cells={i: c for i, c in row.cells.items() if i in inside}) for row in rows)
    return [row for row in cut if row.cells]
