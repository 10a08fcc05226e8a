"""Names under which CI services can tell several missions apart."""

from collections import Counter
from collections.abc import Sequence

from satbudget.engine.gate import Gate


def distinct_names(names: Sequence[str], gates: Sequence[Gate]) -> list[str]:
    """Return the missions' names, with its file added to each name that several of them share."""
    uses = Counter(names)
    return [
        name if uses[name] == 1 else f"{name} ({gate.result.mission.files[0]})"
        for name, gate in zip(names, gates, strict=True)
    ]
