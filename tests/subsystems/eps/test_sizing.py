"""Expected values are the H2Z, DelFFi and IonSat designs, worked by hand from their inputs."""

import pytest

from satbudget.errors import Fault
from satbudget.subsystems.eps.sizing import battery, mean_load, required_power
from satbudget.units.quantities import quantity

DELFFI = {
    "sun_load": "4.5 W",
    "eclipse_load": "4.5 W",
    "period": "100 min",
    "eclipse": "55 min",
    "direct_efficiency": "69 %",
    "battery_efficiency": "47 %",
}
IONSAT = {
    "load": "70.95 W",
    "duration": "36.6 min",
    "efficiency": "100 %",
    "max_depth_of_discharge": "40 %",
    "capacity": "77 Wh",
    "packs": 2,
    "fade": 1 - 61 / 77,
}


def test_required_power_of_delffi():
    assert required_power(**DELFFI)["array_power"].m_as("W") == pytest.approx(18.22, abs=0.005)


def test_a_lossless_array_gives_what_the_orbit_uses():
    lossless = {"direct_efficiency": 1, "battery_efficiency": 1, "eclipse_load": "2 W"}
    out = required_power(**DELFFI | lossless)
    assert (out["array_power"] * out["sunlit_time"]).m_as("W*min") == pytest.approx(4.5 * 45 + 110)


def test_the_eclipse_load_of_h2z_lies_between_its_two_modes():
    quiet = {"load": "328.067 W", "duration": "25 min"}
    out = mean_load(steps=[quiet, {"load": "347.173 W", "duration": "600 s"}])
    assert out["mean"].m_as("W") == pytest.approx(333.526, abs=0.0005)


def test_battery_of_h2z():
    out = battery(
        load="333.526 W",
        duration="36.26 min",
        efficiency=0.9,
        max_depth_of_discharge=0.7,
        specific_energy=quantity(248.6 / 1.66, "Wh/kg"),
    )
    assert out["required_capacity"].m_as("Wh") == pytest.approx(319.94, abs=0.005)
    assert out["required_mass"].m_as("kg") == pytest.approx(2.136, abs=0.0005)
    assert "depth_of_discharge" not in out


def test_ionsat_needs_two_aged_packs():
    out = battery(**IONSAT)
    assert out["required_packs"] == 2
    assert out["bol_capacity"].m_as("Wh") == pytest.approx(154)
    assert out["depth_of_discharge"].m_as("%") == pytest.approx(35.5, abs=0.05)


def test_endurance_counts_the_losses():
    safe = {"load": "0.981 W", "efficiency": 0.9 * 0.69, "capacity": "20 Wh", "packs": 1, "fade": 0}
    assert battery(**IONSAT | safe)["endurance"].m_as("h") == pytest.approx(12.66, abs=0.005)


def test_an_exact_fit_takes_no_extra_pack_and_a_flat_battery_shows():
    given = {"load": quantity([0.1 + 0.2, 0.31, 1.2], "W"), "duration": "1 h", "capacity": "0.3 Wh"}
    out = battery(**given, efficiency=1, max_depth_of_discharge=1)
    assert list(out["required_packs"].m) == [1, 2, 4]
    assert out["depth_of_discharge"].m_as("%")[2] == pytest.approx(400)


@pytest.mark.parametrize(
    ("model", "given", "message"),
    [
        (required_power, DELFFI | {"eclipse": "100 min"}, "lasts the whole orbit"),
        (required_power, DELFFI | {"direct_efficiency": 69}, "outside the valid range"),
        (battery, IONSAT | {"capacity": "2.6 Ah"}, "a charge where an energy"),
        (battery, IONSAT | {"packs": 1.5}, "whole number"),
        (mean_load, {"steps": [{"load": "1 W", "duration": "0 s"}]}, "take no time"),
    ],
)
def test_inputs_outside_the_model_are_refused(model, given, message):
    with pytest.raises(Fault, match=message):
        model(**given)
