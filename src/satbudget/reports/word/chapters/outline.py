"""The order of the chapters."""

from collections.abc import Iterator

from satbudget.reports.context import Report
from satbudget.reports.word.blocks import Chapter
from satbudget.reports.word.chapters import compliance, design, registers
from satbudget.reports.word.chapters.summary import summary

_CHAPTERS = {
    "Summary": summary,
    "Budgets": design.budgets,
    "Link budgets": design.links,
    "Flight": design.flight,
    "Orbital lifetime": design.lifetime,
    "Plots of other analyses": design.plots,
    "Studies": design.studies,
    "Assumptions": registers.assumptions,
    "Risks": registers.risks,
    "Waivers": compliance.waivers,
    "Compliance matrix": compliance.matrix,
    "Verification control": compliance.verification,
    "Audit of stated figures": registers.audit,
    "Warnings": registers.warnings,
    "About this report": registers.about,
}
_WIDE = (compliance.matrix, compliance.verification, registers.audit)


def chapters(report: Report) -> Iterator[Chapter]:
    """Yield the chapters that have something to say about this mission."""
    for title, write in _CHAPTERS.items():
        if blocks := list(write(report)):
            yield Chapter(title, blocks, write in _WIDE)
