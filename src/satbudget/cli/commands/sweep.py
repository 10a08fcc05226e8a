"""`satbudget sweep`."""

from typing import Annotated

import typer

from satbudget.cli import options, study_options
from satbudget.errors import Fault

PANEL = "Study"


def command(
    mission: options.MissionPath,
    inputs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME=VALUES]...",
            help="A range LOW:HIGH[:COUNT or STEP][:log], or a list with commas.",
        ),
    ] = None,
    cases: Annotated[
        list[str] | None,
        typer.Option(metavar="NAMES", help="Put these cases beside the base design, or 'all'."),
    ] = None,
    show: study_options.Show = None,
    require: study_options.Require = None,
    format_: study_options.Format = None,
    target: study_options.Target = None,
    plot: study_options.Plot = None,
    jobs: study_options.Jobs = None,
    scheduler: study_options.Scheduler = None,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """Try every combination of some inputs' values, or named cases side by side.

    For example: satbudget sweep MISSION "altitude=300 km:600 km:7" "tx_power=1 W, 2 W"
    """
    from satbudget.reports.studies.sweep import view
    from satbudget.studies.sweep.grid import run_sweep
    from satbudget.studies.workers.cluster import connect

    swept = _parse(inputs or [])
    result = options.evaluate(mission, settings, case, plugins)
    study_options.check_outputs(target, plot)
    chosen, shown, ids = map(study_options.names, (cases, show, require))
    with connect(scheduler) as executor:
        found = run_sweep(result, swept, chosen, shown, ids, study_options.cores(jobs), executor)
    study_options.present(view(found), format_, target, plot)


def _parse(inputs: list[str]) -> dict[str, str]:
    swept: dict[str, str] = {}
    for text in inputs:
        name, _, values = (piece.strip() for piece in text.partition("="))
        if not (name and values):
            fix = 'write it in quotes, like "altitude=300 km:600 km" or "tx_power=1 W, 2 W"'
            raise Fault(f"cannot read '{text}' as an input and its values", fix)
        if name in swept:
            raise Fault(f"{name} is swept twice", "keep one")
        swept[name] = values
    return swept
