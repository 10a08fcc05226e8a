"""Reading a table under `include:`. The table reader is imported only when a mission has one."""

from pathlib import Path

from satbudget.errors import Fault, InputError, Location, Problem
from satbudget.language.includes import TableDoubt
from satbudget.language.tree import Map


def read_table(path: Path, options: Map, asked_at: Location, warnings: list[Problem]) -> Map:
    """Return an included table as a YAML tree whose line numbers are the table's rows.

    An include prints no import report, so each guess is a warning, and a guess that leaves figures
    out is an error. A question is an error too, or else a doubt that keeps verdicts open.
    """
    from satbudget.exchange.draft.normalising import normalise
    from satbudget.exchange.draft.tree import as_tree
    from satbudget.exchange.import_report import said_once
    from satbudget.exchange.link_sheets.recognising import without_link_budgets
    from satbudget.exchange.tables.choices import included_choices
    from satbudget.exchange.tables.reading import read_book, read_tables

    choices = included_choices(options, asked_at)
    book, _ = without_link_budgets(read_book(path, asked_at), choices.sheets, is_included=True)
    found, _, doubts = read_tables(book, choices)
    errors = [doubt.as_problem(book.file, choices) for doubt in doubts if doubt.blocks]
    if errors := errors or [note.as_problem(book.file) for note in found.notes if note.leaves_out]:
        raise InputError(*errors)
    try:
        draft = normalise(found, known_ids=None)
    except Fault as fault:
        raise InputError(fault.at(asked_at)) from None
    guesses = (n for n in draft.notes if n.kind == "warning" or (n.kind == "understood" and n.fix))
    warnings += (note.as_problem(book.file) for note in said_once(guesses))
    warnings += (TableDoubt(*doubt.as_problem(book.file, choices)) for doubt in doubts)
    pairs = zip(found.requirements, draft.requirements, strict=True)
    requirements = tuple(new._replace(id=old.id or new.id) for old, new in pairs)
    return as_tree(draft._replace(requirements=requirements), book.file)
