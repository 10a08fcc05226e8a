"""Propulsion."""
