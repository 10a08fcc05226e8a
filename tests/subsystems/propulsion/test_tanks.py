import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.propulsion.tanks import bipropellant, box_tank, round_tank
from satbudget.units.quantities import quantity

SHELL = {"wall": "1 mm", "pressure": "1 MPa", "density": "2.7 g/cm^3", "yield_strength": "110 MPa"}
BOX = SHELL | {"length": "95 mm", "width": "95 mm", "height": "40 mm", "youngs_modulus": "69 GPa"}


def test_the_tugs_propellants_split_as_published():
    out = bipropellant(
        propellant="398.032 kg",
        mixture_ratio=2.5,
        fuel_density="70.8 kg/m^3",
        oxidiser_density="1509 kg/m^3",
        ullage=quantity([0, 5], "%"),
    )
    assert out["oxidiser_mass"].m_as("kg") == pytest.approx(284.308, abs=0.001)
    assert out["oxidiser_volume"].m_as("m^3") == pytest.approx([0.18841, 0.19783], abs=1e-5)
    assert np.pi / 6 * out["fuel_diameter"].m_as("m") ** 3 == pytest.approx(out["fuel_volume"].m)
    assert out["bulk_density"].m == pytest.approx(3.5 / (1 / 70.8 + 2.5 / 1509))


def test_a_thin_cylinder_has_twice_the_stress_of_a_thin_sphere():
    out = round_tank(**SHELL, diameter="2 m", barrel=quantity([0, 3]))
    # Thin-wall theory is good to about t/r.
    assert out["stress"].m_as("MPa") == pytest.approx([500, 1000], rel=1e-3)
    areas = np.array([4, 4 + 12]) * np.pi
    assert out["mass"].m_as("kg") == pytest.approx(areas * 2.7, rel=1.1e-3)


def test_a_thick_cylinder_follows_lame():
    out = round_tank(**SHELL | {"wall": "10 mm"}, diameter="20 mm", barrel=5)
    assert out["stress"].m_as("MPa") == pytest.approx(5 / 3)
    assert out["safety_factor"].m == pytest.approx(110 / (8 / 3))


def test_volume_gives_back_the_diameter():
    volume = round_tank(**SHELL, diameter="98 mm", barrel=1.2)["volume"]
    assert round_tank(**SHELL, volume=volume, barrel=1.2)["diameter"].m == pytest.approx(98)


def test_a_flat_wall_has_the_stress_of_a_plate():
    thin = BOX | {"wall": "0.1 mm", "length": quantity([95, 1e5], "mm")}
    # The clamped square plate's edge moment is 0.0513 p b^2; a hinged strip's is p b^2 / 8.
    expected = np.array([6 * 0.0513, 6 / 8]) * 950**2
    assert box_tank(**thin)["stress"].m_as("MPa") == pytest.approx(expected, rel=3e-3)


def test_the_membrane_stress_is_somewhat_below_that_of_a_long_strip():
    strip = (69e3 * 95**2 / 24) ** (1 / 3)
    assert 0.7 < box_tank(**BOX)["membrane_stress"].m_as("MPa") / strip < 1


def test_a_box_is_the_same_whichever_way_up():
    out = box_tank(**BOX)
    turned = box_tank(**BOX | {"length": "40 mm", "height": None, "volume": "361 cm^3"})
    assert out["mass"].m_as("g") == pytest.approx(332.5 * 0.1 * 2.7)
    for name in ("mass", "stress", "membrane_stress"):
        assert turned[name].m == pytest.approx(out[name].m)


def test_a_block_is_not_a_plate():
    with pytest.raises(Fault, match="too thick"):
        box_tank(**BOX | {"wall": "1 cm"})
