"""Turning the text of a `when` or an `until` into a term that the flight can evaluate."""

import json
from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from satbudget.errors import Fault, suggest
from satbudget.language.formula import (
    Binary,
    Call,
    Compare,
    Expr,
    Literal,
    Logic,
    Name,
    Wildcard,
    children,
    names_in,
    substitute,
    walk,
)
from satbudget.language.formula_parser import parse_condition
from satbudget.language.mission import Mission
from satbudget.subsystems.flight.conditions import FLAGS, NUMBERS, OPERATIONS
from satbudget.units.kinds import NUMBER
from satbudget.units.parsing import parse_value


class Translated(NamedTuple):
    """A condition, ready for the flight.

    `term` is JSON over the flight's variables. Each part of the condition that reads only the
    mission is taken out into `numbers`, for the engine to evaluate. `typical` is the condition with
    a typical value for each variable, and evaluating it checks the units.
    """

    term: str
    numbers: dict[str, Expr]
    typical: Expr
    variables: frozenset[str]


def flag_names(stations: Collection[str], targets: Collection[str]) -> tuple[str, ...]:
    """Return the variables that are true or false, with one for each station and target."""
    contacts = (f"contact.{name}" for name in stations)
    return (*FLAGS, *contacts, *(f"over_target.{name}" for name in targets))


def translate(text: str, flags: tuple[str, ...], mission: Mission) -> Translated:
    tree = parse_condition(text, flags).tree
    variables = frozenset(name for name in names_in(tree) if name in NUMBERS or name in flags)
    for name in variables.intersection(mission.inputs):
        cause = f"'{name}' is both a value of the mission and a variable of the flight"
        raise Fault(cause, "rename the value")
    _refuse_bare_percentage(tree)
    numbers: dict[str, Expr] = {}

    def term(node: Expr) -> Any:
        if isinstance(node, Name) and node.name in variables:
            return node.name
        if not isinstance(node, Compare | Logic) and variables.isdisjoint(names_in(node)):
            key = f"#{len(numbers) + 1}"
            numbers[key] = Call("si", (node,))
            return key
        assert isinstance(node, Binary | Call | Compare | Logic)
        operation = node.function if isinstance(node, Call) else node.operator
        if operation not in OPERATIONS or any(isinstance(c, Wildcard) for c in children(node)):
            cause = f"{operation} cannot be applied to a variable of the flight like this"
            raise Fault(cause, "apply it to the other side of the comparison")
        return [operation, *map(term, children(node))]

    def typical(leaf: Name | Wildcard) -> list[Expr]:
        is_variable = isinstance(leaf, Name) and leaf.name in variables
        return [Literal(parse_value(NUMBERS.get(leaf[0], "1"))) if is_variable else leaf]

    return Translated(json.dumps(term(tree)), numbers, substitute(tree, typical), variables)


def unknown_variable(name: str, known: Iterable[str]) -> Fault:
    """Return the fault for a name that is neither the flight's nor one of the mission's `known`."""
    variables = [*NUMBERS, *FLAGS]
    otherwise = f"define it under values:, or use one of: {', '.join(variables)}"
    return Fault(f"unknown variable '{name}'", suggest(name, [*variables, *known], otherwise))


def _refuse_bare_percentage(tree: Expr) -> None:
    """`charge < 40` would always hold, since 40 is 4,000 %."""
    for node in walk(tree):
        if isinstance(node, Compare) and Name("charge") in children(node):
            for side in children(node):
                if type(side) is Literal and side.value.kind == NUMBER and side.value.magnitude > 1:
                    raise Fault("the charge is never above 100 %", "write a share, such as 40 %")
