"""Warning of the doubts behind figures that a command prints without a verdict."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from satbudget.cli import output

if TYPE_CHECKING:
    from satbudget.engine.result import Result


def warn_of_doubts(result: "Result", names: Iterable[str]) -> None:
    from satbudget.engine.doubts.applying import doubts_behind

    doubts = doubts_behind((name for name in names if name in result), result.evaluation)
    output.warn(list(dict.fromkeys(doubt.problem for doubt in doubts if doubt.applies)))
