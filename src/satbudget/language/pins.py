"""The pin file: what each piece of evidence was true of when it was recorded."""

import json
from pathlib import Path
from typing import Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, ValidationError

from satbudget.errors import InputError, Location, Problem
from satbudget.files import locked, read_text, write_files
from satbudget.language.mission import Mission


class Pin(BaseModel):
    """A requirement's text, and each value that the evidence depends on, in SI units.

    A value in one of the requirement's cases stands under `NAME in the case CASE`.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    text: str
    values: dict[str, str]


# By requirement id, then by the evidence's label.
Pins: TypeAlias = dict[str, dict[str, Pin]]


class _PinFile(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True)

    format: Literal[1]
    pins: Pins


def pin_path(mission_file: Path) -> Path:
    return mission_file.with_suffix(".pins.json")


def pin_paths(mission: Mission) -> list[Path]:
    """Return the pin files that count: the mission's own, then those of the files it includes."""
    return list(dict.fromkeys(pin_path(f.path) for f in mission.files if not f.included_at))


def read_pins(mission: Mission) -> Pins:
    """Return all pins that count. Where two files pin the same evidence, the first one holds."""
    pins: Pins = {}
    for path in pin_paths(mission):
        for id_, labels in _read(path).items():
            for label, pin in labels.items():
                pins.setdefault(id_, {}).setdefault(label, pin)
    return pins


def _read(path: Path) -> Pins:
    if not path.exists():
        return {}
    file = read_text(path)
    try:
        return _PinFile.model_validate_json(file.text).pins
    except ValidationError as error:
        cause = f"the pin file is damaged: {error.errors()[0]['msg']}"
        raise InputError(Problem(cause, "restore it from git", Location(file, 1))) from None


def add_pins(mission_file: Path, new: Pins) -> None:
    """Add pins to the mission's own file, as it is now: another command may have added some."""
    path = pin_path(mission_file)
    with locked(path):
        before = path.read_bytes() if path.is_file() else None
        # Pins of evidence that has gone are kept, so that it cannot come back looking fresh.
        pins = _read(path)
        for id_, labels in new.items():
            pins.setdefault(id_, {}).update(labels)
        content = _PinFile(format=1, pins=pins).model_dump()
        text = json.dumps(content, indent=2, ensure_ascii=False, sort_keys=True)
        write_files({path: text + "\n"}, {path: before})
