"""Telling the parts of a list from its totals, headings, limits and footnotes.

A row leaves the budget only on evidence. In doubt it stays a part, or the user is asked.
"""

import re
from collections import deque

from satbudget.exchange.draft import Note
from satbudget.exchange.tables.guessing import row_labels as labels
from satbudget.exchange.tables.guessing.headings import is_subsystem, read_heading
from satbudget.exchange.tables.guessing.row_labels import MARGIN, SUBTOTAL, TOTAL, WHOLE
from satbudget.exchange.tables.guessing.sections import (
    is_sum_of_next,
    mark_headings,
    plain_headings,
)
from satbudget.exchange.tables.recipe import Column, Recipe
from satbudget.exchange.tables.recipe.figures import TBD
from satbudget.exchange.tables.recipe.lines import Line, is_close
from satbudget.exchange.tables.recipe.spellings import words_of

_NOTE = re.compile(r"(?i)(notes?|nb)\b.*:|#\s|[*†]|```")
_SIGNATURE = re.compile(
    r"(?i)[(\[#]|(notes?|sources?|legend|prepared|author|date|updated|last updated?|rev|revision"
    r"|version|generated|exported|printed|page|approved|checked|stand|all (values|masses|figures)"
    r"|end of)\b"
)
_NO_POWER = re.compile(
    r"(?i)(mode |total )?(duration|time|energy)( per orbit)?( ?[(\[](s|min|h|%|Wh|J)[)\]])?"
)


def classify(
    recipe: Recipe, lines: list[Line], is_included: bool, notes: list[Note]
) -> list[tuple[Line, str]]:
    """Set the kind of each line that the recipe leaves open.

    Return the parts whose figure is the sum of other rows, each with the kind that it may be.
    """
    columns = recipe.budget_columns
    budgets = {column.budget for column in columns}
    for line in lines:
        line.kind = labels.kind_by_label(line.name, budgets if "mass" not in budgets else set())
        if budgets == {"power"} and _NO_POWER.fullmatch(line.name):
            skip(recipe, line, "is not a power", notes)
        line.kind = recipe.kinds.get(line.row.number, line.kind)
    _confirm_limits(lines, columns)
    body = [line for line in lines if line.kind not in ("limit", "skip")]
    suspects = [(line, "heading") for line in mark_headings(body, columns)]
    if all(line.is_group for line in body if line.kind == "heading"):
        headings, is_sure = plain_headings(body, is_included)
        for line in headings:
            line.kind, text = "heading", " is taken for a heading, not for a part"
            fix = "if it is a part, write TBD beside it; if not, end it with a colon"
            notes.append(recipe.note("understood", line.row, text, "" if is_sure else fix))
    suspects += _Totals(recipe, lines, notes).mark() + _total_on_top(lines, columns)
    _mark_notes(recipe, lines, notes)
    return [(line, kind) for line, kind in suspects if line.row.number not in recipe.kinds]


def skip(recipe: Recipe, line: Line, reason: str, notes: list[Note]) -> None:
    if line.row.number not in recipe.kinds:
        line.kind = "skip"
        notes.append(recipe.note("skipped", line.row, f" {reason}"))


def _confirm_limits(lines: list[Line], columns: list[Column]) -> None:
    """Keep a limit only after a total, or if it is as large as the whole. `Spare` may be a part."""
    limits = [line for line in lines if line.kind == "limit"]
    parts = [line for line in lines if line.kind == "part" and line.figures] if limits else []
    wholes = {c: sum(part.amount(c) or 0.0 for part in parts) for c in columns}
    first, last = (parts[0].row.number, parts[-1].row.number) if parts else (0, 0)
    totals = [li.row.number for li in lines if li.kind == "total" and li.row.number > last]
    for line in limits:
        is_large = any((line.amount(c) or 0) >= 0.8 * whole > 0 for c, whole in wholes.items())
        is_closed = line.row.number > min(totals, default=line.row.number)
        line.kind = _kind_of_limit(line, is_large, is_closed, first < line.row.number < last)


def _kind_of_limit(line: Line, is_large: bool, is_after_total: bool, is_inside: bool) -> str:
    is_plain = re.search(r"(?i)limit|allow|requirement|max|available|capab", line.name)
    if is_after_total and (is_large or not labels.MAY_BE_HARDWARE.search(line.name)):
        return "limit"
    if is_inside or not (is_large and is_plain):
        return "total" if not is_inside and TOTAL.intersection(words_of(line.name)) else "part"
    return "limit"


class _Totals:
    """Finds the totals that their label does not give away, by their formula or their figure."""

    def __init__(self, recipe: Recipe, lines: list[Line], notes: list[Note]) -> None:
        self.recipe, self.lines, self.notes = recipe, lines, notes
        self.columns = recipe.budget_columns
        names = {name for line in lines for name in line.groups if name}
        names |= {line.name for line in lines if line.kind == "heading"}
        self.groups = {frozenset(labels.telling_words(name)) for name in names}
        self.group_names = {name.casefold() for name in names} | WHOLE
        self.has_nameless_sums = False
        self.seen = deque[list[float | None]](maxlen=6)  # a copy of a recent part is no sum
        counted = [line.count is not None for line in lines if line.kind == "part" and line.figures]
        self.are_parts_counted = 2 * sum(counted) > len(counted)
        self.last = next((li for li in reversed(lines) if li.kind in ("part", "sum")), None)
        self.group: tuple[str, ...] = ()
        self.count, self.so_far = 0, [0.0] * len(self.columns)
        self.starts = [(0, self.so_far)]  # the count and the sums where each run of parts began

    def mark(self) -> list[tuple[Line, str]]:
        """Mark the totals, and return the parts that may be totals."""
        suspects = []
        for index, line in enumerate(self.lines):
            if line.row.number not in self.recipe.kinds:
                line.kind = self.kind_of(index, line)
                if line.kind == "part" and self.may_be_total(line):
                    line.kind = "total" if self.is_no_chance(line) else "part"
                    suspects.append((line, "total"))
            if line.kind != "part" or (any(line.groups) and line.groups != self.group):
                self.starts.append((self.count, self.so_far))
                self.group = line.groups
            if line.kind == "part":
                self.seen.append(amounts := [line.amount(column) for column in self.columns])
                pairs = zip(self.so_far, amounts, strict=True)
                self.count, self.so_far = (
                    self.count + 1,
                    [s + (a or 0.0) for s, a in pairs],
                )
        return suspects

    def kind_of(self, index: int, line: Line) -> str:
        if line.kind == "total" and self.stands_for_missing_rows(index):
            why = "has no rows that it could add up"
        elif line.kind == "sum" and not self.is_named_sum(line):
            why = "is no sum of the rows above"
        else:
            is_sum = line.kind == "part" and line.figures and self.is_unnamed_sum(line)
            return "total" if is_sum or line.kind == "sum" else line.kind
        text = f" {why}, so it counts as a part"
        self.notes.append(self.recipe.note("understood", line.row, text, "rename it to be sure"))
        return "part"

    @property
    def run(self) -> int:
        """The number of parts since the last total, heading or new group."""
        return self.count - self.starts[-1][0]

    def rows_added(self, line: Line, most_starts: int = 40) -> int:
        """Return how many of the rows above have this row's figure as their sum."""
        sizes = [line.figures.get(column.index, TBD).size for column in self.columns]
        for count, sums in (self.starts[0], *self.starts[-most_starts:]):
            added = zip(sizes, self.so_far, sums, strict=True)
            fits = [is_close(size, now - then) for size, now, then in added if size]
            if 2 * sum(fits) >= len(fits) > 0:
                return self.count - count
        return 0

    def stands_for_missing_rows(self, index: int) -> bool:
        """Return True for `Harness subtotal` right after a subtotal, or `Dry mass` at the top."""
        line = self.lines[index]
        words = labels.telling_words(line.name)
        is_new_group = any(line.groups) and not line.is_group and line.groups != self.group
        is_specific = words - TOTAL - SUBTOTAL - WHOLE - MARGIN - {"dry", "wet", "launch", "power"}
        is_sub = words & SUBTOTAL or "sub" in words_of(line.name)
        is_alone = is_sub and not self.run and (is_specific or is_new_group)
        if not (is_alone or not (self.count or words & (TOTAL | SUBTOTAL))) or line.is_sum:
            return False
        is_sum = self.rows_added(line) or is_sum_of_next(self.lines, index, self.columns, 1)
        return any(map(line.amount, self.columns)) and not is_sum

    def is_named_sum(self, line: Line) -> bool:
        """Return whether a name such as `EPS total` is a total's, even if its figure is wrong."""
        said, words = words_of(line.name), labels.telling_words(line.name) - TOTAL - MARGIN
        if line.is_sum or self.rows_added(line) > (1 if line.count else 0):
            return True
        if not self.run or not (said[0] in TOTAL or labels.ends_in_total(line.name)):
            return False
        sums = zip(self.columns, self.so_far, self.starts[-1][1], strict=True)
        is_near = any(is_close(line.amount(c) or 0, b - a, 0.3) for c, b, a in sums if b)
        is_short = is_subsystem(" ".join(words)) or len(words) < 2
        return words in self.groups or line.look.bold or (self.run > 1 and is_near and is_short)

    def is_unnamed_sum(self, line: Line) -> bool:
        if line.is_sum or (line.is_group and self.run and line.groups[:1] == self.group[:1]):
            return True
        is_marked = not line.name or line.is_group or line.look.bold
        is_marked = is_marked or line.name.casefold() in self.group_names
        if not (is_marked or (line is self.last and labels.is_the_whole(line.name))):
            return False
        added = self.rows_added(line, 3)
        # One row repeated is a second unit, unless the table has shown that habit.
        is_sum = added > 1 or bool(added and self.has_nameless_sums and not line.name)
        self.has_nameless_sums |= is_sum and not line.name
        return is_sum

    def may_be_total(self, line: Line) -> bool:
        """Return whether each figure of a part is a sum of rows above. It may be chance."""
        is_uncounted = line.count is None and self.are_parts_counted
        if self.count > 500 and not is_uncounted and line is not self.last:
            return False
        sizes = [line.figures.get(column.index, TBD).size for column in self.columns]
        share = 0.002 if is_uncounted else 1e-7
        is_sure = self.is_no_chance(line)
        recent, least = (self.starts[-3:], 2) if is_uncounted or is_sure else ([], 3)
        for count, sums in (self.starts[0], *recent):
            if self.count - count >= least and any(sizes) and sizes not in self.seen:
                added = zip(sizes, self.so_far, sums, strict=True)
                if all(is_close(size, now - then, share) for size, now, then in added if size):
                    return True
        return False

    def is_no_chance(self, line: Line) -> bool:
        """Return whether a row's figures have so many digits that they equal no sum by chance."""
        numbers = {line.figures.get(column.index, TBD).number for column in self.columns}
        digits = sum(len(f"{number:.9g}".replace(".", "").strip("0")) for number in numbers)
        return (
            digits + 2 * (line.count is None and self.are_parts_counted) > 3 + (self.count > 50) * 2
        )


def _total_on_top(lines: list[Line], columns: list[Column]) -> list[tuple[Line, str]]:
    """Mark a first row such as `Spacecraft` that is the sum of all parts, or return it in doubt."""
    first, rest = lines[0], [line for line in lines[1:] if line.kind == "part"]
    if (
        len(rest) < 2
        or first.kind != "part"
        or not (columns and (stated := first.amount(columns[0])))
    ):
        return []
    if not is_close(stated, sum(line.amount(columns[0]) or 0 for line in rest)):
        return []
    if labels.is_the_whole(first.name) or (first.look.bold and not rest[0].look.bold):
        first.kind = "total"
    return [(first, "total")] if first.kind == "part" and len(rest) > 2 else []


def _mark_notes(recipe: Recipe, lines: list[Line], notes: list[Note]) -> None:
    """Skip limits, what is left below them, spacers and footnotes."""
    last = max((i for i, line in enumerate(lines) if line.figures), default=len(lines))
    end = max(
        (i for i, line in enumerate(lines) if line.kind in ("part", "total") and line.name),
        default=0,
    )
    name = recipe.having("name")[0].index
    is_below = has_limit = False  # `is_below` the last figure, and after a total or an empty row
    for index, line in enumerate(lines):
        above = lines[index - 1]
        is_below |= index > last and (
            above.kind != "part" or above.row.position < line.row.position - 1
        )
        has_limit |= line.kind == "limit"
        if line.kind == "limit":
            skip(recipe, line, "is a limit or a balance, not a part", notes)
        elif line.kind == "margin" and has_limit and index > end:
            skip(recipe, line, "is what is left below a limit", notes)
        elif line.kind == "part" and (why := _no_part(line, name, is_below, index > last)):
            skip(recipe, line, why, notes)


def _may_hold_a_figure(line: Line, name: int) -> bool:
    """Return False for a row of zeros that were filled down, or of headings."""
    cells = line.row.cells
    unread = (cells[i].text for i, f in line.figures.items() if f.size != 0 and i in cells)
    is_open = line.count is not None or any(not read_heading(text).part for text in unread)
    return is_open or any(re.match(r"[0.,]*[1-9]", c.text) for i, c in cells.items() if i > name)


def _no_part(line: Line, name: int, is_below: bool, is_after_figures: bool) -> str:
    """Return why a row without a name or without figures is no part, if it is none."""
    cells, text = line.row.cells, line.name
    if not text:
        return "" if _may_hold_a_figure(line, name) else "has no name and no figure"
    is_prose = text.count(" ") > 6 or (text.count(" ") > 2 and text.endswith("."))
    if line.is_bare and is_below and (_SIGNATURE.match(text) or is_prose):
        return "is a note below the table"
    is_note = len(cells) == 1 and line.is_bare and _NOTE.match(text)
    return "is a note" if is_note and (is_after_figures or text[0] != "*") else ""
