from typing import Annotated

import numpy as np
import pint
import pytest

from satbudget import Each, Fault, In, Out, Quantity, model, quantity, require
from satbudget.errors import OutOfRange
from satbudget.modelling.model import registered


@pytest.fixture(autouse=True)
def forget_test_models():
    yield
    for name in [name for name in registered if name.startswith("test.")]:
        del registered[name]


def energy_model(unit="Wh", **options):
    @model("test.energy", {"energy": Out(unit)}, **options)
    def energy(
        power: Annotated[Quantity, In("W", least=0)],
        time: Annotated[Quantity, In("h", above=0, default="30 min")],
    ):
        require(power * time < quantity("1 kWh"), "too much")
        return {"energy": power * time}

    return energy


def test_inputs_are_converted_and_defaults_filled_in():
    assert energy_model()(power="30 dBm")["energy"].m_as("Wh") == pytest.approx(0.5)


def test_an_output_of_the_wrong_kind_is_refused():
    with pytest.raises(Fault, match="the output 'energy'"):
        energy_model("W")(power="1 W")


@pytest.mark.parametrize("arrays", [True, False])
def test_arrays_are_served_and_the_samples_at_fault_are_named(arrays):
    energy = energy_model(arrays=arrays)
    assert list(energy(power=quantity([2, 4], "W"))["energy"].m_as("Wh")) == [1, 2]
    for powers in ([1, -1, 2], [1, 5000, 2]):
        with pytest.raises(OutOfRange) as raised:
            energy(power=quantity(powers, "W"))
        assert list(raised.value.samples) == [False, True, False]


def test_a_nan_never_leaves_a_model():
    @model("test.root", {"roots": Out("", each="of")})
    def root(of: Annotated[dict, Each(In(""))]):
        return {"roots": {key: np.sqrt(x) for key, x in of.items()}}

    assert root(of=[4, 9])["roots"] == {"1": 2, "2": 3}
    with pytest.raises(OutOfRange, match="no finite 'roots'"):
        root(of=[4, -9])


def test_a_division_by_zero_is_an_input_out_of_range():
    @model("test.inverse", {"inverse": Out("")})
    def inverse(of: Annotated[Quantity, In("")]):
        return {"inverse": 1 / of}

    with pytest.raises(OutOfRange, match="no finite result"):
        inverse(of=0)


def test_a_quantity_of_stock_pint_is_refused():
    with pytest.raises(Fault, match="another pint registry"):
        energy_model()(power=pint.UnitRegistry().Quantity(1, "W"))
