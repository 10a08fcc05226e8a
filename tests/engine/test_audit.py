import json

import pytest

DESIGN = """
values: {load: 3.6794 W, warm: 49.3 degC, life: 200 day}
cases: {idle: {load: 1 W}}
stated:
"""


@pytest.mark.parametrize(
    ("keys", "outcome"),
    [
        ("of: load, value: 3.68 W", "agrees"),
        ("of: load, value: 3.680 W", "mismatch"),
        ("of: load, value: 3679 mW", "agrees"),
        ("of: load, value: 3.7e3 mW", "agrees"),
        ("of: load, value: 3.5 W, tolerance: 6 %", "agrees"),
        ("of: load, value: 3.5 W, tolerance: 0.1 W", "mismatch"),
        ("of: load, value: 3.5 W, erratum: Rounded down.", "erratum"),
        ("of: load, value: 3.68 W, erratum: Wrong.", "needless erratum"),
        ("of: 2 * load, value: 2 W, case: idle", "agrees"),
        ("of: warm, value: 48 degC, tolerance: 1 degC", "mismatch"),
        ("of: warm, value: 48 degC, tolerance: 1 %", "mismatch"),
        ("of: life, value: '> 183 day'", "agrees"),
        ("of: life, value: '< 199.9 day'", "mismatch"),
    ],
)
def test_outcome_and_exit_code(cli, write, keys, outcome):
    ran = cli("audit", write(DESIGN + f"  - {{id: x, {keys}}}"), "--format", "json")
    assert json.loads(ran.out)["stated"][0]["outcome"] == outcome
    assert ran.code == (outcome == "mismatch")


def test_the_json_has_the_keys_of_the_contract(cli, write):
    ran = cli("audit", write(DESIGN + "  - {id: x, of: load, value: 3679 mW}"), "--format", "json")
    expected = {"id": "x", "of": "load", "stated": 3679, "computed": 3679.4, "unit": "mW"}
    assert json.loads(ran.out)["stated"][0].items() >= (expected | {"agrees": True}).items()


def test_a_needless_erratum_is_reported_and_a_wrong_unit_refused(cli, write):
    noted = write(DESIGN + "  - {id: x, of: load, value: 3.68 W, erratum: Wrong.}")
    assert "remove its erratum note" in cli("audit", noted).out
    assert cli("audit", write(DESIGN + "  - {id: x, of: load, value: 3.68 kg}")).code == 2


@pytest.mark.parametrize(
    ("tolerance", "outcome", "warns"),
    [
        ("25 %", "agrees", True),
        ("25 points", "agrees", False),
        ("25 percentage points", "agrees", False),
        ("25 % of value", "mismatch", False),
        ("130 % of value", "agrees", False),
        ("1 %", "mismatch", False),  # both readings say the same
    ],
)
def test_a_tolerance_on_a_percentage_says_how_it_is_read(cli, write, tolerance, outcome, warns):
    stated = f"{{id: s, of: share, value: 20 %, tolerance: {tolerance}}}"
    path = write(f"values: {{share: 44 %}}\nstated: [{stated}]")
    document = json.loads(cli("audit", path, "--format", "json").out)
    assert (document["stated"][0]["outcome"], len(document["warnings"])) == (outcome, warns)
    assert ("was read as 25 percentage points" in cli("audit", path).err) == warns


@pytest.mark.parametrize(
    ("keys", "grade"),
    [
        ("of: load, value: 3.68 W", "close"),
        ("of: load, value: 3.6 W, tolerance: 50 %", "close"),  # the miss counts, not the tolerance
        ("of: load, value: 3.5 W, tolerance: 6 %", "rough"),
        ("of: load, value: 4 W", "rough"),  # to its one digit, and 8 % off
        ("of: warm, value: 45 degC, tolerance: 5 K", "rough"),
        ("of: db(load / 1 W) + 60 dB, value: 65 dB, tolerance: 1 dB", "rough"),  # 14 % of the power
        ("of: db(load / 4 W), value: -0.3 dB, tolerance: 1 dB", "close"),
        ("of: load, value: 0 W, tolerance: 4 W", "rough"),
        ("of: life, value: '> 100 day'", "close"),
        ("of: life, value: '> 230 day', tolerance: 20 %", "rough"),
        ("of: 2 * pi * 1 W, value: 6.28 W", "arithmetic"),
        ("of: load + 1 W, value: 5 W, kind: arithmetic", "arithmetic"),
        ("of: load, value: 3.68 W, kind: unprinted", "unprinted"),
        ("of: load, value: 3.5 W, kind: unprinted", "differs"),
    ],
)
def test_the_grade_says_how_much_an_agreement_shows(cli, write, keys, grade):
    ran = cli("audit", write(DESIGN + f"  - {{id: x, {keys}}}"), "--format", "json")
    (entry,) = json.loads(ran.out)["stated"]
    assert (entry["grade"], entry["agrees"]) == (grade, grade != "differs")
    assert ran.code == (grade == "differs")


def test_weak_agreements_are_labelled_and_counted_apart(cli, write):
    path = write(
        DESIGN
        + "  - {id: a, of: load, value: 3.68 W}\n"
        + "  - {id: b, of: load, value: 4 W}\n"
        + "  - {id: c, of: 2 * 2 W, value: 4 W}\n"
        + "  - {id: d, of: load, value: 3.68 W, kind: unprinted}\n"
    )
    text = " ".join(cli("audit", path).out.split())
    counts = "4 stated: 1 agree, 1 agree roughly, 1 only repeat arithmetic, 1 not printed, 0 differ"
    assert counts in text
    assert all(row in text for row in ("agrees a", "rough b", "arithmetic c", "unprinted d"))


def test_an_unknown_kind_is_refused_with_the_choices(cli, write):
    ran = cli("audit", write(DESIGN + "  - {id: x, of: load, value: 4 W, kind: arithmetics}"))
    assert ran.code == 2
    assert "'arithmetic'" in ran.err
