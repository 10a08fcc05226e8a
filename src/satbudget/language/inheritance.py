"""The facts of `orbit` and `stations` that an analysis takes where it leaves them out."""

from collections.abc import Container, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from satbudget.language.formula import quote
from satbudget.language.mission import Analysis
from satbudget.modelling.inheritance import ORBIT_FIGURES, ORBIT_KEYS
from satbudget.modelling.nested import map_leaves

if TYPE_CHECKING:
    from satbudget.modelling.model import Model

SITE_KEYS = ("latitude", "longitude", "altitude", "elevation")


def orbit_facts(orbit: Analysis | None) -> dict[str, Any]:
    """Return the name of each fact that the orbit has. One with a fault counts as having all."""
    typed = [key for key in ORBIT_KEYS if orbit is None or key in orbit.arguments]
    return {f"orbit.{key}": f"orbit.{key}" for key in (*ORBIT_FIGURES, *typed)}


def station_facts(stations: Mapping[str, Mapping[str, Any]]) -> dict[str, Any]:
    """Return the text of a formula for each fact about the stations, nested for their sites."""
    if not stations:
        return {}
    sites = {name: {k: row[k] for k in SITE_KEYS if k in row} for name, row in stations.items()}
    masks = [quote(row["elevation"]) for row in sites.values() if "elevation" in row] or ["0 deg"]
    return {
        "stations": map_leaves(quote, sites),
        "stations.count": str(len(sites)),
        "stations.lowest_mask": f"min({', '.join(masks)})" if masks[1:] else masks[0],
        "stations.highest_mask": f"max({', '.join(masks)})" if masks[1:] else masks[0],
    }


def inherited_inputs(
    model: "Model", typed: Container[str], facts: Container[str]
) -> Iterator[tuple[str, str]]:
    """Yield each input that an analysis inherits, with its fact."""
    taken: list[str] = []
    for key, rule in model.inherits.items():
        is_said = any(other in typed or other in taken for other in (key, *rule.unless))
        is_wanted = not rule.only_with or rule.only_with in typed
        if rule.fact in facts and is_wanted and not is_said:
            taken.append(key)
            yield key, rule.fact
