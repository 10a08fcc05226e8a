"""The mark `(TBC)`, which says that a figure is still to be confirmed."""

import re

MARK = "(TBC)"

# TBR, "to be resolved", is the same thing in NASA's documents.
_WORD = r"(?:t\.?b\.?[cr]\.?|to be (?:confirmed|resolved))"
_MARKS = re.compile(rf"\(\s*{_WORD}\s*\)|\[\s*{_WORD}\s*\]|,?(?<!\S){_WORD}(?!\S)", re.IGNORECASE)
_IN_PROSE = re.compile(r"\bTB[CR]\b")


def split_tbc(text: str) -> tuple[str, bool]:
    """Return the text without its marks, wherever they stand, and whether it had any."""
    lower = text.lower()
    if not ("tb" in lower or "t.b" in lower or "to be " in lower):
        return text, False
    rest, count = _MARKS.subn(" ", text)
    return (" ".join(rest.split()).rstrip(",:;-– "), True) if count else (text, False)


def marked(text: str) -> str:
    """Return the text with a mark at its end, unless it has one."""
    return text if split_tbc(text)[1] else f"{text} {MARK}"


def says_tbc(prose: str) -> bool:
    """Return whether a sentence holds the word TBC or TBR."""
    return "TB" in prose and bool(_IN_PROSE.search(prose))
