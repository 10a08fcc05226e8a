import json
from concurrent.futures import ThreadPoolExecutor

import pytest

import satbudget
from satbudget.engine.pinning import pin
from satbudget.language.pins import add_pins

MISSION = """
parts: {bus: {mass: 3 kg}}
cases: {heavy: {bus.mass: 3.5 kg}}
requirements:
""" + "".join(
    f"  - {{id: V{n}, text: It shall survive., method: test, {extra}"
    f"evidence: {{ref: T{n}, result: pass, depends_on: [bus.mass]}}}}\n"
    for n, extra in enumerate(["cases: [heavy], check: bus.mass <= 9 kg, ", "", "", ""])
)


def statuses(path):
    return [v.status for v in satbudget.load(path).evaluate().verdicts.values()]


@pytest.fixture
def pinned(cli, write):
    path = write(MISSION)
    assert cli("pin", path).code == 0
    return path


def test_the_pins_of_an_included_mission_count(cli, write, pinned):
    variant = write("include: [../mission.yaml]", "variants/big.yaml")
    assert cli("pin", variant).out == "Nothing to pin.\n"
    write(MISSION.replace("mass: 3 kg", "mass: 5 kg"))
    assert statuses(variant) == ["stale"] * 4
    cli("pin", variant, "V1")
    assert statuses(variant) == ["stale", "pass", "stale", "stale"]
    assert statuses(pinned) == ["stale"] * 4
    assert list(json.loads(variant.with_suffix(".pins.json").read_text())["pins"]) == ["V1"]


def test_a_change_in_a_case_of_the_requirement_makes_its_evidence_stale(cli, write, pinned):
    write(MISSION.replace("3.5 kg", "4 kg"))
    assert statuses(pinned) == ["stale", "pass", "pass", "pass"]
    assert "bus.mass in the case heavy went from 3.5" in " ".join(cli("check", pinned).out.split())


def test_a_pin_that_records_no_case_holds_and_asks_to_be_renewed(cli, pinned):
    path = pinned.with_suffix(".pins.json")
    stored = json.loads(path.read_text())
    del stored["pins"]["V0"]["T0"]["values"]["bus.mass in the case heavy"]
    path.write_text(json.dumps(stored))
    assert statuses(pinned) == ["pass"] * 4
    assert "satbudget pin MISSION V0" in cli("check", pinned).err
    assert "pinned V0" in cli("pin", pinned).out


def test_pins_made_at_once_are_all_kept(write):
    path = write(MISSION)
    result = satbudget.load(path).evaluate()
    new = [pin(result, [id_], False)[0] for id_ in result.verdicts]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda pins: add_pins(path, pins), new))
    assert list(satbudget.load(path).pins) == ["V0", "V1", "V2", "V3"]
