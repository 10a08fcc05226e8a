"""Importing a file of any format that is known, as a mission file that loads."""

import tempfile
from pathlib import Path

from satbudget.engine.evaluation import Evaluation
from satbudget.engine.interpreter import decide
from satbudget.engine.loading import load
from satbudget.errors import Fault, InputError, shorten
from satbudget.exchange import tables
from satbudget.exchange.archives import refusal
from satbudget.exchange.draft import Draft, DraftRequirement, Note
from satbudget.exchange.draft_yaml import render
from satbudget.exchange.settling import settle
from satbudget.exchange.tables.choices import Choices
from satbudget.files import read_bytes
from satbudget.language.formula_parser import parse_check
from satbudget.language.tree import collection_paused

CHECK_AS_WRITTEN = "Check as written"

_REQIF = (".reqif", ".reqifz", ".xml")


def read_any(path: Path, choices: Choices) -> Draft:
    """The draft as it was found, by the file's suffix."""
    suffix = path.suffix.lower()
    if suffix in tables.SUFFIXES:
        return tables.read_table(path, choices)
    read_bytes(path)  # a path that is wrong matters more than its suffix
    if suffix not in (*_REQIF, ".sysml"):
        fix = "import xlsx, ods, csv, tsv, md, reqif, reqifz or sysml"
        raise refusal(path, f"cannot import a file with the suffix '{suffix}'", fix)
    if choices != Choices():
        raise refusal(path, "--sheet, --column and --decimal are for tables", "leave them out")
    if suffix in _REQIF:
        from satbudget.exchange.reqif.reading import read_reqif

        return read_reqif(path)
    from satbudget.exchange.sysml.reading.importer import read_sysml

    return read_sysml(path)


def import_file(path: Path, choices: Choices) -> tuple[Draft, str]:
    """The settled draft, and the text of its mission file."""
    with collection_paused():
        draft = settle(read_any(path, choices))
        if path.suffix.lower() in tables.SUFFIXES and any(r.checks for r in draft.requirements):
            draft = with_working_checks(draft, _evaluation(draft._replace(requirements=())))
        return draft, render(draft)


def _evaluation(draft: Draft) -> Evaluation:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "mission.yaml"
        path.write_text(render(draft), encoding="utf-8")
        return Evaluation(load(path, tables.read_included_table).design)


def with_working_checks(draft: Draft, evaluation: Evaluation) -> Draft:
    """A requirement keeps its checks only if all can be decided: half of them could pass it."""
    notes = list(draft.notes)

    def tried(requirement: DraftRequirement) -> DraftRequirement:
        for check in requirement.checks:
            try:
                decide(parse_check(check).tree, evaluation)
            except (Fault, InputError) as error:
                cause = error.cause if isinstance(error, Fault) else "it cannot be evaluated"
                text = f"the check '{shorten(check)}' of {requirement.id} is not used: {cause}"
                fix = "it is kept under fields; make it the check once its names exist"
                notes.append(Note("warning", text, requirement.place, fix, requirement.line))
                fields = {**requirement.fields, CHECK_AS_WRITTEN: "; ".join(requirement.checks)}
                return requirement._replace(checks=(), fields=fields)
        return requirement

    requirements = tuple(map(tried, draft.requirements))
    return draft._replace(requirements=requirements, notes=tuple(notes))
