"""The full report beside StrictDoc's HTML export: python benchmarks/report.py"""

import shutil
import sys
import tempfile
from pathlib import Path

import workloads
from processes import SATBUDGET, Cost, peer, peer_version, race, run, verdict


def strictdoc(folder: Path) -> Cost:
    shutil.rmtree(folder / "output", ignore_errors=True)  # which holds its cache
    return run([peer("strictdoc"), "export", "."], folder)


def main(scratch: Path) -> bool:
    def report(mission: Path) -> Cost:
        return run([*SATBUDGET, "report", mission, "-o", scratch / "out"])

    print(f"StrictDoc {peer_version('strictdoc')}")
    theirs = workloads.strictdoc(scratch / "strictdoc", 1000)
    plain = workloads.plain(scratch / "plain", 1000)
    small = workloads.design(scratch / "small", 1000)
    large = workloads.design(scratch / "large", 10_000)
    best = race(
        {
            "StrictDoc": lambda: strictdoc(theirs),
            "1,000 plain": lambda: report(plain),
            "1,000 with parts": lambda: report(small),
            "10,000 with parts": lambda: report(large),
        },
        rounds=2,
    )
    peer_s, plain_s, small_s, large_s = (cost.seconds for cost in best.values())
    print(f"1,000 with parts / StrictDoc, which has none: {small_s / peer_s:.2f}")
    return all(
        [
            verdict("1,000 plain / StrictDoc", plain_s / peer_s, 0.25),
            verdict("10,000 with parts / 1,000 with parts", large_s / small_s, 10),
            verdict("10,000 with parts, MB", best["10,000 with parts"].megabytes, 500),
        ]
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(not main(Path(folder)))
