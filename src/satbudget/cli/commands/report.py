"""`satbudget report`."""

from pathlib import Path
from typing import Annotated

import typer

from satbudget import progress
from satbudget.cli import options, output, writing
from satbudget.errors import Fault, InputError
from satbudget.files import locked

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
    from satbudget.language.includes import root_file
    from satbudget.language.loader import short_name
    from satbudget.reports.bundle import render_files
    from satbudget.reports.text.report import written_text

    folder = folder or Path("reports", short_name(root_file(mission)))
    try:
        result = options.evaluate(mission, settings, case, plugins)
    except InputError:
        writing.expect(*_earlier_report(folder))
        raise
    if folder.exists() and not folder.is_dir():
        raise Fault(f"'{folder}' is a file, and a report is several", "give -o a folder")
    with progress.task("writing the report"):
        files = render_files(result, templates, latex=latex)
    with locked(folder):
        _write(folder, files)
    output.warn(result.warnings)
    output.say(written_text(result, folder, list(files), output.width()))


def _earlier_report(folder: Path) -> list[Path]:
    """Return the files of an earlier report, except a workbook that holds someone's work."""
    from satbudget.reports.bundle import WORKBOOK
    from satbudget.reports.leftovers import earlier_files
    from satbudget.workbook.edits.backup import backup_name

    return [p for p in earlier_files(folder) if not (p.name == WORKBOOK and backup_name(p))]


def _write(folder: Path, files: dict[str, bytes]) -> None:
    from satbudget.reports.bundle import WORKBOOK
    from satbudget.reports.leftovers import earlier_files, record_of
    from satbudget.workbook.edits.backup import backup_name

    contents = {folder / name: data for name, data in (files | record_of(folder, files)).items()}
    for path in contents:
        if path.is_dir():
            raise Fault(f"'{path}' is a folder", "move it, or choose another output")
    workbook = folder / WORKBOOK
    before = workbook.read_bytes() if workbook.is_file() else None
    if kept := backup_name(workbook):
        contents = {kept: before or b"", **contents}
    leftovers = [path for path in earlier_files(folder) if path not in contents]
    writing.write_outputs(contents, leftovers, {workbook: before})
    if kept:
        output.say(f"The earlier {WORKBOOK} had been saved since its export. It is kept as {kept}")
    for path in (path for path in leftovers if writing.outdated_name(path).exists()):
        output.say(f"{path} is of an earlier report, and is now {writing.outdated_name(path)}")
