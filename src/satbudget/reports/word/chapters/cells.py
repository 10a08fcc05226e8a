"""Cells and phrases that several chapters share."""

import re
from collections.abc import Sequence

from satbudget.engine.matrix import CheckRow
from satbudget.reports.word.blocks import Line, Paragraph, Span, Verdict


def strong(text: str) -> Span:
    return Span(text, "strong")


def soft(text: str) -> Span:
    return Span(text, "soft")


def code(text: str) -> Span:
    return Span(text, "code")


def note(text: str) -> Paragraph:
    return Paragraph(text, "note")


def status(word: str) -> Verdict:
    """A failure is in capitals, so that it stands out on a print without colour."""
    return Verdict("FAIL" if word == "fail" else str(word), word)


def figure(text: str) -> str:
    """Keep a number with its sign and its unit. A margin may still wrap before its share."""
    return re.sub(r"(?<=[\d<>=]) (?!\()", "\u00a0", text) if len(text) < 40 else text


def in_case(case: str) -> Span:
    return soft(case and f"case {case}")


def some(names: Sequence[str], most: int = 12) -> str:
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if names[most:] else "")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def check_figures(check: CheckRow | None) -> list[Line]:
    """Return the value, the limit and the margin."""
    if check is None:
        return ["", "", ""]
    margin = figure(check.margin)
    shown = Span(margin, "bad") if check.outcome == "fails" else margin
    return [figure(check.value), figure(check.limit), shown]


def check_formula(check: CheckRow) -> Line:
    return code(check.expression), soft(check.case and f" in the case {check.case}")


def check_sentence(check: CheckRow) -> Line:
    """Return a check with its figures, where they have no columns of their own."""
    case, margin = check.case and f" in the case {check.case}", check.margin
    numbers = f"{case}: {check.value} against {check.limit}{margin and f', margin {margin}'}: "
    outcome = Span(check.outcome, "bad" if check.outcome == "fails" else "soft")
    return code(check.expression), soft(numbers), outcome


def unbroken(text: str) -> str:
    return text.replace(" ", "\u00a0")
