import pytest

from satbudget import studies

BEFORE = """
    name: Demo
    margins: {maturity: {old: 0 %, new: 20 %}}
    values: {limit: 4 kg, low: 1 W, high: 5 W, peak: "= max(low, high)"}
    parts:
      bus: {mass: 2 kg, maturity: old, power: = peak}
      radio: {mass: 1 kg, maturity: new}
    cases: {wet: {bus.mass: 2.5 kg}}
    requirements:
      - {id: TOP, text: It works.}
      - {id: MASS, text: It is light., parent: TOP, check: mass.total <= limit, cases: wet}
      - {id: POWER, text: It is frugal., parent: TOP, check: power.nominal.average <= 6 W}
"""


@pytest.fixture
def diff(write, as_json):
    def run(*edits):
        after = BEFORE
        for old, new in edits:
            assert old in after
            after = after.replace(old, new)
        return as_json("diff", write(BEFORE, "a.yaml"), write(after, "b.yaml"))

    return run


def flips(found):
    return {v["id"]: (v["before"], v["after"], v["causes"]) for v in found["verdicts"]}


def test_each_flip_and_move_has_only_its_own_causes(diff):
    found = diff(("mass: 1 kg", "mass: 1.5 kg"), ("low: 1 W", "low: 2 W"))
    assert [(i["name"], i["before"], i["after"]) for i in found["inputs"]] == [
        ("low", "1 W", "2 W"),
        ("radio.mass", "1 kg", "1.5 kg"),
    ]
    (move,) = found["budgets"]  # the max() hides `low`
    assert (move["name"], move["before"], move["after"], move["change"]) == (
        "mass.total",
        3.2,
        3.8,
        0.6,
    )
    assert move["causes"] == ["radio.mass"]
    assert flips(found) == dict.fromkeys(("MASS", "TOP"), ("pass", "fail", ["radio.mass"]))


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (("limit: 4 kg", "limit: 3 kg"), "limit"),
        (("bus.mass: 2.5 kg", "bus.mass: 3 kg"), "bus.mass (case wet)"),
        (("maturity: old", "maturity: new"), "bus.maturity"),
        (("new: 20 %", "new: 90 %"), "margins.maturity.new"),
        (("radio: {", "radio: {count: 2, "), "radio.count"),
        (("      radio:", "      boom: {mass: 1 kg}\n      radio:"), "boom.mass"),
        (("<= limit", "<= 3 kg"), "its check"),
        (("cases: wet", "cases: wet, evidence: {ref: T, result: fail}"), "its evidence"),
    ],
)
def test_kinds_of_cause(diff, edit, cause):
    assert flips(diff(edit))["MASS"] == ("pass", "fail", [cause])


def test_spelling_is_no_change(diff):
    found = diff(
        ("limit: 4 kg", "limit: 4000 g"), ("max(low, high)", "max( low,high )"), (" <= l", "<=l")
    )
    assert not any(
        found[key] for key in ("inputs", "requirements", "budgets", "verdicts", "margins")
    )


def test_requirements_added_removed_and_reworded(diff):
    found = diff(("id: POWER", "id: WATTS"), ("It is light.", "It is very light."))
    edits = {(e["id"], e["field"]): (e["before"], e["after"]) for e in found["requirements"]}
    assert edits == {
        ("MASS", "text"): ("It is light.", "It is very light."),
        ("WATTS", None): (None, "It is frugal."),
        ("POWER", None): ("It is frugal.", None),
    }
    assert flips(found) == {
        "WATTS": (None, "pass", ["added"]),
        "POWER": ("pass", None, ["removed"]),
    }


def test_a_tbd_and_an_uncertainty_are_changes(diff):
    assert flips(diff(("mass: 1 kg", "mass: TBD")))["MASS"] == ("pass", "open", ["radio.mass"])
    assert (
        diff(("mass: 1 kg", "mass: 1 kg ± 10 %"))["inputs"][0]["after"]
        == "1 kg (uniform, 0.9 kg to 1.1 kg)"
    )


def test_a_design_loop(evaluate, loop_mission):
    before = evaluate(loop_mission)
    frame = studies.diff(before, before.vary({"share": "0.3"})).set_index(["kind", "name"])
    assert frame.loc["budget", "mass.total"].after == pytest.approx(10 / 0.67)
    assert frame.loc["verdict", "MASS"].causes == ["share"]


def test_one_mission_against_its_own_case(write, as_json):
    found = as_json("diff", write(BEFORE), "--case", "wet", "--set", "high=5.5 W")
    assert [i["name"] for i in found["inputs"]] == ["high", "bus.mass"]
    assert [(m["id"], m["causes"]) for m in found["margins"]] == [("POWER", ["high"])]


def test_markdown_keeps_text_as_text_and_fits_a_comment(write, cli):
    many = "".join(f"      - {{id: N{i}, text: '<b>a|b</b> {'word ' * 80}'}}\n" for i in range(900))
    ran = cli(
        "diff", write(BEFORE, "a.yaml"), write(BEFORE + many, "b.yaml"), "--format", "markdown"
    )
    assert ran.code == 0
    assert r"\<b>a\|b\</b>" in ran.out
    assert "And 860 more." in ran.out
    assert len(ran.out) < 65_536


@pytest.mark.parametrize(
    ("check", "edits", "causes"),
    [
        ("max(x, y) <= 6", {"x": "7", "y": "2"}, ["x"]),
        ("max(x, y) <= 6", {"x": "7", "y": "6.5"}, ["x", "y"]),
        ("if(z > 1, x, y) <= 6", {"x": "7", "y": "2", "z": "3"}, ["x"]),
        ("x <= 6 and y <= 6", {"x": "7", "y": "2"}, ["x"]),
        ("x + y <= 7", {"x": "9", "y": "0.5"}, ["x"]),
        ("x + y <= 7", {"x": "5.6", "y": "1.9"}, ["y", "x"]),
        ("min(x, y) <= 6", {"x": "7", "y": "8"}, ["y", "x"]),
        ("sqrt(x - y) <= 2", {"x": "20", "y": "10"}, ["x", "y"]),
    ],
)
def test_an_edit_that_is_hidden_or_helps_did_not_cause_a_failure(evaluate, check, edits, causes):
    """In the last, y alone gives no valid design, so nothing clears it."""
    result = evaluate(f"""
        values: {{x: 5, y: 1, z: 2}}
        requirements: [{{id: R, text: t, check: "{check}"}}]
    """)
    frame = studies.diff(result, result.vary(edits)).set_index(["kind", "name"])
    assert frame.loc["verdict", "R"].causes == causes


def test_a_budget_names_edits_either_way_with_the_largest_first(diff):
    (move,) = diff(("mass: 2 kg", "mass: 1.9 kg"), ("mass: 1 kg", "mass: 1.5 kg"))["budgets"]
    assert move["causes"] == ["radio.mass", "bus.mass"]


def test_eased_limits_and_lowered_margins_are_put_to_the_reviewer(diff):
    found = diff(
        ("new: 20 %", "new: 5 %"), ("limit: 4 kg", "limit: 6 kg"), ("mass: 1 kg", "mass: 2 kg")
    )
    assert {row["name"]: row["how"] for row in found["to_review"]} == {
        "MASS": "its limit was eased from <= 4 kg to <= 6 kg",
        "margins.maturity.new": "lowered from 20 % to 5 %",
    }


def test_a_limit_that_the_design_computes_is_won_and_not_eased(write, as_json):
    path = write("""
        parts: {wall: {mass: 1 kg}, load: {mass: 2 kg}}
        requirements: [{id: R, text: t, check: load.mass.total <= wall.mass.total}]
    """)
    assert not as_json("diff", path, "--set", "wall.mass=3 kg")["to_review"]
