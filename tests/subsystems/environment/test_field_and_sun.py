import numpy as np
import pytest

from satbudget.astro import magnetic, orbits
from satbudget.subsystems.environment.field_and_sun import magnetic_field, sunlight
from satbudget.units.quantities import quantity


def test_the_polar_field_gives_the_magnetic_torque_of_the_h2z_tug():
    out = magnetic_field(altitude="500 km", moment="7.96e15 T*m^3", magnetic_latitude="-90 deg")
    assert out["polar"].m_as("uT") == pytest.approx(48, abs=1)  # Table 6.12 cuts it to two digits
    assert out["at_latitude"] == out["polar"] == 2 * out["equatorial"]


@pytest.mark.parametrize("degrees", [0, 51.6, 97, 150])
def test_mean_and_strongest_match_the_vector_field_along_the_orbit(degrees):
    anomaly, spin = np.meshgrid(*[np.linspace(0, 2 * np.pi, 120, endpoint=False)] * 2)
    position = 6878137 * orbits.direction_in_plane(np.radians(degrees), 0, anomaly)
    field = np.linalg.norm(magnetic.dipole_field_t(position, spin), axis=-1)
    out = magnetic_field(altitude=quantity([500], "km"), inclination=f"{degrees} deg")
    assert out["mean"].m_as("T") == pytest.approx([field.mean()], rel=1e-3)  # the grid's spacing
    assert out["strongest"].m_as("T") == pytest.approx([field.max()], rel=1e-3)


def test_sunlight_spans_the_usual_thermal_cases():
    out = sunlight(solar_constant="1367 W/m^2", date="2030-01-03")
    assert out["highest_flux"].m_as("W/m^2") == pytest.approx(1414, abs=0.5)
    assert out["lowest_flux"].m_as("W/m^2") == pytest.approx(1322, abs=0.5)
    assert out["flux"].m_as("W/m^2") == pytest.approx(1414, abs=0.5)  # perihelion
