"""The flight against a plain loop over the contract's rules, which shares none of its code."""

import numpy as np
import pytest

from satbudget.astro import epochs, orbits, sun
from satbudget.astro.magnetic import dipole_field_t

RADIUS_M = 6378137.0
LAUNCH, DAYS = "2031-05-02", 4.5  # longer than one span of the flight
MODES = {"safe": 1.0, "imaging": 14.0, "downlink": 9.0, "nominal": 4.0}
STATION, TARGET, MASK, OFF_NADIR = (45.0, 10.0), (30.0, 80.0), 5.0, 55.0
NORMALS = np.array([[0, 0, -1], [0, 1, 0], [0.6, 0, -0.8]])
ISS = {"altitude": 420, "inclination": 51.6, "eccentricity": 0, "raan": 40}
ORBITS = {
    "iss": ISS,
    "dawn-dusk": {"altitude": 700, "inclination": 98.2, "eccentricity": 0, "raan": 128},
    "eccentric": {"altitude": 3000, "inclination": 63, "eccentricity": 0.27, "raan": 200},
}


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def sight(place, position, days):
    """Return the line from the craft to a place on the ellipsoid, and the elevation there."""
    latitude, longitude = np.radians(place)
    angle = longitude + epochs.sidereal_angle_rad(days)
    up = orbits.vector(*(np.cos(latitude) * f(angle) for f in (np.cos, np.sin)), np.sin(latitude))
    e2 = 0.00669438
    line = RADIUS_M / np.sqrt(1 - e2 * np.sin(latitude) ** 2) * up * [1, 1, 1 - e2] - position
    return line, np.degrees(np.arcsin(-orbits.dot(unit(line), up)))


def environment(orbit):
    seconds = np.arange(round(DAYS * 8640)) * 10.0
    days = epochs.days_since_j2000(LAUNCH) + seconds / 86400
    angles = np.radians([orbit["inclination"], orbit["raan"]])
    first = orbits.Elements(RADIUS_M + 1e3 * orbit["altitude"], orbit["eccentricity"], *angles)
    position, velocity = orbits.state_from_elements(orbits.propagate(first, seconds))
    to_sun, nadir = sun.sun_direction(days), -unit(position)
    to_station, elevation = sight(STATION, position, days)
    to_target, target_elevation = sight(TARGET, position, days)
    contact = elevation > MASK
    over = (target_elevation > 0) & (
        orbits.dot(unit(to_target), nadir) > np.cos(np.radians(OFF_NADIR))
    )
    lit = ~sun.in_shadow(position, to_sun) / sun.sun_distance_au(days) ** 2

    def cosines(z, towards_x):
        y = unit(np.cross(z, towards_x))
        body = np.stack([orbits.dot(axis, to_sun) for axis in (np.cross(y, z), y, z)])
        return np.maximum(NORMALS @ body, 0).sum(axis=0) * lit

    field = unit(dipole_field_t(position, epochs.sidereal_angle_rad(days)))
    light = {
        "safe": cosines(field, velocity),
        "imaging": cosines(np.where(over[:, None], unit(to_target), nadir), velocity),
        "downlink": cosines(np.where(contact[:, None], unit(to_station), nadir), velocity),
        "nominal": cosines(nadir, velocity),
    }
    daylight = orbits.dot(position, to_sun) > 0
    return light, contact, over & daylight, np.linalg.norm(to_station, axis=1), lit == 0


def step_through(orbit, output_w, capacity_wh, safe_until):
    light, contact, imaging, range_m, eclipse = environment(orbit)
    # Friis: 1 W into 0 dBi at 2 GHz, G/T 6 dB/K, 200 kbit/s, and 1 + 5 + 3 dB to spare.
    cn0_db = 6 - 20 * np.log10(4 * np.pi * range_m * 2e9 / 299792458) + 228.599
    closes = contact & (cn0_db - 10 * np.log10(200e3) - 1 - 5 >= 3)
    charge, stored, is_safe, is_off, queue = 1.0, 0.0, False, False, []
    totals = dict.fromkeys(("generation", "load", "blackout", "data_sent", "data_lost"), 0.0)
    worst = dict.fromkeys(("depth_of_discharge", "memory_peak", "latency"), 0.0)
    steps = dict.fromkeys(MODES, 0)
    for step in range(len(contact)):
        is_safe = charge < 0.5 or (is_safe and not charge > safe_until)
        mode = "downlink" if contact[step] and stored > 0 else "nominal"
        mode = "safe" if is_safe else "imaging" if imaging[step] else mode
        generation = 0.9 * output_w * light[mode][step]
        totals["generation"] += generation
        totals["load"] += MODES[mode]
        net = generation - MODES[mode]
        change = (net * 0.95 if net > 0 else net / 0.9) / 360 / capacity_wh
        is_off = charge + change < 0 or (is_off and change < 0 and charge < 0.05)
        charge = min(charge + (generation * 0.95 / 360 / capacity_wh if is_off else change), 1)
        worst["depth_of_discharge"] = max(worst["depth_of_discharge"], 1 if is_off else 1 - charge)
        if is_off:
            totals["blackout"] += 10
            continue
        steps[mode] += 1
        made = 10 * (300 + 400e3 * (mode == "imaging"))
        sent = min(stored + made, 2e6 * (mode == "downlink" and closes[step]))
        kept = min(made, 2e7 - stored + sent)
        stored += kept - sent
        totals["data_sent"] += sent
        totals["data_lost"] += made - kept
        worst["memory_peak"] = max(worst["memory_peak"], stored)
        queue += [[step, kept]] * bool(kept > 0)
        while sent > 0:
            worst["latency"] = max(worst["latency"], 10 * (step - queue[0][0]))
            taken = min(sent, queue[0][1])
            sent, queue[0][1] = sent - taken, queue[0][1] - taken
            queue = queue if queue[0][1] else queue[1:]
    count = len(contact)
    worst["latency"] = max(worst["latency"], 10 * (count - queue[0][0]) if queue else 0)
    means = {name: totals[name] / count for name in ("generation", "load")}
    means |= {f"share.{mode}": number / count for mode, number in steps.items()}
    means |= {"data_sent": totals["data_sent"] / count / 10, "eclipse": eclipse.mean()}
    return totals | worst | means | {"daily_contact": contact.mean() * 86400}


def fly(flown, orbit, output_w, capacity_wh, safe_until):
    def site(place):
        return {"latitude": f"{place[0]} deg", "longitude": f"{place[1]} deg"}

    def rule(mode, towards, **conditions):
        return {"mode": mode, "attitude": {"+z": towards, "+x": "velocity"}, **conditions}

    units = {"altitude": "km", "inclination": "deg", "raan": "deg", "eccentricity": ""}
    panel = {"count": 3, "output": f"{output_w} W", "efficiency": "90 %"}
    battery = {"charge_efficiency": "95 %", "discharge_efficiency": "90 %"}
    radio = {"role": "transmitter", "frequency": "2 GHz", "tx_power": "1 W", "tx_gain": "0 dBi"}
    radio |= {"data_rate": "200 kbit/s", "required_ebn0": "5 dB", "required_margin": "3 dB"}
    radio |= {"power": "1 W", "duty": {"downlink": "100 %", "default": "0 %"}}
    return flown(
        modes=list(MODES),
        orbit={key: f"{number} {units[key]}" for key, number in orbit.items()}
        | {"local_time": None, "launch": LAUNCH, "life": f"{DAYS} day"},
        stations={
            "s": site(STATION)
            | {"elevation": f"{MASK} deg", "g_over_t": "6 dB/K", "losses": {"air": "1 dB"}}
        },
        targets={"t": site(TARGET) | {"off_nadir": f"{OFF_NADIR} deg"}},
        parts={
            "panel": panel | {"normals": NORMALS.tolist()},
            "battery": battery | {"capacity": f"{capacity_wh} Wh"},
            "bus": {
                "power": {mode: f"{w - (mode == 'downlink')} W" for mode, w in MODES.items()},
                "data": {"imaging": "400.3 kbit/s", "default": "300 bps"},
                "memory": "20 Mbit",
            },
            "radio": radio,
        },
        operations=[
            rule("safe", "field", when="charge < 50 %", until=f"charge > {safe_until}"),
            rule("imaging", "target", when="over_target and daylight"),
            rule("downlink", "station", when="contact and stored > 0 bit"),
            rule("nominal", "nadir"),
        ],
    )


@pytest.mark.parametrize(
    ("orbit", "output_w", "capacity_wh", "safe_until", "happens"),
    [
        pytest.param("iss", 12, 20, 0.8, "data_lost", id="the space station's orbit"),
        pytest.param("dawn-dusk", 25, 20, 0.8, "data_sent", id="dawn-dusk"),
        pytest.param("eccentric", 12, 30, 0.8, "data_sent", id="eccentric"),
        pytest.param("iss", 7, 20, 0.8, "share.safe", id="in and out of safe mode"),
        pytest.param("iss", 7, 20, 0.0, "share.safe", id="two rules that chatter"),
        pytest.param("iss", 6, 0.9, 0.8, "blackout", id="runs flat and recovers"),
    ],
)
def test_every_output_agrees(flown, orbit, output_w, capacity_wh, safe_until, happens):
    expected = step_through(ORBITS[orbit], output_w, capacity_wh, safe_until)
    result = fly(flown, ORBITS[orbit], output_w, capacity_wh, safe_until)
    found = {name: result.figure(f"flight.{name}").magnitude for name in expected}
    assert expected[happens] > 0
    # Rounding may move an event by one step, and that moves the events which follow from it.
    assert found == pytest.approx(expected, rel=0.01, abs=1e-4)
