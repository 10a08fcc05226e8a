"""Install satbudget with the lowest declared version of each dependency, and try its commands.

Usage: python .ci/lowest.py. It makes its own virtual environment, and reads the bounds from
pyproject.toml. Dependencies of dependencies come in their newest versions, as for any user.
"""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MISSION = "sat/models/sat"
# Each command with its exit code.
COMMANDS = [
    (0, ["--help"]),
    (2, ["get"]),
    (0, ["init", "sat"]),
    (0, ["check", MISSION, "-o", "results.xml"]),
    (1, ["check", MISSION, "--set", "camera.mass=9 kg"]),
    (2, ["check", MISSION, "--set", "camera.mass=9 W"]),
    (0, ["report", MISSION, "-o", "out", "--word"]),
    (0, ["import", "out/budgets.xlsx", "--into", MISSION]),
    (0, ["export", MISSION, "-o", "sat.reqif"]),
    (0, ["import", "sat.reqif", "-o", "back.yaml"]),
    (0, ["sweep", MISSION, "camera.mass=0.1 kg, 0.2 kg", "-o", "a.csv", "--plot", "a.svg"]),
    (0, ["impact", MISSION, "camera.mass"]),
    (0, ["fly", str(ROOT / "tests/flown.yaml"), "--set", "orbit.life=1 day", "-o", "flight.csv"]),
]
# An import inside a function is not reached by every command, so each library is imported too.
IMPORT_ALL = """
import importlib, importlib.metadata, sys
for module, owners in importlib.metadata.packages_distributions().items():
    if {owner.lower() for owner in owners} & set(sys.argv[1:]) and module[0] != "_":
        importlib.import_module(module)
import satbudget
from satbudget.subsystems.discovery import all_models
all_models()
satbudget.load("sat/models/sat").evaluate().budget("mass")
"""


def lowest_versions() -> dict[str, str]:
    """Return each dependency's name, and a requirement for exactly its lower bound."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    found = {}
    for line in project["dependencies"]:
        wanted, separator, marker = line.partition(";")
        name = re.split(r"[<>=~!\s]", wanted)[0]
        if not (bound := re.search(r"(?:>=|==|~=)\s*([\w.]+)", wanted)):
            sys.exit(f"pyproject.toml gives no lower bound for {name}; write {name}>=VERSION")
        found[name.partition("[")[0].lower()] = f"{name}=={bound[1]}{separator}{marker}"
    return found


def main(scratch: Path) -> int:
    lowest = lowest_versions()
    venv.create(scratch / "environment")
    python = scratch / "environment" / ("Scripts" if os.name == "nt" else "bin") / "python"
    install = ["--python", python, "install", "--quiet", "--no-compile", "--prefer-binary"]
    if subprocess.run([sys.executable, "-m", "pip", *install, ROOT, *lowest.values()]).returncode:
        sys.exit("The lowest versions cannot be installed together; raise a bound.")
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    steps = [(code, ["-m", "satbudget", *arguments]) for code, arguments in COMMANDS]
    failures = 0
    for code, arguments in [*steps, (0, ["-c", IMPORT_ALL, *lowest])]:
        ran = subprocess.run(
            [python, *arguments], cwd=scratch, env=environment, capture_output=True, text=True
        )
        if ran.returncode != code or "internal error" in ran.stderr:
            failures += 1
            print(f"{' '.join(arguments)}\nexit {ran.returncode}, not {code}\n{ran.stderr}")
    print(f"{failures} of {len(steps) + 1} steps fail with {', '.join(lowest.values())}")
    return int(failures > 0)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(main(Path(folder)))
