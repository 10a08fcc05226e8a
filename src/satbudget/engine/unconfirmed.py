"""Which figures that are still to be confirmed lie behind a value or a requirement."""

from collections.abc import Callable, Iterable

from satbudget.engine.design import Design
from satbudget.engine.evaluation import Evaluation
from satbudget.engine.tracing import ancestors, read_by
from satbudget.language.inputs import Input
from satbudget.language.schema import Requirement
from satbudget.language.tbc import says_tbc


class MarkedInputs:
    """Finds the inputs behind a name for which `is_marked` holds. With none, it walks no graph."""

    def __init__(self, design: Design, is_marked: Callable[[Input], bool]) -> None:
        self.design = design
        self.names = {name for name, given in design.mission.inputs.items() if is_marked(given)}
        self._behind: dict[str, set[str]] = {}

    def behind(self, names: Iterable[str]) -> set[str]:
        found: set[str] = set()
        for name in names if self.names else ():
            if name not in self._behind:
                self._behind[name] = self.names & ancestors(self.design, [name], subtotals=False)
            found |= self._behind[name]
        return found


class MarkedInCases:
    """Finds the marked inputs that a requirement reads, in the base design and in its cases."""

    def __init__(
        self, in_case: Callable[[str], Evaluation], is_marked: Callable[[Input], bool]
    ) -> None:
        self.in_case, self.is_marked = in_case, is_marked
        self._marked: dict[str, MarkedInputs] = {}

    def of(self, requirement: Requirement) -> list[tuple[str, str]]:
        """Return each input's name, with the case that sets it or ""."""
        found = set()
        for case in ("", *requirement.cases):
            if case not in self._marked:
                self._marked[case] = MarkedInputs(self.in_case(case).design, self.is_marked)
            if (marked := self._marked[case]).names:
                own = marked.design.mission.cases.get(case, ())
                names = marked.behind(read_by(marked.design, requirement))
                found |= {(name, case if name in own else "") for name in names}
        return sorted(found)


def is_tbc(given: Input) -> bool:
    return given.is_tbc


def label(name: str, case: str) -> str:
    return f"{name} in the case {case}" if case else name


def own_marks(requirement: Requirement) -> dict[str, tuple[str, str]]:
    """Return the key and the text of each place where the requirement itself says TBC, by label."""
    found = {}
    if says_tbc(requirement.text):
        found["text"] = requirement.text
    waiver = requirement.waiver
    for key, checks in (("check", requirement.check), ("waiver", waiver.check if waiver else ())):
        if texts := [check.text for check in checks if check.is_tbc]:
            found[key] = "; ".join(texts)
    return {f"the {key} of {requirement.id}": (key, text) for key, text in found.items()}
