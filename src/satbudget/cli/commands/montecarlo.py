"""`satbudget montecarlo`."""

import contextlib
from typing import Annotated

import typer

from satbudget.cli import options, study_options

PANEL = "Study"


def _parse_count(text: str) -> int:
    """Parse a sample count written as 100000, 100_000 or 1e5."""
    with contextlib.suppress(ValueError):
        if (count := float(text)).is_integer():
            return int(count)
    raise typer.BadParameter(f"'{text}' is not a whole number, such as 100000 or 1e5")


def command(
    mission: options.MissionPath,
    samples: Annotated[
        int | None,
        typer.Option(
            "--samples",
            "-n",
            metavar="N",
            parser=_parse_count,
            help="Default: 10000; fewer with slow models.",
        ),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed, the same result.")] = 0,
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
    """Each requirement's probability of holding, given the inputs' uncertainties."""
    from satbudget.reports.studies.montecarlo import view
    from satbudget.studies.montecarlo.sampling import run_montecarlo
    from satbudget.studies.workers.cluster import connect

    result = options.evaluate(mission, settings, case, plugins)
    study_options.check_outputs(target, plot)
    shown, ids = study_options.names(show), study_options.names(require)
    with connect(scheduler) as executor:
        found = run_montecarlo(
            result, samples, seed, shown, ids, study_options.cores(jobs), executor
        )
    study_options.present(view(found), format_, target, plot)
