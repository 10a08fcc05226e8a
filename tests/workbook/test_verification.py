"""The verification control table, in the engine and as LibreOffice recomputes it."""

from satbudget.engine.verification import verification_rows
from satbudget.workbook.assembly import build_workbook

MISSION = """
    name: Bus
    parts: {radio: {mass: 100 g}, camera: {mass: 500 g (TBC)}}
    requirements:
      - {id: TOP, text: t, method: [analysis, review]}
      - {id: BOTH, text: t, parent: TOP, method: [analysis, test], check: radio.mass <= 200 g}
      - id: DONE
        text: t
        level: unit
        stage: [CDR, QR]
        method: [test, inspection]
        evidence:
          - {ref: TR-1, result: pass, method: test}
          - {ref: IR-2, result: pass, method: inspection}
      - {id: UNSAID, text: t, method: [test, inspection], evidence: {ref: X-1, result: pass}}
      - id: BROKE
        text: t
        method: [analysis, test]
        check: radio.mass <= 200 g
        evidence: {ref: TR-3, result: fail}
      - {id: TBC, text: t, method: [analysis, test], check: camera.mass <= 600 g}
      - id: WAIVED
        text: t
        method: analysis
        check: radio.mass <= 50 g
        waiver: {reason: Small., check: radio.mass <= 150 g}
      - {id: BARE, text: t, check: radio.mass <= 200 g}
      - {id: GONE, text: t, method: test, retired: Dropped.}
    """


def outcomes(result):
    rows = verification_rows(result.verdicts.values())
    return [(row.id, row.method, row.compliance, row.close_out) for row in rows]


def test_no_row_looks_better_than_its_evidence(evaluate):
    assert outcomes(evaluate(MISSION)) == [
        ("TOP", "analysis", "pass", "not closed"),
        ("TOP", "review", "open", "not closed"),
        ("BOTH", "analysis", "pass", "closed"),
        ("BOTH", "test", "open", "not closed"),
        ("DONE", "test", "pass", "closed"),
        ("DONE", "inspection", "pass", "closed"),
        ("UNSAID", "test", "open", "not closed"),
        ("UNSAID", "inspection", "open", "not closed"),
        ("BROKE", "analysis", "fail", "not closed"),
        ("BROKE", "test", "fail", "not closed"),
        ("TBC", "analysis", "pass", "not closed"),
        ("TBC", "test", "open", "not closed"),
        ("WAIVED", "analysis", "waived", "closed"),
        ("BARE", "not given", "pass", "closed"),
    ]


def test_the_sheet_follows_the_inputs(evaluate, recalculate, opened):
    result = evaluate(MISSION)
    data, masses = build_workbook(result), {"light": 40, "heavy": 300}
    edits = {"same": {}, "bad": {"radio.mass": "some"}}
    edits |= {label: {"radio.mass": mass} for label, mass in masses.items()}
    books = recalculate({label: (data, edit) for label, edit in edits.items()})
    assert list(opened(data).differences(books["same"])) == []
    done = books["same"].table("Verification")[5]
    assert (done["Level"], done["Stage"], done["Evidence"]) == ("unit", "CDR, QR", "IR-2")
    for label, mass in masses.items():
        rows = books[label].table("Verification")
        shown = [(r["Id"], r["Method"], r["Compliance"], r["Close-out"]) for r in rows]
        assert shown == outcomes(result.vary({"radio.mass": f"{mass} g"}))
    bad = {(r["Compliance"], r["Close-out"]) for r in books["bad"].table("Verification")}
    assert bad == {("error", "not closed")}
