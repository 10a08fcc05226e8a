"""One row of the sheet of checks: a comparison, with its value, limit, margin and result."""

import math

from satbudget.engine.interpreter import Comparison
from satbudget.engine.verdicts.checks import read
from satbudget.units.formatting import difference_unit
from satbudget.units.kinds import GAIN, TEMPERATURE, Scale, Unit
from satbudget.workbook.book import FAULTS, Book
from satbudget.workbook.cells import Computed, Reader, compute
from satbudget.workbook.formulas.network import unit_of
from satbudget.workbook.formulas.translate import Term, convert, held_in, tolerance
from satbudget.workbook.xlsx.grid import (
    SIGNED_PERCENT,
    STATUS,
    Cell,
    Style,
    decimals,
    number_format,
    text,
    unit_label,
)

# The cells of a row, from column D on.
VALUE, OPERATOR, LIMIT, UNIT, MARGIN, MARGIN_UNIT, PERCENT, RESULT, RANK, CLOSED = range(3, 13)
SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "<": "<", ">": ">"}
PINNED = "was"
BLANK = text("")
CENTRED = Style("text centre")


def guarded(book: Book, watches: frozenset[int], formula: str) -> str:
    """No verdict stands on a bad input, an error or a value that is out of date."""
    if outdated := book.outdated(watches):
        formula = f'IF({outdated},"recheck",{formula})'
    return f'IFERROR(IF({FAULTS}>0,"error",{formula}),"error")'


def comparison_cells(book: Book, case: str, comparison: Comparison, row: int) -> list[Cell]:
    """Value, operator, limit, unit, margin, its unit, its percentage and the result."""
    network, operator = book.network, comparison.tree.operator
    design = network.result.in_case(case).design
    left, right = design.spell_out(comparison.tree.left), design.spell_out(comparison.tree.right)
    reading = read(comparison)
    unit = reading.unit
    if reading.limit is None and reading.value is None:
        unit = unit_of(network.typed(case, right)) or unit_of(network.typed(case, left)) or unit
    value = compute(book, case, left, comparison.value, unit)
    limit = compute(book, case, right, comparison.limit, unit)
    a, b, step = f"D{row}", f"F{row}", difference_unit(unit)
    like, reader = held_in(unit), Reader(book, case)
    noise = reader.noise(left) + reader.noise(right)
    distance = {"<": f"{b}-{a}", ">": f"{a}-{b}", "=": f"-ABS({a}-{b})", "!": f"ABS({a}-{b})"}
    room = convert(Term(distance[operator[0]], 0, like.scale), held_in(step)).text
    margin = f"IF(ABS({a}-{b})<={tolerance(a, b, like, unit.kind, noise)},0,{room})"
    holds = f"H{row}>=0" if operator in ("<=", ">=", "==") else f"H{row}>0"
    result = f'IF({holds},"pass","fail")'
    number: float | str = comparison.margin / held_in(step).scale
    status = "pass" if comparison.may_hold else "fail"
    if pending := ",".join(dict.fromkeys(side.pending for side in (value, limit) if side.pending)):
        pending = f"OR({pending})"
        if _bounds_can_decide(operator, value, limit):
            result = f'IF({holds},IF({pending},"open","pass"),"fail")'
        else:
            margin, number = f'IF({pending},"",{margin})', ""
            result = f'IF({pending},"{"open" if comparison.may_hold else "fail"}",{result})'
        status = "open" if comparison.may_hold else "fail"
    if not isinstance(number, str) and not math.isfinite(number):  # no power against a level
        number = math.copysign(float(value.value) - float(limit.value), number)
    intact = "*".join(f"_xlfn.ISFORMULA({column}{row})" for column in "DFH")
    result = f'IF({intact},{result},"error")'
    percent = BLANK
    if unit.kind.scale is Scale.LINEAR and unit.kind not in (GAIN, TEMPERATURE):
        share = "" if number == "" or not limit.value else float(number) / abs(float(limit.value))
        is_slim = not isinstance(share, str) and 0 < abs(share) < 0.001
        style = Style("computed", "+0.000%;-0.000%;0.0%" if is_slim else SIGNED_PERCENT)
        percent = share, style, f'IFERROR(H{row}/ABS({b}),"")'
    formats = _formats(value.value, limit.value, unit)
    is_count = formats[0] == "General"
    signed = "+General;-General;0" if is_count else number_format(number, step, signed=True)
    return [
        (value.value, Style("computed", formats[0]), value.formula),
        text(SIGNS[operator], CENTRED),
        (limit.value, Style("computed", formats[1]), limit.formula),
        text(unit_label(unit)),
        (number, Style("computed", signed), margin),
        text(unit_label(step)),
        percent,
        (status, STATUS, guarded(book, value.watches | limit.watches, result)),
    ]


def _formats(value: float | str, limit: float | str, unit: Unit) -> tuple[str, str]:
    """For both sides. Two figures that differ do not look alike."""
    if isinstance(value, str) or isinstance(limit, str):
        alike = number_format(value if isinstance(limit, str) else limit, unit)
        return alike, alike
    if not unit.text and value % 1 == 0 == limit % 1:
        return "General", "General"
    own = number_format(value or limit, unit), number_format(limit or value, unit)
    distance = abs(value - limit)
    if own[1].startswith("#") and 1e-9 * abs(limit) < distance < 1e-3 * abs(limit):
        alike = decimals(1 - math.floor(math.log10(distance)))
        return alike, alike
    return own


def _bounds_can_decide(operator: str, value: Computed, limit: Computed) -> bool:
    """Whether the cells show the best that can still come of the TBDs."""
    if operator[0] not in "<>":
        return False
    best = (">=", "<=") if operator[0] == "<" else ("<=", ">=")
    return all(not s.pending or s.bound == b for s, b in zip((value, limit), best, strict=True))
