"""Telemetry, tracking and command: the link budget."""

from typing import Annotated

import numpy as np

from satbudget.astro.constants import BIT, BOLTZMANN, EARTH_RADIUS, SPEED_OF_LIGHT
from satbudget.errors import Fault
from satbudget.modelling.conditions import Condition
from satbudget.modelling.inheritance import Inherit
from satbudget.modelling.model import Outputs, Quantity, model
from satbudget.modelling.ports import Each, In, Out, Plot, Word
from satbudget.subsystems.ports import ALTITUDE, Frequency
from satbudget.subsystems.ttc.signal import MODULATIONS, MOST_GAIN_DB, MOST_LOSS_DB, coded_ebn0
from satbudget.units.quantities import decibels, magnitude, quantity, ratio


def slant_range(altitude: Quantity, elevation: Quantity) -> Quantity:
    """The distance from a station at sea level on a spherical Earth."""
    across = EARTH_RADIUS * np.cos(elevation)
    return np.sqrt((EARTH_RADIUS + altitude) ** 2 - across**2) - EARTH_RADIUS * np.sin(elevation)


@model(
    "ttc.link",
    {
        "slant_range": Out(
            "km",
            "distance between the antennas",
            formula=(
                "range",
                "sqrt((6378.137 km + altitude)^2 - (6378.137 km * cos(elevation))^2)"
                " - 6378.137 km * sin(elevation)",
            ),
        ),
        "tx_level": Out("dBW", "transmitter power as a level", formula="db(tx_power)"),
        "eirp": Out(
            "dBW",
            "equivalent isotropic radiated power",
            formula="tx_level - tx_line_loss + tx_gain",
        ),
        "path_loss": Out(
            "dB",
            "free-space loss",
            formula="db((4 * pi * slant_range * frequency / 299792458 m/s)^2)",
        ),
        "other_losses": Out("dB", "sum of `losses`", formula=("sum(losses.*)", "0 dB")),
        "isotropic_power": Out(
            "dBW", "power at an isotropic antenna", formula="eirp - path_loss - other_losses"
        ),
        "received_power": Out(
            "dBW",
            "power at the receiver",
            needs="rx_gain",
            formula="isotropic_power + rx_gain - rx_line_loss",
        ),
        "g_over_t": Out(
            "dB/K",
            "figure of merit of the receiver",
            formula="db(linear(rx_gain - rx_line_loss) / kelvin(system_temperature))",
        ),
        "noise_density": Out(
            "dBW/Hz",
            "noise power per hertz",
            needs="system_temperature",
            formula="db(1.380649e-23 J/K * kelvin(system_temperature))",
        ),
        "cn0": Out(
            "dBHz",
            "carrier to noise density",
            formula=(
                "received_power - noise_density",
                "db(linear(isotropic_power) * linear(g_over_t) / 1.380649e-23 J/K)",
            ),
        ),
        "ebn0": Out("dB", "energy per bit to noise density", formula="cn0 - db(data_rate / 1 bit)"),
        "required_ebn0": Out(
            "dB",
            "Eb/N0 that an ideal demodulator needs, after coding gain",
            reads=("modulation", "bit_error_rate", "coding_gain"),
        ),
        "margin": Out(
            "dB",
            "Eb/N0 above what is required",
            formula="ebn0 - required_ebn0 - implementation_loss",
        ),
        "noise_power": Out(
            "dBW",
            "noise in the receiver's bandwidth",
            needs="bandwidth",
            formula="db(linear(noise_density) * bandwidth)",
        ),
        "snr": Out(
            "dB", "signal to noise ratio", needs="bandwidth", formula="received_power - noise_power"
        ),
        "snr_margin": Out(
            "dB",
            "SNR above what is required",
            needs="required_snr",
            formula="snr - required_snr - implementation_loss",
        ),
        "sensitivity_margin": Out(
            "dB",
            "received power above the receiver's sensitivity",
            needs="sensitivity",
            formula="received_power - sensitivity",
        ),
    },
    conditions=[
        Condition(
            "slant_range * frequency > 10 * 299792458 m/s",
            "the antennas are in each other's near field",
            "check units",
        )
    ],
    inherits={
        "altitude": Inherit("orbit.apogee", unless=("range",)),
        "elevation": Inherit("stations.lowest_mask", unless=("range",)),
    },
)
def link(
    *,
    frequency: Frequency,
    tx_power: Annotated[Quantity, In("W", "RF power out of the transmitter", above=0)],
    tx_line_loss: Annotated[
        Quantity, In("dB", "transmitter to antenna", least=0, most=MOST_LOSS_DB, default="0 dB")
    ],
    tx_gain: Annotated[
        Quantity,
        In("dBi", "gain of the transmitting antenna", least=-MOST_LOSS_DB, most=MOST_GAIN_DB),
    ],
    altitude: Annotated[Quantity | None, ALTITUDE] = None,
    elevation: Annotated[Quantity | None, In("deg", "above the horizon", least=0, most=90)] = None,
    range: Annotated[Quantity | None, In("km", "instead of the two above", above=0)] = None,
    losses: Annotated[
        dict[str, Quantity],
        Each(In("dB", least=0, most=MOST_LOSS_DB), "other losses, by any names", optional=True),
    ],
    g_over_t: Annotated[
        Quantity | None,
        In("dB/K", "instead of the receiver's gain, loss and noise", least=-100, most=MOST_GAIN_DB),
    ] = None,
    rx_gain: Annotated[
        Quantity | None,
        In("dBi", "gain of the receiving antenna", least=-MOST_LOSS_DB, most=MOST_GAIN_DB),
    ] = None,
    rx_line_loss: Annotated[
        Quantity, In("dB", "antenna to receiver", least=0, most=MOST_LOSS_DB, default="0 dB")
    ],
    system_temperature: Annotated[
        Quantity | None, In("K", "noise, at the receiver input", above=0)
    ] = None,
    data_rate: Annotated[Quantity, In("bps", "information bit rate", above=0)],
    required_ebn0: Annotated[
        Quantity | None, In("dB", "Eb/N0 that the demodulator needs", least=-1.6)
    ] = None,
    modulation: Annotated[str | None, Word("instead of `required_ebn0`", MODULATIONS)] = None,
    bit_error_rate: Annotated[
        Quantity | None, In("", "with `modulation`", least=1e-15, most=0.1)
    ] = None,
    coding_gain: Annotated[
        Quantity | None,
        In("dB", "with `modulation`, at that error rate", least=0, most=MOST_LOSS_DB),
    ] = None,
    implementation_loss: Annotated[
        Quantity, In("dB", "of the real demodulator", least=0, most=MOST_LOSS_DB, default="0 dB")
    ],
    bandwidth: Annotated[
        Quantity | None, In("kHz", "noise bandwidth of the receiver", above=0)
    ] = None,
    required_snr: Annotated[Quantity | None, In("dB", "SNR needed in that bandwidth")] = None,
    sensitivity: Annotated[
        Quantity | None, In("dBm", "least power for the receiver", least=-250, most=50)
    ] = None,
) -> Outputs:
    """A one-way radio link budget.

        EIRP   = P_t G_t / L_t
        L_path = (4 pi d f / c)^2
        C/N0   = EIRP G_r / (L_path L_other L_r k T_s)
        margin = (C/N0) / R / (Eb/N0)_required / L_implementation
        SNR    = (C/N0) / B
        d      = sqrt((R_E + h)^2 - (R_E cos el)^2) - R_E sin el

    Assumes free space, white noise and a spherical Earth. Losses are positive, and each counts
    once. Valid in the far field. The required Eb/N0 is either given, or follows from `modulation`
    and `bit_error_rate` as in `ttc.modulation`, less `coding_gain`. The plot against elevation
    changes the distance only, and holds `losses` as given.

    Source: the Friis transmission equation.
    """
    if range is None:
        if altitude is None or elevation is None:
            raise Fault("the distance is missing", "give altitude and elevation, or range")
        range = slant_range(altitude, elevation)
    elif altitude is not None or elevation is not None:
        raise Fault("the distance is given twice", "give altitude and elevation, or range")
    required_ebn0 = _threshold(required_ebn0, modulation, bit_error_rate, coding_gain)
    if required_snr is not None and bandwidth is None:
        raise Fault("required_snr holds for a bandwidth, which is missing", "add bandwidth")
    wavelength = SPEED_OF_LIGHT / frequency

    eirp = tx_power * ratio(tx_gain - tx_line_loss)
    path_loss = decibels((4 * np.pi * range / wavelength) ** 2)
    other_losses = sum(losses.values(), quantity(0, "dB"))
    isotropic_power = eirp / ratio(path_loss + other_losses)
    merit = _figure_of_merit(g_over_t, rx_gain, rx_line_loss, system_temperature)
    cn0 = isotropic_power * merit / BOLTZMANN
    ebn0 = decibels(cn0 / (data_rate / BIT))
    margin = ebn0 - required_ebn0 - implementation_loss
    outputs = {
        "slant_range": range,
        "tx_level": tx_power,
        "eirp": eirp,
        "path_loss": path_loss,
        "other_losses": other_losses,
        "isotropic_power": isotropic_power,
        "g_over_t": merit,
        "cn0": cn0,
        "ebn0": ebn0,
        "required_ebn0": required_ebn0,
        "margin": margin,
    }
    if rx_gain is not None:
        received_power = outputs["received_power"] = isotropic_power * ratio(rx_gain - rx_line_loss)
        noise_density = outputs["noise_density"] = BOLTZMANN * system_temperature
    elif bandwidth is not None or sensitivity is not None:
        fix = "give rx_gain and system_temperature in place of g_over_t"
        raise Fault("bandwidth and sensitivity need the power at the receiver", fix)
    if bandwidth is not None:
        outputs["noise_power"] = noise_density * bandwidth
        outputs["snr"] = decibels(cn0 / bandwidth)
    if required_snr is not None:
        outputs["snr_margin"] = outputs["snr"] - required_snr - implementation_loss
    if sensitivity is not None:
        outputs["sensitivity_margin"] = decibels(received_power / sensitivity.to("W"))
    if altitude is not None:
        outputs["margin_by_elevation"] = lambda: _margin_plot(margin, range, altitude)
    return outputs


def _figure_of_merit(
    given: Quantity | None, gain: Quantity | None, loss: Quantity, temperature: Quantity | None
) -> Quantity:
    """Return G/T as a plain ratio per kelvin."""
    fix = "give g_over_t, or rx_gain and system_temperature"
    if given is None:
        if gain is None or temperature is None:
            raise Fault("the receiver is incomplete", fix)
        return ratio(gain - loss) / temperature
    if gain is not None or temperature is not None:
        raise Fault("the receiver is given twice", fix)
    return quantity(10 ** (magnitude(given, "dB/K") / 10), "1/K") / ratio(loss)


def _threshold(
    given: Quantity | None,
    modulation: str | None,
    bit_error_rate: Quantity | None,
    coding_gain: Quantity | None,
) -> Quantity:
    fix = "give required_ebn0, or modulation and bit_error_rate with any coding_gain"
    if given is not None:
        if any(other is not None for other in (modulation, bit_error_rate, coding_gain)):
            raise Fault("the required Eb/N0 is given twice", fix)
        return given
    if modulation is None or bit_error_rate is None:
        raise Fault("the required Eb/N0 is missing", fix)
    return coded_ebn0(
        modulation, bit_error_rate, quantity(0, "dB") if coding_gain is None else coding_gain
    )


def _margin_plot(margin: Quantity, distance: Quantity, altitude: Quantity) -> Plot:
    elevations = quantity(np.linspace(0, 90, 91), "deg")
    margins = margin + decibels((distance / slant_range(altitude, elevations)) ** 2)
    return Plot(
        "Link margin against elevation",
        "elevation",
        elevations,
        "margin",
        {"margin": margins},
        limits={"link closes": quantity(0, "dB")},
    )
