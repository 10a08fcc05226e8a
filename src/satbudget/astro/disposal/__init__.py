"""Orbits that solar radiation pressure brings down."""
