"""All the files of a report."""

from collections.abc import Iterable
from pathlib import Path

from satbudget.engine.result import Result
from satbudget.errors import Fault
from satbudget.language.tree import collection_paused
from satbudget.reports.compliance_csv import render_csv
from satbudget.reports.context import Report
from satbudget.reports.templating import SUFFIX, extra_outputs, render_template
from satbudget.text.escaping import printable

PAGE = "index.html"
WORKBOOK = "budgets.xlsx"
TABLE = "compliance.csv"
LATEX = "compliance.tex"


def render_files(
    result: Result, templates: Path | None = None, *, latex: bool = False
) -> dict[str, bytes]:
    """By file name, the content. Each of the user's templates gives a file too."""
    from satbudget.workbook.assembly import build_workbook

    names = dict.fromkeys([PAGE, "compliance.md", *[LATEX] * latex, *extra_outputs(templates)])
    if WORKBOOK in names:
        raise Fault("the workbook has no template", f"remove {WORKBOOK}{SUFFIX}")
    with collection_paused():
        return _text_files(result, names, templates) | {WORKBOOK: build_workbook(result)}


def _text_files(result: Result, names: Iterable[str], templates: Path | None) -> dict[str, bytes]:
    """Apart, so that the context's memory is free again before the workbook needs as much."""
    report = Report(result)
    files = {n: printable(render_template(n, templates, report=report)).encode() for n in names}
    if TABLE not in files:
        files[TABLE] = render_csv(report).encode()
    return files
