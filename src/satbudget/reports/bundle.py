"""All the files of a report."""

from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from satbudget.engine.result import Result
from satbudget.errors import Fault
from satbudget.language.tree import collection_paused
from satbudget.reports.compliance_csv import render_csv
from satbudget.reports.context import Report
from satbudget.reports.templating import SUFFIX, extra_outputs, render_bytes

if TYPE_CHECKING:
    from satbudget.reports.word.template import Template

PAGE = "index.html"
WORKBOOK = "budgets.xlsx"
TABLE = "compliance.csv"
LATEX = "compliance.tex"
WORD = "report.docx"


def render_files(
    result: Result,
    templates: Path | None = None,
    *,
    latex: bool = False,
    word: bool = False,
    word_template: "Template | None" = None,
) -> dict[str, bytes]:
    """Return each file's content by name, including one for each of the user's templates."""
    from satbudget.workbook.assembly import build_workbook

    names = dict.fromkeys([PAGE, "compliance.md", *[LATEX] * latex, *extra_outputs(templates)])
    if WORKBOOK in names:
        raise Fault("the workbook has no template", f"remove {WORKBOOK}{SUFFIX}")
    if WORD in names:
        raise Fault("the Word file has no Jinja template", f"remove {WORD}{SUFFIX}")
    with collection_paused():
        # The workbook comes first, since it leaves nothing behind in memory and the page does.
        workbook = build_workbook(result)
        report = Report(result)
        files = _text_files(report, names, templates)
        if word:
            from satbudget.reports.word.document import render_word

            files[WORD] = render_word(report, word_template)
        return files | {WORKBOOK: workbook}


def _text_files(report: Report, names: Iterable[str], templates: Path | None) -> dict[str, bytes]:
    files = {name: render_bytes(name, templates, report=report) for name in names}
    if TABLE not in files:
        files[TABLE] = render_csv(report).encode()
    return files
