"""Tracing a figure that differs between two designs back to the edits that moved it."""

from collections.abc import Iterable, Iterator
from typing import Any

from satbudget.engine.evaluation import Evaluation, Ran
from satbudget.engine.rollups.definitions import RollUp
from satbudget.engine.runs import Run
from satbudget.errors import InputError
from satbudget.language.inputs import Input
from satbudget.language.parts import owner
from satbudget.studies.diff.edits import is_same
from satbudget.studies.diff.effects import Effects


class Tracer:
    """Walks down from a figure through all that differs, to the edits at the bottom.

    An edit that a `max` or a rounding hides is no cause, since the walk stops where figures agree.
    """

    def __init__(self, before: Evaluation, after: Evaluation) -> None:
        self.sides = (before, after)
        self.sift = Effects(before, after).sift

    def typed(self, name: str) -> tuple[Input | None, ...]:
        return tuple(side.design.mission.inputs.get(name) for side in self.sides)

    def causes(self, names: Iterable[str]) -> list[str]:
        found: dict[str, None] = {}
        seen, pending = set(), list(names)[::-1]
        while pending:
            if (name := pending.pop()) in seen:
                continue
            seen.add(name)
            having = [side.design for side in self.sides if side.design.has(name)]
            if len(having) == 2 and self._agrees(name):
                continue
            old, new = self.typed(name)
            if (old or new) and not (old and new and is_same(old.content, new.content)):
                found[name] = None
            nodes = [design.node(name) for design in having]
            needs = [design.needs(name) for design in having]
            if len(nodes) == 2:
                found |= dict.fromkeys(self._rewired(name, nodes))
            pending += reversed([need for needed in needs for need in needed])
        return list(found)

    def _agrees(self, name: str) -> bool:
        try:
            old, new = (side.get(name) for side in self.sides)
        except InputError:  # a slow model that nothing on one side needs
            return False
        return not isinstance(old, Ran) and is_same(old, new)

    def _rewired(self, name: str, nodes: list[Any]) -> Iterator[str]:
        """Edits that are no number: a model, a maturity, a propellant flag."""
        old, new = nodes
        if isinstance(old, Run) and isinstance(new, Run):
            if old.analysis.model.name != new.analysis.model.name:
                yield f"{name}.model"
        elif isinstance(old, RollUp) and isinstance(new, RollUp):
            designs = [side.design for side in self.sides]
            shares = [set(d.rollups.shares(node)) for d, node in zip(designs, nodes, strict=True)]
            for amount in sorted({share.amount for share in shares[0] ^ shares[1]}):
                for design in designs:
                    part = owner(design.mission.parts, amount)[0]
                    while part:
                        yield from self._part_edits(part)
                        part = design.mission.parts[part].parent

    def _part_edits(self, part: str) -> Iterator[str]:
        old, new = (side.design.mission.parts.get(part) for side in self.sides)
        if old and new:
            if old.propellant != new.propellant:
                yield f"{part}.propellant"
            if not is_same(*(given and given.content for given in self.typed(f"{part}.maturity"))):
                yield f"{part}.maturity"
