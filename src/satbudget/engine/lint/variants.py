"""Listing each requirement of a base that a variant removes or eases, and each lowered margin."""

from collections.abc import Iterator

from satbudget.engine.design import Design
from satbudget.engine.evaluation import Evaluation
from satbudget.engine.tracing import ancestors
from satbudget.errors import Fault, InputError, Location, Problem
from satbudget.language.formula import Compare, Expr, Logic, Name, unparse
from satbudget.language.inputs import Input
from satbudget.language.mission import Base, Mission
from satbudget.language.parts import owner
from satbudget.language.schema import Requirement
from satbudget.units.algebra import gap
from satbudget.units.formatting import AS_TYPED, format_value
from satbudget.units.kinds import Value

_FIX = "see that the base's owner agrees; this stays listed for the review"


def relaxation_warnings(evaluation: Evaluation) -> Iterator[Problem]:
    """The nearest base comes first, and each requirement or margin is listed once."""
    listed = set()
    for base in evaluation.design.mission.bases:
        for subject, how, where in _relaxations(base, evaluation):
            if subject not in listed:
                listed.add(subject)
                yield Problem(f"{subject} of the base {base.mission.name} {how}", _FIX, where)


def _relaxations(base: Base, now: Evaluation) -> Iterator[tuple[str, str, Location | None]]:
    then, mission = Evaluation(Design(base.mission)), now.design.mission
    for id_, old in base.mission.requirements.items():
        new = mission.requirements.get(id_)
        if old.retired:
            continue
        if new is None:
            yield id_, "is removed", base.removed_at
        elif how := _eased_record(old, new) or _eased_cases(old, base.mission, mission):
            yield id_, f"is eased: {how}", new.where("id")
        elif found := _eased_check(old, new, then, now):
            yield id_, f"is eased: {found[0]}", found[1]
    for name in (name for name in base.mission.inputs if name.startswith("margins.")):
        # One figure for a maturity takes the place of the base's figure for each budget.
        current = mission.inputs.get(name) or mission.inputs.get(name.rpartition(".")[0])
        if current is None:
            yield name, "is removed", base.removed_at
        elif values := _loosened(then, now, Name(name), Name(current.name), -1):
            yield name, f"is lowered {values}", current.where


def _eased_record(old: Requirement, new: Requirement) -> str:
    def waived(requirement: Requirement) -> object:
        return requirement.waiver and (requirement.waiver.check, requirement.waiver.evidence)

    def results(requirement: Requirement) -> set[object]:
        return {(evidence.label, evidence.result) for evidence in requirement.evidence}

    findings = {
        "it is retired": new.retired,
        "it has another waiver": new.waiver and waived(new) != waived(old),
        "it has fewer methods": set(old.method) - set(new.method),
        "it holds in fewer cases": set(old.cases) - set(new.cases),
        "it has fewer parents": set(old.parent) - set(new.parent),
        "its evidence is replaced": results(old) - results(new),
        "its text is changed, and it has no check": not new.check and new.text != old.text,
    }
    return next((finding for finding, is_so in findings.items() if is_so), "")


def _eased_cases(old: Requirement, base: Mission, mission: Mission) -> str:
    for case in old.cases:
        then, now = ({n: o.raw for n, o in m.cases.get(case, {}).items()} for m in (base, mission))
        if then != now:
            return f"its case {case} is changed"
    return ""


def _eased_check(
    old: Requirement, new: Requirement, then: Evaluation, now: Evaluation
) -> tuple[str, Location | None] | None:
    """Return how the checks are looser, and where, unless each old demand is still made."""
    demands = [demand for check in new.check for demand in _demands(check.tree, now.design)]
    for demand in (d for check in old.check for d in _demands(check.tree, then.design)):
        alike = [other for other in demands if _bounds_the_same(demand, other)]
        if not alike:
            return f"it no longer checks {unparse(demand)}", new.where("check")
        if isinstance(demand, Compare) and (sign := {"<": 1, ">": -1}.get(demand.operator[0])):
            limits = [other.right for other in alike if isinstance(other, Compare)]
            changes = [_loosened(then, now, demand.right, limit, sign) for limit in limits]
            if all(changes):
                return f"its limit goes {changes[0]}", new.where("check")
            if demand not in alike and not any(_is_fixed(now.design, limit) for limit in limits):
                return f"it no longer checks {unparse(demand)}", new.where("check")
    return None


def _demands(tree: Expr, design: Design) -> Iterator[Expr]:
    """Yield the conditions that must all hold, with each comparison's limit on its right."""
    if isinstance(tree, Logic) and tree.operator == "and":
        for operand in tree.operands:
            yield from _demands(operand, design)
    else:
        yield design.orient(tree) if isinstance(tree, Compare) else tree


def _bounds_the_same(old: Expr, new: Expr) -> bool:
    if isinstance(old, Compare) and isinstance(new, Compare) and old.operator[0] in "<>":
        return old.left == new.left and new.operator in (old.operator, old.operator[0])
    return old == new


def _is_fixed(design: Design, limit: Expr) -> bool:
    """Return whether a limit is set by hand, unlike a figure of the design such as a capacity."""
    names = ancestors(design, design.names_in(limit), subtotals=False)
    parts = design.mission.parts
    return all(isinstance(design.node(n), Input) and not owner(parts, n)[0] for n in names)


def _loosened(then: Evaluation, now: Evaluation, old: Expr, new: Expr, sign: int) -> str:
    """Return "from A to B" if a fixed figure has moved in the direction of `sign`."""
    try:
        if not _is_fixed(now.design, new):
            return ""
        before, after = then.calculate(old), now.calculate(new)
        if isinstance(before, Value) and isinstance(after, Value) and sign * gap(after, before) > 0:
            shown = (format_value(value, value.unit, AS_TYPED) for value in (before, after))
            return "from {} to {}".format(*shown)
    except (Fault, InputError):  # the base may lean on names that only its variants give
        pass
    return ""
