"""The inputs that models of several areas take alike. A model of your own may use them too."""

from dataclasses import replace
from typing import Annotated, TypeAlias

from satbudget.astro.constants import EARTH_RADIUS_M, SOLAR_FLUX_W_M2
from satbudget.modelling.inheritance import Inherit
from satbudget.modelling.model import Quantity
from satbudget.modelling.ports import In

# Two-body Earth orbits are not valid beyond the Moon's distance.
HIGHEST_KM = 400_000

# Capitals name a port, for a `Row` or an optional input. The others annotate a parameter.
ALTITUDE = In("km", "above the equatorial radius", above=0, most=HIGHEST_KM)
MEAN_ALTITUDE = In("km", "semi-major axis less the equatorial radius", above=0, most=HIGHEST_KM)
INCLINATION = In("deg", "of the orbit", least=0, most=180)
RAAN = In("deg", "right ascension of the ascending node at the epoch", least=-360, most=360)
LOCAL_TIME = In("h", "instead of `raan`: mean local time of the ascending node", least=0, most=24)
BETA = In("deg", "Sun above the orbit plane, positive to port", least=-90, most=90)

# What a model takes from the mission's orbit, for `inherits`. A model that assumes a circle takes
# the apsis that is worse for it, or the mean altitude if neither is.
AT_PERIGEE = {"altitude": Inherit("orbit.perigee")}
ON_A_CIRCLE = {"altitude": Inherit("orbit.altitude", circular=True)}
SIZE_AND_SHAPE = {
    "altitude": Inherit("orbit.altitude"),
    "eccentricity": Inherit("orbit.eccentricity"),
}
APSIDES = {
    "apogee_altitude": Inherit("orbit.apogee", unless=("altitude",)),
    "altitude": Inherit("orbit.perigee"),
}
# A transfer may as well end in the mission's orbit as start from it.
FROM_A_CIRCLE = {"altitude": Inherit("orbit.altitude", circular=True, may_differ=True)}
FROM_THE_APSIDES = {key: replace(rule, may_differ=True) for key, rule in APSIDES.items()}
ORBIT_INCLINATION = {"inclination": Inherit("orbit.inclination")}
ORBIT_ELEMENTS = {
    **SIZE_AND_SHAPE,
    **ORBIT_INCLINATION,
    "argument_of_perigee": Inherit("orbit.argument_of_perigee"),
}
ORBIT_PERIOD = {"period": Inherit("orbit.period")}

Altitude: TypeAlias = Annotated[Quantity, ALTITUDE]
MeanAltitude: TypeAlias = Annotated[Quantity, MEAN_ALTITUDE]
Eccentricity: TypeAlias = Annotated[Quantity, In("", "of the orbit", least=0, below=1, default="0")]
Inclination: TypeAlias = Annotated[Quantity, INCLINATION]
ArgumentOfPerigee: TypeAlias = Annotated[
    Quantity, In("deg", "from the ascending node", least=-360, most=360, default="0 deg")
]
Beta: TypeAlias = Annotated[Quantity, BETA]
EarthRadius: TypeAlias = Annotated[
    Quantity,
    In(
        "km",
        "from which altitudes count",
        least=6356,
        most=6379,
        default=f"{EARTH_RADIUS_M / 1e3} km",
    ),
]

SolarFlux: TypeAlias = Annotated[
    Quantity, In("W/m^2", "direct sunlight", least=0, default=f"{SOLAR_FLUX_W_M2:g} W/m^2")
]
Incidence: TypeAlias = Annotated[
    Quantity, In("deg", "Sun from the normal", least=0, most=90, default="0 deg")
]

Mass: TypeAlias = Annotated[Quantity, In("kg", "of the spacecraft", above=0)]
FlowArea: TypeAlias = Annotated[Quantity, In("m^2", "area facing the flow", above=0)]
DragCoefficient: TypeAlias = Annotated[
    Quantity, In("", "on that area", above=0, most=20, default="2.2")
]

Isp: TypeAlias = Annotated[Quantity, In("s", "specific impulse", above=0)]
LowThrust: TypeAlias = Annotated[Quantity, In("mN", "while the thruster fires", above=0)]
Impulse: TypeAlias = Annotated[Quantity, In("N*s", "impulse on board", least=0)]

Frequency: TypeAlias = Annotated[Quantity, In("MHz", "carrier frequency", above=0)]
