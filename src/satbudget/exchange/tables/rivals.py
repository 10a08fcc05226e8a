"""Settling which column holds what, where several could or none says so."""

import re
from itertools import pairwise, permutations

from satbudget.errors import Fault
from satbudget.exchange.tables.columns import (
    BY_MODE,
    FIGURES,
    SET_ASIDE,
    Cells,
    Column,
    Header,
    as_field,
    context_unit,
    kind_of,
)
from satbudget.exchange.tables.formats.grid import Row, letters
from satbudget.exchange.tables.headings import BUDGETS, MODES, word_set, words_of
from satbudget.exchange.tables.key_columns import (
    by_content,
    refuse_doubtful_count,
    with_id,
    with_name,
)
from satbudget.exchange.tables.spellings import size_of

# States of one unit, between which a duty divides its time. They are not the spacecraft's modes.
_RESTING = word_set("min minimum idle sleep standby off")
_STATES = _RESTING | word_set("peak max maximum on active typ typical")
_RAIL = re.compile(r"(?i)\d ?v(\d|dc)?(?![a-z])|v_?bat|\bunreg")
_EFFICIENCY = re.compile(r"(?i)\beff(icien\w+)?\b|wirkungsgrad|rendement|η")
_SCALED = re.compile(r"(?i)\b[x×]?1[ ,.']?000|'000|10\^|thousand|million|\b[km] (?:[€$£]|eur|usd)")
_OTHER_UNIT = re.compile(r"[(\[](?:[A-Za-z]|kN|lbf|tons?|slugs?|VA|hp)[)\]]")
_SAMPLE = 2000


def settle_columns(header: Header, columns: list[Column], rows: list[Row]) -> list[Column]:
    """Raises a `Fault` that names the option where only the user can tell."""
    cells = {
        c.index: [r.cells[c.index] for r in rows[:_SAMPLE] if c.index in r.cells] for c in columns
    }
    picked = {column.meaning for column in columns if column.rank < 0 and not column.scope}
    columns = [
        as_field(c) if c.rank >= 0 and c.meaning in picked and _is_displaced(c, columns) else c
        for c in columns
    ]
    if kind_of(columns) == "requirements":
        return _first_only(with_id(columns, cells), cells, ("method", "parent"))
    columns = with_name(header, [by_content(c, columns, cells) for c in columns], cells)
    columns = _without_idle_figures(_with_duties(columns, cells), cells)
    columns = _with_modes(header, _without_rails(header, columns))
    for meaning in (*BUDGETS, "duty", "current", "voltage"):
        for scope in dict.fromkeys(c.scope for c in columns if c.meaning == meaning):
            rivals = [c for c in columns if (c.meaning, c.scope) == (meaning, scope)]
            settled = {c.index: c for c in _settle_rivals(header, rivals, columns, cells)}
            columns = [settled.get(c.index, c) for c in columns]
    columns = [_with_unit(header, column, columns) for column in columns]
    columns = _with_margin_scopes(header, [_with_margin_unit(c, columns, rows) for c in columns])
    refuse_doubtful_count(header, columns, cells)
    return _first_only(columns, cells, (*FIGURES, "group", "unit"))


def _is_displaced(column: Column, columns: list[Column]) -> bool:
    """The user's choice of a mass leaves the column of total masses as it is."""
    roles = {c.role for c in columns if c.rank < 0 and c.meaning == column.meaning}
    return column.meaning != "group" and column.role in ("", *roles)


def _first_only(columns: list[Column], cells: Cells, several: tuple[str, ...]) -> list[Column]:
    first: dict[str, Column] = {}
    for column in sorted(columns, key=lambda c: not cells[c.index]):
        first.setdefault(column.meaning, column)
    keep = (*several, "", "ignore")
    return [c if c.meaning in keep or first[c.meaning] is c else as_field(c) for c in columns]


def _with_duties(columns: list[Column], cells: Cells) -> list[Column]:
    """Beside one column of power, percentages under the names of modes are duties."""
    drawn = [column for column in columns if column.meaning == "power"]
    if not drawn or any(c.scope for c in drawn) or any(c.meaning == "duty" for c in columns):
        return columns

    def is_share(column: Column) -> bool:
        found = [cell.text.lower() for cell in cells[column.index]]
        typed = sum(text.endswith("%") or text in ("on", "off", "x") for text in found)
        return "%" in column.label or 2 * typed > len(found)

    shares = [c for c in columns if not c.meaning and c.rank >= 0 and is_share(c)]
    modes = [c for c in shares if MODES.intersection(words_of(c.label))]
    named = {
        c.index for c in shares if modes and not re.search(r"(?i)eff|total|loss|of\b", c.label)
    }
    named = named if len(modes) > 1 else {column.index for column in modes}
    return [
        c._replace(meaning="duty", scope="_".join(words_of(c.label))) if c.index in named else c
        for c in columns
    ]


def _without_idle_figures(columns: list[Column], cells: Cells) -> list[Column]:
    """Leave as fields the figures that make no budget."""
    meanings = {column.meaning for column in columns}
    words = {word for column in columns for word in words_of(column.label)}
    by_current = {"voltage", "current"} <= meanings and not any(
        c.meaning == "power" and c.role not in ("average", "grown") for c in columns
    )

    def is_idle(column: Column) -> bool:
        found = cells[column.index]
        if column.meaning in ("voltage", "current"):
            return not by_current
        if column.meaning == "height":  # beside a width, it is a size and not a place in the stack
            return not words.isdisjoint(("width", "length", "depth"))
        if column.meaning == "duty":
            return "power" not in meanings and not by_current
        is_main = column.meaning in ("mass", "power")
        if column.meaning in BUDGETS and not (is_main or column.unit or "unit" in meanings):
            return not any(re.search(r"[^\d.,\s].*\d|\d.*[^\d.,\s]", cell.text) for cell in found)
        has_figures = any(character.isdigit() for cell in found for character in cell.text)
        has_rival = sum(c.meaning == column.meaning for c in columns) > 1
        is_spare = has_rival and (column.meaning != "power" or not column.scope)
        return is_main and not has_figures and (is_spare or column.rank > 0)

    kept = [as_field(c) if c.rank >= 0 and is_idle(c) else c for c in columns]
    if "power" in meanings or by_current:  # a converter's loss would add to the budget
        kept = [
            c._replace(role=SET_ASIDE)
            if not c.meaning and c.rank >= 0 and _EFFICIENCY.search(c.label)
            else c
            for c in kept
        ]
    return kept if kind_of(kept) else columns


def _without_rails(header: Header, columns: list[Column]) -> list[Column]:
    """The supply rails of one load add up, so they must not become its modes."""
    draws = [c for c in columns if c.meaning in ("power", "current")]
    rails = [c for c in draws if c.rank >= 0 and _RAIL.search(c.label)]
    if len({column.scope for column in rails}) < 2:
        return columns
    if not any(c.meaning == "power" and c not in rails for c in draws):
        labels = " and ".join(f"'{column.label}'" for column in rails[:4])
        fix = "add a column Total power with their sum; if they are modes, say so with "
        raise Fault(
            f"{labels} seem to be supply rails, not modes",
            fix + header.choices.spell("column", f"{rails[0].label}=power.MODE"),
        )
    return [as_field(c) if c in rails else c for c in columns]


def _with_modes(header: Header, columns: list[Column]) -> list[Column]:
    """A word beside `Power` is a mode only if there are others, or if it is called one."""
    modes = {c.scope for c in columns if c.meaning in BY_MODE and c.scope}
    draws = [c for c in columns if c.meaning in ("power", "current") and c.role != "average"]
    duties = [c for c in columns if c.meaning == "duty"]
    drawn, timed = ({c.scope for c in found if c.rank < 2} for found in (draws, duties))
    is_named = any(c.rank < 0 or "mode" in words_of(c.label) for c in draws if c.scope)
    if len(drawn) == 1 and not is_named and not drawn & timed - {""}:
        return [c._replace(scope="") if c in draws else c for c in columns]
    states = [c for c in draws if _STATES.intersection(c.scope.split("_")) and c.rank >= 0]
    is_divided = states == draws or any(state.scope not in timed for state in states)
    if len(drawn) > 1 and timed and is_divided:
        labels = " and ".join(f"'{column.label}'" for column in draws)
        chosen = next((c for c in draws if _RESTING.isdisjoint(words_of(c.label))), draws[0])
        option = header.choices.spell("column", f"{chosen.label}=power")
        fix = f"give each state a row with its own duty, or count one alone with {option}"
        raise Fault(f"it is ambiguous which of {labels} the duty applies to", fix)
    if "" in drawn and drawn - {""}:  # beside "Peak power", a plain "Power" is the nominal one
        plain = "nominal" if "nominal" not in modes else "base"
        return [
            c._replace(scope=plain) if c in draws and not c.scope and c.role != "total" else c
            for c in columns
            if c.scope or c.meaning != "power" or c.role in ("", "each")
        ] + [
            as_field(c)
            for c in columns
            if c.meaning == "power" and not c.scope and c.role not in ("", "each")
        ]
    if "" not in drawn and drawn and not timed - {""} - drawn:
        return [as_field(c) if c.meaning == "power" and not c.scope else c for c in columns]
    return columns


def _settle_rivals(
    header: Header, rivals: list[Column], columns: list[Column], cells: Cells
) -> list[Column]:
    """One column for each role. The plain one is `each`, or `total` beside an `each`."""
    best = min(column.rank for column in rivals)
    beaten = [column for column in rivals if column.rank > max(best, 0)]
    settled = [as_field(c)._replace(role=SET_ASIDE if c.rank == 1 else "") for c in beaten]
    rivals = [c for c in rivals if c.rank <= max(best, 0)]
    rivals = [
        c._replace(role="") if c.role == "average" and c.meaning != "power" else c for c in rivals
    ]
    roles = {column.role for column in rivals}
    if "each" in roles and "total" not in roles and any(c.meaning == "count" for c in columns):
        rivals = [c._replace(role=c.role or "total") for c in rivals]
    by_role: dict[str, Column] = {}
    for column in rivals:
        role = column.role or "each"
        first = by_role.setdefault(role, column)
        if first is column:
            settled.append(column)
        elif (
            role not in ("each", "total")
            or _agree(first, column, cells)
            or (role == "total" and roles & {"", "each"})
        ):
            settled.append(as_field(column))
        else:
            meaning = f"total_{column.meaning}" if role == "total" else column.meaning
            same = first.label == column.label
            options = (letters(c.index) if same else c.label for c in (first, column))
            fix = " or ".join(header.choices.spell("column", f"{o}={meaning}") for o in options)
            cause = f"it is ambiguous whether '{first.label}' or '{column.label}' is the {meaning}"
            raise Fault(cause, f"choose with {fix}")
    return settled


def _agree(one: Column, other: Column, cells: Cells) -> bool:
    """Whether both give the same figures, perhaps in different units."""
    if not (one.unit and other.unit) or one.unit.measures not in BUDGETS:
        return False
    try:
        a, b = ([float(c.text.replace(",", ".")) for c in cells[k.index]] for k in (one, other))
        ratio = size_of(one.unit.symbol) / size_of(other.unit.symbol)
        return all(abs(x * ratio - y) <= 0.02 * abs(y) for x, y in zip(a, b, strict=True))
    except ValueError:
        return False


def _with_unit(header: Header, column: Column, columns: list[Column]) -> Column:
    """A column without a unit takes the title's, or else that of its only kin.

    One in thousands, or in a unit that is not known, has none until the user gives it one.
    """
    if column.meaning not in BUDGETS or column.rank == -2:
        return column
    if _SCALED.search(column.label) or (not column.unit and _OTHER_UNIT.search(column.label)):
        return column._replace(unit=None)
    if column.unit:
        return column
    kin = {c.unit for c in columns if c.meaning == column.meaning and c.unit}
    titled = context_unit(header.context, column.meaning)
    is_a_sum = column.role not in ("", "each") or bool(column.scope)
    return column._replace(unit=titled or (kin.pop() if len(kin) == 1 and is_a_sum else None))


def _with_margin_unit(margin: Column, columns: list[Column], rows: list[Row]) -> Column:
    """A bare margin that closes the gap from an estimate to its grown figure is an amount."""
    if margin.meaning != "margin" or margin.unit or margin.rank < 0:
        return margin
    for base, grown in permutations((c for c in columns if c.meaning in BUDGETS and c.unit), 2):
        if base.unit == grown.unit and grown.role.startswith("grown"):
            found = ([_plain(row, c) for c in (base, margin, grown)] for row in rows[:_SAMPLE])
            fits = [abs(b + m - g) <= 0.05 * m for b, m, g in found if b and m and g]
            if 2 * sum(fits) > len(fits):
                return margin._replace(unit=base.unit, scope=base.meaning)
    return margin


def _plain(row: Row, column: Column) -> float:
    text = row.cells[column.index].text.replace(",", ".") if column.index in row.cells else ""
    return float(text) if re.fullmatch(r"\d*\.?\d+", text) else 0.0


def _with_margin_scopes(header: Header, columns: list[Column]) -> list[Column]:
    """A margin is for the budget that it names, or for those between it and the last margin."""
    columns = sorted(columns)
    present = [c.meaning for c in columns if c.meaning in BUDGETS] or ["power"]
    made, since = list[Column](), list[str]()
    for column in columns:
        if column.meaning in BUDGETS:
            since.append(column.meaning)
        elif column.meaning == "margin":
            last = [c.scope for c in made if c.meaning == "margin"][-1:]
            budgets = list(dict.fromkeys(since or last or present))
            main = [budget for budget in budgets if budget in ("mass", "power")] or budgets
            column, since = column._replace(scope=column.scope or " ".join(main)), []
        made.append(column)
    shares = [c for c in made if c.meaning == "margin" and not is_amount(c)]
    for first, second in pairwise(shares):
        if first.scope == second.scope and "power" not in first.scope and first.rank >= 0:
            fix = "choose with " + header.choices.spell("column", f"{letters(first.index)}=margin")
            raise Fault(
                f"it is ambiguous whether '{first.label}' or '{second.label}' is the margin", fix
            )
    return made


def is_amount(margin: Column) -> bool:
    """Whether a margin is given in grams or watts, not as a share."""
    return margin.unit is not None and margin.unit.measures != "share"
