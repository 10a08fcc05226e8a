import numpy as np
import pytest

from satbudget.astro import orbits
from satbudget.astro.attitude import control
from satbudget.astro.attitude.rigid_body import Attitude, to_body
from satbudget.astro.sun import eclipse_fraction

RADIUS = 6678137.0
SPIN = Attitude((1.0, 0, 0, 0), (0, 0, 0.1))


def test_the_track_points_z_down_and_x_ahead_and_has_the_right_eclipse():
    path = control.track(RADIUS, 0.9, orbits.period_s(RADIUS) / 1000, 999, beta_rad=0.5)
    for step in (0, 137, 800):
        angle = 2 * np.pi * step / 1000
        up, ahead = orbits.direction_in_plane(0.9, 0, np.array([angle, angle + np.pi / 2]))
        assert to_body(path.frame[step], up) == pytest.approx((0, 0, -1))
        assert to_body(path.frame[step], ahead) == pytest.approx((1, 0, 0))
    assert 1 - path.sunlit.mean() == pytest.approx(eclipse_fraction(RADIUS, 0.5), abs=0.002)


def spin_down(field_t, gain, dipole, duty=1.0):
    """The spin about z after 400 s in a steady field."""
    path = control.Track(0.2, 0, np.tile(field_t, (2001, 1)), None, None, None)
    rates = control.detumble(
        SPIN, (0.1, 0.1, 0.1), path, gain_n_m_s=gain, dipole_a_m2=[dipole] * 3, duty=duty,
        noise_t=np.zeros((2000, 3)),
    )  # fmt: skip
    return rates[-1, 2]


def test_unsaturated_bdot_damps_a_spin_across_the_field_exponentially():
    assert spin_down([3e-5, 0, 0], 2e-4, 10) == pytest.approx(0.1 * np.exp(-0.8), rel=0.002)


def test_saturated_bdot_brakes_with_the_mean_of_two_rectified_sines():
    torque = 0.5 * 4 / np.pi * 0.2 * 3e-5
    lost = 0.1 - spin_down([3e-5, 0, 0], 1, 0.2, duty=0.5)
    assert lost == pytest.approx(torque * 400 / 0.1, rel=0.005)  # not a whole number of turns


def test_bdot_cannot_touch_a_spin_along_the_field():
    assert spin_down([0, 0, 3e-5], 2e-4, 10) == pytest.approx(0.1)
