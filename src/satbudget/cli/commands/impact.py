"""`satbudget impact`."""

from typing import Annotated

import typer

from satbudget.cli import options, output

PANEL = "Look inside"


def command(
    mission: options.MissionPath,
    name: Annotated[str, typer.Argument(help="A dotted name, such as altitude.")],
    format_: options.Format = options.TableFormat.TEXT,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """List the values and requirements that depend on a value."""
    from satbudget.engine.tracing import impact, require_traceable
    from satbudget.reports.text.trace import impact_lines

    result = options.evaluate(mission, settings, case, plugins, lazy=True)
    require_traceable(result.design, name)
    found = impact(result.graph, name)
    if format_ == "json":
        output.emit_json({"format": 1, "name": name, **found._asdict()})
    else:
        output.say("\n".join(impact_lines(result, name, found, output.width())))
