"""The longest that data waits on board, if the oldest is always sent first."""

import numpy as np

from satbudget.astro.orbits import Floats
from satbudget.subsystems.flight.spacecraft import STEP_S
from satbudget.subsystems.flight.spans import FlownSpan


class Queue:
    """Remembers when the data that is still stored arrived.

    Data is numbered by the bits that arrived before it, counted from the start of the current
    span. `arrived_bit` against `steps` is that count at each step where its slope changes.
    """

    def __init__(self) -> None:
        self.steps: Floats = np.zeros(0)
        self.arrived_bit: Floats = np.zeros(0)

    def longest_wait(self, span: FlownSpan) -> tuple[float, int]:
        """Add a span. Return the greatest age in seconds of data in it, and the step of the span.

        The oldest data is oldest just before it is sent, or at the end of the span.
        """
        accepted_bit, count = span.accepted_bit, len(span.accepted_bit)
        arrived_bit = np.append(0.0, np.cumsum(accepted_bit))
        stored_bit = np.append(span.start.stored_bit, span.stored_bit)
        bends = np.concatenate([[0], np.flatnonzero(np.diff(accepted_bit)) + 1, [count]])
        self.steps = np.append(self.steps, span.first + bends)
        self.arrived_bit = np.append(self.arrived_bit, arrived_bit[bends])

        # Looking just past the oldest bit keeps rounding from reaching back over an idle time.
        rounding_bit = 1e-3 + 1e-11 * (arrived_bit[-1] - self.arrived_bit[0])
        steps = np.append(np.flatnonzero(span.sent_bit), count)
        oldest_bit = arrived_bit[steps] - stored_bit[steps] + rounding_bit
        arrival = np.interp(oldest_bit, self.arrived_bit, self.steps)
        waits = np.where(stored_bit[steps] > rounding_bit, span.first + steps - arrival, 0.0)

        needed = max(int(np.searchsorted(self.arrived_bit, oldest_bit[-1])) - 1, 0)
        self.steps = self.steps[needed:]
        self.arrived_bit = self.arrived_bit[needed:] - arrived_bit[-1]
        return float(waits.max() * STEP_S), min(int(steps[waits.argmax()]), count - 1)
