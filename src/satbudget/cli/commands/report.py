"""`satbudget report`."""

from pathlib import Path
from typing import Annotated

import typer

from satbudget import progress
from satbudget.cli import options, output
from satbudget.errors import Fault

PANEL = "Judge"

Templates = Annotated[
    Path | None,
    typer.Option("--templates", metavar="DIR", help="Your own Jinja templates, used first."),
]


def command(
    mission: options.MissionPath,
    folder: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="DIR", help="Default: reports/<mission>/."),
    ] = None,
    templates: Templates = None,
    latex: Annotated[bool, typer.Option("--latex", help="Also write compliance.tex.")] = False,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """Write the HTML report, the Excel workbook and the compliance matrix."""
    from satbudget.files import write_atomically
    from satbudget.language.loader import short_name
    from satbudget.reports.bundle import WORKBOOK, render_files
    from satbudget.reports.text.report import written_text
    from satbudget.workbook.edits.backup import keep_if_edited

    result = options.evaluate(mission, settings, case, plugins)
    folder = folder or Path("reports", short_name(result.mission.path))
    if folder.exists() and not folder.is_dir():
        raise Fault(f"'{folder}' is a file, and a report is several", "give -o a folder")
    with progress.task("writing the report"):
        files = render_files(result, templates, latex=latex)
    for name in files:
        options.refuse_to_overwrite_sources(folder / name, [result])
        if (folder / name).is_dir():
            raise Fault(f"'{folder / name}' is a folder", "move it, or choose another output")
    if kept := keep_if_edited(folder / WORKBOOK):
        output.say(f"The earlier {WORKBOOK} had been saved since its export. It is kept as {kept}")
    # Write the workbook first, so that nothing is replaced if Excel has it locked.
    for name in sorted(files, key=lambda name: not name.endswith(".xlsx")):
        write_atomically(folder / name, files[name])
    output.warn(result.warnings)
    output.say(written_text(result, folder, list(files), output.width()))
