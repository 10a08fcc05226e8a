"""Reading the rules of `operations`. Each key of a rule is an input, as `operations.2.when`."""

from dataclasses import replace
from typing import Any

from satbudget.errors import Location, Problem, suggest
from satbudget.language.analyses import ArgumentReader
from satbudget.language.inputs import Input
from satbudget.language.tree import Map, Seq, entries
from satbudget.language.variants.merging import replaced
from satbudget.modelling.ports import Row, Word
from satbudget.subsystems.flight.simulation import EVERY, FOR

MAX_RULES = 100

RULE = Row(
    {
        "mode": Word("one of the mission's modes"),
        "when": Word("the condition under which the rule sets its mode", optional=True),
        "until": Word("once begun, the rule holds until this is true", optional=True),
        "every": replace(EVERY, optional=True),
        "for": replace(FOR, optional=True),
        "attitude": Word("tumbling, or pairs such as {+z: nadir, +x: velocity}", optional=True),
    }
)
_LAST_RULE = "{mode: nominal, attitude: {+z: nadir, +x: velocity}}"


def read_operations(
    raw: Seq, modes: tuple[str, ...], inputs: dict[str, Input], problems: list[Problem]
) -> dict[str, dict[str, Any]]:
    """Return the names of each rule's inputs, by the rule's number from 1."""
    if len(raw) > MAX_RULES:
        cause = f"the operations have more than the limit of {MAX_RULES} rules"
        problems.append(Problem(cause, "join conditions with 'or'", raw.at(MAX_RULES)))
        return {}
    reader = ArgumentReader("operations", inputs, problems)
    rules = {}
    for number, rule, where in entries(raw):
        name = f"operations.{number}"
        rules[number] = reader.row(RULE, name, _with_attitude_as_text(rule), where, "")
        if isinstance(rule, Map):
            found = _shape_problem(rule, int(number) == len(raw), where)
            problems += filter(None, (found, _mode_problem(rule, modes)))
    return rules


def _with_attitude_as_text(rule: Any) -> Any:
    """Return the rule with `{+z: nadir}` as one piece of text, which `--set` can replace whole."""
    attitude = rule.get("attitude") if isinstance(rule, Map) else None
    if not isinstance(attitude, Map) or "value" in attitude:
        return rule
    pairs = ", ".join(f"{axis}: {direction}" for axis, direction in attitude.items())
    return replaced(rule, "attitude", pairs)


def _mode_problem(rule: Map, modes: tuple[str, ...]) -> Problem | None:
    mode = rule.get("mode")
    if not isinstance(mode, str) or mode in modes:
        return None
    fix = suggest(mode, modes, f"list it under modes:, or use one of: {', '.join(modes)}")
    return Problem(f"unknown mode '{mode}' in the operations", fix, rule.at("mode"))


def _shape_problem(rule: Map, is_last: bool, where: Location) -> Problem | None:
    has_condition = "when" in rule or "every" in rule
    if ("every" in rule) != ("for" in rule):
        fix = "write both, as in every: 6 h, for: 10 min"
        return Problem("a schedule needs 'every' and 'for'", fix, where)
    if "until" in rule and not has_condition:
        return Problem("the rule has 'until' but never begins", "add when:", rule.at("until"))
    if is_last and has_condition:
        cause = "the operations have no last rule, for the times when no condition holds"
        return Problem(cause, f"end the list with a rule such as {_LAST_RULE}", where)
    if is_last and "attitude" not in rule:
        return Problem("the last rule has no attitude", f"write it like {_LAST_RULE}", where)
    if not is_last and not has_condition:
        cause = "this rule always holds, so those after it could never be reached"
        return Problem(cause, "add when:, or make it the last rule", where)
    return None
