"""`check` beside TRLC, StrictDoc and Doorstop: python benchmarks/check.py [--trlc-only]"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import workloads
from processes import SATBUDGET, Cost, peer, peer_version, race, run, verdict

COUNT = 10_000


def strictdoc(folder: Path) -> Cost:
    """It has no command that only checks. Export to its own format reads, links and writes back."""
    shutil.rmtree(folder / "output", ignore_errors=True)  # which holds its cache
    return run([peer("strictdoc"), "export", "--formats=sdoc", "--no-parallelization", "."], folder)


def doorstop(folder: Path) -> Cost:
    subprocess.run(["git", "init", "--quiet"], cwd=folder, check=True)
    quick = ["--no-reformat", "--no-suspect-check", "--no-review-check", "--no-ref-check"]
    return run([peer("doorstop"), *quick, "--no-child-check", "--no-level-check"], folder)


def main(scratch: Path) -> bool:
    print(f"TRLC {peer_version('trlc')}")
    plain = workloads.plain(scratch / "plain", COUNT)
    design = workloads.design(scratch / "design", COUNT)
    theirs = workloads.trlc(scratch / "trlc", COUNT)
    best = race(
        {
            "TRLC": lambda: run([peer("trlc"), theirs]),
            "plain": lambda: run([*SATBUDGET, "check", plain]),
            "design": lambda: run([*SATBUDGET, "check", design]),
        },
        rounds=5,
    )
    large = workloads.design(scratch / "large", 10 * COUNT)
    best |= race({"design x 10": lambda: run([*SATBUDGET, "check", large])}, rounds=2)
    if "--trlc-only" not in sys.argv:
        for name, measure in (("strictdoc", strictdoc), ("doorstop", doorstop)):
            version = peer_version(name)
            cost = measure(getattr(workloads, name)(scratch / name, COUNT))
            print(
                f"{name} {version}: {cost}; plain / it: {best['plain'].seconds / cost.seconds:.3f}"
            )
    trlc, one, ten = best["TRLC"], best["design"], best["design x 10"]
    return all(
        [
            verdict("plain / TRLC", best["plain"].seconds / trlc.seconds, 0.46),
            verdict("design / TRLC", one.seconds / trlc.seconds, 1),
            verdict("design, MB", one.megabytes, 400),
            verdict("ten times the design, time", ten.seconds / one.seconds, 12),
            verdict("ten times the design, memory", ten.megabytes / one.megabytes, 12),
        ]
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(not main(Path(folder)))
