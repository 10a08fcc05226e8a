import contextlib
import random
import zipfile

import docx
import pytest
import xlwt
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from satbudget.errors import InputError
from satbudget.exchange.tables.reading import read_book


def run(text, formats=""):
    return f'<w:r><w:rPr>{formats}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def row(*cells, settings=""):
    cells = (c if c.startswith("<w:tc>") else f"<w:tc><w:p>{c}</w:p></w:tc>" for c in cells)
    return f"<w:tr><w:trPr>{settings}</w:trPr>{''.join(cells)}</w:tr>"


@pytest.fixture
def word(tmp_path):
    def save(*rows):
        document = docx.Document()
        document.element.body.insert(0, parse_xml(f"<w:tbl {nsdecls('w')}>{''.join(rows)}</w:tbl>"))
        document.save(tmp_path / "a.docx")
        return tmp_path / "a.docx"

    return save


def test_merged_cells_and_captions(tmp_path, cells, mission):
    document = docx.Document()
    rows = [["Subsystem", "Part", "Mass (g)"], ["Bus", "Frame", "300"], ["", "Radio", "80"]]
    for caption, texts in (("Mass", [*rows, ["Total", "", "380"]]), ("People", [["Who", "Role"]])):
        table = document.add_table(len(texts), len(texts[0]))
        for cell, text in zip(table._cells, (t for line in texts for t in line), strict=True):
            cell.text = text
        document.add_paragraph(f"Table 1: {caption}", style="Caption")
    table = document.tables[0]
    table.cell(1, 0).merge(table.cell(2, 0))
    table.cell(3, 0).merge(table.cell(3, 1))
    document.save(path := tmp_path / "a.docx")
    assert list(cells(path)) == ["Mass", "People"]
    assert cells(path)["Mass"][2:] == [["Bus", "Radio", "80"], ["Total", "", "380"]]
    assert mission(path)["mass.total"].m_as("g") == pytest.approx(380)


def test_tracked_changes_are_accepted_and_marks_are_no_digits(word, cells):
    deleted = "<w:del><w:r><w:delText>250</w:delText></w:r></w:del>"
    path = word(
        row(run("Frame"), f"{deleted}<w:ins>{run('300')}</w:ins>"),
        row(run("Boom"), run("900"), settings="<w:del/>"),
        row(
            f"<w:sdt><w:sdtContent>{run('Radio')}</w:sdtContent></w:sdt>",
            run("70", "<w:strike/>") + run("80") + run("1", '<w:vertAlign w:val="superscript"/>'),
        ),
        row(
            run("5 ")
            + run("m", '<w:rFonts w:ascii="Symbol"/>')
            + run("W")
            + run("9", "<w:vanish/>"),
            settings='<w:gridBefore w:val="1"/>',
        ),
    )
    assert cells(path) == {"Table": [["Frame", "300"], ["Radio", "80"], ["", "5 µW"]]}
    book = read_book(path)
    assert book.remark == "its tracked changes (3) are read as accepted"
    assert book.sheets[0].row(book.sheets[0].rows[1].number) == "'Table 1' row 3"


def test_a_mark_may_be_raised_by_its_style_or_its_position(word, cells):
    lifted = run("300") + run("1", '<w:position w:val="8"/>')
    styled = run("80") + run("2", '<w:rStyle w:val="Mark"/>')
    document = docx.Document(path := word(row(lifted, styled)))
    document.styles.add_style(
        "Mark", docx.enum.style.WD_STYLE_TYPE.CHARACTER
    ).font.superscript = True
    document.save(path)
    assert cells(path) == {"Table": [["300", "80"]]}


def test_the_limits_of_a_word_document(word, refusal):
    wide = f'<w:tc><w:tcPr><w:gridSpan w:val="2000000000"/></w:tcPr><w:p>{run("a")}</w:p></w:tc>'
    assert "limit of 16,384 columns" in refusal(word(row(wide)))
    with zipfile.ZipFile(path := word(row(run("a")))) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    for change, said in (
        (lambda xml: xml.replace(b"<w:p>", b"<w:sdt>" * 5000 + b"<w:p>"), "nested too deeply"),
        (lambda xml: xml + b" " * 20_000_000, "as a zip bomb does"),
        (lambda xml: xml.replace(b"?>", b"?><!DOCTYPE a>", 1), "an XML bomb"),
    ):
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, data in members.items():
                archive.writestr(name, change(data) if name == "word/document.xml" else data)
        assert said in refusal(path)


@pytest.fixture
def xls(tmp_path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Mass")
    for column, text in enumerate(("Subsystem", "Part", "Mass", "Margin")):
        sheet.write(0, column, text, xlwt.easyxf("font: bold on"))
    sheet.write_merge(1, 2, 0, 0, "Bus")
    for number, (name, mass) in enumerate((("Frame", 300), ("Radio", 80)), 1):
        sheet.write(number, 1, name)
        sheet.write(number, 2, mass, xlwt.easyxf(num_format_str='0 "g"'))
        sheet.write(number, 3, 0.1, xlwt.easyxf(num_format_str="0%"))
    other = book.add_sheet("Old")
    other.visibility = 1
    other.write(0, 0, 45000, xlwt.easyxf(num_format_str="yyyy-mm-dd"))
    other.row(0).set_cell_error(1, "#REF!")
    other.row(0).hidden = True
    book.save(tmp_path / "a.xls")
    return tmp_path / "a.xls"


def test_an_old_workbook_keeps_its_units_merges_and_faults(xls, cells, mission):
    assert cells(xls)["Mass"][2] == ["Bus", "Radio", "80 g", "10 %"]
    assert mission(xls)["mass.total"].m_as("g") == pytest.approx(380 * 1.1)
    mass, old = read_book(xls).sheets
    assert mass.rows[0].cells[0].look.bold and old.hidden and old.rows[0].hidden
    assert [cell.fault for cell in old.rows[0].cells.values()] == ["a date", "the error #REF!"]


def test_a_damaged_old_workbook_is_read_or_refused(xls, refusal, capsys):
    data, chance = xls.read_bytes(), random.Random(1)
    for _ in range(30):
        at = chance.randrange(8, len(data))
        xls.write_bytes(data[:at] + chance.randbytes(4) + data[at + 4 :])
        with contextlib.suppress(InputError):
            read_book(xls)
    assert capsys.readouterr() == ("", "")
    xls.write_bytes(data[:2000])
    assert "the file is corrupt" in refusal(xls)
    xls.write_bytes(data[:8] + "WordDocument".encode("utf-16-le"))
    assert "Word 97-2003" in refusal(xls)
