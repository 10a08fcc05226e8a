"""Electrical power: the load, the array power that carries it, and the battery.

This file is also the pattern for a model of your own. A model is one function:

- `@model` gives its name and its outputs, each with a unit. An output with a `formula` is a live
  cell in the workbook; one that `needs` an optional input exists only if that input is given.
- Each keyword parameter is annotated with its unit, meaning and valid range. Inputs are checked
  and converted before the function runs, and `90 %` arrives as 0.9.
- The body is the textbook equation on pint quantities. With no `if` on a value, the same lines
  serve one design and 100,000 samples.
- `conditions` lists all that the model refuses beyond those ranges, in Python and in the workbook.
- The docstring is what `satbudget models NAME` prints.

Solar arrays are in array.py, and the energy balance around an orbit is in energy_balance.py.
"""

from typing import Annotated

import numpy as np

from satbudget import Condition, Each, In, Inherit, Out, Outputs, Quantity, Row, model, round_up


@model(
    "eps.required_power",
    {
        "sunlit_time": Out("min", "time in sunlight each orbit", formula="period - eclipse"),
        "direct_power": Out(
            "W", "array power that feeds the load", formula="sun_load / direct_efficiency"
        ),
        "charge_power": Out(
            "W",
            "array power that refills the battery",
            formula="eclipse_load * eclipse / (battery_efficiency * sunlit_time)",
        ),
        "array_power": Out("W", "mean needed while lit", formula="direct_power + charge_power"),
    },
    conditions=[
        Condition(
            "eclipse < period", "the eclipse lasts the whole orbit", "check eclipse and period"
        )
    ],
    inherits={"period": Inherit("orbit.period")},
)
def required_power(
    *,
    sun_load: Annotated[Quantity, In("W", "mean load in sunlight, without charging", least=0)],
    eclipse_load: Annotated[Quantity, In("W", "mean load in eclipse", least=0)],
    period: Annotated[Quantity, In("min", "orbit period", above=0)],
    eclipse: Annotated[Quantity, In("min", "time on the battery each orbit", least=0)],
    direct_efficiency: Annotated[Quantity, In("%", "array to load", above=0, most=100)],
    battery_efficiency: Annotated[Quantity, In("%", "array to battery to load", above=0, most=100)],
) -> Outputs:
    """The power that the array must deliver in sunlight to carry a whole orbit.

        P_array = (P_sun T_sun / X_direct + P_eclipse T_eclipse / X_battery) / T_sun

    Assumes that the battery is refilled every orbit, and that the array covers the load whenever
    it is lit. For a fixed array, which does not, see `eps.orbit_average`.

    Source: the energy balance of one orbit.
    """
    sunlit_time = period - eclipse
    direct_power = sun_load / direct_efficiency
    charge_power = eclipse_load * eclipse / (battery_efficiency * sunlit_time)
    return {
        "sunlit_time": sunlit_time,
        "direct_power": direct_power,
        "charge_power": charge_power,
        "array_power": direct_power + charge_power,
    }


@model(
    "eps.battery",
    {
        "energy": Out("Wh", "drawn from the cells", formula="load * duration / efficiency"),
        "required_capacity": Out(
            "Wh",
            "capacity to install, when new",
            formula="energy / (max_depth_of_discharge * (1 - fade))",
        ),
        "required_mass": Out(
            "kg",
            "mass of that capacity",
            needs="specific_energy",
            formula="required_capacity / specific_energy",
        ),
        "required_packs": Out("", "fewest packs that hold that capacity", needs="capacity"),
        "bol_capacity": Out("Wh", "all packs, new", needs="capacity", formula="packs * capacity"),
        "eol_capacity": Out(
            "Wh", "all packs, aged", needs="capacity", formula="bol_capacity * (1 - fade)"
        ),
        "depth_of_discharge": Out(
            "%",
            "of the aged packs; over 100 % if they run flat",
            needs="capacity",
            formula="energy / eol_capacity",
        ),
        "endurance": Out(
            "h",
            "from full to empty under the load",
            needs="capacity",
            formula="eol_capacity * efficiency / load",
        ),
    },
    conditions=(),
)
def battery(
    *,
    load: Annotated[Quantity, In("W", "mean load on the battery", above=0)],
    duration: Annotated[Quantity, In("min", "of the discharge: the longest eclipse", least=0)],
    efficiency: Annotated[Quantity, In("%", "cells to load", above=0, most=100)],
    max_depth_of_discharge: Annotated[Quantity, In("%", "deepest allowed", above=0, most=100)],
    fade: Annotated[
        Quantity,
        In("%", "capacity lost in life", least=0, below=100, default="0 %", ideal="no ageing"),
    ],
    capacity: Annotated[Quantity | None, In("Wh", "of one new pack", above=0)] = None,
    packs: Annotated[Quantity, In("", "packs in use", least=1, whole=True, default="1")],
    specific_energy: Annotated[Quantity | None, In("Wh/kg", "of a new pack", above=0)] = None,
) -> Outputs:
    """The battery that a discharge calls for, and how deeply it drains the one that is fitted.

        E          = P t / eta
        C_required = E / (DoD_max (1 - fade))
        DoD        = E / (N C (1 - fade))

    Assumes a full battery at the start, and a capacity that does not depend on current or
    temperature. For a pack rated in Ah, write `capacity: = 7.4 V * 2.6 Ah`.

    Source: the energy balance of one discharge.
    """
    energy = load * duration / efficiency
    required_capacity = energy / (max_depth_of_discharge * (1 - fade))
    outputs = {"energy": energy, "required_capacity": required_capacity}
    if specific_energy is not None:
        outputs["required_mass"] = required_capacity / specific_energy
    if capacity is not None:
        eol_capacity = packs * capacity * (1 - fade)
        outputs |= {
            "required_packs": round_up(required_capacity / capacity),
            "bol_capacity": packs * capacity,
            "eol_capacity": eol_capacity,
            "depth_of_discharge": energy / eol_capacity,
            "endurance": eol_capacity * efficiency / load,
        }
    return outputs


# `Each` takes any number of one thing, as a list or by name. A `Row` is a record with fixed keys.
LOAD_STEP = Row(
    {"load": In("W", "power drawn", least=0), "duration": In("min", "how long", least=0)}
)


@model(
    "eps.mean_load",
    {
        "duration": Out("min", "of all steps", formula="sum(steps.*.duration)"),
        "step_energy": Out(
            "Wh", "used in a step", each="steps", formula="steps.{key}.load * steps.{key}.duration"
        ),
        "energy": Out("Wh", "used in all steps", formula="sum(step_energy.*)"),
        "mean": Out("W", "time-weighted load", formula="energy / duration"),
    },
    conditions=[
        Condition("duration > 0 s", "the steps take no time", "give at least one a duration")
    ],
)
def mean_load(
    *, steps: Annotated[dict[str, dict[str, Quantity]], Each(LOAD_STEP, "loads, one after another")]
) -> Outputs:
    """The mean of loads that follow one another, such as the modes of one eclipse.

        P_mean = sum(P_i t_i) / sum(t_i)

    Valid for any steps that take some time in all.

    Source: the definition of a time-weighted mean.
    """
    duration = sum(step["duration"] for step in steps.values())
    step_energy = {name: step["load"] * step["duration"] for name, step in steps.items()}
    energy = sum(step_energy.values())
    return {
        "duration": duration,
        "step_energy": step_energy,
        "energy": energy,
        "mean": np.divide(energy, duration),  # `/` would raise before the condition is checked
    }
