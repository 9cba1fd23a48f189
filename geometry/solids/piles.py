"""Piles among a model's bodies, and the structure that each stands under."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import atan2, degrees

import numpy as np
import shapely

from yoheki.geometry.abutments import notes
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.piles import Pile, PileLayout
from yoheki.geometry.run import reference_x
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.part import Part
from yoheki.geometry.structure import Structure
from yoheki.geometry.walls.outline import snap

_WORDS = re.compile(r"杭|(?<![a-z])(?:ifc)?piles?(?![a-z])|pfahl|pfähle|\bpieux?\b|\bpilotes?\b")
_NOT_FOUNDATION = re.compile(r"(?:境界|測量|中心|幅|親)杭|sheet ?pile|pile ?cap")
DIAMETERS = (0.1, 5.0)  # m
SLENDER = 2.5  # diameters, the least length
UPRIGHT = 0.8  # cos 37°
ROUND = 0.88  # of its circle, the least that a section fills: an octagon fills 0.90
BEDDING = 0.4  # m, the most by which a head stops short of the footing
DEEPEST_KEY = 3.0  # m

_MERGED = Text("they are one solid with the footing", "フーチングと一体の立体になっています")
_NOT_ROUND = Text("their section is not round", "断面が円形ではありません")


@dataclass(frozen=True, eq=False)
class Shaft:
    head: Array
    tip: Array
    diameter: float
    is_round: bool


def is_named_pile(part: Part) -> bool:
    names = unicodedata.normalize("NFKC", " | ".join((part.name, *part.labels, *part.layers))).lower()
    return bool(_WORDS.search(_NOT_FOUNDATION.sub("", names)))


def shaft_of(body: Body) -> Shaft | None:
    """A slender upright body that is round, or is named as a pile."""
    named = is_named_pile(body.part)
    if body.height < 1.0 or (len(body.vertices) < 16 and not named):
        return None
    middle = body.vertices.mean(axis=0)
    points = body.vertices - middle
    if np.ptp(points[:, :2], axis=0).max() > 1.2 * body.height:
        return None
    axis = np.linalg.eigh(points.T @ points)[1][:, 2]
    sides = np.abs(body.normals @ axis) < 0.3
    # The sides' normals give the axis exactly, even where the ends are cut level on a raked pile.
    axes = np.linalg.eigh(body.areas[sides].T @ body.normals[sides])[1]
    axis = axes[:, 0] * np.sign(axes[2, 0])
    if axis[2] < UPRIGHT:
        return None
    along = points @ axis
    section = shapely.multipoints(points[along > (along.min() + along.max()) / 2] @ axes[:, 1:]).convex_hull
    diameter = 2 * float(shapely.minimum_bounding_radius(section))
    is_round = section.area >= ROUND * np.pi * diameter**2 / 4
    if not (DIAMETERS[0] <= diameter <= DIAMETERS[1] and np.ptp(along) >= SLENDER * diameter and (is_round or named)):
        return None
    centre = middle + axes[:, 1:] @ shapely.get_coordinates(section.centroid)[0]
    top, bottom = along[along > along.max() - 0.8 * diameter], along[along < along.min() + 0.8 * diameter]
    head, tip = (centre + axis * (end.min() + end.max()) / 2 for end in (top, bottom))
    return Shaft(head, tip, snap(diameter, 0.002), is_round)


def with_piles(structure: Structure, shafts: Sequence[Shaft], unit: float) -> Structure:
    """`unit` is that of the structure's placement, in metres."""
    if structure.abutment and structure.solid and structure.solid.vertices[:, 2].min() < -DEEPEST_KEY:
        return _warned(structure, notes.piles_unread(_MERGED))
    if not shafts:
        return structure
    to_local = np.linalg.inv(np.diag([unit, unit, unit, 1.0]) @ structure.placement)
    ends = np.array([(shaft.head, shaft.tip) for shaft in shafts]) @ to_local[:3, :3].T + to_local[:3, 3]
    found = {index: rest for index, *rest in _standing(structure, ends)}
    if not found:
        return structure
    diameters = {shafts[index].diameter for index in found}
    if not all(shafts[index].is_round for index in found):
        return _warned(structure, notes.piles_unread(_NOT_ROUND))
    if max(diameters) - min(diameters) > 0.02 * max(diameters):
        return _warned(structure, notes.mixed_diameters(diameters))
    piles, lengths, embedments = zip(*found.values(), strict=True)
    length = structure.run.length if structure.run else structure.measures.get("width", 0.0)
    centre = structure.abutment.centre if structure.abutment else (structure.section.base_width / 2, length / 2)
    embedment = min(embedments) if min(embedments) > 0 else None
    layout = PileLayout(min(diameters), tuple(sorted(piles)), centre, min(lengths), embedment)
    varies = (notes.mixed_lengths(min(lengths), max(lengths)),) if max(lengths) > 1.02 * min(lengths) else ()
    return replace(structure, piles=layout, assumptions=structure.assumptions + varies)


def _warned(structure: Structure, note: Note) -> Structure:
    return replace(structure, warnings=(*structure.warnings, note))


def _standing(structure: Structure, ends: Array) -> Iterator[tuple[int, Pile, float, float]]:
    """Each shaft whose head meets the underside: its index, its place, its length below and its embedment."""
    for to_footing, station, underside in _undersides(structure):
        local = ends @ to_footing[:3, :3].T + to_footing[:3, 3]
        heads, tips = local[:, 0], local[:, 1]
        meets = (heads[:, 2] > -BEDDING) & (heads[:, 2] < 0.4 * structure.section.height) & (tips[:, 2] < -1.0)
        for index in np.flatnonzero(meets).tolist():
            head, tip = heads[index], _lowest_tip(local, index)
            at = head + (tip - head) * head[2] / (head[2] - tip[2])
            if shapely.intersects_xy(underside, at[0], at[1]):
                along, back, down = (tip - head).tolist()
                rakes = (round(degrees(atan2(lean, -down)), 2) + 0.0 for lean in (-back, along))
                pile = Pile(snap(float(at[1])), snap(station + float(at[0])), *rakes)
                length = snap(float(np.linalg.norm(tip - at)), 0.001)
                yield index, pile, length, snap(float(np.linalg.norm(head - at) * np.sign(head[2])), 0.001)


def _lowest_tip(ends: Array, index: int) -> Array:
    """Of a pile that is modelled in lengths, one under another."""
    gaps = np.linalg.norm(ends[:, 0] - ends[index, 1], axis=1)
    return _lowest_tip(ends, int(gaps.argmin())) if gaps.min() < 0.05 else np.asarray(ends[index, 1])


def _undersides(structure: Structure) -> Iterator[tuple[Array, float, shapely.Geometry]]:
    """For each level piece: the way from the local frame to its (s, x, y), the s that it starts at, and its plan."""
    if structure.run:
        station = 0.0
        for span in structure.run.spans:
            shift = reference_x(structure.section) - reference_x(span.sections[0])
            matrix = np.asarray(np.linalg.inv(span.frame), dtype=float)
            matrix[1, 3] += shift
            yield matrix, station, shapely.box(0, shift, span.length, shift + max(s.base_width for s in span.sections))
            station += span.length
    elif structure.solid is not None:
        corners = structure.solid.vertices
        sole = shapely.MultiPoint(corners[np.abs(corners[:, 2]) < 0.01, :2]).convex_hull
        left, _, right, _ = sole.bounds
        yield np.eye(4), 0.0, sole.intersection(shapely.box(left, 0, right, structure.section.base_width))
