import numpy as np
import pytest

from satbudget.subsystems.disposal.skin import reflectivity, skin_temperature

SIGMA = 5.670374419e-8
COATING = {"absorptivity": 0.08, "emissivity": 0.19, "inner_emissivity": 0.9}


def push(cosine, mirrored, diffuse):
    """The force along the light on a facet, over the momentum that it intercepts."""
    return 1 - mirrored + 2 * mirrored * cosine**2 + 2 / 3 * diffuse * cosine


@pytest.mark.parametrize("share", [0, 0.3, 1])
def test_the_coefficients_are_sums_over_facets(share):
    light = (0.92 * (1 - share), 0.92 * share)
    given = {"absorptivity": 0.08, "diffuse_share": share}
    rings = np.sqrt((np.arange(20_000) + 0.5) / 20_000)  # of equal projected area
    out = reflectivity(shape="sphere", **given)
    assert out["coefficient"].m == pytest.approx(push(rings, *light).mean())
    for apex in (40, 90, 180):
        out = reflectivity(shape="cone", apex_angle=f"{apex} deg", **given)
        assert out["coefficient"].m == pytest.approx(push(np.sin(np.radians(apex / 2)), *light))


def test_the_skin_radiates_what_it_absorbs():
    out = skin_temperature(**COATING, solar_flux="1367 W/m^2")
    hot, mean, cold = (out[name].m_as("K") ** 4 for name in ("hottest", "mean", "coldest"))
    # T^4 rises with the cosine of the light, whose mean over a sphere is a quarter.
    assert cold + (hot - cold) / 4 == pytest.approx(mean)
    assert 4 * 0.19 * SIGMA * mean == pytest.approx(0.08 * 1367)
    assert out["hottest"].m_as("degC") < -20  # the paper's finite-element result, section 3.3


def test_with_a_shiny_inside_the_hot_spot_is_an_insulated_plate():
    out = skin_temperature(**COATING | {"inner_emissivity": 0})
    assert 0.19 * SIGMA * out["hottest"].m_as("K") ** 4 == pytest.approx(0.08 * 1361)


def test_just_above_the_ground_the_earth_fills_half_the_sky():
    out = skin_temperature(**COATING, altitude="1 mm")
    absorbed = 0.08 * 1361 / 4 + (0.19 * 237 + 0.08 * 0.3 * 1361) / 2
    assert 0.19 * SIGMA * out["mean"].m_as("K") ** 4 == pytest.approx(absorbed, rel=1e-4)
