"""The cost of `orbit.lifetime` with its band, against the single run of the released version.

Run `python benchmarks/lifetime.py`; it needs the repository's history. It exits 1 if any case costs
more than three times the release. Both are timed in CPU seconds, in processes of their own, after
one call that pays for the imports, and the best of three rounds counts. The release has no solar
cycle, so a date alone is set against its mean level on that date.
"""

import importlib
import io
import json
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

RELEASE = "eb63a23"
TARGET = 3
CALLS = 10
ROOT = Path(__file__).parents[1]
CUBESAT = {"inclination": "97.4 deg", "mass": "4 kg", "area": "390 cm^2"}
MEAN = {"solar_activity": "mean"}
# The inputs of each call, beside an altitude that changes every time so that no result is reused.
CASES = {
    "steady level": lambda n: MEAN,
    "steady level, new inclination": lambda n: MEAN | {"inclination": f"{50 + n} deg"},
    "steady level, eccentric": lambda n: MEAN | {"apogee_altitude": "1500 km"},
    "steady level and date": lambda n: MEAN | {"start": "2029-01-01"},
    "date alone": lambda n: {"start": "2029-01-01"},
    "date alone, new date": lambda n: {"start": f"{2030 + n}-01-01"},
}


def measure(is_release):
    module = "orbit_decay" if is_release else "orbit.decay"
    lifetime = importlib.import_module(f"satbudget.subsystems.{module}").lifetime

    lifetime.run(CUBESAT | MEAN | {"altitude": "300 km"})
    took_s = {}
    for number, (case, inputs) in enumerate(CASES.items()):
        began = time.process_time()
        for n in range(CALLS):
            given = CUBESAT | inputs(n) | {"altitude": f"{400 + 25 * n + number} km"}
            lifetime.run(given | MEAN if is_release else given)
        took_s[case] = (time.process_time() - began) / CALLS
    return took_s


def measure_in(source, which):
    settings = os.environ | {"PYTHONPATH": str(source)}
    command = [sys.executable, __file__, which]
    return json.loads(subprocess.run(command, env=settings, capture_output=True, check=True).stdout)


def main():
    if sys.argv[1:]:
        print(json.dumps(measure(sys.argv[1] == "release")))
        return 0
    archive = subprocess.check_output(["git", "archive", RELEASE, "src"], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
        sources = {"release": Path(folder, "src"), "current": ROOT / "src"}
        rounds = [[measure_in(path, which) for which, path in sources.items()] for _ in range(3)]
    before, now = (
        {case: min(run[case] for run in runs) for case in CASES}
        for runs in zip(*rounds, strict=True)
    )
    for case in CASES:
        ratio = now[case] / before[case]
        print(
            f"{case}: {1e3 * now[case]:.0f} ms against {1e3 * before[case]:.0f} ms, {ratio:.2f} x"
        )
    return int(any(now[case] > TARGET * before[case] for case in CASES))


if __name__ == "__main__":
    sys.exit(main())
