"""The content of the Flight section, its charts, and the page that shows it."""

import json
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.path import Path
from playwright.sync_api import expect

from satbudget.engine.flight.record import flight_record
from satbudget.reports.charts.flight.ground_track import broken_at_180, coasts, reach_rad
from satbudget.reports.charts.flight.life import by_interval, interval_of
from satbudget.reports.context import Report
from satbudget.reports.templating import render_template


@pytest.fixture
def flown(evaluate, flown_text):
    """The result of the small mission, with each piece of text replaced by the one after it."""

    def result(*changes):
        text = flown_text
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        return evaluate(text)

    return result


def drawn(content):
    content.chart.draw(figure := Figure())
    return figure.axes


def keyed(axes):
    handles, labels = axes.get_legend_handles_labels()
    return dict(zip(labels, handles, strict=True))


def bands(section):
    return [label.get_text() for label in drawn(section.day)[0].get_yticklabels()]


def column(table, title):
    cells = ((row.cells[0], row.cells[table.columns.index(title)]) for row in table.rows)
    return {label: float(text.replace(",", "")) for label, text in cells if text[:1].isdigit()}


def test_the_tables_and_charts_give_the_flight_s_outputs(flown):
    result = flown()
    section = Report(result).flight

    def output(name):
        return result.figure(f"flight.{name}").magnitude

    # The tolerances are the tables' rounding.
    energy, data = column(section.energy, "Mean (W)"), column(section.data, "Mbit/day")
    assert energy["Generated"] == pytest.approx(output("generation"), abs=0.005)
    assert energy["Needed"] == pytest.approx(output("load") + output("battery_loss"), abs=0.005)
    assert data["Sent"] == pytest.approx(output("data_sent") * 0.0864, abs=0.05)
    assert data["computer"] == 43.2  # 500 bit/s for a day
    for charge in (drawn(section.life)[1], drawn(section.day)[2]):
        least = min(charge.lines[0].get_ydata())
        assert least == pytest.approx(100 * (1 - output("depth_of_discharge")))
        assert keyed(charge)["DEPTH limit"].get_ydata()[0] == 75
    assert not any(figure.is_bad for figure in section.worst)  # SMALL fails only in its case
    modes = ["nominal", "imaging", "downlink"]
    assert bands(section) == [*modes, "Eclipse", "Pass: home", "Pass: south", "Over a target"]


@pytest.mark.parametrize(("life", "name"), [("30 h", "orbit"), ("10.3 day", "day")])
def test_the_points_of_the_life_keep_its_mean_and_its_extremes(flown, life, name):
    record = flight_record(flown("life: 2 day", f"life: {life}").evaluation)
    interval, figures = interval_of(record), record.shown.figures
    edges_s, rows = by_interval(record.shown, interval.seconds)
    assert interval.name == name
    assert np.diff(edges_s).min() >= interval.seconds
    mean_w = np.average(rows.generation_w, weights=np.diff(edges_s))
    assert mean_w == pytest.approx(figures["generation"])
    assert rows.charge.min() == pytest.approx(1 - figures["depth_of_discharge"])
    assert rows.stored_bit.max() == figures["memory_peak"]


def test_a_spacecraft_that_runs_flat_in_several_planes(flown):
    result = flown("local_time: 10.5 h", "inclination: 52 deg", "output: 12 W", "output: 2 W")
    section = Report(result).flight
    bad = {figure.name for figure in section.worst if figure.is_bad}
    assert bad >= {"flight.blackout", "flight.energy_margin", "flight.depth_of_discharge"}
    assert section.energy.rows[-1].cells[0] == "Deficit"
    assert "Blackout" in bands(section)
    assert "8 planes" in section.life.note
    assert "blackout" in keyed(drawn(section.life)[1])


def test_what_depends_on_a_tbd_is_left_out(flown):
    section = Report(flown("output: 12 W", "output: TBD")).flight
    assert section.tbd == ["eps.panel.output"]
    assert (section.energy, section.data, section.life) == (None, None, None)
    assert bands(section)[0] == "Eclipse"
    assert not any(figure.mode for figure in section.worst)
    section = Report(flown("memory: 16 Gbit", "memory: TBD")).flight
    assert section.energy
    assert not section.data
    assert not any("Sent" in title for title in section.passes.columns)
    report = Report(flown("altitude: 520 km", "altitude: TBD"))
    assert "depends on TBD: orbit.altitude" in render_template("_flight.html", report=report)


def test_a_short_geostationary_flight_with_no_sites(evaluate):
    result = evaluate("""
        orbit: {longitude: 200 deg, launch: 2030-01-01, life: 1 min}
        parts: {bus: {power: 1 W}}
        operations: [{mode: nominal, attitude: tumbling}]
        modes: [nominal]
    """)
    section = Report(result).flight
    assert (section.life, section.data, section.passes) == (None, None, None)
    assert section.day.title == "The whole flight"
    assert bands(section) == ["Blackout", "Eclipse"]
    (point,) = keyed(drawn(section.track)[0])["spacecraft"].get_xydata()
    assert point == pytest.approx([-160, 0], abs=0.01)


def test_the_land_lies_where_an_atlas_has_it():
    def is_land(*place):
        return sum(Path(coast).contains_point(place) for coast in coasts()) % 2 == 1

    # Paris, Alice Springs, Chukotka east of 180°, Antarctica; the Pacific, the Caspian, the Arctic.
    assert all(is_land(*p) for p in ((2.3, 48.9), (134, -24), (-177, 67), (100, -85)))
    assert not any(is_land(*p) for p in ((-150, 0), (51, 42), (0, 88), (0, 67)))


def test_the_track_leaves_the_map_and_a_station_reaches_as_far_as_it_should():
    east, north = broken_at_180(np.array([170.0, 178, -174]), np.array([0.0, 1, 2]))
    np.testing.assert_equal(east, [170, 178, 186, np.nan, -182, -174])
    np.testing.assert_equal(north, [0, 1, 2, np.nan, 1, 2])
    # A geostationary satellite is on the horizon 81.3° away from the point below it.
    assert np.degrees(reach_rad(42_164e3, 0)) == pytest.approx(81.3, abs=0.05)


def test_the_page_shows_names_as_text_and_traces_a_figure(flown, page, tmp_path):
    name = "<i>$x$ &amp;"
    quoted = json.dumps(name)
    result = flown("  south:", f"  {quoted}:", "imaging", quoted, "  camera:", f"  {quoted}:")
    report = Report(result)
    for content in (report.flight.track, report.flight.day):
        assert name in "".join(ElementTree.fromstring(content.chart.svg).itertext())
    path = tmp_path / "index.html"
    path.write_text(render_template("index.html", report=report), encoding="utf-8")
    page.goto(path.as_uri())
    expect(page.locator("#flight svg.chart")).to_have_count(3)
    expect(page.locator("#flight i")).to_have_count(0)
    for table in page.locator("#flight table").all():
        expect(table).to_contain_text(name)
    page.click("#flight [data-v='flight.depth_of_discharge']")
    expect(page.locator("#trace h2")).to_have_text(re.compile("^flight.depth_of_discharge = 14"))
