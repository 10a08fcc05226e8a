"""Phrases that the studies' summaries share."""

from collections.abc import Iterable, Mapping

from satbudget.engine.result import Result
from satbudget.engine.verdicts.judging import Verdict
from satbudget.engine.verdicts.status import Status


def listed(items: Iterable[str], most: int = 12) -> str:
    found = list(items)
    rest = f" and {len(found) - most} more" if len(found) > most else ""
    return ", ".join(found[:most]) + rest


def scope(result: Result, judged: int) -> str:
    """Say that nothing fails, and how many were judged if that was not all requirements."""
    if judged >= sum(result.summary.values()):
        return "no requirement fails"
    return f"none of the {judged} judged fails" if judged > 1 else "the one judged does not fail"


def no_failure(result: Result, judged: int, share: str, undecided: int) -> str:
    """Say that nothing fails, adding how many requirements may be open, stale or waived."""
    but = f", but {undecided:,} may be open, stale or waived" if undecided else ""
    return f"{share}, {scope(result, judged)}{but}."


def no_new_failure(verdicts: Iterable[Verdict], share: str) -> list[str]:
    """Say that there is no new failure, unless none or all of the requirements fail now."""
    statuses = [verdict.status for verdict in verdicts]
    if not 0 < (failing := statuses.count(Status.FAIL)) < len(statuses):
        return []
    known = f"the {failing:,} that fail" if failing > 1 else "the one that fails"
    return [f"{share}, none fails beyond {known} now."]


def for_review(eased: Mapping[str, str]) -> list[str]:
    said = listed((f"{name} ({how})" for name, how in eased.items()), 20)
    return [f"To review, as no longer judged as before: {said}."] if eased else []


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
