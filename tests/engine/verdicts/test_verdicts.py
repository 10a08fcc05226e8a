import json

import pytest

DESIGN = """
values:
  limit: 4 kg
  unknown: TBD
  warm: 35 degC
  spare: = limit - mass.total
parts:
  bus: {mass: 3 kg, power: 2 W}
cases:
  heavy: {bus.mass: 4.2 kg}
  vague: {bus.mass: TBD}
requirements:
"""


@pytest.fixture
def judge(evaluate):
    def verdict(keys, *others, **options):
        listed = "".join(f"  - {other}\n" for other in (f"{{id: R, text: T., {keys}}}", *others))
        return evaluate(DESIGN + listed, **options).verdicts["R"]

    return verdict


PASSED, FAILED = "{ref: TR-1, result: pass}", "{ref: TR-2, result: fail}"
WAIVER = "waiver: {reason: Agreed., check: mass.total <= 3.1 kg}"


@pytest.mark.parametrize(
    ("keys", "status"),
    [
        ("check: mass.total <= limit", "pass"),
        ("check: mass.total <= 3000 g", "pass"),
        ("check: mass.total < 3000 g", "fail"),
        ("check: 0.1 kg + 0.2 kg <= 300 g", "pass"),
        ("check: 0.1 kg + 0.2 kg > 300 g", "fail"),
        ("check: 300 g - 0.1 kg - 0.2 kg >= 0 g", "pass"),
        ("check: 900 kg - 899.999 kg == 1 g", "pass"),
        ("check: mass.total <= 2.9999999 kg", "fail"),
        ("check: 1 kg <= mass.total <= 2 kg", "fail"),
        ("check: not (1 kg <= mass.total <= 2 kg)", "pass"),
        ("check: mass.total < 1 kg or bus.power <= 33.1 dBm", "pass"),
        ("check: bus.power <= 33 dBm", "fail"),
        ("check: -20 degC <= warm <= 308.15 K", "pass"),
        ("check: [mass.total <= limit, bus.power <= 1 W]", "fail"),
        ("check: mass.total <= limit, cases: [heavy]", "fail"),
        ("check: mass.total >= 4 kg, cases: [heavy]", "fail"),
        ("check: mass.total <= limit, cases: [vague]", "open"),
        ("check: mass.total <= unknown", "open"),
        ("check: mass.total <= limit or unknown > 1", "open"),
        ("check: not unknown > 1", "open"),
        ("check: 0 * unknown <= 1", "open"),
        ('check: "if(unknown > 1, 1, 2) <= 5"', "open"),
        ("check: mass.total > limit and unknown > 1", "fail"),
        ("method: test", "open"),
        (f"evidence: {PASSED}", "pass"),
        (f"evidence: [{PASSED}, {FAILED}]", "fail"),
        (f"check: mass.total <= limit, evidence: {FAILED}", "fail"),
        (f"check: mass.total <= 1 kg, evidence: {PASSED}", "fail"),
        (f"check: mass.total <= unknown, evidence: {PASSED}", "open"),
        ("evidence: {ref: TR-3, result: pending}", "open"),
        ("evidence: {ref: TR-3, result: pass, depends_on: [unknown]}", "open"),
        (f"check: mass.total <= 2 kg, {WAIVER}", "waived"),
        (f"check: 2 kg >= mass.total, {WAIVER}", "waived"),
        (f"check: spare >= 2 kg, {WAIVER}", "fail"),
        (f"check: mass.total >= 4 kg, {WAIVER}", "fail"),
        (f"check: mass.total == 2 kg, {WAIVER}", "fail"),
        (f"check: mass.total <= 2 kg, {WAIVER}, evidence: {FAILED}", "fail"),
        (
            f"check: mass.total <= 2 kg, {WAIVER[:-1]}, evidence: TR-2}}, evidence: {FAILED}",
            "waived",
        ),
        (f"{WAIVER}, evidence: {FAILED}", "waived"),
        (f"waiver: {{reason: Always., check: 1 < 2}}, evidence: {FAILED}", "fail"),
        (
            "check: mass.total <= 2 kg, waiver: {reason: A., check: mass.total <= 1 g or 1 < 2}",
            "fail",
        ),
        ("check: mass.total <= 2 kg, waiver: {reason: A part., check: bus.mass <= 9 kg}", "fail"),
        (f"check: mass.total <= 2 kg, {WAIVER}, cases: [heavy]", "fail"),
        (f"check: mass.total <= 2 kg, {WAIVER}, cases: [vague]", "fail"),
        (f"check: [mass.total <= 2 kg, bus.power <= 1 W], {WAIVER}", "fail"),
        (f"check: [mass.total <= 2 kg, unknown > 1], {WAIVER}", "open"),
        ("check: mass.total <= 2 kg, waiver: {reason: Always., check: 1 < 2}", "fail"),
        ("retired: Dropped., check: gone.for.good <= 1", "retired"),
    ],
)
def test_status(judge, keys, status):
    assert judge(keys).status == status


@pytest.mark.parametrize(
    ("check", "status"),
    [
        ("mass.total <= 5 kg", "open"),
        ("mass.total <= 3 kg", "open"),
        ("mass.total < 3 kg", "fail"),
        ("mass.total <= 2 kg", "fail"),
        ("mass.total >= 2 kg", "open"),
        ("mass.total >= 5 kg", "open"),
        ("2 kg - 1.1 * mass.total >= 0 g", "fail"),
        ("1 W / mass.total >= 1 W/kg", "fail"),
        ("1 W / (mass.total - 4 kg) >= 1 W/kg", "open"),
        ("max(mass.total, 1 g) <= 2 kg", "fail"),
    ],
)
def test_a_lower_bound_can_fail_but_never_pass(evaluate, check, status):
    result = evaluate(f"""
        parts: {{bus: {{mass: 3 kg}}, camera: {{mass: TBD}}}}
        requirements: [{{id: R, text: T., check: "{check}"}}]
    """)
    assert result.verdicts["R"].status == status


@pytest.mark.parametrize(
    ("children", "status"),
    [
        (["check: 1 < 2", "check: 1 > 2", "method: test"], "fail"),
        (["check: 1 < 2", "method: test"], "open"),
        (["check: 1 < 2", f"check: mass.total <= 2 kg, {WAIVER}"], "waived"),
        (["check: 1 < 2", "retired: Gone."], "pass"),
        (["retired: Gone."], "open"),
    ],
)
def test_a_parent_takes_the_worst_of_its_children(judge, children, status):
    below = (f"{{id: C{n}, text: T., parent: R, {keys}}}" for n, keys in enumerate(children))
    assert judge("method: review", *below).status == status


def test_a_waiver_does_not_cover_a_child(judge):
    assert judge(WAIVER, "{id: C, text: T., parent: R, check: bus.power <= 1 W}").status == "fail"


def test_evidence_for_a_limit_that_is_tbd_leaves_it_open(evaluate):
    listed = f"  - {{id: R, text: 'Below ${{unknown}}.', evidence: {PASSED}}}"
    assert evaluate(DESIGN + listed).verdicts["R"].status == "open"


def test_a_pass_that_awaits_its_test_is_said_and_can_fail_the_job(cli, write):
    path = write(DESIGN + "  - {id: R, text: T., method: test, check: mass.total <= limit}")
    assert "Not closed, since a method has no evidence yet (1): R" in cli("check", path).out
    assert [cli("check", path, "--fail-on", word).code for word in ("open", "unclosed")] == [0, 1]


@pytest.mark.parametrize(
    ("keys", "closed"),
    [
        ("method: analysis, check: mass.total <= limit", True),
        ("method: analysis, check: mass.total >= limit", False),
        ("method: test, check: mass.total <= limit", False),
        (f"method: test, evidence: {PASSED}", True),
        (f"method: [analysis, test], check: mass.total <= limit, evidence: {PASSED}", True),
        (f"method: [inspection, test], evidence: {PASSED}", False),
        ("method: [inspection, test], evidence: {ref: A, result: pass, method: test}", False),
    ],
)
def test_closed_needs_evidence_for_every_method(judge, keys, closed):
    assert judge(keys).closed is closed


@pytest.mark.parametrize(
    ("check", "expected"),
    [
        ("mass.total <= limit", (3, 4, 1, "kg", 25)),
        ("limit >= mass.total", (3, 4, 1, "kg", 25)),
        ("mass.total >= 3200 g", (3000, 3200, -200, "g", -6.25)),
        ("1 kg <= mass.total <= 3.5 kg", (3, 3.5, 0.5, "kg", 100 / 7)),
        ("2.9 kg <= mass.total <= 9 kg", (3, 2.9, 0.1, "kg", 100 / 29)),
        ("warm <= 40 degC", (35, 40, 5, "degC", None)),
        ("db(bus.power) <= 40 dBm", (33.0103, 40, 6.9897, "dBm", None)),
    ],
)
def test_value_limit_and_margin(judge, check, expected):
    reading = judge(f"check: {check}").deciding.reading
    found = (reading.value, reading.limit, reading.margin, reading.unit.text, reading.percent)
    assert found == tuple(pytest.approx(e, 1e-6) if isinstance(e, float) else e for e in expected)


def test_figures_that_differ_never_print_alike(judge):
    reading = judge("check: mass.total <= 2.99999 kg").deciding.reading
    assert (reading.value_text, reading.limit_text) == ("3 kg", "<= 2.99999 kg")


def test_a_requirements_case_wins_over_a_setting(judge):
    verdict = judge("check: mass.total <= limit, cases: [heavy]", set={"bus.mass": "1 kg"})
    assert [check.reading.value for check in verdict.checks] == [1, 4.2]


EVIDENCE = """
parts: {bus: {mass: 3 kg}}
requirements:
  - id: R
    text: The first mode shall lie above 90 Hz.
    method: test
    evidence: {ref: TR-12, result: pass, depends_on: [mass.total]}
"""


@pytest.mark.parametrize(
    ("old", "new", "status"),
    [
        ("3 kg", "3000 g", "pass"),
        ("3 kg", "3.001 kg", "stale"),
        ("3 kg", "TBD", "stale"),
        ("90 Hz", "120 Hz", "stale"),
        (", depends_on: [mass.total]", "", "stale"),
        ("result: pass", "result: fail", "fail"),
    ],
)
def test_pinned_evidence_goes_stale(cli, write, old, new, status):
    path = write(EVIDENCE)
    assert "not pinned" in cli("check", path).err
    assert cli("pin", path).code == 0
    assert path.read_text() == EVIDENCE.lstrip()
    write(EVIDENCE.replace(old, new))
    assert json.loads(cli("check", path, "--format", "json").out)["summary"][status] == 1


@pytest.mark.parametrize(("old", "new"), [("TR-12", "TR12"), ("id: R", "id: R-2")])
def test_a_rename_does_not_freshen_stale_evidence(cli, write, old, new):
    cli("pin", write(EVIDENCE))
    path = write(EVIDENCE.replace("3 kg", "30 kg").replace(old, new))
    assert cli("check", path, "--fail-on", "stale").code == 1
    cli("pin", path)
    assert cli("check", path, "--fail-on", "stale").code == 0


def test_pinning_again_says_what_it_renews(cli, write):
    path = write(EVIDENCE)
    cli("pin", path)
    write(EVIDENCE.replace("3 kg", "3.5 kg"))
    assert cli("check", path).code == 0
    assert cli("pin", path, "--new").out == "Nothing to pin.\n"
    assert cli("check", path, "--fail-on", "stale").code == 1
    assert "mass.total went from 3 kg to 3.5 kg" in cli("pin", path, "R").out
    assert cli("check", path, "--fail-on", "stale,warning").code == 0


def test_a_damaged_pin_file_is_refused(cli, write):
    write("<<<<<<< HEAD", "mission.pins.json")
    ran = cli("check", write(EVIDENCE))
    assert ran.code == 2
    assert "pin file is damaged" in ran.err


JUNIT = """<?xml version="1.0" encoding="utf-8"?>
<testsuites><testsuite>
  <testcase classname="hw.Shake" name="test_mode"/>
  <testcase classname="hw.Shake" name="test_axis[x]"/>
  <testcase classname="hw.Shake" name="test_axis[y]"><failure message="83 Hz"/></testcase>
  <testcase classname="hw.Oven" name="test_bake"><skipped/></testcase>
  <testcase classname="hw.Oven" name="test_cold"><error/></testcase>
  <testcase name="gtest_skip" status="run" result="skipped"/>
  <testcase name="by_attribute" status="error"/>
  <j:testcase name="prefixed"><j:failure/></j:testcase>
  <testcase name="go"/><testcase name="go/1"><failure/></testcase>
</testsuite></testsuites>"""


@pytest.mark.parametrize(
    ("file", "test", "status"),
    [
        ("results.xml", "test_mode", "pass"),
        ("results.xml", "hw.Shake.test_mode", "pass"),
        ("results.xml", "test_axis[x]", "pass"),
        ("results.xml", "test_axis", "fail"),
        ("results.xml", "test_cold", "fail"),
        ("results.xml", "test_bake", "open"),
        ("results.xml", "gtest_skip", "open"),
        ("results.xml", "by_attribute", "fail"),
        ("results.xml", "prefixed", "fail"),
        ("results.xml", "go", "fail"),
        ("broken.xml", "test_mode", "open"),
        ("not_run_yet.xml", "test_mode", "open"),
    ],
)
def test_a_junit_result_is_evidence(judge, write, file, test, status):
    write(JUNIT, "results.xml")
    write(JUNIT.replace("<testsuite>", "<testsuite><error/>"), "broken.xml")
    verdict = judge(f"method: test, evidence: {{junit: {file}, test: '{test}'}}")
    assert (verdict.status, verdict.closed) == (status, status == "pass")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (JUNIT, "no test 'test_mdoe'"),
        (JUNIT[:200], "not valid JUnit XML"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "DOCTYPE"),
    ],
)
def test_a_junit_file_that_cannot_answer_is_refused(cli, write, content, words):
    write(content, "r.xml")
    ran = cli(
        "check", write(DESIGN + "  - {id: R, text: T., evidence: {junit: r.xml, test: test_mdoe}}")
    )
    assert ran.code == 2
    assert words in ran.err
