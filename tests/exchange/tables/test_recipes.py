"""Reading a table as the options say. Every expected sum is added by hand."""

import pytest

import satbudget
from satbudget.errors import InputError

SHEET = """\
Pass length,8,,
,,,
Osa,Kpl,Paino,Teho
Frame,1,300,0
Wheel,3,20,500
Old boom,1,80,0
Kaikki,,360,
Deployer,,2300,
"""
RECIPE = ["--range", "A3:D7", "--column", "A=name", "--column", "B=count"]
RECIPE += ["--column", "C=mass in g", "--column", "Teho=power in mW"]
LIMIT = "requirements: [{id: R, text: Light., method: analysis, check: mass.total <= 9 kg}]"


@pytest.mark.parametrize("skip", ["6", "6-6", "A6:D6", "Old boom", "table!6"])
def test_a_whole_recipe(imported, skip):
    found = imported(SHEET, *RECIPE, "--skip", skip, "--row", "7=total")
    assert (found.known(), found.known("power.nominal.average", "W")) == (360, 1.5)
    assert "Confirmed: mass 360 g" in found.totals["text"]


def test_the_same_recipe_under_include(table, evaluate):
    options = 'range: "A3:D7", header_rows: 1, skip: Old boom, row: {7: total}, '
    options += "column: {A: name, B: count, C: mass in g, D: ignore}"
    result = evaluate(f"include: [{{file: {table(SHEET).name}, {options}}}]\n{LIMIT}")
    assert result["mass.total"].m_as("g") == pytest.approx(360)
    assert (result.verdicts["R"].status, list(result.warnings)) == ("pass", [])


@pytest.mark.parametrize(
    ("options", "grams"),
    [
        ("--range A2:B4", 60),
        ("--range $A$1:$B$5", 120),
        ("--range A3:B5 --header-rows 0", 110),
        ("--range A2:B --header-rows 1", 110),
    ],
)
def test_a_whole_recipe_asks_nothing_about_its_rows(imported, options, grams):
    text = "Part,Mass (g)\nA,10\nB,20\nC,30\nD,60\n"
    columns = ["--column", "A=name", "--column", "B=mass in g"]
    assert imported(text, *options.split(), *columns).known() == grams


def test_a_range_takes_the_header_above_it_and_the_total_below(imported):
    found = imported("Part,Mass (kg)\nFrame,3\nRadio,1\nTotal,4\n", "--range", "A2:B3")
    assert (found.known(), found.totals["status"]) == (4000, "confirmed")


def test_ranges_on_two_sheets_add_up_with_their_own_columns(imported, workbook):
    path = workbook(One=[["x", "y"], ["Frame", 3]], Two=[["x", "z", "y"], ["Radio", "UHF", 90]])
    options = ["--range", "One!A1:B2", "--range", "Two!A1:C2"]
    options += ["--column", "One!B1=mass in kg", "--column", "Two!C=mass in g"]
    assert imported(path, *options).known() == 3090


def test_a_row_added_below_an_included_range_keeps_the_verdict_open(table, evaluate):
    name = table("Part,Mass (g)\nFrame,300\nRadio,90\nCamera,9000\n").name
    result = evaluate(f'include: [{{file: {name}, range: "A1:B3"}}]\n{LIMIT}')
    assert result.verdicts["R"].status == "open"
    assert 'skip: "4"' in result.warnings[0].fix
    result = evaluate(f'include: [{{file: {name}, range: "A1:B3", skip: "4"}}]\n{LIMIT}')
    assert result.verdicts["R"].status == "pass"


def test_parts_in_columns(imported):
    found = imported("Part,Frame,Wheel\nQty,1,3\nMass (g),300,20\n", "--transpose")
    assert found.known() == 360
    assert found.result.mission.inputs["wheel.mass"].source == "table.csv!C3"


def test_further_columns_become_attributes(imported):
    text = "Model,Mass (g),Torque,Cold limit\nRW50,130,4,-20\nRW90,210,0.01 N*m,-\n"
    options = ["--column", "Torque=attribute.torque in mN*m"]
    found = imported(text, *options, "--column", "D=attribute.t_min in degC")
    assert found.known("rw50.torque", "N*m") == 0.004
    assert found.known("rw90.torque", "N*m") == 0.01
    assert found.known("rw50.t_min", "K") == 253.15
    assert "rw90.t_min" not in found.result.mission.inputs
    assert imported(text, *options, "--column", "B=ignore").known("rw50.torque", "mN*m") == 4


@pytest.mark.parametrize(
    ("text", "option", "watts"),
    [
        ("Load,Core (W),Heater (W)\nCamera,2,0.5\nOBC,1,-", "C=extra_power", 3.5),
        ("Load,On (W),Rest (W),Duty\nTX,4,0.2,10%\nOBC,1,0,100%", "C=idle_power", 0.4 + 0.18 + 1),
        ("Load,Power (W),Mean,Duty\nTX,4,0.4,10%", "C=average_power in W", 0.4),
    ],
)
def test_further_powers(imported, text, option, watts):
    found = imported(text, "--column", "B=power", "--column", option)
    assert found.known("power.nominal.average", "W") == pytest.approx(watts)


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--range A1", "is no range"),
        ("--range F9:G12", "holds no rows"),
        ("--range Power!A1:B2", "there is no sheet 'Power'"),
        ("--range A1:B2 --range B2:C3", "overlap"),
        ("--header-rows 1", "goes with a range"),
        ("--range A1:B2 --header-rows many", "no number of header rows"),
        ("--skip Fram", "did you mean 'Frame'"),
        ("--skip 9", "row 9 is empty"),
        ("--skip Power!2", "there is no sheet 'Power'"),
        ("--column B=extra_mass", "goes with another column of mass"),
        ("--row 2=sum", "the kinds are"),
        ("--column B=attribute.mass", "cannot read the column option"),
    ],
)
def test_a_wrong_recipe_is_refused(refused, options, said):
    assert said in refused("Part,Mass (g)\nFrame,300\n", *options.split())


def test_a_wrong_recipe_in_an_include_is_refused_on_its_line(table, write):
    with pytest.raises(InputError, match=r"mission.yaml:1: .*is no range"):
        satbudget.load(write(f"include: [{{file: {table(SHEET).name}, range: all}}]"))
