"""The flight: one spacecraft simulated over its whole life. docs/flight.md gives the rules."""
