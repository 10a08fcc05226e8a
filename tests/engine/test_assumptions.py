import json
from typing import Annotated

import pytest

from satbudget import Each, Fault, Ideal, In, Out, Quantity, Row, model
from satbudget.modelling.model import registered

LAMP = """
name: Lamp
analyses:
  lamp: {{model: test.lamp, power: 10 W, {inputs}}}
requirements:
  - {{id: R1, text: Light shall do., method: analysis, check: {check}}}
"""
STAGE = Row({"kept": In("%", least=0, most=100, default="100 %", ideal="a lossless stage")})


@pytest.fixture(autouse=True)
def lamp_model():
    outputs = {
        "drawn": Out("W", formula="power"),
        "light": Out("W"),
        "heat": Out("W"),
        "doubled": Out("W", formula="2 * light"),
    }
    ageing = Ideal("no ageing", unless=("losses",), outputs=("light",))

    @model("test.lamp", outputs)
    def lamp(
        *,
        power: Annotated[Quantity, In("W")],
        fade: Annotated[Quantity, In("%", least=0, default="0 %", ideal=ageing)],
        losses: Annotated[dict, Each(In("W"), optional=True)],
        stages: Annotated[dict, Each(STAGE, optional=True)],
        shade: Annotated[Quantity | None, In("W")] = None,
        dust: Annotated[
            Quantity | None, In("W", ideal=Ideal("clean", only_with=("shade",)))
        ] = None,
    ):
        light = power * (1 - fade)
        for stage in stages.values():
            light = light * stage["kept"]
        return {"drawn": power, "light": light, "heat": power / 2, "doubled": 2 * light}

    yield
    del registered["test.lamp"]


@pytest.mark.parametrize(
    ("inputs", "check", "names"),
    [
        ("", "lamp.light >= 5 W", ["lamp.fade"]),
        ("", "lamp.doubled >= 5 W", ["lamp.fade"]),
        ("", "lamp.fade <= 5 %", ["lamp.fade"]),
        ("fade: 0 %", "lamp.light >= 5 W", []),
        ("losses: {}", "lamp.light >= 5 W", []),
        ("", "lamp.light >= 50 W", []),  # it fails
        ("", "lamp.light <= 50 W", []),  # no ageing is the worst case of an upper limit
        ("", "lamp.drawn >= 5 W", []),  # its formula does not read it
        ("", "lamp.heat >= 1 W", []),  # it is not among the mark's outputs
        ("fade: 1 %, shade: 1 W", "lamp.light >= 5 W", ["lamp.dust"]),
        ("fade: 1 %, stages: {a: {}, b: {kept: 1}}", "lamp.light >= 5 W", ["lamp.stages.a.kept"]),
    ],
)
def test_an_ideal_default_is_named_only_where_a_pass_rests_on_it(evaluate, inputs, check, names):
    result = evaluate(LAMP.format(inputs=inputs, check=check))
    assert [found.name for found in result.assumptions] == names
    assert sum("ideal" in warning.cause for warning in result.warnings) == bool(names)


def test_setting_the_value_silences_it(evaluate):
    text = LAMP.format(inputs="", check="lamp.light >= 5 W")
    assert not evaluate(text, set={"lamp.fade": "0 %"}).assumptions


def test_check_warns_once_and_json_lists_the_assumptions(cli, write):
    path = write(LAMP.format(inputs="shade: 1 W", check="lamp.light >= 5 W"))
    ran = cli("check", path)
    assert ran.code == 0
    assert "R1 rests on ideal defaults: lamp.fade (0 %), lamp.dust (left out)" in ran.err
    assert ran.err.count("warning") == 1
    first = json.loads(cli("check", path, "--format", "json").out)["assumptions"][0]
    assert first.pop("file").endswith("mission.yaml")
    assert first == {
        "name": "lamp.fade",
        "value": "0 %",
        "meaning": "no ageing",
        "model": "test.lamp",
        "requirements": ["R1"],
        "line": 3,
    }


def test_a_mark_with_an_unknown_name_is_refused():
    port = In("W", default="0 W", ideal=Ideal("none", unless=("loses",)))

    @model("test.lamp", {"light": Out("W")})
    def lamp(*, loss: Annotated[Quantity, port]):
        return {"light": loss}

    with pytest.raises(Fault, match="unknown 'loses'"):
        lamp(loss="1 W")


CELLS = """
name: Cells
analyses:
  cells: {{model: eps.cells, efficiency: 30 %, {cells}}}
  box: {{model: eps.body_mounted, size: [1 m, 1 m, 1 m], density: = cells.eol_density, {box}}}
requirements:
  - {{id: R1, text: Power shall do., method: analysis, check: box.tumbling_power >= 12 W}}
"""


def test_end_of_life_on_new_cool_bare_cells_names_each_default_until_it_is_written(evaluate):
    names = [found.name for found in evaluate(CELLS.format(cells="", box="")).assumptions]
    keys = ("packing", "assembly_factor", "temperature", "degradation")
    assert names == [*(f"cells.{key}" for key in keys), "box.coverage"]
    cells = "packing: 1, assembly_factor: 1, temperature: 28 degC, temperature_loss: 0.2 %/K"
    cells += ", annual_degradation: 0 %, lifetime: 1 yr"
    assert not evaluate(CELLS.format(cells=cells, box="coverage: 100 %")).warnings


def test_incidence_is_named_only_where_no_later_model_works_out_the_angles(evaluate):
    text = "analyses: {cells: {model: eps.cells, efficiency: 30 %}}\nrequirements:\n"
    text += "  - {id: R1, text: It shall do., method: analysis, check: cells.eol_density > 1 W/m^2}"
    assert "cells.incidence" in [found.name for found in evaluate(text).assumptions]


def test_every_report_lists_what_was_assumed(cli, write, tmp_path):
    from openpyxl import load_workbook

    out = tmp_path / "out"
    assert cli("report", write(CELLS.format(cells="", box="")), "-o", out, "--latex").code == 0
    meaning = "every face wholly covered with cells"
    for name in ("index.html", "compliance.md", "compliance.tex"):
        assert meaning in (out / name).read_text("utf-8").partition("What was assumed")[2]
    rows = load_workbook(next(out.glob("*.xlsx")))["Assumed"].values
    assert ("box.coverage", "100 %", meaning, "R1") in [row[:4] for row in rows]


def test_a_flown_link_names_the_keys_of_its_transmitter_and_station(evaluate, root):
    imager = (root / "tests" / "imager.yaml").read_text("utf-8").replace("1 yr", "1 day")
    assert not evaluate(imager).assumptions
    bare = imager.replace("g_over_t: 0 dB/K", "rx_gain: 25 dBi, system_temperature: 300 K")
    found = evaluate(bare.replace("losses: {all: 2 dB}", "")).assumptions
    sending = ("radio.tx_line_loss", "radio.losses", "radio.implementation_loss")
    assert {one.name for one in found} == {*sending, "stations.home.rx_line_loss"}
    assert not any(id_.startswith("EPS") for one in found for id_ in one.requirements)
    written = bare.replace("losses: {all: 2 dB}", "tx_line_loss: 0 dB")
    written = written.replace("rx_gain:", "rx_line_loss: 0 dB, implementation_loss: 0 dB, rx_gain:")
    assert [one.name for one in evaluate(written).assumptions] == ["radio.losses"]
    assert not evaluate(bare.replace("{all: 2 dB}", "{}")).assumptions


@pytest.mark.parametrize(
    ("check", "keys"),
    [
        ("link.slant_range <= 3000 km", []),
        ("link.eirp <= 10 dBW", []),
        ("link.isotropic_power >= -170 dBW", ["tx_line_loss", "losses"]),
        ("link.margin >= 3 dB", ["tx_line_loss", "losses", "rx_line_loss", "implementation_loss"]),
    ],
)
def test_a_link_names_only_the_losses_before_the_figure_that_is_checked(evaluate, check, keys):
    result = evaluate(f"""
        analyses:
          link: {{model: ttc.link, frequency: 437 MHz, tx_power: 1 W, tx_gain: 0 dBi, range: 900 km,
            rx_gain: 12 dBi, system_temperature: 500 K, data_rate: 9600 bps, required_ebn0: 10 dB}}
        requirements: [{{id: R1, text: It shall close., method: analysis, check: {check}}}]
    """)
    assert result.verdicts["R1"].status == "pass"
    assert {found.name for found in result.assumptions} == {f"link.{key}" for key in keys}
