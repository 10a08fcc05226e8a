"""What `fly` prints: the energy and data budgets and the worst moments, as text and as JSON."""

from collections.abc import Iterator
from typing import Any

from satbudget.engine.flight.budgets import DataBudget, EnergyBudget, data_budget, energy_budget
from satbudget.engine.flight.record import EVENTS, FlightRecord
from satbudget.engine.result import Result
from satbudget.reports.text.check import heading
from satbudget.reports.text.trace import value_record
from satbudget.text.layout import columns, one_line, wrap
from satbudget.units.formatting import format_number

_WORST = {
    "depth_of_discharge": "depth of discharge",
    "energy_margin": "energy margin in 24 h",
    "blackout": "blackout",
    "longest_gap": "gap between contacts",
    "memory_peak": "data stored",
    "data_lost": "data lost",
    "latency": "wait of data",
}


def render_flight(result: Result, record: FlightRecord, width: int) -> str:
    lines = [heading(result), *wrap(describe_flight(result, record), width), ""]
    if energy := energy_budget(record):
        lines += [*_energy_lines(energy), ""]
    if data := data_budget(record):
        lines += [*_data_lines(data), ""]
    lines += _worst_lines(result, record)
    if record.tbd:
        lines += ["", *wrap(f"The rest depends on TBD: {', '.join(sorted(record.tbd))}", width)]
    return "\n".join(lines)


def describe_flight(result: Result, record: FlightRecord) -> str:
    """Return a few sentences on the orbit that was flown."""
    perigee, apogee = result.text("orbit.perigee"), result.text("orbit.apogee")
    height = perigee if perigee == apogee else f"{perigee} by {apogee}"
    text = (
        f"Flown for {result.text('orbit.life')} from {record.launch:%Y-%m-%d}, at {height} and "
        f"{result.text('orbit.inclination')}. In eclipse {result.text('flight.eclipse')} of the "
        f"time, and in contact {result.text('flight.daily_contact')} a day."
    )
    if len(record.flights) > 1:
        text += (
            f" The node is not known, so {len(record.flights)} planes were flown. Each figure is "
            "the worst of them, and the budgets are those of the plane hardest on the battery."
        )
    return text


def _energy_lines(budget: EnergyBudget) -> list[str]:
    def row(label: str, daily_wh: float, share: str = "", load: str = "") -> tuple[str, ...]:
        return label, share, load, f"{daily_wh / 24:.2f}", f"{daily_wh:.1f}"

    rows: list[tuple[str, ...]] = [("Energy", "time %", "load W", "mean W", "Wh/day")]
    for line in budget.modes:
        share, load = f"{100 * line.share:.2f}", f"{line.load_w:.2f}"
        rows.append(row(f"  {one_line(line.mode)}", line.daily_wh, share, load))
    if budget.blackout_share:
        rows.append(
            row("  off in blackout", budget.unserved_wh, f"{100 * budget.blackout_share:.2f}")
        )
    rows += [
        row("  battery loss", budget.battery_loss_wh),
        row("needed", budget.needed_wh),
        row("generated", budget.generation_wh),
        row("surplus" if budget.surplus_wh >= 0 else "deficit", abs(budget.surplus_wh)),
    ]
    return columns(rows, right=range(1, 5))


def _data_lines(budget: DataBudget) -> list[str]:
    lines = [(f"  {one_line(name)}", bits) for name, bits in budget.sources.items()]
    lines += [("made", budget.made_bit), ("sent", budget.sent_bit), ("lost", budget.lost_bit)]
    lines.append(("the links could carry", budget.capacity_bit))
    rows = [(label, format_number(bits / 1e6)) for label, bits in lines]
    return columns([("Data", "Mbit/day"), *rows], right=(1,))


def _worst_lines(result: Result, record: FlightRecord) -> list[str]:
    rows = [("Worst", "value", "when (UTC)", "day", "mode")]
    for output, label in _WORST.items():
        moment = record.moment(output)
        when = ("", "", "")
        if moment:
            when = (f"{moment.time:%Y-%m-%d %H:%M}", f"{moment.day:.1f}", one_line(moment.mode))
        rows.append((f"  {label}", result.text(f"flight.{output}"), *when))
    return columns(rows, right=(1, 3))


def flight_document(result: Result, record: FlightRecord) -> dict[str, Any]:
    """Return the JSON of `fly`. Its keys are public."""
    energy, data = energy_budget(record), data_budget(record)
    return {
        "format": 1,
        "mission": result.mission.name,
        "changes": list(result.changes),
        "launch": record.launch.isoformat(),
        "planes": len(record.flights),
        "values": [value_record(result, name) for name in _output_names(result)],
        "energy": energy and _energy_record(energy),
        "data": data and {"made_bit": data.made_bit, **data._asdict()},
        "moments": [
            {"name": f"flight.{m.output}", "time": m.time.isoformat(), "day": m.day, "mode": m.mode}
            for m in map(record.moment, EVENTS)
            if m
        ],
    }


def _energy_record(budget: EnergyBudget) -> dict[str, Any]:
    modes = [{**line._asdict(), "daily_wh": line.daily_wh} for line in budget.modes]
    totals = {"needed_wh": budget.needed_wh, "surplus_wh": budget.surplus_wh}
    return {**budget._asdict(), "modes": modes, **totals}


def _output_names(result: Result) -> Iterator[str]:
    design = result.design
    return (n for n in design.nodes if n.startswith("flight.") and design.parents(n) == ("flight",))
