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
    """Return each file's content by name, including one for each of the user's templates."""
    from satbudget.workbook.assembly import build_workbook

    names = dict.fromkeys([PAGE, "compliance.md", *[LATEX] * latex, *extra_outputs(templates)])
    if WORKBOOK in names:
        raise Fault("the workbook has no template", f"remove {WORKBOOK}{SUFFIX}")
    with collection_paused():
        return _text_files(result, names, templates) | {WORKBOOK: build_workbook(result)}


def _text_files(result: Result, names: Iterable[str], templates: Path | None) -> dict[str, bytes]:
    """Render the text files. Their context is freed on return, before the workbook is built."""
    report = Report(result)
    files = {n: printable(render_template(n, templates, report=report)).encode() for n in names}
    if TABLE not in files:
        files[TABLE] = render_csv(report).encode()
    return files
