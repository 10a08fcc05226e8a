"""ReqIF's XHTML as plain text."""

import re
from typing import Any

_BLOCKS = frozenset(
    ("div", "p", "ul", "ol", "dl", "dt", "dd", "table", "tr", "pre", "blockquote", "caption", "hr")
) | {f"h{level}" for level in range(1, 7)}
_STRUCK = ("del", "s", "strike")
_SPACE = re.compile(r"[ \t\r\n]+")
_SHIFTED = re.compile(r"vertical-align\s*:\s*(sup|sub)")
# Text from Word or DOORS may hold a `£` or an `m` that only this font shows as `≤` or `μ`.
_SYMBOL_FONT = re.compile(r"font-family\s*:\s*['\"]?symbol\b")
_SYMBOLS = str.maketrans(
    "£³¹»´¸¥abcdefghiklmnopqrstuwxyzDFGLPQSWY", "≤≥≠≈×÷∞αβχδεφγηικλμνοπθρστυωξψζΔΦΓΛΠΘΣΩΨ"
)


def plain_text(holder: Any, lost: list[str]) -> str:
    """Return the text of an element, one line a block. Names of pictures are added to `lost`."""
    lines = (line.strip() for line in _inner_text(holder, lost).split("\n"))
    return "\n".join(re.sub(" +", " ", line) for line in lines if line)


def _inner_text(element: Any, lost: list[str]) -> str:
    pieces = [_SPACE.sub(" ", element.text or "")]
    for child in element:
        pieces += [_element_text(child, lost), _SPACE.sub(" ", child.tail or "")]
    return "".join(pieces)


def _element_text(element: Any, lost: list[str]) -> str:
    tag = element.tag.rpartition("}")[2].lower()
    if tag in ("object", "img"):
        name = element.get("data") or element.get("src") or "object"
        lost.append(name := "a picture" if name.startswith("data:") else name)
        return f"[{name}]"
    if tag == "br":
        return "\n"
    if tag in ("style", "script"):
        return ""
    text, style = _inner_text(element, lost), element.get("style", "").lower()
    if shifted := _SHIFTED.search(style):
        tag = shifted[1]
    if _SYMBOL_FONT.search(style) or element.get("face", "").lower() == "symbol":
        text = text.translate(_SYMBOLS)
    if tag == "a" and (address := element.get("href", "")) not in text:
        return f"{text} [{address}]"
    # Run together, 10<sup>3</sup> would read as 103, and a struck figure as a valid one.
    if text.strip() and tag in ("sup", "sub"):
        return f"{'^' if tag == 'sup' else '_'}{text.strip()}"
    if text.strip() and (tag in _STRUCK or "line-through" in style):
        return f"[struck out: {text.strip()}]"
    return _with_layout(element, tag, text)


def _with_layout(element: Any, tag: str, text: str) -> str:
    """Add the list marker, cell separator or line breaks that the tag stands for."""
    if tag == "li":
        is_numbered = element.getparent().tag.endswith("ol")
        mark = f"{element.getparent().index(element) + 1}." if is_numbered else "-"
        return f"\n{mark} {text.strip()}\n"
    if tag in ("td", "th"):
        return " ".join(text.split()) + " | " * (element.getnext() is not None)
    return f"\n{text}\n" if tag in _BLOCKS else text
