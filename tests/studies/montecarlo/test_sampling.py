"""Monte Carlo against closed forms. Tolerances are four standard errors of the estimate."""

import math
import tracemalloc
from statistics import NormalDist

import pytest

import satbudget
from satbudget import Fault, studies
from satbudget.reports.studies.montecarlo import percent
from satbudget.studies.arrays import trials
from satbudget.studies.montecarlo import sampling

N = 40_000
PHI = NormalDist().cdf


def near(p):
    return pytest.approx(p, abs=4 * math.sqrt(p * (1 - p) / N))


def chances(result, samples=N, seed=1):
    return studies.montecarlo(result, samples, seed).set_index("id")


@pytest.mark.parametrize(
    ("typed", "check", "expected"),
    [
        ("12.1 kg ± 2 %", "x <= 12.221 kg", 0.75),
        ("{value: 1 W, uncertainty: {uniform: [0.8 W, 1.1 W]}}", "x >= 1 W", 1 / 3),
        ("{value: 1 W, uncertainty: {normal: 100 mW}}", "x <= 1.15 W", PHI(1.5)),
        ("{value: 20 degC, uncertainty: {normal: 2 K}}", "x >= 18 degC", PHI(1)),
        ("30 dBm ± 1 dB", "x <= 1.12201845 W", 0.75),
        ("{value: 1, uncertainty: {triangular: [0, 4]}}", "x <= 0.5", 0.5**2 / 4),
        ("{value: 1, uncertainty: {triangular: [0, 4]}}", "x <= 3", 1 - 1 / 12),
        ("{value: 1, uncertainty: {triangular: [0, 4, 4]}}", "x <= 2", 0.25),
    ],
)
def test_each_distribution(evaluate, typed, check, expected):
    result = evaluate(f"values:\n  x: {typed}\nrequirements: [{{id: R, text: t, check: {check}}}]")
    row = chances(result).loc["R"]
    assert row.probability == near(expected)
    assert row.low < row.probability < row.high


SUM = """
    parts:
      a: {mass: {value: 2 kg, uncertainty: {normal: 80 g}}}
      b: {mass: {value: 1 kg, uncertainty: {normal: 30 g}}, count: 2}
      c: {mass: 1 kg, power: 1 W ± 10 %}
    requirements: [{id: R, text: t, check: mass.total <= 5.1 kg}]
"""


def test_a_sum_of_normals_with_its_percentiles_and_drivers(write, as_json):
    """Units of one part share a draw, so sigma is hypot(80, 2 * 30) = 100 g."""
    found = as_json("montecarlo", write(SUM), "--samples", N, "--seed", 2)
    (row,) = found["requirements"]
    assert row["probability"] == near(PHI(1))
    total = next(value for value in found["values"] if value["name"] == "mass.total")
    assert (total["mean"], total["std"]) == pytest.approx((5, 0.1), abs=0.002)
    assert total["percentiles"]["95"] == pytest.approx(5 + 0.1 * 1.6449, abs=0.0045)
    # For normals, Spearman's correlation is 6 / pi * asin(r / 2).
    expected = {n: -6 / math.pi * math.asin(r / 2) for n, r in (("a.mass", 0.8), ("b.mass", 0.6))}
    drivers = {driver["input"]: driver["correlation"] for driver in row["drivers"]}
    assert list(drivers) == ["a.mass", "b.mass"]
    assert drivers == pytest.approx(expected, abs=0.03)


def test_cases_and_parents_hold_sample_by_sample(evaluate):
    frame = chances(
        evaluate("""
        values: {x: 0 ± 1, y: 0 ± 1, sign: 1, z: 0}
        cases:
          mirrored: {sign: -1}
          moved: {x: 0.5}
          shaky: {z: 0 ± 1}
        requirements:
          - {id: BOTH, text: t, check: sign * x <= 0.5, cases: mirrored}
          - {id: MOVED, text: t, check: x <= 0.5, cases: moved}
          - {id: SHAKY, text: t, check: z <= 0.5, cases: shaky}
          - {id: TOP, text: t}
          - {id: A, text: t, parent: TOP, check: x <= 0}
          - {id: B, text: t, parent: TOP, check: x <= 0.5}
          - {id: C, text: t, parent: TOP, check: y <= 0}
    """)
    )
    for id_, expected in {"BOTH": 0.5, "MOVED": 0.5, "SHAKY": 0.75, "TOP": 0.25}.items():
        assert frame.probability[id_] == near(expected)


def test_what_is_undecided_has_no_probability(write, as_json):
    path = write("""
        values: {x: 0 ± 1}
        parts: {a: {mass: 1 kg ± 10 %}, b: {mass: TBD}}
        requirements:
          - {id: TOP, text: t}
          - {id: SURE, text: t, parent: TOP, check: x < 2}
          - {id: OPEN, text: t, parent: TOP}
          - {id: TBD, text: t, check: mass.total <= 1 kg}
          - {id: OVER, text: t, check: mass.total <= 0.5 kg}
          - {id: PENDING, text: t, check: x < 2, evidence: {ref: T, result: pending}}
          - {id: WAIVED, text: t, check: x < 0, waiver: {reason: r, check: x < 0.5}}
          - {id: GONE, text: t, retired: r}
    """)
    rows = {row["id"]: row for row in as_json("montecarlo", path, "-n", N)["requirements"]}
    assert [i for i, row in rows.items() if row["probability"] is None] == [
        "TOP",
        "OPEN",
        "TBD",
        "PENDING",
    ]
    assert rows["TBD"]["at_most"] == near(0.5)
    assert (rows["SURE"]["probability"], rows["OVER"]["probability"]) == (1, 0)
    assert rows["SURE"]["interval"][0] < 1
    assert (rows["WAIVED"]["probability"], rows["WAIVED"]["waived"]) == (near(0.5), near(0.25))
    assert "GONE" not in rows


def test_a_sample_out_of_range_does_not_hold_and_is_reported(write, as_json, cli):
    path = write("""
        parts: {a: {mass: {value: 1 kg, uncertainty: {normal: 1 kg}}}}
        requirements: [{id: R, text: t, check: mass.total <= 100 kg}]
    """)
    found = as_json("montecarlo", path, "-n", N)
    assert found["requirements"][0]["probability"] == near(PHI(1))
    assert found["out_of_range"]["samples"] / N == near(PHI(-1))
    assert found["out_of_range"]["causes"][0]["name"] == "a.mass"
    assert "Outside a valid range" in cli("montecarlo", path, "-n", "1e3").out
    # With 16 % refused, no margin is reached by 95 % of the samples; half reach 100 kg less x,
    # where P(0 < mass < x) = 1 / 2.
    margins = found["requirements"][0]["margin"]["percentiles"]
    assert margins["5"] is None
    assert margins["50"] == pytest.approx(99 - NormalDist().inv_cdf(0.5 + PHI(-1)), abs=0.03)


def test_a_bounded_spread_that_leaves_the_range_is_refused_too(evaluate):
    result = evaluate("""
        parts: {a: {mass: 1 kg ± 0.5 kg}}
        cases: {light: {a.mass: 0.25 kg}}
        requirements: [{id: R, text: t, check: mass.total <= 100 kg, cases: light}]
    """)
    assert chances(result).probability["R"] == near(0.75)


def test_pooled_parts_give_the_sum_of_their_own_roll_ups(evaluate):
    result = evaluate("""
        margins: {maturity: {new: 20 %, old: 0 %}}
        parts:
          a: {mass: 1 kg ± 10 %, maturity: new}
          b: {mass: 500 g ± 10 %, maturity: new}
          c: {mass: 2 kg ± 10 %, maturity: old}
          d: {mass: 3 kg ± 10 %, maturity: old, count: 2}
          e: {mass: 1 kg ± 10 %, maturity: old, propellant: true}
          f: {mass: {value: = 0.1 * mass.total, guess: 1 kg}, maturity: old}
        values:
          by_hand: = (1.2 * (a.mass + b.mass) + c.mass + 2 * d.mass + e.mass) / 0.9
        cases: {heavy: {b.mass: 4 kg}}
        requirements:
          - {id: WET, text: t, check: abs(mass.total - by_hand) < 1 mg, cases: heavy}
          - {id: DRY, text: t, check: abs(mass.dry + e.mass - by_hand) < 1 mg}
    """)
    assert chances(result, 500).probability.tolist() == [1, 1]


def test_the_summary_calls_nothing_compliant_that_is_undecided(write, cli):
    path = write("""
        values: {x: 0 ± 1, limit: TBD}
        requirements:
          - {id: OPEN, text: t, check: x < limit}
          - {id: TESTED, text: t, evidence: {ref: T, result: pass, depends_on: [x]}}
    """)
    for study in (["montecarlo", path], ["sweep", path, "x=0:1"]):
        text = " ".join(cli(*study).out.split())
        assert "no requirement fails, but 1 may be open" in text
        assert "The evidence of TESTED depends on what moves here" in text


def test_a_count_takes_whole_numbers_alike(evaluate):
    result = evaluate("""
        parts: {cell: {mass: 1 kg, count: 4 ± 1}}
        requirements: [{id: R, text: t, check: mass.total <= 3 kg}]
    """)
    assert chances(result).probability["R"] == near(1 / 3)


def test_a_design_loop_is_solved_for_each_sample(evaluate, loop_mission):
    assert chances(evaluate(loop_mission)).probability["MASS"] == near((13.5 * 0.78 - 9) / 2)


def test_the_seed_alone_fixes_the_result(evaluate, monkeypatch):
    result = evaluate(SUM)
    first = chances(result, 3000)
    assert not first.equals(chances(result, 3000, seed=2))
    monkeypatch.setattr(trials, "_MOST_AT_ONCE", 701)
    assert first.equals(chances(result, 3000))
    assert first.equals(chances(evaluate(SUM.replace("1 W ± 10 %", "1 W")), 3000))


def test_memory_does_not_grow_with_the_samples(evaluate, monkeypatch):
    monkeypatch.setattr(sampling, "_MOST_KEPT", 20_000)
    result, peaks = evaluate(SUM), []
    for samples in (100_000, 1_000_000):
        tracemalloc.start()
        found = sampling.run_montecarlo(result, samples)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert found.kept == 20_000
    assert peaks[1] < 1.2 * peaks[0]


def test_the_interval_is_wilsons():
    from scipy.stats import binomtest

    for successes, count in ((0, 10), (3, 10), (999, 1000), (1, 1)):
        expected = binomtest(successes, count).proportion_ci(method="wilson")
        assert sampling.wilson(successes, count) == pytest.approx(tuple(expected), abs=1e-12)


def test_rounding_never_shows_certainty():
    shares = (0, 1e-6, 0.4049, 0.9996, 0.999999, 1)
    assert [percent(share) for share in shares] == [
        "0",
        "0.0001",
        "40.5",
        "99.96",
        "99.9999",
        "100",
    ]


def test_percentiles_of_a_value(evaluate):
    result = evaluate("values: {x: 10 m ± 1 m, area: = x^2}")
    row = studies.percentiles(result, "area", N).iloc[0]
    assert (row.p5, row.p50, row.p95) == pytest.approx((9.1**2, 100, 10.9**2), rel=0.004)


def test_a_mission_with_no_uncertainty_is_refused(evaluate):
    with pytest.raises(Fault, match="no input has an uncertainty"):
        studies.montecarlo(evaluate("values: {x: 1}"))


def test_python_takes_a_loaded_mission_and_a_count_such_as_1e3(write):
    mission = satbudget.load(write(SUM))
    assert studies.montecarlo(mission, 1e3).equals(studies.montecarlo(mission.evaluate(), 1000))
    with pytest.raises(Fault, match="needs a mission"):
        studies.montecarlo("mission.yaml")
