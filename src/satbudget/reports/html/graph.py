"""The dependency graph that the page embeds, from which it shows derivations and impacts."""

import json
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from satbudget.engine.design import Design
from satbudget.engine.result import Result
from satbudget.engine.rollups.definitions import RollUp
from satbudget.engine.tracing import read_by
from satbudget.engine.unknown import format_figure
from satbudget.language.inputs import Input
from satbudget.language.provenance import Places
from satbudget.reports.text.trace import step_record
from satbudget.units.formatting import AS_TYPED, format_value
from satbudget.units.kinds import Value

_SUMS = {
    "estimate": "the sum over the parts, without any margin",
    "growth": "the sum of the parts' maturity allowances",
    "total": "the sum over the parts, with margins",
    "dry": "the sum over all but propellant, with margins",
    "propellant": "the sum over the propellant, with its allowance",
    "average": "the sum over the parts, weighted by duty, with margins",
    "peak": "the sum over all that is ever on, with margins",
}


def graph_json(result: Result, places: Places, shown: Iterable[str]) -> Markup:
    """Return the graph as JSON with `<` escaped, so that no text can end its script element."""
    text = json.dumps(graph_data(result, places, shown), separators=(",", ":"))
    return Markup(text.replace("<", "\\u003c"))


def graph_data(result: Result, places: Places, shown: Iterable[str]) -> dict[str, Any]:
    """Return the graph from the inputs to every value that is `shown` or read by a requirement.

    `names` gives each node its number. A node is [value, kind, how, source, file, line, parents],
    where kind, how, source and file index `words`. A case lists only the nodes that it changes.
    A requirement is [id, the nodes that it reads, its cases, the case that decides, its place].
    """
    graph = _Graph(places)
    reads = {v.id: read_by(result.design, v.requirement) for v in result.verdicts.values()}
    base = graph.walk(result, [*(name for names in reads.values() for name in names), *shown])
    read_in: dict[str, list[str]] = {}
    requirements = []
    for verdict in result.verdicts.values():
        cases = verdict.requirement.cases if verdict.checks else ()
        for case in cases:
            read_in.setdefault(case, []).extend(reads[verdict.id])
        deciding = check.case if cases and (check := verdict.deciding) else ""
        numbers = [graph.number(name) for name in reads[verdict.id]]
        where = places.line(verdict.requirement.where("id"))
        requirements.append([verdict.id, numbers, cases, deciding, where])
    in_cases = {
        case: graph.walk(Result(result.in_case(case), result.pins), names)
        for case, names in read_in.items()
    }
    only_in_cases = [name for name, number in graph.numbers.items() if number not in base]
    base |= graph.walk(result, [name for name in only_in_cases if name in result], known=base)
    return {
        "names": list(graph.numbers),
        "words": list(graph.words),
        "nodes": [base.get(number) for number in range(len(graph.numbers))],
        "cases": {
            case: {number: node for number, node in nodes.items() if node != base.get(number)}
            for case, nodes in in_cases.items()
        },
        "requirements": requirements,
    }


class _Graph:
    def __init__(self, places: Places) -> None:
        self.places = places
        self.numbers: dict[str, int] = {}
        self.words: dict[str, int] = {"": 0}

    def number(self, name: str) -> int:
        return self.numbers.setdefault(name, len(self.numbers))

    def word(self, text: str) -> int:
        return self.words.setdefault(text, len(self.words))

    def walk(self, result: Result, names: list[str], known: Iterable[int] = ()) -> dict[int, Any]:
        nodes: dict[int, Any] = {}
        seen = set(known)
        pending = names[::-1]
        while pending:
            name = pending.pop()
            if (number := self.number(name)) not in seen:
                seen.add(number)
                *described, parents = self.describe(result, name)
                nodes[number] = (*described, tuple(map(self.number, parents)))
                pending += reversed(parents)
        return nodes

    def describe(self, result: Result, name: str) -> tuple[str, int, int, int, int, int, Any]:
        design = result.design
        node = design.nodes.get(name) or design.rollups.parse(name) or design.node(name)
        how = source = ""
        if isinstance(node, RollUp):
            text, kind, how = format_figure(result.figure(name)), "rollup", _SUMS[node.figure]
            where = design.mission.parts[node.scope].where if node.scope else None
            parents = _rollup_parents(design, node)
        elif name in design.constants and isinstance(node, Input) and not node.uncertainty:
            # Most nodes of a large mission are these, so they skip the slow `step_record`.
            text, kind, source = _as_typed(design.constants[name]), "input", node.source
            where, parents = node.where, []
        else:
            step = step_record(result, name)
            text, kind, source = step["text"] or step["model"], step["kind"], step["source"] or ""
            how = step["uncertainty"] or step["formula"] or ""
            where, parents = design.where(name), step["from"]
        if isinstance(node, Input) and node.is_default and kind == "input":
            source = "the model's default"
        file, line = (self.places.file(where.file), where.line) if where else ("", 0)
        words = (self.word(kind), self.word(how), self.word(source), self.word(file))
        return text or "", *words, line, parents


@lru_cache(maxsize=4096)
def _as_typed(value: Value) -> str:
    return format_value(value, value.unit, AS_TYPED)


def _rollup_parents(design: Design, rollup: RollUp) -> list[str]:
    """Return the part's own inputs and the same roll-up of each child, as a budget's table does.

    `why` reaches the same inputs through estimate and growth, which takes three times the nodes.
    """
    rollups = design.rollups
    scope, budget, mode, _ = rollup
    needs = rollups.needs(rollup)
    if not (below := rollups.children(scope, budget)):
        return list(needs)
    own = rollups.own_share(scope, budget, mode)
    count = rollups.count(rollups.mission.parts[scope], mode) if scope else None
    inputs = [count, *((own.amount, own.duty, own.growth) if own else ())]
    children = (RollUp(child, budget, mode, rollup.figure) for child in below)
    needed = set(needs)
    return [
        *(child.name for child in children if rollups.shares(child)),
        *(name for name in (*inputs, rollups.system_margin(rollup)) if name and name in needed),
    ]
