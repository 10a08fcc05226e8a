"""Joining the parts of several tables: by subsystem, by mode, and a mass list with a power list."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import combinations

from satbudget.errors import Fault
from satbudget.exchange.draft import Cited, Draft, DraftPart, Entry, Note, all_parts
from satbudget.exchange.draft.normalising import as_name
from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.headings import BUDGETS, is_subsystem, word_set, words_of
from satbudget.exchange.tables.layout import Table
from satbudget.exchange.tables.lines import is_close
from satbudget.exchange.tables.modes import fold_modes, is_by_modes_alone, one_table_a_mode
from satbudget.units.parsing import parse_value

_AROUND_A_NAME = word_set("subsystem system mass budget breakdown parts list detail details")

_Listed = tuple[Table, Draft]


def join_parts(listed: list[_Listed], choices: Choices) -> Draft:
    notes = [note for _, draft in listed for note in draft.notes]
    families: dict[str, list[_Listed]] = {}
    for table, draft in listed:
        draft = fold_modes(table, draft, notes)
        families.setdefault(_budgets(draft)[0], []).append((table, draft))
    joined = Draft("")
    for budget in sorted(families, key=BUDGETS.index):
        draft = _join_family(budget, families[budget], choices, notes)
        joined = _join_budgets(joined, draft, choices, notes) if joined.parts else draft
    parts = _in_all_modes(joined.parts, joined.modes, notes) if listed[1:] else joined.parts
    if len(_budgets(joined)) == 1 and any("margin" in p.attributes for p in all_parts(parts)):
        parts = _with_plain_margins(parts)
    return joined._replace(parts=parts, notes=tuple(notes))


def _budgets(draft: Draft) -> list[str]:
    found = {key for part in all_parts(draft.parts) for key in part.attributes}
    return [budget for budget in BUDGETS if budget in found] or ["mass"]


def _key(title: str) -> str:
    return "_".join(w for w in words_of(title) if w not in _AROUND_A_NAME) or as_name(title)


def _leaves(draft: Draft) -> set[str]:
    return {part.name for part in all_parts(draft.parts) if not part.parts}


def _join_family(budget: str, listed: list[_Listed], choices: Choices, notes: list[Note]) -> Draft:
    """Tables of one budget add up only if they are known to be about different things."""
    if len(listed) == 1:
        return listed[0][1]
    if (rest := [entry for entry in listed if not is_by_modes_alone(entry[0])]) and rest != listed:
        for table in (table for table, _ in listed if is_by_modes_alone(table)):
            text = "this table sums up the power by mode, and another lists the parts"
            notes.append(table.note("skipped", table.header, text))
        return _join_family(budget, rest, choices, notes)
    if budget == "power" and (by_mode := one_table_a_mode(listed, notes)):
        return by_mode
    margins = _system_margins([draft for _, draft in listed], choices)
    summary = next((entry for entry in listed if _summarised(entry, listed)), None)
    details = [entry for entry in listed if entry is not summary]
    named = {_key(name) for name in _leaves(summary[1])} if summary else set()
    sheets = list(dict.fromkeys(table.sheet.name for table, _ in listed))
    titles = [_key(table.title) for table, _ in details]
    are_subsystems = all(is_subsystem(title) or title in named for title in titles)
    are_subsystems = are_subsystems and len(set(titles)) == len(titles)
    overlap = any(
        2 * len(a & b) > min(len(a), len(b))
        for a, b in combinations([_leaves(draft) for _, draft in details[:50]], 2)
    )
    was_asked = len(sheets) > 1 and bool(choices.sheets)
    if len(details) > 1 and not (are_subsystems or was_asked or (len(sheets) == 1 and not overlap)):
        if len(sheets) == 1:
            rows = ", ".join(str(table.header.number) for table, _ in details[:10])
            cause = (
                f"the tables at rows {rows} of '{sheets[0]}' list the {budget} of the same parts"
            )
            raise Fault(
                cause,
                "move all but one to another sheet, and choose with "
                + choices.spell("sheet", sheets[0]),
            )
        cause = (
            f"it is ambiguous which sheet holds the {budget} budget: {', '.join(map(repr, sheets))}"
        )
        raise Fault(
            cause, f"choose with {choices.spell('sheet', sheets[0])}; name several to add them up"
        )
    parts: list[DraftPart] = []
    for table, draft in details:
        is_titled = table.title != table.sheet.name or len({t.sheet.name for t, _ in details}) > 1
        is_own = [part.name for part in draft.parts] == [_key(table.title)]
        if (is_titled or _key(table.title) in named) and not is_own:
            parts.append(
                DraftPart(_key(table.title) or "parts", parts=draft.parts, line=table.header.number)
            )
        else:
            parts += draft.parts
    if summary:
        parts += _beyond_details(summary, parts, budget, notes)
    modes = tuple(dict.fromkeys(mode for _, draft in listed for mode in draft.modes))
    return Draft("", modes=modes, margins=margins, parts=_unite(parts))


def _unite(parts: list[DraftPart]) -> tuple[DraftPart, ...]:
    """A group that goes on after a repeated header is one group."""
    made: list[DraftPart] = []
    for part in parts:
        if (
            made
            and part.parts
            and made[-1].parts
            and made[-1].name == part.name
            and not part.attributes
        ):
            made[-1] = made[-1]._replace(parts=made[-1].parts + part.parts)
        else:
            made.append(part)
    return tuple(made)


def _system_margins(drafts: list[Draft], choices: Choices) -> Mapping[str, Entry]:
    """A margin under one of several tables is taken for the whole, which errs on the safe side."""
    found: dict[str, Cited] = {}
    for draft in drafts:
        system = draft.margins.get("system", {})
        for budget, margin in system.items() if isinstance(system, Mapping) else ():
            assert isinstance(margin, Cited)
            if (first := found.setdefault(budget, margin)).text != margin.text:
                cause = f"{first.source} and {margin.source} give different system margins"
                raise Fault(
                    cause,
                    "give each row its margin, or choose with " + choices.spell("sheet", "NAME"),
                )
    return {"system": found} if found else {}


def _summarised(entry: _Listed, listed: list[_Listed]) -> bool:
    """Whether most rows of this table are whole tables or groups of the others."""
    others = [other for other in listed if other is not entry]
    wholes = {_key(table.title) for table, _ in others}
    wholes |= {_key(part.name) for _, draft in others for part in draft.parts if part.parts}
    names = {_key(name) for name in _leaves(entry[1])}
    return 2 * len(names & wholes) >= len(names) > 0


def _beyond_details(
    summary: _Listed, details: list[DraftPart], budget: str, notes: list[Note]
) -> Iterator[DraftPart]:
    """The rows of a summary that no other table spells out. The rest are compared with theirs."""
    known = {_key(part.name): part for part in all_parts(tuple(details)) if part.parts}
    known |= {_key(part.name): part for part in details}
    for row in (part for part in all_parts(summary[1].parts) if not part.parts):
        if (detail := known.get(_key(row.name))) is None:
            yield row
            continue
        text = f"'{row.name}' sums up another table"
        notes.append(Note("skipped", text, row.source, line=row.line))
        stated = row.attributes.get(budget)
        if isinstance(stated, Cited) and stated.text != "TBD" and budget != "power":
            unit = parse_value(stated.text.partition(" ±")[0]).unit
            computed = sum_of(detail, budget)
            if unit and not is_close(sum_of(row, budget), computed):
                given = f"{computed / unit.factor:.7g} {unit.text}"
                text = f"the file says {stated.text} for '{row.name}', but its rows give {given}"
                notes.append(Note("warning", text, stated.source, "the rows are used", row.line))


def _size(entry: Entry | None, otherwise: float) -> float:
    if not isinstance(entry, Cited) or entry.text == "TBD":
        return otherwise
    return float(parse_value(entry.text.partition(" ±")[0]).magnitude)


def sum_of(part: DraftPart, budget: str) -> float:
    own = _size(part.attributes.get(budget), 0.0) + sum(
        sum_of(child, budget) for child in part.parts
    )
    return own * _size(part.attributes.get("count"), 1.0)


def _in_all_modes(
    parts: tuple[DraftPart, ...], modes: tuple[str, ...], notes: list[Note]
) -> tuple[DraftPart, ...]:
    made = []
    for part in parts if modes else ():
        attributes = dict(part.attributes)
        for key in ("power", "duty"):
            if isinstance(given := attributes.get(key), Mapping) and len(given) < len(modes):
                attributes[key] = {**given, "default": Cited("TBD")}
                text = f"'{part.name}' has no {key} in some modes of other tables, so that is TBD"
                notes.append(Note("warning", text, part.source, "add those modes", part.line))
        made.append(
            part._replace(attributes=attributes, parts=_in_all_modes(part.parts, modes, notes))
        )
    return tuple(made) or parts


def _join_budgets(first: Draft, second: Draft, choices: Choices, notes: list[Note]) -> Draft:
    """Give each part of `first` what `second` says of the one part with the same name."""
    if twice := set(_budgets(first)) & set(_budgets(second)):
        fix = f"choose with {choices.spell('sheet', 'NAME')}, or set a column aside with "
        raise Fault(
            f"it is ambiguous which table holds the {min(twice)}, as two do",
            fix + choices.spell("column", "HEADING=field"),
        )
    ours, theirs = (Counter(part.name for part in all_parts(d.parts)) for d in (first, second))
    offered = {part.name: part for part in _free_leaves(second.parts) if theirs[part.name] == 1}
    taken: set[str] = set()

    def enriched(part: DraftPart) -> DraftPart:
        other = offered.get(part.name) if ours[part.name] == 1 else None
        if other and (attributes := _joint_attributes(part, other, notes)):
            taken.add(part.name)
            part = part._replace(attributes=attributes, fields={**other.fields, **part.fields})
        return (
            part
            if "count" in part.attributes
            else part._replace(parts=tuple(map(enriched, part.parts)))
        )

    def left_over(parts: tuple[DraftPart, ...]) -> tuple[DraftPart, ...]:
        kept = (
            p._replace(parts=left_over(p.parts)) for p in parts if p.parts or p.name not in taken
        )
        return tuple(part for part in kept if part.parts or part.attributes)

    parts = list(map(enriched, first.parts))
    groups = {p.name: i for i, p in enumerate(parts) if p.parts and not p.attributes}
    for part in left_over(second.parts):
        if part.name in groups and part.parts and not part.attributes:
            group = parts[groups[part.name]]
            parts[groups[part.name]] = group._replace(parts=group.parts + part.parts)
        else:
            parts.append(part)
    margins = _system_margins([first, second], choices)
    modes = tuple(dict.fromkeys(first.modes + second.modes))
    return Draft("", modes=modes, margins=margins, parts=tuple(parts))


def _free_leaves(parts: tuple[DraftPart, ...]) -> Iterator[DraftPart]:
    """Those that inherit nothing, and so can move to another tree."""
    for part in parts:
        if not part.parts:
            yield part
        elif not part.attributes:
            yield from _free_leaves(part.parts)


def _joint_attributes(part: DraftPart, other: DraftPart, notes: list[Note]) -> dict[str, Entry]:
    """Nothing if joining them would change either table's sum."""
    theirs = dict(other.attributes)
    count = theirs.pop("count", Cited("1", other.source))
    own = part.attributes.get("count", Cited("1"))
    assert isinstance(count, Cited) and isinstance(own, Cited)
    if count.text != own.text:
        if (
            theirs.keys() - {"power", "duty", "margin", "powered"}
            or _size(count, 1e9) > _size(own, 0)
            or part.parts
        ):
            return {}
        if theirs.setdefault("powered", count) is count:
            text = f"'{part.name}' has {own.text} units, but its power is counted for {count.text}"
            notes.append(
                Note("warning", text, other.source, "give both tables the same count", other.line)
            )
    margins = [
        m for m in (part.attributes.get("margin"), theirs.get("margin")) if isinstance(m, Mapping)
    ]
    joint = {**part.attributes, **theirs}
    if margins:
        joint["margin"] = {budget: margin for found in margins for budget, margin in found.items()}
    return joint


def _with_plain_margins(parts: tuple[DraftPart, ...]) -> tuple[DraftPart, ...]:
    """With one budget, a margin need not name it."""
    made = []
    for part in parts:
        attributes = part.attributes
        if isinstance(margin := attributes.get("margin"), Mapping):
            attributes = {**attributes, "margin": next(iter(margin.values()))}
        made.append(DraftPart(part.name, attributes, _with_plain_margins(part.parts), *part[3:]))
    return tuple(made)
