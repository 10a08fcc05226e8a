"""A table of parts as a draft."""

from functools import lru_cache

from satbudget.errors import shorten
from satbudget.exchange.draft import Cited, Draft, DraftPart, Entry, Note
from satbudget.exchange.draft.normalising import as_name
from satbudget.exchange.tables.amounts import Amounts, is_propellant
from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.columns import Column
from satbudget.exchange.tables.figures import BLANK, DASH, TBD, Figure, advice
from satbudget.exchange.tables.layout import Table, quote
from satbudget.exchange.tables.lines import Line, read_lines
from satbudget.exchange.tables.margin_rows import read_margin_rows
from satbudget.exchange.tables.maturities import maturity_of
from satbudget.exchange.tables.outline import build_outline
from satbudget.exchange.tables.row_checks import check_average, check_grown, check_row_total
from satbudget.exchange.tables.row_kinds import classify
from satbudget.exchange.tables.totals import Totals, agrees

MODE = "\0mode"  # the field in which a row's mode waits to be folded into its part


@lru_cache(maxsize=256)
def mode_name(label: str) -> str:
    name = "_".join(word for word in as_name(label).split("_") if word != "mode") or "mode"
    is_taken = name in ("default", "value", "source", "description") or name[0].isdigit()
    return f"mode_{name}" if is_taken else name


def read_parts(table: Table, choices: Choices, carried: float) -> Draft:
    """`carried` is the mass of the tables above this one, for a grand total."""
    notes: list[Note] = []
    lines = read_lines(table, choices, notes)
    classify(table, lines, choices.included, notes)
    margins = read_margin_rows(table, lines, notes)
    amounts = Amounts(table)
    has_totals = any("total" in roles for roles in amounts.by_role.values())
    for line in lines:
        if has_totals and line.kind == "part" and line.count is None:
            _count_from_total(line, amounts)
    top = build_outline(table, lines, notes)
    maker = _PartMaker(table, amounts, choices.included, notes)
    parts = tuple(maker.part(line, frozenset()) for line in top)
    notes += Totals(table, lines, amounts, choices, carried).compare(margins)
    maker.say_what_was_assumed()
    return Draft(
        table.title,
        modes=tuple(mode_name(mode) for mode in maker.modes if mode),
        margins={"system": margins} if margins else {},
        parts=parts,
        notes=tuple(notes),
    )


def _count_from_total(line: Line, amounts: Amounts) -> None:
    """A row's total may be a whole multiple of its unit figure."""
    for roles in amounts.by_role.values():
        each, total = (
            line.figures.get(roles[r].index) if r in roles else None for r in ("each", "total")
        )
        if each and each.size and total and total.size and each.times == 1:
            times = round(total.size / each.size)
            if times > 1 and agrees(total, times * each.size):
                line.count = Figure(float(times), times, remark="total")
                return


class _PartMaker:
    """With `is_unattended`, nobody reads the report, so a blank is never taken for nothing."""

    def __init__(
        self, table: Table, amounts: Amounts, is_unattended: bool, notes: list[Note]
    ) -> None:
        self.table, self.amounts, self.notes = table, amounts, notes
        self.is_unattended = is_unattended
        self.budgets = list(dict.fromkeys(budget for budget, _ in amounts.by_role))
        drawn = [mode for budget, mode in amounts.by_role if budget == "power"]
        self.modes = list(dict.fromkeys(filter(None, (*drawn, *amounts.duties)))) or [""]
        self.drawn = drawn
        self.fields = table.having("")
        self.single = {
            c.meaning: c
            for c in table.having("name", "count", "powered", "description", "mode", "maturity")
        }
        self.assumed: dict[tuple[str, str], list[Line]] = {}
        self.currency = ""
        self.has_margins = any(c.meaning == "margin" or "grown" in c.role for c in table.columns)

    def part(self, line: Line, covered: frozenset[str]) -> DraftPart:
        """`covered` holds the budgets, and the margins, that an assembly above gives."""
        row, attributes = line.row, dict[str, Entry]()
        if line.count is not None and line.units != 1 and line.units.is_integer():
            attributes["count"] = self.count(line)
        if line.kind == "part":
            self.add_budgets(line, attributes, covered)
            self.remark_on(line)
            covered = covered.union(attributes) if line.children else covered
        elif not line.figures.keys() - {c.index for c in self.table.having("margin")}:
            self.add_margins(line, attributes, self.budgets, covered)
        if line.children and isinstance(margins := attributes.get("margin"), dict):
            covered = covered.union(f"margin.{budget}" for budget in margins)
        cells = row.cells
        fields = {c.label: cells[c.index].text for c in self.fields if c.index in cells}
        if (column := self.single.get("maturity")) and column.index in cells:
            if any(key.startswith("margin.") for key in covered):  # it would displace that margin
                fields[column.label] = cells[column.index].text
            else:
                self.add_maturity(line, column, attributes, fields)
        if (mode := self.single.get("mode")) and mode.index in cells:
            fields[MODE] = cells[mode.index].text
        label = line.name.rstrip(":") or f"row {row.number}"
        name = as_name(label) or f"row_{row.number}"
        described = self.single.get("description")
        description = cells[described.index].text if described and described.index in cells else ""
        if not description and line.name and name != label.lower().replace(" ", "_"):
            description = label
        return DraftPart(
            name,
            attributes,
            tuple([self.part(child, covered) for child in line.children]),
            fields,
            description,
            self.table.sheet.row(row.number) if line.kind == "part" else "",
            line.kind == "part" and is_propellant(line.name),
            row.number,
        )

    def add_maturity(
        self, line: Line, column: Column, attributes: dict[str, Entry], fields: dict[str, str]
    ) -> None:
        """A word that is not known is the mission's own level, unless the row has its margin."""
        written = line.row.cells[column.index].text
        level = maturity_of(written) or ("" if "margin" in attributes else as_name(written))
        if level and level not in ("n_a", "na"):
            source = self.table.sheet.cell(line.row.number, column.index)
            attributes["maturity"] = Cited("TBD" if level == "tbd" else level, source)
        if level != written.lower():
            fields[column.label] = written

    def count(self, line: Line) -> Cited:
        assert line.count is not None
        in_column = line.count.remark not in ("name", "total") and "count" in self.single
        return self.cite(
            line,
            line.count._replace(remark=""),
            self.single["count" if in_column else "name"],
            "count",
        )

    def add_budgets(
        self, line: Line, attributes: dict[str, Entry], covered: frozenset[str]
    ) -> None:
        for budget in self.budgets:
            if budget == "power":
                self.add_power(line, attributes, covered)
                continue
            found = self.amounts.cited(line, budget, "")
            column = found[1] if found else self.amounts.sources[budget, ""][0]
            is_blank = found is None or found[0] is DASH
            if is_blank and (budget in covered or line.children):
                continue
            may_lack = budget in ("volume", "height") and len(self.budgets) > 1
            if is_blank and may_lack and (found or not self.is_unattended):
                if not found:
                    self.assume(line, f"have no {budget}", "write TBD, or a dash for none")
            else:
                attributes[budget] = self.amount(line, found[0] if found else None, column, budget)
                self.notes += check_row_total(self.table, self.amounts, line, budget, "")
        self.add_margins(line, attributes, [b for b in self.budgets if b in attributes], covered)

    def amount(self, line: Line, figure: Figure | None, column: Column, budget: str) -> Cited:
        if figure is None:
            figure = BLANK
        elif budget == "cost" and figure.size is not None:
            currency = figure.symbol[-3:]
            self.currency = self.currency or currency
            if currency != self.currency:
                figure = Figure(None, doubt=f"in {currency}, among costs in {self.currency}")
        if not line.units.is_integer():  # half a metre of cable
            figure = figure.scaled(line.units)._replace(remark=f"x {line.units:g}")
        return self.cite(line, figure, column, budget)

    def add_power(self, line: Line, attributes: dict[str, Entry], covered: frozenset[str]) -> None:
        amounts = self.amounts
        found = {mode: amounts.cited(line, "power", mode) for mode in self.drawn}
        duties = {mode: amounts.duty(line, mode) for mode in self.modes}
        is_blank = all(given is None or given[0] is DASH for given in found.values())
        is_timed = any(duty and duty[0].size for duty in duties.values())
        is_passive = len(self.budgets) > 1 and not is_timed
        if is_blank and ("power" in covered or line.children):
            return
        if is_blank and is_passive and (all(found.values()) or not self.is_unattended):
            if not all(found.values()):
                self.assume(
                    line, "have no power, so they draw none", "write TBD, or a dash for none"
                )
            return
        power: dict[str, Entry] = {}
        for mode, given in found.items():
            figure, column = given or (None, amounts.sources["power", mode][0])
            duty = duties.get(mode)
            if figure is DASH or (figure is None and duty and duty[0].size == 0):
                figure = Figure(0.0, 0.0, "W", "off")
            power[mode and mode_name(mode)] = self.amount(line, figure, column, "power")
            if len(amounts.by_role["power", mode]) > 1:
                self.notes += check_row_total(self.table, amounts, line, "power", mode)
                self.notes += check_average(self.table, amounts, line, mode)
        if "" not in power and len(power) < len(self.modes):
            for mode in self.modes:
                power.setdefault(
                    mode_name(mode), Cited("TBD", self.table.sheet.row(line.row.number))
                )
        attributes["power"] = power.get("", power)
        if (powered := self.single.get("powered")) and (figure := line.figures.get(powered.index)):
            is_whole = figure.size is None or figure.size.is_integer()
            attributes["powered"] = self.cite(line, figure if is_whole else TBD, powered, "powered")
        if any(duties.values()):
            cited = {mode: self.duty(line, mode, duty) for mode, duty in duties.items()}
            is_one = len(set(cited.values())) == 1
            attributes["duty"] = (
                cited[self.modes[0]] if is_one else {mode_name(m): c for m, c in cited.items()}
            )

    def duty(self, line: Line, mode: str, found: tuple[Figure, Column] | None) -> Cited:
        if found:
            return self.cite(line, *found, "duty")
        column = self.amounts.duties.get(mode)
        if column is None or mode in self.drawn:  # with no duty, a power is always on
            return Cited("100 %")
        return self.cite(line, BLANK, column, "duty")

    def add_margins(
        self, line: Line, attributes: dict[str, Entry], budgets: list[str], covered: frozenset[str]
    ) -> None:
        if not self.has_margins:
            return
        margins: dict[str, Entry] = {}
        for budget in budgets:
            if found := self.amounts.margin(line, budget):
                margins[budget] = self.cite(line, *found, "margin")
                self.notes += check_grown(self.table, self.amounts, line, budget)
            elif (
                (columns := self.amounts.margins[budget])
                and getattr(attributes.get(budget, Cited("TBD")), "text", "") != "TBD"
                and f"margin.{budget}" not in covered
                and not any(column.index in line.figures for column in columns)
            ):
                if self.is_unattended and not line.is_allowance:
                    margins[budget] = self.cite(line, BLANK, columns[0], "margin")
                else:
                    self.assume(line, f"have no {budget} margin of their own", "write 0 % or TBD")
        if margins:
            attributes["margin"] = margins

    def cite(self, line: Line, figure: Figure, column: Column, what: str) -> Cited:
        if figure.doubt:
            outcome = ", so it is TBD" if figure.size is None else ""
            text = f"the {what} of '{shorten(line.name)}' is {figure.doubt}{outcome}"
            fix = advice(figure, what)
            self.notes.append(self.table.note("warning", line.row, text, fix, column.index))
        source = self.table.sheet.cell(line.row.number, column.index)
        return Cited(
            figure.text + figure.spread, f"{source} ({figure.remark})" if figure.remark else source
        )

    def remark_on(self, line: Line) -> None:
        if not line.name:
            text = f"{quote(line.row)} has no name; it counts as the part row_{line.row.number}"
            self.notes.append(
                self.table.note("warning", line.row, text, "name it, or call it Total")
            )
        if line.look.struck:
            text = f"{quote(line.row)} is struck through, but still counts"
            self.notes.append(
                self.table.note("warning", line.row, text, "delete it, or give it a count of 0")
            )
        if line.row.hidden:
            self.assume(line, "are hidden, and count like the others", "")
        if line.count is None and "count" in self.single and line.figures:
            self.assume(line, "have no count, so each counts once", "write 1, or TBD")
        if is_propellant(line.name):
            self.assume(line, "are propellant, which is not in the dry mass", "")

    def assume(self, line: Line, text: str, fix: str) -> None:
        self.assumed.setdefault((text, fix), []).append(line)

    def say_what_was_assumed(self) -> None:
        for (text, fix), lines in self.assumed.items():
            names = ", ".join(shorten(line.name, 30) for line in lines[:8])
            more = f" and {len(lines) - 8:,} more" if lines[8:] else ""
            self.notes.append(
                self.table.note("understood", lines[0].row, f"these {text}: {names}{more}", fix)
            )
