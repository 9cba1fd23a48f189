import csv
import io
import zipfile
from dataclasses import replace

import openpyxl
import pytest
from ifcopenshell.util.element import get_psets

from support import runs
from support.designs import design_of
from support.written import bar_count, opened, sparse
from yoheki.exporters.ifc.write import ifc_bytes
from yoheki.exporters.tables.text import as_text, rebar_csv
from yoheki.exporters.tables.workbook import rebar_xlsx


def csv_rows(designs, language="en"):
    return list(csv.DictReader(io.StringIO(rebar_csv(designs, language).decode("utf-8-sig"), newline="")))


def sheets_of(designs, language="en"):
    return openpyxl.load_workbook(io.BytesIO(rebar_xlsx(designs, language)))


@pytest.fixture(scope="module")
def twice():
    """Two blocks, the second repeating the first."""
    return sparse(design_of(run=runs.straight(30)))


def test_the_csv_is_as_worked_by_hand(twice):
    lines = rebar_csv([twice], "ja").split(b"\r\n")
    assert lines[0].startswith(b"\xef\xbb\xbf" + "構造物,名称,ブロック,記号,径".encode()) and lines[-1] == b""
    # 3.96 m × 1.56 = 6.18 kg, twice; and the mean of 1.0 m and 1.5 m × 0.995 = 1.24 kg, twice
    assert lines[1].decode() == "W1,,B1,W1,D16,3960,2,1.56,6.18,12,SD295,縦壁,主鉄筋,3960,3960"
    assert lines[2].decode() == "W1,,B1,W2-1,D13,1250,2,0.995,1.24,2,SD295,縦壁,配力鉄筋,1000,1500"
    assert [row["Block"] for row in csv_rows([twice])] == ["B1"] * 3 + ["B2"] * 3


def test_the_workbook_is_as_worked_by_hand(twice):
    book = sheets_of([twice])
    assert book.sheetnames == ["Bar schedule", "Varying bars", "Quantities"]
    sums = [(row[0], row[1], row[6]) for row in book["Bar schedule"].values if row[0] in ("Subtotal", "Total")]
    each, both = [("Subtotal", "D13", 3), ("Subtotal", "D16", 12), ("Total", None, 15)], ("Total", None, 30)
    assert sums[:3] == each and sums[-1] == both and len(sums) == 6
    varying = [row[2:] for row in book["Varying bars"].values if row[0] == "W2-1"]
    assert varying == [(1, 1500, 1), (2, 1000, 1), ("mean length", 1250, 2)]
    assert all(sheet.page_setup.paperSize == 9 and sheet.print_title_rows for sheet in book)


def test_every_output_holds_the_same_bars_and_mass():
    design = design_of(run=runs.site())
    rows, book = csv_rows([design]), sheets_of([design])
    in_csv = [(row["Mark"], int(row["Length (mm)"]), int(row["Count"]), int(row["Mass (kg)"])) for row in rows]
    file = opened(ifc_bytes([design], None, None, "en"))
    bars = file.by_type("IfcReinforcingBar")
    weights = [get_psets(bar)["Qto_ReinforcingElementBaseQuantities"]["Weight"] for bar in bars]
    in_ifc = [(bar.Tag, bar.BarLength, bar_count(bar), weight) for bar, weight in zip(bars, weights, strict=True)]
    table = list(book["Bar schedule"].values)
    in_workbook = [(row[0], row[2], row[3], row[6]) for row in table if isinstance(row[3], int)]
    assert in_csv == in_ifc == in_workbook
    groups = [group for block in design.blocks for group in block.bars]
    assert [(mark, count) for mark, _, count, _ in in_csv] == [(group.mark, group.count) for group in groups]
    total = float(design.values["quantities.rebar_mass"])
    assert sum(row[3] for row in in_csv) == table[-1][6] == total
    assert total in [row[2] for row in book["Quantities"].values]
    exact = sum(row.shape.length * len(row.offsets) * group.size.mass for group in groups for row in group.rows)
    assert total == pytest.approx(exact, rel=0.01)


@pytest.mark.parametrize(
    "words",
    ["=1+1", "＝A1", "+a", "-a", "@SUM(A1)", "\t=A1", "1-1", "１－２", "3/4", "007", "1E5", "10:30", "50%", "(1)"]
    + ["H1-1-1", "R6.4.1", "平成3年4月5日", "4月5日", "MAR-1", "1-Dec", "TRUE", "#N/A"],
)
def test_what_excel_would_convert_is_marked_as_text(words):
    assert as_text(words) == "'" + words.strip()


@pytest.mark.parametrize("words", ["W1-1", "H1-1", "S1", "F12-3", "D13", "1号擁壁", "No.3", "a=b", ""])
def test_marks_and_names_are_left_alone(words):
    assert as_text(words) == words


@pytest.mark.parametrize("name", ['=HYPERLINK("x","y")', "{=A1}", 'a,"b"\r\nc'])
def test_users_text_stays_text(name, twice):
    project = twice.conditions.project.model_copy(update={"name": name})
    conditions = twice.conditions.model_copy(update={"project": project})
    design = replace(twice, structure=replace(twice.structure, id=name, name=name), conditions=conditions)
    rows = csv_rows([design])
    assert len(rows) == 6 and rows[0]["Name"].lstrip("'") == name.replace("\r\n", " ") and rows[0]["Name"][0] != "="
    cells = [cell for sheet in sheets_of([design]) for row in sheet.iter_rows() for cell in row]
    assert all(cell.data_type != "f" for cell in cells) and any(str(cell.value).startswith(name[:5]) for cell in cells)


def test_the_workbook_holds_no_clock(twice):
    data = rebar_xlsx([twice], "ja")
    archive = zipfile.ZipFile(io.BytesIO(data))
    assert data == rebar_xlsx([twice], "ja")
    assert {entry.date_time[0] for entry in archive.infolist()} == {1980}
    assert archive.read("docProps/core.xml").count(b">1980-01-01T") == 2
