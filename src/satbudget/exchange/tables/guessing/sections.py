"""Finding the rows that head other rows, or that continue the row above.

In a parts list, a name alone is either a heading or a part whose figure is missing. It is a heading
only where the table's indents, formats or pattern say so.
"""

import re
from collections.abc import Callable
from itertools import pairwise

from satbudget.exchange.tables.formats.grid import Cell, Row
from satbudget.exchange.tables.guessing.headings import is_subsystem
from satbudget.exchange.tables.recipe import Column, Recipe
from satbudget.exchange.tables.recipe.lines import Line, is_close
from satbudget.exchange.tables.recipe.requirement_list import CODE, SHALL

_LONGEST_SECTION = 500
_LIST_ITEM = re.compile(r"[-•*–]|\(?[a-z0-9]{1,3}[.)]\s|[a-z]")


def mark_headings(body: list[Line], columns: list[Column]) -> list[Line]:
    """Mark the headings. If only one is shown by its sum alone, return it: it may be chance."""
    by_sum = []
    for index in reversed(range(len(body) - 1)):
        line, below = body[index], body[index + 1]
        if (
            line.kind == "part"
            and below.kind not in ("total", "margin")
            and line.name
            and below.name
        ):
            if _heads(body, index, columns):
                line.kind = "heading"
            elif _is_plain_subtotal(body, index, columns):
                line.kind = "heading"
                by_sum.append(line)
    if len(by_sum) == 1:
        by_sum[0].kind = "part"
    _mark_wrong_subtotals(body)
    return by_sum if len(by_sum) == 1 else []


def _mark_wrong_subtotals(body: list[Line]) -> None:
    """Where bold rows head sections with their sums, one whose sum is wrong does so too."""
    if (
        any(li.kind == "heading" and li.figures and li.look.bold for li in body)
        and body[0].look.bold
    ):
        for line, below in pairwise(body):
            if line.kind == below.kind == "part" and line.look.bold and not below.look.bold:
                line.kind = "heading"


def _style(line: Line) -> tuple[bool, bool, bool]:
    return line.look.bold, line.is_wide, line.name.endswith(":")


def _heads(body: list[Line], index: int, columns: list[Column]) -> bool:
    line, below = body[index], body[index + 1]
    if line.is_group or below.is_group:
        return line.is_group and _opens_its_group(body, index)
    if below.depth != line.depth:
        return below.depth > line.depth
    if any(_style(line)) and _style(line) != _style(below):
        if line.is_bare:  # one bold row among plain ones may be a part that is marked as missing
            return (body[0].is_bare and any(_style(body[0]))) or any(_style(line)[1:])
        return is_sum_of_next(body, index, columns, 1)
    return line.is_sum and is_sum_of_next(body, index, columns, 1)


def _opens_its_group(body: list[Line], index: int) -> bool:
    line, below = body[index], body[index + 1]
    end = max(position for position, name in enumerate(line.groups) if name) + 1
    if index and body[index - 1].groups[:end] == line.groups[:end]:
        return False
    pairs = zip(line.groups[:end], below.groups, strict=False)
    is_inside = all(inner in ("", outer) or not outer for outer, inner in pairs)
    return is_inside and (not below.is_group or any(below.groups[end:]))


def _is_plain_subtotal(body: list[Line], index: int, columns: list[Column]) -> bool:
    """Return whether a subsystem's name stands beside the sum of the next rows."""
    line, below = body[index], body[index + 1]
    if not (line.figures and is_subsystem(line.name)) or line.is_group or below.is_group:
        return False
    return below.depth == line.depth and is_sum_of_next(body, index, columns, 2)


def is_sum_of_next(body: list[Line], index: int, columns: list[Column], fewest: int) -> bool:
    """Return whether a row's first figure is the sum of at least `fewest` rows after it."""
    line, following = body[index], body[index + 1 : index + _LONGEST_SECTION]
    for column in [column for column in columns if line.amount(column)][:1]:
        stated, total, added = line.amount(column) or 0.0, 0.0, 0
        for below, after in zip(following, [*following[1:], None], strict=False):
            if below.kind in ("total", "heading") or total > stated * 1.01:
                break
            amount = below.amount(column) or 0.0
            total, added = total + amount, added + bool(amount)
            ends = not after or after.kind != "part" or after.look.bold or is_subsystem(after.name)
            if added >= fewest and (ends or line.is_sum) and is_close(stated, total):
                return True
    return False


def plain_headings(body: list[Line], is_included: bool) -> tuple[list[Line], bool]:
    """Return the lone names that follow one pattern from the top, and whether that is sure."""
    lone = [
        index
        for index, (line, below) in enumerate(pairwise(body))
        if line.kind == "part" and line.is_bare and len(line.row.cells) == 1 and not line.is_group
        if below.kind in ("part", "sum") and not below.is_bare
    ]

    def fitting(fits: Callable[[int], bool]) -> list[Line]:
        found = [body[index] for index in lone if fits(index)]
        return found if len(found) > 1 and found[0] is body[0] else []

    after_totals = fitting(lambda i: not i or body[i - 1].kind in ("total", "sum"))
    after_gaps = fitting(lambda i: not i or body[i - 1].row.position < body[i].row.position - 1)
    is_spaced = all(a.row.position + 1 < b.row.position for a, b in pairwise(body))
    if len(after_gaps) > len(after_totals) and not (is_spaced or is_included):
        return after_gaps, False
    return after_totals or _by_their_names(body, fitting, is_included), bool(after_totals)


def _by_their_names(
    body: list[Line], fitting: Callable[[Callable[[int], bool]], list[Line]], is_included: bool
) -> list[Line]:
    """Return names in capitals, or of subsystems. An include needs both, as OBC may be a part."""
    names = [line.name for line in body if line.figures and line.kind == "part"]

    def stands_out(index: int) -> bool:
        cues = len(name := body[index].name) > 4, is_subsystem(name)
        return name.isupper() and (all(cues) if is_included else any(cues))

    found = fitting(stands_out)
    if 2 * sum(map(str.isupper, names)) > len(names) or all(len(li.name) < 5 for li in found):
        found = [] if is_included else fitting(lambda i: is_subsystem(body[i].name))
    return found if 2 * len(names) >= 3 * len(found) else []


def requirement_rows(recipe: Recipe) -> dict[int, str]:
    """Return the rows of a list of requirements that are headings, or continue the row above."""
    text, id_ = (next((c.index for c in recipe.having(m)), -1) for m in ("text", "id"))
    own = [column.index for column in recipe.having("method", "parent", "title")]
    kinds: dict[int, str] = {}
    above: Row | None = None
    for row in recipe.rows:
        before = above.cells.get(text) if above else None
        if len(row.cells) == 1 and _is_section(row, id_, text, before):
            kinds[row.number], above = "heading", None
            continue
        if above and _continues(row, id_, row.cells.get(text), before, own):
            kinds[row.number] = "continued"
        above = row
    return kinds


def _is_section(row: Row, id_: int, text: int, above: Cell | None) -> bool:
    ((index, cell),) = row.cells.items()
    if SHALL.search(cell.text) or index == id_:
        return not (SHALL.search(cell.text) or CODE.fullmatch(cell.text))
    if cell.look.bold or cell.width > 1 or index != text:
        return cell.look.bold or cell.width > 1 or above is None
    is_short = cell.text.count(" ") < 5 and cell.text[-1] not in ".,;"
    follows_a_sentence = above is None or above.text.endswith(".") or cell.text[0].isupper()
    is_item = _LIST_ITEM.match(cell.text) or re.search(r"\d", cell.text[4:])
    return is_short and follows_a_sentence and not is_item


def _continues(row: Row, id_: int, text: Cell | None, above: Cell | None, own: list[int]) -> bool:
    """Return False for a sentence with its own `shall`, even if its id was forgotten."""
    if id_ in row.cells:
        return row.cells[id_].is_repeat
    if text is None or text.is_repeat:
        return True
    if (above and above.text.endswith((":", ","))) or _LIST_ITEM.match(text.text):
        return id_ >= 0 or not SHALL.search(text.text)
    is_filled = any(i in row.cells and not row.cells[i].is_repeat for i in own)
    return id_ >= 0 and not SHALL.search(text.text) and not is_filled
