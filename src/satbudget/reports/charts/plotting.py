"""A study's plot as a file: the same bytes each run, and users' text drawn as plain text."""

import io
import logging
import warnings
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from satbudget.errors import Fault, shorten
from satbudget.text.escaping import printable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

INK, SOFT, BLUE, AMBER = "#1c2530", "#5a6675", "#1f5488", "#d98a1f"
GREEN, RED, PALE_GREEN, PALE_RED = "#1c6b3c", "#b3261e", "#d5ecdc", "#f6dcd9"
PALE_BLUE = "#dbe7f3"
WIDTH_IN = 7.5

# By kind of file, the stamps that would change from run to run.
_UNDATED: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None, "Type": None, "Format": None},
    "png": {"Software": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}
_STYLE = {
    "svg.hashsalt": "satbudget",
    "svg.fonttype": "none",
    "text.parse_math": False,
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": SOFT,
    "axes.formatter.useoffset": False,
    "legend.frameon": False,
}


def require_plot_kind(suffix: str) -> str:
    if (kind := suffix.lower().removeprefix(".")) not in _UNDATED:
        raise Fault(f"cannot write a plot as '{suffix}'", "end its name in .svg, .png or .pdf")
    return kind


def picture(draw: Callable[["Figure"], None], kind: str, title: str = "") -> bytes:
    logging.getLogger("matplotlib").setLevel(logging.ERROR)  # such as "building the font cache"
    from matplotlib import style
    from matplotlib.figure import Figure

    stream = io.BytesIO()
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # a glyph that the font lacks
        figure = Figure((WIDTH_IN, 4), layout="constrained")
        draw(figure)
        if title:
            figure.suptitle(caption(title, 100), x=0.01, ha="left", weight="bold")
        figure.savefig(stream, format=kind, dpi=150, metadata=_UNDATED[kind])
    return stream.getvalue()


def caption(text: str, most: int = 48) -> str:
    return shorten(printable(" ".join(text.split())), most)


def rows_axes(axes: Any, labels: list[str]) -> None:
    """One labelled row for each, from the top down."""
    axes.set_yticks(range(len(labels)), [caption(label) for label in labels])
    axes.set_ylim(max(len(labels), 1) - 0.4, -0.6)
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)


def say_only(figure: "Figure", text: str) -> None:
    figure.set_figheight(1)
    figure.text(0.5, 0.4, text, ha="center", color=SOFT)
