"""The arguments that the study commands share, and the output that they select."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from satbudget.cli import options, output

if TYPE_CHECKING:
    from satbudget.engine.result import Result
    from satbudget.reports.studies.view import View


class StudyFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    CSV = "csv"
    MARKDOWN = "markdown"


_BY_SUFFIX = {".json": "json", ".csv": "csv", ".md": "markdown"}
_PLOTS = (".svg", ".png", ".pdf")

Format = Annotated[
    StudyFormat | None, typer.Option("--format", help="Default: text, or by the suffix of -o.")
]
Target = Annotated[
    Path | None,
    typer.Option("-o", "--output", metavar="FILE", help="Write the format here; print text."),
]
Plot = Annotated[
    Path | None, typer.Option("--plot", metavar="FILE", help="Draw it as .svg, .png or .pdf.")
]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", "-j", min=1, metavar="N", help="Cores for slow models. Default: all."),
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


def check_outputs(target: Path | None, plot: Path | None, *results: "Result") -> None:
    """Refuse a bad output path before the study runs, since that may take long."""
    from satbudget.errors import Fault
    from satbudget.reports.charts.plotting import require_plot_kind

    if plot:
        require_plot_kind(plot.suffix)
    if target and target.suffix.lower() not in ("", ".txt", *_BY_SUFFIX, *_PLOTS):
        fix = "end its name in .csv, .json, .md or .txt, or for the plot in .svg, .png or .pdf"
        raise Fault(f"cannot write a study as '{target.suffix}'", fix)
    for path in filter(None, (target, plot)):
        options.refuse_to_overwrite_sources(path, results)


def present(
    view: "View", format_: StudyFormat | None, target: Path | None, plot: Path | None
) -> None:
    from satbudget.files import write_atomically
    from satbudget.reports.studies.view import render, write_plot

    if target and target.suffix.lower() in _PLOTS:
        write_plot(view, target)
        target = None
    if plot:
        write_plot(view, plot)
    chosen = format_ or _BY_SUFFIX.get(target.suffix.lower() if target else "", "text")
    if target:
        bom = "\ufeff" if chosen == "csv" else ""  # without it, Excel misreads µ and °
        text = render(view, chosen) + "\n"
        write_atomically(target, text if text.isascii() else bom + text)
    if target or chosen == "text":
        output.say(render(view, "text", output.width()))
    else:
        output.emit(render(view, chosen))
