"""What a SysML declaration inherits from, and in which order."""

from satbudget.exchange.sysml.reading.syntax import PARTS, Declaration

_INHERITS = ("Redefinition", "Subsetting", "FeatureTyping", "Subclassification")


def lineage(declarations: list[Declaration], *relations: str) -> list[Declaration]:
    """These and all that they specialise, the more special first."""
    order: list[Declaration] = []
    seen: set[Declaration] = set()
    pending = [(declaration, False) for declaration in declarations]
    while pending:
        declaration, is_done = pending.pop()
        if is_done:
            order.append(declaration)
        elif declaration not in seen:
            seen.add(declaration)
            pending += [(declaration, True), *((g, False) for g in declaration.related(*relations))]
    return order[::-1]


def redefined_chain(member: Declaration) -> list[str]:
    return [step.label for general in member.related("Redefinition") for step in general.chain]


def full_lineage(declarations: list[Declaration]) -> list[Declaration]:
    """All that these inherit from. `engine = engine::small` also inherits from that variant."""
    redefined = lineage(declarations, "Redefinition")
    value = next((d.value for d in redefined if d.value), None)
    is_choice = value and value.form == "ref" and value.content.role == "variant"
    if not (value and is_choice and value.content.kind in PARTS):
        return lineage(declarations, *_INHERITS)
    variant, own = value.content, lineage(declarations, *_INHERITS)
    chosen = lineage([variant, *variant.related("ReferenceSubsetting")], *_INHERITS)
    place = next((index for index, d in enumerate(own) if d.has_variants), 1)
    return [*own[:place], *(d for d in chosen if d not in own), *own[place:]]
