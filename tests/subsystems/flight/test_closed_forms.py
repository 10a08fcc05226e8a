"""The flight against formulas from the textbook and against the single-orbit models."""

import numpy as np
import pytest

import satbudget

RADIUS_KM, MU = 6378.137, 398600.4418
# The Sun is at 0.9958 AU on 20 March, and at the equinox a noon orbit has a beta angle near zero.
FLUX = 0.9960**-2
ECLIPSE = np.arcsin(RADIUS_KM / (RADIUS_KM + 600)) / np.pi
PERIOD_H = 2 * np.pi * np.sqrt((RADIUS_KM + 600) ** 3 / MU) / 3600
# Whole orbits, so that a mean over the life is a mean over one orbit. J2 lengthens each by 0.13 %.
THIRTY_ORBITS = {"life": f"{30 * PERIOD_H * 1.0013} h"}
GEOSTATIONARY = {"altitude": None, "local_time": None, "longitude": "10 deg"}


def value(result, name, unit=""):
    return satbudget.magnitude(result[f"flight.{name}"], unit)


def test_a_tracking_wing_in_a_noon_orbit(flown):
    result = flown(orbit=THIRTY_ORBITS)
    # One step of 10 s is 0.17 % of an orbit, and 0.5 % of an eclipse.
    assert value(result, "eclipse") == pytest.approx(ECLIPSE, abs=0.002)
    assert value(result, "generation", "W") == pytest.approx(20 * FLUX * (1 - ECLIPSE), rel=0.003)
    drained = 5 * ECLIPSE * PERIOD_H / 40
    assert value(result, "depth_of_discharge") == pytest.approx(drained, rel=0.006)
    assert value(result, "share.nominal") == 1
    assert value(result, "blackout", "s") == 0


def test_the_energy_margin_counts_both_losses_of_the_battery(flown):
    battery = {"charge_efficiency": "90 %", "discharge_efficiency": "80 %"}
    result = flown(orbit={"life": f"{10 * PERIOD_H * 1.0013} h"}, parts={"battery": battery})
    needed_w = 5 * (1 - ECLIPSE) + 5 * ECLIPSE / (0.9 * 0.8)
    offered_w = 20 * FLUX * (1 - ECLIPSE)
    assert 1 + value(result, "energy_margin") == pytest.approx(offered_w / needed_w, rel=0.005)
    assert value(result, "battery_loss", "W") == pytest.approx(needed_w - 5, rel=0.006)
    drained = 5 * ECLIPSE * PERIOD_H / 0.8 / 40
    assert value(result, "depth_of_discharge") == pytest.approx(drained, rel=0.006)


def test_a_limit_on_charging_flattens_a_battery_that_has_sunlight_to_spare(flown):
    result = flown(orbit={"life": "3 day"}, parts={"battery": {"max_charge_power": "1 W"}})
    assert value(result, "blackout", "h") > 0
    usable_w = (5 + 1) * (1 - ECLIPSE)
    # The worst 24 hours are no whole number of orbits, which costs up to 2 %.
    assert 1 + value(result, "energy_margin") == pytest.approx(usable_w / 5, rel=0.02)


@pytest.mark.parametrize(
    ("attitude", "normals", "cosine"),
    [
        ("tumbling", "+x", 1 / 4),
        ({"+z": "sun"}, "+z", 1),
        ({"+z": "sun"}, "-z", 0),
        ({"+z": "sun"}, [1, 0, 1], np.sqrt(0.5)),
        ({"+z": "orbit_normal"}, "+x", 1 / np.pi),  # a cylinder that spins side-on to the Sun
        ({"+z": "orbit_normal", "-y": "sun"}, "-y", 1),
        ({"+z": "sun", "+x": "orbit_normal"}, [[0, 3, 4], "+x"], 0.8),
    ],
)
def test_the_mean_cosine_of_an_attitude(flown, attitude, normals, cosine):
    result = flown(
        parts={"panel": {"normals": normals}},
        operations=[{"mode": "nominal", "attitude": attitude}],
    )
    lit_w = 20 * FLUX * (1 - value(result, "eclipse"))
    # The beta angle is about 2 deg, not zero, and the Sun's distance changes by 0.06 %.
    assert value(result, "generation", "W") == pytest.approx(lit_w * cosine, rel=0.002, abs=1e-4)


@pytest.mark.parametrize("local_time", ["9 h", "14 h"])
@pytest.mark.parametrize(
    ("normal", "facing"), [("-z", "zenith"), ("+x", "ram"), ("-y", "port"), ("+y", "starboard")]
)
def test_a_nadir_pointer_agrees_with_the_orbit_average_model(flown, local_time, normal, facing):
    orbit = {"local_time": local_time, "life": f"{4 * PERIOD_H * 1.0013} h"}
    result = flown(orbit=orbit, parts={"panel": {"normals": normal}})
    beta = satbudget.find_model("orbit.beta")(
        altitude="600 km",
        inclination=result["orbit.inclination"],
        local_time=local_time,
        epoch="2030-03-20",
        duration="6 h",
    )["lowest"]
    expected = satbudget.find_model("eps.orbit_average")(
        panels={"one": {"power": "20 W", "facing": facing}},
        altitude="600 km",
        beta=beta,
        direct_efficiency="100 %",
        battery_efficiency="100 %",
    )["mean_power"].m_as("W")
    assert value(result, "generation", "W") == pytest.approx(expected * FLUX, rel=0.005, abs=1e-6)


def test_normals_are_dealt_to_the_units_in_turn(flown):
    wings = {"count": 3, "parts": {"wing": flown_panel("+z", "-z")}}
    result = flown(
        parts={"panel": None, "wings": wings},
        operations=[{"mode": "nominal", "attitude": {"+z": "sun"}}],
    )
    lit_w = 20 * FLUX * (1 - value(result, "eclipse"))
    assert value(result, "generation", "W") == pytest.approx(2 * lit_w, rel=0.002)


def flown_panel(*normals):
    ideal = {"role": "solar_panel", "efficiency": "100 %", "degradation": "0 %/yr"}
    return ideal | {"output": "20 W", "normals": list(normals)}


def test_ageing_compounds(flown):
    parts = {"panel": {"degradation": "90 %/yr"}, "battery": {"fade": "80 %/yr"}}
    new, aged = (flown(orbit={"life": "30 day"}, parts=p).fly("29 day") for p in ({}, parts))
    years = aged.series.time_s / 86400 / 365.25
    # Ageing is updated every ten minutes.
    expected_w = new.series.generation_w * 0.1**years
    assert aged.series.generation_w.to_numpy() == pytest.approx(expected_w.to_numpy(), rel=1e-4)
    assert aged.series.capacity_wh.to_numpy() == pytest.approx(
        40 * 0.2 ** years.to_numpy(), rel=1e-4
    )


def test_a_dawn_dusk_orbit_is_eclipsed_only_near_a_solstice(flown):
    def eclipse(launch):
        return value(flown(orbit={"local_time": "18 h", "launch": launch}), "eclipse")

    # The orbit's normal points 7.8 deg south, and in June the Sun stands 23.4 deg north.
    beta = np.radians(90 - 7.79 - 23.44)
    horizon = np.sqrt(1 - (RADIUS_KM / (RADIUS_KM + 600)) ** 2)
    assert eclipse("2030-03-20") == eclipse("2030-12-21") == 0
    assert eclipse("2030-06-20") == pytest.approx(
        np.arccos(horizon / np.cos(beta)) / np.pi, rel=0.02
    )


def test_a_geostationary_orbit(flown, delft):
    far_side = delft | {"longitude": "190 deg"}
    spring = flown(orbit=GEOSTATIONARY | {"launch": "2030-03-19T12:00"}, stations={"near": delft})
    summer = flown(orbit=GEOSTATIONARY | {"launch": "2030-06-21"}, stations={"far": far_side})
    assert value(spring, "eclipse") == pytest.approx(np.arcsin(RADIUS_KM / 42164) / np.pi, rel=0.01)
    assert (value(spring, "daily_contact", "h"), value(spring, "longest_gap", "s")) == (24, 0)
    assert spring.fly().series.longitude_deg.to_numpy() == pytest.approx(10, abs=0.001)
    assert value(summer, "eclipse") == value(summer, "daily_contact", "s") == 0
    assert value(summer, "longest_gap", "yr") > 30


def test_with_no_panel_the_battery_lasts_its_capacity_over_the_load(flown):
    result = flown(parts={"panel": None, "battery": {"discharge_efficiency": "90 %"}})
    assert value(result, "blackout", "h") == pytest.approx(48 - 40 * 0.9 / 5, abs=10 / 3600)
    assert value(result, "depth_of_discharge") == 1
    assert value(result, "energy_margin") == -1
    assert value(result, "load", "W") == 5  # or `generation >= load` would come true in the dark


@pytest.mark.parametrize("battery", [None, {"count": 0}, {"capacity": "0 Wh"}])
def test_with_no_battery_every_eclipse_is_a_blackout(flown, battery):
    result = flown(parts={"battery": battery})
    assert value(result, "blackout", "day") == pytest.approx(2 * value(result, "eclipse"))
    assert value(result, "depth_of_discharge") == 1
    assert value(result, "energy_margin") < 0


def test_a_starved_spacecraft_is_on_for_as_long_as_its_energy_pays(flown):
    result = flown(orbit={"life": "6 day"}, parts={"panel": {"output": "4 W"}})
    energy_wh = 40 + value(result, "generation", "W") * 144
    # Up to the restart charge of 2 Wh is left unused at the end.
    assert 144 - value(result, "blackout", "h") == pytest.approx(energy_wh / 5, abs=2.1 / 5)
    assert value(result, "share.nominal") == pytest.approx(1 - value(result, "blackout", "h") / 144)


def test_a_schedule_and_the_data_that_it_makes(flown):
    camera = {"power": "1 W", "count": 3, "powered": 2, "data": "1 Mbit/s", "memory": "1 Gbit"}
    result = flown(
        modes=["nominal", "imaging"],
        parts={"camera": camera | {"duty": {"imaging": "50 %", "default": "0 %"}}},
        operations=[
            {"mode": "imaging", "every": "6 h", "for": "0.1 h"},
            {"mode": "nominal", "attitude": "tumbling"},
        ],
    )
    assert value(result, "share.imaging") == pytest.approx(1 / 60)
    assert value(result, "data_made", "Mbit/day") == pytest.approx(4 * 360)
    assert value(result, "memory_peak", "Gbit") == pytest.approx(2)
    assert value(result, "data_lost", "Mbit") == pytest.approx(8 * 360 - 2000)
    assert value(result, "data_sent", "bps") == 0
    assert value(result, "latency", "yr") > 30


def test_data_waits_for_the_longest_gap(flown, radio, delft):
    bus = {"data": "100 bps", "memory": "1 Gbit"}
    result = flown(
        orbit={"life": "9 day"}, stations={"d": delft}, parts={"bus": bus, "radio": radio}
    )
    assert value(result, "latency", "s") == pytest.approx(value(result, "longest_gap", "s"), abs=10)
    assert value(result, "memory_peak", "bit") == pytest.approx(100 * value(result, "latency", "s"))
    capacity_bit = 100e3 * value(result, "daily_contact", "s")
    assert value(result, "data_capacity", "bit/day") == pytest.approx(capacity_bit)


def test_data_flows_only_within_the_range_at_which_the_link_closes(flown, radio, delft):
    """A margin that is just met at 30 deg makes the same link time as a mask of 30 deg."""
    parts = {"radio": radio, "bus": {"data": "1 Mbit/s"}}
    high = flown(
        stations={"d": delft | {"elevation": "30 deg"}}, parts=parts, orbit={"life": "4 day"}
    )
    margin = high["flight.links.radio.d.margin"].m_as("dB")
    parts["radio"] = radio | {"required_margin": f"{margin} dB"}
    low = flown(stations={"d": delft}, parts=parts, orbit={"life": "4 day"})
    assert value(low, "daily_contact", "s") > 3 * value(high, "daily_contact", "s")
    # The budget at the mask is for a sphere, and Delft lies 13 km below it: 2 % in range.
    assert value(low, "data_sent", "bps") == pytest.approx(
        value(high, "data_sent", "bps"), rel=0.08
    )


def test_a_transmitter_on_standby_power_sends_nothing(flown, radio, delft):
    result = flown(
        modes=["nominal", "downlink"],
        stations={"d": delft},
        parts={
            "bus": {"data": "1 kbps", "memory": "1 Gbit"},
            "radio": radio | {"power": {"downlink": "4 W", "default": "0.2 W"}},
        },
    )
    assert value(result, "data_sent", "bps") == 0


def test_a_transmitter_talks_only_to_its_own_stations(flown, radio, delft):
    quito = delft | {"latitude": "0 deg", "longitude": "-78 deg"}
    parts = {"radio": radio | {"stations": ["quito"]}, "bus": {"data": "1 Mbit/s"}}
    result = flown(stations={"delft": delft, "quito": quito}, parts=parts)
    passes = result.fly().passes.groupby("station").sum(numeric_only=True)
    assert passes.sent_bit.to_dict() == {"delft": 0, "quito": 100e3 * passes.duration_s["quito"]}
    assert "flight.links.radio.delft.margin" not in result


def test_with_no_node_each_output_is_the_worst_of_several_planes(flown):
    orbit = {"inclination": "97.8 deg", "life": "1 day"}
    parts = {"panel": {"normals": "+y"}}  # lit in the morning planes only
    unknown = flown(orbit=orbit | {"local_time": None}, parts=parts)
    known = [flown(orbit=orbit | {"local_time": f"{h} h"}, parts=parts) for h in (0, 6, 12, 18)]
    assert max(value(plane, "generation", "W") for plane in known) > 15
    for name, unit, worst in (
        ("generation", "W", min),
        ("eclipse", "", max),
        ("blackout", "h", max),
    ):
        each = [value(plane, name, unit) for plane in known]
        assert worst(value(unknown, name, unit), *each) == value(unknown, name, unit)


def statuses(flown, checks, **changes):
    requirements = [{"id": str(n), "text": "t", "check": check} for n, check in enumerate(checks)]
    return [v.status for v in flown(requirements=requirements, **changes).verdicts.values()]


def test_a_share_passes_only_if_it_does_in_every_plane(flown):
    changes = {
        "modes": ["safe", "night", "nominal"],
        "orbit": {"inclination": "97.8 deg", "local_time": None, "life": "1 day"},
        "parts": {"panel": {"normals": "+y"}, "battery": {"capacity": "150 Wh"}},
        "operations": [
            {"mode": "safe", "when": "charge < 50 %"},
            {"mode": "night", "when": "not sunlit"},
            {"mode": "nominal", "attitude": {"+z": "nadir", "+x": "velocity"}},
        ],
    }
    checks = ["flight.share.safe <= 0 %", "flight.share.night <= 1 %", "flight.share.night <= 50 %"]
    assert statuses(flown, checks, **changes) == ["fail", "open", "pass"]


def test_a_figure_that_stops_at_its_limit_is_no_pass(flown):
    checks = ["flight.memory_peak <= bus.memory", "flight.depth_of_discharge <= 100 %"]
    bus = {"data": "1 kbps", "memory": "1 Gbit"}
    assert statuses(flown, checks, parts={"bus": bus}) == ["pass", "pass"]
    small = {"bus": bus | {"memory": "1 Mbit"}, "panel": None}
    assert statuses(flown, checks, parts=small) == ["open", "open"]
