"""A roll-up as a formula, one level at a time, for tracing and for the workbook."""

from satbudget.engine.rollups.definitions import RollUp, RollUps, Share
from satbudget.language.formula import Binary, Call, Compare, Expr, Literal, Name
from satbudget.units.kinds import NUMBER, Value
from satbudget.units.parsing import parse_unit

_ONE, _ZERO = Literal(Value(1.0, NUMBER)), Literal(Value(0.0, NUMBER))


def formula(rollups: RollUps, rollup: RollUp) -> Expr:
    """The roll-up in terms of the part's own inputs and its children's roll-ups."""
    scope, budget, mode, figure = rollup

    def sibling(other: str) -> Expr:
        return Name(rollup._replace(figure=other).name)

    margin = rollups.system_margin(rollup)
    if figure in ("total", "average"):
        made: Expr = Binary("+", sibling("estimate"), sibling("growth"))
        spared = margin and not mode and [s for s in rollups.shares(rollup) if s.propellant]
        if not spared:
            return _grown(made, margin)
        if budget == "mass":
            return Binary("+", sibling("dry"), sibling("propellant"))
        fuel = _sum([term(rollups, share, "total") for share in spared])
        return Binary("+", _grown(Binary("-", made, fuel), margin), fuel)
    below = rollups.children(scope, budget)
    terms: list[Expr] = [Name(rollup._replace(scope=child).name) for child in below]
    own = rollups.own_share(scope, budget, mode)
    if own and {
        "growth": own.growth,
        "dry": not own.propellant,
        "propellant": own.propellant,
    }.get(figure, True):
        terms.insert(0, term(rollups, own, figure))
    if not terms:
        unit = parse_unit(rollups.mission.budgets[budget].unit)
        return Literal(Value(0.0, unit.kind, unit))
    count = scope and rollups.count(rollups.mission.parts[scope], mode)
    return _grown(Binary("*", Name(count), _sum(terms)) if count else _sum(terms), margin)


def term(rollups: RollUps, share: Share, figure: str) -> Expr:
    made: Expr = Name(share.amount)
    unit = getattr(rollups.mission.inputs[share.amount].content, "unit", None)
    if (unit and unit.offset) or (unit and unit.text.startswith("dB")):
        made = Call("linear", (made,))
    for count in share.counts:
        made = Binary("*", Name(count), made)
    if share.duty:
        is_on = Call("if", (Compare(">", Name(share.duty), _ZERO), _ONE, _ZERO))
        made = Binary("*", made, is_on if figure == "peak" else Name(share.duty))
    if share.growth and figure == "growth":
        return Binary("*", made, Name(share.growth))
    return made if figure == "estimate" else _grown(made, share.growth)


def mass_shares(rollups: RollUps) -> dict[str, Expr]:
    """By part, its own share of `mass.total`."""
    whole = RollUp("", "mass", "", "total")
    margin = rollups.system_margin(whole)
    return {
        share.amount.removesuffix(".mass"): _grown(
            term(rollups, share, "total"), None if share.propellant else margin
        )
        for share in rollups.shares(whole)
    }


def _sum(terms: list[Expr]) -> Expr:
    return terms[0] if len(terms) == 1 else Call("sum", tuple(terms))


def _grown(tree: Expr, share: str | None) -> Expr:
    return Binary("*", tree, Binary("+", _ONE, Name(share))) if share else tree
