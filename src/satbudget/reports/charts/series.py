"""A model's `Plot` as SVG. Lines differ by dash and points by shape, as well as by colour."""

import re
from typing import Any

import numpy as np
from markupsafe import Markup

from satbudget.modelling.ports import Plot
from satbudget.reports.charts.axes import (
    LETTER_PX,
    Axis,
    line,
    linear_axis,
    log_axis,
    picture,
    text,
)
from satbudget.units.algebra import number_in
from satbudget.units.formatting import format_number
from satbudget.units.kinds import NO_UNIT

WIDTH, HEIGHT = 420, 240
_TOP, _BOTTOM, _RIGHT = 10, HEIGHT - 38, WIDTH - 16
_STYLES = 8
_MOST_POINTS = 2000
# Each is drawn from its centre: a circle, a square, a triangle, a diamond.
_SHAPES = (
    "m-{r} 0a{r} {r} 0 1 0 {d} 0a{r} {r} 0 1 0-{d} 0",
    "m-{r}-{r}h{d}v{d}h-{d}z",
    "m0-{r}l{r} {d}h-{d}z",
    "m0-{r}l{r} {r}l-{r} {r}l-{r}-{r}z",
)


def series_chart(plot: Plot) -> Markup:
    x, x_unit = _numbers({"": plot.x})
    limits = {f"\0{name}": limit for name, limit in (plot.limits or {}).items()}
    found, y_unit = _numbers({**plot.lines, **limits})
    with np.errstate(all="ignore"):
        drawn = {name: np.log10(y) if plot.log_y else y for name, y in found.items()}
    xs = x[""]
    lines = {name: np.broadcast_to(drawn[name], xs.shape) for name in plot.lines}
    levels = {name: float(drawn[name][0]) for name in limits if np.isfinite(drawn[name][0])}
    ys = np.concatenate([[], *(y[np.isfinite(y) & np.isfinite(xs)] for y in lines.values())])
    if not ys.size:
        return picture(plot.title, WIDTH, 40, [text(WIDTH / 2, 24, "No points to show.", "mid")])

    low, high = min([ys.min(), *levels.values()]), max([ys.max(), *levels.values()])
    up = (log_axis if plot.log_y else linear_axis)(float(low), float(high)).between(_BOTTOM, _TOP)
    left = 26 + LETTER_PX * max(len(label) for _, label in up.ticks)
    finite = xs[np.isfinite(xs)]
    across = linear_axis(float(finite.min()), float(finite.max()), 7, widen=plot.scatter)
    across = across.between(left, _RIGHT)
    pieces = _frame(across, up, _label(plot.x_label, x_unit), _label(plot.y_label, y_unit))
    for index, y in enumerate(lines.values()):
        is_points = plot.scatter or xs.size == 1
        pieces.append(_series(across.at(xs), up.at(y), index, is_points))
    pieces += [line(left, up.at(y), _RIGHT, up.at(y), "limit") for y in levels.values()]
    keys = [(name, index) for index, name in enumerate(lines)]
    if len(keys) == 1 and keys[0][0].lower() == plot.y_label.lower():
        keys = []
    named = [(f"{n[1:]}: {format_number(found[n][0])} {y_unit}", None) for n in levels]
    legend, height = _legend([*keys, *named], left, plot.scatter)
    return picture(plot.title, WIDTH, height, pieces + legend)


def _numbers(amounts: dict[str, Any]) -> tuple[dict[str, Any], str]:
    """Arrays of floats, all in the unit of the first."""
    from satbudget.units.quantities import to_value

    values = {name: to_value(amount) for name, amount in amounts.items()}
    unit = next((value.unit for value in values.values()), None) or NO_UNIT
    numbers = {name: np.ravel(number_in(v, unit)).astype(float) for name, v in values.items()}
    # pint sorts the factors, and its m*N would read as millinewtons.
    spelled = re.sub(r"^m\*N\b", "N*m", unit.text).replace("*", "·")
    return numbers, re.sub(r"\^([23])(?![\d.])", lambda m: "²³"[int(m[1]) - 2], spelled)


def _label(name: str, unit: str) -> str:
    name = name[:1].upper() + name[1:] if len(name) > 1 else name
    return f"{name} ({unit})" if unit else name


def _frame(across: Axis, up: Axis, x_label: str, y_label: str) -> list[str]:
    pieces = []
    for number, label in up.ticks:
        y = up.at(number)
        pieces += [line(across.start, y, _RIGHT, y, "grid")]
        pieces += [text(across.start - 6, y + 4, label, "end soft")]
    for number, label in across.ticks:
        x = across.at(number)
        pieces += [line(x, _TOP, x, _BOTTOM, "grid"), text(x, _BOTTOM + 15, label, "mid soft")]
    turned = text(-(_TOP + _BOTTOM) / 2, 11, y_label, "mid")
    return [
        *pieces,
        line(across.start, _BOTTOM, _RIGHT, _BOTTOM, "axis"),
        text((across.start + _RIGHT) / 2, HEIGHT - 6, x_label, "mid"),
        f'<g transform="rotate(-90)">{turned}</g>',
    ]


def _series(x: Any, y: Any, index: int, is_points: bool) -> str:
    """A line breaks where a number is not finite."""
    valid = np.isfinite(x) & np.isfinite(y)
    kept = _thinned(y, valid) if not is_points else np.flatnonzero(valid)
    places = [f"{a:.1f} {b:.1f}" for a, b in zip(x[kept].tolist(), y[kept].tolist(), strict=True)]
    if is_points:
        shape = _shape(index, 3 if len(places) < 40 else 1.5)
        path = "".join(f"M{place}{shape}" for place in dict.fromkeys(places))
        return f'<path class="points s{index % _STYLES}" d="{path}"/>'
    gaps = np.diff(np.cumsum(~valid)[kept], prepend=-1)
    path = "".join(f"{'M' if gap else 'L'}{p}" for gap, p in zip(gaps, places, strict=True))
    return f'<path class="line s{index % _STYLES}" d="{path}"/>'


def _thinned(y: Any, valid: Any) -> Any:
    """The indices to draw. Of a long line, the ends and each stretch's extremes, so peaks stay."""
    indices = np.flatnonzero(valid)
    if indices.size <= _MOST_POINTS:
        return indices
    stretches = np.array_split(indices, _MOST_POINTS // 2)
    extremes = [s[pick(y[s])] for s in stretches for pick in (np.argmin, np.argmax)]
    return np.unique([indices[0], *extremes, indices[-1]])


def _shape(index: int, radius: float) -> str:
    return _SHAPES[index % len(_SHAPES)].format(r=radius, d=f"{2 * radius:g}")


def _legend(
    keys: list[tuple[str, int | None]], left: float, is_points: bool
) -> tuple[list[str], float]:
    """Below the frame, where it hides no data. A key is a name and its series; a limit has none."""
    pieces, x, y = [], left, HEIGHT + 10
    for name, index in keys:
        width = 42 + LETTER_PX * len(name)
        if x > left and x + width > WIDTH + 10:
            x, y = left, y + 16
        if index is None:
            pieces.append(line(x, y, x + 24, y, "limit"))
        elif is_points:
            path = f"M{x + 18:.1f} {y}{_shape(index, 3)}"
            pieces.append(f'<path class="points s{index % _STYLES}" d="{path}"/>')
        else:
            pieces.append(line(x, y, x + 24, y, f"line s{index % _STYLES}"))
        pieces.append(text(x + 29, y + 4, name))
        x += width
    return pieces, y + 10 if keys else HEIGHT
