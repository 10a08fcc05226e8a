"""Which check a verdict shows, how its figures are printed, and the reason that it gives."""

import math

import pytest

import satbudget
from satbudget.engine.verdicts.checks import tightness

MISSION = """
values: {x: 3 kg, gain: 16 dB, warm: 35 degC, zero: 0 kg}
requirements:
  - {id: SHARE, text: t, check: x <= 4 kg}
  - {id: GAIN, text: t, check: gain >= 10 dB}
  - {id: WARM, text: t, check: warm <= 40 degC}
  - {id: ZERO, text: t, check: x >= 0 kg}
  - {id: LEVEL, text: t, check: zero >= 0 kg}
  - {id: TWO, text: t, check: [x <= 9 kg, x <= 4 kg]}
  - {id: DIGITS, text: t, check: x <= 4.23456 kg}
  - {id: NEAR, text: t, check: x <= 3.00001 kg}
  - {id: TOP, text: t}
  - {id: LOW, text: t, parent: TOP, check: x <= 1 kg}
  - {id: GOOD, text: t}
  - {id: FINE, text: t, parent: GOOD, check: x <= 4 kg}
  - {id: GONE, text: t, retired: Replaced.}
  - {id: EASED, text: t, check: x <= 1 kg, waiver: {reason: Agreed., check: x <= 4 kg}}
  - {id: OVER, text: t, check: x <= 1 kg, waiver: {reason: Agreed., check: x <= 2 kg}}
"""


@pytest.fixture(scope="module")
def verdicts(tmp_path_factory):
    path = tmp_path_factory.mktemp("explained") / "mission.yaml"
    path.write_text(MISSION)
    return satbudget.load(path).evaluate().verdicts


@pytest.mark.parametrize(
    ("id_", "room"),
    [
        ("SHARE", 25),
        ("GAIN", 100 * (math.pow(10, 0.6) - 1)),
        ("WARM", 5),
        ("ZERO", 100),
        ("LEVEL", 0),
    ],
)
def test_checks_of_different_kinds_are_ranked_by_their_room_in_percent(verdicts, id_, room):
    assert tightness(verdicts[id_].deciding)[1] == pytest.approx(room)


def test_the_tighter_of_two_checks_decides(verdicts):
    assert verdicts["TWO"].deciding.formula.text == "x <= 4 kg"


def test_a_margin_has_three_digits_and_a_limit_more_than_four_only_when_near(verdicts):
    reading = verdicts["DIGITS"].deciding.reading
    assert (reading.limit_text, reading.margin_text) == ("<= 4.235 kg", "+1.23 kg (+29.2 %)")
    assert verdicts["NEAR"].deciding.reading.limit_text == "<= 3.00001 kg"
    assert verdicts["ZERO"].deciding.reading.limit_text == ">= 0 kg"


@pytest.mark.parametrize(
    ("id_", "reason"),
    [
        ("TOP", "from LOW"),
        ("GOOD", "all its children pass"),
        ("EASED", "Agreed."),
        ("OVER", "the waiver's own check x <= 2 kg is exceeded"),
    ],
)
def test_the_reason(verdicts, id_, reason):
    assert verdicts[id_].reason == reason


def test_a_retired_requirement_is_not_closed(verdicts):
    assert not verdicts["GONE"].closed


def test_evidence_says_what_changed_or_is_unknown(evaluate, cli, write):
    mission = """
        values: {x: 3 kg, later: TBD}
        requirements:
          - {id: A, text: t, evidence: {ref: T1, result: pass, depends_on: x}}
          - {id: B, text: t, evidence: {ref: T2, result: pass, depends_on: later}}
        """
    cli("pin", write(mission))
    verdicts = evaluate(mission.replace("3 kg", "3500 g")).verdicts
    assert verdicts["A"].reason == "since T1 was pinned, x went from 3000 g to 3500 g"
    assert verdicts["B"].reason == "T2 depends on later, which is TBD"
