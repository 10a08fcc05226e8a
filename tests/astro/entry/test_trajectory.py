import numpy as np
import pytest

from satbudget.astro.constants import EARTH_MU_M3_S2, EARTH_ROTATION_RAD_S
from satbudget.astro.entry import trajectory as entry
from satbudget.astro.entry.batch import land_all
from satbudget.astro.entry.trajectory import Start, Vehicle, World, fly, motion
from satbudget.errors import Fault

EARTH = World(6371e3)
VACUUM = World(6371e3, lambda height_m: 0.0)


def start(speed_m_s, climb_deg, altitude_m=100e3, heading_deg=40):
    return Start(altitude_m, 0.6, 1.0, np.radians(heading_deg), speed_m_s, np.radians(climb_deg))


def test_a_steep_entry_follows_allen_and_eggers():
    scale_m, drag, speed, steepness = 7200, 0.01, 11e3, np.sin(np.radians(80))
    world = World(6371e3, lambda height_m: 1.225 * np.exp(-height_m / scale_m))
    flight = fly(start(speed, -80), Vehicle(drag), world)
    density = world.density(flight.altitude_m)
    load, heat = drag * density * flight.speed_m_s**2 / 2, density**0.5 * flight.speed_m_s**3
    # The closed form leaves out gravity, which adds 1 % to the square of this speed.
    assert load.max() == pytest.approx(speed**2 * steepness / (2 * np.e * scale_m), rel=0.015)
    peak_m = scale_m * np.log(1.225 * scale_m * drag / steepness)
    assert flight.altitude_m[load.argmax()] == pytest.approx(peak_m, abs=100)
    assert flight.speed_m_s[heat.argmax()] == pytest.approx(speed * np.exp(-1 / 6), rel=0.015)


def test_in_a_vacuum_energy_and_angular_momentum_hold_in_the_inertial_frame():
    flight = fly(start(7000, -1), Vehicle(1.0, 1.0, 1.0), VACUUM)
    position = flight.state[:3].T
    velocity = flight.state[3:].T + np.cross([0, 0, EARTH_ROTATION_RAD_S], position)
    energy = np.sum(velocity**2, axis=1) / 2 - EARTH_MU_M3_S2 / np.linalg.norm(position, axis=1)
    momentum = np.cross(position, velocity)
    assert flight.outcome == "landed"
    for kept in (energy, momentum[:, 2], np.linalg.norm(momentum, axis=1)):
        assert kept == pytest.approx(kept[0], rel=1e-6)


def test_lift_is_square_to_the_flight_and_turns_with_the_bank():
    begin = start(5000, -30, 50e3)
    state = begin.state(EARTH)
    up, ahead, right = begin.axes()
    pressure_pa = EARTH.density(50e3) * 5000**2 / 2

    def lift(vehicle):
        return np.subtract(motion(state, vehicle, EARTH), motion(state, Vehicle(0), EARTH))[3:]

    upper_side = up * np.cos(np.radians(30)) + ahead / 2
    assert lift(Vehicle(0, 1, 0)) / pressure_pa == pytest.approx(upper_side)
    assert lift(Vehicle(0, 0, 1)) / pressure_pa == pytest.approx(right)
    northbound = Start(0, 0, 0, 0, 1, 0).axes()
    assert northbound[2] == pytest.approx([0, 1, 0])  # east is to the right


def test_the_batch_lands_where_single_flights_do():
    random, count = np.random.default_rng(3), 8
    speeds, climbs = random.uniform(6000, 7500, count), -np.geomspace(0.2, 90, count)
    drags = np.geomspace(0.001, 0.1, count)
    vehicles = np.array([drags, *(drags * random.uniform(-0.3, 0.3, (2, count)))])
    landings = land_all(start(speeds, climbs), Vehicle(*vehicles), EARTH)
    assert landings.landed.all()
    for n in range(count):
        begin = start(speeds[n], climbs[n])
        flight = fly(begin, Vehicle(*vehicles[:, n].tolist()), EARTH)
        ranges_m = begin.ranges_m(flight.state[:3, -1], flight.swept_rad, EARTH)
        found_m = (landings.downrange_m[n], landings.crossrange_m[n])
        assert found_m == pytest.approx(ranges_m, abs=50)  # the documented tens of metres
        assert landings.time_s[n] == pytest.approx(flight.time_s[-1], abs=0.2)


def test_downrange_keeps_counting_past_half_the_globe():
    begin = Start(140e3, 0, 0, np.pi / 2, np.array([7350.0]), np.array([0.0]))
    landings = land_all(begin, Vehicle(0.005), EARTH)
    mean_speed = landings.downrange_m[0] / landings.time_s[0]
    assert landings.downrange_m[0] > 2 * np.pi * EARTH.radius_m
    assert 6500 < mean_speed < 7350


def test_a_skip_and_an_orbit_are_told_from_a_landing():
    assert fly(start(11e3, -2, 120e3), Vehicle(0.003), EARTH).outcome == "skipped"
    orbit = Start(400e3, 0, 0, np.pi / 2, 7179.0, 0.0)
    assert fly(orbit, Vehicle(0.003), EARTH).outcome == "aloft"
    both = land_all(start(np.array([11e3, 7e3]), -2, 120e3), Vehicle(0.003), EARTH)
    assert both.landed.tolist() == [False, True]


def test_a_solver_that_crawls_is_stopped(monkeypatch):
    monkeypatch.setattr(entry, "MOST_EVALUATIONS", 50)
    with pytest.raises(Fault, match="could not be integrated: it takes too many steps"):
        fly(start(7000, -2), Vehicle(0.01), EARTH)
