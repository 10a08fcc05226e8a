"""What an importer understood of a file, whatever its format.

An importer gives names and ids as it found them. `normalising.normalise` makes a draft valid,
and `yaml_text.render` writes it as a mission file.
"""

from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import Any, Literal, NamedTuple, TypeAlias

from satbudget.errors import Location, Problem, SourceFile

_NOTHING: Mapping[str, Any] = MappingProxyType({})


class Cited(NamedTuple):
    """An input as a mission file spells it (`90 g`, `TBD`, `= a + b`), and where it was found."""

    text: str
    source: str = ""


# A map is by mode for power and duty, by budget for margin, and a group of values elsewhere.
Entry: TypeAlias = Cited | Mapping[str, "Entry"]
NoteKind: TypeAlias = Literal["understood", "skipped", "warning", "totals"]


class Listed(dict[str, Entry]):
    """A group that a mission file must spell as a list, such as the rules of `operations`."""


class DraftPart(NamedTuple):
    """A part. `attributes` holds inputs such as mass and count, and `fields` holds free text."""

    name: str
    attributes: Mapping[str, Entry] = _NOTHING
    parts: tuple["DraftPart", ...] = ()
    fields: Mapping[str, str] = _NOTHING
    description: str = ""
    source: str = ""
    propellant: bool = False
    line: int = 0


class DraftRequirement(NamedTuple):
    """A requirement. `details` holds schema keys such as title, rationale, source and retired.

    `${` in the text is escaped when it is written, unless `has_placeholders` is set.
    """

    id: str
    text: str
    parents: tuple[str, ...] = ()
    methods: tuple[str, ...] = ()
    checks: tuple[str, ...] = ()
    details: Mapping[str, str | tuple[str, ...]] = _NOTHING
    fields: Mapping[str, str] = _NOTHING
    has_placeholders: bool = False
    line: int = 0
    place: str = ""  # where it was found: its source, unless `details` has one
    top_level: bool = False  # it has no parent on purpose


class Note(NamedTuple):
    """One thing to tell the user. `place` is a sheet and cell, an object's id or the like.

    An `understood` note has a `fix` if it was a guess. `leaves_out` means that figures which may
    belong to a budget were not imported; the fix then names the option that decides it.
    The `totals` note says whether the imported sums reproduce the table's own totals.
    """

    kind: NoteKind
    text: str
    place: str = ""
    fix: str = ""
    line: int = 0
    leaves_out: bool = False

    def as_problem(self, file: SourceFile) -> Problem:
        """Return the note as a problem, without repeating the file and line in its text."""
        name = file.path.name
        place = "" if self.place == f"{name} row {self.line}" else self.place
        cause = f"{place.removeprefix(f'{name}!')}: {self.text}" if place else self.text
        return Problem(cause, self.fix, Location(file, self.line))


class Draft(NamedTuple):
    """An imported mission. Each map has the shape of the mission file's section of that name."""

    name: str
    description: str = ""
    modes: tuple[str, ...] = ()
    margins: Mapping[str, Entry] = _NOTHING
    budgets: Mapping[str, str] = _NOTHING
    values: Mapping[str, Entry] = _NOTHING
    parts: tuple[DraftPart, ...] = ()
    requirements: tuple[DraftRequirement, ...] = ()
    notes: tuple[Note, ...] = ()
    analyses: Mapping[str, Entry] = _NOTHING
    cases: Mapping[str, Entry] = _NOTHING
    keeps_names: bool = False  # the parts came from a mission file, and load as they are
    spacecraft: Mapping[str, Entry] = _NOTHING  # the sections orbit, stations, targets, operations
    stated: tuple[Mapping[str, str], ...] = ()
    allocations: Mapping[str, Entry] = _NOTHING
    never_together: tuple[tuple[str, ...], ...] = ()


def all_parts(parts: tuple[DraftPart, ...]) -> Iterator[DraftPart]:
    for part in parts:
        yield part
        if part.parts:
            yield from all_parts(part.parts)
