"""`satbudget history`."""

from typing import Annotated

import typer

from satbudget.cli import options, study_options

PANEL = "Study"


def command(
    mission: options.MissionPath,
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[NAME-OR-ID]...", help="Default: the total mass.")
    ] = None,
    tags: Annotated[bool, typer.Option("--tags", help="Over the tags, not the commits.")] = False,
    revisions: Annotated[
        list[str] | None,
        typer.Option("--rev", metavar="GIT-REVS", help="Over just these. May be repeated."),
    ] = None,
    since: Annotated[str | None, typer.Option(metavar="GIT-REV", help="Start there.")] = None,
    last: Annotated[int, typer.Option(min=1, metavar="N", help="At most this many.")] = 30,
    format_: study_options.Format = None,
    target: study_options.Target = None,
    plot: study_options.Plot = None,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """A value or a margin over git commits or tags, such as the growth of mass."""
    from satbudget.reports.studies.history import view
    from satbudget.studies.history import run_history

    result = options.evaluate(mission, settings, case, plugins)
    study_options.check_outputs(target, plot)
    found = run_history(
        result,
        names or (),
        tags=tags,
        revisions=study_options.names(revisions),
        since=since,
        last=last,
        settings=options.parse_settings(settings),
        case=case,
    )
    study_options.present(view(found), format_, target, plot)
