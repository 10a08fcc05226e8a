"""Settling the columns of a power budget: its modes, duties, averages and supply rails."""

import re
from itertools import pairwise, permutations

from satbudget.exchange.tables.guessing import Answer, Table
from satbudget.exchange.tables.guessing.columns import Cells, as_field, mode_among
from satbudget.exchange.tables.guessing.headings import MODES, word_set
from satbudget.exchange.tables.guessing.numbers import plain_numbers
from satbudget.exchange.tables.recipe import Column
from satbudget.exchange.tables.recipe.lines import is_close
from satbudget.exchange.tables.recipe.spellings import words_of

# States of one unit, between which a duty divides its time. They are not the spacecraft's modes.
_RESTING = word_set("min minimum idle sleep standby off")
_STATES = _RESTING | word_set("peak max maximum on active typ typical")
_RAIL = re.compile(r"(?i)\d ?v(\d|dc)?(?![a-z])|v_?bat|\bunreg")
_TIME_ON = word_set("time on ontime duty duration active operating operation orbit day")
_SECONDS = {
    **dict.fromkeys(("s", "sec", "secs", "seconds"), 1.0),
    **dict.fromkeys(("min", "mins", "minutes"), 60.0),
    **dict.fromkeys(("h", "hr", "hrs", "hours"), 3600.0),
}
_PERIOD = re.compile(r"(?i)(orbit(al)? )?period\b|orbit(al)? (time|duration|\()")


def _draws(columns: list[Column]) -> list[Column]:
    return [
        c for c in columns if c.budget == "power" and c.role not in ("average", "idle", "extra")
    ]


def _changed(columns: list[Column], changed: list[Column]) -> list[Column]:
    return list(({c.index: c for c in columns} | {c.index: c for c in changed}).values())


def with_duties(columns: list[Column], cells: Cells) -> list[Column]:
    """Take percentages for duties if they stand under the names of modes."""
    drawn = {column.scope for column in columns if column.meaning == "power"}
    if not drawn or any(column.meaning == "duty" for column in columns):
        return columns

    def is_share(column: Column) -> bool:
        found = [cell.text.lower() for cell in cells[column.index]]
        typed = sum(text.endswith("%") or text in ("on", "off", "x") for text in found)
        return "%" in column.label or 2 * typed > len(found)

    free = (c for c in columns if not c.meaning and c.rank >= 0 and is_share(c))
    shares = [c._replace(meaning="duty", scope="_".join(words_of(c.label))) for c in free]
    if drawn != {""}:
        bare = (c._replace(scope=c.scope.removesuffix("_mode")) for c in shares)
        return _changed(columns, [column for column in bare if column.scope in drawn - {""}])
    modes = [c for c in shares if MODES.intersection(words_of(c.label))]
    others = [c for c in shares if not re.search(r"(?i)eff|total|loss|of\b", c.label)]
    return _changed(columns, others if len(modes) > 1 else modes)


def with_averages(table: Table, columns: list[Column]) -> list[Column]:
    """Take a power for an average if it is another column times its duty, and that is not 100 %."""
    duties = {column.scope: column for column in columns if column.meaning == "duty"}
    draws = [c for c in _draws(columns) if c.meaning == "power"]
    for base, column in permutations(draws[:40], 2):
        is_shared = base.scope not in duties or base.scope in ("", column.scope)
        if is_shared and column.scope in duties and column.rank >= 0 and base in columns:
            rows = [
                row for row in plain_numbers(table, base, duties[column.scope], column) if row[0]
            ]
            scales = (s for s in (1, 0.01) if all(is_close(p * d * s, m, 0.02) for p, d, m in rows))
            if rows[1:] and any(scales) and any(p != m for p, _, m in rows):
                columns = _changed(columns, [column._replace(role="average")])
    return columns


def check_times(table: Table, columns: list[Column], cells: Cells) -> None:
    """Ask what a column of times on is a share of, if nothing else gives the loads' duties."""
    if not _draws(columns) or any(
        c.meaning in ("duty", "mode") or c.role in ("average", "mode") for c in columns
    ):
        return
    for column in (c for c in columns if not c.meaning and c.rank >= 0 and cells[c.index]):
        words = set(words_of(column.label))
        units = [_SECONDS[word] for word in sorted(words) if word in _SECONDS]
        times = [time for (time,) in plain_numbers(table, column)]
        if units and words & _TIME_ON and not words & {"energy", "w", "mw"} and any(times):
            periods = _periods(table, words, units[0], max(times))
            answers = [Answer("each load is always on", (table.column(column, "field"),))]
            for period, what in periods.items():
                option = table.column(column, f"duty in 1/{period:.12g}")
                answers.append(Answer(f"it is a time on, out of {period:g} ({what})", (option,)))
            cause = f"'{column.label}' may be each load's time on, but no period is known"
            doubt = table.doubt(cause, answers)
            doubt.blocks = False  # a load that is always on flatters nothing
            raise doubt


def _periods(table: Table, words: set[str], unit_s: float, longest: float) -> dict[float, str]:
    """Return the periods, in the column's unit, of which its times may be a share."""
    found = {longest: "its longest time"}
    if words & {"day", "daily"}:
        found[86400 / unit_s] = "a day"
    else:
        found[5400 / unit_s] = "an orbit of 90 minutes"
    for row in table.sheet.rows[:500]:
        for label, value in pairwise(row.cells.values()):
            if _PERIOD.match(label.text) and re.fullmatch(r"\d+(\.\d+)?", value.text):
                named = [_SECONDS[word] for word in words_of(label.text) if word in _SECONDS]
                found[float(value.text) * (named or [unit_s])[0] / unit_s] = "the sheet's period"
    return dict([item for item in found.items() if max(longest, 1) <= item[0] < 1e9][:5])


def check_rails(table: Table, columns: list[Column]) -> list[Column]:
    """Leave the supply rails of a load to the column with their sum, or ask. They are no modes."""
    draws = [c for c in columns if c.budget == "power"]
    rails = [c for c in draws if c.rank >= 0 and _RAIL.search(c.label)]
    if len({column.scope for column in rails}) < 2:
        return columns
    if any(c.meaning == "power" and c not in rails for c in draws):
        return _changed(columns, [as_field(column) for column in rails])
    added = tuple(
        table.column(c, ("extra_" if c is not rails[0] else "") + c.meaning) for c in rails
    )
    modes = tuple(table.column(c, f"{c.meaning}.{c.scope or 'nominal'}") for c in rails)
    cause = " and ".join(f"'{c.label}'" for c in rails[:4]) + " seem to be supply rails, not modes"
    raise table.doubt(cause, [Answer("they add up", added), Answer("they are modes", modes)])


def with_modes(table: Table, columns: list[Column]) -> list[Column]:
    """Take a word beside `Power` for a mode only if there are others, or if it is called one."""
    timed = {c.scope for c in columns if c.meaning == "duty" and c.rank < 2}
    columns = _without_state_words(columns, timed - {""})
    draws = _draws(columns)
    drawn = {column.scope for column in draws if column.rank < 2}
    is_named = any(c.rank < 0 or "mode" in words_of(c.label) for c in draws if c.scope)
    if len(drawn) == 1 and not is_named and not drawn & timed - {""}:
        alike = (c for c in columns if c in draws or (c.budget == "power" and c.scope in drawn))
        return _changed(columns, [column._replace(scope="") for column in alike])
    if len(drawn) > 1 and timed:
        _check_states(table, draws, timed)
    return _with_plain_power(columns, drawn, timed)


def _without_state_words(columns: list[Column], modes: set[str]) -> list[Column]:
    """Read `Safe peak power` as the power of the mode `safe`, if that has a duty and one power."""
    draws = _draws(columns)
    moded = [c._replace(scope=mode_among(c.scope, modes) or c.scope) for c in draws]
    is_clear = len({c.scope for c in moded}) == len({c.scope for c in draws})
    return _changed(columns, moded) if is_clear else columns


def _with_plain_power(columns: list[Column], drawn: set[str], timed: set[str]) -> list[Column]:
    """Beside `Peak power`, take a plain `Power` for the nominal one, and a total for a field."""
    plain = [column for column in columns if column.budget == "power" and not column.scope]
    if "" in drawn and len(drawn) > 1:
        mode = "base" if "nominal" in drawn | timed else "nominal"
        named = (c._replace(scope=mode) if c.is_each else as_field(c) for c in plain)
        return _changed(columns, list(named))
    if "" not in drawn and drawn and timed <= drawn | {""}:
        return _changed(columns, [as_field(column) for column in plain])
    return columns


def _check_states(table: Table, draws: list[Column], timed: set[str]) -> None:
    """Ask which power a duty applies to, where columns are states such as active and idle."""
    states = [c for c in draws if _STATES.intersection(c.scope.split("_")) and c.rank >= 0]
    if states != draws and all(state.scope in timed for state in states):
        return
    resting = [c for c in draws if _RESTING.intersection(words_of(c.label))]
    answers = []
    for active in [c for c in draws if c not in resting][:3] or draws[:1]:
        alone = table.column(active, active.meaning)
        for idle in [c for c in resting if c is not active][:1]:
            label = f"'{active.label}' for the duty, and '{idle.label}' for the rest of the time"
            answers.append(Answer(label, (alone, table.column(idle, f"idle_{idle.meaning}"))))
        answers.append(Answer(f"'{active.label}' alone", (alone,)))
    modes = tuple(table.column(c, f"{c.meaning}.{c.scope or 'nominal'}") for c in draws)
    answers = [*answers[:5], Answer("each is a mode, with the duty applied", modes)]
    labels = " and ".join(f"'{column.label}'" for column in draws[:6])
    raise table.doubt(f"it is ambiguous which of {labels} the duty applies to", answers)
