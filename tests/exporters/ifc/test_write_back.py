from pathlib import Path

import ifcopenshell
import numpy as np
import pytest
from ifcopenshell.util.element import get_material, get_psets

from support import runs, solids
from support.designs import SECTIONS, WALLS, design_of
from support.ifc import Model
from support.written import SCHEMAS, bounds, designs_in, mesh_of, opened, orphans, problems, rebuilt, saved, sparse
from yoheki.exporters.ifc.write import ifc_bytes
from yoheki.geometry.ifc.open import load
from yoheki.geometry.messages import YohekiError
from yoheki.plugin import build

SECTION = SECTIONS["hasshi-t-n-3.0"]
EXAMPLE = WALLS / "hasshi-t-n-3.0"
ON_THE_MAP = (-35_123.456, 5_800_000.789, 41.5)


def wall_model(schema="IFC4", unit="mm", length=10.0, **where):
    model = Model(schema, unit)
    return model, model.add(model.extrusion(SECTION.outline, 0, length), name="L型擁壁", **where)


def codes(result):
    return [note.code for notes in result.warnings for note in notes]


def tagged(file, mark):
    return [bar for bar in file.by_type("IfcReinforcingBar") if bar.Tag == mark]


def own_bar(model, start, end, **named):
    line = model.new("IfcPolyline", [model.point(start), model.point(end)])
    disk = model.new("IfcSweptDiskSolid", line, model.lengths(0.008))
    return model.add(model.mapped(disk), **({"kind": "IfcReinforcingBar"} | named))


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "m"), ("IFC4", "ft"), ("IFC4X3_ADD2", "mm")])
def test_bars_land_in_the_wall_whatever_the_unit_and_the_place(schema, unit, tmp_path):
    model, wall = wall_model(schema, unit, angle=217.0, at=ON_THE_MAP)
    file = opened(rebuilt(model.save(tmp_path)).data)
    assert file.schema_identifier == schema
    assert [str(file.by_id(each.id())) for each in model.file] == [str(each) for each in model.file]
    (bar,) = tagged(file, "W1")
    assert bar.NominalDiameter * model.metres == pytest.approx(0.0159, abs=1e-7)
    back = solids.placed(solids.placed(mesh_of(bar), at=-np.array(ON_THE_MAP)), angle=-217.0)
    assert bounds(back.vertices) == pytest.approx(np.array([[0.192, 0.392, 0.092], [0.458, 2.2, 2.3]]), abs=1e-3)
    assert bar.ObjectPlacement.PlacementRelTo.id() == wall.ObjectPlacement.id()
    assert mesh_of(wall).volume - mesh_of(file.by_id(wall.id())).volume == pytest.approx(0.0019, rel=0.05)


@pytest.mark.parametrize("quirk", ["skew axes", "moved context", "mirrored map"])
def test_bars_land_in_the_wall_however_it_is_placed(quirk, tmp_path):
    model, wall = wall_model(angle=30.0, at=(5, 6, 7))
    if quirk == "skew axes":
        wall.ObjectPlacement.RelativePlacement.RefDirection = model.direction(1, 1, 0.5)
    elif quirk == "moved context":
        model.context.WorldCoordinateSystem = model.axes((100, 200, 0), x=(0, 1, 0))
    else:
        wall.Representation.Representations = [
            model.shape(model.mapped(model.extrusion(SECTION.outline), mirrored=True))
        ]
    file = opened(rebuilt(model.save(tmp_path)).data)
    concrete, steel = bounds(mesh_of(wall).vertices), bounds(mesh_of(tagged(file, "W1")[0]).vertices)
    assert (steel[0] > concrete[0]).all() and (steel[1] < concrete[1]).all()
    assert abs(mesh_of(wall).volume) - mesh_of(file.by_id(wall.id())).volume == pytest.approx(0.0019, rel=0.05)


def test_a_written_back_model_passes_the_express_rules():
    assert problems(opened(rebuilt(EXAMPLE / "model.ifc").data), express_rules=True) == []


def test_a_draft_schema_its_unknown_entities_and_shift_jis_names_are_kept(tmp_path):
    model, wall = wall_model("IFC4X3_ADD2")
    wall.Name = "NAME"
    unknown = "#9000=IFCALIGNMENT2DHORIZONTAL(0.,());"
    text = model.text().replace("IFC4X3_ADD2", "IFC4X3_RC1").replace("DATA;", f"DATA;\n{unknown}")
    source = saved(text.replace("'NAME'", "'逆T型擁壁'").replace("\n", "\r\n").encode("cp932"), tmp_path / "古い.ifc")
    data = rebuilt(source).data
    assert b"IFC4X3_RC1" in data and data.count(b"#9000=") == 1 and unknown.encode() in data
    assert load(saved(data, tmp_path / "out.ifc")).file.by_id(wall.id()).Name == "逆T型擁壁"
    assert rebuilt(tmp_path / "out.ifc").data == data


def test_each_part_of_a_wall_gets_its_own_and_keeps_what_it_has(tmp_path):
    model = Model()
    above, below = solids.stem_and_footing(SECTION)
    stem = model.add(model.extrusion(above), kind="IfcBuildingElementProxy", name="擁壁 たて壁")
    footing = model.add(model.extrusion(below), kind="IfcFooting", name="擁壁 底版")
    model.root(
        "IfcRelAssociatesMaterial", RelatedObjects=[footing], RelatingMaterial=model.new("IfcMaterial", "24-8-25")
    )
    amounts = model.root(
        "IfcElementQuantity", Name="Own", Quantities=[model.new("IfcQuantityVolume", "V", None, None, 8.0)]
    )
    model.root("IfcRelDefinesByProperties", RelatedObjects=[footing], RelatingPropertyDefinition=amounts)
    file = opened(rebuilt(model.save(tmp_path)).data)
    stem, footing = file.by_id(stem.id()), file.by_id(footing.id())
    assert (len(stem.HasOpenings), len(footing.HasOpenings)) == (1, 0)
    assert tagged(file, "W2-1")[0].HasAssignments[0].RelatingProduct == stem
    assert tagged(file, "S1")[0].HasAssignments[0].RelatingProduct == footing
    assert (get_material(stem).Name, len(footing.HasAssociations)) == ("Concrete Fc21", 1)
    assert list(get_psets(footing, qtos_only=True)) == ["Own"]
    assert list(get_psets(stem, qtos_only=True)) == ["Qto_BuildingElementProxyQuantities"]
    assert get_psets(stem)["Yoheki_Result"] == get_psets(footing)["Yoheki_Result"]


def test_two_walls_in_one_element_share_one_result(tmp_path):
    model = Model()
    short = [(x + 10, y) for x, y in SECTIONS["hasshi-short-heel"].outline]
    wall = model.add(model.extrusion(SECTION.outline), model.extrusion(short), name="擁壁")
    file = opened(rebuilt(model.save(tmp_path)).data)
    result = get_psets(file.by_id(wall.id()))["Yoheki_Result"]
    assert (result["Structure"], result["Verdict"]) == ("W1, W2", "NG")
    assert len(tagged(file, "W1")) == 2 and len(file.by_type("IfcPropertySet")) == 5
    assert problems(file) == []


def test_a_joint_that_the_source_lacks_is_added_and_said(tmp_path):
    result = rebuilt(wall_model(length=30.0)[0].save(tmp_path))
    file = opened(result.data)
    (joint,) = file.by_type("IfcDiscreteAccessory")
    assert bounds(mesh_of(joint).vertices) == pytest.approx(np.array([[14.99, 0, 0], [15.01, 2.65, 3.5]]), abs=1e-4)
    assert codes(result) == ["ifc-joints-added"]
    assert "warning.ifc-joints-added" in get_psets(file.by_type("IfcWall")[0])["Yoheki_Notes"]


def test_joints_on_a_long_curve_lie_in_the_wall(tmp_path):
    model = Model()
    body = solids.swept(runs.legs(3, *[4, 3] * 7), [SECTION.outline] * 9, offset=0.25)
    model.add(model.triangles(body), name="擁壁")
    result = rebuilt(model.save(tmp_path))
    file = opened(result.data)
    plate = mesh_of(file.by_type("IfcDiscreteAccessory")[0])
    assert codes(result) == ["ifc-joints-added"]
    assert solids.union(body, plate).volume - body.volume < 0.01 * plate.volume
    assert plate.volume == pytest.approx(0.02 * SECTION.polygon.area, rel=0.01)


@pytest.mark.parametrize("turn", [90, -90])
def test_a_fillet_that_the_source_lacks_is_added_and_said(turn, tmp_path):
    model = Model()
    body = solids.swept(runs.legs(7, turn, 7), [SECTION.outline] * 3, offset=0.25)
    model.add(model.triangles(body), name="擁壁", angle=25.0, at=(100, 200, 3))
    source = model.save(tmp_path)
    result = rebuilt(source)
    file = opened(result.data)
    (design,), (fillet,) = designs_in(source), file.by_type("IfcBuildingElementProxy")
    assert mesh_of(fillet).volume == pytest.approx(design.blocks[0].solid.volume - body.volume, rel=0.01)
    assert mesh_of(fillet).volume > 0.5**2 / 2 * 2.8  # legs of 0.5 m or more, from the haunch to the top
    assert codes(result) == ["ifc-fillets-added"]
    assert rebuilt(saved(result.data, tmp_path / "out.ifc")).data == result.data


@pytest.mark.parametrize("named", [{}, {"kind": "IfcBuildingElementProxy", "name": "主鉄筋 D16"}])
def test_a_block_with_bars_of_its_own_gets_none_and_is_not_ok(named, tmp_path):
    model, wall = wall_model(length=30.0)
    own_bar(model, (20, 0.45, 0.1), (20, 0.43, 3.4), **named)
    own_bar(model, (5, 1, -3), (5, 1, 0.2), **named)  # a pile's
    result = rebuilt(model.save(tmp_path), ground={"soil_class": 1})
    file = opened(result.data)
    assert [cage.Tag for cage in file.by_type("IfcElementAssembly")] == ["B1"]
    assert "ifc-own-bars" in codes(result) and len(file.by_type("IfcPipeSegment")) == 2
    sets = get_psets(file.by_id(wall.id()))
    assert sets["Yoheki_Result"]["Verdict"] != "OK" and sets["Yoheki_Checks"]["model.bars"] == "NOT_MADE"


@pytest.mark.parametrize("modelled_as", ["opening", "pipe", "hole in the solid"])
def test_weep_holes_of_its_own_are_not_doubled(modelled_as, tmp_path):
    model, wall = wall_model()
    if modelled_as == "opening":
        model.void(wall, model.bore(3, 1))
    elif modelled_as == "pipe":
        model.add(model.bore(3, 1), kind="IfcPipeSegment")
    else:
        holed = solids.without(solids.prism(SECTION.outline), solids.bore(3, 1))
        wall.Representation.Representations = [model.shape(model.brep(holed))]
    result = rebuilt(model.save(tmp_path))
    file = opened(result.data)
    for kind in ("IfcOpeningElement", "IfcPipeSegment"):
        assert len(file.by_type(kind)) == len(model.file.by_type(kind))
    assert codes(result) == ["ifc-own-weep-holes"] and tagged(file, "W1")


def test_running_again_gives_the_same_bytes_and_a_new_design_leaves_nothing_of_the_old(tmp_path):
    source = EXAMPLE / "model.ifc"
    first = saved(rebuilt(source).data, tmp_path / "first.ifc")
    assert rebuilt(first).data == first.read_bytes()
    assert rebuilt(first, materials={"concrete": 30.0}).data == rebuilt(source, materials={"concrete": 30.0}).data


@pytest.mark.parametrize("schema", SCHEMAS)
def test_running_again_on_a_new_model_keeps_its_walls(schema, tmp_path):
    first = ifc_bytes([sparse(design_of(run=runs.stepped()))], None, schema, "en")
    second = rebuilt(saved(first, tmp_path / "first.ifc")).data
    assert rebuilt(saved(second, tmp_path / "second.ifc")).data == second
    before, after = opened(first), opened(second)
    assert {each.GlobalId for each in after.by_type("IfcRoot")} == {each.GlobalId for each in before.by_type("IfcRoot")}
    assert orphans(after) == [] and problems(after) == []
    assert len(after.by_type("IfcApplication")) == (schema == "IFC2X3")


def test_a_run_on_one_wall_leaves_the_others_as_they_are(tmp_path):
    model, wall = wall_model()
    other = model.add(model.extrusion(SECTION.outline), name="擁壁2", at=(0, 20, 0))
    first = saved(rebuilt(model.save(tmp_path)).data, tmp_path / "first.ifc")
    file = opened(rebuilt(first, select=(other.GlobalId,), materials={"concrete": 30.0}).data)
    assert [get_material(file.by_id(each.id())).Name for each in (wall, other)] == ["Concrete Fc21", "Concrete Fc30"]
    assert len(tagged(file, "W1")) == 2 and orphans(file) == [] and problems(file) == []


def test_what_the_user_has_since_tied_to_added_bars_stays_valid(tmp_path):
    edited = opened(rebuilt(EXAMPLE / "model.ifc").data)
    (wall,), (bar,) = edited.by_type("IfcWall"), tagged(edited, "W1")

    def root(kind, **named):
        return edited.create_entity(kind, ifcopenshell.guid.new(), **named)

    group, proxy = root("IfcGroup", Name="工区 #1, (#2)"), root("IfcBuildingElementProxy", Name="fence")
    root("IfcRelAssignsToGroup", RelatedObjects=[bar, wall], RelatingGroup=group)
    remark = root("IfcPropertySet", Name="Mine", HasProperties=[edited.create_entity("IfcPropertySingleValue", "a")])
    root("IfcRelDefinesByProperties", RelatedObjects=[bar], RelatingPropertyDefinition=remark)
    edited.create_entity("IfcPresentationLayerAssignment", "bars", None, bar.Representation.Representations)
    containing = edited.by_type("IfcPipeSegment")[0].ContainedInStructure[0]
    containing.RelatedElements += (proxy,)
    file = opened(rebuilt(saved(edited.to_string().encode(), tmp_path / "edited.ifc")).data)
    assert [each.GlobalId for each in file.by_guid(group.GlobalId).IsGroupedBy[0].RelatedObjects] == [wall.GlobalId]
    assert file.by_guid(proxy.GlobalId).ContainedInStructure
    assert len(tagged(file, "W1")) == 1 and orphans(file) == [] and problems(file) == []


def test_another_schema_for_an_ifc_input_is_refused(tmp_path):
    with pytest.raises(YohekiError, match="--ifc-schema.*IFC4") as raised:
        build(EXAMPLE / "model.ifc", EXAMPLE / "conditions.toml", tmp_path / "out", ifc_schema="ifc2x3")
    assert raised.value.code == "bad-usage" and Path(raised.value.file).name == "model.ifc"
    assert not (tmp_path / "out").exists()
