"""Thermal control."""
