"""Settling which column holds what, where several could or none says so."""

import re
from itertools import pairwise, permutations

from satbudget.errors import Fault
from satbudget.exchange.tables.guessing import Table
from satbudget.exchange.tables.guessing import power_columns as power
from satbudget.exchange.tables.guessing.columns import SET_ASIDE, Cells, as_field, cells_of, kind_of
from satbudget.exchange.tables.guessing.formulas import by_formulas, summed
from satbudget.exchange.tables.guessing.key_columns import (
    by_content,
    check_counts,
    which_column,
    with_id_and_check,
    with_name,
)
from satbudget.exchange.tables.guessing.numbers import plain_numbers, with_unit
from satbudget.exchange.tables.recipe import BUDGETS, FIGURES, Column
from satbudget.exchange.tables.recipe.lines import is_close
from satbudget.exchange.tables.recipe.spellings import words_of

_EFFICIENCY = re.compile(r"(?i)\beff(icien\w+)?\b|wirkungsgrad|rendement|η")
_SAMPLE = 2000


def settle_columns(table: Table, columns: list[Column]) -> list[Column]:
    """Return each column with its final meaning, or raise a Doubt."""
    cells = {c.index: cells_of(table.rows[:_SAMPLE], c.index) for c in columns}
    if kind_of(columns) == "requirements":
        return _first_only(
            with_id_and_check(_chosen_win(columns), cells), cells, "method", "parent"
        )
    columns = [by_content(column, columns, cells) for column in columns]
    columns = with_name(table, _chosen_win(by_formulas(table, columns, cells)), cells)
    columns = _without_unused_figures(power.with_duties(columns, cells), cells)
    columns = power.check_rails(table, power.with_averages(table, columns))
    columns = power.with_modes(table, columns)
    for meaning, scope in dict.fromkeys((c.meaning, c.scope) for c in columns):
        if meaning in FIGURES and meaning != "margin":
            rivals = [c for c in columns if (c.meaning, c.scope) == (meaning, scope)]
            settled = {c.index: c for c in _settle_rivals(table, rivals, columns, cells)}
            columns = [settled.get(c.index, c) for c in columns]
    columns = [with_unit(table, column, columns) for column in columns]
    columns = _with_margin_scopes(table, [_with_margin_unit(table, c, columns) for c in columns])
    power.check_times(table, columns, cells)
    check_counts(table, columns, cells)
    _check_further_figures(columns)
    return _first_only(columns, cells, *FIGURES, "group", "unit", "attribute")


def _check_further_figures(columns: list[Column]) -> None:
    """Refuse an extra or idle figure that has no main one, as it would count in no budget."""
    further = [column for column in columns if column.role in ("extra", "idle")]
    main = {(c.budget, c.scope) for c in columns if c not in further}
    for column in (c for c in further if (c.budget, c.scope) not in main):
        cause = f"'{column.label}' goes with another column of {column.budget}, and there is none"
        raise Fault(cause, "give that column its meaning, with the same mode if there are several")


def _chosen_win(columns: list[Column]) -> list[Column]:
    """Make fields of a chosen column's rivals. Choosing a mass leaves the total mass as it is."""
    chosen = [c for c in columns if c.rank < 0 and not c.scope and c.role not in ("extra", "idle")]
    taken = {(c.meaning, role) for c in chosen for role in ("", c.role) if c.meaning != "group"}
    taken -= {(c.meaning, "") for c in chosen if c.role in ("grown", "average")}
    return [as_field(c) if c.rank >= 0 and (c.meaning, c.role) in taken else c for c in columns]


def _first_only(columns: list[Column], cells: Cells, *several: str) -> list[Column]:
    """Keep one column of each meaning, unless a table may have several."""
    first: dict[str, Column] = {}
    for column in sorted(columns, key=lambda c: not cells[c.index]):
        first.setdefault(column.meaning, column)
    keep = (*several, "", "ignore")
    return [c if c.meaning in keep or first[c.meaning] is c else as_field(c) for c in columns]


def _without_unused_figures(columns: list[Column], cells: Cells) -> list[Column]:
    """Leave as fields the figures that make no budget."""
    meanings = {column.meaning for column in columns}
    by_current = {"voltage", "current"} <= meanings and not any(
        c.meaning == "power" and c.role not in ("average", "grown") for c in columns
    )
    has_power = by_current or "power" in meanings
    unused = {"voltage": not by_current, "current": not by_current, "duty": not has_power}
    # Beside a width, a height is a size and not a place in the stack.
    unused["height"] = any({"width", "length", "depth"} & set(words_of(c.label)) for c in columns)
    kept = []
    for column in columns:
        is_unused = unused.get(column.meaning, _is_empty(column, columns, cells))
        kept.append(as_field(column) if column.rank >= 0 and is_unused else column)
        if (
            has_power
            and not column.meaning
            and column.rank >= 0
            and _EFFICIENCY.search(column.label)
        ):
            kept[-1] = column._replace(role=SET_ASIDE)  # a converter's loss would add to the budget
    return kept if kind_of(kept) else columns


def _is_empty(column: Column, columns: list[Column], cells: Cells) -> bool:
    """Return whether it is a cost or volume without a unit, or a spare column without figures."""
    meanings, texts = [c.meaning for c in columns], [cell.text for cell in cells[column.index]]
    if column.meaning in ("cost", "volume") and not (column.unit or "unit" in meanings):
        return not any(re.search(r"[^\d.,\s].*\d|\d.*[^\d.,\s]", text) for text in texts)
    is_spare = meanings.count(column.meaning) > 1 and not column.scope
    has_figures = column.meaning not in ("mass", "power") or any(re.search(r"\d", t) for t in texts)
    return not has_figures and (is_spare or column.rank > 0)


def _settle_rivals(
    table: Table, rivals: list[Column], columns: list[Column], cells: Cells
) -> list[Column]:
    """Return the columns of one budget and mode, with all but one for each role as fields."""
    # A figure with its margin beats no estimate, whatever the estimate is called.
    best = max(min((c.rank for c in rivals if c.role != "grown" or c.rank), default=0), 0)
    best = min(best, 1) if min(column.rank for column in rivals) <= 0 else best
    beaten = [as_field(c)._replace(role=SET_ASIDE * (c.rank == 1)) for c in rivals if c.rank > best]
    rivals = [column for column in rivals if column.rank <= best and column.role != "extra"]
    return beaten + _one_a_role(table, _with_plain_roles(rivals, columns), cells)


def _with_plain_roles(rivals: list[Column], columns: list[Column]) -> list[Column]:
    """Take a plain column for the row's total if another is for one unit and there are counts."""
    if rivals and rivals[0].meaning != "power":
        rivals = [c._replace(role="") if c.role == "average" else c for c in rivals]
    roles = {column.role for column in rivals}
    if "each" in roles and "total" not in roles and any(c.meaning == "count" for c in columns):
        rivals = [column._replace(role=column.role or "total") for column in rivals]
    return rivals


def _one_a_role(table: Table, rivals: list[Column], cells: Cells) -> list[Column]:
    by_role: dict[str, list[Column]] = {}
    for column in rivals:
        by_role.setdefault(column.role or "each", []).append(column)
    winners = []
    for role, alike in by_role.items():
        if alike[1:] and role == ("each" if "each" in by_role else "total"):
            # The column that the sheet adds up is the budget.
            alike = [c for c in alike if any(map(summed, cells[c.index]))] or alike
            if not all(_agree(table, alike[0], other) for other in alike[1:]):
                scope = f".{alike[0].scope}" if alike[0].scope else ""
                raise which_column(
                    table, alike, ("total_" if role == "total" else "") + alike[0].meaning + scope
                )
        winners.append(alike[0])
    return [column if column in winners else as_field(column) for column in rivals]


def _agree(table: Table, one: Column, other: Column) -> bool:
    """Return whether two columns give the same figures, perhaps in different units."""
    pairs, counts = (
        plain_numbers(table, one, other),
        (len(cells_of(table.rows[:200], c.index)) for c in (one, other)),
    )
    is_full = one.is_amount and other.is_amount and len(pairs) == max(counts)
    return is_full and all(is_close(a, b, 0.02) for a, b in pairs)


def _with_margin_unit(table: Table, margin: Column, columns: list[Column]) -> Column:
    """Take a bare margin for an amount if it is the gap from an estimate to its grown figure."""
    if margin.meaning != "margin" or margin.unit or margin.rank < 0:
        return margin
    for base, grown in permutations((c for c in columns if c.meaning in BUDGETS and c.unit), 2):
        if base.unit == grown.unit and grown.role.startswith("grown"):
            amount = margin._replace(unit=base.unit, scope=base.meaning)
            rows = filter(all, plain_numbers(table, base, amount, grown))
            fits = [abs(b + m - g) <= 0.05 * m for b, m, g in rows]
            if 2 * sum(fits) > len(fits) and not any(
                "%" in c.text for c in cells_of(table.rows, margin.index)
            ):
                return amount
    return margin


def _with_margin_scopes(table: Table, columns: list[Column]) -> list[Column]:
    """Apply a margin to the budget that it names, or to those between it and the last margin."""
    budgets = [c.meaning for c in columns if c.meaning in BUDGETS] or ["power"]
    made, since = list[Column](), list[str]()
    for column in columns:
        if column.meaning in BUDGETS:
            since.append(column.meaning)
        elif column.meaning == "margin":
            named = dict.fromkeys(since or budgets)
            main = [budget for budget in named if budget in ("mass", "power")] or named
            column = column._replace(scope=column.scope or " ".join(main))
            budgets, since = column.scope.split(), []
        made.append(column)
    for first, second in pairwise(c for c in made if c.meaning == "margin" and not c.is_amount):
        if first.scope == second.scope and "power" not in first.scope and first.rank >= 0:
            raise which_column(table, [first, second], "margin")
    return made
