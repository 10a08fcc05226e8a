import json
import textwrap
from pathlib import Path

import pytest
import xlsxwriter

import satbudget
from satbudget.engine.unknown import Unknown, known_part
from satbudget.exchange.import_report import note_records, totals_record
from satbudget.exchange.importing import import_file
from satbudget.exchange.tables.choices import Choices
from satbudget.units.algebra import number_in
from satbudget.units.parsing import parse_unit


class Imported:
    """An import's report, and the mission that it wrote, evaluated."""

    def __init__(self, report, path):
        self.path = path
        self.text = path.read_text(encoding="utf-8")
        self.notes, self.totals = report["notes"], report["totals"]
        self.result = satbudget.load(path).evaluate()
        self.requirements = self.result.mission.requirements
        self.parts = list(self.result.mission.parts)

    def said(self, kind):
        notes = (note for note in self.notes if note["kind"] == kind)
        return [f"{note['place']}: {note['text']}; {note['fix']}" for note in notes]

    @property
    def warnings(self):
        return self.said("warning")

    def known(self, name="mass.estimate", unit="g"):
        """The sum of what is known, to nine digits."""
        return float(f"{number_in(known_part(self.result.figure(name)), parse_unit(unit)):.9g}")

    def tbd(self, name="mass.total"):
        figure = self.result.figure(name)
        return sorted(figure.tbd) if isinstance(figure, Unknown) else []


@pytest.fixture
def cases():
    return Path(__file__).parent / "cases"


@pytest.fixture
def table(tmp_path):
    """A path as it is, or else text written to a file."""

    def make(content, name="table.csv"):
        if isinstance(content, Path):
            return content
        text = textwrap.dedent(content).lstrip("\n")
        path = tmp_path / ("table.md" if text.startswith(("|", "# ")) else name)
        path.write_text(text, encoding="utf-8")
        return path

    return make


@pytest.fixture
def imported(cli, table, tmp_path):
    def run(content, *options):
        target = tmp_path / "imported.yaml"
        if not options:  # the same work as the command's, in a tenth of the time
            draft, text = import_file(table(content), Choices())
            target.write_text(text, encoding="utf-8")
            report = {"notes": note_records(draft.notes), "totals": totals_record(draft.notes)}
            return Imported(report, target)
        ran = cli("import", table(content), "-o", target, "--force", "--format", "json", *options)
        assert ran.code == 0, ran.err
        return Imported(json.loads(ran.out), target)

    return run


@pytest.fixture
def refused(cli, table, tmp_path):
    """The message of an import that must stop and write nothing."""

    def run(content, *options):
        ran = cli("import", table(content), "-o", tmp_path / "refused.yaml", *options)
        assert ran.code == 2, ran.out
        assert not (tmp_path / "refused.yaml").exists()
        return ran.err

    return run


@pytest.fixture
def outcomes(cli, table, tmp_path):
    """What each way of answering gives. Each choice must be accepted, and none asked twice."""

    def follow(content, *options, asked=()):
        target = tmp_path / "answered.yaml"
        ran = cli("import", table(content), "-o", target, "--force", "--format", "json", *options)
        assert ran.out, ran.err
        report = json.loads(ran.out)
        if ran.code == 0:
            return [Imported(report, target)]
        assert (ran.code, set(report)) == (2, {"question", "choices"})
        assert report["question"] not in asked
        assert len(asked) < 2
        assert 0 < len(report["choices"]) <= 6
        asked = (*asked, report["question"])
        ways = ((*options, *choice["options"]) for choice in report["choices"])
        return [found for way in ways for found in follow(content, *way, asked=asked)]

    return follow


@pytest.fixture
def workbook(tmp_path):
    """Sheets as lists of rows. A cell is a value, or a dict of `value`, `formula` and formats."""

    def make(merges=(), hidden=(), **sheets):
        path = tmp_path / "book.xlsx"
        with xlsxwriter.Workbook(path) as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name.replace("_", " "))
                if name in hidden:
                    sheet.hide()
                for merge in merges:
                    sheet.merge_range(merge, "")
                for r, row in enumerate(rows):
                    for c, cell in enumerate(row):
                        style = dict(cell) if isinstance(cell, dict) else {"value": cell}
                        value, formula = style.pop("value", 0), style.pop("formula", None)
                        look = book.add_format(style) if style else None
                        if formula:
                            sheet.write_formula(r, c, formula, look, value)
                        elif value is not None:
                            sheet.write(r, c, value, look)
        return path

    return make
