import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from satbudget.subsystems.payload.arm import arm
from satbudget.units.quantities import quantity


def vectors(out, name):
    return np.stack([out[f"{name}_{axis}"].m for axis in "xyz"], axis=-1)


def test_a_turning_telescope_has_centripetal_and_coriolis_acceleration():
    joint = {"axis": "z", "length": "2 m", "rate": "3 rad/s", "extension_rate": "0.5 m/s"}
    out = arm(joints=[joint])
    assert vectors(out, "velocity") == pytest.approx([0.5, 6, 0])
    assert vectors(out, "acceleration") == pytest.approx([-18, 3, 0])


def test_a_straight_arm_reaches_the_bound_on_its_speed():
    out = arm(joints=[{"axis": "y", "length": f"{n} m", "rate": "1 rad/s"} for n in (3, 2, 1)])
    assert out["speed"].m == pytest.approx(6 + 3 + 1)
    assert out["speed_bound"].m == pytest.approx(10)
    assert out["distance"].m == pytest.approx(out["reach"].m)


@pytest.mark.parametrize("seed", range(5))
def test_the_tip_follows_scipys_rotations_and_its_own_derivatives(seed):
    random = np.random.default_rng(seed)
    step = 1e-4
    times = np.array([-step, 0, step])
    joints, tip, frame = [], np.zeros(3), Rotation.identity()
    for _ in range(6):
        axis, along = random.integers(3, size=2)
        angle, rate, push, slide, slide_push = random.uniform(-2, 2, 5)
        length = random.uniform(0.2, 1)
        joints.append(
            {
                "axis": "xyz"[axis],
                "along": "xyz"[along],
                "angle": quantity(angle + rate * times + push * times**2 / 2, "rad"),
                "rate": quantity(rate, "rad/s"),
                "acceleration": quantity(push, "rad/s^2"),
                "length": quantity(length + slide * times + slide_push * times**2 / 2, "m"),
                "extension_rate": quantity(slide, "m/s"),
                "extension_acceleration": quantity(slide_push, "m/s^2"),
            }
        )
        frame = frame * Rotation.from_rotvec(angle * np.eye(3)[axis])
        tip += frame.apply(length * np.eye(3)[along])
    out = arm(joints=joints)
    before, now, after = vectors(out, "position")
    assert now == pytest.approx(tip)
    # Central differences are good to about step^2, and to rounding over step^2.
    assert vectors(out, "velocity")[1] == pytest.approx((after - before) / (2 * step), abs=1e-5)
    curvature = (after - 2 * now + before) / step**2
    assert vectors(out, "acceleration")[1] == pytest.approx(curvature, abs=1e-5)
    assert np.all(out["speed"].m <= out["speed_bound"].m)
