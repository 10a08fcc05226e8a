"""Outputs that are easily wired to an input for which they are the wrong figure."""

from typing import NamedTuple


class Miswiring(NamedTuple):
    """An input, `port`, that is set to one of `outputs` of the model `source`.

    `right` is the formula that the input should have, over `source.*` and the reading analysis's
    `target.*`. A pass that does not hold with it is open. `target` limits the rule to one model,
    and `beside` to an analysis in which another input is set to an output with one of these names.

    With `lacking`, the wire itself is right but needs that other input as well, whose formula is
    then `right`. `through_arithmetic` also finds the output inside a longer formula.
    """

    source: str
    outputs: tuple[str, ...]
    port: str
    right: str
    cause: str
    fix: str
    target: str = ""
    beside: tuple[str, tuple[str, ...]] | None = None
    lacking: str = ""
    through_arithmetic: bool = False


_DAILY_CONTACT = ("daily_contact", "worst_day_contact", "contact_per_day")
_PERIODS = "target.duration / source.period"

# In `cause` and `fix`, {output} is the output that is read and {source} its analysis.
MISWIRINGS = (
    *(
        Miswiring(
            "orbit.beta",
            (output,),
            "beta",
            f"if(target.beta / 1 deg * source.{output}_signed < 0 deg, -target.beta, target.beta)",
            "{output} has no sign, so the Sun is put on the wrong side",
            "use {output}_signed",
            through_arithmetic=True,
        )
        for output in ("nearest", "farthest")
    ),
    *(
        Miswiring(
            source,
            outputs,
            "bandwidth",
            "source.symbol_rate",
            "{output} is wider than the band over which the spectrum's peak spreads the power",
            "use {source}.symbol_rate",
            target="ttc.flux_density",
        )
        for source, outputs in (
            ("ttc.link", ("occupied_bandwidth",)),
            ("ttc.bandwidth", ("occupied", "channel")),
        )
    ),
    Miswiring(
        "cdh.data",
        ("mean_rate", "per_period", "per_day"),
        "data_rate",
        # Over whole periods the mean is exact. Only a part of a period can run ahead of it.
        f"min(source.burst, source.per_period * max(ceil({_PERIODS}) - {_PERIODS}, 0))",
        "{output} is a mean, but the data comes in bursts",
        "add burst: = {source}.burst, or the size of one item if they are evenly spread",
        target="cdh.storage",
        lacking="burst",
        through_arithmetic=True,
    ),
    Miswiring(
        "cdh.data",
        ("per_period",),
        "volume",
        "source.per_day",
        "{output} is the data of one period, but the contact is that of a day",
        "use {source}.per_day",
        target="cdh.downlink",
        beside=("contact", _DAILY_CONTACT),
    ),
    Miswiring(
        "ttc.passes",
        ("total_contact",),
        "contact",
        "source.daily_contact",
        "{output} is the contact of the whole run, but the volume is that of a day",
        "use {source}.daily_contact",
        target="cdh.downlink",
        beside=("volume", ("per_day",)),
    ),
    *(
        Miswiring(
            "eps.cells",
            ("ideal_density", "bol_density"),
            port,
            "source.eol_density",
            "{output} is that of new cells, where aged ones are meant",
            "use {source}.eol_density",
            target=target,
        )
        for target, port in (("eps.array", "eol_density"), ("eps.array_sizing", "density"))
    ),
    Miswiring(
        "orbit.drag_area",
        ("drag_area",),
        "area",
        "source.drag_area / target.drag_coefficient",
        "{output} holds the drag coefficient, which then counts twice",
        "use {source}.area and {source}.drag_coefficient",
    ),
    Miswiring(
        "ttc.noise",
        ("antenna_noise", "line_noise", "receiver_noise"),
        "system_temperature",
        "source.system_temperature",
        "{output} is only a part of the noise",
        "use {source}.system_temperature",
    ),
    Miswiring(
        "orbit.elliptic",
        ("mean_altitude",),
        "altitude",
        "source.apogee_altitude",
        "{output} is a mean, and the link is longest at apogee",
        "use {source}.apogee_altitude",
        target="ttc.link",
    ),
    Miswiring(
        "environment.magnetic_field",
        ("polar", "strongest"),
        "field",
        "source.equatorial",
        "{output} is the strongest field, and a torquer must work in the weakest",
        "use {source}.equatorial",
        target="adcs.torquer",
    ),
    Miswiring(
        "environment.magnetic_field",
        ("equatorial",),
        "field",
        "source.strongest",
        "{output} is the weakest field, and the disturbance is greatest in the strongest",
        "use {source}.strongest",
        target="adcs.magnetic_torque",
    ),
    Miswiring(
        "propulsion.nozzle",
        ("ideal_isp",),
        "isp",
        "source.isp",
        "{output} leaves out the nozzle's losses",
        "use {source}.isp",
    ),
)
