import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from satbudget.astro.attitude.rigid_body import Attitude, advance, to_body, turn_between, within

UPRIGHT = (1.0, 0.0, 0.0, 0.0)


def rotation(quaternion):
    return Rotation.from_quat(np.roll(quaternion, -1))


def momentum(state, inertia):
    return rotation(state.quaternion).apply(inertia * state.rate_rad_s + state.wheels_n_m_s)


@pytest.mark.parametrize("seed", range(10))
def test_quaternions_agree_with_scipy(seed):
    random = np.random.default_rng(seed)
    first, second = (q / np.linalg.norm(q) for q in random.normal(size=(2, 4)))
    vector = random.normal(size=3)
    assert to_body(first, vector) == pytest.approx(rotation(first).inv().apply(vector))
    expected = (rotation(first).inv() * rotation(second)).as_rotvec()
    assert turn_between(first, second) == pytest.approx(expected)


def test_a_free_tumble_keeps_its_momentum_and_energy():
    inertia = np.array([2.0, 3, 4])
    start = Attitude(UPRIGHT, (0.02, 0.3, -0.01))  # near the unstable axis, so it flips
    end = advance(start, inertia, 500)
    assert momentum(end, inertia) == pytest.approx(momentum(start, inertia), abs=1e-4)
    energies = [inertia @ np.square(state.rate_rad_s) for state in (start, end)]
    assert energies[1] == pytest.approx(energies[0], rel=1e-5)  # 600 fourth-order steps


def test_a_symmetric_top_nutates_at_eulers_rate():
    end = advance(Attitude(UPRIGHT, (0.05, 0, 0.2)), (2, 2, 3), 40)
    angle = (3 - 2) / 2 * 0.2 * 40
    assert end.rate_rad_s == pytest.approx([0.05 * np.cos(angle), 0.05 * np.sin(angle), 0.2], 1e-4)


def test_wheels_only_trade_momentum_with_the_body():
    inertia = np.array([2.0, 3, 4])
    state = start = Attitude(UPRIGHT, (0.02, 0.05, -0.01), (0.1, 0, -0.2))
    for torque in np.random.default_rng(0).normal(0, 0.01, (200, 3)):
        state = advance(state, inertia, 1, wheel_torque_n_m=torque)
    assert momentum(state, inertia) == pytest.approx(momentum(start, inertia), abs=1e-5)


def test_a_magnet_swings_like_a_compass_needle():
    state = Attitude((np.cos(0.005), 0, 0, np.sin(0.005)), (0, 0, 0))
    half_period = np.pi * np.sqrt(4 / (2 * 5e-5))
    for _ in range(50):
        state = advance(
            state, (2, 3, 4), half_period / 50, dipole_a_m2=(2, 0, 0), field_t=(5e-5, 0, 0)
        )
    assert turn_between(UPRIGHT, state.quaternion) == pytest.approx((0, 0, -0.01))


def test_a_limited_demand_keeps_its_direction():
    assert within((4, -2, 1), (1, 1, 1)) == [1, -0.5, 0.25]
    assert within((0.5, 0, 0), (1, 1, 1)) == [0.5, 0, 0]
