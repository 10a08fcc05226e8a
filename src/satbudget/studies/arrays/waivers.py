"""The engine's rules for a waiver, sample by sample."""

from typing import Any

from satbudget.engine.interpreter import Truth
from satbudget.engine.verdicts.judging import SIDES, Verdict
from satbudget.language.formula import names_in


def is_waived(verdict: Verdict, checks: list[Truth], leave: list[Truth]) -> Any:
    """Where the waiver's own checks hold, and bound the same side of each value that is broken."""
    if not _covers_evidence(verdict):
        return False
    covered: Any = True
    bounds: dict[tuple[object, ...], Any] = {}
    for own, truth in zip(verdict.waiver_checks, leave, strict=True):
        covered = covered & truth.may_hold & (not truth.undecided)
        for c in truth.comparisons:
            for key in ((own.case, c.tree.left, side) for side in SIDES[c.tree.operator]):
                bounds[key] = bounds.get(key, False) | c.may_hold
    for own, truth in zip(verdict.checks, checks, strict=True):
        for c in truth.comparisons:
            for key in ((own.case, c.tree.left, side) for side in SIDES[c.tree.operator]):
                covered = covered & (truth.may_hold | c.may_hold | bounds.get(key, False))
    return covered


def _covers_evidence(verdict: Verdict) -> bool:
    waiver = verdict.requirement.waiver
    if not (waiver and (verdict.checks or verdict.evidence)):  # it never covers a child
        return False
    if not verdict.checks and any(names_in(check.tree) for check in waiver.check):
        return True
    return all(e.evidence.label in waiver.evidence for e in verdict.evidence if e.status == "fail")
