import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.capsule.entry import allen_eggers, entry, release
from satbudget.subsystems.capsule.sizing import terminal_speed

BODY = {"mass": "147 g", "diameter": "96 mm", "drag_coefficient": 1}
# Table 5.2 of the DelFFi report.
DELFFI = BODY | {
    "altitude": "90 km",
    "speed": "7535 m/s",
    "flight_path_angle": "-0.3318 deg",
    "heading": "0 deg",
    "latitude": "36.7 deg",
    "nose_radius": "1 cm",
    "heating_constant": 1.83e-4,
}
CARRIER = {"altitude": "90 km", "mass": "3.6 kg", "area": "0.01 m^2"}


def test_the_delffi_capsule_flies_as_published():
    out = entry(**DELFFI, altitudes=["25 km", "5 km", "3 km", "0 km", "90 km"])
    speeds = [speed.m_as("m/s") for speed in out["speed_at"].values()]
    # The report steps by whole seconds through another table of the atmosphere.
    assert speeds == pytest.approx([107, 23.8, 21.4, 18.4, 7535], rel=0.03)
    assert out["heat_load"].m_as("J/cm^2") == pytest.approx(35198, rel=0.03)
    assert out["peak_heat_rate"].m_as("W/cm^2") == pytest.approx(254.1, rel=0.03)  # printed 2541
    assert 7 < out["peak_deceleration"].m_as("g0") < 8
    assert out["peak_deceleration_altitude"].m_as("km") == pytest.approx(60, abs=3)
    assert out["impact_speed"].m == pytest.approx(terminal_speed(**BODY)["speed"].m, rel=0.003)
    assert out["time_at"]["4"].m == pytest.approx(out["flight_time"].m)
    assert out["heating"].lines["heat rate"].m.max() == pytest.approx(248, rel=0.01)


def test_the_landing_point_lies_downrange_and_coriolis_pulls_it_right():
    out = entry(**DELFFI, longitude="-100 deg")
    north_km = np.radians(out["landing_latitude"].m_as("deg") - 36.7) * 6378.137
    assert north_km == pytest.approx(out["downrange"].m_as("km"), abs=0.1)
    assert -100 < out["landing_longitude"].m_as("deg") < -99
    assert out["crossrange"].m > 0
    assert entry(**DELFFI | {"latitude": "-50 deg"})["crossrange"].m < 0


def test_the_wall_radiates_the_heat_and_ablates_only_above_its_temperature():
    cold, hot = (entry(**DELFFI, ablation_temperature=t) for t in ("300 K", "3000 K"))
    radiated = 5.670374e-8 * 0.8 * cold["wall_temperature"].m_as("K") ** 4
    assert radiated == pytest.approx(cold["peak_heat_rate"].m_as("W/m^2"))
    assert cold["ablation_heat"].m == pytest.approx(cold["heat_load"].m, rel=1e-3)
    assert hot["ablation_heat"].m == 0


def test_lift_stretches_shortens_or_turns_the_flight():
    up, right, down = (
        entry(**DELFFI, lift_coefficient=0.3, bank=f"{bank} deg") for bank in (0, 90, 180)
    )
    assert up["downrange"] > right["downrange"] > down["downrange"]
    assert up["peak_deceleration"] < right["peak_deceleration"] < down["peak_deceleration"]
    assert right["crossrange"].m_as("km") > 50


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"speed": "11 km/s"}, "skips out of the atmosphere"),
        ({"mass": "1 mg"}, "still aloft after 6 h"),
        ({"flight_path_angle": "2 deg"}, "outside the valid range"),
        ({"altitudes": ["95 km"]}, "above the start"),
        ({"nose_radius": None, "ablation_temperature": "2500 K"}, "give nose_radius"),
    ],
)
def test_a_flight_that_does_not_land_or_makes_no_sense_is_an_error(change, message):
    with pytest.raises(Fault, match=message):
        entry(**DELFFI | change)


def test_a_decaying_orbit_arrives_just_under_circular_speed():
    east, west = (release(**CARRIER, inclination=f"{tilt} deg") for tilt in (0, 180))
    assert 0.98 * 7850 < west["inertial_speed"].m < east["inertial_speed"].m < 7850
    wind_m_s = 7.292115e-5 * 6_468_137
    assert east["speed"].m == pytest.approx(east["inertial_speed"].m - wind_m_s, abs=0.1)
    assert (east["heading"].m, west["heading"].m) == pytest.approx((90, -90))
    assert -0.5 < east["flight_path_angle"].m_as("deg") < -0.3
    with pytest.raises(Fault, match="never reaches this latitude"):
        release(**CARRIER, inclination="30 deg", latitude="40 deg")


def test_allen_eggers_matches_table_10_8_of_delffi():
    case = {"speed": "7000 m/s", "flight_path_angle": "-20 deg", "drag_coefficient": 1}
    case |= {"diameter": "0.3 m", "scale_height": "7197 m"}  # for 246 K
    out = allen_eggers(**case, mass="115 kg", exponents=[0.5, 0.8, 1])
    ratios, heights = (
        [x.m for x in out[name].values()] for name in ("heating_speed_ratio", "heating_height")
    )
    assert ratios == pytest.approx([0.85, 0.77, 0.72], abs=0.005)
    assert heights == pytest.approx([7910, 4526, 2919], rel=1e-3)
    with pytest.raises(Fault, match="hits the ground before"):
        allen_eggers(**case, mass="5000 kg")


def test_allen_eggers_is_near_the_integrated_peak_of_a_steep_entry():
    steep = BODY | {"speed": "7500 m/s", "flight_path_angle": "-60 deg"}
    closed, flown = allen_eggers(**steep), entry(**steep, altitude="120 km")
    # The real scale height at the peak is 7.5 km, not 7.2 km.
    assert closed["peak_deceleration"].m == pytest.approx(flown["peak_deceleration"].m, rel=0.08)
