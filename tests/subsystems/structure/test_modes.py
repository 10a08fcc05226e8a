import numpy as np
import pytest
from scipy.optimize import brentq

from satbudget.errors import Fault
from satbudget.subsystems.structure.modes import beam_mode, plate_mode
from satbudget.units.quantities import quantity

BEAM = {"length": "1 m", "modulus": "1 Pa", "second_moment": "1 m^4", "mass": "1 kg"}
PLATE = {"length": "10 cm", "width": "10 cm", "thickness": "2 mm", "modulus": "70 GPa"}
PLATE |= {"mass": "54 g"}


def omega(out, name="frequency"):
    return 2 * np.pi * out[name].m_as("Hz")


@pytest.mark.parametrize(
    ("support", "equation", "bracket"),
    [
        ("clamped", lambda b: np.cos(b) * np.cosh(b) - 1, (4, 5)),
        ("pinned", np.sin, (3, 4)),
        ("cantilever", lambda b: np.cos(b) * np.cosh(b) + 1, (1, 2)),
    ],
)
def test_a_bare_beam_solves_its_frequency_equation(support, equation, bracket):
    assert omega(beam_mode(**BEAM, support=support)) == pytest.approx(
        brentq(equation, *bracket) ** 2
    )


@pytest.mark.parametrize("tip", [0.2, 1, 10])
def test_a_tip_mass_gives_a_frequency_just_below_the_exact_one(tip):
    def bending(b):
        cos, sin, cosh, sinh = np.cos(b), np.sin(b), np.cosh(b), np.sinh(b)
        return 1 + cos * cosh + tip * b * (cos * sinh - sin * cosh)

    out = beam_mode(**BEAM, area="1 m^2", point_mass=f"{tip} kg", support="cantilever")
    assert 0.985 < omega(out, "lateral_frequency") / brentq(bending, 0.1, 1.9) ** 2 < 1
    assert omega(out, "axial_frequency") / brentq(lambda b: tip * b * np.tan(b) - 1, 0, 1.57) > 0.93
    assert out["frequency"] == min(out["axial_frequency"], out["lateral_frequency"])


def test_a_bar_held_at_both_ends_holds_half_a_wave():
    out = beam_mode(**BEAM, area="1 m^2", support="clamped")
    assert omega(out, "axial_frequency") == pytest.approx(np.pi)


def test_a_pinned_plate_matches_the_navier_solution():
    widths = np.array([0.03, 0.1, 0.9])
    out = plate_mode(**PLATE | {"width": quantity(widths, "m")}, support="pinned")
    rigidity = 70e9 * 0.002**3 / (12 * 0.91)
    exact = np.pi**2 * (0.1**-2 + widths**-2) * np.sqrt(rigidity * 0.1 * widths / 0.054)
    assert omega(out) == pytest.approx(exact, rel=1e-6)


@pytest.mark.parametrize(
    ("support", "tabulated"),
    [
        ("clamped", 35.985),
        ("pinned_ends", 9.631),
        ("clamped_ends", 22.17),
        ("cantilever", 3.471),
        ("corners", 7.111),
    ],
)
def test_square_plates_match_the_classical_values(support, tabulated):
    out = plate_mode(**PLATE, support=support)
    assert out["frequency_parameter"].m == pytest.approx(tabulated, rel=0.002)  # eight terms a side


@pytest.mark.parametrize("support", ["corners", "cantilever", "clamped"])
def test_a_large_study_interpolates_between_solved_plates(support):
    random = np.random.default_rng(0)
    widths, poisson = random.uniform(9, 11, 2000), random.uniform(0.29, 0.31, 2000)

    def solved(count):
        given = {"width": quantity(widths[:count], "cm"), "poisson": poisson[:count]}
        return omega(plate_mode(**PLATE | given, support=support))

    assert solved(2000)[:100] == pytest.approx(solved(100), rel=1e-3)


def test_without_poisson_coupling_a_cantilever_plate_is_a_beam():
    strip = PLATE | {"width": "3 cm", "support": "cantilever"}
    assert omega(plate_mode(**strip, poisson=0)) == pytest.approx(omega(beam_mode(**strip)))


def test_shapes_outside_the_theory_are_refused():
    with pytest.raises(Fault, match="too thick"):
        plate_mode(**PLATE | {"thickness": "2 cm"}, support="pinned")
    with pytest.raises(Fault, match="a strip"):
        plate_mode(**PLATE | {"length": "3 m"}, support="pinned")
    with pytest.raises(Fault, match="no mass"):
        beam_mode(**BEAM | {"mass": "0 kg"}, support="pinned")
