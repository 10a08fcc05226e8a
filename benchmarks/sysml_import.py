"""Importing a SysML model against the time that the `sysml` package takes to parse it.

Run `python benchmarks/sysml_import.py [PARTS]`. The model has 3,000 parts by default, and one
requirement on each. Both figures are CPU time in this process. It exits 1 if the import, which
includes the parse, takes more than TARGET times as long.
"""

import sys
import tempfile
import time
from pathlib import Path

from sysml.base import Model
from sysml.library import standard_library

from satbudget.exchange.importing import import_file
from satbudget.exchange.tables.choices import Choices

TARGET = 3


def model(parts):
    yield "package Probe {\nprivate import SI::*;"
    yield "part def Unit { attribute mass :> ISQ::mass; attribute power :> ISQ::power; }"
    yield "part probe {"
    for bay in range(parts // 50):
        yield f"part bay{bay} {{"
        for unit in range(50):
            values = f":>> mass = {1 + unit / 8} [kg]; :>> power = {1 + bay / 4} [W];"
            yield f"part unit{unit} : Unit {{ {values} }}"
        yield "}"
    yield "}"
    for number in range(parts // 50 * 50):
        part = f"probe.bay{number // 50}.unit{number % 50}"
        yield f"requirement <'R-{number}'> r{number} {{ doc /* Unit {number} shall be light. */"
        yield f"require constraint {{ {part}.mass <= {9 + number % 7} [kg] }} }}"
    yield "}"


def main():
    text = "\n".join(model(int(sys.argv[1]) if sys.argv[1:] else 3000))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "probe.sysml")
        path.write_text(text, encoding="utf-8")
        start = time.process_time()
        tree = Model.from_toolkit(sources={path.name: text}, library_dir=standard_library())
        assert tree.resolve("Probe").ownedRelationship  # The first read completes the parse.
        del tree
        parsed = time.process_time()
        import_file(path, Choices())
        ours, theirs = time.process_time() - parsed, parsed - start
    print(f"{ours:.1f} s against {theirs:.1f} s: {ours / theirs:.1f} times (target: {TARGET})")
    return int(ours / theirs > TARGET)


if __name__ == "__main__":
    sys.exit(main())
