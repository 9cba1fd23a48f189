from importlib.resources import files

import numpy as np
import pytest

from support.ifc import Model, meshed_item
from support.solids import apart, bore, codes, placed, prism, rectangle, soup, stem_and_footing, without, world
from support.walls import random_wall
from yoheki.geometry.ifc import limits
from yoheki.geometry.ifc.read import read_ifc
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever

T = cantilever(height=3.0, stem_root=0.3, base_root=0.35, toe=0.4, heel=1.6)


@pytest.fixture
def read(tmp_path):
    return lambda model, **hints: read_ifc(model.save(tmp_path), Hints(**hints))


@pytest.fixture
def refusal(read):
    def refused(model, **hints):
        with pytest.raises(YohekiError) as caught:
            read(model, **hints)
        assert caught.value.file.endswith("model.ifc")
        return caught.value

    return refused


def one_wall(*style):
    model = Model(*style)
    return model, model.add(model.extrusion(T.outline), name="擁壁")


@pytest.mark.parametrize("name", ["brep", "holes", "parts", "sloping-top"])
def test_the_example_models(name):
    (found,) = read_ifc(files("yoheki.fixtures") / "models" / f"{name}.ifc", Hints()).structures
    expected = {"height": 3.5, "base_width": 2.65, "toe": 0.25, "heel": 2.05, "stem_root": 0.35, "length": 10}
    assert {key: found.dimensions()[key] for key in expected} == pytest.approx(expected, abs=1e-3)


def random_model(rng):
    """A model, its wall's section, and the ends of the tip of its toe in the model's units."""
    section, length, mirrored = random_wall(rng), round(rng.uniform(2, 20), 2), rng.random() < 0.5
    schema = str(rng.choice(["IFC2X3", "IFC4", "IFC4X3_ADD2"]))
    model = Model(schema, str(rng.choice(["m", "mm", "cm", "ft"])))
    style = rng.choice(["extrusion", "brep", "surface", *(["triangles", "polygons"] if schema != "IFC2X3" else [])])
    place = {
        "angle": rng.choice([0, 90, rng.uniform(0, 360)]),
        "at": rng.choice([0, 1]) * rng.uniform(0, 1, 3) * (6e6, 6e6, 900),
    }
    level = rng.uniform(section.base_root + 0.1, section.height - 0.1)
    holes = np.arange(0.6, length - 0.2, 1.9)[: rng.choice([0, 4])]
    for outline in stem_and_footing(section) if rng.random() < 0.4 else [section.outline]:
        if style == "extrusion":
            item = model.extrusion(outline, 0, length)
            item = model.mapped(item, mirrored=True) if mirrored else item
        else:
            mesh = without(prism(outline, 0, length), *(bore(x, level, end=9) for x in holes))
            item = meshed_item(model, style, soup(mesh, rng) if style == "surface" else mesh, mirrored)
        element = model.add(item, kind=str(rng.choice(["IfcWall", "IfcBuildingElementProxy"])), **place)
        for x in holes if style == "extrusion" else ():
            model.void(element, model.bore(x, level))
    if rng.random() < 0.5:
        bed = prism(rectangle(-0.1, -0.1, section.base_width + 0.1, 0), 0, length)
        model.add(meshed_item(model, "brep", bed, mirrored), kind="IfcSlab", **place)
    tips = placed(prism(rectangle(0, 0, 1, 1), 0, length), place["angle"], place["at"]).vertices[[0, 4]]
    return model, section, tips[:: -1 if mirrored else 1] / model.metres


@pytest.mark.parametrize("seed", range(60))
def test_random_walls_in_random_styles(read, seed):
    model, section, tips = random_model(np.random.default_rng(seed))
    reading = read(model, kind="inverted-L" if section.kind == "inverted-L" else None)
    (found,) = reading.structures
    (span,) = found.run.spans
    assert not reading.unread
    assert max(apart(section, each) for each in span.sections) < 1e-3
    assert (world(found, [(0, 0, 0), (span.length, 0, 0)]) - tips) * model.metres == pytest.approx(0, abs=1e-3)


def test_an_opening_larger_than_a_weep_hole_is_cut(read):
    model, wall = one_wall()
    model.void(wall, model.bore(2, 1))
    model.void(wall, model.extrusion(rectangle(0, 2.5, 1, 4), 6, 8))
    (found,) = read(model).structures
    assert [span.sections[0].height for span in found.run.spans] == [3, 2.5, 3]


def test_bars_soil_and_pipes_are_not_meshed(read, monkeypatch):
    model, wall = one_wall()
    for kind, name in [
        ("IfcReinforcingBar", "擁壁"),
        ("IfcPipeSegment", None),
        ("IfcBuildingElementProxy", "埋戻し土"),
    ]:
        model.add(model.bore(2, 1), kind=kind, name=name)
    monkeypatch.setattr(limits, "TRIANGLES", 28)  # the wall's own
    assert read(model).structures[0].source.global_ids == (wall.GlobalId,)


def test_a_wall_named_after_the_embankment_is_still_read(read):
    model = Model()
    for outline in stem_and_footing(T):
        model.add(model.extrusion(outline), name="盛土部 L-1")
    assert read(model).structures[0].kind == "T"


def test_a_road_strip_classed_as_a_retaining_wall(refusal):
    model = Model("IFC4X3_ADD2")
    model.add(model.extrusion(rectangle(0, 0, 7, 0.4), 0, 60)).PredefinedType = "RETAININGWALL"
    assert refusal(model).code == "no-structure"


def test_the_body_is_chosen_among_representations(read):
    model, wall = one_wall()
    box = model.shape(model.extrusion(rectangle(0, 0, 3, 3)))
    box.RepresentationIdentifier = "Clearance"
    wall.Representation.Representations = [box, *wall.Representation.Representations]
    assert read(model).structures[0].kind == "T"


def test_an_assembly_names_its_wall_and_can_be_selected(read):
    model = Model()
    model.add(model.extrusion(T.outline), at=(0, 30, 0))
    whole = model.add(kind="IfcElementAssembly", name="2号擁壁")
    parts = [model.add(model.extrusion(outline), kind="IfcBuildingElementProxy") for outline in stem_and_footing(T)]
    model.root("IfcRelAggregates", RelatingObject=whole, RelatedObjects=parts)
    for token in (whole.GlobalId, parts[1].GlobalId, "2号擁壁", "5000,1000"):
        assert [(each.id, each.name) for each in read(model, select=(token,)).structures] == [("W2", "2号擁壁")]


def test_layers(read, refusal):
    model, wall = one_wall()
    model.add(model.extrusion(T.outline), at=(0, 30, 0))
    model.new("IfcPresentationLayerAssignment", "D-STR", None, wall.Representation.Representations)
    assert [each.source.layers for each in read(model, layers=("d-str",)).structures] == [("D-STR",)]
    assert refusal(model, layers=("D-BGD",)).code == "bad-selection"


def test_properties_of_the_element_its_type_and_the_site_in_explicit_units(read):
    model, wall = one_wall()
    model.units.Units = [*model.units.Units, model.si("PRESSUREUNIT", "PASCAL", "MEGA")]
    model.describe(wall, "配筋", {"かぶり": ("IfcPositiveLengthMeasure", 60.0), "主筋": ("IfcLabel", "D16@125")})
    model.describe(
        model.site, "地盤", {"地耐力": ("IfcPressureMeasure", 0.2), "φ": ("IfcPlaneAngleMeasure", np.pi / 6)}
    )
    style = model.root("IfcWallType", HasPropertySets=[model.properties("設計", {"μ": ("IfcReal", 0.5)})])
    model.root("IfcRelDefinesByType", RelatedObjects=[wall], RelatingType=style)
    assert [(said.heading, said.text) for said in read(model).structures[0].statements] == [
        ("配筋", "かぶり: 0.06 m"),
        ("配筋", "主筋: D16@125"),
        ("設計", "μ: 0.5"),
        ("地盤", "地耐力: 200 kN/m2"),
        ("地盤", "φ: 30°"),
    ]


def test_a_missing_or_wrong_unit(read, refusal):
    assert refusal(one_wall("IFC4", None)[0]).code == "unknown-scale"
    assert read(one_wall("IFC4", None)[0], units="m").structures[0].section.height == 3
    model, _ = one_wall()
    model.units.Units[1].Prefix = None
    assert refusal(model).code == "unknown-scale"
    (found,) = read(model, units="mm").structures
    assert (found.section.height, found.placement[2, 2], codes(found.warnings)) == (3, 1000, ["units-overridden"])


def test_a_map_conversion_stays_out_of_the_placement(read):
    model, _ = one_wall()
    target = model.new("IfcProjectedCRS", "EPSG:6677")
    model.new("IfcMapConversion", model.context, target, -43000.0, -72000.0, 31.0, 0.6, 0.8, 0.001)
    assert read(model).structures[0].placement == pytest.approx(np.diag([1000, 1000, 1000, 1]))


def test_a_damaged_wall_beside_a_sound_one_is_listed(tmp_path):
    model, wall = one_wall()
    model.add(model.extrusion(T.outline), at=(0, 30, 0))
    corner = wall.Representation.Representations[0].Items[0].SweptArea.OuterCurve.Points[2]
    (tmp_path / "model.ifc").write_text(model.text().replace(f",#{corner.id()},", ",#9999,"), encoding="ascii")
    reading = read_ifc(tmp_path / "model.ifc", Hints())
    assert len(reading.structures) == 1
    assert [(error.code, error.place.en) for error in reading.unread] == [("damaged-file", f"擁壁 ({wall.GlobalId})")]


def test_circular_references(refusal):
    model, wall = one_wall()
    wall.ObjectPlacement.PlacementRelTo = wall.ObjectPlacement
    assert refusal(model).code == "damaged-file"
    model = Model()
    item = model.mapped(model.extrusion(T.outline))
    item.MappingSource.MappedRepresentation.Items = [item]
    model.add(item)
    assert refusal(model).code == "damaged-file"


@pytest.mark.parametrize(("copies", "levels"), [(10, 12), (1, 400)])
def test_mapped_items_beyond_the_limits(refusal, copies, levels):
    model = Model()
    items = [model.extrusion(T.outline)]
    for _ in range(levels):
        first = model.mapped(*items)
        items = [model.new("IfcMappedItem", first.MappingSource, first.MappingTarget) for _ in range(copies)]
    model.add(*items)
    assert refusal(model).code == "too-large"


def test_too_many_triangles(refusal, monkeypatch):
    monkeypatch.setattr(limits, "TRIANGLES", 27)
    assert refusal(one_wall()[0]).code == "too-large"
