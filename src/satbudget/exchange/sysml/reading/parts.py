"""The parts and values of a SysML model that another tool or a person wrote."""

from satbudget.errors import Fault
from satbudget.exchange.draft import Cited, Draft, DraftPart, Entry, Note
from satbudget.exchange.settling import MAX_LEVELS, Names, as_name
from satbudget.exchange.sysml import notation
from satbudget.exchange.sysml.reading.inputs import TBD, Entries, as_input, is_group
from satbudget.exchange.sysml.reading.instances import Instance, NotUnderstood
from satbudget.exchange.sysml.reading.shares import Share, is_of, looks_below, own_share, read_by
from satbudget.language.inputs import LONG_FORM_KEYS, read_content
from satbudget.language.loader import BUILT_IN_BUDGETS
from satbudget.language.parts import PartReader

# Before a name that has a meaning of its own in a mission file.
RENAMED = "sysml_"

_BUDGETS = {budget.name: budget for budget in BUILT_IN_BUDGETS}
_READER = PartReader((), _BUDGETS, {}, [])
_RESERVED = {*_READER.rules, *LONG_FORM_KEYS, "parts", "propellant", "fields", "margins", "pi"}


def _word(label: str, otherwise: str) -> str:
    word = label if label.isidentifier() else as_name(label) or otherwise
    return word if word.isidentifier() else f"{otherwise}_{word}"


def _may_weigh(feature: Instance) -> bool:
    """Hardware that is no part, and a group of attributes."""
    is_hardware = feature.kind in ("PortUsage", "ConnectionUsage", "InterfaceUsage")
    return is_hardware or (feature.is_attribute and is_group(feature))


def parts_in(part: Instance) -> list[Instance]:
    """Without those whose units are all named one by one by their siblings."""
    return [f for f in part.features if f.is_part and not (f.subsets and f.count == 0)]


def count_of(part: Instance, entries: Entries) -> dict[str, Entry]:
    if part.count is None:
        text = "its multiplicity is not one number, so its count is TBD"
        entries.notes.append(Note("warning", text, part.place, "write the count"))
        return {"count": Cited(TBD)}
    return {"count": Cited(str(part.count))} if part.bounds or part.count != 1 else {}


class ForeignDesign:
    """`totals` pairs each attribute that sums a budget with our roll-up of the same part."""

    def __init__(self, roots: list[Instance], values: list[Instance], entries: Entries) -> None:
        self.roots = roots
        self.values = values
        self.entries = entries
        self.notes = entries.notes
        self.shares: dict[Instance, dict[str, Share]] = {}
        self.below: dict[Instance, list[Instance]] = {}
        self.totals: list[tuple[Instance, str]] = []

    def draft(self, name: str) -> Draft:
        names = Names()
        for root in self.roots:
            self.name_part(root, "", names)
        for value in self.values:
            self.name_attribute(value, "", names)
        self.has_mass = any(self.owns_mass(part) for part in self.shares)
        parts = tuple(self.part(root) for root in self.roots)
        return Draft(name, values=self.entries.of(self.values), parts=parts)

    def owns_mass(self, part: Instance) -> bool:
        return any(self.shares[part]["mass"])

    def name_part(self, part: Instance, holder: str, names: Names) -> None:
        word = _word(part.name, "part")
        is_reserved = word in ("margin", "margins", "fields", "pi")
        self.entries.call(part, holder, names.fresh(word + "_part" * is_reserved))
        above = list(part.ancestry())[1:]
        is_endless = any(holder.declaration is part.declaration for holder in above)
        if len(above) >= MAX_LEVELS:
            raise Fault(f"parts are nested deeper than {MAX_LEVELS} levels", "flatten the tree")
        self.below[part] = [] if is_endless else parts_in(part)
        if is_endless:
            text = "it contains itself, so the parts inside are left out"
            self.notes.append(Note("skipped", text, part.place))
            self.shares[part] = {"mass": Share(), "power": Share()}
            return
        self.shares[part] = {budget: own_share(part, budget) for budget in ("mass", "power")}
        inner, name = Names(), self.entries.names[part]
        for feature in part.features:
            if feature.is_attribute and self.is_budget(feature, part):
                self.entries.call(feature, name, inner.fresh(feature.name))
            elif feature.is_attribute:
                self.name_attribute(feature, name, inner)
        for child in self.below[part]:
            self.name_part(child, name, inner)

    def is_budget(self, attribute: Instance, part: Instance) -> bool:
        """Whether it has a budget's name, and is this part's own share in a fitting unit."""
        name, value = attribute.name, attribute.value
        if name not in _BUDGETS or is_group(attribute):
            return False
        if name in self.shares[part] and self.shares[part][name].attribute is not attribute:
            return False
        if value and looks_below(value, attribute, part):
            return False
        try:
            if value:
                read_content(
                    as_input(self.entries.translator.formula(value, attribute)), _READER.rules[name]
                )
        except NotUnderstood:
            return True
        except Fault as fault:
            text = f"it counts in no budget and is kept as {RENAMED}{name}: {fault.cause}"
            self.notes.append(Note("warning", text, attribute.place, fault.fix))
            self.shares[part][name] = (
                Share(((value, attribute),)) if name == "mass" and value else Share()
            )
            return False
        return True

    def name_attribute(self, attribute: Instance, holder: str, names: Names) -> None:
        word = _word(attribute.name, "attribute")
        if word in _RESERVED or (holder and _READER.likely_meant(word)):
            if word not in _BUDGETS:
                text = f"it is kept as {RENAMED}{word}, and has no effect on the budgets"
                self.notes.append(Note("understood", text, attribute.place))
            word = RENAMED + word
        self.entries.call(attribute, holder, names.fresh(word))
        if is_group(attribute):
            inner = Names()
            for feature in filter(lambda feature: feature.is_attribute, attribute.features):
                self.name_attribute(feature, self.entries.names[attribute], inner)

    def part(self, part: Instance) -> DraftPart:
        entries, name = self.entries, self.entries.names[part]
        attributes = count_of(part, entries)
        for budget in ("mass", "power"):
            if own := self.own_entry(part, budget):
                attributes[budget] = own
        attributes |= entries.of(part.features)
        is_unknown = part.unresolved or not self.below[part]
        if self.has_mass and "mass" not in attributes and is_unknown:
            attributes["mass"] = Cited(TBD)
        if part.unresolved:
            text = f"'{part.unresolved[0]}' is not declared, so all that it would give is missing"
            fix = "put the file that declares it in the same folder"
            self.notes.append(Note("warning", text, part.place, fix))
            attributes |= {} if "mass" in attributes else {"mass": Cited(TBD)}
        elif part.unsettled:
            text = f"what is inside it is not known: {part.unsettled}"
            self.notes.append(Note("warning", text, part.place, "write its mass and its parts"))
            attributes.setdefault("mass", Cited(TBD))
        elif getattr(attributes.get("mass"), "text", "") == TBD:
            self.notes.append(
                Note("warning", f"no mass is known, so {name}.mass is TBD", part.place)
            )
        self.note_doubts(part)
        below = tuple(self.part(child) for child in self.below[part])
        return DraftPart(entries.keys[part], attributes, below, {}, notation.undoc(part.doc))

    def own_entry(self, part: Instance, budget: str) -> Cited | None:
        """The share, where no attribute of the budget's own name holds it."""
        entries, share = self.entries, self.shares[part][budget]
        name = f"{entries.names[part]}.{budget}"
        if share.total and budget == "mass":
            self.totals.append((share.total, f"{name}.total"))
        if share.attribute and entries.names[share.attribute] != name:
            text = f"it is taken as the part's {budget}"
            self.notes.append(Note("understood", text, share.attribute.place))
            if name not in entries.refused:
                return Cited(entries.alias(share.attribute))
        elif not share.terms:
            return None
        return Cited(entries.text(name, part.place, list(share.terms)))

    def note_doubts(self, part: Instance) -> None:
        share = self.shares[part]["mass"]
        counted = {share.attribute, share.total}
        for attribute in filter(None, (share.attribute, share.total)):
            counted |= read_by(attribute.value, attribute) if attribute.value else set()
        holders = [part, *filter(_may_weigh, part.features)]
        for other in (
            f for h in holders for f in h.features if f.is_attribute and f not in counted
        ):
            if is_of(other, "mass") and other.value and not read_by(other.value, other) & counted:
                self.notes.append(Note("warning", "it is not in the mass budget", other.place))
        own = share.attribute
        if own and own.name == "mass" and any(map(self.owns_mass, self.below[part])):
            fix = "remove it if it is the total of those parts"
            text = "it is added to the masses of the parts inside"
            self.notes.append(Note("warning", text, own.place, fix))
