"""Timing whole processes, and installing each peer into an environment of its own."""

import os
import subprocess
import sys
import tempfile
import time
import venv
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

SATBUDGET = (sys.executable, "-m", "satbudget")
PEERS = Path(tempfile.gettempdir()) / "satbudget-peers"

Command = Sequence[str | Path]


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def peer(package: str) -> Path:
    """The peer's program, installed from PyPI on first use."""
    program = PEERS / package / "bin" / package
    if not (program.exists() or any(program.parents[1].glob(f"lib/*/*/{package}-*"))):
        venv.create(PEERS / package, with_pip=True, clear=True)
        subprocess.run([program.with_name("pip"), "install", "--quiet", package], check=True)
    return program


def peer_version(package: str) -> str:
    code = f"from importlib.metadata import version; print(version('{package}'))"
    return subprocess.check_output(
        [peer(package).with_name("python"), "-c", code], text=True
    ).strip()


def run(command: Command, cwd: Path | None = None, codes: Sequence[int] = (0,)) -> Cost:
    """Wall time and peak memory of one process. It needs wait4, which Windows lacks."""
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=cwd, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode not in codes:
            log.seek(0)
            sys.exit(f"{command} gave {process.returncode}:\n{log.read()[-2000:].decode()}")
    return Cost(seconds, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024))


def race(runs: Mapping[str, Callable[[], Cost]], rounds: int) -> dict[str, Cost]:
    """The best of each over several rounds, taken in turn so that all meet the same noise."""
    costs = [{name: once() for name, once in runs.items()} for _ in range(rounds)]
    best = {name: min(cost[name] for cost in costs) for name in runs}
    for name, cost in best.items():
        print(f"{name}: {cost}")
    return best


def verdict(what: str, measured: float, most: float) -> bool:
    met = measured <= most
    print(f"{'met   ' if met else 'MISSED'} {what}: {measured:.2f} (at most {most:g})")
    return met
