"""A link during a pass: its margin and data rate as the range changes."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from satbudget.astro.orbits import Floats
from satbudget.modelling.model import Quantity
from satbudget.subsystems.ttc.link import link
from satbudget.units.quantities import magnitude

# The inputs of `ttc.link` that come from the orbit, those that belong to the station, and those
# that either end may give. All others belong to the transmitter.
PATH_INPUTS = ("altitude", "elevation", "range")
STATION_INPUTS = ("g_over_t", "rx_gain", "rx_line_loss", "system_temperature", "sensitivity")
SHARED_INPUTS = ("losses", "implementation_loss", "bandwidth", "required_snr")
# A station with none of these can be seen, but cannot receive.
RECEIVER_INPUTS = ("g_over_t", "rx_gain")
_MARGINS = ("margin", "snr_margin", "sensitivity_margin")


class LinkProfile(NamedTuple):
    """The margin that a link has at one range, and the margin that it needs to carry data."""

    range_m: float
    margin_db: float
    required_margin_db: float
    data_rate_bps: float

    def margin_at(self, range_m: Floats) -> Floats:
        """Return the margin in dB. The received power falls with the square of the range."""
        return self.margin_db - 20 * np.log10(range_m / self.range_m)

    def rate_at(self, range_m: Floats) -> Floats:
        """Return the data rate in bit/s, which is zero where the link lacks its required margin."""
        return self.data_rate_bps * (self.margin_at(range_m) >= self.required_margin_db)


def link_profile(arguments: Mapping[str, Any], required_margin: Quantity) -> LinkProfile:
    """Return the profile of the `ttc.link` with these arguments. Its lowest margin counts."""
    budget = link.function(**arguments)
    return LinkProfile(
        magnitude(budget["slant_range"], "m"),
        min(magnitude(budget[name], "dB") for name in _MARGINS if name in budget),
        magnitude(required_margin, "dB"),
        magnitude(arguments["data_rate"], "bps"),
    )
