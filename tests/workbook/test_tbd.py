"""A TBD in every kind of place, before and after numbers are typed in."""

import pytest

import satbudget
from satbudget.workbook.assembly import build_workbook

MISSION = f"""
name: Early
margins: {{maturity: {{new: 20 %}}, system: {{mass: TBD, power: 10 %}}}}
values:
  cable: TBD
  limit: TBD
  left: = 1 kg - mass.estimate
  doubled: = 2 * mass.estimate + 10 g
  long: = {" + ".join(["1 g"] * 90)} + a.mass
parts:
  a: {{mass: TBD, count: 2, power: 1 W, duty: TBD}}
  b: {{mass: 300 g, count: TBD, margin: TBD, power: TBD}}
  c: {{mass: = cable + 50 g}}
  d: {{mass: 600 g, power: 2 W, maturity: new}}
  e: {{mass: 10 g, propellant: true}}
analyses:
  burn: {{model: propulsion.rocket, delta_v: TBD, isp: 60 s, wet_mass: 2 kg}}
  shade: {{model: orbit.eclipse, altitude: TBD}}
cases:
  heavy: {{d.mass: 1200 g}}
  known: {{a.mass: 5 g, e.mass: TBD}}
requirements:
  - {{id: TOTAL, text: t, check: mass.total <= 2 kg, cases: [known]}}
  - {{id: BROKEN, text: t, check: mass.estimate <= 1 kg, cases: [heavy]}}
  - {{id: LEFT, text: t, check: left >= 500 g}}
  - {{id: DOUBLED, text: t, check: doubled < 3 kg}}
  - {{id: ENOUGH, text: t, check: mass.total >= 100 g}}
  - {{id: EXACT, text: t, check: mass.estimate == 100 g}}
  - {{id: LIMIT, text: t, check: d.mass <= limit}}
  - {{id: EITHER, text: t, check: d.mass <= 1 kg or long <= 200 g}}
  - {{id: POWER, text: t, check: power.nominal.peak <= 4 W}}
  - {{id: BURN, text: t, check: burn.propellant <= 100 g}}
  - {{id: SHADE, text: t, check: shade.duration <= 1 h}}
  - {{id: SEEN, text: t, evidence: {{ref: TR-1, result: pass, depends_on: a.mass}}}}
stated:
  - {{id: total, of: mass.total, value: 1 kg}}
"""
CELLS = {"a.mass": 0.02, "a.duty": 0.5, "b.count": 1, "b.margin": 0.1, "b.power": 0.25}
CELLS |= {"margins.system.mass": 0.1, "cable": 0.03, "limit": 700, "burn.delta_v": 10}


@pytest.fixture(scope="module")
def made(tmp_path_factory, recalculate, opened):
    path = tmp_path_factory.mktemp("early") / "mission.yaml"
    path.write_text(MISSION, encoding="utf-8")
    result = satbudget.load(path).evaluate()
    data = build_workbook(result)
    jobs = {"same": {}, "some": {"a.mass": 0.5}, "all": CELLS | {"shade.altitude": 500}}
    return result, opened(data), recalculate({k: (data, edits) for k, edits in jobs.items()})


def statuses(result):
    return {id_: verdict.status for id_, verdict in result.verdicts.items()}


def test_as_exported(made):
    result, stored, books = made
    assert list(stored.differences(books["same"])) == []
    assert books["same"].against(result)[0] == []
    assert books["same"].statuses == statuses(result)
    assert set(statuses(result).values()) == {"open", "fail"}
    assert (stored["mass.estimate"], stored.state("mass.estimate")) == (610, "at least")
    doubled = next(row for row in stored.table("Inputs") if row["Name"] == "doubled")
    assert [doubled[t] for t in ("Value", "Unit", "Exported")] == [1.23, "kg", "at least: TBD"]


def test_with_one_of_them_filled_in(made):
    result, _, books = made
    wanted = statuses(result.vary({"a.mass": "0.5 kg"}))
    assert books["some"].statuses == wanted
    assert (wanted["DOUBLED"], wanted["TOTAL"], wanted["SEEN"]) == ("fail", "open", "pass")


def test_with_all_of_them_filled_in(made):
    result, stored, books = made
    varied = result.vary({name: f"{n} {stored.unit(name)}" for name, n in CELLS.items()})
    assert books["all"].against(varied.vary({"shade.altitude": "500 km"}))[0] == []
    assert books["all"].statuses == statuses(varied) | {"SHADE": "recheck"}
    assert books["all"].statuses["LIMIT"] == books["all"].statuses["BURN"] == "pass"
