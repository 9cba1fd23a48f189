"""Abutments and piles from solids."""

import random
from dataclasses import replace
from importlib.resources import files

import numpy as np
import pytest
from shapely import Polygon

from support.abutment_files import add_piles, member_meshes, misfit, model_of, pierced, random_model, ring, with_wings
from support.abutments import (
    TWO_CELLS,
    inverted_t_abutment,
    published_abutment,
    random_abutment,
    second_abutment,
    structure_of,
)
from support.ifc import Model
from support.solids import codes, placed, prism, read_solids, rectangle, union, without, world
from yoheki.geometry.ifc.read import read_ifc
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.piles import pile_grid
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.cantilever import cantilever

BOX, SECOND, T = published_abutment(), second_abutment(), inverted_t_abutment()
BARE = replace(BOX, piles=None)


def only(reading):
    (found,) = reading.structures
    assert not reading.unread
    return found


def test_the_published_model():
    found = only(read_ifc(files("yoheki.fixtures") / "abutments/box-published/model.ifc", Hints()))
    assert misfit(found, BOX) < 1e-6
    assert (found.piles.count, found.piles.length, found.warnings) == (45, 27.5, ())
    sizes = found.dimensions()
    assert [sizes[n] for n in ("volume", "centroid_x", "centroid_y")] == pytest.approx(
        [1218.582, 6.495, 6.482], abs=5e-4
    )


@pytest.mark.parametrize("seed", range(14, 26))
def test_random_abutments(seed, tmp_path):
    rng = random.Random(seed)
    wanted = random_abutment(rng, piles=rng.random() < 0.8)
    found = only(read_ifc(random_model(wanted, rng, tmp_path), Hints()))
    assert misfit(found, wanted) < 1e-3
    assert found.dimensions()["volume"] == pytest.approx(wanted.abutment.mesh.volume)
    if wanted.piles:
        assert (found.piles.length, found.piles.embedment) == (wanted.piles.length, 0.1)
        assert [row.rake for row in found.piles.rows] == [row.rake for row in wanted.piles.rows]


def test_the_placement_puts_the_parametric_solid_on_the_model():
    mesh = placed(SECOND.abutment.mesh, 125, (5e4, -2e4, 30), mirrored=True)
    found = only(read_solids(mesh))
    corners = world(found, found.abutment.mesh.vertices)
    assert np.linalg.norm(corners[:, None] - mesh.vertices, axis=2).min(axis=1).max() < 1e-4


def test_manholes_doors_and_drain_holes_are_ignored():
    found = only(read_solids(pierced(BOX.abutment)))
    assert misfit(found, BARE) < 1e-6 and not found.warnings


@pytest.mark.parametrize("wanted", [BARE, replace(T, piles=None)], ids=["box", "inverted T"])
def test_a_deck_and_blinding_without_names_are_left_out(wanted):
    section, width = wanted.section, wanted.abutment.width
    deck = prism(rectangle(-25, section.seat_level, section.seat[-1][0] - 0.1, section.height), 0.5, width - 0.5)
    blinding = prism(rectangle(-0.1, -0.1, section.base_width + 0.1, 0), -0.1, width + 0.1)
    meshes = [mesh for _, mesh in member_meshes(wanted.abutment)]
    assert misfit(only(read_solids(deck, blinding, *meshes)), wanted) < 1e-6


def test_wings_are_measured_and_flagged():
    found = only(read_solids(with_wings(BOX.abutment)))
    assert misfit(found, BARE) < 1e-6
    assert (found.abutment.wing_count, found.measures["wing_length"], found.measures["wing_thickness"]) == (2, 3, 0.5)
    assert codes(found.warnings) == ["abutment-wings", "abutment-simplified"]
    assert found.dimensions()["volume"] == pytest.approx(1218.582 + 2 * 3 * 3.8 * 0.5, abs=1e-3)


@pytest.mark.parametrize("angle", [60, 105])
@pytest.mark.parametrize("wanted", [BARE, replace(T, piles=None)], ids=["box", "inverted T"])
def test_skew_is_measured_and_flagged(wanted, angle):
    shear = np.eye(4)
    shear[0, 1] = 1 / np.tan(np.radians(angle))
    found = only(read_solids(placed(wanted.abutment.mesh.transformed(shear), 20, mirrored=angle > 90)))
    assert misfit(found, wanted) < 1e-3
    assert (found.abutment.skew, codes(found.warnings)) == (min(angle, 180 - angle), ["abutment-skew"])


@pytest.mark.parametrize("cells", [(5.2, 5.2), (11.2,)])
def test_haunches_in_plan_do_not_turn_the_axis(cells):
    wanted = structure_of(replace(TWO_CELLS, cells=cells))
    upright = np.array([(0, 1, 0, 0), (0, 0, 1, 0), (1, 0, 0, 0), (0, 0, 0, 1)], dtype=float)
    fillets = [
        prism(ring(Polygon([(s, x), (s + ds, x), (s, x + dx)])), 1.8, 8).transformed(upright)
        for start, end in wanted.abutment.cells
        for s, ds in ((start, 0.5), (end, -0.5))
        for x, dx in ((2.8, 0.5), (9.6, -0.5))
    ]
    found = only(read_solids(union(wanted.abutment.mesh, *fillets)))
    assert misfit(found, wanted) < 1e-6
    assert (found.abutment.skew, codes(found.warnings)) == (90, ["abutment-simplified"])


def test_piles_that_are_one_solid_with_the_footing_are_reported():
    shafts = (prism(rectangle(p.x - 0.5, -20, p.x + 0.5, 0.1), p.s - 0.5, p.s + 0.5) for p in SECOND.piles.piles)
    found = only(read_solids(union(SECOND.abutment.mesh, *shafts)))
    assert misfit(found, replace(SECOND, piles=None)) < 1e-6 and "piles-unread" in codes(found.warnings)


def test_two_abutments_keep_their_own_piles(tmp_path):
    model = model_of(SECOND)
    model.add(model.brep(T.abutment.mesh), kind="IfcBuildingElementProxy", angle=180, at=(11, -30, 2))
    add_piles(model, T.piles, angle=180, at=(11, -30, 2))
    one, other = read_ifc(model.save(tmp_path), Hints()).structures
    assert max(misfit(one, SECOND), misfit(other, T)) < 1e-6


def test_piles_under_a_retaining_wall(tmp_path):
    wall, model = cantilever(height=6, stem_root=0.6, base_root=0.8, toe=0.8, heel=2.6), Model()
    layout = pile_grid(0.5, [1.3, -1.2], [-4, -2, 0, 2, 4], (2.0, 5.0), 12.0, [8, 0])
    model.add(model.extrusion(wall.outline), angle=40)
    add_piles(model, layout, "proxy", angle=40)
    assert only(read_ifc(model.save(tmp_path), Hints())).piles == replace(layout, embedment=0.1)


@pytest.mark.parametrize(("change", "code"), [({"diameter": 1.0}, "piles-unread"), ({"length": 20}, "pile-length")])
def test_piles_that_differ_are_reported(change, code, tmp_path):
    model = model_of(replace(T, piles=replace(T.piles, piles=T.piles.piles[:3])))
    add_piles(model, replace(T.piles, piles=T.piles.piles[3:], **change))
    found = only(read_ifc(model.save(tmp_path), Hints()))
    assert code in codes(found.assumptions + found.warnings)
    assert (found.piles and found.piles.length) == change.get("length")


def test_a_box_without_a_top_slab_is_never_taken_for_solid_concrete():
    shafts = (prism(rectangle(3.7, 5, 11.2, 20), *cell) for cell in BOX.abutment.cells)
    try:
        assert only(read_solids(("橋台", without(BOX.abutment.mesh, *shafts)))).abutment is None
    except YohekiError as error:
        assert error.code == "no-structure"


def test_a_culvert_with_headwalls_is_no_abutment():
    tube = without(prism(rectangle(0, 0, 7, 6), 0, 20), prism(rectangle(0.6, 0.7, 6.4, 5.4), -1, 21))
    with pytest.raises(YohekiError):
        read_solids(union(tube, prism(rectangle(0, 6, 7, 7), 0, 0.4), prism(rectangle(0, 6, 7, 7), 19.6, 20)))
