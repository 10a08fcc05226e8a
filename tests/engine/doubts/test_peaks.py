"""A part's own peak power, which the budget does not read."""

import pytest

MISSION = """
    modes: [nominal, send]
    parts: {{radio: {{{radio}}}, obc: {{power: 1 W}}}}
    requirements:
      - {{id: PEAK, text: Low peak., method: analysis, check: power.send.peak <= 12 W}}
      - {{id: MEAN, text: Low mean., method: analysis, check: power.send.average <= 12 W}}
"""


@pytest.mark.parametrize(
    ("radio", "status"),
    [
        ("power: 1 W, peak_power: 20 W", "open"),
        ("power: 1 W, PowerPeak: 20000 mW", "open"),
        ("power: {nominal: 1 W, send: 9 W}, peak_power: 9 W", "pass"),
        ("peak_power: 20 W, parts: {amplifier: {power: 1 W}}", "open"),
        ("peak_power: 2 W, parts: {amplifier: {power: 2 W}}", "pass"),
        ("power: 1 W, fields: {peak_power: 20 W}", "pass"),
        ("power: 0 W, peak_power: 20 W", "pass"),
        ("power: 1 W, peak_gain: 20 dB", "pass"),
    ],
)
def test_a_higher_peak_on_a_part_keeps_only_the_peak_open(evaluate, radio, status):
    result = evaluate(MISSION.format(radio=radio))
    assert [verdict.status for verdict in result.verdicts.values()] == [status, "pass"]
    assert len(result.warnings) == (status == "open")
