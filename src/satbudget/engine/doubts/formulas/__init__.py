"""Formulas whose units agree, but which may not mean what their author meant."""
