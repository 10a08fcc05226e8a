"""`satbudget models`."""

from typing import Annotated

import typer

from satbudget.cli import options, output

PANEL = "Look inside"


def command(
    name: Annotated[
        str | None, typer.Argument(help="A model such as ttc.link, or an area such as eps.")
    ] = None,
    format_: options.Format = options.TableFormat.TEXT,
    plugins: options.Plugins = None,
) -> None:
    """List the models, or explain one, with a snippet to paste."""
    from satbudget.reports.text import models
    from satbudget.subsystems.discovery import all_models, find_model, load_plugin

    for plugin in plugins or ():
        load_plugin(plugin)
    listed = {n: model for n, model in all_models().items() if not name or n.startswith(f"{name}.")}
    one = find_model(name) if name and not listed else None
    if format_ == "json":
        records = [models.model_record(model) for model in ([one] if one else listed.values())]
        output.emit_json({"format": 1, "models": records})
    elif one:
        output.say(models.model_text(one, output.width()))
    else:
        output.say(models.list_text(listed, output.width()))
