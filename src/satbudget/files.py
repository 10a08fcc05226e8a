"""The file formats that are read, reading text in any encoding, and writing atomically."""

import codecs
import os
import secrets
import shutil
from pathlib import Path

from satbudget.errors import InputError, Location, Problem, SourceFile, suggest

MAX_FILE_BYTES = 50_000_000

# Each format that can be imported, with its suffixes. Help and messages name the first of them.
TABLE_FORMATS = {
    "excel": (".xlsx", ".xlsm", ".xls", ".xlsb"),
    "ods": (".ods",),
    "csv": (".csv", ".txt"),
    "tsv": (".tsv",),
    "markdown": (".md", ".markdown"),
}
FORMATS = {
    **TABLE_FORMATS,
    "reqif": (".reqif", ".xml"),
    "reqifz": (".reqifz",),
    "sysml": (".sysml",),
}

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def file_format(path: Path) -> str | None:
    """Return the key of `FORMATS` that the path's suffix belongs to, in any letter case."""
    return next((name for name, found in FORMATS.items() if path.suffix.lower() in found), None)


def importable_formats() -> str:
    """Return the formats as a phrase for help and messages: `xlsx, ods, ... or sysml`."""
    *others, last = (suffixes[0].lstrip(".") for suffixes in FORMATS.values())
    return f"{', '.join(others)} or {last}"


def read_bytes(path: Path, asked_at: Location | None = None) -> bytes:
    """The content of a regular file within the size limit. `asked_at` is the line that names it."""
    try:
        if path.is_file():
            if path.stat().st_size <= MAX_FILE_BYTES:
                return path.read_bytes()
            cause = f"'{path}' is larger than the limit of {MAX_FILE_BYTES // 10**6} MB"
            fix = "split it into several files"
        elif path.exists():
            cause, fix = f"'{path}' is not a file", "name a file"
        else:
            beside = [p.name for p in path.parent.iterdir()] if path.parent.is_dir() else []
            cause, fix = f"'{path}' does not exist", suggest(path.name, beside, "check the path")
    except (OSError, ValueError) as error:
        cause, fix = f"cannot read '{path}': {_reason(error)}", "check the path and its permissions"
    raise InputError(Problem(cause, fix, asked_at))


def read_text(path: Path, asked_at: Location | None = None) -> SourceFile:
    """Read UTF-8, UTF-16, UTF-32 or Windows-1252 text, with any kind of line end."""
    data = read_bytes(path, asked_at)
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
            return SourceFile(path, text.lstrip("\ufeff").rstrip("\x1a"))
    cause = "this is not text in UTF-8, UTF-16 or Windows-1252"
    raise InputError(Problem(cause, "save it as UTF-8 text", Location(SourceFile(path))))


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return (encoding,)
    head = data[:200]
    if head.count(0) > len(head) // 4:
        return ("utf-16-le",) if head[1::2].count(0) > head[::2].count(0) else ("utf-16-be",)
    return ("utf-8", "cp1252")


def write_atomically(path: Path, content: str | bytes) -> None:
    """Replace `path` in one step, so that a crash leaves either the old file or the new one."""
    target = Path(os.path.realpath(path))
    scratch = target.with_name(f".{target.name}.{secrets.token_hex(4)}.tmp")
    data = content.encode("utf-8") if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file() and not path.is_dir():
            path.write_bytes(data)  # a device or a pipe cannot be replaced
            return
        target.parent.mkdir(parents=True, exist_ok=True)
        try:
            with scratch.open("xb") as stream:
                stream.write(data)
                stream.flush()
                os.fsync(stream.fileno())
            if target.is_file():
                shutil.copymode(target, scratch)
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        fix = "close it in other programs, or choose another place"
        raise InputError(Problem(f"cannot write '{path}': {_reason(error)}", fix)) from None


def _reason(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)
