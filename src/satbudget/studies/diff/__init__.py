"""`satbudget diff` and `check --since`: what changed between two designs."""
