"""Reading the design back from a satbudget export, which may have been edited since."""

from collections.abc import Iterator

from satbudget.errors import Fault
from satbudget.exchange.draft import Cited, Draft, DraftPart, Entry, Note
from satbudget.exchange.draft.normalising import check_depth
from satbudget.exchange.sysml import notation
from satbudget.exchange.sysml.reading.inputs import TBD, Entries, first, is_group
from satbudget.exchange.sysml.reading.instances import Instance
from satbudget.exchange.sysml.reading.parts import count_of, parts_in
from satbudget.exchange.sysml.writing.layout import ANALYSES, MARGINS, VALUES
from satbudget.modelling.ports import File
from satbudget.subsystems.discovery import find_model


def has_tag(instance: Instance, kind: str) -> bool:
    return any(declaration.tag(kind) is not None for declaration in instance.lineage)


class ExportedDesign:
    """`frozen` names the results that became fixed values because their analysis cannot run."""

    def __init__(self, root: Instance, values: list[Instance], entries: Entries) -> None:
        self.root = root
        self.entries = entries
        sections = {v.name: v for v in values if v.name in (ANALYSES, MARGINS, VALUES)}
        inside = {name: section.features for name, section in sections.items()}
        self.margins = inside.get(MARGINS, [])
        self.analyses = inside.get(ANALYSES, [])
        self.values = [*inside.get(VALUES, []), *(v for v in values if v.name not in sections)]
        self.rollups: list[Instance] = []
        self.frozen: set[str] = set()

    def draft(self, name: str) -> Draft:
        entries, root = self.entries, self.root
        self.name_part(root, "", "")
        for margin in self.margins:
            self.name_attribute(margin, MARGINS)
        for attribute in (*self.values, *self.analyses):
            self.name_attribute(attribute, "")
        values = entries.of([*self.values, *root.features])
        analyses: dict[str, Entry] = {}
        for analysis in self.analyses:
            model = first(analysis.declaration.tag("Model"), "name")
            if why := self.cannot_run(analysis, model):
                self.freeze(analysis, why)
                frozen = entries.of(analysis.features)
                values[analysis.name] = {**_as_map(values.get(analysis.name)), **frozen}
                continue
            for result in _results(analysis):
                del entries.keys[result]
            about = {"description": Cited(notation.undoc(analysis.doc))} if analysis.doc else {}
            analyses[analysis.name] = {
                "model": Cited(model),
                **about,
                **entries.of(analysis.features),
            }
        mission = root.declaration.tag("Mission") or {}
        budgets = (text.partition(": ") for text in mission.get("budgets", ()))
        return Draft(
            name,
            modes=tuple(mission.get("modes", ())),
            margins=entries.of(self.margins),
            budgets={budget: unit for budget, _, unit in budgets},
            values={key: entry for key, entry in values.items() if entry},
            parts=tuple(self.part(part) for part in parts_in(root)),
            analyses=analyses,
            cases=self.cases(),
            keeps_names=True,
        )

    def name_part(self, part: Instance, holder: str, key: str) -> None:
        check_depth(sum(1 for _ in part.ancestry()) - 1)
        self.entries.assign_name(part, holder, key)
        name = self.entries.names[part]
        for feature in part.features:
            if has_tag(feature, "rollUp"):
                self.rollups.append(feature)
            elif feature.is_attribute:
                self.name_attribute(feature, name)
        for child in parts_in(part):
            self.name_part(child, name, child.name or "part")

    def name_attribute(self, attribute: Instance, holder: str) -> None:
        self.entries.assign_name(attribute, holder, attribute.name)
        if is_group(attribute):
            for feature in attribute.features:
                self.name_attribute(feature, self.entries.names[attribute])

    def part(self, part: Instance) -> DraftPart:
        attributes = count_of(part, self.entries) | self.entries.of(part.features)
        is_propellant = has_tag(part, "propellant")
        if not is_propellant and part.parent and has_tag(part.parent, "propellant"):
            attributes["propellant"] = Cited("false")
        if part.unresolved:
            text = f"'{part.unresolved[0]}' is not declared, so all that it would give is missing"
            self.entries.notes.append(Note("warning", text, part.place))
            attributes.setdefault("mass", Cited(TBD))
        below = tuple(self.part(child) for child in parts_in(part))
        description = notation.undoc(part.doc)
        return DraftPart(
            self.entries.keys[part], attributes, below, {}, description, "", is_propellant
        )

    def cannot_run(self, analysis: Instance, model: str) -> str:
        try:
            ports = find_model(model).inputs
        except Fault:
            return f"its model '{model}' is not installed"
        for feature in analysis.features:
            if isinstance(ports.get(feature.name), File):
                return f"it reads a file, its {feature.name}"
        return self.entries.refused.get(analysis.name, "")

    def freeze(self, analysis: Instance, why: str) -> None:
        self.frozen |= {self.entries.names[result] for result in _results(analysis)}
        for attribute in _inside(analysis):  # only numbers can be values
            if attribute.value and isinstance(attribute.value.content, str):
                self.entries.keys.pop(attribute, None)
        text = f"it comes back as fixed values that close no requirement: {why}"
        self.entries.notes.append(Note("warning", text, analysis.place, "write the analysis again"))

    def cases(self) -> dict[str, Entry]:
        cases: dict[str, dict[str, Entry]] = {}
        package = self.root.declaration.owner
        for kind, values in package.tags if package else ():
            if kind == "Override":
                overrides = cases.setdefault(first(values, "inCase"), {})
                overrides[first(values, "input")] = Cited(first(values, "text"))
        for case in list(cases):
            if why := self.entries.refused.get(case_key(case)):
                self.entries.notes.append(
                    Note("skipped", f"it does not load: {why}", f"case {case}")
                )
                del cases[case]
        return dict(cases)


def case_key(case: str) -> str:
    """Return the key of a case among the refused names. It cannot clash: no name holds a `=`."""
    return f"case={case}"


def _inside(group: Instance) -> Iterator[Instance]:
    for feature in group.features:
        yield from _inside(feature) if is_group(feature) else [feature]


def _results(analysis: Instance) -> list[Instance]:
    return [a for a in _inside(analysis) if has_tag(a, "computed") and not has_tag(a, "Formula")]


def _as_map(entry: object) -> dict[str, Entry]:
    return entry if isinstance(entry, dict) else {}
