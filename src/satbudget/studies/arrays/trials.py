"""Requirements and values over many samples: what sweeps, searches and Monte Carlo build on."""

from collections.abc import Callable, Container, Iterable, Mapping
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from satbudget.engine.interpreter import Truth
from satbudget.engine.references import PLACEHOLDER, parents_first, placeholder_tree
from satbudget.engine.result import Result
from satbudget.engine.unknown import Unknown, known_part
from satbudget.engine.verdicts.checks import CheckResult
from satbudget.engine.verdicts.judging import RETIRED, STATUSES, Verdict
from satbudget.language.inputs import Input
from satbudget.progress import Advance
from satbudget.studies.arrays.batch import Batch, Mask, Refusal
from satbudget.studies.arrays.margins import deciding_margin
from satbudget.studies.arrays.reach import Reach, reach, upstream
from satbudget.studies.arrays.runner import Runner
from satbudget.studies.arrays.waivers import is_waived
from satbudget.units.kinds import Kind, Value

# A status is held as its place in STATUSES, so that the worst is the least.
FAIL, STALE, OPEN, WAIVED, PASS = map(STATUSES.index, ("fail", "stale", "open", "waived", "pass"))

# Gets a case's name ("" for the base design) and gives the inputs that change in it.
Changes = Callable[[str], Mapping[str, Input]]
States = NDArray[np.int8]

_FLOATS_AT_ONCE = 12_000_000
_MOST_AT_ONCE = 12_500  # arrays of 100 kB stay in the processor's cache
_MOST_ONE_BY_ONE = 2000


class Series(NamedTuple):
    """A value for each sample; NaN where there is none. With a TBD, `bound` is `>=` or `<=`."""

    value: Value
    bound: str = ""


class Outcome(NamedTuple):
    """`states` and `refused` go by the id of each requirement reached, `series` by id or name."""

    states: dict[str, States]
    refused: dict[str, Mask]
    series: dict[str, Series]
    refusals: list[Refusal]


def as_if_typed(result: Result, changed: Mapping[str, Input]) -> Changes:
    """As with `--set`: a requirement's case still overrides the inputs that it names."""
    cases = result.mission.cases
    return lambda case: {n: g for n, g in changed.items() if not case or n not in cases[case]}


def is_derived(verdict: Verdict) -> bool:
    return not (verdict.checks or verdict.evidence)


class Trial:
    """The requirements `ids` (all by default) and the values `names`, under changes of one shape.

    `example` shows which inputs change. Every `run` must change the same ones, and
    keep those in `in_range` within their valid ranges.
    """

    def __init__(
        self,
        result: Result,
        example: Changes,
        runner: Runner,
        ids: Iterable[str] | None = None,
        names: Iterable[str] = (),
        in_range: Container[str] = (),
    ) -> None:
        self.result, self.runner, self.names = result, runner, tuple(names)
        self.in_range = in_range
        verdicts = _with_children(result, result.verdicts if ids is None else ids)
        self._reads: dict[tuple[str, str], tuple[str, ...]] = {}
        self._reach: dict[str, Reach] = {}
        self._quoted = _quoted_in_texts(result, verdicts, example(""))
        in_base = [*self.names, *(name for quoted in self._quoted.values() for name in quoted)]
        every = [check for v in verdicts for check in (*v.checks, *v.waiver_checks)]
        for case in dict.fromkeys(["", *(check.case for check in every)]):
            before, changed = self.result.in_case(case).design, example(case)
            design = before.with_inputs(changed)
            formulas = {c.formula.text: c.formula.tree for c in every if c.case == case}
            reads = {(text, case): design.names_in(tree) for text, tree in formulas.items()}
            wanted = [name for names in reads.values() for name in names]
            self._reach[case] = reach(
                before, design, changed, [*wanted, *(() if case else in_base)]
            )
            self._reads |= reads
        self.reached: dict[str, Verdict] = {}
        for verdict in verdicts:
            by_children = is_derived(verdict) and any(c in self.reached for c in verdict.children)
            by_text = any(map(self.reaches, self._quoted.get(verdict.id, ())))
            by_checks = any(map(self._moves, (*verdict.checks, *verdict.waiver_checks)))
            if by_children or by_text or by_checks:
                self.reached[verdict.id] = verdict
        self.one_by_one = [name for found in self._reach.values() for name in found.one_by_one]

    @property
    def cases(self) -> list[str]:
        return list(self._reach)

    def reaches(self, name: str, anywhere: bool = False) -> bool:
        """Whether `name` moves and is needed: in the base design, or `anywhere` in the cases."""
        return any(name in self._reach[case].steps for case in (self._reach if anywhere else [""]))

    @property
    def batch_size(self) -> int:
        """How many samples to take at once, to keep memory within a few hundred megabytes."""
        arrays = sum(len(found.steps) for found in self._reach.values()) + 3 * len(self._reads)
        most = _MOST_ONE_BY_ONE if self.one_by_one else _MOST_AT_ONCE
        return max(100, min(most, _FLOATS_AT_ONCE // max(arrays, 1)))

    def inputs_of(self, key: str) -> list[str]:
        """The names that a value, or a requirement's own checks, depend on in any way."""
        verdict = self.result.verdicts.get(key) if key not in self.names else None
        reads = (
            [(c.case, self._reads[c.formula.text, c.case]) for c in verdict.checks]
            if verdict
            else []
        )
        found: dict[str, object] = {}
        for case, names in reads or [("", (key,))]:
            found |= upstream(self.result.in_case(case).design, names)
        return list(found)

    def run(self, changes: Changes, size: int, advance: Advance | None = None) -> Outcome:
        """`advance` is called with parts of `size`, as the slow models get on."""
        left = float(size)

        def ran(share: float) -> None:
            nonlocal left
            step = min(left, share * size / max(len(self.one_by_one), 1))
            left -= step
            if advance:
                advance(step)

        self.runner.advance = ran
        batches: dict[str, Batch] = {}
        for case, found in self._reach.items():
            base = batches.get("")
            batches[case] = Batch(
                self.result.in_case(case),
                changes(case),
                found,
                size,
                self.runner,
                base,
                case,
                self.in_range,
            )
        outcome, decided = Outcome({}, {}, {}, []), {}
        undetermined = {
            i for i, names in self._quoted.items() if any(map(batches[""].is_tbd, names))
        }
        for verdict in self.reached.values():
            for check in (*verdict.checks, *verdict.waiver_checks):
                if (key := (check.formula.text, check.case)) not in decided:
                    decided[key] = self._decide(verdict, check, batches[check.case])
            self._judge(verdict, decided, undetermined, size, outcome)
        outcome.series.update({name: _series(batches[""], name) for name in self.names})
        outcome.refusals.extend(r for batch in batches.values() for r in batch.refusals)
        ran(np.inf)
        return outcome

    def _moves(self, check: CheckResult) -> bool:
        steps = self._reach[check.case].steps
        return any(name in steps for name in self._reads[check.formula.text, check.case])

    def _decide(
        self, verdict: Verdict, check: CheckResult, batch: Batch
    ) -> tuple[Truth, Mask | None]:
        if not self._moves(check):
            return check.truth, None
        tree, needs = check.formula.tree, self._reads[check.formula.text, check.case]
        where = verdict.requirement.where("check")
        truth, bad = batch.attempt(verdict.id, needs, lambda e: e.decide(tree), where)
        return truth or check.truth, bad

    def _judge(
        self,
        verdict: Verdict,
        decided: Mapping[tuple[str, str], tuple[Truth, Mask | None]],
        undetermined: set[str],
        size: int,
        outcome: Outcome,
    ) -> None:
        """The engine's rules for a verdict, sample by sample. Evidence stays as it is now."""
        own, leave = (
            [decided[check.formula.text, check.case] for check in checks]
            for checks in (verdict.checks, verdict.waiver_checks)
        )
        findings = [_state(truth) for truth, _ in own]
        findings += [np.int8(STATUSES.index(item.status)) for item in verdict.evidence]
        marked = [bad for _, bad in (*own, *leave) if bad is not None]
        for child in verdict.children if not findings else ():
            if (status := self.result.verdicts[child].status) != RETIRED:
                findings.append(outcome.states.get(child, np.int8(STATUSES.index(status))))
                marked += [outcome.refused[child]] if child in outcome.refused else []
        if verdict.id in undetermined:
            findings.append(OPEN)
        if leave:
            covered = is_waived(verdict, [t for t, _ in own], [t for t, _ in leave])
            findings = [np.where((state == FAIL) & covered, WAIVED, state) for state in findings]
        states = np.broadcast_to(reduce(np.minimum, findings or [OPEN]), size).astype(np.int8)
        if marked:
            outcome.refused[verdict.id] = bad = reduce(np.logical_or, marked)
            states[bad] = FAIL
        outcome.states[verdict.id] = states
        if verdict.checks:
            series = Series(*deciding_margin(verdict, [truth for truth, _ in own], size))
            outcome.series[verdict.id] = _blanked(series, outcome.refused.get(verdict.id))


def steady_margin(result: Result, id_: str, size: int = 1) -> Series:
    """The present margin of a requirement with checks, for each of `size` samples."""
    verdict = result.verdicts[id_]
    return Series(*deciding_margin(verdict, [check.truth for check in verdict.checks], size))


def _quoted_in_texts(
    result: Result, verdicts: list[Verdict], changed: Mapping[str, Input]
) -> dict[str, list[str]]:
    """The names in each text that holds a TBD or may come to, since that leaves it open."""
    design = result.design
    may_come = any(not isinstance(given.content, Value) for given in changed.values())
    return {
        v.id: [n for inside in found for n in design.names_in(placeholder_tree(design, inside))]
        for v in verdicts
        if (may_come or "TBD" in v.text) and (found := PLACEHOLDER.findall(v.requirement.text))
    }


def _with_children(result: Result, ids: Iterable[str]) -> list[Verdict]:
    """The verdicts and those that they are derived from, children first."""
    wanted, order = set(ids), parents_first(result.mission)
    for id_ in order:
        if id_ in wanted and is_derived(result.verdicts[id_]):
            wanted.update(result.verdicts[id_].children)
    verdicts = (result.verdicts[id_] for id_ in reversed(order) if id_ in wanted)
    return [verdict for verdict in verdicts if verdict.status != RETIRED]


def _state(truth: Truth) -> Any:
    return np.multiply(truth.may_hold, OPEN if truth.undecided else PASS, dtype=np.int8)


def _series(batch: Batch, name: str) -> Series:
    bad = batch.bad.get(name)
    is_own = name in batch.steps and (bad is None or not bad.all())
    figure = batch.evaluation.figure(name) if is_own else batch.nominal.figure(name)
    value = known_part(figure) or Value(np.nan, figure.kind or Kind(()), figure.unit)
    bound = figure.bound[0] if isinstance(figure, Unknown) and figure.bound else ""
    spread = value._replace(magnitude=np.broadcast_to(value.magnitude, batch.size))
    return _blanked(Series(spread, bound), bad)


def _blanked(series: Series, bad: Mask | None) -> Series:
    if bad is None:
        return series
    sizes = np.where(bad, np.nan, series.value.magnitude)
    return series._replace(value=series.value._replace(magnitude=sizes))
