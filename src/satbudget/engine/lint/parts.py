"""Warnings about parts that a budget would miss, or would count otherwise than meant."""

from collections.abc import Iterator

from satbudget.engine.design import Design
from satbudget.engine.references import maturity_levels
from satbudget.errors import Problem
from satbudget.language.mission import Part


def part_warnings(design: Design) -> Iterator[Problem]:
    mission = design.mission
    weighed, powered = design.rollups.holders("mass"), design.rollups.holders("power")
    grows = bool(maturity_levels(mission))
    above: dict[str, set[str]] = {"": set()}  # the keys of each assembly and of those above it
    whole: set[str] = set()  # weighed as one, with no mass on any part inside
    for name, part in mission.parts.items():
        keys = part.keys
        inherited = above[part.parent]
        if part.children:
            above[name] = inherited | keys
        is_a_cost = keys - {"count"} == {"cost"} and part.parent not in weighed
        if "mass" in keys or part.parent in whole:
            whole |= set() if any(child in weighed for child in part.children) else {name}
        elif weighed and not part.children and not is_a_cost:
            yield _about(part, "has no mass", "give it a mass, TBD, or 0 g if it has none")
        if grows and "mass" in keys and not {"maturity", "margin"} & (keys | inherited):
            cause = "has no maturity, so it gets no growth allowance"
            yield _about(part, cause, "add maturity: or margin:")
        if name not in powered:
            for key in sorted(k for k in keys if k in ("duty", "powered") or k.endswith("_power")):
                yield _about(part, f"has {'a ' * (key == 'duty')}{key} but no power", "add power:")
        elif "duty" in keys and "duty" in inherited:
            cause = "has its own duty, so that of its assembly does not apply to it"
            yield _about(part, cause, "give the duty in one place")


def _about(part: Part, cause: str, fix: str) -> Problem:
    return Problem(f"the part {part.name} {cause}", fix, part.where)
