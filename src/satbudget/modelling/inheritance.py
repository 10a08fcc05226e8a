"""How a model says which of its inputs mean the mission's own orbit, stations, date or life."""

from dataclasses import KW_ONLY, dataclass

from satbudget.errors import Fault, suggest

# Every `orbit` section has these, however it is written.
ORBIT_FIGURES = ("altitude", "inclination", "eccentricity", "perigee", "apogee", "period")
# It has these only where they are typed.
ORBIT_KEYS = (
    *("raan", "local_time", "argument_of_perigee", "true_anomaly"),
    *("tle", "tle_file", "longitude", "launch", "life"),
)
FACTS = (
    *(f"orbit.{key}" for key in (*ORBIT_FIGURES, *ORBIT_KEYS)),
    *("stations", "stations.count", "stations.lowest_mask", "stations.highest_mask"),
    *("mass.total", "silhouette.area", "silhouette.flown_area"),
)


@dataclass(frozen=True)
class Inherit:
    """An input that an analysis may leave out, and then takes from `fact`, one of `FACTS`.

    `unless` names the model's other ways to say the same, such as `range` for a link's `altitude`.
    The input is not inherited if one of them is typed, or is inherited earlier in the declaration.
    `only_with` names an input that must be typed for this one to have a meaning.

    `circular` says that the model assumes a circle and that neither apsis is the safe side, so its
    results are in doubt in an eccentric orbit. `may_differ` says that another figure is ordinary,
    as for the start of a transfer, and gets no warning.
    """

    fact: str
    _: KW_ONLY
    unless: tuple[str, ...] = ()
    only_with: str = ""
    circular: bool = False
    may_differ: bool = False

    def __post_init__(self) -> None:
        if self.fact not in FACTS:
            raise Fault(f"no input can inherit '{self.fact}'", suggest(self.fact, FACTS))
