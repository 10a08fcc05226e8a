"""Where a variant's own file would give a figure that it now inherits."""

from satbudget.errors import Fault
from satbudget.language.inputs import Input
from satbudget.language.mission import Mission
from satbudget.language.parts import owner

_NESTED_SECTIONS = ("margins", "orbit", "stations", "targets")
_KEYED_BY_MODE = ("power", "duty", "data", "margin")


def keys_in_variant(mission: Mission, given: Input, case: str) -> tuple[str, ...]:
    """Return the keys, from the top of the file, under which a variant replaces this input."""
    keys = ("cases", case, given.name) if case else _keys(mission, given)
    # An item of a list cannot be replaced alone, and a new figure would lose its uncertainty.
    if not keys or any(key.isdigit() for key in keys) or given.uncertainty:
        fix = f"give it in {mission.path.name} for this variant, or change the base for all"
        raise Fault("it comes from the base, which other variants share", fix)
    return keys


def _keys(mission: Mission, given: Input) -> tuple[str, ...]:
    name, steps = given.name, tuple(given.name.split("."))
    part, attribute = owner(mission.parts, name)
    if given.rule is None:
        return "values", name
    if part:
        return "parts", part, *attribute.split(".")
    if steps[0] == "allocations":
        return steps[0], name.removeprefix("allocations.")
    if steps[0] == "catalogue":
        return steps if len(steps) == 3 or steps[2] in _KEYED_BY_MODE else ()
    if steps[0] in _NESTED_SECTIONS:
        return steps
    analysis = mission.analyses.get(steps[0])
    return ("analyses", *steps) if analysis and not analysis.model.is_section else ()
