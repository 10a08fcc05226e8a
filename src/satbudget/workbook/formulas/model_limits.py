"""What the workbook must know of a model beyond its outputs' formulas.

A model may refuse a combination of inputs with `require`. Excel cannot call it, so those conditions
are restated here. A model that can refuse and is not listed is safe all the same: whatever reads it
is flagged `recheck` as soon as one of its inputs changes.
"""

import dis
import inspect
from collections.abc import Callable, Iterator
from functools import cache
from types import CodeType
from typing import Any

from satbudget.engine.design import Design
from satbudget.errors import Fault
from satbudget.language.formula import Expr, Name, Wildcard, substitute
from satbudget.language.formula_parser import parse_check
from satbudget.language.mission import Analysis

# A condition applies where all its names exist. `sources.{key}` stands for each entry of `sources`.
CONDITIONS: dict[str, tuple[str, ...]] = {
    "adcs.detumble": ("final_rate <= rate",),
    "adcs.rotor": ("inner_radius <= outer_radius", "inertia < body_inertia"),
    "capsule.buoyancy": ("shed_mass < mass", "flooded_volume <= volume"),
    "cdh.data": ("sources.{key}.time <= period",),
    "eps.cells": ("temperature_loss * (kelvin(temperature) - kelvin(rated_temperature)) < 1",),
    "eps.mean_load": ("duration > 0 s",),
    "eps.required_power": ("eclipse < period",),
    "orbit.elliptic": ("apogee_altitude >= perigee_altitude",),
    "propulsion.blowdown": ("final_pressure > 0 Pa",),
    "propulsion.burn": ("propellant < wet_mass",),
    "propulsion.capacity": ("propellant < wet_mass", "residual <= propellant"),
    "propulsion.electric": ("jet_power <= power",),
    "propulsion.gas_generators": ("gas_per_generator <= generator_mass",),
    "ttc.dish": ("diameter >= wavelength",),
    "ttc.link": ("slant_range * frequency > 10 * 299792458 m/s",),
    "ttc.pointing_loss": ("error <= beamwidth",),
}

# Outputs without a formula that read only some inputs. Any other is taken to read them all.
READS: dict[tuple[str, str], tuple[str, ...]] = {
    ("ttc.link", "required_ebn0"): ("modulation", "bit_error_rate", "coding_gain"),
}
# How many of a model's conditions concern only those inputs, whose edit is flagged anyway.
_ON_FIXED_OUTPUTS = {"ttc.link": 1}


def conditions(analysis: Analysis, design: Design) -> Iterator[Expr]:
    """The conditions on this analysis, over full names."""
    for text in CONDITIONS.get(analysis.model.name, ()):
        subject = text.partition(" ")[0]
        if subject in analysis.model.inputs and subject not in analysis.arguments:
            continue  # left out, even if an output of that name stands in
        port, keyed, _ = text.partition(".{key}")
        tree = parse_check(text.replace("{key}", "_KEY_")).tree
        for key in analysis.arguments.get(port, ()) if keyed else ("",):

            def full(leaf: Name | Wildcard, key: str = key) -> list[Expr]:
                name = f"{analysis.name}.{leaf[0].replace('_KEY_', key)}"
                design.node(name)
                return [Name(name)]

            try:
                yield substitute(tree, full)
            except Fault:
                continue


def has_unstated_conditions(analysis: Analysis) -> bool:
    """Counting keeps the list above honest: a `require` that is added later shows up here."""
    model = analysis.model
    covered = len(CONDITIONS.get(model.name, ())) + _ON_FIXED_OUTPUTS.get(model.name, 0)
    return _refusals(model.function) > covered


@cache
def _refusals(function: Callable[..., Any]) -> int:
    """How often `require` or `OutOfRange` is named in the function and in those that it calls."""
    pending, seen, count = [function], {function}, 0
    while pending:
        caller = pending.pop()
        for name in _global_names(caller.__code__):
            called: Any = caller.__globals__.get(name)
            called = inspect.unwrap(getattr(called, "function", called))  # a model may call another
            if name in ("require", "OutOfRange"):
                count += 1
            elif inspect.isfunction(called) and called not in seen:
                seen.add(called)
                if called.__module__ == function.__module__ or called.__module__.startswith(
                    ("satbudget.subsystems.", "satbudget.astro.")
                ):
                    pending.append(called)
    return count


def _global_names(code: CodeType) -> Iterator[str]:
    for step in dis.get_instructions(code):
        if step.opname in ("LOAD_GLOBAL", "LOAD_ATTR", "LOAD_METHOD"):
            yield step.argval
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _global_names(constant)
