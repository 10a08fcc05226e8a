"""Small files with the layouts of real teams' budgets, each beside its right result."""

import pytest


def sums(found):
    """The mass in g, and the average power in W by mode. Nothing may be TBD."""
    given = {key for part in found.result.mission.parts.values() for key in part.attributes}
    names = {"mass": ("mass.estimate", "g")} if "mass" in given else {}
    if any(key.startswith("power") for key in given):
        names |= {mode: (f"power.{mode}.average", "W") for mode in found.result.mission.modes}
    assert not any(found.tbd(name) for name, _ in names.values())
    return {key: found.known(*name) for key, name in names.items()}


@pytest.mark.parametrize(
    ("number", "right", "status"),
    [
        ("01", {"mass": 4500, "nominal": 5}, "confirmed"),
        ("02", {"safe": 0.32, "idle": 0.4, "active": 2.06, "peak": 2.45}, "unchecked"),
        ("07", {"survey": 2.7, "safe": 0.3}, "unchecked"),
        ("11", {"mass": 610}, "confirmed"),
        ("12", {"nominal": 0.13}, "unchecked"),
        ("13", {"mass": 528}, "unchecked"),
        ("14", {"mass": 55}, "unchecked"),
        ("15", {"mass": 1300}, "confirmed"),
        ("21", {"mass": 330}, "unchecked"),
        ("25", {"safe": 0.23, "survey": 1.2, "standby": 0.23}, "unchecked"),
        ("26", {"nominal": 1.5}, "unchecked"),
        ("29", {"safe": 0.25, "survey": 1.35}, "unchecked"),
        ("30", {"nominal": 0.75}, "unchecked"),
    ],
)
def test_a_budget_is_read_without_a_question(imported, cases, number, right, status):
    found = imported(next(cases.glob(f"{number}-*")))
    assert (sums(found), found.totals["status"]) == (right, status)
    assert all("the top is taken" in warning for warning in found.warnings)
    assert "margins" not in found.text


@pytest.mark.parametrize(
    ("number", "right"),
    [
        ("03", {"nominal": 1.12}),
        ("08", {"nominal": 6}),
        ("08", {"nominal": 6.5}),
        ("10", {"mass": 1100}),
        ("10", {"mass": 1060}),
    ],
)
def test_every_choice_is_accepted_and_one_is_right(outcomes, cases, tmp_path, number, right):
    source = next(cases.glob(f"{number}-*"))
    (path := tmp_path / f"sheet{source.suffix}").write_bytes(source.read_bytes())
    found = [sums(outcome) for outcome in outcomes(path)]
    assert len(found) > 1
    assert right in found


@pytest.mark.parametrize(
    ("number", "ids"), [("04", ["PW-1", "PW-2"]), ("05", ["S-1", "S-2"]), ("23", ["K-1", "K-2"])]
)
def test_a_side_table_gives_no_requirements_and_no_parts(imported, cases, number, ids):
    found = imported(next(cases.glob(f"{number}-*")))
    assert (list(found.requirements), found.parts, found.warnings) == (ids, [], [])


@pytest.mark.parametrize(
    ("number", "options", "right"),
    [
        ("03", ["A=name", "I=power in mW"], {"nominal": 1.12}),
        ("07", ["SURVEY MODE Peak power (W)=power"], {"survey": 2.7, "safe": 0.3}),
        ("10", ["F=name", "I=mass"], {"mass": 1060}),
        ("25", ["A=name"], {"safe": 0.23, "survey": 1.2, "standby": 0.23}),
    ],
)
def test_a_chosen_column_wins(imported, cases, number, options, right):
    words = [word for option in options for word in ("--column", option)]
    assert sums(imported(next(cases.glob(f"{number}-*")), *words)) == right


def test_names_are_plain_text_in_one_unicode_form(imported, cases):
    assert imported(cases / "12-html-in-cells.md").parts == ["receiver", "beacon"]
    assert imported(cases / "21-group-nfd.csv").known("energie.mass.estimate") == 250


def test_a_summary_is_matched_by_its_sums_and_gives_its_margins(imported):
    found = imported("""
        # Summary
        | Subsystem | CBE (g) | Margin (%) |
        |---|---|---|
        | Bus frame | 330 | 10 |
        | OBC | 45 | 20 |
        | Glue | 5 | 0 |
        # 4.1 Primary structure (330 g)
        | Item | Qty | Unit (g) |
        |---|---|---|
        | Wall | 1 | 250 |
        | Rail | 4 | 20 |
        # 4.2 On-board computer
        | Item | Qty | Unit (g) |
        |---|---|---|
        | Board | 1 | 45 |
    """)
    assert (found.known(), found.known("mass.total")) == (380, 363 + 54 + 5)
