"""Whether the doubts behind a value or a comparison apply, in one design or sample by sample."""

from collections.abc import Iterable, Mapping
from functools import reduce
from typing import Any, Protocol, Self

import numpy as np

from satbudget.engine.design import Design
from satbudget.engine.doubts.sources import Source, sources_of
from satbudget.engine.interpreter import (
    Comparison,
    Doubted,
    Scope,
    Truth,
    calculate,
    compare,
    decide,
)
from satbudget.engine.runs import Run
from satbudget.engine.unknown import Unknown, tbd_in
from satbudget.errors import Fault, InputError
from satbudget.language.formula import Expr, Name
from satbudget.language.inputs import Input
from satbudget.modelling.nested import map_leaves
from satbudget.units.algebra import plain
from satbudget.units.kinds import Value


class Evaluator(Scope, Protocol):
    """What is needed of an `Evaluation`."""

    design: Design

    def get(self, name: str) -> Any: ...

    def arguments(self, run: Run) -> dict[str, Any] | None: ...

    def with_inputs(self, changed: Mapping[str, Input]) -> Self: ...


def with_doubts(truth: Truth, evaluation: Evaluator) -> Truth:
    """Return the evaluated condition with the doubts on which each comparison rests."""
    if not sources_of(evaluation.design).own:
        return truth
    marked = {id(one): _marked(one, evaluation) for one in truth.comparisons}
    return truth._replace(comparisons=tuple(marked.values()), deciding=marked[id(truth.deciding)])


def doubts_behind(names: Iterable[str], evaluation: Evaluator) -> tuple[Doubted, ...]:
    """Return the doubts behind values. Bands are left out, since they need a limit."""
    sources = sources_of(evaluation.design).behind(names)
    return tuple(_applied(source, evaluation) for source in sources if not source.band)


def opens(doubts: Iterable[Doubted]) -> Any:
    """Return whether any of the doubts keeps a pass open: a bool, or a mask for arrays."""
    return reduce(np.logical_or, (doubt.applies for doubt in doubts if doubt.opens), False)


def names_deciding_doubts(design: Design, check: Expr) -> tuple[str, ...]:
    """Return the names that must be known to tell whether the doubts on a check apply."""
    found: list[str] = []
    sources = sources_of(design)
    for source in (*sources.behind(design.names_in(check)), *sources.of_check(check)):
        found += (*source.reads, *(design.names_in(source.when) if source.when else ()))
        if source.fallback:
            found += design.names_in(source.fallback[1])
        if source.test:
            found += design.needs(source.reads[0])
    return tuple(dict.fromkeys(found))


def _marked(comparison: Comparison, evaluation: Evaluator) -> Comparison:
    design = evaluation.design
    names = design.names_in(comparison.tree)
    behind = sources_of(design).behind(names)
    plain_ones = [*(s for s in behind if not s.band), *sources_of(design).of_check(comparison.tree)]
    bands = [source for source in behind if source.band]
    # A figure that is TBD has no band yet, and already keeps the comparison open.
    bands = [source for source in bands if isinstance(evaluation.figure(source.band[0]), Value)]
    doubts = _that_matter(comparison, plain_ones, [s for s in bands if s.opens], evaluation)
    for is_strict in (True, False):
        if alike := [source for source in bands if source.opens == is_strict]:
            fails = _fails_in_bands(comparison, alike, evaluation)
            doubts += tuple(Doubted(s.problem, fails, None, names, is_strict) for s in alike)
    return comparison._replace(doubts=doubts, is_doubted=opens(doubts)) if doubts else comparison


def _that_matter(
    comparison: Comparison, sources: list[Source], bands: list[Source], evaluation: Evaluator
) -> tuple[Doubted, ...]:
    """Apply the doubts to a comparison, and lift those that make no difference to it."""
    doubts = [_applied(source, evaluation) for source in sources]
    if comparison.has_tbd:
        # Whether such a doubt applies is not known until the comparison's own TBD is.
        awaited = tbd_in((comparison.value, comparison.limit))
        doubts = [
            doubt._replace(applies=False) if _awaits(source, awaited, evaluation) else doubt
            for source, doubt in zip(sources, doubts, strict=True)
        ]
    fallbacks = {
        index: source.fallback
        for index, source in enumerate(sources)
        if source.fallback and np.any(doubts[index].applies)
    }
    if fallbacks:
        fails = _fails_with(comparison, dict(fallbacks.values()), bands, evaluation)
        names = evaluation.design.names_in(comparison.tree)
        for index in fallbacks:
            doubt = doubts[index]
            reads = (*names, *(evaluation.design.names_in(doubt.when) if doubt.when else ()))
            doubts[index] = doubt._replace(applies=doubt.applies & fails, when=None, reads=reads)
    return tuple(doubts)


def _awaits(source: Source, awaited: frozenset[str], evaluation: Evaluator) -> bool:
    """Return whether a doubt's condition depends on a TBD, and on none but these."""
    design = evaluation.design
    if source.when:
        names = design.names_in(source.when) if decide(source.when, evaluation).undecided else ()
    else:
        names = design.needs(source.reads[0]) if source.test else ()
    tbd = tbd_in(map(evaluation.get, names))
    return bool(tbd) and tbd <= awaited


def _fails_with(
    comparison: Comparison,
    fallbacks: Mapping[str, Expr],
    bands: list[Source],
    evaluation: Evaluator,
) -> Any:
    """Return whether the comparison fails with these figures, or then fails within a band."""
    try:
        values = {name: calculate(tree, evaluation) for name, tree in fallbacks.items()}
        known = {name: value for name, value in values.items() if isinstance(value, Value)}
        if len(known) < len(values):
            return True
        there = _having(known, evaluation)
        again = compare(comparison.tree, there)
        return np.logical_not(again.may_hold) | _fails_in_bands(again, bands, there)
    except (Fault, InputError):  # a figure lies outside the range of what reads it
        return True


def _applied(source: Source, evaluation: Evaluator) -> Doubted:
    applies: Any = True
    if source.when:
        applies = decide(source.when, evaluation).may_hold
    elif source.test:
        applies = _tested(source, evaluation)
    return Doubted(source.problem, applies, source.when, source.reads, source.opens)


def _tested(source: Source, evaluation: Evaluator) -> Any:
    """Call a model's own function. If what it may read is not known, the doubt stands."""
    from satbudget.units.quantities import to_quantity

    run, ran = evaluation.design.node(source.reads[0]), evaluation.get(source.reads[0])
    assert isinstance(run, Run) and source.test
    if isinstance(ran, Unknown) or ran.tbd or (arguments := evaluation.arguments(run)) is None:
        return True
    model = run.analysis.model
    outputs = map_leaves(lambda value: to_quantity(value, value.unit), ran.outputs)
    try:
        applies = np.asarray(source.test(outputs | model.accept(arguments)), dtype=bool)
    except Exception as error:  # a plugin's mistake
        cause = f"a doubt of the model {model.name} failed: {type(error).__name__}: {error}"
        raise Fault(cause, "mend its `when`, which must also take arrays") from error
    return applies if applies.ndim else bool(applies)


def _fails_in_bands(comparison: Comparison, bands: list[Source], evaluation: Evaluator) -> Any:
    """Return whether the comparison fails with any output, or all of them, at the worse end."""
    fails: Any = False
    worse: dict[str, Value] = {}
    try:
        for source in bands:
            name, *names = source.band
            ends = [source.instead] * 2 if source.instead else map(Name, names)
            low, high = (calculate(end, evaluation) for end in ends)
            if not (isinstance(low, Value) and isinstance(high, Value)):
                return True
            at_low, at_high = (_with(comparison, {name: end}, evaluation) for end in (low, high))
            fails = fails | np.logical_not(at_low.may_hold & at_high.may_hold)
            size = np.where(at_low.margin <= at_high.margin, low.magnitude, high.magnitude)
            worse[name] = low._replace(magnitude=plain(size))
        if len(worse) > 1:
            fails = fails | np.logical_not(_with(comparison, worse, evaluation).may_hold)
    except (Fault, InputError):  # an end lies outside the range of what reads it
        return True
    return fails


def _with(comparison: Comparison, values: Mapping[str, Value], evaluation: Evaluator) -> Comparison:
    return compare(comparison.tree, _having(values, evaluation))


def _having(values: Mapping[str, Value], evaluation: Evaluator) -> Evaluator:
    inputs = {name: Input(name, "", value, None) for name, value in values.items()}
    return evaluation.with_inputs(inputs)
