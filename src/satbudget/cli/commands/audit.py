"""`satbudget audit`."""

import typer

from satbudget.cli import options, output
from satbudget.errors import InputError, Location, Problem

PANEL = "Judge"


def command(
    mission: options.MissionPath,
    format_: options.Format = options.TableFormat.TEXT,
    settings: options.Settings = None,
    case: options.Case = None,
    plugins: options.Plugins = None,
) -> None:
    """Compare stated figures with computed ones.

    Exit 1 if one differs and has no erratum note.
    """
    from satbudget.reports.text.audit import audit_document, audit_text

    result = options.evaluate(mission, settings, case, plugins, lazy=True)
    if not result.audit:
        fix = "add stated: [{id: mass, of: mass.total, value: 3.2 kg}]"
        where = Location(result.mission.files[0], 1)
        raise InputError(Problem("the mission states no figure to audit", fix, where))
    if format_ == "json":
        output.emit_json(audit_document(result))
    else:
        output.warn([finding.warning for finding in result.audit if finding.warning])
        output.say(audit_text(result, output.width()))
    raise typer.Exit(int(any(finding.outcome == "mismatch" for finding in result.audit)))
