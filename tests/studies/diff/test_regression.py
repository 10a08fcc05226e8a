import json

import pytest

THEN = """
    values: {limit: 3 kg, noise: 5 dB}
    parts: {bus: {mass: 4 kg, power: 1 W}}
    cases: {wet: {bus.mass: 5 kg}}
    requirements:
      - {id: TOP, text: It works.}
      - {id: MASS, text: It is light., parent: TOP, check: [mass.total <= limit, noise <= 6 dB]}
      - {id: POWER, text: It is frugal., parent: TOP, check: power.nominal.average <= 2 W}
      - {id: SHAKE, text: It is sturdy., evidence: [{ref: T1, result: fail}]}
      - {id: LATER, text: It is pretty.}
"""


@pytest.fixture
def since(commit, write, cli):
    """The ids that block after some edits, and the text."""
    path = commit(THEN)

    def run(*edits, more=()):
        text = THEN
        for old, new in edits:
            assert old in text
            text = text.replace(old, new)
        write(text)
        report = path.with_name("out.json")
        ran = cli("check", path, "--since", "HEAD", "-o", report, *more)
        found = json.loads(report.read_text("utf-8"))["requirements"]
        blocking = [row["id"] for row in found if row["blocking"]]
        assert ran.code == bool(blocking)
        return blocking, " ".join(ran.out.split())

    return run


@pytest.mark.parametrize(
    "edits",
    [
        [],
        [("mass: 4 kg", "mass: 3.5 kg")],
        [("mass: 4 kg", "mass: 4000 g")],
        [("power: 1 W", "power: 2 W")],
        [("<= limit", "<= 3.5 kg")],
        [("id: MASS", "id: SYS-1")],
        [("mass.total", "bus.mass")],
    ],
)
def test_known_failures_that_are_no_worse_pass(since, edits):
    blocking, text = since(*edits)
    assert not blocking
    assert "not counted: 3" in text


@pytest.mark.parametrize(
    ("edit", "blocking", "why"),
    [
        (("mass: 4 kg", "mass: 4.001 kg"), ["TOP", "MASS"], "further from its limit"),
        (("limit: 3 kg", "limit: 2 kg"), ["TOP", "MASS"], "further from its limit"),
        (("noise: 5 dB", "noise: 7 dB"), ["TOP", "MASS"], "another check fails"),
        (("It is light.,", "It is light., cases: wet,"), ["TOP", "MASS"], "another check fails"),
        (("power: 1 W", "power: 3 W"), ["TOP", "POWER"], "was pass"),
        (("It is pretty.", "It is pretty., check: noise < 1 dB"), ["LATER"], "was open"),
        (
            ("id: LATER, text: It is pretty.", "id: NEW, text: t, check: noise < 1 dB"),
            ["NEW"],
            "new",
        ),
        (("result: fail}", "result: fail}, {ref: T2, result: fail}"), ["SHAKE"], "T2 failed"),
    ],
)
def test_what_got_worse_fails(since, edit, blocking, why):
    found, text = since(edit)
    assert found == blocking
    assert f"({why})" in text


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (("- {id: MASS", "# {id: MASS"), "MASS (failed; now deleted)"),
        (("It is light.,", "It is light., retired: Dropped.,"), "MASS (failed; now retired)"),
        ((", check: [mass.total <= limit, noise <= 6 dB]", ""), "its check was removed"),
        (("mass.total <=", "mass.total >="), "MASS (failed; its check was changed)"),
        (("<= limit", "<= 9 kg"), "MASS (its limit was eased from <= 3 kg to <= 9 kg)"),
        (("limit: 3 kg", "limit: 9 kg"), "MASS (its limit was eased from <= 3 kg to <= 9 kg)"),
        (("limit: 3 kg", "limit: = 7 * 500 g"), "MASS (its limit was eased from <= 3 kg to"),
        (("- {id: POWER", "# {id: POWER"), "POWER (passed; now deleted)"),
        (("power: 1 W", "power: TBD"), "POWER (passed; now open)"),
        (("T1, result: fail", "T2, result: pass"), "SHAKE (its failed evidence T1 was removed)"),
        (("mass: 4 kg", "mass: TBD"), "MASS (failed; now open)"),
    ],
)
def test_what_is_no_longer_judged_as_before_is_named(since, edit, said):
    blocking, text = since(edit)
    assert not blocking
    assert said in text


@pytest.mark.parametrize("format_", ["json", "markdown", "github", "sarif"])
def test_every_format_says_why_known_failures_do_not_block(since, cli, tmp_path, format_):
    since()
    assert "not counted" in cli("check", tmp_path, "--since", "HEAD", "--format", format_).out


def test_fail_on_counts_only_what_is_newly_so(since):
    strict = ("--fail-on", "open,warning")
    assert since(more=strict)[0] == []
    assert since(("power: 1 W", "power: TBD"), more=strict)[0] == ["POWER"]


def test_a_case_applies_to_both_sides(since):
    assert since(more=("--case", "wet"))[0] == []
    assert since(("bus.mass: 5 kg", "bus.mass: 6 kg"), more=("--case", "wet"))[0] == ["TOP", "MASS"]


def test_with_nothing_to_compare_with_every_failure_counts(commit, write, cli):
    commit("parts: [broken")
    for name, said in (("mission.yaml", "cannot be read"), ("other.yaml", "is new since")):
        ran = cli("check", write(THEN, name), "--since", "HEAD")
        assert ran.code == 1
        assert said in " ".join(ran.out.split())


def test_fail_on_unclosed_counts_what_newly_awaits_evidence(since):
    strict = ("--fail-on", "unclosed")
    assert since(more=strict)[0] == []
    assert since(("It is frugal.,", "It is frugal., method: test,"), more=strict)[0] == ["POWER"]


def test_an_eased_limit_does_not_hide_a_known_failure_that_grew(since):
    blocking, text = since(("limit: 3 kg", "limit: 4.5 kg"), ("mass: 4 kg", "mass: 5 kg"))
    assert blocking == ["TOP", "MASS"]
    assert "further from its old limit" in text


def test_an_eased_limit_is_named_only_where_the_design_needs_it(since):
    assert "To review" not in since(("<= 2 W", "<= 4 W"))[1]
    assert "To review" not in since(("mass: 4 kg", "mass: 2 kg"))[1]
    blocking, text = since(("<= 2 W", "<= 4 W"), ("power: 1 W", "power: 3 W"))
    assert not blocking
    assert "POWER (its limit was eased from <= 2 W to <= 4 W)" in text
