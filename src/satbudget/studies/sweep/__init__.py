"""`satbudget sweep`: every combination of some inputs' values."""
