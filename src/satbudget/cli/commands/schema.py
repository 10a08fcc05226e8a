"""`satbudget schema`."""

from pathlib import Path
from typing import Annotated

import typer

from satbudget.cli import options, output, writing
from satbudget.errors import Fault

PANEL = "Set up and exchange"


def command(
    target: Annotated[
        Path | None, typer.Option("-o", "--output", metavar="FILE.json", help="Write it here.")
    ] = None,
    plugins: options.Plugins = None,
) -> None:
    """Print the JSON Schema of mission files, for an editor."""
    import json

    from satbudget.language.json_schema import mission_schema
    from satbudget.subsystems.discovery import all_models, load_plugin

    for plugin in plugins or ():
        load_plugin(plugin)
    text = json.dumps(mission_schema(all_models()))
    if target is None:
        output.emit(text)
    elif target.name.endswith("schema.json"):
        writing.write_outputs({target: text + "\n"})
    else:
        raise Fault(f"'{target}' may be another file", "give a name that ends in schema.json")
