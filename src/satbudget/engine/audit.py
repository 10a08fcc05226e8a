"""Figures that a document states, beside what its inputs give."""

import re
from collections.abc import Callable
from decimal import Decimal
from typing import NamedTuple

from satbudget.engine.evaluation import Evaluation, located
from satbudget.engine.unknown import Figure, format_figure
from satbudget.errors import Fault, InputError, Problem
from satbudget.language.schema import Stated
from satbudget.language.uncertainty import is_ambiguous, read_spread
from satbudget.units.algebra import gap, number_in
from satbudget.units.formatting import clean
from satbudget.units.kinds import Unit, Value
from satbudget.units.parsing import NUMBER_PATTERN, parse_number, parse_value


class Finding(NamedTuple):
    """`claimed`, `computed` and `tolerance` are numbers in `unit`. A TBD computes to None."""

    stated: Stated
    figure: Figure
    unit: Unit
    claimed: float
    computed: float | None
    tolerance: float
    agrees: bool
    warning: Problem | None = None

    @property
    def outcome(self) -> str:
        """agrees, erratum, mismatch, or needless erratum for a note on a figure that agrees."""
        if self.stated.erratum:
            return "needless erratum" if self.agrees else "erratum"
        return "agrees" if self.agrees else "mismatch"

    @property
    def computed_text(self) -> str:
        return format_figure(self.figure, self.unit)


def audit(in_case: Callable[[str], Evaluation]) -> list[Finding]:
    findings: list[Finding] = []
    problems: list[Problem] = []
    all_stated = in_case("").design.mission.stated
    for stated in all_stated.values():
        try:
            findings.append(_compare(stated, in_case(stated.case)))
        except Fault as fault:
            problems += located(fault, stated.where("of"), stated.id).problems
        except InputError as error:
            problems += error.problems
    if len(findings) < len(all_stated):
        raise InputError(*problems)
    return findings


def _compare(stated: Stated, evaluation: Evaluation) -> Finding:
    figure_text = stated.value.lstrip("<>=≤≥ ")
    bound = stated.value[0] if figure_text != stated.value else ""
    claimed = parse_value(figure_text)
    unit = claimed.unit
    assert unit
    if stated.tolerance:
        tolerance = read_spread(stated.tolerance, claimed).around(claimed)
    else:
        tolerance = 0.0 if bound else _half_last_digit(figure_text) * unit.factor
    figure = evaluation.calculate(stated.of.tree)
    computed, agrees, warning = None, False, None
    if isinstance(figure, Value):
        computed = clean(number_in(figure, unit))
        over = gap(figure, claimed)
        miss = {"<": over, "≤": over, ">": -over, "≥": -over}.get(bound, abs(over))
        is_strict = bound in ("<", ">") and stated.value[1] != "=" and not tolerance
        agrees = bool(miss < 0 if is_strict else miss <= tolerance * (1 + 1e-9))
        if is_ambiguous(stated.tolerance, claimed):
            as_share = bool(miss <= tolerance * abs(claimed.magnitude) * (1 + 1e-9))
            warning = None if as_share == agrees else _read_as_points(stated, as_share)
    elif figure.kind is not None:
        gap(Value(1.0, figure.kind), claimed)
    number = clean(number_in(claimed, unit))
    allowed = clean(tolerance / unit.factor)
    return Finding(stated, figure, unit, number, computed, allowed, agrees, warning)


def _read_as_points(stated: Stated, agrees_as_share: bool) -> Problem:
    """Return the warning for a tolerance whose other reading would give the other outcome."""
    number = stated.tolerance.removesuffix("percent").strip("±+/-% ")
    cause = f"{stated.id}: the tolerance {number} % was read as {number} percentage points; as "
    cause += f"{number} % of {stated.value}, the figure would "
    fix = f"write '{number} points' or '{number} % of value'"
    return Problem(
        cause + ("agree" if agrees_as_share else "differ"), fix, stated.where("tolerance")
    )


def _half_last_digit(text: str) -> float:
    """0.005 for `3.68 W`: what rounding to the printed digits can explain."""
    match = re.search(NUMBER_PATTERN, text.replace("−", "-"))
    assert match
    digits = re.sub(r"\D", "", match[0].lower().partition("e")[0]).lstrip("0")
    if not digits:
        return 0.5 * 10.0 ** -len(re.sub(r"^[^.,]*[.,]?", "", match[0]))
    return 0.5 * 10.0 ** (Decimal(repr(parse_number(match[0]))).adjusted() - len(digits) + 1)
