"""Drawing many parts' masses or powers straight into their sum.

Where only roll-ups read some amounts, and always with the same counts, duty and allowance, only
their sum matters. The first of them then carries the deviations of all, and the others keep their
present values. Each is still drawn from its own stream, so the samples are the same.
"""

from collections.abc import Collection
from typing import Any

from satbudget.engine.rollups.definitions import RollUp
from satbudget.language.inputs import Input
from satbudget.studies import subjects
from satbudget.studies.arrays.trials import Trial
from satbudget.studies.montecarlo.distributions import Sampler

# Fewer amounts than this are not worth a second analysis of the design.
FEWEST = 8

Lump = list[Input]


def find_lumps(trial: Trial, candidates: Collection[str]) -> list[Lump]:
    """Group those `candidates` that can be lumped. They must be linear and always in range."""
    uses: dict[str, list[object]] = {name: [] for name in sorted(candidates)}
    apart, base = trial.read_directly(), trial.result.mission.inputs
    for case in trial.cases:
        design = trial.result.in_case(case).design
        apart.update(name for name in uses if design.mission.inputs.get(name) is not base.get(name))
        for name in trial.steps(case):
            if not isinstance(node := design.node(name), RollUp):
                apart.update(design.needs(name))
                continue
            shares = design.rollups.shares(node)
            apart.update(set(design.needs(name)) - {share.amount for share in shares})
            for share in shares:
                if share.amount in uses:
                    uses[share.amount].append((case, name, share[1:]))
    alike: dict[object, Lump] = {}
    for name, used in uses.items():
        if used and name not in apart:
            alike.setdefault((tuple(used), _value(base[name]).kind), []).append(base[name])
    return [lump for lump in alike.values() if len(lump) >= FEWEST]


def draw_lumps(
    sampler: Sampler, lumps: list[Lump], size: int, kept: int
) -> tuple[dict[str, Input], dict[str, Input]]:
    """Return the first input of each lump with its next samples, and `kept` draws of every one."""
    carriers, draws = {}, {}
    for lump in lumps:
        together: Any = -sum(_value(given).magnitude for given in lump[1:])
        for given in lump:
            sizes = sampler.next(given, size)
            together += sizes
            if kept > 0:
                draws[given.name] = subjects.with_samples(given, sizes[:kept].copy())
        carriers[lump[0].name] = subjects.with_samples(lump[0], together)
    return carriers, draws


def _value(given: Input) -> Any:
    return given.content
