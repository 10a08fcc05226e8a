"""The lines of a link budget in their customary order, for the table of tolerances."""

from typing import NamedTuple

from satbudget.engine.design import Design
from satbudget.language.mission import Analysis

_TO_THE_PATH = {
    "tx_level": "Transmitter power",
    "tx_line_loss": "Transmitting line loss",
    "tx_gain": "Transmitting antenna gain",
    "eirp": "EIRP",
    "tx_pattern_loss": "Transmitting pattern loss",
    "path_loss": "Free-space loss",
    "gas_loss": "Gas",
    "cloud_loss": "Cloud",
    "rain_loss": "Rain",
    "scintillation_loss": "Scintillation",
    "ionosphere_loss": "Ionosphere",
    "propagation_loss": "Propagation loss, together",
}
_FROM_THE_PATH = {
    "rx_gain": "Receiving antenna gain",
    "rx_pattern_loss": "Receiving pattern loss",
    "rx_line_loss": "Receiving line loss",
    "system_temperature": "System noise temperature",
    "g_over_t": "G/T",
    "noise_rise": "Rise from sky noise",
    "cn0": "C/N0",
    "symbol_rate": "Symbol rate",
    "data_rate": "Data rate",
    "esn0": "Es/N0",
    "required_esn0": "Es/N0 required",
    "ebn0": "Eb/N0",
    "required_ebn0": "Eb/N0 required",
    "implementation_loss": "Implementation loss",
}
CRITERIA = {
    "margin_3sigma": "Mean less 3σ",
    "margin_rss": "Design less adverse RSS",
}
COLUMNS = ("Adverse", "Favourable", "Mean", "σ")


class Line(NamedTuple):
    """The names of a line's figures. Each is empty if the line has no such figure.

    `effects` has one name for each of `COLUMNS`: what the tolerance does to the margin, or in the
    margin's own line the margin that results. `given` names the tolerance as the mission writes
    it: adverse, favourable and distribution.
    """

    label: str
    design: str
    effects: tuple[str, ...] = ("",) * len(COLUMNS)
    given: tuple[str, ...] = ("", "", "")
    is_margin: bool = False
    key: str = ""  # of its tolerance


def tolerance_table(design: Design, link: Analysis) -> list[Line]:
    """Return the lines of a link that has tolerances, ending with its margins."""
    tolerances, prefix = link.arguments["tolerances"], f"{link.name}."
    losses = {f"losses.{key}": f"Loss: {key}" for key in link.arguments.get("losses", ())}
    labels = {**_TO_THE_PATH, **losses, **_FROM_THE_PATH}
    labels = {key: label for key, label in labels.items() if design.has(prefix + key)}
    waiting = dict(tolerances)

    def line(label: str, name: str, key: str | None) -> Line:
        if key is None:
            return Line(label, name)
        effects = tuple(f"{prefix}{o}.{key}" for o in ("adverse", "favourable", "bias", "sigma"))
        row = waiting.pop(key)
        return Line(
            label, name, effects, (row["adverse"], row["favourable"], row["distribution"]), key=key
        )

    lines = []
    for key, label in labels.items():
        spellings = key, key.removeprefix("losses."), key.replace("tx_level", "tx_power")
        lines.append(line(label, prefix + key, next((s for s in spellings if s in waiting), None)))
    lines += [line(key, "", key) for key in list(waiting)]
    margins = tuple(f"{prefix}margin_{of}" for of in ("adverse", "favourable", "mean", "sigma"))
    lines.append(Line("Margin", f"{prefix}margin", margins, is_margin=True))
    return lines + [Line(label, prefix + key, is_margin=True) for key, label in CRITERIA.items()]
