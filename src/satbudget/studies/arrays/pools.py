"""Adding up the samples of many parts once, however many roll-ups, cases and rounds read them."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from satbudget.engine.design import Design
from satbudget.engine.evaluation import Evaluation
from satbudget.engine.rollups.definitions import RollUp, Share
from satbudget.engine.rollups.sums import total
from satbudget.engine.unknown import Figure
from satbudget.language.inputs import Input
from satbudget.studies.arrays.runner import is_sampled
from satbudget.units.kinds import Scale, Value


class _Plan(NamedTuple):
    """A roll-up in which the first amount of each of the `groups` stands for the whole group."""

    shares: list[Share]
    groups: list[tuple[str, ...]]
    others: list[str]


# A trial keeps these for one case, since every batch of it samples the same inputs.
Plans = dict[RollUp, _Plan]


class Pools:
    """Parts that share their count, duty and allowance enter a roll-up as one sum.

    `changed` holds the changed inputs of a batch, which stay the same in each round of a loop.
    """

    def __init__(self, changed: Mapping[str, Input], plans: Plans) -> None:
        self.changed, self._plans = changed, plans
        self._sums: dict[tuple[str, ...], Value] = {}

    def total(self, evaluation: Evaluation, rollup: RollUp) -> Figure:
        if rollup not in self._plans:
            self._plans[rollup] = self._plan(evaluation.design, rollup)
        shares, groups, others = self._plans[rollup]
        figures = {name: evaluation.values[name] for name in others}
        figures |= {names[0]: self._sum(names) for names in groups}
        return total(evaluation.design.rollups, rollup, figures, shares)

    def _plan(self, design: Design, rollup: RollUp) -> _Plan:
        shares = design.rollups.shares(rollup)
        alike: dict[object, list[str]] = {}
        for share in shares:
            value: Any = share.amount in self.changed and self.changed[share.amount].content
            if is_sampled(value) and value.kind.scale is Scale.LINEAR:
                alike.setdefault((share[1:], value.kind), []).append(share.amount)
        groups = [tuple(names) for names in alike.values() if len(names) > 1]
        absorbed = {name for names in groups for name in names[1:]}
        kept = [share for share in shares if share.amount not in absorbed]
        return _Plan(kept, groups, [n for n in design.needs(rollup.name) if n not in absorbed])

    def _sum(self, names: tuple[str, ...]) -> Value:
        if names not in self._sums:
            values: list[Any] = [self.changed[name].content for name in names]
            first, *others = values
            together = first.magnitude + 0.0
            for value in others:
                together += value.magnitude
            self._sums[names] = first._replace(magnitude=together)
        return self._sums[names]
