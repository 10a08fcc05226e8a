"""Executors, lost workers and workers that differ from this process."""

import multiprocessing
import pickle
import threading
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from typing import Annotated

import pytest

import satbudget
from satbudget import In, InputError, Out, Quantity, studies
from satbudget.errors import Fault
from satbudget.modelling.model import registered
from satbudget.studies.workers import tasks


class InPlace(Executor):
    """Runs each task at once. `before` gets the task's number, and may raise to lose the task."""

    def __init__(self, before=lambda number: None):
        self.before, self.count = before, 0

    def submit(self, function, /, *arguments):
        future, self.count = Future(), self.count + 1
        try:
            self.before(self.count)
            future.set_result(function(*arguments))
        except Exception as error:
            future.set_exception(error)
        return future


def spread(path, **options):
    return studies.percentiles(satbudget.load(path), "a.y", 12, seed=3, **options)


def test_threads_give_what_one_core_gives(far):
    alone = spread(far)
    with ThreadPoolExecutor(3) as threads:
        shared = spread(far, executor=threads)
        assert threads.submit(int).result() == 0  # the study leaves it running
    assert shared.equals(alone)
    assert shared.attrs == alone.attrs
    assert alone.attrs["out_of_range"][0]["cause"].startswith("a: x is negative")


def test_a_sweep_over_words_runs_its_points_at_once(far, write):
    write("5", "other.txt")
    both = threading.Barrier(2, timeout=20)

    class Paired(ThreadPoolExecutor):
        def submit(self, function, /, *arguments):
            return super().submit(lambda: (both.wait(), function(*arguments))[1])

    tables = [str(far.with_name(name)) for name in ("factor.txt", "other.txt")]
    with Paired(2) as threads:
        frame = studies.sweep(
            satbudget.load(far), {"a.table": tables}, show="a.y", executor=threads
        )
    assert frame["a.y"].tolist() == pytest.approx([0.6, 1.0])


@pytest.mark.parametrize("there", ["7", None])
def test_a_file_travels_with_the_task(far, there):
    alone, table = spread(far), far.with_name("factor.txt")

    def replace_file(_):
        table.write_text(there) if there else table.unlink(missing_ok=True)

    assert spread(far, executor=InPlace(replace_file)).equals(alone)


def test_a_task_that_is_lost_is_sent_again(far):
    def lose_every_third(number):
        if number % 3 == 0:
            raise ConnectionError

    executor = InPlace(lose_every_third)
    assert spread(far, executor=executor).equals(spread(far))
    assert executor.count > 12


def test_a_sample_that_is_always_lost_is_an_error(far):
    def lose(_):
        raise ConnectionError("gone")

    with pytest.raises(InputError, match=r"a sample of far\.scaled was lost 5 times: gone"):
        spread(far, executor=InPlace(lose))


def test_own_processes_take_over_from_a_broken_pool_and_survive_a_loss(far, marker):
    class Broken(Executor):
        def submit(self, *_):
            raise BrokenExecutor

    with pytest.warns(RuntimeWarning, match="goes on in its own processes"):
        frame = spread(far, executor=Broken())
    assert marker.exists()
    assert frame.equals(spread(far))
    assert not multiprocessing.active_children()


def test_a_worker_with_another_release_is_refused(far, monkeypatch):
    def upgrade(_):
        monkeypatch.setattr(tasks, "release", lambda: "9.9")

    with pytest.raises(InputError, match=r"it has satbudget 9\.9, and this study runs on \d"):
        spread(far, executor=InPlace(upgrade))


def test_a_worker_from_before_there_were_tasks_is_refused(far):
    class Older(InPlace):
        def submit(self, function, request):
            return super().submit(function, request.replace(b"workers.tasks", b"workers.taskz"))

    with pytest.raises(InputError, match="has no satbudget, or another version"):
        spread(far, executor=Older())


def test_a_failure_that_is_only_the_workers_counts_against_no_sample(far, monkeypatch):
    def reply(task):
        return tasks.Reply([Fault("itur is not installed")] * len(task.samples), 0.0)

    monkeypatch.setattr(tasks, "_reply", reply)
    with pytest.raises(InputError, match=r"cannot run far\.scaled, which runs here: itur is not"):
        spread(far, executor=InPlace())


def test_a_request_needs_no_satbudget_until_it_reaches_a_worker(far):
    class Looking(InPlace):
        def submit(self, function, request):
            assert (function, type(request)) == (pickle.loads, bytes)
            return super().submit(function, request)

    spread(far, executor=(executor := Looking()))
    assert executor.count == 12


def test_a_model_of_a_script_runs_in_threads_but_in_no_other_process(evaluate, monkeypatch):
    monkeypatch.setitem(registered, "script.where", None)

    @satbudget.model("script.where", {"main": Out("")}, arrays=False)
    def where(*, x: Annotated[Quantity, In("")]):
        return {"main": float(threading.current_thread() is threading.main_thread())}

    result = evaluate("analyses: {a: {model: script.where, x: 1}}")
    with ThreadPoolExecutor(1) as threads:
        frame = studies.sweep(result, {"a.x": [2, 3]}, show="a.main", executor=threads)
    assert frame["a.main"].tolist() == [0, 0]
    with pytest.warns(RuntimeWarning, match="not in a plugin file"):
        studies.sweep(result, {"a.x": [2, 3]}, show="a.main", executor=(other := InPlace()))
    assert other.count == 0


def test_what_is_no_working_executor_is_refused(far):
    with pytest.raises(Fault, match="is not an executor"):
        spread(far, executor=ThreadPoolExecutor)
    with pytest.raises(Fault, match="both an executor and a scheduler"):
        spread(far, executor=InPlace(), scheduler="tcp://127.0.0.1:1")
    (closed := ThreadPoolExecutor()).shutdown()
    with pytest.raises(InputError, match="can no longer be reached"):
        spread(far, executor=closed)
