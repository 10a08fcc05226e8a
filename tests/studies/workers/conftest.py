import pytest

from satbudget.modelling.model import registered
from satbudget.subsystems.discovery import load_plugin, loaded_plugins

# The first worker to see an x above 0.5 ends itself, if the mission names a marker file for that.
PLUGIN = """
    import os
    from pathlib import Path
    from typing import Annotated

    from satbudget import File, In, Out, Quantity, Word, model, quantity, require

    @model("far.scaled", {"y": Out(""), "process": Out("")}, arrays=False, slow=True)
    def scaled(
        *,
        x: Annotated[Quantity, In("")],
        table: Annotated[Path, File()],
        marker: Annotated[str | None, Word()] = None,
    ):
        if marker and x.magnitude > 0.5 and not Path(marker).exists():
            Path(marker).write_text(str(os.getpid()))
            os._exit(1)
        require(x.magnitude >= 0, "x is negative")
        return {"y": 1 * x * float(table.read_text()), "process": quantity(os.getpid())}
"""

MISSION = """
    values: {x: {value: 0.2, uncertainty: {uniform: [-0.2, 1]}}}
    analyses: {a: {model: far.scaled, x: = x, table: factor.txt}}
    requirements: [{id: R, text: t, check: a.y < 2}]
"""


@pytest.fixture
def load_far(write):
    """Load the plugin `far.py` anew, with a factor in its model, and return its path."""
    path = write("", "far.py")

    def forget():
        loaded_plugins.pop(path.resolve(), None)
        registered.pop("far.scaled", None)

    def load(factor=1):
        forget()
        load_plugin(write(PLUGIN.replace("1 * x", f"{factor} * x"), "far.py"))
        return path

    yield load
    forget()


@pytest.fixture
def far(write, load_far):
    """The path of a mission whose model comes from a plugin and reads a file."""
    load_far()
    write("3", "factor.txt")
    return write(MISSION)


@pytest.fixture
def marker(far, write):
    """Make the mission of `far` end one worker, which leaves its process id in this file."""
    path = far.with_name("ended")
    write(MISSION.replace("table:", f"marker: '{path}', table:"))
    return path
