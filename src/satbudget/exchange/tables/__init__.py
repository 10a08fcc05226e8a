"""Lists of parts, power and requirements from xlsx, ods, csv, tsv and Markdown.

A reader for each format gives a `grid`. `layout` finds the tables in it and `columns` and `rivals`
their meanings. `part_list` and `requirement_list` turn each table into a draft, and `joining`
makes one of them.
"""

from pathlib import Path

from satbudget.errors import Fault, InputError, Location, Problem
from satbudget.exchange.draft.normalising import normalise
from satbudget.exchange.draft.tree import as_tree
from satbudget.exchange.tables.choices import included_choices
from satbudget.exchange.tables.reading import read_book, read_draft
from satbudget.language.tree import Map


def read_included_table(
    path: Path, options: Map, asked_at: Location, warnings: list[Problem]
) -> Map:
    """Return an included table as a YAML tree whose line numbers are the table's rows.

    An include prints no import report, so each guess is a warning, and a guess that leaves figures
    out is an error. An unknown parent or a repeated id is an error too, as in any mission file.
    """
    choices = included_choices(options, asked_at)
    book = read_book(path, asked_at)
    found = read_draft(book, choices)
    if unsettled := [note.as_problem(book.file) for note in found.notes if note.leaves_out]:
        raise InputError(*unsettled)
    try:
        draft = normalise(found, known_ids=None)
    except Fault as fault:
        raise InputError(fault.at(asked_at)) from None
    warnings += (
        note.as_problem(book.file)
        for note in draft.notes
        if note.kind == "warning" or (note.kind == "understood" and note.fix)
    )
    pairs = zip(found.requirements, draft.requirements, strict=True)
    requirements = tuple(new._replace(id=old.id or new.id) for old, new in pairs)
    return as_tree(draft._replace(requirements=requirements), book.file)
