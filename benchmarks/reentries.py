"""Predicted orbit lifetimes against real re-entries, and the fit of `quiet_density`.

Run `python benchmarks/reentries.py`; `--plot FILE` also draws the figure of docs/validation.md, and
`--objects FILE` tries another table of the same columns. It exits 1 if a target is missed.

Satellites of one launch are not independent, so the split is by launch: in order of date, every
other launch is fitted, each with the same weight, and the rest are only shown.
"""

import argparse
import csv
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from satbudget.astro.atmosphere.solar_cycle import record
from satbudget.subsystems.orbit.decay import lifetime

OBJECTS = Path(__file__).parents[1] / "tests/subsystems/orbit/reentries.csv"
SAME_LAUNCH = np.timedelta64(10, "D")


class Satellite(NamedTuple):
    name: str
    inputs: dict
    start: str
    years: float
    is_down: bool
    launch: int

    @property
    def is_fitted(self):
        return self.launch % 2 == 0

    @property
    def mean_flux_sfu(self):
        edges = np.datetime64(self.start).astype(float) + np.array([0, 365.25 * self.years])
        return record().mean_between(edges).f107_sfu[0]

    def predict(self, **more):
        """Return the shortest, expected and longest lifetimes in years."""
        out = lifetime.run({**self.inputs, "start": self.start, **more})[0]
        return [out[key].magnitude / 31_557_600 for key in ("shortest", "lifetime", "longest")]

    def real_drag(self, **more):
        """Return the factor on the nominal drag that gives the real lifetime."""

        def miss(log):
            return np.log(self.predict(drag_coefficient=2.2 * np.exp(log), **more)[1] / self.years)

        return np.exp(brentq(miss, -2, 2, xtol=1e-3))


def read(path):
    with path.open(encoding="utf-8") as file:
        rows = sorted(csv.DictReader(file), key=lambda row: row["start"])
    starts = np.array([row["start"] for row in rows], dtype="datetime64[D]")
    launches = np.cumsum(np.diff(starts, prepend=starts[0]) > SAME_LAUNCH)
    for row, start, launch in zip(rows, starts, launches, strict=True):
        inputs = {
            "altitude": f"{row['perigee_km']} km",
            "apogee_altitude": f"{row['apogee_km']} km",
            "inclination": f"{row['inclination_deg']} deg",
            "mass": f"{row['mass_kg']} kg",
            "area": f"{row['area_m2']} m^2",
        }
        years = (np.datetime64(row["reentry"] or row["still_up_on"]) - start).astype(int) / 365.25
        yield Satellite(row["object"], inputs, row["start"], years, bool(row["reentry"]), launch)


def diagnose(satellites):
    """Print the real drag as a share of the uncorrected model's, for each suspect."""
    down = [one for one in satellites if one.is_down]
    drag = np.array([one.real_drag(quiet_density="100 %") for one in down])
    is_quiet = np.array([one.mean_flux_sfu < 80 for one in down])
    is_light = np.array([one.inputs["mass"] == "1 kg" for one in down])
    is_high = np.array([float(one.inputs["altitude"].split()[0]) > 500 for one in down])
    groups = {
        "life at solar minimum": is_quiet,
        "others, a nominal 1 kg": ~is_quiet & is_light,
        "others, heavier": ~is_quiet & ~is_light,
        "others, above 500 km": ~is_quiet & is_high,
        "others, below": ~is_quiet & ~is_high,
    }
    for label, chosen in groups.items():
        print(f"{label}: median {np.median(drag[chosen]):.2f} of {chosen.sum()} objects")


def fit(satellites):
    """Print the `quiet_density` that brings the fitted launches' real drag nearest to nominal."""
    fitted = [one for one in satellites if one.is_fitted and one.is_down]
    launches = [one.launch for one in fitted]
    weights = [1 / launches.count(launch) for launch in launches]

    def cost(percent):
        drags = [one.real_drag(quiet_density=f"{percent} %") for one in fitted]
        return np.average(np.log(drags) ** 2, weights=weights)

    best = minimize_scalar(cost, bounds=(40, 100), options={"xatol": 0.5}).x
    print(f"quiet_density fitted on {len(set(launches))} launches: {best:.0f} %")
    for label, is_fitted in (("fitted", True), ("other", False)):
        drags = [
            one.real_drag() for one in satellites if one.is_down and one.is_fitted == is_fitted
        ]
        logs = np.log(drags)
        print(
            f"real drag of the nominal, {label} launches: {min(drags):.2f} to {max(drags):.2f},"
            f" geometric mean {np.exp(logs.mean()):.2f}, sigma of its log {logs.std(ddof=1):.2f}"
        )


def judge(label, satellites, **more):
    """Print one row of results, and return whether it meets the targets."""
    shortest, expected, longest = np.transpose([one.predict(**more) for one in satellites])
    real = np.array([one.years for one in satellites])
    down = np.array([one.is_down for one in satellites])
    passes = np.maximum(longest, expected) <= 5
    broke, quick = real > 5, down & (real <= 2)
    held = (real <= longest) & ((shortest <= real) | ~down)
    ratios, width = (expected / real)[down], np.median(longest / shortest)
    print(
        f"| {label} | {np.median(ratios):.2f} | {ratios.min():.2f} to {ratios.max():.2f}"
        f" | {held[down].sum()} of {down.sum()} | {width:.2f}"
        f" | {passes[broke].sum()} of {broke.sum()} | {passes[quick].sum()} of {quick.sum()} |"
    )
    is_narrow = width <= 2.5 or "start" in more
    is_fair = passes[quick].sum() >= 0.9 * quick.sum()
    return not passes[broke].any() and is_fair and held.mean() >= 0.85 and is_narrow


def plot(satellites, path):
    from matplotlib.figure import Figure

    figure = Figure((5.6, 5), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log", xlim=(0.05, 80), ylim=(0.05, 80))
    axes.plot((0.05, 80), (0.05, 80), color="#777777", lw=0.8)
    for draw in (axes.axhline, axes.axvline):
        draw(5, color="#b3261e", lw=0.8, dashes=(6, 3))
    groups = (
        ("fitted launches", "o", "#1f5f9e", lambda one: one.is_down and one.is_fitted),
        ("other launches", "s", "#d55e00", lambda one: one.is_down and not one.is_fitted),
        ("still in orbit", ">", "#333333", lambda one: not one.is_down),
    )
    for label, marker, colour, belongs in groups:
        group = list(filter(belongs, satellites))
        low, middle, high = np.reshape([one.predict() for one in group], (-1, 3)).T
        style = {"fmt": marker, "color": colour, "ms": 4, "lw": 0.7, "label": label}
        axes.errorbar([one.years for one in group], middle, (middle - low, high - middle), **style)
    axes.set(xlabel="Real lifetime (yr)", ylabel="Predicted lifetime and band (yr)")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_ticks((0.1, 0.5, 1, 2, 5, 10, 25), ("0.1", "0.5", "1", "2", "5", "10", "25"))
    axes.legend(frameon=False)
    figure.savefig(path, dpi=110)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--objects", type=Path, default=OBJECTS)
    parser.add_argument("--plot", type=Path)
    arguments = parser.parse_args()
    satellites = list(read(arguments.objects))
    diagnose(satellites)
    fit(satellites)
    print("| Run | Predicted / real | Range | In the band | Width | Broke, pass | Quick, pass |")
    judge("With the date, uncorrected", satellites, quiet_density="100 %")
    judge("With the date: fitted launches", [one for one in satellites if one.is_fitted])
    judge("With the date: other launches", [one for one in satellites if not one.is_fitted])
    met = [
        judge("With the date: all", satellites),
        judge("No date", satellites, start=None),
        judge("No date, `solar_activity: mean`", satellites, start=None, solar_activity="mean"),
    ]
    if arguments.plot:
        plot(satellites, arguments.plot)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
