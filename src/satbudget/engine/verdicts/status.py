"""The statuses that a requirement can have."""

from enum import StrEnum

import yaml


class Status(StrEnum):
    """Each member equals its word, so it prints and serialises as that word."""

    FAIL = "fail"
    STALE = "stale"
    OPEN = "open"
    WAIVED = "waived"
    PASS = "pass"
    RETIRED = "retired"

    def __repr__(self) -> str:
        return repr(self.value)


# PyYAML picks a representer by the exact type, so it would refuse a status or tag it as an object.
for _dumper in (yaml.representer.SafeRepresenter, yaml.SafeDumper, yaml.Dumper):
    _dumper.add_representer(Status, lambda dumper, status: dumper.represent_str(status.value))

# Worst first. A retired requirement is listed but not counted.
STATUSES = (Status.FAIL, Status.STALE, Status.OPEN, Status.WAIVED, Status.PASS)
RANKS = {status: rank for rank, status in enumerate(STATUSES)}
