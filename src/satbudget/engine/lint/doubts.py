"""One warning for each doubt that matters."""

from collections.abc import Iterable, Iterator

from satbudget.engine.doubts.sources import from_files
from satbudget.engine.evaluation import Evaluation
from satbudget.engine.verdicts.judging import Verdict
from satbudget.errors import Problem


def doubt_warnings(evaluation: Evaluation, verdicts: Iterable[Verdict]) -> Iterator[Problem]:
    """Yield each standing doubt about the files, and any other on which a pass would rest."""
    yield from (source.problem for _, source in from_files(evaluation.design) if not source.when)
    for verdict in verdicts:
        checks = (*verdict.checks, *verdict.waiver_checks)
        holding = (c for k in checks if k.truth.may_hold for c in k.truth.comparisons if c.may_hold)
        doubts = [doubt for comparison in holding for doubt in comparison.doubts]
        yield from (doubt.problem for doubt in doubts if doubt.applies)
