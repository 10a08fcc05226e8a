import math

import numpy as np
import pytest

from satbudget import studies

MISSION = """
    margins: {system: {mass: 20 %}}
    values: {x: 2, load: 10 W, level: 3 dB, warm: 20 degC, nought: 0 mm, cells: 4, idle: 1}
    parts:
      bus: {mass: 2 kg}
      cell: {mass: 100 g, count: = cells}
      pack: {mass: = ceil(load / 4 W) * 200 g}
    cases: {hot: {x: 0}}
    requirements:
"""


@pytest.fixture
def room(write, as_json):
    def run(name, *checks, more=()):
        lines = [
            f"      - {{id: R{i}, text: t, check: {check}}}" for i, check in enumerate(checks, 1)
        ]
        return as_json("headroom", write(MISSION + "\n".join(lines)), name, *more)

    return run


def test_each_way_and_which_binds(room):
    found = room("bus.mass", "mass.total <= 4.2 kg", "mass.total <= 4.8 kg", "bus.mass >= 1500 g")
    assert (found["up"]["value"], found["up"]["binds"]) == (2.5, ["R1"])
    assert (found["up"]["change"], found["up"]["percent"]) == (0.5, 25)
    assert [(x["id"], x["value"]) for x in found["up"]["limits"]] == [("R1", 2.5), ("R2", 3)]
    assert (found["down"]["value"], found["down"]["binds"]) == (1.5, ["R3"])


@pytest.mark.parametrize(
    ("name", "check", "down", "up"),
    [
        ("x", "x^2 <= 7", -math.sqrt(7), math.sqrt(7)),
        ("x", "sin(x * 1 rad) > 0", 0, math.pi),
        ("x", "x == 2", 2, 2),
        ("load", "pack.mass <= 600 g and load > 0 W", 0, 12),  # steps of 4 W
        ("cells", "3.4 kg <= mass.total <= 4 kg", 3, 7),  # 120 g a cell
        ("level", "-20 dB <= level <= 9.5 dB", -20, 9.5),
        ("warm", "-5 degC <= warm <= 45 degC", -5, 45),
        ("nought", "abs(nought) <= 2 km", -2e6, 2e6),
    ],
)
def test_limits_of_closed_forms(room, name, check, down, up):
    found = room(name, check)
    assert (found["down"]["value"], found["up"]["value"]) == pytest.approx(
        (down, up), rel=1e-8, abs=1e-8
    )


def test_a_strict_limit_is_given_on_the_side_that_holds(room, cli, tmp_path):
    assert 3 - 1e-9 < room("x", "x < 3")["up"]["value"] < 3
    assert "up to 2.9999 " in cli("headroom", tmp_path, "x").out


@pytest.mark.parametrize(
    ("name", "check", "value"),
    [
        ("bus.mass", "mass.total <= 3 kg", 1.5),
        ("cells", "cell.mass.total >= 650 g", 7),
        ("load", "pack.mass < 600 g", 8),
        ("x", "77.70 <= x <= 77.71", 77.7),  # far narrower than a stride of the search
        ("x", "x == 5.25", 5.25),
        ("bus.mass", "mass.total <= 1 kg", None),  # not even with no mass at all
    ],
)
def test_the_value_that_mends(room, name, check, value):
    assert room(name, check)["mends"][0]["value"] == (value and pytest.approx(value, rel=1e-9))


def test_a_mend_says_what_it_breaks_and_prefers_to_break_nothing(room):
    assert room("x", "x >= 5", "x <= 4")["mends"][0]["breaks"] == ["R2"]
    mend = room("x", "abs(x) >= 5", "x <= 4")["mends"][0]
    assert (mend["value"], mend["breaks"]) == (-5, [])


def test_valid_ranges_end_the_search(room):
    down = room("bus.mass", "mass.total <= 9 kg")["down"]
    assert (down["value"], down["searched_to"]) == (None, 0)
    (limit,) = room("x", "sqrt(x - 1) <= 9")["down"]["limits"]
    assert limit["value"] == 1
    assert "NaN" in limit["out_of_range"]
    up = room("x", "x <= 9", more=("--within", "0:5"))["up"]
    assert (up["value"], up["searched_to"]) == (None, 5)


def test_a_waiver_binds_at_its_own_check(room):
    found = room("x", "x <= 1, waiver: {reason: r, check: x <= 3}")
    assert (found["up"]["value"], found["mends"][0]["value"]) == (3, 1)


def test_a_case_that_sets_the_input_is_named(room):
    assert room("x", "x <= 3, cases: hot")["not_moved_in_cases"] == ["hot"]


def test_a_count_that_the_files_leave_out(room):
    assert room("bus.count", "mass.total <= 9 kg")["up"]["value"] == 3


def test_an_input_that_nothing_checks(room, cli, tmp_path):
    assert room("idle", "x <= 3")["up"]["limits"] == []
    assert "No requirement's check depends on it" in cli("headroom", tmp_path, "idle").out


def test_a_design_loop(evaluate, loop_mission):
    frame = studies.headroom(evaluate(loop_mission), ["dry", "share"])
    up = frame[frame.kind == "up"].set_index("input").value
    assert up["dry"] == pytest.approx(13.5 * 0.78, rel=1e-7)
    assert up["share"] == pytest.approx((1 - 10 / 13.5) / 1.1, rel=1e-7)


def test_a_slow_model_is_searched_with_few_runs(evaluate, calls):
    result = evaluate("""
        analyses: {a: {model: trying.root, x: 4}}
        requirements: [{id: R, text: t, check: 1.5 <= a.root <= 3}]
    """)
    calls.clear()
    down, up = studies.headroom(result, "a.x").value
    assert 2.25 <= down <= 2.25 * 1.001
    assert 9 * 0.999 <= up <= 9
    assert len(calls) < 50


def test_the_engine_agrees_on_both_sides_of_a_limit(evaluate):
    random = np.random.default_rng(4)
    for a, b, room in random.uniform(0.2, 5, (12, 3)).round(3):
        result = evaluate(f"""
            values: {{x: 1}}
            requirements:
              - {{id: R, text: t, check: {a} * x^2 + floor({b} * x) <= {a + b + room:.3f}}}
        """)
        for row in studies.headroom(result, "x").itertuples():
            past = row.value + (1e-6 if row.kind == "up" else -1e-6)
            statuses = [result.vary({"x": x}).verdicts["R"].status for x in (row.value, past)]
            assert statuses == ["pass", "fail"]


def test_it_says_where_a_slow_model_was_not_run(write, plugin, cli):
    path = write("""
        analyses: {a: {model: trying.root, x: 4}}
        requirements:
          - {id: SLOW, text: t, check: a.root <= 20}
          - {id: QUICK, text: t, check: a.x <= 1000}
    """)
    said = " ".join(cli("headroom", path, "a.x").out.split())
    assert "QUICK binds. But past 44, the slow models of SLOW were not run." in said


def test_what_fails_now_comes_before_the_room_that_is_left(write, cli):
    path = write("""
        values: {x: 5}
        requirements: [{id: A, text: t, check: x <= 4}, {id: B, text: t, check: x <= 9}]
    """)
    lines = cli("headroom", path, "x").out.splitlines()
    assert lines[2] == "A fails now. 4 (-1, -20 %) mends that."
    assert lines[4].startswith("With no new failure, it can go up to 9")
    assert "is a requirement, not an input" in cli("headroom", path, "A").err


def test_no_study_offers_more_units_powered_than_fitted(evaluate):
    result = evaluate("""
        parts: {radio: {mass: 1 kg, power: 1 W, count: 3, powered: 2}}
        requirements:
          - {id: MASS, text: t, check: mass.total <= 1 kg}
          - {id: POWER, text: t, check: power.nominal.average <= 9 W}
    """)
    assert studies.headroom(result, "radio.count").query("kind == 'mends'").value.isna().all()
    assert studies.headroom(result, "radio.powered").query("kind == 'up'").value.tolist() == [3]
    frame = studies.sweep(result, {"radio.count": "1:2", "radio.powered": "1:2"})
    assert frame.out_of_range.tolist() == [False, True, False, False]


def test_a_pass_ends_where_it_turns_open(write, cli, as_json, evaluate):
    text = """
        values: {x: 1, later: TBD, y: "= if(x > 3, if(x < 6, later, x), x)"}
        requirements:
          - {id: A, text: t, check: y <= 8}
          - {id: B, text: t, check: x >= 5}
    """
    found = as_json("headroom", write(text), "x")
    (limit,) = found["up"]["limits"]
    assert (found["up"]["value"], limit["becomes"], limit["fails_past"]) == (3, "open", 8)
    assert (found["mends"][0]["breaks"], found["mends"][0]["ends_pass_of"]) == ([], ["A"])
    statuses = [evaluate(text, set={"x": x}).verdicts["A"].status for x in ("3", "3.001", "8.001")]
    assert statuses == ["pass", "open", "fail"]
    said = " ".join(cli("headroom", write(text), "x").out.split())
    assert "A binds, and is open beyond." in said
    assert "binds; open beyond, fails past 8" in said


def test_a_pass_ends_where_a_waiver_takes_over(room):
    (limit,) = room("x", "x <= 3, waiver: {reason: r, check: x <= 4}")["up"]["limits"]
    assert (limit["value"], limit["becomes"], limit["fails_past"]) == (3, "waived", 4)


def test_a_pass_ends_where_a_doubt_begins(root, evaluate):
    text = (root / "tests" / "imager.yaml").read_text(encoding="utf-8")
    text += "\n  - {id: PEAK, text: t, check: flight.memory_peak <= 20 Gbit}"
    result = evaluate(text, set={"orbit.life": "0.1 day"})
    (row,) = studies.headroom(result, "computer.memory", require="PEAK").itertuples()
    assert (row.kind, row.becomes) == ("down", "open")
    sizes = [f"{row.value * factor - less} Gbit" for factor, less in ((1, 0), (0.999, 0.001))]
    statuses = [result.vary({"computer.memory": size}).verdicts["PEAK"].status for size in sizes]
    assert statuses == ["pass", "open"]
