from pathlib import Path

import pytest

from satbudget import find_model, load
from satbudget.subsystems.miswirings import MISWIRINGS

SUN = """
  sun: {{model: orbit.beta, altitude: 520 km, inclination: 97.48 deg, local_time: 10.5 h,
    epoch: 2028-03-20}}
  gen:
    model: eps.orbit_average
    altitude: 520 km
    beta: = {beta}
    panels: {{top: {{power: 60 W, facing: zenith}}, side: {{power: 40 W, facing: {facing}}}}}
    direct_efficiency: 90 %
    battery_efficiency: 80 %
"""
MEMORY = """
  data: {{model: cdh.data, period: 1 day, sources: {{scene: {{size: 1.5 GB, count: 8}}}}}}
  storage: {{model: cdh.storage, data_rate: = 1 * data.mean_rate, {inputs}}}
"""


@pytest.fixture
def judge(evaluate):
    def verdict(analyses, check):
        requirement = f"{{id: R, text: It shall work., method: analysis, check: {check}}}"
        analyses = analyses.lstrip("\n")
        text = f"values: {{one: 1}}\nanalyses:\n{analyses}\nrequirements: [{requirement}]"
        result = evaluate(text)
        doubts = [w for w in result.warnings if "ideal default" not in w.cause]
        assert bool(doubts) == (result.verdicts["R"].status == "open")
        return result

    return verdict


@pytest.mark.parametrize(
    ("beta", "facing", "load", "status"),
    [
        ("sun.nearest", "port", 17, "open"),
        ("sun.nearest + 2 deg", "port", 17, "open"),
        ("sun.farthest", "port", 17, "open"),
        ("sun.nearest", "port", 15, "pass"),  # it holds with the true sign too
        ("sun.nearest", "ram", 17, "pass"),  # both sides are alike
        ("-sun.nearest", "starboard", 17, "pass"),
        ("sun.nearest_signed", "port", 17, "fail"),
    ],
)
def test_an_unsigned_beta_cannot_light_the_dark_side(judge, beta, facing, load, status):
    result = judge(SUN.format(beta=beta, facing=facing), f"gen.sustainable_load >= {load} W")
    assert result.verdicts["R"].status == status


def test_the_signed_beta_leaves_the_port_panel_dark(judge):
    result = judge(SUN.format(beta="sun.nearest_signed", facing="port"), "one > 0")
    assert result["gen.panel_power.side"].m == 0
    assert result["gen.sustainable_load"].m_as("W") == pytest.approx(15.55, abs=0.005)
    assert result["sun.farthest_signed"] == result["sun.lowest"] == -result["sun.farthest"]


@pytest.mark.parametrize(
    ("inputs", "status"),
    [
        ("duration: 85 min, capacity: 1 GB", "open"),
        ("duration: 85 min, capacity: 1 GB, burst: 1.5 GB", "fail"),
        ("duration: 85 min, capacity: 3 GB, burst: 1.5 GB", "pass"),
        ("duration: 85 min, capacity: 3 GB, burst: = data.burst", "fail"),
        ("duration: 85 min, capacity: 12.1 GB", "pass"),  # it holds all images of a day
        ("duration: 2 day, capacity: 24.1 GB", "pass"),  # over whole periods the mean is exact
    ],
)
def test_a_mean_rate_cannot_hide_an_image_that_does_not_fit(judge, inputs, status):
    result = judge(MEMORY.format(inputs=inputs), "storage.utilisation <= 100 %")
    assert result.verdicts["R"].status == status


def test_a_pass_that_needs_the_wrong_output_is_open_and_its_input_is_named():
    result = load(Path(__file__).with_name("miswired.yaml")).evaluate()
    assert {verdict.status for verdict in result.verdicts.values()} == {"open"}
    assert {warning.cause.partition(":")[0] for warning in result.warnings} == set(result.verdicts)


@pytest.mark.parametrize("rule", MISWIRINGS, ids=lambda rule: f"{rule.source}-{rule.port}")
def test_each_rule_names_real_ports(rule):
    assert set(rule.outputs) <= find_model(rule.source).outputs.keys()
    assert not rule.target or rule.port in find_model(rule.target).inputs
