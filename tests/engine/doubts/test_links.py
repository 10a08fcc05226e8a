import pytest

LINK = """
values: {{cable: 3 dB}}
analyses:
  noise: {{model: ttc.noise, stages: {{lna: {{noise_figure: 1 dB}}}}, {noise}}}
  link: {{model: ttc.link, tx_power: 100 W, tx_gain: 23 dBi, data_rate: 1 kbps,
    required_ebn0: 9.6 dB, altitude: 550 km, elevation: 10 deg, {link}}}
requirements:
  - {{id: MARGIN, text: It shall close., method: analysis, check: link.margin >= 3 dB}}
  - {{id: EIRP, text: It shall be quiet., method: analysis, check: link.eirp <= 50 dBW}}
"""


def judge(evaluate, link, noise="antenna_temperature: 1000 K, line_loss: = cable"):
    result = evaluate(LINK.format(link=link, noise=noise))
    assert result.verdicts["EIRP"].status == "pass"
    return result.verdicts["MARGIN"].status, " ".join(w.cause for w in result.warnings)


@pytest.mark.parametrize(
    ("given", "status"),
    [
        ("frequency: 26 GHz", "open"),
        ("frequency: 12 GHz", "open"),
        ("frequency: 26 GHz, losses: {pointing: 3 dB, polarisation: 3 dB}", "open"),
        ("frequency: 26 GHz, losses: {all: 2 dB}", "open"),
        ("frequency: 26 GHz, losses: [1 dB, 11 dB]", "pass"),
        ("frequency: 26 GHz, losses: {Atmospheric: 11 dB}", "pass"),
        ("frequency: 26 GHz, losses: {atmosphere: 0 dB}", "pass"),
        ("frequency: 2.2 GHz", "pass"),
    ],
)
def test_a_high_band_without_an_atmosphere_is_open(evaluate, given, status):
    found, warned = judge(evaluate, f"g_over_t: 20 dB/K, {given}")
    assert (found, "the atmosphere takes" in warned) == (status, status == "open")


BEHIND = "system_temperature: = noise.system_temperature"


@pytest.mark.parametrize(
    ("given", "status"),
    [
        (f"{BEHIND}, rx_gain: 12 dBi", "open"),
        (f"{BEHIND}, rx_gain: 3 dBi, losses: {{polarisation: 3 dB}}", "open"),
        (f"{BEHIND}, rx_gain: 12 dBi, rx_line_loss: 1 dB", "open"),
        ("g_over_t: = db(linear(12 dBi) / noise.system_temperature)", "open"),
        (f"{BEHIND}, rx_gain: 12 dBi, rx_line_loss: = cable", "pass"),
        (f"{BEHIND}, rx_gain: 12 dBi, losses: {{coax: 3 dB}}", "pass"),
        (f"{BEHIND}, rx_gain: = 12 dBi - 3 dB", "pass"),
        ("g_over_t: = db(linear(12 dBi - noise.line_loss) / noise.system_temperature)", "pass"),
        ("system_temperature: 700 K, rx_gain: 12 dBi", "pass"),
    ],
)
def test_a_cable_that_only_quietens_the_noise_is_open(evaluate, given, status):
    found, warned = judge(evaluate, f"frequency: 437 MHz, {given}")
    assert (found, "its signal has not" in warned) == (status, status == "open")


@pytest.mark.parametrize(("sky", "status"), [("30 K", "open"), ("1000 K", "pass")])
def test_a_cable_whose_own_noise_is_left_out_is_open(evaluate, sky, status):
    link = f"frequency: 2.2 GHz, {BEHIND}, rx_gain: 30 dBi, rx_line_loss: 1 dB"
    found, warned = judge(evaluate, link, f"antenna_temperature: {sky}")
    assert (found, "leaves out the noise" in warned) == (status, status == "open")


@pytest.mark.parametrize(
    ("given", "status"),
    [
        ("g_over_t: 20 dB/K, modcod: [DVB-S2 QPSK 1/4, DVB-S2 8PSK 3/4]", "pass"),
        ("g_over_t: -10 dB/K, modcod: [DVB-S2 QPSK 1/4, DVB-S2 8PSK 3/4]", "open"),
        ("g_over_t: 20 dB/K, modcod: DVB-S2 8PSK 3/4, required_margin: 20 dB", "open"),
        ("g_over_t: 20 dB/K, data_rate: 20 Mbps, required_ebn0: 4 dB", "pass"),
        ("g_over_t: 30 dB/K, data_rate: 100 Mbps, required_ebn0: 4 dB", "open"),
    ],
)
def test_a_rate_that_the_link_cannot_carry_is_open(evaluate, given, status):
    result = evaluate(f"""
        analyses:
          a: {{model: ttc.link, frequency: 8.2 GHz, tx_power: 2 W, tx_gain: 13 dBi, range: 1700 km,
            symbol_rate: 10 MBd, {given}}}
        requirements:
          - {{id: R, text: T., check: [a.data_rate >= 1 Mbps, a.margin > -99 dB]}}
    """)
    assert result.verdicts["R"].status == status
