"""Ways in which a mission comes to look better with no better design. A reviewer must see them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from satbudget.engine.design import Design
from satbudget.engine.interpreter import Comparison
from satbudget.engine.result import Result
from satbudget.engine.verdicts.checks import CheckResult, read
from satbudget.engine.verdicts.judging import RETIRED, Verdict
from satbudget.language.formula import unparse
from satbudget.language.inputs import Input
from satbudget.studies.arrays.reach import upstream
from satbudget.units.algebra import gap
from satbudget.units.kinds import Value

_WAS = {"pass": "passed", "fail": "failed"}


class Key(NamedTuple):
    """What a comparison limits, so that it is still found when its limit has been edited."""

    case: str
    value: str
    side: str
    kind: object


def comparisons(checks: Iterable[CheckResult]) -> Iterator[tuple[Key, Comparison]]:
    for check in checks:
        for c in check.truth.comparisons:
            yield Key(check.case, unparse(c.tree.left), c.tree.operator[0], c.limit.kind), c


def earlier_verdicts(before: Result, after: Result) -> dict[str, Verdict]:
    """The old verdicts by today's ids. A new id with the text of a lost one is the same."""
    then, now = before.verdicts, after.verdicts
    new = {v.requirement.text: id_ for id_, v in now.items() if id_ not in then}
    return {
        id_ if id_ in now else new.pop(verdict.requirement.text, id_): verdict
        for id_, verdict in then.items()
    }


def eased_by(design: Design, old: Comparison, now: Comparison) -> float:
    """The margin that a moved limit gave. A limit that the design computes is not eased but won."""
    if not (isinstance(old.limit, Value) and isinstance(now.limit, Value)):
        return 0.0
    sign = {"<": 1, ">": -1}.get(now.tree.operator[0], 0)
    if (given := sign * float(gap(now.limit, old.limit))) <= 0:
        return 0.0
    behind = upstream(design, design.names_in(now.tree.right))
    return given if all(isinstance(design.node(name), Input) for name in behind) else 0.0


def eased(before: Result, after: Result) -> dict[str, str]:
    """What was eased, dropped or left undecided, by a requirement's id or a margin's name."""
    found = {
        id_: how
        for id_, old in earlier_verdicts(before, after).items()
        if (old.checks or old.evidence)
        and (how := _how(after.design, old, after.verdicts.get(id_)))
    }
    for name, old in before.mission.inputs.items():
        now = after.mission.inputs.get(name)
        if name.startswith("margins.") and isinstance(old.content, Value):
            if now is None:
                found[name] = f"was {old.text}; now removed"
            elif isinstance(now.content, Value) and gap(now.content, old.content) < 0:
                found[name] = f"lowered from {old.text} to {now.text}"
    return found


def _how(design: Design, old: Verdict, now: Verdict | None) -> str:
    was = _WAS.get(old.status, f"was {old.status}")
    if old.status == RETIRED:
        return ""
    if now is None or now.status == RETIRED:
        return f"{was}; now {now.status if now else 'deleted'}"
    if now.status == "fail" != old.status:
        return ""
    if now.status == "waived" != old.status:
        return f"{was}; now waived"
    if not dict(comparisons(old.checks)).keys() <= dict(comparisons(now.checks)).keys():
        return f"{was}; its check was {'changed' if now.checks else 'removed'}"
    for whose, then, today in (
        ("its", old.checks, now.checks),
        ("its waiver's", old.waiver_checks, now.waiver_checks),
    ):
        for a, b in _pairs(then, today):
            if (given := eased_by(design, a, b)) and b.margin < given:
                return f"{whose} limit was eased from {read(a).limit_text} to {read(b).limit_text}"
    if now.status in ("open", "stale") and old.status not in ("open", "stale"):
        return f"{was}; now {now.status}"
    failed = {item.evidence.label for item in old.evidence if item.status == "fail"}
    if lost := failed - {item.evidence.label for item in now.evidence}:
        return f"its failed evidence {min(lost)} was removed"
    return ""


def _pairs(
    then: Iterable[CheckResult], today: Iterable[CheckResult]
) -> Iterator[tuple[Comparison, Comparison]]:
    """Of several limits on one value, the tightest then and the tightest today."""
    old, new = (
        dict(sorted(comparisons(checks), key=lambda found: -found[1].margin))
        for checks in (then, today)
    )
    return ((old[key], new[key]) for key in old if key in new)
