"""100,000 Monte Carlo samples of a closed-form mission against one `check` of it.

Run `python benchmarks/montecarlo.py`. Both are timed as whole commands, in CPU time and best of
three. It exits 1 if the samples cost more than 3 times the check (4 times with over 100 parts), or
if ten times as many samples take half as much memory again. It needs Linux or macOS, to
measure a child process.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

SAMPLES = 100_000
TARGET, LARGE_TARGET = 3, 4
MEMORY_TARGET = 1.5

SYSTEM = """
modes: [nominal, safe]
margins: {maturity: {new: 20 %}, system: {mass: 10 %, power: 10 %}}
values:
  altitude: 500 km ± 20 km
  isp: {value: 220 s, uncertainty: {normal: 5 s}}
cases:
  low_pass: {downlink.elevation: 5 deg}
analyses:
  orbit: {model: orbit.circular, altitude: = altitude}
  burn: {model: propulsion.rocket, delta_v: 60 m/s ± 10 %, isp: = isp, wet_mass: = mass.total}
  battery:
    model: eps.battery
    load: = max(power.*.average)
    duration: = 0.37 * orbit.period
    efficiency: 85 % ± 5 %
    max_depth_of_discharge: 30 %
    capacity: 40 Wh ± 5 %
  downlink:
    model: ttc.link
    frequency: 437 MHz
    tx_power: {value: 1 W, uncertainty: {triangular: [0.8 W, 1.1 W]}}
    tx_line_loss: 1 dB
    tx_gain: 0 dBi ± 1 dB
    altitude: = altitude
    elevation: 10 deg
    losses: {atmosphere: 1.1 dB, pointing: 1.5 dB ± 0.5 dB}
    rx_gain: 14 dBi
    system_temperature: 500 K ± 10 %
    data_rate: 9600 bps
    required_ebn0: 9.6 dB
"""
CHECKS = (
    "mass.total <= 8.2 kg",
    "max(power.*.average) <= 16 W",
    "battery.depth_of_discharge <= 28 %",
    "downlink.margin >= 3 dB, cases: low_pass",
    "burn.propellant <= 230 g",
)


def mission(parts):
    """Ten subsystems with an allocation each, and a tank in a design loop."""
    lines = [SYSTEM, "parts:", "  fuel: {mass: {value: = burn.propellant, guess: 1 kg}}"]
    mass, power = f"{6000 / parts:g} g ± 10 %", f"{12 / parts:g} W ± 5 %"
    for group in range(10):
        lines += [f"  s{group}:", "    maturity: new", "    parts:"]
        lines += [f"      p{i}: {{mass: {mass}, power: {power}}}" for i in range(parts // 10)]
    checks = [*CHECKS, *(f"s{group}.mass.total <= 740 g" for group in range(10))]
    rows = [f"  - {{id: R{i}, text: Holds., check: {check}}}" for i, check in enumerate(checks)]
    return "\n".join([*lines, "requirements:", *rows])


def cost(*arguments, repeats=3):
    """CPU seconds and peak megabytes of one command."""
    runs = []
    for _ in range(repeats):
        command = [sys.executable, "-m", "satbudget", *map(str, arguments), "--format", "json"]
        child = subprocess.Popen(command, stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode > 1:
            sys.exit(f"{arguments[0]} exited {child.returncode}")
        megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        runs.append((usage.ru_utime + usage.ru_stime, megabytes))
    return min(runs)


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--parts", type=int, default=100, help="each with two uncertain inputs")
    parts = parser.parse_args().parts
    target = TARGET if parts <= 100 else LARGE_TARGET
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "mission.yaml"
        path.write_text(mission(parts), encoding="utf-8")
        check_s, _ = cost("check", path)
        sampling_s, peak_mb = cost("montecarlo", path, "--samples", SAMPLES)
        _, more_mb = cost("montecarlo", path, "--samples", 10 * SAMPLES, repeats=1)
    print(f"{parts} parts: check {check_s:.2f} s, {SAMPLES:,} samples {sampling_s:.2f} s")
    print(f"time ratio {sampling_s / check_s:.2f} (target: at most {target})")
    print(f"peak memory {peak_mb:.0f} MB; with ten times the samples {more_mb:.0f} MB")
    return int(sampling_s > target * check_s or more_mb > MEMORY_TARGET * peak_mb)


if __name__ == "__main__":
    sys.exit(main())
