"""Filling in `{{name}}` and the like in a template's text, headers and footers."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from docx.oxml.ns import qn

from satbudget.errors import Fault
from satbudget.reports.word.markup import xml_safe
from satbudget.text.layout import one_line

PLACEHOLDER = re.compile(r"\{\{\s*(\w+)\s*\}\}")


def own_texts(paragraph: Any) -> Iterator[Any]:
    """Yield a paragraph's `w:t` elements, without those of the text boxes within it."""
    for text in paragraph.iter(qn("w:t")):
        if next(text.iterancestors(qn("w:p"))) is paragraph:
            yield text


def words_of(paragraph: Any) -> str:
    return "".join(text.text or "" for text in own_texts(paragraph))


def fill_in(root: Any, values: Mapping[str, str]) -> None:
    """Replace each placeholder below an element. Word often splits one over several runs."""
    for paragraph in root.iter(qn("w:p")):
        texts = list(own_texts(paragraph))
        for found in reversed(list(PLACEHOLDER.finditer(words_of(paragraph)))):
            if (name := found[1].lower()) == "report":
                fix = "put it once, alone in a paragraph, outside any table, box, header or footer"
                raise Fault("the report cannot go where {{report}} stands", fix)
            if name in values:  # any other may be meant for another tool
                _replace(texts, *found.span(), xml_safe(one_line(values[name])))


def _replace(texts: list[Any], start: int, end: int, value: str) -> None:
    """Put the value in the run in which the placeholder starts, so that it takes its format."""
    offset = 0
    for text in texts:
        old = text.text or ""
        if offset < end and start < offset + len(old):
            text.text = old[: max(start - offset, 0)] + value + old[end - offset :]
            text.set(qn("xml:space"), "preserve")
            value = ""
        offset += len(old)
