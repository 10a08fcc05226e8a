"""The one pint registry, and the unit symbols that a mission file may use."""

import contextlib
import math
import os
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from satbudget.units.kinds import Kind, Scale, Unit, combine


@contextlib.contextmanager
def _dask_hidden() -> Iterator[None]:
    """Keep pint from importing an installed Dask, which would double the time that it takes.

    This is only for the command line, since another program may want pint's Dask arrays.
    """
    hide = "SATBUDGET_COMMAND_LINE" in os.environ and "dask" not in sys.modules
    if hide:
        sys.modules["dask"] = None  # type: ignore[assignment]
    try:
        yield
    finally:
        if hide:
            del sys.modules["dask"]


with _dask_hidden():
    import pint as pint

if TYPE_CHECKING:
    Quantity: TypeAlias = pint.Quantity[Any]
else:
    Quantity = pint.Quantity

_DEFINITIONS = Path(__file__).with_name("definitions.txt")

# Only these pairs are read. With every prefix on every unit, a slip such as `mb` or `Mg` would
# be a valid unit of the right kind and of the wrong size.
_PREFIXES = {
    "m": "n µ m c k",
    "g": "µ m k",
    "s": "p n µ m",
    "A": "p n µ m k",
    "K": "m",
    "mol": "m k",
    "rad": "n µ m",
    "L": "µ m",
    "l": "µ m",
    "Hz": "m k M G T",
    "N": "n µ m k M",
    "Nm": "n µ m k",
    "Ns": "µ m k M",
    "Nms": "µ m",
    "Pa": "n µ m h k M G",
    "bar": "m",
    "psi": "k",
    "J": "µ m k M G",
    "W": "p n µ m k M G",
    "Wh": "m k M",
    "eV": "k M G",
    "V": "µ m k",
    "Ah": "m",
    "Am2": "m",
    "ohm": "m k M",
    "Ω": "m k M",
    "T": "n µ m",
    "Gy": "m k",
    "g0": "µ m",
    **dict.fromkeys(("bps", "Bd", "baud", "sps"), "k M G"),
    **dict.fromkeys(("bit", "bits", "b", "B", "byte", "bytes"), "k M G T Ki Mi Gi Ti"),
    **dict.fromkeys(("EUR", "USD", "GBP", "CHF", "JPY", "CAD", "AUD", "INR", "CNY"), "k M G"),
}
_PREFIX_SPELLINGS = {"µ": ("µ", "u", "μ"), "k": ("k", "K")}

_LEVELS = {
    "dB/K": "dB_per_K",
    "dBi/K": "dB_per_K",
    "dBW/Hz": "dBW_per_Hz",
    "dBm/Hz": "dBm_per_Hz",
    "dBW/m^2": "dBW_per_m2",
    "dBW/m2": "dBW_per_m2",
    "dB-Hz": "dBHz",
    "dB*Hz": "dBHz",
}
_SPELLINGS = {
    "°": "deg",
    "°C": "degC",
    "℃": "degC",
    "°F": "degF",
    "%": "percent",
    "€": "EUR",
    "k€": "kEUR",
    "M€": "MEUR",
    "£": "GBP",
    "kgm2": "kg*m**2",
    "delta_degC": "delta_degC",
    **{f"{prefix}sym/s": f"{prefix}Bd" for prefix in ("", "k", "M", "G")},
    **_LEVELS,
}


def _spell_for_pint(text: str) -> str:
    return _LEVELS.get(text.strip(), text)


registry: pint.UnitRegistry[Any] = pint.UnitRegistry(
    str(_DEFINITIONS), preprocessors=[_spell_for_pint], on_redefinition="raise"
)
registry.formatter.default_format = "~"


@cache
def symbols() -> dict[str, str]:
    """Every symbol that a mission file may use, with its spelling for pint."""
    known: dict[str, str] = {}
    for line in _DEFINITIONS.read_text(encoding="utf-8").splitlines():
        name, _, *aliases = re.split(r" = ", line) if " = " in line else ("-", "")
        if not name.endswith("-"):
            known |= {alias: alias for alias in (name, *aliases) if alias != "_"}
    for symbol, prefixes in _PREFIXES.items():
        for prefix in prefixes.split():
            for spelling in _PREFIX_SPELLINGS.get(prefix, (prefix,)):
                known.setdefault(spelling + symbol, prefix + symbol)
    return known | _SPELLINGS


@cache
def define(text: str, pint_text: str) -> Unit:
    """The unit that pint knows as `pint_text`, to be printed as `text`."""
    zero, one = (registry.Quantity(x, pint_text).to_root_units() for x in (0.0, 1.0))
    named = tuple((name.strip("[]"), power) for name, power in one.dimensionality.items())
    dimensions = combine((), named)
    if zero.magnitude == 0:
        scale = Scale.DIFFERENCE if pint_text.startswith("delta_") and len(named) == 1 else None
        kind = Kind(dimensions, scale or Scale.LINEAR)
        return Unit(text, kind, _tidy(one.magnitude), 0.0, pint_text)
    if pint_text.startswith(("dB", "decibel")):
        offset = _tidy(10 * math.log10(zero.magnitude))
        return Unit(text, Kind(dimensions, Scale.LEVEL), 1.0, offset, pint_text)
    step = registry.Quantity(1.0, f"delta_{registry.Unit(pint_text):D}").to_root_units()
    return Unit(text, Kind(dimensions, Scale.CELSIUS), step.magnitude, zero.magnitude, pint_text)


def _tidy(factor: float) -> float:
    """Take the rounding noise off a decimal factor, such as that of cm^3."""
    short = float(f"{factor:.12g}")
    return short if math.isclose(short, factor, rel_tol=1e-15) else float(factor)
