"""Numbers, units and counts as people type them."""

import pytest


def one(cell, heading="Mass (g)"):
    return f'Part\t{heading}\nFrame\t300\nThing\t"{cell}"\n'


@pytest.mark.parametrize(
    ("cell", "grams"),
    [
        *(
            ("12,5", 12.5),
            ("1 200", 1200),
            ("1'200.5", 1200.5),
            ("1.200,5", 1200.5),
            ("1.2e3", 1200),
        ),
        *(("0.1 KG", 100), ("50gr", 50), ("1 lb", 453.59237), ("~50", 50), ("approx. 50 g", 50)),
        *(("<5", 5), ("50*", 50), ("50 TBC", 50), ("50 (est.)", 50), ("50 g each", 50), ("0", 0)),
        *(("3 x 27 g", 81), ("27 (x3)", 81), ("27 g x 3", 81), ("50 ± 5", 50), ("0.1 (kg)", 100)),
        *(("40-50", 50), ("50 [12]", 50), ("50\u00a0g", 50), (".5", 0.5), ("５０．５", 50.5)),
    ],
)
def test_a_readable_mass(imported, cell, grams):
    assert imported(one(cell)).known("thing.mass") == grams


@pytest.mark.parametrize(
    "cell",
    [
        *("", "-", "n/a", "TBD", "tbc", "?", "see ICD", "#REF!", "#DIV/0!", "-20", "(20)", ">50"),
        *("50 W", "50 + 20", "50/60", "1.2.3", "nan", "inf", "1e999", "=B2*2", "03.02.2026", "5%"),
        *("50 (plus 20 for cable)", "50 g/m", "12k", "１２x"),
    ],
)
def test_an_unreadable_mass_is_tbd_never_zero(imported, cell):
    found = imported(one(cell))
    assert (found.known(), found.tbd()) == (300, ["thing.mass"])
    assert bool(found.warnings) == (cell not in ("TBD", "tbc", "?"))


@pytest.mark.parametrize("cell", ["50 g (TBC)", "50 TBC", "50 [TBR]"])
def test_a_figure_that_is_to_be_confirmed_keeps_its_mark(imported, cell):
    found = imported(one(cell))
    assert (found.known(), "value: 50 g (TBC)" in found.text) == (350, True)


def test_a_tolerance_becomes_an_uncertainty(imported):
    assert imported(one("50 ± 5 g")).result.mission.inputs["thing.mass"].uncertainty


@pytest.mark.parametrize(
    ("text", "point", "comma"),
    [
        ('Part,Mass (g)\nFrame,"1,200"\nRadio,90\n', 1290, 91.2),
        ("Part;Mass (g)\nFrame;1.200\nRadio;9\n", 10.2, 1209),
        ("Part,Mass (g)\nFrame,1.200\nRadio,90\n", 91.2, 1290),
        ("Part;Mass (g)\nFrame;1,200\nRadio;0,5\nGlue;0.5\n", 1201, 2.2),
    ],
)
def test_an_ambiguous_number_stops_until_the_mark_is_named(imported, refused, text, point, comma):
    message = refused(text)
    assert "B2 is ambiguous" in message
    assert "--decimal point or --decimal comma" in message
    assert imported(text, "--decimal", "point").known() == point
    assert imported(text, "--decimal", ",").known() == comma


@pytest.mark.parametrize(
    ("text", "grams"),
    [
        ("Part;Mass (kg)\nFrame;1,200\nRadio;0,090\n", 1290),
        ("Part;Mass (g)\nFrame;1.200\nRadio;90,5\n", 1290.5),
        ("Part,Mass (kg)\nFrame,1.200\nRadio,2.150\n", 3350),
    ],
)
def test_other_cells_settle_the_mark(imported, text, grams):
    assert imported(text).known() == grams


@pytest.mark.parametrize("row", ["Frame,1,200,", "Frame,1,200,bolted", "Frame, bolted,1200,x"])
def test_an_unquoted_comma_does_not_cut_a_figure(imported, row):
    found = imported(f"Part,Mass (g),Notes\n{row}\nRadio,90,\n")
    assert (found.known(), found.tbd()) == (90, ["frame.mass"])


@pytest.mark.parametrize(
    ("row", "grams", "tbd", "warnings"),
    [
        ("Wheel,3,27,81", 81, [], 0),
        ("Wheel,3,,81", 81, [], 0),
        ("Wheel,,27,81", 81, [], 0),
        ("Wheel,3 pcs,27,", 81, [], 0),
        ("Wheel,x3,27,", 81, [], 0),
        ("3x Wheel,,27,", 81, [], 0),
        ("Wheel (x3),3,27,", 81, [], 0),
        ("Wheel,3,3 x 27,", 81, [], 0),
        ("Wheel,0,27,0", 0, [], 0),
        ("Wheel,0.5,20,10", 10, [], 0),
        ("Wheel,3,27,90", 81, [], 1),
        ("Wheel (x3),1,27,", 81, [], 1),
        ("Wheel,3,,0", 0, ["wheel.mass"], 1),
        ("Wheel,some,27,", 0, ["wheel.count"], 1),
        ("Wheel,2+1,27,", 0, ["wheel.count"], 1),
        ("Wheel,-1,27,", 0, ["wheel.count"], 1),
        ("Wheel 2 x 3 cm,,27,", 27, [], 0),
    ],
)
def test_counts_and_row_totals(imported, row, grams, tbd, warnings):
    found = imported(f"Part,Qty,Unit mass (g),Total mass (g)\nFrame,1,300,300\n{row}\n")
    assert (found.known() - 300, found.tbd(), len(found.warnings)) == (grams, tbd, warnings)


@pytest.mark.parametrize(
    ("header", "frame", "wheel"),
    [
        ("Margin (%)", "10", "20"),
        ("Contingency", "0.1", "0.2"),
        ("MGA", "10%", "0.2"),
        ("Margin", "1.1", "1.2"),
        ("Margin (g)", "30", "10"),
        ("MEV (g)", "330", "120"),
        ("Mass incl. margin (g)", "330", "60"),
        ("Margin %,Margin (g),Total with margin (g)", "10,30,330", "20,20,120"),
    ],
)
def test_ways_to_give_a_margin(imported, header, frame, wheel):
    found = imported(f"Part,Qty,CBE (g),{header}\nFrame,1,300,{frame}\nWheel,2,50,{wheel}\n")
    assert (found.known(), found.known("mass.total"), found.warnings) == (400, 450, [])


def test_a_margin_that_cannot_be_one_is_tbd(imported):
    found = imported("Part,Mass (g),Margin (%)\nFrame,300,150\nRadio,90,high\n")
    assert found.tbd() == ["frame.margin", "radio.margin"]


def test_small_figures_under_a_percent_sign_are_ambiguous(imported, refused):
    text = "Load,Power (W),Duty (%)\nOBC,1,1\nRadio,4,0.5\n"
    assert "Duty (%)=duty in fraction" in refused(text)
    for unit, watts in (("fraction", 3), ("%", 0.03)):
        found = imported(text, "--column", f"Duty (%)=duty in {unit}")
        assert found.known("power.nominal.average", "W") == watts


def test_formats_carry_units_and_shares(imported, workbook):
    mass, margin = {"value": 0.3, "num_format": '0.00 "kg"'}, {"value": 0.1, "num_format": "0%"}
    found = imported(workbook(Mass=[["Part", "Mass", "Margin (%)"], ["Frame", mass, margin]]))
    assert found.known("mass.total") == 330


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ({"formula": "=B2/0", "value": "#DIV/0!"}, "the error #DIV/0!"),
        ({"formula": "=B2*2"}, "without a stored result"),
        ({"formula": "=B2*2", "value": ""}, "without a stored result"),
        ({"value": 45413, "num_format": "d-mmm"}, "a date"),
        (True, "TRUE"),
    ],
)
def test_a_cell_that_holds_no_figure_is_tbd(imported, workbook, cell, cause):
    found = imported(workbook(Mass=[["Part", "Mass (g)"], ["Frame", 300], ["Thing", cell]]))
    assert found.tbd() == ["thing.mass"]
    assert found.warnings[0].startswith("Mass!B3")
    assert cause in found.warnings[0]
