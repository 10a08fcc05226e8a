"""Finding the attribute that gives a part's mass or power, without that of its subparts.

SysML has no fixed name for it, and an assembly's `mass` is often the sum over its parts already.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from satbudget.exchange.sysml.reading.instances import Instance, NotUnderstood
from satbudget.exchange.sysml.reading.syntax import Term

_TOTALS = {"mass": ("totalmass", "masstotal", "mass", "wetmass"), "power": ("totalpower", "power")}
_PART_ONLY = {
    "mass": ("simplemass", "ownmass", "selfmass", "unitmass", "basicmass", "drymass", "weight"),
    "power": ("powerconsumption", "powerdraw", "consumedpower", "powerdemand"),
}
_A_LIMIT = re.compile("max|min|limit|req|budget|alloc|margin|target|capacity")


class Contribution(NamedTuple):
    """A part's entry in a budget: one attribute or a sum of `terms`. `total` includes subparts."""

    terms: tuple[tuple[Term, Instance], ...] = ()
    total: Instance | None = None
    attribute: Instance | None = None


def plain_name(attribute: Instance) -> str:
    return attribute.name.lower().replace("_", "").replace(" ", "")


def is_of_budget(attribute: Instance, budget: str) -> bool:
    library = {d.name for d in attribute.lineage if d.is_foreign}
    is_typed = not library.isdisjoint((budget, f"{budget.title()}Value"))
    return is_typed or plain_name(attribute).endswith(budget)


def find(part: Instance, budget: str) -> Contribution:
    """Return what the part itself adds to the budget."""
    attributes = {plain_name(f): f for f in part.features if f.is_attribute}
    is_assembly = any(feature.is_part for feature in part.features)
    totals = [a for word in _TOTALS[budget] if (a := attributes.get(word)) and a.value]
    for total in totals:
        if total.value and reads_subparts(total.value, total, part):
            terms = (term for term in _added(total.value) if not reads_subparts(term, total, part))
            return Contribution(tuple((term, total) for term in terms), total)
    if (named := attributes.get(budget)) and named.value:
        return Contribution((), next((a for a in totals if a is not named), None), named)
    candidates = _candidates(attributes, budget, is_assembly)
    return Contribution((), totals[0] if is_assembly and totals else None, _best(candidates, part))


def _candidates(attributes: dict[str, Instance], budget: str, is_assembly: bool) -> list[Instance]:
    """Return the attributes with a usual name, or else the only mass that is not a limit."""
    words = _PART_ONLY[budget] if is_assembly else (*_TOTALS[budget], *_PART_ONLY[budget])
    named = [attributes[word] for word in words if word in attributes]
    if named or budget != "mass":
        return named
    masses = [
        a for word, a in attributes.items() if is_of_budget(a, budget) and not _A_LIMIT.search(word)
    ]
    is_total = is_assembly and any(plain_name(a) in _TOTALS[budget] for a in masses)
    return masses if len(masses) == 1 and not is_total else []


def _best(candidates: list[Instance], part: Instance) -> Instance | None:
    """Return the first candidate that reads no subpart, preferring one that has a value."""
    usable = (a for a in candidates if not (a.value and reads_subparts(a.value, a, part)))
    return min(usable, key=lambda attribute: not attribute.value, default=None)


def _added(term: Term) -> Iterator[Term]:
    if term.form == "+":
        for operand in term.operands:
            yield from _added(operand)
    else:
        yield term


def attributes_read(term: Term, context: Instance) -> set[Instance]:
    """The attributes that a term reads, also by way of the other attributes of the same part."""
    found: set[Instance] = set()
    pending = [(term, context)]
    while pending:
        term, context = pending.pop()
        if term.form not in ("ref", "chain"):
            operands = term.operands[:1] if term.form == "[" else term.operands
            pending += [(operand, context) for operand in operands]
            continue
        try:
            reached = [instance for instance, _ in context.reach(term)]
        except NotUnderstood:
            pending += [(operand, context) for operand in term.operands]
            continue
        for instance in reached:
            if instance not in found and instance.value and instance.parent is context.parent:
                pending.append((instance.value, instance))
            found.add(instance)
    return found


def reads_subparts(term: Term, context: Instance, part: Instance) -> bool:
    """Whether the term reads anything of the parts inside `part`."""
    for instance in attributes_read(term, context):
        holders = [holder for holder in instance.ancestry() if holder.is_part]
        if part in holders[1:]:
            return True
    return False
