"""Parsing a SysML file, with the files beside it whose packages it uses."""

import os
import re
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from satbudget.errors import InputError, Location, Problem, SourceFile, shorten
from satbudget.exchange.archives import is_archive, refusal
from satbudget.exchange.sysml.reading.syntax import Declaration, Reader
from satbudget.files import read_bytes, read_text

MAX_CHARACTERS = 5_000_000
MOST_NEIGHBOURS = 200

_NAME = r"('(?:[^'\\\n]|\\.){1,200}'|\b\w{1,200})"
_PACKAGE = re.compile(rf"\bpackage\s+(?:<[^>\n]{{0,200}}>\s*)?{_NAME}")
_USED = re.compile(rf"{_NAME}\s?::")
_NOT_CODE = re.compile(r"""/\*.*?(?:\*/|\Z)|//[^\n]*|'[^'\n]{0,200}'|"[^"\n]{0,999}\"""", re.DOTALL)


class Parsed(NamedTuple):
    """`roots` holds the root namespace of each of `files`. The first is the one asked for."""

    files: list[SourceFile]
    roots: list[Declaration]


def parse(path: Path) -> Parsed:
    try:  # a plain `import sysml` would also find a workspace's folder of that name
        from sysml.base import Model, SdkError
        from sysml.library import standard_library
    except ImportError:
        fix = "install the extra satbudget[sysml], which is: pip install sysml==0.1.0"
        raise refusal(path, "reading SysML needs the optional extra 'sysml'", fix) from None
    files = _with_neighbours(_read(path))
    sources = {f"{index}.sysml": file.text for index, file in enumerate(files)}
    stderr: list[str] = []
    try:
        with _native_errors(stderr):  # the library is that of the wheel; nothing is downloaded
            model = Model.from_toolkit(sources=sources, library_dir=standard_library())
    except (SdkError, OSError) as error:
        raise _explain("".join(stderr), error, files) from None
    reader = Reader(SdkError)
    try:
        # `model.roots` looks at every element, which takes as long as all the rest.
        spaces = map(model.element, model._backend.roots())
        roots = [reader.read(s, f.path.name) for s, f in zip(spaces, files, strict=True)]
    except RecursionError:
        raise refusal(path, "an expression is too long to read", "split it") from None
    return Parsed(files, roots)


def _read(path: Path) -> SourceFile:
    if is_archive(read_bytes(path)):
        raise refusal(path, "the file is an archive, not SysML text", "unpack it first")
    file = read_text(path)
    if len(file.text) > MAX_CHARACTERS:
        cause = f"the file is larger than the limit of {MAX_CHARACTERS // 10**6} MB for SysML"
        raise refusal(path, cause, "split it into packages, and import one at a time")
    if not file.text.strip():
        raise refusal(path, "the file is empty")
    file.text = file.text.replace("\u00a0", " ")  # as pasted from a web page
    return file


def _with_neighbours(main: SourceFile) -> list[SourceFile]:
    def names(pattern: re.Pattern[str], file: SourceFile) -> set[str]:
        return {name.strip("'") for name in pattern.findall(file.text)}

    beside = []
    for path in sorted(main.path.parent.glob("*.sysml"))[:MOST_NEIGHBOURS]:
        try:
            if path.name != main.path.name:
                beside.append((file := _read(path), names(_PACKAGE, file)))
        except InputError:
            continue  # if it was needed, its names are listed as unresolved
    files, declared = [main], names(_PACKAGE, main)
    for user in files:
        used = names(_USED, user)
        for file, packages in beside:
            if (used - declared) & packages:
                files.append(file)
                declared |= packages
    return files


@contextmanager
def _native_errors(stderr: list[str]) -> Iterator[None]:
    """The parser is native code, and gives its reason only on the process's standard error."""
    sys.stderr.flush()
    with tempfile.TemporaryFile() as caught:
        kept = os.dup(2)
        os.dup2(caught.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(kept, 2)
            os.close(kept)
            caught.seek(0)
            stderr.append(caught.read(2000).decode("utf-8", "replace"))


def _explain(stderr: str, error: Exception, files: list[SourceFile]) -> InputError:
    match = re.search(r"(\d+)\.sysml does not parse: (.*)", stderr)
    if not match:
        cause = f"the SysML parser could not run: {shorten(stderr.strip() or str(error), 200)}"
        return refusal(files[0].path, cause, "check that 'sysml' has a wheel for this platform")
    file, reason = files[int(match[1])], match[2]
    # It quotes the text at fault, but gives no line.
    quoted = re.findall(r"(?:at|found|character) `([^`]+)`", reason)
    code = _NOT_CODE.sub(lambda match: "\n" * match[0].count("\n"), file.text)
    count = code.count(quoted[-1]) if quoted else 0
    is_found = count == 1 or (count > 1 and "character" in reason)
    line = code.count("\n", 0, code.index(quoted[-1])) + 1 if is_found else 0
    fix = "correct it in a SysML editor; only the textual notation of SysML v2 is read"
    if not reason.isascii():
        fix = "put a name that has letters outside ASCII in single quotes"
    cause = f"this is not valid SysML v2: {shorten(reason, 200)}"
    return InputError(Problem(cause, fix, Location(file, line)))
