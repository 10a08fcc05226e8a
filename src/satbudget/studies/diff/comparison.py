"""What changed between two designs, and which changes moved each budget and each verdict."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from satbudget.engine import budgets
from satbudget.engine.evaluation import Evaluation
from satbudget.engine.references import dependencies, parents_first
from satbudget.engine.result import Result
from satbudget.engine.rollups.definitions import RollUp
from satbudget.engine.unknown import Figure
from satbudget.engine.verdicts.judging import RETIRED, STATUSES, Verdict
from satbudget.language.formula import Expr, unparse
from satbudget.studies.arrays.trials import is_derived
from satbudget.studies.diff.causes import Tracer
from satbudget.studies.diff.edits import Edit, input_edits, is_same, requirement_edits
from satbudget.studies.diff.relaxations import eased
from satbudget.units.kinds import Value


class Move(NamedTuple):
    name: str
    before: Figure | None
    after: Figure | None
    causes: list[str]


class Shift(NamedTuple):
    """A requirement whose status or margin differs."""

    id: str
    before: Verdict | None
    after: Verdict | None
    causes: list[str]

    @property
    def statuses(self) -> tuple[str | None, str | None]:
        return self.before and self.before.status, self.after and self.after.status

    @property
    def is_worse(self) -> bool:
        before, after = self.statuses
        if after is None or after == RETIRED:
            return False
        if before is None or before == RETIRED:
            return after == "fail"
        return STATUSES.index(after) < STATUSES.index(before)


class Diff(NamedTuple):
    """`flips` changed their status. `margins` kept it, but their deciding margin moved."""

    before: Result
    after: Result
    labels: tuple[str, str]
    inputs: list[Edit]
    requirements: list[Edit]
    budgets: list[Move]
    flips: list[Shift]
    margins: list[Shift]
    eased: dict[str, str]


def run_diff(before: Result, after: Result, labels: tuple[str, str] = ("A", "B")) -> Diff:
    tracers = {"": Tracer(before.evaluation, after.evaluation)}
    for case in {**before.mission.cases, **after.mission.cases}:
        sides = (
            r.in_case(case) if case in r.mission.cases else r.evaluation for r in (before, after)
        )
        tracers[case] = Tracer(*sides)
    inputs, requirements = list(input_edits(before, after)), list(requirement_edits(before, after))
    moves = []
    for name in dict.fromkeys([*_headlines(after), *_headlines(before)]):
        old, new = (r.figure(name) if name in r else None for r in (before, after))
        if not is_same(old, new):
            causes = tracers[""].sift(tracers[""].causes([name]), partial(_size, name))
            moves.append(Move(name, old, new, causes))
    shifts = _shifts(before, after, tracers, inputs, requirements)
    flips = [shift for shift in shifts if len(set(shift.statuses)) == 2]
    flips.sort(key=lambda s: (not s.is_worse, bool(s.after and is_derived(s.after))))
    margins = [shift for shift in shifts if len(set(shift.statuses)) == 1]
    return Diff(
        before, after, labels, inputs, requirements, moves, flips, margins, eased(before, after)
    )


def _headlines(result: Result) -> Iterator[str]:
    has_propellant = any(part.propellant for part in result.mission.parts.values())
    for budget, mode in budgets.available(result.evaluation):
        dry = ("dry",) if budget == "mass" and has_propellant else ()
        for figure in ("average", "peak") if mode else ("total", *dry):
            yield RollUp("", budget, mode, figure).name


def _shifts(
    before: Result,
    after: Result,
    tracers: dict[str, Tracer],
    inputs: list[Edit],
    requirements: list[Edit],
) -> list[Shift]:
    in_cases = {(edit.name, edit.field) for edit in inputs if edit.field}
    edited: dict[str, list[str]] = {}
    for edit in requirements:
        if edit.field in ("check", "cases", "evidence", "waiver", "retired"):
            edited.setdefault(edit.name, []).append(
                f"its {edit.field}".replace("retired", "retirement")
            )
    shifts: dict[str, Shift] = {}
    for id_ in dict.fromkeys([*reversed(parents_first(after.mission)), *before.verdicts]):
        old, new = before.verdicts.get(id_), after.verdicts.get(id_)
        if not (old and new):
            shifts[id_] = Shift(id_, old, new, ["added" if new else "removed"])
            continue
        if old.status == new.status and not _margin_moved(old, new):
            continue
        causes = list(edited.get(id_, ()))
        for case, names, tree in _read(before, after, old, new):
            found = tracers[case].causes(names)
            if tree and "its check" not in causes:
                found = tracers[case].sift(found, partial(_margin, tree), old.status != new.status)
            causes += [f"{n} (case {case})" if (n, case) in in_cases else n for n in found]
        if [e.status for e in old.evidence] != [e.status for e in new.evidence]:
            reworded = old.text != new.text and "stale" in (old.status, new.status)
            causes += ["its text"] if reworded else [] if causes else ["its evidence"]
        for child in dict.fromkeys([*new.children, *old.children]) if is_derived(new) else ():
            if child in shifts and len(set(shifts[child].statuses)) == 2:
                own = [
                    c
                    for c in shifts[child].causes
                    if c not in ("added", "removed") and not c.startswith("its ")
                ]
                causes += own or [child]
            elif (child in new.children) != (child in old.children):
                causes.append(child)
        shifts[id_] = Shift(id_, old, new, list(dict.fromkeys(causes)))
    return [shifts[id_] for id_ in {**after.verdicts, **before.verdicts} if id_ in shifts]


def _size(name: str, evaluation: Evaluation) -> float | None:
    figure = evaluation.figure(name)
    return float(figure.magnitude) if isinstance(figure, Value) else None


def _margin(tree: Expr, evaluation: Evaluation) -> float | None:
    truth = evaluation.decide(tree)
    return None if truth.undecided else float(truth.deciding.margin)


def _margin_moved(old: Verdict, new: Verdict) -> bool:
    """By enough to show in three digits."""
    if not (old.deciding and new.deciding):
        return False
    readings = (old.deciding.reading, new.deciding.reading)
    sizes = {r.margin and f"{r.margin * r.margin_unit.factor + 0.0:.3g}" for r in readings}
    return len(sizes) == 2


def _read(
    before: Result, after: Result, old: Verdict, new: Verdict
) -> Iterator[tuple[str, tuple[str, ...], Expr | None]]:
    """By case, the names behind a shift: those of the checks that flipped, if some did."""
    held = [
        {(unparse(c.formula.tree), c.case): c.holds for c in (*v.checks, *v.waiver_checks)}
        for v in (old, new)
    ]
    flipped = {key for key in held[0] | held[1] if held[0].get(key, 0.5) != held[1].get(key, 0.5)}
    for result, verdict in ((after, new), (before, old)):
        for check in (*verdict.checks, *verdict.waiver_checks):
            is_flipped = (unparse(check.formula.tree), check.case) in flipped
            if is_flipped or (check is verdict.deciding and not flipped):
                yield check.case, result.design.names_in(check.formula.tree), check.formula.tree
        if verdict.status in ("stale", "open"):
            for item in verdict.evidence:
                yield "", dependencies(result.design, item.evidence), None
