"""The parts of a recipe that the user gives, on the command line or in an include."""

import os
import re
import shlex
from collections.abc import Iterable
from typing import Any, NamedTuple

from satbudget.errors import Fault, InputError, Location, Problem, shorten, suggest
from satbudget.exchange.tables.formats.grid import Area, Row, Sheet, column_of
from satbudget.exchange.tables.recipe import BUDGETS, COUNTS, FIGURES, ROW_KINDS
from satbudget.exchange.tables.recipe.spellings import Spelt, read_unit
from satbudget.language.tree import Map
from satbudget.units.parsing import is_unit

PART_MEANINGS = (
    *("name", "group", "level", *COUNTS, *FIGURES, "maturity", "mode", "unit", "description"),
    "attribute",
)
REQUIREMENT_MEANINGS = (
    *("id", "text", "title", "parent", "method", "check", "rationale", "owner", "level"),
    *("priority", "subsystem", "source", "notes", "tags", "stage", "retired"),
)
WITH_ROLES = (
    *(f"{role}_{budget}" for role in ("total", "grown", "extra") for budget in BUDGETS[:3]),
    *("average_power", "idle_power", "idle_current", "extra_current"),
)
MEANINGS = (*PART_MEANINGS, *WITH_ROLES, *REQUIREMENT_MEANINGS, "field", "ignore")
OPTIONS = ("sheet", "range", "header-rows", "column", "row", "skip", "decimal", "transpose")
LAST = 10**7  # beyond any row or column

_MEANING = re.compile(r"([A-Za-z_]+)(?:\.(\w+))?(?:(?:\s+in\s+|\s*[:(\[]\s*|\s+)(\S+?)[)\]]?)?")
_RANGE = re.compile(r"(?i)([A-Z]{1,3})(\d{0,7}):([A-Z]{1,3})(\d{0,7})")
_ROWS = re.compile(r"(\d{1,7})(?:[-:](\d{1,7}))?")
_MARKS = {"comma": ",", ",": ",", "point": ".", ".": ".", "dot": "."}
_SYNONYMS = {"qty": "count", "quantity": "count", "part": "name", "requirement": "text"}
_KEYS = ("file", *(option.replace("-", "_") for option in OPTIONS))

Option = tuple[str, str]  # such as ("range", "A1:C9")


class Chosen(NamedTuple):
    """What the user says of the column with this heading, letter or header cell."""

    column: str
    meaning: str  # empty if only the unit is given
    role: str = ""
    scope: str = ""
    unit: Spelt | None = None
    is_exact: bool = False  # it is not meant for a heading that adds a unit to these words


class Place(NamedTuple):
    """Cells of a sheet, or of any sheet. With a `name`, the rows that have a cell of that text."""

    sheet: str
    area: Area = Area(1, 0, LAST, LAST)
    name: str = ""

    def is_on(self, sheet: Sheet) -> bool:
        return self.sheet.casefold() in ("", sheet.name.casefold(), sheet.label.casefold())

    def holds(self, row: Row) -> bool:
        top, left, bottom, right = self.area
        if self.name:
            return any(cell.text.casefold() == self.name.casefold() for cell in row.cells.values())
        return top <= row.number <= bottom and any(left <= index <= right for index in row.cells)


class Choices(NamedTuple):
    """Each of `columns` lists the ways in which one `A=B` can be read, the likelier first."""

    sheets: tuple[str, ...] = ()
    columns: tuple[tuple[Chosen, ...], ...] = ()
    decimal: str = ""
    included: bool = False
    ranges: tuple[Place, ...] = ()
    header_rows: tuple[int, ...] = ()
    rows: tuple[tuple[Place, str], ...] = ()  # each with one of ROW_KINDS; the last one wins
    transpose: bool = False

    def spell(self, *options: Option) -> str:
        """Return the options as the user would type them."""
        if not self.included:
            return " ".join(map(quoted, as_arguments(options)))
        lists: dict[str, list[str]] = {}
        for key, value in options:
            text = value.replace("\\", "\\\\").replace('"', '\\"') or "true"
            lists.setdefault(key, []).append(text if text.isalpha() else f'"{text}"')
        spelt = ((k, f"[{', '.join(v)}]" if v[1:] else v[0]) for k, v in lists.items())
        return ", ".join(f"{key.replace('-', '_')}: {v}" for key, v in spelt) + " in the include"

    def plus(self, options: Iterable[Option]) -> "Choices":
        """Return these choices with further options, or raise a Fault for one that is misspelt."""
        made = self
        for key, value in options:
            made = made._replace(**_changes(made, key, value))
        return made


def as_arguments(options: Iterable[Option]) -> list[str]:
    return [word for key, value in options for word in (f"--{key}", value) if word]


def quoted(argument: str) -> str:
    """Quote an argument for a shell: in double quotes, unless the shell would expand it."""
    if re.fullmatch(r"[\w./:-]*", argument):
        return argument
    if re.search(r'[$!`"\\]', argument) and os.name != "nt":
        return shlex.quote(argument)
    return '"' + argument.replace('"', '\\"') + '"'


def _changes(choices: Choices, key: str, value: str) -> dict[str, Any]:
    if key == "sheet":
        return {"sheets": tuple(dict.fromkeys((*choices.sheets, value)))}
    if key == "column":
        return {"columns": (*choices.columns, _readings(value))}
    if key == "transpose":
        return {"transpose": value.lower() not in ("false", "no")}
    if key == "range":
        (place, *more) = _places(value)
        if place.name or more or not _RANGE.search(value.replace("$", "")):
            raise Fault(f"'{shorten(value)}' is no range", "write it like A4:F20 or Mass!A4:F20")
        return {"ranges": tuple(dict.fromkeys((*choices.ranges, place)))}
    if key == "header-rows":
        if not re.fullmatch(r"\d", value):
            raise Fault(f"'{shorten(value)}' is no number of header rows", "write 0 to 9")
        return {"header_rows": (*choices.header_rows, int(value))}
    if key == "decimal":
        if value.lower() not in _MARKS:
            raise Fault(f"'{shorten(value)}' is no decimal mark", "write comma or point")
        return {"decimal": _MARKS[value.lower()]}
    rows, _, kind = f"{value}=skip".rpartition("=") if key == "skip" else value.rpartition("=")
    if kind.strip() not in ROW_KINDS or not rows.strip():
        fix = f"write ROWS=KIND, as in 7-9=part; the kinds are {', '.join(ROW_KINDS)}"
        raise Fault(f"cannot read the {key} option '{shorten(value)}'", fix)
    return {"rows": (*choices.rows, *((place, kind.strip()) for place in _places(rows)))}


def split_sheet(text: str) -> tuple[str, str]:
    """Split `'Mass list'!C4` into the sheet's name and the rest."""
    sheet, _, rest = text.strip().rpartition("!")
    is_quoted = len(sheet) > 2 and sheet[0] == sheet[-1] == "'"
    return (sheet[1:-1] if is_quoted else sheet, rest) if rest else ("", text.strip())


def _places(text: str) -> list[Place]:
    """Read `Mass!A4:F20`, `A4:F`, `7,9-12` or the name of a row."""
    sheet, rest = split_sheet(text)
    areas = []
    for piece in rest.replace("$", "").replace(" ", "").split(","):
        if match := _RANGE.fullmatch(piece):
            left, right = sorted((column_of(match[1]), column_of(match[3])))
            top, bottom = sorted((int(match[2] or 1), int(match[4] or LAST)))
        elif match := _ROWS.fullmatch(piece):
            left, right = 0, LAST
            top, bottom = sorted((int(match[1]), int(match[2] or match[1])))
        else:
            return [Place(sheet, name=rest)]
        areas.append(Area(top, left, bottom, right))
    return [Place(sheet, area) for area in areas]


def _readings(typed: str) -> tuple[Chosen, ...]:
    heading, _, meaning = typed.rpartition("=")
    other_meaning, _, other_heading = typed.partition("=")
    found = (_chosen(heading.strip(), meaning), _chosen(other_heading.strip(), other_meaning))
    if not any(found):
        fix = 'write HEADING=MEANING, as in "Weight=mass in g"'
        word, known = re.split(r"[^\w]", meaning.strip())[0], dict.fromkeys(MEANINGS)
        if heading.strip() and word not in known:
            fix = suggest(word, known, f"{fix}; the meanings are {', '.join(known)}")
        raise Fault(f"cannot read the column option '{shorten(typed)}'", fix)
    return tuple(filter(None, found))


def _chosen(heading: str, text: str) -> Chosen | None:
    if not (match := _MEANING.fullmatch(text.strip())) or not heading:
        return None
    word, scope, typed = _SYNONYMS.get(match[1].lower(), match[1].lower()), match[2], match[3]
    unit = _unit(word, typed or "")
    if word == "in":
        return unit and Chosen(heading, "", unit=unit)
    if word == "attribute":
        unit = Spelt(typed, word) if typed else None
        is_free = scope and scope.isidentifier() and scope not in (*PART_MEANINGS, "parts")
        return Chosen(heading, word, "", scope, unit) if is_free and is_unit(typed or "g") else None
    role, _, meaning = word.rpartition("_")
    fits = {"duty": ("share",), "margin": ("share", *BUDGETS)}.get(meaning, (meaning,))
    if word not in MEANINGS or (typed and not (unit and unit.measures in fits)):
        return None
    return Chosen(heading, meaning, role, scope or "", unit)


def _unit(meaning: str, typed: str) -> Spelt | None:
    """Return a column's unit. A duty in `1/95` is a time on, out of a period of 95."""
    if meaning == "duty" and re.fullmatch(r"1/[1-9]\d{0,8}(\.\d+)?", typed):
        return Spelt(typed, "share")
    return read_unit(typed)


def included_choices(options: Map, asked_at: Location) -> Choices:
    """Read `{file: budget.xlsx, sheet: Mass, range: "A4:F", column: {Weight: mass in g}}`."""
    for key in (key for key in options if key not in _KEYS):
        cause = f"unknown option '{key}' of a table"
        raise InputError(Problem(cause, suggest(key, _KEYS), options.at(key)))
    found = []
    try:
        for key, given in options.items():
            if isinstance(given, dict) and key in ("column", "row"):
                given = [f"{place}={meaning}" for place, meaning in given.items()]
            listed = given if isinstance(given, list) else [given]
            if not all(isinstance(item, str) for item in listed):
                raise Fault(
                    f"'{key}' must be a word or a list of words", "fill it in, or remove it"
                )
            found += [(key.replace("_", "-"), item) for item in listed if key != "file"]
        return Choices(included=True).plus(found)
    except Fault as fault:
        raise InputError(fault.at(asked_at)) from None
