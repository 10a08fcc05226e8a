"""`pytest --satbudget MISSION`: each requirement is a test.

pytest loads this in every run, so nothing heavy is imported until the option is given.
"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from satbudget.errors import Fault, InputError


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("satbudget")
    for option, metavar, text in (
        ("--satbudget", "MISSION", "make each requirement of this mission a test"),
        ("--satbudget-plugin", "FILE.py", "load your own models"),
        ("--satbudget-fail-on", "LIST", "also fail on: open, stale, waived, warning"),
    ):
        group.addoption(option, action="append", default=[], metavar=metavar, help=text)


@pytest.hookimpl(tryfirst=True)  # before -k and -m choose among the items
def pytest_collection_modifyitems(session: pytest.Session, items: list[pytest.Item]) -> None:
    for mission in session.config.getoption("--satbudget"):
        path = session.config.invocation_params.dir / mission
        collector = Requirements.from_parent(session, name=mission, nodeid=mission, path=path)
        items.extend(session.genitems(collector))


class Requirements(pytest.Collector):
    def collect(self) -> Iterator[pytest.Item]:
        from satbudget.api import load
        from satbudget.engine.gate import gate, parse_fail_on
        from satbudget.engine.verdicts.status import Status
        from satbudget.reports.text.check import explanation

        option = self.config.getoption
        try:
            result = load(self.path, option("--satbudget-plugin")).evaluate()
            judged = gate(result, parse_fail_on(option("--satbudget-fail-on")))
        except (InputError, Fault) as error:
            raise self.CollectError(str(error)) from None
        if judged.warnings_block:
            raise self.CollectError("\n".join(w.render("warning") for w in result.warnings))
        for id_, verdict in result.verdicts.items():
            where = verdict.requirement.where("id")
            item = RequirementTest.from_parent(self, name=id_, path=where.file.path.resolve())
            item.line = where.line
            reason = f"{verdict.status}: {'; '.join(explanation(verdict))}"
            if id_ in judged.blocking:
                item.failure = f"{where}: {verdict.text}\n{reason}"
            elif verdict.status != Status.PASS:
                item.add_marker(pytest.mark.skip(reason=reason))
            yield item


class RequirementTest(pytest.Item):
    """One requirement. It is skipped, with the reason, if it is open, stale, waived or retired."""

    line = 1
    failure = ""

    def runtest(self) -> None:
        if self.failure:
            pytest.fail(self.failure, pytrace=False)

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> str:
        return str(excinfo.value)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, self.line - 1, self.name
