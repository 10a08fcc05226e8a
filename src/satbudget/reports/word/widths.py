"""The widths of a table's columns, in twentieths of a point.

Word and LibreOffice fit a table to its text differently, and slowly if it is long. So the widths
are fixed here, from an estimate that is generous enough for a wide font.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from satbudget.reports.word.blocks import Span, Table, lines_of, text_of

INDENT = 170
_PADDING = 170
# In ems. A longer word may be broken, and a longer line gains no more room than this one.
_LONGEST_WORD, _LONGEST_LINE = 13.0, 34.0
_BOLD = 1.13
_NARROW, _WIDE = re.compile(r"[ .,:;!|'()\[\]/ijlftrI-]"), re.compile(r"[mwMW%<>=+\u2e80-\uffff]")


def column_widths(table: Table, page_width: int, points: float) -> list[int]:
    """Return widths that fill the page and, where there is room, break no word or number."""
    least, wished = [], []
    for index, title in enumerate(table.columns):
        texts = _texts(table, index, points)
        line = max((_ems(text) * scale + indent for text, scale, indent in texts), default=0.0)
        word = max(
            (_longest_word(text) * scale + indent for text, scale, indent in texts), default=0
        )
        if index in table.numeric:
            word = max(word, min(line, 6.5))
        word = max(min(word, _LONGEST_WORD), _BOLD * _longest_word(title))
        line = max(word, min(line, _LONGEST_LINE), min(_BOLD * _ems(title), 9))
        least.append(20 * points * word + _PADDING)
        wished.append(20 * points * line + _PADDING)
    return [int(width) for width in _share(least, wished, page_width)]


def _texts(table: Table, index: int, points: float) -> set[tuple[str, float, float]]:
    """Return each distinct line of a column, with its widening by bold type and its indent."""
    return {
        (
            text_of(line)[:200],
            _BOLD if row.style != "line" or (type(line) is Span and line.style == "strong") else 1,
            0 if index else row.depth * INDENT / (20 * points),
        )
        for row in table.rows
        for line in lines_of(row.cells[index])
    }


def _share(least: Sequence[float], wished: Sequence[float], total: int) -> Iterable[float]:
    if sum(wished) <= total:
        return (width * total / sum(wished) for width in wished)
    if sum(least) >= total:
        return (width * total / sum(least) for width in least)
    share = (total - sum(least)) / (sum(wished) - sum(least))
    return (low + share * (high - low) for low, high in zip(least, wished, strict=True))


def _longest_word(text: str) -> float:
    return max(map(_ems, sorted(text.split(" "), key=len)[-2:]))


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    capitals = sum(map(str.isupper, text))
    narrow, wide = len(_NARROW.findall(text)), len(_WIDE.findall(text))
    return 0.635 * len(text) + 0.06 * capitals - 0.26 * narrow + 0.32 * wide
