"""`remove`: taking parts, analyses, requirements or anything else out of a base."""

from collections.abc import Iterator
from typing import Any

from satbudget.errors import Location, Problem, shorten, suggest
from satbudget.language.never_together import groups_in, is_within
from satbudget.language.tree import Map, Seq, entries, seq_of
from satbudget.language.variants.extending import ENTRIES, FIGURES, RECORDS, id_of
from satbudget.language.variants.merging import (
    dotted_names,
    is_map_of_inputs,
    replaced,
    without,
    without_names,
)

# A name in one of these needs no section in front of it.
_PLAIN = ("parts", "analyses", "requirements", "values")
_SECTIONS = (*FIGURES, *ENTRIES, *RECORDS, "orbit")


def remove(base: list[Map], name: Any, where: Location, problems: list[Problem]) -> list[Map]:
    """Return the files of the base without `name`, such as `payload.camera` or `stations.home`."""
    if not isinstance(name, str):
        problems.append(Problem("'remove' lists names", "write remove: [payload.camera]", where))
        return base
    if name == "never_together" and any(name in document for document in base):
        return [without(document, [name]) for document in base]
    found = {}
    for section, path in _readings(name):
        changed = [_without(document, section, path) for document in base]
        if any(new is not old for new, old in zip(changed, base, strict=True)):
            found[section] = changed
    if len(found) > 1:
        fix = f"write {' or '.join(f'{section}.{name}' for section in found)}"
        problems.append(Problem(f"the base has several things named '{name}'", fix, where))
    elif not found and (user := _user_above(base, name.removeprefix("parts."))):
        cause = f"'{shorten(name)}' cannot be removed: {user} takes its keys from the catalogue"
        fix = f"give a part inside it count: 0, or let {user} use another entry"
        problems.append(Problem(cause, fix, where))
    elif not found:
        fix = suggest(name, _names(base), "name a part, an analysis or a requirement of the base")
        problems.append(Problem(f"the base has no '{shorten(name)}' to remove", fix, where))
    elif "parts" in found:  # its allocation and its place in never_together go with a part
        part = name.removeprefix("parts.")
        return [_out_of_groups(_without(d, "allocations", part), part) for d in found["parts"]]
    return next(iter(found.values())) if len(found) == 1 else base


def _user_above(base: list[Map], name: str) -> str:
    """Return the part of the base that has a `use` and under which the name lies, or ""."""
    steps = name.split(".")
    for document in base:
        part = document
        for depth, step in enumerate(steps[:-1], 1):
            children = part.get("parts")
            if not (isinstance(children, Map) and isinstance(children.get(step), Map)):
                break
            part = children[step]
            if "use" in part:
                return ".".join(steps[:depth])
    return ""


def _readings(name: str) -> Iterator[tuple[str, str]]:
    """Yield each section in which the name could lie, with its name there."""
    yield from ((section, name) for section in _PLAIN)
    section, _, rest = name.partition(".")
    if rest and section in _SECTIONS:
        yield section, rest
    if name.startswith("ALLOC-"):
        yield "allocations", ".".join(name.removeprefix("ALLOC-").rsplit("-", 1))


def _without(document: Map, section: str, name: str) -> Map:
    """Return the file without the name, or the same object if it has no such name."""
    old: Any = document.get(section)
    if isinstance(old, Seq):
        kept = [(record, where) for _, record, where in entries(old) if id_of(record) != name]
        new: Any = seq_of(kept, document.at(section))
    elif isinstance(old, Map):
        new = _without_part(old, name) if section == "parts" else without_names(old, [name])
    else:
        return document
    return document if new == old else replaced(document, section, new)


def _out_of_groups(document: Map, part: str) -> Map:
    """Return the file with a part, and all inside it, taken out of `never_together`."""
    if not isinstance(section := document.get("never_together"), Seq):
        return document
    kept = []
    for group, where in groups_in(section, document.at("never_together")):
        if isinstance(group, Seq):
            names = [(name, at) for _, name, at in entries(group) if not is_within(str(name), part)]
            if len(names) < min(2, len(group)):
                continue
            group = seq_of(names, where)
        kept.append((group, where))
    return replaced(document, "never_together", seq_of(kept, document.at("never_together")))


def _without_part(parts: Map, name: str) -> Map:
    """Return a map of parts without a part at any depth, or without one key of such a part."""
    if name in parts:
        return without(parts, [name])
    for key, part in parts.items():
        if name.startswith(f"{key}.") and isinstance(part, Map):
            rest = name[len(key) + 1 :]
            if is_map_of_inputs(part.get("parts")):
                children = _without_part(part["parts"], rest)
                part = replaced(part, "parts", children) if children else without(part, ["parts"])
            part = part if rest == "parts" else without(part, [rest])
            parts = replaced(parts, key, part) if part else without(parts, [key])
    return parts


def _names(base: list[Map]) -> Iterator[str]:
    for document in base:
        for section in (document.get(key) for key in _PLAIN):
            if isinstance(section, Seq):
                yield from filter(None, map(id_of, section))
            elif isinstance(section, Map):
                for name in dotted_names(section):
                    yield name.replace(".parts.", ".").rpartition(".")[0] or name
