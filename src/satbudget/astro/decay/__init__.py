"""Orbit decay under drag."""
