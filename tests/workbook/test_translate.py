"""Formulas of every shape and size, recalculated in LibreOffice."""

import io
import json
import random
import re

import openpyxl
import pytest

import satbudget
from satbudget.errors import Fault, InputError
from satbudget.language.formula import FUNCTIONS
from satbudget.language.formula_parser import parse_formula
from satbudget.workbook.assembly import build_workbook

TYPED = {
    "mass": {"m1": "1.5 kg", "m2": "320 g", "m3": "2 lb"},
    "number": {"n1": "0.4", "n2": "35 %", "n3": "-3", "n4": "2500 ppm"},
    "angle": {"a1": "25 deg", "a2": "0.3 rad", "a3": "40 arcmin"},
    "heat": {"t1": "20 degC", "t2": "50 degF", "t3": "310 K"},
    "power": {"p1": "2 W", "p2": "300 mW"},
    "level": {"l1": "30 dBm", "l2": "-4 dBW"},
    "gain": {"g1": "3 dB", "g2": "-12 dBi"},
}
SHAPES = {
    "mass": "mass + mass; mass - mass; mass * number; mass / number; -mass; abs(mass); 7 oz;"
    "sum(mass, mass, mass); mean(mass, mass); rss(mass, mass); hypot(mass, mass); min(mass, mass);"
    "sqrt(mass * mass); ceil(mass, 50 g); floor(mass, 1 oz); round(mass, 0.1 kg);"
    "if(heat < heat or not mass >= mass, mass, mass); (mass^3 / mass^2)",
    "number": "mass / mass; number^2; -number^2; 2^-number; number - number; sin(angle);"
    "cos(angle); tan(angle); exp(number / 9); ln(abs(number)); log10(power / power); pi;"
    "log2(abs(number)); linear(gain); kelvin(heat) / kelvin(heat); (heat - 10 degC) / 3 K;"
    "floor(number); ceil(number); round(number);"
    "if(level > power and number != number, 1, 2); if(number == number, 1, 0)",
    "angle": "asin(sin(angle)); acos(cos(angle)); atan(number); atan2(mass, mass); angle - angle",
    "heat": "heat + 150 K; max(heat, heat); mean(heat, heat, -40 degC);"
    "if(mass <= mass, heat, heat)",
    "power": "linear(level); power + power; max(power, level); power * linear(gain)",
    "level": "db(power); level + gain; level - gain; sum(level, gain, gain); min(level, power)",
    "gain": "db(abs(number)); db(gain); level - level; gain - gain; 0.2 dB/km * 900 m; gain * 2",
}


def grown(kind, chance, depth):
    if not depth:
        return chance.choice(list(TYPED[kind]))
    shape = chance.choice(SHAPES[kind].split(";")).strip()
    inner = lambda m: f"({grown(m[0], chance, chance.randrange(depth))})"  # noqa: E731
    return re.sub(rf"\b({'|'.join(TYPED)})\b", inner, shape)


def load(folder, mission):
    folder.mkdir(exist_ok=True)
    (folder / "mission.yaml").write_text(json.dumps(mission), encoding="utf-8")
    return satbudget.load(folder).evaluate()


def random_mission(folder):
    values = {name: text for typed in TYPED.values() for name, text in typed.items()}
    plain, chance = load(folder, {"values": values}), random.Random(1)
    other = plain.vary({"m2": "2100 g", "t1": "-5 degC", "l1": "41 dBm", "n2": "80 %"})
    for number in range(800):
        text = grown(chance.choice([*TYPED, "number", "mass"]), chance, chance.randint(1, 3))
        try:
            for result in (plain, other):
                result.evaluation.calculate(parse_formula(text).tree)
        except (Fault, InputError):
            continue
        values[f"f_{number}"] = f"= {text}"
    return load(folder, {"values": values})


def large_mission(folder):
    """Past 255 arguments, 8192 characters and 64 levels, in every place that lists things."""
    long = "a_rather_long_name_for_a_value_" * 3
    values = {
        "start": "5.5 g",
        long: {f"v{n}": f"{n} {'g' if n % 2 else 'kg'}" for n in range(1, 300)},
        "heat": {f"v{n}": f"{n} degC" for n in range(150)},
        **{f: f"= {f}({long}.*)" for f in ("min", "max", "sum", "mean", "rss")},
        "warm": "= mean(heat.*)",
        "added": "= " + " + ".join(f"{long}.v{n}" for n in range(1, 90)),
        "nested": "= " + "abs(max(floor(" * 9 + "start" + ", 1 g), 1 g))" * 9,
        "chain": {"c0": "1 m", **{f"c{n}": f"= chain.c{n - 1} + 1 mm" for n in range(1, 1100)}},
    }
    leaf = {"mass": "2 g", "maturity": "new", "cost": "TBD"}
    parts = {f"unit_{n}": {"parts": {"leaf": leaf}} for n in range(260)}
    requirements = [{"id": "TOP", "text": "t"}]
    for n in range(160):
        checks = [f"unit_{n}.leaf.mass <= 3 g", "chain.c1099 >= 2 m"]
        requirements.append({"id": f"R{n}", "text": "t", "parent": "TOP", "check": checks})
    requirements.append({"id": "SUM", "text": "t", "check": "mass.total <= 1 kg", "cases": "one"})
    mission = {"values": values, "parts": parts, "requirements": requirements}
    mission |= {"margins": {"maturity": {"new": "10 %"}}}
    return load(folder, mission | {"cases": {"one": {"unit_7.leaf.mass": "9 g"}}})


@pytest.fixture(scope="module")
def made(tmp_path_factory, recalculate):
    folder = tmp_path_factory.mktemp("formulas")
    results = {"random": random_mission(folder / "a"), "large": large_mission(folder / "b")}
    data = {label: build_workbook(result) for label, result in results.items()}
    jobs = {label: (content, {}) for label, content in data.items()}
    jobs["random edited"] = data["random"], {"_m2": 2100, "_t1": -5, "_l1": 41, "_n2": 0.8}
    jobs["large edited"] = data["large"], {"unit_159.leaf.mass": 600}
    return results, data, recalculate(jobs)


def test_the_random_formulas_use_every_function(made):
    texts = " ".join(given.text for given in made[0]["random"].mission.inputs.values())
    assert set(FUNCTIONS) <= set(re.findall(r"(\w+)\(", texts))


@pytest.mark.parametrize("label", ["random", "large"])
def test_as_exported(label, made, opened):
    results, data, books = made
    assert list(opened(data[label]).differences(books[label])) == []
    wrong, count = books[label].against(results[label])
    assert (wrong, count > 700) == ([], True)


def test_random_formulas_after_edits(made):
    results, _, books = made
    settings = {"m2": "2100 g", "t1": "-5 degC", "l1": "41 dBm", "n2": "80 %"}
    assert books["random edited"].against(results["random"].vary(settings))[0] == []


def test_long_lists_after_an_edit(made):
    results, _, books = made
    varied, book = results["large"].vary({"unit_159.leaf.mass": "600 g"}), books["large edited"]
    assert book.against(varied)[0] == []
    assert [id_ for id_, status in book.statuses.items() if status != "pass"] == [
        "TOP",
        "R159",
        "SUM",
    ]


def test_no_formula_passes_a_limit_of_excel(made):
    book = openpyxl.load_workbook(io.BytesIO(made[1]["large"]), read_only=True)
    cells = (cell for sheet in book for row in sheet.iter_rows() for cell in row)
    for formula in (cell.value for cell in cells if cell.data_type == "f"):
        assert len(formula) <= 8192
        arguments = [0]
        for sign in re.findall(r"[(),]", re.sub(r'"[^"]*"', "", formula)):
            if sign == "(":
                arguments.append(1)
            elif sign == ")":
                assert arguments.pop() <= 255
            else:
                arguments[-1] += 1
            assert len(arguments) <= 64
