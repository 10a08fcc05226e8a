"""The energy and data budgets of a flight, as means over the life."""

from typing import NamedTuple

from satbudget.astro.constants import DAY_S
from satbudget.engine.flight.record import FlightRecord


class ModeLine(NamedTuple):
    mode: str
    share: float
    load_w: float

    @property
    def daily_wh(self) -> float:
        return 24 * self.share * self.load_w


class EnergyBudget(NamedTuple):
    """Energy in Wh a day. `unserved_wh` is the load that a blackout switched off."""

    modes: list[ModeLine]
    blackout_share: float
    unserved_wh: float
    battery_loss_wh: float
    generation_wh: float

    @property
    def needed_wh(self) -> float:
        return sum(line.daily_wh for line in self.modes) + self.unserved_wh + self.battery_loss_wh

    @property
    def surplus_wh(self) -> float:
        return self.generation_wh - self.needed_wh


class DataBudget(NamedTuple):
    """Data in bits a day, made by each part. What is neither sent nor lost is still stored."""

    sources: dict[str, float]
    sent_bit: float
    lost_bit: float
    capacity_bit: float

    @property
    def made_bit(self) -> float:
        return sum(self.sources.values())


def energy_budget(record: FlightRecord) -> EnergyBudget | None:
    """Return the budget of the plane that is shown, or None if it depends on a TBD."""
    if "generation" not in record.known:
        return None
    flight, figures = record.shown, record.shown.figures
    shares = flight.mode_shares.items()
    modes = [
        ModeLine(*entry, load) for entry, load in zip(shares, flight.craft.load_w, strict=True)
    ]
    served_wh = sum(line.daily_wh for line in modes)
    return EnergyBudget(
        modes,
        figures["blackout"] / record.life_s,
        24 * figures["load"] - served_wh if figures["blackout"] else 0.0,
        24 * figures["battery_loss"],
        24 * figures["generation"],
    )


def data_budget(record: FlightRecord) -> DataBudget | None:
    """Return the budget of the plane that is shown, or None if it depends on a TBD."""
    if "data_sent" not in record.known:
        return None
    flight, figures = record.shown, record.shown.figures
    shares = flight.mode_shares.values()
    sources = {
        source.name: DAY_S * sum(s * rate for s, rate in zip(shares, source.rate_bps, strict=True))
        for source in flight.craft.sources
    }
    lost_bit = figures["data_lost"] / record.life_s * DAY_S
    sent_bit, capacity_bit = (figures[name] * DAY_S for name in ("data_sent", "data_capacity"))
    return DataBudget(sources, sent_bit, lost_bit, capacity_bit)
