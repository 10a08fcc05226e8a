"""Laying out and escaping plain text."""
