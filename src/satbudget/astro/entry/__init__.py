"""Atmospheric entry."""
