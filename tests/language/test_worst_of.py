"""The packs that judge all of a mission's links."""

import pytest

LINK = (
    "{{model: ttc.link, frequency: 2.2 GHz, tx_power: 1 W, tx_gain: 6 dBi, range: 1500 km,"
    " losses: {{all: 1 dB}}, g_over_t: 5 dB/K, data_rate: 1 Mbps, required_ebn0: {} dB{}}}"
)
TOLERANCE = ", tolerances: {tx_power: {adverse: -4 dB, favourable: 0 dB}}"
FLUX = (
    "{{model: ttc.flux_density, frequency: 2.25 GHz, eirp: {} dBW, bandwidth: 1 MHz,"
    " altitude: 500 km}}"
)


def statuses(evaluate, pack, *analyses, more=""):
    listed = "".join(f"\n  a{index}: {text}" for index, text in enumerate(analyses))
    result = evaluate(f"include: [pack:{pack}]\n{more}\n" + f"analyses:{listed}" * bool(listed))
    return [str(verdict.status) for verdict in result.verdicts.values()]


# The link has an Eb/N0 of 15.78 dB. Its tolerance takes 4 dB by RSS, and 5.46 dB by three sigma.
@pytest.mark.parametrize(
    ("links", "wanted"),
    [
        ([], "open open open"),
        ([(10, TOLERANCE)], "pass pass pass"),
        ([(10, TOLERANCE), (11, TOLERANCE)], "pass fail pass"),
        ([(12, TOLERANCE)], "pass fail fail"),
        ([(10, TOLERANCE), (5, "")], "pass open open"),
        ([(10, TOLERANCE), (13, "")], "fail open open"),
    ],
)
def test_the_three_criteria_hold_for_every_link(evaluate, links, wanted):
    assert (
        statuses(evaluate, "link-margins", *(LINK.format(*one) for one in links)) == wanted.split()
    )


def test_a_mission_may_set_its_own_criterion(evaluate):
    stricter = "values: {link_margins: {nominal: 6 dB}}"
    assert (
        statuses(evaluate, "link-margins", LINK.format(10, TOLERANCE), more=stricter)[0] == "fail"
    )


@pytest.mark.parametrize(("eirps", "wanted"), [([], "open"), ([4], "pass"), ([4, 6], "fail")])
def test_the_flux_limit_holds_for_every_downlink(evaluate, eirps, wanted):
    assert statuses(evaluate, "flux-density", *map(FLUX.format, eirps)) == [wanted]


@pytest.mark.parametrize(("eirp", "wanted"), [(4, "pass"), (5.5, "open")])
def test_a_flux_that_passes_only_over_the_occupied_bandwidth_is_open(evaluate, eirp, wanted):
    link = LINK.format(10, ", symbol_rate: 1 MBd")
    flux = FLUX.format(eirp).replace("1 MHz", "= a0.occupied_bandwidth")
    assert statuses(evaluate, "flux-density", link, flux) == [wanted]
