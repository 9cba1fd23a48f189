"""Bars and holes, however they are modelled."""

import numpy as np
import pytest
from pytest import approx

from support.ifc import Model
from support.review import SECTION, copies, disk
from support.solids import bore, prism, without
from yoheki.geometry.embedded import embedded_in, size_of
from yoheki.geometry.ifc.contents import read_contents
from yoheki.geometry.ifc.read import read_ifc
from yoheki.geometry.mesh import Mesh
from yoheki.geometry.structure import Hints

# Down the stem, round a bend of 0.1 m, and into the toe.
TOP, BEND, FOOT = (
    (1, 0.78, 2.9),
    ((1, 0.78, 0.2), (1, 0.68 + 0.1 * 0.5**0.5, 0.2 - 0.1 * 0.5**0.5), (1, 0.68, 0.1)),
    (1, 0.1, 0.1),
)
LENGTH = 2.7 + 0.05 * np.pi + 0.58
ARC = [(1, 0.68 + 0.1 * np.cos(turn), 0.2 - 0.1 * np.sin(turn)) for turn in np.linspace(0, np.pi / 2, 9)]


def held(model, folder):
    path = model.save(folder)
    return embedded_in(read_ifc(path, Hints()).structures, read_contents(path))


def wall(schema="IFC4", unit="mm", **place):
    model = Model(schema, unit)
    model.add(model.extrusion(SECTION.outline), name="擁壁", **place)
    return model


def indexed(model):
    points = model.new("IfcCartesianPointList3D", model.lengths([TOP, *BEND, FOOT]))
    parts = [model.new("IfcLineIndex", (1, 2)), model.new("IfcArcIndex", (2, 3, 4)), model.new("IfcLineIndex", (4, 5))]
    return model.new("IfcSweptDiskSolid", model.new("IfcIndexedPolyCurve", points, parts), model.lengths(0.008))


def composite(model):
    circle = model.new("IfcCircle", model.axes((1, 0.68, 0.2), (1, 0, 0), (0, 1, 0)), model.lengths(0.1))
    arc = model.new("IfcTrimmedCurve", circle, [model.point(BEND[0])], [model.point(BEND[2])], False, "CARTESIAN")
    first, last = (
        model.new("IfcPolyline", [model.point(a), model.point(b)]) for a, b in ((TOP, BEND[0]), (FOOT, BEND[2]))
    )
    parts = [model.new("IfcCompositeCurveSegment", "CONTINUOUS", each != last, each) for each in (first, arc, last)]
    return model.new("IfcSweptDiskSolid", model.new("IfcCompositeCurve", parts, False), model.lengths(0.008))


def tube(line, radius=0.008, sides=8):
    """A mesh round a line in a plane x = constant."""
    line = np.array(line)
    legs = np.diff(line, axis=0)
    legs /= np.linalg.norm(legs, axis=1)[:, None]
    tangents = np.vstack([legs[:1], legs[:-1] + legs[1:], legs[-1:]])
    normals = np.cross(tangents / np.linalg.norm(tangents, axis=1)[:, None], (1, 0, 0))
    turns = np.linspace(0, 2 * np.pi, sides, endpoint=False)[:, None]
    rings = line[:, None] + radius * (np.cos(turns) * (1, 0, 0) + np.sin(turns) * normals[:, None])
    last, faces = (len(line) - 1) * sides, []
    for start, side in np.ndindex(len(line) - 1, sides):
        a, b = start * sides + side, start * sides + (side + 1) % sides
        faces += [(a, b, b + sides), (a, b + sides, a + sides)]
    faces += [each for at in range(1, sides - 1) for each in ((0, at + 1, at), (last, last + at, last + at + 1))]
    return Mesh(rings.reshape(-1, 3), np.array(faces))


STYLES = {
    "polyline": lambda model: disk(model, [TOP, *ARC, FOOT], 16),
    "indexed": indexed,
    "composite": composite,
    "triangles": lambda model: model.triangles(tube([TOP, *ARC, FOOT])),
    "brep": lambda model: model.brep(tube([TOP, *ARC, FOOT], sides=6)),
}


@pytest.mark.parametrize(("style", "unit"), list(zip(STYLES, ("ft", "m", "mm", "cm", "mm"), strict=True)))
def test_a_mapped_group_far_from_the_origin(style, unit, tmp_path):
    place = {"angle": 37.0, "at": (-31000.0, 152000.0, 80.0)}
    model = wall(unit=unit, **place)
    model.add(*copies(model, STYLES[style](model), [(x, 0, 0) for x in range(4)]), kind="IfcReinforcingBar", **place)
    ((group,),) = (each.bars for each in held(model, tmp_path))
    assert (group.size.name, group.count) == ("D16", 4)
    assert group.rows[0].shape.length == approx(LENGTH, abs=1e-3)
    ends = sorted(end.round(3).tolist() for line in group.centre_lines() for end in line[[0, -1]])
    assert np.array(ends[:2]) == approx(np.array([FOOT, TOP]), abs=1e-3)


def test_an_extruded_proxy_named_as_a_bar(tmp_path):
    model = wall()
    circle = model.new("IfcCircleProfileDef", "AREA", None, None, model.lengths(0.0065))
    model.add(model._extruded(circle, model.axes((2, 0.6, 0.1)), 2.5), kind="IfcBuildingElementProxy", name="用心鉄筋")
    (group,) = held(model, tmp_path)[0].bars
    assert group.size.name == "D13" and next(group.centre_lines()) == approx(np.array([(2, 0.6, 0.1), (2, 0.6, 2.6)]))


def test_bars_go_to_the_structure_that_they_lie_in_and_count_once(tmp_path):
    model = wall()
    model.add(model.extrusion(SECTION.outline), name="擁壁", at=(0, 20, 0))
    offsets = [(0, 0, 0), (0, 0, 0), (1, 20, 0), (2, 20, 0), (3, 20, 0)]
    model.add(*copies(model, indexed(model), offsets), kind="IfcReinforcingBar")
    model.add(disk(model, [(5, 1, 0.2), (5, 1, -5)], 25), kind="IfcReinforcingBar", name="pile")
    first, second = held(model, tmp_path)
    assert [group.count for group in (*first.bars, *second.bars)] == [1, 3]
    assert first.doubled == 1 and [each.name for each in first.stray] == ["pile"]


def test_what_is_no_tube_is_unread_where_it_lies(tmp_path):
    model = wall()
    model.add(model.extrusion(SECTION.outline), name="擁壁", at=(0, 20, 0))
    model.add(
        model.extrusion(((0.6, 0.5), (0.61, 0.5), (0.61, 2.5), (0.6, 2.5))), kind="IfcReinforcingBar", name="sheet"
    )
    model.add(kind="IfcReinforcingBar", name="no shape")
    assert [[bar.name for bar in each.unread_bars] for each in held(model, tmp_path)] == [
        ["sheet", "no shape"],
        ["no shape"],
    ]


@pytest.mark.parametrize(
    ("drawn", "nominal", "metres", "name", "agrees"),
    [
        (15.9, None, 0.001, "D16", True),
        (18.0, 16.0, 0.001, "D16", True),  # over the ribs
        (12.0, 12.0, 1.0, "D12", True),  # stated in mm, in a model in metres
        (13.0, 0.019, 1.0, "D13", False),
        (22.0, 16.0, 0.001, "D16", False),
    ],
)
def test_sizes(drawn, nominal, metres, name, agrees):
    size, found = size_of(drawn, nominal, metres)
    assert (size.name, found) == (name, agrees)


def test_holes_cut_in_the_solid_and_meshed_pipes(tmp_path):
    model = Model()
    model.add(model.triangles(without(prism(SECTION.outline), bore(2, 1.0), bore(5, 1.5, 0.1))), name="擁壁")
    pipe = without(bore(8, 1.0, 0.089, 0.5, 0.85), bore(8, 1.0, 0.077))
    model.add(model.triangles(pipe), kind="IfcPipeSegment")
    (found,) = held(model, tmp_path)
    sizes = sorted(
        (*hole.tube.points.mean(axis=0)[[0, 2]], 2 * hole.tube.radius, 2 * hole.tube.inner) for hole in found.holes
    )
    assert np.array(sizes) == approx(np.array([(2, 1, 0.075, 0), (5, 1.5, 0.1, 0), (8, 1, 0.089, 0.077)]), abs=5e-4)
