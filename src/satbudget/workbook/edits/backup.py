"""Keeping a workbook that holds someone's work, before a new report takes its name."""

import itertools
from pathlib import Path

from satbudget.errors import Fault
from satbudget.workbook.edits.reading import has_edits


def keep_if_edited(path: Path) -> Path | None:
    """Move the workbook aside if it was saved since its export, and say where to."""
    if not path.is_file() or not has_edits(path):
        return None
    names = (path.with_suffix(f".edited-{number}.xlsx") for number in itertools.count(1))
    kept = next(name for name in names if not name.exists())
    try:
        return path.rename(kept)
    except OSError as error:
        raise Fault(
            f"cannot move '{path}': {error.strerror}", "close it in other programs"
        ) from None
