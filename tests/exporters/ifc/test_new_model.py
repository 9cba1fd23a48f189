from dataclasses import replace
from math import pi

import numpy as np
import pytest
from ifcopenshell.util.element import get_container, get_material, get_psets, get_type

from support import runs
from support.designs import SECTIONS, design_of
from support.written import SCHEMAS, bar_count, bounds, designs_in, mesh_of, opened, problems, saved, sparse
from yoheki.exporters.ifc.write import ifc_bytes
from yoheki.geometry.structure import Source


@pytest.fixture(scope="module")
def design():
    return sparse(design_of(project={"name": "第1工区 擁壁工 'A' \\ 𠮷"}))


@pytest.fixture(scope="module", params=SCHEMAS)
def model(request, design):
    return opened(ifc_bytes([design], None, request.param, "ja"))


@pytest.mark.parametrize("schema", SCHEMAS)
def test_passes_validation_with_express_rules(schema, design):
    bent = sparse(design_of(run=runs.corner(first=4, second=4), loads={"fence": 1.0}))
    bent = replace(bent, structure=replace(bent.structure, id="W2"))
    file = opened(ifc_bytes([design, bent], None, schema, "ja"))
    assert file.schema == schema
    assert problems(file, express_rules=True) == []


def test_is_ifc4_by_default_and_the_same_on_every_run(design):
    data = ifc_bytes([design], None, None, "ja")
    assert opened(data).schema == "IFC4"
    assert data == ifc_bytes([sparse(design_of(project={"name": design.conditions.project.name}))], None, None, "ja")


def test_global_ids_outlast_a_change_of_loads_but_not_of_the_wall():
    def ids(design):
        file = opened(ifc_bytes([sparse(design)], None, None, "en"))
        return {element.GlobalId for element in file.by_type("IfcProduct")}

    assert ids(design_of()) == ids(design_of(loads={"surcharge": 3.0}))
    assert not ids(design_of()) & ids(design_of("hasshi-short-heel"))


def test_names_survive(model, design):
    assert model.by_type("IfcProject")[0].Name == design.conditions.project.name
    assert model.by_type("IfcWall")[0].Name == "擁壁 W1 B1"


def test_a_prism_is_an_extrusion_with_its_hole_cut(model):
    (wall,) = model.by_type("IfcWall")
    gross, hole = 10 * SECTIONS["hasshi-t-n-3.0"].polygon.area, pi * 0.089**2 / 4 * 0.31
    assert wall.Representation.Representations[0].RepresentationType == "SweptSolid"
    assert gross - mesh_of(wall).volume == pytest.approx(hole, rel=0.03)
    (amounts,) = get_psets(wall, qtos_only=True).values()
    assert (amounts["Length"], amounts["Height"]) == (10000, 3500)
    assert (amounts["GrossVolume"], amounts["NetVolume"]) == pytest.approx((gross, gross - hole), abs=1e-5)
    assert get_material(wall).Name == "コンクリート Fc21"


def test_a_bar_carries_its_mark_size_and_shape(model):
    bar = next(bar for bar in model.by_type("IfcReinforcingBar") if bar.Tag == "W1")
    assert (bar.NominalDiameter, bar.BarLength, bar_count(bar)) == (15.9, 3960, 2)
    assert bar.CrossSectionArea == pytest.approx(198.6e-6)
    assert bar.SteelGrade == get_material(bar).Name == "SD295"
    assert get_type(bar).Tag == "W1" and len(get_type(bar).RepresentationMaps) == 1
    assert get_container(bar) == get_container(model.by_type("IfcWall")[0])
    mesh = mesh_of(bar)
    assert mesh.volume == pytest.approx(2 * 198.6e-6 * (3.8 + 0.05 * pi), rel=0.015)
    assert bounds(mesh.vertices) == pytest.approx(np.array([[0.192, 0.392, 0.092], [0.458, 2.2, 2.3]]), abs=1e-3)


def test_the_pipe_is_hollow(model):
    (pipe,) = model.by_type("IfcFlowSegment")
    assert mesh_of(pipe).volume == pytest.approx(pi * (0.089**2 - 0.075**2) / 4 * 0.31, rel=0.02)


def test_walls_known_by_their_sections_do_not_overlap():
    designs = [design_of(run=runs.corner()), design_of(), design_of(run=runs.corner(-90))]
    designs = [sparse(replace(each, structure=replace(each.structure, id=f"W{n}"))) for n, each in enumerate(designs)]
    file = opened(ifc_bytes(designs, None, None, "en"))
    extents = [bounds(mesh_of(wall).vertices)[:, 1] for wall in file.by_type("IfcWall")]
    assert extents[0][1] < extents[1][0] and extents[1][1] < extents[2][0]
    assert len({root.GlobalId for root in file.by_type("IfcRoot")}) == len(file.by_type("IfcRoot"))


def test_a_wall_from_a_plan_keeps_its_place():
    design = sparse(design_of(run=runs.straight()))
    placement = np.array([[0, -1000, 0, 5e7], [1000, 0, 0, -2e7], [0, 0, 1000, 30000], [0, 0, 0, 1.0]])
    structure = replace(design.structure, placement=placement, source=Source("plan.dxf", "dxf"))
    file = opened(ifc_bytes([replace(design, structure=structure)], None, None, "en"))
    expected = bounds(design.blocks[0].solid.transformed(placement).vertices) / 1000
    assert bounds(mesh_of(file.by_type("IfcWall")[0]).vertices) == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize(
    ("name", "schema"),
    [
        ("straight", "IFC4X3"),
        ("sloping", "IFC2X3"),
        ("outside corner", "IFC4"),
        ("inside corner", "IFC2X3"),
        ("curve", "IFC4"),
        ("site", "IFC4"),
    ],
)
def test_the_product_reads_its_own_model_back(name, schema, tmp_path):
    design = sparse(design_of(run=runs.sample_runs()[name]))
    (again,) = designs_in(saved(ifc_bytes([design], None, schema, "ja"), tmp_path / "擁壁.ifc"))
    assert again.structure.kind == design.structure.kind
    assert again.structure.section.dimensions() == pytest.approx(design.structure.section.dimensions(), abs=2e-3)
    assert [block.length for block in again.blocks] == pytest.approx(
        [block.length for block in design.blocks], abs=5e-3
    )
    to_world = again.structure.placement / 1000
    for block, original in zip(again.blocks, design.blocks, strict=True):
        found = bounds(block.solid.transformed(to_world).vertices)
        assert found == pytest.approx(bounds(original.solid.vertices), abs=5e-3)
