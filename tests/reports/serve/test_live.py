import os
import time

import pytest

import satbudget
from satbudget.reports.serve import live as live_module
from satbudget.reports.serve.live import LivePage

MISSION = """
include: [limits.yaml]
requirements:
  - {id: A, text: t, check: x <= 2 kg}
  - {id: B, text: t, evidence: {junit: run.xml, test: shake}}
"""


@pytest.fixture
def start(write):
    def started(limits="values: {x: 1 kg}", **options):
        write(limits, "limits.yaml")
        path = write(MISSION)
        for file in path.parent.iterdir():
            os.utime(file, (time.time() - 60,) * 2)
        live = LivePage(path, lambda: satbudget.load(path).evaluate(), **options)
        assert live.refresh()
        return live

    return started


def test_nothing_is_built_until_a_file_changes(start, monkeypatch):
    live, loads = start(), []
    monkeypatch.setattr(satbudget, "load", loads.append)
    assert not live.refresh()
    assert not loads


def test_it_follows_an_included_file_and_a_test_result(start, write):
    live = start()
    assert "1 pass, 1 open" in live.page.summary
    write("values: {x: 3 kg}", "limits.yaml")
    assert live.refresh()
    assert "1 open, 1 fail" in live.page.summary
    write('<testsuite><testcase name="shake"/></testsuite>', "run.xml")
    assert live.refresh()
    assert "1 pass, 1 fail" in live.page.summary


def test_an_error_replaces_the_verdict_until_it_is_mended(start, write):
    live = start()
    write("values: {x: <b>1 kg}", "limits.yaml")
    assert live.refresh()
    assert "limits.yaml:1" in live.page.html
    assert "&lt;b&gt;1 kg" in live.page.html
    assert "requirements" not in live.page.html.partition("<body>")[2]
    write("values: {x: 1 kg}", "limits.yaml")
    assert live.refresh()
    assert "1 pass" in live.page.summary


def test_a_mend_is_seen_in_a_file_that_no_error_named(start, write, monkeypatch):
    live = start("values: {y: 1 kg}")
    assert "unknown name 'x'" in live.page.summary
    write("values: {x: 1 kg}", "limits.yaml")
    later = time.monotonic() + 3600
    monkeypatch.setattr(live_module.time, "monotonic", lambda: later)
    assert live.refresh()
    assert "1 pass" in live.page.summary


def test_a_save_during_the_first_build_is_not_missed(write):
    write("values: {x: 1 kg}", "limits.yaml")
    path, saves = write(MISSION), ["values: {x: 3 kg}"]

    def evaluate():
        result = satbudget.load(path).evaluate()
        if saves:
            write(saves.pop(), "limits.yaml")
        return result

    live = LivePage(path, evaluate)
    live.refresh()
    assert live.refresh()
    assert "1 fail" in live.page.summary


def test_it_follows_templates(start, write):
    live = start(templates=write("first", "mine/index.html.j2").parent)
    write("second", "mine/index.html.j2")
    assert live.refresh()
    assert live.page.html == "second"


def test_a_changed_plugin_is_an_error_since_its_old_code_would_still_run(start, write):
    live = start(plugins=[write("", "plugin.py")])
    write("x = 1", "plugin.py")
    assert live.refresh()
    assert "serve' again" in live.page.summary
