"""Turning a reading's doubts into one question, each choice of which was tried."""

from typing import NamedTuple

from satbudget.errors import InputError, Location, Problem
from satbudget.exchange.draft import Draft, Note, all_parts
from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.formats.grid import Book
from satbudget.exchange.tables.guessing import Answer, Doubt
from satbudget.exchange.tables.guessing.selection import MOST_ANSWERS
from satbudget.exchange.tables.reading import Reading, read_tables
from satbudget.exchange.tables.recipe.sums import budget_text
from satbudget.exchange.tables.remarks import confirmation


class Choice(NamedTuple):
    """An answer, and the file as it then reads."""

    answer: Answer
    reading: Reading

    @property
    def label(self) -> str:
        """The answer, with the ranges, the number of rows and the sums that it gives."""
        draft, proposals, _ = self.reading
        ranges = ", ".join(p.table.range for p in proposals[:3]) + (
            ", ..." if proposals[3:] else ""
        )
        rows = sum(not part.parts for part in all_parts(draft.parts)) + len(draft.requirements)
        budgets = [b for b in ("mass", "power") if any(b in p.budgets for p in proposals)]
        said = [
            ranges,
            f"{rows:,} row" + ("s" if rows != 1 else ""),
            *(budget_text(draft, b) for b in budgets),
        ]
        status = confirmation(draft, proposals).text.partition(":")[0]
        end = {"Confirmed": ", as the sheet's total", "Differs": ", unlike the sheet's total"}
        more = " (one more question follows)" if first_doubt(self.reading) else ""
        return f"{self.answer.label}: {', '.join(said)}{end.get(status, '')}{more}"


class Question(InputError):
    """A file has rival readings, and only the user can choose."""

    def __init__(self, problem: Problem, choices: list[Choice]) -> None:
        super().__init__(problem)
        self.text, self.choices = problem.cause, choices


def read_draft(book: Book, choices: Choices) -> Draft:
    """Return every table of the book in one draft, or raise a Question."""
    reading = read_tables(book, choices)
    if question := question_of(book, choices, reading):
        raise question if question.choices else InputError(*question.problems)
    warnings = (Note("warning", doubt.cause, "", doubt.fix, doubt.line) for doubt in reading.doubts)
    totals = [confirmation(reading.draft, reading.proposals)] if reading.draft.parts else []
    return reading.draft._replace(notes=(*totals, *reading.draft.notes, *warnings))


def first_doubt(reading: Reading) -> Doubt | None:
    """Return the first doubt with answers. They also answer the same doubt about other tables."""
    if not (doubts := [doubt for doubt in reading.doubts if doubt.answers]):
        return None
    first, answers = doubts[0], []
    alike = [doubt.answers for doubt in doubts if doubt.topic == first.topic]
    for same in zip(*alike, strict=False):
        label = ", ".join(dict.fromkeys(answer.label for answer in same[:3])) + (
            ", ..." if same[3:] and same[0].label != same[1].label else ""
        )
        answers.append(Answer(label, tuple(dict.fromkeys(o for a in same for o in a.options))))
    if answers[0].label != first.answers[0].label:  # rows may be parts in one table alone
        answers += first.answers
    return Doubt(first.cause, answers, first.line, fix=first.fix)


def question_of(book: Book, choices: Choices, reading: Reading) -> Question | None:
    """Return the question that a reading leaves, with as many further doubts as fit in it."""
    if not (doubt := first_doubt(reading)):
        return None
    pending, found = _tried(book, choices, Answer("", ()), doubt), list[Choice]()
    for _ in range(3 * MOST_ANSWERS):  # a doubt may have one answer, and so take up no room
        if pending and (further := first_doubt((choice := pending[0]).reading)):
            fits = len(found) + len(pending) + len(further.answers) - 1 <= MOST_ANSWERS
            if fits and (tried := _tried(book, choices, choice.answer, further)):
                pending = pending[1:] + tried
                continue
        found, pending = found + pending[:1], pending[1:]
    found = sorted(
        found + pending,
        key=lambda c: [c.answer.label.startswith(a.label) for a in doubt.answers],
        reverse=True,
    )
    return Question(Problem(doubt.cause, doubt.fix, Location(book.file, doubt.line)), found)


def _tried(book: Book, choices: Choices, before: Answer, doubt: Doubt) -> list[Choice]:
    """Return the answers that are accepted, and that do not lead back to this doubt."""
    found = []
    for label, options in doubt.answers:
        answer = Answer("; ".join(filter(None, (before.label, label))), before.options + options)
        try:
            reading = read_tables(book, choices.plus(answer.options))
        except InputError:
            continue
        if not any(
            answer.options[-1] in a.options
            for d in reading.doubts
            for a in d.answers[:1]
            if d.cause == doubt.cause
        ):
            found.append(Choice(answer, reading))
    return found
