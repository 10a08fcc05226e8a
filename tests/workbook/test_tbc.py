"""TBCs, allocations and parts that are never on together, recomputed by LibreOffice."""

import pytest

from satbudget.workbook.assembly import build_workbook

MISSION = """
    name: Bus
    margins: {system: {mass: 10 %, power: 10 %}}
    parts:
      payload:
        count: 2
        parts:
          camera: {mass: 590 g (TBC), power: 3 W, duty: 30 %}
          lamp: {mass: 20 g, power: 2 W, duty: 10 %}
      radio: {mass: 90 g, power: 5 W, duty: 60 %}
      heater: {mass: 10 g, power: TBD, duty: 20 %}
      bay:
        count: 2
        parts: {a: {power: 1 W, duty: 50 %}, b: {power: 2 W, duty: 50 %}}
    never_together: [[payload.camera, radio], [radio, heater], [bay.a, bay.b]]
    allocations: {payload: {mass: 1.3 kg}}
    cases: {loud: {radio.power: 12 W}}
    requirements:
      - {id: TOP, text: t}
      - {id: MASS, text: t, parent: TOP, method: analysis, check: mass.total <= 2 kg}
      - {id: PEAK, text: t, method: analysis, check: power.nominal.peak <= 24 W, cases: loud}
    """
EDITS = {
    "as exported": ({}, {}),
    "filled": (
        {"heater.power": 4, "payload.camera.mass": 700, "bay.a.power": 2.5},
        {"heater.power": "4 W", "payload.camera.mass": "700 g (TBC)", "bay.a.power": "2.5 W"},
    ),
    "busy": (
        {"heater.power": 4, "radio.duty": 0.75},
        {"heater.power": "4 W", "radio.duty": "75 %"},
    ),
}


def test_the_workbook_follows_the_engine(evaluate, recalculate, opened):
    result = evaluate(MISSION)
    data = build_workbook(result)
    books = recalculate({label: (data, edits) for label, (edits, _) in EDITS.items()})
    assert list(opened(data).differences(books["as exported"])) == []
    for label, (_, settings) in EDITS.items():
        varied = result.vary(settings)
        assert books[label].against(varied)[0] == []
        assert books[label].statuses == {id_: v.status for id_, v in varied.verdicts.items()}
    assert [books[label].statuses["PEAK"] for label in EDITS] == ["open", "pass", "open"]
    filled = books["filled"]
    closed = {row["Id"]: row["Close-out"] for row in filled.table("Compliance")}
    assert [closed[id_] for id_ in ("TOP", "MASS", "PEAK")] == [*["not closed"] * 2, "closed"]
    assert filled.table("Mass")[0]["Left (g)"] == pytest.approx(1300 - 1440)
    listed = {row["Name"]: row for row in filled.table("TBD and TBC")}
    assert listed["payload.camera.mass"]["Holds up"] == "TOP, MASS, ALLOC-payload-mass"
    share = next(row for row in filled.sheets["TBD and TBC"] if row[0] == "mass.total (g)")
    assert share[1:4] == pytest.approx([1540, 1694, 1540 / 1694])
