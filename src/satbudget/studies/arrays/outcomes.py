"""The results of a trial, and joining those of two sets of samples."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from satbudget.studies.arrays.batch import Mask, Refusal
from satbudget.units.kinds import Value

States = NDArray[np.int8]


class Series(NamedTuple):
    """A value for each sample; NaN where there is none. With a TBD, `bound` is `>=` or `<=`."""

    value: Value
    bound: str = ""


class Outcome(NamedTuple):
    """The results for each sample, by requirement id. `series` also holds values, by name."""

    states: dict[str, States]
    refused: dict[str, Mask]
    series: dict[str, Series]
    refusals: list[Refusal]
    closed: dict[str, Mask]


def joined(mask: Mask, chosen: Outcome, others: Outcome) -> Outcome:
    """Return one outcome, from that of the samples in `mask` and that of all the others."""

    def merge(first: Any, second: Any) -> Any:
        both = np.empty(mask.size, np.result_type(first, second))
        both[mask], both[~mask] = first, second
        return both

    def merge_all(first: Mapping[str, Any], second: Mapping[str, Any]) -> dict[str, Any]:
        return {k: merge(first.get(k, False), second.get(k, False)) for k in {**first, **second}}

    series = {}
    for key, one in chosen.series.items():
        two = others.series[key]
        lead = two.value if np.isnan(one.value.magnitude).all() else one.value
        sizes = merge(one.value.magnitude, two.value.magnitude)
        series[key] = Series(lead._replace(magnitude=sizes), one.bound or two.bound)
    refusals = [r._replace(samples=merge(r.samples, False)) for r in chosen.refusals]
    refusals += [r._replace(samples=merge(False, r.samples)) for r in others.refusals]
    return Outcome(
        merge_all(chosen.states, others.states),
        merge_all(chosen.refused, others.refused),
        series,
        refusals,
        merge_all(chosen.closed, others.closed),
    )
