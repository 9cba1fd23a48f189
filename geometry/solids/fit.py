"""A modelled abutment as a parametric solid, and how far the model departs from it."""

from dataclasses import replace
from math import radians, tan
from typing import Any

import numpy as np

from yoheki.geometry.abutments import notes
from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.abutments.solid import Abutment, Span
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.solids.axis import Axis, Station
from yoheki.geometry.solids.cut import chords, cut, merged
from yoheki.geometry.solids.found import Found
from yoheki.geometry.structure import Structure
from yoheki.geometry.walls.outline import snap

SLIVERS = 0.001  # of the volume: the most by which the rounding of dimensions adds to it
IRREGULAR = 0.1  # of the volume: a model that lacks more has cells, legs or steps that no member accounts for
OPENINGS = 0.02  # of the volume: the most that manholes and drain holes take


def with_abutment(structure: Structure, found: Found) -> Structure:
    """Volume and centroid are the members', unless the model has more to it than holes: then they are the model's."""
    section, measures = structure.section, structure.measures
    if not isinstance(section, AbutmentSection) or structure.solid is None:
        return structure
    abutment = found.abutment or Abutment(section, measures["width"])
    overhangs, shear = _footing(found, abutment)
    abutment = replace(
        abutment,
        overhangs=overhangs,
        skew=measures["skew"],
        wing_count=int(measures["wing_count"]),
    )
    warnings = notes.not_in_body(abutment.wing_count, abutment.skew)
    if "volume" in measures:
        surplus, shortfall = _departures(structure.solid, abutment.mesh.transformed(shear))
        if shortfall > IRREGULAR * measures["volume"]:
            return replace(structure, warnings=(*structure.warnings, notes.not_a_prism(shortfall)))
        if surplus > SLIVERS * measures["volume"] or shortfall > OPENINGS * measures["volume"]:
            warnings += (notes.departures(surplus, shortfall),)
            _, x, y = _centroid(structure.solid).tolist()
            measures = measures | {"centroid_x": x, "centroid_y": y}
        else:
            measures = {name: value for name, value in measures.items() if name != "volume"}
    return replace(structure, abutment=abutment, measures=measures, warnings=structure.warnings + warnings)


def _footing(found: Found, abutment: Abutment) -> tuple[Span, Array]:
    """Its overhangs, and the shear that puts a square abutment on this one. Skew overhangs are shared evenly."""
    section, (cos, sin) = abutment.section, found.frame.direction
    across = Axis(found.frame.origin, (sin, -cos))  # its y is the frame's s
    places, spans = (0.31 * section.base_width, 0.69 * section.base_width), []
    for x in places:
        shape = merged(cut(body, across, Station(-x)) for body in found.bodies)
        lines = chords(shape, found.base + 0.11) if not shape.is_empty else []
        spans.append((lines[0][0], lines[-1][1]) if lines else (0.0, abutment.width))
    (start, end), shear = spans[0], np.eye(4)
    overhangs = -start, end - abutment.width
    if found.measures["skew"] < 90:
        lean = float(np.sign(sum(spans[1]) - sum(spans[0]))) * tan(radians(90 - found.measures["skew"]))
        shear[0, 1], shear[0, 3] = lean, (start + end - abutment.width) / 2 - lean * places[0]
        overhangs = (sum(overhangs) / 2, sum(overhangs) / 2)
    before, beyond = (max(snap(each, 0.002), 0.0) if section.base_root else 0.0 for each in overhangs)
    return (before, beyond), shear


def _departures(model: Mesh, members: Mesh) -> tuple[float, float]:
    """The volumes that only the model has, and that only the parametric solid has."""
    import manifold3d as solids

    def solid(mesh: Mesh) -> Any:
        vertices, faces = np.ascontiguousarray(mesh.vertices), mesh.faces.astype(np.uint64, order="C")
        return solids.Manifold(solids.Mesh64(vertices, faces))

    try:
        shared = float((solid(model) ^ solid(members)).volume())
    except solids.ManifoldError:
        shared = min(model.volume, members.volume)
    return max(model.volume - shared, 0.0), max(members.volume - shared, 0.0)


def _centroid(mesh: Mesh) -> Array:
    a, b, c = mesh.vertices[mesh.faces].transpose(1, 0, 2)
    volumes = np.einsum("ij,ij->i", a, np.cross(b, c))
    return np.asarray((volumes @ (a + b + c) / 4 / volumes.sum()).round(6))
