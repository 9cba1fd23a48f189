"""The schedule, the sheets and the model of abutments and piles hold the same bars."""

import csv
import io
import re
from collections import Counter
from functools import cache

import pytest
from ifcopenshell.util import element

from support.abutment_bars import detailed
from support.abutment_designs import EXAMPLES
from support.piles import case, group_of, piled_wall
from support.sheets import faults, letterings, words_on
from support.written import bar_count, mesh_of, opened, problems, saved
from yoheki.analysis.built import piling_in
from yoheki.exporters.ifc.write import ifc_model
from yoheki.exporters.sheets.draw import draw_sheets
from yoheki.exporters.tables.text import rebar_csv
from yoheki.geometry.ifc.read import read_ifc
from yoheki.geometry.structure import Hints
from yoheki.plugin.jobs import run_job

MAKERS = {
    "box": lambda: detailed("box-two-cells"),
    "inverted-T": lambda: detailed("inverted-t-piles"),
    "spread": lambda: detailed("inverted-t-spread"),
    "group": lambda: group_of(case(3000, 600, 1000), rows=[1.5, -1.5], columns=[-1.5, 1.5], rake=[10, 0]),
    "wall": piled_wall,
}


@cache
def outputs(name):
    design = MAKERS[name]()
    rows = list(csv.DictReader(io.StringIO(rebar_csv([design], "en").decode("utf-8-sig"))))
    return (
        design,
        rows,
        draw_sheets([design], "en" if name == "spread" else "ja"),
        ifc_model([design], None, None, "en").data,
    )


@pytest.mark.parametrize("name", MAKERS)
def test_schedule_sheets_and_model_agree(name):
    design, rows, sheets, model = outputs(name)
    listed = {
        (row["Block"], row["Mark"]): (int(row["Count"]), row["Size"], int(row["Length (mm)"]), int(row["Mass (kg)"]))
        for row in rows
    }
    modelled, file = {}, opened(model)
    for bar in file.by_type("IfcReinforcingBar"):
        weight = element.get_pset(bar, "Qto_ReinforcingElementBaseQuantities")["Weight"]
        size = f"D{round(bar.NominalDiameter)}"
        modelled[bar.Description.split()[0], bar.Tag] = bar_count(bar), size, round(bar.BarLength), round(weight)
    assert modelled == listed
    captions = (re.match(r"(\S+) (\d+)-(D\d\d)×(\d+)", words) for words in words_on(sheets))
    drawn = {(found[1], int(found[2]), found[3], int(found[4])) for found in captions if found}
    assert drawn == {(mark, *values[:3]) for (_, mark), values in listed.items()}
    totals = [design.values.get(f"quantities.{key}", 0) for key in ("rebar_mass", "pile_rebar_mass")]
    assert sum(values[3] for values in listed.values()) == sum(map(float, totals))


@pytest.mark.parametrize("name", MAKERS)
def test_no_labels_overlap(name):
    assert [fault for sheet in outputs(name)[2] for fault in faults(sheet)] == []


@pytest.mark.parametrize("name", ["box", "inverted-T"])
def test_every_mark_is_pointed_at_in_a_view(name):
    _, rows, sheets, _ = outputs(name)
    views = [view for sheet in sheets for view in sheet.views if view.scale]
    shown = {text.text.split()[0] for view in views for text in letterings(view.items)}
    assert {row["Mark"] for row in rows} <= shown


@pytest.mark.parametrize("name", ["inverted-T", "group", "wall"])
def test_each_pile_is_in_the_model(name):
    design, _, _, model = outputs(name)
    piling, piles = piling_in(design), (file := opened(model)).by_type("IfcPile")
    assert len(piles) == len(piling.stands) and file.by_type("IfcReinforcingBar")
    assert mesh_of(piles[-1]).vertices[:, 2].min() == pytest.approx(-piling.length, abs=0.6)


def test_the_model_is_valid_under_the_express_rules():
    assert problems(opened(outputs("inverted-T")[3]), express_rules=True) == []


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4X3"])
def test_the_model_is_valid_in_the_other_schemas(schema):
    assert problems(opened(ifc_model([outputs("group")[0]], None, schema, "ja").data)) == []


def test_a_new_model_reads_back_as_the_same_abutment(tmp_path):
    design, _, _, model = outputs("box")
    (again,) = read_ifc(saved(model, tmp_path / "model.ifc"), Hints()).structures
    assert again.abutment.mass().volume == pytest.approx(design.shape.mass().volume, rel=1e-4)
    assert again.piles.count == design.piles.layout.count


def test_the_sources_own_piles_get_the_cages():

    source = EXAMPLES / "box-published" / "model.ifc"
    (design,) = run_job(source, source.with_name("conditions.toml"), Hints()).designs
    model = ifc_model([design], source, None, "en")
    file = opened(model.data)
    owners = Counter(each.RelatingProduct.is_a() for each in file.by_type("IfcRelAssignsToProduct"))
    assert len(file.by_type("IfcPile")) == owners["IfcPile"] == 45 and model.warnings == ((),)
    assert len(file.by_type("IfcOpeningElement")) == len(design.body.pipes)
