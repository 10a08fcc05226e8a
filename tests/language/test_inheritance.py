"""Analyses take what they leave out from `orbit` and `stations`."""

import json
import math

import pytest

from satbudget import Fault, InputError
from satbudget.language.json_schema import mission_schema
from satbudget.modelling.inheritance import Inherit
from satbudget.modelling.model import model
from satbudget.subsystems.discovery import built_in_models, find_model

CIRCLE = "altitude: 500 km, inclination: 60 deg, raan: 40 deg, launch: 2030-03-20, life: 2 yr"
ELLIPSE = "altitude: 1000 km, eccentricity: 0.05, inclination: 60 deg"
APOGEE_KM = 1000 + 0.05 * 7378.137
TLE = (
    'tle: "1 25544U 98067A   19343.69339541  .00001764  00000-0  38792-4 0  9991\\n'
    '2 25544  51.6439 211.2001 0007417  17.6667  85.6398 15.50103472202482"'
)
HOME = "{latitude: 52 deg, longitude: 4 deg, elevation: 10 deg}"
SOUTH = "{latitude: -30 deg, longitude: 20 deg, elevation: 5 deg}"
LINK = (
    "model: ttc.link, frequency: 2 GHz, tx_power: 1 W, tx_gain: 0 dBi, g_over_t: 10 dB/K, "
    "data_rate: 9600 bps, required_ebn0: 10 dB"
)
PASSES = "model: ttc.passes, duration: 1 day"


def mission(orbit, analysis):
    return (
        f"orbit: {{{orbit}}}\nstations: {{home: {HOME}, south: {SOUTH}}}\n"
        f"analyses: {{a: {{{analysis}}}}}\n"
    )


def size(result, name, unit=""):
    return result[name].m_as(unit)


def test_a_link_takes_the_apogee_and_the_lowest_mask(evaluate):
    result = evaluate(mission(ELLIPSE, LINK))
    assert size(result, "a.altitude", "km") == pytest.approx(APOGEE_KM)
    assert size(result, "a.elevation", "deg") == pytest.approx(5)


def test_a_range_stands_in_for_both(evaluate):
    result = evaluate(mission(CIRCLE, LINK + ", range: 100 km"))
    assert size(result, "a.slant_range", "km") == pytest.approx(100)
    assert "a.altitude" not in result


@pytest.mark.parametrize(
    ("orbit", "typed"),
    [
        (CIRCLE, {"altitude": "500 km", "inclination": "60 deg", "raan": "40 deg"}),
        (TLE, {"tle": json.loads(TLE[5:])}),
        (TLE + ", launch: 2030-03-20", {"tle": json.loads(TLE[5:])}),
        ("longitude: 10 deg", {"longitude": "10 deg"}),
    ],
)
def test_passes_are_those_of_the_orbit_however_it_is_written(evaluate, orbit, typed):
    stations = {
        "home": {"latitude": "52 deg", "longitude": "4 deg", "elevation": "10 deg"},
        "south": {"latitude": "-30 deg", "longitude": "20 deg", "elevation": "5 deg"},
    }
    typed = typed | ({"epoch": "2030-03-20"} if "raan" in typed else {})
    expected = find_model("ttc.passes")(
        **typed, stations=stations, elevation="0 deg", duration="1 day"
    )
    result = evaluate(mission(orbit, PASSES))
    for name, contact in expected["station_contact"].items():
        assert size(result, f"a.station_contact.{name}", "s") == pytest.approx(contact.m_as("s"))
        assert contact.magnitude > 0


@pytest.mark.parametrize(("longitude", "minutes"), [(10, 1440), (-170, 0)])
def test_a_geostationary_satellite_stays_over_its_longitude(evaluate, longitude, minutes):
    result = evaluate(mission(f"longitude: {longitude} deg", PASSES))
    assert size(result, "a.daily_contact", "min") == pytest.approx(minutes)


@pytest.mark.parametrize("orbit", [CIRCLE, TLE, "longitude: 10 deg"])
@pytest.mark.parametrize("typed", ["local_time: 9 h", "altitude: 600 km", TLE, "gravity: j2"])
def test_a_typed_alternative_does_not_clash_with_the_orbit(evaluate, orbit, typed):
    assert size(evaluate(mission(orbit, f"{PASSES}, {typed}")), "a.count") >= 0


def test_the_life_is_taken_only_where_it_has_a_use(evaluate):
    cells = "model: eps.cells, efficiency: 30 %"
    assert "a.lifetime" not in evaluate(mission(CIRCLE, cells))
    aged = evaluate(mission(CIRCLE, cells + ", annual_degradation: 10 %"))
    assert size(aged, "a.life_factor") == pytest.approx(0.81)


def test_an_altitude_that_is_not_the_orbits_is_left_alone(evaluate):
    text = mission(CIRCLE, "model: capsule.release, mass: 1 kg, area: 0.01 m^2")
    with pytest.raises(InputError, match="a lacks the input 'altitude'"):
        evaluate(text)


def test_only_the_section_is_inherited_from(evaluate):
    with pytest.raises(InputError, match="a lacks the input 'altitude'"):
        evaluate("values: {orbit: {altitude: 500 km}}\nanalyses: {a: {model: orbit.circular}}")


def test_a_fact_that_the_orbit_lacks_is_named(evaluate):
    with pytest.raises(InputError, match=r"give the mission its orbit\.launch"):
        evaluate(mission(ELLIPSE + ", raan: 0 deg", "model: orbit.beta"))


def test_beta_takes_the_plane_and_the_date_of_a_tle(evaluate):
    beta = "model: orbit.beta, duration: 1 day"
    typed = (
        "altitude: 420 km, inclination: 51.6439 deg, raan: 211.2001 deg, launch: 2019-12-09T16:38"
    )
    taken, by_hand = (evaluate(mission(orbit, beta)) for orbit in (TLE, typed))
    assert taken["a.lowest"].m == pytest.approx(by_hand["a.lowest"].m, abs=0.02)
    assert not taken.warnings


@pytest.mark.parametrize(
    ("orbit", "inclination"),
    [("longitude: 10 deg", 0), ("altitude: 500 km, inclination: 60 deg", 60), (TLE, 51.64)],
)
def test_beta_with_no_node_covers_every_plane(evaluate, orbit, inclination):
    text = mission(f"{orbit}, launch: 2030-06-21, life: 1 day", "model: orbit.beta")
    result = evaluate(text)  # at the solstice, the Sun is 23.44 deg north
    assert result["a.highest"].m == pytest.approx(23.44 + inclination, abs=0.1)
    assert result["a.lowest"].m == pytest.approx(23.44 - inclination, abs=0.1)


def test_set_moves_the_orbit_or_one_analysis(evaluate):
    result = evaluate(mission(CIRCLE, "model: orbit.circular"))
    for name in ("orbit.altitude", "a.altitude"):
        period_s = 2 * math.pi * math.sqrt(7178.137**3 / 398600.4418)
        assert size(result.vary({name: "800 km"}), "a.period", "s") == pytest.approx(period_s)


def test_set_moves_an_inherited_date(evaluate):
    result = evaluate(mission(CIRCLE, "model: environment.sunlight"))
    for name in ("orbit.launch", "a.date"):
        at_perihelion = result.vary({name: "2030-01-03"})
        ratio = at_perihelion["a.flux"] / result["a.highest_flux"]
        assert ratio.m_as("") == pytest.approx(1, abs=1e-3)
    assert (result["a.flux"] / result["a.highest_flux"]).m_as("") < 0.98


def test_why_and_impact_show_the_way_to_the_orbit(cli, write):
    path = write(mission(ELLIPSE, LINK))
    why = cli("why", path, "a.slant_range").out
    assert "from the mission's orbit" in why
    assert "= orbit.apogee" in why
    assert "stations.south.elevation = 5 deg" in why
    assert "a.margin" in cli("impact", path, "orbit.eccentricity").out


def test_the_schema_does_not_require_what_may_be_inherited():
    branches = mission_schema({"m": find_model("ttc.coverage")})["definitions"]["analysis"]
    inputs = branches["allOf"][0]["then"]
    assert "required" not in inputs
    assert "orbit.altitude" in inputs["properties"]["altitude"]["description"]


def test_every_model_that_takes_an_altitude_says_whether_it_is_the_orbits():
    in_the_air = {name for name in built_in_models() if name.startswith("capsule.")}
    silent = {
        name
        for name, found in built_in_models().items()
        if "altitude" in found.inputs and "altitude" not in found.inherits
    }
    assert silent <= in_the_air
    assert not any("altitude" in find_model(name).inherits for name in in_the_air)


def test_the_list_of_models_says_what_is_inherited(cli):
    assert "the mission's orbit.perigee" in " ".join(cli("models", "orbit.drag").out.split())


def test_a_misspelt_declaration_is_refused():
    with pytest.raises(Fault, match=r"no input can inherit 'orbit\.apogy'"):
        Inherit("orbit.apogy")
    with pytest.raises(Fault, match="has no input 'height'"):
        model("team.none", {}, inherits={"height": Inherit("orbit.apogee")})(lambda: {})


def test_a_fault_is_reported_while_a_slow_model_with_a_doubt_has_not_run(evaluate):
    text = mission(CIRCLE, PASSES) + "values: {b: = nowhere}\n"
    text += "requirements: [{id: R, text: T., method: analysis, check: a.daily_contact > 1 min}]"
    with pytest.raises(InputError, match="unknown name 'nowhere'"):
        evaluate(text)
