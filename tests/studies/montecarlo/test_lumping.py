import pytest

from satbudget import studies
from satbudget.studies.montecarlo import lumping, sampling

PART = "{mass: 100 g ± 30 %, power: 1 W ± 20 %}"
MISSION = f"""
    margins: {{system: {{mass: 10 %}}}}
    values: {{twice: = 2 * rack.p1.mass}}
    parts:
      rack:
        count: {{value: 2, uncertainty: {{uniform: [1, 3]}}}}
        parts: {{{", ".join(f"p{i}: {PART}" for i in range(12))}}}
      shelf:
        margin: 20 %
        parts: {{{", ".join(f"p{i}: {PART}" for i in range(9))}}}
      fuel: {{mass: {{value: = 0.1 * mass.total, guess: 1 kg}}}}
    cases: {{heavy: {{rack.p2.mass: 300 g}}}}
    requirements:
      - {{id: MASS, text: t, check: mass.total <= 4.9 kg, cases: heavy}}
      - {{id: SHELF, text: t, check: shelf.mass.total <= 1.1 kg}}
      - {{id: ONE, text: t, check: rack.p0.mass <= 110 g and twice <= 250 g}}
      - {{id: POWER, text: t, check: power.nominal.average <= 35 W}}
"""


def test_lumping_changes_no_result(evaluate, monkeypatch):
    result, found = evaluate(MISSION), []

    def find(*given):
        found[:] = lumping.find_lumps(*given)
        return found

    monkeypatch.setattr(sampling, "find_lumps", find)
    lumped = studies.montecarlo(result, 2000, seed=1)
    # Of the rack's masses, a check reads one, a formula another, and a case sets a third.
    assert {lump[0].name: len(lump) for lump in found} == {
        "rack.p10.mass": 9,
        "rack.p0.power": 12,
        "shelf.p0.mass": 9,
        "shelf.p0.power": 9,
    }
    monkeypatch.setattr(lumping, "FEWEST", 1000)
    plain = studies.montecarlo(result, 2000, seed=1)
    assert not found
    assert plain.probability.between(0.1, 0.9).all()
    assert lumped.drivers.equals(plain.drivers)
    # The design loop settles to one part in 1e9.
    numbers = [frame.select_dtypes("number").to_numpy() for frame in (lumped, plain)]
    assert numbers[0] == pytest.approx(numbers[1], rel=1e-7)
