"""A variant that extends a base."""

import openpyxl
import pytest

import satbudget

BASE = """
    name: Bus
    include: [pack:esa-margins]
    modes: [nominal, safe]
    values: {mass_limit: 5 kg, lengths: [1 m, 2 m, 3 m]}
    catalogue: {heavy: {mass: 900 g, power: 4.9 W}}
    parts:
      bus: {mass: 1 kg, power: 2 W, maturity: existing, source: Data sheet}
      payload:
        maturity: new
        parts: {camera: {mass: 500 g, power: 0.4 W}, lamp: {mass: 100 g}}
    allocations: {payload.lamp: {mass: 200 g}}
    analyses:
      shadow: {model: orbit.eclipse, altitude: 500 km}
    cases: {heavy: {bus.mass: 2 kg}}
    requirements:
      - {id: M, text: Light., method: analysis, check: mass.total <= mass_limit, cases: [heavy]}
      - {id: P, text: Frugal., method: analysis, check: power.safe.average <= 20 W}
      - id: T
        text: Tested.
        method: test
        evidence: {ref: TR-1, result: pass, depends_on: [mass.total]}
"""


@pytest.fixture
def variant(write):
    write(BASE, "base/mission.yaml")
    return lambda text: write(f"extends: ../base/mission.yaml\n{text}", "variant/mission.yaml")


def listed(path):
    warnings = satbudget.load(path).evaluate().warnings
    return [warning.cause for warning in warnings if "of the base" in warning.cause]


@pytest.mark.parametrize(
    ("text", "mass_g", "safe_w"),
    [
        ("", 1600, 2.4),
        ("parts: {gps: {mass: 30 g, maturity: new}}", 1630, 2.4),
        ("parts: {bus: {mass: 2 kg}}", 2600, 2.4),
        ("parts: {bus: {power: {safe: 1 W}}}", 1600, 1.4),
        ("parts: {payload: {parts: {camera: {count: 2}}}}", 2100, 2.8),
        ("parts: {payload.camera: {mass: 1 kg}, payload.lens: {mass: 5 g}}", 2105, 2.4),
        ("parts: {payload.camera: {use: heavy}}", 2000, 6.9),
        ("catalogue: {heavy: {mass: 1 kg}}\nparts: {bus: {use: heavy}}", 1600, 5.3),
        ("remove: [payload.camera]", 1100, 2),
        ("remove: payload", 1000, 2),
        ("remove: [payload.camera, payload.lamp]", 1000, 2),
        ("remove: [payload.camera.power]", 1600, 2),
        ("remove: [bus]\nparts: {bus: {mass: 1 g, maturity: new}}", 601, 0.4),
        ("include: [pack:esa-margins]", 1600, 2.4),
    ],
)
def test_it_replaces_adds_and_removes(variant, text, mass_g, safe_w):
    result = satbudget.load(variant(text)).evaluate()
    assert result["mass.estimate"].m_as("g") == pytest.approx(mass_g)
    assert result["power.safe.estimate"].m_as("W") == pytest.approx(safe_w)
    assert result.mission.name == "variant"


def test_values_lists_analyses_and_margins_are_replaced(variant):
    text = """
values: {lengths: [4 m], total: = sum(lengths.*)}
analyses: {shadow: {altitude: 700 km}}
margins: {system: {mass: 30 %}, maturity: {new: 50 %}}
"""
    result = satbudget.load(variant(text)).evaluate()
    assert result["total"].m_as("m") == 4
    assert result["shadow.altitude"].m_as("km") == 700
    assert result["mass.total"].m_as("g") == pytest.approx(1.3 * (1050 + 1.5 * 600))


def test_each_figure_keeps_its_own_file_and_source(variant):
    inputs = satbudget.load(variant("parts: {bus: {mass: 2 kg}}")).mission.inputs
    mass, power = inputs["bus.mass"], inputs["bus.power"]
    assert (mass.where.file.path.parent.name, mass.where.line, mass.source) == ("variant", 2, "")
    assert (power.where.file.path.parent.name, power.where.line) == ("base", 7)
    assert power.source == "Data sheet"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("remove: [P]", "P of the base Bus is removed"),
        ("remove: [payload.lamp]", "ALLOC-payload.lamp-mass of the base Bus is removed"),
        ("remove: [ALLOC-payload.lamp-mass]", "ALLOC-payload.lamp-mass of the base Bus is removed"),
        ("allocations: {payload.lamp.mass: 1 kg}", "from 200 g to 1 kg"),
        (
            "values: {mass_limit: 6 kg}",
            "M of the base Bus is eased: its limit goes from 5 kg to 6 kg",
        ),
        ("requirements: [{id: P, check: 30 W >= power.safe.average}]", "from 20 W to 30 W"),
        ("requirements: [{id: P, check: power.safe.estimate <= 20 W}]", "no longer checks"),
        ("requirements: [{id: P, check: power.safe.average <= 9 * bus.power}]", "no longer checks"),
        (
            "requirements: [{id: P, check: power.safe.average <= 20 W or bus.mass > 0 g}]",
            "no longer",
        ),
        ("requirements: [{id: P, retired: No longer needed}]", "it is retired"),
        ("requirements: [{id: M, cases: []}]", "fewer cases"),
        ("cases: {heavy: {bus.mass: 1.1 kg}}", "its case heavy is changed"),
        ("requirements: [{id: M, waiver: {reason: Agreed, check: mass.total < 9 kg}}]", "waiver"),
        ("requirements: [{id: T, evidence: {ref: TR-2, result: pass}}]", "evidence is replaced"),
        (
            "margins: {system: {mass: 5 %}}",
            "margins.system.mass of the base Bus is lowered from 20 %",
        ),
    ],
)
def test_removing_or_easing_is_listed(variant, text, said):
    (cause,) = listed(variant(text))
    assert said in cause


@pytest.mark.parametrize(
    "text",
    [
        "values: {mass_limit: 4 kg}",
        "requirements: [{id: P, check: [power.safe.average < 10 W, bus.power < 3 W], owner: Ada}]",
        "remove: [payload.camera, shadow]",
        "margins: {maturity: {new: 25 %}}",
    ],
)
def test_tightening_is_not_listed(variant, text):
    assert listed(variant(text)) == []


def test_a_variant_of_a_variant_still_lists_what_the_first_removed(variant, write):
    variant("remove: [P]\nparts: {bus: {mass: 2 kg}}")
    path = write("extends: variant\nparts: {bus: {count: 2}}", "third.yaml")
    assert satbudget.load(path).evaluate()["bus.mass.estimate"].m_as("kg") == 4
    assert listed(path) == ["P of the base Bus is removed"]


def test_pins_follow_extends(cli, variant, tmp_path):
    assert cli("pin", tmp_path / "base").code == 0
    same, heavier = "values: {note: 1}", "parts: {bus: {mass: 2 kg}}"
    statuses = [satbudget.load(variant(t)).evaluate().verdicts["T"].status for t in (same, heavier)]
    assert statuses == ["pass", "stale"]


def test_diff_compares_two_variants(cli, variant, write):
    other = write("extends: base\nremove: [payload.camera]", "other.yaml")
    out = cli("diff", variant("parts: {bus: {mass: 2 kg}}"), other).out
    assert "bus.mass" in out
    assert "payload.camera" in out


def test_a_flown_variant(write, root):
    write((root / "tests" / "imager.yaml").read_text(encoding="utf-8"), "imager.yaml")
    path = write("""
        extends: imager.yaml
        remove: [wing, orbit.local_time, targets.forest]
        orbit: {inclination: 51.6 deg, raan: 0 deg, life: 1 day}
        stations: {home: {elevation: 20 deg}}
        operations: [{mode: nominal, attitude: tumbling}]
    """)
    result = satbudget.load(path).evaluate()
    sunlit = 1 - result.figure("flight.eclipse").magnitude
    # A tumbling panel gives a quarter, and on 20 March the Sun is 0.8 % brighter than at 1 AU.
    assert result["flight.generation"].m_as("W") == pytest.approx(
        7 * 0.85 * sunlit * 1.008, rel=2e-3
    )
    assert result["flight.links.radio.home.elevation"].m_as("deg") == 20


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("remove: [payload.camra]", "did you mean 'payload.camera'"),
        ("remove: [{bus: 1}]", "'remove' lists names"),
        ("include: [../base/mission.yaml, ../variant/mission.yaml]", "form a loop"),
        ("requirements: [{id: P, owner: A}, {id: P, text: t}]", "duplicate id 'P'"),
        ("parts: {bus: {mas: 2 kg}}", "variant/mission.yaml:2: error: unknown key 'mas'"),
        ("remove: [mass_limit]", "unknown name 'mass_limit'"),
    ],
)
def test_bad_variants(cli, variant, text, cause):
    code, _, err = cli("check", variant(text))
    assert (code, cause in err.replace("\\", "/")) == (2, True), err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("extends: nowhere.yaml", "does not exist"),
        ("extends: mission.yaml", "form a loop"),
        ("extends: [a.yaml, b.yaml]", "names one mission"),
        ("remove: [bus]", "no base to remove from"),
    ],
)
def test_bad_bases(cli, write, text, cause):
    code, _, err = cli("check", write(text))
    assert (code, cause in err) == (2, True), err


@pytest.mark.parametrize(
    ("check", "change", "said"),
    [
        ("mass.total <= top", "top: = mass.total + 1 kg", "top goes from 2 kg to = mass.total"),
        ("mass.total <= top", "top: TBD", "top goes from 2 kg to TBD"),
        ("mass.total <= top or mass.total > 9 kg", "top: 3 kg", "top goes from 2 kg to 3 kg"),
        ("spare >= 0 kg", "mass_limit: 3 kg", "mass_limit goes from 2 kg to 3 kg"),
        ("mass.total / mass_limit <= 1", "mass_limit: 3 kg", "mass_limit goes from 2 kg to 3 kg"),
        ("factor * mass.total <= 2 kg", "factor: 1", "factor goes from 1.5 to 1"),
        ("mass.total <= 1 g, waiver: {reason: Late, check: mass.total <= top}", "top: 3 kg", "top"),
        ("spare >= 0 kg", "mass_limit: 1.5 kg", ""),
        ("factor * mass.total <= 2 kg", "factor: 1.6", ""),
        ("mass.total + cargo <= top", "cargo: 0 kg", ""),
    ],
)
def test_an_eased_limit_is_listed_wherever_it_stands(write, check, change, said):
    base = f"""
        values: {{top: 2 kg, mass_limit: 2 kg, factor: 1.5, cargo: 1 g}}
        defaults: {{spare: = mass_limit - mass.total}}
        parts: {{bus: {{mass: 1 kg}}}}
        requirements: [{{id: M, text: Light., method: analysis, check: {check}}}]
    """
    write(base, "base.yaml")
    found = listed(write(f"extends: base.yaml\nvalues: {{{change}}}"))
    assert [said in cause for cause in found] == [True] * bool(said), found


def test_an_easing_is_shown_at_its_line_and_in_the_matrix_and_the_workbook(cli, variant, tmp_path):
    said = "M of the base Bus is eased: its limit goes from 5 kg to 6 kg"
    ran = cli("report", variant("values: {mass_limit: 6 kg}"), "-o", tmp_path / "out")
    assert f"mission.yaml:2: warning: {said}" in ran.err
    assert f"- {said}" in (tmp_path / "out/compliance.md").read_text(encoding="utf-8")
    assert openpyxl.load_workbook(tmp_path / "out/budgets.xlsx")["Eased"]["A4"].value == said


def test_a_part_inside_a_catalogue_entry_is_told_how_to_go(cli, write):
    write("catalogue: {kit: {parts: {w: {mass: 1 g}}}}\nparts: {adcs: {use: kit}}", "base.yaml")
    code, _, err = cli("check", write("extends: base.yaml\nremove: [adcs.w]"))
    assert (code, "adcs takes its keys from the catalogue" in err) == (2, True)
    path = write("extends: base.yaml\nparts: {adcs.w: {count: 0}}")
    assert satbudget.load(path).evaluate()["mass.total"].m_as("g") == 0


def test_an_allocation_for_some_modes_names_them(variant):
    result = satbudget.load(variant("allocations: {bus: {power: {safe: 3 W}}}")).evaluate()
    assert result.verdicts["ALLOC-bus-power"].text.endswith("its allocation for safe.")


def test_a_lower_margin_on_a_part_is_listed(variant):
    assert listed(variant("parts: {payload: {margin: 5 %}}")) == [
        "payload.margin of the base Bus is lowered from 20 % to 5 %"
    ]
    assert listed(variant("parts: {payload: {margin: 30 %}, gps: {mass: 1 g, margin: 0 %}}")) == []


def test_a_parent_that_stops_following_its_children_is_listed(write):
    write("requirements: [{id: A, text: All.}, {id: B, text: One., parent: A}]", "base.yaml")
    path = write("extends: base.yaml\nrequirements: [{id: A, evidence: {ref: R, result: pass}}]")
    assert listed(path) == ["A of the base base is eased: it no longer follows its children"]


def test_a_count_for_a_part_that_the_base_lacks_is_refused(cli, variant):
    code, _, err = cli("check", variant("parts: {camera: {count: 4}}"))
    assert (code, "write its full name, payload.camera" in err) == (2, True)


@pytest.mark.parametrize(
    ("margins", "total_kg"), [("margins: {maturity: {new: 20 %}}", 2.4), ("", 2.04)]
)
def test_a_parts_own_maturity_wins_over_an_inherited_margin(write, margins, total_kg):
    base = f"""
        {margins}
        catalogue: {{box: {{mass: 1 kg, margin: 2 %}}}}
        parts: {{a: {{use: box, maturity: new}}, b: {{mass: 1 kg, margin: 2 %}}}}
    """
    write(base, "base.yaml")
    result = satbudget.load(write("extends: base.yaml\nparts: {b: {maturity: new}}")).evaluate()
    assert result["mass.total"].m_as("kg") == pytest.approx(total_kg)


def test_a_misspelt_change_is_not_passed_over(variant):
    def fixes(text):
        warnings = satbudget.load(variant(text)).evaluate().warnings
        return [warning.fix for warning in warnings if "nothing reads" in warning.cause]

    assert fixes("values: {mass_limt: 1 kg}") == ["did you mean 'mass_limit'?"]
    text = "catalogue: {haevy: {mass: 2 kg}}\nparts: {bus: {use: heavy}}"
    assert fixes(text) == ["did you mean 'heavy'?"]
    assert fixes("values: {mass_limit: 1 kg, note: 3 kg}") == []


def test_a_new_entry_without_a_power_does_not_drop_the_part_from_the_budget(write):
    base = """
        catalogue: {small: {mass: 1 kg, power: 4 W}, large: {mass: 2 kg}}
        parts: {wheel: {use: small}, obc: {power: 1 W}}
        requirements: [{id: P, text: Frugal., method: analysis, check: power.nominal.peak <= 3 W}]
    """
    write(base, "base.yaml")
    for own, status in (("", "open"), (", power: 2 W", "pass")):
        path = write(f"extends: base.yaml\nparts: {{wheel: {{use: large{own}}}}}")
        assert satbudget.load(path).evaluate().verdicts["P"].status == status


@pytest.mark.parametrize(
    ("own", "other", "mass_kg", "status", "warnings"),
    [
        ("10 %", "", 1.1 * 1.2, "pass", 0),
        ("10 %", ", cost: 5 EUR", 1.2 * 1.2, "pass", 1),
        ("30 %", ", cost: 5 EUR", 1.2 * 1.2, "open", 1),
        ("{default: 30 %}", ", cost: 5 EUR", 1.2 * 1.2, "pass", 0),
    ],
)
def test_one_figure_for_a_maturity_still_serves_the_budgets_that_a_pack_leaves_out(
    evaluate, own, other, mass_kg, status, warnings
):
    result = evaluate(f"""
        include: [pack:esa-margins]
        margins: {{maturity: {{new: {own}}}}}
        parts: {{bus: {{mass: 1 kg, maturity: new{other}}}}}
        requirements: [{{id: M, text: Light., method: analysis, check: mass.total <= 1.5 kg}}]
    """)
    assert result["mass.total"].m_as("kg") == pytest.approx(mass_kg)
    assert (result.verdicts["M"].status, len(result.warnings)) == (status, warnings)


def test_a_mission_replaces_a_packs_figure_and_does_not_cite_the_pack_for_it(evaluate):
    result = evaluate("""
        include: [pack:esa-margins, pack:cubesat-3u]
        margins: {system: {mass: 10 %}, maturity: {new: {mass: 15 %}}}
        values: {cubesat.mass_limit: {value: 7 kg, source: Launch contract}}
        parts: {bus: {mass: 1 kg, maturity: new}}
    """)
    inputs, requirements = result.mission.inputs, result.mission.requirements
    assert result["mass.total"].m_as("kg") == pytest.approx(1.15 * 1.1)
    assert inputs["margins.system.mass"].source == inputs["margins.maturity.new.mass"].source == ""
    assert "ESA" in inputs["margins.system.power"].source
    assert requirements["CDS-MASS"].source == "Launch contract"
    assert "CubeSat Design Specification" in requirements["CDS-CENTRE"].source
