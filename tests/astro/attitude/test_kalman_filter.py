import numpy as np
import pytest
from scipy.linalg import solve_discrete_are
from scipy.spatial.transform import Rotation

from satbudget.astro.attitude.kalman_filter import Estimate, correct, predict, process_noise, turned

UPRIGHT = np.array([1.0, 0, 0, 0])


def rotation(quaternion):
    return Rotation.from_quat(np.roll(quaternion, -1))


def test_turns_compose_as_in_scipy():
    first, second = np.random.default_rng(0).normal(size=(2, 3))
    expected = Rotation.from_rotvec(first) * Rotation.from_rotvec(second)
    assert rotation(turned(turned(UPRIGHT, first), second)).approx_equal(expected, atol=1e-12)


def test_for_small_errors_the_covariance_settles_on_the_riccati_solution():
    noise, sigma = process_noise(1e-4, 1e-5, 1.0), 1e-3
    estimate = Estimate(UPRIGHT, np.zeros(3), 1e-6 * np.eye(6))
    for _ in range(300):
        estimate = correct(estimate, np.eye(3)[:2], np.eye(3)[:2], [sigma, sigma])
        estimate = predict(estimate, np.zeros(3), 1.0, noise)
    for axis, directions in enumerate((1, 1, 2)):  # both directions see a turn about z
        pair = np.ix_([axis, axis + 3], [axis, axis + 3])
        expected = solve_discrete_are(
            np.array([[1, 0], [-1, 1]]), [[1], [0]], noise[pair], sigma**2 / directions
        )
        assert estimate.covariance[pair] == pytest.approx(expected, rel=1e-4, abs=0)


def test_it_finds_attitude_and_bias_from_forty_degrees_off():
    rate, bias = np.array([0.01, -0.02, 0.005]), np.array([2e-3, 0, -1e-3])
    known = np.array([[1.0, 0, 0], [0.6, 0.8, 0]])
    truth = Rotation.from_rotvec([0.4, -0.4, 0.4])
    estimate = Estimate(UPRIGHT, np.zeros(3), np.diag([0.4**2] * 3 + [2e-3**2] * 3))
    for _ in range(300):
        truth = truth * Rotation.from_rotvec(rate)
        estimate = predict(estimate, rate + bias, 1.0, process_noise(1e-4, 1e-6, 1.0))
        estimate = correct(estimate, known, truth.inv().apply(known), [0.01, 0.01])
    assert (truth.inv() * rotation(estimate.quaternion)).magnitude() < 1e-3  # a tenth of a reading
    assert estimate.bias_rad_s == pytest.approx(bias, abs=1e-5)


def test_one_direction_says_nothing_of_the_turn_about_it():
    estimate = Estimate(UPRIGHT, np.zeros(3), 1e-4 * np.eye(6))
    after = correct(estimate, np.eye(3)[:1], np.eye(3)[:1], [1e-2])
    assert after.covariance.diagonal()[:3] == pytest.approx([1e-4, 5e-5, 5e-5], rel=1e-3)
