"""The flight's speed and memory, and its results, beside Basilisk.

    python benchmarks/flight.py [--basilisk SCRIPT]

SCRIPT is a Basilisk scenario of `PEER_CASE` below that takes the number of days as its argument,
steps at 10 s, and prints the figures that `PRINTED` looks for.
"""

import argparse
import re
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from processes import SATBUDGET, peer, peer_version, race, run, verdict

import satbudget

IMAGER = Path(__file__).parent.parent / "tests" / "imager.yaml"

# Cells of 28 % on 60 cm^2 and on four times 210 cm^2, from the March equinox. Basilisk starts from
# osculating elements at 550 km, whose mean semi-major axis is 9 km lower.
PEER_CASE = """
orbit: {altitude: 541 km, inclination: 97.6 deg, raan: 337.5 deg, launch: 2030-03-20T14:00,
        life: 30 day}
stations: {home: {latitude: 52 deg, longitude: 4.4 deg, elevation: 10 deg}}
parts:
  top: &cells {role: solar_panel, output: = 1361 W/m^2 * 28 % * 60 cm^2, normals: +x,
               efficiency: 100 %, degradation: 0 %/yr}
  side: {<<: *cells, output: = 1361 W/m^2 * 28 % * 210 cm^2, count: 4, normals: [+y, -y, +z, -z]}
  battery: {role: battery, capacity: 30 Wh, charge_efficiency: 100 %, discharge_efficiency: 100 %,
            fade: 0 %/yr}
  bus: {power: 4.5 W}
operations: [{mode: nominal, attitude: {+x: zenith, +y: velocity}}]
"""
PRINTED = {
    "eclipse": r"eclipse ([\d.]+)",
    "generation": r"generation ([\d.]+) W",
    "least charge": r"least charge ([\d.]+) Wh",
    "daily contact": r"([\d.]+) min/day",
}
# Basilisk's Earth is a sphere on a circular orbit, and its shadow has a penumbra.
MOST_DIFFERENCE = 0.05


def compare_results(basilisk: list[str | Path]) -> list[bool]:
    printed = subprocess.check_output(basilisk, text=True)
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "mission.yaml").write_text(PEER_CASE, encoding="utf-8")
        result = satbudget.load(path).evaluate()
    ours = {
        "eclipse": result["flight.eclipse"].m_as(""),
        "generation": result["flight.generation"].m_as("W"),
        "least charge": 30 * (1 - result["flight.depth_of_discharge"].m_as("")),
        "daily contact": result["flight.daily_contact"].m_as("min"),
    }
    met = []
    for name, pattern in PRINTED.items():
        theirs = float(re.search(pattern, printed)[1])
        what = f"{name}, {ours[name]:.4g} against {theirs:g}, difference"
        met.append(verdict(what, abs(ours[name] / theirs - 1), MOST_DIFFERENCE))
    return met


def reuse_of_geometry() -> float:
    """Return the CPU time of a flight in a known orbit over that of one in a new orbit."""
    result = satbudget.load(IMAGER).evaluate()
    seconds = []
    for change in ({"camera.power": "13 W"}, {"orbit.altitude": "530 km"}):
        start = time.process_time()
        result.vary(change)["flight.load"]
        seconds.append(time.process_time() - start)
    return seconds[0] / seconds[1]


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--basilisk", type=Path, metavar="SCRIPT")
    script = parser.parse_args().basilisk

    def check(*settings: str) -> partial:
        options = [word for setting in settings for word in ("--set", setting)]
        return partial(run, [*SATBUDGET, "check", IMAGER, *options], codes=(0, 1))

    runs = {
        "a day": check("orbit.life=1 day"),
        "a year": check(),
        "ten years": check("orbit.life=10 yr", "wing.count=4", "battery.count=4"),
        "a year of chatter": check("wing.count=0", "safe_until=0 %"),
    }
    met = []
    if script:
        basilisk = [peer("bsk").with_name("python"), script, "30"]
        print(f"Basilisk {peer_version('bsk')}")
        met += compare_results(basilisk)
        runs["Basilisk, 30 days"] = partial(run, basilisk)
    best = race(runs, rounds=2)
    if script:
        ratio = best["a year"].seconds / best["Basilisk, 30 days"].seconds
        met.append(verdict("a year / Basilisk's 30 days", ratio, 0.5))
    one, ten = (best[name].seconds - best["a day"].seconds for name in ("a year", "ten years"))
    met += [
        verdict("ten years / one, without the start", ten / one, 12),
        verdict("MB at ten years", best["ten years"].megabytes, 400),
        verdict("a known orbit / a new one", reuse_of_geometry(), 0.8),
    ]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
