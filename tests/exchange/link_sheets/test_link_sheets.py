"""Link workbooks, built here with the labels and the arithmetic of the AMSAT/IARU link model."""

import random
from math import log10

import openpyxl
import pytest

import satbudget


def budget(sender, receiver, mhz, watts, extra_db=0.0):
    """The model's rows with its own rounded constants. It is 1454.4 km from 405.5 km at 10 deg."""
    eirp = 10 * log10(watts) - 1.5 + 14
    path = 22 + 20 * log10(1_454_434 * mhz / 299.8)
    level = eirp - 0.4 - 0.2 - path - 1.1 - extra_db
    merit = 2 - 0.7 - 10 * log10(400)
    density = level - 1.2 + 228.6 + merit
    power, noise = level - 1.2 + 2 - 0.7, -228.6 + 10 * log10(400 * 15_000)
    return [
        ["Parameter:", "Value:", "Units:", "Comments:"],
        [f"{sender}:"],
        [f"{sender} Transmitter Power Output:", watts, "watts", "From another sheet"],
        ["In dBW:", 10 * log10(watts), "dBW"],
        [f"{sender} Total Transmission Line Losses:", 1.5, "dB"],
        ["Antenna Gain:", 14, "dBi"],
        [f"{sender} EIRP:", eirp, "dBW"],
        [f"{sender} Antenna Pointing Loss:", 0.4, "dB"],
        ["Antenna Polarization Losses:", 0.2, "dB"],
        ["Path Loss:", path, "dB"],
        *[["Radome attenuation", extra_db, "dB"]] * bool(extra_db),
        ["Atmospheric Losses:", 1.1, "dB"],
        [f"Isotropic Signal Level at {receiver}:", level, "dBW"],
        ["------- Eb/No Method -------"],
        [f"{receiver} Antenna Pointing Loss:", 1.2, "dB"],
        [f"{receiver} Antenna Gain:", 2, "dBi"],
        [f"{receiver} Total Transmission Line Losses:", 0.7, "dB"],
        [f"{receiver} Effective Noise Temperature:", 400, "K"],
        [f"{receiver} Figure of Merrit (G/T):", merit, "dB/K"],
        ["Signal-to-Noise Power Density (S/No):", density, "dBHz"],
        ["System Desired Data Rate:", 9600, "bps"],
        ["System Eb/No:", density - 10 * log10(9600), "dB"],
        ["Demodulation Method Seleted:", "GMSK"],
        ["Demodulator Implementation Loss:", 1, "dB"],
        ["Telemetry System Required Eb/No:", 9.6, "dB"],
        ["Eb/No Threshold:", 10.6, "dB"],
        ["System Link Margin:", density - 10 * log10(9600) - 10.6, "dB"],
        [f"{receiver} Antenna Pointing Loss:", 1.2, "dB"],
        [f"Signal Power at {receiver} LNA Input:", power, "dBW"],
        [f"{receiver} Receiver Bandwidth:", 15_000, "Hz"],
        [f"{receiver} Receiver Noise Power (Pn = kTB)", noise, "dBW"],
        ["Signal-to-Noise Power Ratio:", power - noise, "dB"],
        ["Analog or Digital System Required S/N:", 10.6, "dB"],
        ["System Link Margin", power - noise - 10.6, "dB"],
    ]


def amsat(extra_db=0.0):
    return {
        "Orbit": [["Mean Orbit Altitude:", 405.5, "km"], ["Elevation Angle (d):", 10, " °"]],
        "Frequency": [
            ["Slant Range for Orbit Option Selected:", None, 1454.434, "km"],
            ["#1:", 145.8, "MHz", "Uplink Frequency Choice:", None, 4, 1265, "MHz"],
            ["#1:", 145.8, "MHz", "Downlink Frequency Choice:", None, 2, 437.45, "MHz"],
        ],
        "Uplink Budget": budget("Ground Station", "Spacecraft", 1265, 10),
        "Downlink Budget": budget("Spacecraft", "Ground Station", 437.45, 1, extra_db),
    }


def row_of(sheets, label):
    return next(row for row in sheets["Downlink Budget"] if label in row[0])


@pytest.fixture
def save(tmp_path):
    def make(sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "link.xlsx")
        return tmp_path / "link.xlsx"

    return make


@pytest.fixture
def imported(save, cli, tmp_path):
    def run(sheets):
        ran = cli("import", save(sheets), "-o", tmp_path / "mission.yaml", "--force")
        assert ran.code == 0, ran.err
        return ran, satbudget.load(tmp_path / "mission.yaml").evaluate()

    return run


def test_both_links_agree_with_the_sheet_and_cite_its_cells(imported):
    ran, result = imported(amsat())
    assert not ran.err and "2 analyses" in ran.out
    assert list(result.mission.analyses) == ["uplink", "downlink"] and not result.mission.parts
    assert [finding.outcome for finding in result.audit] == ["agrees"] * 22
    assert result.mission.inputs["uplink.tx_power"].source == "'Uplink Budget'!B3"
    assert result.mission.inputs["downlink.frequency"].source == "Frequency!G3"
    assert all(given.source for given in result.mission.inputs.values())
    assert result.text("downlink.elevation") == "10 deg"


@pytest.mark.parametrize("seed", range(3))
def test_a_sheet_that_a_team_has_changed_gives_the_same_margins(imported, seed):
    sheets, chance = amsat(extra_db=0.8), random.Random(seed)
    row_of(sheets, "Data Rate")[1:3] = 9.6, "kbps"
    row_of(sheets, "Power Output")[1:3] = 30, "dBm"
    row_of(sheets, "Atmospheric")[1] = -1.1
    row_of(sheets, "Noise Temperature")[1] = "400,0"
    sheets["Orbit"][0][1] = 800  # another orbit option is the chosen one
    for old, new in (("Uplink Budget", "Commands"), ("Downlink Budget", "Telemetry")):
        rows, indent = sheets.pop(old), [None] * chance.randrange(4)
        for _ in range(8):
            rows.insert(chance.randrange(len(rows)), chance.choice([[], ["Checked in May"]]))
        sheets[new] = [[*indent, row[0].upper(), *row[1:]] if row else [] for row in rows]
    ran, result = imported(sheets)
    assert not ran.err
    assert [finding.outcome for finding in result.audit] == ["agrees"] * 22
    assert result.text("downlink.losses.radome_attenuation") == "0.8 dB"
    assert result.text("downlink.range") == "1454.434 km"


def test_a_margin_that_the_lines_do_not_give_is_told(imported):
    sheets = amsat()
    row_of(sheets, "System Link Margin")[1] += 2
    sheets["Downlink Budget"].insert(22, ["Coding gain", 2, "dB"])
    ran, result = imported(sheets)
    assert "'Coding gain' is not read" in ran.err and "but its lines give" in ran.err
    assert [f.stated.id for f in result.audit if not f.agrees] == ["downlink.margin"]


@pytest.mark.parametrize(
    ("label", "cells", "name"),
    [
        ("Noise Temperature", ["#REF!"], "system_temperature"),
        ("Atmospheric", ["ask Kim"], "losses.atmosphere"),
        ("Atmospheric", [None], "losses.atmosphere"),
        ("Data Rate", [9600, "baud"], "data_rate"),
        ("Data Rate", ["9,600"], "data_rate"),
        ("Power Output", [-1], "tx_power"),
    ],
)
def test_a_line_that_cannot_be_read_is_tbd(imported, label, cells, name):
    sheets = amsat()
    row_of(sheets, label)[1 : 1 + len(cells)] = cells
    ran, result = imported(sheets)
    assert f"{name} is TBD" in ran.err
    assert result.text("downlink.margin") == "TBD"


def test_a_workbook_that_was_never_calculated_is_refused(save, cli):
    sheets = amsat()
    row_of(sheets, "EIRP")[1] = "=B4-B5+B6"
    ran = cli("import", save(sheets))
    assert ran.code == 2 and "without a stored result" in ran.err


OTHER = {
    "Downlink": [
        ["Transmit power", 1, "watts"],
        ["Path loss", 151, "dB"],
        ["Link margin", 7, "dB"],
    ],
    "Mismatch": [["Power sent out:", "4 watts"], ["Power coming back:", "0.2 watts"]],
}


@pytest.mark.parametrize("sheets", [OTHER, amsat()])
def test_a_link_workbook_is_never_read_as_parts(save, cli, write, sheets):
    path = save(sheets)
    runs = [cli("check", write("include: [link.xlsx]"))]
    runs += [cli("import", path), cli("import", path, "--sheet", "Downlink")] * (sheets is OTHER)
    for ran in runs:
        assert ran.code == 2 and "this is a link budget" in ran.err


def test_a_list_of_parts_beside_a_link_budget_is_still_read(imported):
    parts = [["Part", "Mass (g)", "Power (W)"], ["Radio", 90, 4], ["Low noise amplifier", 20, 0.2]]
    ran, result = imported({"Link": OTHER["Downlink"], "Budget": parts})
    assert "Link: it is a link budget" in ran.out
    assert result.text("mass.total") == "110 g"
