"""Warnings: what is allowed, but is more often a slip than meant."""

import re
from collections.abc import Callable, Iterator, Mapping

from satbudget.engine.design import Design
from satbudget.engine.evaluation import Evaluation
from satbudget.engine.lint.parts import part_warnings
from satbudget.engine.lint.requirement_text import differing
from satbudget.engine.verdicts.judging import RETIRED, Verdict
from satbudget.errors import Problem
from satbudget.language.formula import Call, Formula, Literal, Name, Wildcard, walk
from satbudget.language.parts import owner
from satbudget.units.formatting import AS_TYPED, format_value

_PLACEHOLDER_WORD = re.compile(r"\bTBD\b")
_FAMILY = re.compile(r"\D*")


def warnings_for(
    in_case: Callable[[str], Evaluation], verdicts: Mapping[str, Verdict]
) -> Iterator[Problem]:
    """`in_case("")` is the base design."""
    design = in_case("").design
    yield from design.mission.warnings
    yield from part_warnings(design)
    yield from _about_formulas(design)
    active = [verdict for verdict in verdicts.values() if verdict.status != RETIRED]
    yield from _orphans(active)
    for verdict in active:
        requirement = verdict.requirement
        if not requirement.method and (requirement.check or not verdict.children):
            fix = "add method: analysis, test, inspection, demonstration or review"
            yield _about(verdict, "has no verification method", fix, "id")
        if verdict.checks:
            yield from _about_checks(verdict, in_case)
        elif requirement.cases:
            yield _about(verdict, "names cases but has no check", "add a check", "cases")
        if verdict.status == "pass" and _PLACEHOLDER_WORD.search(requirement.text):
            fix = "put the figure in, or refer to a TBD value as ${name}, which keeps it open"
            yield _about(verdict, "passes, but its text still says TBD", fix, "text")
        if requirement.waiver and verdict.status == "pass":
            yield _about(verdict, "passes, so its waiver is not needed", "remove it", "waiver")
        for item in verdict.evidence:
            label = item.evidence.label
            if item.status == "pass" and not item.pinned:
                cause = f"has evidence {label} that is not pinned, so it cannot go stale"
                yield _about(
                    verdict, cause, f"run 'satbudget pin MISSION {verdict.id}'", "evidence"
                )
            if (
                requirement.method
                and item.methods
                and set(item.methods).isdisjoint(requirement.method)
            ):
                cause = (
                    f"asks for {' and '.join(requirement.method)}, but {label} is {item.methods[0]}"
                )
                yield _about(verdict, cause, "make the methods agree", "evidence")
            if not item.methods and len(requirement.method) > 1:
                cause = f"has several methods, and {label} does not say which it closes"
                yield _about(verdict, cause, "add method: to the evidence", "evidence")


def _about(verdict: Verdict, cause: str, fix: str, key: str) -> Problem:
    return Problem(f"{verdict.id} {cause}", fix, verdict.requirement.where(key))


def _orphans(verdicts: list[Verdict]) -> Iterator[Problem]:
    """Siblings are those whose ids start alike or, for an id that stands alone, its file's."""
    if not any(verdict.requirement.parent for verdict in verdicts):
        return
    families: dict[object, list[Verdict]] = {}
    for verdict in verdicts:
        for key in (_family(verdict.id), verdict.requirement.origin.file):
            families.setdefault(key, []).append(verdict)
    traced = {k for k, family in families.items() if any(v.requirement.parent for v in family)}
    for verdict in verdicts:
        origin, family = verdict.requirement.origin, _family(verdict.id)
        among = family if len(families[family]) > 1 else origin.file
        if "parent" not in origin and not verdict.children and among in traced:
            fix = "add parent:, or 'parent: []' if it is meant to stand at the top"
            yield _about(verdict, "has no parent, though its siblings have one", fix, "id")


def _family(id_: str) -> str:
    return match[0] if (match := _FAMILY.match(id_)) else ""


def _about_checks(verdict: Verdict, in_case: Callable[[str], Evaluation]) -> Iterator[Problem]:
    base, requirement = in_case(""), verdict.requirement
    comparisons = [c for check in verdict.checks if not check.case for c in check.truth.comparisons]
    for _, left, right in (comparison.tree for comparison in comparisons):
        if (type(left) is type(right) is Literal) or (type(left) is Name and left == right):
            cause = "has a check that no change of the design can affect"
            yield _about(verdict, cause, "compare a named value with its limit", "check")
    for side in (comparison.tree.left for comparison in comparisons):
        part, _, budget = side.name.rpartition(".") if type(side) is Name else ("", "", "")
        is_amount = part in base.design.mission.parts and budget in base.design.mission.budgets
        if is_amount and base.design.rollups.children(part, budget):
            cause = f"reads {part}.{budget}, which leaves out the parts inside {part}"
            yield _about(verdict, cause, f"use a roll-up, such as {part}.mass.total", "check")
    for pair in differing(requirement.text, comparisons, base):
        said, checked = (format_value(value, value.unit, AS_TYPED) for value in pair)
        fix = "make them agree; ${name} in the text keeps them so"
        yield _about(verdict, f"says {said}, but its check's limit is {checked}", fix, "text")
    for case in requirement.cases:
        # A value that the case does not reach is taken over as the very same object.
        names = (name for check in requirement.check for name in base.design.names_in(check.tree))
        if all(in_case(case).values.get(name) is base.values.get(name) for name in names):
            fix = "see that the overridden input feeds the check, or drop the case"
            yield _about(verdict, f"reads nothing that the case {case} changes", fix, "cases")


def _about_formulas(design: Design) -> Iterator[Problem]:
    mission = design.mission
    formulas = [(g.content, g.where) for g in mission.inputs.values() if type(g.content) is Formula]
    for requirement in mission.requirements.values():
        checks = () if requirement.retired else requirement.check
        odd = (f for f in checks if "*" in f.text or "/" in f.text)
        formulas += [(formula, requirement.where("check")) for formula in odd]
    for node, where in ((node, where) for f, where in formulas for node in walk(f.tree)):
        if type(node) is Literal and node.value.unit:
            for symbol in re.findall(r"[*/](\w+)", node.value.unit.text):
                if symbol in design.nodes:
                    cause = f"in '{node.value.unit.text}', {symbol} is a unit and not your value"
                    yield Problem(cause, "put spaces around the operator, or rename it", where)
        elif type(node) is Wildcard and re.fullmatch(r"(\w+\.)*\*\.\w+", node.pattern):
            deeper = node.pattern.replace("*", "**")
            missed = set(design.matches(deeper)).difference(design.matches(node.pattern))
            if missed := {
                name for name in missed if owner(mission.parts, name)[0] and name in mission.inputs
            }:
                cause = f"{node.pattern} passes over {min(missed)}, which lies deeper"
                yield Problem(cause, f"write {deeper}", where)
        elif type(node) is Call and node.function == "sum":
            for pattern in (a.pattern for a in node.arguments if type(a) is Wildcard):
                budget = pattern.rpartition(".")[2]
                if budget in mission.budgets and design.rollups.holders(budget):
                    cause = f"sum({pattern}) takes no account of counts, levels or margins"
                    yield Problem(cause, f"use the roll-ups, such as those of {budget}", where)
