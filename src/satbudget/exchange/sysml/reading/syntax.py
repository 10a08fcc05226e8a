"""A SysML file as plain declarations and terms, parsed by the `sysml` package.

Only owned relationships are walked, since the package does not derive every property.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from satbudget.exchange.sysml.notation import VOCABULARY

PARTS = ("PartUsage", "ItemUsage", "PartDefinition")


class Term(NamedTuple):
    """An expression. `form` is an operator, or literal, ref, chain, call or a metaclass's name.

    The form `unknown` stands for a value that the file leaves open, and holds the reason.
    """

    form: str
    operands: tuple["Term", ...] = ()
    content: Any = None


@dataclass(eq=False)
class Declaration:
    """An element. One of the standard library, or an unresolved name, has no members.

    `role` is how its owner holds it: subject, require, assume, or nothing special.
    """

    kind: str
    name: str = ""
    short_name: str = ""
    origin: str = "library"  # or "unresolved", or the name of its file
    role: str = ""
    owner: "Declaration | None" = None
    generals: list[tuple[str, "Declaration"]] = field(default_factory=list)
    members: list["Declaration"] = field(default_factory=list)
    imports: list["Declaration"] = field(default_factory=list)
    chain: list["Declaration"] = field(default_factory=list)
    value: Term | None = None
    result: Term | None = None
    bounds: tuple[Term, ...] = ()
    doc: str = ""
    flags: frozenset[str] = frozenset()

    @property
    def is_foreign(self) -> bool:
        return self.origin in ("library", "unresolved")

    @property
    def has_variants(self) -> bool:
        return any(member.role == "variant" for member in self.members)

    def related(self, *relations: str) -> list["Declaration"]:
        return [general for relation, general in self.generals if relation in relations]

    @property
    def label(self) -> str:
        """Its name, or that of what it redefines or refers to."""
        found, seen = self, set()
        while not (found.name or found.short_name) and found not in seen:
            seen.add(found)
            above = found.chain[-1:] or found.related("Redefinition", "ReferenceSubsetting")
            found = above[0] if above else found
        return found.name or found.short_name

    @property
    def place(self) -> str:
        """Its qualified name, as far as there is one."""
        steps = (self.owner.place if self.owner else "", self.label)
        return "::".join(filter(None, steps))

    @property
    def marks(self) -> list[tuple["Declaration", "Declaration"]]:
        """Its metadata, each with its definition."""
        found = (member for member in self.members if member.kind == "MetadataUsage")
        return [(mark, kind) for mark in found for kind in mark.related("FeatureTyping")]

    @property
    def tags(self) -> list[tuple[str, dict[str, list[str]]]]:
        """The metadata of our own export: the name of each kind, and the strings in it."""
        return [
            (kind.name, {entry.label: list(_strings(entry.value)) for entry in mark.members})
            for mark, kind in self.marks
            if kind.owner and kind.owner.name == VOCABULARY
        ]

    def tag(self, kind: str) -> dict[str, list[str]] | None:
        return next((values for name, values in self.tags if name == kind), None)

    def walk(self) -> Iterator["Declaration"]:
        yield self
        for member in self.members:
            yield from member.walk()


def _strings(term: Term | None) -> Iterator[str]:
    if term and term.form == "literal":
        yield str(term.content)
    for operand in term.operands if term else ():
        yield from _strings(operand)


_GENERALS = frozenset(
    ("FeatureTyping", "Subsetting", "Redefinition", "ReferenceSubsetting", "Subclassification")
)
_FLAGS = ("isAbstract", "isVariation", "isNegated", "isComposite", "isEnd")
_ROLES = {"SubjectMembership": "subject", "VariantMembership": "variant"}
_LITERALS = ("LiteralInteger", "LiteralRational", "LiteralString", "LiteralBoolean")


class Reader:
    """Turns the package's elements into declarations. `errors` are its exception classes."""

    def __init__(self, errors: type[Exception]) -> None:
        self.errors = errors
        self.known: dict[Any, Declaration] = {}

    def get(self, element: Any, name: str) -> Any:
        try:
            return getattr(element, name, None)
        except self.errors:
            return None

    def declared(self, element: Any) -> Declaration:
        if element.backend_handle not in self.known:
            name, short = (
                self.get(element, k) or "" for k in ("declaredName", "declaredShortName")
            )
            self.known[element.backend_handle] = Declaration(element.metaclass_name, name, short)
        return self.known[element.backend_handle]

    def target(self, relationship: Any, name: str, origin: str) -> Declaration:
        """What a relationship points at. A feature chain is owned by the relationship itself."""
        try:
            element = getattr(relationship, name)
        except self.errors as error:
            written = str(error).partition("reference '")[2].rpartition("' did not")[0]
            last = written.rpartition("::")[2]
            last = last[1:-1].replace("\\'", "'").replace("\\\\", "\\") if last[:1] == "'" else last
            return Declaration("", last, origin="unresolved")
        if element is None:
            return Declaration("", origin="unresolved")
        found = self.declared(element)
        is_chain = found.kind == "Feature" and not found.name and found.origin == "library"
        return self.read(element, origin) if is_chain else found

    def owned(self, element: Any) -> Iterator[tuple[str, Any]]:
        for relationship in element.ownedRelationship:
            if not self.get(relationship, "isImplied"):
                yield relationship.metaclass_name, relationship

    def read(self, element: Any, origin: str, owner: Declaration | None = None) -> Declaration:
        made = self.declared(element)
        made.origin, made.owner = origin, owner
        if made.kind not in ("Feature", "AttributeUsage", "MetadataUsage"):
            made.flags = frozenset(flag for flag in _FLAGS if self.get(element, flag))
            made.flags |= {"isPortion"} if self.get(element, "portionKind") else set()
        takes_parameters = owner and ("Constraint" in owner.kind or "Requirement" in owner.kind)
        if takes_parameters and self.get(element, "direction"):
            made.flags |= {"isParameter"}
        for kind, link in self.owned(element):
            if kind in _GENERALS:
                made.generals.append((kind, self.target(link, "general", origin)))
            elif kind == "FeatureChaining":
                made.chain.append(self.target(link, "chainingFeature", origin))
            elif kind == "NamespaceImport":
                made.imports.append(self.target(link, "importedNamespace", origin))
            else:
                for child in link.ownedRelatedElement:
                    self.read_member(made, kind, link, child)
        return made

    def read_member(self, made: Declaration, kind: str, link: Any, child: Any) -> None:
        if kind == "FeatureValue":
            made.value = self.term(child, made.origin)
            made.flags |= {"isInitial"} if self.get(link, "isInitial") else set()
        elif kind == "ResultExpressionMembership":
            made.result = self.term(child, made.origin)
        elif child.metaclass_name == "MultiplicityRange":
            bounds = (b for _, held in self.owned(child) for b in held.ownedRelatedElement)
            made.bounds = tuple(self.term(bound, made.origin) for bound in bounds)
        elif child.metaclass_name == "Documentation":
            made.doc = f"{made.doc}\n\n{self.get(child, 'body') or ''}".strip()
        elif child.metaclass_name != "Comment":
            made.members.append(member := self.read(child, made.origin, made))
            member.role = _ROLES.get(kind, "")
            if kind in ("RequirementConstraintMembership", "FramedConcernMembership"):
                member.role = "assume" if self.get(link, "kind") == "assumption" else "require"

    def term(self, element: Any, origin: str) -> Term:
        kind = element.metaclass_name
        if kind in _LITERALS:
            return Term("literal", (), self.get(element, "value"))
        operands, named = [], []
        for relation, link in self.owned(element):
            if relation == "Membership":
                named.append(self.target(link, "memberElement", origin))
            elif relation != "ReturnParameterMembership":
                for child in link.ownedRelatedElement:
                    if child.metaclass_name != "Feature":
                        operands.append(self.term(child, origin))
                        continue
                    held = self.read(child, origin)
                    named += held.chain
                    if held.value:  # an argument that is given by name is not understood
                        operands.append(Term("named argument") if held.generals else held.value)
        if kind == "FeatureReferenceExpression" and (named or operands):
            first = Term("ref", (), named[0]) if named else operands[0]
            return Term("chain", (first,), tuple(named[1:])) if named[1:] else first
        if kind == "FeatureChainExpression" and operands:
            return Term("chain", tuple(operands), tuple(named))
        if kind == "InvocationExpression" and named:
            return Term("call", tuple(operands), named[0])
        return Term(self.get(element, "operator") or kind, tuple(operands))
