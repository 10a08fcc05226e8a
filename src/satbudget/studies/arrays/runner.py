"""Running a model that takes one sample at a time: each distinct sample once, on all cores."""

import contextlib
import os
import signal
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from satbudget.errors import Fault, OutOfRange
from satbudget.modelling.nested import leaves, map_leaves
from satbudget.subsystems.discovery import ENTRY_POINTS, find_model, load_plugin, loaded_plugins
from satbudget.units.kinds import Value

if TYPE_CHECKING:
    from concurrent.futures import ProcessPoolExecutor

    from satbudget.modelling.model import Model

# A worker takes about a second to start, so less work than this is done in place.
WORTH_WORKERS_S = 3.0
_TASK_S = 0.2
_MOST_REMEMBERED = 5000

Answer = dict[str, Any] | Fault


def cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


class Runner:
    """Workers get a model's name and arguments only, so their number cannot change a result."""

    def __init__(self, jobs: int = 1) -> None:
        if jobs < 1:
            raise Fault(f"cannot run on {jobs} cores", "give 1 or more")
        self.jobs = min(jobs, 61)  # the most that Windows can wait for
        self.advance: Callable[[float], None] = lambda share: None
        self._answers: dict[tuple[str, bytes], Answer] = {}
        self._seconds: dict[str, float] = {}
        self._spent_s = 0.0
        self._pool: ProcessPoolExecutor | None = None
        self._workers: set[Any] = set()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for worker in self._workers:
            worker.terminate()  # Ctrl-C must not wait for an integration to end
        if self._pool:
            self._pool.shutdown(cancel_futures=True)

    def run(self, model: "Model", arguments: dict[str, Any]) -> dict[str, Any]:
        """The outputs as arrays. Refused samples are an `OutOfRange`; the rest are remembered."""
        table = np.column_stack([leaf.magnitude for leaf in leaves(arguments) if is_sampled(leaf)])
        rows, first, back = np.unique(table, axis=0, return_index=True, return_inverse=True)
        fixed = map_leaves(lambda leaf: leaf.kind if is_sampled(leaf) else leaf, arguments)
        call = f"{model.name} {fixed!r}"
        keys = [(call, row.tobytes()) for row in rows]
        if len(self._answers) > _MOST_REMEMBERED:
            self._answers = {key: self._answers[key] for key in keys if key in self._answers}
        new = {key: at for key, at in zip(keys, first, strict=True) if key not in self._answers}
        samples = [take(arguments, at) for at in new.values()]
        for key, answer in zip(new, self._answer(model, samples), strict=True):
            self._answers[key] = answer
            self.advance(1 / len(new))
        answers, back = [self._answers[key] for key in keys], back.ravel()
        refused = np.array([isinstance(answer, Fault) for answer in answers])[back]
        if isinstance(fault := answers[back[np.argmax(refused)]], Fault):
            raise OutOfRange(fault.cause, fault.fix, refused)
        stacked: dict[str, Any] = _stack(answers, back)
        return stacked

    def _answer(self, model: "Model", samples: list[dict[str, Any]]) -> Iterator[Answer]:
        for done, sample in enumerate(samples):
            each_s, left = self._seconds.get(model.name, 0.0), len(samples) - done
            pays = self._spent_s + each_s * left > WORTH_WORKERS_S and each_s * left > _TASK_S
            if self.jobs > 1 and left > 1 and pays and _can_be_imported(model):
                yield from self._spread(model, samples[done:], each_s)
                return
            start = time.perf_counter()
            answer = _run_one(model, sample)
            self._seconds[model.name] = took_s = time.perf_counter() - start
            self._spent_s += took_s
            yield answer

    def _spread(
        self, model: "Model", samples: list[dict[str, Any]], each_s: float
    ) -> Iterator[Answer]:
        import multiprocessing
        from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, wait

        if self._pool is None:
            context = multiprocessing.get_context("spawn")  # the one that every system has
            self._pool = ProcessPoolExecutor(self.jobs, context, _start, (list(loaded_plugins),))
        size = max(1, min(int(_TASK_S / each_s), len(samples) // self.jobs))
        shares = [samples[at : at + size] for at in range(0, len(samples), size)]
        others = set(multiprocessing.active_children()) - self._workers
        try:
            with _interrupt_held_back():
                try:
                    tasks = [self._pool.submit(_run_many, model.name, share) for share in shares]
                finally:
                    self._workers = set(multiprocessing.active_children()) - others
            for task in tasks:
                while not wait([task], 0.2).done:  # on Windows, Ctrl-C does not end a plain wait
                    pass
                yield from task.result()
        except BrokenExecutor:
            fix = "use one job; a script that asks for more needs `if __name__ == '__main__':`"
            raise Fault(f"a worker process ended while running {model.name}", fix) from None


def is_sampled(leaf: Any) -> bool:
    return isinstance(leaf, Value) and isinstance(leaf.magnitude, np.ndarray)


def take(arguments: Any, at: Any) -> Any:
    """Nested arguments or outputs, with only the sample or samples `at`."""

    def pick(leaf: Any) -> Any:
        if not is_sampled(leaf):
            return leaf
        picked = leaf.magnitude[at]
        return leaf._replace(magnitude=picked if np.ndim(picked) else float(picked))

    return map_leaves(pick, arguments)


def _stack(answers: list[Any], back: Any) -> Any:
    if isinstance(answers[0], dict):
        return {key: _stack([answer[key] for answer in answers], back) for key in answers[0]}
    return answers[0]._replace(magnitude=np.array([a.magnitude for a in answers], float)[back])


def _can_be_imported(model: "Model") -> bool:
    """A model that was typed into a script or a notebook exists in this process only."""
    from importlib.metadata import entry_points

    module = model.function.__module__
    if model.is_built_in or module.startswith("satbudget_plugin_"):
        return True
    packages = (entry.module.partition(".")[0] for entry in entry_points(group=ENTRY_POINTS))
    return module.partition(".")[0] in packages


def _run_one(model: "Model", sample: dict[str, Any]) -> Answer:
    try:
        return model.run(sample)[0]
    except Fault as fault:
        return Fault(fault.cause, fault.fix)
    except Exception as error:  # a solver that gives up on this sample
        return Fault(f"the model {model.name} failed: {type(error).__name__}: {error}")


def _run_many(name: str, samples: list[dict[str, Any]]) -> list[Answer]:
    return [_run_one(find_model(name), sample) for sample in samples]


def _start(plugins: list[Path]) -> None:
    import multiprocessing
    import threading

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    for plugin in plugins:
        load_plugin(plugin)


@contextlib.contextmanager
def _interrupt_held_back() -> Iterator[None]:
    """Workers inherit this, so that a Ctrl-C while they start prints no traceback of theirs."""
    mask = getattr(signal, "pthread_sigmask", None)
    before = mask(signal.SIG_BLOCK, {signal.SIGINT}) if mask else ()
    try:
        yield
    finally:
        if mask:
            mask(signal.SIG_SETMASK, before)
