"""A link with variable coding and tolerances stays live in the workbook."""

import io

import openpyxl

import satbudget
from satbudget.workbook.assembly import build_workbook

MISSION = """
    include: [pack:link-margins]
    analyses:
      down:
        model: ttc.link
        frequency: 437 MHz
        tx_power: 1 W
        tx_gain: 0 dBi
        altitude: 500 km
        elevation: 10 deg
        site: {latitude: 52 deg, longitude: 4 deg}
        losses: {pointing: 1 dB}
        rx_gain: 14 dBi
        rx_line_loss: 1 dB
        antenna_temperature: 400 K
        stages: {lna: {gain: 20 dB, noise_figure: 1 dB}, radio: {noise_temperature: 900 K}}
        symbol_rate: 50 kBd
        modcod: [DVB-S2 QPSK 1/2, DVB-S2 8PSK 3/4, DVB-S2 16APSK 5/6]
        tolerances:
          tx_power: {adverse: -1 dB, favourable: 0.5 dB, distribution: triangular}
          pointing: {adverse: 0.5 dB, favourable: -0.5 dB}
          ageing: {adverse: 0.3 dB, favourable: 0 dB, distribution: gaussian}
      up: {model: ttc.link, frequency: 2 GHz, tx_power: 20 W, tx_gain: 30 dBi, range: 1700 km,
        g_over_t: -25 dB/K, rx_line_loss: 1 dB, symbol_rate: 64 kBd, required_esn0: 7 dB,
        bandwidth: 90 kHz, required_snr: 6 dB,
        tolerances: {eirp: {adverse: 1 dB, favourable: 0 dB}}}
"""
EDITS = {
    "down.tx_power": (0.5, "W"),
    "down.stages.lna.noise_figure": (2, "dB"),
    "down.tolerances.pointing.adverse": (8, "dB"),
    "up.rx_line_loss": (2, "dB"),
}


def test_edits_give_the_engine_s_figures_and_the_weather_asks_for_a_recheck(evaluate, recalculate):
    result = evaluate(MISSION)
    book = build_workbook(result)
    typed = {name: number for name, (number, _) in EDITS.items()}
    found = recalculate({"live": (book, typed), "fixed": (book, {"down.elevation": 30})})
    text = MISSION.replace("tx_power: 1 W", "tx_power: 0.5 W").replace("figure: 1", "figure: 2")
    edited = evaluate(text.replace("adverse: 0.5", "adverse: 8").replace("1 dB, sym", "2 dB, sym"))
    assert edited.text("down.data_rate") != result.text("down.data_rate")
    wrong, compared = found["live"].against(edited)
    assert not wrong and compared > 90
    statuses = {id_: str(verdict.status) for id_, verdict in edited.verdicts.items()}
    assert found["live"].statuses == statuses and set(statuses.values()) == {"pass", "fail"}
    assert set(found["fixed"].statuses.values()) == {"recheck"}
    rows = {row["Line"]: row for row in found["live"].table("Tolerances down")}
    assert (rows["Loss: pointing"]["Design"], rows["Loss: pointing"]["Adverse (dB)"]) == (1, 8)
    assert rows["Margin"]["Margin, adverse (dB)"] == found["live"]["down.margin_adverse"]


def test_an_edited_tolerance_is_taken_back(write, cli, tmp_path):
    mission, path = write(MISSION), tmp_path / "edited.xlsx"
    book = openpyxl.load_workbook(io.BytesIO(build_workbook(satbudget.load(mission).evaluate())))
    book["Tolerances down"]["D4"] = -2
    book.save(path)
    assert cli("import", path, "--into", mission, "--write").code == 0
    assert "tx_power: {adverse: -2 dB," in mission.read_text(encoding="utf-8")
