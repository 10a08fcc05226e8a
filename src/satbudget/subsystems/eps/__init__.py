"""Electrical power."""
