"""Keeping a workbook that holds someone's work, before a new report takes its name."""

import itertools
from pathlib import Path

from satbudget.workbook.edits.reading import has_edits


def backup_name(path: Path) -> Path | None:
    """Return a free name to keep the workbook under, if it was saved since its export."""
    if not path.is_file() or not has_edits(path):
        return None
    names = (path.with_suffix(f".edited-{number}.xlsx") for number in itertools.count(1))
    return next(name for name in names if not name.exists())
