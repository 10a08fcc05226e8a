"""Names that Excel accepts, for values and for sheets."""

import re

_ALLOWED = "A-Za-z0-9_.À-ÖØ-öø-ÿΑ-ΡΣ-Ωα-ωА-я"
_FORBIDDEN = re.compile(f"[^{_ALLOWED}]")
# Cell addresses in either notation, the truth values, and what cannot come first.
_TAKEN_BY_EXCEL = re.compile(
    r"([a-z]{1,3}\d+(\.[a-z]{1,3}\d+)?|r|c|rc|true|false)$|(r\d+|r?c\d+)|[\d.]|_xl|print_(area|titles)$",
    re.I,
)
_LONGEST_NAME, _LONGEST_SHEET_NAME = 240, 31


class Names:
    """Gives out defined names, which Excel tells apart without regard to letter case."""

    def __init__(self, reserved: tuple[str, ...] = ()) -> None:
        self._taken = {name.lower() for name in reserved}
        self._next: dict[str, int] = {}

    def claim(self, name: str) -> str:
        """Reserve `name`, with a leading `_` if Excel forbids it (see docs/workbook.md)."""
        made = name
        if (
            _FORBIDDEN.search(name)
            or _TAKEN_BY_EXCEL.match(name)
            or len(name) > _LONGEST_NAME
            or name.lower() in self._taken
        ):
            stem = _FORBIDDEN.sub("_", name)[:_LONGEST_NAME]
            made = stem = f"__{stem}" if stem.lower().startswith("xl") else f"_{stem}"
            while made.lower() in self._taken:
                count = self._next[stem.lower()] = self._next.get(stem.lower(), 1) + 1
                made = f"{stem}_{count}"
        self._taken.add(made if made.islower() else made.lower())  # lower() always makes a copy
        return made


def sheet_name(wish: str, taken: set[str]) -> str:
    """Return a legal, unused sheet name like `wish`, and add it in lower case to `taken`."""
    stem = re.sub(r"[\[\]:*?/\\'!<>\"\x00-\x1f\U00010000-\U0010ffff]", "_", wish)
    made, count = stem[:_LONGEST_SHEET_NAME].strip(), 1
    while made.lower() in taken or made.lower() == "history":
        count += 1
        made = f"{stem[: _LONGEST_SHEET_NAME - len(str(count)) - 1]} {count}"
    taken.add(made.lower())
    return made
