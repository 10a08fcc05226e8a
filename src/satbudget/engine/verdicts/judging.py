"""Judging each requirement from its checks, its evidence, its waiver and its children."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from satbudget.engine.evaluation import Evaluation, located
from satbudget.engine.interpreter import decide
from satbudget.engine.references import PLACEHOLDER, children_of, parents_first, placeholder_tree
from satbudget.engine.unknown import format_figure
from satbudget.engine.verdicts.checks import CheckResult, tightness
from satbudget.engine.verdicts.evidence import EvidenceJudge, EvidenceResult
from satbudget.errors import Fault, InputError, Problem
from satbudget.language.formula import Formula, Name, names_in, unparse
from satbudget.language.inputs import Text
from satbudget.language.pins import Pins
from satbudget.language.schema import Record, Requirement, Waiver
from satbudget.units.formatting import AS_TYPED, DIGITS

# Worst first. A retired requirement is listed but not counted.
STATUSES = ("fail", "stale", "open", "waived", "pass")
RETIRED = "retired"

# From which sides a comparison bounds its value.
SIDES = {"<": "<", "<=": "<", ">": ">", ">=": ">", "==": "<>", "!=": "!"}


class Verdict(NamedTuple):
    """`text` has its `${...}` filled in. `reason` says in words what the numbers do not."""

    requirement: Requirement
    text: str
    status: str
    closed: bool = False
    reason: str = ""
    checks: tuple[CheckResult, ...] = ()
    waiver_checks: tuple[CheckResult, ...] = ()
    evidence: tuple[EvidenceResult, ...] = ()
    children: tuple[str, ...] = ()

    @property
    def id(self) -> str:
        return self.requirement.id

    @property
    def awaits_evidence(self) -> bool:
        """It passes or is waived, but one of its methods is still to be carried out."""
        return self.status in ("pass", "waived") and not self.closed

    @property
    def deciding(self) -> CheckResult | None:
        """The check that fails worst, or else the one with the least room."""
        if len(self.checks) < 2:
            return self.checks[0] if self.checks else None
        return min(self.checks, key=tightness)


def worst(statuses: Iterable[str]) -> str:
    return min(statuses, key=STATUSES.index)


def judge_all(in_case: Callable[[str], Evaluation], pins: Pins) -> dict[str, Verdict]:
    """Every verdict, in the mission's order. The faults of all requirements are raised together."""
    base = in_case("")
    mission = base.design.mission
    children = children_of(mission)
    judge = _Judge(in_case, EvidenceJudge(base, pins))
    verdicts: dict[str, Verdict] = {}
    order = dict.fromkeys([*reversed(parents_first(mission)), *mission.requirements])
    with np.errstate(all="ignore"):
        for id_ in order:
            below = [verdicts[child] for child in children.get(id_, ()) if child in verdicts]
            verdicts[id_] = judge.verdict(mission.requirements[id_], below)
    if judge.failed:
        raise InputError(*judge.problems)
    return {id_: verdicts[id_] for id_ in mission.requirements}


def fill_in(text: str, evaluation: Evaluation) -> str:
    """The text with each `${name}` replaced by its value."""

    def shown(inside: str) -> str:
        tree = placeholder_tree(evaluation.design, inside)
        if isinstance(tree, Name) and isinstance(word := evaluation.get(tree.name), Text):
            return word.text
        figure = evaluation.calculate(tree)
        if isinstance(tree, Name) and tree.name in evaluation.design.constants:
            return format_figure(figure, figure.unit, AS_TYPED)
        return format_figure(figure, None, DIGITS)

    if "${" not in text:
        return text
    return PLACEHOLDER.sub(lambda match: shown(match[1]), text).replace("$${", "${")


class _Judge:
    def __init__(self, in_case: Callable[[str], Evaluation], evidence: EvidenceJudge) -> None:
        self.base = in_case("")
        self.in_case = in_case
        self.evidence = evidence
        self.problems: list[Problem] = []
        self.failed = False

    def verdict(self, requirement: Requirement, below: list[Verdict]) -> Verdict:
        children = tuple(child.id for child in below)
        text = self.text(requirement)
        if requirement.retired:
            return Verdict(
                requirement, text, RETIRED, False, requirement.retired, children=children
            )
        checks = self.checks(requirement, requirement, requirement.check)
        evidence = []
        for item in requirement.evidence:
            try:
                evidence.append(self.evidence.judge(requirement, text, item))
            except InputError as error:
                self.fail(error)
        waiver = requirement.waiver
        waiver_checks = self.checks(requirement, waiver, waiver.check) if waiver else ()
        findings = _from_checks(checks) if checks else []
        findings += [(item.status, item.note) for item in evidence]
        counted = [child for child in below if child.status != RETIRED]
        if not findings:
            findings = [_from_children(counted)]
        if text is not requirement.text and text.count("TBD") > requirement.text.count("TBD"):
            findings.append(("open", "" if checks else "its text holds a value that is TBD"))
        if waiver and any(status == "fail" for status, _ in findings):
            if refusal := _against_waiver(waiver, checks, waiver_checks, evidence):
                findings.insert(0, ("fail", refusal))
            else:
                findings = [("waived", waiver.reason) if f[0] == "fail" else f for f in findings]
        status = findings[0][0] if len(findings) == 1 else worst(s for s, _ in findings)
        reason = "; ".join(dict.fromkeys(note for s, note in findings if s == status and note))
        closed = status in ("pass", "waived") and is_closed(requirement, evidence, counted)
        return Verdict(
            requirement, text, status, closed, reason, checks, waiver_checks, (*evidence,), children
        )

    def text(self, requirement: Requirement) -> str:
        try:
            return fill_in(requirement.text, self.base)
        except Fault as fault:
            error = located(fault, requirement.where("text"), requirement.id)
        except InputError as raised:
            error = raised
        if not requirement.retired:  # a retired one may name what is long gone
            self.fail(error)
        return requirement.text

    def checks(
        self, requirement: Requirement, holder: Record, formulas: tuple[Formula, ...]
    ) -> tuple[CheckResult, ...]:
        results = []
        for index, formula in enumerate(formulas):
            for case in ("", *requirement.cases):
                evaluation = None
                try:
                    evaluation = self.in_case(case)
                    results.append(CheckResult(formula, case, decide(formula.tree, evaluation)))
                except Fault as fault:
                    self.fail(located(fault, holder.where("check", index), requirement.id))
                except InputError as error:
                    self.fail(error, case if results and evaluation else "")
        return tuple(results)

    def fail(self, error: InputError, case: str = "") -> None:
        self.failed = True
        note = f" (in the case {case})" if case else ""
        self.problems += [p._replace(cause=p.cause + note) for p in error.problems]


def _against_waiver(
    waiver: Waiver,
    checks: tuple[CheckResult, ...],
    waiver_checks: tuple[CheckResult, ...],
    evidence: list[EvidenceResult],
) -> str:
    """Why the waiver does not cover the failure, or nothing if it does."""
    for check in waiver_checks:
        if not check.holds:
            state = "is undecided" if check.holds is None else "is exceeded"
            return f"the waiver's own check {check.formula.text} {state}"
    for check in (check for check in checks if check.holds is False):
        bounds = {
            (c.tree.left, side)
            for bound in waiver_checks
            for c in bound.truth.comparisons
            for side in SIDES[c.tree.operator]
            if bound.case == check.case and c.may_hold
        }
        broken = [c.tree for c in check.truth.comparisons if not c.may_hold]
        free = [t for t in broken if any((t.left, s) not in bounds for s in SIDES[t.operator])]
        if free:
            return f"the waiver does not bound {unparse(free[0].left)} {free[0].operator} ..."
    # A waiver on a requirement that has only evidence can mean nothing else.
    is_meant = not checks and any(names_in(check.formula.tree) for check in waiver_checks)
    for item in (item for item in evidence if item.status == "fail"):
        if not is_meant and item.evidence.label not in waiver.evidence:
            return f"the waiver does not name {item.evidence.label} under its evidence:"
    return "" if checks or evidence else "a waiver does not cover a child; waive the child"


def _from_checks(checks: tuple[CheckResult, ...]) -> list[tuple[str, str]]:
    findings = [("fail" if any(check.holds is False for check in checks) else "pass", "")]
    if undecided := [check for check in checks if check.holds is None]:
        tbd = sorted({name for check in undecided for name in check.tbd})
        findings.append(("open", f"depends on TBD: {_some(tbd)}"))
    return findings


def _some(names: list[str]) -> str:
    return ", ".join(names[:6]) + (", ..." if names[6:] else "")


def _from_children(children: list[Verdict]) -> tuple[str, str]:
    if not children:
        return "open", "no check and no evidence yet"
    status = worst(child.status for child in children)
    if status == "pass":
        return status, "all its children pass"
    return status, f"from {_some([child.id for child in children if child.status == status])}"


def is_closed(
    requirement: Requirement, evidence: list[EvidenceResult], children: list[Verdict]
) -> bool:
    """Whether every method has its evidence. A check, or closed children, close only analysis."""
    covered = {method for item in evidence for method in item.methods}
    by_children = not evidence and not requirement.check
    if by_children and not all(child.closed for child in children):
        return False
    if requirement.check or by_children:
        covered.add("analysis")
    return covered.issuperset(requirement.method)
