"""Choosing the reader for a file. A new format needs a reader, and one line in `read_book`."""

import re
from collections.abc import Callable
from pathlib import Path

from satbudget.errors import InputError, Location, Problem, SourceFile
from satbudget.exchange.archives import Archive, is_archive, refusal
from satbudget.exchange.tables.formats.delimited import read_delimited
from satbudget.exchange.tables.formats.grid import Book
from satbudget.exchange.tables.formats.markdown import read_markdown
from satbudget.exchange.tables.formats.ods import read_ods
from satbudget.exchange.tables.formats.xlsx import read_xlsx
from satbudget.files import file_format, read_bytes, read_text

# No word of a western language has so many accents in a row.
_GARBLED = re.compile(r"[^\x00-\x7f\xa0]{4,}")


def read_book(
    path: Path, asked_at: Location | None = None, is_heading: Callable[[str], bool] = bool
) -> Book:
    """Read a file's cells. `is_heading` helps to find the delimiter of a text file."""
    data, format_ = read_bytes(path, asked_at), file_format(path)
    if is_archive(data) or format_ in ("excel", "ods"):  # a suffix is easily wrong
        archive = Archive(path, data)
        is_ods = "content.xml" in archive.names or "encrypted-package" in archive.names
        return read_ods(archive) if is_ods else read_xlsx(archive)
    file = read_text(path, asked_at)
    if not file.text.strip():
        raise refusal(path, "the file is empty", "name a file that holds a table")
    remark = _remark_on_code_page(file, data)
    book = read_markdown(file) if format_ == "markdown" else read_delimited(file, is_heading)
    return book._replace(remark=remark)


def _remark_on_code_page(file: SourceFile, data: bytes) -> str:
    """Refuse another script's code page, in which the words for a total or a count are lost."""
    if b"\0" in data or data.decode("utf-8", "ignore").encode() == data:
        return ""
    for match in _GARBLED.finditer(text := data.decode("cp1252", "replace")):
        if len(set(match[0])) > 2:
            cause = f"the file is neither UTF-8 nor Windows-1252, which gives '{match[0][:20]}'"
            where = Location(file, text.count("\n", 0, match.start()) + 1)
            raise InputError(Problem(cause, "save it as CSV UTF-8, or as xlsx", where))
    remark = "the file is not UTF-8, so it is read as Windows-1252"
    remark = file.warning.cause if file.warning else remark
    return f"{remark}; if names look wrong, save it as UTF-8"
