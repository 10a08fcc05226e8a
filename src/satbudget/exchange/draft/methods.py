"""Verification methods as teams write them: `A, T`, `By design`, `RoD + test`."""

import re
from functools import lru_cache

from satbudget.errors import shorten
from satbudget.language.parts import one_slip_apart

_WORDS = {
    "analysis": "analysis analyses analyse analyze analytical analysed analyzed anal simulation "
    "simulations calculation calculations modelling modeling similarity",
    "test": "test tests testing tested measurement measurements essai",
    "inspection": "inspection inspections inspect inspected insp examination",
    "demonstration": "demonstration demonstrations demonstrate demonstrated demo",
    "review": "review reviews reviewed design rod",
}
_METHOD_OF = {word: method for method, words in _WORDS.items() for word in words.split()}
_LETTERS = {method[0]: method for method in _WORDS}
_NONE = re.compile(r"\W*(n/?a|none|tb[dc]|not applicable)?\W*")


@lru_cache(maxsize=4096)
def read_methods(written: str) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Return the methods that `written` names, and a warning for each misspelt or unknown one."""
    if _NONE.fullmatch(written.lower()):
        return (), ()
    methods: list[str] = []
    warnings: list[str] = []
    for piece in re.split(r"[,;/&+|\n]|\b(?:and|or|AND|OR)\b", written):
        words = re.findall(r"[^\W\d_]+", piece.lower())
        if (found := _by_word_or_initial(piece, words)) is None:
            found = [m for m in _WORDS if any(len(w) > 4 and one_slip_apart(w, m) for w in words)]
            shown = shorten(piece.strip())
            warnings.append(
                f"has the misspelt method '{shown}', read as {found[0]}"
                if found
                else f"has the unknown method '{shown}', which is kept under fields"
            )
        methods += found
    return tuple(dict.fromkeys(methods)), tuple(warnings)


def _by_word_or_initial(piece: str, words: list[str]) -> list[str] | None:
    if found := [_METHOD_OF[word] for word in words if word in _METHOD_OF]:
        if "design" in words and len(found) > 1 and "review" not in words:
            found.remove("review")  # a design analysis is an analysis
        return found
    letters = "".join(word for word in words if word != "by")
    are_initials = piece.strip().isupper() or all(len(w) == 1 or w == "by" for w in words)
    if are_initials and len(letters) == len(_LETTERS.keys() & set(letters)):
        return [_LETTERS[letter] for letter in letters]
    return None
