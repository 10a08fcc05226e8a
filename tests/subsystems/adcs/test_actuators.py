import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.adcs import actuators
from satbudget.units.quantities import quantity

TUMBLE = {"inertia": "0.0228 kg*m^2", "rate": "0.175 rad/s"}


def test_detumbling_matches_delffi_table_4_8():
    out = actuators.detumble(**TUMBLE, time="16 h", other_inertia="0.0048 kg*m^2")
    assert out["required_torque"].m_as("N*m") == pytest.approx(6.9e-8, abs=0.05e-8)  # as printed
    assert out["gyroscopic_torque"].m_as("N*m") == pytest.approx(5.5e-4, abs=0.05e-4)
    back = actuators.detumble(**TUMBLE, torque=out["required_torque"], final_rate="0.0875 rad/s")
    assert back["duration"].m_as("h") == pytest.approx(8)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({}, "nothing to size"),
        ({"time": "1 h", "final_rate": "20 deg/s"}, "final_rate is above rate"),
        ({"time": "1 h", "factor": "10 %"}, "factor: 10 % is outside the valid range"),
        ({"time": "1 h", "rate": "1 Hz"}, "a frequency where"),
    ],
)
def test_detumbling_refuses(change, message):
    with pytest.raises(Fault, match=message):
        actuators.detumble(**TUMBLE | change)


def test_torquer_matches_delffi_and_falls_short_at_half_duty():
    given = {"torque": "1.1e-6 N*m", "field": "6e-5 T", "factor": 10, "dipole": "0.2 A*m^2"}
    out = actuators.torquer(**given, duty=quantity([100, 50], "%"))
    assert out["required_dipole"].m_as("A*m^2") == pytest.approx([11 / 60, 22 / 60])
    assert out["available_torque"].m_as("N*m") == pytest.approx([1.2e-5, 0.6e-5])
    assert list(out["margin"].m > 0) == [True, False]


@pytest.mark.parametrize("coast", [0, 0.6])
def test_the_slew_torque_turns_the_body_by_the_angle(coast):
    out = actuators.slew(inertia="90 kg*m^2", angle="30 deg", time="10 min", coast=coast)
    time = np.linspace(0, 600, 6001)
    rate = out["torque"].m_as("N*m") / 90 * np.minimum(300 - abs(time - 300), 300 * (1 - coast))
    assert np.degrees(np.trapezoid(rate, time)) == pytest.approx(30)
    assert out["momentum"].m_as("N*m*s") == pytest.approx(90 * rate.max())
    spare = 1 if coast else 5  # a larger wheel does not help a slew that torque limits
    fastest = actuators.slew_time(
        inertia="90 kg*m^2", angle="30 deg", torque=out["torque"], momentum=spare * out["momentum"]
    )
    assert fastest["time"].m_as("s") == pytest.approx(600)


def test_wheel_storage_matches_delffi_equation_4_19():
    out = actuators.wheel(torque="1e-6 N*m", period="3257 s", orbit_share="50 %")
    assert out["required_momentum"].m_as("N*m*s") == pytest.approx(1.1513e-3, rel=3e-4)  # 0.707


def test_wheel_storage_covers_the_integral_of_the_torque():
    given = {"torque": "1 mNm", "period": "6000 s", "secular_torque": "0.1 mNm"}
    out = actuators.wheel(**given, dump_interval="12000 s", slew_torque="2 mNm", factor=2)
    time = np.arange(12000)
    stored = np.cumsum(1e-3 * np.sin(4 * np.pi * time / 6000) + 1e-4).max()
    assert stored < out["required_momentum"].m_as("N*m*s") / 2 < 1.25 * stored
    assert out["required_torque"].m_as("mNm") == pytest.approx(6.2)
    assert actuators.wheel(**given)["secular_momentum"].m_as("N*m*s") == pytest.approx(0.6)


def test_momentum_bias_matches_h2z_table_6_13():
    out = actuators.momentum_bias(
        torque="4.8e-5 N*m", period="98 min", accuracy="0.1 deg", inertia="40.4 kg*m^2"
    )
    assert out["momentum"].m_as("N*m*s") == pytest.approx(40.4, abs=0.05)  # as printed
    assert out["spin_rate"].m_as("rpm") == pytest.approx(30 / np.pi, rel=0.002)
