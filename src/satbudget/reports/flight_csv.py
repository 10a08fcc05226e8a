"""The time series and the passes of a flight as CSV."""

from typing import TYPE_CHECKING

from satbudget.text.escaping import csv_text

if TYPE_CHECKING:
    import pandas as pd

# The rows of a spreadsheet, less the header.
MOST_ROWS = 1_048_575


def render_table(table: "pd.DataFrame") -> bytes:
    """Return a table with ISO 8601 times, 0 and 1 for truth, and names kept as text."""
    import numpy as np

    columns = {}
    for name, column in table.items():
        if name in ("mode", "station"):
            columns[str(name)] = column.map(csv_text)
        elif column.dtype.kind == "M":
            naive = column.dt.tz_localize(None).to_numpy("datetime64[s]")
            columns[str(name)] = np.datetime_as_string(naive, timezone="UTC")
        elif column.dtype.kind == "b" or name == "time_s":
            columns[str(name)] = column.astype(int)
    text = table.assign(**columns).to_csv(index=False, float_format="%.7g", lineterminator="\n")
    return text.encode("utf-8")
