"""Air density, and the space weather that drives it."""
