"""`satbudget pin`."""

from typing import Annotated

import typer

from satbudget.cli import options, output

PANEL = "Judge"


def command(
    mission: options.MissionPath,
    ids: Annotated[
        list[str] | None, typer.Argument(metavar="[ID]...", help="Default: every requirement.")
    ] = None,
    only_new: Annotated[bool, typer.Option("--new", help="Leave stale evidence stale.")] = False,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """Record that the evidence holds for the design as it is now.

    The evidence goes stale once its requirement's text or a depends_on value changes.
    """
    from satbudget.engine.pinning import pin
    from satbudget.language.pins import add_pins, pin_path

    result = options.evaluate(mission, settings, case, plugins)
    pins, changed = pin(result, ids or (), only_new)
    if not changed:
        output.say("Nothing to pin.")
        return
    add_pins(result.mission.path, pins)
    for id_, label, renewed in changed:
        output.say(
            f"renewed {id_}, which was stale: {renewed}" if renewed else f"pinned {id_}: {label}"
        )
    output.say(f"Commit {pin_path(result.mission.path)} with the mission.")
