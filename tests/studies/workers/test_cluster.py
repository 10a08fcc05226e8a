"""`--scheduler`, on a cluster that these tests start on loopback."""

import os
import socket
import sys

import pytest
from distributed import Client, LocalCluster

import satbudget
from satbudget import studies
from satbudget.studies.workers import cluster, tasks


def start_cluster(workers):
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address=None,
    )


@pytest.fixture(scope="module")
def address():
    with start_cluster(1) as started:
        yield started.scheduler_address


def test_a_lost_worker_and_other_files_change_nothing(far, address, as_json, marker):
    command = ("montecarlo", far, "--samples", 12, "--seed", 3, "--show", "a.y,a.process")
    far.with_name("far.py").write_text("raise SystemExit")
    there = as_json(*command, "--scheduler", address)
    assert int(marker.read_text()) != os.getpid()
    here = as_json(*command, "--jobs", 1)
    assert there["values"].pop()["percentiles"]["50"] != os.getpid()
    assert here["values"].pop()["percentiles"]["50"] == os.getpid()
    assert there == here


def test_a_worker_runs_the_plugin_of_each_study(far, load_far, address):
    with Client(address, set_as_default=False) as client:
        for factor in (2, 5):
            load_far(factor).unlink()
            frame = studies.sweep(satbudget.load(far), {"x": [1, 2]}, show="a.y", executor=client)
            assert frame["a.y"].tolist() == [3 * factor, 6 * factor]


def test_a_worker_with_another_release_is_named(far, address, cli, monkeypatch):
    monkeypatch.setattr(tasks, "release", lambda: "9.9")
    ran = cli("sweep", far, "x=0:1", "--scheduler", address)
    assert ran.code == 2
    assert "the worker tcp://127.0.0.1:" in ran.err
    assert "this study runs on 9.9" in " ".join(ran.err.split())


def test_a_scheduler_that_is_not_there(far, cli, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_S", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        ran = cli("montecarlo", far, "--scheduler", f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
    assert ran.code == 2
    assert ran.err.startswith("error: no Dask scheduler answered at tcp://127.0.0.1:")


def test_a_scheduler_with_no_worker(far, cli, monkeypatch):
    monkeypatch.setattr(cluster, "FIRST_WORKER_S", 0.2)
    with start_cluster(0) as empty:
        ran = cli("montecarlo", far, "--scheduler", empty.scheduler_address)
    assert (ran.code, "has had no worker" in ran.err) == (2, True)


@pytest.mark.parametrize(("given", "said"), [(" ", "is empty"), ("odd://127.0.0.1", "cannot use")])
def test_a_bad_address(far, cli, given, said):
    ran = cli("montecarlo", far, "--scheduler", given)
    assert (ran.code, said in ran.err) == (2, True)


def test_without_dask_it_says_how_to_install_it(far, cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    ran = cli("montecarlo", far, "--scheduler", "tcp://127.0.0.1:1")
    assert (ran.code, "pip install 'satbudget[dask]'" in ran.err) == (2, True)
