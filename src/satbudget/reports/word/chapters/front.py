"""What identifies the report: its cover, its footer and the values of a template's placeholders."""

from satbudget.errors import shorten
from satbudget.reports.context import Report
from satbudget.reports.word.blocks import Block, Paragraph, Span
from satbudget.reports.word.chapters.cells import strong
from satbudget.text.layout import one_line

SUBTITLE = "Budgets and compliance report"
NO_COMMIT = "not in a git history"


def placeholder_values(report: Report) -> dict[str, str]:
    return {
        "name": report.name,
        "description": report.description,
        "verdict": report.headline,
        "design": "; ".join(report.changes) or "the base design",
        "commit": report.commit or NO_COMMIT,
        "version": report.version,
    }


def footer_line(report: Report) -> str:
    pieces = (
        shorten(one_line(report.name), 50),
        "NOT THE BASE DESIGN" if report.changes else "",
        f"commit {report.commit}" if report.commit else NO_COMMIT,
        f"satbudget {report.version}",
    )
    return " · ".join(filter(None, pieces))


def changes_notice(report: Report) -> list[Block]:
    if not report.changes:
        return []
    changes = f" Every figure was evaluated with {'; '.join(report.changes)}."
    return [Paragraph((Span("Not the base design.", "bad"), changes))]


def cover(report: Report) -> list[Block]:
    return [
        Paragraph(report.name, "title"),
        Paragraph(SUBTITLE, "subtitle"),
        Paragraph(one_line(report.description)),
        Paragraph(report.headline, "verdict", report.status),
        *changes_notice(report),
        Paragraph((strong("Commit: "), report.commit or NO_COMMIT)),
        Paragraph((strong("Computed by: "), f"satbudget {report.version}")),
    ]
