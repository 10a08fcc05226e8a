"""The inputs that describe a thermal network, and their translation for the solver."""

from itertools import pairwise
from typing import Annotated, Any, TypeAlias

import numpy as np

from satbudget.astro.constants import EARTH_RADIUS_M
from satbudget.astro.illumination import earth_view_factor, half_shadow, sun_cosine
from satbudget.astro.orbits import Floats, period_s
from satbudget.errors import Fault, suggest
from satbudget.modelling.model import require
from satbudget.modelling.ports import Each, In, Row, Word
from satbudget.subsystems.tcs.balance import ENVIRONMENT, FACE
from satbudget.subsystems.tcs.solver import Arc, Loads, Network
from satbudget.units.quantities import magnitude

Table: TypeAlias = dict[str, dict[str, Any]]

_MOST_NODES = 100

_NODE = Row(
    {
        "heat_capacity": In("J/K", "mass times specific heat", above=0),
        "dissipation": In("W", "heat made in it", least=0, default="0 W"),
        "cold_dissipation": In("W", "in the cold case, if different", least=0, optional=True),
        "latent_heat": In("J", "taken up in melting all of it", least=0, optional=True),
        "melting_point": In("degC", "at which it starts to melt", above=-273.15, optional=True),
        "melting_range": In("delta_degC", "over which it melts", least=0.1, default="1 K"),
        "initial_temperature": In("degC", "if not that of the run", above=-273.15, optional=True),
    }
)
_LINK = Row(
    {
        "from": Word("a node"),
        "to": Word("another node"),
        "conductance": In("W/K", "k A / L", least=0, optional=True),
        "radiative_area": In("m^2", "area x exchange factor", least=0, optional=True),
    }
)
_NODE_FACE = Row({"node": Word("the node behind it; else the face's name", optional=True), **FACE})

Nodes: TypeAlias = Annotated[Table, Each(_NODE, "the lumps, by name")]
Faces: TypeAlias = Annotated[Table, Each(_NODE_FACE, "the surfaces open to space")]
Links: TypeAlias = Annotated[Table, Each(_LINK, "couplings between nodes", optional=True)]
HotCase: TypeAlias = Annotated[dict[str, Any], Row(ENVIRONMENT, "the hot case")]
ColdCase: TypeAlias = Annotated[dict[str, Any], Row(ENVIRONMENT, "the cold case")]


def node_index(nodes: Table, name: str, where: str) -> int:
    if name not in nodes:
        raise Fault(f"{where}: there is no node '{name}'", suggest(name, nodes))
    return list(nodes).index(name)


def build_network(nodes: Table, faces: Table, links: Table) -> Network:
    count = len(nodes)
    require(count <= _MOST_NODES, f"there are over {_MOST_NODES} nodes", "merge some")
    conduction, radiation = np.zeros((2, count, count))
    for key, link in links.items():
        ends = [node_index(nodes, link[end], f"links.{key}.{end}") for end in ("from", "to")]
        if ends[0] == ends[1]:
            raise Fault(f"links.{key} joins '{link['to']}' to itself", "name two nodes")
        if link["conductance"] is None and link["radiative_area"] is None:
            raise Fault(f"links.{key} carries no heat", "add conductance or radiative_area")
        pair, exchange = np.ix_(ends, ends), np.array([[-1, 1], [1, -1]])
        conduction[pair] += exchange * _number(link["conductance"], "W/K")
        radiation[pair] += exchange * _number(link["radiative_area"], "m^2")

    cooled = np.zeros(count, dtype=bool)
    for key, face in faces.items():
        at = node_index(nodes, face["node"] or key, f"faces.{key}")
        radiation[at, at] -= magnitude(face["emissivity"] * face["area"], "m^2")
        cooled[at] = True
    for _ in nodes:
        cooled |= ((conduction > 0) | (radiation > 0)) @ cooled
    for (name, node), has_path in zip(nodes.items(), cooled, strict=True):
        require(has_path, f"no heat can leave the node '{name}'", "give it a link or a face")
        if (node["latent_heat"] is None) != (node["melting_point"] is None):
            cause = f"nodes.{name}: latent_heat and melting_point go together"
            raise Fault(cause, "give both or neither")

    def column(key: str, unit: str) -> Floats:
        return np.array([_number(node[key], unit) for node in nodes.values()])

    return Network(
        column("heat_capacity", "J/K"),
        conduction,
        radiation,
        column("latent_heat", "J"),
        column("melting_point", "K"),
        column("melting_range", "K"),
    )


def build_loads(
    nodes: Table, faces: Table, altitude_m: float, case: dict[str, Any], *, cold: bool
) -> Loads:
    """The heat into each node over an orbit that starts at noon."""
    beta, albedo = magnitude(case["beta"], "rad"), magnitude(case["albedo"])
    sun_w_m2, ir_w_m2 = (magnitude(case[key], "W/m^2") for key in ("solar_flux", "earth_ir"))
    shadow = float(half_shadow(altitude_m, beta))
    edges = np.unique(np.round([*np.linspace(0, 2 * np.pi, 5), np.pi - shadow, np.pi + shadow], 9))
    # On an arc each load is a + b cos(u) + c sin(u), which three points of its quadrant fix.
    middles = (edges[1:] + edges[:-1]) / 2
    points = (middles[:, None] // (np.pi / 2) + np.array([0, 0.5, 1])) * np.pi / 2
    lit = abs(middles[:, None] - np.pi) > shadow

    heat_w = np.zeros((*points.shape, len(nodes)))
    for at, node in enumerate(nodes.values()):
        differs = cold and node["cold_dissipation"] is not None
        heat_w[..., at] = magnitude(node["cold_dissipation" if differs else "dissipation"], "W")
    for key, face in faces.items():
        view = earth_view_factor(face["facing"], altitude_m)
        light = lit * sun_cosine(face["facing"], points, beta)
        light = light + albedo * view * sun_cosine("zenith", points, beta)
        flux_w_m2 = magnitude(face["absorptivity"]) * sun_w_m2 * light
        flux_w_m2 = flux_w_m2 + magnitude(face["emissivity"]) * ir_w_m2 * view
        at = node_index(nodes, face["node"] or key, f"faces.{key}")
        heat_w[..., at] += flux_w_m2 * magnitude(face["area"], "m^2")

    basis = np.stack([np.ones_like(points), np.cos(points), np.sin(points)], axis=-1)
    terms_w = np.linalg.solve(basis, heat_w)
    arcs = (Arc(*ends, terms.T) for ends, terms in zip(pairwise(edges), terms_w, strict=True))
    return Loads(period_s(EARTH_RADIUS_M + altitude_m), tuple(arcs))


def initial_k(nodes: Table, otherwise: Any) -> Floats:
    own = (node["initial_temperature"] for node in nodes.values())
    return np.array([magnitude(otherwise if given is None else given, "K") for given in own])


def _number(amount: Any, unit: str) -> float:
    return 0.0 if amount is None else float(magnitude(amount, unit))
