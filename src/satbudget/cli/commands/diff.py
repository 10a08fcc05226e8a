"""`satbudget diff`."""

from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from satbudget.cli import options, study_options
from satbudget.errors import Fault

PANEL = "Study"


def command(
    first: Annotated[Path, typer.Argument(metavar="A", help="A mission.")],
    second: Annotated[
        Path | None, typer.Argument(metavar="[B]", help="The mission to compare it with.")
    ] = None,
    since: Annotated[
        str | None, typer.Option(metavar="GIT-REV", help="Compare A with itself as it was then.")
    ] = None,
    until: Annotated[
        str | None, typer.Option(metavar="GIT-REV", help="With --since: up to then, not to now.")
    ] = None,
    format_: study_options.Format = None,
    target: study_options.Target = None,
    plot: study_options.Plot = None,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """What changed, which budgets moved and which verdicts flipped, each with its causes.

    --set and --case apply to both sides. With A alone, they make the second side.
    """
    from satbudget.reports.studies.diff import view
    from satbudget.studies.diff.comparison import run_diff
    from satbudget.studies.revisions import at_revision

    if second and since is not None:
        raise Fault("both a second mission and --since are given", "keep one")
    if until is not None and since is None:
        raise Fault("--until is given without --since", "give both, like --since PDR --until CDR")
    if second and not (first.exists() or second.exists()):
        fix = f"for two git revisions, write: diff MISSION --since {first} --until {second}"
        raise Fault(f"neither '{first}' nor '{second}' exists", fix)
    if not (second or settings or case) and since is None:
        raise Fault(
            "there is nothing to compare with",
            "name a second mission, or give --since GIT-REV, --case or --set",
        )
    after = options.evaluate(second or first, settings, case, plugins)
    study_options.check_outputs(target, plot)
    if since is not None:
        given = options.parse_settings(settings)
        then = partial(at_revision, after.mission, settings=given, case=case)
        with then(since) as before, nullcontext(after) if until is None else then(until) as later:
            found = run_diff(before, later, (since, until or "now"))
    elif second:
        before = options.evaluate(first, settings, case, plugins)
        study_options.check_outputs(target, plot)
        found = run_diff(before, after, (first.as_posix(), second.as_posix()))
    else:
        before = options.evaluate(first, None, None, plugins)
        found = run_diff(before, after, ("the base design", ", ".join(after.changes)))
    study_options.present(view(found), format_, target, plot)
