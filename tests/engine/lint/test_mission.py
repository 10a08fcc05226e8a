import pytest

DESIGN = """
values: {limit: 4 kg, old_limit: 3.6 kg, warm: 20 degC, antennas: 4}
parts: {bus: {mass: 3 kg}}
requirements:
"""


def causes(result):
    return [warning.cause for warning in result.warnings]


@pytest.mark.parametrize(
    ("text", "check", "warns"),
    [
        ("At most 3.6 kg.", "mass.total <= limit", "says 3.6 kg, but its check's limit is 4 kg"),
        ("At most 3,6kg, in all.", "mass.total <= 4 kg", "says 3.6 kg"),
        ("At most ${old_limit}.", "mass.total <= limit", "says 3.6 kg"),
        ("From -20 to 40 degC.", "-20 degC <= warm <= 45 degC", "says 40 degC"),
        ("At least 3 antennas.", "antennas >= 2", "says 3,"),
        ("At most 3,600 g.", "mass.total <= limit", "says 3600 g"),
        ("With 500 g to spare.", "limit - mass.total >= 0 g", "says 500 g"),
        ("At most 4 kg.", "limit - mass.total >= 0 g", None),
        ("At most 4000 g.", "mass.total <= limit", None),
        ("At most ${limit}.", "mass.total <= limit", None),
        ("From -20 to 40 °C.", "-20 degC <= warm <= 40 degC", None),
        ("A 3U for QB50 at 500 km, under the limit.", "mass.total <= limit", None),
        ("3 kg within 100 g.", "abs(mass.total - 3 kg) <= 0.1 kg", None),
    ],
)
def test_a_number_in_the_text_that_differs_from_the_limit(evaluate, text, check, warns):
    found = causes(
        evaluate(DESIGN + f"  - {{id: R, text: '{text}', method: test, check: {check}}}")
    )
    assert [warns in cause for cause in found] == ([True] if warns else [])


def test_orphans_and_missing_methods(evaluate):
    listed = """
  - {id: MIS-1, text: T.}
  - {id: MIS-2, text: T., method: review}
  - {id: SYS-1, text: T., method: test, parent: MIS-1}
  - {id: SYS-2, text: T., method: test}
  - {id: SYS-3, text: T., parent: []}
"""
    assert causes(evaluate(DESIGN + listed)) == [
        "SYS-2 has no parent, though its siblings have one",
        "SYS-3 has no verification method",
    ]


@pytest.mark.parametrize(
    ("mission", "words"),
    [
        ("parts: {a: {duty: 0 %, parts: {b: {power: 1 W, duty: 5 %}}}}", "a.b has its own duty"),
        ("parts: {a: {peak_power: 20 W}}", "has peak_power but no power"),
        ("parts: {a: {mass: 1 g, parts: {b: {mass: 1 g}, c: {}}}}", "a.c has no mass"),
        ("{parts: {a: {mass: 1 g}}, values: {x: = sum(*.mass)}}", "no account of counts"),
        ("{parts: {a: {t: 1 K, parts: {b: {t: 2 K}}}}, values: {x: = max(*.t)}}", "over a.b.t"),
        (
            "{parts: {a: {mass: 1 kg, parts: {b: {mass: 9 kg}}}},"
            " requirements: [{id: R, text: T., method: test, check: a.mass <= 4 kg}]}",
            "leaves out the parts inside a",
        ),
        (
            "{values: {a: 1},"
            " requirements: [{id: R, text: Under TBD., method: test, check: a < 2}]}",
            "its text still says TBD",
        ),
        ("values: {h: 3 h, x: = 5 W*h}", "h is a unit and not your value"),
        (
            "{values: {a: 1, b: 1}, cases: {c: {b: 9}},"
            " requirements: [{id: R, text: T., method: test, check: a < 2, cases: c}]}",
            "reads nothing that the case c changes",
        ),
        (
            "requirements: [{id: R, text: T., method: test,"
            " evidence: {ref: A, result: fail, method: review}}]",
            "asks for test, but A is review",
        ),
    ],
)
def test_what_is_likely_not_meant(evaluate, mission, words):
    assert [words in cause for cause in causes(evaluate(mission))] == [True]


def test_parts_that_a_budget_would_miss(evaluate):
    assert causes(evaluate("""
        margins: {maturity: {new: 20 %}}
        parts:
          radio: {mass: 90 g, maturity: new, parts: {receiver: {power: 1 W}}}
          camera: {power: 1 W}
          frame: {mass: 200 g, duty: 50 %}
          programme: {parts: {staff: {cost: 1 MEUR}}}
    """)) == [
        "the part camera has no mass",
        "the part frame has no maturity, so it gets no growth allowance",
        "the part frame has a duty but no power",
    ]  # fmt: skip
