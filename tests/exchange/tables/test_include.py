"""A table that stays the master of a mission's parts or requirements."""

import pytest

import satbudget
from satbudget.errors import InputError
from satbudget.files import FORMATS, TABLE_FORMATS, importable_formats

LIMIT = """
requirements:
  - {id: M-1, text: It shall be light., method: analysis, check: mass.total <= 600 g}
"""


@pytest.fixture
def included(table, evaluate):
    def run(content, options="", rest=LIMIT):
        path = table(content).as_posix()
        return evaluate(f"include: [{{file: '{path}'{options and ', '}{options}}}]\n{rest}")

    return run


def test_the_verdict_follows_the_table(included, cases):
    result = included(cases / "mass_european.csv")
    assert (result.verdicts["M-1"].status, list(result.warnings)) == ("pass", [])
    where = result.design.where("com.radio.mass")
    assert (where.file.path.name, where.line) == ("mass_european.csv", 8)
    assert included(cases / "mass_merged.xlsx").verdicts["M-1"].status == "fail"


def test_modes_come_with_the_table(included, cases):
    result = included(cases / "power_modes.xlsx", rest="")
    assert result["power.safe.average"].m_as("W") == pytest.approx(0.9)


@pytest.mark.parametrize(
    "rows",
    [
        "Frame,300\nCamera,about half a kilo",
        "Frame,300\nCAMERA,\nRadio,90",
        "Structure,\nFrame,100\nWall,100\nPayload,\nRadio,90\nMast,9",
        "Harness,\nFrame,100\nWall,100\n,\nRadio,\nMast,9",
        "OBC,\nFrame,100\nWall,100\nCAMERA,\nRadio,90\nMast,9",
    ],
)
def test_a_row_in_doubt_keeps_the_verdict_open(included, rows):
    result = included(f"Part,Mass (g)\n{rows}\n")
    assert result.verdicts["M-1"].status == "open"
    assert "so it is TBD" in result.warnings[0].cause


@pytest.mark.parametrize(
    ("heading", "name", "limit"),
    [
        ("Power (W)", "power.nominal.average", "20 W"),
        ("Volume (cm3)", "volume.total", "1 L"),
        ("Margin (%)", "mass.total", "1 kg"),
    ],
)
def test_a_blank_is_tbd_and_a_dash_is_none(included, heading, name, limit):
    rest = f"requirements: [{{id: R, text: Small., method: analysis, check: {name} <= {limit}}}]"
    text = f"Part,Mass (g),{heading}\nOBC,100,10\nRadio,90,"
    blank, dash = included(text, rest=rest), included(text + "-", rest=rest)
    assert blank.verdicts["R"].status == "open"
    assert blank.warnings[0].fix.endswith("or a dash for none")
    assert (dash.verdicts["R"].status, list(dash.warnings)) == ("pass", [])


def test_a_blank_margin_under_an_assembly_that_has_one_is_inherited(included):
    result = included("Part,Mass (g),Margin (%)\nBus,,10\n  OBC,100,\n  Radio,100,20\n")
    assert result["mass.total"].m_as("g") == pytest.approx(230)


@pytest.mark.parametrize("heading", ["Harness (g)", "Efficiency"])
def test_a_column_that_may_belong_to_a_budget_must_be_settled(included, heading):
    text = f"Part,Mass (g),Power (W),{heading}\nOBC,100,1,0.8\n"
    with pytest.raises(InputError, match="count in no budget"):
        included(text)
    assert included(text, f"column: {{{heading}: field}}").verdicts["M-1"].status == "pass"


def test_a_hidden_sheet_with_figures_must_be_settled(included, workbook):
    header = ["Part", "Mass (g)"]
    sheets = {"Bus": [header, ["Cell", 45]], "ADCS": [header, ["Wheel", 900]]}
    path = workbook(hidden=["ADCS"], Cover=[["Revision", 3]], **sheets)
    with pytest.raises(InputError, match="'ADCS' is hidden") as refusal:
        included(path)
    assert "Cover" not in str(refusal.value)
    assert included(path, "sheet: [Bus, ADCS]").verdicts["M-1"].status == "fail"


def test_a_wrong_total_and_a_guess_are_warnings(included, cases):
    (warning,) = included(cases / "mass_wrong_total.md").warnings
    assert "537 g" in warning.cause
    assert warning.where.line == 8
    (guess,) = included(cases / "mass_cells.csv").warnings
    assert guess.fix == "settle it with decimal: point in the include"


def test_options_settle_what_is_ambiguous(included, workbook):
    path = workbook(Old=[["Part", "Mass"], ["Frame", 1]], New=[["Part", "Mass"], ["Frame", "0,5"]])
    with pytest.raises(InputError, match='column: "Mass=mass in g" in the include'):
        included(path)
    for column in ("{Mass: mass in kg}", "[B=mass in kg]"):
        result = included(path, f"sheet: New, column: {column}, decimal: comma")
        assert result["mass.total"].m_as("g") == 500


def test_a_subsystems_sheet_that_is_not_understood_is_refused(included, workbook):
    path = workbook(
        EPS=[["Part", "Mass (g)"], ["Cell", 45]], ADCS=[["Osa", "Paino"], ["Wheel", 900]]
    )
    with pytest.raises(InputError, match="the sheet 'ADCS' has no list"):
        included(path)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("shet: Mass", "did you mean 'sheet'"),
        ("sheet: {a: b}", "must be a word"),
        ("decimal: x", "comma"),
    ],
)
def test_a_wrong_option_is_refused_on_its_line(included, options, said):
    with pytest.raises(InputError, match=rf"(?s)mission.yaml:1: .*{said}"):
        included("Part,Mass (g)\nFrame,300\n", options)


def test_requirements_with_checks_and_parents_elsewhere(included):
    text = "ID,Requirement,Parent,Check\nS-1,It shall be small.,M-1,mass.total <= 200 g\n"
    result = included(text, rest=LIMIT + "parts: {frame: {mass: 300 g}}\n")
    assert result.verdicts["M-1"].children == ("S-1",)
    assert result.verdicts["S-1"].status == "fail"


@pytest.mark.parametrize(
    ("row", "said"),
    [("S-2,It shall go.,M-9", "unknown parent 'M-9'"), ("S-1,It shall go.,", "duplicate id")],
)
def test_broken_links_are_errors_on_their_row(included, row, said):
    with pytest.raises(InputError, match=f"table.csv:3: error: .*{said}"):
        included(f"ID,Requirement,Parent\nS-1,It shall fly.,\n{row}\n", rest="")


def test_a_missing_table_is_told_where_it_is_named(write):
    with pytest.raises(InputError, match=r"mission.yaml:1: error: .*does not exist"):
        satbudget.load(write("include: [budget.xlsx]"))


def test_a_maturity_gives_the_missions_allowance(included, imported):
    text = "Part,Mass (g),Maturity\nFrame,100,COTS\nRadio,100,Modified\nMast,100,New design\n"
    rest = "margins: {maturity: {existing: 5 %, modified: 10 %, new: 20 %, guessed: 50 %}}"
    assert included(text, rest=rest)["mass.total"].m_as("g") == pytest.approx(335)
    text += "Boom,100,Guessed\n"
    assert included(text, rest=rest)["mass.total"].m_as("g") == pytest.approx(485)
    text += "Lens,100,TRL 4\nCap,1,5\nPin,1,TBD\n"
    with pytest.raises(InputError, match=r"table.csv:6: .*unknown maturity 'trl_4'"):
        included(text, rest=rest)
    alone = imported(text)
    assert (alone.known("mass.total"), alone.tbd(), alone.warnings) == (502, ["pin.maturity"], [])


def test_a_maturity_does_not_displace_an_assemblys_margin(imported):
    found = imported("Part,Mass (g),Margin (%),Maturity\nBus,,10,\n  OBC,100,,new\n")
    assert found.known("mass.total") == 110


@pytest.mark.parametrize("suffix", [s for found in TABLE_FORMATS.values() for s in found])
def test_every_table_suffix_imports_and_can_be_included(
    included, imported, workbook, tmp_path, suffix
):
    path = tmp_path / f"parts{suffix.upper()}"
    if suffix in (*FORMATS["excel"], *FORMATS["ods"], *FORMATS["word"]):  # The content decides.
        workbook(Mass=[["Part", "Mass (g)"], ["Frame", 700]]).rename(path)
    elif suffix in FORMATS["latex"]:
        path.write_text(r"\begin{tabular}{lr} Part & Mass (g) \\ Frame & 700 \end{tabular}")
    elif suffix in FORMATS["rst"]:
        path.write_text(".. csv-table::\n\n   Part, Mass (g)\n   Frame, 700\n")
    elif suffix in FORMATS["markdown"]:
        path.write_text("| Part | Mass (g) |\n|---|---|\n| Frame | 700 |\n")
    else:
        path.write_text("Part\tMass (g)\nFrame\t700\n")
    assert imported(path).known() == 700
    assert included(path).verdicts["M-1"].status == "fail"


@pytest.mark.parametrize(
    "text", ["# Parts\nparts:\n  frame: {mass: 700 g}", '{"parts":{"frame":{"mass":"700 g"}}}']
)
def test_yaml_in_a_txt_file_is_still_yaml(included, tmp_path, text):
    (path := tmp_path / "parts.txt").write_text(text)
    assert included(path)["mass.estimate"].m_as("g") == pytest.approx(700)


def test_help_and_messages_name_the_same_formats(cli, refused, table):
    assert importable_formats().startswith("xlsx, ")
    assert importable_formats() in refused(table("Part,Mass", "parts.pdf"))
    assert importable_formats()[:14] in cli("import", "--help").out
