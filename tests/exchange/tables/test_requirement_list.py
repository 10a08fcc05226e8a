import pytest

from satbudget.exchange.draft.methods import read_methods

FLY, LAST = "It shall fly.", "It shall last."


@pytest.mark.parametrize(
    "header",
    [
        "ID,Text,Parent,Method",
        "Req. No.,Requirement Description,Derived from,Verification Method (T/A/I/D)",
        "requirement_id,requirement_text,parent_id,verification",
        "Requirement,Description,Traces to,V&V",
        "Identifier,Object Text,Parent requirement,Method of verification",
        "Item,Shall statement,Parent(s),Verif.",
        "ID,Text,Parent,Method,TBD",
        "Key,Summary,Satisfies,Verified by",
    ],
)
def test_ways_to_head_a_list(imported, header):
    found = imported(f"{header}\nR-1,{FLY},,T\nR-2,{LAST},R-1,A\n")
    assert [(r.id, r.text, r.parent, r.method) for r in found.requirements.values()] == [
        ("R-1", FLY, (), ("test",)),
        ("R-2", LAST, ("R-1",), ("analysis",)),
    ]
    assert not found.warnings


@pytest.mark.parametrize(
    ("written", "methods", "doubts"),
    [
        ("T/A", "test analysis", 0),
        ("AT", "analysis test", 0),
        ("RoD + test", "review test", 0),
        ("Thermal vacuum testing and analysis", "test analysis", 0),
        ("Design analysis", "analysis", 0),
        ("N/A", "", 0),
        ("TBD", "", 0),
        ("at launch", "", 1),
        ("Analysys; guess", "analysis", 2),
    ],
)
def test_methods(written, methods, doubts):
    found, said = read_methods(written)
    assert (" ".join(found), len(said)) == (methods, doubts)


def test_a_matrix_of_ticks(imported):
    found = imported(f"ID,Requirement,Verification,,\n,,T,A,I\nR-1,{FLY},x,,X\nR-2,{LAST},-,✓,\n")
    assert [r.method for r in found.requirements.values()] == [
        ("test", "inspection"),
        ("analysis",),
    ]


@pytest.mark.parametrize(
    "parents", ["A-1; A-2", "A-1 A-2", "A-1/A-2", "A-1\nA-2", "[A-1] and [A-2]"]
)
def test_several_parents(imported, parents):
    found = imported(
        f'ID,Text,Parent\nA-1,{FLY},-\nA-2,{FLY},none\nB 1,{LAST},"{parents}"\nC,{FLY},B 1\n'
    )
    assert [r.parent for r in found.requirements.values()] == [(), (), ("A-1", "A-2"), ("B 1",)]


def test_a_flawed_list_still_loads_and_loses_no_row(imported):
    found = imported(f"""
        ID,Requirement,Parent
        R-1,{FLY},R-2
        R-2,{LAST},R-1
        R-2,It shall be found.,R-2
        ,It shall be named.,
        R-3,,r-01
        R-4,It shall cost ${{budget}} or $${{less}}.,R-4
    """)
    assert list(found.requirements) == ["R-1", "R-2", "R-2~2", "REQ~2", "R-3", "R-4"]
    assert found.result.verdicts["R-4"].text == "It shall cost ${budget} or $${less}."
    assert {verdict.status for verdict in found.result.verdicts.values()} == {"open"}
    said = "\n".join(found.warnings)
    for piece in ("repeats the id R-2", "had no id", "has no text", "cycle", "did you mean 'R-1'"):
        assert piece in said


def test_headings_and_continued_rows(imported):
    found = imported(f"""
        ID,Requirement,Rationale
        ,1 General,
        R-1,It shall carry:,Science
        ,a) a camera,
        ,b) a radio,and links
        ,Power,
        R-2,{LAST},
    """)
    first, second = found.requirements.values()
    assert first.text == "It shall carry:\na) a camera\nb) a radio"
    assert first.rationale == "Science\nand links"
    assert (first.fields, second.fields) == ({"Section": "1 General"}, {"Section": "Power"})


def test_a_row_of_data_is_not_a_second_header(imported):
    found = imported(f"ID,Type,Text,Critical\nR-1,Requirement,{FLY},No\nR-2,Goal,{LAST},No\n")
    assert list(found.requirements) == ["R-1", "R-2"]


def test_a_claim_of_compliance_is_no_evidence(imported):
    found = imported(f"ID,Requirement,Status,Check,Result\nR-1,{FLY},Compliant,✓,PASS\n")
    assert found.result.verdicts["R-1"].status == "open"
    assert found.requirements["R-1"].fields == {
        "Status": "Compliant",
        "Check": "✓",
        "Result": "PASS",
    }


def test_a_list_without_ids_is_numbered(imported):
    found = imported(f"Requirement\n{FLY}\n{LAST}\n")
    assert list(found.requirements) == ["REQ-001", "REQ-002"]
    assert len(found.warnings) == 1


def test_ids_keep_their_zeros(imported, workbook):
    ids = [{"value": 1.1, "num_format": "0.00"}, 1.1, {"value": 7, "num_format": "000"}, "010"]
    found = imported(workbook(List=[["ID", "Requirement"], *([id_, FLY] for id_ in ids)]))
    assert list(found.requirements) == ["1.10", "1.1", "007", "010"]


def test_checks_are_kept_only_if_they_can_be_decided(imported, workbook):
    listed = [["ID", "Requirement", "Check"], ["R-1", FLY, "mass.total <= 200 g"]]
    listed += [["R-2", LAST, "mass.total <= 1 kg; life >= 1 yr"]]
    found = imported(workbook(List=listed, Mass=[["Part", "Mass (g)"], ["Frame", 300]]))
    assert [verdict.status for verdict in found.result.verdicts.values()] == ["fail", "open"]
    assert "unknown name 'life'" in found.warnings[0]
