"""Tables that could be read as lighter or heavier than they are. Sums are added by hand."""

import zipfile

import openpyxl
import pytest


@pytest.mark.parametrize(
    ("header", "total"),
    [
        ("Componente;Q.tà;Massa [g]", "Totale"),
        ("Item;Qtd;Massa (g)", "Total geral"),
        ("Element;Ilość;Masa [g]", "Razem"),
        ("Parça;Adet;Kütle (g)", "Toplam"),
        ("Наименование;Кол-во;Масса, г", "Итого"),
        ("名称;数量;质量(g)", "合计"),
        ("Part;No. off;Mass (g)", "Total"),
        ("Part;No. per S/C;Mass each (g)", "Total"),
    ],
)
def test_counts_and_totals_in_other_words(imported, header, total):
    found = imported(f"{header}\nFrame;1;300\nCell;2;200\n{total};;700\n")
    assert (found.known(), found.warnings) == (700, [])


def test_small_whole_numbers_under_an_unknown_heading_may_be_counts(imported, refused):
    text = "Part,Kpl,Mass (g)\nFrame,1,300\nCell,4,200\n"
    assert '--column "Kpl=count" or --column "Kpl=field"' in refused(text)
    assert imported(text, "--column", "Kpl=count").known() == 1100
    assert imported(text, "--column", "Kpl=field").known() == 500
    assert imported(text.replace("Kpl", "TRL")).known() == 500


def test_two_counts_that_differ_are_ambiguous(imported, refused):
    text = "Part,Qty (EM),Qty (FM),Mass (g)\nFrame,1,1,600\nCell,1,4,100\n"
    assert "'Qty (EM)' or 'Qty (FM)' is the count" in refused(text)
    assert imported(text, "--column", "Qty (FM)=count").known() == 1000
    assert imported(text.replace("Cell,1", "Cell,4")).known() == 1000


@pytest.mark.parametrize(
    ("rows", "as_part", "as_none", "said"),
    [
        ("Frame,1,300/Cell,2,200/Kaikki,,700/Lens,1,50", 1450, 750, "sum of other rows"),
        ("A,1,10/B,1,20/C,1,30/So far,1,60/D,1,5", 125, 65, "sum of other rows"),
        ("Kestrel,1,60/A,1,10/B,1,20/C,1,30", 120, 60, "sum of other rows"),
        ("Frame,1,30/OBC,1,100/Radio,1,50/GPS,1,50", 230, 130, "sum of other rows"),
        ("Frame,1,300/Radio,1,90/Total,,390/Late addition,1,25", 415, 390, "below the total"),
    ],
)
def test_a_row_that_may_be_no_part_is_asked_about(outcomes, refused, rows, as_part, as_none, said):
    text = "\n".join(["Part,Qty,Mass (g)", *rows.split("/")])
    assert said in refused(text)
    sums = [found.known() for found in outcomes(text)]
    assert (sums[0], as_none in sums) == (as_part, True)


@pytest.mark.parametrize(
    ("rows", "grams"),
    [
        ("Spacecraft,1000/Bus,700/Frame,300/Cell,400/Payload,300/Camera,250/Lens,50", 1000),
        ("Frame,30/EPS,100/Cell,50/Board,50/Total,130", 130),
        ("Frame,30/OBC,100/Radio,100/Label,0", 230),
        ("Frame,600/Cell,400/Dry mass,1000/Dry mass margin (20%),200/Fuel,100/Wet mass,1300", 1300),
        (
            "Bus,55/Camera,25/Dry mass,80/Propellant,20/Loaded mass,100/Adapter,5/Boosted mass,105/"
            "Launch vehicle capability,150/Launch margin,45",
            105,
        ),
    ],
)
def test_totals_of_the_whole(imported, rows, grams):
    found = imported("\n".join(["Part,Mass (g)", *rows.split("/")]))
    assert (found.known(), found.warnings) == (grams, [])


def test_a_bare_margin_that_closes_the_gap_is_an_amount(imported):
    found = imported("Part,CBE (kg),Contingency,MEV (kg)\nOBC,0.5,0.1,0.6\nRadio,1,0.25,1.25\n")
    assert (found.known("mass.total"), found.warnings) == (1850, [])
    found = imported("Part,Mass (kg),Margin\nOBC,0.5,0.1\n", "--column", "Margin=margin in kg")
    assert found.known("mass.total") == 600


def test_a_mass_with_margin_is_compared_with_its_row(imported):
    found = imported("Part,Qty,CBE (g),MGA (%),MEV (g)\nA,2,100,10,220\nB,1,100,10,150\n")
    (warning,) = found.warnings
    assert "E3: the file says 150 g, but the row's mass and margin give 110 g" in warning


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Part,Mass (x1000 kg)\nStage,1.2\n", "has no unit"),
        ("All masses in g\nPart,Weight (N)\nFrame,1.2\n", "has no unit"),
        ("Part,Mass (g),Cost (thousands USD)\nFrame,1,2\n", "has no unit"),
        ("Part,Mass (g)\nFrame,1.200\nCell,1.500\n", "--decimal comma"),
        ("Load,3V3 (W),5V (W)\nRadio,0.1,4\n", "supply rails"),
        ("Load,Idle (W),On (W),Duty (%)\nRadio,0.2,4,10\n", '"On (W)=power"'),
        ("Load,Active (W),Idle (W),Active duty (%)\nRadio,4,0.2,10\n", "Idle (W)=idle_power"),
        ("Part,Frame,OBC,Cell\nMass (g),300,100,200\n", "transpose"),
    ],
)
def test_what_would_be_misread_is_refused(refused, text, said):
    assert said in refused(text)


@pytest.mark.parametrize(("name", "encoding"), [("Корпус", "cp1251"), ("结构", "gbk")])
def test_another_code_page_is_refused(refused, tmp_path, name, encoding):
    (path := tmp_path / "legacy.csv").write_bytes(f"Part,Mass (g)\n{name},300\n".encode(encoding))
    assert "legacy.csv:2: error: the file is neither UTF-8 nor Windows-1252" in refused(path)


def test_supply_rails_give_way_to_their_total(imported):
    found = imported("Load,3V3 (W),5V (W),Total power (W)\nOBC,0.3,0,0.3\nRadio,0.1,4,4.1\n")
    assert found.known("power.nominal.estimate", "W") == 4.4


def test_rows_of_a_power_budget_that_are_no_loads(imported):
    found = imported("""
        Load,Safe (W),Nominal (W)
        Duration (min),30,60
        OBC,1,1
        Radio,1,2
        Margin,20%,30%
        Total,2.6,3.9
        Solar array generation,5,7
        Balance,2.4,3.1
    """)
    assert (found.known("power.nominal.average", "W"), found.warnings) == (3.9, [])


def test_a_power_merged_over_modes_holds_in_each(imported, workbook):
    rows = [["Load", "Safe (W)", "Nominal (W)"], ["OBC", 1], ["Radio", 1, 2]]
    found = imported(workbook(merges=["B2:C2"], Power=rows))
    assert (found.known("power.nominal.estimate", "W"), found.warnings) == (3, [])


def test_every_column_that_is_set_aside_is_named(imported):
    found = imported("Part,Maker,Mass (g),Harness (g),Screws (g)\nOBC,Acme,100,10,5\n")
    assert sum("count in no budget" in said for said in found.said("understood")) == 2


def test_a_comment_in_a_markdown_table_hides_no_other_row(imported, tmp_path):
    path = tmp_path / "mass.md"
    path.write_text("Part | Mass (g)\n-|-\nA | 10\n<!-- C | 5 -->\nB | 20 <!-- weighed -->\n")
    assert (imported(path).known(), imported(path).warnings) == (30, [])


GROUPED = [
    (0, "Part", "Qty", "Mass (g)"),
    (0, "Bus", 1, ""),
    (1, "Frame", 1, 700),
    (0, "Camera", 3, ""),
    (1, "Body", 1, 250),
    (1, "Lens", 1, 50),
    (0, "Mast", 1, 5),
]


def test_row_groups_make_assemblies_in_xlsx(imported, tmp_path):
    book = openpyxl.Workbook()
    for number, (level, *cells) in enumerate(GROUPED, 1):
        book.active.append(cells)
        book.active.row_dimensions[number].outlineLevel = level
    book.save(path := tmp_path / "grouped.xlsx")
    found = imported(path)
    assert (found.known(), found.known("camera.mass.total"), found.warnings) == (1605, 900, [])


def test_row_groups_make_assemblies_in_ods(imported, tmp_path):
    rows = ""
    for level, *cells in GROUPED:
        row = "".join(f"<t:table-cell><x:p>{cell}</x:p></t:table-cell>" for cell in cells)
        row = f"<t:table-row>{row}</t:table-row>"
        rows += f"<t:table-row-group>{row}</t:table-row-group>" if level else row
    space = "urn:oasis:names:tc:opendocument:xmlns"
    content = f'<d xmlns:t="{space}:table:1.0" xmlns:x="{space}:text:1.0">'
    with zipfile.ZipFile(path := tmp_path / "grouped.ods", "w") as archive:
        archive.writestr("content.xml", f'{content}<t:table t:name="M">{rows}</t:table></d>')
    found = imported(path)
    assert (found.known(), found.known("camera.mass.total"), found.warnings) == (1605, 900, [])


@pytest.mark.parametrize("label", ["= frame", "=1+", "5 ± lots", "Rod ± 5 mm"])
def test_a_name_or_description_stays_text(imported, label):
    found = imported(f"Part,Description,Mass (g)\n{label},,300\nCell,{label},50\n")
    assert found.known() == 350
    assert f"description: {label}" in found.text.replace("'", "").replace('"', "")
