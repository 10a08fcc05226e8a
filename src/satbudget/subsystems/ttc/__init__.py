"""Telemetry, tracking and command."""
