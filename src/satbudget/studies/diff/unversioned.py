"""What a mission at an old revision had to borrow from today, and which requirements rest on it.

Plugins always run as they are today, and a file outside the repository has no old content. An old
verdict that rests on either says nothing about what was known then.
"""

import os
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path

from satbudget.engine.result import Result
from satbudget.engine.tracing import ancestors, read_by, read_in_cases
from satbudget.git import git
from satbudget.language.includes import beside
from satbudget.language.inputs import Text
from satbudget.language.mission import Mission
from satbudget.modelling.ports import File
from satbudget.studies.revisions import commit_of, repository_of

_PACKAGE = Path(__file__).resolve().parents[2]


def borrowed_by_requirement(old: Result, copy: Path, now: Mission, revision: str) -> dict[str, str]:
    """Return the name of a file of today's for each requirement whose `old` verdict rests on one.

    `copy` is the folder that holds the repository's files as they were at `revision`.
    """

    def is_borrowed(path: Path) -> bool:
        return path.exists() and not path.resolve().is_relative_to(copy)

    mission, design = old.mission, old.design
    for file in mission.files:
        if not file.included_at and is_borrowed(file.path):
            return dict.fromkeys(mission.requirements, file.path.name)
    nodes = dict(_changed_models(mission, repository_of(now), revision))
    for name, given in mission.inputs.items():
        if type(given.rule) is File and isinstance(given.content, Text) and given.where:
            path = beside(given.where.file, given.content.text)
            nodes |= {name: path.name} if is_borrowed(path) else {}
    found = {}
    for id_, requirement in mission.requirements.items():
        results = (beside(e.origin.file, e.junit) for e in requirement.evidence if e.junit)
        names = [path.name for path in results if is_borrowed(path)]
        if nodes:
            read = (*read_by(design, requirement), *read_in_cases(design, requirement))
            names += sorted(nodes[name] for name in ancestors(design, read) & nodes.keys())
        if names:
            found[id_] = names[0]
    return found


def _changed_models(mission: Mission, repository: Path, revision: str) -> Iterator[tuple[str, str]]:
    """Yield each analysis whose model's code is not that of the revision, and the file at fault."""
    own = {name: a.model for name, a in mission.analyses.items() if not a.model.is_built_in}
    if not own:
        return
    commit = commit_of(repository, revision)
    changed = _listed(repository, "diff", "--name-only", "--no-renames", "-z", commit, "--")
    same = _listed(repository, "ls-tree", "-r", "--name-only", "-z", commit) - changed
    changed |= _listed(repository, "ls-files", "--others", "--exclude-standard", "-z")
    modules = _users_modules()
    for name, model in own.items():
        pending = [Path(model.function.__code__.co_filename).resolve()]
        for path in pending:  # the model's file, and each module or data file that one names
            if path not in same:
                yield name, path.name
                break
            text = path.read_text("utf-8", "replace") if path.suffix == ".py" else ""
            named = {p for p, word in modules.items() if word in text}
            pending += sorted((named | {p for p in changed if p.name in text}) - set(pending))


def _listed(repository: Path, *arguments: str) -> set[Path]:
    names = git(repository, *arguments).split(b"\0")
    return {repository / os.fsdecode(name) for name in names if name}


def _users_modules() -> dict[Path, str]:
    """Return the file and the top name of each loaded module that no installation provides."""
    installed = (_PACKAGE, *(Path(sysconfig.get_path(k)).resolve() for k in ("stdlib", "purelib")))
    found = {}
    for name, module in list(sys.modules.items()):
        file = getattr(module, "__dict__", {}).get("__file__")
        if isinstance(file, str) and "-packages" not in file and not name.startswith("__"):
            path = Path(file).resolve()
            if not any(path.is_relative_to(folder) for folder in installed):
                found[path] = name.partition(".")[0]
    return found
