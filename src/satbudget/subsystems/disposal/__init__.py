"""Disposal by solar radiation pressure."""
