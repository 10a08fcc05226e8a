"""Parts that are never on together, against a count over every state that the groups allow."""

import itertools
import json
import random

import pytest

import satbudget
from satbudget import InputError
from satbudget.engine.verdicts.status import STATUSES
from satbudget.studies.arrays.runner import Runner
from satbudget.studies.arrays.trials import Trial, as_if_typed
from satbudget.studies.subjects import with_samples

BUS = """
    modes: [nominal, safe]
    margins: {system: {power: 10 %%}}
    parts:
      payload:
        count: 2
        parts:
          camera: {power: 3 W, duty: 30 %%}
          lamp: {power: 2 W, duty: 10 %%}
      radio: {power: 5 W, duty: {nominal: 70 %%, safe: 20 %%}}
      heater: {power: 2 W, duty: 20 %%}
      frame: {colour: grey}
    never_together: %s
    requirements:
      - {id: PEAK, text: t, method: analysis, check: power.nominal.peak <= 16 W}
      - {id: MEAN, text: t, method: analysis, check: power.nominal.average <= 16 W}
    """
PAIR = BUS % "[[payload.camera, radio]]"


def watts(result, name):
    return result[name].m_as("W")


@pytest.mark.parametrize(
    ("groups", "payload", "whole"),
    [
        ("[]", 10, 17),
        ("[payload.camera, radio]", 10, 12),
        ("[[payload.camera, payload.lamp]]", 6, 13),
        ("[[payload.camera, payload.lamp], [payload, radio]]", 6, 8),
        ("[[radio, heater], [heater, radio]]", 10, 15),
        ("[[payload.lamp, radio], [radio, heater]]", 10, 12),
    ],
)
def test_the_peak_counts_the_greatest_of_each_group(evaluate, groups, payload, whole):
    result = evaluate(BUS % groups)
    assert watts(result, "payload.power.nominal.peak") == pytest.approx(payload)
    assert watts(result, "power.nominal.peak") == pytest.approx(1.1 * whole)
    assert watts(result, "power.nominal.average") == pytest.approx(1.1 * 6.1)
    table = result.budget_tables("power.nominal")[0]
    assert table.sum_of_parts("peak").magnitude == pytest.approx(whole)


@pytest.mark.parametrize("seed", range(25))
def test_random_groups_give_the_worst_allowed_state(evaluate, seed):
    rng = random.Random(seed)
    counts = {"a": rng.randint(1, 3), "b": rng.randint(1, 3)}
    loads = {f"{box}.{leaf}": rng.randint(1, 9) for box in counts for leaf in "xyz"}
    groups = [rng.sample(sorted(loads), rng.randint(2, 3)) for _ in range(rng.randint(1, 4))]
    parts = {
        box: {"count": count, "parts": {n: {"power": f"{loads[f'{box}.{n}']} W"} for n in "xyz"}}
        for box, count in counts.items()
    }
    result = evaluate(json.dumps({"parts": parts, "never_together": groups}))
    states = (set(on) for size in range(7) for on in itertools.combinations(loads, size))
    allowed = [on for on in states if all(len(on.intersection(g)) < 2 for g in groups)]
    for scope in ("", "a.", "b."):
        worst = max(
            sum(loads[p] * counts[p[0]] for p in on if p.startswith(scope)) for on in allowed
        )
        name = f"{scope}power.nominal.peak"
        assert watts(result, name) >= worst - 1e-9
        assert scope or watts(result, name) == pytest.approx(worst)
        shown = result.evaluation.calculate(result.design.formula(name))
        assert shown.magnitude == pytest.approx(watts(result, name))


def test_a_tbd_leaves_a_lower_bound(evaluate):
    result = evaluate(PAIR)
    unknown = result.vary({"payload.camera.power": "TBD"})
    assert unknown.text("power.nominal.peak") == ">= 12.1 W (TBD)"
    assert unknown.verdicts["PEAK"].status == "open"
    assert unknown.vary({"radio.power": "9 W"}).verdicts["PEAK"].status == "fail"


def test_duties_over_the_whole_time_contradict_the_claim(evaluate):
    result = evaluate(PAIR)
    assert result.verdicts["PEAK"].status == "pass"
    assert not [w for w in result.warnings if "never on" in w.cause]
    busy = result.vary({"radio.duty.nominal": "71 %"})
    assert [v.status for v in busy.verdicts.values()] == ["open", "pass"]
    assert "more than 100 % in the mode nominal" in " ".join(w.cause for w in busy.warnings)
    assert busy.vary({"radio.power": "0 W"}).verdicts["PEAK"].status == "pass"


def test_pairs_that_all_exclude_each_other_share_one_hundred_percent(evaluate):
    pairs = "[[payload.camera, radio], [radio, heater], [heater, payload.camera]]"
    assert evaluate(BUS % pairs).verdicts["PEAK"].status == "open"


def test_parts_without_a_duty_are_always_on(evaluate):
    text = PAIR.replace(", duty: 30 %", "")
    assert evaluate(text).verdicts["PEAK"].status == "open"


def test_arrays_agree_sample_by_sample(evaluate):
    result = evaluate(BUS % "[[payload.lamp, heater]]").vary({"payload.lamp.duty": "20 %"})
    result = result.vary({"payload.count": "1", "payload.camera.duty": "20 %"})
    samples = {"payload.lamp.power": [1, 7, 3], "payload.camera.power": [8, 3, 6]}
    given = {n: with_samples(result.mission.inputs[n], sizes) for n, sizes in samples.items()}
    changes = as_if_typed(result, given)
    states = Trial(result, changes, Runner()).run(changes, 3).states["PEAK"]
    assert [STATUSES[state] for state in states] == ["fail", "fail", "pass"]  # 15, 15 and 14 W


def test_the_budget_says_why_the_peaks_do_not_add_up(cli, write):
    path = write(PAIR)
    text = " ".join(cli("budget", path, "power.safe").out.split())
    assert "payload.camera and radio. So the peak of all parts is 5 W below the sum." in text
    table = json.loads(cli("budget", path, "power.safe", "--format", "json").out)["budgets"][0]
    assert table["never_together"][0]["relief"] == 5


def test_a_variant_that_removes_a_part_takes_it_out_of_its_group(write):
    write(BUS % "[[payload.camera, radio, heater], [payload.camera, payload.lamp]]", "base.yaml")
    result = satbudget.load(write("extends: base.yaml\nremove: [payload]")).evaluate()
    assert watts(result, "power.nominal.peak") == pytest.approx(5.5)
    result = satbudget.load(write("extends: base.yaml\nremove: [never_together]")).evaluate()
    assert watts(result, "power.nominal.peak") == pytest.approx(18.7)


@pytest.mark.parametrize(
    ("groups", "message"),
    [
        ("[[camera, radio]]", "write its full name, payload.camera"),
        ("[[radio]]", "two or more parts"),
        ("[[radio, heater], frame]", "two or more parts"),
        ("[[radio, radio]]", "named twice"),
        ("[[payload, payload.lamp]]", "is a part of payload"),
        ("[[radio, frame]]", "frame has no power"),
        ("[[payload, radio], [payload.lamp, heater]]", "name each of its parts"),
        ("{radio: heater}", "must be a list"),
    ],
)
def test_a_bad_group_is_refused(evaluate, groups, message):
    with pytest.raises(InputError, match=message):
        evaluate(BUS % groups)
