"""The meaning of each column: from the user's choice, else its heading, else its cells."""

import re
from typing import NamedTuple

from satbudget.exchange.tables.choices import PART_MEANINGS, REQUIREMENT_MEANINGS, Choices, Chosen
from satbudget.exchange.tables.formats.grid import Cell, Row, Sheet, letters
from satbudget.exchange.tables.headings import (
    BUDGETS,
    SECOND_CHOICE,
    Heading,
    read_heading,
    split_unit,
)
from satbudget.exchange.tables.spellings import Spelt, read_unit

BY_MODE = ("power", "duty", "current")
FIGURES = (*BUDGETS, "duty", "margin", "voltage", "current")

SET_ASIDE = "set aside"  # the role of a field that might have been a budget

Cells = dict[int, list[Cell]]

_WITH_UNIT = re.compile(r"[~≈<]?\s*[\d.,' ]+\s*([^\s\d(]+)(?:\s*\(.*\))?")
SHALL = re.compile(r"(?i)\b(shall|must|should|soll|muss|doit|debe)\b")
_METHOD_COLUMNS = {
    **{word: word for word in ("analysis", "test", "inspection", "demonstration", "review")},
    **{"a": "analysis", "t": "test", "i": "inspection", "d": "demonstration", "r": "review"},
    **{"demo": "demonstration", "rod": "review", "review of design": "review"},
}


class Column(NamedTuple):
    """`meaning` is empty for a column that is kept as a field.

    `role` tells the figure of one unit (each) from that of the row (total), one with its margin
    (grown) and one weighted by duty (average). `scope` is the mode of a power or a duty, the
    budgets of a margin, or the method that a column of ticks stands for.
    """

    index: int  # type: ignore[assignment]
    label: str
    meaning: str = ""
    role: str = ""
    scope: str = ""
    unit: Spelt | None = None
    rank: int = 0  # among rivals, the lowest wins; below 0, the user chose it


class Header(NamedTuple):
    """`context` is the sheet's name and the text above the header."""

    sheet: Sheet
    row: Row
    context: list[str]
    choices: Choices


def as_field(column: Column) -> Column:
    return Column(column.index, column.label)


def kind_of(columns: list[Column]) -> str:
    meanings = {column.meaning for column in columns}
    if "text" in meanings:
        return "requirements"
    has_budget = not meanings.isdisjoint(BUDGETS) or {"voltage", "current"} <= meanings
    return "parts" if has_budget else ""


def is_chosen_by(chosen: Chosen, index: int, texts: list[str]) -> bool:
    wanted = " ".join(chosen.column.split()).casefold()
    spelt = {" ".join(texts), *texts, *(split_unit(text)[0].strip() for text in texts[-1:])}
    return chosen.column == letters(index) or wanted in {text.casefold() for text in spelt}


def name_columns(header: Header, labels: dict[int, list[str]], sample: list[Row]) -> list[Column]:
    """The columns that a header would have. `kind_of` then says if it is one."""
    chosen: dict[int, Chosen] = {}
    for readings in header.choices.columns:
        exact = [i for i, texts in labels.items() if readings[0].column in texts]
        named = exact or [i for i, texts in labels.items() if is_chosen_by(readings[0], i, texts)]
        chosen |= dict.fromkeys(named, readings[0])
    cells = {i: [row.cells[i] for row in sample if i in row.cells] for i in labels}
    for read, meanings in ((_as_requirements, REQUIREMENT_MEANINGS), (_as_parts, PART_MEANINGS)):
        columns = [
            _as_chosen(column, chosen[column.index], meanings) if column.index in chosen else column
            for column in read(header, labels, cells)
        ]
        if read is _as_requirements and _lists_requirements(columns, cells):
            return columns
        if read is _as_parts and _lists_parts(columns, cells):
            return columns
    return []


def _as_chosen(column: Column, chosen: Chosen, meanings: tuple[str, ...]) -> Column:
    if chosen.meaning not in meanings:
        return Column(column.index, column.label, "ignore" * (chosen.meaning == "ignore"), rank=-1)
    meaning = chosen.meaning.removeprefix("total_")
    role = "total" if meaning != chosen.meaning else "each" if meaning in BUDGETS else ""
    own = column.unit or split_unit(column.label)[1]
    fits = own and own.measures in (meaning, "share" if meaning in ("duty", "margin") else "")
    unit = chosen.unit or (own if fits else None)
    return Column(
        column.index, column.label, meaning, role, chosen.mode, unit, -2 if chosen.unit else -1
    )


def _as_requirements(_: Header, labels: dict[int, list[str]], cells: Cells) -> list[Column]:
    columns = []
    for index, texts in labels.items():
        label = " ".join(texts)
        meaning = read_heading(label).requirement or read_heading(texts[-1]).requirement
        method = _METHOD_COLUMNS.get(texts[-1].lower(), "")
        if method and all(len(cell.text) <= 5 for cell in cells[index]):
            columns.append(Column(index, label, "method", scope=method))
        else:
            columns.append(Column(index, label, meaning))

    def wordiness(column: Column) -> tuple[int, int]:
        texts = [cell.text for cell in cells[column.index]]
        return sum(bool(SHALL.search(text)) for text in texts), sum(t.count(" ") for t in texts)

    # Under "Requirement" may stand the id or a short title, and the text under "Description".
    named = [c for c in columns if c.meaning == "text"]
    rivals = named + [c for c in columns if c.meaning == "description"]
    if not rivals and any(c.meaning == "id" for c in columns):
        rivals = [c for c in columns if c.meaning in ("", "title") and wordiness(c)[0]]
    best = max(
        rivals, key=lambda c: (wordiness(c)[0], c in named and wordiness(c)[1] > 0), default=None
    )
    if best is None or not (
        named or wordiness(best)[0] or {"parent", "method"} & {c.meaning for c in columns}
    ):
        return [column for column in columns if column.meaning != "text"]
    for position, column in enumerate(columns):
        meaning = "" if column.meaning == "description" else column.meaning
        if column is best:
            meaning = "text"
        elif meaning == "text":
            meaning = "title" if wordiness(column)[1] else "id"
        columns[position] = column._replace(meaning=meaning)
    return columns


def _lists_requirements(columns: list[Column], cells: Cells) -> bool:
    texts = [column for column in columns if column.meaning == "text"]
    if not texts or not cells[texts[0].index]:
        return False
    if texts[0].rank < 0 or any(SHALL.search(cell.text) for cell in cells[texts[0].index]):
        return len(columns) > 1 or SHALL.search(cells[texts[0].index][0].text) is not None
    # A list of parts may have a column that names each part's requirement.
    has_budget = any(read_heading(column.label).part in BUDGETS for column in columns)
    return not has_budget and any(column.meaning == "id" for column in columns)


def _as_parts(header: Header, labels: dict[int, list[str]], cells: Cells) -> list[Column]:
    columns = [_part_column(index, texts, cells[index]) for index, texts in labels.items()]
    if not any(column.meaning in ("name", "group") for column in columns) or kind_of(columns):
        return columns
    # No heading names a budget. A column of units, or the title, may.
    units = [
        {read_unit(c.text) for c in cells[u.index]}
        for u in columns
        if u.label.lower() in ("unit", "units")
    ]
    measured = {unit.measures if unit else "" for unit in units[0]} if units else set()
    titled = context_unit(header.context, "power")
    for position, column in enumerate(columns):
        if column.meaning == "value" and len(measured) == 1 and measured <= set(BUDGETS):
            columns[position] = column._replace(meaning=next(iter(measured)))
        elif titled and not column.meaning and mostly_figures(cells[column.index]):
            heading = read_heading(f"{column.label} power")
            columns[position] = _from_heading(column.index, column.label, heading)
    return columns


def _part_column(index: int, texts: list[str], cells: list[Cell]) -> Column:
    label = " ".join(texts)
    whole = read_heading(" ".join(f"({t})" if read_unit(t.strip("[]()")) else t for t in texts))
    own = next((read_heading(t) for t in reversed(texts) if t.strip("[]() -#")), whole)
    if own.part and own.part not in FIGURES and not (own.part == "unit" and whole.part in FIGURES):
        return Column(index, texts[-1] if len(texts[-1]) > 3 else label, own.part)
    if own.part in FIGURES and own.part not in (*BY_MODE, "margin"):
        whole = whole if whole.part == own.part and not whole.rest else own
    if not whole.part and own.part:
        whole = own
    if not whole.part and not whole.unit and cells:
        units = [read_unit(m[1]) for cell in cells if (m := _WITH_UNIT.fullmatch(cell.text[:40]))]
        for budget in ("mass", "power"):
            if 2 * sum(unit is not None and unit.measures == budget for unit in units) > len(cells):
                whole = read_heading(f"{label} {budget}")
    return _from_heading(index, label, whole)


def _from_heading(index: int, label: str, heading: Heading) -> Column:
    meaning, rest = heading.part, heading.rest
    scope = "_".join(rest) if meaning in BY_MODE else heading.budget if meaning == "margin" else ""
    if SECOND_CHOICE.intersection(rest):
        return Column(index, label, meaning, heading.role, "", heading.unit, 2)
    is_plain = not rest or meaning in BY_MODE or set(rest) <= {"measured", "actual", "cad"}
    return Column(index, label, meaning, heading.role, scope, heading.unit, 0 if is_plain else 1)


def mostly_figures(cells: list[Cell]) -> bool:
    return 2 * sum(cell.is_number or cell.text[0].isdigit() for cell in cells) > len(cells)


def _lists_parts(columns: list[Column], cells: Cells) -> bool:
    budgets = [column for column in columns if column.meaning in (*BUDGETS, "current")]
    if not budgets or (len(columns) == 1 and budgets[0].index == 0):
        return False
    if any(column.meaning in ("name", "group", "description", "mode") for column in columns):
        is_first = all(column.index == columns[0].index for column in budgets)
        return not is_first or bool(budgets[0].unit) or mostly_figures(cells[budgets[0].index])
    is_sure = [
        c
        for c in budgets
        if c.rank < 0 or ((c.unit or c.rank == 0) and c.meaning in ("mass", "power"))
    ]
    return any(mostly_figures(cells[column.index]) for column in is_sure)


def context_unit(context: list[str], budget: str) -> Spelt | None:
    """The one unit of this budget that a title gives, as in `All masses in grams`."""
    found = (
        read_unit(match)
        for text in context
        for match in re.findall(r"(?:\bin |[(\[]|[Uu]nits?: *)([^\s()\[\],;]+)", text[:200])
    )
    units = {unit for unit in found if unit and unit.measures == budget}
    return units.pop() if len(units) == 1 else None
