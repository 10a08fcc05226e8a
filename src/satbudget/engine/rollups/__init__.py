"""Budgets that add up over the parts: mass, power, cost and a mission's own."""
