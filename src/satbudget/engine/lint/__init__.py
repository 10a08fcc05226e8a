"""Warnings about input that is allowed but is usually a mistake."""
