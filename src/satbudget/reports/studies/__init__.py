"""Each study as words, tables, records and a plot. `view.py` prints any of them."""
