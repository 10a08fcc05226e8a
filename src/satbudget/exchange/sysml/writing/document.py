"""A mission as SysML v2 text: its parts, values, analyses, roll-ups and requirements."""

from collections import Counter
from typing import Any

from satbudget.engine.result import Result
from satbudget.engine.rollups.arithmetic import TOTALS
from satbudget.engine.rollups.definitions import RollUp
from satbudget.exchange.sysml import notation
from satbudget.exchange.sysml.notation import MARK, VOCABULARY, block, doc, metadata
from satbudget.exchange.sysml.units import SHARE, Units
from satbudget.exchange.sysml.writing.attributes import Attributes
from satbudget.exchange.sysml.writing.digits import Digits
from satbudget.exchange.sysml.writing.expressions import Expressions
from satbudget.exchange.sysml.writing.layout import ANALYSES, MARGINS, ROOT, VALUES, Layout, Path
from satbudget.exchange.sysml.writing.requirements import RECORD_KEYS, Requirements
from satbudget.language.loader import BUILT_IN_BUDGETS
from satbudget.language.mission import Override
from satbudget.language.tree import collection_paused

_IMPORTS = (
    *("ScalarValues::*", "Quantities::ScalarQuantityValue", "SI::*", "SequenceFunctions::size"),
    *(f"QuantityCalculations::{name}" for name in ("abs", "max", "min", "sqrt", "sum")),
    *("RequirementDerivation::*", f"{VOCABULARY}::*"),
)
_METADATA = {
    "Mission": ("What the budgets are kept by.", ("modes", "budgets")),
    "Source": ("Where the figures inside come from, unless they say otherwise.", ("text",)),
    "Model": ("The satbudget model that computes this analysis.", ("name",)),
    "Formula": ("A formula that SysML cannot say, as satbudget has it.", ("text", "guess")),
    "Override": ("An input's value in a named case.", ("inCase", "input", "text")),
    "Record": ("A requirement's data. Its status is not evidence.", RECORD_KEYS),
    "Field": ("A requirement's field of the team's own.", ("key", "text")),
    "computed": ("A result at the time of export. It does not follow its inputs here.", ()),
    "rollUp": ("A budget's sum, with margins. With a multiplicity, that of one unit.", ()),
    "propellant": ("A part that takes no system margin.", ()),
}


def is_own_sysml(head: str) -> bool:
    return head.startswith(MARK)


def render_sysml(result: Result) -> str:
    with collection_paused():
        return "\n".join(_Writer(result).lines()) + "\n"


class _Writer:
    def __init__(self, result: Result) -> None:
        self.result = result
        self.mission = mission = result.mission
        self.layout = Layout(result.design)
        libraries = {text.partition("::")[0] for text in _IMPORTS} | {"ISQ", "RealFunctions"}
        self.reserved = {ROOT, VALUES, MARGINS, ANALYSES, *libraries, *_METADATA}
        is_taken = mission.name in self.reserved | self.layout.words()
        self.package = notation.name(mission.name + " " * is_taken)
        # `min` is both the minute and a function.
        hiding = {"min", *self.layout.words(), *result.verdicts, mission.name}
        self.units = Units(hiding, VOCABULARY)
        self.expressions = Expressions(result.evaluation, self.layout, self.units, self.package)
        self.attributes = Attributes(self.expressions, Digits(result))
        self.holders = {path: name for name, path in self.layout.parts.items()}
        self.sources: dict[Path, str] = {}
        self.contents: dict[Path, dict[str, list[str] | None]] = {(): {}}

    def lines(self) -> list[str]:
        writer = Requirements(self.result, self.attributes, self.reserved)
        requirements = [writer.requirement(v) for v in self.result.verdicts.values()]
        self.fill()
        changes = f" with {', '.join(self.result.changes)}" if self.result.changes else ""
        sections = [
            [*doc(self.mission.description), *(f"private import {name};" for name in _IMPORTS)],
            *(self.group((word,)) for word in (ROOT, MARGINS, VALUES, ANALYSES)),
            [line for case in self.mission.cases for line in self.case(case)],
            *requirements,
            writer.links(),
        ]
        sections.append(self.vocabulary())
        body = [line for section in sections if section for line in ("", *section)][1:]
        return [" ".join(f"{MARK}{changes}.".split()), *block(f"package {self.package}", body)]

    def put(self, path: Path, lines: list[str] | None) -> None:
        """File an attribute's lines under its path. None stands for a group or a part."""
        if path[:-1] not in self.contents:
            self.put(path[:-1], None)
        self.contents[path[:-1]][path[-1]] = lines
        if lines is None:
            self.contents.setdefault(path, {})

    def fill(self) -> None:
        layout, mission = self.layout, self.mission
        written = [
            given
            for name, given in mission.inputs.items()
            if not given.is_default and name not in layout.counted
        ]
        tallies: dict[Path, Counter[str]] = {}
        for given in written:
            tallies.setdefault(self.holder(layout.paths[given.name]), Counter())[given.source] += 1
        for holder, tally in tallies.items():
            if len(holder) > 1 and "" not in tally and tally.most_common(1)[0][1] > 1:
                self.sources[holder] = tally.most_common(1)[0][0]
        for given in written:
            source = self.sources.get(self.holder(path := layout.paths[given.name]), "")
            self.put(path, self.attributes.input(given, source))
        for path in (*layout.parts.values(), *((ANALYSES, name) for name in mission.analyses)):
            self.put(path, None)
        self.fill_rollups()
        for name in self.result.design.nodes:
            is_result = name not in mission.inputs or mission.inputs[name].is_default
            if is_result and name in self.expressions.read:
                self.put(layout.paths[name], self.attributes.output(name))

    def holder(self, path: Path) -> Path:
        """The part, analysis or top group that an attribute belongs to."""
        if path[0] != ROOT:
            return path[: 2 if len(path) > 2 else 1]
        return next(path[:n] for n in range(len(path) - 1, 0, -1) if path[:n] in self.holders)

    def fill_rollups(self) -> None:
        """Every budget's total, and the other sums that some expression reads."""
        rollups = self.result.design.rollups
        self.expressions.need(r.name for r in rollups.of("") if r.figure in TOTALS)
        done: dict[RollUp, list[str]] = {}
        while pending := [rollup for rollup in self.expressions.rollups if rollup not in done]:
            done |= {rollup: self.attributes.rollup(rollup) for rollup in pending}
        for scope in dict.fromkeys(rollup.scope for rollup in done):
            for rollup in filter(done.__contains__, rollups.of(scope)):
                self.put(self.layout.rollup(rollup), done[rollup])

    def group(self, path: Path) -> list[str]:
        if path not in self.contents:
            return []
        own = self.units.own
        head, body = f"attribute {notation.name(path[-1])}", []
        if path == (ROOT,):
            usual = {budget.name for budget in BUILT_IN_BUDGETS} - {"cost"}
            budgets = [b for b in self.mission.budgets.values() if b.name not in usual]
            declared = [f"{b.name}: {b.unit or 1}" for b in budgets]
            head = f"part {ROOT}"
            body = metadata(own("Mission"), {"modes": self.mission.modes, "budgets": declared})
        elif path in self.holders:
            part = self.mission.parts[self.holders[path]]
            count = (
                f"[{self.layout.multiplicity[path]}]" if path in self.layout.multiplicity else ""
            )
            mark = f"#{own('propellant')} " * part.propellant
            head = f"{mark}part {notation.name(path[-1])}{count}"
            body = doc(part.description)
        elif path[:-1] == (ANALYSES,):
            analysis = self.mission.analyses[path[-1]]
            body = [
                *doc(analysis.description),
                *metadata(own("Model"), {"name": analysis.model.name}),
            ]
        if path in self.sources:
            body += metadata(own("Source"), {"text": self.sources[path]})
        for word, lines in self.contents[path].items():
            body += lines or self.group((*path, word))
        return block(head, body)

    def case(self, case: str) -> list[str]:
        return [
            line
            for name, override in self.mission.cases[case].items()
            for line in metadata(
                "Override", {"inCase": case, "input": name, "text": _text(override)}
            )
        ]

    def vocabulary(self) -> list[str]:
        body = ["private import MeasurementReferences::*;", "private import ScalarValues::String;"]
        for kind, (meaning, keys) in _METADATA.items():
            fields = [f"attribute {key} : String[*] nonunique;" for key in keys]
            body += block(f"metadata def {kind}", [*doc(meaning), *fields], inline=True)
        share = f"attribute def {SHARE} :> ScalarValues::Real {{ doc /* 0.2 is 20 %. */ }}"
        return block(f"package {VOCABULARY}", [*body, share, *self.units.definitions()])


def _text(override: Override) -> str:
    raw: Any = override.raw
    return str(raw["value"] if isinstance(raw, dict) else raw)
