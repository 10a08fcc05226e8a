"""Orbit changes."""
