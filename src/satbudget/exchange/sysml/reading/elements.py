"""Turning the elements that the `sysml` package has parsed into declarations and terms.

Owned relationships are walked, since the package does not derive every property. Each property
is a call into native code, and these calls are most of an import's time. So elements are read by
their handles, without the package's wrapper objects, and no property is read that is not needed.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any

from satbudget.exchange.sysml.reading.syntax import PARTS, Declaration, Term

_GENERALS = frozenset(
    ("FeatureTyping", "Subsetting", "Redefinition", "ReferenceSubsetting", "Subclassification")
)
_ROLES = {"SubjectMembership": "subject", "VariantMembership": "variant"}
_LITERALS = ("LiteralInteger", "LiteralRational", "LiteralString", "LiteralBoolean")
_BINARY = frozenset(("[", "+", "-", "*", "/", "<", "<=", ">", ">=", "==", ","))


@cache
def _flags_that_matter(kind: str, owner_kind: str) -> tuple[str, ...]:
    matters = {
        "isAbstract": True,
        "isNegated": kind.startswith(("Assert", "Satisfy", "Invariant")),
        "isComposite": kind not in ("ReferenceUsage", "ConstraintUsage", "RequirementUsage"),
        "isEnd": owner_kind not in (*PARTS, "Package", "RequirementUsage"),
    }
    return tuple(flag for flag, is_needed in matters.items() if is_needed)


class Reader:
    """`backend` is that of a parsed model, and `errors` the base of the package's exceptions."""

    def __init__(self, backend: Any, errors: type[Exception]) -> None:
        self.backend = backend
        self.kind_of = backend.metaclass
        # This skips the look-up of the metaclass, for the properties that all elements share.
        self.call = backend._call
        self.errors = errors
        self.known: dict[int, Declaration] = {}

    def get(self, element: int, name: str) -> Any:
        try:
            return self.backend.get(element, name)
        except self.errors:
            return None

    def relationships(self, element: int) -> list[int]:
        return [r["@id"] for r in self.call("sysmlv2_element_owned_relationship", "H", element, "")]

    def held_by(self, link: int) -> list[int]:
        found = self.call("sysmlv2_relationship_owned_related_element", "H", link, "")
        return [reference["@id"] for reference in found]

    def declared(self, element: int) -> Declaration:
        if element not in self.known:
            name = self.call("sysmlv2_element_declared_name", "S", element, "")
            short = self.call("sysmlv2_element_declared_short_name", "S", element, "")
            self.known[element] = Declaration(self.kind_of(element), name or "", short or "")
        return self.known[element]

    def target(self, relationship: int, name: str, origin: str) -> Declaration:
        """What a relationship points at. A feature chain is owned by the relationship itself."""
        try:
            reference = self.backend.get(relationship, name)
        except self.errors as error:
            written = str(error).partition("reference '")[2].rpartition("' did not")[0]
            last = written.rpartition("::")[2]
            last = last[1:-1].replace("\\'", "'").replace("\\\\", "\\") if last[:1] == "'" else last
            return Declaration("", last, origin="unresolved")
        if reference is None:
            return Declaration("", origin="unresolved")
        found = self.declared(reference["@id"])
        is_chain = found.kind == "Feature" and not found.name and found.origin == "library"
        return self.read(reference["@id"], origin) if is_chain else found

    def owned(self, element: int) -> Iterator[tuple[str, int]]:
        """Yield the relationships that the file writes out, each after its metaclass."""
        for relationship in self.relationships(element):
            if not self.call("sysmlv2_relationship_is_implied", "B", relationship, ""):
                yield self.kind_of(relationship), relationship

    def read(self, element: int, origin: str, owner: Declaration | None = None) -> Declaration:
        made = self.declared(element)
        made.origin, made.owner = origin, owner
        if made.kind not in ("Feature", "AttributeUsage", "MetadataUsage"):
            asked = _flags_that_matter(made.kind, owner.kind if owner else "")
            made.flags = frozenset([flag for flag in asked if self.get(element, flag)])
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
                for child in self.held_by(link):
                    self.read_member(made, kind, link, child)
        return made

    def read_member(self, made: Declaration, kind: str, link: int, child: int) -> None:
        if kind == "FeatureValue":
            made.value = self.term(child, made.origin)
            made.flags |= {"isInitial"} if self.get(link, "isInitial") else set()
        elif kind == "ResultExpressionMembership":
            made.result = self.term(child, made.origin)
        elif self.kind_of(child) == "MultiplicityRange":
            held = (self.held_by(link) for _, link in self.owned(child))
            made.bounds = tuple(self.term(bound, made.origin) for some in held for bound in some)
        elif self.kind_of(child) == "Documentation":
            made.doc = f"{made.doc}\n\n{self.get(child, 'body') or ''}".strip()
        elif self.kind_of(child) != "Comment":
            made.members.append(member := self.read(child, made.origin, made))
            member.role = _ROLES.get(kind, "")
            if kind in ("RequirementConstraintMembership", "FramedConcernMembership"):
                member.role = "assume" if self.get(link, "kind") == "assumption" else "require"

    def term(self, element: int, origin: str) -> Term:
        kind = self.kind_of(element)
        if kind in _LITERALS:
            return Term("literal", (), self.get(element, "value"))
        if kind == "OperatorExpression":
            operator = self.get(element, "operator")
            if operator in _BINARY and (operands := self.operands(element, origin)):
                return Term(operator, operands)
        elif kind == "FeatureReferenceExpression":
            referent = self.get(element, "referent")
            if referent and (found := self.known.get(referent["@id"])) and found.name:
                return Term("ref", (), found)
        elif kind == "FeatureChainExpression":
            steps = self.steps(element, origin)
            if steps and len(start := self.operands(element, origin)) == 1:
                return Term("chain", start, steps)
        return self.walked_term(element, kind, origin)

    def steps(self, chain: int, origin: str) -> tuple[Declaration, ...]:
        """Return the features after the first in `a.b.c`, or none if they are not resolved."""
        if not (target := self.get(chain, "targetFeature")):
            return ()
        if (found := self.declared(target["@id"])).kind != "Feature" or found.name:
            return (found,)
        return tuple(self.read(target["@id"], origin).chain)

    def operands(self, operation: int, origin: str) -> tuple[Term, ...]:
        """Return an operator's operands, or none if they are not all plain values."""
        values = []
        for parameter in self.get(operation, "ownedFeature") or ():
            links = self.relationships(parameter["@id"])
            if not links or self.kind_of(links[0]) != "FeatureValue":
                return ()
            values += self.held_by(links[0])
        return tuple([self.term(value, origin) for value in values])

    def walked_term(self, element: int, kind: str, origin: str) -> Term:
        """Read an expression of any kind from its relationships, which takes many more calls."""
        operands, named = [], []
        for relation, link in self.owned(element):
            if relation == "Membership":
                named.append(self.target(link, "memberElement", origin))
            elif relation != "ReturnParameterMembership":
                for child in self.held_by(link):
                    if self.kind_of(child) != "Feature":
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
