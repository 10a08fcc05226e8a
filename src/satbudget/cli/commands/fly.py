"""`satbudget fly`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from satbudget.cli import options, output, writing
from satbudget.errors import Fault

if TYPE_CHECKING:
    from satbudget.engine.flight.record import FlightRecord

PANEL = "Look inside"

_LONGEST_WRITTEN_WHOLE_S = 31 * 86_400
_TIME = "A date in UTC, or a time after launch such as '3 day'."


def command(
    mission: options.MissionPath,
    file: Annotated[
        Path | None,
        typer.Option(
            "-o",
            "--output",
            metavar="FILE.csv",
            help="Write the time series there, and the passes to FILE-passes.csv.",
        ),
    ] = None,
    start: Annotated[str | None, typer.Option("--from", metavar="TIME", help=_TIME)] = None,
    end: Annotated[str | None, typer.Option("--to", metavar="TIME", help=_TIME)] = None,
    step: Annotated[
        str, typer.Option(metavar="TIME", help="Between rows; a multiple of 10 s.")
    ] = "10 s",
    format_: options.Format = options.TableFormat.TEXT,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """Fly the whole life, and print the energy and data budgets and the worst moments.

    Without --from and --to, -o writes the whole life, or the worst day of one over 31 days.
    """
    from satbudget.engine.flight.record import flight_record
    from satbudget.engine.lint.flight import flight_warnings
    from satbudget.errors import in_file_order
    from satbudget.reports.text.flight import flight_document, render_flight

    if file is None and (start or end):
        raise Fault("--from and --to choose what -o writes", "add -o FILE.csv")
    if file and file.suffix.lower() != ".csv":
        raise Fault(f"cannot write the flight as '{file.name}'", "end its name in .csv")
    writing.expect(file, file and _passes_file(file))
    result = options.evaluate(mission, settings, case, plugins, lazy=True)
    record = flight_record(result.evaluation)
    written = _write_tables(record, file, (start, end), step) if file else ""
    output.warn(in_file_order(flight_warnings(result.in_case)))
    if format_ == "json":
        output.emit_json(flight_document(result, record))
    else:
        output.say(render_flight(result, record, output.width()) + written)


def _passes_file(file: Path) -> Path:
    return file.with_name(f"{file.stem}-passes{file.suffix}")


def _write_tables(
    record: "FlightRecord",
    file: Path,
    times: tuple[str | None, str | None],
    step: str,
) -> str:
    """Write the two files, and return the lines that say so."""
    from satbudget.reports.flight_csv import MOST_ROWS, render_table
    from satbudget.subsystems.flight.spacecraft import STEP_S
    from satbudget.units.quantities import magnitude

    every = round(magnitude(step, "s") / STEP_S, 6)
    if every < 1 or every % 1:
        raise Fault(f"--step {step} is not a multiple of 10 s", "write it like --step '1 min'")
    is_worst_day = not any(times) and record.life_s > _LONGEST_WRITTEN_WHOLE_S
    from_s, to_s = record.worst_day() if is_worst_day else record.window(*times)
    if (rows := (to_s - from_s) / STEP_S / every) > MOST_ROWS:
        cause = f"{rows:,.0f} rows are more than a spreadsheet's limit of {MOST_ROWS:,}"
        raise Fault(cause, "choose a shorter time with --from and --to, or a longer --step")
    tables = record.tables(from_s, to_s, int(every))
    passes_file = _passes_file(file)
    files = {file: render_table(tables.series), passes_file: render_table(tables.passes)}
    writing.write_outputs(files)
    what = "the worst day, " if is_worst_day else ""
    return (
        f"\n\nWrote {file} ({what}{len(tables.series):,} rows)"
        f" and {passes_file} ({len(tables.passes):,} passes)."
    )
