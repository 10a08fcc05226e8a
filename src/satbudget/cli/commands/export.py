"""`satbudget export`."""

import contextlib
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from satbudget.cli import options, output, writing
from satbudget.errors import Fault

PANEL = "Set up and exchange"


class Target(StrEnum):
    REQIF = "reqif"
    SYSML = "sysml"


def command(
    mission: options.MissionPath,
    to: Annotated[
        Target | None, typer.Option("--to", help="The format. Default: by the file's suffix.")
    ] = None,
    file: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="FILE",
            help="Default: sysml/<mission>.sysml or reports/<mission>/requirements.reqif.",
        ),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replace a file that satbudget did not write.")
    ] = False,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """Write the requirements as ReqIF, or the whole design as SysML v2."""
    from satbudget.exchange import exports

    kind = exports.choose_format(to, file)
    file = file or exports.default_file(mission, kind)
    with contextlib.suppress(Fault):  # only an earlier export can go out of date
        exports.refuse_to_replace(file, force=False)
        writing.expect(file)
    result = options.evaluate(mission, settings, case, plugins)
    writing.refuse_to_replace_source(file)
    exports.refuse_to_replace(file, force=force)
    writing.write_outputs({file: exports.content_for(file, exports.render(result, kind))})
    output.warn(result.warnings)
    output.say(exports.written_text(result, kind, file))
