"""The engine's roll-up formula, adapted to SysML's multiplicities and arithmetic."""

from satbudget.engine.evaluation import Evaluation
from satbudget.engine.rollups.definitions import RollUp
from satbudget.engine.rollups.formulas import Symbol, add, expression, input_symbols
from satbudget.exchange.sysml.writing.layout import Layout
from satbudget.language.formula import Binary, Expr, Literal, Name
from satbudget.units.algebra import linear
from satbudget.units.kinds import Scale, Value

# Parsers limit the length of a chain of operators.
_LONGEST_SUM = 200


def rollup_tree(layout: Layout, evaluation: Evaluation, rollup: RollUp) -> Expr:
    """Return the roll-up's expression. For a part with a multiplicity, it is that of one unit."""
    rollups, (scope, budget, mode, _) = layout.design.rollups, rollup
    names, row = rollups.inputs(scope, budget, mode), input_symbols(rollups, rollup)
    amount = evaluation.figure(names["each"]) if "each" in names else None
    if isinstance(amount, Value) and amount.kind.scale is Scale.LEVEL:
        row["each"] = Symbol(Literal(linear(amount)))  # SysML cannot turn dBm into watts
    if names.get("count") in layout.counted:  # the parent sums over the units
        del row["count"]
    children = rollups.children(scope, budget)
    filled = [child for child in children if rollups.shares(rollup._replace(scope=child))]
    tree = expression(rollups, rollup, row, filled, _add_in_groups)
    fitted = rollups.mission.parts[scope].attributes.get("count") if "count" in row else None
    if fitted in layout.counted and not isinstance(tree, Literal):
        return Binary("/", tree, Name(fitted))  # spread the powered units over all fitted ones
    return tree


def _add_in_groups(terms: list[Symbol]) -> Symbol:
    if len(terms) <= _LONGEST_SUM:
        return add(terms)
    starts = range(0, len(terms), _LONGEST_SUM)
    return _add_in_groups([add(terms[start : start + _LONGEST_SUM]) for start in starts])
