"""A check that points the other way than its text."""

import pytest


@pytest.mark.parametrize(
    ("text", "check", "status"),
    [
        ("The mass shall not exceed 3 kg.", "m >= 3 kg", "open"),
        ("The mass must be at most 3kg", "3 kg < m", "open"),
        ("The ballast shall be at least 5 kg.", "m <= 5 kg", "open"),
        ("The mass shall not exceed 5 kg.", "m <= 5 kg", "pass"),
        ("The mass shall not exceed 5 kg.", "5 kg >= m", "pass"),
        ("The ballast shall exceed 3 kg.", "m > 3 kg", "pass"),
        ("The ballast shall not be below 3 kg.", "m >= 3 kg", "pass"),
        ("The arm shall lift a load of at most 3 kg.", "m >= 3 kg", "pass"),
        ("No load shall exceed 5 kg.", "m <= 5 kg", "pass"),
    ],
)
def test_a_reversed_comparison_is_no_pass(evaluate, text, check, status):
    result = evaluate(f"""
        values: {{m: 4 kg}}
        requirements: [{{id: M, text: {text}, method: analysis, check: {check}}}]
    """)
    assert (result.verdicts["M"].status, len(result.warnings)) == (status, status == "open")
