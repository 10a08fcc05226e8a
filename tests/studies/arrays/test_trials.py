"""Judging many samples at once must give what the engine gives for each one alone."""

import numpy as np
import pytest

from satbudget import InputError, studies
from satbudget.engine.verdicts.judging import STATUSES
from satbudget.studies import subjects
from satbudget.studies.arrays.runner import Runner
from satbudget.studies.arrays.trials import Trial, as_if_typed

MISSION = """
    values: {x: 1, y: 1, z: 0, later: TBD, both: = x + y + z}
    parts:
      known: {mass: = abs(x) * 1 kg}
      unknown: {mass: TBD}
    cases:
      raised: {z: 0.5}
      pinned: {x: 0.2}
    requirements:
      - {id: TOP, text: t}
      - {id: MID, text: t, parent: TOP}
      - {id: PLAIN, text: t, parent: MID, check: x <= 1.5}
      - {id: RANGE, text: t, parent: MID, check: [0 <= y <= 2, x > -1]}
      - {id: CASES, text: t, parent: TOP, check: both < 3, cases: [raised, pinned]}
      - {id: EITHER, text: t, check: x > 1 or not (y > 0 and y < 1)}
      - {id: BOUND, text: t, check: mass.total <= 2 kg}
      - {id: LATER, text: t, check: [later > 1, x > 0]}
      - id: WAIVED
        text: t
        parent: LEAVE
        check: [x <= 0.5, y <= 2]
        waiver: {reason: r, check: x <= 2}
      - {id: LEAVE, text: t, waiver: {reason: r, check: x <= 9}}
      - {id: SIDE, text: t, check: 0 <= x <= 1, cases: pinned, waiver: {reason: r, check: x <= 2}}
      - {id: QUOTES, text: "${later}", check: y > 0}
      - id: NAMED
        text: t
        check: y > 0
        evidence: {ref: T3, result: fail}
        waiver: {reason: r, check: y > -1, evidence: T3}
      - id: UNNAMED
        text: t
        check: y > 0
        evidence: {ref: T4, result: fail}
        waiver: {reason: r, check: y > -1}
      - {id: TESTED, text: t, evidence: {ref: T5, result: fail}, waiver: {reason: r, check: y > 1}}
      - {id: PENDING, text: t, check: y > 0, evidence: {ref: T1, result: pending}}
      - {id: BROKEN, text: t, check: y > 0, evidence: {ref: T2, result: fail}}
      - {id: GONE, text: t, parent: MID, retired: r, check: x > 9}
"""


def run(result, samples):
    changed = {
        name: subjects.with_samples(result.mission.inputs[name], sizes)
        for name, sizes in samples.items()
    }
    changes, size = as_if_typed(result, changed), len(next(iter(samples.values())))
    return Trial(result, changes, Runner()).run(changes, size)


def test_every_status_is_the_engines(evaluate):
    result = evaluate(MISSION)
    x, y = np.random.default_rng(3).integers(-8, 13, (2, 150)) / 4  # some lie on a limit
    outcome = run(result, {"x": x, "y": y})
    assert set(outcome.states) == set(result.verdicts) - {"GONE"}
    for at in range(x.size):
        verdicts = result.vary({"x": str(x[at]), "y": str(y[at])}).verdicts
        found = {id_: STATUSES[states[at]] for id_, states in outcome.states.items()}
        assert found == {id_: verdicts[id_].status for id_ in found}, (x[at], y[at])
    assert {STATUSES[s] for s in outcome.states["WAIVED"]} == {"pass", "waived", "fail"}


def test_margins_combine_as_the_logic_does(evaluate):
    x, y = np.array([0.0, 3.0, 1.0]), np.array([0.25, 0.5, 1.75])
    series = run(evaluate(MISSION), {"x": x, "y": y}).series
    expected = {
        "RANGE": np.minimum(np.minimum(y, 2 - y), x + 1),
        "CASES": 3 - np.maximum(x + y + 0.5, 0.2 + y),
        "EITHER": np.maximum(x - 1, np.maximum(-y, y - 1)),
    }
    for id_, margins in expected.items():
        assert series[id_].value.magnitude == pytest.approx(margins)


def test_a_refused_sample_fails_only_what_depends_on_it(evaluate):
    result = evaluate("""
        values: {x: 4, root: = sqrt(x), log: = ln(root - 1), z: 0, shifted: = sqrt(x - z)}
        cases: {far: {z: 3}}
        requirements:
          - {id: TOP, text: t}
          - {id: ROOT, text: t, parent: TOP, check: root < 9, waiver: {reason: r, check: root < 99}}
          - {id: LOG, text: t, check: log < 9}
          - {id: INLINE, text: t, check: acos(x / 5) < 180 deg}
          - {id: CASE, text: t, check: [shifted < 9, root < 9], cases: far}
          - {id: FREE, text: t, check: x < 9}
    """)
    outcome = run(result, {"x": [-1, 0.25, 2, 4, 6]})
    passing = {id_: (states == 4).astype(int).tolist() for id_, states in outcome.states.items()}
    assert passing == {
        "TOP": [0, 1, 1, 1, 1],
        "ROOT": [0, 1, 1, 1, 1],
        "LOG": [0, 0, 1, 1, 1],
        "INLINE": [1, 1, 1, 1, 0],
        "CASE": [0, 0, 0, 1, 1],
        "FREE": [1, 1, 1, 1, 1],
    }
    assert STATUSES[outcome.states["ROOT"][0]] == "fail"  # no waiver covers a refusal
    first = {r.name: r.samples.nonzero()[0].tolist() for r in outcome.refusals if not r.case}
    assert first == {"root": [0], "shifted": [0], "log": [1], "INLINE": [4]}


def test_all_samples_refused(evaluate):
    result = evaluate("""
        values: {x: 4, root: = sqrt(x), twice: = 2 * root}
        requirements: [{id: R, text: t, check: twice < 9}]
    """)
    frame = studies.sweep(result, {"x": [-1, -2]}, show=["twice", "R"])
    assert frame["out_of_range"].all()
    assert not frame["compliant"].any()
    assert frame["twice"].isna().all()


def test_a_slow_model_runs_once_for_each_distinct_sample(evaluate, calls):
    result = evaluate("""
        values: {x: 4, y: 1}
        analyses: {a: {model: trying.root, x: = x}}
        cases: {other: {y: 2}}
        requirements: [{id: R, text: t, check: a.root + y < 5, cases: other}]
    """)
    calls.clear()
    frame = studies.sweep(result, {"x": [-1, 1, 9], "y": "0:1:5"}, show="a.root")
    assert sorted(calls) == [-1, 1, 9]
    assert frame["compliant"].tolist() == [False] * 5 + [True] * 5 + [False] * 5
    calls.clear()
    studies.sweep(result, {"y": "0:1:5"})
    assert not calls


def test_a_model_that_cannot_take_arrays_but_does_not_say_so(evaluate, plugin):
    result = evaluate("analyses: {a: {model: trying.careless, x: 1}}")
    assert studies.sweep(result, {"a.x": [-2, 3]})["a.size"].tolist() == [2, 3]


def test_a_wrong_unit_is_an_error_and_no_refusal(evaluate):
    result = evaluate("""
        values: {later: TBD}
        requirements: [{id: R, text: t, check: later < 9 kg}]
    """)
    assert studies.sweep(result, {"later": "8 kg, 10 kg"})["R status"].tolist() == ["pass", "fail"]
    with pytest.raises(InputError, match="unit mismatch"):
        studies.sweep(result, {"later": "8 W, 10 W"})


def test_shipped_missions_agree_with_the_engine(shipped, mission_name):
    """Every part's mass moves at once. Requirements behind slow models are left to the others."""
    result = shipped(mission_name)
    masses = [n for n in result.design.constants if n.endswith("mass")]
    random = np.random.default_rng(1)
    changed = {}
    for name in masses:
        given = result.mission.inputs[name]
        changed[name] = subjects.with_samples(
            given, given.content.magnitude * random.uniform(1, 1.1, 2)
        )
    changes = as_if_typed(result, changed)
    whole = Trial(result, changes, Runner())
    own = [id_ for id_, verdict in whole.reached.items() if verdict.checks]
    ids = [id_ for id_ in own if set(whole.one_by_one).isdisjoint(whole.inputs_of(id_))]
    outcome = Trial(result, changes, Runner(), ids).run(changes, 2)
    alone = result.vary(
        {n: g.content._replace(magnitude=float(g.content.magnitude[1])) for n, g in changed.items()}
    )
    assert ids
    for id_ in ids:
        checks = result.verdicts[id_].checks
        truths = [
            (alone.in_case(c.case) if c.case else alone.evaluation).decide(c.formula.tree)
            for c in checks
        ]
        fails = STATUSES[outcome.states[id_][1]] in ("fail", "waived")
        assert fails == (not all(truth.may_hold for truth in truths)), id_


def test_a_tbd_in_a_text_comes_and_goes_with_a_sweep(evaluate):
    for now in ("TBD", "1"):
        result = evaluate(
            f"values: {{y: 1, x: {now}}}\nrequirements: [{{id: R, text: '${{x}}', check: y < 2}}]"
        )
        assert studies.sweep(result, {"x": "TBD, 2"})["R status"].tolist() == ["open", "pass"]


def test_the_margin_is_that_which_check_shows_at_each_point(evaluate):
    """The tightest check by its share of the limit, not the one with the smallest limit."""
    result = evaluate("""
        values: {x: 8 m, y: 0.5 m}
        requirements: [{id: R, text: t, check: [y <= 1 m, x <= 10 m]}]
    """)
    frame = studies.sweep(result, {"x": "1 m:12 m:12"}, show=["R"])
    for x, margin in zip(frame["x [m]"], frame["R margin [m]"], strict=True):
        shown = result.vary({"x": f"{x} m"}).verdicts["R"].deciding.reading
        assert margin == pytest.approx(shown.margin)
