"""The compliance matrix as GitHub Markdown."""

from satbudget.engine.result import Result
from satbudget.reports.context import Report
from satbudget.reports.templating import render_template


def render_markdown(result: Result, *, brief: bool = False, note: str = "") -> str:
    """Render compliance.md, or with `brief` only the verdict, findings and tightest margins.

    It holds no version, commit, date or path, so that it changes only when the design does.
    A `note` says why a CI job passes or fails, where that is not plain from the verdict.
    """
    template = "summary.md" if brief else "compliance.md"
    return render_template(template, report=Report(result, note))
