"""Which files in a report's folder an earlier report wrote."""

import contextlib
from collections.abc import Mapping
from pathlib import Path

from satbudget.reports.bundle import LATEX, PAGE, TABLE, WORKBOOK

# The list of the files that only some reports have, such as those of a team's own templates.
RECORD = ".satbudget-files"

# Text in each built-in file, which tells it from someone's file of the same name.
_MARKS = {
    PAGE: b"satbudget",
    "compliance.md": b": compliance\n",
    TABLE: b",status,close_out,",
    LATEX: b"% The compliance matrix",
    WORKBOOK: b"PK",
}


def earlier_files(folder: Path) -> list[Path]:
    """Return the files that an earlier report wrote into the folder."""
    names = [name for name, mark in _MARKS.items() if mark in _read(folder / name)]
    names += _read(folder / RECORD).decode("utf-8", "replace").splitlines()
    return [folder / name for name in dict.fromkeys(names) if name and name == Path(name).name]


def record_of(folder: Path, files: Mapping[str, bytes]) -> dict[str, bytes]:
    """Return the record's name and new content, or nothing if the folder needs no record."""
    # A team's template may give a built-in file's name to text that lacks the mark.
    marked = {name for name, mark in _MARKS.items() if mark in files.get(name, b"")}
    listed = "".join(f"{name}\n" for name in sorted(files.keys() - marked))
    return {RECORD: listed.encode()} if listed or (folder / RECORD).exists() else {}


def _read(path: Path) -> bytes:
    with contextlib.suppress(OSError):
        if path.is_file():
            return path.read_bytes()
    return b""
