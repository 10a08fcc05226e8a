"""The zip file around a Word document: a blank one, and one whose bytes depend on nothing else."""

import hashlib
import io
import zipfile
from collections.abc import Iterable, Mapping
from pathlib import Path

MAIN_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"
CONTENT_TYPES = "[Content_Types].xml"

_SEAL = b"satbudget "
_SEAL_LENGTH = len(_SEAL) + 64
_SCHEMAS = "http://schemas.openxmlformats.org"
_W = f'xmlns:w="{_SCHEMAS}/wordprocessingml/2006/main"'
_A4 = (
    '<w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="1134" w:right="1134" w:bottom="1247" '
    'w:left="1134" w:header="567" w:footer="567" w:gutter="0"/>'
)
_BLANK_PARTS = {
    "styles": (
        '<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Arial" w:hAnsi="Arial" '
        'w:cs="Arial"/><w:sz w:val="19"/><w:lang w:val="en-GB"/></w:rPr></w:rPrDefault>'
        '</w:docDefaults><w:style w:type="paragraph" w:default="1" w:styleId="Normal">'
        '<w:name w:val="Normal"/><w:qFormat/><w:pPr><w:widowControl/></w:pPr></w:style>'
    ),
    "settings": (
        '<w:compat><w:compatSetting w:name="compatibilityMode" '
        'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    ),
    "numbering": (
        '<w:abstractNum w:abstractNumId="0"><w:multiLevelType w:val="multilevel"/>'
        + "".join(
            f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
            f'<w:pStyle w:val="Heading{level + 1}"/><w:lvlText w:val="{label}"/>'
            '<w:pPr><w:ind w:left="680" w:hanging="680"/></w:pPr></w:lvl>'
            for level, label in enumerate(("%1", "%1.%2"))
        )
        + '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    ),
}


def blank_package() -> bytes:
    """Return an empty A4 document. Its list with the id 1 numbers the headings."""
    kind = "application/vnd.openxmlformats-officedocument.wordprocessingml"
    overrides = "".join(
        f'<Override PartName="/word/{name}.xml" ContentType="{kind}.{name}+xml"/>'
        for name in _BLANK_PARTS
    )
    members = {
        CONTENT_TYPES: (
            f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">{overrides}'
            f'<Override PartName="/word/document.xml" ContentType="{MAIN_TYPE}"/></Types>'
        ),
        "_rels/.rels": _relationships({"officeDocument": "word/document.xml"}),
        "word/_rels/document.xml.rels": _relationships({n: f"{n}.xml" for n in _BLANK_PARTS}),
        "word/document.xml": (
            f'<w:document {_W} xmlns:r="{_SCHEMAS}/officeDocument/2006/relationships">'
            f"<w:body><w:sectPr>{_A4}</w:sectPr></w:body></w:document>"
        ),
        **{f"word/{n}.xml": f"<w:{n} {_W}>{xml}</w:{n}>" for n, xml in _BLANK_PARTS.items()},
    }
    return zipped({name: [text.encode()] for name, text in members.items()})


def _relationships(targets: Mapping[str, str]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{number}" Target="{target}" '
        f'Type="{_SCHEMAS}/officeDocument/2006/relationships/{kind}"/>'
        for number, (kind, target) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def zipped(members: Mapping[str, Iterable[bytes]]) -> bytes:
    """Return a zip file without dates, whose comment holds a checksum of all before it."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.comment = bytes(_SEAL_LENGTH)
        for name, pieces in members.items():
            entry = zipfile.ZipInfo(name)
            entry.compress_type, entry.create_system = zipfile.ZIP_DEFLATED, 0
            with archive.open(entry, "w") as member:
                member.writelines(pieces)
    return _sealed(stream.getvalue())


def _sealed(data: bytes) -> bytes:
    content = data[:-_SEAL_LENGTH]
    return content + _SEAL + hashlib.sha256(content).hexdigest().encode()


def is_as_written(path: Path) -> bool:
    """Return whether this program wrote the file, and nobody has saved it since."""
    try:
        data = path.read_bytes()
    except OSError:
        return False
    return data == _sealed(data)
