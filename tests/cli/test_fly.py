"""`satbudget fly`, and the other commands on a flown mission."""

import csv
import json
from datetime import datetime

import pytest

import satbudget


@pytest.fixture
def imager(write, root):
    text = (root / "tests" / "imager.yaml").read_text(encoding="utf-8")
    return write(text.replace("1 yr", "2 day"))


def rows(path):
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def test_the_budgets_add_up_to_the_outputs(cli, imager):
    shown = json.loads(cli("fly", imager, "--format", "json").out)
    values = {value["name"]: value["value"] for value in shown["values"]}
    energy, data = shown["energy"], shown["data"]
    needed_w = values["flight.load"] + values["flight.battery_loss"]
    assert energy["needed_wh"] == pytest.approx(24 * needed_w)
    assert energy["surplus_wh"] == pytest.approx(24 * (values["flight.generation"] - needed_w))
    assert data["sources"]["computer"] == pytest.approx(500 * 86400)
    assert data["made_bit"] == pytest.approx(1e6 * values["flight.data_made"])
    assert "flight.depth_of_discharge" in [moment["name"] for moment in shown["moments"]]


def test_it_writes_the_series_and_the_passes_of_a_time(cli, imager, tmp_path):
    out = tmp_path / "day.csv"
    assert cli("fly", imager, "-o", out, "--from", "2028-03-21", "--to", "36 h").code == 0
    series, passes = rows(out), rows(tmp_path / "day-passes.csv")
    assert [series[0]["time"], series[-1]["time"]] == [
        "2028-03-21T00:00:00Z",
        "2028-03-21T11:59:50Z",
    ]
    assert len(series) == 12 * 360
    contact_s = 10 * sum(int(row["contact"]) for row in series)
    assert sum(float(row["duration_s"]) for row in passes) == contact_s > 0

    assert cli("fly", imager, "-o", out, "--step", "70 s").code == 0
    assert [int(row["time_s"]) for row in rows(out)] == list(range(0, 2 * 86400, 70))


def test_a_series_runs_on_across_spans(imager):
    result = satbudget.load(imager).evaluate({"orbit.life": "5 day", "wing.count": "0"})
    whole, late = result.fly(), result.fly(datetime(2028, 3, 24, 6), "4.5 day")
    assert late.series.equals(
        whole.series[int(4.25 * 8640) : int(4.5 * 8640)].reset_index(drop=True)
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--from", "1 h"], "add -o"),
        (["-o", "a.yaml"], "end its name in .csv"),
        (["-o", "a.csv", "--from", "soon"], "not a time of the flight"),
        (["-o", "a.csv", "--from", "2031-01-01"], "outside the life"),
        (["-o", "a.csv", "--from", "2 h", "--to", "1 h"], "ends before it starts"),
        (["-o", "a.csv", "--step", "15 s"], "multiple of 10 s"),
        (["--set", "orbit.altitude=TBD"], "depends on TBD: orbit.altitude"),
    ],
)
def test_bad_options(cli, imager, monkeypatch, arguments, cause):
    monkeypatch.chdir(imager.parent)
    code, _, err = cli("fly", imager, *arguments)
    assert (code, cause in err) == (2, True), err
    assert [path.name for path in imager.parent.iterdir()] == ["mission.yaml"]


def test_a_mission_that_is_not_flown(cli, write):
    assert "has no flight" in cli("fly", write("parts: {bus: {mass: 1 kg}}")).err


def test_names_stay_text_in_the_csv(cli, imager, tmp_path):
    text = imager.read_text(encoding="utf-8").replace("home:", "'@SUM(1)':")
    imager.write_text(text.replace("nominal", "-x"), encoding="utf-8")
    assert cli("fly", imager, "-o", tmp_path / "a.csv").code == 0
    assert rows(tmp_path / "a.csv")[0]["mode"] == "'-x"
    assert rows(tmp_path / "a-passes.csv")[0]["station"] == "'@SUM(1)"


def test_why_says_when_and_in_which_mode(cli, imager):
    series = satbudget.load(imager).evaluate().fly().series
    lowest = series.loc[series.charge.idxmin()]
    said = " ".join(cli("why", imager, "flight.depth_of_discharge").out.split())
    assert f"{lowest.time:%Y-%m-%d %H:%M} UTC" in said
    assert f"in the mode {lowest['mode']}" in said
    assert "battery.capacity = 20 Wh" in said


@pytest.mark.parametrize(
    ("tbd", "still_pass", "known"),
    [
        ("stations.home.g_over_t", ["EPS-010", "EPS-020"], "generation"),
        ("camera.data", ["EPS-010", "EPS-020"], "generation"),
        ("battery.fade", [], "eclipse"),
        ("safe_below", [], "daily_contact"),
        ("operations.3.when", [], "eclipse"),
    ],
)
def test_a_tbd_opens_only_what_depends_on_it(cli, imager, tbd, still_pass, known):
    base = satbudget.load(imager).evaluate()
    result = base.vary({tbd: "TBD"})
    statuses = {id_: verdict.status for id_, verdict in result.verdicts.items()}
    assert statuses == {id_: "pass" if id_ in still_pass else "open" for id_ in statuses}
    assert result[f"flight.{known}"] == base[f"flight.{known}"]
    assert f"depends on TBD: {tbd}" in cli("fly", imager, "--set", f"{tbd}=TBD").out


def test_power_is_tbd_too_where_a_rule_reads_the_stored_data(imager):
    changes = {"camera.data": "TBD", "operations.3.when": "contact and stored > 0 bit"}
    assert satbudget.load(imager).evaluate(changes).summary["open"] == 4


def test_headroom_finds_the_camera_power_at_which_a_requirement_fails(imager):
    result = satbudget.load(imager).evaluate()
    limits = satbudget.studies.headroom(result, "camera.power")
    first = limits[limits.kind == "up"].iloc[0]
    below, above = (result.vary({"camera.power": f"{first.value * f} W"}) for f in (1, 1.002))
    assert (below.summary["fail"], above.verdicts[first.id].status) == (0, "fail")


def test_a_sweep_gives_what_single_runs_give(imager):
    result = satbudget.load(imager).evaluate()
    powers = ["2 W", "12 W"]
    swept = satbudget.studies.sweep(
        result, {"wing.count": [0, 2], "radio.tx_power": powers}, show="flight.generation"
    )
    alone = [result.vary({"wing.count": n})["flight.generation"].m_as("W") for n in (0, 2)]
    generation = swept.filter(like="flight.generation").iloc[:, 0]
    assert generation[::2].tolist() == pytest.approx(alone)
    assert generation[1::2].isna().all()  # 12 W of radio power from 11 W is refused


def test_monte_carlo_draws_from_the_hardware(imager):
    text = imager.read_text(encoding="utf-8").replace("capacity: 20 Wh", "capacity: 12 Wh ± 30 %")
    imager.write_text(text, encoding="utf-8")
    chances = satbudget.studies.montecarlo(satbudget.load(imager), samples=20).set_index("id")
    assert 0 < chances.probability["EPS-010"] < 1
    assert chances.probability["EPS-020"] == 1
