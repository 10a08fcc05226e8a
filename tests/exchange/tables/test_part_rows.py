"""Which rows of a parts list count. Every expected sum is the rows' own, added by hand."""

import pytest

BOLD = {"bold": True}


def csv(rows, header="Part,Mass (g)"):
    return "\n".join([header, *rows.split("/")]) + "\n"


@pytest.mark.parametrize(
    "label",
    [
        *(
            "Total",
            "TOTAL MASS",
            "Grand total",
            "Sub-total",
            "Sum",
            "Total (w/o margin)",
            "Totals:",
            "Total mass budget",
        ),
        *("Dry mass", "Total dry mass", "Launch mass", "Spacecraft total", "3U CubeSat total"),
        *("Gesamt", "Summe", "Sous-total", "Σ", "Satellite", "Total for DemoSat", "EPS total", ""),
    ],
)
def test_a_total_is_no_part(imported, label):
    found = imported(f"Part,Mass (g)\nFrame,300\nRadio,90\nCamera,60\n{label},450\n")
    assert (found.known(), found.warnings) == (450, [])
    assert found.parts == ["frame", "radio", "camera"]


@pytest.mark.parametrize(
    "name",
    [
        *("Total ionising dose sensor", "Total pressure probe", "Sum amplifier", "Harness (total)"),
        *("Limit switch", "Dry lubricant", "Launch lock", "Balance mass", "Spare battery", "Spare"),
        *("Mass simulator", "Power board", "Reserve tank", "Target marker", "Summit camera"),
        *("Target", "Power generation", "Allocation", "Launch", "Load", "Reserve"),
    ],
)
def test_a_part_with_a_totals_word_is_a_part(imported, name):
    assert imported(csv(f"Frame,300/Radio,90/{name},45/Total,435")).known() == 435


@pytest.mark.parametrize(
    ("rows", "grams", "tbd"),
    [
        ("Frame,300/OBC,/Radio,90", 390, ["obc.mass"]),
        ("Structure,/Battery,200/Radio,90", 290, ["structure.mass"]),
        ("OBC,/Frame,300/ADCS,/Radio,90", 390, ["adcs.mass", "obc.mass"]),
        ("Frame,300/PAYLOAD,/Radio,90/Antenna,10", 400, ["payload.mass"]),
        ("Frame,300//Harness,/Radio,90", 390, ["harness.mass"]),
        ("Frame,300/Total,300/Harness,", 300, ["harness.mass"]),
        ("BUS:,/Frame,300/OBC,/Radio,90/PAYLOAD:,", 390, ["bus.obc.mass", "bus.payload.mass"]),
        ("PLATFORM,/Frame,300/GPS,/Radio,90/PAYLOAD,/Camera,60", 450, ["platform.gps.mass"]),
        ("Structure,/Frame,300/Panels,50/Power,/Battery,200/Board,80", 630, []),
        ("Front,/Frame,300/Subtotal,300/Back,/Radio,90/Subtotal,90/Total,390", 390, []),
        ("Front,/Frame,300//Back,/Radio,90", 390, []),
        ("EPS,300/Battery,200/Board,100/COMMS,100/Radio,90/Antenna,10/Total,400", 400, []),
        ("EPS total,300/ADCS total,200/Total,500", 500, []),
        ("Frame,300/Radio,90/Total,390/* weighed in May,/Prepared by the team,", 390, []),
        ("Frame,300/Radio,90/Total,390/Limit,1330/Margin,940/Remaining,940", 390, []),
        ("Frame,300/Part,Mass (g)/Radio,90", 390, []),
        ("Frame,300/Radio,90/```", 390, []),
        ("Frame,300/Total,300/Spare,25", 325, []),
        ("Frame,300/Total,300/Target,1000", 300, []),
        ("Total,390/Frame,300/Radio,90", 390, []),
        ("Mass limit,1330/Frame,300/Radio,90", 390, []),
        ("Dry mass,900/Propellant,100/Wet mass,1000", 1000, []),
        ("Structure total,300/Power total,200/Total,500", 500, []),
        ("Cell,200/Board,100/EPS subtotal,300/Harness subtotal,50/Total,350", 350, []),
        (
            "Frame,300/Last stage adapter,/Payload: camera,",
            300,
            ["last_stage_adapter.mass", "payload_camera.mass"],
        ),
        ("Frame,300/Harness,soon/Part,Mass (g)/Radio,90/Total,390", 390, ["harness.mass"]),
        ("Frame,300/Subtotal,300/Comms,/Part,Mass (g)/Radio,90/Subtotal,90/Total,390", 390, []),
        ("Frame,300/Contingency,50/Total,350", 350, []),
        ("Frame,300/Margin 10 %,/Radio,90", 390, ["margin_10.mass"]),
    ],
)
def test_no_row_vanishes_and_none_counts_twice(imported, rows, grams, tbd):
    found = imported(csv(rows))
    assert (found.known(), found.tbd()) == (grams, tbd)
    assert len(found.warnings) == len(tbd)


def test_a_figure_without_a_name_counts(imported):
    found = imported(csv("Frame,300/,40/Radio,90"))
    assert found.known() == 430
    assert "has no name" in found.warnings[0]


def test_a_row_above_the_header_is_told(imported):
    assert (
        "'Frame | 300' is above the header" in imported("Frame,300\n" + csv("Radio,90")).warnings[0]
    )


def test_a_margin_below_the_parts_is_a_system_margin(imported):
    found = imported(csv("Frame,300/Radio,100/Subtotal,400/System margin (20%),80/Total,480"))
    assert (found.known(), found.known("mass.total"), found.warnings) == (400, 480, [])


def test_propellant_is_not_in_the_dry_mass(imported):
    found = imported(csv("Frame,300/Propellant tank,50/Dry mass,350/Propellant,100/Wet mass,450"))
    assert (found.known(), found.known("mass.dry"), found.warnings) == (450, 350, [])


def test_each_wrong_subtotal_is_told_in_its_cell(imported):
    rows = "EPS,Battery,200/,Board,100/,Subtotal,310/COM,Radio,90/,Subtotal,90/Total,,400"
    found = imported(csv(rows, "Subsystem,Part,Mass (g)"))
    assert [warning.split(";")[0] for warning in found.warnings] == [
        "table.csv!C4: the file says 310 g for 'Subtotal', but its rows give 300 g",
        "table.csv!C7: the file says 400 g for 'Total', but its rows give 390 g",
    ]


@pytest.mark.parametrize(("total", "warns"), [("1.58", False), ("1.6", True), ("2", True)])
def test_rounding_excuses_little(imported, total, warns):
    found = imported(csv(f"Frame,1.5/Radio,0.0776/Total,{total}", "Part,Mass (kg)"))
    assert bool(found.warnings) == warns


def test_a_total_that_ignores_the_counts_names_the_option(imported, refused):
    text = csv("Wheel,3,90/Frame,1,300/Total,,390", "Part,Qty,Mass (g)")
    assert '--column "Mass (g)=total_mass"' in refused(text)
    found = imported(text, "--column", "Mass (g)=mass")
    assert (found.known(), found.totals["status"]) == (570, "unchecked")
    found = imported(text, "--column", "Mass (g)=total_mass")
    assert (found.known(), found.known("wheel.mass"), found.warnings) == (390, 30, [])


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("Subsystem,Part,Mass (g)", "EPS,,300/,Battery,200/,Board,100/Harness,,40"),
        ("Subsystem,Part,Mass (g)", "EPS,,/,Battery,200/,Board,100/Harness,,40"),
        ("Subsystem,Part,Mass (g)", "EPS,Battery,200/EPS,Board,100/EPS,,300/,Harness,40"),
        ("Subsystem,Part,Mass (g)", "EPS,Battery,200/Other,Harness,40/EPS,Board,100"),
        ("Subsystem,Part,Mass (g)", "EPS,Battery,200/,Board,100/EPS total,,300/Other,Harness,40"),
        ("Part,Mass (g)", "EPS,300/  Battery,200/  Board,100/Harness,40"),
        ("Part,Mass (g)", "EPS,/- Battery,200/- Board,100/Harness,40"),
        ("WBS,Part,Mass (g)", "1,EPS,300/1.1,Battery,200/1.2,Board,100/2,Harness,40"),
        ("No.,Part,Mass (g)", "1.0,EPS,/1.1,Battery,200/1.2,Board,100/2.0,Harness,40"),
        ("Level,Part,Qty,Mass (g)", "1,EPS,2,150/2,Battery,1,100/2,Board,1,50/1,Harness,1,40"),
        ("Level,Part,Qty,Mass (g)", "1,EPS,2,150/2,Battery,2,100/2,Board,2,50/1,Harness,1,40"),
        ("Level,Part,Mass (g)", "1,EPS,300/2,Battery,/2,Board,/1,Harness,40"),
        (",,Mass (g)", "EPS,,/,Battery,200/,Board,100/Harness,,40"),
    ],
)
def test_ways_to_write_a_tree(imported, header, rows):
    found = imported(csv(rows, header))
    assert (found.known(), found.known("eps.mass.estimate")) == (340, 300)
    assert (found.tbd(), found.warnings) == ([], [])


def test_an_indent_alone_takes_no_mass_away(imported):
    found = imported(csv("Camera,2,100/  Lens,1,20/Frame,1,300", "Part,Qty,Mass (g)"))
    assert found.known() == 520
    assert "is not the sum of the rows under it" in found.warnings[0]


def test_bold_rows_head_their_sections(imported, workbook):
    rows = [["Item", "Mass [g]"], [{"value": "Front", **BOLD}, 500], ["Frame", 300], ["Wall", 200]]
    rows += [[{"value": "Back", **BOLD}, 120], ["Radio", 90], ["GPS"], ["Antenna", 10]]
    found = imported(workbook(Mass=rows))
    assert (found.known(), found.tbd()) == (600, ["back.gps.mass"])
    assert any("says 120 g for 'Back', but its rows give 100 g" in w for w in found.warnings)


def test_a_part_in_bold_is_a_part(imported, workbook):
    rows = [["Item", "Mass [g]"], ["Frame", 300], [{"value": "Camera", **BOLD}, 500], ["Radio", 90]]
    rows += [[{"value": "Harness", **BOLD}], ["Antenna", 10]]
    found = imported(workbook(Mass=rows))
    assert (found.known(), found.tbd()) == (900, ["harness.mass"])


def test_a_formula_tells_a_subtotal_from_a_share(imported, workbook):
    rows = [["Item", "Mass [g]"], ["Frame", 300], ["Radio", 100]]
    rows += [["Hardware", {"formula": "=SUM(B2:B3)", "value": 400}]]
    rows += [["Harness", {"formula": "=0.05*SUM(B2:B3)", "value": 20}]]
    assert imported(workbook(Mass=rows)).known() == 420


def test_struck_rows_count_with_a_warning(imported, workbook):
    rows = [["Item", "Mass [g]"], ["Frame", 300], [{"value": "Boom", "font_strikeout": True}, 50]]
    found = imported(workbook(Mass=rows))
    assert found.known() == 350
    assert "struck through" in found.warnings[0]


def test_one_mass_merged_over_two_rows_leaves_the_second_tbd(imported, workbook):
    rows = [["Item", "Mass [g]"], ["Radio", 90], ["Diplexer"], ["Frame", 300]]
    found = imported(workbook(["B2:B3"], Mass=rows))
    assert (found.known(), found.tbd()) == (390, ["diplexer.mass"])


def test_a_part_merged_over_two_rows_counts_once(imported, workbook):
    rows = [["Item", "Mass [g]", "Notes"], ["Radio", 90, "UHF"], [None, None, "VHF"]]
    assert imported(workbook(["A2:A3", "B2:B3"], Mass=rows)).known() == 90


def test_a_sum_merged_beside_its_rows_is_no_count(imported, workbook):
    rows = [["Item", "Mass [g]", "Total [g]"], ["Radio", 50, 100], ["Modem", 50]]
    found = imported(workbook(["C2:C3"], Mass=rows))
    assert (found.known(), found.warnings) == (100, [])


def test_an_assembly_keeps_the_budget_that_only_it_gives(imported):
    rows = "ADCS,300,2/  Wheel,200,/  Board,100,/Radio,90,1"
    found = imported(csv(rows, "Part,Mass (g),Power (W)"))
    assert (found.known(), found.known("power.nominal.average", "W")) == (390, 3)


def test_a_launch_is_a_cost(imported):
    found = imported(csv("Bus,200/Launch,300/Total,500", "Item,Cost (k€)"))
    assert (found.known("cost.total", "kEUR"), found.warnings) == (500, [])
