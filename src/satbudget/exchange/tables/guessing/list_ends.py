"""Finding where a list ends, and the rows that its own total does not add."""

import re
from itertools import groupby, pairwise, takewhile

from satbudget.exchange.draft import Note
from satbudget.exchange.tables.choices import Choices, Option
from satbudget.exchange.tables.formats.grid import Area, is_figure
from satbudget.exchange.tables.guessing import Answer, Doubt, Table
from satbudget.exchange.tables.guessing.formulas import Sums, summed
from satbudget.exchange.tables.guessing.row_kinds import skip
from satbudget.exchange.tables.guessing.row_labels import (
    MAY_BE_HARDWARE,
    SCRATCH,
    ends_in_total,
    is_grand_total,
    kind_by_label,
    names_no_part,
)
from satbudget.exchange.tables.recipe import Recipe, quote
from satbudget.exchange.tables.recipe.amounts import is_propellant
from satbudget.exchange.tables.recipe.lines import Line
from satbudget.exchange.tables.recipe.part_list import percentage_of
from satbudget.exchange.tables.recipe.totals import Total

_SHARE_OF_A_SUM = re.compile(r"(0?\.[0-2]\d*|[12]?\d%)\*SUM\([^()]*\)")  # as a harness may be


def _formulas(line: Line) -> str:
    return "".join(cell.formula.text for cell in line.row.cells.values() if cell.formula)


def _is_scratch(line: Line) -> bool:
    return not line.name or SCRATCH.fullmatch(line.name) is not None


class ListEnds:
    """Skips the rows that formulas show to be no parts, and asks about those that may be none."""

    def __init__(
        self, table: Table, recipe: Recipe, sums: Sums, choices: Choices, notes: list[Note]
    ) -> None:
        self.table, self.recipe, self.sums, self.lines = table, recipe, sums, sums.lines
        self.choices, self.notes, self.columns = choices, notes, recipe.budget_columns
        self.total = self.closing_total()
        self.end = self.lines.index(self.total) + 1 if self.total else len(self.lines)

    def closing_total(self) -> Line | None:
        """Return the total that ends the list: the last one of all the rows above it."""
        sums, parts, totals, closing = dict.fromkeys(self.columns, 0.0), 0, [], []
        for line in self.lines:
            if line.kind == "part":
                parts += 1
                for column in self.columns:
                    sums[column] += line.amount(column) or 0.0
            elif line.kind == "total" and parts > 1 and is_grand_total(line.name):
                totals.append(line)
                closing += (
                    [line]
                    if any((line.amount(c) or 0) >= 0.95 * s > 0 for c, s in sums.items())
                    else []
                )
        if closing and self.closes_a_section(closing[-1]):
            return totals[-1] if totals[-1] is not closing[-1] else None
        return next(reversed(closing or totals), None)

    def closes_a_section(self, total: Line) -> bool:
        """Return whether one section lies above a total, and another starts below it."""
        end, by_mode = self.lines.index(total), self.recipe.having("mode")
        names = [
            li.name * (li.kind == "heading") + "".join(li.groups) for li in self.lines[: end + 2]
        ]
        is_first = len(set(names[:end]) - {""}) == 1 and any(names[end + 1 :])
        return is_first or bool(by_mode and self.lines[end + 1 :])

    def open_parts(self, lines: list[Line]) -> list[Line]:
        """Return the rows that add to a budget, and of which the user has said nothing."""
        return [
            line
            for line in lines
            if line.kind == "part"
            or (line.kind == "margin" and percentage_of(self.recipe, line) is None)
            if line.row.number not in self.recipe.kinds and not is_propellant(line.name)
            if any(f.size for f in line.figures.values())
            or any(map(is_figure, line.row.cells.values()))
        ]

    def gap_before(self, index: int) -> int:
        """Return the number of empty rows above a line. A skipped row is not empty."""
        above, row = self.lines[index - 1].row, self.lines[index].row
        skipped = self.table.skipped.intersection(range(above.number + 1, row.number))
        return row.position - above.position - 1 - len(skipped) if index else 0

    def skip_below_total(self) -> None:
        """Skip what is computed from the total, its limit, and working figures that lie apart."""
        derived = self.sums.derived_from(self.total) if self.total else set()
        added = self.sums.added_by([a for li in derived for a in self.sums.areas.get(li, ())])
        is_apart = has_limit = False
        for index, line in list(enumerate(self.lines))[self.end :]:
            is_apart |= self.gap_before(index) > 0 and not self.choices.included
            is_limit = kind_by_label(line.name, set()) == "limit"
            has_limit |= (is_limit := is_limit and not MAY_BE_HARDWARE.search(line.name))
            if line not in added and (
                why := self.why_no_part(
                    line,
                    line in derived,
                    is_limit or (has_limit and line.kind == "margin"),
                    is_apart,
                )
            ):
                skip(self.recipe, line, why, self.notes)

    def why_no_part(self, line: Line, is_derived: bool, is_limit: bool, is_apart: bool) -> str:
        if line.kind in ("total", "skip"):
            return ""
        if is_derived and (line.kind != "margin" or "-" in _formulas(line)):
            return "is computed from the total, so it is no part"
        if is_limit:
            return "is a limit or a balance, not a part"
        is_unlike = is_apart and line.kind != "margin" and self.is_unlike_parts(line)
        return "lies apart, below the total" if is_unlike else ""

    def is_unlike_parts(self, line: Line) -> bool:
        if not self.open_parts([line]):
            following = self.open_parts(self.lines[self.end : self.end + 200])
            return not is_propellant(line.name) and all(map(_is_scratch, following))
        return _is_scratch(line)

    def check(self, suspects: list[tuple[Line, str]]) -> None:
        """Raise a Doubt about the first rows that may be no parts."""
        if suspects := [(line, kind) for line, kind in suspects if line.kind == "part"]:
            lines = [line for line, kind in suspects if kind == suspects[0][1]]
            raise self.doubt(lines, "equals the sum of other rows", suspects[0][1], True)
        if self.total:
            self.check_below_total()
        elif (start := self.stray_start()) and self.open_parts(self.lines[start:]):
            raise self.doubt(self.lines[start:], "lies apart from the rows above")
        self.check_sums()

    def check_summaries(self, totals: list[Total]) -> None:
        """Ask about parts that are named or set as totals are, unless a total confirms them."""
        rows = [li for li in self.lines if li.kind in ("part", "total") and not li.is_allowance]
        is_plain = 2 * sum(line.look.bold for line in rows) < len(rows)

        def may_close(line: Line) -> bool:
            is_marked = names_no_part(line.name) or (is_plain and line.look.bold)
            return line.kind == "part" and is_marked

        closing = set(takewhile(may_close, reversed(rows[2:])))
        found = [
            line
            for line in rows
            if line.kind == "part" and line.figures and line.row.number not in self.recipe.kinds
            if line in closing or ends_in_total(line.name)
            if not any(total.agrees and line.row.number in total.rows for total in totals)
        ]
        if found:
            raise self.doubt(found, "looks like a total", "total")

    def check_below_total(self) -> None:
        below = self.open_parts(self.lines[self.end :])
        if all(_SHARE_OF_A_SUM.fullmatch(_formulas(line)) for line in below):
            return
        start = self.lines.index(below[0])
        above = [line for line in self.lines[self.end : start] if line.kind in ("part", "heading")]
        rest = above + [
            line for line in self.lines[start:] if line.kind != "margin" or line in below
        ]
        doubt = self.doubt(rest, "stands below the total", first=below[0])
        cut = next((i for i in range(start + 1, len(self.lines)) if self.gap_before(i)), 0)
        if far := self.open_parts(self.lines[cut:]) if cut else []:
            near = [line for line in below if line not in far]
            options = (*self.options(near, "part"), *self.options(self.lines[cut:], "skip"))
            doubt.answers.append(Answer(f"count only {self.rows(near)}", options))
        raise doubt

    def check_struck(self) -> None:
        """Ask about hidden and struck rows. Call it only if the sheet's total differs."""
        if found := [li for li in self.open_parts(self.lines) if li.look.struck or li.row.hidden]:
            raise self.doubt(found, "is hidden or struck through", totals_decide=True)

    def check_sums(self) -> None:
        """Ask about the parts that the formula of the total leaves out."""
        areas = self.sums.areas.get(self.total or self.lines[0], [])
        if not self.total and self.lines[0].kind != "total":
            areas = []
        beside = [
            a for row, index, _ in self.recipe.totals_beside for a in summed(row.cells[index])
        ]
        added = self.sums.added_by(areas or beside)
        if added and (
            left := [li for li in self.open_parts(self.lines[: self.end]) if li not in added]
        ):
            raise self.doubt(left, "is left out by the formula of the total")

    def stray_start(self) -> int:
        """Return where the rows of a list without a total stop looking like it, or 0."""
        gaps = {i: size for i in range(1, len(self.lines)) if (size := self.gap_before(i))}
        plain = [
            i for i in gaps if self.lines[i].kind != "heading" and not any(self.lines[i].groups)
        ]
        for start, end in list(pairwise([*gaps, len(self.lines)]))[-20:]:
            above, block = (self.open_parts(self.lines[a:b]) for a, b in ((0, start), (start, end)))
            if not (above and block):
                continue
            fewest = min(len(li.figures) + bool(li.count) for li in above)
            is_sparse = all(len(li.figures) + bool(li.count) < fewest for li in block)
            is_apart = plain == [start] and above[1:] and not self.choices.included
            is_far = start in plain and gaps[start] > (min(gaps.values()) if len(gaps) > 1 else 1)
            if is_sparse or is_apart or is_far or any(map(_is_scratch, block[:3])):
                return start
        return 0

    def doubt(
        self,
        lines: list[Line],
        what: str,
        other: str = "skip",
        totals_decide: bool = False,
        first: Line | None = None,
    ) -> Doubt:
        row, rows = (first or lines[0]).row, self.rows(lines)
        place = f"{self.recipe.sheet.name}: " if self.table.prefix else ""
        rows += f" of '{self.recipe.sheet.name}'" if self.table.prefix else ""
        kept = self.open_parts(lines) or lines
        by_kind = {kind: [li for li in kept if li.kind == kind] for kind in ("part", "margin")}
        keeping = tuple(o for k, found in by_kind.items() if found for o in self.options(found, k))
        answers = [
            Answer(f"count {rows}", keeping),
            Answer(
                f"skip {rows}" if other == "skip" else f"read {rows} as a {other}",
                self.options(lines, other),
            ),
        ]
        cause = f"{place}{quote(row)} {what}, so it may be no part"
        return Doubt(cause, answers, row.number, totals_decide=totals_decide, topic=other)

    def spans(self, lines: list[Line]) -> list[tuple[int, int]]:
        """Return the first and last row of each run of these lines."""
        chosen = set(lines)
        runs = (list(run) for is_in, run in groupby(self.lines, chosen.__contains__) if is_in)
        return [(run[0].row.number, run[-1].row.number) for run in runs]

    def rows(self, lines: list[Line]) -> str:
        spans = ",".join(f"{a}-{b}" if a < b else f"{a}" for a, b in self.spans(lines))
        return f"rows {spans}" if lines[1:] else f"row {spans}"

    def options(self, lines: list[Line], kind: str) -> tuple[Option, ...]:
        """Name rows by number. An include names them by name, which outlasts an inserted row."""
        table, names = self.table, [line.name for line in self.lines]
        places = [table.prefix + self.rows(lines).partition(" ")[2]]
        if not table.is_alone:
            _, left, _, right = table.area
            places = [
                table.prefix + ",".join(str(Area(a, left, b, right)) for a, b in self.spans(lines))
            ]
        elif self.choices.included and len(lines) < 5:
            cells = [cell.text for line in lines for cell in line.row.cells.values()]
            are_plain = all(
                names.count(li.name) == 1
                and li.name in cells
                and re.fullmatch(r"\w[\w ]+[a-z]", li.name)
                for li in lines
            )
            places = [line.name for line in lines] if are_plain else places
        return tuple(("skip", p) if kind == "skip" else ("row", f"{p}={kind}") for p in places)
