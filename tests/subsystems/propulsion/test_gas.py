import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.propulsion.gas import blowdown, cold_gas, gas_generators, gas_storage
from satbudget.subsystems.propulsion.nozzle import nozzle
from satbudget.units.quantities import quantity

NITROGEN = {"molar_mass": "28 g/mol", "temperature": "20 degC"}
# DelFFi Delta, section 4.4.3.
GENERATORS = NITROGEN | {
    "gas_per_generator": "4.21 g",
    "generator_mass": "16.3 g",
    "pressure_rise": "10 bar",
    "refill_pressure": "4.17 bar",
}
FIRING = NITROGEN | {"volume": "366 cm^3", "pressure": "10 bar", "mass_flow": "0.05 g/s"}


def test_ideal_specific_impulse_matches_delffis_table():
    gases = {
        "molar_mass": quantity([28, 32, 2.016], "g/mol"),
        "gamma": quantity([1.404, 1.4, 1.41]),
    }
    isp = cold_gas(**gases, temperature="20 degC")["isp"].m_as("s")
    assert isp == pytest.approx([79.3, 74.4, 293.9], rel=1e-3)  # the table rounds g0


def test_expansion_to_a_pressure_ratio_agrees_with_the_nozzle():
    jet = nozzle(
        molar_mass="28 g/mol",
        gamma=1.4,
        chamber_temperature="20 degC",
        chamber_pressure="5 bar",
        area_ratio=40,
        throat_area="1 mm^2",
    )
    out = cold_gas(**NITROGEN, gamma=1.4, pressure_ratio=jet["pressure_ratio"])
    assert out["exit_velocity"].m == pytest.approx(jet["exit_velocity"].m)
    assert np.all(np.diff(out["curve"].lines["specific impulse"].m) > 0)


@pytest.mark.parametrize("wanted", ["mass", "pressure", "volume"])
def test_a_mole_fills_the_molar_volume(wanted):
    state = {"mass": "28 g", "pressure": "1 atm", "volume": "22.41397 L"}
    out = gas_storage(**state | {wanted: None}, molar_mass="28 g/mol", temperature="0 degC")
    assert (out[wanted] / quantity(state[wanted])).m_as("") == pytest.approx(1)


def test_the_gas_left_in_the_plenum_costs_delffi_a_generator():
    out = gas_generators(**GENERATORS, propellant="74.6 g", count=18)
    assert out["plenum_volume"].m_as("cm^3") == pytest.approx(366, abs=0.5)
    assert out["residual"].m_as("g") == pytest.approx(1.75, abs=0.01)
    assert out["mass"].m_as("g") == pytest.approx(293, abs=0.5)
    assert (out["least_count"].m, out["count_needed"].m) == (18, 19)
    assert out["usable"].m_as("g") < 74.6


def test_an_exact_multiple_takes_no_extra_generator():
    counts = np.arange(1, 200)
    given = GENERATORS | {"refill_pressure": None, "propellant": quantity(counts * 4.21, "g")}
    assert list(gas_generators(**given)["count"].m) == list(counts)


def test_half_the_gas_leaves_in_ln_two_time_constants():
    stored = gas_storage(**NITROGEN, volume="366 cm^3", pressure="10 bar")["mass"]
    out = blowdown(**FIRING, propellant=stored / 2)
    assert out["final_pressure"].m_as("bar") == pytest.approx(5)
    assert out["burn_time"].m_as("s") == pytest.approx(stored.m_as("g") / 0.05 * np.log(2))


@pytest.mark.parametrize(
    ("model", "given", "message"),
    [
        (gas_storage, NITROGEN | {"mass": "1 g"}, "exactly two"),
        (gas_generators, GENERATORS, "give count, propellant or both"),
        (
            gas_generators,
            GENERATORS | {"generator_mass": "1 g", "count": 1},
            "lighter than its gas",
        ),
        (blowdown, FIRING | {"propellant": "5 g"}, "more gas than the tank holds"),
    ],
)
def test_bad_input_is_refused(model, given, message):
    with pytest.raises(Fault, match=message):
        model(**given)
