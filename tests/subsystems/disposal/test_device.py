import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.disposal.area_to_mass import least_area_to_mass
from satbudget.subsystems.disposal.device import device, trade
from satbudget.units.quantities import quantity

FILM = {"mass": "1.3 kg", "areal_mass": "6.8 g/m^2"}
GENERATOR = {"mass": "8 g", "fills": "4.35 m^3"}
SIZING = {"reflectivity": 1.9, "time_limit": "1 yr"}


def test_a_sphere_of_four_metres():
    out = device(shape="sphere", diameter="4 m", generator=GENERATOR, other_mass="10 g", **FILM)
    assert out["enclosed_volume"].m_as("m^3") == pytest.approx(4 / 3 * np.pi * 8)
    assert out["generators"].m == 8  # 7.7 are needed
    assert out["device_mass"].m_as("g") == pytest.approx(16 * np.pi * 6.8 + 64 + 10)
    again = device(shape="sphere", area_to_mass=out["area_to_mass"], **FILM)
    assert again["diameter"].m_as("m") == pytest.approx(4)


def test_a_cone_with_sides_of_three_four_and_five():
    apex = quantity(2 * np.arctan2(3, [4, 0]), "rad")  # and a flat sail
    out = device(shape="cone", apex_angle=apex, diameter="6 m", **FILM)
    assert out["surface"].m_as("m^2") == pytest.approx([15 * np.pi, 9 * np.pi])
    assert out["enclosed_volume"].m_as("m^3") == pytest.approx([12 * np.pi, 0])


def test_at_the_ends_of_the_band_the_device_weighs_as_much_as_the_propellant():
    out = trade(shape="cone", isp="120 s", **FILM | {"areal_mass": "30 g/m^2"}, **SIZING)
    assert 2000 < out["lighter_from"].m < out["best_altitude"].m < out["lighter_to"].m < 36000
    for altitude in (out["lighter_from"], out["lighter_to"]):
        ratio = least_area_to_mass(altitude=altitude, **SIZING)["required"].m
        radius = altitude.m_as("km") + 6378.137
        burn = np.sqrt(398600.4418 / radius) * (1 - np.sqrt(2 * 6378.137 / (radius + 6378.137)))
        propellant = 1 - np.exp(-burn * 1e3 / (120 * 9.80665))
        assert 0.99 * propellant < ratio * np.sqrt(2) * 0.030 < propellant  # one step of the grid


def test_a_device_that_never_wins_has_an_empty_band():
    out = trade(shape="sphere", isp="3000 s", generator=GENERATOR, **FILM, **SIZING)
    assert out["lighter_from"] > out["lighter_to"]


@pytest.mark.parametrize("size", [{}, {"diameter": "1 m", "area_to_mass": "1 m^2/kg"}])
def test_the_size_is_given_once(size):
    with pytest.raises(Fault, match="one of: area_to_mass, diameter"):
        device(shape="sphere", **FILM, **size)
