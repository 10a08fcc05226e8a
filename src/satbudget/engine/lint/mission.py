"""Collecting all warnings about a mission."""

from collections.abc import Callable, Iterator, Mapping

from satbudget.engine.evaluation import Evaluation
from satbudget.engine.lint.allocations import allocation_warnings
from satbudget.engine.lint.decay import decay_warnings
from satbudget.engine.lint.doubts import doubt_warnings
from satbudget.engine.lint.formulas import formula_warnings
from satbudget.engine.lint.parts import part_warnings
from satbudget.engine.lint.requirements import requirement_warnings
from satbudget.engine.lint.variants import missed_change_warnings, relaxation_warnings
from satbudget.engine.verdicts.judging import Verdict
from satbudget.errors import Problem


def warnings_for(
    in_case: Callable[[str], Evaluation], verdicts: Mapping[str, Verdict]
) -> Iterator[Problem]:
    """Yield every warning. `in_case` gives the evaluation in a case, or for "" the base design."""
    design = in_case("").design
    yield from design.mission.warnings
    yield from doubt_warnings(in_case(""), verdicts.values())
    yield from decay_warnings(in_case, verdicts.values())
    yield from part_warnings(design)
    yield from formula_warnings(design)
    yield from allocation_warnings(in_case(""))
    yield from relaxation_warnings(in_case(""))
    yield from missed_change_warnings(design)
    yield from requirement_warnings(in_case, verdicts.values())
    if design.mission.is_flown:
        from satbudget.engine.lint.flight import flight_warnings

        yield from flight_warnings(in_case)
