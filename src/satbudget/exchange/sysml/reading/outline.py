"""What a SysML file declares outside all parts: the design itself, and what is passed over."""

import re
from collections.abc import Collection, Iterable, Iterator

from satbudget.exchange.draft import Note
from satbudget.exchange.sysml.notation import VOCABULARY
from satbudget.exchange.sysml.reading.instances import Instance, World
from satbudget.exchange.sysml.reading.quantities import is_unit
from satbudget.exchange.sysml.reading.syntax import PARTS, Declaration

_CLAIMS = (
    "RequirementUsage",
    "SatisfyRequirementUsage",
    "AssertConstraintUsage",
    "ConnectionUsage",
    "BindingConnectorAsUsage",
)


def _outside(namespace: Declaration) -> Iterator[Declaration]:
    for member in namespace.members:
        if not member.kind.endswith("Package"):
            yield member
        elif member.name != VOCABULARY:
            yield from _outside(member)


def _kind_in_words(kind: str) -> str:
    return re.sub(r"(?<!^)(?=[A-Z])", " ", re.sub("(As)?Usage$", "", kind) or kind).lower()


class Outline:
    """`roots` are the parts that make up the design: those that are no pattern for another."""

    def __init__(self, files: list[Declaration]) -> None:
        self.world = world = World()
        self.main = files[0]
        self.declared = list(_outside(self.main))
        packages = [member for member in self.main.members if member.kind.endswith("Package")]
        self.name = packages[0].name.strip() if len(packages) == 1 else ""
        self.doc = packages[0].doc if len(packages) == 1 else ""
        everything = [found for file in files for found in file.walk()]
        self.patterns = {
            general
            for found in everything
            if found.kind != "ReferenceUsage" and found.role != "subject"
            for general in found.related("Subsetting", "Redefinition", "Subclassification")
            if general is not found
        }
        self.satisfactions = [f for f in everything if f.kind == "SatisfyRequirementUsage"]
        self.types = {g for f in everything if not f.role for g in f.related("FeatureTyping")}
        beside = [found for file in files[1:] for found in _outside(file)]
        outermost = self.tops(self.declared, "PartUsage")
        self.contexts = [part for part in outermost if _is_context(part)]
        self.roots = (
            [part for part in outermost if part not in self.contexts]
            or [part for part in self.tops(beside, "PartUsage") if not _is_context(part)]
            or [top for top in self.tops(self.declared, "PartDefinition") if _is_concrete(top)]
        )
        self.own_root = next((r for r in self.roots if r.declaration.tag("Mission")), None)
        attributes = [d for d in self.declared if d.kind in ("AttributeUsage", "ReferenceUsage")]
        values = [world.instance(declaration) for declaration in attributes]
        self.units = [value for value in values if is_unit(value)]
        self.values = [value for value in values if value.is_attribute and not is_unit(value)]
        claims = [d for d in self.declared if d.kind in _CLAIMS and "isAbstract" not in d.flags]
        self.claims = [world.instance(declaration) for declaration in claims]
        self.claims += [feature for context in self.contexts for feature in context.features]

    def tops(self, declared: list[Declaration], kind: str) -> list[Instance]:
        return [
            self.world.instance(found)
            for found in declared
            if found.kind == kind
            and "isAbstract" not in found.flags
            and not (found in self.patterns or found in self.types)
        ]

    def unused_definitions(self, used: Collection[Declaration]) -> list[Instance]:
        """A requirement that is defined and never used is still a requirement."""
        return [
            top
            for top in self.tops(self.declared, "RequirementDefinition")
            if top.declaration not in used
        ]

    def notes(self, named: Iterable[Instance], used: set[Declaration]) -> Iterator[Note]:
        """One for each element that gave nothing to the mission."""
        imported = [*named, *self.units, *self.values, *self.contexts]
        taken = dict.fromkeys(d for found in imported for d in found.lineage if not d.is_foreign)
        if len(self.roots) > 1 and not self.own_root:
            listed = ", ".join(root.name for root in self.roots[:10])
            fix = "delete all but one if they are alternatives"
            yield Note("warning", f"the budgets add up all the outermost parts: {listed}", "", fix)
        fix = "put the file that declares it in the same folder"
        for package in self.main.walk():
            for name in (found.name for found in package.imports if found.origin == "unresolved"):
                yield Note("warning", f"the package '{name}' is missing", package.place, fix)
        for found in self.declared:
            if found in taken and found in self.patterns and found.kind == "PartUsage":
                text = "it is a pattern for another part, and is not counted itself"
                yield Note("understood", text, found.place)
        inside = [
            feature.declaration
            for found in imported
            for feature in found.features
            if found.is_part or (found.is_attribute and feature.kind not in ("", "AttributeUsage"))
        ]
        inside = [found for found in inside if found.role != "variant" or found.kind in PARTS]
        marked = [*taken, *(d for d in self.main.walk() if d in used and "Requirement" in d.kind)]
        marks = [m for d in marked for m in d.members if m.kind == "MetadataUsage"]
        for found in dict.fromkeys((*self.declared, *inside, *marks)):
            if found not in taken and found not in used and not _is_read(found):
                text = f"this {_kind_in_words(found.kind)} is not imported"
                yield Note("skipped", text, found.place)


def _is_concrete(definition: Instance) -> bool:
    return any(feature.is_part or feature.value for feature in definition.features)


def _is_context(part: Instance) -> bool:
    """A part that only holds links between other things, and is no hardware."""
    kinds = {feature.kind for feature in part.features}
    is_bare = not any(f.is_part or f.is_attribute for f in part.features) and not part.lineage[1:]
    return is_bare and not kinds.isdisjoint(_CLAIMS)


def _is_read(found: Declaration) -> bool:
    """Our own metadata and roll-ups are read, and a collection stands for its members."""
    is_ours = any(k.owner and k.owner.name == VOCABULARY for k in found.related("FeatureTyping"))
    is_inside = found.owner is not None and found.owner.kind in PARTS
    is_collection = is_inside and found.kind in PARTS and bool(found.bounds)
    is_collection = is_collection and "isComposite" in found.flags and not found.role
    return is_ours or is_collection or found.tag("rollUp") is not None
