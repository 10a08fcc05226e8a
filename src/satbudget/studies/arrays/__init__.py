"""Evaluating one design for many samples at once, as every study does."""
