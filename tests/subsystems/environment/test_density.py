import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.environment.density import density
from satbudget.units.quantities import quantity


def mean(**given):
    return density.run(given)[0]["density"].magnitude


def test_the_levels_bracket_the_tables_that_delffi_quotes():
    # Its Table 10.4 has 7.22e-12 for a quiet and 2.58e-11 for a mean Sun, with no indices given.
    assert mean(altitude="300 km", solar_activity="low") / 7.22e-12 == pytest.approx(1, abs=0.15)
    assert mean(altitude="300 km", solar_activity="mean") / 2.58e-11 == pytest.approx(1, abs=0.15)


def test_the_outputs_agree_with_one_another():
    out = density(altitude="400 km", inclination="51.6 deg", solar_activity="high")
    assert out["lowest"] < out["density"] < out["highest"]
    speed = (2 * out["dynamic_pressure"] / out["density"]) ** 0.5
    assert speed.m_as("m/s") == pytest.approx(7668.6, abs=0.1)
    above = mean(altitude="405 km", inclination="51.6 deg", solar_activity="high")
    fall = np.log(out["density"].m_as("kg/m^3") / above)
    assert out["scale_height"].m_as("km") == pytest.approx(5 / fall, rel=0.01)
    assert set(out["profile"].lines) == {"low", "mean", "high"}


def test_april_is_denser_than_july_and_an_afternoon_orbit_than_one_at_dusk():
    orbit = {"altitude": "400 km", "inclination": "97 deg", "solar_activity": "mean"}
    assert mean(**orbit, date="2030-04-10") > 1.2 * mean(**orbit, date="2030-07-20")
    assert mean(**orbit, local_time="14 h") > mean(**orbit, local_time="19 h")


def test_a_large_study_is_interpolated_to_one_percent():
    random = np.random.default_rng(2)
    altitude, flux = random.uniform(150, 700, 5000), random.uniform(70, 250, 5000)

    def first(count):
        given = {
            "altitude": quantity(altitude[:count], "km"),
            "f107": quantity(flux[:count], "sfu"),
        }
        return mean(**given, inclination="98 deg")

    assert first(5000)[:100] / first(100) == pytest.approx(1, abs=0.01)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({}, "solar activity is missing"),
        ({"solar_activity": "low", "f107": "150 sfu"}, "given twice"),
        ({"solar_activity": "medium"}, "low, mean, high"),
        ({"f107": 150}, "a bare number"),
        ({"solar_activity": "low", "local_time": "6 h"}, "needs an orbit"),
        ({"solar_activity": "low", "date": "1 April"}, "not a date"),
    ],
)
def test_bad_inputs_are_refused(given, message):
    with pytest.raises(Fault, match=message):
        density(altitude="400 km", **given)
