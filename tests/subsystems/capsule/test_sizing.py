import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.capsule import sizing as capsule
from satbudget.units.quantities import quantity


def test_a_hemisphere_under_a_cone_has_the_schoolbook_volume():
    out = capsule.shape(diameter="20 cm", height="40 cm", nose_radius="10 cm")
    assert out["volume"].m_as("cm^3") == pytest.approx(2 / 3 * np.pi * 1000 + np.pi * 1000)
    assert out["nose_area"].m_as("cm^2") == pytest.approx(200 * np.pi)
    assert out["back_area"].m_as("cm^2") == pytest.approx(np.pi * 10 * np.hypot(10, 30))
    with pytest.raises(Fault, match="nose is narrower"):
        capsule.shape(diameter="20 cm", height="40 cm", nose_radius="9 cm")


def test_the_heat_shield_of_delffi():
    out = capsule.heat_shield(
        ablation_heat="9800 J/cm^2",
        heat_of_ablation="200000 J/g",
        density="0.25 g/cm^3",
        reserve="350 %",
        insulation_ratio=1 / 3,
    )
    sizes_mm = [out[name].m_as("mm") for name in ("recession", "ablator", "thickness")]
    assert sizes_mm == pytest.approx([2, 9, 12], rel=0.021)  # it rounds 1.96 mm up


def test_insulation_holds_the_back_face_of_the_exact_slab_at_its_limit():
    out = capsule.insulation(
        surface_temperature=quantity([2000, 50], "degC"),
        initial_temperature="20 degC",
        limit_temperature="120 degC",
        duration="200 s",
        conductivity="0.3 W/(m*K)",
        density="250 kg/m^3",
        specific_heat="1600 J/(kg*K)",
    )
    thickness_m, cool_m = out["thickness"].m_as("m")
    odd = np.arange(1, 99, 2)
    decays = np.exp(-((odd * np.pi / 2 / thickness_m) ** 2) * 0.3 / 250 / 1600 * 200)
    share = 1 - 4 / np.pi * np.sum((-1) ** (odd // 2) / odd * decays)  # the Fourier series
    assert 20 + 1980 * share == pytest.approx(120, abs=0.01)
    assert cool_m == 0


def test_parachute_diameters_match_table_5_5_of_delffi():
    out = capsule.parachute(
        mass="150 g",
        descent_speed="1 m/s",
        altitude=quantity([25, 5, 3], "km"),
        drag_coefficient=0.9,
    )
    assert out["diameter"].m_as("m") == pytest.approx([10.2, 2.36, 2.14], rel=0.01)  # from feet


def test_a_chosen_canopy_packs_as_delffi_says_and_falls_at_its_terminal_speed():
    common = {"mass": "150 g", "diameter": "1 ft", "drag_coefficient": 0.75}
    out = capsule.parachute(**common, descent_speed="10 m/s", fabric_thickness="1 mm")
    assert out["packed_volume"].m_as("cm^3") == pytest.approx(6 * 4 * 4.6, rel=0.01)
    assert out["speed"].m == pytest.approx(capsule.terminal_speed(**common)["speed"].m)


def test_terminal_speed_matches_delffi():
    out = capsule.terminal_speed(
        mass=quantity([147, 135], "g"), diameter="96 mm", drag_coefficient=1
    )
    assert out["speed"].m_as("m/s") == pytest.approx([18.0, 17.3], abs=0.05)


def test_flooding_can_sink_a_capsule():
    hull = {"masses": {"shell": "100 g", "battery": "60 g"}, "volume": "200 cm^3"}
    out = capsule.buoyancy(**hull, shed_mass="10 g", flooded_volume=quantity([0, 70], "cm^3"))
    assert out["reserve"].m_as("g") == pytest.approx([50, -20])
    assert out["density"].m_as("g/cm^3") == pytest.approx([0.75, 1.1])
    with pytest.raises(Fault, match="voids are larger"):
        capsule.buoyancy(**hull, flooded_volume="1 L")
