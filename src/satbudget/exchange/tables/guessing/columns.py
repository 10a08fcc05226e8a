"""The first meaning of each column: from the user's choice, else its heading, else its cells."""

import re

from satbudget.exchange.tables.choices import (
    PART_MEANINGS,
    REQUIREMENT_MEANINGS,
    Choices,
    Chosen,
    Place,
    split_sheet,
)
from satbudget.exchange.tables.formats.grid import Cell, Row, letters
from satbudget.exchange.tables.guessing import Table
from satbudget.exchange.tables.guessing.headings import (
    SECOND_CHOICE,
    Heading,
    read_heading,
    split_unit,
)
from satbudget.exchange.tables.recipe import BUDGETS, FIGURES, Column
from satbudget.exchange.tables.recipe.figures import match_figure
from satbudget.exchange.tables.recipe.requirement_list import SHALL
from satbudget.exchange.tables.recipe.spellings import Spelt, read_unit

BY_MODE = ("power", "duty", "current")
SET_ASIDE = "set aside"  # the role of a field that might have been a budget

Cells = dict[int, list[Cell]]

_WITH_UNIT = re.compile(r"[~≈<]?\s*[\d.,' ]+\s*([^\s\d(]+)(?:\s*\(.*\))?")
_METHOD_COLUMNS = {
    **{word: word for word in ("analysis", "test", "inspection", "demonstration", "review")},
    **{"a": "analysis", "t": "test", "i": "inspection", "d": "demonstration", "r": "review"},
    **{"demo": "demonstration", "rod": "review", "review of design": "review"},
}


def as_field(column: Column) -> Column:
    return Column(column.index, column.label)


def cells_of(rows: list[Row], index: int) -> list[Cell]:
    return [row.cells[index] for row in rows if index in row.cells]


def mostly_figures(cells: list[Cell]) -> bool:
    return 2 * sum(cell.is_number or cell.text[0].isdigit() for cell in cells) > len(cells)


def kind_of(columns: list[Column]) -> str:
    """Return `parts`, `requirements`, or nothing if these columns make no list."""
    meanings = {column.meaning for column in columns}
    if "text" in meanings:
        return "requirements"
    has_budget = not meanings.isdisjoint((*BUDGETS, "attribute"))
    return "parts" if has_budget or {"voltage", "current"} <= meanings else ""


def chosen_columns(table: Table, chosen: Chosen) -> list[int]:
    """Return the columns that an option names: by a heading, a letter or a cell of the header."""
    if exact := [index for index, texts in table.labels.items() if chosen.column in texts]:
        return exact
    sheet, cell = split_sheet(chosen.column)
    numbers = ["", *(str(row.number) for row in table.header or table.rows[:1])]
    if Place(sheet).is_on(table.sheet) and (
        placed := [i for i in table.labels if cell in [letters(i) + n for n in numbers]]
    ):
        return placed
    wanted, found = " ".join(chosen.column.split()).casefold(), []
    for index, texts in table.labels.items():
        bare = [] if chosen.is_exact else [split_unit(text)[0].strip() for text in texts[-1:]]
        found += (
            [index] if any(wanted == t.casefold() for t in (" ".join(texts), *texts, *bare)) else []
        )
    return found


def name_columns(table: Table, choices: Choices) -> list[Column]:
    """Return the columns as those of a list of requirements or of parts, or none."""
    cells = {index: cells_of(table.rows[:50], index) for index in table.labels}
    chosen = [(i, c) for c, *_ in choices.columns for i in chosen_columns(table, c)]
    for read, meanings, is_list in (
        (_as_requirements, REQUIREMENT_MEANINGS, _lists_requirements),
        (_as_parts, PART_MEANINGS, _lists_parts),
    ):
        columns = {
            c.index: c._replace(label=c.label or f"column {letters(c.index)}")
            for c in read(table, cells)
        }
        duties = {column.scope for column in columns.values() if column.meaning == "duty"}
        for index, choice in chosen:
            columns[index] = _as_chosen(
                columns[index], " ".join(table.labels[index]), choice, meanings, duties
            )
        if is_list(list(columns.values()), cells):
            return list(columns.values())
    return []


def _as_chosen(
    column: Column, heading: str, chosen: Chosen, meanings: tuple[str, ...], duties: set[str]
) -> Column:
    """Apply an option. The heading still gives the unit, and the mode if each has its own duty."""
    meaning, own = chosen.meaning or column.meaning, column.unit or split_unit(heading)[1]
    if chosen.meaning and meaning not in meanings:
        return Column(
            column.index, column.label, ("ignore" if meaning == "ignore" else ""), rank=-1
        )
    fits = (meaning, "share" if meaning in ("duty", "margin") else "")
    unit = chosen.unit or (own if own and (own.measures in fits or column.has_given_unit) else None)
    column = column._replace(unit=unit, has_given_unit=column.has_given_unit or bool(chosen.unit))
    if not chosen.meaning:
        return column
    mode = mode_among(column.scope, duties) if len(duties) > 1 and meaning in BY_MODE else ""
    role = chosen.role or ("each" if meaning in BUDGETS else "")
    return column._replace(meaning=meaning, role=role, scope=chosen.scope or mode, rank=-1)


def mode_among(scope: str, modes: set[str]) -> str:
    """Return the mode that a heading names, such as `safe` for `safe_peak`."""
    bare = "_".join(w for w in scope.split("_") if w not in ("peak", "max", "maximum", "on"))
    return scope if scope in modes else bare if bare in modes else ""


def _as_requirements(table: Table, cells: Cells) -> list[Column]:
    columns = []
    for index, texts in table.labels.items():
        label, own = " ".join(texts), "".join(texts[-1:])
        meaning = read_heading(label).requirement or read_heading(own).requirement
        is_ticked = all(len(cell.text) <= 5 for cell in cells[index])
        method = _METHOD_COLUMNS.get(own.lower(), "") if is_ticked else ""
        columns.append(Column(index, label, "method" if method else meaning, scope=method))
    if not (text := _text_column(columns, cells)):
        return [as_field(column) if column.meaning == "text" else column for column in columns]
    # Under "Requirement" may stand the id or a short title, and the text under "Description".
    for position, column in enumerate(columns):
        if column.meaning == "text":
            has_words = any(" " in cell.text for cell in cells[column.index])
            columns[position] = column._replace(meaning="title" if has_words else "id")
    others = (as_field(c) if c.meaning == "description" else c for c in columns)
    return [c._replace(meaning="text") if c.index == text.index else c for c in others]


def _text_column(columns: list[Column], cells: Cells) -> Column | None:
    shalls = {i: sum(bool(SHALL.search(c.text)) for c in found) for i, found in cells.items()}
    meanings = {column.meaning for column in columns}
    rivals = [c for meaning in ("text", "description") for c in columns if c.meaning == meaning]
    if not rivals and "id" in meanings:
        rivals = [c for c in columns if c.meaning in ("", "title") and shalls[c.index] and c.label]

    def merit(column: Column) -> tuple[int, bool]:
        has_words = any(" " in cell.text for cell in cells[column.index])
        return shalls[column.index], column.meaning == "text" and has_words

    best = max(rivals, key=merit, default=None)
    return (
        best if best and (shalls[best.index] or meanings & {"text", "parent", "method"}) else None
    )


def _lists_requirements(columns: list[Column], cells: Cells) -> bool:
    texts = sorted((column for column in columns if column.meaning == "text"), key=lambda c: c.rank)
    if not texts or not (found := cells[texts[0].index]):
        return False
    if texts[0].rank < 0 or any(SHALL.search(cell.text) for cell in found):
        return len(columns) > 1 or SHALL.search(found[0].text) is not None
    # A list of parts may have a column that names each part's requirement.
    has_budget = any(read_heading(column.label).part in BUDGETS for column in columns)
    return not has_budget and any(column.meaning == "id" for column in columns)


def _as_parts(table: Table, cells: Cells) -> list[Column]:
    columns = [
        _part_column(index, texts, cells[index]) if texts or not table.header else Column(index, "")
        for index, texts in table.labels.items()
    ]
    if not any(column.meaning in ("name", "group") for column in columns) or kind_of(columns):
        return columns
    # No heading names a budget. A column of units, or the title, may.
    units = [
        cell for c in columns if c.label.lower() in ("unit", "units") for cell in cells[c.index]
    ]
    measured = {(read_unit(cell.text) or Spelt("", "")).measures for cell in units}
    titled = context_unit(table.context, "power")
    for position, column in enumerate(columns):
        if column.meaning == "value" and len(measured) == 1 and measured <= set(BUDGETS):
            columns[position] = column._replace(meaning=min(measured))
        elif titled and column.label and not column.meaning and mostly_figures(cells[column.index]):
            heading = read_heading(f"{column.label} power")
            columns[position] = _from_heading(column.index, column.label, heading)
    return columns


def _part_column(index: int, texts: list[str], cells: list[Cell]) -> Column:
    label = " ".join(texts)
    whole = read_heading(" ".join(f"({t})" if read_unit(t.strip("[]()")) else t for t in texts))
    own = next((read_heading(t) for t in reversed(texts) if t.strip("[]() -#")), whole)
    if own.part and own.part not in FIGURES and not (own.part == "unit" and whole.part in FIGURES):
        return Column(index, texts[-1] if len(texts[-1]) > 3 else label, own.part)
    is_qualified = whole.part != own.part or whole.rest
    if own.part and (not whole.part or (is_qualified and own.part not in (*BY_MODE, "margin"))):
        whole = own
    return (
        _from_heading(index, label, whole)
        if whole.part or whole.unit
        else _by_units(index, label, cells)
    )


def _by_units(index: int, label: str, cells: list[Cell]) -> Column:
    """Return a column of mass or power if most cells have such a unit. A 0 needs none."""
    plain = [m[1] for cell in cells if (m := _WITH_UNIT.fullmatch(cell.text[:40]))]
    matches = (match_figure(cell.text) for cell in cells if cell.text not in ("0", "-"))
    typed = [match["unit"] or "" if match else "" for match in matches]
    for units, count, is_loose in ((plain, len(cells), False), (typed, len(typed), True)):
        measures = [unit.measures for unit in map(read_unit, units) if unit]
        for budget in (b for b in ("mass", "power") if 2 * measures.count(b) > count):
            column = _from_heading(index, label, read_heading(f"{label} {budget}"))
            return column._replace(is_loose=is_loose)
    return Column(index, label)


def _from_heading(index: int, label: str, heading: Heading) -> Column:
    meaning, rest = heading.part, heading.rest
    scope = "_".join(rest) if meaning in BY_MODE else heading.budget if meaning == "margin" else ""
    if SECOND_CHOICE.intersection(rest):
        return Column(index, label, meaning, heading.role, "", heading.unit, 2)
    is_plain = not rest or meaning in BY_MODE or set(rest) <= {"measured", "actual", "cad"}
    return Column(index, label, meaning, heading.role, scope, heading.unit, 0 if is_plain else 1)


def _lists_parts(columns: list[Column], cells: Cells) -> bool:
    budgets = [c for c in columns if c.meaning in (*BUDGETS, "current", "attribute")]
    if not budgets or (len(columns) == 1 and budgets[0].index == 0):
        return False
    if any(column.meaning in ("name", "group", "description", "mode") for column in columns):
        is_first = all(column.index == columns[0].index for column in budgets)
        return not is_first or bool(budgets[0].unit) or mostly_figures(cells[budgets[0].index])
    main = [c for c in budgets if (c.unit or c.rank == 0) and c.meaning in ("mass", "power")]
    main = budgets if "voltage" in {column.meaning for column in columns} else main
    return any(mostly_figures(cells[c.index]) for c in budgets if c.rank < 0 or c in main)


def context_unit(context: list[str], budget: str) -> Spelt | None:
    """Return the one unit of this budget that a title gives, as in `All masses in grams`."""
    pattern = r"(?:\bin |[(\[]|[Uu]nits?: *)([^\s()\[\],;]+)"
    found = (read_unit(match) for text in context for match in re.findall(pattern, text[:200]))
    units = {unit for unit in found if unit and unit.measures == budget}
    return units.pop() if len(units) == 1 else None
