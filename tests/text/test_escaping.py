import random
import re

import lxml.html
import pytest
from markdown_it import MarkdownIt

from satbudget.text.escaping import csv_text, latex_text, markdown_text

PIECES = [*"\\`*_[]()<>|~$#&;:!-+=. \na1é", "&amp;", "<b>", "</b>", "<!--", "1. ", "http://a"]


def test_any_text_comes_back_from_a_markdown_parser_as_typed():
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    chance = random.Random(4)
    for _ in range(1500):
        text = "".join(chance.choices(PIECES, k=chance.randint(1, 9)))
        if not text.strip():
            continue
        escaped = markdown_text(text)
        table = parser.render(f"| a | b |\n|-|-|\n| {escaped} | end |\n")
        cell, last = lxml.html.fromstring(table).findall(".//td")
        assert (cell.text, len(cell), last.text) == (" ".join(text.split()), 0, "end"), text
        if not escaped.startswith(">="):  # left as it is for the limits, which are in cells
            paragraph = lxml.html.fromstring(parser.render(escaped))
            assert (paragraph.tag, paragraph.text) == ("p", " ".join(text.split())), text


@pytest.mark.parametrize("text", ["mass_limit <= 4 kg", ">= -2.5 dB", "+3 g (+2 %)", "TT&C"])
def test_everyday_text_stays_readable_in_the_markdown_source(text):
    assert markdown_text(text) == text


def test_latex_has_no_live_special_character(odd_text):
    escaped = latex_text(odd_text + " ^ ~ <= Δ")
    ours = r"\\[&%$#_{}]|\\text[a-z]+\{\}|\\ensuremath\{\\\w+\}|\{[\[\]*]?\}"
    assert not set(re.sub(ours, "", escaped)) & set("\\&%$#_{}^~<>|[]")
    assert latex_text("5 % of a_b") == r"5 \% of a\_b"


@pytest.mark.parametrize("text", ["=1+1", "+1", "-A1", "@SUM(A1)", "1.10", "010", "3-1", "1E5"])
def test_csv_marks_what_a_spreadsheet_would_not_keep_as_text(text):
    assert csv_text(text) == csv_text(f"\t{text}") == f"'{text}"


@pytest.mark.parametrize("text", ["SYS-010", "E1", "<=", "4 kg is the limit", "1/s"])
def test_csv_leaves_other_text_alone(text):
    assert csv_text(text) == text
