"""Part of a flight in detail: every step, and every pass over a station."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from satbudget.astro.constants import EARTH_RADIUS_M
from satbudget.astro.orbits import Floats
from satbudget.subsystems.flight.downlinks import reception
from satbudget.subsystems.flight.geometry import SPAN_STEPS, Sighting
from satbudget.subsystems.flight.spacecraft import STEP_S, Spacecraft, Transmitter
from satbudget.subsystems.flight.spans import FlownSpan, fly_spans
from satbudget.subsystems.flight.summary import Flight


class Series(NamedTuple):
    """One entry for each step, which starts at `time_s` after launch.

    `mode` is an index into the mission's modes. Powers and rates are means over the step, and
    `charge` and `stored_bit` are the levels at its end. The load is zero in a blackout.
    """

    time_s: Floats
    mode: Any
    blackout: Any
    sunlit: Any
    contact: Any
    over_target: Any
    latitude_deg: Floats
    longitude_deg: Floats
    altitude_km: Floats
    generation_w: Floats
    load_w: Floats
    charge: Floats
    capacity_wh: Floats
    made_bps: Floats
    sent_bps: Floats
    lost_bps: Floats
    stored_bit: Floats


class Pass(NamedTuple):
    """A time for which one station is above its mask, and the data that it received."""

    station: str
    rise_s: float
    set_s: float
    max_elevation_deg: float
    sent_bit: float


class PassLink(NamedTuple):
    """One unit's link at each step of a pass. While it is off, the margin is NaN and the rate 0."""

    time_s: Floats
    elevation_deg: Floats
    margin_db: Floats
    rate_bps: Floats


def series(flight: Flight, from_s: float, to_s: float, every: int = 1) -> Series:
    """Return every `every`-th step from `from_s` up to `to_s`."""
    first = _step_at(from_s)
    pieces = []
    for span, steps in _spans(flight, from_s, to_s):
        start = steps.start + (first - span.first - steps.start) % every
        pieces.append([column[start : steps.stop : every].copy() for column in _columns(span)])
    return Series(*map(np.concatenate, zip(*pieces, strict=True)))


def passes(flight: Flight, from_s: float, to_s: float) -> list[Pass]:
    """Return the passes in order of their rise. The two ends of the time cut a pass short."""
    by_station: dict[str, list[Pass]] = {site.name: [] for site in flight.craft.stations}
    for span, steps in _spans(flight, from_s, to_s):
        for index, found in enumerate(by_station.values()):
            for new in _passes_in(flight.craft, span, steps, index):
                if found and found[-1].set_s == new.rise_s:  # it began in the span before
                    old = found.pop()
                    highest = max(old.max_elevation_deg, new.max_elevation_deg)
                    new = Pass(*old[:2], new.set_s, highest, old.sent_bit + new.sent_bit)
                found.append(new)
    return sorted((one for found in by_station.values() for one in found), key=lambda p: p.rise_s)


def link_over_pass(flight: Flight, transmitter: Transmitter, over: Pass) -> PassLink:
    """Return a transmitter's link to the station of a pass, under the rules then in force."""
    profile, pieces = dict(transmitter.links)[over.station], []
    for span, steps in _spans(flight, over.rise_s, over.set_s):
        seen = span.geometry.stations[over.station]
        wanted = (seen.steps >= steps.start) & (seen.steps < steps.stop)
        seen = Sighting(*(column[..., wanted] for column in seen))
        margin_db, rate_bps = np.full(len(seen.steps), np.nan), np.zeros(len(seen.steps))
        for index, rule in enumerate(flight.craft.rules):
            is_on = (span.rule[seen.steps] == index) & ~span.blackout[seen.steps]
            if transmitter.units_on[rule.mode] and is_on.any():
                found = reception(profile, transmitter.axis, rule.attitude, span.geometry, seen)
                margin_db[is_on], rate_bps[is_on] = found.margin_db[is_on], found.rate_bps[is_on]
        time_s = (span.first + seen.steps) * STEP_S
        pieces.append((time_s, np.degrees(seen.elevation_rad), margin_db, rate_bps))
    return PassLink(*map(np.concatenate, zip(*pieces, strict=True)))


def _step_at(time_s: float) -> int:
    """Return the first step that starts at or after a time."""
    return int(np.ceil(round(time_s / STEP_S, 3)))


def _spans(flight: Flight, from_s: float, to_s: float) -> Iterator[tuple[FlownSpan, slice]]:
    """Fly again each span that the time touches, and yield it with its steps in that time."""
    first, stop = min(_step_at(from_s), flight.craft.steps - 1), _step_at(to_s)
    index = first // SPAN_STEPS
    for span in fly_spans(flight.craft, flight.orbit, index * SPAN_STEPS, flight.starts[index]):
        yield span, slice(max(first - span.first, 0), min(stop - span.first, span.geometry.steps))
        if span.first + SPAN_STEPS >= stop:
            return


def _columns(span: FlownSpan) -> Series:
    geometry, track = span.geometry, span.geometry.track
    return Series(
        time_s=geometry.variable("time"),
        mode=span.mode,
        blackout=span.blackout,
        sunlit=geometry.sunlit,
        contact=geometry.contact,
        over_target=geometry.variable("over_target"),
        latitude_deg=np.degrees(track.latitude_rad),
        longitude_deg=np.degrees(track.longitude_rad),
        altitude_km=(track.radius_m - EARTH_RADIUS_M) / 1e3,
        generation_w=span.generation_w,
        load_w=span.load_w * ~span.blackout,
        charge=span.charge,
        capacity_wh=span.flows.bank.capacity_j / 3600,
        made_bps=span.made_bit / STEP_S,
        sent_bps=span.sent_bit / STEP_S,
        lost_bps=(span.made_bit - span.accepted_bit) / STEP_S,
        stored_bit=span.stored_bit,
    )


def _passes_in(craft: Spacecraft, span: FlownSpan, steps: slice, station: int) -> Iterator[Pass]:
    name = craft.stations[station].name
    seen = span.geometry.stations[name]
    wanted = (seen.steps >= steps.start) & (seen.steps < steps.stop)
    at, elevation_deg = seen.steps[wanted], np.degrees(seen.elevation_rad[wanted])
    # Several transmitters share the data in proportion to what each could send.
    share_bit = np.zeros(len(at))
    for transmitter, by_rule in zip(craft.transmitters, span.flows.downlinks, strict=True):
        for rule, downlink in by_rule.items():
            rate_bps = transmitter.units_on[craft.rules[rule].mode] * downlink.rate_bps[at]
            share_bit += (
                rate_bps * STEP_S * (downlink.station[at] == station) * (span.rule[at] == rule)
            )
    sent_bit = span.sent_bit[at] * share_bit / np.maximum(span.capacity_bit[at], 1e-300)
    for one in np.split(np.arange(len(at)), np.flatnonzero(np.diff(at) > 1) + 1) if len(at) else ():
        rise_s, set_s = (
            (span.first + int(step)) * STEP_S for step in (at[one[0]], at[one[-1]] + 1)
        )
        yield Pass(name, rise_s, set_s, float(elevation_deg[one].max()), float(sent_bit[one].sum()))
