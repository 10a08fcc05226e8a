"""The sums of a draft's parts, for comparing readings before there is a mission to evaluate."""

from collections.abc import Mapping

from satbudget.exchange.draft import Draft, DraftPart, Entry
from satbudget.exchange.tables.recipe.spellings import size_of


def size_of_entry(entry: Entry | None, mode: str = "", unknown: float = 0.0) -> float:
    """Return a figure in SI units. A map gives that of the mode, or else its first."""
    if isinstance(entry, Mapping):
        return size_of_entry(entry.get(mode) or next(iter(entry.values())), mode, unknown)
    if entry is None or entry.text == "TBD":
        return unknown
    number, *unit = entry.text.removesuffix(" (TBC)").split(" ", 2)
    return float(number) * (size_of(unit[0]) if unit else 1.0)


def sum_of(parts: tuple[DraftPart, ...], budget: str, mode: str = "") -> float:
    """Return the sum of the known figures, without margins. A power is weighted by its duty."""
    total = 0.0
    for part in parts:
        given = part.attributes.get
        own = size_of_entry(given(budget), mode) + (
            sum_of(part.parts, budget, mode) if part.parts else 0
        )
        if budget == "power":
            own *= size_of_entry(given("duty"), mode, 1.0)
        total += own * size_of_entry(
            (budget == "power" and given("powered")) or given("count"), "", 1.0
        )
    return total


def budget_text(draft: Draft, budget: str) -> str:
    """Return `mass 4.5 kg`, or `power 2.7 W in survey, 0.3 W in safe`."""
    if budget == "mass":
        kilograms = sum_of(draft.parts, budget)
        return f"mass {kilograms:.6g} kg" if kilograms >= 1 else f"mass {kilograms * 1000:.6g} g"
    if budget != "power":
        return budget
    modes = draft.modes[:4] or ("",)
    sums = (f"{sum_of(draft.parts, budget, m):.6g} W" + (f" in {m}" if m else "") for m in modes)
    return f"power {', '.join(sums)}" + (", ..." if draft.modes[4:] else "")
