"""Plain-text layout: aligned columns and wrapped paragraphs."""

import re
import textwrap
from collections.abc import Container, Sequence


def one_line(text: str) -> str:
    return " ".join(text.split())


def columns(rows: Sequence[Sequence[str]], right: Container[int] = ()) -> list[str]:
    """Align rows in columns. The last cell of a short row overflows without widening its column."""
    count = max(map(len, rows), default=0)
    widths = [
        max((len(row[i]) for row in rows if i < len(row) - (len(row) < count)), default=0)
        for i in range(count)
    ]
    layout = [f"{{:{'>' if i in right else '<'}{width or ''}}}" for i, width in enumerate(widths)]
    formats = ["  ".join([*layout[:n], "{}"]) for n in range(count - 1)] + ["  ".join(layout)]
    return [formats[len(row) - 1].format(*row).rstrip() for row in rows]


def wrap(text: str, width: int, first: str = "", rest: str | None = None) -> list[str]:
    """Wrap text. `first` starts the first line, and `rest` (as many spaces by default) the rest."""
    text = one_line(text)
    if len(first) + len(text) <= width:
        return [(first + text).rstrip()]
    lines = textwrap.wrap(
        re.sub(r"(?<=\d) (?=%|[^\W\d]{1,4}\b)", "\0", text),  # a unit stays with its number
        max(width, len(first) + 30),
        initial_indent=first,
        subsequent_indent=" " * len(first) if rest is None else rest,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [line.replace("\0", " ") for line in lines]
