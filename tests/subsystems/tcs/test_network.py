import numpy as np
import pytest

from satbudget.astro.orbits import period_s
from satbudget.errors import Fault
from satbudget.subsystems.tcs.balance import hot_cold
from satbudget.subsystems.tcs.network import coating_window, network
from satbudget.units.quantities import quantity

SIGMA, PERIOD_S = 5.670374419e-8, period_s(6878137.0)
NIGHT = {"solar_flux": "0 W/m^2", "albedo": 0, "earth_ir": "0 W/m^2", "beta": "0 deg"}
HOT = {"solar_flux": "1414 W/m^2", "albedo": 0.35, "earth_ir": "270 W/m^2", "beta": "40 deg"}
COLD = {"solar_flux": "1322 W/m^2", "albedo": 0.27, "earth_ir": "220 W/m^2", "beta": "0 deg"}
IN_THE_DARK = {"altitude": "500 km", "hot": NIGHT, "cold": NIGHT}
IN_ORBIT = {"altitude": "500 km", "hot": HOT, "cold": COLD}
BLACK = {"area": "0.1 m^2", "facing": "zenith", "absorptivity": 1, "emissivity": 1}
WAYS = ("zenith", "nadir", "ram", "wake", "port", "starboard")
CUBE = [BLACK | {"facing": way, "absorptivity": 0.6, "emissivity": 0.7} for way in WAYS]
BOXED = {
    "nodes": {
        "wall": {"heat_capacity": "100 J/K"},
        "core": {"heat_capacity": "1e6 J/K", "dissipation": "40 W", "cold_dissipation": "10 W"},
    },
    "faces": {"wall": BLACK},
    "links": [{"from": "wall", "to": "core", "conductance": "2 W/K"}],
}


def kelvin(out, name, node):
    return out[name][node].m_as("K")


def test_a_lone_node_cools_as_the_closed_form_says():
    lone = {"nodes": {"a": {"heat_capacity": "900 J/K"}}, "faces": {"a": BLACK}}
    out = network(**lone, **IN_THE_DARK, orbits=2, initial_temperature="400 K")
    ends = (400**-3 + 3 * SIGMA * 0.1 * PERIOD_S * np.array([1, 2]) / 900) ** (-1 / 3)
    assert kelvin(out, "lowest", "a") == pytest.approx(ends[1], abs=0.005)
    assert kelvin(out, "highest", "a") == pytest.approx(400)
    assert out["drift"].m == pytest.approx(ends[0] - ends[1], abs=0.005)


def test_a_heavy_core_gets_the_temperature_that_it_would_take_weeks_to_reach():
    out = network(**BOXED, **IN_THE_DARK)
    for name, watts in (("highest", 40), ("lowest", 10)):
        wall = (watts / (0.1 * SIGMA)) ** 0.25
        assert kelvin(out, name, "core") == pytest.approx(wall + watts / 2, abs=0.01)


def test_a_radiative_link_carries_the_difference_of_fourth_powers():
    links = [{"from": "core", "to": "wall", "radiative_area": "0.05 m^2"}]
    out = network(**BOXED | {"links": links}, **IN_THE_DARK)
    assert SIGMA * kelvin(out, "highest", "core") ** 4 == pytest.approx(400 + 800, rel=1e-4)


def test_melting_takes_up_the_latent_heat():
    wax = {"heat_capacity": "100 J/K", "latent_heat": "20 kJ", "melting_point": "50 degC"}
    given = {
        "nodes": {"wax": wax | {"dissipation": "1 W"}},
        "faces": {"wax": BLACK | {"emissivity": 1e-9}},
        "initial_temperature": "20 degC",
    }
    part, whole = (network(**given, **IN_THE_DARK, orbits=n) for n in (2, 5))
    melted = (2 * PERIOD_S - 3000) / 20100
    assert part["melted"]["wax"].m_as("") == pytest.approx(melted, rel=1e-4)
    assert part["highest"]["wax"].m == pytest.approx(50 + melted, abs=0.001)
    assert whole["highest"]["wax"].m == pytest.approx(20 + (5 * PERIOD_S - 20000) / 100, abs=0.005)


def test_a_liquid_freezes_as_fast_as_it_radiates():
    wax = {"heat_capacity": "1 J/K", "latent_heat": "100 kJ", "melting_point": "300 K"}
    nodes = {"wax": wax | {"melting_range": "0.1 K", "initial_temperature": "300.1 K"}}
    run = {"orbits": 1, "initial_temperature": "0 degC", "time": "1000 s"}
    out = network(nodes=nodes, faces={"wax": BLACK}, **IN_THE_DARK, **run)
    frozen = 0.1 * SIGMA * 300.08**4 * 1000 / 1e5  # at about the mean temperature of that time
    assert out["melted_at"]["wax"].m_as("") == pytest.approx(1 - frozen, abs=1e-4)


def test_one_node_meets_the_closed_form_when_heavy_and_nears_its_bounds_when_light():
    idle = {"dissipation": "0 W"}
    closed = hot_cold(faces=CUBE, altitude="500 km", hot=HOT | idle, cold=COLD | idle)
    faces = [face | {"node": "a"} for face in CUBE]
    heavy, light = (
        network(nodes={"a": {"heat_capacity": capacity}}, faces=faces, **IN_ORBIT)
        for capacity in ("1e7 J/K", "1 J/K")
    )
    for name in ("hot_mean", "cold_mean"):
        assert heavy[name]["a"].m == pytest.approx(closed[name].m, abs=0.02)
    # The bound also counts albedo from the lit ground to the side, which is worth up to 1 K.
    assert 0 <= closed["hot_bound"].m - light["highest"]["a"].m < 1
    assert light["lowest"]["a"].m == pytest.approx(closed["cold_bound"].m, abs=0.02)


def random_network(seed):
    random = np.random.default_rng(seed)
    names = [*WAYS, "wax"]
    nodes = {name: {"heat_capacity": f"{10 ** random.uniform(0, 3.5)} J/K"} for name in names}
    nodes["wax"] |= {
        "dissipation": f"{random.uniform(0, 10)} W",
        "latent_heat": f"{10 ** random.uniform(3, 6)} J",
        "melting_point": f"{random.uniform(-10, 30)} degC",
    }
    links = [
        {"from": name, "to": other, "conductance": f"{10 ** random.uniform(-2, 2)} W/K"}
        for name, other in zip(names, np.roll(names, 1), strict=True)
    ]
    links += [{"from": "wax", "to": "nadir", "radiative_area": f"{random.uniform(0, 0.1)} m^2"}]
    return {"nodes": nodes, "faces": dict(zip(WAYS, CUBE, strict=True)), "links": links}


@pytest.mark.parametrize("seed", range(4))
def test_a_settled_network_radiates_what_it_takes_in(seed):
    given = random_network(seed)
    out = network(**given, **IN_ORBIT)
    heat = {"dissipation": given["nodes"]["wax"]["dissipation"]}
    taken = hot_cold(faces=CUBE, altitude="500 km", hot=HOT | heat, cold=COLD | heat)
    for case in ("hot", "cold"):
        plot = out[f"{case}_case"]
        emitted = sum(0.07 * SIGMA * plot.lines[way].m_as("K") ** 4 for way in WAYS)
        mean = np.trapezoid(emitted, plot.x.m) / plot.x.m[-1]
        # The plot's 240 points blur the step of a light face at each edge of the eclipse.
        assert mean == pytest.approx(taken[f"{case}_heat"].m_as("W"), rel=3e-3)


def window(**changes):
    limits = {"node": "core", "min_temperature": "250 K", "max_temperature": "340 K"}
    steady_sun = NIGHT | {"solar_flux": "1000 W/m^2", "beta": "90 deg"}
    face = BLACK | {"facing": "port", "absorptivity": 0.07, "emissivity": 0.8}
    given = {"faces": {"wall": face}, "altitude": "500 km", "hot": steady_sun, "cold": steady_sun}
    return coating_window(**BOXED | given | limits | changes)


def test_the_window_of_a_sunlit_plate_matches_the_closed_form_from_the_safe_side():
    out = window()
    cold, hot = SIGMA * (250 - 5) ** 4, SIGMA * (340 - 20) ** 4  # the wall's limits, in W/m^2
    inside = [
        out["min_absorptivity"].m - (0.8 * cold - 100) / 1000,
        (0.8 * hot - 400) / 1000 - out["max_absorptivity"].m,
        out["min_emissivity"].m - 470 / hot,
        170 / cold - out["max_emissivity"].m,
    ]
    assert all(-1e-4 < gap < 0.002 for gap in inside)  # 1e-4 is the solver's 0.005 K
    too_hot_above = out["window"].lines["too hot above"].m
    assert too_hot_above[[0, -1]] == pytest.approx([0, (hot - 400) / 1000], abs=0.002)


def test_a_range_that_no_coating_holds_gives_an_empty_window():
    out = window(min_temperature="330 K")
    assert (out["min_absorptivity"], out["max_absorptivity"]) == (1, 0)
    assert (out["min_emissivity"], out["max_emissivity"]) == (1, 0)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"links": []}, "no heat can leave the node 'core'"),
        ({"links": [{"from": "wall", "to": "cor", "conductance": "1 W/K"}]}, "did you mean 'core'"),
        ({"links": [{"from": "wall", "to": "wall", "conductance": "1 W/K"}]}, "to itself"),
        ({"links": [{"from": "wall", "to": "core"}]}, "carries no heat"),
        ({"faces": [BLACK]}, "faces.1: there is no node '1'"),
        ({"orbits": 3}, "go together"),
        ({"time": "1 day"}, "beyond the end of the run"),
        (
            {"nodes": {"wall": {"heat_capacity": "1 J/K", "latent_heat": "1 J"}}, "links": []},
            "both",
        ),
        ({"nodes": [{"heat_capacity": quantity(1, "J/K")}] * 101}, "over 100 nodes"),
    ],
)
def test_a_network_that_cannot_be_solved_is_refused(change, message):
    with pytest.raises(Fault, match=message):
        network(**BOXED | IN_ORBIT | change)
