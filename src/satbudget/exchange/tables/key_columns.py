"""Settling from their cells which columns hold the names, ids, levels and counts."""

import re
from itertools import pairwise

from satbudget.errors import Fault
from satbudget.exchange.tables.columns import (
    FIGURES,
    SET_ASIDE,
    Cells,
    Column,
    Header,
    as_field,
    mostly_figures,
)
from satbudget.exchange.tables.formats.grid import letters
from satbudget.exchange.tables.headings import BUDGETS, read_heading, word_set, words_of
from satbudget.exchange.tables.spellings import read_unit

# Headings over small whole numbers that count no units.
_NO_COUNTS = word_set(
    "trl rev revision version issue id ref reference index item pos position line row slot level "
    "priority prio rank class category cat type group code phase stage page sheet note notes "
    "source status maturity risk criticality confidence wbs week weeks days month months year "
    "spare spares stock order ordered pins channel channels layers length width depth height size "
    "x y z u voltage current cost price volume time duty margin mode rail bus port address"
)


def with_id(columns: list[Column], cells: Cells) -> list[Column]:
    """Of "No." and "Req ID", the second. With neither, a first column of codes."""
    ids = [column for column in columns if column.meaning == "id"]
    if not ids and columns[0].meaning in ("", "title") and columns[0].rank >= 0:
        codes = [re.fullmatch(r"\S*\d\S*", cell.text) for cell in cells[columns[0].index]]
        ids = [columns[0]] if 2 * sum(map(bool, codes)) > len(codes) else []
    best = min(
        ids,
        key=lambda c: ("id" not in words_of(c.label), mostly_figures(cells[c.index])),
        default=None,
    )
    return [
        c._replace(meaning="id") if c is best else as_field(c) if c in ids else c for c in columns
    ]


def by_content(column: Column, columns: list[Column], cells: Cells) -> Column:
    """`No.` counts or numbers the rows, and `Unit` is a unit, a count or a piece of equipment."""
    if column.rank < 0:
        return column
    texts, meaning = [cell.text for cell in cells[column.index]], column.meaning
    others = {other.meaning for other in columns if other is not column}
    is_numeric = mostly_figures(cells[column.index])
    if meaning in ("number", "level", "name", "") and _is_outline(texts):
        is_first = column is columns[0] and not column.meaning
        return column._replace(meaning="level") if meaning or is_first else column
    if (
        meaning in ("unit", "count")
        and texts
        and 2 * sum(map(bool, map(read_unit, texts))) > len(texts)
    ):
        meaning = "unit"
    elif meaning == "unit":
        meaning = "number" if is_numeric else "" if "name" in others else "name"
    if meaning == "number":
        after_name = any(
            c.index < column.index and c.meaning in ("name", "description") for c in columns
        )
        whole = [int(text) for text in texts if text.isdecimal() and len(text) < 10]
        rising = sum(b == a + 1 for a, b in pairwise(whole))
        is_index = (
            rising > 2 and rising == len(whole) - 1 if after_name else 2 * rising >= len(whole) - 1
        )
        meaning = "" if is_index or "count" in others or max(whole, default=1000) > 999 else "count"
    elif (
        (meaning == "level" and not all(re.fullmatch(r"\.*\d{1,2}", text) for text in texts))
        or (meaning == "name" and texts and all(re.fullmatch(r"[\d.]+", text) for text in texts))
        or (meaning == "mode" and "power" not in others and "current" not in others)
        or meaning == "value"
        or (meaning == "powered" and not is_numeric)
    ):
        meaning = ""
    return column._replace(meaning=meaning)


def refuse_doubtful_count(header: Header, columns: list[Column], cells: Cells) -> None:
    """Kept as a field, a column of counts under an unknown heading would shrink every budget."""
    counts = [c for c in columns if c.meaning == "count" and cells[c.index]]
    for one, other in pairwise(counts):
        if [cell.text for cell in cells[one.index]] != [cell.text for cell in cells[other.index]]:
            names = (letters(c.index) if one.label == other.label else c.label for c in counts)
            raise Fault(
                f"it is ambiguous whether '{one.label}' or '{other.label}' is the count",
                "choose with "
                + " or ".join(header.choices.spell("column", f"{n}=count") for n in names),
            )
    if any(c.meaning == "count" or c.role in ("total", "mode") for c in columns if c.meaning):
        return
    for column in (c for c in columns if not c.meaning and c.role != SET_ASIDE and c.rank >= 0):
        texts = [cell.text for cell in cells[column.index]]
        whole = [int(text) for text in texts if text.isdecimal() and len(text) < 4]
        if len(whole) < 2 or 2 * len(whole) <= len(texts) or min(whole) > 4 or max(whole) < 2:
            continue
        is_first = column.index == min(c.index for c in columns)
        is_index = (is_first or len(whole) > 3) and all(a < b for a, b in pairwise(whole))
        has_unit = read_heading(column.label).unit or re.search(r"[(\[]", column.label)
        if not (is_index or has_unit or _NO_COUNTS.intersection(words_of(column.label))):
            options = (f"{column.label}={meaning}" for meaning in ("count", "field"))
            options = (o.removeprefix("column ") for o in options)
            raise Fault(
                f"it is ambiguous whether '{column.label}' counts the units of each part",
                "choose with " + " or ".join(header.choices.spell("column", o) for o in options),
            )


def _is_outline(texts: list[str]) -> bool:
    """Numbers such as 1, 1.1 and 1.2, each under one that is there."""
    codes = {text.rstrip(".").removesuffix(".0") for text in texts if text[0].isdigit()}
    below = [code for code in codes if "." in code]
    is_dotted = all(re.fullmatch(r"\d+(\.\d+)*", code) for code in codes)
    return bool(below) and is_dotted and all(code.rpartition(".")[0] in codes for code in below)


def with_name(header: Header, columns: list[Column], cells: Cells) -> list[Column]:
    def wordy(column: Column) -> bool:
        return bool(cells[column.index]) and not mostly_figures(cells[column.index])

    def having(meaning: str) -> list[Column]:
        return [c for c in columns if c.meaning == meaning and (c.rank < 0 or cells[c.index])]

    first_figure = min(column.index for column in columns if column.meaning in FIGURES)
    unknown = [c for c in having("") if wordy(c) and c.rank >= 0]
    groups = having("group")
    fullest = max((len(cells[c.index]) for c in groups), default=0)
    leading = [c for c in (*having("description"), *unknown) if c.index < first_figure]
    names = having("name") or [c for c in leading if len(cells[c.index]) >= fullest] or groups[-1:]
    is_power = not any(c.meaning in BUDGETS and c.meaning != "power" for c in columns)
    if is_power and not names and having("mode"):
        # It has a row for each mode, and a mode's share of the orbit is no duty.
        kept = (as_field(c) if c.meaning == "duty" and not c.scope else c for c in columns)
        return [c._replace(meaning="name", role="mode") if c.meaning == "mode" else c for c in kept]
    if not (names := names or having("description") or unknown):
        fix = "say which with " + header.choices.spell("column", "A=name")
        raise Fault("no column holds the parts' names", fix)
    name = names[0]
    is_pair = len(names) > 1 and name.rank >= 0 and name.index + 1 == names[1].index
    is_unheaded = not having("name") and name.label.startswith("column ")
    # In a staircase, the outer column is filled once for several rows of the inner one.
    if is_pair and (is_unheaded or len(cells[name.index]) < len(cells[names[1].index])):
        columns[columns.index(name)], name = name._replace(meaning="group"), names[1]
    return [
        c._replace(meaning="name") if c is name else as_field(c) if c.meaning == "name" else c
        for c in columns
    ]
