"""Adding up the samples of many parts once, however many roll-ups, cases and rounds read them."""

from collections.abc import Mapping
from typing import Any

from satbudget.engine.evaluation import Evaluation
from satbudget.engine.rollups.definitions import RollUp
from satbudget.engine.rollups.sums import total
from satbudget.engine.unknown import Figure
from satbudget.units.kinds import Scale, Value


class Pools:
    """Parts that share their count, duty and allowance enter a roll-up as one sum.

    `drawn` holds the sampled inputs of a batch, which stay the same in each round of a loop.
    """

    def __init__(self, drawn: Mapping[str, Value]) -> None:
        self.drawn = {n: value for n, value in drawn.items() if value.kind.scale is Scale.LINEAR}
        self._groups: dict[RollUp, list[tuple[str, ...]]] = {}
        self._pooled: dict[tuple[str, ...], dict[str, Value]] = {}

    def total(self, evaluation: Evaluation, rollup: RollUp) -> Figure:
        design, values = evaluation.design, evaluation.values
        if rollup not in self._groups:
            groups: dict[object, list[str]] = {}
            for share in design.rollups.shares(rollup):
                if (value := self.drawn.get(share.amount)) is not None:
                    groups.setdefault((share[1:], value.kind), []).append(share.amount)
            self._groups[rollup] = [tuple(names) for names in groups.values() if len(names) > 1]
        figures = {name: values[name] for name in design.needs(rollup.name)}
        for names in self._groups[rollup]:
            figures |= self._pool(names)
        return total(design.rollups, rollup, figures)

    def _pool(self, names: tuple[str, ...]) -> dict[str, Value]:
        """Return the parts' amounts with their sum given to the first, and zero to the others."""
        if names not in self._pooled:
            first, *others = (self.drawn[name] for name in names)
            together: Any = first.magnitude + 0.0
            for value in others:
                together += value.magnitude
            self._pooled[names] = dict.fromkeys(names, first._replace(magnitude=0.0))
            self._pooled[names][names[0]] = first._replace(magnitude=together)
        return self._pooled[names]
