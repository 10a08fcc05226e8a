"""Finding a mission's files: the root, what it includes, packs and tables."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from satbudget.errors import InputError, Location, Problem, SourceFile, suggest
from satbudget.files import TABLE_FORMATS, file_format, read_text
from satbudget.language.schema import FORMAT
from satbudget.language.tree import MAX_DEPTH, Map, Seq, entries, parse_yaml

MAX_FILES = 10_000
PACKS = Path(__file__).parent.parent / "packs"
_YAML_KEY = re.compile(r"""^[ \t{"']*[a-z_]+["']?[ \t]*:(?:[\s\[{"]|$)""", re.MULTILINE)

# Takes a table's path, the include's options and location, and a list to add warnings to.
# Returns the table as the YAML tree of an equivalent mission file.
TableReader = Callable[[Path, Map, Location, list[Problem]], Map]


def root_file(path: Path) -> Path:
    """`path` itself, or the mission.yaml in it."""
    return path / "mission.yaml" if os.path.isdir(path) else path  # noqa: PTH112 (never raises)


def is_table(path: Path) -> bool:
    """Return whether a mission reads this file as a table, and not as YAML.

    A .txt file may hold either. It is YAML if any of its lines starts with a lower-case `key:`.
    """
    if path.suffix.lower() != ".txt":
        return file_format(path) in TABLE_FORMATS
    try:
        return not _YAML_KEY.search(read_text(path).text)
    except InputError:
        return False  # The YAML reader reports this, with the line that includes the file.


def read_documents(
    root: Path, read_table: TableReader, problems: list[Problem], warnings: list[Problem]
) -> list[Map]:
    """Return the YAML tree of the root and of each included file, once each and in order."""
    documents: dict[Any, Map] = {}
    failures: list[Problem] = []

    def visit(
        path: Path, options: Map | None, asked_at: Location | None, trail: list[Path]
    ) -> None:
        real = Path(os.path.realpath(path))
        if real in trail:
            loop = " -> ".join(p.name for p in [*trail[trail.index(real) :], real])
            raise InputError(Problem(f"the includes form a loop: {loop}", "remove one", asked_at))
        key = (real, repr(sorted(item for item in (options or {}).items() if item[0] != "file")))
        if key in documents:
            return
        if len(trail) >= MAX_DEPTH or len(documents) >= MAX_FILES:
            cause = f"includes pass the limit of {MAX_DEPTH} levels or {MAX_FILES:,} files"
            raise InputError(Problem(cause, "include fewer files", asked_at))
        if asked_at and is_table(path):
            options = options or Map(asked_at.file, asked_at.line)
            documents[key] = read_table(path, options, asked_at, warnings)
            return
        if options and len(options) > 1:
            raise InputError(Problem("only a table takes options", "name the file alone", asked_at))
        documents[key] = document = _read_document(path, asked_at, problems)
        warnings.extend(filter(None, [document.file.warning]))
        for entry, where in _included(document):
            try:
                form = entry if isinstance(entry, Map) else None
                visit(
                    _resolve(form.get("file") if form else entry, where),
                    form,
                    where,
                    [*trail, real],
                )
            except InputError as error:
                failures.extend(error.problems)

    visit(root, None, None, [])
    if failures:
        raise InputError(*failures, *problems)
    return list(documents.values())


def _included(document: Map) -> list[tuple[Any, Location]]:
    listed = document.get("include")
    if isinstance(listed, Seq):
        return [(entry, where) for _, entry, where in entries(listed)]
    return [] if listed is None else [(listed, document.at("include"))]


def _resolve(name: Any, where: Location) -> Path:
    if not isinstance(name, str) or "\0" in name:
        fix = "write a path, pack:NAME or {file: budget.xlsx, sheet: Mass}"
        raise InputError(Problem("an include names a file", fix, where))
    if name.startswith("pack:"):
        packs = {path.stem: path for path in sorted(PACKS.glob("[!_]*.yaml"))}
        if (pack := name.removeprefix("pack:")) not in packs:
            raise InputError(Problem(f"unknown pack '{pack}'", suggest(pack, packs), where))
        return packs[pack]
    return beside(where.file, name)


def beside(file: SourceFile, name: str) -> Path:
    """The path that `name` means in `file`. Backslashes work on every system."""
    folder = Path(os.path.realpath(file.path.parent)) if ".." in name else file.path.parent
    return Path(os.path.normpath(folder / name.replace("\\", "/")))


def _read_document(path: Path, asked_at: Location | None, problems: list[Problem]) -> Map:
    if is_table(path):
        fix = f"run 'satbudget import {path.name} -o mission.yaml', or include it in a mission"
        raise InputError(Problem(f"'{path}' is a table, not a mission file", fix))
    file = read_text(path, asked_at)
    if asked_at and path.parent.resolve() == PACKS.resolve():
        file.included_at = asked_at.file.included_at or asked_at
    document = parse_yaml(file, problems)
    if not isinstance(document, Map):
        cause = "the file is empty" if document is None else "this is not a mission file"
        fix = "start it with keys such as name:, parts: and requirements:"
        raise InputError(Problem(cause, fix, Location(file, 1)))
    if document.get("format", str(FORMAT)) != str(FORMAT):
        cause = f"format '{document['format']}' is not known to this release"
        fix = f"write 'format: {FORMAT}', or upgrade satbudget"
        raise InputError(Problem(cause, fix, document.at("format")))
    return document
