"""Keeping a user's text as text in Markdown, LaTeX and CSV."""

import re
import unicodedata

from satbudget.text.layout import one_line

# Control characters, marks that reverse the text around them, and what UTF-8 cannot hold.
_CONTROL = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]"
)

# Only what GitHub would act on, so that the file stays readable in a diff: `a_b <= 3` is left be.
_MARKDOWN = re.compile(
    r"[\\`*\[\]|~$#]|<(?![= ])|&(?=#?\w+;)|(?<![^\W_])_|_(?![^\W_])|:(?=[\w+-]+:)"
    r"|^>(?!= )|^[-+=](?=[ =-]|$)"
)
_LIST_NUMBER = re.compile(r"^(\d+)([.)](?: |$))")

_MATH = {"≤": "le", "≥": "ge", "≈": "approx", "Δ": "Delta", "Ω": "Omega", "λ": "lambda"} | {
    letter: unicodedata.name(letter).split()[-1].lower() for letter in "αβγδεζηθκμνξπρστφχψω"
}
_LATEX = str.maketrans(
    {sign: f"\\{sign}" for sign in "&%$#_{}"}
    | {"[": "{[}", "]": "{]}", "*": "{*}", "`": r"\textasciigrave{}", "|": r"\textbar{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}"}
    | {sign: f"\\ensuremath{{\\{name}}}" for sign, name in _MATH.items()}
    | {"−": "$-$"}
)

# What a spreadsheet would run as a formula, or turn into a number or a date (1.10, 010, 3-1).
_NOT_TEXT_IN_A_CELL = re.compile(r"\s*[=+\-@＝＋－＠]|\.?\d([\d.,:/eE+-]*\d)?\.?$")


def printable(text: str) -> str:
    return _CONTROL.sub("\ufffd", text)


def markdown_text(text: str) -> str:
    """One line that shows as typed, in a paragraph or in a table's cell."""
    return _LIST_NUMBER.sub(r"\1\\\2", _MARKDOWN.sub(r"\\\g<0>", printable(one_line(text))))


def latex_text(text: str) -> str:
    escaped = _CONTROL.sub("?", one_line(text)).replace("<=", "≤").replace(">=", "≥")
    return escaped.translate(_LATEX).replace("--", "-{}-")


def csv_text(text: str) -> str:
    """With an apostrophe in front if a spreadsheet would not take it for text."""
    text = printable(one_line(text))
    return f"'{text}" if _NOT_TEXT_IN_A_CELL.match(text) else text
