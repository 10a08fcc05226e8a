"""`satbudget headroom`."""

from typing import Annotated

import typer

from satbudget.cli import options, study_options

PANEL = "Study"


def command(
    mission: options.MissionPath,
    names: Annotated[
        list[str], typer.Argument(metavar="NAME...", help="Inputs, each moved alone.")
    ],
    within: Annotated[
        str | None, typer.Option(metavar="LOW:HIGH", help="Search no further than this.")
    ] = None,
    require: study_options.Require = None,
    format_: study_options.Format = None,
    target: study_options.Target = None,
    plot: study_options.Plot = None,
    jobs: study_options.Jobs = None,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """How far an input can move before a requirement fails, and the value that mends one."""
    from satbudget.reports.studies.headroom import view
    from satbudget.studies.headroom.limits import run_headroom

    result = options.evaluate(mission, settings, case, plugins)
    study_options.check_outputs(target, plot)
    ids, cores = study_options.names(require), study_options.cores(jobs)
    found = [run_headroom(result, name, within, ids, cores) for name in dict.fromkeys(names)]
    study_options.present(view(found), format_, target, plot)
