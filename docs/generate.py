"""Rewrite the committed files that are made from others: python docs/generate.py

With the argument `models` it writes only the pages of the models, which is quick.
"""

import re
import sys
from collections import Counter
from pathlib import Path

from satbudget.api import find_missions, load
from satbudget.engine.audit import GRADES
from satbudget.exchange import exports
from satbudget.files import write_atomically
from satbudget.reports.markdown import render_markdown
from satbudget.reports.text.models import manual_pages
from satbudget.subsystems.discovery import built_in_models

ROOT = Path(__file__).parent.parent
STATUSES = ("pass", "open", "fail")


def table(results):
    """The counts in validation.md. `results` maps a mission's folder name to its result."""
    columns = (*STATUSES, *GRADES.values())
    rows = [("Mission", *columns), ("---", *["---:"] * len(columns))]
    for name, result in results.items():
        counts = Counter(verdict.status for verdict in result.verdicts.values())
        counts.update(GRADES[finding.grade] for finding in result.audit)
        rows.append((f"`{name}`", *(str(counts[column]) for column in columns)))
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


def write_model_pages():
    for name, page in manual_pages(built_in_models()).items():
        write_atomically(ROOT / "docs" / name, page)


def write_mission_files():
    results = {path.name: load(path).evaluate() for path in find_missions(ROOT)}
    for name, result in results.items():
        write_atomically(ROOT / "reports" / name / "compliance.md", render_markdown(result))
        write_atomically(ROOT / "sysml" / f"{name}.sysml", exports.render(result, "sysml"))
    validation = ROOT / "docs/validation.md"
    page = validation.read_text(encoding="utf-8")
    write_atomically(
        validation, re.sub(r"(?m)^\| Mission \| pass .*\n(\|.*\n)*", table(results), page)
    )


if __name__ == "__main__":
    write_model_pages()
    if sys.argv[1:] != ["models"]:
        write_mission_files()
