"""Reading a model's arguments: alternatives, pairs that go together, and vectors."""

from satbudget.errors import Fault
from satbudget.modelling.model import Quantity, require
from satbudget.units.quantities import magnitude

AXES = ("x", "y", "z")


def given_once(what: str, **ways: Quantity | None) -> Quantity:
    """Return the one alternative input that was given; refuse none or several."""
    given = [amount for amount in ways.values() if amount is not None]
    if len(given) != 1:
        cause = f"{what} is given twice" if given else f"{what} is missing"
        raise Fault(cause, "give exactly one of: " + ", ".join(ways))
    return given[0]


def given_together(**pair: object) -> None:
    """Refuse one of two inputs without the other, which would be ignored in silence."""
    if len({amount is None for amount in pair.values()}) > 1:
        raise Fault(" and ".join(pair) + " go together", "give both or neither")


def along_axes(vector: dict[str, Quantity], name: str) -> list[Quantity]:
    """The x, y and z of an input that is written as a list, or as a map in any order."""
    for keys in (("1", "2", "3"), AXES):
        if vector.keys() == set(keys):
            return [vector[key] for key in keys]
    raise Fault(f"'{name}' has the keys {', '.join(vector)}", "write it as [x, y, z]")


def floats_along_axes(vector: dict[str, Quantity], name: str, unit: str) -> list[float]:
    """Return x, y and z as floats in `unit`, or zeros if the vector is left out."""
    if not vector:
        return [0.0, 0.0, 0.0]
    return [float(magnitude(entry, unit)) for entry in along_axes(vector, name)]


def principal_moments_kg_m2(inertia: dict[str, Quantity]) -> list[float]:
    """Return the moments of inertia, checked against the triangle inequality to 0.1 %."""
    moments = floats_along_axes(inertia, "inertia", "kg*m^2")
    cause = "no body has these moments of inertia"
    require(2 * max(moments) <= 1.001 * sum(moments), cause, "none may exceed the other two's sum")
    return moments
