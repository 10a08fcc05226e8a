"""`satbudget init`."""

from pathlib import Path
from typing import Annotated

import typer

from satbudget.cli import output

PANEL = "Set up and exchange"


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Made if it does not exist.")],
    example: Annotated[
        str | None, typer.Option(metavar="NAME", help="Copy a published mission, such as delffi.")
    ] = None,
    source: Annotated[
        str | None, typer.Option(metavar="URL", help="What CI gives pip to install satbudget.")
    ] = None,
) -> None:
    """Start a workspace with a 3U CubeSat and CI files.

    It overwrites nothing.
    """
    from satbudget.workspace.creation import create_workspace

    created = create_workspace(folder, example, source)
    lines = [f"wrote {folder / path}" for path in created.written]
    lines += [f"kept  {folder / path}, which was there" for path in created.kept]
    if not created.source:
        lines += [
            "",
            "Before you push, set SATBUDGET_SOURCE in the CI file to satbudget's git URL.",
        ]
    lines += ["", "Next:"]
    if str(folder) != ".":
        lines.append(f'  cd "{folder}"' if " " in str(folder) else f"  cd {folder}")
    lines += ["  satbudget check", f"  satbudget report {created.mission}"]
    output.say("\n".join(lines))
