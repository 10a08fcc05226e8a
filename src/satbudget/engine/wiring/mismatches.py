"""All mismatches of one design."""

from satbudget.engine.design import Design
from satbudget.engine.wiring.contact import contact_mismatches
from satbudget.engine.wiring.counts import count_mismatches
from satbudget.engine.wiring.inherited import inheritance_mismatches
from satbudget.engine.wiring.mismatch import Mismatch
from satbudget.engine.wiring.orbits import orbit_mismatches
from satbudget.errors import Fault, InputError


def mismatches(design: Design) -> list[Mismatch]:
    """Return the suspected mismatches, or none while the mission has faults of its own."""
    if design.unbound:
        return []
    finders = (inheritance_mismatches, orbit_mismatches, contact_mismatches, count_mismatches)
    try:
        return [mismatch for find in finders for mismatch in find(design)]
    except (Fault, InputError):  # an unknown name, which is reported where it stands
        return []
