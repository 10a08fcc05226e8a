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
from satbudget.engine.unknown import Unknown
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
        if source.test:
            found += design.needs(source.reads[0])
    return tuple(dict.fromkeys(found))


def _marked(comparison: Comparison, evaluation: Evaluator) -> Comparison:
    design = evaluation.design
    names = design.names_in(comparison.tree)
    own = sources_of(design).of_check(comparison.tree)
    doubts = (*doubts_behind(names, evaluation), *(_applied(one, evaluation) for one in own))
    bands = [source for source in sources_of(design).behind(names) if source.band]
    # A figure that is TBD has no band yet, and already keeps the comparison open.
    bands = [source for source in bands if isinstance(evaluation.figure(source.band[0]), Value)]
    for is_strict in (True, False):
        if alike := [source for source in bands if source.opens == is_strict]:
            fails = _fails_in_bands(comparison, alike, evaluation)
            doubts += tuple(Doubted(s.problem, fails, None, names, is_strict) for s in alike)
    return comparison._replace(doubts=doubts, is_doubted=opens(doubts)) if doubts else comparison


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
    inputs = {name: Input(name, "", value, None) for name, value in values.items()}
    return compare(comparison.tree, evaluation.with_inputs(inputs))
