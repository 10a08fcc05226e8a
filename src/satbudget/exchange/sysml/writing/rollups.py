"""A roll-up as the sum that a SysML part holds: its own share and its children's sums."""

from satbudget.engine.evaluation import Evaluation
from satbudget.engine.rollups.definitions import RollUp
from satbudget.engine.rollups.formulas import term
from satbudget.exchange.sysml.writing.layout import Layout
from satbudget.language.formula import Binary, Call, Expr, Literal, Name
from satbudget.units.algebra import linear
from satbudget.units.kinds import NUMBER, Scale, Value
from satbudget.units.parsing import parse_unit

_ONE = Literal(Value(1.0, NUMBER))
# Parsers limit the length of a chain of operators.
_LONGEST_SUM = 200


def rollup_tree(layout: Layout, evaluation: Evaluation, rollup: RollUp) -> Expr:
    """For a part with a multiplicity this is the figure of one unit; the parent sums them."""
    rollups = layout.design.rollups
    scope, budget, mode, figure = rollup
    margin = rollups.system_margin(rollup)
    fuel = [s for s in rollups.shares(rollup) if s.propellant] if margin and not mode else []
    if fuel and budget == "mass":
        return _sum([Name(rollup._replace(figure=f).name) for f in ("dry", "propellant")])
    below = (rollup._replace(scope=child) for child in rollups.children(scope, budget))
    terms: list[Expr] = [Name(child.name) for child in below if rollups.shares(child)]
    if own := _own_term(evaluation, rollup):
        terms.insert(0, own)
    if not terms:
        unit = parse_unit(rollups.mission.budgets[budget].unit)
        return Literal(Value(0.0, unit.kind, unit))
    tree = _sum(terms)
    if margin:
        spared = _sum([term(rollups, share, figure) for share in fuel]) if fuel else None
        tree = Binary("-", tree, spared) if spared else tree
        tree = Binary("*", tree, Binary("+", _ONE, Name(margin)))
        return Binary("+", tree, spared) if spared else tree
    part = rollups.mission.parts.get(scope)
    count = part and rollups.count(part, mode)
    if not part or not count or count in layout.counted:
        return tree
    tree = Binary("*", Name(count), tree)
    fitted = part.attributes.get("count", "")
    return Binary("/", tree, Name(fitted)) if fitted in layout.counted else tree


def _own_term(evaluation: Evaluation, rollup: RollUp) -> Expr | None:
    rollups = evaluation.design.rollups
    own = rollups.own_share(rollup.scope, rollup.budget, rollup.mode)
    if not own:
        return None
    left_out = {"growth": not own.growth, "dry": own.propellant, "propellant": not own.propellant}
    if left_out.get(rollup.figure):
        return None
    tree, amount = term(rollups, own, rollup.figure), evaluation.figure(own.amount)
    if isinstance(amount, Value) and amount.kind.scale is Scale.LEVEL:
        return _with_first(tree, Literal(linear(amount)))  # SysML cannot turn dBm into watts
    return tree


def _with_first(product: Expr, factor: Expr) -> Expr:
    if isinstance(product, Binary):
        return product._replace(left=_with_first(product.left, factor))
    return factor


def _sum(terms: list[Expr]) -> Expr:
    if len(terms) > _LONGEST_SUM:
        starts = range(0, len(terms), _LONGEST_SUM)
        return _sum([_sum(terms[start : start + _LONGEST_SUM]) for start in starts])
    return terms[0] if len(terms) == 1 else Call("sum", tuple(terms))
