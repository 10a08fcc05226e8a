"""The workbook of a mission that is flown: fixed results, live links, and edits taken back."""

import io

import openpyxl
import pytest

import satbudget
from satbudget.engine.tracing import ancestors
from satbudget.workbook.assembly import build_workbook
from satbudget.workbook.edits.applying import review_edits, write_edits
from satbudget.workbook.formulas.network import Network, is_formula

FLIGHT_INPUTS = {
    "eps.panel.count": 1,
    "computer.power": 9,
    "margins.system.power": 0.3,
    "safe_below": 0.9,
    "operations.1.until": "charge > 99 %",
    "orbit.altitude": 900,
    "radio.tx_power": 0.5,
}


@pytest.fixture(scope="module")
def result(flown_text, tmp_path_factory):
    path = tmp_path_factory.mktemp("flown") / "mission.yaml"
    path.write_text(flown_text, encoding="utf-8")
    return satbudget.load(path).evaluate()


@pytest.fixture(scope="module")
def made(result, recalculate):
    data = build_workbook(result)
    edits = {"none": {}, "mass": {"camera.mass": 3000}} | {
        n: {n: v} for n, v in FLIGHT_INPUTS.items()
    }
    return recalculate({label: (data, edit) for label, edit in edits.items()})


def test_as_exported_and_after_an_edit_that_the_flight_does_not_read(result, made):
    wrong, count = made["none"].against(result)
    assert not wrong
    assert count > 100
    for label in ("none", "mass"):
        assert made[label].statuses == {id_: v.status for id_, v in result.verdicts.items()}
        assert made[label].state("flight.generation") == "fixed"


@pytest.mark.parametrize("name", FLIGHT_INPUTS)
def test_an_edit_behind_the_flight_asks_for_a_recheck(made, name):
    assert made[name].state("flight.generation") == "recheck"
    assert {made[name].statuses[id_] for id_ in ("DEPTH", "SMALL", "DATA")} == {"recheck"}


def test_the_link_follows_the_radio_and_the_orbit(result, made):
    margin = "flight.links.radio.home.margin"
    for name, text in (("radio.tx_power", "0.5 W"), ("orbit.altitude", "900 km")):
        varied = result.vary({name: text})
        assert made[name][margin] == pytest.approx(varied.figure(margin).magnitude)
    assert made["radio.tx_power"].statuses["LINK"] == "fail"


def test_every_typed_input_behind_the_flight_is_watched(result):
    network, inputs = Network(result), result.mission.inputs
    (watch,) = (network.watches[i] for i in network.watching([("", "flight.generation")]))
    watched = {name for _, name in watch.inputs}
    # A formula's state changes with its value, so it stands for what it reads.
    watched |= ancestors(result.design, [name for name in watched if is_formula(inputs[name])])
    assert watched >= ancestors(result.design, ["flight"]) & inputs.keys()


@pytest.fixture
def trip(write, tmp_path):
    """Type edits into the workbook of a mission, and return their outcomes and its new text."""

    def go(text, edits):
        mission, path = write(text), tmp_path / "budgets.xlsx"
        book = openpyxl.load_workbook(
            io.BytesIO(build_workbook(satbudget.load(mission).evaluate()))
        )
        for name, value in edits.items():
            sheet, cell = next(book.defined_names[name].destinations)
            book[sheet][cell.replace("$", "")] = value
        book.save(path)
        write_edits(review := review_edits(path, satbudget.load(mission).evaluate()))
        return {edit.name: edit.note for edit in review.edits}, mission.read_text("utf-8")

    return go


def test_edits_go_back_to_their_lines(trip, flown_text):
    changes = {
        "orbit.altitude": (600, "altitude: 520 km", "altitude: 600 km"),
        "orbit.launch": ("2029-01-02", "2028-03-20", "2029-01-02"),
        "stations.home.g_over_t": (3, "0 dB/K", "3 dB/K"),
        "stations.south.altitude": (1200, "-72 deg", "-72 deg, altitude: 1200 m"),
        "targets.glacier.longitude": (-50, "-49 deg", "-50 deg"),
        "eps.panel.degradation": (2.5, "3 %/yr", "2.5 %/yr"),
        "eps.panel.normals.2": ("-y", "[-z, +x,", "[-z, -y,"),
        "eps.panel.normals.3.2": (2, "[0, 1, -1]", "[0, 2, -1]"),
        "radio.losses.all": (1, "all: 2 dB", "all: 1 dB"),
        "operations.1.until": ("charge > 80 %", "charge > 70 %", '"charge > 80 %"'),
        "operations.2.attitude": ("+z: nadir, +x: velocity", "+z: target", "+z: nadir"),
        "operations.4.every": (6, "every: 12 h", "every: 6 h"),
    }
    wanted = flown_text
    for _, old, new in changes.values():
        wanted = wanted.replace(old, new)
    edits = {name: change[0] for name, change in changes.items()}
    notes, text = trip(flown_text, edits | {"operations.5.attitude": "tumbling"})
    assert text == wanted
    assert "only the directions" in notes["operations.5.attitude"]


def test_a_panel_s_only_normal_goes_back(trip, flown_text):
    text = flown_text.replace("[-z, +x, [0, 1, -1]]", "[0, 1, -1]")
    assert "normals: [3, 1, -1]" in trip(text, {"eps.panel.normals.1.1": 3})[1]
