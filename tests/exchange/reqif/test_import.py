import random
import re
import zipfile

import pytest

import satbudget
from satbudget.errors import InputError
from satbudget.exchange.draft.normalising import normalise
from satbudget.exchange.draft.yaml_text import render
from satbudget.exchange.reqif.reading import read_reqif
from satbudget.exchange.reqif.writing import render_reqif

NAMES = {"id": "ReqIF.ForeignID", "t": "ReqIF.Text", "h": "ReqIF.ChapterName", "s": "Status"}
NAMES |= {"m": "Verification Method", "k": "Object Type"}


def string(definition, text):
    return (
        f'<ATTRIBUTE-VALUE-STRING THE-VALUE="{text}"><DEFINITION><ATTRIBUTE-DEFINITION-STRING-REF>'
        f"{definition}</ATTRIBUTE-DEFINITION-STRING-REF></DEFINITION></ATTRIBUTE-VALUE-STRING>"
    )


def rich(markup):
    return (
        "<ATTRIBUTE-VALUE-XHTML><DEFINITION><ATTRIBUTE-DEFINITION-XHTML-REF>t"
        "</ATTRIBUTE-DEFINITION-XHTML-REF></DEFINITION><THE-VALUE>"
        f'<div xmlns="http://www.w3.org/1999/xhtml">{markup}</div></THE-VALUE></ATTRIBUTE-VALUE-XHTML>'
    )


def item(key, *values, **strings):
    inside = "".join([*values, *(string(*pair) for pair in strings.items())])
    return (
        f'<SPEC-OBJECT IDENTIFIER="{key}"><VALUES>{inside}</VALUES>'
        "<TYPE><SPEC-OBJECT-TYPE-REF>type</SPEC-OBJECT-TYPE-REF></TYPE></SPEC-OBJECT>\n"
    )


def link(source, kind, target):
    ends = (
        f"<{role}><SPEC-OBJECT-REF>{key}</SPEC-OBJECT-REF></{role}>"
        for role, key in (("SOURCE", source), ("TARGET", target))
    )
    kind = f"<TYPE><SPEC-RELATION-TYPE-REF>{kind}</SPEC-RELATION-TYPE-REF></TYPE>"
    return f'<SPEC-RELATION IDENTIFIER="r">{"".join(ends)}{kind}</SPEC-RELATION>'


def entry(key, *below):
    return (
        f"<SPEC-HIERARCHY><OBJECT><SPEC-OBJECT-REF>{key}</SPEC-OBJECT-REF></OBJECT>"
        f"<CHILDREN>{''.join(below)}</CHILDREN></SPEC-HIERARCHY>"
    )


def document(*objects, links="", tree="", definitions=""):
    """It lacks much that the schema asks for, as real exports do."""
    definitions += "".join(
        f'<ATTRIBUTE-DEFINITION-STRING IDENTIFIER="{key}" LONG-NAME="{name}"/>'
        for key, name in NAMES.items()
    )
    return f"""<?xml version="1.0" encoding="UTF-8"?>
        <REQ-IF xmlns="http://www.omg.org/spec/ReqIF/20110401/reqif.xsd"><CORE-CONTENT>
        <REQ-IF-CONTENT><DATATYPES><DATATYPE-DEFINITION-ENUMERATION IDENTIFIER="e">
        <SPECIFIED-VALUES><ENUM-VALUE IDENTIFIER="v1" LONG-NAME="Passed"/><!-- none else -->
        </SPECIFIED-VALUES></DATATYPE-DEFINITION-ENUMERATION></DATATYPES>
        <SPEC-TYPES><SPEC-OBJECT-TYPE IDENTIFIER="type"><SPEC-ATTRIBUTES>{definitions}
        </SPEC-ATTRIBUTES></SPEC-OBJECT-TYPE></SPEC-TYPES>
        <SPEC-OBJECTS>{"".join(objects)}</SPEC-OBJECTS><SPEC-RELATIONS>{links}</SPEC-RELATIONS>
        <SPECIFICATIONS><SPECIFICATION><CHILDREN>{tree}</CHILDREN></SPECIFICATION></SPECIFICATIONS>
        </REQ-IF-CONTENT></CORE-CONTENT></REQ-IF>"""


A, B, C = (item(key, id=key.upper(), t=f"It shall {key}.") for key in "abc")


@pytest.fixture
def read(tmp_path):
    def imported(content, name="in.reqif"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        draft = normalise(read_reqif(path))
        (tmp_path / "out.yaml").write_text(render(draft), encoding="utf-8")
        notes = "\n".join(f"{note.kind}: {note.text}" for note in draft.notes)
        return satbudget.load(tmp_path / "out.yaml").evaluate().verdicts, notes

    return imported


def zipped(tmp_path, members):
    with zipfile.ZipFile(tmp_path / "made.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return (tmp_path / "made.zip").read_bytes()


def test_our_export_comes_back_without_its_verdicts(read, shipped, mission_name):
    before = shipped(mission_name).verdicts
    after, notes = read(render_reqif(shipped(mission_name)))
    assert after.keys() == before.keys()
    for id_, verdict in after.items():
        old, new = before[id_].requirement, verdict.requirement
        assert verdict.text.split() == before[id_].text.split()
        assert (new.parent, new.method, new.retired) == (old.parent, old.method, old.retired)
        assert new.custom_fields == old.custom_fields
        assert verdict.status == ("retired" if old.retired else "open")
    assert "skipped: the attribute Status" in notes


def test_a_status_from_another_tool_is_only_a_field(read):
    status = (
        "<ATTRIBUTE-VALUE-ENUMERATION><DEFINITION><ATTRIBUTE-DEFINITION-ENUMERATION-REF>s"
        "</ATTRIBUTE-DEFINITION-ENUMERATION-REF></DEFINITION><VALUES><ENUM-VALUE-REF>v1"
        "</ENUM-VALUE-REF></VALUES></ATTRIBUTE-VALUE-ENUMERATION>"
    )
    found = read(document(item("a", status, id="1.10", t="Cost ${x}.", m="T, A")))[0]["1.10"]
    assert (found.status, found.text) == ("open", "Cost ${x}.")
    assert found.requirement.fields == {"Status": "Passed"}
    assert found.requirement.method == ("test", "analysis")


@pytest.mark.parametrize(
    ("markup", "text"),
    [
        ("At\n   most <b>4</b>&#160;kg &lt; 5", "At most 4\u00a0kg < 5"),
        ("<p>One</p><p>two<br/>three</p>", "One\ntwo\nthree"),
        ("10<sup>3</sup> m and CO<sub>2</sub>", "10^3 m and CO_2"),
        ('10<span style="vertical-align: super;">3</span> m', "10^3 m"),
        ('<span style="font-family:Symbol">£</span> 5 <font face="Symbol">m</font>m', "≤ 5 μm"),
        ('<a href="doors://x/7">ICD</a> <a href="a.pdf">a.pdf</a>', "ICD [doors://x/7] a.pdf"),
        ("Limit <del>4</del>5 kg", "Limit [struck out: 4]5 kg"),
        ('<span style="text-decoration: line-through">not</span> on', "[struck out: not] on"),
        ("Do:<ol><li>a</li><li>b</li></ol><ul><li>c</li></ul>", "Do:\n1. a\n2. b\n- c"),
        ("<table><tr><td><p>1</p></td><td>2</td></tr><tr><td>3</td></tr></table>", "1 | 2\n3"),
        ('See <object data="files/a.png">alt</object>.', "See [files/a.png]."),
    ],
)
def test_xhtml_keeps_its_meaning(read, markup, text):
    found, notes = read(document(item("a", rich(markup), id="A")))
    assert found["A"].text == text
    assert ("files/a.png in ReqIF.Text is not text" in notes) == ("object" in markup)


def test_attributes_without_names(read):
    values = (string("REQ-TXT", "Go."), string("REQ-NOTE-7", "a much longer remark than that"))
    only = string("x1", "It shall be the only sentence.")
    found, _ = read(document(item("R1", *values), item("R2", string("x0", "7"), only)))
    assert [v.text for v in found.values()] == ["Go.", "It shall be the only sentence."]
    assert found["R2"].requirement.fields == {"x0": "7"}


def test_headings_and_hierarchy(read):
    prose = item("i", t="Some background.", k="Information")
    binding = item("j", id="J", t="It shall count.", k="Information")
    tree = entry("h", entry("c", entry("i", entry("a")))) + entry("gone")
    found, notes = read(document(A, B, C, item("h", h="Power"), prose, binding, tree=tree))
    assert list(found) == ["C", "A", "B", "J"]
    assert found["A"].requirement.parent == ("C",)
    assert found["A"].requirement.fields == {"Section": "Power"}
    for said in ("the heading 'Power'", "Some background.", "'gone', which is not in the file"):
        assert said in notes


@pytest.mark.parametrize(
    ("kind", "parents"),
    [
        *[(up, {"A": ("B",)}) for up in ("deriveReq", "Derived from", "satisfies", "Parent")],
        *[(down, {"B": ("A",)}) for down in ("is refined by", "Parent of", "Satisfied By")],
        *[(down, {"B": ("A",)}) for down in ("is_refined_by", "parent_of", "implemented in")],
        *[(neither, {}) for neither in ("conflicts with", "verifies")],
    ],
)
def test_a_relation_makes_a_parent_only_if_its_name_says_so(read, kind, parents):
    found, _ = read(document(A, B, links=link("a", kind, "b")))
    assert {i: v.requirement.parent for i, v in found.items() if v.requirement.parent} == parents
    assert found["A"].requirement.fields == (None if parents else {kind: "B"})


def test_broken_links_and_repeats_are_listed(read):
    links = link("a", "refines", "x") + link("a", "refines", "b") + link("b", "refines", "a")
    found, notes = read(document(A, A, B, item("a", id="A", t="Another one."), links=links))
    assert list(found) == ["A", "B", "A~2"]
    for said in ("'x' is not in the file", "makes a cycle", "repeats the id A"):
        assert said in notes


def test_a_link_finds_its_own_end_among_repeated_ids(read):
    objects = (item(key, id="1", t=f"It shall {key}.") for key in "ab")
    found, _ = read(document(*objects, C, links=link("c", "refines", "b")))
    assert [found[parent].text for parent in found["C"].requirement.parent] == ["It shall b."]


def test_a_module_gives_its_prefix_and_names_are_kept(read):
    numbered = item("n", id="7", t="It shall.", h="Power").replace('"n"', '"n" LONG-NAME="Bus"')
    values = string("ReqIF.Prefix", "SYS-") + string("s", "Released")
    text = document(numbered, A, tree=entry("n") + entry("a"))
    found, notes = read(
        text.replace("<SPECIFICATION>", f"<SPECIFICATION><VALUES>{values}</VALUES>")
    )
    assert list(found) == ["SYS-7", "A"]
    assert found["SYS-7"].requirement.fields == {"Long name": "Bus"}
    assert "the document's own attributes: Status" in notes


def test_a_default_value_applies(read):
    default = (
        '<ATTRIBUTE-DEFINITION-STRING IDENTIFIER="p" LONG-NAME="Priority"><DEFAULT-VALUE>'
        f"{string('p', 'low')}</DEFAULT-VALUE></ATTRIBUTE-DEFINITION-STRING>"
    )
    found, _ = read(document(A, item("b", id="B", t="Go.", p="high"), definitions=default))
    assert [v.requirement.priority for v in found.values()] == ["low", "high"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_any_encoding_whatever_the_declaration_says(read, encoding):
    text = "\n" + document(item("a", id="A", t="Under 5 °C – für 3 €.")).replace("\n", "\r\n")
    found, notes = read(text.encode(encoding))
    assert found["A"].text == "Under 5 °C – für 3 €."
    assert ("read as Windows-1252" in notes) == (encoding == "cp1252")


def test_a_prefixed_namespace_and_a_control_character(read):
    text = document(item("a", id="A", t="Go&#xB;on."))
    found, notes = read(re.sub(r"<(/?)(?=[A-Z])", r"<\1r:", text).replace("xmlns=", "xmlns:r="))
    assert found["A"].text == "Go on."
    assert "control characters" in notes


def test_an_archive_with_a_relation_between_its_documents(read, tmp_path):
    members = {"1.reqif": document(A, links=link("a", "derives", "b")), "d/2.REQIF": document(B)}
    found, notes = read(zipped(tmp_path, {**members, "a.png": "x"}), "in.reqifz")
    assert found["A"].requirement.parent == ("B",)
    assert "skipped: an attachment" in notes


BOMB = '<!DOCTYPE r [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]><REQ-IF>&b;</REQ-IF>'


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (document(A)[:-300], "cut short"),
        (BOMB, "DOCTYPE"),
        (BOMB.encode("utf-16"), "DOCTYPE"),
        ("<html/>", "not ReqIF"),
        (bytes(range(256)), "corrupt"),
        (b"PK\x03\x04 and no more", "corrupt"),
        (document(item("h", h="Only a heading")), "no requirement among its 1 object"),
        (document(A, tree="<CHILDREN>" * 3000 + "</CHILDREN>" * 3000), "depth"),
    ],
    ids=lambda value: value if len(value) < 40 and isinstance(value, str) else "",
)
def test_refusals(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize(
    ("members", "cause"),
    [({"a.txt": "x"}, "no .reqif file"), ({"a.reqif": BOMB}, "DOCTYPE"), (None, "zip bomb")],
)
def test_refused_archives(read, tmp_path, members, cause):
    with pytest.raises(InputError, match=cause):
        read(zipped(tmp_path, members or {"a.reqif": b" " * 20_000_000}), "in.reqifz")


def test_a_file_with_pieces_missing_loads_or_is_refused(read):
    whole = document(A, B, item("c", rich("Go")), links=link("a", "refines", "b"), tree=entry("a"))
    pieces = list(re.finditer(r' [A-Z-]+="[^"]*"|<([A-Z-]+)>(?:(?!<\1>).)*?</\1>', whole))
    chance, loaded = random.Random(7), 0
    for _ in range(80):
        text = whole
        for piece in sorted(chance.sample(pieces, 4), key=lambda piece: -piece.start()):
            text = text[: piece.start()] + text[piece.end() :]
        try:
            found, _ = read(text)
        except InputError as error:
            assert "in.reqif" in str(error)
            continue
        loaded += 1
        assert {verdict.status for verdict in found.values()} == {"open"}
    assert loaded > 60
