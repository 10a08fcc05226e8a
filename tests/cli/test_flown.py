"""The commands that know nothing of the flight, on a mission that is flown."""

import json
import os
import subprocess
import time

import jsonschema
import pytest
import yaml

import satbudget
from satbudget.reports.serve.live import LivePage

TLE = """1 25544U 98067A   08264.51782528 -.00002182  00000-0 -11606-4 0  2927
2 25544  51.6416 247.4627 0006703 130.5360 325.0288 15.72125391563537"""


@pytest.fixture
def mission(write, flown_text):
    return write(flown_text)


def test_budget_lists_all_that_the_flight_reads(cli, mission):
    lines = json.loads(cli("budget", mission, "flight", "--format", "json").out)
    names = {record["name"] for record in lines["inputs"]}
    assert names >= {"eps.battery.capacity", "power.safe.average", "safe_below", "orbit.life"}
    assert "depth_of_discharge" in cli("budget", mission, "flight").out
    assert "95.03 min" in cli("budget", mission, "orbit").out


@pytest.mark.parametrize("name", ["safe_below", "eps.panel.normals.1", "stations.home.latitude"])
def test_impact_reaches_the_flight_and_not_the_orbit(cli, mission, name):
    said = cli("impact", mission, name).out
    assert "DEPTH" in said
    assert "PERIOD" not in said


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [
        ("stations: [home]", "stations: []", "radio.stations"),
        ("        role: battery\n", "", "eps.battery.role"),
        ("when: contact.home", "when: contact.south", "operations.3.when"),
    ],
)
def test_diff_names_the_one_edit_that_flips_a_verdict(cli, write, flown_text, old, new, name):
    text = flown_text.replace("flight.links.radio.home.margin", "radio.tx_gain")
    said = cli("diff", write(text, "a.yaml"), write(text.replace(old, new), "b.yaml")).out
    flipped = said.partition("Verdicts that flipped")[2].partition("Inputs that changed")[0]
    assert "1 input changed" in said
    assert name in flipped
    assert "flight.links" not in said


def test_history_flies_each_commit(cli, write, flown_text, tmp_path):
    def git(*arguments):
        who = ("-c", "user.name=A", "-c", "user.email=a@example.org")
        subprocess.run(["git", *who, *arguments], cwd=tmp_path, check=True, capture_output=True)

    git("init")
    wanted = []
    for text in (flown_text, flown_text.replace("count: 4", "count: 3")):
        wanted.append(satbudget.load(mission := write(text)).evaluate().text("flight.generation"))
        git("add", ".")
        git("commit", "-m", "Change")
    assert wanted[0] != wanted[1]
    said = cli("history", mission, "flight.generation").out
    assert f"from {wanted[0].removesuffix(' W')} to {wanted[1]}" in said


def test_evidence_pinned_to_the_flight_goes_stale_with_it(cli, write, flown_text):
    evidence = "{ref: TR-1, result: pass, depends_on: [flight.depth_of_discharge]}"
    mission = write(f"{flown_text}  - {{id: T, text: Tested., method: test, evidence: {evidence}}}")
    assert cli("pin", mission, "T").code == 0
    result = satbudget.load(mission).evaluate()
    assert result.vary({"camera.mass": "3 kg"}).verdicts["T"].status == "pass"
    assert result.vary({"orbit.altitude": "600 km"}).verdicts["T"].status == "stale"


def test_reqif_holds_the_flight_s_checks(cli, mission, tmp_path):
    assert cli("export", mission, "-o", path := tmp_path / "out.reqif").code == 0
    assert "flight.depth_of_discharge &lt;= 25 %" in path.read_text("utf-8")


def test_the_served_page_follows_the_tle_s_file(write, flown_text):
    elements = "  altitude: 520 km\n  local_time: 10.5 h\n  launch: 2028-03-20\n"
    path = write(flown_text.replace(elements, "  tle_file: station.tle\n"))
    for file in (path, write(TLE, "station.tle")):
        os.utime(file, (time.time() - 60,) * 2)
    live = LivePage(path, lambda: satbudget.load(path).evaluate())
    assert live.refresh()
    before = live.page.summary
    assert "pass" in before
    write("no elements", "station.tle")
    assert live.refresh()
    assert live.page.summary != before


def test_the_schema_accepts_the_mission_and_no_misspelt_key(cli, flown_text):
    validator = jsonschema.Draft7Validator(json.loads(cli("schema").out))

    def is_valid(text):
        return validator.is_valid(json.loads(json.dumps(yaml.safe_load(text), default=str)))

    assert is_valid(flown_text)
    words = ("local_time", "g_over_t", "off_nadir", "until", "velocity", "solar_panel", "normals")
    for word in (*words, "degradation", "fade", "required_margin"):
        assert not is_valid(flown_text.replace(word, word[:-1])), word
    for key in ("max_charge_power", "max_charge_powr", "max_chrage_power", "vendor"):
        with_key = flown_text.replace("fade: 8 %/yr", f"fade: 8 %/yr\n        {key}: 9 W")
        assert is_valid(with_key) == (key in ("max_charge_power", "vendor")), key
    assert not is_valid(flown_text.replace("losses:", "loses:"))
    assert is_valid("parts: {cell: {role: battery}, lid: {role: cover}}")  # it is not flown
