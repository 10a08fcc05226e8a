import json
import os
import subprocess

import pytest

# total = dry + propellant + tank, with propellant = share * total and tank = 10 % of propellant,
# so total = dry / (1 - 1.1 * share).
LOOP = """
    values:
      dry: {value: 10 kg, uncertainty: {uniform: [9 kg, 11 kg]}}
      share: 0.2
    parts:
      bus: {mass: = dry}
      fuel: {mass: {value: = share * mass.total, guess: 1 kg}}
      tank: {mass: = 0.1 * fuel.mass}
    requirements:
      - {id: MASS, text: Light enough., check: mass.total <= 13.5 kg}
"""

PLUGIN = """
    import math
    import os
    from typing import Annotated

    from satbudget import In, Out, Quantity, model, quantity, require

    calls = []

    @model("NAME.root", {"root": Out(""), "process": Out("")}, arrays=False, slow=True)
    def root(*, x: Annotated[Quantity, In("")]):
        calls.append(x.magnitude)
        require(x.magnitude >= 0, "x is negative")
        return {"root": quantity(math.sqrt(x.magnitude)), "process": quantity(os.getpid())}

    @model("NAME.careless", {"size": Out("")})
    def careless(*, x: Annotated[Quantity, In("")]):
        return {"size": x if x.magnitude > 0 else -x}
"""


@pytest.fixture
def loop_mission():
    return LOOP


@pytest.fixture(scope="session")
def plugin(tmp_path_factory):
    """A file with the models `trying.root` (one sample at a time) and `trying.careless`."""
    import textwrap

    from satbudget.modelling.model import registered
    from satbudget.subsystems.discovery import load_plugin, loaded_plugins

    path = tmp_path_factory.mktemp("plugin") / "trying.py"
    path.write_text(textwrap.dedent(PLUGIN).replace("NAME", "trying"), encoding="utf-8")
    load_plugin(path)
    yield path
    del loaded_plugins[path.resolve()], registered["trying.root"], registered["trying.careless"]


@pytest.fixture
def calls(plugin):
    """The x of each call of `trying.root` in this process."""
    import satbudget

    return satbudget.find_model("trying.root").function.__globals__["calls"]


@pytest.fixture
def as_json(cli):
    def run(*arguments):
        ran = cli(*arguments, "--format", "json")
        assert ran.code == 0, ran.err
        return json.loads(ran.out)

    return run


@pytest.fixture
def git(tmp_path, monkeypatch):
    """Run git in the test's folder, which is a new repository."""
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", os.devnull)
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")

    def run(*arguments):
        command = ["git", "-c", "user.name=A", "-c", "user.email=a@example.org", *arguments]
        return subprocess.run(command, cwd=tmp_path, check=True, capture_output=True).stdout

    run("init", "-q")
    return run


@pytest.fixture
def commit(git, write):
    def make(text, name="mission.yaml", message="Edit"):
        path = write(text, name)
        git("add", "-A")
        git("commit", "-qm", message)
        return path

    return make
