import random
import re

import docx
import pytest
from docx.enum.section import WD_SECTION
from docx.enum.style import WD_STYLE_TYPE
from docx.shared import Mm, Pt

from satbudget.errors import InputError
from satbudget.reports.context import Report
from satbudget.reports.word.document import render_word, try_template
from satbudget.reports.word.template import read_template

MISSION = "name: A & B\nrequirements: [{id: R-1, text: It shall fly., method: test}]"


@pytest.fixture
def report(evaluate):
    made = Report(evaluate(MISSION))
    made.commit = "0123456789ab"
    return made


@pytest.fixture
def render(report, read, save):
    return lambda *how: read(render_word(report, read_template(save(*how))))


def test_a_teams_dotx_in_another_language(render, team, report):
    word = render(team, lambda _, data: data.replace(b"document.main", b"template.main"), "t.dotx")
    assert word.styled("Title") == [f"Bericht: A & B ({report.version})"]
    assert f"{report.headline} {{{{freigabe}}}}" in word.text
    headings = word.styled("Heading 1")
    assert (*headings[:2], headings[-1]) == ("Geltungsbereich", "Summary", "Anhang")
    assert len(word.xpath("//w:pStyle[@w:val='berschrift1']")) == len(headings)
    assert word.styled("toc 1") == [f"{n}. {title}" for n, title in enumerate(headings, 1)]
    assert "Keine Einträge" not in word.text
    assert word.styled("Caption")[0] == "Table 2: Requirements by status"
    defined = {style.style_id for style in word.document.styles}
    assert set(word.xpath("//w:pStyle/@w:val|//w:rStyle/@w:val|//w:tblStyle/@w:val")) <= defined
    cover, *others = word.document.sections
    assert cover.different_first_page_header_footer
    for section in others:
        assert not section.different_first_page_header_footer
        assert sorted((section.page_width.inches, section.page_height.inches)) == [8.5, 11]
        assert section.header.paragraphs[0].text == "Raumfahrtgruppe, A & B"
    assert all("commit 0123456789ab" in text and "page" not in text for text in word.footers)
    assert not word.xpath("//w:br[@w:type='page']")[1:]


def test_a_cover_section_even_pages_and_small_paper(render):
    document = docx.Document()
    document.settings.odd_and_even_pages_header_footer = True
    document.styles.add_style("Report Table Text", WD_STYLE_TYPE.PARAGRAPH).font.size = Pt(6)
    document.styles.add_style("Report Note", WD_STYLE_TYPE.CHARACTER)
    document.add_paragraph("Cover")
    section = document.add_section(WD_SECTION.NEW_PAGE)
    section.page_width, section.page_height = Mm(148), Mm(210)
    word = render(document)
    cover, contents, *_ = word.document.sections
    assert cover.footer.is_linked_to_previous
    assert "commit 0123456789ab" in contents.even_page_footer.paragraphs[0].text
    room = (section.page_width - section.left_margin - section.right_margin) / 635
    assert room - 5 <= int(word.xpath("//w:tblW/@w:w")[0]) <= room + 1
    assert word.document.styles["Report Table Text"].font.size == Pt(6)
    assert word.styled("Report Note (report)")
    assert word.styled("toc 1")[0] == "Summary"  # since its headings have no numbers


def test_a_bare_file_with_another_prefix_and_no_page_size(render):
    def strip(name, data):
        if name == "word/document.xml":
            namespace = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
            return f'<x:document xmlns:x="{namespace}"><x:body/></x:document>'
        return re.sub(rb"<Relationship [^>]*(styles|settings|numbering|core)[^>]*>", b"", data)

    word = render(docx.Document(), strip)
    assert word.styled("Title") == ["A & B"]
    assert word.document.core_properties.modified is None
    assert round(word.document.sections[0].page_width.mm) == 210


def test_an_emptied_report_is_a_template(report, render, read):
    earlier = read(render_word(report)).document
    with pytest.raises(InputError, match="an earlier report"):
        render(earlier)
    earlier.element.body.clear_content()
    earlier.sections[0].footer.is_linked_to_previous = False
    earlier.sections[0].footer.add_paragraph("commit of old", "Report Footer")
    assert all(text.count("commit") == 1 for text in render(earlier).footers)


def in_member(member, old, new):
    return lambda name, data: data.replace(old, new, 1) if name == member else data


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda name, data: None if name == "word/document.xml" else data, "damaged"),
        (lambda name, data: None if name.startswith("[") else data, "no Word file"),
        (in_member("word/styles.xml", b"</w:styles>", b""), "damaged"),
        (in_member("word/document.xml", b'w:w="12240"', b'w:w="wide"'), "damaged"),
        (in_member("word/document.xml", b'w:w="12240"', b'w:w="4000"'), "less than 5 cm"),
        (in_member("word/document.xml", b"{{freigabe}}", b"{{report}}"), "cannot go where"),
        (in_member("word/document.xml", b"?>", b'?><!DOCTYPE a [<!ENTITY b "c">]>'), "DOCTYPE"),
        (in_member("word/document.xml", b"Anhang", b" " * 12_000_000), "zip bomb"),
        (in_member("[Content_Types].xml", b"wordprocessingml.document", b"sheet"), "no Word file"),
        (
            in_member("[Content_Types].xml", b"image/png", b"application/vnd.ms-word.macroEnabled"),
            "macros",
        ),
    ],
)
def test_a_bad_template_is_refused(team, save, change, cause):
    with pytest.raises(InputError, match=rf"team\.docx: error: .*{cause}"):
        try_template(read_template(save(team, change)))


def test_an_old_doc_and_a_damaged_zip_are_refused(team, save):
    path, rng = save(team), random.Random(3)
    whole = path.read_bytes()
    path.write_bytes(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600))
    with pytest.raises(InputError, match="Word 97-2003"):
        read_template(path)
    for cut in rng.sample(range(len(whole)), 10):
        path.write_bytes(whole[:cut] + whole[cut + 300 :])
        with pytest.raises(InputError):
            read_template(path)


def test_the_command_loses_no_file_and_leaves_none_old(cli, write, team, save, tmp_path):
    (tmp_path / "models").mkdir()  # which bounds the search for files that read an output
    folder, template = tmp_path / "out", save(team)
    command, word = ("report", write(MISSION), "-o", folder), folder / "report.docx"
    given = template.read_bytes()
    assert "report.docx" in cli(*command, "--word-template", template).out
    assert cli(*command, "--word").code == 0
    assert (template.read_bytes(), list(folder.glob("*.edited*"))) == (given, [])

    ran = cli(*command, "--word-template", tmp_path / "gone.docx")
    assert (ran.code, word.exists(), (folder / "report.docx.outdated").exists()) == (2, False, True)
    cli(*command, "--word")
    assert "is of an earlier report" in cli(*command).out
    assert not word.exists()

    for number, flags in enumerate((["--word"], []), 1):
        cli(*command, "--word")
        word.write_bytes(given)  # as if someone had commented on it
        ran = cli(*command, "--word-template", word)
        assert (ran.code, word.read_bytes()) == (2, given)
        assert "would be replaced" in ran.err
        assert "It is kept as" in cli(*command, *flags).out
        assert (folder / f"report.edited-{number}.docx").read_bytes() == given
