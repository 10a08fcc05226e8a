"""Long and deep formulas stay within what Excel can open."""

import io

import openpyxl

from satbudget.workbook.assembly import build_workbook
from satbudget.workbook.xlsx.grid import nesting


def test_long_conditions_stay_within_excels_limits_and_live(evaluate, recalculate, opened):
    warm = [f"t{n} > 5 degC" for n in range(70)]
    mixed = warm[0]
    for n, term in enumerate(warm[1:21]):
        mixed = f"({mixed} {'or' if n % 2 else 'and'} {term})"
    chain = " and ".join(warm)
    result = evaluate(f"""
        values:
          {{{", ".join(f"t{n}: 20 degC" for n in range(70))},
          heater: "= if({chain}, 0 W, 4 W)", spare: "= if({mixed}, 0 W, 4 W)"}}
        requirements:
          - {{id: H, text: T., check: heater <= 3 W}}
          - {{id: S, text: T., check: spare <= 3 W}}
          - {{id: C, text: T., check: {chain}}}
    """)
    data = build_workbook(result)
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True)
    formulas = [c.value for s in book for row in s.iter_rows() for c in row if c.data_type == "f"]
    assert max(map(nesting, formulas)) <= 64
    books = recalculate({"same": (data, {}), "cold": (data, {"_t69": 0})})
    assert list(opened(data).differences(books["same"])) == []
    assert books["cold"].statuses == {"H": "fail", "S": "pass", "C": "fail"}
