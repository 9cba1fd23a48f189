"""Reads the walls and abutments of an IFC model."""

from pathlib import Path

import ifcopenshell.geom
import ifcopenshell.util.unit
import numpy as np

from yoheki.geometry.ifc.open import open_ifc
from yoheki.geometry.solids.recognise import Part, structures_from_parts
from yoheki.geometry.structure import Hints, Reading, Source


def read_ifc(path: Path, hints: Hints) -> Reading:
    model = open_ifc(path)
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("disable-opening-subtractions", True)
    parts = []
    for element in model.by_type("IfcWall"):
        shape = ifcopenshell.geom.create_shape(settings, element)
        vertices, faces = np.reshape(shape.geometry.verts, (-1, 3)), np.reshape(shape.geometry.faces, (-1, 3))
        parts.append(Part(vertices, faces, element.GlobalId, element.Name or ""))
    unit = ifcopenshell.util.unit.calculate_unit_scale(model)
    return structures_from_parts(parts, Source(str(path), "ifc"), hints, unit)
