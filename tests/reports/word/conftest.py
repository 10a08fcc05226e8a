import io
import zipfile

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Inches, Pt, RGBColor
from PIL import Image

from satbudget.reports.charts.plotting import Chart

W = nsdecls("w")


def png(width=900, height=300):
    Image.new("RGB", (width, height), "teal").save(stream := io.BytesIO(), "png", dpi=(150, 150))
    return stream.getvalue()


@pytest.fixture
def plain_charts(monkeypatch):
    """Drawing a chart takes longer than all else in a small report."""
    picture = png()
    monkeypatch.setattr(Chart, "png", lambda chart: picture)


def field(paragraph, code, result):
    for xml in (
        '<w:fldChar w:fldCharType="begin"/>',
        f"<w:instrText>{code[:2]}</w:instrText>",
        f'<w:instrText xml:space="preserve">{code[2:]}</w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
        f"<w:t>{result}</w:t>",
        '<w:fldChar w:fldCharType="end"/>',
    ):
        paragraph._p.append(parse_xml(f"<w:r {W}>{xml}</w:r>"))


def team_document():
    """A German template on Letter paper, with a cover, front matter, its contents and an annex."""
    document = docx.Document()
    styles = document.styles
    styles["Normal"].font.name, styles["Normal"].font.size = "DejaVu Serif", Pt(10)
    numbering = document.part.numbering_part.element
    levels = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
        f'<w:pStyle w:val="berschrift{level + 1}"/><w:lvlText w:val="{label}"/></w:lvl>'
        for level, label in enumerate(("%1.", "%1.%2."))
    )
    abstract = f'<w:abstractNum {W} w:abstractNumId="70">{levels}</w:abstractNum>'
    numbering.insert(0, parse_xml(abstract))
    list_id = numbering.add_num(70).numId
    for level in (1, 2):
        style = styles[f"Heading {level}"]
        style.style_id, style.font.color.rgb = f"berschrift{level}", RGBColor(0x80, 0x10, 0x30)
        numbers = style.element.pPr.get_or_add_numPr()
        numbers.get_or_add_ilvl().val, numbers.get_or_add_numId().val = level - 1, list_id
    for name in ("Caption", "Body Text", "Strong", "TOC Heading"):
        styles[name].delete()
    section = document.sections[0]
    section.different_first_page_header_footer = True
    section.first_page_footer.paragraphs[0].text = "Nur auf dem Deckblatt"
    section.header.paragraphs[0].text = "Raumfahrtgruppe, {{ name }}"
    field(section.footer.paragraphs[0], "PAGE", "1")
    document.add_picture(io.BytesIO(png()), Inches(2))
    title = document.add_paragraph(style="Title")
    for piece in ("Bericht: {", "{na", "me}} ({{version}})"):
        title.add_run(piece)
    document.add_table(1, 2, "Table Grid").cell(0, 1).text = "{{verdict}} {{freigabe}}"
    document.add_page_break()
    field(document.add_paragraph(), r'TOC \o "1-3"', "Keine Einträge")
    document.add_heading("Geltungsbereich")
    field(document.add_paragraph("Table "), "SEQ Table", "1")
    document.add_page_break()
    document.add_paragraph("{{report}}")
    document.add_heading("Anhang")
    return document


def saved(document, change=lambda name, data: data):
    """The file, in which `change` may replace each member, or remove it by returning None."""
    document.save(first := io.BytesIO())
    with (
        zipfile.ZipFile(first) as source,
        zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as target,
    ):
        for name in source.namelist():
            if (data := change(name, source.read(name))) is not None:
                target.writestr(name, data)
    return stream.getvalue()


@pytest.fixture
def team():
    return team_document()


@pytest.fixture
def save(tmp_path):
    def write(document, change=lambda name, data: data, name="team.docx"):
        (tmp_path / name).write_bytes(saved(document, change))
        return tmp_path / name

    return write


class Read:
    """A Word file as python-docx reads it, with no-break spaces as plain ones."""

    def __init__(self, data):
        self.document = docx.Document(io.BytesIO(data))
        self.xpath = self.document.element.xpath
        self.text = "\n".join(map(self.words, self.xpath("//w:p")))

    @staticmethod
    def words(element):
        return "".join(element.xpath(".//w:t/text()")).replace("\xa0", " ").replace("\u2002", " ")

    def styled(self, *names):
        ids = {style.style_id for style in self.document.styles if style.name in names}
        return [self.words(p) for p in self.xpath("//w:p") if p.style in ids]

    def table(self, caption):
        [table] = [t for t in self.xpath("//w:tbl") if caption in self.words(t.getprevious())]
        titles, *rows = (
            ["\n".join(map(self.words, cell.p_lst)) for cell in row.tc_lst] for row in table.tr_lst
        )
        return [dict(zip(titles, row, strict=True)) for row in rows]

    @property
    def footers(self):
        return [self.words(section.footer._element) for section in self.document.sections]


@pytest.fixture
def read():
    return Read
