"""The example imager over a year, against a second opinion from an independent stepper."""

import pytest

import satbudget

# Model-computed, with mean J2 elements, a cylindrical shadow and a WGS 84 station. That method is
# good to about 2 % on power, eclipse and contact, and 10 % on the rest.
SECOND_OPINION = {
    "eclipse": ("%", 36.55, 0.02),
    "generation": ("W", 9.729, 0.02),
    "load": ("W", 6.276, 0.02),
    "depth_of_discharge": ("%", 14.85, 0.02),
    "daily_contact": ("min", 25.44, 0.02),
    "longest_gap": ("h", 12.89, 0.1),
    "share.imaging": ("%", 0.09075, 0.1),
    "data_sent": ("Mbit/day", 1219, 0.1),
    "memory_peak": ("Gbit", 3.119, 0.1),
}


@pytest.fixture(scope="module")
def imager(root):
    return satbudget.load(root / "tests" / "imager.yaml")


def test_a_year_as_written(imager):
    result = imager.evaluate()
    for name, (unit, expected, tolerance) in SECOND_OPINION.items():
        assert result[f"flight.{name}"].m_as(unit) == pytest.approx(expected, rel=tolerance), name
    assert result.summary["pass"] == 4
    assert result.warnings == []


@pytest.mark.parametrize(
    ("change", "failing"),
    [
        ({"wing.count": "0"}, {"EPS-010", "EPS-020"}),
        ({"panel.count": "0", "wing.count": "0"}, {"EPS-010", "EPS-020", "COM-010"}),
        ({"battery.count": "0"}, {"EPS-010", "EPS-020", "COM-010"}),
        ({"radio.powered": "0", "computer.memory": "1 Gbit"}, {"CDH-010", "COM-010"}),
        ({"radio.duty.downlink": "0 %", "computer.memory": "1 Gbit"}, {"CDH-010", "COM-010"}),
        ({"radio.tx_power": "0.05 W", "computer.memory": "1 Gbit"}, {"CDH-010", "COM-010"}),
    ],
)
def test_a_spacecraft_that_cannot_work_fails(imager, change, failing):
    verdicts = imager.evaluate({"orbit.life": "6 day", **change}).verdicts
    assert {id_ for id_, verdict in verdicts.items() if verdict.status == "fail"} >= failing
