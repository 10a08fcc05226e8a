"""What an import tells its user: what was understood, what was skipped, and the warnings."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from satbudget.errors import Problem, SourceFile
from satbudget.exchange.draft import Cited, Draft, Entry, Note, all_parts

_PARTICULAR = re.compile(r"'[^\n]*?'(?=[\s,:;]|$)|(?<![\w.])[A-Z]{0,3}\d[\w.,:]*|(?<=is )\w+_\d+")
_MOST_PLACES = 5


def notes_text(notes: Iterable[Note]) -> str:
    """Return the report: the comparison with the sheet's totals first, then the other notes."""
    notes = list(notes)
    lines = [note.text for note in notes if note.kind == "totals"]
    for kind, title in (("understood", "Understood"), ("skipped", "Skipped")):
        chosen = _in_order(note for note in notes if note.kind == kind)
        lines += [f"{title}:"] if chosen else []
        for note in chosen:
            text = f"{note.place}: {note.text}" if note.place else note.text
            lines.append(
                "  " + text.replace("\n", "\n    ") + (f" ({note.fix})" if note.fix else "")
            )
    return "\n".join(lines)


def said_once(notes: Iterable[Note]) -> list[Note]:
    """Keep the first of the notes that differ only in their names and figures, with their count."""
    alike: dict[tuple[str, ...], list[Note]] = {}
    for note in _in_order(notes):
        text, _, columns = note.text.partition("\n")
        key = note.kind, _PARTICULAR.sub("", text), columns, _PARTICULAR.sub("", note.fix)
        alike.setdefault(key, []).append(note)
    return [_with_count(first, rest) if rest else first for first, *rest in alike.values()]


def _with_count(first: Note, rest: list[Note]) -> Note:
    sheet = re.split(r"!| row ", first.place)[0]
    places = [note.place.removeprefix(sheet).lstrip("! ") for note in rest[:_MOST_PLACES]]
    listed = ", ".join(filter(None, places)) + (", ..." if len(rest) > _MOST_PLACES else "")
    text, newline, columns = first.text.partition("\n")
    count = f" ({len(rest) + 1:,} times{'; also ' + listed if any(places) else ''})"
    return first._replace(text=text + count + newline + columns)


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
    found |= {"analyses": len(draft.analyses), "stated figures": len(draft.stated)}
    single = {what: "analysis" if what == "analyses" else what[:-1] for what in found}
    phrases = [f"{n:,} {single[what] if n == 1 else what}" for what, n in found.items() if n]
    return ", ".join([*phrases, f"{tbd:,} TBD"] if tbd else phrases) or "nothing"


def note_records(notes: Iterable[Note]) -> list[dict[str, Any]]:
    return [note._asdict() for note in _in_order(notes) if note.kind != "totals"]


def totals_record(notes: Iterable[Note]) -> dict[str, str] | None:
    """Return the first line of the report and its first word: confirmed, differs or unchecked."""
    texts = (note.text for note in notes if note.kind == "totals")
    return next(({"status": text.partition(":")[0].lower(), "text": text} for text in texts), None)
