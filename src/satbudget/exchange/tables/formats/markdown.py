"""Reading the pipe tables of a Markdown file. Each is a sheet, named by the heading above it."""

import html
import re
from collections.abc import Iterator

from satbudget.errors import SourceFile
from satbudget.exchange.draft.normalising import Names
from satbudget.exchange.tables.formats.grid import Book, Cell, Look, Row, Sheet, Tally, text_cell

_HEADING = re.compile(r"#{1,6}\s+(?:[\d.]+\s+)?(.*)")
_COMMENT = re.compile(r"<!--.{0,500}?-->")
_BAR = re.compile(r"(?<!\\)\|")
_MARKS = re.compile(r"[*_`~\[\\&<]")
_EMPHASIS = re.compile(r"(?<![\w\\*])(\*{1,3}|_{1,3}|~~|`)(?=\S)(.{1,500}?)(?<=\S)\1(?![\w*])")
_LINK = re.compile(r"\[([^\[\]]*)\]\([^()]*\)")
_TAG = re.compile(r"(?i)</?(b|strong|i|em|u|s|del|su[bp]|span|font|small|code|center)( [^<>]*)?>")
_ENTITY = re.compile(r"&#?\w{1,10};")


def read_markdown(file: SourceFile) -> Book:
    """A line with a bar belongs to a table, so that a blank line or a lost rule hides no row."""
    tally, names = Tally(file.path), Names(separator=" ")
    sheets: list[Sheet] = []
    title, lines = file.path.stem, ["", *_prose(file.text), ""]
    rows: list[Row] | None = None
    for number, line in enumerate(lines):
        if "|" not in line and (heading := _HEADING.fullmatch(line)):
            title, rows = (_cell(heading[1].rstrip("# ")) or Cell(title)).text, None
        elif "|" in line and not _is_rule(line):
            has_rule = _is_rule(lines[number + 1]) and "|" in lines[number + 1]
            follows = bool(rows and "|" in lines[number - 1])
            is_alike = bool(rows and len(_BAR.split(line)) == rows[0].length)
            if not (has_rule or follows or is_alike or line.startswith("|")):
                continue
            if rows is None or (has_rule and not follows):
                sheets.append(Sheet(names.fresh(title), file.path.name, rows := [], False, "|"))
            if (row := _row(number, line)).cells:
                tally.add_row(row.cells)
                rows.append(row)
    return Book(file, sheets)


def _prose(text: str) -> Iterator[str]:
    """Yield each line, or an empty one in place of code and comments."""
    in_code = in_comment = False
    for line in (_COMMENT.sub("", line).strip().lstrip("> ") for line in text.split("\n")):
        is_hidden = in_code or in_comment or line.startswith(("```", "~~~", "<!--"))
        if line.startswith(("```", "~~~")):
            in_code = not in_code
        elif is_hidden and (in_comment or not in_code):
            in_comment = "-->" not in line
        yield "" if is_hidden else line


def _row(number: int, line: str) -> Row:
    fields = _BAR.split(line.removeprefix("|"))
    fields = fields if fields[-1].strip() else fields[:-1]
    cells = {index: cell for index, text in enumerate(fields) if (cell := _cell(text))}
    return Row(number, cells, False, len(fields))


def _is_rule(line: str) -> bool:
    return not line.strip("-|:+ \t") and "-" in line


def _cell(raw: str) -> Cell | None:
    text = raw.strip(" \t")
    if not _MARKS.search(text):
        return text_cell(text)
    whole = text.replace("&nbsp;", "").replace("&emsp;", "")
    mark = whole[:2] if whole[:2] == whole[-2:] else ""
    if around := re.fullmatch(r"<(\w+)>[^<]*</\1>", whole.lower()):
        mark = around[1]
    look = Look(bold=mark in ("**", "__", "b", "strong"), struck=mark in ("~~", "s", "del"))
    text = _LINK.sub(r"\1", re.sub(r"<br\s*/?>", "\n", _TAG.sub("", text)))
    for _ in range(2):  # one emphasis may hold another
        text = _EMPHASIS.sub(lambda m: "" if m[1] == "~~" and not look.struck else m[2], text)
    text = re.sub(r"\\([^\w\s])|\\(_)", r"\1\2", text.replace("&emsp;", "  "))
    return text_cell(_ENTITY.sub(lambda match: html.unescape(match[0]), text), look)
