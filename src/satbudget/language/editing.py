"""Changing inputs in a mission file in place. Every other byte of the file stays as it is."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from satbudget.errors import Fault, SourceFile
from satbudget.files import read_bytes, read_text
from satbudget.language.tbc import marked, split_tbc

_ENCODINGS = ("utf-8", "cp1252", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_LINE_END = re.compile("\r\n|[\r\n\x85\u2028\u2029]")
_HARMLESS = re.compile(r"[-+.]?\w[\w .+\-%/^*()°]*")
_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class _Scalar(NamedTuple):
    value: str
    style: str
    start: int
    end: int
    anchors: tuple[str, ...]  # its own, and those of the maps and lists around it
    key_column: int | None  # None unless the map has one line for each key


class _Map(NamedTuple):
    start: int  # of its first key, or just inside its brace
    key_column: int | None  # None if it is written in braces
    anchors: tuple[str, ...]


class EditableFile:
    """A mission file that loads. `change` edits it in memory, and `content` gives its new bytes."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._encoding, whole = _decode(read_bytes(path), read_text(path))
        self._text = whole.lstrip("\ufeff").rstrip("\x1a")
        self._around = (
            whole[: len(whole) - len(whole.lstrip("\ufeff"))],
            whole[len(whole.rstrip("\x1a")) :],
        )
        self._aliased: set[str] = set()
        self._other_keys: set[tuple[str, ...]] = set()
        self._end = len(self._text)
        self._maps: dict[tuple[str, ...], _Map] = {}
        self._scalars = dict(self._scan())
        self._inserted: dict[tuple[str, ...], dict[str, Any]] = {}
        self._changes: dict[tuple[int, int], str] = {}

    def has(self, name: str, case: str = "") -> bool:
        return (case, name) in self._scalars

    def change(self, name: str, old: str, new: str, case: str = "") -> None:
        """Put `new` for the text `old` of the input `name`, or of its override in `case`.

        What follows `old` in the same scalar, such as `± 2 %` or `(TBC)`, is kept.
        """
        # A panel's only normal is input number 1, although the file has no list around it.
        names = (name, f"{name}.value", re.sub(r"\.normals\.1\b", ".normals", name))
        scalar = next(filter(None, (self._scalars.get((case, n)) for n in names)), None)
        if scalar is None and re.fullmatch(r"operations\.\d+\.attitude", name):
            return self._change_attitude(name, old, new, case)
        if scalar is None:
            raise Fault("it comes from a YAML alias", "write the value out, or edit its anchor")
        self._refuse_shared(scalar)
        rest, is_tbc = split_tbc(scalar.value)
        if is_tbc and rest.startswith(old.strip()) and not scalar.value.startswith(old.strip()):
            old, new = scalar.value, marked(rest.replace(old.strip(), new, 1))  # 590 (TBC) g
        if not scalar.value.strip().startswith(old.strip()):
            raise Fault("the file has changed since it was read", "run the command again")
        if scalar.style in ("|", ">"):
            raise Fault("it is written as a block of text", "change it in the file")
        self._changes[scalar.start, scalar.end] = self._spelled(scalar, old.strip(), new.strip())
        return None

    def _change_attitude(self, name: str, old: str, new: str, case: str) -> None:
        """Change the directions of an attitude that the file gives as a map of axes."""
        before, after = (re.findall(r"([^\s:,{}]+)\s*:\s*([^\s:,{}]+)", t) for t in (old, new))
        if not before or [axis for axis, _ in before] != [axis for axis, _ in after]:
            raise Fault("only the directions of an attitude can be edited", "change it in the file")
        for (axis, was), (_, direction) in zip(before, after, strict=True):
            self.change(f"{name}.{axis}", was, direction, case)

    def add(self, name: str, text: str) -> None:
        """Give an analysis an input that it leaves out, after the first plain entry of its map."""
        group, _, key = name.rpartition(".")
        beside = (
            s
            for (case, n), s in self._scalars.items()
            if (case, n.rpartition(".")[0]) == ("", group)
        )
        scalar = next((s for s in beside if s.style not in ("|", ">")), None)
        if scalar is None:
            raise Fault("there is no plain place for it in the file", f"add '{key}:' yourself")
        self._refuse_shared(scalar)
        entry = f"{key}: {self._spelled(_Scalar('', '', 0, 0, (), None), '', text)}"
        place, entry = scalar.end, f", {entry}"
        if scalar.key_column is not None:
            found = _LINE_END.search(self._text, scalar.end)
            line_end = found or _LINE_END.search(self._text)
            place = found.start() if found else len(self._text)
            entry = (line_end[0] if line_end else "\n") + " " * scalar.key_column + entry[2:]
        self._changes[place, place] = self._changes.get((place, place), "") + entry

    def insert(self, keys: tuple[str, ...], text: str) -> None:
        """Add an entry and any missing maps above it. A part's key is its full name."""
        depth = max(n for n in range(len(keys)) if keys[:n] in self._maps)
        self._refuse_shared(self._maps[keys[:depth]])
        if keys[: depth + 1] in self._other_keys:
            raise Fault(
                f"'{keys[depth]}' is not a plain map in {self.path.name}", "change it there"
            )
        entries = self._inserted.setdefault(keys[:depth], {})
        for key in keys[depth:-1]:
            entries = entries.setdefault(key, {})
        entries[keys[-1]] = text

    def _insertions(self) -> Iterator[tuple[tuple[int, int], str]]:
        """Yield the new entries of each map. They go first in it, but last in the file itself."""
        line_end = found[0] if (found := _LINE_END.search(self._text)) else "\n"
        for keys, entries in self._inserted.items():
            start, column, _ = self._maps[keys]
            lines = [f"{self._flow(key)}: {self._flow(item)}" for key, item in entries.items()]
            if column is None:
                yield (start, start), "".join(f"{line}, " for line in lines)
            elif keys:
                yield (start, start), "".join(f"{line}{line_end}{' ' * column}" for line in lines)
            else:
                gap = "" if _LINE_END.match(self._text[self._end - 1]) else line_end
                added = "".join(f"{' ' * column}{line}{line_end}" for line in lines)
                yield (self._end, self._end), gap + added

    def _flow(self, item: str | dict[str, Any]) -> str:
        if isinstance(item, str):
            return self._spelled(_Scalar("", "", 0, 0, (), None), "", item)
        return "{" + ", ".join(f"{self._flow(k)}: {self._flow(v)}" for k, v in item.items()) + "}"

    def _refuse_shared(self, scalar: _Scalar | _Map) -> None:
        if shared := self._aliased.intersection(scalar.anchors):
            cause = f"the alias *{min(shared)} repeats it, so other inputs would change too"
            raise Fault(cause, "change it in the file")

    def _spelled(self, scalar: _Scalar, old: str, new: str) -> str:
        written = self._text[scalar.start : scalar.end]
        lead = re.match(r"(?:[&!]\S*\s+)*", written)  # an anchor or a tag
        head, body = (written[: lead.end()], written[lead.end() :]) if lead else ("", written)
        added = "".join(c for c in new if c not in old or c.isascii())
        is_plain = _HARMLESS.fullmatch(added) and new.lower() != "null"
        if is_plain and old in body and _fits(new, self._encoding):
            return head + body.replace(old, new, 1)
        value = scalar.value.replace(old, new, 1)
        is_readable = value.isprintable() and _fits(value, self._encoding)
        escaped = (c if c.isascii() or is_readable else f"\\U{ord(c):08X}" for c in _quoted(value))
        return head + "".join(escaped)

    def content(self) -> bytes:
        pieces, done = [self._around[0]], 0
        for (start, end), text in sorted([*self._changes.items(), *self._insertions()]):
            pieces += [self._text[done:start], text]
            done = end
        return "".join([*pieces, self._text[done:], self._around[1]]).encode(self._encoding)

    def _scan(self) -> Iterator[tuple[tuple[str, str], _Scalar]]:
        """Each scalar that may be an input, by its case and its dotted name."""
        starts = [0, *(match.end() for match in _LINE_END.finditer(self._text))]
        events: Iterator[Any] = yaml.parse(self._text, _Loader)
        root = next(event for event in events if _is_node(event))
        for path, event, anchors, column in _walk(events, _Found((), root, (), None)):
            start, end = (starts[m.line] + m.column for m in (event.start_mark, event.end_mark))
            if isinstance(event, yaml.MappingStartEvent):
                assert event.end_mark  # it lies at the map's first key
                column = None if event.flow_style else event.end_mark.column
                self._maps.setdefault(_with_part_name(path), _Map(end, column, anchors))
                continue
            self._other_keys.add(_with_part_name(path))
            if isinstance(event, yaml.AliasEvent):
                self._aliased.add(str(event.anchor))
            elif isinstance(event, yaml.ScalarEvent) and path and (key := _input_at(path)):
                yield key, _Scalar(event.value, event.style or "", start, end, anchors, column)
        if (last := next(events)).explicit:  # the file ends with `...`
            self._end = starts[last.start_mark.line]


def _is_node(event: Any) -> bool:
    return isinstance(event, yaml.NodeEvent)


class _Found(NamedTuple):
    path: tuple[str, ...]
    event: Any
    anchors: tuple[str, ...]
    key_column: int | None


def _walk(events: Iterator[Any], node: _Found) -> Iterable[_Found]:
    """The nodes at or below `node`, each with its keys and the anchors over it."""
    path, event, anchors, _ = node
    if event.anchor and not isinstance(event, yaml.AliasEvent):
        anchors = (*anchors, event.anchor)
    yield node._replace(anchors=anchors)
    if not isinstance(event, yaml.CollectionStartEvent):
        return
    count = 0
    while _is_node(item := next(events)):
        count += 1
        if isinstance(event, yaml.MappingStartEvent):
            column = None if event.flow_style else item.start_mark.column
            below = _walk(events, _Found((*path, item.value), next(events), anchors, column))
            # What a merge brings in may be overridden, so only its aliases count.
            yield from (f for f in below if item.value != "<<" or type(f.event) is yaml.AliasEvent)
        else:
            yield from _walk(events, _Found((*path, str(count)), item, anchors, None))


def _with_part_name(path: tuple[str, ...]) -> tuple[str, ...]:
    """Return the keys with the full name of a part in place of the keys that nest it."""
    while path[:1] == ("parts",) and len(path) > 3 and path[2] == "parts":
        path = ("parts", f"{path[1]}.{path[3]}", *path[4:])
    return path


def _input_at(path: tuple[str, ...]) -> tuple[str, str] | None:
    section, *keys = path
    if section in ("parts", "catalogue"):
        names = [section] * (section == "catalogue")
        while len(keys) > 2 and keys[1] == "parts":
            names.append(keys[0])
            keys = keys[2:]
        return "", ".".join([*names, *keys])
    if section == "cases" and keys:
        return keys[0], ".".join(keys[1:])
    if section in ("values", "analyses"):
        return "", ".".join(keys)
    if section in ("margins", "allocations", "orbit", "stations", "targets", "operations"):
        return "", ".".join(path)
    return None


def _decode(data: bytes, file: SourceFile) -> tuple[str, str]:
    """The encoding under which `data` is the text that the loader read, and that text as it is."""
    for encoding in _ENCODINGS:
        try:
            whole = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if re.sub("\r\n?", "\n", whole).lstrip("\ufeff").rstrip("\x1a") == file.text:
            return encoding, whole
    if file.warning:
        raise Fault(f"{file.warning.where}: {file.warning.cause}", file.warning.fix)
    raise Fault("the file has changed since it was read", "run the command again")


def _quoted(value: str) -> str:
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\x7F")


def _fits(text: str, encoding: str) -> bool:
    return text.encode(encoding, "replace").decode(encoding) == text
