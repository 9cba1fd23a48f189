"""Writes designs to IFC and looks at the result, with IfcOpenShell alone."""

from dataclasses import replace

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.validate
import numpy as np

from support.designs import conditions_of
from yoheki.analysis.detailing.design import design_wall
from yoheki.analysis.rules.combine import built_in
from yoheki.exporters.ifc.write import ifc_model
from yoheki.geometry.bars import BarGroup, BarRow, BarShape, Pipe
from yoheki.geometry.ifc.read import read_ifc
from yoheki.geometry.mesh import Mesh
from yoheki.geometry.rebar import SIZES
from yoheki.geometry.structure import Hints

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3")


def sparse(design):
    """The design with five bars and one pipe in each block of the example's T section, so that models stay small.

    W1 is an L with legs of 2.2 m and 1.8 m and a radius of 0.1 m, twice; its length is 4 − 0.2 + 0.05π = 3.957 m.
    W2-1 is straight, 1.0 m and 1.5 m. S1 leaves its plane, and its first two bends touch.
    """
    return replace(design, blocks=tuple(map(_sparse_block, design.blocks)))


def _sparse_block(block):
    frame = block.spans[0].frame

    def at(*points):
        return tuple(tuple((frame @ (*point, 1))[:3]) for point in points)

    def row(size, points, radii=(), shifts=(0.0,)):
        return BarRow(BarShape(SIZES[size], at(*points), radii), np.outer(shifts, frame[:3, 0]))

    main = row("D16", [(0.2, 0.4, 2.3), (0.2, 0.4, 0.1), (0.2, 2.2, 0.1)], (0.1,), (0.0, 0.25))
    straight = tuple(row("D13", [(0.1, 0.35, z), (0.1 + length, 0.35, z)]) for z, length in ((1.0, 1.0), (1.3, 1.5)))
    hook = row("D13", [(1, 1.2, 0.1), (1, 1.5, 0.1), (1, 1.5, 0.18), (1, 1.3, 0.18), (1.3, 1.3, 0.18)], (0.04,) * 3)
    bars = (
        BarGroup("W1", "stem", "main", (main,), 250),
        BarGroup("W2-1", "stem", "distribution", straight),
        BarGroup("S1", "base", "spacer", (hook,)),
    )
    return replace(block, bars=bars, pipes=(Pipe(*at((0.8, 0.25, 1.6), (0.8, 0.56, 1.606)), 0.075, 0.089, 0, 0.8),))


def designs_in(path, select=(), **changes):
    conditions = conditions_of(**changes)
    structures = read_ifc(path, Hints(select=select)).structures
    return [design_wall(structure, conditions, built_in(conditions.rules)) for structure in structures]


def rebuilt(path, select=(), **changes):
    """The model at `path` with sparse bars added."""
    return ifc_model([sparse(design) for design in designs_in(path, select, **changes)], path, None, "en")


def opened(data):
    return ifcopenshell.file.from_string(data.decode("ascii"))


def saved(data, path):
    path.write_bytes(data)
    return path


def mesh_of(element):
    """In the world, in metres, with its openings cut."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    geometry = ifcopenshell.geom.create_shape(settings, element).geometry
    return Mesh(np.array(geometry.verts).reshape(-1, 3), np.array(geometry.faces).reshape(-1, 3))


def bounds(points):
    return np.array([points.min(axis=0), points.max(axis=0)])


def bar_count(bar):
    return len(bar.Representation.Representations[0].Items)


def problems(file, express_rules=False):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger, express_rules=express_rules)
    return [f"{each.get('instance')}: {each['message']}" for each in logger.statements]


def orphans(file):
    """Entities that nothing refers to, but for those that only ever refer to others."""
    pointing = ("IfcRelationship", "IfcStyledItem", "IfcProject", "IfcGeometricRepresentationContext")
    return [each for each in file if not file.get_total_inverses(each) and not any(map(each.is_a, pointing))]
