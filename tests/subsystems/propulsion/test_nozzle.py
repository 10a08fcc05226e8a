import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.propulsion.nozzle import area_ratio_at, chamber, nozzle, supersonic_mach
from satbudget.units.quantities import quantity

# DelFFi Delta's nitrogen micro-thruster.
NITROGEN = {
    "molar_mass": "28 g/mol",
    "gamma": 1.404,
    "chamber_temperature": "20 degC",
    "chamber_pressure": "10 bar",
    "area_ratio": 25,
    "throat_area": "1500 um^2",
}
# The H2Z tug's engine.
TUG = {"throat_area": "9.0094e-5 m^2", "area_ratio": 150, "characteristic_length": "0.64 m"}


def test_mach_two_in_air_has_the_exact_ratios():
    # For gamma = 7/5 at Mach 2: A/A* = 27/16 and T0/T = 9/5.
    out = nozzle(**NITROGEN | {"gamma": 1.4, "area_ratio": 27 / 16})
    assert out["exit_mach"].m == pytest.approx(2)
    assert out["pressure_ratio"].m == pytest.approx(1.8**3.5)
    assert out["throat_temperature"].m_as("K") == pytest.approx(293.15 / 1.2)


def test_the_micro_thruster_matches_its_report():
    out = nozzle(**NITROGEN)
    assert out["pressure_ratio"].m == pytest.approx(537, abs=0.6)  # read from a plot
    assert out["mass_flow"].m_as("mg/s") == pytest.approx(3.5, abs=0.05)


def test_the_mach_number_is_found_over_the_whole_valid_range():
    gamma, area = np.meshgrid(np.linspace(1.05, 1.67, 30), 1 + np.geomspace(1e-9, 9999, 60))
    mach = supersonic_mach(area, gamma)
    assert np.all(mach > 1)
    assert area_ratio_at(mach, gamma) == pytest.approx(area, rel=1e-10)


def test_mass_energy_and_momentum_are_conserved():
    out = nozzle(**NITROGEN | {"area_ratio": quantity([2, 25, 400]), "count": 16})
    gas, cold = out["gas_constant"].m_as("J/(kg*K)"), out["exit_temperature"].m_as("K")
    speed, pressure = out["exit_velocity"].m_as("m/s"), out["exit_pressure"].m_as("Pa")
    area, flow = out["exit_area"].m_as("m^2"), out["mass_flow"].m_as("kg/s")
    assert pressure / (gas * cold) * speed * area / flow == pytest.approx(1)
    assert speed**2 / 2 == pytest.approx(1.404 / 0.404 * gas * (293.15 - cold))
    assert out["thrust"].m_as("N") == pytest.approx(16 * (flow * speed + pressure * area))


def test_every_way_to_give_the_size_is_the_same_nozzle():
    out = nozzle(**NITROGEN)
    for way in ("throat_diameter", "exit_area", "mass_flow"):
        again = nozzle(**NITROGEN | {"throat_area": None, way: out[way]})
        assert again["thrust"].m_as("mN") == pytest.approx(out["thrust"].m_as("mN"))


def test_thrust_in_air_peaks_where_the_exit_pressure_is_ambient():
    areas = quantity(np.linspace(1.3, 3, 200))
    out = nozzle(**NITROGEN | {"area_ratio": areas, "ambient_pressure": "1 bar"})
    best = np.argmax(out["thrust"].m)
    assert out["exit_pressure"].m_as("bar")[best] == pytest.approx(1, abs=0.01)  # the grid's step


def test_the_tugs_chamber_matches_its_table():
    out = chamber(**TUG, contraction_ratio=2.9895746, convergent_angle="15 deg")
    published = {
        "throat_diameter": 10.71307,
        "exit_diameter": 131.20783,
        "chamber_diameter": 18.5233,
        "convergent_length": 14.5741,
        "cone_length": 224.8643,
        "bell_length": 179.877,
        "upstream_radius": 8.0348,
        "downstream_radius": 2.0462,
    }
    # The table's diameters take pi as 3.14.
    assert {name: out[name].m_as("mm") for name in published} == pytest.approx(published, rel=4e-4)
    assert out["outline"].x.m_as("mm")[-1] == pytest.approx(214.08 + 14.57 + 224.79, abs=0.02)


def test_the_chamber_follows_from_its_mach_number_or_its_diameter():
    out = chamber(**TUG, chamber_mach=0.5, gamma=1.4)
    assert out["contraction_ratio"].m == pytest.approx(2 * (2.1 / 2.4) ** 3)
    again = chamber(**TUG, chamber_diameter=out["chamber_diameter"])
    assert again["length"].m == pytest.approx(out["length"].m)


@pytest.mark.parametrize(
    ("model", "given", "message"),
    [
        (nozzle, NITROGEN | {"ambient_pressure": "1 atm"}, "the flow separates"),
        (nozzle, NITROGEN | {"mass_flow": "1 g/s"}, "given twice"),
        (nozzle, NITROGEN | {"molar_mass": "0.028 g/mol"}, "outside the valid range"),
        (chamber, TUG | {"chamber_diameter": "5 mm"}, "no wider than the throat"),
        (chamber, TUG | {"chamber_mach": 0.2}, "needs gamma"),
    ],
)
def test_bad_input_is_refused(model, given, message):
    with pytest.raises(Fault, match=message):
        model(**given)
