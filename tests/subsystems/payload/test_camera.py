import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.payload.camera import imager
from satbudget.subsystems.ttc.contact import coverage
from satbudget.units.quantities import quantity

# The TriScape200, as the H2Z thesis quotes its data sheet.
CAMERA = {
    "altitude": "500 km",
    "focal_length": "1067 mm",
    "pixel_pitch": "3.2 um",
    "pixels_across": 9344,
    "pixels_along": 7000,
    "aperture": "190 mm",
}


def test_the_camera_matches_its_data_sheet():
    out = imager(**CAMERA, bit_depth="10 bit")
    sheet = {
        "gsd": 1.5,
        "gsd_across": 1.5,
        "field_of_view": 1.6,
        "field_of_view_along": 1.2,
        "swath": 14,
        "frame_length": 10.5,
    }
    assert {name: out[name].m for name in sheet} == pytest.approx(sheet, abs=0.05)  # as printed
    assert out["frame_size"].m_as("Mbit") == pytest.approx(654.08)
    assert out["diffraction_limit"].m_as("m") == pytest.approx(1.22 * 0.275 / 0.19)
    track_speed = np.sqrt(398600.4418 / 6878.137) * 6378.137 / 6878.137
    assert (out["gsd"] / out["dwell_time"]).m_as("km/s") == pytest.approx(track_speed)


def test_over_flat_ground_a_pixel_grows_with_the_secant_and_its_square():
    out = imager(**CAMERA | {"altitude": "10 m"}, off_nadir="60 deg")
    assert (out["gsd_along"] / out["gsd"]).m == pytest.approx(2, rel=1e-4)
    assert (out["gsd_across"] / out["gsd"]).m == pytest.approx(4, rel=1e-4)


def test_a_narrow_swath_is_the_sum_of_its_pixels_at_any_roll():
    out = imager(**CAMERA | {"pixels_across": 10}, off_nadir=quantity([0, 30, 65], "deg"))
    assert out["swath"].m_as("m") == pytest.approx(10 * out["gsd_across"].m_as("m"))


def test_a_lens_that_sees_the_whole_access_circle_has_its_width_as_swath():
    circle = coverage(altitude="500 km", elevation="20 deg")
    focal_length = quantity(9344 * 1.6, "um") / np.tan(circle["nadir_angle"])
    out = imager(**CAMERA | {"focal_length": focal_length})
    assert out["swath"].m == pytest.approx(circle["footprint"].m)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"off_nadir": "67.5 deg"}, "past the horizon"),
        ({"f_number": 5.6}, "exactly one"),
        ({"aperture": None}, "exactly one"),
    ],
)
def test_bad_input_is_refused(change, message):
    with pytest.raises(Fault, match=message):
        imager(**CAMERA | change)
