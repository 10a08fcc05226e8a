import contextlib
import random

import pytest

from satbudget.errors import InputError
from satbudget.exchange.tables.reading import read_book

GRID = """
Mass
====

.. |frame| replace:: 300

+-----------+-----------+----------+
| Subsystem | Part      | Mass (g) |
+===========+===========+==========+
| Bus       | Frame     | |frame|  |
|           +-----------+----------+
|           | Radio     | 80 [#]_  |
+-----------+-----------+----------+
| **Total**             | 380      |
+-----------------------+----------+

.. [#] Weighed.
"""
SIMPLE = """
.. table:: Mass

   ============  ========
   Part          Mass (g)
   ============  ========
   :ref:`Frame`  300
   ``Radio``     80
   ============  ========
"""
LIST = """
.. tabularcolumns:: |l|r|

.. list-table:: Mass
   :header-rows: 1

   * - Part
     - Mass (g)
   * - Frame
     - :math:`300`
   * - Radio
     - 80\\ :sup:`1`
"""
CSV = """
.. csv-table:: Mass
   :header: "Part", "Mass (g)"

   "Frame, bare", 300
   Radio, 80
"""


@pytest.mark.parametrize(
    ("text", "lines"),
    [(GRID, [7, 9, 11, 13]), (SIMPLE, [4, 6, 7]), (LIST, [6, 8, 10]), (CSV, [2, 4, 5])],
    ids=["grid", "simple", "list", "csv"],
)
def test_each_kind_of_table(saved, mission, text, lines):
    path = saved("a.rst", text)
    assert mission(path).text("mass.total") in ("380 g", "0.38 kg")
    (sheet,) = read_book(path).sheets
    assert (sheet.name, [row.number for row in sheet.rows]) == ("Mass", lines)


def test_merged_cells_and_what_docutils_takes_for_lists(saved, cells):
    assert cells(saved("a.rst", GRID))["Mass"][2:] == [["Bus", "Radio", "80"], ["Total", "", "380"]]
    assert cells(saved("a.rst", ".. csv-table::\n\n   -, 12., A., - 5\n"))["a"] == [
        ["-", "12.", "A.", "- 5"]
    ]


def test_no_directive_reads_another_file(saved, cells, refusal):
    other = saved("other.rst", CSV)
    path = saved("a.rst", f".. include:: {other}\n\n.. raw:: html\n   :file: {other}\n")
    assert cells(path) == {}
    assert read_book(path).unread == "the directives at these lines are not read: 1"
    for option in (f":file: {other}", f":url: {other.as_uri()}"):
        said = refusal(saved("a.rst", f"Text\n\n.. csv-table::\n   {option}\n"))
        assert "a.rst:3: this csv-table takes its rows from another file" in said


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (GRID.replace("| Frame     |", "| Frame   |"), "this table cannot be read: Malformed"),
        (LIST.replace("     - :math:`300`\n", ""), "a.rst:3: this table cannot be read"),
        (".. flat-table::\n\n   * - a\n", "a.rst:1: this table cannot be read"),
        ("- " * 3000 + "a", "nested too deeply"),
        ("a\n" + "b" * 10_001, "a.rst:2: this line is longer than the limit"),
        ("a" * 3_000_001, "more than the limit of 3,000,000 characters"),
    ],
    ids=range(6),
)
def test_refusals(saved, refusal, text, said):
    assert said in refusal(saved("a.rst", text))


def test_damaged_source_is_read_or_refused(saved):
    chance = random.Random(1)
    for whole in (GRID, SIMPLE, LIST, CSV) * 15:
        at = chance.randrange(len(whole))
        text = whole[:at] + chance.choice('+|=-*" \n') + whole[at + chance.randrange(3) :]
        with contextlib.suppress(InputError):
            assert all(sheet.rows for sheet in read_book(saved("a.rst", text)).sheets)
