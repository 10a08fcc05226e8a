import pytest

from satbudget.errors import Fault
from satbudget.subsystems.orbit.deorbit import deorbit, deorbit_burn
from satbudget.units.quantities import quantity

ENTRY = {"entry_altitude": "78 km", "entry_angle": "-2 deg"}
CUBESAT = ENTRY | {
    "altitude": "414.863 km",
    "inclination": "51.6 deg",
    "ignition_window": "0 deg",
    "mass": "4 kg",
    "isp": "320 s",
    "burn_time": "44.8 s",
    "area": "0.035 m^2",
    "f107": "150 sfu",
}


def test_the_impulse_matches_the_wax_paper():
    out = deorbit(altitude="407.391 km", **ENTRY)
    # The paper's Earth radius is not given; 6378 km would make 0.02 m/s of difference.
    assert out["delta_v"].m_as("m/s") == pytest.approx(144.195, abs=0.03)


def test_a_grazing_entry_is_half_a_hohmann_ellipse():
    out = deorbit(altitude="500 km", entry_altitude="150 km", entry_angle=quantity([0, -1], "deg"))
    axis = 6378.137 + 325
    assert out["delta_v"].m[0] == pytest.approx(out["grazing_delta_v"].m)
    assert out["flight_time"].m_as("s")[0] == pytest.approx(3.141593 * (axis**3 / 398600.44) ** 0.5)
    assert (out["perigee_altitude"].m[0], out["swept_angle"].m[0]) == pytest.approx((150, 180))
    assert out["perigee_altitude"].m[1] < 150


def test_the_other_apsis_changes_only_the_speed_before_the_impulse():
    low, high = deorbit(altitude="400 km", opposite_altitude=quantity([400, 500], "km"), **ENTRY)[
        "delta_v"
    ].m_as("km/s")
    circular = (398600.4418 / 6778.137) ** 0.5
    assert high - low == pytest.approx(circular * ((6878.137 / 6828.137) ** 0.5 - 1))


def test_a_finite_burn_meets_its_target_for_about_the_impulse():
    out = deorbit_burn(**CUBESAT)
    impulse = deorbit(altitude=CUBESAT["altitude"], **ENTRY)
    for name in ("delta_v", "flight_time"):  # J2 and drag are worth a few per cent
        assert out[name].m == pytest.approx(impulse[name].m, rel=0.04)
    # The mean speed in the burn is half the delta-v below circular.
    assert out["burn_arc"].m_as("deg") == pytest.approx(2.8945 * (1 - 70 / 7660), abs=0.002)
    assert out["reached_angle"].m_as("deg") == pytest.approx(-2, abs=0.002)
    assert out["descent"].lines["altitude"].m_as("km")[[0, -1]] == pytest.approx([414.863, 78])


def test_the_search_stays_in_its_window_and_beats_its_middle():
    given = CUBESAT | {"ignition": "60 deg", "burn_time": None, "thrust": "70 N"}
    middle, best = deorbit_burn(**given), deorbit_burn(**given | {"ignition_window": "10 deg"})
    assert best["delta_v"] < middle["delta_v"] < best["worst_delta_v"]
    assert 50 - 1e-9 <= best["best_ignition"].m_as("deg") <= 70 + 1e-9
    assert best["duration"].m * 70 == pytest.approx(best["propellant"].m * 320 * 9.80665)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"thrust": "70 N"}, "given twice"),
        ({"entry_angle": "2 deg"}, "outside the valid range"),
        ({"entry_altitude": "500 km"}, "not above the entry interface"),
        ({"burn_time": None, "thrust": "1 mN"}, "quarter of an orbit"),
        ({"isp": "1 s"}, "95 % of the mass"),
        ({"area": "100 m^2"}, "so light"),
        ({"entry_angle": "-0.2 deg", "entry_altitude": "60 km"}, "no single burn"),
    ],
)
def test_a_burn_that_cannot_be_flown_is_refused(change, message):
    with pytest.raises(Fault, match=message):
        deorbit_burn(**CUBESAT | change)
