"""Finding where a requirement's status changes as one input moves away from its value.

The input is tried on a ladder of ever longer strides, and the first stride over which a status
changes is cut up until it is short. No slope is used, so steps and kinks do no harm.
"""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

import numpy as np

from satbudget.language.inputs import Input
from satbudget.studies import subjects
from satbudget.studies.arrays.trials import FAIL, WAIVED, Outcome, Trial, as_if_typed
from satbudget.units.kinds import GAIN, NO_UNIT, Scale, Value

# Distances from the value, as shares of it. A model that takes one sample at a time gets few.
_FINE = np.geomspace(1e-4, 1e4, 801)
_COARSE = np.array([0.02, 0.1, 0.25, 0.5, 0.75, 1, 3, 10])
_CUTS, _WITHIN = 40, 1e-11
_COARSE_CUTS, _COARSE_WITHIN = 2, 5e-4


class Goal(NamedTuple):
    """A change to look for: that a requirement starts to fail, or that it is mended."""

    id: str
    mends: bool

    def is_met(self, outcome: Outcome) -> Any:
        states = outcome.states[self.id]
        return (states != FAIL) & (states != WAIVED) if self.mends else states == FAIL


class Crossing(NamedTuple):
    """`good` is the value nearest to the change at which the requirement does not fail.

    `state` is its status past the change, and `refused` the cause if a valid range ends there.
    """

    good: float
    state: int
    refused: str


class Line:
    """One input's line of values, from `low` to `high`."""

    def __init__(self, given: Input, low: float, high: float, whole: bool) -> None:
        assert isinstance(given.content, Value)
        self.given, self.low, self.high, self.whole = given, low, high, whole
        self.start: float = given.content.magnitude
        self.unit = given.content.unit or NO_UNIT
        kind = given.content.kind
        is_decibels = kind == GAIN or kind.scale is Scale.LEVEL
        self.scale = 10.0 if is_decibels else abs(self.start) or self.unit.factor
        self.farthest = 20 if is_decibels else np.inf

    def ladder(self, sign: int, coarse: bool, end: float | None = None) -> Any:
        """The values to try, nearest first, as far as `end`, the valid range or the last stride."""
        shares = _COARSE if coarse else _FINE
        if not self.start and not coarse:  # nothing tells the scale of a zero
            shares = np.geomspace(1e-9, 1e9, 1801)
        points = self.start + sign * self.scale * shares[shares <= self.farthest]
        if sign * self.start < 0 and not coarse:  # as many strides towards zero as away from it
            points = np.append(points, [0.0, *(self.start * np.geomspace(1e-6, 1, 400))])
        if self.whole:
            near = self.start + sign * np.arange(1, 2 if coarse else 200)
            points = np.round(np.append(points, near))
        if end is None:
            end = self.high if sign > 0 else self.low
        if np.isfinite(end) and not (
            coarse and sign * (end - self.start) > self.scale * shares[-1]
        ):
            points = np.append(points, sign * np.floor(sign * end) if self.whole else end)
        points = np.unique(
            points[(sign * (points - self.start) > 0) & (sign * (end - points) >= 0)]
        )
        return points[::sign]

    def between(self, near: float, far: float, coarse: bool) -> Any:
        """Values that cut a stride up. None are left once it is short enough."""
        within = _COARSE_WITHIN if coarse else _WITHIN
        floor = self.scale * (0.1 if coarse else 1e-9)
        if not self.whole and abs(far - near) <= within * max(abs(near), abs(far), floor):
            return np.empty(0)
        points = np.linspace(near, far, (_COARSE_CUTS if coarse else _CUTS) + 2)[1:-1]
        points = np.round(points) if self.whole else points
        return np.array([point for point in dict.fromkeys(points) if point not in (near, far)])

    def rounded(self, size: float) -> float:
        """To nine digits as typed, where a limit such as 283 g lies exactly."""
        number = (size - self.unit.offset) / self.unit.factor
        number = 0.0 if abs(number * self.unit.factor) < 1e-15 * self.scale else number
        return float(f"{number:.9g}") * self.unit.factor + self.unit.offset

    def attempt(self, trial: Trial, points: Any) -> Outcome:
        changed = {self.given.name: subjects.with_samples(self.given, points)}
        return trial.run(as_if_typed(trial.result, changed), len(points))


def crossings(line: Line, trial: Trial, goals: Iterable[Goal], ladder: Any) -> dict[Goal, Crossing]:
    """The first change along the ladder, for each goal that has one."""
    coarse = bool(trial.one_by_one)
    path, waiting = np.append(line.start, ladder), list(goals)
    strides: dict[Goal, tuple[float, float]] = {}
    at_once = 2 if coarse else path.size
    for start in range(1, path.size, at_once):
        if waiting:
            outcome = line.attempt(trial, path[start : start + at_once])
        for goal in list(waiting):
            if (met := goal.is_met(outcome)).any():
                first = start + int(np.argmax(met))
                strides[goal] = (path[first - 1], path[first])
                waiting.remove(goal)
            elif goal.mends and not coarse and (found := _window(line, trial, goal, path, outcome)):
                strides[goal] = found
    _narrow(strides, lambda points: line.attempt(trial, points), line, coarse)
    if not strides:
        return {}
    goods = [far if goal.mends else near for goal, (near, far) in strides.items()]
    neat = goods if coarse else [line.rounded(good) for good in goods]
    pairs = zip(strides.values(), neat, strict=True)
    outcome = line.attempt(
        trial, np.array([x for (_, far), good in pairs for x in (far, far if coarse else good)])
    )
    made = {}
    causes: dict[tuple[object, ...], str] = {}
    for place, goal in enumerate(strides):
        past = 2 * place
        is_neat = goal.is_met(outcome)[past + 1] == goal.mends
        refused = ""
        if goal.id in outcome.refused and outcome.refused[goal.id][past]:
            key = (strides[goal][1], *(r.name for r in outcome.refusals if r.samples[past]))
            if len(key) > 2 or key not in causes:  # with one refusal there, all goals share it
                causes[key] = _cause(line, trial, goal, strides[goal][1])
            refused = causes[key]
        state = int(outcome.states[goal.id][past])
        made[goal] = Crossing(float(neat[place] if is_neat else goods[place]), state, refused)
    return made


def _cause(line: Line, trial: Trial, goal: Goal, point: float) -> str:
    """Which valid range ends there, from a run of that requirement alone."""
    example = as_if_typed(trial.result, {line.given.name: line.given})
    alone = Trial(trial.result, example, trial.runner, [goal.id])
    return next((refusal.cause for refusal in line.attempt(alone, [point]).refusals), "")


def _narrow(
    strides: dict[Goal, tuple[float, float]],
    attempt: Callable[[Any], Outcome],
    line: Line,
    coarse: bool,
) -> None:
    """Shorten all strides together, with one evaluation a round."""
    while True:
        cuts = {stride: line.between(*stride, coarse) for stride in strides.values()}
        points = np.concatenate([[], *cuts.values()])
        if not points.size:
            return
        outcome = attempt(points)
        starts = dict(zip(cuts, np.cumsum([0, *map(len, cuts.values())]), strict=False))
        for goal, stride in strides.items():
            met = goal.is_met(outcome)[starts[stride] :][: len(cuts[stride])]
            path = [stride[0], *cuts[stride], stride[1]]
            first = 1 + int(np.argmax([*met, True]))
            strides[goal] = (path[first - 1], path[first])


def _window(
    line: Line, trial: Trial, goal: Goal, path: Any, outcome: Outcome
) -> tuple[float, float] | None:
    """A window narrower than a stride, as of `a <= x <= b`, shows as a peak of the margin."""
    if line.whole:
        return None
    for _ in range(12):
        margins = outcome.series[goal.id].value.magnitude
        margins = np.where(np.isfinite(margins), margins, -np.inf)
        best = int(np.argmax(margins))
        is_peak = best + 1 < margins.size and margins[best] > margins[best + 1] > -np.inf
        if not is_peak or (not best and path[0] == line.start):
            return None
        path = np.linspace(path[best], path[best + 2], _CUTS + 1)
        outcome = line.attempt(trial, path[1:])
        if (met := goal.is_met(outcome)).any():
            return path[np.argmax(met)], path[np.argmax(met) + 1]
    return None
