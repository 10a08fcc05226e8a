import numpy as np
import pytest

from satbudget.astro.silhouette import Solid, outer_solids, projected_areas_m2, tumbling_area_m2


def solid(size, centre=(0, 0, 0), is_round=(False, False, False)):
    return Solid(np.array(centre, float), np.array(size, float), is_round)


@pytest.mark.parametrize(
    ("solids", "surface"),
    [
        ([solid((1, 1, 3))], 14),
        ([solid((1, 1, 1), (0, 0, z)) for z in (-1, 0, 1)], 14),
        ([solid((1, 1, 2), (0, 0, z)) for z in (-0.5, 0.5)], 14),
        ([solid((1, 3, 0), (x, 0, 0)) for x in (0, 1)], 12),
        ([solid((2, 2, 2), is_round=(True, True, True))], 4 * np.pi),
        ([solid((2, 2, 3), is_round=(True, True, False))], 8 * np.pi),
    ],
)
def test_a_convex_body_shows_a_quarter_of_its_surface(solids, surface):
    assert tumbling_area_m2(solids) == pytest.approx(surface / 4, rel=0.01)  # the sampling error


def test_a_wing_adds_only_what_the_body_does_not_hide():
    body, wing = solid((1, 1, 3)), solid((0, 3, 1), (0, 2, 1))
    assert projected_areas_m2([body, wing], np.eye(3)) == pytest.approx([6, 3, 1], rel=0.01)
    assert 3.5 < tumbling_area_m2([body, wing]) < 3.5 + 1.5


def test_parts_inside_a_box_are_left_out():
    body, board, boom = solid((1, 1, 3)), solid((1, 0.9, 0.1), (0, 0, 1)), solid((0.1, 2, 0.1))
    assert [one.size_m[1] for one in outer_solids([board, boom, body])] == [1, 2]
