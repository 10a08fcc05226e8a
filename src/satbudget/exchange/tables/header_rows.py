"""Finding the header rows of a sheet. A header may take up to four rows."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.columns import Column, Header, kind_of, name_columns
from satbudget.exchange.tables.formats.grid import Row, Sheet, is_figure, letters
from satbudget.exchange.tables.headings import BUDGETS, read_heading
from satbudget.exchange.tables.spellings import read_unit

_LATEST_HEADER = 500  # rows that hold something
_NO_HEADING = re.compile(r"(?i)tb[dc]|n/?a|on|off|x|\?+|#.*[!?]")
_UNKNOWN = re.compile(r"(?i)tb[dc]|#.*[!?]")
_MAY_HEAD = re.compile(
    r"(?i)mass|weight|power|cost|price|cbe|gewicht|poids|peso|leistung|req|text|descr|statement"
    r"|[(\[ _][mk]?[gw]\b"
)


class Found(NamedTuple):
    """The indices of a header's first row and of the row after it, or 0 and 0 for none."""

    first: int
    end: int
    columns: list[Column]


def find_headers(sheet: Sheet, choices: Choices) -> Iterator[Found]:
    rows, index = sheet.rows, 0
    last: Found | None = None
    while index < len(rows) and (last or index < _LATEST_HEADER):
        found = None
        if last is None:
            found = _without_header(sheet, index, choices) or _header_at(sheet, index, 0, choices)
        elif _may_be_another(rows[index], last):
            found = _header_at(sheet, index, last.end, choices)
        if found:
            yield (last := found)
        index = max(found.end if found else 0, index + 1)


def _without_header(sheet: Sheet, index: int, choices: Choices) -> Found | None:
    """If columns were chosen by their letters and data comes first, every row is data."""
    chosen = {readings[0].column: readings[0].meaning for readings in choices.columns}
    row = sheet.rows[index]
    for column, cell in row.cells.items() if chosen else ():
        meaning = chosen.get(letters(column), "").removeprefix("total_")
        is_amount = meaning in BUDGETS and (is_figure(cell) or _UNKNOWN.fullmatch(cell.text))
        if is_amount or (meaning == "text" and " shall " in cell.text):
            sample = sheet.rows[:50]
            labels = {
                i: [f"column {letters(i)}"] for i in sorted({i for r in sample for i in r.cells})
            }
            columns = name_columns(Header(sheet, row, [], choices), labels, sample)
            return (
                Found(0, 0, columns) if kind_of(columns) and _lacks_header(sheet, index) else None
            )
    return None


def _lacks_header(sheet: Sheet, index: int) -> bool:
    """A title may have a year in it, and the header may still come."""
    below = sheet.rows[index + 1 : index + 6]
    return not any(
        read_heading(c.text).part in ("name", "count")
        for r in below
        for c in r.cells.values()
        if not any(map(is_figure, r.cells.values()))
    )


def _may_be_another(row: Row, last: Found) -> bool:
    """A row of data can hold the word Power or Requirement too."""
    cells = row.cells
    if len(cells) < 2 or any(map(is_figure, cells.values())):
        return False
    for index, cell in cells.items():
        if len(cell.text) > 50 or not _MAY_HEAD.search(cell.text):
            continue
        heading = read_heading(cell.text)
        if heading.part in BUDGETS and not heading.rest[1:]:
            figures = (*BUDGETS, "count", "duty", "margin")
            is_wordy = any(c.index == index and c.meaning not in figures for c in last.columns)
            if heading.unit or not is_wordy:
                return not re.search(r"\d", "".join(heading.rest))
        elif heading.requirement in ("text", "description"):
            texts = [other.text for other in cells.values()]
            is_data = any(re.search(r"\d| shall ", text) for text in texts)
            return not is_data and any(read_heading(text).requirement == "id" for text in texts)
    return False


def _holds_data(row: Row) -> bool:
    return any(is_figure(cell) or _UNKNOWN.fullmatch(cell.text) for cell in row.cells.values())


def _header_at(sheet: Sheet, index: int, earliest: int, choices: Choices) -> Found | None:
    rows = sheet.rows
    if _holds_data(rows[index]) and not _names_the_rows(rows[index]):
        return None
    first, end = index, index + 1
    while end < min(index + 3, len(rows)) and _continues(rows[first:end], rows[end]):
        end += 1
    if first > earliest and _spans(rows[first - 1], rows[first]):
        is_apart = rows[first - 2].number < rows[first - 1].number - 1
        if not earliest or is_apart or min(rows[first - 1].cells) > min(rows[first].cells):
            first -= 1  # else it is the last row of the table above
    stack, sample = rows[first:end], rows[end : end + 50]
    header = Header(sheet, stack[-1], context_of(sheet, first), choices)
    columns = name_columns(header, _labels(stack), sample)
    return Found(first, end, columns) if kind_of(columns) else None


def context_of(sheet: Sheet, first: int) -> list[str]:
    """The sheet's name, and the titles above the header that starts at this index."""
    above = [row for row in sheet.rows[max(first - 5, 0) : first] if len(row.cells) < 3]
    titles = [row for row in above if not _holds_data(row)]
    return [sheet.name, *(cell.text for row in titles for cell in row.cells.values())]


def _names_the_rows(row: Row) -> bool:
    """A header may have a year, or TBD, among its headings."""
    headings = [read_heading(cell.text) for cell in row.cells.values()]
    parts = {heading.part for heading in headings}
    lists_parts = "name" in parts and not parts.isdisjoint(BUDGETS) and len(headings) > 3
    return lists_parts or {"id", "text"} <= {heading.requirement for heading in headings}


def _continues(stack: list[Row], row: Row) -> bool:
    """Whether `row` is a lower line of the header: units, or headings under wider ones."""
    cells = {index: cell for index, cell in row.cells.items() if not cell.is_repeat}
    texts = [cell.text for cell in cells.values()]
    if row.number > stack[-1].number + 1 or any(map(is_figure, cells.values())) or not cells:
        return False
    left = min(stack[0].cells)
    if len(stack[0].cells) == 1 and left <= min(row.cells):
        return False  # a title
    units = [
        bool(read_unit(text)) or text.strip("[]() ") in ("-", "", "#", "pcs") for text in texts
    ]
    if (
        any(map(read_unit, texts))
        and all(units[1:])
        and (units[0] or texts[0].lower()[:4] == "unit")
    ):
        return True
    if any(len(text) > 40 or _NO_HEADING.fullmatch(text) for text in texts) or len(cells) < 2:
        return False
    if min(cells) < left:
        return read_heading(texts[0]).part in ("name", "group")
    under_gap = any(index not in stack[-1].cells for index in cells)
    return left not in cells and under_gap and len(stack[-1].cells) > 1


def _spans(upper: Row, row: Row) -> bool:
    """Whether `upper` holds headings that each span columns of `row`, as modes do."""
    if upper.number < row.number - 1 or _holds_data(upper):
        return False
    inner = [i for i, cell in upper.cells.items() if i > min(row.cells) and i in row.cells]
    return bool(inner) and not any(cell.text.endswith(":") for cell in upper.cells.values())


def _labels(stack: list[Row]) -> dict[int, list[str]]:
    """By column, its headings from the top down. One that is not merged reaches to the next."""
    labels: dict[int, list[str]] = {i: [] for i in sorted({i for row in stack for i in row.cells})}
    for depth, row in enumerate(stack):
        lower = {index for below in stack[depth + 1 :] for index in below.cells}
        is_merged = any(cell.width > 1 for cell in row.cells.values())
        text, reach = "", -1
        for index, texts in labels.items():
            if cell := row.cells.get(index):
                text, reach = " ".join(cell.text.split()), index + cell.width - 1
            elif not is_merged and index == reach + 1 and {index, reach} <= lower:
                reach = index
            if index <= reach and text not in texts:
                texts.append(text)
    return labels
