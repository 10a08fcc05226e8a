import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.orbit.decay import drag, drag_area, lifetime
from satbudget.units.quantities import quantity

CUBESAT = {
    "altitude": "400 km",
    "inclination": "51.6 deg",
    "mass": "4 kg",
    "area": "0.03 m^2",
    "solar_activity": "mean",
}


def days(**change):
    return lifetime(**CUBESAT | change)["lifetime"].m_as("day")


def weather(tmp_path, fluxes):
    dates = np.datetime64("2030-01-01") + np.arange(len(fluxes))
    rows = [f"{date},{flux},{flux},15" for date, flux in zip(dates, fluxes, strict=True)]
    path = tmp_path / "weather.csv"
    path.write_text("\n".join(["DATE,F10.7_OBS,F10.7_OBS_CENTER81,AP_AVG", *rows]))
    return {"space_weather": path, "start": "2030-01-01"}


def test_lifetime_is_proportional_to_the_ballistic_coefficient():
    assert days(mass="12 kg") == pytest.approx(3 * days(), rel=1e-3)


def test_an_active_sun_shortens_it():
    assert days(solar_activity="low") > 3 * days() > 6 * days(solar_activity="high")


def test_a_phase_with_twice_the_drag_counts_twice():
    phases = {"tumble": {"duration": "30 day", "area": "0.06 m^2"}}
    out = lifetime(**CUBESAT, phases=phases, times={"late": "10 yr"})
    plain = lifetime(**CUBESAT, times=["0 day", "60 day"])
    assert (plain["lifetime"] - out["lifetime"]).m_as("day") == pytest.approx(30, abs=0.2)
    assert out["altitude_after"]["tumble"].m == pytest.approx(plain["altitude_at"]["2"].m, abs=0.02)
    assert plain["altitude_at"]["1"].m_as("km") == pytest.approx(400)
    assert out["altitude_at"]["late"].m == out["final_altitude"].m == 0


def test_the_history_runs_from_the_start_to_the_end_altitude():
    out = lifetime(**CUBESAT, apogee_altitude="900 km")
    apogee, perigee = (out["history"].lines[line].m_as("km") for line in ("apogee", "perigee"))
    assert (apogee[0], perigee[0]) == pytest.approx((900, 400))
    assert (apogee[-1] + perigee[-1]) / 2 == pytest.approx(120, abs=0.1)
    assert np.all(np.diff(apogee) < 0)
    minutes = (out["lifetime"] / out["revolutions"]).m_as("min")
    assert 87 < minutes < 97.8  # the periods of the last orbit and the first


@pytest.mark.parametrize("altitude", ["800 km", "2000 km", "23222 km"])
def test_an_orbit_that_stays_up_fails_a_disposal_rule_whatever_the_horizon(altitude):
    out = lifetime(**CUBESAT | {"altitude": altitude, "horizon": "1 yr"})
    assert 100 < out["lifetime"].m_as("yr") <= 10_000
    assert out["decays"] == 0
    assert out["final_altitude"].m_as("km") == pytest.approx(quantity(altitude).m, abs=2)


@pytest.mark.parametrize(
    "change",
    [
        {"area": "1e6 m^2", "altitude": "2900 km", "end_altitude": "80 km"},
        {"area": "1e6 m^2", "altitude": "80 km", "apogee_altitude": "15000 km"},
        {"area": "1e-9 m^2", "altitude": "121 km"},
    ],
)
def test_extreme_designs_come_down_without_a_hang(change):
    assert 0 < days(**change) < 10_000 * 365


def test_a_steady_file_gives_the_steady_result(tmp_path):
    from_file = days(**weather(tmp_path, [140] * 400), solar_activity=None)
    assert from_file == pytest.approx(days(start="2030-01-01"), rel=1e-4)


def test_the_file_holds_until_it_ends_and_the_level_after_that(tmp_path):
    quiet = weather(tmp_path, [65] * 50) | {"quiet_density": "100 %"}
    out = lifetime(**CUBESAT | quiet, times=["50 day"])
    steady = lifetime(
        **CUBESAT | {"solar_activity": "low", "ap": 15}, start="2030-01-01", times=["50 day"]
    )
    midway = out["altitude_at"]["1"]
    assert midway.m == pytest.approx(steady["altitude_at"]["1"].m, abs=0.02)
    rest = days(altitude=midway, start="2030-02-20")
    assert out["lifetime"].m_as("day") == pytest.approx(50 + rest, rel=0.015)  # spans differ
    forecast = days(altitude=midway, start="2030-02-20", solar_activity=None, quiet_density="100 %")
    assert days(**quiet, solar_activity=None) == pytest.approx(50 + forecast, rel=0.05)
    with pytest.raises(Fault, match="does not cover 2029-12-31"):
        days(**quiet | {"start": "2029-12-31"})
    with pytest.raises(Fault, match="needs a date"):
        days(**quiet | {"start": None})


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"apogee_altitude": "300 km"}, "apogee is below the perigee"),
        ({"apogee_altitude": "25000 km"}, "the Moon and the Sun"),
        ({"altitude": "100 km"}, "starts at or below end_altitude"),
        ({"area": "0 m^2"}, "outside the valid range"),
        ({"phases": [{"duration": "1e5 yr", "area": "1 m^2"}]}, "over 10 000 years"),
    ],
)
def test_inputs_outside_the_model_are_refused(change, message):
    with pytest.raises(Fault, match=message):
        days(**change)


def test_drag_area_runs_from_nose_on_to_broadside():
    box = {"front_area": "0.01 m^2", "side_area": "0.03 m^2"}
    angles = quantity([0, 45, 90], "deg")
    out = drag_area(angle_of_attack=angles, **box, front_coefficient=2.5, side_coefficient=4.5)
    assert out["drag_area"].m_as("m^2") == pytest.approx([0.025, 0.16 / np.sqrt(2), 0.135])
    assert out["tumbling_area"].m_as("m^2") == pytest.approx(0.14 / 4)
    fitted = drag_area(angle_of_attack="0.5 rad", **box, polynomial=[2, 0, 4])
    assert fitted["drag_coefficient"].m == pytest.approx(3)
    with pytest.raises(Fault, match="given twice"):
        drag_area(angle_of_attack="0 deg", **box, polynomial=[2], side_coefficient=2)


def test_drag_gives_the_loss_per_revolution():
    out = drag(altitude="297 km", density="2e-11 kg/m^3", mass="4 kg", area="0.01 m^2")
    loss_m = 2 * np.pi * 2e-11 * 6_675_137**2 * 2.2 * 0.01 / 4
    assert out["decay_per_orbit"].m_as("m") == pytest.approx(loss_m)
    assert out["decay_rate"].m_as("m/s") == pytest.approx(loss_m / 5427.5, rel=1e-4)
