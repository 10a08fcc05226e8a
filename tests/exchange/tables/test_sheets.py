"""Workbooks and documents with several tables."""

HEAD = ["Part", "Qty", "Mass (g)"]
EPS = [HEAD, ["Battery", 2, 100], ["Board", 1, 80]]
ADCS = [HEAD, ["Wheel", 3, 30], ["Board", 1, 40]]


def test_a_sheet_for_each_subsystem(imported, workbook):
    found = imported(workbook(EPS=EPS, ADCS=ADCS))
    assert (found.known(), found.known("adcs.mass.total"), found.warnings) == (410, 130, [])


def test_a_summary_is_compared_and_not_added(imported, workbook):
    summary = [["Subsystem", "Mass (g)"], ["EPS", 280], ["Pointing", 150], ["Harness", 25]]
    found = imported(workbook(Summary=[*summary, ["Total", 455]], EPS=EPS, Pointing=ADCS))
    assert found.known() == 435
    (warning,) = found.warnings
    assert "says 150 g for 'pointing', but its rows give 130 g" in warning


def test_rival_sheets_are_ambiguous(imported, refused, workbook):
    path = workbook(PDR=EPS, CDR=ADCS)
    message = refused(path)
    assert "'PDR', 'CDR'" in message
    assert "--sheet PDR" in message
    assert imported(path, "--sheet", "cdr").known() == 130
    assert imported(path, "--sheet", "1").known() == 280
    assert imported(path, "--sheet", "PDR", "--sheet", "CDR").known() == 410


def test_two_versions_on_one_sheet_are_asked_about(refused, workbook):
    assert "--range A1:C3 or --range A5:C7" in refused(workbook(Mass=[*EPS, [], *EPS]))


def test_a_hidden_sheet_is_left_out_aloud(imported, workbook):
    path = workbook(hidden=["Old"], Mass=EPS, Old=ADCS)
    found = imported(path)
    assert found.known() == 280
    assert "'Old' is hidden" in found.warnings[0]
    assert imported(path, "--sheet", "Old").known() == 130


def test_a_sheet_of_figures_that_is_not_understood_is_told(imported, workbook):
    found = imported(workbook(Mass=EPS, Link=[["Parameter", "Value"], ["EIRP", 3]]))
    assert "'Link' has no list" in found.warnings[0]


def test_mass_power_and_requirements_in_one_book(imported, workbook):
    power = [["Load", "Nominal (W)", "Safe (W)", "Margin"], ["Wheel", 2, 0, "10%"]]
    power += [["Board", 1, 1, "0%"]]
    listed = [["ID", "Requirement"], ["R-1", "It shall fly."]]
    found = imported(workbook(Mass=ADCS, Power=power, Requirements=listed))
    assert found.parts == ["wheel", "board"]
    assert (found.known("mass.total"), found.known("power.nominal.average", "W")) == (130, 3.2)
    assert "has 3 units, but its power is counted for 1" in found.warnings[0]
    assert list(found.requirements) == ["R-1"]


def test_a_sheet_for_each_mode(imported, workbook):
    head = ["Load", "Power (W)"]
    found = imported(workbook(Nominal=[head, ["OBC", 1]], Safe_mode=[head, ["OBC", 0.5]]))
    assert [found.known(f"power.{mode}.average", "W") for mode in ("nominal", "safe")] == [1, 0.5]


def test_a_markdown_document(imported):
    found = imported("""
        # Mass budget

        | Phase | Margin |
        |---|---|
        | CDR | 15% |

        ## 1. Summary

        | Subsystem | CBE (g) |
        |---|---|
        | Structure | 300 |
        | EPS | 280 |
        | **Total** | **580** |

        ### 1.1 Structure

        Item | Mass (g) | Notes
        :--- | ---: | ---
        [Frame](frame.md) | 250 | 6061 \\| 7075
        `M3_screws` | *50* |

        ### 1.2 EPS

        | Item | Mass (g) |
        |---|---|
        | Battery | 200 |

        | Board | 80 |

        ```
        | Example | 999 |
        ```
    """)
    assert (found.known(), found.known("eps.mass.total")) == (580, 280)
    assert found.result.mission.inputs["structure.frame.fields.notes"].text == "6061 | 7075"
    assert "structure.m3_screws" in found.parts
