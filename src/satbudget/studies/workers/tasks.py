"""What a study sends to a worker, and what the worker does with it.

A task holds all that its samples need: the arguments, the content of each input file and the
source of each plugin. It travels as bytes, and the function that is submitted is `pickle.loads`.
So a scheduler needs no satbudget, and a worker that lacks it raises an ordinary `ImportError`.
"""

import contextlib
import hashlib
import os
import pickle
import platform
import sys
import tempfile
import time
import uuid
import zlib
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

from satbudget.errors import Fault, InputError
from satbudget.modelling.model import Model
from satbudget.studies.workers.calls import Answer, Call
from satbudget.studies.workers.plugins import PLUGIN_PREFIX, Plugin, in_force
from satbudget.subsystems.discovery import ENTRY_POINTS, find_model, loaded_plugins
from satbudget.version import __version__

SAME_RELEASE = "install the same satbudget on every worker, and restart the workers"

# The folders whose code decides what a worker answers.
_RUN_BY_WORKERS = ("astro", "modelling", "studies/workers", "subsystems", "units")
_IMPORT_ID = uuid.uuid4().hex

# The models of this process that were put in a task, for workers that are its own threads.
_sent_models: dict[int, Model] = {}


class SentFile(NamedTuple):
    """An input file. Its path is text, since the worker may run another operating system."""

    path: str
    name: str
    compressed: bytes


class Task(NamedTuple):
    """Samples of one model. `source` is a digest of the file that defines an installed model."""

    process: str
    host: str
    model_id: int
    model_name: str
    source: str
    plugins: tuple[Plugin, ...]
    samples: list[dict[str, Any]]


class Reply(NamedTuple):
    """An answer for each sample of a task, and the time that the quickest of them took."""

    answers: list[Answer]
    each_s: float


class _Request(NamedTuple):
    """An object that calls `serve` where it is unpickled."""

    task: bytes

    def __reduce__(self) -> tuple[Any, ...]:
        return serve, (release(), self.task)


class Packer:
    """Makes the requests of one study, and reads each input file once."""

    def __init__(self) -> None:
        self._files: dict[Path, SentFile] = {}

    def can_read_files(self, call: Call) -> bool:
        try:
            call.with_files(self._read)
        except OSError:
            return False
        return True

    def request(self, calls: list[Call]) -> bytes:
        """Return the bytes on which `pickle.loads` answers these calls, all of one model."""
        model = calls[0].model
        _sent_models[id(model)] = model
        plugins = [Plugin(str(path), path.name, f.text) for path, f in loaded_plugins.items()]
        task = Task(
            _process(),
            platform.node(),
            id(model),
            model.name,
            _source_digest(model),
            tuple(plugins) if _is_from_plugin(model) else (),
            [call.with_files(self._read).arguments for call in calls],
        )
        return pickle.dumps(_Request(pickle.dumps(task)))

    def _read(self, given: str | Path) -> SentFile:
        if (path := Path(given).absolute()) not in self._files:
            self._files[path] = SentFile(str(path), path.name, zlib.compress(path.read_bytes()))
        return self._files[path]


def greeting() -> bytes:
    """Return a request that only has the worker compare its release with this one."""
    return pickle.dumps(_Request(b""))


def serve(expected_release: str, task: bytes) -> bytes | str:
    """Return the pickled `Reply` to a task, or as text the reason why this worker cannot run it.

    Other releases call this, so its name, its arguments and its text reply must stay as they are.
    """
    if release() != expected_release:
        return f"it has satbudget {release()}, and this study runs on {expected_release}"
    try:
        return task and pickle.dumps(_reply(pickle.loads(task)))
    except Fault as fault:
        return fault.cause
    except InputError as error:
        return error.problems[0].cause


@cache
def release() -> str:
    """Return the version with a digest of the code, since two checkouts can share a version."""
    package = Path(__file__).parents[2]
    files = (path for folder in _RUN_BY_WORKERS for path in (package / folder).rglob("*.py"))
    return f"{__version__} (code {_digest(''.join(sorted(map(_file_digest, files))).encode())})"


def can_leave_process(model: Model) -> bool:
    """Return False for a model of a script or a notebook, which no other process can load."""
    return model.is_built_in or _is_from_plugin(model) or _is_installed(model.function.__module__)


def _reply(task: Task) -> Reply:
    with contextlib.ExitStack() as stack:
        if task.process == _process():
            model = _sent_models[task.model_id]
        else:
            if task.plugins:
                stack.enter_context(in_force(task.plugins, task.host == platform.node()))
            model = find_model(task.model_name)
            if _source_digest(model) != task.source:
                raise Fault(f"it has another version of the package with the model {model.name}")
        path_of = cache(partial(_on_disk, stack))
        answers, seconds = [], []
        for sample in task.samples:
            start = time.perf_counter()
            answers.append(Call(model, sample).with_files(path_of).answer())
            seconds.append(time.perf_counter() - start)
    return Reply(answers, min(seconds))


def _on_disk(stack: contextlib.ExitStack, file: SentFile) -> Path:
    """Return a path with the file's content: its own if that holds the same bytes, or a copy's."""
    content, own = zlib.decompress(file.compressed), Path(file.path)
    with contextlib.suppress(OSError):
        if own.stat().st_size == len(content) and own.read_bytes() == content:
            return own
    copy = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="satbudget-"))) / file.name
    copy.write_bytes(content)
    return copy


def _process() -> str:
    """Identify this process among all machines. A forked one differs by its process id."""
    return f"{_IMPORT_ID} {os.getpid()}"


def _is_from_plugin(model: Model) -> bool:
    return model.function.__module__.startswith(PLUGIN_PREFIX)


@cache
def _is_installed(module: str) -> bool:
    from importlib.metadata import entry_points

    packages = (entry.module.partition(".")[0] for entry in entry_points(group=ENTRY_POINTS))
    return module.partition(".")[0] in packages


def _source_digest(model: Model) -> str:
    module = model.function.__module__
    if model.is_built_in or _is_from_plugin(model) or not _is_installed(module):
        return ""
    return _file_digest(Path(sys.modules[module].__file__ or ""))


@cache
def _file_digest(path: Path) -> str:
    return _digest(path.read_bytes().replace(b"\r\n", b"\n"))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:8]
