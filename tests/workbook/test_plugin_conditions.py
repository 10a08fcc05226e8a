"""No edit that a plugin's model would refuse leaves a pass in the workbook."""

from typing import Annotated

from satbudget import Condition, In, Out, Quantity, model, require
from satbudget.modelling.model import registered
from satbudget.workbook.assembly import build_workbook

MISSION = """
    analyses: {tube: {model: test.tube, diameter: 10 mm, wall: 1 mm}}
    requirements: [{id: R, text: T., method: analysis, check: tube.span <= 1 m}]
"""
DECLARATIONS = {
    "on inputs": [Condition("2 * wall < diameter", "no bore")],
    "on a fixed output": [Condition("bore > 0 mm", "no bore")],
    "in the body": None,
}


def workbook_with(conditions, evaluate):
    outputs = {"span": Out("mm", formula="diameter + wall"), "bore": Out("mm")}

    @model("test.tube", outputs, conditions=conditions)
    def tube(diameter: Annotated[Quantity, In("mm")], wall: Annotated[Quantity, In("mm")]):
        if conditions is None:
            require(2 * wall < diameter, "no bore")
        return {"span": diameter + wall, "bore": diameter - 2 * wall}

    return build_workbook(evaluate(MISSION))


def test_an_edit_that_the_model_refuses_is_never_a_pass(evaluate, recalculate):
    try:
        books = {label: workbook_with(given, evaluate) for label, given in DECLARATIONS.items()}
    finally:
        registered.pop("test.tube", None)
    jobs = {label: (book, {"tube.wall": 6}) for label, book in books.items()}
    jobs["valid"] = (books["on inputs"], {"tube.wall": 2})
    assert {label: book.statuses["R"] for label, book in recalculate(jobs).items()} == {
        "on inputs": "error",
        "on a fixed output": "recheck",
        "in the body": "recheck",
        "valid": "pass",
    }
