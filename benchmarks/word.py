"""The Word file of 10,000 requirements beside that of 1,000: python benchmarks/word.py"""

import sys
import tempfile
import time
from pathlib import Path

import workloads
from processes import verdict

import satbudget
from satbudget.language.tree import collection_paused
from satbudget.reports.context import Report
from satbudget.reports.word.document import render_word


def cpu_seconds(mission: Path) -> float:
    """Time the document alone. The page's context is built first, as `report` does."""
    report = Report(satbudget.load(mission).evaluate())
    count, parts = len(report.requirements), len(report.budgets[0].lines)
    _ = report.warnings, report.tightest, report.assumptions, report.pending
    start = time.process_time()
    with collection_paused():
        size = len(render_word(report))
    seconds = time.process_time() - start
    print(f"{count:,} requirements, {parts:,} rows a budget: {seconds:.2f} s, {size / 1e6:.1f} MB")
    return seconds


def main(scratch: Path) -> bool:
    # The first run pays for the imports, and the second gives the fixed cost of the charts.
    counts = (100, 100, 1000, 10_000)
    _, fixed, small, large = (cpu_seconds(workloads.design(scratch / str(n), n)) for n in counts)
    each_small, each_large = (small - fixed) / 900, (large - fixed) / 9900
    return all(
        [
            verdict("10,000 / 1,000", large / small, 10),
            verdict("the same for each further requirement", each_large / each_small, 1.5),
        ]
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(not main(Path(folder)))
