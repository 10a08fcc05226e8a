"""Finding in a file the columns, ranges and rows that the options name."""

from itertools import cycle

from satbudget.errors import Fault, suggest
from satbudget.exchange.tables.choices import LAST, Choices, Chosen, Place, split_sheet
from satbudget.exchange.tables.formats.grid import Area, Sheet, letters
from satbudget.exchange.tables.guessing import Answer, Doubt
from satbudget.exchange.tables.guessing.headings import split_unit

Named = tuple[Area, int | None]  # a range, and its number of header rows if that is given


def check_rows(sheets: list[Sheet], choices: Choices) -> None:
    for place, _ in choices.rows:
        rows = [row for sheet in sheets if place.is_on(sheet) for row in sheet.rows]
        if rows and not any(map(place.holds, rows)):
            known = (cell.text for row in rows[:500] for cell in row.cells.values())
            cause = (
                f"no row is called '{place.name}'"
                if place.name
                else f"row {place.area.top} is empty"
            )
            raise Fault(cause, suggest(place.name, known, "check the sheet and the row"))


def with_real_columns(sheets: list[Sheet], choices: Choices) -> Choices:
    """Keep the reading of each column option that names a column. Refuse one that names none."""
    rows = [row for sheet in sheets for row in sheet.rows] if choices.columns else []
    texts = {" ".join(c.text.split()) for r in rows for c in r.cells.values() if not c.is_number}
    words = {t.casefold() for text in texts for t in (text, split_unit(text[:120])[0].strip())}
    columns = {letters(index) for row in rows for index in row.cells}

    def is_real(chosen: Chosen) -> bool:
        wanted, ends = chosen.column.casefold().split(), {0}
        for end in range(1, len(wanted) + 1):  # the heading may be that of several rows
            ends |= {end for start in ends if " ".join(wanted[start:end]) in words}
        sheet, cell = split_sheet(chosen.column)
        is_placed = cell.rstrip("0123456789") in columns and any(map(Place(sheet).is_on, sheets))
        return (
            len(wanted) in ends or is_placed or bool(sheet and (choices.sheets or choices.ranges))
        )

    real = []
    for readings in choices.columns:
        if not (found := next(filter(is_real, readings), None)):
            fix = suggest(readings[0].column, sorted(texts)[:2000], "name it by its letter")
            raise Fault(f"no column is headed '{readings[0].column}'", fix)
        real.append((found._replace(is_exact=bool(found.unit) and found.column in texts),))
    return choices._replace(columns=tuple(real))


def named_ranges(sheets: list[Sheet], choices: Choices) -> dict[str, list[Named]]:
    """Return the ranges by the name of their sheet."""
    counts, ranges = choices.header_rows, choices.ranges
    if counts and not (ranges and len(counts) in (1, len(ranges))):
        raise Fault(
            "a number of header rows goes with a range", "give one for all, or one for each"
        )
    found: dict[str, list[Named]] = {sheet.name: [] for sheet in sheets}
    for place, count in zip(ranges, cycle(counts or (None,))):
        on = [sheet for sheet in sheets if place.is_on(sheet)]
        holding = [sheet.name for sheet in on if any(map(place.holds, sheet.rows))] or [
            (on or sheets)[0].name
        ]
        if holding[1:] and not choices.sheets:
            answers = (Answer(f"'{name}'", (("sheet", name),)) for name in holding[:6])
            raise Doubt("it is ambiguous on which sheet the range lies", answers, blocks=True)
        for name in holding:
            _refuse_overlap(place.area, found[name])
            found[name].append((place.area, count))
    return found


def _refuse_overlap(a: Area, others: list[Named]) -> None:
    for b, _ in others:
        if a.top <= b.bottom and b.top <= a.bottom and a.left <= b.right and b.left <= a.right:
            cause = f"the ranges {b} and {a} overlap".replace(str(LAST), "")
            raise Fault(cause, "name each cell once")


def without_skipped(sheet: Sheet, choices: Choices) -> tuple[Sheet, set[tuple[int, int]]]:
    """Return the sheet without the cells that the user skips, and their rows and columns."""
    places = [(place, kind) for place, kind in choices.rows if place.is_on(sheet)]
    rows, skipped = [], set[tuple[int, int]]()
    for row in sheet.rows if places else ():
        kinds = {
            i: kind
            for p, kind in places
            if p.holds(row)
            for i in row.cells
            if p.area.left <= i <= p.area.right
        }
        if "skip" in kinds.values():
            row = row._replace(cells={i: c for i, c in row.cells.items() if kinds.get(i) != "skip"})
            skipped |= {(row.number, index) for index, kind in kinds.items() if kind == "skip"}
        rows += [row] if row.cells else []
    return sheet._replace(rows=rows) if places else sheet, skipped
