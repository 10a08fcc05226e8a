"""The risk register and its map, with the risks that touch a failing requirement marked."""

from collections.abc import Sequence
from typing import NamedTuple

from satbudget.engine.result import Result
from satbudget.engine.verdicts.status import Status

RATINGS = range(1, 6)
# The least product of likelihood and impact in each band.
BANDS = {"high": 15, "medium": 6, "low": 1}


class RiskRow(NamedTuple):
    id: str
    text: str
    likelihood: int
    impact: int
    score: int
    band: str
    mitigation: str
    requirements: tuple[str, ...]
    failing: list[str]
    owner: str
    source: str


class RiskCell(NamedTuple):
    likelihood: int
    impact: int
    band: str
    risks: list[RiskRow]


def band(score: int) -> str:
    return next(name for name, least in BANDS.items() if score >= least)


def risk_rows(result: Result) -> list[RiskRow]:
    """Return the risks, highest score first."""
    rows = [
        RiskRow(
            id=risk.id,
            text=risk.text,
            likelihood=risk.likelihood,
            impact=risk.impact,
            score=risk.likelihood * risk.impact,
            band=band(risk.likelihood * risk.impact),
            mitigation=risk.mitigation,
            requirements=risk.requirements,
            failing=[
                id_ for id_ in risk.requirements if result.verdicts[id_].status == Status.FAIL
            ],
            owner=risk.owner,
            source=risk.source,
        )
        for risk in result.mission.risks.values()
    ]
    return sorted(rows, key=lambda row: -row.score)


def risk_map(risks: Sequence[RiskRow]) -> list[list[RiskCell]]:
    """Return the 5 by 5 map. Likelihood falls from row to row, and impact rises along a row."""

    def cell(likelihood: int, impact: int) -> RiskCell:
        here = [r for r in risks if (r.likelihood, r.impact) == (likelihood, impact)]
        return RiskCell(likelihood, impact, band(likelihood * impact), here)

    return [[cell(likelihood, impact) for impact in RATINGS] for likelihood in reversed(RATINGS)]
