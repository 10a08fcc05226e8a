"""What an import tells its user: what was understood, what was skipped, and the warnings."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from satbudget.errors import Problem, SourceFile
from satbudget.exchange.draft import Cited, Draft, Entry, Note, all_parts


def notes_text(notes: Iterable[Note]) -> str:
    lines = []
    for kind, title in (("understood", "Understood"), ("skipped", "Skipped")):
        chosen = _in_order(note for note in notes if note.kind == kind)
        lines += [f"{title}:"] if chosen else []
        for note in chosen:
            text = f"{note.place}: {note.text}" if note.place else note.text
            lines.append(
                "  " + text.replace("\n", "\n    ") + (f" ({note.fix})" if note.fix else "")
            )
    return "\n".join(lines)


def _in_order(notes: Iterable[Note]) -> list[Note]:
    """Return the distinct notes, grouped by sheet and sorted by row."""
    sheets: dict[str, list[Note]] = {}
    for note in dict.fromkeys(notes):
        sheet = note.place.partition("!")[0].partition(" row ")[0] if note.line else ""
        sheets.setdefault(sheet, []).append(note)
    return [note for found in sheets.values() for note in sorted(found, key=lambda n: n.line)]


def warnings_of(notes: Iterable[Note], path: Path) -> list[Problem]:
    file = SourceFile(path)
    return [note.as_problem(file) for note in _in_order(n for n in notes if n.kind == "warning")]


def counts(draft: Draft) -> dict[str, int]:
    parts = list(all_parts(draft.parts))
    return {
        "parts": sum(not part.parts for part in parts),
        "requirements": len(draft.requirements),
        "values": len(draft.values),
        "modes": len(draft.modes),
        "tbd": sum(_count_tbd(entry) for part in parts for entry in part.attributes.values()),
    }


def _count_tbd(entry: Entry) -> int:
    return entry.text == "TBD" if isinstance(entry, Cited) else sum(map(_count_tbd, entry.values()))


def summary(draft: Draft) -> str:
    found = counts(draft)
    tbd = found.pop("tbd")
    phrases = [f"{n:,} {what[:-1] if n == 1 else what}" for what, n in found.items() if n]
    return ", ".join([*phrases, f"{tbd:,} TBD"] if tbd else phrases) or "nothing"


def note_records(notes: Iterable[Note]) -> list[dict[str, Any]]:
    return [note._asdict() for note in _in_order(notes)]
