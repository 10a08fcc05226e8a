"""What `report` prints: the main causes of failure, the verdict, and where the files are."""

from collections.abc import Sequence
from pathlib import Path

from satbudget.engine.causes import causes
from satbudget.engine.result import Result
from satbudget.reports.text.check import cause_lines, heading, summary_line
from satbudget.text.layout import wrap

# With two warnings of three lines each and a line about the rest, the whole fits into 30 lines.
MAX_LINES = 23
MAX_WARNINGS = 2
_LONGEST_CAUSE = 3


def written_text(result: Result, folder: Path, names: Sequence[str], width: int) -> str:
    end = wrap(f"{heading(result)}: {summary_line(result)}", width)
    end.append(f"Wrote {folder / names[0]}")
    end += wrap(f"and beside it {', '.join(sorted(names[1:]))}", width, "  ")
    found = causes(result.design, result.verdicts.values())
    lines: list[str] = []
    for shown, cause in enumerate(found):
        brief = cause_lines(cause, width)
        brief = brief if len(brief) <= _LONGEST_CAUSE else [*brief[: _LONGEST_CAUSE - 1], "  ..."]
        if len(lines) + len(brief) + len(end) >= MAX_LINES:
            left = len(found) - shown
            lines.append(f"and {left} more cause{'s' * (left > 1)}, which the report lists")
            break
        lines += brief
    return "\n".join([*lines, *end])
