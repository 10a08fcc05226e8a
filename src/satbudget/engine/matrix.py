"""The compliance matrix as rows of text, and what a reader should see first."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

from satbudget.engine.result import Result
from satbudget.engine.verdicts.checks import CheckResult, tightness
from satbudget.engine.verdicts.judging import RETIRED, Verdict
from satbudget.language.provenance import Places

MOST_TIGHTEST = 10
_MOST_GUESSED_SUBSYSTEMS = 40
_OWN_COLUMNS = ("title", "subsystem", "level", "stage")
_OUTCOMES = {True: "holds", False: "fails", None: "undecided"}


class CheckRow(NamedTuple):
    expression: str
    case: str
    outcome: str
    value: str
    limit: str
    margin: str
    percent: float | None


class EvidenceRow(NamedTuple):
    ref: str
    status: str
    date: str
    notes: str
    pinned: bool


class WaiverRow(NamedTuple):
    ref: str
    reason: str
    checks: list[CheckRow]


class RequirementRow(NamedTuple):
    id: str
    title: str
    text: str
    status: str
    reason: str
    closed: bool
    close_out: str
    parents: tuple[str, ...]
    children: tuple[str, ...]
    methods: tuple[str, ...]
    subsystem: str
    level: str
    stage: str
    fields: dict[str, str]
    checks: list[CheckRow]
    deciding: CheckRow | None
    evidence: list[EvidenceRow]
    waiver: WaiverRow | None
    where: str


class Margin(NamedTuple):
    """A check that holds, with every requirement that it decides."""

    ids: list[str]
    check: CheckRow


def check_row(check: CheckResult) -> CheckRow:
    reading = check.reading
    texts = (reading.value_text, reading.limit_text, reading.margin_text)
    return CheckRow(check.formula.text, check.case, _OUTCOMES[check.holds], *texts, reading.percent)


def requirement_rows(result: Result, places: Places) -> list[RequirementRow]:
    subsystems = _subsystems(result)
    return [_row(v, subsystems.get(v.id, ""), places) for v in result.verdicts.values()]


def _row(verdict: Verdict, subsystem: str, places: Places) -> RequirementRow:
    requirement, waiver = verdict.requirement, verdict.requirement.waiver
    checks = [check_row(check) for check in verdict.checks]
    deciding = verdict.deciding
    own = {k: v for k, v in requirement.custom_fields.items() if k not in _OWN_COLUMNS}
    return RequirementRow(
        id=verdict.id,
        title=requirement.title,
        text=verdict.text,
        status=verdict.status,
        reason=verdict.reason,
        closed=verdict.closed,
        close_out=close_out(verdict),
        parents=requirement.parent,
        children=verdict.children,
        methods=requirement.method,
        subsystem=subsystem,
        level=requirement.level,
        stage=", ".join(requirement.stage),
        fields=own | (requirement.fields or {}),
        checks=checks,
        deciding=next(
            (r for r, c in zip(checks, verdict.checks, strict=True) if c is deciding), None
        ),
        evidence=[
            EvidenceRow(e.evidence.label, e.status, e.evidence.date, e.evidence.notes, e.pinned)
            for e in verdict.evidence
        ],
        waiver=WaiverRow(waiver.ref, waiver.reason, [*map(check_row, verdict.waiver_checks)])
        if waiver
        else None,
        where=places.line(requirement.where("id")),
    )


def close_out(verdict: Verdict) -> str:
    return "" if verdict.status == RETIRED else "closed" if verdict.closed else "not closed"


def _subsystems(result: Result) -> dict[str, str]:
    """As given. In a mission that gives none, what stands before the number in each id."""
    requirements = result.mission.requirements
    if given := {id_: r.subsystem for id_, r in requirements.items() if r.subsystem}:
        return given
    stems = {id_: re.split(r"[-_. ]*\d", id_, maxsplit=1)[0] for id_ in requirements}
    return stems if len(set(stems.values())) <= _MOST_GUESSED_SUBSYSTEMS else {}


Judged = TypeVar("Judged", RequirementRow, Verdict)


def findings(rows: Iterable[Judged]) -> list[Judged]:
    """What fails, is stale or is waived on its own account and not through a child."""
    own = [row for row in rows if row.checks or row.evidence]
    return [row for status in ("fail", "stale", "waived") for row in own if row.status == status]


def alike(rows: Iterable[RequirementRow]) -> list[list[RequirementRow]]:
    """Findings that one and the same failing check decides, together: they are one problem."""
    groups: dict[object, list[RequirementRow]] = {}
    for row in rows:
        fails = row.deciding and row.deciding.outcome == "fails"
        groups.setdefault((row.status, row.reason, row.deciding) if fails else row.id, []).append(
            row
        )
    return list(groups.values())


def margins(result: Result, rows: Sequence[RequirementRow]) -> tuple[list[Margin], list[str]]:
    """The passing checks with the least room, and the ids that pass with none at all.

    A design value that just repeats its requirement has no room, and would crowd out the rest.
    """
    found: dict[CheckRow, tuple[tuple[int, float], list[str]]] = {}
    on_limit = []
    for row, verdict in zip(rows, result.verdicts.values(), strict=True):
        if row.status == "pass" and row.deciding and (check := verdict.deciding):
            room = tightness(check)
            if room[1]:
                found.setdefault(row.deciding, (room, []))[1].append(row.id)
            elif check.truth.deciding.tree.operator != "==":
                on_limit.append(row.id)
    ordered = sorted(found, key=lambda check: found[check][0])[:MOST_TIGHTEST]
    return [Margin(found[check][1], check) for check in ordered], on_limit


def headline(counts: dict[str, int]) -> tuple[str, str]:
    """The worst status, and the verdict on the whole as a sentence."""
    total = sum(counts.values())
    of_all = f"of {total} requirement{'s' * (total != 1)}"
    if failing := counts["fail"]:
        return "fail", f"Not compliant: {failing} {of_all} fail{'s' * (failing == 1)}"
    if undecided := counts["open"] + counts["stale"]:
        status = "stale" if counts["stale"] else "open"
        verb = "is" if undecided == 1 else "are"
        return status, f"Nothing fails, but {undecided} {of_all} {verb} undecided"
    if waived := counts["waived"]:
        return "waived", f"Compliant only with waivers: {waived} {of_all} waived"
    if not total:
        return "open", "No requirement to judge"
    return "pass", f"All {total} requirements pass" if total > 1 else "The one requirement passes"
