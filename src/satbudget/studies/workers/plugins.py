"""Loading a study's plugins on a worker, from the source that came with the task.

A worker of a cluster outlives a study, and the next one may bring other plugins with the same
model names. Only one set is registered at a time, so a task waits for those of another set to end.
"""

import contextlib
import sys
import threading
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from satbudget.errors import Fault
from satbudget.modelling.model import registered

PLUGIN_PREFIX = "satbudget_plugin_"


class Plugin(NamedTuple):
    """A plugin file: its path on the machine that runs the study, its name and its text."""

    path: str
    name: str
    source: str


class _Loaded:
    """The plugins that are registered in this process, and how many tasks are using them."""

    def __init__(self) -> None:
        self.plugins: tuple[Plugin, ...] = ()
        self.tasks = 0
        self.changed = threading.Condition()


_loaded = _Loaded()


@contextlib.contextmanager
def in_force(plugins: tuple[Plugin, ...], is_same_machine: bool) -> Iterator[None]:
    """Keep the models of these plugins registered, and those of no other plugin."""
    with _loaded.changed:
        _loaded.changed.wait_for(lambda: _loaded.plugins == plugins or not _loaded.tasks)
        if _loaded.plugins != plugins:
            _loaded.plugins = ()
            for name, model in list(registered.items()):
                if model.function.__module__.startswith(PLUGIN_PREFIX):
                    del registered[name]
            for index, plugin in enumerate(plugins):
                _load(plugin, index, is_same_machine)
            _loaded.plugins = plugins
        _loaded.tasks += 1
    try:
        yield
    finally:
        with _loaded.changed:
            _loaded.tasks -= 1
            _loaded.changed.notify_all()


def _load(plugin: Plugin, index: int, is_same_machine: bool) -> None:
    name = f"{PLUGIN_PREFIX}{index}_{Path(plugin.name).stem}"
    sys.modules[name] = module = ModuleType(name)
    # On another machine, files beside the plugin's path may differ, so it must not find them.
    module.__file__ = plugin.path if is_same_machine else str(Path("(not sent)", plugin.name))
    try:
        exec(compile(plugin.source, plugin.name, "exec", dont_inherit=True), module.__dict__)
    except (Exception, SystemExit) as error:
        cause = f"the plugin {plugin.name} failed to load there: {type(error).__name__}: {error}"
        raise Fault(cause) from None
