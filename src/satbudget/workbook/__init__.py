"""`budgets.xlsx`: budgets and verdicts as live formulas, and the edits that come back from it."""
