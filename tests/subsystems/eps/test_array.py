"""Tolerances against the H2Z and DelFFi reports are half a unit of the last printed digit."""

import numpy as np
import pytest

from satbudget.errors import Fault
from satbudget.subsystems.eps.array import array, array_sizing, body_mounted, cells, fluence
from satbudget.units.quantities import quantity

H2Z = {"solar_flux": "1400 W/m^2", "efficiency": "30 %"}
CURVE = [
    {"fluence": "1e13 /cm^2", "density": "400 W/m^2"},
    {"fluence": "1e15 /cm^2", "density": "340 W/m^2"},
    {"fluence": "1e16 /cm^2", "density": "240 W/m^2"},
]
DOSE = {"electrons": "1e14 /cm^2/yr", "lifetime": "1 yr", "curve": CURVE}
PANELS = {"bol_density": "400 W/m^2", "cell_area": "30.18 cm^2"}


def test_cells_of_h2z_new_and_aged():
    ageing = {"annual_degradation": "2.75 %", "lifetime": "24 month"}
    out = cells(**H2Z, **ageing, assembly_factor=0.77, incidence="23.5 deg")
    assert out["ideal_density"].m_as("W/m^2") == pytest.approx(420)
    assert out["bol_density"].m_as("W/m^2") == pytest.approx(296.577, abs=0.0005)
    assert out["eol_density"].m_as("W/m^2") == pytest.approx(280, abs=0.5)


def test_array_of_h2z_by_the_efficiency_method():
    density = cells(**H2Z, packing=0.9, assembly_factor=0.98, degradation="3 %")["eol_density"]
    out = array_sizing(
        power="956.217 W", density=density, specific_power="50 W/kg", cell_area="0.1 m^2"
    )
    assert out["area"].m_as("m^2") == pytest.approx(2.66, abs=0.005)
    assert out["mass"].m_as("kg") == pytest.approx(19.124, abs=0.0005)
    assert out["cells"] == 27


def test_hot_cells_give_less():
    out = cells(**H2Z, temperature=quantity([28, 78], "degC"), temperature_loss="0.2 %/K")
    assert out["eol_density"].m_as("W/m^2") == pytest.approx([420, 378])


def test_fluence_of_h2z():
    out = fluence(electrons="1.8e11 /cm^2/yr", lifetime="2 yr", shielding_factor=0.8)
    assert out["unshielded"].m_as("1/cm^2") == pytest.approx(3.6e11)
    assert out["fluence"].m_as("1/cm^2") == pytest.approx(2.88e11)


def test_the_curve_is_read_on_a_log_scale():
    out = fluence(**DOSE | {"lifetime": quantity([0, 0.01, 1, 10, 10**1.5, 100], "yr")})
    assert out["eol_density"].m_as("W/m^2") == pytest.approx([400, 400, 370, 340, 290, 240])


def test_effective_area_of_delffi():
    face_on = {"cells": 7, "count": 2}
    out = array(**PANELS, panels=[face_on, face_on | {"incidence": "45 deg"}])
    assert out["area"].m_as("cm^2") == pytest.approx(28 * 30.18)
    assert out["effective_area"].m_as("cm^2") == pytest.approx(721.3, abs=0.05)


def test_pointing_error_tilts_each_panel_and_a_back_lit_one_gives_nothing():
    panels = [{"area": "1 m^2", "incidence": angle} for angle in ("50 deg", "85 deg", "180 deg")]
    out = array(**PANELS, panels=panels, pointing_error="10 deg", eol_density="300 W/m^2")
    assert (out["bol_power"].m_as("W"), out["eol_power"].m_as("W")) == pytest.approx((200, 150))


def test_a_box_matches_a_search_over_attitudes():
    sun = np.random.default_rng(1).normal(size=(200_000, 3))
    shown = np.abs(sun) @ [1.5, 1.5, 1] / np.linalg.norm(sun, axis=1)
    out = body_mounted(size=["1 m", "1 m", "1.5 m"], density="2 W/m^2", coverage="50 %")
    # The sampling error of each.
    assert out["best_power"].m_as("W") == pytest.approx(shown.max(), rel=1e-4)
    assert out["tumbling_power"].m_as("W") == pytest.approx(shown.mean(), rel=2e-3)
    assert out["worst_power"].m_as("W") == pytest.approx(shown.min(), rel=2e-2)


@pytest.mark.parametrize(
    ("model", "given", "message"),
    [
        (cells, H2Z | {"annual_degradation": "2 %"}, "go together"),
        (cells, H2Z | {"temperature": "80 degC"}, "go together"),
        (cells, H2Z | {"temperature": "200 degC", "temperature_loss": "1 %/K"}, "give nothing"),
        (fluence, DOSE | {"lifetime": "101 yr"}, "beyond the last point"),
        (fluence, DOSE | {"curve": [CURVE[1], CURVE[0], CURVE[2]]}, "do not rise"),
        (array, PANELS | {"panels": [{"cells": 1, "area": "1 m^2"}]}, "needs one size"),
        (array, {"bol_density": "1 W/m^2", "panels": [{"cells": 1}]}, "add cell_area"),
    ],
)
def test_inputs_outside_the_model_are_refused(model, given, message):
    with pytest.raises(Fault, match=message):
        model(**given)
