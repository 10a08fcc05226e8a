"""Putting a list's rows into a tree, by its groups, headings, levels and indents."""

from itertools import pairwise, zip_longest

from satbudget.errors import Fault
from satbudget.exchange.draft import Note
from satbudget.exchange.draft.normalising import MAX_LEVELS
from satbudget.exchange.tables.columns import Column
from satbudget.exchange.tables.figures import Figure
from satbudget.exchange.tables.formats.grid import PLAIN
from satbudget.exchange.tables.layout import Table, quote
from satbudget.exchange.tables.lines import Line, budget_columns, is_close, is_each


def build_outline(table: Table, lines: list[Line], notes: list[Note]) -> list[Line]:
    """The top of the tree. After this, only a line whose kind is `part` adds to a budget."""
    top: list[Line] = []
    groups: dict[tuple[str, ...], Line] = {}
    path: list[str] = [""] * len(table.having("group"))
    open_headings: list[tuple[int, Line]] = []

    def group(names: tuple[str, ...], at: Line) -> list[Line]:
        if not names:
            return top
        key = tuple(name.casefold() for name in names)
        if key not in groups:
            groups[key] = Line(at.row._replace(cells={}), names[-1], PLAIN, (), 0, {}, None, True)
            groups[key].kind = "heading"
            group(names[:-1], at).append(groups[key])
        return groups[key].children

    body = [line for line in lines if line.kind in ("part", "heading", "total")]
    repeats = any(
        a.groups == b.groups and any(a.groups) and not (a.is_group or b.is_group)
        for a, b in pairwise(body)
    )
    for line, below in zip_longest(body, body[1:]):
        if line.kind == "total":
            open_headings = open_headings[:-1] if not table.having("level") else open_headings
            continue
        before = list(path)
        for position, name in enumerate(line.groups):
            if name and name != path[position]:
                path[position:] = [name] + [""] * (len(path) - position - 1)
        if repeats and not any(line.groups) and not open_headings:
            path = [""] * len(path)
        names = tuple(filter(None, path))
        if path != before:
            open_headings = []
        if line.is_group:
            key = tuple(name.casefold() for name in names)
            if line.kind == "part" or line.figures or key not in groups:
                group(names[:-1], line).append(line)
                if line.kind == "heading":
                    groups[key] = line
            continue
        depth = 3 * line.depth + 2
        if line.kind == "heading" and below and below.depth <= line.depth:
            depth -= 2 if below.kind == "heading" else 1
        while open_headings and open_headings[-1][0] >= depth:
            open_headings.pop()
        (open_headings[-1][1].children if open_headings else group(names, line)).append(line)
        if line.kind == "heading":
            open_headings.append((depth, line))
            if len(open_headings) > MAX_LEVELS:
                raise Fault(f"parts are nested deeper than {MAX_LEVELS} levels", "flatten the tree")
    columns = budget_columns(table)
    has_subtotals = any(_adds_children(line, columns) for line in lines if line.children)
    return _settle(table, top, columns, has_subtotals, 1.0, notes)


def subtree_amount(line: Line, column: Column) -> float | None:
    """The sum of what lies below a heading, for one unit of it."""
    found = []
    for child in line.children:
        inner = subtree_amount(child, column) if child.children else None
        if inner is None or child.kind == "part":
            found.append(child.amount(column))
        if inner is not None:
            found.append(inner * (child.units if is_each(column) else 1.0))
    known = [amount for amount in found if amount is not None]
    return sum(known) if known else None


def _adds_children(line: Line, columns: list[Column]) -> bool:
    pairs = ((line.figures.get(c.index), subtree_amount(line, c)) for c in columns)
    return any(
        is_close(figure.size, below) or is_close(figure.size * line.units, below)
        for figure, below in pairs
        if figure and figure.size and below
    )


def _settle(
    table: Table,
    lines: list[Line],
    columns: list[Column],
    has_subtotals: bool,
    multiplier: float,
    notes: list[Note],
) -> list[Line]:
    """Decide for each heading with a figure whether that is a subtotal or a part of its own."""
    made = []
    for line in lines:
        line.multiplier = multiplier
        made.append(line)
        if line.kind != "heading":
            continue
        listed = {(c.meaning, c.scope) for c in columns if subtree_amount(line, c) is not None}
        stated = [column for column in columns if line.amount(column)]
        summed = [column for column in stated if (column.meaning, column.scope) in listed]
        is_marked = has_subtotals or line.is_sum or line.is_group or line.look.bold
        if summed and not is_marked:
            line.kind = "part"
            text = f"{quote(line.row)} is not the sum of the rows under it, so it adds to them"
            notes.append(table.note("warning", line.row, text, "if it is a subtotal, correct it"))
            if not table.having("level"):
                made += _settle(table, line.children, columns, has_subtotals, multiplier, notes)
                line.children = []
        elif not line.children or len(summed) < len(stated):
            line.kind = "part"  # for the budgets that only it gives, as a whole
            for column in summed:
                del line.figures[column.index]
        elif summed and line.units > 1 and _counts_are_overall(table, line, summed):
            for column in filter(is_each, summed):
                line.figures[column.index] = line.figures[column.index].scaled(line.units)
            line.count = None
        if line.children and not line.units.is_integer():
            line.count = Figure(None, doubt="no whole number")
        inner = multiplier * line.units
        line.children[:] = _settle(table, line.children, columns, has_subtotals, inner, notes)
    return made


def _counts_are_overall(table: Table, line: Line, summed: list[Column]) -> bool:
    """Whether the counts under an assembly are those of all its units together."""
    if any(
        is_close(line.amount(c) or 0, subtree_amount(line, c) or 0) for c in summed if is_each(c)
    ):
        return True
    return not (table.having("level") or line.children[0].depth > line.depth)
