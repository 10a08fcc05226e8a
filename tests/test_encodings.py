"""A mission in the wrong encoding is read as well as it can be, and never garbled in silence."""

import codecs

import pytest

import satbudget

TEXT = "values: {{x: 1}}\nname: {}\n"


def load(tmp_path, data):
    (tmp_path / "mission.yaml").write_bytes(data)
    result = satbudget.load(tmp_path).evaluate()
    return result.mission.name, [(w.where.line, w.cause) for w in result.warnings]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Спутник", "cp1251"), ("Спутник", "koi8-r"), ("Δορυφόρος", "cp1253"), ("Światło", "cp1250")],
)
def test_another_code_page_is_named(tmp_path, name, encoding):
    ((line, cause),) = load(tmp_path, TEXT.format(name).encode(encoding))[1]
    assert line == 2
    assert "neither UTF-8 nor Windows-1252" in cause


@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
def test_one_stray_byte_spoils_no_other_letter(tmp_path, mark):
    name, ((line, cause),) = load(
        tmp_path, mark + TEXT.format("Спутник é").encode() + b"# 20 \xb0C"
    )
    assert (name, line) == ("Спутник é", 3)
    assert "'°'" in cause


@pytest.mark.parametrize("name", ["Größe", "créée à 20 °C ± 2 µm", "Päätös", "ação – 3 cm³"])
def test_western_text_in_windows_1252_gives_no_warning(tmp_path, name):
    assert load(tmp_path, TEXT.format(name).encode("cp1252")) == (name, [])
