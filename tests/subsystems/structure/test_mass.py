import itertools

import numpy as np
import pytest

import satbudget
from satbudget.errors import Fault
from satbudget.subsystems.structure.mass import layout, mass_properties, sizing
from satbudget.units.quantities import quantity


def body(mass, position=(0, 0, 0), size=(0, 0, 0), **more):
    vectors = {"position": position, "size": size}
    metres = {key: [quantity(x, "m") for x in vector] for key, vector in vectors.items()}
    return {"mass": quantity(mass, "kg")} | metres | more


def tensor(out):
    rows = [["xx", "xy", "xz"], ["xy", "yy", "yz"], ["xz", "yz", "zz"]]
    return np.array([[out[f"inertia_{pair}"].m_as("kg*m^2") for pair in row] for row in rows])


def test_the_delffi_stack_balances_18_mm_ahead_of_its_centre():
    stack = [(600, 25), (161, 76.5), (270, 106), (418, 157), (650, 200), (438, 235), (150, 294)]
    parts = [body(grams / 1e3, (0, 0, z / 1e3)) for grams, z in [*stack, (630, 170)]]
    out = mass_properties(parts=parts, reference=["0 mm", "0 mm", "170 mm"])
    assert out["offset_z"].m_as("mm") == pytest.approx(-18, abs=0.5)  # as printed
    assert out["offset"] == -out["offset_z"]


@pytest.mark.parametrize(
    ("shape", "size", "moments"),
    [
        ({"shape": "box"}, (1, 1, 1.5), (3.25 / 12, 3.25 / 12, 2 / 12)),
        ({"shape": "shell"}, (1, 1, 1), (5 / 18,) * 3),
        ({"shape": "tube"}, (1, 1, 3), (1 / 6 + 9 / 12, 1 / 6 + 9 / 12, 1 / 3)),
        ({"shape": "cylinder", "axis": "x"}, (3, 2, 2), (1 / 2, 1, 1)),
        ({"shape": "sphere"}, (2, 2, 2), (2 / 5,) * 3),
    ],
)
def test_shapes_have_their_textbook_moments(shape, size, moments):
    out = layout(bodies=[body(1, (5, -2, 1), size, **shape)])
    assert tensor(out) == pytest.approx(np.diag(moments))


def test_a_shell_is_its_six_walls():
    size = np.array([1.0, 2, 4])
    walls = [
        body(size.prod() / size[i], side * size * np.eye(3)[i], size * (1 - np.eye(3)[i]))
        for i in range(3)
        for side in (-0.5, 0.5)
    ]
    shell = layout(bodies=[body(28, size=size, shape="shell")])
    assert tensor(shell) == pytest.approx(tensor(layout(bodies=walls)))


@pytest.mark.parametrize("seed", range(5))
def test_boxes_match_a_cloud_of_points(seed):
    random = np.random.default_rng(seed)
    masses, places, sizes = random.random(6), random.normal(size=(6, 3)), random.random((6, 3))
    out = layout(bodies=[body(*row) for row in zip(masses, places, sizes, strict=True)])
    corners = np.array(list(itertools.product((-1, 1), repeat=3))) / 12**0.5  # Gauss points
    points = (places[:, None] + sizes[:, None] * corners).reshape(-1, 3)
    second = masses.sum() * np.cov(points.T, aweights=np.repeat(masses, 8), bias=True)
    expected = np.trace(second) * np.eye(3) - second
    assert tensor(out) == pytest.approx(expected)
    principal = [out[f"inertia_{rank}"].m for rank in ("min", "mid", "max")]
    assert principal == pytest.approx(np.linalg.eigvalsh(expected))
    ends = np.concatenate([places + sizes / 2, places - sizes / 2])
    assert out["extent_y"].m_as("m") == pytest.approx(np.ptp(ends[:, 1]))


def test_samples_of_a_mass_move_the_centre():
    out = layout(bodies=[body(1), body(np.array([1.0, 3]), (1, 0, 0))])
    assert out["centre_x"].m_as("m") == pytest.approx([0.5, 0.75])
    assert out["inertia_max"].m == pytest.approx([0.5, 0.75])  # the reduced mass


def test_a_position_written_as_a_map_is_read_by_its_keys():
    placed = body(1) | {"position": {"z": "3 mm", "x": "1 mm", "y": "2 mm"}}
    assert layout(bodies=[placed])["centre_x"].m_as("mm") == pytest.approx(1)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"position": None}, "radio.position' is missing"),
        ({"size": None}, "radio.size' is missing"),
        ({"position": ["1 m", "2 m"]}, "has 2 entries"),
        ({"size": {"w": "1 m", "h": "1 m", "d": "1 m"}}, "has the keys w, h, d"),
        ({"mass": "0 kg"}, "no mass"),
        ({"shape": "shell"}, "no walls"),
    ],
)
def test_a_part_that_cannot_be_placed_is_an_error(change, message):
    with pytest.raises(Fault, match=message):
        mass_properties(parts={"radio": body(1) | change})


def test_first_sizing_follows_the_rules_of_thumb():
    out = sizing(mass="1000 kg")
    assert [out[name].m for name in ("volume", "side", "area", "inertia")] == pytest.approx(
        [0.01 * 1000, 0.25 * 10, 6.25, 0.01 * 1e5]
    )


MISSION = """
format: 1
name: Dumbbell
margins: {system: {mass: 10 %}}
parts:
  stack:
    position: [0 m, 0 m, 0 m]
    size: [0 m, 0 m, 0 m]
    parts:
      board: {mass: 1 kg, count: 3}
  boom:
    mass: 1 kg
    size: [0 m, 0 m, 0 m]
    position: [0 m, 0 m, 2 m]
analyses:
  balance: {model: structure.mass_properties}
"""


def evaluate(folder, text):
    (folder / "mission.yaml").write_text(text)
    return satbudget.load(folder).evaluate()


def test_a_missions_parts_come_with_counts_margins_and_inherited_places(tmp_path):
    result = evaluate(tmp_path, MISSION)
    assert result["balance.mass"].m_as("kg") == pytest.approx(result["mass.total"].m_as("kg"))
    assert result["balance.centre_z"].m_as("m") == pytest.approx(0.5)
    assert result["balance.inertia_xx"].m_as("kg*m^2") == pytest.approx(1.1 * 3 / 4 * 2**2)


def test_a_missions_part_without_a_position_is_an_error(tmp_path):
    with pytest.raises(satbudget.InputError, match=r"(?s)boom.*position|position.*boom"):
        evaluate(tmp_path, MISSION.replace("    position: [0 m, 0 m, 2 m]\n", ""))["balance.mass"]
