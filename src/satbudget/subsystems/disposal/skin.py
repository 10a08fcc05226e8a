"""Disposal by sunlight: what the light does to the skin of a balloon or a sail."""

from typing import Annotated, TypeAlias

import numpy as np

from satbudget.astro.illumination import plate_view_factor, sphere_view_factor
from satbudget.modelling.model import Outputs, Quantity, model
from satbudget.modelling.ports import Ideal, In, Out, Word
from satbudget.subsystems.ports import AT_PERIGEE, SolarFlux
from satbudget.subsystems.tcs.balance import radiating_temperature
from satbudget.units.quantities import magnitude

Shape: TypeAlias = Annotated[str, Word("of the device", ("sphere", "cone"))]
ApexAngle: TypeAlias = Annotated[
    Quantity,
    In("deg", "full angle of a cone; 180 deg is a flat sail", least=10, most=180, default="90 deg"),
]
Absorptivity: TypeAlias = Annotated[
    Quantity, In("", "of the outside, for sunlight", above=0, most=1)
]


@model("disposal.reflectivity", {"coefficient": Out("", "c_R, on the cross-section")})
def reflectivity(
    *,
    shape: Shape,
    apex_angle: ApexAngle,
    absorptivity: Absorptivity,
    diffuse_share: Annotated[
        Quantity,
        In("%", "of the reflected light; the rest is mirrored", least=0, most=100, default="0 %"),
    ],
) -> Outputs:
    """The radiation pressure coefficient of an opaque sphere or cone.

        sphere   c_R = 1 + 4/9 rho_d
        cone     c_R = 1 - rho_s cos(apex) + 2/3 rho_d sin(apex / 2)

    rho_s and rho_d are the mirrored and the diffuse shares of the light. A mirror sphere scatters
    evenly in all directions, so it is pushed no harder than a black one. The cone points its apex
    at the Sun, which is its stable attitude. The recoil of emitted heat is left out.

    Source: the momentum of absorbed, mirrored and Lambertian light, summed over the surface.
    """
    diffuse = (1 - absorptivity) * diffuse_share
    if shape == "sphere":
        return {"coefficient": 1 + 4 / 9 * diffuse}
    mirrored = 1 - absorptivity - diffuse
    return {
        "coefficient": 1 - mirrored * np.cos(apex_angle) + 2 / 3 * diffuse * np.sin(apex_angle / 2)
    }


@model(
    "disposal.skin_temperature",
    {
        "hottest": Out("degC", "of the point that faces the Sun"),
        "mean": Out("degC", "that an isothermal skin would have"),
        "coldest": Out("degC", "of the dark side while the balloon is sunlit, with no Earth"),
    },
    inherits=AT_PERIGEE,
)
def skin_temperature(
    *,
    absorptivity: Absorptivity,
    emissivity: Annotated[Quantity, In("", "of the outside", above=0, most=1)],
    inner_emissivity: Annotated[Quantity, In("", "of the inside", least=0, most=1)],
    solar_flux: SolarFlux,
    altitude: Annotated[
        Quantity | None,
        In(
            "km",
            "to add the Earth's heat",
            above=0,
            ideal=Ideal("no heat from the Earth", outputs=("hottest", "mean")),
        ),
    ] = None,
    albedo: Annotated[Quantity, In("", "of the Earth", least=0, most=1, default="0.3")],
    earth_infrared: Annotated[
        Quantity, In("W/m^2", "at the surface", least=0, default="237 W/m^2")
    ],
) -> Outputs:
    """The steady temperatures of a thin, hollow sphere in sunlight.

        sigma T_mean^4            = alpha S / (4 eps)
        (eps + eps_in) sigma T^4  = alpha S max(cos theta, 0) + eps_in sigma T_mean^4

    Every point inside a sphere sees all others alike, so the inner radiation is uniform. The skin
    is opaque and conducts nothing along itself. With an altitude, the Earth's infrared and albedo
    are each added at their worst geometry, which makes `hottest` an upper bound.

    Source: the radiative balance of a diffuse spherical enclosure.
    """
    direct = absorptivity * solar_flux
    spread, local = direct / 4, direct
    if altitude is not None:
        altitude_m = magnitude(altitude, "m")
        infrared, reflected = emissivity * earth_infrared, direct * albedo
        spread = spread + (infrared + reflected) * sphere_view_factor(altitude_m)
        # A sunlit face can see the night side of the Earth head on, but the day side only edge on.
        local = local + infrared * plate_view_factor(altitude_m, 0.0)
        local = local + reflected * plate_view_factor(altitude_m, np.pi / 2)
    both = emissivity + inner_emissivity
    return {
        "hottest": radiating_temperature((local + inner_emissivity * spread / emissivity) / both),
        "mean": radiating_temperature(spread / emissivity),
        "coldest": radiating_temperature(inner_emissivity * direct / (4 * emissivity) / both),
    }
