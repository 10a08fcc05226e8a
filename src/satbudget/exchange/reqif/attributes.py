"""What the attributes of a ReqIF object mean."""

import re
from collections.abc import Collection, Iterable

TOOL = "satbudget"
# Describes the attributes that hold a verdict or what led to it. They are never read back.
COMPUTED = "Written by satbudget from the mission; not read on import."
# Follows the name of a user's field that would clash with one of ours.
USER_FIELD_SUFFIX = " (field)"

# The names by which tools and teams call each attribute, the most specific first.
_ROLES = {
    "id": "iepuid puid requirementid reqid uid reqifforeignid id identifier objectidentifier"
    " foreignid absolutenumber",
    "text": "reqiftext objecttext requirementtext text statement requirement txt"
    " reqifdescription description desc content body",
    "heading": "reqifchaptername objectheading chaptername heading",
    "title": "reqifname title name objectshorttext summary",
    "method": "method verificationmethod verificationmethods verifymethod ieverificationmethod",
    "parent": "parent parents parentid derivedfrom",
    "type": "ieobjecttype objecttype type artifacttype reqifcategory",
    "notes": "notes note comment comments",
    **{key: key for key in ("rationale", "owner", "priority", "subsystem", "level", "source")},
    **{key: key for key in ("stage", "tags")},
}
_RANKS = {
    word: (role, rank) for role, words in _ROLES.items() for rank, word in enumerate(words.split())
}
# An attribute with no name is known by the end of its identifier, as in FUNC-REQ-TXT.
_BY_ENDING = ("id", "text", "title", "rationale")


def roles(labels: Iterable[str], unnamed: Collection[str]) -> dict[str, str]:
    """Map each role, such as id or text, to the label of the attribute that best fits it."""
    found: list[tuple[int, str, str]] = []
    for label in labels:
        words = re.findall(r"[^\W_]+", label.lower())
        if known := _RANKS.get("".join(words)):
            found.append((known[1], known[0], label))
        elif label in unnamed and words and (known := _RANKS.get(words[-1])):
            found += [(100 + known[1], known[0], label)] if known[0] in _BY_ENDING else []
    return {role: label for _, role, label in sorted(found, reverse=True)}
