"""The statuses that a requirement can have."""

from enum import StrEnum


class Status(StrEnum):
    """Each member equals its word, so it prints and serialises as that word."""

    FAIL = "fail"
    STALE = "stale"
    OPEN = "open"
    WAIVED = "waived"
    PASS = "pass"
    RETIRED = "retired"
