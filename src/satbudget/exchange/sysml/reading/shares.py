"""Which attribute of another tool's part is its own share of a budget.

SysML has no fixed name for it, and an assembly's `mass` is often the sum over its parts already.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from satbudget.exchange.sysml.reading.instances import Instance, NotUnderstood
from satbudget.exchange.sysml.reading.syntax import Term

_TOTALS = {"mass": ("totalmass", "masstotal", "mass", "wetmass"), "power": ("totalpower", "power")}
_OWN = {
    "mass": ("simplemass", "ownmass", "selfmass", "unitmass", "basicmass", "drymass", "weight"),
    "power": ("powerconsumption", "powerdraw", "consumedpower", "powerdemand"),
}
_A_LIMIT = re.compile("max|min|limit|req|budget|alloc|margin|target|capacity")


class Share(NamedTuple):
    """The part's own share is the sum of `terms`. `total` takes in the parts below as well."""

    terms: tuple[tuple[Term, Instance], ...] = ()
    total: Instance | None = None
    attribute: Instance | None = None  # if one attribute is the whole share


def plain_name(attribute: Instance) -> str:
    return attribute.name.lower().replace("_", "").replace(" ", "")


def is_of(attribute: Instance, budget: str) -> bool:
    library = {d.name for d in attribute.lineage if d.is_foreign}
    is_typed = not library.isdisjoint((budget, f"{budget.title()}Value"))
    return is_typed or plain_name(attribute).endswith(budget)


def own_share(part: Instance, budget: str) -> Share:
    attributes = {plain_name(f): f for f in part.features if f.is_attribute}
    is_assembly = any(feature.is_part for feature in part.features)
    for total in filter(None, map(attributes.get, _TOTALS[budget])):
        if total.value and looks_below(total.value, total, part):
            own = (term for term in _added(total.value) if not looks_below(term, total, part))
            return Share(tuple((term, total) for term in own), total)
    valued = [a for word in _TOTALS[budget] if (a := attributes.get(word)) and a.value]
    if (named := attributes.get(budget)) and named.value:
        return Share((), next((a for a in valued if a is not named), None), named)
    words = (*_TOTALS[budget], *_OWN[budget]) if not is_assembly else _OWN[budget]
    chosen = [attributes[word] for word in words if word in attributes]
    if not chosen and budget == "mass":
        others = [a for word, a in attributes.items() if is_of(a, budget)]
        others = [a for a in others if not _A_LIMIT.search(plain_name(a))]
        is_total = is_assembly and any(plain_name(a) in _TOTALS[budget] for a in others)
        chosen = others if len(others) == 1 and not is_total else []
    chosen = [a for a in chosen if not (a.value and looks_below(a.value, a, part))]
    chosen.sort(key=lambda attribute: not attribute.value)
    return Share((), valued[0] if is_assembly and valued else None, chosen[0] if chosen else None)


def _added(term: Term) -> Iterator[Term]:
    if term.form == "+":
        for operand in term.operands:
            yield from _added(operand)
    else:
        yield term


def read_by(term: Term, context: Instance) -> set[Instance]:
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


def looks_below(term: Term, context: Instance, part: Instance) -> bool:
    """Whether the term reads anything of the parts inside `part`."""
    for instance in read_by(term, context):
        holders = [holder for holder in instance.ancestry() if holder.is_part]
        if part in holders[1:]:
            return True
    return False
