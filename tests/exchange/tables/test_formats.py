"""One table in each way that it gets saved, and files that must be refused."""

import random
import re
import shutil
import subprocess
import zipfile

import openpyxl
import pytest

from satbudget.errors import InputError
from satbudget.exchange import archives
from satbudget.exchange.importing import import_file
from satbudget.exchange.tables.choices import Choices
from satbudget.exchange.tables.formats import grid
from satbudget.exchange.tables.reading import read_book

ROWS = [["Part", "Qty", "Mass (g)"], ["Flügel", 2, 55], ["Frame", 1, 300]]
SHEET = "xl/worksheets/sheet1.xml"
ODS = (
    '<o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"'
    ' xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"'
    ' xmlns:x="urn:oasis:names:tc:opendocument:xmlns:text:1.0">'
    '<t:table t:name="Mass"><t:table-row><t:table-cell><x:p>Part</x:p></t:table-cell>'
    "<t:table-cell><x:p>Mass<x:s/>(g)</x:p></t:table-cell></t:table-row>{}</t:table>"
    "</o:document-content>"
)
BOLT = (
    '<t:table-row t:number-rows-repeated="{}"><t:table-cell><x:p>Bolt</x:p></t:table-cell>'
    '<t:table-cell {}/><t:table-cell t:number-columns-repeated="16000"/></t:table-row>'
)
FIVE = 'o:value-type="float" o:value="5"'


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def rewritten(path, name, change):
    with zipfile.ZipFile(path) as archive:
        members = {member: archive.read(member) for member in archive.namelist()}
    return zipped(path, {**members, name: change(members.get(name, b""))})


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
@pytest.mark.parametrize(
    ("delimiter", "end"), [(",", "\r\n"), (";", "\r"), ("\t", "\n"), (" | ", "\n")]
)
def test_text_however_it_was_saved(imported, tmp_path, encoding, delimiter, end):
    lines = ["Budget, issue C; draft", "", *(delimiter.join(map(str, row)) for row in ROWS)]
    (path := tmp_path / "a.csv").write_bytes(end.join(lines).encode(encoding))
    assert imported(path).known("flugel.mass.total") == 110


def test_a_declared_delimiter_and_quotes_after_spaces(imported):
    assert (
        imported('sep=,\nPart, Mass (g)\n"Frame, big", "1,200.5"\n5" boom, 10\n').known() == 1210.5
    )


@pytest.mark.parametrize("tail", ["Radio,90\n", 'Radio,90\n"Boom",5\n', ""])
def test_a_stray_quote_swallows_no_rows(refused, tail):
    assert ":2: error: a quote opens here" in refused(f'Part,Mass (g)\n"Frame,300\n{tail}')


def test_the_cells_of_a_workbook_are_those_that_openpyxl_reads(cases):
    for path in cases.glob("*.xlsx"):
        theirs = {
            (sheet.title, cell.row, cell.column - 1): str(cell.value).strip()
            for sheet in openpyxl.load_workbook(path)
            for row in sheet.iter_rows()
            for cell in row
            if cell.value is not None
        }
        assert theirs == {
            (sheet.name, row.number, column): cell.text
            for sheet in read_book(path).sheets
            for row in sheet.rows
            for column, cell in row.cells.items()
            if not cell.is_repeat
        }


def test_libreoffice_saves_the_same_tables_as_ods(imported, cases, workbook, soffice, tmp_path):
    rows = [["Part", "Mass", "Margin"], [{"value": "Bus", "bold": True}]]
    rows += [
        ["Frame", {"value": 0.3, "num_format": '0.0 "kg"'}, {"value": 0.1, "num_format": "0%"}]
    ]
    rows += [["Boom", {"formula": "=1/0", "value": "#DIV/0!"}, "0%"]]
    rows += [["Hardware", {"formula": "=SUM(B3:B4)", "value": "#DIV/0!"}]]
    paths = [*cases.glob("[a-z]*.xlsx"), workbook(Mass=rows)]
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [soffice, profile, "--headless", "--convert-to", "ods", "--outdir", tmp_path, *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=300)
    for path in paths:
        ods = imported(tmp_path / f"{path.stem}.ods")
        assert ods.text == imported(path).text.replace(".xlsx", ".ods")
    assert (ods.known("mass.total"), ods.tbd()) == (330, ["bus.boom.mass"])


def test_repeats_in_an_ods_file(imported, refused, tmp_path):
    empty = '<t:table-row t:number-rows-repeated="1048000"><t:table-cell/></t:table-row>'
    rows = BOLT.format(3, FIVE) + BOLT.format(1, 't:formula="of:=[.B2]"') + empty
    found = imported(zipped(tmp_path / "a.ods", {"content.xml": ODS.format(rows)}))
    assert (found.known(), found.tbd()) == (15, ["bolt_4.mass"])
    bomb = zipped(tmp_path / "a.ods", {"content.xml": ODS.format(BOLT.format(10**9, FIVE))})
    assert "too large" in refused(bomb)


def test_a_sheet_that_claims_every_column(imported, workbook):
    path = workbook(Mass=[*ROWS, [*[None] * 16383, "stray"]])
    found = imported(
        rewritten(path, SHEET, lambda x: re.sub(rb'ref="[^"]*"', b'ref="A1:XFD1048576"', x))
    )
    assert (found.known(), found.tbd()) == (410, [])
    assert "column XFD lies beside the table" in found.said("skipped")[0]


def test_headings_over_thousands_of_empty_columns(imported, refused):
    header = ",".join(["Part", "Mass (g)", *(f"Column{n}" for n in range(2000))])
    assert imported(f"{header}\nFrame,300\n").known() == 300
    assert "limit of 500 columns" in refused(f"{header}\nFrame,300{',1' * 2000}\n")


def test_too_many_tables_are_refused(refused):
    assert "limit of 200 tables" in refused("Part,Mass (g)\nFrame,300\n\n" * 201)


def test_a_header_alone_is_refused(refused):
    assert "no list of parts" in refused("Part,Mass (g)\n")


def test_a_code_page_is_said_aloud(imported, cases):
    assert "Windows-1252" in imported(cases / "mass_european.csv").said("understood")[0]


def test_a_hidden_row_counts(imported, workbook):
    path = rewritten(workbook(Mass=ROWS), SHEET, lambda x: x.replace(b'r="3"', b'r="3" hidden="1"'))
    found = imported(path)
    assert found.known() == 410
    assert "hidden" in found.said("understood")[-1]


def test_a_workbook_under_the_wrong_suffix(imported, workbook, tmp_path):
    assert imported(shutil.copy(workbook(Mass=ROWS), tmp_path / "a.csv")).known() == 410


LAUGHS = '<!DOCTYPE a [<!ENTITY b "bbbb"><!ENTITY c "&b;&b;&b;&b;">]><a>&c;</a>'
OLE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500)


@pytest.mark.parametrize(
    ("member", "change", "said"),
    [
        (SHEET, lambda xml: xml[:-40], "corrupt"),
        (SHEET, lambda xml: xml.replace(b"<v>55<", b"<v>many<"), "corrupt"),
        (SHEET, lambda xml: xml.replace(b'"s"><v>0<', b'"s"><v>99<'), "corrupt"),
        (SHEET, lambda _: LAUGHS, "XML bomb"),
        ("xl/sharedStrings.xml", lambda _: LAUGHS.encode("utf-16"), "XML bomb"),
        ("xl/sharedStrings.xml", lambda xml: xml.replace(b"Frame", b"F" * 40000), "in one cell"),
        ("xl/media/a.bin", lambda _: bytes(11_000_000), "zip bomb"),
        ("xl/workbook.xml", lambda _: "<document/>", "not an Excel workbook"),
    ],
)
def test_a_bad_member_is_refused(refused, workbook, member, change, said):
    assert said in refused(rewritten(workbook(Mass=ROWS), member, change))


@pytest.mark.parametrize(
    ("change", "said"),
    [
        (lambda data: data[: len(data) // 2], "corrupt or cut short"),
        (lambda _: b"", "empty"),
        (lambda _: b"<html>Sign in</html>", "no zip archive"),
        (lambda _: b"version https://git-lfs", "git lfs pull"),
        (lambda _: OLE + "EncryptedPackage".encode("utf-16-le"), "the file is encrypted\n"),
        (lambda _: OLE, "Excel 97-2003"),
        (lambda data: re.sub(rb"(?s)(PK\x01\x02....).", b"\\1\x01", data), "encrypted"),
    ],
)
def test_a_bad_file_is_refused(refused, workbook, change, said):
    path = workbook(Mass=ROWS)
    path.write_bytes(change(path.read_bytes()))
    assert said in refused(path)


def test_an_encrypted_ods_file_is_refused(refused, tmp_path):
    members = {"content.xml": "?", "META-INF/manifest.xml": "<m><encryption-data/></m>"}
    assert "encrypted" in refused(zipped(tmp_path / "a.ods", members))


def test_a_member_that_understates_its_size_is_not_unpacked(tmp_path):
    data = zipped(tmp_path / "a.zip", {"a": bytes(1_000_000)}).read_bytes()
    data = data.replace((1_000_000).to_bytes(4, "little"), (10).to_bytes(4, "little"))
    with pytest.raises(InputError, match="corrupt in a"):
        archives.Archive(tmp_path / "a.zip", data).read("a")


@pytest.mark.parametrize(
    ("module", "limit"),
    [(archives, "MAX_MEMBERS"), (archives, "MAX_UNPACKED_BYTES")]
    + [(grid, f"MAX_{what}") for what in ("ROWS", "CELLS", "CHARACTERS", "TAGS")],
)
def test_each_limit_refuses(refused, workbook, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    assert "the limit of" in refused(workbook(Mass=ROWS))


def test_a_damaged_workbook_is_read_or_refused(workbook):
    chance, refusals = random.Random(7), 0
    path = workbook(Mass=ROWS)
    data = path.read_bytes()
    for _ in range(150):
        damaged = bytearray(data)
        damaged[chance.randrange(len(data))] = chance.randrange(256)
        path.write_bytes(damaged)
        try:
            assert "55 g" in import_file(path, Choices())[1]
        except InputError:
            refusals += 1
    assert refusals > 50
