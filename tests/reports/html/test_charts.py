import itertools
import random
import re

import lxml.etree
import numpy as np
import pytest

from satbudget import Plot, quantity
from satbudget.reports.charts.axes import linear_axis
from satbudget.reports.charts.series import series_chart
from satbudget.reports.context import Report
from satbudget.reports.html.budgets import build_up
from satbudget.reports.html.links import link_bars


def drawn(x, y, **options):
    plot = Plot("<T>", "time", quantity(np.array(x), "s"), "height", {"<a>": y}, **options)
    return lxml.etree.fromstring(series_chart(plot))


def points(chart, style):
    path = chart.xpath("path[@class=$style]/@d", style=style)[0]
    return [(pen, float(x), float(y)) for pen, x, y in re.findall(r"([ML])([\d.]+) ([\d.]+)", path)]


def test_an_axis_holds_its_data_and_its_labels_say_where_the_ticks_are():
    chance = random.Random(1)
    for _ in range(500):
        low = chance.choice((-1, 0, 1)) * 10 ** chance.uniform(-15, 15)
        high = low + chance.choice((0, (abs(low) or 1) * 10 ** chance.uniform(-7, 3)))
        axis = linear_axis(low, high)
        assert -1e-6 <= axis.at(low) <= axis.at(high) <= 1 + 1e-6
        assert 2 <= len(axis.ticks) <= 8
        for number, label in axis.ticks:
            assert axis.at(float(label)) == pytest.approx(axis.at(number), abs=1e-3)


def test_a_limit_is_drawn_in_the_unit_of_the_line():
    limits = {"floor": quantity("2000 m")}
    chart = drawn([0, 1, 2], quantity(np.array([1.0, 2, 5]), "km"), limits=limits)
    assert points(chart, "limit")[0][2] == points(chart, "line s0")[1][2]
    assert {"Height (km)", "Time (s)", "floor: 2 km", "<a>"} <= set(chart.itertext())


def test_a_log_axis_spaces_decades_evenly_and_breaks_at_zero():
    chart = drawn([0, 1, 2, 3], quantity(np.array([1.0, 10, 0, 100]), "m"), log_y=True)
    pens, _, y = zip(*points(chart, "line s0"), strict=True)
    assert pens == ("M", "L", "M")
    assert y[0] - y[1] == pytest.approx(y[1] - y[2], abs=0.2)  # pixels have one decimal


def test_thinning_a_long_line_keeps_its_peak():
    y = np.zeros(100_000)
    y[31_337] = 1
    found = points(drawn(np.arange(y.size), quantity(y, "m")), "line s0")
    assert len(found) <= 2002
    assert len({y for _, _, y in found}) == 2


@pytest.mark.parametrize("y", [[], [np.nan, np.inf]])
def test_a_plot_with_no_points_says_so(y):
    assert "No points to show." in drawn(range(len(y)), quantity(np.array(y), "m")).itertext()


def test_the_link_waterfall_closes(demo):
    bars = link_bars(demo.result, demo.result.mission.analyses["downlink"])
    for before, bar in itertools.pairwise(bars):
        assert bar.apart or bar.start == pytest.approx(before.end, abs=1e-9)
    assert bars[-1].end - bars[-1].start == pytest.approx(demo.result["downlink.margin"].m)
    assert [bar.text for bar in bars if "pointing" in bar.label] == ["-1.50 dB"]


def test_a_link_with_a_tbd_has_no_waterfall(demo):
    (link,) = Report(demo.result.vary({"downlink.rx_gain": "TBD"})).links
    assert (link.tbd, link.chart) == (["downlink.rx_gain"], "")


def test_a_budget_builds_up_to_its_total(demo):
    bars = [bar[:3] for bar in build_up(demo.result.budget_tables("mass")[0])]
    assert [(label, round(start), round(end)) for label, start, end in bars] == [
        ("camera", 0, 600),
        ("comms", 600, 1020),
        ("fuel", 1020, 1320),
        ("system margin", 1320, 1524),
        ("total", 0, 1524),
    ]


def test_a_bar_passes_its_limit_only_where_the_limit_is_broken(demo):
    rows = lxml.etree.fromstring(demo.budgets[0].chart).xpath("g[path/@class='stop']")
    ends = [sum(float(row.find("rect").get(key)) for key in ("x", "width")) for row in rows]
    over = [end > points(row, "stop")[0][1] for end, row in zip(ends, rows, strict=True)]
    assert over == [True, False]


def test_every_plot_of_a_shipped_mission_is_drawn(shipped, mission_name):
    report = Report(shipped(mission_name))
    assert sum(len(plot.analyses) for plot in report.plots) == len(report.result.plots)
    for plot in report.plots:
        paths = lxml.etree.fromstring(plot.chart).xpath("path[contains(@class, ' s0')]/@d")
        assert paths[0]
        assert "nan" not in "".join(paths)
