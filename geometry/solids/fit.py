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
    span, lean = _footing(found, abutment)
    abutment = replace(
        abutment,
        overhangs=(max(snap(-span[0], 0.002), 0.0), max(snap(span[1] - abutment.width, 0.002), 0.0)),
        skew=measures["skew"],
        wing_count=int(measures["wing_count"]),
    )
    warnings = notes.not_in_body(abutment.wing_count, abutment.skew)
    if "volume" in measures:
        surplus, shortfall = _departures(structure.solid, abutment, lean)
        if shortfall > IRREGULAR * measures["volume"]:
            return replace(structure, warnings=(*structure.warnings, notes.not_a_prism(shortfall)))
        if surplus > SLIVERS * measures["volume"] or shortfall > OPENINGS * measures["volume"]:
            warnings += (notes.departures(surplus, shortfall),)
            _, x, y = _centroid(structure.solid).tolist()
            measures = measures | {"centroid_x": x, "centroid_y": y}
        else:
            measures = {name: value for name, value in measures.items() if name != "volume"}
    return replace(structure, abutment=abutment, measures=measures, warnings=structure.warnings + warnings)


def _footing(found: Found, abutment: Abutment) -> tuple[Span, float]:
    """Its range of s, and how far its ends advance for each metre of x."""
    section, (cos, sin) = abutment.section, found.frame.direction
    across = Axis(found.frame.origin, (sin, -cos))  # its y is the frame's s
    places, spans = (0.31 * section.base_width, 0.69 * section.base_width), []
    for x in places:
        shape = merged(cut(body, across, Station(-x)) for body in found.bodies)
        lines = chords(shape, found.base + 0.11) if not shape.is_empty else []
        spans.append((lines[0][0], lines[-1][1]) if lines else (0.0, abutment.width))
    advance = sum(spans[1]) - sum(spans[0])
    lean = float(np.sign(advance)) * tan(radians(90 - found.measures["skew"]))
    # The body's ends were measured at the toe's tip for a box, and on the stem for any other.
    shift = lean * (places[0] - (0.0 if abutment.cells else section.toe))
    start, end = spans[0][0] - shift, spans[0][1] - shift
    if lean:  # a skew footing's overhangs are shared evenly, since the stem's two faces end at different s
        start, end = (abutment.width - (end - start)) / 2, (abutment.width + (end - start)) / 2
    return (start, end) if section.base_root else (0.0, abutment.width), lean


def _departures(model: Mesh, abutment: Abutment, lean: float) -> tuple[float, float]:
    """The volumes that only the model has, and that only the parametric solid has."""
    import manifold3d as solids

    def solid(mesh: Mesh) -> Any:
        vertices, faces = np.ascontiguousarray(mesh.vertices), mesh.faces.astype(np.uint64, order="C")
        return solids.Manifold(solids.Mesh64(vertices, faces))

    shear = np.eye(4)
    shear[0, 1], shear[0, 3] = lean, 0.0 if abutment.cells else -lean * abutment.section.toe
    members = abutment.mesh.transformed(shear)
    try:
        shared = float((solid(model) ^ solid(members)).volume())
    except solids.ManifoldError:
        shared = min(model.volume, members.volume)
    return max(model.volume - shared, 0.0), max(members.volume - shared, 0.0)


def _centroid(mesh: Mesh) -> Array:
    a, b, c = mesh.vertices[mesh.faces].transpose(1, 0, 2)
    volumes = np.einsum("ij,ij->i", a, np.cross(b, c))
    return np.asarray((volumes @ (a + b + c) / 4 / volumes.sum()).round(6))
