"""Every allocation with what is left of it, for reports that print no budget tables."""

from typing import NamedTuple

from satbudget.engine.result import Result
from satbudget.engine.unknown import format_figure


class AllocationRow(NamedTuple):
    part: str
    budget: str
    allocation: str
    estimate: str
    total: str
    left: str


def allocation_rows(result: Result) -> list[AllocationRow]:
    """List each allocation in each mode, beside the estimate and the total with growth."""
    rows = []
    for table in result.budget_tables() if result.mission.allocations else ():
        columns = ("allocation", "estimate", table.total_column, "left")
        for row in (row for row in table.rows if "allocation" in row.figures):
            texts = (format_figure(row.figures[column], table.unit) for column in columns)
            rows.append(AllocationRow(row.part, table.title, *texts))
    return rows
