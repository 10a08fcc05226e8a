"""Each `ttc.link` analysis as a waterfall, from the transmitter down to the power needed."""

from typing import NamedTuple

from satbudget.engine.result import Result
from satbudget.engine.unknown import Unknown
from satbudget.language.mission import Analysis
from satbudget.reports.charts.plotting import Chart
from satbudget.reports.charts.waterfall import Bar, waterfall
from satbudget.units.algebra import number_in
from satbudget.units.kinds import Value
from satbudget.units.parsing import parse_unit

_FIGURES = {
    "frequency": "Frequency",
    "tx_power": "Transmitter power",
    "elevation": "Elevation",
    "slant_range": "Slant range",
    "data_rate": "Data rate",
    "modulation": "Modulation",
    "system_temperature": "System noise temperature",
    "g_over_t": "G/T",
    "cn0": "C/N0",
    "ebn0": "Eb/N0",
    "required_ebn0": "Eb/N0 required",
    "margin": "Margin",
    "snr": "Signal to noise ratio",
    "snr_margin": "Margin on that ratio",
    "sensitivity_margin": "Margin on sensitivity",
}


class LinkFigure(NamedTuple):
    label: str
    name: str
    text: str


class Link(NamedTuple):
    name: str
    description: str
    figures: list[LinkFigure]
    tbd: list[str]
    chart: Chart | str  # empty while an input is TBD


def links(result: Result) -> list[Link]:
    analyses = result.mission.analyses.values()
    return [_link(result, analysis) for analysis in analyses if analysis.model.name == "ttc.link"]


def _link(result: Result, analysis: Analysis) -> Link:
    names = {f"{analysis.name}.{key}": label for key, label in _FIGURES.items()}
    figures = [LinkFigure(label, n, result.text(n)) for n, label in names.items() if n in result]
    ran = result.evaluation.get(analysis.name)
    if isinstance(ran, Unknown):
        return Link(analysis.name, analysis.description, figures, sorted(ran.tbd), "")
    chart = waterfall(f"The link {analysis.name}", "dBW", link_bars(result, analysis))
    return Link(analysis.name, analysis.description, figures, [], chart)


def link_bars(result: Result, analysis: Analysis) -> list[Bar]:
    """Return the steps of the signal level, then of the level needed, then the margin between."""
    bars: list[Bar] = []

    def number(key: str, unit: str) -> float:
        figure = result.figure(f"{analysis.name}.{key}")
        assert isinstance(figure, Value)
        return float(number_in(figure, parse_unit(unit)))

    def level(label: str, key: str, dbw: float | None = None, apart: bool = False) -> None:
        dbw = number(key, "dBW") if dbw is None else dbw
        name = key and f"{analysis.name}.{key}"
        bars.append(Bar(label, dbw, dbw, f"{dbw + 0.0:.2f} dBW", "level", name, apart=apart))

    def step(label: str, key: str, sign: int, even_if_zero: bool = True) -> None:
        gain, start = sign * number(key, "dB") + 0.0, bars[-1].end
        if gain or even_if_zero:
            style, name = "loss" if gain < 0 else "part", f"{analysis.name}.{key}"
            bars.append(Bar(label, start, start + gain, f"{gain:+.2f} dB", style, name))

    level("Transmitter", "tx_level")
    step("Line loss", "tx_line_loss", -1, even_if_zero=False)
    step("Antenna gain", "tx_gain", 1)
    level("EIRP", "eirp")
    step("Free-space loss", "path_loss", -1)
    for key in analysis.arguments.get("losses", ()):
        step(f"Loss: {key}", f"losses.{key}", -1)
    if has_gain := "rx_gain" in analysis.arguments:
        step("Receiving antenna gain", "rx_gain", 1)
    step("Line loss", "rx_line_loss", -1, even_if_zero=False)
    if has_gain:
        level("Received", "received_power")
    else:  # only G/T is known, so signal and noise are those at an isotropic antenna
        level("Received, at 0 dBi", "", bars[-1].end)
    received = bars[-1].end
    label = "Noise, k T × data rate" if has_gain else "Noise, k × data rate / (G/T)"
    level(label, "", received - number("ebn0", "dB"), apart=True)
    step("Eb/N0 required", "required_ebn0", 1)
    step("Implementation loss", "implementation_loss", 1, even_if_zero=False)
    level("Needed", "", needed := bars[-1].end)
    margin = number("margin", "dB")
    style, name = "total" if margin >= 0 else "over", f"{analysis.name}.margin"
    return [*bars, Bar("Margin", needed, received, f"{margin:+.2f} dB", style, name, apart=True)]
