"""The rows of the compliance matrix, and the findings, margins and headline above it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from satbudget.engine.result import Result
from satbudget.engine.verdicts.checks import CheckResult, tightness
from satbudget.engine.verdicts.judging import Verdict
from satbudget.engine.verdicts.status import Status
from satbudget.language.provenance import Places

MOST_TIGHTEST = 10
# The statuses that a report calls out, worst first.
FINDING_STATUSES = (Status.FAIL, Status.STALE, Status.WAIVED)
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
    return CheckRow(
        check.formula.text, check.case_label, _OUTCOMES[check.holds], *texts, reading.percent
    )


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
    return "" if verdict.status == Status.RETIRED else "closed" if verdict.closed else "not closed"


def _subsystems(result: Result) -> dict[str, str]:
    """Return each requirement's subsystem. If none has one, use the prefix of each id."""
    requirements = result.mission.requirements
    if given := {id_: r.subsystem for id_, r in requirements.items() if r.subsystem}:
        return given
    stems = {id_: re.split(r"[-_. ]*\d", id_, maxsplit=1)[0] for id_ in requirements}
    return stems if len(set(stems.values())) <= _MOST_GUESSED_SUBSYSTEMS else {}


RowOrVerdict = TypeVar("RowOrVerdict", RequirementRow, Verdict)


def findings(rows: Iterable[RowOrVerdict]) -> list[RowOrVerdict]:
    """Return the failing, stale and waived requirements that have checks or evidence themselves."""
    own = [row for row in rows if row.checks or row.evidence]
    return [row for status in FINDING_STATUSES for row in own if row.status == status]


def group_by_failing_check(rows: Iterable[RequirementRow]) -> list[list[RequirementRow]]:
    """Group the findings that the same failing check decides, since they are one problem."""
    groups: dict[object, list[RequirementRow]] = {}
    for row in rows:
        fails = row.deciding and row.deciding.outcome == _OUTCOMES[False]
        groups.setdefault((row.status, row.reason, row.deciding) if fails else row.id, []).append(
            row
        )
    return list(groups.values())


def margins(result: Result, rows: Sequence[RequirementRow]) -> tuple[list[Margin], list[str]]:
    """Return the passing checks with the least margin, and the ids that pass with zero margin.

    A design value that repeats its requirement has zero margin, and would crowd out the rest.
    """
    found: dict[CheckRow, tuple[tuple[int, float], list[str]]] = {}
    on_limit = []
    for row, verdict in zip(rows, result.verdicts.values(), strict=True):
        if row.status == Status.PASS and row.deciding and (check := verdict.deciding):
            margin = tightness(check)
            if margin[1]:
                found.setdefault(row.deciding, (margin, []))[1].append(row.id)
            elif check.truth.deciding.tree.operator != "==":
                on_limit.append(row.id)
    ordered = sorted(found, key=lambda check: found[check][0])[:MOST_TIGHTEST]
    return [Margin(found[check][1], check) for check in ordered], on_limit


def headline(counts: Mapping[str, int]) -> tuple[Status, str]:
    """Return the worst status and a sentence that gives the overall verdict."""
    total = sum(counts.values())
    of_all = f"of {total} requirement{'s' * (total != 1)}"
    if failing := counts[Status.FAIL]:
        return Status.FAIL, f"Not compliant: {failing} {of_all} fail{'s' * (failing == 1)}"
    if undecided := counts[Status.OPEN] + counts[Status.STALE]:
        status = Status.STALE if counts[Status.STALE] else Status.OPEN
        verb = "is" if undecided == 1 else "are"
        return status, f"Nothing fails, but {undecided} {of_all} {verb} undecided"
    if waived := counts[Status.WAIVED]:
        return Status.WAIVED, f"Compliant only with waivers: {waived} {of_all} waived"
    if not total:
        return Status.OPEN, "No requirement to judge"
    return (
        Status.PASS,
        f"All {total} requirements pass" if total > 1 else "The one requirement passes",
    )
