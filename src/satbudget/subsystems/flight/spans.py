"""Flying a spacecraft span by span, with its power and data accounted for at each step."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from satbudget.astro.orbits import Floats
from satbudget.astro.track import MeanOrbit
from satbudget.subsystems.flight.flows import Flows, in_force
from satbudget.subsystems.flight.geometry import SPAN_STEPS, Geometry, Span
from satbudget.subsystems.flight.spacecraft import STEP_S, Spacecraft
from satbudget.subsystems.flight.stepping import State, Stepper


class FlownSpan(NamedTuple):
    """A few days of flight. Each array has one entry for each step; levels are those at its end.

    `load_w` is what the mode asks for, even in a blackout. `capacity_bit` is what the links could
    have carried, and `accepted_bit` is the data made less that which found no room.
    """

    geometry: Geometry
    flows: Flows
    start: State
    rule: Any
    mode: Any
    blackout: Any
    generation_w: Floats
    load_w: Floats
    charge: Floats
    made_bit: Floats
    capacity_bit: Floats
    accepted_bit: Floats
    sent_bit: Floats
    stored_bit: Floats

    @property
    def first(self) -> int:
        """The index of the span's first step in the whole life."""
        return self.geometry.span.first


def fly_spans(
    craft: Spacecraft, orbit: MeanOrbit, first: int = 0, state: State | None = None
) -> Iterator[FlownSpan]:
    """Yield the spans from the step `first`, which starts from `state`, to the end of the life."""
    if state is None:
        charge = float(any(battery.capacity_j for battery in craft.batteries))
        state = State(charge, 0.0, (False,) * (len(craft.rules) - 1))
    modes = np.array([rule.mode for rule in craft.rules])
    for start in range(first, craft.steps, SPAN_STEPS):
        steps = slice(0, min(SPAN_STEPS, craft.steps - start))
        with np.errstate(all="ignore"):  # a condition may divide by an empty memory
            span = Span(orbit, craft.stations, craft.targets, start, steps.stop, craft.planes)
            geometry = Geometry(span)
            flows = Flows(craft, geometry)
            stepper = Stepper(craft.rules, geometry, flows, state)
            stepper.run()
        rule, blackout, charge_after, stored_bit = stepper.history
        seconds_on = STEP_S * ~blackout
        made_bit = flows.making_bps[rule] * seconds_on
        capacity_bit = in_force(flows.sending_bps, rule, steps) * seconds_on
        before_bit = np.append(state.stored_bit, stored_bit[:-1])
        yield FlownSpan(
            geometry=geometry,
            flows=flows,
            start=state,
            rule=rule,
            mode=modes[rule],
            blackout=blackout,
            generation_w=in_force(flows.generation_w, rule, steps),
            load_w=flows.load_w[rule],
            charge=charge_after,
            made_bit=made_bit,
            capacity_bit=capacity_bit,
            accepted_bit=np.minimum(made_bit, craft.memory_bit - before_bit + capacity_bit),
            sent_bit=np.minimum(capacity_bit, before_bit + made_bit),
            stored_bit=stored_bit,
        )
        state = stepper.state
