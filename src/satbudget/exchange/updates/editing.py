"""Carrying out a plan of requirement updates in the YAML text, around its comments and layout."""

from collections.abc import Iterator
from itertools import accumulate
from typing import Any, NamedTuple

import yaml

from satbudget.errors import InputError, Location, Problem, SourceFile
from satbudget.exchange.draft.yaml_text import entry_lines, flow, item_lines
from satbudget.exchange.updates.planning import Plan
from satbudget.files import read_bytes, write_edited
from satbudget.language.tree import parse_yaml


class _Splice(NamedTuple):
    start: int
    end: int
    text: str


def edited_texts(plan: Plan) -> dict[SourceFile, str]:
    """Return the new text of each file that changes, checked by parsing it again."""
    changes: dict[SourceFile, dict[str, dict[str, Any]]] = {plan.target: {}} if plan.added else {}
    for requirement, changed in plan.updates:
        changes.setdefault(requirement.origin.file, {})[requirement.origin["id"]] = changed
    return {
        file: _edited(file, by_id, plan.added if file is plan.target else [])
        for file, by_id in changes.items()
    }


def _edited(
    file: SourceFile, changes: dict[str, dict[str, Any]], added: list[dict[str, Any]]
) -> str:
    wanted = dict(parse_yaml(file, []))
    kept = [_merged(r, changes.get(r["id"], {})) for r in wanted.get("requirements") or ()]
    wanted["requirements"] = kept + added
    # A folded text would swallow an indented comment below it; one line never does.
    for is_compact in (False, True):
        text = _Editor(file.text, is_compact).edited(changes, added)
        problems: list[Problem] = []
        try:
            if parse_yaml(SourceFile(file.path, text), problems) == wanted and not problems:
                return text
        except InputError:
            continue
    cause = "these requirements cannot be changed in place without changing others"
    fix = "write out their YAML anchors and aliases, or make the changes by hand"
    raise InputError(Problem(cause, fix, Location(file)))


def _merged(record: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    made = {**record, **changes}
    if "fields" in changes:
        made["fields"] = {**(record.get("fields") or {}), **changes["fields"]}
    return made


class _Editor:
    def __init__(self, text: str, is_compact: bool) -> None:
        self.text = text if text.endswith("\n") else text + "\n"
        self.is_compact = is_compact
        self.root = yaml.compose(self.text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        self.starts = [0, *accumulate(len(line) for line in self.text.splitlines(keepends=True))]

    def edited(self, changes: dict[str, dict[str, Any]], added: list[dict[str, Any]]) -> str:
        listed = _values(self.root).get("requirements")
        items = listed.value if isinstance(listed, yaml.SequenceNode) else []
        splices: list[_Splice] = []
        for item in items:
            if (id_ := _values(item).get("id")) and id_.value in changes:
                splices += self.update(item, changes[id_.value])
        if added and items:
            splices.append(self.append(listed, added))
        elif added:
            splices += self.update(self.root, {"requirements": added})
        pieces, position = [], 0
        for start, end, text in sorted(splices, key=lambda splice: splice.start):
            pieces += [self.text[position:start], text]
            position = end
        return "".join([*pieces, self.text[position:]])

    def at(self, mark: Any) -> int:
        return int(self.starts[mark.line] + mark.column)

    def end(self, node: Any) -> int:
        """Return the offset after a node's last character, before any comments that follow it."""
        while isinstance(node, yaml.CollectionNode) and not node.flow_style:
            node = node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1]
        end = self.at(node.end_mark)
        while self.text[end - 1].isspace():
            end -= 1
        return end

    def line_end(self, position: int) -> int:
        return self.text.index("\n", position)

    def update(self, mapping: Any, changes: dict[str, Any]) -> Iterator[_Splice]:
        pairs = {key.value: (key, value) for key, value in mapping.value}
        indent = " " * mapping.value[0][0].start_mark.column
        last = self.end(mapping.value[-1][1])
        for name in sorted(changes, key=lambda name: name not in pairs):
            new = changes[name]
            key, old = pairs.get(name, (None, None))
            if key is None and mapping.flow_style:
                yield _Splice(last, last, ", " + flow({name: new})[1:-1])
            elif key is None:
                lines = self.entry(name, new, indent, self.is_compact)
                yield _Splice(self.line_end(last), self.line_end(last), "\n" + "\n".join(lines))
            elif isinstance(new, dict) and isinstance(old, yaml.MappingNode) and old.value:
                yield from self.update(old, new)
            else:
                end = self.end(old)
                has_comment = bool(self.text[end : self.line_end(end)].strip())
                is_one_line = mapping.flow_style or has_comment or self.is_compact
                lines = self.entry(name, new, indent, is_one_line)
                yield _Splice(self.at(key.start_mark), end, "\n".join(lines).lstrip(" "))

    def entry(self, name: str, new: Any, indent: str, is_one_line: bool) -> list[str]:
        return [indent + flow({name: new})[1:-1]] if is_one_line else entry_lines(name, new, indent)

    def append(self, listed: Any, added: list[dict[str, Any]]) -> _Splice:
        last = self.end(listed.value[-1])
        if listed.flow_style:
            return _Splice(last, last, "".join(f", {flow(record)}" for record in added))
        indent = " " * listed.start_mark.column
        lines = [
            line
            for record in added
            for line in (
                [f"{indent}- {flow(record)}"] if self.is_compact else item_lines(record, indent)
            )
        ]
        return _Splice(self.line_end(last), self.line_end(last), "\n" + "\n".join(lines))


def _values(mapping: Any) -> dict[str, Any]:
    return {key.value: value for key, value in mapping.value}


def write_texts(texts: dict[SourceFile, str]) -> None:
    """Write the files, keeping each one's line ends and byte-order mark."""
    contents = {}
    for file, text in texts.items():
        before = read_bytes(file.path)
        text = text.replace("\n", "\r\n") if b"\r" in before else text
        contents[file] = ("\ufeff" * before.startswith(b"\xef\xbb\xbf") + text).encode()
    write_edited(contents)
