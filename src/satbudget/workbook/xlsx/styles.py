"""How each kind of cell looks. Colour never stands alone: a status is always a word too."""

from typing import Any

from satbudget.engine.verdicts.status import Status

INK, GREY, RULE = "#1F3A5F", "#5F6B7A", "#D9DEE5"
SERIES_COLOURS = (INK, "#8FB3DE", "#E0A030")

_RULED = {"bottom": 1, "bottom_color": RULE, "valign": "top", "align": "left"}
_RIGHT = {**_RULED, "align": "right"}

ROLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15, "font_color": INK},
    "headline": {"bold": True, "font_size": 13, "valign": "vcenter", "align": "left"},
    "section": {"bold": True, "font_size": 12, "font_color": INK},
    "plain": {"valign": "top"},
    "lead": {"font_color": GREY, "valign": "top"},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": INK, "align": "left"},
    "text": _RULED,
    "wrapped": {**_RULED, "text_wrap": True},
    "note": {**_RULED, "font_color": GREY, "text_wrap": True},
    "link": {**_RULED, "font_color": "#0B5CAD", "underline": 1},
    "status": {**_RULED, "bold": True, "align": "center"},
    "state": {**_RULED, "font_color": GREY, "align": "center"},
    "computed": _RIGHT,
    "record": {**_RIGHT, "font_color": GREY},
    "input": {
        **_RIGHT,
        "font_color": "#0000FF",
        "bg_color": "#FFF9DB",
        "border": 1,
        "border_color": RULE,
    },
    "fixed": {**_RIGHT, "italic": True, "bg_color": "#E4E4E4"},
    "band": {"bold": True, "bg_color": "#EAF0F7"},
    "total": {"bold": True, "bg_color": "#D5E1EF", "top": 1},
    "grey": {"font_color": GREY},
    "bold": {"bold": True},
    "right": {"align": "right"},
    "centre": {"align": "center"},
    "left": {"align": "left"},
    "wrap": {"text_wrap": True},
}

_RED = {"font_color": "#9C0006", "bg_color": "#FFC7CE"}
_ORANGE = {"font_color": "#7A3000", "bg_color": "#FFD2A8"}
_BLUE = {"font_color": "#1F3A5F", "bg_color": "#DDE8F7"}
_GREEN = {"font_color": "#006100", "bg_color": "#C6EFCE"}
_YELLOW = {"font_color": "#6B5200", "bg_color": "#FFEB9C"}
ALARM = {"font_color": "#FFFFFF", "bg_color": "#B3261E"}

WORD_COLOURS: dict[str, dict[str, str]] = {
    **dict.fromkeys((Status.PASS, "holds", "agrees"), _GREEN),
    **dict.fromkeys((Status.FAIL, "mismatch"), _RED),
    **dict.fromkeys(("error", "invalid"), ALARM),
    **dict.fromkeys(("recheck", Status.STALE, "needless erratum"), _ORANGE),
    **dict.fromkeys((Status.OPEN, "erratum"), _YELLOW),
    **dict.fromkeys((Status.WAIVED, "edited"), _BLUE),
}
STATUS_COLOURS: dict[str, str] = {
    Status.PASS: "#3C8D55",
    Status.WAIVED: "#5B8CC9",
    Status.OPEN: "#E3B93B",
    Status.STALE: "#E08A3C",
    "recheck": "#B45F1E",
    Status.FAIL: "#C9413A",
    "error": "#6E1511",
}
