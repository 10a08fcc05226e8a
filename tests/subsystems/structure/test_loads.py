import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.structure import loads as structure
from satbudget.units.quantities import quantity

BOARD = {"length": "0.1 m", "modulus": "21 GPa", "support": "clamped"}


def test_board_deflection_matches_delffi():
    out = structure.board(**BOARD, mass="240 g", acceleration="8.3 g0", second_moment="8.3e-12 m^4")
    assert out["deflection"].m_as("mm") == pytest.approx(0.59, abs=0.01)  # last printed digit
    assert out["clearance"].m_as("mm") == pytest.approx(1.18, abs=0.02)


@pytest.mark.parametrize("load", ["point", "uniform"])
@pytest.mark.parametrize("support", ["clamped", "pinned", "cantilever"])
def test_board_agrees_with_integrating_the_bending_moment(support, load):
    x = np.linspace(0, 1, 4001)  # a unit beam under a unit load
    if support == "cantilever":
        unit_load = 1 - x
        moment = unit_load if load == "point" else (1 - x) ** 2 / 2
    else:
        unit_load = np.minimum(x, 1 - x) / 2
        moment = unit_load if load == "point" else x * (1 - x) / 2
    if support == "clamped":  # the ends do not turn, so the curvature sums to nothing
        moment = moment - np.trapezoid(moment, x)
    out = structure.board(
        force="1 N", length="1 m", modulus="1 Pa", width="12 m", thickness="1 m",
        support=support, load=load,
    )  # fmt: skip
    virtual_work = np.trapezoid(moment * unit_load, x)
    assert out["deflection"].m_as("m") == pytest.approx(virtual_work, rel=1e-5)  # quadrature
    assert out["stress"].m_as("Pa") == pytest.approx(abs(moment).max() / 2, rel=1e-5)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"mass": "1 kg"}, "load is given twice"),
        ({"force": None, "mass": "1 kg"}, "load is missing"),
        ({"force": None, "mass": "1 kg", "acceleration": "8.3 g"}, "a mass where"),
        ({"width": "9 cm"}, "section is given twice"),
        ({"second_moment": None, "width": "9 cm"}, "section is missing"),
    ],
)
def test_board_refuses(change, message):
    with pytest.raises(Fault, match=message):
        structure.board(**BOARD | {"force": "1 N", "second_moment": "8 mm^4"} | change)


LAUNCH = {"mass": "10 kg", "axial": "100 m/s^2", "lateral": "20 m/s^2", "area": "100 mm^2"}


def test_launch_stress_of_a_worked_case():
    out = structure.loads(**LAUNCH, height="0.1 m", section_modulus="2000 mm^3", factor=1.5)
    assert out["moment"].m_as("N*m") == pytest.approx(30)
    # 15 MPa of compression, 15 of bending and 6 of shear; von Mises from the principal stresses.
    first, second = np.linalg.eigvalsh([[30, 6], [6, 0]])
    assert out["stress"].m_as("MPa") == pytest.approx(
        np.sqrt(first**2 - first * second + second**2)
    )


def test_bending_is_never_left_out():
    with pytest.raises(Fault, match="needs a height"):
        structure.loads(**LAUNCH)
    with pytest.raises(Fault, match="section_modulus"):
        structure.loads(**LAUNCH, height="0.1 m")
    assert structure.loads(**LAUNCH | {"lateral": None})["stress"].m_as("MPa") == pytest.approx(10)


def test_safety_factor_matches_h2z_table_6_21():
    out = structure.safety(stress="98.8 MPa", strength="276 MPa", required_factor=3)
    assert out["factor_of_safety"].m == pytest.approx(2.79, abs=0.005)  # as printed
    assert out["margin_of_safety"].m == pytest.approx(-0.069, abs=0.001)


def test_a_column_squashes_when_short_and_follows_euler_when_long():
    turn = np.pi * np.sqrt(2 * 70e3 * 4 / 200)  # mm: where the two laws meet, at half the yield
    out = structure.buckling(
        load="1 kN", length=quantity([1e-3, turn * 0.999999, turn, 2 * turn], "mm"),
        modulus="70 GPa", second_moment="200 mm^4", area="50 mm^2", strength="200 MPa",
        support="pinned",
    )  # fmt: skip
    assert out["factor_of_safety"].m == pytest.approx([10, 5, 5, 1.25], rel=1e-5)
