"""Attitude dynamics, control and estimation."""
