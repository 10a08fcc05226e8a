"""Verdicts as SARIF 2.1.0, for code scanning."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import quote

from satbudget.engine.gate import Gate
from satbudget.reports.ci.github import Annotation, annotations
from satbudget.reports.ci.names import distinct_names
from satbudget.version import __version__

_WARNING_RULE = "satbudget-warning"
# In a SARIF message, braces are placeholders and square brackets are links.
_AS_TEXT = str.maketrans({"{": "{{", "}": "}}", "[": "\\[", "]": "\\]", "\\": "\\\\"})


def sarif_document(gates: Sequence[Gate]) -> dict[str, Any]:
    rules, results = {}, []
    names = distinct_names([gate.result.mission.name for gate in gates], gates)
    for name, gate in zip(names, gates, strict=True):
        prefix = f"{name}/" if len(gates) > 1 else ""
        for found in annotations(gate):
            rule = prefix + found.rule if found.rule else _WARNING_RULE
            verdict = gate.result.verdicts.get(found.rule)
            rules[rule] = verdict.text if verdict else "A likely slip in a mission file"
            results.append(_result(rule, found))
    driver = {
        "name": "satbudget",
        "version": __version__,
        "rules": [
            {"id": rule, "shortDescription": {"text": text.translate(_AS_TEXT)}}
            for rule, text in rules.items()
        ],
    }
    return {
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{"tool": {"driver": driver}, "results": results}],
    }


def _result(rule: str, found: Annotation) -> dict[str, Any]:
    message = f"{found.title}\n{found.message}" if found.rule else found.message
    result: dict[str, Any] = {
        "ruleId": rule,
        "level": "note" if found.level == "notice" else found.level,
        "message": {"text": message.translate(_AS_TEXT)},
    }
    if found.where:
        location = {
            "artifactLocation": {"uri": quote(str(found.where.file))},
            "region": {"startLine": found.where.line or 1},
        }
        result["locations"] = [{"physicalLocation": location}]
    return result
