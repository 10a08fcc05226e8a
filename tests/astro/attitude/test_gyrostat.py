import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from satbudget.astro.attitude.gyrostat import Gyrostat, Wheels, simulate

STILL = (0.0, 0.0, 0.0)


@pytest.mark.parametrize("wheels", [None, Wheels(1.0, 0.7, 0.004, 0.01)])
def test_angular_momentum_stays_fixed_in_space(wheels):
    inertia, times, rotor = (0.03, 0.04, 0.02), (0, 1, 6, 7, 10), (0, 0.03, 0.03, 0, 0)
    frame = np.array([0.02, 0.1, -0.05])
    motion = simulate(
        Gyrostat(inertia, times, rotor, tuple(frame), STILL, wheels), (0.2, -0.1, 0.3)
    )
    in_body = inertia * motion.rates_rad_s.T + motion.wheels_n_m_s.T
    in_body[:, 2] += np.interp(motion.times_s, times, rotor)
    attitude = Rotation.from_quat(np.roll(motion.quaternion.T, -1, axis=1))
    in_space = (Rotation.from_rotvec(np.outer(motion.times_s, frame)) * attitude).apply(in_body)
    assert abs(in_space - in_space[0]).max() < 1e-7  # of 0.03 N m s: the integrator's tolerance


def test_a_symmetric_gyrostat_nutates_at_h_over_the_transverse_inertia():
    body = Gyrostat((0.04, 0.04, 0.01), (0, 10), (0.1, 0.1), STILL, STILL, None)
    motion = simulate(body, (0.01, 0, 0))
    turned = 0.01 * np.exp(2.5j * motion.times_s)
    assert np.allclose(motion.rates_rad_s[:2], [turned.real, turned.imag], atol=1e-7)
