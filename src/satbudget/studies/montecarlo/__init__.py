"""`satbudget montecarlo`: how likely each requirement is to hold."""
