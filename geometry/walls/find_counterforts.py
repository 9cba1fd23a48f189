"""Counterforts in what a reader found: the ribs of a solid, or the sloping line in a drawn section."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from yoheki.geometry.mesh import Mesh
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import distances, section_at
from yoheki.geometry.section import Point
from yoheki.geometry.structure import Structure
from yoheki.geometry.walls.cantilever import CantileverSection, largest
from yoheki.geometry.walls.counterforts import Counterforts

NEAR = 0.02  # m
THICKEST = 1.2
WIDEST_TOP = 0.6
LINE = Note(
    "counterfort-line",
    Text(
        "The sloping line from the stem to the heel is taken as a counterfort. Give its spacing and thickness in [counterforts].",
        "縦壁からかかと版への斜線を控え壁とみなしました（間隔と厚さは [counterforts] で指定）。",
    ),
)


def with_counterforts(structure: Structure) -> Structure:
    if not isinstance(section := structure.section, CantileverSection) or not section.heel:
        return structure
    if structure.solid is None or structure.run is None:
        drawn = _from_lines(structure, section)
        return (
            replace(structure, counterforts=drawn, assumptions=(*structure.assumptions, LINE)) if drawn else structure
        )
    spans = structure.run.spans
    ribs = [
        replace(rib, stations=(round(start + rib.stations[0], 4),))
        for span, start in zip(spans, distances(spans), strict=False)
        for rib in _ribs(structure.solid, span)
    ]
    if len(ribs) < 2:
        return structure
    least = Counterforts(
        max(rib.drop for rib in ribs),
        min(rib.top_width for rib in ribs),
        max(rib.set_back for rib in ribs),
        thickness := min(rib.thickness or 0 for rib in ribs),
        tuple(rib.stations[0] for rib in ribs),
    )
    spacing = max(b - a for a, b in pairwise(least.stations))
    measures = {"counterfort_thickness": thickness, "counterfort_spacing": round(spacing, 4)}
    warnings = tuple(note for note in structure.warnings if note.code != "extra-concrete")
    return replace(structure, counterforts=least, measures=structure.measures | measures, warnings=warnings)


def _rib(section: CantileverSection, top: Point, foot: Point) -> Counterforts | None:
    width = top[0] - float(section.back_x(top[1]))
    on_heel = abs(foot[1] - float(section.heel_thickness(foot[0]))) < NEAR and foot[0] < section.base_width + NEAR
    if not on_heel or not -NEAR < width < WIDEST_TOP or top[1] > section.height + NEAR:
        return None
    sizes = section.height - top[1], width, section.base_width - foot[0]
    drop, width, set_back = (max(round(size, 4), 0.0) + 0.0 for size in sizes)
    return rib if (rib := Counterforts(drop, width, set_back)).spans(section) else None


def _from_lines(structure: Structure, section: CantileverSection) -> Counterforts | None:
    for line in structure.backdrop:
        for ends in pairwise(line):
            if rib := _rib(section, *sorted(ends, key=lambda point: -point[1])):
                return rib
    return None


def _ribs(solid: Mesh, span: Span) -> Iterator[Counterforts]:
    """From the faces that are square to the wall and lie outside its section."""
    triangles = solid.transformed(np.linalg.inv(span.frame).astype(float)).vertices[solid.faces]
    square = triangles[np.ptp(triangles[..., 0], axis=1) < 0.002]
    sides = []
    for along in np.unique(square[:, 0, 0].round(3)).tolist():
        section = section_at(span, min(max(along, 0.0), span.length))
        if -NEAR < along < span.length + NEAR and isinstance(section, CantileverSection) and section.heel:
            face = shapely.union_all(shapely.polygons(square[abs(square[:, 0, 0] - along) < 0.002][..., 1:]).tolist())
            beyond = largest(face.buffer(0).difference(section.polygon, grid_size=0.0005))
            corners = [(x, y) for x, y in shapely.get_coordinates(beyond).tolist()]
            if corners and beyond.area > 0.9 * beyond.convex_hull.area:
                top = max(corners, key=lambda point: (round(point[1], 2), point[0]))
                foot = max(corners, key=lambda point: (round(point[0], 2), -point[1]))
                if rib := _rib(section, top, foot):
                    sides.append((along, rib))
    while len(sides) > 1:
        (near, rib), (far, _) = sides.pop(0), sides[0]
        if NEAR < far - near <= THICKEST:
            sides.pop(0)
            yield replace(rib, thickness=round(far - near, 3), stations=((near + far) / 2,))
