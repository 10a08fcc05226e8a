"""Finding the inputs of a design that are wired to a known wrong output."""

from collections.abc import Iterator
from typing import NamedTuple

from satbudget.engine.design import Design
from satbudget.engine.runs import Output, Run
from satbudget.errors import Fault, Problem
from satbudget.language.formula import Expr, Formula, Name, Wildcard, names_in, quote, substitute
from satbudget.language.formula_parser import parse_formula
from satbudget.language.inputs import Input
from satbudget.language.mission import Analysis
from satbudget.modelling.nested import leaves
from satbudget.subsystems.miswirings import MISWIRINGS, Miswiring


class Rewiring(NamedTuple):
    """The input `name` should have the formula `right`, for the reason in `problem`."""

    name: str
    right: Expr
    problem: Problem


def rewirings(design: Design) -> Iterator[Rewiring]:
    analyses = [a for a in design.mission.analyses.values() if a.name not in design.unbound]
    models = {analysis.model.name for analysis in analyses}
    for rule in (rule for rule in MISWIRINGS if rule.source in models):
        for analysis in (a for a in analyses if _is_target(design, rule, a)):
            for name in leaves(analysis.arguments):
                if name.startswith(f"{analysis.name}.") and name.endswith(f".{rule.port}"):
                    yield from _rewirings_of(design, rule, analysis, name)


def _is_target(design: Design, rule: Miswiring, analysis: Analysis) -> bool:
    is_run = isinstance(design.nodes.get(analysis.name), Run)
    if not is_run or rule.target not in ("", analysis.model.name):
        return False
    if rule.lacking:
        return design.mission.inputs[analysis.arguments[rule.lacking]].is_default
    if rule.beside:
        port, outputs = rule.beside
        read = _outputs_read(design, f"{analysis.name}.{port}", through_arithmetic=False)
        return any(output.output in outputs for output in read)
    return True


def _rewirings_of(
    design: Design, rule: Miswiring, analysis: Analysis, name: str
) -> Iterator[Rewiring]:
    for output in _outputs_read(design, name, rule.through_arithmetic):
        if output.analysis.model.name != rule.source or output.output not in rule.outputs:
            continue
        owners = {"source": output.analysis.name, "target": name.rpartition(".")[0]}
        if right := _in_mission_names(design, rule.right, owners):
            words = {"output": quote(output.name), "source": output.analysis.name}
            cause, fix = rule.cause.format(**words), rule.fix.format(**words)
            problem = Problem(f"{name}: {cause}", fix, design.where(name))
            yield Rewiring(analysis.arguments.get(rule.lacking, name), right, problem)


def _outputs_read(design: Design, name: str, through_arithmetic: bool) -> Iterator[Output]:
    """Yield the outputs that an input is set to, through any formulas that only rename them."""
    seen, pending = {name}, [name]
    while pending:
        node = design.nodes.get(pending.pop())
        if isinstance(node, Output):
            yield node
        elif isinstance(node, Input) and isinstance(node.content, Formula):
            tree = node.content.tree
            is_followed = through_arithmetic or isinstance(tree, Name)
            new = [read for read in names_in(tree) if is_followed and read not in seen]
            seen.update(new)
            pending += new


def _in_mission_names(design: Design, text: str, owners: dict[str, str]) -> Expr | None:
    """Return the formula with the analyses' names filled in, or None if a name does not exist."""

    def full_name(leaf: Name | Wildcard) -> list[Expr]:
        owner, _, rest = leaf[0].partition(".")
        if not design.has(name := f"{owners[owner]}.{rest}"):
            raise Fault(f"no {name}")
        return [Name(name)]

    try:
        return substitute(parse_formula(text).tree, full_name)
    except Fault:
        return None
