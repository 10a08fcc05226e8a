"""A rise of temperature that is taken for a temperature, or the other way round."""

from collections.abc import Iterator, Sequence
from itertools import product

from satbudget.engine.doubts.formulas.terms import Heat, Suspicion, Term, is_kelvin
from satbudget.language.formula import Binary, Compare, Expr, Literal, Logic, unparse
from satbudget.units.kinds import TEMPERATURE, Kind, Scale, Unit, Value

READING, DIFFERENCE, STEP = Heat("reading"), Heat("difference"), Heat("step")
_NEITHER = Heat()
_SIDE_BY_SIDE = ("compare", "min", "max", "mean", "if")
_MOST_PLAIN = 8  # bounds the size of a condition


def typed_heat(tree: Expr, kind: Kind) -> Heat:
    if kind.scale is Scale.CELSIUS:
        return READING
    return Heat("step", (tree,)) if kind == TEMPERATURE else _NEITHER


def heat_of(name: str, operands: Sequence[Term]) -> Heat:
    """Return what the result of an operation stands for.

    A product that gives kelvins is a step at any size, as with power times thermal resistance,
    unless it only scales a figure that is in kelvins already.
    """
    heats = [term.heat for term in operands if term.heat.role]
    if name == "kelvin":
        return Heat("absolute")
    if name in ("*", "/"):
        scaled = [term.heat for term in operands[: 1 + (name == "*")] if term.heat.role]
        return scaled[0] if scaled else Heat()
    if name in ("^", "sqrt") or not heats:
        return Heat()
    if name == "-" and operands[1].heat == READING:
        return DIFFERENCE if operands[0].heat == READING else Heat()
    for known in (READING, Heat("absolute"), DIFFERENCE):
        if known in heats:
            return known
    plain = tuple(dict.fromkeys(tree for heat in heats for tree in heat.plain))
    return Heat("step", plain[:_MOST_PLAIN]) if len(heats) == len(operands) else Heat()


def suspicions(name: str, operands: Sequence[Term]) -> Iterator[Suspicion]:
    terms = [term for term in operands if is_kelvin(term)]
    readings = [term for term in terms if term.heat == READING][:1]
    steps = [term for term in terms if term.heat.role == "step" and term.unit is None]
    for step, reading in product(steps[:_MOST_PLAIN], readings):
        if name in _SIDE_BY_SIDE or (name == "-" and step is operands[0]):
            warm = [_compare(reading.tree, ">", 200)] if step.heat.plain else []
            yield rise_as_temperature(step, warm)
        elif name == "-":  # from 100 K up, this gives a difference
            yield rise_as_temperature(step, [_compare(step.tree, ">=", 100)])
    if name == "compare" and len(terms) == 2:
        for difference, other in (terms, terms[::-1]):
            if difference.heat == DIFFERENCE and other.heat not in (DIFFERENCE, READING, STEP):
                yield _step_in_celsius(difference, other)


def rise_as_temperature(step: Term, conditions: Sequence[Expr] = ()) -> Suspicion:
    small = [_compare(tree, "<", 100) for tree in step.heat.plain]
    cause = f"{unparse(step.tree)} is a rise of temperature, but is taken for a temperature"
    fix = "write its limit in K, or add what it rises from; if it is a temperature, use kelvin(x)"
    return Suspicion(cause, fix, _join("and", [*small, *conditions]))


def _step_in_celsius(difference: Term, other: Term) -> Suspicion:
    """Doubt `a - b` in degC if the other side lies near what it gives when `b` is a step.

    That reading is 273.15 K higher. If the other side is above both, it makes no difference.
    """
    gap = Binary("-", other.tree, difference.tree)
    below_zero = Logic("and", (_compare(difference.tree, "<", 0), _compare(gap, ">", 100)))
    near = Logic("or", (_compare(gap, ">", 200), below_zero))
    cause = (
        f"{unparse(difference.tree)} is a difference of two temperatures in degC, "
        f"but {unparse(other.tree)} looks like a temperature"
    )
    fix = "write an allowance or a step in K, as in -180 degC - 5 K"
    return Suspicion(cause, fix, Logic("and", (_compare(gap, "<", 273.15), near)))


def _compare(tree: Expr, operator: str, kelvins: float) -> Compare:
    limit = Value(float(kelvins), TEMPERATURE, Unit("K", TEMPERATURE, pint_text="K"))
    return Compare(operator, tree, Literal(limit))


def _join(operator: str, conditions: Sequence[Expr]) -> Expr | None:
    return Logic(operator, tuple(conditions)) if conditions[1:] else next(iter(conditions), None)
