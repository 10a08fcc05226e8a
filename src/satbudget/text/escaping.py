"""Keeping a user's text as text in Markdown, LaTeX, CSV and the logs of CI services."""

import re
import unicodedata

from satbudget.text.layout import one_line

# Control characters, marks that reverse the text around them, and what UTF-8 cannot hold.
_CONTROL = re.compile(
    r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]"
)

# Escape only what GitHub treats as markup, so that `a_b <= 3` stays readable in a diff.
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


def inert_json(text: str) -> str:
    """Escape the `##[` that CI services run as a command. It reads back as the same JSON."""
    return text.replace("##[", "#\\u0023[").replace("##vso[", "#\\u0023vso[")


def inert_xml(text: str) -> str:
    """Escape what CI services run as a command: `::` and `##`. It reads back as the same XML."""
    return text.replace("::", "&#58;:").replace("##", "&#35;&#35;")


def markdown_text(text: str) -> str:
    """Escape the text as one line that shows as typed, in a paragraph or a table cell."""
    return _LIST_NUMBER.sub(r"\1\\\2", _MARKDOWN.sub(r"\\\g<0>", printable(one_line(text))))


def latex_text(text: str) -> str:
    escaped = _CONTROL.sub("?", one_line(text)).replace("<=", "≤").replace(">=", "≥")
    return escaped.translate(_LATEX).replace("--", "-{}-")


def csv_text(text: str) -> str:
    """Prefix an apostrophe if a spreadsheet would read the text as a formula, number or date."""
    text = printable(one_line(text))
    return f"'{text}" if _NOT_TEXT_IN_A_CELL.match(text) else text
