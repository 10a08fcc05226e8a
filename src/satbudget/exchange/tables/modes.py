"""Power lists that repeat a part for each mode: in rows, sections or tables of their own."""

from collections import Counter
from collections.abc import Mapping

from satbudget.errors import Fault
from satbudget.exchange.draft import Cited, Draft, DraftPart, Entry, Note, all_parts
from satbudget.exchange.draft.normalising import Names
from satbudget.exchange.tables.headings import MODES, words_of
from satbudget.exchange.tables.layout import Table
from satbudget.exchange.tables.part_list import MODE, mode_name

MAX_MODES = 200


def fold_modes(table: Table, draft: Draft, notes: list[Note]) -> Draft:
    """The draft with a map by mode in each part, wherever the table named its modes."""
    if table.having("name")[0].role == "mode":
        return _transposed(table, draft)
    if table.having("mode"):
        return _by_mode_column(draft, notes)
    is_power = not table.having("mass", "cost") and not draft.modes and len(draft.parts) > 1
    if is_power and all(p.parts and MODES.intersection(words_of(p.name)) for p in draft.parts):
        sections = {mode_name(section.name): section.parts for section in draft.parts}
        if len(sections) == len(draft.parts) and not any(p.attributes for p in draft.parts):
            return draft._replace(modes=tuple(sections), parts=_from_lists(sections, notes))
    return draft


def is_by_modes_alone(table: Table) -> bool:
    """Whether it gives one figure a mode, and names no part."""
    return table.having("name")[0].role == "mode" and not any(
        c.scope for c in table.having("power")
    )


def _transposed(table: Table, draft: Draft) -> Draft:
    """Each row was read as a part and each column as a mode, and it is the other way round."""
    rows = [part for part in all_parts(draft.parts) if "power" in part.attributes]
    names = Names()
    modes = [names.fresh(mode_name(row.name)) for row in rows]
    parts = []
    for name in draft.modes or ("",):
        attributes: dict[str, Entry] = {}
        for key in (k for k in ("power", "duty") if any(k in row.attributes for row in rows)):
            given = (row.attributes.get(key, Cited("100 %")) for row in rows)
            entries = (entry if isinstance(entry, Cited) else entry[name] for entry in given)
            attributes[key] = dict(zip(modes, entries, strict=True))
        parts.append(DraftPart(name or "spacecraft", attributes, line=table.header.number))
    return draft._replace(modes=tuple(modes), parts=tuple(parts) if rows else ())


def _by_mode_column(draft: Draft, notes: list[Note]) -> Draft:
    """A mode that is named once holds for the rows below it."""
    if draft.modes:
        raise Fault("modes are named both in a column and in the headings", "keep one of the two")
    mode, by_line = "", {}
    for part in sorted(all_parts(draft.parts), key=lambda part: part.line):
        mode = by_line[part.line] = mode_name(part.fields[MODE]) if MODE in part.fields else mode
    modes = tuple(dict.fromkeys(m for m in by_line.values() if m not in ("", "all")))
    return draft._replace(modes=modes, parts=_folded(_tagged(draft.parts, by_line), modes, notes))


def _from_lists(
    lists: dict[str, tuple[DraftPart, ...]], notes: list[Note]
) -> tuple[DraftPart, ...]:
    tagged = (_tagged(parts, {p.line: m for p in all_parts(parts)}) for m, parts in lists.items())
    return _folded(tuple(part for parts in tagged for part in parts), tuple(lists), notes)


def one_table_a_mode(listed: list[tuple[Table, Draft]], notes: list[Note]) -> Draft | None:
    """If each table's title is a mode."""
    modes = tuple(
        mode_name(" ".join(w for w in words_of(table.title) if w not in ("power", "budget")))
        for table, _ in listed
    )
    is_mode = (MODES.intersection(words_of(table.title)) for table, _ in listed)
    if any(draft.modes for _, draft in listed) or not all(is_mode) or len(set(modes)) < len(modes):
        return None
    lists = {mode: draft.parts for mode, (_, draft) in zip(modes, listed, strict=True)}
    margins = max((draft.margins for _, draft in listed), key=_margin_size)
    return Draft("", modes=modes, margins=margins, parts=_from_lists(lists, notes))


def _margin_size(margins: Mapping[str, Entry]) -> float:
    system = margins.get("system", {})
    found = system.get("power") if isinstance(system, Mapping) else None
    return float(found.text[:-2]) if isinstance(found, Cited) else -1.0


def _tagged(parts: tuple[DraftPart, ...], modes: dict[int, str]) -> tuple[DraftPart, ...]:
    return tuple(
        part._replace(
            fields={**part.fields, MODE: modes[part.line]}, parts=_tagged(part.parts, modes)
        )
        for part in parts
    )


def _folded(
    parts: tuple[DraftPart, ...], modes: tuple[str, ...], notes: list[Note]
) -> tuple[DraftPart, ...]:
    """Rows are one part if they have the same name, count and margin, and different modes."""
    if len(modes) > MAX_MODES:
        raise Fault(f"the table has more than the limit of {MAX_MODES} modes", "check its header")
    alike: dict[object, list[DraftPart]] = {}
    seen: Counter[object] = Counter()
    for part in parts:
        kin = (
            part.name,
            bool(part.parts),
            *(_texts(part.attributes.get(k)) for k in ("count", "powered", "margin")),
        )
        turn = 0 if part.parts else seen[kin, part.fields[MODE]]
        seen[kin, part.fields[MODE]] += 1
        alike.setdefault((kin, turn), []).append(part)
    listed = {(part.name, part.fields[MODE]) for part in parts}
    return tuple(_as_one(rows, modes, listed, notes) for rows in alike.values())


def _texts(entry: Entry | None) -> object:
    return (
        tuple(map(_texts, entry.values())) if isinstance(entry, Mapping) else entry and entry.text
    )


def _as_one(
    rows: list[DraftPart], modes: tuple[str, ...], listed: set[tuple[str, str]], notes: list[Note]
) -> DraftPart:
    first = rows[0]
    attributes = {key: entry for row in reversed(rows) for key, entry in row.attributes.items()}
    by_mode = {row.fields[MODE]: row.attributes for row in rows if "power" in row.attributes}
    always = by_mode.get("all") or by_mode.get("")
    if by_mode and modes:
        power: dict[str, Entry] = {}
        for mode in modes:
            if given := by_mode.get(mode, always):
                power[mode] = given["power"]
            elif (first.name, mode) in listed:  # another row of this name has the mode
                power[mode] = Cited("0 W")
            else:
                power[mode] = Cited("TBD")
                text = f"'{first.name}' has no row for the mode {mode}, so its power there is TBD"
                notes.append(
                    Note(
                        "warning",
                        text,
                        first.source,
                        "add a row, with 0 W if it is off",
                        first.line,
                    )
                )
        attributes["power"] = power
        if "duty" in attributes:
            given_in = {mode: by_mode.get(mode, always) or {} for mode in modes}
            attributes["duty"] = {
                m: given.get("duty", Cited("100 %")) for m, given in given_in.items()
            }
    below = _folded(tuple(child for row in rows for child in row.parts), modes, notes)
    fields = {
        key: text for row in reversed(rows) for key, text in row.fields.items() if key != MODE
    }
    return first._replace(attributes=attributes, parts=below, fields=fields)
