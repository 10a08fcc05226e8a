"""How many messy workbooks are read rightly, asked about, or misread.

Run `python benchmarks/messy_tables.py [COUNT [FIRST_SEED]]`. It exits 1 if any is misread, which
means imported without a question and with a wrong sum or a TBD.
"""

import sys
import tempfile
from pathlib import Path

from messy_workbooks import judge, make

OUTCOMES = {
    "right": "read rightly, with no question",
    "asked": "right after one or two answers",
    "unreached": "asked about, but not right after two answers",
    "refused": "refused without a question",
    "misread": "misread",
}


def main(count=1000, first=0):
    seeds = {outcome: [] for outcome in OUTCOMES}
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + count):
            seeds[judge(make(seed, Path(folder)))].append(seed)
    for outcome, found in seeds.items():
        examples = f" (seeds {found[:30]})" if found and outcome not in ("right", "asked") else ""
        print(f"{len(found):5} {len(found) / count:6.1%} {OUTCOMES[outcome]}{examples}")
    return int(bool(seeds["misread"]))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
