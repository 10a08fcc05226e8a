"""The arguments that the study commands share, and the output that they select."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from satbudget.cli import output, writing
from satbudget.text.escaping import inert_json

if TYPE_CHECKING:
    from satbudget.reports.studies.view import View


class StudyFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    MARKDOWN = "markdown"


_BY_SUFFIX = {".json": "json", ".csv": "csv", ".md": "markdown"}
_PLOTS = (".svg", ".png", ".pdf")
_SUFFIXES = ("", ".txt", *_BY_SUFFIX, *_PLOTS)


def _expect(path: Path | None) -> Path | None:
    if path and path.suffix.lower() in _SUFFIXES:
        writing.expect(path)
    return path


Format = Annotated[
    StudyFormat | None, typer.Option("--format", help="Default: text, or by the suffix of -o.")
]
Target = Annotated[
    Path | None,
    typer.Option(
        "-o",
        "--output",
        metavar="FILE",
        help="Write the format here; print text.",
        callback=_expect,
    ),
]
Plot = Annotated[
    Path | None,
    typer.Option("--plot", metavar="FILE", help="Draw it as .svg, .png or .pdf.", callback=_expect),
]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", "-j", min=1, metavar="N", help="Cores for slow models. Default: all."),
]
Scheduler = Annotated[
    str | None,
    typer.Option(
        metavar="ADDRESS",
        help="Run slow models on the workers of this Dask scheduler, such as tcp://HOST:8786.",
    ),
]
Show = Annotated[
    list[str] | None,
    typer.Option(metavar="NAMES", help="Values or requirement ids to follow. May be repeated."),
]
Require = Annotated[
    list[str] | None,
    typer.Option(metavar="IDS", help="Judge only these requirements. May be repeated."),
]


def names(given: list[str] | None) -> list[str]:
    """Collect the names from a repeated option whose values may be comma-separated."""
    return [name for text in given or () for name in map(str.strip, text.split(",")) if name]


def cores(jobs: int | None) -> int:
    from satbudget.studies.arrays import runner

    return jobs or runner.cores()


def check_outputs(target: Path | None, plot: Path | None) -> None:
    """Refuse a bad output path before the study runs, since that may take long."""
    from satbudget.errors import Fault
    from satbudget.reports.charts.plotting import require_plot_kind

    if plot:
        require_plot_kind(plot.suffix)
    if target and target.suffix.lower() not in _SUFFIXES:
        fix = "end its name in .csv, .json, .md or .txt, or for the plot in .svg, .png or .pdf"
        raise Fault(f"cannot write a study as '{target.suffix}'", fix)
    for path in filter(None, (target, plot)):
        writing.refuse_to_replace_source(path)


def present(
    view: "View", format_: StudyFormat | None, target: Path | None, plot: Path | None
) -> None:
    from satbudget.reports.studies.view import plot_content, render

    plots = [plot] if plot else []
    if target and target.suffix.lower() in _PLOTS:
        plots.append(target)
        target = None
    files: dict[Path, str | bytes] = {path: plot_content(view, path) for path in plots}
    chosen = format_ or _BY_SUFFIX.get(target.suffix.lower() if target else "", "text")
    if target:
        bom = "\ufeff" if chosen == "csv" else ""  # without it, Excel misreads µ and °
        text = render(view, chosen) + "\n"
        files[target] = text if text.isascii() else bom + text
    if files:
        writing.write_outputs(files)
    if target or chosen == "text":
        output.say(render(view, "text", output.width()))
    else:
        text = render(view, chosen)
        output.emit(inert_json(text) if chosen == "json" else text)
