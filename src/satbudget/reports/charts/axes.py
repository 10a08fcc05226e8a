"""An axis with round ticks, and the few pieces of SVG that all charts share."""

import math
from typing import Any, NamedTuple

from markupsafe import Markup, escape

from satbudget.units.formatting import format_number

# The mean width of a letter at the charts' font size, since no font can be measured here.
LETTER_PX = 6.2


class Axis(NamedTuple):
    """From `low` to `high` in the data's unit, drawn from pixel `start` to pixel `end`."""

    low: float
    high: float
    ticks: list[tuple[float, str]]
    start: float = 0.0
    end: float = 1.0

    def at(self, number: Any) -> Any:
        return self.start + (number - self.low) / (self.high - self.low) * (self.end - self.start)

    def between(self, start: float, end: float) -> "Axis":
        return self._replace(start=start, end=end)


def linear_axis(low: float, high: float, most_ticks: int = 6, *, widen: bool = True) -> Axis:
    """Ticks at 1, 2 or 5 times a power of ten. With `widen`, the axis ends on ticks."""
    if high - low <= 1e-9 * max(abs(low), abs(high)):
        room = abs(low) / 10 or 1.0
        low, high = (low - room if low else 0.0), high + room
    rough = (high - low) / most_ticks
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(m * power for m in (1, 2, 5, 10) if m * power >= rough * (1 - 1e-9))
    if widen:
        low, high = math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step
    steps = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return Axis(low, high, [(n * step, _tick_text(n * step)) for n in steps])


def log_axis(low: float, high: float) -> Axis:
    """For data that are already base-ten logarithms. It spans whole decades."""
    first = math.floor(low + 1e-9)
    last = max(math.ceil(high - 1e-9), first + 1)
    stride = math.ceil((last - first) / 7)
    multiples = (1, 2, 5) if last - first <= 2 else (1,)
    ticks = [
        (power + math.log10(m), _tick_text(m * 10.0**power))
        for power in range(first, min(last, 308) + 1, stride)
        for m in multiples
    ]
    return Axis(first, last, [tick for tick in ticks if tick[0] <= last])


def _tick_text(number: float) -> str:
    if abs(number) >= 1e7 or 0 < abs(number) < 0.99e-4:
        mantissa, exponent = f"{number:.10e}".split("e")
        return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"
    return format_number(number, 11)


def text(x: float, y: float, content: str, style: str = "") -> str:
    styled = f' class="{style}"' if style else ""
    return f'<text x="{x:.1f}" y="{y:.1f}"{styled}>{escape(content)}</text>'


def line(x1: float, y1: float, x2: float, y2: float, style: str) -> str:
    return f'<path class="{style}" d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}"/>'


def picture(title: str, width: float, height: float, pieces: list[str]) -> Markup:
    """The pieces are styled by the page's own style sheet."""
    return Markup(
        f'<svg class="chart" viewBox="0 0 {width:.0f} {height:.0f}" role="img"'
        f' aria-label="{escape(title)}">{"".join(pieces)}</svg>'
    )
