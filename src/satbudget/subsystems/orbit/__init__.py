"""The orbit: its geometry, its decay and the manoeuvres that change it."""
