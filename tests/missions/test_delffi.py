"""DelFFi Delta against its final report, and against sums and closed forms worked from it."""

from pathlib import Path

import pytest

import satbudget

MISSION = Path(__file__).parents[2] / "models" / "delffi"

TOO_HOT = "the inputs of Table 4.28 give 49 degC in full sun, against 40 degC"
OVERBOOKED = "the shares of power add up to 5.07 W, and the array sustains 4.56 W"
FAILING = {
    "DELTA-PAY-5": TOO_HOT,
    "DELTA-ACS-1": "pointing is good to 5 deg in eclipse, against 2.5 deg",
    "DELTA-ACS-2": "it asks for 10 rad/s, and the design is for 10 deg/s",
    "DELTA-ACS-4": "the attitude is known to 5 deg in eclipse, against 2.5 deg",
    "DELTA-ACS-5.1": "the drag manoeuvre opens over 3000 km, against 1000 km",
    "DELTA-ACS-5.5": "both satellites' manoeuvres take 21 m/s with the planned radial burns",
    "DELTA-PWR-2": "the loads of Table 2.5a add up to 18 W, against 15.73 W",
    "DELTA-PWR5.1": OVERBOOKED,
    **{f"DELTA-PWR-5.{share}": OVERBOOKED for share in range(2, 8)},
    "DELTA-PR-2": "the usable gas gives the corrected mass 14.8 m/s, against 15 m/s",
    "DELTA-COM-6B": "100 stations give at most 29 min an orbit, against 36 min",
    "DELTA-COM-6.2": "4800 bit/s does not fit the channel",
    "DELTA-STR-4.2": "the nozzle that gives the printed flow pushes with 58 mN, against 37 mN",
    "DELTA-STR-6.1": TOO_HOT,
    "DELTA-STR-6.1.1": TOO_HOT,
    "DELTA-STR-6.1.3": TOO_HOT,
    "DELTA-STR-6.1.6": TOO_HOT,
    "DELTA-STR-10": "3625 g with the whole power system and the true tank, against 3600 g",
    "DELTA-CD-4": "the timeline switches systems on after 1 to 36 h, against 30 min",
    "DELTA-CD-5A": "the contact carries 2.9 Mbit of an orbit's 7.2 Mbit",
    "DER-ACS-2": "the disturbances call for 1.9 A m2, against 0.2 A m2",
    "DER-ACS-3": "the disturbances are twice the wheel's torque",
    "DER-ACS-4": "half an orbit gathers 14 times the wheel's momentum",
    "DER-PWR-1": "the allocations add up to 5.07 W, against 4.5 W",
    "DER-PR-1": "the largest shot takes 529 s, or 21 s with the wide throat, against 15 s",
    "DER-PR-2": "a flat wall of 1 mm is far past yield at 14 bar",
    "DER-COM-3": "BPSK at 4800 bit/s needs 4800 Hz, against 1000 Hz",
    "DER-STR-3": TOO_HOT,
    "DER-CAP-3": "the capsule reaches 70 degC inside, and the beacon is rated for 45 degC",
}
FAILING_THROUGH_CHILDREN = {
    *(
        f"DELTA-{bus}{name}"
        for name in ("ACS", "PWR", "PR", "COM", "STR", "CD")
        for bus in ("", "SB-")
    ),
    *("DELTA-SS", "DELTA-PAY", "DELTA-ACS-5", "DELTA-STR-4", "DELTA-STR-6", "DER-CAP"),
}
NEEDS_THE_STATION = {
    "DER-COM-1",
    *(f"DELTA-{id}" for id in ("GS-2.2", "COM-2", "COM-3", "COM-7", "CD-5.2")),
}
STRUCK = {f"DELTA-{id}" for id in ("GS-1.4", "GS-1.5", "STR-5.1", "STR-5.2", "C-1.2", "C-2.1")}


@pytest.fixture(scope="module")
def mission():
    return satbudget.load(MISSION)


@pytest.fixture(scope="module")
def result(mission):
    return mission.evaluate()


def with_status(result, status):
    return {id for id, verdict in result.verdicts.items() if verdict.status == status}


def test_the_whole_matrix_is_there_with_nothing_invented(result):
    assert sum(id.startswith("DELTA-") for id in result.verdicts) == 134
    assert with_status(result, "retired") == STRUCK
    assert not any(v.requirement.evidence or v.requirement.waiver for v in result.verdicts.values())
    band, ideal = result.warnings
    assert "whole band of lifetime_as_built" in band.cause
    assert "ideal defaults" in ideal.cause  # for the figures that the paper does not give


def test_exactly_these_requirements_fail(result):
    failing = with_status(result, "fail")
    assert {id for id in failing if result.verdicts[id].checks} == set(FAILING)
    assert failing - set(FAILING) == FAILING_THROUGH_CHILDREN


def test_nothing_passes_without_a_check_of_its_own(result):
    assert [id for id in with_status(result, "pass") if not result.verdicts[id].checks] == []


def test_a_figure_that_the_report_lacks_leaves_its_requirement_open(result):
    undecided = {id for id in with_status(result, "open") if result.verdicts[id].checks}
    assert undecided == {"DELTA-GS-4", "DELTA-PAY-1-1", "DELTA-PR-1"} | NEEDS_THE_STATION


def test_the_gain_of_the_station_decides_the_downlink(mission):
    assert with_status(mission.evaluate(set={"ground.gain": "0 dBi"}), "pass") >= NEEDS_THE_STATION
    printed = mission.evaluate(case="printed_links")
    assert with_status(printed, "fail") >= NEEDS_THE_STATION
    assert printed["downlink.ebn0"].m_as("dB") == pytest.approx(13.1, abs=0.05)  # Table 4.22
    assert printed["uplink.ebn0"].m_as("dB") == pytest.approx(24.3, abs=0.05)  # Table 4.23


@pytest.mark.parametrize(
    ("case", "name", "unit", "expected", "tolerance"),
    [
        # As printed, to half the last digit.
        (None, "mass.total", "g", 3317, 1e-6),
        (None, "mass_limit", "g", 3600, 1e-6),
        (None, "height.total", "mm", 317, 1e-6),
        (None, "stack_limit", "mm", 340.5, 1e-6),
        (None, "power.detumble.estimate", "W", 2.291, 0.0005),
        (None, "power.normal.estimate", "W", 3.68, 0.005),
        (None, "power.safe.estimate", "W", 0.981, 0.0005),
        (None, "power.formation.estimate", "W", 3.73, 0.005),
        (None, "delta_v.total", "m/s", 13.5, 0.05),
        (None, "downlink.path_loss", "dB", 133.8, 0.05),
        (None, "uplink.path_loss", "dB", 143.4, 0.05),
        # Sums of the report's entries.
        (None, "cost.total", "EUR", 1.1 * (2 * 249069 + 300000 + 418080 + 50021 + 304122), 2),
        ("itemised", "eps.mass.total", "g", 100 + 650 + 140, 1e-6),
        ("itemised", "mass.total", "g", 3317 + 240, 1e-6),
        ("layout", "height.total", "mm", 317 + 20 - 3, 1e-6),
        ("corrected", "mass.total", "g", 3557 - 21.9 + 2.7 * 0.1 * (2 * 9.5**2 + 16 * 9.5), 0.01),
        # Tables C.1 and C.2 line by line, each rounded to 0.05 dB, with 9.59 dB for BPSK.
        (None, "downlink.margin", "dB", -10.26 - 134.1 - 5.4 + 205.16 - 36.81 - 13.59, 0.1),
        (None, "uplink.margin", "dB", 21.96 - 143.7 - 12.2 + 200.72 - 30.79 - 13.59, 0.1),
    ],
)
def test_headline_figures(mission, case, name, unit, expected, tolerance):
    result = mission.evaluate(case=case, lazy=True)
    assert result[name].m_as(unit) == pytest.approx(expected, abs=tolerance)


def test_the_mass_limit_holds_on_paper_and_breaks_once_corrected(result):
    holds = {check.case: check.holds for check in result.verdicts["DELTA-STR-10"].checks}
    assert holds == {"": True, "itemised": True, "layout": True, "corrected": False}


def test_a_lower_orbit_moves_every_subsystem_and_its_requirements(mission, result):
    lower = mission.evaluate(set={"altitude": "250 km"})

    def slack(evaluated, id):
        (check, *_) = evaluated.verdicts[id].checks
        (comparison,) = check.truth.comparisons
        return abs(comparison.limit.magnitude - comparison.value.magnitude)

    rising = ("downlink.margin", "eclipse.fraction", "disturbances.total", "temperature.hottest")
    for name in rising:
        assert lower[name] > result[name], name
    assert lower["temperature.coldest"] < result["temperature.coldest"]
    for id in ("DER-COM-1", "DELTA-COM-6B", "DER-ACS-3", "DER-STR-3", "DER-PWR-2"):
        assert slack(lower, id) != pytest.approx(slack(result, id), rel=1e-4), id
    assert result.verdicts["DELTA-C-4.7"].status == "pass"
    assert lower.verdicts["DELTA-C-4.7"].status == "fail"


def test_a_higher_orbit_trades_the_link_for_contact(mission):
    higher = mission.evaluate(set={"altitude": "500 km"})
    assert higher.verdicts["DER-COM-1"].status == "fail"
    assert higher.verdicts["DELTA-COM-6B"].status == "pass"


def test_the_heat_is_that_of_the_fifteen_watts(mission):
    cooler = mission.evaluate(set={"thermal.dissipation": "4.5 W"})
    hot = {id for id, reason in FAILING.items() if reason == TOO_HOT}
    assert hot <= with_status(cooler, "pass")


def test_every_stated_figure_agrees_or_says_why_not(result):
    assert len(result.audit) >= 100
    assert [f.stated.id for f in result.audit if f.agrees == bool(f.stated.erratum)] == []
