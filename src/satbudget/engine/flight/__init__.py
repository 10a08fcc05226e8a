"""What a flight gives beyond its outputs: its record and its budgets."""
