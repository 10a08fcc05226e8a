"""Mass and power workbooks as teams keep them, each with its right answer.

`make(seed, folder)` draws a spacecraft, and then its sheet's habits: where the list stands, how
it is headed, grouped and added up, and what else lies around it. The answer is added up from the
spacecraft, never from the sheet. `judge` imports the file as a user would.
"""

import csv
import math
import random
from typing import NamedTuple

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

import satbudget
from satbudget.engine.unknown import Unknown
from satbudget.errors import InputError
from satbudget.exchange.importing import import_file
from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.questions import Question

HARDWARE = {
    "Structure": ["Frame", "Side panel", "Rail", "Fastener set", "Kill switch"],
    "EPS": ["Battery", "Solar panel", "Regulator", "Distribution board", "Heater"],
    "ADCS": ["Reaction wheel", "Magnetorquer", "Sun sensor", "Gyro", "Star tracker"],
    "Comms": ["UHF radio", "Antenna", "S-band transmitter", "Diplexer"],
    "Payload": ["Camera", "Lens", "Baffle", "Processor", "Total dose sensor"],
}
MODES = ["Safe", "Nominal", "Science", "Downlink", "Detumble"]
SCRATCH = [
    [("Orbit period (min)", 94.6), ("Eclipse (min)", 35.2), ("Altitude (km)", 510)],
    [("Deployer", 2300), ("Test pod", 4100)],
    [("Cells in series:", 2), ("Cell voltage:", 3.7), ("Depth of discharge:", 0.3)],
    [("Bus allocation", 1200), ("Payload allocation", 900), ("Launcher limit", 4000)],
    [("old value", 812), (None, 77.5)],
]


class Part(NamedTuple):
    group: str
    name: str
    count: int
    grams: float
    margin: int
    watts: tuple  # by mode
    duties: tuple


class Formula(NamedTuple):
    """`text` names cells as `{row,column}` within its block."""

    text: str
    value: float


class Bold(str):
    pass


class Trial(NamedTuple):
    path: object
    answer: dict  # in kg and W, by the name of a roll-up
    habits: list


class Habits:
    """Draws habits, and remembers them to explain a failure."""

    def __init__(self, seed):
        self.chance, self.drawn = random.Random(seed), {}

    def one(self, name, *kinds):
        return self.drawn.setdefault(name, self.chance.choice(kinds))

    def has(self, name, share):
        return self.drawn.setdefault(name, self.chance.random() < share)


def spacecraft(chance):
    return [
        Part(
            group,
            name,
            chance.choice([1, 1, 1, 2, 3, 4]),
            round(chance.uniform(8, 480), 1),
            chance.choice([5, 10, 20]),
            tuple(round(chance.uniform(0.05, 4), 2) for _ in MODES),
            tuple(chance.choice([0, 5, 10, 25, 60, 100, 100]) for _ in MODES),
        )
        for group in chance.sample(list(HARDWARE), chance.randint(2, 4))
        for name in chance.sample(HARDWARE[group], chance.randint(2, 4))
    ]


def older(parts, chance):
    """The spacecraft at an earlier review."""
    kept = parts[:-1] if len(parts) > 4 else parts
    scale = chance.uniform(0.7, 0.9)
    return [
        p._replace(
            grams=round(p.grams * scale, 1), watts=tuple(round(w * scale, 2) for w in p.watts)
        )
        for p in kept
    ]


class Column(NamedTuple):
    headings: tuple
    cell: object  # from a part and its row, to a value or a Formula
    is_summed: bool = False


def mass_columns(habits):
    """Return the columns after the name, and whether the list gives margins."""
    unit = habits.one("mass unit", "g", "g", "kg")
    scale, is_foreign = 1 if unit == "g" else 0.001, habits.has("unknown headings", 0.12)
    spelt = habits.one("unit spelt", " ({})", " [{}]", " ({})", " [{}]", " in {}", "").format(unit)
    layout = habits.one("mass columns", "each", "total", "total", "margin", "margin", "flat")
    count = "Kpl" if is_foreign else habits.one("count", "Qty", "Quantity", "No. of units")
    each = "Paino" if is_foreign else habits.one("mass", "Unit mass", "Mass", "CBE", "Weight")
    if layout == "flat":
        columns = [Column((each + spelt,), lambda p, r: p.count * p.grams * scale, True)]
        if habits.has("rival column", 0.4):
            other = Column((f"Estimated mass{spelt}",), lambda p, r: round(p.grams * 1.07) * scale)
            columns = [other, columns[0]._replace(headings=(f"Measured mass{spelt}",))]
        return columns, False
    columns = [Column((count,), lambda p, r: p.count)]
    columns.append(Column((each + spelt,), lambda p, r: p.grams * scale))
    if layout != "each":
        whole = "Yhteensä" if is_foreign else habits.one("row total", "Total mass", "Total")

        def total(p, r):
            return Formula(f"{{{r},1}}*{{{r},2}}", p.count * p.grams * scale)

        columns.append(Column((whole + spelt,), total, True))
    if layout == "margin":

        def grown(p, r):
            size = p.count * p.grams * scale * (1 + p.margin / 100)
            return Formula(f"{{{r},3}}*(1+{{{r},4}}/100)", size)

        columns.append(
            Column((habits.one("margin", "Margin (%)", "Contingency %"),), lambda p, r: p.margin)
        )
        columns.append(
            Column((habits.one("grown", "MEV", "Mass with margin") + spelt,), grown, True)
        )
    return columns, layout == "margin"


def power_columns(habits):
    """Return the columns after the name, the modes, and a part's average power in the nth mode."""
    layout = habits.one("power columns", "duty", "modes", "pairs", "peak", "current")
    unit = habits.one("power unit", "W", "mW")
    scale, modes = 1 if unit == "W" else 1000, MODES[: habits.one("modes", 2, 3, 5)]

    def drawn(heading, n, is_summed=False):
        return Column(heading, lambda p, r: p.watts[n] * scale, is_summed)

    def duty(heading, n):
        return Column(heading, lambda p, r: p.duties[n])

    def average(heading, n, at):
        def cell(p, r):
            return Formula(f"{{{r},1}}*{{{r},{at}}}/100", p.watts[0] * scale * p.duties[n] / 100)

        return Column(heading, cell, True)

    if layout == "modes":
        columns = [drawn((f"{mode} ({unit})",), n, True) for n, mode in enumerate(modes)]
        return columns, modes, lambda p, n: p.watts[n]
    if layout == "pairs":
        low = habits.one("pair", (f"Peak power ({unit})", "Duty cycle (%)"), (unit, "%"))
        pairs = ((drawn((m, low[0]), n), duty((None, low[1]), n)) for n, m in enumerate(modes))
        return (
            [c for pair in pairs for c in pair],
            modes,
            lambda p, n: p.watts[n] * p.duties[n] / 100,
        )
    if layout == "current":
        columns = [Column(("Voltage (V)",), lambda p, r: 5)]
        columns += [
            Column(("Current (mA)",), lambda p, r: p.watts[0] * 200),
            duty(("Duty (%)",), 0),
        ]
        modes = ["Nominal"]
    elif layout == "duty":
        last = habits.one("average", "Average power", "Orbit average", "Consumption")
        columns = [drawn((f"Power ({unit})",), 0), duty(("Duty cycle (%)",), 0)]
        columns, modes = [*columns, average((f"{last} ({unit})",), 0, 2)], ["Nominal"]
    else:
        columns, last = (
            [drawn((f"Peak power ({unit})",), 0)],
            habits.one("mean", "Average", "Power"),
        )
        for n, mode in enumerate(modes):
            columns += [
                duty((mode, "Duty (%)"), n),
                average((None, f"{last} ({unit})"), n, 2 * n + 2),
            ]
    return columns, modes, lambda p, n: p.watts[0] * p.duties[n] / 100


def value_of(cell):
    return cell.value if isinstance(cell, Formula) else cell


def sum_row(label, columns, rows, numbers):
    """A row that adds these rows, in each column that the sheet adds up."""
    cells = [label]
    for index, column in enumerate(columns, 1):
        is_run = numbers == list(range(numbers[0], numbers[-1] + 1))
        listed = ",".join(f"{{{n},{index}}}" for n in numbers)
        text = (
            f"SUM({{{numbers[0]},{index}}}:{{{numbers[-1]},{index}}})"
            if is_run
            else f"SUM({listed})"
        )
        size = sum(value_of(rows[n][index]) or 0 for n in numbers)
        cells.append(Formula(text, size) if column.is_summed else None)
    return cells


def table(parts, columns, habits, grouping):
    """Return the rows of a list with its header and totals. Column -1, the groups, comes last."""
    depth = max(len(column.headings) for column in columns)
    name = habits.one("name", "Component", "Item", "Part", "Equipment", None)
    rows = [
        [None, *(((None,) * depth + c.headings)[level - depth] for c in columns)]
        for level in range(depth)
    ]
    rows[-1][0] = "Osa" if habits.drawn.get("unknown headings") else name
    groups, added = {depth - 1: "Subsystem"}, []
    has_sums = any(column.is_summed for column in columns)
    for group in dict.fromkeys(part.group for part in parts):
        if grouping in ("headings", "subtotals"):
            rows.append([Bold(group.upper() + ":" * habits.has("colon", 0.3))])
        groups[first := len(rows)] = group
        for part in (part for part in parts if part.group == group):
            rows.append([part.name, *(column.cell(part, len(rows)) for column in columns)])
        numbers = list(range(first, len(rows)))
        if grouping == "subtotals" and has_sums:
            label = habits.one("subtotal", "Subtotal", "{} total", None)
            rows.append(sum_row(label and label.format(group), columns, rows, numbers))
            numbers = [len(rows) - 1]
        added += numbers
        rows += [[]] * (grouping != "none" and habits.has("spacers", 0.3))
    if has_sums and habits.has("total", 0.8):
        label = habits.one(
            "total label", "Total", "TOTAL", "Grand total", "Satellite", None, "Kaikki"
        )
        rows.append(sum_row(label, columns, rows, added))
        rows += below_total(rows, habits)
    if habits.has("scratch below", 0.35):
        block = habits.one("scratch", *SCRATCH)
        at = habits.one("scratch column", *range(1, len(columns) + 1))
        rows += [[]] * habits.one("gap", 1, 2, 3) + [[n, *[None] * (at - 1), v] for n, v in block]
    return rows, groups if grouping == "column" else {}


def below_total(rows, habits):
    at, total = next((i, c) for i, c in enumerate(rows[-1]) if isinstance(c, Formula))
    row, pad, limit = len(rows) - 1, [None] * (at - 1), round(total.value * 1.4, 2)
    left = Formula(f"{{{row + 1},{at}}}-{{{row},{at}}}", limit - total.value)
    return {
        "nothing": [],
        "limit": [["Limit", *pad, limit], [habits.one("left", "Margin", "Remaining"), *pad, left]],
        "derived": [["Per U", *pad, Formula(f"{{{row},{at}}}/3", total.value / 3)]],
        "unknown": [["Deployer rating", *pad, limit], ["To spare", *pad, left]],
        "note": [[], ["Values are from the data sheets, and were last checked in May."]],
    }[habits.one("below total", "nothing", "nothing", "limit", "derived", "unknown", "note")]


class Page:
    """A sheet's cells, with formulas in A1 notation."""

    def __init__(self):
        self.cells = {}

    @property
    def corner(self):
        return tuple(max((key[axis] for key in self.cells), default=-1) for axis in (0, 1))

    def put(self, rows, top, left, groups=None):
        for row, name in (groups or {}).items():
            self.cells[top + row, left] = name
        left += bool(groups)
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                if isinstance(cell, Formula):
                    pieces = cell.text.replace("}", "{").split("{")
                    places = (map(int, piece.split(",")) for piece in pieces[1::2])
                    pieces[1::2] = (xl_rowcol_to_cell(top + r, left + c) for r, c in places)
                    cell = cell._replace(text="".join(pieces))
                if cell is not None:
                    self.cells[top + row, left + column] = cell

    def stack(self, caption, listed, left, gap):
        top = self.corner[0] + 1 + gap
        self.put([[Bold(caption)]] if caption else [], top, left)
        self.put(listed[0], top + bool(caption), left, listed[1])


def pages_of(budget, parts, columns, habits):
    """Return the sheets of one budget, by name."""
    page, chance, left = Page(), habits.chance, habits.one("left edge", 0, 0, 1, 4)
    pages = {f"{budget} budget": page}
    grouping = habits.one("grouping", "none", "column", "headings", "subtotals", "tables")
    old = habits.one("old version", None, None, None, "above", "below", "beside", "sheet")
    old = None if grouping == "tables" else old
    before = table(older(parts, chance), columns, habits, grouping)
    if habits.has("title", 0.6):
        page.put([[Bold(f"DemoSat {budget.lower()} budget")], ["Revision:", 3]], 0, left)
    if budget == "Power" and habits.has("supply", 0.4):
        rows = [["Attitude", "Average power (W)"], ["Sun pointing", 7.2], ["Tumbling", 4.4]]
        page.stack("Power generation", (rows, {}), left, 1)
    if old == "above":
        page.stack("PDR", before, left, 1)
    top = page.corner[0] + 3
    if grouping == "tables":
        for group in dict.fromkeys(part.group for part in parts):
            own = [part for part in parts if part.group == group]
            page.stack(group, table(own, columns, habits, "none"), left, 2)
    else:
        page.stack(old and "Current", table(parts, columns, habits, grouping), left, 2)
    if old == "below":
        page.stack("Old numbers", before, left, 2)
    elif old == "beside":
        page.put(before[0], top + habits.one("offset", 1, 1, 4), page.corner[1] + 2, before[1])
    elif old == "sheet":
        pages[f"{budget} PDR"] = Page()
        pages[f"{budget} PDR"].stack(None, before, 0, 0)
    add_side_blocks(page, budget, top, left, habits)
    return pages


def add_side_blocks(page, budget, top, left, habits):
    block = [list(row) for row in habits.one("side block", *SCRATCH)]
    block = [["Parameter", "Value"]] * habits.has("side header", 0.5) + block
    row = max(top + habits.one("side offset", -1, 0, 0, 1, 3), 0)
    if left == 4:
        page.put(block, row, 0 + habits.one("side column", 0, 1))
    elif habits.has("right block", 0.4):
        page.put(block, row, page.corner[1] + 2)
    if habits.has("trade table", 0.15):
        unit = "Mass (g)" if budget == "Mass" else "Power (W)"
        rows = [["Candidate", unit], ["Vendor A", 94], ["Vendor B", 120], ["In-house", 71]]
        page.stack("Radio options", (rows, {}), left, 2)


def make(seed, folder):
    """Write a workbook, or the CSV file that its one sheet is exported as."""
    habits = Habits(seed)
    parts, pages, answer = spacecraft(habits.chance), {}, {}
    budgets = habits.one("budgets", ["Mass"], ["Mass"], ["Power"], ["Power"], ["Mass", "Power"])
    if "Mass" in budgets:
        columns, has_margins = mass_columns(habits)
        pages |= pages_of("Mass", parts, columns, habits)
        answer["mass.estimate"] = sum(p.count * p.grams for p in parts) / 1000
        grown = sum(p.count * p.grams * (1 + has_margins * p.margin / 100) for p in parts)
        answer["mass.total"] = grown / 1000
    if "Power" in budgets:
        columns, modes, average = power_columns(habits)
        pages |= pages_of("Power", parts, columns, habits)
        for n, mode in enumerate(modes):
            answer[f"power.{mode.lower()}.average"] = sum(average(part, n) for part in parts)
    saved = habits.one("saved", "formulas", "formulas", "values", "csv")
    if saved == "csv" and len(pages) == 1:
        path = write_csv(folder / f"{budgets[0].lower()}_{seed}.csv", *pages.values())
    else:
        path = write_xlsx(folder / f"trial_{seed}.xlsx", pages, saved == "formulas")
    return Trial(path, answer, [f"{k}: {v}" for k, v in habits.drawn.items() if v])


def write_csv(path, page):
    rows, columns = page.corner
    with path.open("w", newline="", encoding="utf-8") as stream:
        for row in range(rows + 1):
            cells = (value_of(page.cells.get((row, column), "")) for column in range(columns + 1))
            csv.writer(stream).writerow(f"{c:.10g}" if isinstance(c, float) else c for c in cells)
    return path


def write_xlsx(path, pages, has_formulas):
    with xlsxwriter.Workbook(path, {"in_memory": True}) as book:
        book.calc_on_load = False  # as in a file that a spreadsheet program saved
        bold = book.add_format({"bold": True})
        for name, page in pages.items():
            sheet = book.add_worksheet(name)
            for (row, column), cell in page.cells.items():
                if isinstance(cell, Formula) and has_formulas:
                    sheet.write_formula(row, column, cell.text, None, cell.value)
                else:
                    sheet.write(
                        row, column, value_of(cell), bold if isinstance(cell, Bold) else None
                    )
    return path


def is_right(text, trial):
    """Evaluate an imported mission, and compare it with the answer. A TBD is not right."""
    (path := trial.path.with_suffix(".yaml")).write_text(text, encoding="utf-8")
    result = satbudget.load(path).evaluate()
    try:
        found = {name: result.figure(name) for name in trial.answer}
    except (InputError, ValueError, KeyError):
        return False
    return all(
        not isinstance(figure, Unknown)
        and math.isclose(figure.magnitude, trial.answer[name], rel_tol=1e-6)
        for name, figure in found.items()
    )


def judge(trial, options=(), answers=0):
    """Return right, asked, unreached, refused or misread.

    `asked` means that one or two answers lead to the right budget, and `unreached` that none do.
    """
    try:
        _, text = import_file(trial.path, Choices().plus(options))
    except Question as question:
        ways = (options + choice.answer.options for choice in question.choices if answers < 2)
        is_reached = any(judge(trial, way, answers + 1) in ("right", "asked") for way in ways)
        return "asked" if is_reached else "unreached"
    except InputError:
        return "refused"
    return "right" if is_right(text, trial) else "misread"
