import pytest

from satbudget.errors import Fault
from satbudget.subsystems.propulsion.electric import duty_cycle, electric
from satbudget.units.quantities import quantity

# IonSat's thruster.
HOLD = {"drag": "0.1 mN", "thrust": "1 mN", "total_impulse": "9500 N*s"}


def test_the_jet_carries_the_kinetic_energy_of_the_propellant():
    out = electric(thrust="1 mN", isp="2000 s", power="60 W", propellant="0.5 kg")
    jet_energy = (out["efficiency"] * out["energy"]).m_as("J")
    assert jet_energy == pytest.approx(0.5 * 0.5 * (2000 * 9.80665) ** 2)
    again = electric(thrust="1 mN", isp="2000 s", power="60 W", total_impulse=out["total_impulse"])
    assert (again["mass_flow"] * again["firing_time"]).m_as("kg") == pytest.approx(0.5)


def test_a_thruster_that_makes_energy_is_refused():
    with pytest.raises(Fault, match="more power than the thruster draws"):
        electric(thrust="10 mN", isp="2000 s", power="60 W", propellant="1 kg")


def test_a_tenth_of_the_thrust_takes_a_tenth_of_the_orbit():
    out = duty_cycle(**HOLD, period="90 min", duration="100 day", thruster_power="60 W")
    assert out["burn_per_orbit"].m_as("min") == pytest.approx(9)
    assert out["average_power"].m_as("W") == pytest.approx(6)
    assert out["impulse_needed"].m_as("N*s") == pytest.approx(864)
    assert out["hold_time"].m_as("s") == pytest.approx(9.5e7)


def test_an_orbit_that_cannot_be_held_has_no_hold_time():
    assert duty_cycle(**HOLD | {"drag": "1.1 mN"})["hold_time"].m == 0
    power = {"thruster_power": "60 W", "bus_power": "5 W"}
    out = duty_cycle(**HOLD, **power, available_power=quantity([4, 10.9, 11, 200], "W"))
    assert out["duty_limit"].m_as("") == pytest.approx([0, 5.9 / 60, 0.1, 1])
    assert list(out["hold_time"].m > 0) == [False, False, True, True]


def test_a_power_limit_needs_the_thrusters_power():
    with pytest.raises(Fault, match="needs thruster_power"):
        duty_cycle(**HOLD, available_power="15 W", bus_power="5 W")


@pytest.mark.parametrize("half", ["available_power", "bus_power"])
def test_half_of_the_power_balance_is_refused(half):
    with pytest.raises(Fault, match="go together"):
        duty_cycle(**HOLD, thruster_power="60 W", **{half: "15 W"})
