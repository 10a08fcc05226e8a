"""Rows and tables that sum up others, times on, and text that a document leaves unread."""

import pytest

import satbudget

LOADS = "| Load | Power (W) |\n|-|-|\n| Clock | 1 |\n| Lamp | 2 |\n| Pump | 8 |\n"


def watts(found):
    return found.known("power.nominal.average", "W")


@pytest.mark.parametrize(
    "rows",
    [
        "| Subtotal | 11 |\n| Margin (0 %) | 0 |\n| Review total | 13 |",
        "| **Quiet day** | **3.5** |\n| **Busy day** | **9** |",
        "| Orbit average | 4.5 |",
        "| | 4.5 |",
    ],
)
def test_a_closing_row_that_equals_no_sum_is_asked_about(outcomes, rows):
    counted, left_out = outcomes(LOADS + rows)
    assert watts(counted) > watts(left_out) == 11


def test_a_sum_of_powers_times_percentages_is_a_total(imported, workbook):
    total = {"formula": "=SUMPRODUCT(B2:B3,C2:C3)/100", "value": 3}
    rows = [["Load", "Duty (%)", "Power (W)"], ["Clock", 100, 1], ["Pump", 25, 8]]
    assert watts(imported(workbook(Loads=[*rows, ["Altogether", None, total]]))) == 3


def test_a_dash_is_no_name_beside_a_group(imported):
    found = imported("Subsystem,Item,Mass (g)\nEPS,Cell,40\nWiring,-,20\nCOM,Whip,10\nTotal,-,70")
    assert found.known() == 70
    assert "wiring" in found.parts


def test_a_table_of_scenarios_is_no_list_of_loads(imported):
    cases = "\n# Cases\n\n| Scenario | Power (W) |\n|-|-|\n| Quiet | 3 |\n| Busy | 11 |\n"
    assert watts(imported(f"# Loads\n\n{LOADS}{cases}")) == 11


def test_two_tables_of_all_subsystems_are_rivals(refused):
    other = "| Load | Power (W) |\n|-|-|\n| Timer | 1 |\n| Light | 2 |\n"
    title = "of the subsystems and payloads\n\n"
    assert "which table" in refused(f"# Peaks {title}{LOADS}\n# Draw {title}{other}")


def test_a_summary_row_is_matched_to_a_title_that_states_its_mass(imported):
    head = "| Item | Mass (g) |\n|-|-|\n"
    text = f"# All\n\n{head}| Bolts | 30 |\n| Lens | 5 |\n\n# Bolts (30 g)\n\n{head}"
    assert imported(text + "| Long | 20 |\n| Short | 9 |\n").known() == 34


def test_a_total_of_averages_confirms_only_the_powers_that_give_it(imported):
    text = "Load,Power (W),Duty (%),Average (W)\nClock,2,100,1\nPump,8,25,1\nTotal,,,2"
    assert "2 W for 'Total', but its rows give 4 W" in imported(text).warnings[-1]


def test_a_duty_may_have_a_remark_with_a_number(imported):
    assert watts(imported("Load,Power (W),Duty\nPump,8,25% (2 runs)\nClock,1,100%")) == 3


@pytest.mark.parametrize(
    ("top", "heading", "averages"),
    [
        ("", "On time (min)", [9, 8 / 5 + 1, (8 * 9 + 45) / 90]),
        ("Orbit period (min),100\n\n", "Minutes on", [9, 2.6, 1.3, (8 * 9 + 45) / 100]),
    ],
)
def test_a_time_on_is_asked_about(outcomes, top, heading, averages):
    found = outcomes(f"{top}Load,Power (W),{heading}\nPump,8,9\nClock,1,45")
    assert list(map(watts, found)) == pytest.approx(averages)


def test_several_columns_that_may_be_counts_make_one_question(outcomes):
    found = outcomes("Part,Foo,Bar,Mass (g)\nCell,2,3,10\nWhip,1,1,5")
    assert [way.known() for way in found] == [25, 35, 15]


@pytest.mark.parametrize(("keys", "status"), [("", "open"), (", sheet: Masses", "pass")])
def test_an_unread_file_keeps_an_include_open(write, keys, status):
    rows = r"\begin{tabular}{ll} Part & Mass (g) \\ Cell & 40 \\ \end{tabular}"
    write(rf"\section{{Masses}} {rows} \input{{more}}", "parts.tex")
    check = "{id: R-1, text: It shall be light., method: analysis, check: mass.total <= 1 kg}"
    path = write(f"include: [{{file: parts.tex{keys}}}]\nrequirements: [{check}]")
    assert satbudget.load(path).evaluate().verdicts["R-1"].status == status


def test_a_count_in_words_leaves_a_rows_total_known(imported):
    found = imported("Item,Qty,Total mass (g)\nBolts,8,16\nShims,a few,3")
    assert (found.known(), found.tbd()) == (19, [])
