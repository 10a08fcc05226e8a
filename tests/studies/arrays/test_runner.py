import multiprocessing
import os

import pytest

from satbudget import progress, studies
from satbudget.studies.arrays import runner

MISSION = """
    values: {x: {value: 1, uncertainty: {uniform: [-1, 3]}}}
    analyses: {a: {model: trying.root, x: = x}}
    requirements: [{id: R, text: t, check: a.root < 1.2}]
"""


@pytest.fixture
def eager(monkeypatch):
    """Start workers for however little work."""
    monkeypatch.setattr(runner, "WORTH_WORKERS_S", 0.0)
    monkeypatch.setattr(runner, "_TASK_S", 1e-9)


def test_workers_load_the_plugin_and_change_nothing(write, plugin, as_json, eager):
    command = ("montecarlo", write(MISSION), "--samples", 60, "--seed", 5, "--plugin", plugin)
    alone = as_json(*command, "--jobs", 1, "--show", "a.process")
    spread = as_json(*command, "--jobs", 2, "--show", "a.process")
    assert alone.pop("values")[0]["percentiles"]["50"] == os.getpid()
    assert spread.pop("values")[0]["percentiles"]["50"] != os.getpid()
    assert spread == alone
    assert alone["out_of_range"]["samples"] > 0
    assert not multiprocessing.active_children()


def test_an_interrupt_leaves_no_worker(evaluate, plugin, eager, monkeypatch):
    import concurrent.futures

    def interrupt(*_):
        assert multiprocessing.active_children()
        raise KeyboardInterrupt

    monkeypatch.setattr(concurrent.futures, "wait", interrupt)
    with pytest.raises(KeyboardInterrupt):
        studies.montecarlo(evaluate(MISSION), 50, jobs=2)
    assert not multiprocessing.active_children()


def test_progress_moves_with_each_run_and_adds_up(evaluate, plugin):
    import contextlib

    steps = {}

    @contextlib.contextmanager
    def display(description, total):
        yield steps.setdefault((description, total), []).append

    result, token = evaluate(MISSION), progress.display.set(display)
    try:
        studies.montecarlo(result, 40)
    finally:
        progress.display.reset(token)
    assert len(steps["Monte Carlo", 40]) >= 40
    assert sum(steps["Monte Carlo", 40]) == pytest.approx(40)
