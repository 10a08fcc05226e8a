"""What one edit does alone, to tell a change's causes from the edits that only came with it."""

from collections.abc import Callable, Sequence

from satbudget.engine.evaluation import Evaluation
from satbudget.errors import Fault, InputError
from satbudget.units.kinds import Value

MOST_TRIED = 50
_NAMES_HELD = 400_000  # each try holds a copy of the design's names

# A number from an evaluation, or None where a TBD or a slow model leaves it unknown.
Measure = Callable[[Evaluation], float | None]


class Effects:
    """Each edit is tried twice: as the only one made, and as the only one left out."""

    def __init__(self, before: Evaluation, after: Evaluation) -> None:
        self.sides = (before, after)
        self._most = min(MOST_TRIED, max(4, _NAMES_HELD // (len(after.design.nodes) + 1)))
        self._swapped: dict[str, list[Evaluation]] = {}

    def sift(self, edits: Sequence[str], measure: Measure, one_way: bool = False) -> list[str]:
        """The edits that move `measure`, the strongest first. One that cannot be tried is kept.

        With `one_way`, an edit that only works against the whole change is left out too.
        """
        if not 2 <= len(edits) <= self._most:
            return list(edits)
        start, end = (_taken(measure, side) for side in self.sides)
        if start is None or end is None or start == end:
            return list(edits)
        strengths = {}
        for name in edits:
            alone, without = [_taken(measure, e) for e in self._with_only(name)] or (None, None)
            if alone is None or without is None:
                strengths[name] = float("inf")
                continue
            shares = ((alone - start) / (end - start), (end - without) / (end - start))
            strengths[name] = round(max(shares if one_way else map(abs, shares)), 9)
        kept = [name for name in edits if strengths[name] > 0]
        return sorted(kept, key=lambda name: -strengths[name]) or list(edits)

    def _with_only(self, name: str) -> list[Evaluation]:
        """Each side with the other's number for `name`; nothing if the edit is of another sort."""
        if name not in self._swapped and len(self._swapped) < self._most:
            typed = [side.design.mission.inputs.get(name) for side in reversed(self.sides)]
            numbers = [given for given in typed if given and isinstance(given.content, Value)]
            if len(numbers) == 2:
                self._swapped[name] = [
                    Evaluation(side.design.with_inputs({name: given}), side, skip_slow=True)
                    for side, given in zip(self.sides, numbers, strict=True)
                ]
        return self._swapped.get(name, [])


def _taken(measure: Measure, evaluation: Evaluation) -> float | None:
    try:
        return measure(evaluation)
    except (Fault, InputError):  # half of a change may be no valid design
        return None
