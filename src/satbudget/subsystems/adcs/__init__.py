"""Attitude determination and control."""
