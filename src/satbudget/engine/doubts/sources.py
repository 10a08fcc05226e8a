"""Which doubts are attached to a design's names, and which of them lie behind a name."""

import re
import weakref
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from satbudget.engine.design import Design
from satbudget.engine.doubts.decay import decay_doubts
from satbudget.engine.doubts.duties import overfull_duties
from satbudget.engine.doubts.flight import flight_doubts, reads_the_data
from satbudget.engine.doubts.formulas.reading import Subject, formula_doubts, sides
from satbudget.engine.doubts.links import link_doubts
from satbudget.engine.doubts.miswirings import rewirings
from satbudget.engine.doubts.peaks import unread_peaks
from satbudget.engine.doubts.stray_figures import uncounted_parts
from satbudget.engine.runs import Output, Run, outputs_of
from satbudget.engine.tracing import ancestors
from satbudget.engine.wiring.mismatches import mismatches
from satbudget.errors import Fault, Problem
from satbudget.language.formula import Compare, Expr, Name, Wildcard, substitute, walk
from satbudget.language.formula_parser import parse_check, parse_formula
from satbudget.language.includes import TableDoubt
from satbudget.language.inputs import Input
from satbudget.language.mission import Analysis
from satbudget.modelling.doubts import Doubt
from satbudget.modelling.nested import leaves
from satbudget.units.kinds import Value


class Source(NamedTuple):
    """A doubt about a name. It always applies, unless it has a condition or is a band.

    `when` is a condition over the mission's names. `test` is a model's function of its inputs and
    outputs. `band` holds an output's name and those of its two ends. `reads` lists the names,
    besides those in `when`, that decide whether it applies. `fallback` is a name with a formula
    that is free of the doubt; a comparison that also holds with that is not in doubt.
    """

    problem: Problem
    when: Expr | None = None
    test: Callable[[dict[str, Any]], Any] | None = None
    band: tuple[str, ...] = ()
    reads: tuple[str, ...] = ()
    opens: bool = True
    instead: Expr | None = None  # for a band of one name only: the formula that it should have
    fallback: tuple[str, Expr] | None = None


def _written(problem: Problem, when: str, fallback: tuple[str, str] | None) -> Source:
    """Return a doubt whose condition and fallback are given as text."""
    parsed = (fallback[0], parse_formula(fallback[1]).tree) if fallback else None
    return Source(problem, _parsed(when) if when else None, fallback=parsed)


def _about_decay(design: Design) -> Iterator[tuple[str, Source]]:
    for name, problem, when, band, fallback in decay_doubts(design):
        yield name, _written(problem, when, fallback)._replace(band=band, reads=band[1:])


def _about_links(design: Design) -> Iterator[tuple[str, Source]]:
    for names, problem, when in link_doubts(design):
        source = Source(problem, _parsed(when))
        yield from ((name, source) for name in names)


def _about_peaks(design: Design) -> Iterator[tuple[str, Source]]:
    for names, problem, when in unread_peaks(design):
        source = Source(problem, when)
        yield from ((name, source) for name in names)


def _about_tables(design: Design) -> Iterator[tuple[str, Source]]:
    """Yield each input of an included table that may have been misread."""
    for doubt in design.mission.warnings:
        if isinstance(doubt, TableDoubt) and doubt.where:
            source = Source(doubt)
            for name, given in design.mission.inputs.items():
                if given.where and given.where.file is doubt.where.file:
                    yield name, source


# Each yields names with a doubt about them. They run once for a design's structure, so one that
# depends on a value must say so with `when`.
LINTS: tuple[Callable[[Design], Iterable[tuple[str, Source]]], ...] = (
    _about_decay,
    _about_links,
    _about_peaks,
    _about_tables,
)


class Sources:
    """The doubts of one design."""

    def __init__(self, design: Design) -> None:
        # The design holds this object. A cycle would keep each batch of samples in memory.
        self.design: Design = weakref.proxy(design)
        self.own: dict[Subject, list[Source]] = {}
        self._behind: dict[str, tuple[Source, ...]] = {}
        self.mismatches: list[Source] = []
        found = [*from_files(design)]
        for names, problem, when, fallback in mismatches(design):
            self.mismatches.append(_written(problem, when, fallback))
            found += ((name, self.mismatches[-1]) for name in names)
        for doubt in flight_doubts(design):
            source = _written(doubt.problem, doubt.when, doubt.fallback)
            self.mismatches += [source] * doubt.is_standing
            found += ((name, source) for name in doubt.names)
        for peaks, problem, overfull in overfull_duties(design):
            self.mismatches.append(Source(problem, overfull))
            found += ((name, self.mismatches[-1]) for name in peaks)
        for analysis in design.mission.analyses.values():
            if isinstance(run := design.nodes.get(analysis.name), Run):
                found += _from_model(run, design)
        for name, right, problem in rewirings(design):
            reads = (name, *design.names_in(right))
            found.append((name, Source(problem, band=(name,), reads=reads, instead=right)))
        for subject, source in found:
            self.own.setdefault(subject, []).append(source)

    def behind(self, names: Iterable[str]) -> tuple[Source, ...]:
        """Return the doubts about these names and about all that they are computed from."""
        return _merged(map(self._behind_one, names)) if self.own else ()

    def of_check(self, tree: Expr) -> tuple[Source, ...]:
        """Return the doubts about a check's own comparisons."""
        found = (sides(node) for node in walk(tree) if isinstance(node, Compare))
        return _merged(self.own.get(one, ()) for one in found) if self.own else ()

    def _behind_one(self, wanted: str) -> tuple[Source, ...]:
        design, done, pending, entered = self.design, self._behind, [wanted], set()
        while pending:  # without recursion, since chains can be long
            name = pending[-1]
            if name in done:
                pending.pop()
            elif getattr(design.nodes.get(name), "loop", None):
                ring = sorted(ancestors(design, [name], subtotals=False))
                done[name] = _merged(self.own.get(other, ()) for other in ring)
            elif name not in entered:
                entered.add(name)
                pending += (need for need in self._resting(name)[1] if need not in done)
            else:
                own, needs = self._resting(name)
                done[name] = _merged([own, *(done.get(need, ()) for need in needs)])
        return done[wanted]

    def _resting(self, name: str) -> tuple[Iterable[Source], Iterable[str]]:
        """Return a name's own doubts, and the names whose doubts it shares.

        The flight's power shares none about its data or its links, unless a rule reads `stored`.
        """
        design, own = self.design, self.own.get(name, [])
        node = design.nodes.get(name)
        if type(node) is Output and node.analysis.model.name == "flight.simulation":
            run = design.nodes["flight"]
            assert isinstance(run, Run)
            if not reads_the_data(run.arguments, node.output):
                trees = leaves({key: tree for key, tree in run.arguments.items() if key != "data"})
                needs = [need for tree in trees for need in design.names_in(tree)]
                return own + self.own.get("flight", []), needs
        return own, design.needs(name)


def sources_of(design: Design) -> Sources:
    if design.doubts is None:
        design.doubts = Sources(design)
    found: Sources = design.doubts
    return found


def from_files(design: Design) -> list[tuple[Subject, Source]]:
    """Return the doubts that the loader and the lints have about the mission's files.

    Designs that differ only in the sizes of typed figures share one list.
    """
    inputs = design.mission.inputs
    found: list[tuple[Subject, Source]]
    read, found = design.shared.get("doubts", (None, []))
    if read is None or not _reads_alike(read, inputs):
        plain = (*design.mission.doubts, *uncounted_parts(design))
        found = [(name, Source(problem)) for name, problem in plain]
        found += [(one.subject, Source(one.problem, one.when)) for one in formula_doubts(design)]
        found += [one for lint in LINTS for one in lint(design)]
        design.shared.setdefault("doubts", (inputs, found))
    return found


def _reads_alike(old: Mapping[str, Input], new: Mapping[str, Input]) -> bool:
    changed = ((old.get(name), given) for name, given in new.items() if old.get(name) is not given)
    return old is new or all(
        before
        and isinstance(before.content, Value)
        and isinstance(after.content, Value)
        and before.content.unit == after.content.unit
        for before, after in changed
    )


@lru_cache(maxsize=1024)
def _parsed(check: str) -> Expr:
    return parse_check(check).tree


def _merged(groups: Iterable[Iterable[Source]]) -> tuple[Source, ...]:
    return tuple({id(source): source for group in groups for source in group}.values())


def _from_model(run: Run, design: Design) -> Iterator[tuple[str, Source]]:
    analysis, model = run.analysis, run.analysis.model
    if not model.doubts and not any(out.band for out in model.outputs.values()):
        return
    outputs = list(outputs_of(run))
    for doubt in model.doubts:
        names = [o.name for o in outputs if o.output in doubt.outputs]
        for source in _declared(doubt, analysis, design):
            yield from ((name, source) for name in (names if doubt.outputs else [analysis.name]))
    for output in outputs:
        if band := output.port.band:
            ends = [Output(analysis, end, output.key).name for end in (band.low, band.high)]
            if all(map(design.has, ends)):
                cause = f"a pass does not hold over the whole band of {output.name}"
                cause += f": {band.cause}" if band.cause else ""
                fix = band.fix or f"check {ends[0]} or {ends[1]} instead"
                problem, names = Problem(cause, fix, analysis.where), [output.name, *ends]
                source = Source(problem, band=tuple(names), reads=tuple(ends), opens=band.opens)
                yield output.name, source


def _declared(doubt: Doubt, analysis: Analysis, design: Design) -> Iterator[Source]:
    """Yield a model's doubt in the mission's names, once for each entry if it has a `{key}`."""
    lifting = tuple(leaves(analysis.arguments.get(doubt.without, {})))
    if any(not design.mission.inputs[name].is_default for name in lifting):
        return
    problem = Problem(f"{analysis.name}: {doubt.cause}", doubt.fix, analysis.where)
    if callable(doubt.when):
        yield Source(problem, test=doubt.when, reads=(analysis.name,))
    elif not doubt.when:
        yield Source(problem, reads=lifting)
    else:
        for key, when in _conditions(doubt.when, analysis, design):
            cause = problem.cause.replace("{key}", key)
            yield Source(problem._replace(cause=cause), when, reads=lifting)


def _conditions(text: str, analysis: Analysis, design: Design) -> Iterator[tuple[str, Expr]]:
    """Yield the condition for each entry, unless it names an input that is left out."""
    tree, keys = parse_check(text.replace("{key}", "_KEY_")).tree, [""]
    if each := re.search(r"(\w+)\.\{key\}", text):
        out = analysis.model.outputs.get(each[1])
        run = design.nodes[analysis.name]
        assert isinstance(run, Run)
        keys = list(run.arguments.get(out.each or "" if out else each[1], ()))
    for key in keys:

        def full_name(leaf: Name | Wildcard, key: str = key) -> list[Expr]:
            if not design.has(name := f"{analysis.name}.{leaf[0].replace('_KEY_', key)}"):
                raise Fault(f"no {name}")
            return [Name(name)]

        try:
            yield key, substitute(tree, full_name)
        except Fault:
            continue
