"""The verdicts, step by step: each check in each case, evidence, waivers and children.

This is `engine.verdicts` in Excel formulas. A status has a rank, and the worst is the least.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from satbudget.engine.interpreter import Comparison
from satbudget.engine.matrix import close_out
from satbudget.engine.unknown import Unknown
from satbudget.engine.verdicts.checks import CheckResult
from satbudget.engine.verdicts.judging import RETIRED, SIDES, Verdict, is_closed
from satbudget.language.formula import Expr, Logic, Name, names_in, unparse
from satbudget.workbook.book import STATUS_LIST, STATUSES, Book
from satbudget.workbook.sheets.check_rows import BLANK, CLOSED, RESULT, VALUE, comparison_cells
from satbudget.workbook.sheets.evidence_rows import evidence_rows, in_text
from satbudget.workbook.xlsx.grid import (
    BOLD,
    HEADER_ROW,
    NOTE,
    STATUS,
    WRAPPED,
    Cell,
    Column,
    Sheet,
    Style,
    letter,
    runs,
    span,
    text,
)

COLUMNS = (
    Column("Requirement", 20),
    Column("What decides it", 58),
    Column("Case", 13),
    Column("Value", 12, True),
    Column("", 5),
    Column("Limit", 12, True),
    Column("Unit", 11),
    Column("Margin", 12, True),
    Column("Unit", 11),
    Column("Margin %", 11, True),
    Column("Result", 10),
    Column("Rank", 6, True),
    Column("Close-out", 12),
)
RANKS = {status: rank for rank, status in enumerate(STATUSES, 1)}
_FAIL, _WAIVED, _PASS = RANKS["fail"], RANKS["waived"], RANKS["pass"]
_RECORD, _STEP = Style("record"), Style("wrapped", "", 1)
_MOST_ITEMS = 150
_WAIVER = "waiver: "


class Checks(NamedTuple):
    """`rows` gives each verdict's row. `reading` lists, by name, the comparisons of its value."""

    sheet: Sheet
    rows: dict[str, int]
    reading: dict[str, list[tuple[str, int]]]


def check_sheet(book: Book) -> Checks:
    about = (
        "How each verdict comes about. A margin is the distance to the limit, positive when good."
    )
    sheet = book.sheet("Checks", "Checks", about, COLUMNS, own=True)
    judge = _Judge(book, Checks(sheet, {}, {}))
    verdicts = [v for v in book.result.verdicts.values() if v.status != RETIRED]
    steps = [judge.lay_out(verdict) for verdict in verdicts]
    for verdict, step in zip(verdicts, steps, strict=True):
        judge.conclude(verdict, step)
    sheet.coloured.append(sheet.down(RESULT))
    sheet.watched = (HEADER_ROW + 1, VALUE, len(sheet.rows), CLOSED)
    return judge.checks


class _Steps(NamedTuple):
    """Rows. `refusals` are conditions under which the waiver does not cover the failure."""

    findings: list[int]
    waiver: list[int]
    refusals: list[tuple[str, bool]]  # each with its truth at export


class _Judge:
    def __init__(self, book: Book, checks: Checks) -> None:
        self.book, self.checks, self.sheet = book, checks, checks.sheet
        self.status: dict[int, str] = {}

    def add(self, id_: str, what: str, case: str, cells: Sequence[Cell], is_step: bool) -> int:
        """A row whose `cells` end with its result."""
        row, (status, _, formula) = self.sheet.next_row, cells[-1]
        self.status[row] = str(status)
        rank = RANKS[str(status)], _RECORD, f"MATCH(K{row},{STATUS_LIST},0)"
        result = cells[-1] if formula else (status, STATUS, f'"{status}"')
        self.sheet.rows.append(
            [
                text(id_, NOTE if is_step else BOLD),
                text(what, _STEP if is_step else WRAPPED),
                text(case),
                *[BLANK] * (RESULT + 1 - VALUE - len(cells)),
                *cells[:-1],
                result,
                rank,
                BLANK,
            ]
        )
        if is_step:
            self.sheet.levels[row] = 1
        return row

    def put(self, row: int, column: int, cell: Cell) -> None:
        cells = self.sheet.rows[row - 1]
        assert isinstance(cells, list)
        cells[column] = cell

    def compare(self, id_: str, case: str, what: str, one: Comparison, is_step: bool) -> int:
        cells = comparison_cells(self.book, case, one, self.sheet.next_row)
        row = self.add(id_, what, case, cells, is_step)
        if isinstance(one.tree.left, Name) and not what.startswith(_WAIVER):
            self.checks.reading.setdefault(one.tree.left.name, []).append((id_, row))
        return row

    def lay_out(self, verdict: Verdict) -> _Steps:
        id_, checks = verdict.id, verdict.checks
        comparisons = [(check, c) for check in checks for c in check.truth.comparisons]
        is_vague = any(isinstance(figure, Unknown) for _, figure in in_text(self.book, verdict))
        if len(comparisons) == 1 and not (verdict.evidence or verdict.waiver_checks or is_vague):
            row = self.compare(id_, "", checks[0].formula.text, comparisons[0][1], False)
            self.checks.rows[id_] = row
            return _Steps([row], [], [])
        what = "the worst of the rows below"
        if not (checks or verdict.evidence):
            what = "the worst of its children" if self.children(verdict) else verdict.reason
        head = self.checks.rows[id_] = self.add(
            id_, what, "", [(verdict.status, STATUS, "")], False
        )
        findings, rows = self.add_checks(id_, checks, "")
        if checks:
            self.show_deciding(verdict, head, rows, findings)
        results = list(findings)
        for what, cells in evidence_rows(self.book, verdict, self.sheet):
            findings.append(self.add(id_, what, "", cells, True))
        if not (verdict.waiver_checks and (checks or verdict.evidence)):  # it covers no child
            return _Steps(findings, [], [])
        waiver, bounds = self.add_checks(id_, verdict.waiver_checks, _WAIVER)
        return _Steps(findings, waiver, list(self.refusals(verdict, results, rows, bounds)))

    def add_checks(
        self, id_: str, checks: Sequence[CheckResult], prefix: str
    ) -> tuple[list[int], list[list[int]]]:
        """The row of each check's result, and those of its comparisons, which all come first."""
        rows = []
        for check in checks:
            found = check.truth.comparisons
            words = [unparse(c.tree) for c in found] if found[1:] else [check.formula.text]
            pairs = zip(words, found, strict=True)
            rows.append([self.compare(id_, check.case, prefix + w, c, True) for w, c in pairs])
        results = []
        for check, some in zip(checks, rows, strict=True):
            if len(some) == 1:
                results.append(some[0])
                continue
            ranks = span("L", some[0], some[-1])
            may_hold = _may_hold(check.formula.tree, iter(some), False)
            formula = (
                f'IF(MIN({ranks})=1,"error",IF(COUNTIF({ranks},{RANKS["recheck"]}),"recheck",'
                f'IF({may_hold},IF(COUNTIF({ranks},{RANKS["open"]}),"open","pass"),"fail")))'
            )
            status = {True: "pass", False: "fail", None: "open"}[check.holds]
            what = prefix + check.formula.text
            results.append(self.add(id_, what, check.case, [(status, STATUS, formula)], True))
        return results, rows

    def show_deciding(
        self, verdict: Verdict, head: int, rows: list[list[int]], results: list[int]
    ) -> None:
        """The head row shows the comparison that decided at export, until another fares worse."""
        place, check = next((n, c) for n, c in enumerate(verdict.checks) if c is verdict.deciding)
        within = next(n for n, c in enumerate(check.truth.comparisons) if c is check.truth.deciding)
        chosen, first, last = rows[place][within], rows[0][0], rows[-1][-1]
        status = min((self.status[row] for row in results), key=RANKS.__getitem__)
        if RANKS[self.status[chosen]] > RANKS[status]:  # it holds, but `or` a TBD leaves it open
            chosen = next(row for row in range(first, last + 1) if self.status[row] == status)
        ranks, worst = span("L", first, last), self.worst(results)
        pick = f"IF(L{chosen}<={worst},{chosen - first + 1},MATCH({worst},{ranks},0))"
        for column in range(VALUE - 1, RESULT):
            cell = self.sheet.rows[chosen - 1][column]
            assert cell
            cells = (self.sheet.rows[row - 1][column] for row in range(first, last + 1))
            alike = [other and (other[0], other[2]) == (cell[0], "") for other in cells]
            formula = f"INDEX({span(letter(column), first, last)},{pick})"
            formula = f"{letter(column)}{first}" if first == last else formula
            if column not in (VALUE, VALUE + 2, VALUE + 4, VALUE + 6):
                formula += '&""'
            elif column == VALUE + 6:
                formula = f'IF(ISNUMBER({formula}),{formula},"")'
            self.put(head, column, (cell[0], cell[1], "" if all(alike) else formula))

    def refusals(
        self, verdict: Verdict, results: list[int], rows: list[list[int]], bounds: list[list[int]]
    ) -> Iterator[tuple[str, bool]]:
        """A broken comparison needs one of the waiver's that holds, on its value and its side."""
        bounding: dict[tuple[str, Expr, str], list[int]] = {}
        for bound, some in zip(verdict.waiver_checks, bounds, strict=True):
            for one, row in zip(bound.truth.comparisons, some, strict=True):
                for side in SIDES[one.tree.operator]:
                    bounding.setdefault((bound.case, one.tree.left, side), []).append(row)
        for check, result, some in zip(verdict.checks, results, rows, strict=True):
            for one, row in zip(check.truth.comparisons, some, strict=True):
                for side in SIDES[one.tree.operator]:
                    others = bounding.get((check.case, one.tree.left, side), ())
                    failing = dict.fromkeys((result, row, *others))
                    condition = ",".join(f"L{at}={_FAIL}" for at in failing)
                    yield f"AND({condition})", all(self.status[at] == "fail" for at in failing)
        waiver = verdict.requirement.waiver
        assert waiver
        is_meant = not verdict.checks and any(names_in(check.tree) for check in waiver.check)
        for item in verdict.evidence:
            if item.status == "fail" and not (is_meant or item.evidence.label in waiver.evidence):
                yield "TRUE", True

    def children(self, verdict: Verdict) -> list[Verdict]:
        below = (self.book.result.verdicts[id_] for id_ in verdict.children)
        return [child for child in below if child.status != RETIRED]

    def worst(self, rows: Sequence[int]) -> str:
        if len(rows) == 1:
            return f"L{rows[0]}"
        ranges = runs(sorted(rows))
        ranks = (min(RANKS[self.status[r]] for r in range(a, b + 1)) for a, b in ranges)
        return self.least(
            [(span("L", *run), rank) for run, rank in zip(ranges, ranks, strict=True)]
        )

    def least(self, items: list[tuple[str, int]]) -> str:
        """The least of these ranks, each with its value at export. A long list takes more rows."""
        if len(items) <= _MOST_ITEMS:
            return f"MIN({','.join(formula for formula, _ in items)})"
        rows = []
        for start in range(0, len(items), _MOST_ITEMS):
            some = items[start : start + _MOST_ITEMS]
            status = STATUSES[min(rank for _, rank in some) - 1]
            cell = status, STATUS, f"INDEX({STATUS_LIST},{self.least(some)})"
            rows.append(self.add("", "a share of a long list", "", [cell], True))
        return self.worst(rows)

    def conclude(self, verdict: Verdict, steps: _Steps) -> None:
        """Fill in the head row, now that the rows of all children are known."""
        head, requirement = self.checks.rows[verdict.id], verdict.requirement
        below = [] if verdict.checks or verdict.evidence else self.children(verdict)
        findings = steps.findings + [self.checks.rows[child.id] for child in below]
        if not (verdict.checks or verdict.evidence or below):
            findings = []  # it stays open whatever its text holds
        if findings and findings != [head]:
            rank = worst = self.worst(findings)
            if steps.waiver:
                rank = f"IF({worst}={_FAIL},{self.under_waiver(steps)},{worst})"
            self.put(head, RESULT, (verdict.status, STATUS, f"INDEX({STATUS_LIST},{rank})"))
        formula = ""
        if findings and is_closed(requirement, list(verdict.evidence), []):
            items = [
                (f'IF(M{self.checks.rows[c.id]}="closed",{_PASS},1)', _PASS if c.closed else 1)
                for c in below
            ]
            rank = (
                self.least([(f"L{head}", RANKS[verdict.status]), *items]) if items else f"L{head}"
            )
            formula = f'IF({rank}>={_WAIVED},"closed","not closed")'
        self.put(head, CLOSED, (close_out(verdict), WRAPPED, formula))

    def under_waiver(self, steps: _Steps) -> str:
        """The rank of a requirement that fails and has a waiver."""
        ranks = ((row, RANKS[self.status[row]]) for row in steps.findings)
        items = [
            (f"IF(L{r}={_FAIL},{_WAIVED},L{r})", _WAIVED if n == _FAIL else n) for r, n in ranks
        ]
        for condition, is_so in steps.refusals:
            items.append((f"IF({condition},{_FAIL},{_PASS})", _FAIL if is_so else _PASS))
        rest = self.least([(str(_WAIVED), _WAIVED), *items]) if items else _WAIVED
        own, recheck = self.worst(steps.waiver), RANKS["recheck"]
        return f"IF({own}={_PASS},{rest},IF({own}={recheck},{recheck},{_FAIL}))"


def _may_hold(tree: Expr, rows: Iterator[int], negated: bool) -> str:
    """The condition over its comparisons' rows, in which each `not` is already applied."""
    if not isinstance(tree, Logic):
        return f"L{next(rows)}<>{_FAIL}"
    if tree.operator == "not":
        return _may_hold(tree.operands[0], rows, not negated)
    function = "AND" if (tree.operator == "and") != negated else "OR"
    parts = [_may_hold(operand, rows, negated) for operand in tree.operands]
    while len(parts) > _MOST_ITEMS:
        parts[:_MOST_ITEMS] = [f"{function}({','.join(parts[:_MOST_ITEMS])})"]
    return f"{function}({','.join(parts)})"
