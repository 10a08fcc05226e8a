"""A sweep as a plot, with the region in which the design complies."""

import itertools
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from satbudget.reports.charts import plotting
from satbudget.reports.charts.plotting import (
    AMBER,
    BLUE,
    GREEN,
    PALE_BLUE,
    PALE_GREEN,
    PALE_RED,
    RED,
    SOFT,
    caption,
)
from satbudget.reports.studies.view import figure_text
from satbudget.studies.arrays.trials import FAIL, PASS
from satbudget.studies.subjects import Column
from satbudget.studies.sweep.grid import Axis, Sweep
from satbudget.studies.wording import scope

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_PANELS, _MOST_LINES, _MOST_STRIPS, _MOST_MARKS = 3, 8, 14, 80
_DASHES = ("-", "--", "-.", ":")


def draw(sweep: Sweep, figure: "Figure") -> None:
    numeric = [i for i, axis in enumerate(sweep.axes) if axis.unit and len(axis.labels) > 1]
    is_map = len(numeric) == 2 and min(sweep.shape[i] for i in numeric) > 3
    if is_map and np.prod([sweep.shape[i] for i in numeric]) == sweep.refused.size:
        _map(sweep, figure, *numeric)
    else:
        _curves(sweep, figure, max(numeric or range(len(sweep.axes)), key=lambda i: sweep.shape[i]))


class _Region(NamedTuple):
    points: Any
    inside: str
    outside: str
    ink: str = BLUE
    pale: str = PALE_BLUE


def _region(sweep: Sweep) -> _Region:
    """Green is for compliance alone. If known violations leave none, blue shows no new ones."""
    if not sweep.states:
        return _Region(~sweep.refused, "in range", "out of range")
    if sweep.compliant.any() or not sweep.no_worse.any():
        inside = scope(sweep.result, len(sweep.states))
        return _Region(sweep.compliant, inside, "a requirement fails", GREEN, PALE_GREEN)
    return _Region(sweep.no_worse, "no new failure (known ones remain)", "a new failure")


def _panels(sweep: Sweep) -> list[Column]:
    """What the user named, or else the margins of the requirements whose status changes."""
    if sweep.is_chosen:
        return sweep.shown[: 2 * _MOST_PANELS]
    margins = [sweep.margins[id_] for id_ in sweep.changing if id_ in sweep.margins]
    moving = [c for c in sweep.shown if len(np.unique(c.numbers[np.isfinite(c.numbers)])) > 1]
    return [*moving[:1], *margins, *moving[1:]][:_MOST_PANELS]


def _curves(sweep: Sweep, figure: "Figure", along: int) -> None:
    axis, others = sweep.axes[along], [a for i, a in enumerate(sweep.axes) if i != along]
    order = np.argsort(axis.labels) if axis.unit else np.arange(len(axis.labels))
    x = np.asarray(axis.labels)[order] if axis.unit else order

    def lines(numbers: Any) -> Any:
        return np.moveaxis(np.reshape(numbers, sweep.shape), along, -1).reshape(-1, x.size)[
            :, order
        ]

    region, panels = _region(sweep), _panels(sweep)
    good = lines(region.points)
    names = [", ".join(both) for both in itertools.product(*map(_named, others))]
    strips = {name: np.where(row, PASS, FAIL) for name, row in zip(names, good, strict=True)}
    title, ink = "all requirements judged, together", region.ink
    if len(names) == 1 and (changing := sweep.changing):
        strips = {id_: lines(sweep.states[id_])[0] for id_ in changing}
        title, ink = "statuses that change (green: pass; amber: open or waived)", GREEN
    hidden, strips = len(strips) - _MOST_STRIPS, dict(list(strips.items())[:_MOST_STRIPS])
    heights = [*[1.2] * len(panels), 0.2 * len(strips) + 0.15]
    figure.set_figheight(sum(heights) + 0.25 * len(panels) + 1.3)
    *tops, bottom = figure.subplots(
        len(heights), sharex=True, height_ratios=heights, squeeze=False
    )[:, 0]
    for axes, column in zip(tops, panels, strict=True):
        axes.set_title(caption(column.label, 80))
        if len(names) == 1 and axis.unit:
            spans = axes.get_xaxis_transform()
            axes.fill_between(x, 0, 1, where=good[0], transform=spans, color=region.pale, lw=0)
        # A cross on a requirement's own curve must not stand for another's failure.
        own = sweep.states.get(column.name) if column.is_margin else None
        marks = good if own is None else lines(own != FAIL)
        for index, y in enumerate(lines(column.numbers)[:_MOST_LINES]):
            style = _DASHES[index % 4] if axis.unit or len(names) > 1 else "none"
            colour = SOFT if len(names) == 1 else f"C{index}"
            axes.plot(x, y, ls=style, color=colour, lw=1.3, label=caption(names[index]))
            if x.size <= _MOST_MARKS:
                axes.plot(x[fine := marks[index]], y[fine], "o", color=region.ink, ms=3.5)
                axes.plot(x[~fine], y[~fine], "x", color=RED, ms=4.5)
        if column.is_margin:
            axes.axhline(0, color=SOFT, lw=0.8)
    _strips(bottom, x, strips, bool(axis.unit), ink)
    bottom.set_title(title + (f" (and {hidden} more)" if hidden > 0 else ""))
    _scale(bottom, "x", axis)
    _legend(figure, region, tops[0].get_legend_handles_labels()[0] if tops else [])


def _named(axis: Axis) -> list[str]:
    unit = axis.unit
    return [f"{axis.name} {figure_text(x, unit.text) if unit else x}" for x in axis.labels]


def _strips(axes: Any, x: Any, strips: dict[str, Any], joined: bool, ink: str) -> None:
    """A stretch is drawn as passing only between two points that both pass."""
    for row, states in enumerate(strips.values()):
        worse = np.minimum(states[1:], states[:-1])
        for colour, low, high in (
            (RED, FAIL, FAIL),
            (AMBER, FAIL + 1, PASS - 1),
            (ink, PASS, PASS),
        ):
            edges = np.flatnonzero(np.diff(np.r_[0, (worse >= low) & (worse <= high), 0]))
            if joined and edges.size:
                axes.hlines(
                    [row] * (edges.size // 2),
                    x[edges[::2]],
                    x[edges[1::2]],
                    colour,
                    lw=7,
                    alpha=0.3,
                )
            if x.size <= _MOST_MARKS:
                here = x[(states >= low) & (states <= high)]
                mark = {RED: "x", AMBER: "s", ink: "o"}[colour]
                axes.plot(here, [row] * here.size, mark, color=colour, ms=4)
    plotting.rows_axes(axes, list(strips))


def _scale(axes: Any, which: str, axis: Axis) -> None:
    axes.set(**{f"{which}label": caption(axis.label, 80)})
    if not axis.unit:
        labels = [caption(text, 22) for text in axis.labels]
        axes.set_xticks(range(len(labels)), labels, rotation=30 * (len(labels) > 6))
        axes.set_xlim(-0.5, len(labels) - 0.5)
        return
    sizes = np.sort(axis.labels)
    if sizes.size > 2 and sizes[0] > 0 and np.median(sizes) < sizes[-1] / 4:
        axes.set(**{f"{which}scale": "log"})
        scale = getattr(axes, f"{which}axis")
        scale.set_major_formatter(lambda size, _: figure_text(size))
        scale.set_minor_formatter(lambda size, _: "")


def _legend(figure: "Figure", region: _Region, more: list[Any]) -> None:
    from matplotlib.lines import Line2D

    both = ((region.pale, region.ink, "o", region.inside), (PALE_RED, RED, "x", region.outside))
    keys = [
        Line2D([], [], color=pale, lw=8, marker=mark, mfc=ink, mec=ink, ms=4, label=text)
        for pale, ink, mark, text in both
    ]
    figure.legend(handles=[*keys, *more], loc="outside lower center", ncols=3)


def _map(sweep: Sweep, figure: "Figure", across: int, up: int) -> None:
    from matplotlib.colors import ListedColormap
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    first, second = sweep.axes[across], sweep.axes[up]
    x, columns = np.unique(first.labels, return_index=True)
    y, rows = np.unique(second.labels, return_index=True)

    def grid(numbers: Any) -> Any:
        return np.reshape(numbers, (len(first.labels), -1))[np.ix_(columns, rows)].T

    region = _region(sweep)
    good = grid(region.points)
    figure.set_figheight(5.4)
    axes = figure.subplots()
    # A cell is coloured only if all four of its corners agree.
    cells = good[1:, 1:].astype(int) + good[1:, :-1] + good[:-1, 1:] + good[:-1, :-1]
    colours = ListedColormap([PALE_RED, *["white"] * 3, region.pale])
    axes.pcolormesh(x, y, cells, cmap=colours, vmin=0, vmax=4, rasterized=cells.size > 400)
    if good.size <= 900:
        xs, ys = np.meshgrid(x, y)
        axes.plot(xs[good], ys[good], "o", color=region.ink, ms=2.5, clip_on=False)
        axes.plot(xs[~good], ys[~good], "x", color=RED, ms=3, mew=0.7, clip_on=False)
    mixed = Patch(facecolor="white", edgecolor=SOFT, lw=0.5, label="the cell's corners differ")
    keys: list[Any] = []
    for column in [column for column in sweep.shown if not column.is_margin][:1]:
        heights = np.ma.masked_invalid(grid(column.numbers))
        if min(good.shape) > 1 and heights.count() and heights.min() < heights.max():
            axes.clabel(axes.contour(x, y, heights, 6, colors=SOFT, linewidths=0.6), fontsize=7)
            keys.append(Line2D([], [], color=SOFT, lw=0.6, label=caption(column.label)))
    for id_ in (id_ for id_ in sweep.changing if id_ in sweep.margins):
        heights = np.ma.masked_invalid(grid(sweep.margins[id_].numbers))
        crosses = heights.count() and heights.min() < 0 < heights.max()
        if min(good.shape) > 1 and crosses and len(keys) <= _MOST_LINES:
            colour, dash = f"C{len(keys)}", _DASHES[len(keys) % 4]
            axes.contour(x, y, heights, [0], colors=colour, linestyles=dash, linewidths=1.8)
            keys.append(Line2D([], [], color=colour, ls=dash, label=f"limit of {caption(id_, 30)}"))
    _scale(axes, "x", first)
    _scale(axes, "y", second)
    _legend(figure, region, [mixed] * bool(np.any(cells % 4)) + keys)
