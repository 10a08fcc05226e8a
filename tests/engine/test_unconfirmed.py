"""Figures marked TBC: how they are read, what they hold up, and how reports list them."""

import json

import pytest

import satbudget
from satbudget.engine import unconfirmed
from satbudget.language.editing import EditableFile
from satbudget.reports.context import Report
from satbudget.studies.arrays.runner import Runner
from satbudget.studies.arrays.trials import Trial, as_if_typed
from satbudget.studies.subjects import with_samples

MISSION = """
    name: Early
    margins: {system: {mass: 10 %}}
    catalogue: {rw: {mass: 100 g}}
    values: {limit: 2 kg, tbc: 3, later: TBD}
    parts:
      camera: {mass: 590 g, margin: 20 %, power: 3 W, duty: 40 %}
      wheel: {use: rw, count: 3, power: 1 W, duty: 50 %}
    never_together: [camera, wheel]
    cases: {heavy: {camera.mass: 600 g}}
    requirements:
      - {id: TOP, text: t, parent: []}
      - {id: MASS, text: t, parent: TOP, method: analysis, check: mass.total <= limit, cases: heavy}
      - {id: PEAK, text: t, parent: [], method: analysis, check: power.nominal.peak <= 4 W}
      - {id: NAME, text: t, parent: [], method: analysis, check: sqrt (tbc) < 2 * (tbc)}
      - {id: LATE, text: t, parent: [], method: analysis, check: later > 1}
    """
MARKED = MISSION.replace("590 g", "590 g (TBC)")


def not_closed(result):
    return [v.id for v in result.verdicts.values() if v.status == "pass" and not v.closed]


@pytest.mark.parametrize(
    "written",
    [
        *("590 g (TBC)", "590g(tbc)", "590 g TBC", "'590 g [TBC]'", "590 (TBC) g", "(TBC) 590 g"),
        *(
            "'590 g, TBC'",
            "590 g - TBC",
            "590 g (t.b.c.)",
            "590 g (TBR)",
            "590 g (to be confirmed)",
        ),
        *("590 g ± 5 % (TBC)", "590 g (TBC) +/- 5 g", "{value: 590 g (TBC), source: Quote}"),
        *("{value: 590 g, uncertainty: 5 % (TBC)}", "= 2 * 295 g (TBC)", "= 500 g (TBC) + 90 g"),
    ],
)
def test_each_spelling_is_judged_but_closes_nothing(evaluate, written):
    result = evaluate(MISSION.replace("590 g", written))
    assert result["camera.mass"].m_as("g") == pytest.approx(590)
    assert not_closed(result) == ["TOP", "MASS"]
    assert result.verdicts["TOP"].unconfirmed == ("camera.mass",)


@pytest.mark.parametrize(
    ("old", "name"),
    [
        ("count: 3", "wheel.count"),
        ("mass: 100 g", "catalogue.rw.mass"),
        ("limit: 2 kg", "limit"),
        ("mass: 10 %", "margins.system.mass"),
        ("600 g", "camera.mass in the case heavy"),
        ("<= limit", "the check of MASS"),
        ("id: MASS, text: t", "the text of MASS"),
    ],
)
def test_a_mark_counts_in_every_place(evaluate, old, name):
    verdict = evaluate(MISSION.replace(old, f"{old} (TBC)")).verdicts["MASS"]
    assert (verdict.status, verdict.closed) == ("pass", False)
    assert verdict.reason == f"to be confirmed: {name}"


def test_set_adds_a_mark_or_confirms_a_figure(evaluate):
    assert not_closed(evaluate(MISSION).vary({"limit": "3 kg (TBC)"})) == ["TOP", "MASS"]
    assert not_closed(evaluate(MARKED).vary({"camera.mass": "580 g"})) == []


def test_a_tbc_can_fail_and_a_bare_one_is_a_tbd(evaluate):
    result = evaluate(MISSION)
    for text, status in (("5 kg (TBC)", "fail"), ("TBC", "open"), ("(TBC)", "open")):
        assert result.vary({"camera.mass": text}).verdicts["MASS"].status == status


def test_an_unconfirmed_maturity_holds_up_what_it_adds(evaluate):
    text = MISSION.replace("margin: 20 %", "maturity: new (TBC)")
    result = evaluate(text.replace("margins: {", "margins: {maturity: {new: 20 %}, "))
    assert not_closed(result) == ["TOP", "MASS", "PEAK"]
    assert Report(result).unconfirmed[0].fraction == pytest.approx(118 * 1.1 / 1108.8)


def test_the_flight_rests_on_a_marked_date_and_condition(evaluate, root):
    text = (root / "tests/imager.yaml").read_text(encoding="utf-8")
    text = text.replace("2028-03-20", "2028-03-20 (TBC)").replace("< safe_below", "< 40 % (TBC)")
    marked = unconfirmed.MarkedInputs(evaluate(text, lazy=True).design, unconfirmed.is_tbc)
    assert marked.behind(["flight.data_sent"]) == {"orbit.launch", "operations.1.when"}


def test_free_text_keeps_its_mark(evaluate):
    result = evaluate(MISSION.replace("margin: 20 %", "vendor: Acme (TBC), margin: 20 %"))
    assert (result.text("camera.vendor"), not_closed(result)) == ("Acme (TBC)", [])


def test_without_a_tbc_no_graph_is_walked(evaluate, monkeypatch):
    monkeypatch.setattr(unconfirmed, "ancestors", None)
    monkeypatch.setattr(unconfirmed, "read_by", None)
    result = evaluate(MISSION)
    assert not_closed(result) == []
    assert result.budget_tables("mass")[0].tbc is None


def test_no_sample_closes(evaluate):
    result = evaluate(MARKED)
    changes = as_if_typed(result, {"limit": with_samples(result.mission.inputs["limit"], [2, 3])})
    closed = Trial(result, changes, Runner()).run(changes, 2).closed
    assert not closed["MASS"].any() and not closed["TOP"].any()


@pytest.mark.parametrize(
    ("olds", "grams"),
    [
        (["590 g"], 590 * 1.2 * 1.1),
        (["count: 3"], 300 * 1.1),
        (["20 %"], 118 * 1.1),
        (["10 %"], 100.8),
        (["10 %", "20 %", "100 g"], 1108.8 - 590),
    ],
)
def test_the_unconfirmed_share_is_what_rests_on_the_marks(evaluate, olds, grams):
    text = MISSION
    for old in olds:
        text = text.replace(old, f"{old} (TBC)")
    share = Report(evaluate(text)).unconfirmed[0]
    assert (share.budget, share.fraction) == ("mass", pytest.approx(grams / 1108.8))


def test_check_says_why_and_lists_what_is_pending(cli, write):
    path = write(MARKED)
    text = cli("check", path).out
    assert "Not closed, since a figure is still to be confirmed (2): TOP, MASS" in text
    assert "no evidence yet" not in text
    pending = json.loads(cli("check", path, "--format", "json").out)["pending"]
    assert [(item["name"], item["mark"], item["requirements"]) for item in pending] == [
        ("later", "TBD", ["LATE"]),
        ("camera.mass", "TBC", ["TOP", "MASS"]),
    ]
    assert "Unconfirmed: 778.8 g, 70.2 % of the total" in cli("budget", path, "mass").out
    decided = ("check", path, "--set", "later=2", "--fail-on", "unclosed")
    assert (cli(*decided).code, cli(*decided, "--set", "camera.mass=1 g").code) == (1, 0)


def test_reports_list_the_marks(cli, write, tmp_path):
    cli("report", write(MARKED), "-o", tmp_path / "out")
    markdown = (tmp_path / "out/compliance.md").read_text(encoding="utf-8")
    assert "| mass | 778.8 g | 1109 g | 70.2 % |" in markdown
    assert "| camera.mass | TBC | 590 g | TOP, MASS |" in markdown
    assert ">1 TBC</a>" in (tmp_path / "out/index.html").read_text(encoding="utf-8")


def test_diff_shows_a_confirmation(cli, write):
    assert "590 g (TBC)" in cli("diff", write(MARKED, "old.yaml"), write(MISSION)).out


@pytest.mark.parametrize(
    ("before", "after"),
    [("590 g (TBC)", "600 g (TBC)"), ("590 (TBC) g ± 5 g", "600 g ± 5 g (TBC)")],
)
def test_an_edit_keeps_the_mark(write, before, after):
    file = EditableFile(write(MISSION.replace("590 g", before)))
    file.change("camera.mass", "590 g", "600 g")
    path = write(file.content().decode())
    assert after in path.read_text(encoding="utf-8")
    assert satbudget.load(path).evaluate().verdicts["MASS"].unconfirmed == ("camera.mass",)


def test_marks_and_groups_come_back_from_sysml(cli, write, tmp_path):
    text = MARKED.replace("count: 3", "count: 3 (TBC)").replace("4 W", "4 W (TBC)")
    path, model, back = write(text), tmp_path / "a.sysml", tmp_path / "back.yaml"
    assert cli("export", path, "-o", model).code == cli("import", model, "-o", back).code == 0
    old, new = (satbudget.load(file).evaluate() for file in (path, back))
    assert new["power.nominal.peak"].m_as("W") == pytest.approx(3.6)
    for id_, verdict in old.verdicts.items():
        assert new.verdicts[id_].unconfirmed == verdict.unconfirmed
