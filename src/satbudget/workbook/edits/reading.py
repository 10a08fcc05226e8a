"""Reading a workbook that we exported: each input as it was then, and as it is now."""

import io
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from satbudget.errors import InputError
from satbudget.exchange.archives import open_archive, refusal
from satbudget.files import file_format
from satbudget.workbook.book import MARK
from satbudget.workbook.safeguards import FORMAT
from satbudget.workbook.sheets.check_rows import PINNED
from satbudget.workbook.sheets.inputs import COLUMNS, OVERRIDDEN
from satbudget.workbook.xlsx.grid import HEADER_ROW, letter
from satbudget.workbook.xlsx.writer import CREATED

_EXPORT_AGAIN = "export the workbook again with 'satbudget report', and repeat the edits"
_ODS_CONTENT = "content.xml"
_MAX_COLUMNS = 40
# Besides inputs, these hold numbers that are records and not formulas.
_WITH_RECORDS = {"Inputs", "Workings"}

Place = tuple[str, int, int]  # sheet, row from 1, column from 0


class InputCell(NamedTuple):
    """`written` is the text that the mission had at export, and `exported` the cell's content.

    `now` is None for an empty cell and `UNCOMPUTED` for a formula that was saved without a result.
    """

    name: str
    case: str
    unit: str
    written: str
    exported: Any
    now: Any
    cell: str
    was_overridden: bool


class Exported(NamedTuple):
    """`typed_over` lists the cell, the label and the content of each formula that was lost."""

    mission: str
    inputs: list[InputCell]
    typed_over: list[tuple[str, str, Any]]


UNCOMPUTED = object()


def is_our_workbook(path: Path) -> bool:
    """Whether `satbudget report` wrote this file, even if a spreadsheet has saved it since."""
    if file_format(path) not in ("excel", "ods"):
        return False
    archive = open_archive(path)
    listings = (name for name in ("xl/workbook.xml", _ODS_CONTENT) if name in archive.names)
    return any(f'name="{MARK}"'.encode() in archive.read(name) for name in listings)


def has_edits(path: Path) -> bool:
    """Whether an existing file may hold someone's work: it is not generated, or was saved since.

    A note or a new sheet is work too, so any save counts, whether or not an input changed.
    """
    try:
        properties = open_archive(path).read("docProps/core.xml")
        stamp = f"{CREATED:%Y-%m-%dT%H:%M:%SZ}</dcterms:modified>".encode()
        return not (stamp in properties and b"<cp:lastModifiedBy>satbudget<" in properties)
    except InputError:
        return True


class _Cells:
    def __init__(self, path: Path, data: bytes, results: bool) -> None:
        import openpyxl
        from openpyxl.utils.cell import coordinate_to_tuple

        self.rows: dict[str, list[tuple[Any, ...]]] = {}
        self.formulas: set[Place] = set()
        self.names: dict[str, Place] = {}
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # about features that it would not keep
                book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)
                for sheet in book.worksheets:
                    rows, before = self.rows.setdefault(sheet.title, []), None
                    for row, cells in enumerate(sheet.iter_rows(max_col=_MAX_COLUMNS), 1):
                        if cells is before:  # openpyxl repeats one row for a gap, however long
                            rows.append(())
                            continue
                        before = cells
                        rows.append(tuple(cell.value for cell in cells))
                        kinds = enumerate(cell.data_type for cell in cells)
                        self.formulas.update((sheet.title, row, c) for c, k in kinds if k == "f")
            for name, defined in book.defined_names.items():
                title, _, address = str(defined.attr_text).rpartition("!")
                if address.replace("$", "").isalnum() and "#" not in title[:1]:
                    row, column = coordinate_to_tuple(address.replace("$", ""))
                    self.names[name] = title.strip("'").replace("''", "'"), row, column - 1
        except Exception as error:  # openpyxl raises whatever the damage leads to
            raise refusal(path, f"the workbook is corrupt ({type(error).__name__})") from None

    def at(self, place: Place) -> Any:
        sheet, row, column = place
        rows = self.rows.get(sheet, [])
        return rows[row - 1][column] if row <= len(rows) and column < len(rows[row - 1]) else None


def _open_export(path: Path) -> tuple[_Cells, bytes]:
    """Return the cells and the bytes of a workbook, if it is an xlsx export in today's format."""
    archive = open_archive(path)
    if _ODS_CONTENT in archive.names:
        raise refusal(path, "edits are taken back only from xlsx", "save the workbook as xlsx")
    archive.guard_all_xml()
    cells = _Cells(path, archive.data, results=False)
    if MARK not in cells.names or cells.at(cells.names[MARK]) != FORMAT:
        raise refusal(path, "this release did not export the workbook", _EXPORT_AGAIN)
    return cells, archive.data


def read_exported(path: Path) -> Exported:
    cells, data = _open_export(path)
    inputs: list[InputCell] = []
    places: dict[Place, str] = {}
    typed_over, results = [], None
    for record in _records(path, cells):
        name, written, listed = str(record["Name"]), str(record["As written"] or ""), record["at"]
        place = cells.names.get(str(record["Excel name"] or name)) if record["Edit at"] else listed
        if place is None:
            raise _damaged(path, f"the cell of {name} was deleted")
        places[place] = name
        if place != listed and listed not in cells.formulas:
            typed_over.append((_address(listed), name, cells.at(listed)))
        if written.lstrip().startswith("=") and place in cells.formulas:
            continue
        now = cells.at(place)
        if place in cells.formulas:
            results = results or _Cells(path, data, results=True)
            now = UNCOMPUTED if (now := results.at(place)) is None else now
        if place != listed and not _has_label(cells, place, name):
            raise _damaged(
                path, f"rows were sorted or moved, so that {_address(place)} is not {name}"
            )
        case, unit = (str(record[title] or "") for title in ("Case", "Unit"))
        was_set = record["File"] == OVERRIDDEN
        exported = record["Exported"]
        inputs.append(InputCell(name, case, unit, written, exported, now, _address(place), was_set))
    typed_over += _typed_over(cells, places)
    return Exported(str(cells.at(("Summary", 1, 0)) or ""), inputs, typed_over)


def _has_label(cells: _Cells, place: Place, name: str) -> bool:
    """Return whether the row is still labelled as this input. Sorting leaves Excel names behind."""
    label = str(cells.at((place[0], place[1], 0)) or "").rpartition(": ")[2]
    return f".{label}." in f".{name}." or name.startswith("margins.system.")


def _records(path: Path, cells: _Cells) -> Iterator[dict[str, Any]]:
    """The rows of the sheet Inputs by column title, with the value's place as `at`."""
    rows = cells.rows.get("Inputs", [])
    titles = next((row for row in rows[:20] if "As written" in row), ())
    if missing := [column.title for column in COLUMNS if column.title not in titles]:
        raise _damaged(path, f"the sheet Inputs lacks its column {missing[0]}")
    first, numbers = rows.index(titles) + 1, set()
    for row, values in enumerate(rows[first:], first + 1):
        record = dict(zip(titles, values, strict=False))
        if record.get("Name") is not None and record.get("No.") is not None:
            if record["No."] in numbers:
                raise _damaged(path, f"the sheet Inputs lists {record['Name']} twice")
            numbers.add(record["No."])
            yield record | {"at": ("Inputs", row, titles.index("Value"))}


def _typed_over(cells: _Cells, places: dict[Place, str]) -> Iterator[tuple[str, str, Any]]:
    """Yield each constant number outside the input cells, where the export wrote a formula."""
    generated = {place[0] for place in cells.names.values()} - _WITH_RECORDS | {
        "Checks",
        "Compliance",
    }
    for sheet, rows in ((sheet, rows) for sheet, rows in cells.rows.items() if sheet in generated):
        for row, values in enumerate(rows[HEADER_ROW:], HEADER_ROW + 1):
            is_pinned = sheet == "Checks" and PINNED in values
            for column, value in enumerate(() if is_pinned else values):
                if isinstance(value, int | float) and (sheet, row, column) not in places:
                    yield _address((sheet, row, column)), str(values[0] or ""), value


def _address(place: Place) -> str:
    return f"{place[0]}!{letter(place[2])}{place[1]}"


def _damaged(path: Path, cause: str) -> InputError:
    return refusal(path, f"the workbook's layout was changed: {cause}", _EXPORT_AGAIN)
