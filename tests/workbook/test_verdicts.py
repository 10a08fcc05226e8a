"""Verdicts in the workbook against the engine's, before and after edits."""

import textwrap

import pytest

import satbudget
from satbudget.cli.app import run
from satbudget.errors import InputError
from satbudget.workbook.assembly import build_workbook

MISSION = """
name: Demo
modes: [nominal, safe]
margins:
  maturity: {old: 5 %, new: 20 %}
  system: {mass: 10 %, power: 20 %}
values:
  altitude: 500 km
  mass_limit: 2 kg
  a: 0.1 kg
  b: 0.2 kg
  spare: = 300 g - a - b
  hot: 35 degC
  ratio: = a / b
  arm: TBD
  reach: = arm + 20 cm
  odd: TBD
  uses_arm: 0
  length: = if(uses_arm > 0, reach, 10 cm)
  tank: {value: = 0.1 * (a + tank), guess: 1 g}
parts:
  bus:
    count: 1
    parts:
      frame: {mass: 0.5 kg, maturity: old, cost: 2 kEUR, height: 10 cm}
      radio: {mass: 90 g, count: 2, powered: 1, maturity: new, power: 30 dBm,
              duty: {nominal: 50 %, safe: 0 %}}
      fuel: {mass: 200 g, propellant: true, margin: 2 %, cost: 300 EUR}
  camera: {mass: 300 g, power: {nominal: 2 W, safe: 0 W}, height: TBD, cost: TBD,
           finish: black}
analyses:
  down:
    model: ttc.link
    frequency: 437 MHz
    tx_power: 1 W
    tx_gain: 0 dBi
    altitude: = altitude
    elevation: 10 deg
    losses: {air: 1.1 dB}
    rx_gain: 14 dBi
    system_temperature: 500 K
    data_rate: 9600 bps
    modulation: BPSK
    bit_error_rate: 1e-5
  eclipse: {model: orbit.eclipse, altitude: = altitude, beta: 0 deg}
  burn: {model: propulsion.capacity, propellant: = bus.fuel.mass, isp: 60 s, wet_mass: 2 kg}
cases:
  low: {down.elevation: 2 deg}
  twin: {camera.count: 2, bus.frame.maturity: new}
  heavy: {camera.mass: = 2 * b + 100 g}
requirements:
  - {id: TOP, text: t}
  - {id: MASS, text: t, parent: TOP, check: mass.total <= mass_limit, cases: [twin, heavy]}
  - {id: LINK, text: t, parent: TOP, check: down.margin >= 3 dB, cases: [low]}
  - {id: OLD, text: t, parent: TOP, retired: gone}
  - {id: PEAK, text: t, check: max(power.*.peak) <= 5 W}
  - {id: NOISE, text: t, check: a + b <= 300 g}
  - {id: STRICT, text: t, check: spare > 0 g}
  - {id: EQUAL, text: t, check: [spare == 0 g, a != b]}
  - {id: RANGE, text: t, check: -10 degC <= hot + 5 K <= 104 degF}
  - {id: EITHER, text: t, check: not (a > 150 g and b > 150 g) or hot < 0 degC}
  - {id: LEVEL, text: t, check: down.tx_power <= 33 dBm}
  - {id: HEIGHT, text: t, check: height.total <= 30 cm}
  - {id: COST, text: t, check: cost.total <= 5 kEUR}
  - {id: REACH, text: t, check: reach <= 1 m}
  - {id: LENGTH, text: t, check: length <= 50 cm}
  - {id: ODD, text: t, check: odd * 2 m <= 1 J}
  - {id: RATIO, text: t, check: ratio <= 100}
  - {id: SPEED, text: t, check: burn.delta_v >= 50 m/s}
  - {id: SHADE, text: t, check: eclipse.duration <= 40 min}
  - {id: LOOP, text: t, check: tank <= 50 g}
  - id: WAIVED
    text: t
    check: [camera.mass <= 250 g, hot <= 50 degC]
    waiver: {reason: agreed, check: camera.mass <= 350 g}
  - {id: ABOVE, text: t}
  - id: TESTED
    text: t
    parent: ABOVE
    method: test
    evidence: {ref: TR-1, result: pass, depends_on: [mass.total, hot, camera.finish]}
  - {id: BROKE, text: t, method: test, evidence: {ref: TR-2, result: fail}}
  - id: SIDE
    text: t
    check: 100 g <= camera.mass <= 250 g
    waiver: {reason: r, check: camera.mass >= 1 g}
  - id: EXCUSED
    text: t
    check: a <= 1 kg
    evidence: {ref: TR-3, result: fail}
    waiver: {reason: r, check: hot <= 50 degC, evidence: TR-3}
  - {id: UNEXCUSED, text: t, check: a <= 1 kg, evidence: {ref: TR-4, result: fail},
     waiver: {reason: r, check: a <= 2 kg}}
  - {id: ELDER, text: t, waiver: {reason: r, check: a <= 2 kg}}
  - {id: CHILD, text: t, parent: ELDER, check: a >= 1 kg}
  - {id: VAGUE, text: "Reach ${reach}.", check: a <= 1 kg}
  - {id: WORDED, text: "Below ${hot}, at ${ratio}.", evidence: {ref: TR-5, result: pass}}
"""

# The cells' new contents and the same for the engine, with the verdicts that the edit is about.
EDITS = {
    "none": (
        {},
        {},
        {
            "TOP": "pass",
            "NOISE": "pass",
            "STRICT": "fail",
            "WAIVED": "waived",
            "SIDE": "fail",
            "EXCUSED": "waived",
            "ELDER": "fail",
            "VAGUE": "open",
        },
    ),
    "heavier": (
        {"bus.frame.mass": 0.9, "bus.radio.power": 36},
        {"bus.frame.mass": "0.9 kg", "bus.radio.power": "36 dBm"},
        {"MASS": "fail", "TOP": "fail", "TESTED": "stale", "ABOVE": "stale", "PEAK": "fail"},
    ),
    "weaker": (
        {"down.tx_power": 0.02, "hot": 35.01, "b": 0.1999, "camera.mass": 240},
        {"down.tx_power": "0.02 W", "hot": "35.01 degC", "b": "0.1999 kg", "camera.mass": "240 g"},
        {"LINK": "fail", "RANGE": "fail", "STRICT": "pass", "EQUAL": "fail", "WAIVED": "pass"},
    ),
    "past the waiver": (
        {"camera.mass": 351, "down.tx_power": 2.1, "camera.finish": "white"},
        {"camera.mass": "351 g", "down.tx_power": "2.1 W", "camera.finish": "white"},
        {"WAIVED": "fail", "LEVEL": "fail"},
    ),
    "beside the waiver": (
        {"hot": 51},
        {"hot": "51 degC"},
        {"WAIVED": "fail", "TESTED": "stale", "WORDED": "stale", "EXCUSED": "fail"},
    ),
    "lower bound": (
        {"bus.frame.height": 31, "bus.frame.cost": 4.8, "margins.system.mass": 0.5},
        {"bus.frame.height": "31 cm", "bus.frame.cost": "4.8 kEUR", "margins.system.mass": "50 %"},
        {"HEIGHT": "fail", "COST": "fail", "MASS": "fail"},
    ),
    "filled in": (
        {"camera.height": 150, "camera.cost": 2800, "arm": 0.5, "uses_arm": 1},
        {"camera.height": "150 mm", "camera.cost": "2800 EUR", "arm": "0.5 m", "uses_arm": "1"},
        {"HEIGHT": "pass", "COST": "fail", "REACH": "pass", "LENGTH": "fail", "VAGUE": "pass"},
    ),
}
# Edits that Excel cannot follow, and the verdicts that must say so.
RECHECKS = {
    "altitude": ({"altitude": 480}, {"SHADE"}),
    "modulation": ({"down.modulation": "GMSK"}, {"LINK", "TOP"}),
    "loop": ({"a": 0.09}, {"LOOP"}),
    "maturity": (
        {"bus.frame.maturity": "new"},
        {"MASS", "TOP", "PEAK", "HEIGHT", "COST", "TESTED", "ABOVE"},
    ),
    "no unit": ({"odd": 0.1}, {"ODD"}),
}
# Each of these must be marked by itself. The altitude is out of range only for what reads it.
INVALID = {
    "camera.mass": None,
    "bus.frame.mass": "30 g",
    "bus.fuel.mass": -300,
    "bus.count": 1.5,
    "bus.radio.duty.safe": 1.2,
    "down.elevation": 95,
    "_case.low.down.elevation": -1,
    "hot": -300,
    "down.tx_gain": "=NA()",
    "altitude": -5,
}
# Each with what the engine makes of it, where a mission can say the same.
FAULTS = {
    "inputs": (INVALID, None),
    "spares": ({"bus.radio.powered": 3}, {"bus.radio.powered": "3"}),
    "joint range": ({"burn.residual": 0.5}, {"burn.residual": "0.5 kg"}),
    "division": ({"b": 0}, {"b": "0 kg"}),
    "branch with a TBD": ({"uses_arm": 1}, None),
    "typed over, hidden by a formula": ({"mass.total": 1, "a": "=0.05*2"}, None),
    "fixed value": ({"down.required_ebn0": 1}, None),
    "empty cell": ({"Mass!B8": 3}, None),
    "sorted": ({"Inputs!L4": 2, "Inputs!L5": 1}, None),
}


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    path = tmp_path_factory.mktemp("demo") / "mission.yaml"
    path.write_text(textwrap.dedent(MISSION), encoding="utf-8")
    assert run(["pin", str(path)]) == 0
    return satbudget.load(path).evaluate()


@pytest.fixture(scope="module")
def books(result, recalculate):
    data = build_workbook(result)
    jobs = {label: (data, job[0]) for label, job in (EDITS | RECHECKS | FAULTS).items()}
    stale = build_workbook(result.vary({"hot": "30 degC"}))
    jobs |= {"formula": (data, {"camera.mass": "=2*120"}), "restored": (stale, {"hot": 35})}
    jobs["forged"] = data, {"Compliance!C10": "pass", "Checks!F6": 9}
    return recalculate(jobs)


def test_stored_results_are_those_of_a_recalculation(result, books, opened):
    assert list(opened(build_workbook(result)).differences(books["none"])) == []


@pytest.mark.parametrize("label", EDITS)
def test_verdicts_and_values_follow_the_engine(label, result, books):
    _, settings, expected = EDITS[label]
    varied, book = result.vary(settings), books[label]
    assert book.statuses == {id_: verdict.status for id_, verdict in varied.verdicts.items()}
    assert expected.items() <= book.statuses.items()
    assert book.against(varied)[0] == []
    closed = {row["Id"] for row in book.table("Compliance") if row["Close-out"] == "closed"}
    assert closed == {id_ for id_, verdict in varied.verdicts.items() if verdict.closed}


def test_the_matrix_shows_the_check_that_fails_now(result, books):
    row = next(r for r in books["weaker"].table("Compliance") if r["Id"] == "RANGE")
    assert (row["Limit"], row["Unit"]) == (104, "degF")
    assert row["Margin"] == pytest.approx(-0.01)


def test_the_summary_follows(result, books):
    failing = result.vary(EDITS["heavier"][1]).summary["fail"]
    first_column = [row[0] for row in books["heavier"].sheets["Summary"] if row]
    assert f"Not compliant: {failing} of 30 requirements fail" in first_column
    assert first_column[1].endswith("Inputs edited since then: 2.")
    start = first_column.index("What fails on its own check or evidence") + 2
    assert first_column[start : start + 4] == ["MASS", "PEAK", "STRICT", "BROKE"]


@pytest.mark.parametrize("label", RECHECKS)
def test_what_rests_on_a_fixed_value_is_flagged_and_nothing_else(label, books):
    flagged = {id_ for id_, status in books[label].statuses.items() if status == "recheck"}
    assert flagged == RECHECKS[label][1]
    assert "out of date" in books[label].at("Mass", 1, 0)


def test_a_fixed_value_says_so(books):
    assert books["none"].state("down.required_ebn0") == "fixed"
    assert books["modulation"].state("down.required_ebn0") == "recheck"


@pytest.mark.parametrize("label", FAULTS)
def test_bad_input_leaves_no_pass(label, result, books):
    if settings := FAULTS[label][1]:
        with pytest.raises(InputError):
            result.vary(settings).verify()
    assert set(books[label].statuses.values()) == {"error", "fail", "retired"}
    assert books[label].at("Compliance", 1, 0).startswith("No verdict: ")


def test_each_bad_input_is_marked(books):
    rows = books["inputs"].table("Inputs")
    marked = {row["Excel name"] or row["Name"] for row in rows if row["State"] == "invalid"}
    assert marked >= INVALID.keys() - {"altitude"} | {"down.altitude"}
    assert not marked & {"altitude", "mass_limit", "arm", "camera.height"}


def test_typing_over_a_limit_or_a_status_is_noticed(books):
    book = books["forged"]
    assert (book.statuses["MASS"], book["_typed_over"]) == ("error", 2)
    assert book.at("Compliance", 1, 0).startswith("No verdict: a cell of Checks")


def test_an_input_may_be_given_as_a_formula(books):
    assert books["formula"].statuses["WAIVED"] == "pass"


def test_evidence_is_fresh_again_at_the_pinned_value(books):
    assert books["restored"].statuses["TESTED"] == "pass"
