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
