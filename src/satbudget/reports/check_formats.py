"""The formats of `check`. Each renderer is imported only if it is the one asked for."""

import json
from collections.abc import Sequence

from satbudget.engine.gate import Gate
from satbudget.text.escaping import inert_json


def render(gates: Sequence[Gate], format_: str, width: int = 100) -> str:
    """Render as text, json, markdown, junit, github, sarif or summary (short Markdown for CI)."""
    match format_:
        case "json":
            from satbudget.reports.check_json import check_document

            return inert_json(json.dumps(check_document(gates), indent=2, allow_nan=False))
        case "sarif":
            from satbudget.reports.ci.sarif import sarif_document

            return inert_json(json.dumps(sarif_document(gates), indent=2))
        case "junit":
            from satbudget.reports.ci.junit import render_junit

            return render_junit(gates)
        case "github":
            from satbudget.reports.ci.github import render_github

            return render_github(gates)
        case "markdown" | "summary":
            from satbudget.reports.markdown import render_markdown

            brief = format_ == "summary"
            pages = (render_markdown(gate.result, brief=brief, note=gate.note) for gate in gates)
            return "\n".join(pages).rstrip()
    from satbudget.reports.text.check import render_text

    return "\n\n".join(render_text(gate, width) for gate in gates)
