"""A waterfall as SVG: one labelled bar a row, for a budget's build-up and for a link."""

from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup, escape

from satbudget.errors import shorten
from satbudget.reports.charts.axes import LETTER_PX, line, linear_axis, picture, text

WIDTH = 600
_ROW, _GAP = 20, 10
_LONGEST_LABEL = 34


class Bar(NamedTuple):
    """`style` is part, allowance, total, loss, over, or level for a mark at `end`.

    `name` is the value that a click traces. `limit` is marked on the row, and `apart` leaves a gap
    above it.
    """

    label: str
    start: float
    end: float
    text: str
    style: str = "part"
    name: str = ""
    limit: float | None = None
    apart: bool = False


def waterfall(title: str, unit: str, bars: Sequence[Bar]) -> Markup:
    limits = [bar.limit for bar in bars if bar.limit is not None]
    numbers = [*(end for bar in bars for end in (bar.start, bar.end)), *limits]
    labels = [shorten(bar.label, _LONGEST_LABEL) for bar in bars]
    left = 14 + (LETTER_PX + 0.4) * max(map(len, labels))
    right = WIDTH - min(16 + (LETTER_PX + 0.3) * max(len(bar.text) for bar in bars), 220)
    axis = linear_axis(min(numbers), max(numbers), 6, widen=False).between(left, right - 8)
    bottom = _ROW * len(bars) + _GAP * sum(bar.apart for bar in bars) + 4
    pieces = []
    for number, label in axis.ticks:
        x = axis.at(number)
        pieces += [line(x, 0, x, bottom, "grid"), text(x, bottom + 14, label, "mid soft")]
    pieces.append(text(WIDTH, bottom + 14, unit, "end soft"))
    y = _ROW / 2 + 2
    for bar, label, after in zip(bars, labels, [*bars[1:], None], strict=True):
        y += _GAP * bar.apart
        start, end = axis.at(bar.start), axis.at(bar.end)
        weight = "bold" if bar.style in ("total", "level", "over") else ""
        row = [text(0, y + 4, label, weight), text(WIDTH, y + 4, bar.text, f"end {weight}".strip())]
        row.append(line(0, y + _ROW / 2, WIDTH, y + _ROW / 2, "rule"))
        if after and not after.apart and bar.end in (after.start, after.end) and bar.limit is None:
            row.append(line(end, y, end, y + _ROW, "axis"))
        row.append(_mark(bar.style, start, end, y))
        if bar.limit is not None:
            at = axis.at(bar.limit)
            row.append(line(at, y - 9, at, y + 9, "stop"))
        traced = f' data-v="{escape(bar.name)}"' if bar.name else ""
        hint = f"<title>{escape(bar.label)}</title>" if label != bar.label else ""
        pieces.append(f"<g{traced}>{hint}{''.join(row)}</g>")
        y += _ROW
    return picture(title, WIDTH, bottom + 20, pieces)


def _mark(style: str, start: float, end: float, y: float) -> str:
    if style == "level":
        return f'<path class="bar total" d="M{end:.1f} {y - 5:.1f}l5 5l-5 5l-5-5z"/>'
    return (
        f'<rect class="bar {style}" x="{min(start, end):.1f}" y="{y - 6:.1f}"'
        f' width="{max(abs(end - start), 1):.1f}" height="12"/>'
    )
