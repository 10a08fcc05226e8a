"""`satbudget sensitivity`."""

from typing import Annotated

import typer

from satbudget.cli import options, study_options

PANEL = "Study"


def command(
    mission: options.MissionPath,
    name: Annotated[
        str, typer.Argument(metavar="NAME-OR-ID", help="A value, or a requirement for its margin.")
    ],
    step: Annotated[
        str | None,
        typer.Option(metavar="PERCENT", help="Default: each input's uncertainty, or else 10 %."),
    ] = None,
    inputs: Annotated[
        list[str] | None,
        typer.Option(metavar="NAMES", help="Move only these; * stands for anything."),
    ] = None,
    top: Annotated[int, typer.Option(min=1, metavar="N", help="How many to print and draw.")] = 15,
    format_: study_options.Format = None,
    target: study_options.Target = None,
    plot: study_options.Plot = None,
    jobs: study_options.Jobs = None,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """Rank the inputs by how far each alone moves a value or a margin (a tornado chart)."""
    from satbudget.reports.studies.sensitivity import view
    from satbudget.studies.sensitivity import run_sensitivity

    result = options.evaluate(mission, settings, case, plugins)
    study_options.check_outputs(target, plot)
    found = run_sensitivity(
        result, name, step, study_options.names(inputs), study_options.cores(jobs)
    )
    study_options.present(view(found, top), format_, target, plot)
