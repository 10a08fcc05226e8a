"""Doubts and bands that a model declares: in the engine, on arrays and in the workbook."""

from typing import Annotated

import pytest

from satbudget import Band, Doubt, Each, Fault, In, InputError, Out, Quantity, model
from satbudget.engine.verdicts.status import STATUSES
from satbudget.modelling.model import registered
from satbudget.studies.arrays.runner import Runner
from satbudget.studies.arrays.trials import Trial, as_if_typed
from satbudget.studies.subjects import with_samples


def declare(name, **options):
    @model(
        name,
        {
            **{key: Out("m") for key in ("written", "tested", "bare", "sure", "low", "high")},
            "warned": Out("m", band=Band("low", "high", "the Sun varies")),
            "opened": Out("m", band=Band("low", "high", opens=True)),
            "second": Out("m", band=Band("low", "high", opens=True)),
        },
        doubts=[
            Doubt("too long", "cut it", when="high > 6 m and size > 0 m", outputs=("written",)),
            Doubt("too short", when=lambda v: v["size"].m_as("m") < 2, outputs=("tested",)),
            Doubt("no wear", "give wear:", without="wear", outputs=("bare",)),
        ],
        **options,
    )
    def rod(
        size: Annotated[Quantity, In("m", above=0)],
        wear: Annotated[Quantity, In("m", default="0 m")],
    ):
        same = ("written", "tested", "bare", "sure", "warned", "opened", "second")
        return dict.fromkeys(same, size) | {"low": size / 2, "high": size * 2}


@pytest.fixture(scope="module", autouse=True)
def models():
    declare("doubted.rod")
    declare("doubted.slow_rod", arrays=False)
    yield
    for name in [name for name in registered if name.startswith("doubted.")]:
        del registered[name]


def mission(check, size="3 m", name="doubted.rod"):
    return f"""
        values:
          twice: = 2 * rod.opened
          looped: {{value: = rod.bare + looped / 2, guess: 1 m}}
        parts: {{boom: {{mass: = rod.written * 1 kg/m}}}}
        analyses:
          rod: {{model: {name}, size: {size}}}
        requirements:
          - {{id: A, text: t, check: {check}}}
          - {{id: B, text: t, check: {check}}}
        """


@pytest.mark.parametrize(
    ("check", "size", "status", "warning"),
    [
        ("rod.written < 9 m", "3 m", "pass", ""),
        ("rod.written < 9 m", "4 m", "open", "rod: too long"),
        ("rod.written < 3 m", "4 m", "fail", ""),
        ("mass.total < 9 kg", "4 m", "open", "rod: too long"),
        ("1 m < rod.written or rod.sure > 1 m", "4 m", "open", "rod: too long"),
        ("rod.written > 1 m and rod.sure < 1 m", "4 m", "fail", ""),
        ("rod.sure < 9 m", "4 m", "pass", ""),
        ("rod.tested < 9 m", "1 m", "open", "rod: too short"),
        ("rod.tested < 9 m", "2 m", "pass", ""),
        ("looped < 9 m", "3 m", "open", "rod: no wear"),
        ("rod.bare < 9 m", "3 m, wear: 0 m", "pass", ""),
        ("rod.warned <= 6 m", "3 m", "pass", ""),
        ("rod.warned <= 5 m", "3 m", "pass", "band of rod.warned: the Sun varies"),
        ("rod.warned <= 2 m", "3 m", "fail", ""),
        ("twice >= 3 m", "3 m", "pass", ""),
        ("twice >= 4 m", "3 m", "open", "band of rod.opened"),
    ],
)
def test_a_doubt_opens_only_a_pass_and_warns_once(evaluate, check, size, status, warning):
    result = evaluate(mission(check, size))
    assert result.verdicts["A"].status == status
    causes = [w.cause for w in result.warnings if "rod" in w.cause]
    assert [warning in cause for cause in causes] == [True] * bool(warning)
    assert (status == "open") == result.verdicts["A"].reason.startswith("in doubt: ")


def test_several_bands_are_tried_at_their_worse_ends_together(evaluate):
    """Either alone takes the difference to 3 m at most, and both to 6 m - 1.5 m."""
    for limit, status in (("4 m", "open"), ("4.5 m", "pass")):
        assert (
            evaluate(mission(f"rod.opened - rod.second <= {limit}")).verdicts["A"].status == status
        )


def test_setting_the_missing_input_lifts_the_doubt(evaluate):
    result = evaluate(mission("rod.bare < 9 m"), set={"rod.wear": "0 m"})
    assert result.verdicts["A"].status == "pass"


@pytest.mark.parametrize("name", ["doubted.rod", "doubted.slow_rod"])
@pytest.mark.parametrize("output", ["written", "tested", "bare", "opened", "warned"])
def test_arrays_agree_sample_by_sample(evaluate, name, output):
    result, sizes = evaluate(mission(f"rod.{output} < 7 m", name=name)), [-1, 1, 3, 4, 8]
    given = with_samples(result.mission.inputs["rod.size"], sizes)
    changes = as_if_typed(result, {"rod.size": given})
    states = Trial(result, changes, Runner()).run(changes, len(sizes)).states["A"]
    typed = [result.vary({"rod.size": f"{size} m"}).verdicts["A"].status for size in sizes[1:]]
    assert [STATUSES[state] for state in states] == ["fail", *typed]


def test_a_condition_may_hold_for_each_entry(evaluate):
    doubt = Doubt("{key} is too long", when="rods.{key} > 2 m")

    @model("doubted.rods", {"total": Out("m")}, doubts=[doubt])
    def rods(rods: Annotated[dict, Each(In("m"))]):
        return {"total": sum(rods.values())}

    result = evaluate("""
        analyses: {r: {model: doubted.rods, rods: {a: 1 m, b: 3 m}}}
        requirements: [{id: A, text: t, check: r.total < 9 m}]
        """)
    assert result.verdicts["A"].reason == "in doubt: r: b is too long"


@pytest.mark.parametrize(
    "doubt",
    [Doubt("c", when="sise > 1 m/s"), Doubt("c", without="sise"), Doubt("c", outputs=("sise",))],
)
def test_a_misspelt_name_is_refused_since_the_doubt_would_never_apply(doubt):
    def rod(size: Annotated[Quantity, In("m")]):
        return {"length": size}

    with pytest.raises(Fault, match="'sise'"):
        model("doubted.misspelt", {"length": Out("m")}, doubts=[doubt])(rod)


def test_a_broken_function_is_a_clear_error(evaluate):
    @model("doubted.broken", {"length": Out("m")}, doubts=[Doubt("c", when=lambda v: v["sise"])])
    def rod(size: Annotated[Quantity, In("m")]):
        return {"length": size}

    with pytest.raises(InputError, match=r"a doubt of the model doubted\.broken failed: KeyError"):
        evaluate("""
            analyses: {r: {model: doubted.broken, size: 1 m}}
            requirements: [{id: A, text: t, check: r.length < 9 m}]
            """)
