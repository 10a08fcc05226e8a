import pytest

from satbudget.engine.matrix import headline
from satbudget.engine.verdicts.judging import STATUSES
from satbudget.reports.context import Report


@pytest.mark.parametrize(
    ("counts", "status", "words"),
    [
        ({"pass": 3}, "pass", "All 3 requirements pass"),
        ({"pass": 3, "waived": 1}, "waived", "only with waivers: 1 of 4"),
        ({"pass": 3, "waived": 1, "open": 1}, "open", "1 of 5 requirements is undecided"),
        ({"stale": 1, "open": 1}, "stale", "2 of 2 requirements are undecided"),
        ({"pass": 9, "stale": 1, "fail": 1}, "fail", "Not compliant: 1 of 11 requirements fails"),
        ({}, "open", "No requirement"),
    ],
)
def test_the_headline_is_the_worst_status(counts, status, words):
    found, sentence = headline(dict.fromkeys(STATUSES, 0) | counts)
    assert found == status
    assert words in sentence


def test_findings_leave_out_what_fails_only_through_a_child(demo):
    assert demo.result.verdicts["MIS-1"].status == "fail"
    assert [row.id for row in demo.findings] == ["SYS-1", "EPS-1"]


def test_tightest_margins_are_in_order_and_each_check_once(evaluate):
    report = Report(
        evaluate("""
        values: {x: 9 kg}
        requirements:
          - {id: LOOSE, text: t, check: x <= 20 kg}
          - {id: TIGHT, text: t, check: x <= 10 kg}
          - {id: AGAIN, text: t, check: x <= 10 kg}
          - {id: EXACT, text: t, check: x <= 9 kg}
          - {id: EQUAL, text: t, check: x == 9 kg}
          - {id: FAILS, text: t, check: x <= 8 kg}
        """)
    )
    found = [(ids, check.percent) for ids, check in report.tightest]
    assert found == [(["TIGHT", "AGAIN"], pytest.approx(10)), (["LOOSE"], pytest.approx(55))]
    assert report.on_limit == ["EXACT"]


def test_ids_give_the_subsystem_only_where_no_requirement_names_one(evaluate, demo):
    result = evaluate("requirements: [{id: EPS-010, text: t}, {id: A-COM-2.1, text: t}]")
    assert [row.subsystem for row in Report(result).requirements] == ["EPS", "A-COM"]
    assert {row.id: row.subsystem for row in demo.requirements}["CST-1"] == ""
