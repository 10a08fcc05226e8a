import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.propulsion.delta_v import burn, capacity, delta_v, rocket
from satbudget.units.quantities import quantity


def test_each_line_takes_its_own_margin_or_the_budgets():
    out = delta_v(
        manoeuvres={
            "transfer": {"delta_v": "0.1 km/s", "margin": "5 %"},
            "keeping": {"delta_v": "2 m/s", "count": 12},
            "disposal": {"delta_v": "50 m/s", "margin": "0 %"},
        },
        margin="100 %",
    )
    lines = {name: line.m_as("m/s") for name, line in out["with_margin"].items()}
    assert lines == pytest.approx({"transfer": 105, "keeping": 48, "disposal": 50})
    assert out["estimate"].m_as("m/s") == pytest.approx(174)
    assert out["total"].m_as("m/s") == pytest.approx(203)
    assert out["reserve"].m_as("m/s") == pytest.approx(29)


def test_every_output_of_the_budget_is_live_in_the_workbook():
    assert all(out.formula for out in delta_v.outputs.values())


@pytest.mark.parametrize(
    ("given", "kilograms", "tolerance"),
    [
        # DelFFi Delta, section 4.4.3, cut to three digits.
        ({"delta_v": "15 m/s", "isp": "73 s", "wet_mass": "3.6 kg"}, 0.0746, 1e-4),
        # The H2Z tug, Table 6.11, which takes g0 as 9.81 m/s^2.
        ({"delta_v": "2552.745 m/s", "isp": "445.68 s", "wet_mass": "900 kg"}, 398.032, 0.15),
    ],
)
def test_propellant_matches_published_designs(given, kilograms, tolerance):
    assert rocket(**given)["propellant"].m_as("kg") == pytest.approx(kilograms, abs=tolerance)


def test_one_exhaust_velocity_takes_a_mass_ratio_of_e():
    out = rocket(delta_v="980.665 m/s", isp="100 s", dry_mass="10 kg")
    assert out["initial_mass"].m_as("kg") == pytest.approx(10 * np.e)
    assert out["final_mass"].m_as("kg") == pytest.approx(10)
    assert out["total_impulse"].m_as("N*s") == pytest.approx(10 * (np.e - 1) * 980.665)


def test_capacity_undoes_the_rocket_equation():
    random = np.random.default_rng(1)
    wanted = quantity(random.uniform(0, 3000, 200), "m/s")
    craft = {"isp": quantity(random.uniform(60, 3000, 200), "s"), "wet_mass": "40 kg"}
    load = rocket(delta_v=wanted, **craft)["propellant"]
    got = capacity(propellant=load + quantity("0.1 kg"), residual="0.1 kg", **craft)["delta_v"]
    assert got.m_as("m/s") == pytest.approx(wanted.m_as("m/s"))


def test_burn_time_from_thrust_or_from_flow():
    # The wax-fuelled CubeSat's motor and the H2Z engine, each printed to three or four digits.
    wax = burn(propellant="1 kg", isp="320 s", thrust="70 N", wet_mass="4.5 kg")
    assert wax["burn_time"].m_as("s") == pytest.approx(44.8, abs=0.05)
    assert wax["peak_acceleration"].m_as("m/s^2") == pytest.approx(20)
    tug = burn(propellant="398.032 kg", isp="445.68 s", mass_flow="0.095 kg/s")
    assert tug["burn_time"].m_as("s") == pytest.approx(4189, abs=1)
    assert tug["force"].m_as("N") == pytest.approx(415.35, rel=4e-4)


@pytest.mark.parametrize(
    ("model", "given", "message"),
    [
        (delta_v, {"manoeuvres": {"back": {"delta_v": "-3 m/s"}}}, "outside the valid range"),
        (delta_v, {"manoeuvres": {}}, "is empty"),
        (rocket, {"delta_v": "1 m/s", "isp": "70 s"}, "the mass is missing"),
        (
            rocket,
            {"delta_v": "1 m/s", "isp": "70 s", "wet_mass": "2 kg", "dry_mass": "1 kg"},
            "twice",
        ),
        (rocket, {"delta_v": "1000 km/s", "isp": "70 s", "dry_mass": "1 kg"}, "no finite"),
        (capacity, {"propellant": "4 kg", "isp": "70 s", "wet_mass": "4 kg"}, "not lighter"),
        (burn, {"propellant": "4 kg", "isp": "70 s"}, "the thrust is missing"),
    ],
)
def test_bad_input_is_refused(model, given, message):
    with pytest.raises(Fault, match=message):
        model(**given)
