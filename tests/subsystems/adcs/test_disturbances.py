import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.adcs import disturbances as adcs
from satbudget.units.quantities import quantity

BODY = {"altitude": "500 km", "inertia_max": "4 kg*m^2", "inertia_min": "1 kg*m^2"}


def test_gravity_gradient_is_the_moment_of_newtonian_gravity_on_a_dumbbell():
    arm = 1.5 * np.array([np.cos(np.radians(20)), np.sin(np.radians(20)), 0])
    moment = 0
    for end in (arm, -arm):  # 2 kg each: 9 kg m^2 across the rod, none along it
        place = np.array([6878137.0, 0, 0]) + end
        moment += np.cross(end, -2 * 3.986004418e14 * place / np.linalg.norm(place) ** 3)[2]
    out = adcs.gravity_gradient(**BODY | {"inertia_max": "10 kg*m^2", "angle": "20 deg"})
    assert out["torque"].m_as("N*m") == pytest.approx(abs(moment), rel=1e-6)  # rounding


def test_a_wider_swing_never_lowers_the_gravity_gradient():
    torque = adcs.gravity_gradient(**BODY, angle=quantity([1, 30, 45, 90], "deg"))["torque"].m
    assert torque[0] / torque[1] == pytest.approx(1.65e-5 / 4.1e-4, rel=0.005)  # H2Z, Table 6.12
    assert torque[3] == torque[2] > torque[1]


def test_solar_torque_matches_delffi():
    out = adcs.solar_torque(flux="1362 W/m^2", area="0.048 m^2", reflectance=0.6, arm="2 cm")
    assert out["torque"].m_as("N*m") == pytest.approx(7.01e-9, rel=0.01)  # its area has 2 digits


def test_a_tilted_black_plate_catches_the_light_of_its_projected_area():
    out = adcs.solar_torque(area="2 m^2", reflectance=0, arm="1 m", incidence="60 deg")
    assert out["force"].m_as("uN") == pytest.approx(4.54, abs=0.005)  # the pressure at 1 AU


def test_magnetic_torque_in_gaussian_units():
    out = adcs.magnetic_torque(dipole="1 A*m^2", field="0.48 gauss")
    assert out["torque"].m_as("N*m") == pytest.approx(4.8e-5)  # H2Z, Table 6.12


def test_a_plate_that_stops_the_air_takes_all_its_momentum():
    out = adcs.aero_torque(
        density="1e-11 kg/m^3", speed="8 km/s", drag_coefficient=2, area="0.5 m^2", arm="10 cm"
    )
    mass_flow = 1e-11 * 8000 * 0.5
    assert out["torque"].m_as("N*m") == pytest.approx(mass_flow * 8000 * 0.1)


def test_thruster_torque_is_the_cross_product():
    out = adcs.thruster_torque(
        thrust="40 mN", offset="1 mm", misalignment="2 deg", arm="15 cm", burn_time="1 min"
    )
    force = 0.04 * np.array([np.cos(np.radians(2)), np.sin(np.radians(2)), 0])
    moment = np.linalg.norm(np.cross([-0.15, 0.001, 0], force))
    assert out["torque"].m_as("N*m") == pytest.approx(moment)
    assert out["momentum"].m_as("N*m*s") == pytest.approx(60 * moment)


def test_a_misalignment_without_an_arm_is_not_taken_as_harmless():
    assert adcs.thruster_torque(thrust="40 mN", offset="1 mm")["torque"].m == pytest.approx(4e-5)
    with pytest.raises(Fault, match="needs an arm"):
        adcs.thruster_torque(thrust="40 mN", offset="1 mm", misalignment="1 deg")


def test_disturbances_combine_sample_by_sample():
    out = adcs.disturbances(torques={"drag": quantity([3, 0], "mNm"), "magnetic": "0.004 N*m"})
    assert out["total"].m_as("mNm") == pytest.approx([7, 4])
    assert out["root_sum_square"].m_as("mNm") == pytest.approx([5, 4])
    assert out["largest"].m_as("mNm") == pytest.approx([4, 4])


def test_pointing_adds_biases_in_full_and_random_errors_in_squares():
    errors = {
        "alignment": {"sun": "30 arcmin"},
        "thermal": {"sun": "0.25 deg", "eclipse": "0 deg"},
        "sensor": {"sun": "0.3 deg", "eclipse": "0.96 deg", "kind": "random"},
        "control": {"sun": "0.4 deg", "kind": "random"},
    }
    out = adcs.pointing(errors=errors, sigmas=3)
    assert out["sun"].m_as("deg") == pytest.approx(0.75 + 3 * 0.5)
    assert out["eclipse"].m_as("deg") == pytest.approx(0.5 + 3 * 1.04)
    assert out["worst"] == out["eclipse"]


def test_a_negative_torque_cannot_cancel_another():
    with pytest.raises(Fault, match="outside the valid range"):
        adcs.disturbances(torques=["1 mNm", "-1 mNm"])
