"""Finding a number in a requirement's text that differs from the limit in its check."""

import contextlib
import re
from collections.abc import Iterator

from satbudget.engine.evaluation import Evaluation
from satbudget.engine.interpreter import Comparison
from satbudget.engine.references import PLACEHOLDER, placeholder_tree
from satbudget.engine.tracing import ancestors
from satbudget.errors import Fault
from satbudget.language.formula import Literal, Name, walk
from satbudget.units.algebra import gap, number_in
from satbudget.units.kinds import NUMBER, Value
from satbudget.units.parsing import NUMBER_PATTERN, is_unit, parse_value

_NUMBER_IN_TEXT = re.compile(rf"(?<![\w.,/^-])({NUMBER_PATTERN})(?:[ \u00a0-]?([^\s,;:()]+))?")


def differing(
    text: str, comparisons: list[Comparison], evaluation: Evaluation
) -> Iterator[tuple[Value, Value]]:
    """Each limit that the text does not say, with a like number in it that no check uses."""
    written = _numbers_in(text, evaluation)
    limits = [c.limit for c in comparisons if isinstance(c.limit, Value)]
    if not any(_are_comparable(number, limit) for number in written for limit in limits):
        return
    unsaid = [limit for limit in limits if not any(_is_same(w, limit) for w in written)]
    if not unsaid:
        return
    design = evaluation.design
    nodes = [node for comparison in comparisons for node in walk(comparison.tree)]
    names = {node.name for node in nodes if isinstance(node, Name)}
    if any(limit.magnitude == 0 for limit in unsaid):  # as in `spare >= 0 g`: the limit lies behind
        names = ancestors(design, names)
    used = [*limits, *(node.value for node in nodes if isinstance(node, Literal))]
    used += [found for name in names if isinstance(found := evaluation.values.get(name), Value)]
    unused = [number for number in written if not any(_is_same(number, u) for u in used)]
    for limit in unsaid:
        if number := next((w for w in unused if _are_comparable(w, limit)), None):
            yield number, limit


def _numbers_in(text: str, evaluation: Evaluation) -> list[Value]:
    found = []
    for inside in PLACEHOLDER.findall(text):
        tree = placeholder_tree(evaluation.design, inside)
        found.append(
            evaluation.get(tree.name) if isinstance(tree, Name) else evaluation.calculate(tree)
        )
    for number, word in _NUMBER_IN_TEXT.findall(PLACEHOLDER.sub("", text).replace("−", "-")):
        unit = word.rstrip(".") if is_unit(word.rstrip(".")) else ""
        if re.fullmatch(r"-?[1-9][0-9]{0,2},[0-9]{3}", number):  # in prose, these are thousands
            number = number.replace(",", "")
        with contextlib.suppress(Fault):
            found.append(parse_value(f"{number.rstrip('.')} {unit}".rstrip()))
    return [value for value in found if isinstance(value, Value)]


def _are_comparable(written: Value, limit: Value) -> bool:
    if limit.kind == NUMBER:  # a bare number is no percentage
        return written.kind == NUMBER and _is_bare(written) == _is_bare(limit)
    return written.kind.dimensions == limit.kind.dimensions


def _is_bare(value: Value) -> bool:
    return not (value.unit and value.unit.text)


def _is_same(written: Value, value: Value) -> bool:
    if written.kind == NUMBER != value.kind and value.unit:  # the -20 of "-20 to 40 degC"
        return bool(abs(number_in(value, value.unit) - written.magnitude) < 1e-9)
    try:
        return _are_comparable(written, value) and gap(written, value) == 0
    except Fault:
        return False
