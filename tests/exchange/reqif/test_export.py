import os
from pathlib import Path

import pytest
import reqif
import xmlschema
from lxml import etree
from reqif.parser import ReqIFParser

from satbudget.exchange.reqif.writing import render_reqif

MISSION = """
    name: Demo <1> & "two"
    values: {limit: 4 kg}
    parts: {bus: {mass: 3.2 kg}}
    cases: {heavy: {bus.mass: 4.4 kg}}
    requirements:
      - {id: "1.10", text: "Fly <b>&amp;</b>\\nsafely \\x01 $${x}.", title: Top}
      - id: A "B" <C>
        text: At most ${limit}.
        parent: "1.10"
        check: mass.total <= limit
        fields: {Status: Draft, 'a<"&': "two\\nlines"}
      - {id: HEAVY, text: Even so., check: mass.total <= limit, cases: heavy,
         parent: ["1.10", A "B" <C>]}
      - {id: OLD, text: Gone., retired: Descoped}
"""


@pytest.fixture(scope="module")
def schema():
    """The OMG schema as the `reqif` package ships it. Only local files may be read."""
    return xmlschema.XMLSchema(
        Path(reqif.__file__).with_name("reqif_schema") / "reqif.xsd", allow="local"
    )


def assert_valid(schema, text):
    schema.validate(text)
    root = etree.fromstring(text.encode())
    identifiers = root.xpath("//@IDENTIFIER")
    assert len(identifiers) == len(set(identifiers))
    assert {e.text for e in root.iter() if e.tag.endswith("-REF")} <= set(identifiers)


def rows(text):
    """By long name, each object's values, as the `reqif` library reads them."""
    bundle = ReqIFParser.parse_from_string(text)
    assert not bundle.exceptions
    root = etree.fromstring(text.encode())
    names = {e.get("IDENTIFIER"): e.get("LONG-NAME") for e in root.iter()}
    return {
        found.long_name: {
            names[a.definition_ref]: a.value if isinstance(a.value, str) else names[a.value[0]]
            for a in found.attributes
        }
        for found in bundle.core_content.req_if_content.spec_objects
    }


def test_every_mission_is_valid_and_has_its_verdicts(schema, shipped, mission_name):
    result = shipped(mission_name)
    text = render_reqif(result)
    assert_valid(schema, text)
    statuses = {id_: row["Status"] for id_, row in rows(text).items()}
    assert statuses == {id_: verdict.status for id_, verdict in result.verdicts.items()}


def test_the_schema_can_refuse(schema, evaluate):
    spoilt = render_reqif(evaluate(MISSION)).replace(' MULTI-VALUED="false"', "")
    assert not schema.is_valid(spoilt)


def test_awkward_text_stays_text(schema, evaluate):
    text = render_reqif(evaluate(MISSION))
    assert_valid(schema, text)
    row = rows(text)['A "B" <C>']
    assert (row['a<"&'], row["Status (field)"], row["Status"]) == ("two\nlines", "Draft", "pass")
    assert "Fly &lt;b&gt;&amp;amp;&lt;/b&gt;<xhtml:br/>safely \ufffd ${x}." in text


def test_value_limit_and_margin_are_those_of_the_worst_case(evaluate):
    row = rows(render_reqif(evaluate(MISSION)))["HEAVY"]
    found = [row[name] for name in ("Status", "Value", "Limit", "Margin", "Deciding case")]
    assert found == ["fail", "4.4 kg", "<= 4 kg", "-0.4 kg (-10 %)", "heavy"]


def test_identifiers_outlast_edits_and_differ_between_missions(evaluate):
    def identifiers(text):
        return set(etree.fromstring(render_reqif(evaluate(text)).encode()).xpath("//@IDENTIFIER"))

    before = identifiers(MISSION)
    edited = MISSION.replace("Even so", "Still").replace("3.2 kg", "5 kg")
    edited = edited.replace("requirements:\n", "requirements:\n      - {id: NEW, text: First.}\n")
    assert before < identifiers(edited)
    assert before.isdisjoint(identifiers(MISSION.replace("Demo", "Other")))


def test_the_time_is_that_of_the_files_unless_it_is_fixed(evaluate, monkeypatch):
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    result = evaluate(MISSION)
    os.utime(result.mission.path, (1e9, 1e9))
    assert "<CREATION-TIME>2001-09-09T01:46:40Z<" in render_reqif(result)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert 'LAST-CHANGE="1970-01-02T00:00:00Z"' in render_reqif(result)


def test_a_models_data_file_may_have_changed_since(evaluate, write, monkeypatch):
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    write("", "sat.tle")
    stations = "{a: {latitude: 0 deg, longitude: 0 deg}}"
    passes = f"{{model: ttc.passes, tle_file: sat.tle, elevation: TBD, stations: {stations}}}"
    result = evaluate(f"analyses: {{p: {passes}}}\nrequirements: [{{id: A, text: a}}]")
    os.utime(result.mission.path, (1e9, 1e9))
    assert "2001-09-09" not in render_reqif(result)


def test_a_long_chain_of_parents_stays_within_what_parsers_read(evaluate):
    chain = "".join(f"  - {{id: R{n + 1}, text: t, parent: R{n}}}\n" for n in range(300))
    text = render_reqif(evaluate("requirements:\n  - {id: R0, text: t}\n" + chain))
    root = etree.fromstring(text.encode())
    assert len(root.findall(".//{*}SPEC-HIERARCHY")) == 301
    assert len(root.findall(".//{*}SPEC-RELATION")) == 300
