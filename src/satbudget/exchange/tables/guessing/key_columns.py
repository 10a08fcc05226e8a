"""Settling from their cells which columns hold the names, ids, levels, counts and checks."""

import re
from itertools import pairwise

from satbudget.errors import Fault
from satbudget.exchange.tables.formats.grid import Cell, letters
from satbudget.exchange.tables.guessing import Answer, Table
from satbudget.exchange.tables.guessing.columns import SET_ASIDE, Cells, as_field, mostly_figures
from satbudget.exchange.tables.guessing.headings import read_heading, word_set
from satbudget.exchange.tables.recipe import BUDGETS, FIGURES, Column
from satbudget.exchange.tables.recipe.requirement_list import CODE
from satbudget.exchange.tables.recipe.spellings import read_unit, words_of
from satbudget.language.formula_parser import parse_check

# Headings over small whole numbers that count no units.
_NO_COUNTS = word_set(
    "trl rev revision version issue id ref reference index item pos position line row slot level "
    "priority prio rank class category cat type group code phase stage page sheet note notes "
    "source status maturity risk criticality confidence wbs week weeks days month months year "
    "spare spares stock order ordered pins channel channels layers length width depth height size "
    "x y z u voltage current cost price volume time duty margin mode rail bus port address"
)


def with_id_and_check(columns: list[Column], cells: Cells) -> list[Column]:
    """Prefer `Req ID` to `No.`, and that to a first column of codes. `Check` may hold ticks."""
    ids = [column for column in columns if column.meaning == "id"]
    if not ids and columns[0].meaning in ("", "title") and columns[0].rank >= 0:
        codes = [bool(CODE.fullmatch(cell.text)) for cell in cells[columns[0].index]]
        ids = [columns[0]] if 2 * sum(codes) > len(codes) else []
    ids.sort(key=lambda c: ("id" not in words_of(c.label), mostly_figures(cells[c.index])))
    checks = [c for c in columns if c.meaning == "check" and c.rank >= 0]
    fields = ids[1:] + [c for c in checks if not any(map(_is_check, cells[c.index]))]
    columns = [as_field(column) if column in fields else column for column in columns]
    return [column._replace(meaning="id") if column in ids[:1] else column for column in columns]


def _is_check(cell: Cell) -> bool:
    try:
        return bool(parse_check(cell.text.split("\n")[0].lstrip("'")))
    except Fault:
        return bool(re.search(r"\w\s*[<>≤≥]", cell.text))


def by_content(column: Column, columns: list[Column], cells: Cells) -> Column:
    """Settle a vague heading: `No.` counts or numbers, and `Unit` is a unit, a count or a name."""
    texts, meaning = [cell.text for cell in cells[column.index]], column.meaning
    others = {other.meaning for other in columns if other is not column}
    if column.rank < 0:
        return column
    if meaning in ("number", "level", "name", "") and _is_outline(texts):
        return column._replace(meaning="level") if meaning or column is columns[0] else column
    if meaning in ("unit", "count") and 2 * sum(map(bool, map(read_unit, texts))) > len(texts):
        return column._replace(meaning="unit")
    if meaning == "unit":
        meaning = (
            "number"
            if mostly_figures(cells[column.index])
            else ("name" if "name" not in others else "")
        )
    if meaning == "number":
        meaning = "count" if "count" not in others and _counts(column, columns, texts) else ""
    return column._replace(meaning=meaning if _fits(meaning, cells[column.index], others) else "")


def _fits(meaning: str, cells: list[Cell], others: set[str]) -> bool:
    if meaning == "level":
        return all(re.fullmatch(r"\.*\d{1,2}", cell.text) for cell in cells)
    if meaning == "name":
        return not (cells and all(re.fullmatch(r"[\d.]+", cell.text) for cell in cells))
    if meaning == "mode":
        return "power" in others or "current" in others
    return mostly_figures(cells) if meaning == "powered" else meaning != "value"


def _counts(column: Column, columns: list[Column], texts: list[str]) -> bool:
    """Return whether a column headed `No.` counts units, and does not number the rows."""
    whole = [int(text) for text in texts if text.isdecimal() and len(text) < 10]
    rising, steps = sum(b == a + 1 for a, b in pairwise(whole)), len(whole) - 1
    if any(c.index < column.index and c.meaning in ("name", "description") for c in columns):
        return not (2 < rising == steps) and max(whole, default=1000) < 1000
    return 2 * rising < steps and max(whole) < 1000


def check_counts(table: Table, columns: list[Column], cells: Cells) -> None:
    """Ask about a column that may hold counts. Kept as a field, it would shrink every budget."""
    counts = [c for c in columns if c.meaning == "count" and cells[c.index]]
    if len({tuple(cell.text for cell in cells[column.index]) for column in counts}) > 1:
        raise which_column(table, counts, "count")
    if any(c.meaning == "count" or c.role in ("total", "mode") for c in columns if c.meaning):
        return
    free = (c for c in columns if not c.meaning and c.role != SET_ASIDE and c.rank >= 0)
    if found := [c for c in free if _may_count(c, c is columns[0], cells[c.index])]:
        raise _whether_counts(table, found)


def _whether_counts(table: Table, found: list[Column]) -> Fault:
    labels = [f"'{column.label}'" for column in found[:5]]
    answers = [
        Answer(f"{label if found[1:] else 'it'} counts the units", (table.column(c, "count"),))
        for label, c in zip(labels, found, strict=False)
    ]
    fields = tuple(table.column(column, "field") for column in found)
    answers.append(Answer("none is a count" if found[1:] else "it is no count", fields))
    cause = f"it is ambiguous whether {' or '.join(labels)} counts the units of each part"
    return table.doubt(cause, answers, totals_decide=True)


def _may_count(column: Column, is_first: bool, cells: list[Cell]) -> bool:
    whole = [int(cell.text) for cell in cells if cell.text.isdecimal() and len(cell.text) < 4]
    if len(whole) < 2 or 2 * len(whole) <= len(cells) or min(whole) > 4 or max(whole) < 2:
        return False
    is_index = (is_first or len(whole) > 3) and all(a < b for a, b in pairwise(whole))
    has_unit = read_heading(column.label).unit or re.search(r"[(\[]", column.label)
    return not (is_index or has_unit or _NO_COUNTS.intersection(words_of(column.label)))


def which_column(table: Table, rivals: list[Column], meaning: str) -> Fault:
    """Return the question of which of some columns has a meaning."""
    answers = []
    for column in rivals[:6]:
        others = (table.column(c, "field") for c in rivals if c is not column and c.rank < 0)
        where = (
            f" in {letters(column.index)}"
            if [c.label for c in rivals].count(column.label) > 1
            else ""
        )
        answers.append(Answer(f"'{column.label}'{where}", (table.column(column, meaning), *others)))
    labels = " or ".join(answer.label for answer in answers)
    return table.doubt(f"it is ambiguous whether {labels} is the {meaning}", answers)


def _is_outline(texts: list[str]) -> bool:
    """Return whether these are numbers such as 1, 1.1 and 1.2, each under one that is there."""
    codes = {text.rstrip(".").removesuffix(".0") for text in texts if text[0].isdigit()}
    below = [code for code in codes if "." in code]
    is_dotted = all(re.fullmatch(r"\d+(\.\d+)*", code) for code in codes)
    return bool(below) and is_dotted and all(code.rpartition(".")[0] in codes for code in below)


def with_name(table: Table, columns: list[Column], cells: Cells) -> list[Column]:
    """Return the columns with exactly one that names the parts."""
    names, fallbacks = _name_columns(columns, cells)
    if _has_a_row_a_mode(columns, names, cells):
        # A mode's share of the orbit is no duty.
        kept = (as_field(c) if c.meaning == "duty" and not c.scope else c for c in columns)
        return [c._replace(meaning="name", role="mode") if c.meaning == "mode" else c for c in kept]
    if not (names := names or fallbacks):
        free = [c for c in columns if c.meaning not in FIGURES and cells[c.index]][:6]
        if not free:
            raise Fault("no column holds the parts' names", "add one, or widen the range")
        answers = (Answer(f"'{c.label}' does", (table.column(c, "name"),)) for c in free)
        raise table.doubt("no column is known to hold the parts' names", answers)
    name = _inner(table, names, cells)
    outer = {names[0].index: names[0]._replace(meaning="group")}
    others = (outer.get(c.index) or (as_field(c) if c.meaning == "name" else c) for c in columns)
    return [name._replace(meaning="name") if c.index == name.index else c for c in others]


def _has_a_row_a_mode(columns: list[Column], names: list[Column], cells: Cells) -> bool:
    modes = [cell.text for c in columns if c.meaning == "mode" for cell in cells[c.index]]
    is_described = len(set(modes)) == len(modes) > 1 and {c.meaning for c in names} == {
        "description"
    }
    is_power = not any(c.meaning in BUDGETS and c.meaning != "power" for c in columns)
    return is_power and bool(modes) and (not names or is_described)


def _inner(table: Table, names: list[Column], cells: Cells) -> Column:
    """Return the second of two columns of names if the first is filled once for several rows."""
    first, second = names[0], names[-1 if len(names) < 3 else 1]
    is_sparse = len(cells[first.index]) < len(cells[second.index]) or not table.labels[first.index]
    return second if first.rank >= 0 and first.index + 1 == second.index and is_sparse else first


def _name_columns(columns: list[Column], cells: Cells) -> tuple[list[Column], list[Column]]:
    """Return the columns that likely hold names, and those that may."""
    by_meaning: dict[str, list[Column]] = {"": [], "name": [], "group": [], "description": []}
    for column in (c for c in columns if c.rank < 0 or cells[c.index]):
        if column.meaning or (column.rank >= 0 and not mostly_figures(cells[column.index])):
            by_meaning.setdefault(column.meaning, []).append(column)
    groups, wordy = by_meaning["group"], by_meaning["description"] + by_meaning[""]
    first_figure = min(c.index for c in columns if c.meaning in (*FIGURES, "attribute"))
    fullest = max((len(cells[c.index]) for c in groups), default=0)
    leading = [c for c in wordy if c.index < first_figure and len(cells[c.index]) >= fullest]
    return by_meaning["name"] or leading or groups[-1:], wordy
