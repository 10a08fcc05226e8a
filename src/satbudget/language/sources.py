"""The files that a mission is made from."""

from collections.abc import Iterator
from pathlib import Path

from satbudget.language.includes import beside
from satbudget.language.inputs import Text
from satbudget.language.mission import Mission
from satbudget.language.pins import pin_path
from satbudget.modelling.ports import File


def source_paths(mission: Mission) -> Iterator[Path]:
    """Every file that a result depends on, whether it exists yet or not."""
    yield from (*(file.path for file in mission.files), pin_path(mission.path))
    for given in mission.inputs.values():
        if type(given.rule) is File and isinstance(given.content, Text) and given.where:
            yield beside(given.where.file, given.content.text)
    for requirement in mission.requirements.values():
        yield from (beside(e.origin.file, e.junit) for e in requirement.evidence if e.junit)
