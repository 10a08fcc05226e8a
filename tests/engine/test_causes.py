"""Failures are shown by their cause, and not once for each requirement that they reach."""

from satbudget.engine.causes import causes

MISSION = """
    values: {load: 5 W, demand: = load, heat: 50 degC, mass: 3 kg}
    cases: {hot: {heat: 60 degC}}
    requirements:
      - {id: TOP, text: t}
      - {id: M, text: t, check: mass <= 2 kg}
      - {id: P1, text: t, parent: TOP, check: load <= 4 W}
      - {id: P2, text: t, parent: TOP, check: 3 W >= demand}
      - {id: P3, text: t, parent: TOP, check: load <= 4 W}
      - {id: LOW, text: t, check: load >= 9 W}
      - {id: T1, text: t, check: heat <= 40 degC}
      - {id: T2, text: t, check: heat <= 55 degC, cases: [hot]}
      - {id: V1, text: t, evidence: {ref: TR-1, result: fail}}
      - {id: V2, text: t, evidence: {ref: TR-1, result: fail}}
      - {id: FINE, text: t, check: load <= 9 W}
"""


def test_one_figure_or_one_test_is_one_cause(evaluate):
    result = evaluate(MISSION)
    found = causes(result.design, result.verdicts.values())
    assert [[verdict.id for verdict in cause.verdicts] for cause in found] == [
        ["P2", "P1", "P3"],
        ["T1", "T2"],
        ["V1", "V2"],
        ["M"],
        ["LOW"],
    ]


def test_check_stays_complete_and_ends_with_the_causes(cli, write):
    details, summary = cli("check", write(MISSION)).out.split("Causes:\n")
    assert details.count("load <= 4 W: 5 W") == 1
    assert all(f"FAIL {id_}: t" in details for id_ in ("P1", "P2", "P3", "V2"))
    assert details.count("mission.yaml:") == 9
    assert summary.startswith("FAIL P2 and 2 more: 3 W >= demand: 5 W against <= 3 W")
    assert summary.count("FAIL") == 5


def test_report_prints_at_most_thirty_lines(cli, write, tmp_path):
    checks = (f"  - {{id: R{n}, text: t, check: {n} * x >= 99 kg}}" for n in range(60))
    path = write("\n".join(["values: {x: 1 kg}", "requirements:", *checks]))
    _, out, err = cli("report", path, "-o", tmp_path / "r")
    assert len((out + err).splitlines()) <= 30
    assert "more causes, which the report lists" in out
    assert "58 more warnings" in err
