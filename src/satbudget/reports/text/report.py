"""What `report` prints: the verdict, what does not pass, and where the files are."""

from collections.abc import Sequence
from pathlib import Path

from satbudget.engine.matrix import findings
from satbudget.engine.result import Result
from satbudget.reports.text.check import check_line, heading, label, summary_line
from satbudget.text.layout import wrap

MOST_FINDINGS = 20


def written_text(result: Result, folder: Path, names: Sequence[str], width: int) -> str:
    found = findings(result.verdicts.values())
    lines = []
    for verdict in found[:MOST_FINDINGS]:
        check = verdict.deciding
        why = check_line(check) if check and check.holds is False else verdict.reason
        lines += wrap(why, width, f"{label(verdict.status)} {verdict.id}: ", "  ")
    if hidden := len(found[MOST_FINDINGS:]):
        lines.append(f"and {hidden} more, which the report lists")
    lines += wrap(f"{heading(result)}: {summary_line(result)}", width)
    lines.append(f"Wrote {folder / names[0]}")
    return "\n".join([*lines, *wrap(f"and beside it {', '.join(sorted(names[1:]))}", width, "  ")])
