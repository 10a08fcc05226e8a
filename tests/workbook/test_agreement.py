"""The engine, the arrays and the workbook must give the same verdicts on generated missions."""

import itertools
import json
from typing import Annotated

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import satbudget
from satbudget import Doubt, In, Out, Quantity, model
from satbudget.cli.app import run
from satbudget.engine.verdicts.status import STATUSES
from satbudget.modelling.model import registered
from satbudget.studies.arrays.runner import Runner
from satbudget.studies.arrays.trials import Trial, as_if_typed
from satbudget.studies.subjects import with_samples
from satbudget.workbook.assembly import build_workbook


@pytest.fixture(scope="module", autouse=True)
def doubted_model():
    @model(
        "agreement.copy",
        {name: Out("", formula="given") for name in ("sometimes", "always")},
        conditions=[],
        doubts=[
            Doubt("it is too large", when="other > 2", outputs=("sometimes",)),
            Doubt("it is a guess", outputs=("always",)),
        ],
    )
    def copy(given: Annotated[Quantity, In("")], other: Annotated[Quantity, In("")]):
        return {"sometimes": given, "always": given}

    yield
    del registered["agreement.copy"]


DESIGN = {
    "analyses": {"copy": {"model": "agreement.copy", "given": "= both", "other": "= y"}},
    "values": {"x": 1, "y": 1, "z": 0, "tested": 1, "later": "TBD", "both": "= x + z"},
    # The total has a lower bound, so it can fail while a part is still TBD.
    "parts": {"known": {"mass": "= y * 1 kg"}, "unknown": {"mass": "TBD"}},
    "cases": {"raised": {"z": 1}, "fixed": {"x": 2}},
}
# Limits are whole numbers too, so many points lie exactly on one.
POINTS = [(0, 0), (0, 3), (1, 1), (2, 0), (2, 2), (3, 1)]
FILLED = [{"later": "-9", "unknown.mass": "0 kg"}, {"later": "9", "unknown.mass": "9 kg"}]


def one_of(*options):
    return st.sampled_from(options)


def comparison(value, operator, limit):
    return f"{value} {operator} {limit}" + " kg" * (value == "mass.total")


VALUES = one_of("x", "y", "both", "mass.total", "x", "later", "copy.sometimes", "copy.always")
OPERATORS = one_of("<=", ">=", "<", ">", "==", "!=")
COMPARISONS = st.builds(comparison, VALUES, OPERATORS, st.integers(0, 3))
CONDITIONS = COMPARISONS | st.builds(
    str.format,
    one_of("{} or {}", "{} and {}", "not ({} and {})", "{} and not ({} or {})"),
    *[COMPARISONS] * 3,
)


@st.composite
def requirements(draw, id_, parents):
    made = {"id": id_, "text": draw(one_of("t", "t", "t", "t", "t", "At ${later}."))}
    if parents and draw(st.booleans()):
        made["parent"] = draw(one_of(*parents))
    kind = draw(one_of("limit", "checks", "limit", "bare", "evidence", "both", "retired"))
    bounds = [draw(CONDITIONS)]
    if kind == "limit":  # with a waiver that eases the same limit, as real ones do
        value, (operator, eased) = draw(VALUES), draw(one_of(("<=", 2), (">", -1)))
        made["check"] = [comparison(value, operator, 0 if operator == "<=" else 1)]
        bounds = [comparison(value, operator, eased), *bounds[: draw(st.integers(0, 1))]]
    elif kind in ("checks", "both"):
        made["check"] = draw(st.lists(CONDITIONS, min_size=1, max_size=2))
    elif kind == "retired":
        return made | {"retired": "dropped"}
    if "check" in made:
        made["cases"] = draw(one_of([], ["raised"], ["raised", "fixed"]))
    if kind == "limit" or draw(st.booleans()):
        made["waiver"] = {"reason": "agreed", "check": bounds}
    if kind in ("evidence", "both"):
        made["evidence"] = {
            "ref": f"T-{id_}",
            "result": draw(one_of("pass", "fail", "pass", "pending")),
            "depends_on": draw(one_of(["tested"], ["tested"], ["later"])),
        }
        if "waiver" in made and draw(st.booleans()):
            made["waiver"]["evidence"] = f"T-{id_}"
    return made | {"method": draw(one_of(["analysis"], ["test"], ["analysis", "test"]))}


@st.composite
def families(draw):
    """A requirement with no check of its own, and five that may be its descendants."""
    made = [{"id": "@0", "text": "t"}]
    for number in range(1, 6):
        parents = [r["id"] for r in made if "retired" not in r and "check" not in r]
        made.append(draw(requirements(f"@{number}", parents)))
    return made


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


def load(folder, made):
    """Evaluate one mission that holds all these families, with its evidence pinned."""
    listed = [json.loads(json.dumps(f).replace("@", f"F{n}-")) for n, f in enumerate(made)]
    path = folder / "mission.yaml"
    path.write_text(json.dumps(DESIGN | {"requirements": [*itertools.chain(*listed)]}))
    assert run(["pin", str(path)]) == 0
    return satbudget.load(path).evaluate()


def at(result, x, y, **others):
    return result.vary({"x": str(x), "y": str(y), **others})


def verdicts_of(result):
    return {id_: (v.status, v.closed) for id_, v in result.verdicts.items()}


@pytest.fixture(scope="module")
def mission(tmp_path_factory):
    """Many families in one mission, so that a few workbooks cover them all."""
    checks = ["copy.sometimes <= 2", "copy.always <= 2", "x > 2 or copy.sometimes <= 2"]
    made = [[{"id": f"@{n}", "text": "t", "check": check} for n, check in enumerate(checks)]]

    @seeded(40)
    @given(families())
    def collect(family):
        made.append(family)

    collect()
    return load(tmp_path_factory.mktemp("generated"), made)


def assert_arrays_agree(result):
    columns = zip("xy", zip(*POINTS, strict=True), strict=True)
    changes = as_if_typed(
        result, {n: with_samples(result.mission.inputs[n], s) for n, s in columns}
    )
    outcome = Trial(result, changes, Runner()).run(changes, len(POINTS))
    for index, point in enumerate(POINTS):
        sampled = {
            id_: (STATUSES[states[index]], outcome.closed[id_][index])
            for id_, states in outcome.states.items()
        }
        assert verdicts_of(result) | sampled == verdicts_of(at(result, *point)), point


def assert_no_pass_rests_on_a_tbd(result):
    """All three share their rules, so this holds the rules themselves to their purpose."""
    for point in POINTS[::2]:
        now = verdicts_of(at(result, *point))
        accepted = {id_: found for id_, found in now.items() if found[0] in ("pass", "waived")}
        for filled in FILLED:
            then = verdicts_of(at(result, *point, **filled))
            assert {id_: then[id_] for id_ in accepted} == accepted, (point, filled)


@seeded(10)
@given(families())
def test_a_family_has_the_same_sound_verdicts_on_arrays(tmp_path_factory, family):
    result = load(tmp_path_factory.mktemp("family"), [family])
    assert_arrays_agree(result)
    assert_no_pass_rests_on_a_tbd(result)


def test_arrays_agree_with_the_engine(mission):
    assert_arrays_agree(mission)
    assert_arrays_agree(mission.vary({"tested": "2"}))


def test_no_pass_rests_on_a_tbd(mission):
    assert_no_pass_rests_on_a_tbd(mission)


def test_the_generated_mission_has_doubts_that_come_and_go(mission):
    reasons = [" ".join(v.reason for v in at(mission, 1, y).verdicts.values()) for y in (2, 3)]
    assert ["too large" in reason for reason in reasons] == [False, True]
    assert all("a guess" in reason for reason in reasons)


def test_the_workbook_agrees_with_the_engine(mission, recalculate):
    edits = [{}, {"x": 0, "y": 3}, {"x": 2, "y": 0, "tested": 2}, {"x": 3, "y": 2, "later": 1}]
    data = build_workbook(mission)
    books = recalculate({number: (data, edit) for number, edit in enumerate(edits)})
    seen = set()
    for number, edit in enumerate(edits):
        expected = verdicts_of(mission.vary({name: str(size) for name, size in edit.items()}))
        rows = books[number].table("Compliance")
        assert {r["Id"]: (r["Status"], r["Close-out"] == "closed") for r in rows} == expected, edit
        seen |= set(expected.values())
    assert seen >= {(status, False) for status in STATUSES} | {("pass", True), ("waived", True)}


def test_doubts_about_formulas_and_behind_evidence_follow_an_edit(evaluate, recalculate):
    result = evaluate("""
        values: {rise: = 30 W * 4 K/W, base: 290 K, share: 0.45, y: 1, level: 30 dBm}
        analyses: {copy: {model: agreement.copy, given: 1, other: = y}}
        requirements:
          - {id: RISE, text: t, check: base + rise <= 150 degC}
          - {id: SHARE, text: At most 30 %., check: share <= 30}
          - {id: TEST, text: t, evidence: {ref: T, result: pass, depends_on: copy.sometimes}}
          - {id: MEAN, text: t, check: "mean(level, 1 mW) >= 100 mW"}
          - {id: LEVELS, text: t, check: "mean(level, 0 dBm) >= 26.9 dBm"}
          - {id: NOISE, text: t, check: level - 60 dBHz + db(2 MHz) >= 33 dBm}
        """)
    edit = {"base": "5 K", "share": "25", "y": "3", "level": "20 dBm"}
    numbers = {name: float(text.split()[0]) for name, text in edit.items()}
    data = build_workbook(result)
    books = recalculate({0: (data, {}), 1: (data, numbers)})
    expected = ["pass open pass pass pass pass", "open pass open fail fail fail"]
    for number, design in enumerate((result, result.vary(edit))):
        assert " ".join(v.status for v in design.verdicts.values()) == expected[number]
        assert " ".join(r["Status"] for r in books[number].table("Compliance")) == expected[number]
