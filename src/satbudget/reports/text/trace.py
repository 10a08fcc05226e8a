"""`why` and `impact`, as text and as JSON records."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from satbudget.engine.evaluation import Ran
from satbudget.engine.result import Result
from satbudget.engine.runs import Output, Run
from satbudget.engine.tracing import Impact, derivation, kind_of, read_by
from satbudget.engine.unknown import Unknown, known_part
from satbudget.engine.verdicts.judging import Verdict
from satbudget.errors import shorten
from satbudget.language.formula import unparse
from satbudget.language.inputs import Input, Text
from satbudget.reports.check_json import place
from satbudget.reports.text.check import check_line, label
from satbudget.text.layout import columns, one_line, wrap
from satbudget.units.algebra import number_in
from satbudget.units.formatting import clean, display_unit
from satbudget.units.kinds import Value

_DEEPEST_INDENT = 20


def value_record(result: Result, name: str) -> dict[str, Any]:
    """Return the value as a number and unit. If it depends on a TBD, it is a bound or None."""
    found = result.evaluation.get(name)
    record: dict[str, Any] = {"name": name, "value": None, "unit": None, "text": "", "tbd": []}
    if kind_of(result.design, name) == "analysis":
        return record
    if not isinstance(found, Text | Ran) and (value := known_part(found)):
        unit = value.unit if name in result.design.constants else None
        unit = unit or display_unit(value)
        record |= {"value": clean(number_in(value, unit)), "unit": unit.text}
    tbd = sorted(found.tbd) if isinstance(found, Unknown) else []
    return record | {"text": result.text(name), "tbd": tbd}


def step_record(result: Result, name: str) -> dict[str, Any]:
    """Return a value with its formula or model, its source, and its file and line."""
    design = result.design
    node, kind = design.node(name), kind_of(design, name)
    formula = source = uncertainty = None
    if isinstance(node, Input):
        source = node.source or None
        formula = one_line(node.text).lstrip("= ") if kind == "formula" else None
        if node.uncertainty and isinstance(node.content, Value):
            uncertainty = node.uncertainty.describe(node.content)
    elif (tree := design.formula(name)) is not None:
        formula = unparse(tree)
    return {
        **value_record(result, name),
        "kind": kind,
        "formula": formula,
        "model": node.analysis.model.name if isinstance(node, Run | Output) else None,
        "source": source,
        "uncertainty": uncertainty,
        "tbc": isinstance(node, Input) and node.is_tbc,
        "moment": _worst_moment(result, node) if isinstance(node, Output) else None,
        **place(design.where(name)),
        "from": list(design.parents(name)),
    }


def _worst_moment(result: Result, output: Output) -> str | None:
    """Return when and in which mode a worst value of the flight was reached."""
    if output.analysis.name != "flight" or not result.mission.is_flown:
        return None
    if isinstance(result.evaluation.get(output.name), Unknown):
        return None
    from satbudget.engine.flight.record import EVENTS, flight_record

    moment = flight_record(result.evaluation).moment(output.output)
    return f"{EVENTS[output.output]}: {moment}" if moment else None


def derivation_lines(
    result: Result, names: Iterable[str], depth: int | None, width: int
) -> Iterator[str]:
    for name, level, repeated in derivation(result.design, names, depth, brief=True):
        step = step_record(result, name)
        indent = "  " * min(level, _DEEPEST_INDENT)
        line = f"{name}: model {step['model']}"
        line = line if step["kind"] == "analysis" else f"{name} = {step['text']}"
        line += " (TBC)" * step["tbc"]
        where = f"{step['file']}:{step['line']}" if step["file"] else ""
        notes = [where] if step["kind"] in ("input", "formula", "analysis") else []
        notes = [one_line(note) for note in (step["source"], step["uncertainty"], *notes) if note]
        tail = "(see above)" if repeated else f"[{'; '.join(notes)}]" if notes else ""
        if len(indent + line + tail) + 2 <= width:
            yield f"{indent}{line}  {tail}".rstrip()
        else:
            yield indent + line
            yield from wrap(tail, width, indent + "    ") if tail else ()
        if step["moment"] and not repeated:
            yield from wrap(step["moment"], width, f"{indent}  ")
        if step["formula"] and not repeated:
            formula = step["formula"]
            if step["kind"] == "rollup":  # the lines below name the terms
                formula = re.sub(r"sum\([^()*]*\)", "the sum of its parts", formula)
            yield from wrap(shorten(formula, 400), width, f"{indent}  = ")


def requirement_lines(
    result: Result, verdict: Verdict, depth: int | None, width: int
) -> Iterator[str]:
    requirement = verdict.requirement
    yield from wrap(verdict.text, width, f"{label(verdict.status)} {verdict.id}: ", "  ")
    facts = [
        ("at", str(requirement.where("id"))),
        ("parents", ", ".join(requirement.parent)),
        ("method", ", ".join(requirement.method)),
        ("closed", "yes" if verdict.closed else "no"),
        *requirement.custom_fields.items(),
        *(("check", check_line(check)) for check in verdict.checks),
        *(("waiver", check_line(check)) for check in verdict.waiver_checks),
        *(("evidence", item.note) for item in verdict.evidence),
        *(("child", f"{id_} ({result.verdicts[id_].status})") for id_ in verdict.children),
        ("because", verdict.reason),
    ]
    for key, text in facts:
        yield from wrap(text, width, f"  {one_line(key)}: ", "    ") if text else ()
    case = verdict.deciding.case if verdict.deciding else ""
    shown = result.vary(case=case)
    if names := read_by(shown.design, requirement):
        yield from ("", f"In the case {case}, which decides:") if case else ("",)
        yield from derivation_lines(shown, names, depth, width)


def impact_lines(result: Result, name: str, found: Impact, width: int) -> Iterator[str]:
    yield f"Values that depend on {name}: {len(found.values)}"
    yield from wrap(", ".join(found.values), width, "  ") if found.values else ()
    for title, ids in (("that read it", found.requirements), ("above those", found.ancestors)):
        if ids or title == "that read it":
            yield f"\nRequirements {title}: {len(ids)}"
            verdicts = [result.verdicts[id_] for id_ in ids]
            rows = [(label(v.status), v.id, one_line(v.text)) for v in verdicts]
            yield from (shorten(line, width) for line in columns(rows))
