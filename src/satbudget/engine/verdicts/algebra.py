"""The operations in which the verdict rules are written, and their meaning for one design."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol, TypeVar

from satbudget.engine.verdicts.status import RANKS, Status

S = TypeVar("S")


class Algebra(Protocol[S]):
    """Operations on statuses of type `S`: a `Finding`, an array of ranks or an Excel formula.

    A condition is a bool, or the algebra's own kind of one: a mask or an Excel formula.
    """

    def constant(self, status: Status, note: str = "") -> S:
        """Return a fixed status. `note` is the reason to show if it decides the verdict."""

    def worst(self, statuses: Sequence[S]) -> S: ...

    def best(self, statuses: Sequence[S]) -> S: ...

    def equals(self, found: S, status: Status) -> Any:
        """Return the condition that `found` is `status`."""

    def choose(self, condition: Any, then: S, otherwise: S) -> S: ...

    def explain(self, found: S, reason: Callable[..., str], *others: S) -> S:
        """Return `found` with the note `reason(found, *others)`. Only one design keeps notes."""


class Finding(NamedTuple):
    """A status in one design, with the notes of everything that led to it."""

    status: Status
    notes: tuple[str, ...] = ()

    @property
    def reason(self) -> str:
        return "; ".join(dict.fromkeys(self.notes)) if self.notes else ""


_WITHOUT_NOTES = {status: Finding(status) for status in Status}


class OneDesign:
    """The algebra of `Finding`s, which `check` uses."""

    def constant(self, status: Status, note: str = "") -> Finding:
        return Finding(status, (note,)) if note else _WITHOUT_NOTES[status]

    def worst(self, statuses: Sequence[Finding]) -> Finding:
        worst = statuses[0]
        for found in statuses[1:]:
            if RANKS[found.status] < RANKS[worst.status]:
                worst = found
            elif found.status is worst.status and found.notes:
                worst = Finding(worst.status, worst.notes + found.notes)
        return worst

    def best(self, statuses: Sequence[Finding]) -> Finding:
        return max(statuses, key=lambda found: RANKS[found.status])

    def equals(self, found: Finding, status: Status) -> bool:
        return found.status is status

    def choose(self, condition: bool, then: Finding, otherwise: Finding) -> Finding:
        return then if condition else otherwise

    def explain(self, found: Finding, reason: Callable[..., str], *others: Finding) -> Finding:
        return self.constant(found.status, reason(found, *others))


ONE_DESIGN = OneDesign()
