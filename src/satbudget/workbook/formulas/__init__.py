"""The mission's values and formulas as Excel formulas."""
