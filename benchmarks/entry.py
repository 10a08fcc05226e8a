"""10,000 entries in arrays against a loop over solve_ivp that is no more accurate.

Run `python benchmarks/entry.py`. It exits 1 if the arrays are less than 20 times faster. The loop
is timed on the first 100 entries and scaled; `--loop 10000` flies them all. Each of scipy's two
fitting methods gets the tightest tolerance at which it is still no more accurate than the arrays,
and the faster one counts. Errors are measured against DOP853 at a tolerance of 1e-11.
"""

import argparse
import sys
import time

import numpy as np
from scipy.integrate import solve_ivp

from satbudget.astro.entry.batch import land_all
from satbudget.astro.entry.trajectory import LONGEST_FLIGHT_S, Start, Vehicle, World, motion

ENTRIES = 10_000
CHECKED = 20
TARGET = 20
WORLD = World(6371e3)


def draw():
    """A small capsule released at 90 km from a decaying orbit."""
    uniform = np.random.default_rng(1).uniform
    speed, climb = uniform(7150, 7910, ENTRIES), np.radians(uniform(-0.5, -0.3, ENTRIES))
    drag, lift = uniform(0.035, 0.07, ENTRIES), uniform(0, 0.005, ENTRIES)
    bank = uniform(-np.pi, np.pi, ENTRIES)
    start = Start(90e3, 0.64, 0.0, 0.0, speed, climb)
    return start, Vehicle(drag, lift * np.cos(bank), lift * np.sin(bank))


def rates(_, state, vehicle):
    return motion(state.tolist(), vehicle, WORLD)  # on floats, which is the loop's fastest form


def ground(_, state, vehicle):
    return (state[:3] @ state[:3]) ** 0.5 - WORLD.radius_m


ground.terminal = True


def loop(start, vehicle, count, method, tolerance):
    """Downrange and crossrange of the first `count` entries."""
    ends = [
        solve_ivp(
            rates,
            (0, LONGEST_FLIGHT_S),
            state,
            method,
            args=(Vehicle(*(float(column[n]) for column in vehicle)),),
            events=ground,
            rtol=tolerance,
            atol=tolerance * np.repeat([1e6, 1e4], 3),
        ).y[:3, -1]
        for n, state in enumerate(start.state(WORLD).T[:count])
    ]
    return np.array(start.ranges_m(np.transpose(ends), 0, WORLD))


def timed(work, *arguments):
    began = time.process_time()
    return work(*arguments), time.process_time() - began


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--loop", type=int, default=100, help="entries on which to time the loop")
    looped = min(max(parser.parse_args().loop, CHECKED), ENTRIES)
    start, vehicle = draw()
    exact = loop(start, vehicle, CHECKED, "DOP853", 1e-11)

    def error_m(ranges):
        return np.sqrt(np.mean(np.sum((np.array(ranges)[:, :CHECKED] - exact) ** 2, axis=0)))

    landings, arrays_s = timed(land_all, start, vehicle, WORLD)
    arrays_m = error_m([landings.downrange_m, landings.crossrange_m])
    print(f"arrays: {arrays_s:.2f} s for {ENTRIES} entries, rms error {arrays_m:.1f} m")

    loops_s = []
    for method in ("RK45", "LSODA"):
        tolerance = 1e-4
        while error_m(loop(start, vehicle, CHECKED, method, tolerance / 3)) >= arrays_m:
            tolerance /= 3
        ranges, took_s = timed(loop, start, vehicle, looped, method, tolerance)
        loops_s.append(took_s * ENTRIES / looped)
        print(
            f"loop, {method} at {tolerance:.0e}: {loops_s[-1]:.0f} s (scaled from {looped}),"
            f" rms error {error_m(ranges):.1f} m"
        )
    ratio = min(loops_s) / arrays_s
    print(f"the arrays are {ratio:.0f} times faster; the target is {TARGET}")
    return 0 if ratio >= TARGET and landings.landed.all() else 1


if __name__ == "__main__":
    sys.exit(main())
