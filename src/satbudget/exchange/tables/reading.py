"""From a file of tables to a draft: which sheets count, and what was made of each."""

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from satbudget.errors import Fault, InputError, Location, Problem, SourceFile, suggest
from satbudget.exchange.archives import Archive, is_archive, refusal
from satbudget.exchange.draft import Draft, DraftRequirement, Note
from satbudget.exchange.draft.normalising import Names
from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.columns import SET_ASIDE, SHALL, Column, is_chosen_by
from satbudget.exchange.tables.formats.delimited import read_delimited
from satbudget.exchange.tables.formats.grid import Book, Row, Sheet, is_figure, letters
from satbudget.exchange.tables.formats.markdown import read_markdown
from satbudget.exchange.tables.formats.ods import read_ods
from satbudget.exchange.tables.formats.xlsx import read_xlsx
from satbudget.exchange.tables.headings import BUDGETS, read_heading
from satbudget.exchange.tables.joining import join_parts, sum_of
from satbudget.exchange.tables.layout import Table, find_tables, is_about_the_file
from satbudget.exchange.tables.part_list import read_parts
from satbudget.exchange.tables.requirement_list import read_requirements, split_parents
from satbudget.files import file_format, read_bytes, read_text

NO_IDS = "the table has no column of ids"

# No word of a western language has so many accents in a row.
_GARBLED = re.compile(r"[^\x00-\x7f\xa0]{4,}")
_ROLES = {
    "total": " of all units",
    "grown": " with margin",
    "grown_each": " with margin",
    "average": " on average",
    "mode": " of the mode",
}


def read_book(path: Path, asked_at: Location | None = None) -> Book:
    """The content decides between xlsx and ods, since a suffix is easily wrong."""
    data, format_ = read_bytes(path, asked_at), file_format(path)
    if is_archive(data) or format_ in ("excel", "ods"):
        archive = Archive(path, data)
        is_ods = "content.xml" in archive.names or "encrypted-package" in archive.names
        return read_ods(archive) if is_ods else read_xlsx(archive)
    file = read_text(path, asked_at)
    if not file.text.strip():
        raise refusal(path, "the file is empty", "name a file that holds a table")
    remark = "" if _is_unicode(data) else _on_code_page(file)
    book = read_markdown(file) if format_ == "markdown" else read_delimited(file)
    return book._replace(remark=remark)


def _is_unicode(data: bytes) -> bool:
    try:
        return b"\0" in data or bool(data.decode("utf-8"))
    except UnicodeDecodeError:
        return False


def _on_code_page(file: SourceFile) -> str:
    """Read in the wrong one, another script's words for a total or a count would be lost."""
    for match in _GARBLED.finditer(file.text):
        if len(set(match[0])) > 2:
            cause = f"the file is neither UTF-8 nor Windows-1252, which gives '{match[0][:20]}'"
            where = Location(file, file.text.count("\n", 0, match.start()) + 1)
            raise InputError(Problem(cause, "save it as CSV UTF-8, or as xlsx", where))
    remark = "the file is not UTF-8, so it is read as Windows-1252"
    return f"{remark}; if names look wrong, save it as UTF-8"


def read_draft(book: Book, choices: Choices) -> Draft:
    """Every table of the book in one draft, which is not normalised yet."""
    notes = [Note("understood", book.remark)] if book.remark else []
    listed: list[tuple[Table, Draft]] = []
    requirements: list[DraftRequirement] = []
    tables: list[Table] = []
    problems: list[Problem] = []
    whole = Location(book.file)
    try:
        sheets = _chosen_sheets(book, choices, notes)
        choices = _with_real_columns(sheets, choices)
    except Fault as fault:
        raise InputError(fault.at(whole)) from None
    for sheet in sheets:
        where = whole
        try:
            found = find_tables(sheet, choices, notes)
            if not found:
                notes.append(_without_table(sheet, choices))
            for table in found:
                where = Location(book.file, table.header.number)
                notes += _described(table, choices)
                if table.kind == "requirements":
                    requirements += read_requirements(table, notes)
                elif (draft := read_parts(table, choices, _carried(listed, sheet))).parts:
                    listed.append((table, draft))
                else:
                    notes += draft.notes
            tables += found
        except Fault as fault:
            if len(sheets) > 1:
                others = choices.spell("sheet", "NAME")
                fault = Fault(fault.cause, f"{fault.fix}; or read only some sheets with {others}")
            problems.append(fault.at(where, sheet.label if len(book.sheets) > 1 else ""))
    if problems:
        raise InputError(*problems)
    if not listed and not requirements:
        raise InputError(_nothing_found(book, sheets, choices))
    try:
        draft = join_parts(listed, choices) if listed else Draft("")
    except Fault as fault:
        raise InputError(fault.at(whole)) from None
    requirements = _linked(requirements, tables, choices, notes)
    path = book.file.path
    return draft._replace(
        name=path.stem,
        description=f"Imported from {path.name}.",
        requirements=tuple(requirements),
        notes=(*notes, *draft.notes),
    )


def _carried(listed: list[tuple[Table, Draft]], sheet: Sheet) -> float:
    """The mass of the sheet's earlier tables, which a grand total under the last one includes."""
    earlier = [draft for table, draft in listed[-50:] if table.sheet is sheet]
    return sum(sum_of(part, "mass") for draft in earlier for part in draft.parts)


def _chosen_sheets(book: Book, choices: Choices, notes: list[Note]) -> list[Sheet]:
    names = [sheet.name for sheet in book.sheets]
    folded = [name.casefold() for name in names]
    wanted = set()
    for name in choices.sheets:
        if (key := name.strip().casefold()) in folded:
            wanted.add(folded.index(key))
        elif key.isdecimal() and 0 < int(key[:9]) <= len(names):
            wanted.add(int(key) - 1)
        else:
            raise Fault(f"there is no sheet '{name}'", suggest(name, names))
    chosen = []
    for index, sheet in enumerate(book.sheets):
        if index in wanted or not (wanted or sheet.hidden):
            chosen.append(sheet)
        elif wanted:
            notes.append(Note("skipped", f"the sheet '{sheet.name}' was not asked for"))
        else:
            fix = "to read it, name it among others with " + choices.spell("sheet", sheet.name)
            fix += "; to leave it out, name only the others"
            notes.append(_left_out(sheet, "is hidden, so it is left out", fix))
    return chosen


def _with_real_columns(sheets: list[Sheet], choices: Choices) -> Choices:
    """Keep the reading of each column option that names a column, and refuse one that does not."""
    if not choices.columns:
        return choices
    rows = [row for sheet in sheets for row in sheet.rows[:500]]
    cells = {
        (i, " ".join(c.text.split()))
        for row in rows
        for i, c in row.cells.items()
        if not is_figure(c) and len(c.text) < 120
    }
    cells |= {
        (i, f"{upper.cells[j].text} {cell.text}")
        for upper, row in pairwise(rows[:50])
        for i, cell in list(row.cells.items())[:50]
        for j in upper.cells
        if i - 10 < j <= i
    }
    real = []
    for readings in choices.columns:
        found = [r for r in readings if any(is_chosen_by(r, i, [text]) for i, text in cells)]
        if not found:
            known = dict.fromkeys(
                c.text for row in rows[:10] for c in row.cells.values() if not is_figure(c)
            )
            raise Fault(
                f"no column is headed '{readings[0].column}'", suggest(readings[0].column, known)
            )
        real.append((found[0],))
    return choices._replace(columns=tuple(real))


def _rows_of_data(sheet: Sheet) -> Iterator[Row]:
    """Those with a name beside a figure, or a sentence with `shall`."""
    for row in sheet.rows[:2000]:
        cells = row.cells.values()
        if 0 < sum(map(is_figure, cells)) < len(cells) or (
            len(cells) > 1 and any(SHALL.search(cell.text) for cell in cells)
        ):
            yield row


def _left_out(sheet: Sheet, why: str, fix: str) -> Note:
    """A cover sheet's revision or date is no reason to refuse an include."""
    text = f"the sheet '{sheet.name}' {why}"
    if not (rows := list(_rows_of_data(sheet))):
        return Note("skipped", text, fix=fix if sheet.hidden else "")
    return Note("warning", text, fix=fix, leaves_out=not all(map(is_about_the_file, rows)))


def _without_table(sheet: Sheet, choices: Choices) -> Note:
    fix = f"if it has one, name its columns with {choices.spell('column', 'B=mass in g')}"
    other = f"; if not, choose sheets with {choices.spell('sheet', 'NAME')}"
    note = _left_out(sheet, "has no list of parts or requirements that was recognised", fix + other)
    if choices.sheets and note.kind == "warning":
        raise Fault(note.text, fix)
    return note


def _nothing_found(book: Book, sheets: list[Sheet], choices: Choices) -> Problem:
    cause = "no list of parts or requirements was found"
    if len(book.sheets) > 1:
        cause += " in " + ", ".join(repr(sheet.name) for sheet in sheets[:20])
    options = " ".join(choices.spell("column", text) for text in ("A=name", "B=mass in g"))
    fix = f"it needs a header such as Part, Mass (g) or ID, Requirement, and rows; or use {options}"
    rows = [row for sheet in sheets for row in sheet.rows[:20] if len(row.cells) > 1]
    for first, *rest in (row.cells.values() for row in rows):
        if read_heading(first.text).part in BUDGETS and rest[1:] and all(map(is_figure, rest)):
            fix = f"'{first.text}' heads a row; transpose the table, so that each part has a row"
            break
    return Problem(cause, fix, Location(book.file, rows[0].number if rows else 0))


def _described(table: Table, choices: Choices) -> list[Note]:
    lines = [f"{letters(c.index)} '{c.label}': {_meaning(table, c)}" for c in table.columns[:60]]
    text = "\n".join((f"a list of {table.kind} under this header", *lines))
    notes = [table.note("understood", table.header, text)]
    for column in table.columns:
        if column.role == SET_ASIDE:
            text = f"the figures under '{column.label}' count in no budget"
            fix = "if that is right, say so with " + choices.spell(
                "column", f"{column.label}=field"
            )
            note = table.note("understood", table.header, text, fix, column.index)
            notes.append(note._replace(leaves_out=True))
    return notes


def _meaning(table: Table, column: Column) -> str:
    if column.meaning in ("", "ignore"):
        return "left out" if column.meaning == "ignore" else "kept as a field"
    is_counted = column.meaning in BUDGETS and table.having("count")
    said = column.meaning + _ROLES.get(column.role, " of one unit" if is_counted else "")
    if column.unit:
        said += f" in {column.unit.symbol}"
    if column.scope:
        joint = (
            ", mode " if table.having("name") and table.having("name")[0].role != "mode" else " of "
        )
        said += {"margin": " on ", "method": ": "}.get(column.meaning, joint) + column.scope
    return said


def _linked(
    requirements: list[DraftRequirement], tables: list[Table], choices: Choices, notes: list[Note]
) -> list[DraftRequirement]:
    """Number the rows of a table without ids, and split each list of parents."""
    ids = {requirement.id for requirement in requirements}
    bare = [t for t in tables if t.kind == "requirements" and not t.having("id")]
    fix = "add one, or name it with " + choices.spell("column", "A=id")
    notes += (
        table.note("warning", table.header, f"{NO_IDS}, so its rows are numbered", fix)
        for table in bare
    )
    labels, names = tuple(f"{table.sheet.label}!" for table in bare), Names(ids, "~")
    made = []
    for number, requirement in enumerate(requirements, 1):
        if not requirement.id and requirement.place.startswith(labels):
            requirement = requirement._replace(id=names.fresh(f"REQ-{number:03}"))
        if not ids.issuperset(requirement.parents):
            requirement = requirement._replace(parents=split_parents(requirement.parents, ids))
        made.append(requirement)
    return made
