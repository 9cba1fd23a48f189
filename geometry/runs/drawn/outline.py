"""The wall's outline in an elevation, among the bedding, the ground and the dimensions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from shapely import Polygon

from yoheki.geometry.drawing.dimensions import dimensions_in
from yoheki.geometry.drawing.linework import Dimension, Label
from yoheki.geometry.drawing.sheet import Box, Indices, Sheet, grown
from yoheki.geometry.drawing.vocabulary import OTHER_VIEW
from yoheki.geometry.messages import Text
from yoheki.geometry.runs.drawn.views import SNAP, Scales, by_layer, remoteness, scale_by, unreadable
from yoheki.geometry.runs.levels import NEAR_HEIGHT
from yoheki.geometry.walls.gravity import WallSection

THICKEST_BED = 0.3  # m, of one course of bedding
LOWEST, TALLEST = 0.6, 1.5  # times the sections' heights: what an elevation of them can measure
MOST_SEGMENTS = 20_000


@dataclass(frozen=True, eq=False)
class Outline:
    polygon: Polygon  # in drawing units
    metres: tuple[float, float]  # per unit, along and up
    height: float  # m, at its tallest
    fits: bool  # as tall as one of the sections
    layer: str

    @property
    def box(self) -> Box:
        return self.polygon.bounds

    @property
    def length(self) -> float:
        return (self.box[2] - self.box[0]) * self.metres[0]


def outlines(
    sheet: Sheet, indices: Indices, title: Label | None, scales: Scales, sections: Sequence[WallSection]
) -> list[Outline]:
    """Every closed shape among these lines that could be an elevation of these sections."""
    found, heights = [], [section.height for section in sections]
    options = scales.of_view(sheet, title)
    thinnest = min(min((y for _, y in each.heel_top + each.toe_top), default=0.3) for each in sections)
    titles = shapely.points(sheet.label_centres[[bool(OTHER_VIEW.search(label.plain)) for label in sheet.labels]])
    for layer, group in _groups(sheet, indices):
        for polygon, faces in _shapes(sheet, group, SNAP / max(options), titles):
            left, low, right, high = polygon.bounds
            own = scales.of_line(sheet, polygon.exterior, options)
            if (high - low) * max(own or options) < LOWEST * min(heights) / 2 or right - left < (high - low) / 2:
                continue
            for along, up in _scales(sheet, polygon.bounds, own):
                for shape, sure in _without_bed(polygon, faces, up, thinnest):
                    height = up * max((max(top) - min(base) for _, _, base, top in columns(shape)), default=0)
                    fits = any(abs(height - each) <= NEAR_HEIGHT for each in heights)
                    if fits or (sure and LOWEST * min(heights) <= height <= TALLEST * max(heights)):
                        found.append(Outline(shape, (along, up), height, fits, layer))
    return found


def nearest(found: Sequence[Outline], title: Label) -> Outline | None:
    near = [each for each in found if remoteness(title, each.box) <= 25 * title.height + (each.box[3] - each.box[1])]
    if not near:
        return None
    seed = min(near, key=lambda each: remoteness(title, each.box) * (1 if each.fits else 4))
    return fullest([each for each in near if each.polygon.intersection(seed.polygon).area > 0])


def fullest(rivals: Sequence[Outline]) -> Outline:
    """Of the readings of one view: one that spans it, as tall as a section if any is, and from one layer if it can be."""
    widest = max(each.box[2] - each.box[0] for each in rivals)
    whole = [each for each in rivals if each.box[2] - each.box[0] >= 0.9 * widest]
    return min(whole, key=lambda each: (not each.fits, not each.layer, -round(each.polygon.area / widest**2, 6)))


def _groups(sheet: Sheet, indices: Indices) -> Iterator[tuple[str, Indices]]:
    """Each layer; each with the hidden lines, which show what is buried; everything; and without loose dimensions."""
    if len(indices) > MOST_SEGMENTS:
        raise unreadable(
            Text("There are too many lines to find the elevation among.", "線が多すぎて展開図を特定できません。"),
            Text("Name its layer in run.elevation.", "run.elevation に展開図のレイヤを指定してください。"),
        )
    layers, hidden = by_layer(sheet, indices), indices[sheet.dashed[indices]]
    yield from layers.items()
    if len(layers) > 1:
        yield from ((layer, np.union1d(group, hidden)) for layer, group in layers.items() if len(hidden))
        yield "", indices
    loose = dimensions_in(sheet, (*sheet.segments.min(axis=(0, 1)), *sheet.segments.max(axis=(0, 1)))).segments
    for layer, group in layers.items() if loose else ():
        if 0 < len(rest := group[~np.isin(group, list(loose))]) < len(group):
            yield layer, rest


def _shapes(sheet: Sheet, indices: Indices, snap: float, titles: Any) -> Iterator[tuple[Polygon, list[Polygon]]]:
    """Each connected area that the lines enclose, with the faces that make it up."""
    segments = sheet.segments[indices]
    along = segments[:, 1] - segments[:, 0]
    reach = along / np.linalg.norm(along, axis=1, keepdims=True) * snap  # so that a line that stops a hair short meets
    lines = shapely.linestrings(np.stack([segments[:, 0] - reach, segments[:, 1] + reach], axis=1))
    noded = shapely.get_parts(shapely.union_all(lines, grid_size=snap / 2000))
    faces = [Polygon(face.exterior) for face in shapely.get_parts(shapely.polygonize(noded))]
    tree = shapely.STRtree(faces)
    frames = set(tree.query(titles, "within")[1].tolist())  # a face around a title is the sheet's or a table's
    for whole in shapely.get_parts(shapely.union_all([face for n, face in enumerate(faces) if n not in frames])):
        yield _filled(whole, snap / 10), list(tree.geometries[tree.query(whole, "covers")])


def _filled(polygon: Polygon, tolerance: float) -> Polygon:
    return Polygon(shapely.get_coordinates(Polygon(polygon.exterior).simplify(tolerance)))


def _scales(sheet: Sheet, box: Box, options: Sequence[float]) -> list[tuple[float, float]]:
    """The view's own dimensions settle it, and may show that heights are exaggerated."""
    height = box[3] - box[1]
    dimensions = dimensions_in(
        sheet, (box[0] - height / 2, box[1] - height, box[2] + height / 2, box[3] + height)
    ).found
    along, up = (scale_by((each for each in dimensions if _runs_along(each, axis, box)), options) for axis in (0, 1))
    if along and up:
        return [(along, up)]
    return [(one, one)] if (one := along or up) and options else [(option, option) for option in options]


def _runs_along(dimension: Dimension, axis: int, box: Box) -> bool:
    wide = grown(box, (box[3] - box[1]) / 20)
    within = all(wide[axis] <= end[axis] <= wide[axis + 2] for end in (dimension.start, dimension.end))
    return within and abs(dimension.end[axis] - dimension.start[axis]) > 0.9999 * dimension.length


def _without_bed(polygon: Polygon, faces: list[Polygon], up: float, base: float) -> Iterator[tuple[Polygon, bool]]:
    """The shape, then without each course along its bottom. It is sure where no course thinner than a base is left."""
    sure = True
    for _ in range(3):
        courses = [face for face in faces if _thickness(face) * up <= THICKEST_BED and _is_lowest(face, polygon)]
        thin = [face for face in courses if _thickness(face) * up < base - NEAR_HEIGHT]
        yield polygon, sure and not thin
        faces = [face for face in faces if face not in (thin or courses)]
        if not courses or not faces:
            return
        rest = max(shapely.get_parts(shapely.union_all(faces)), key=lambda part: part.area)
        polygon, sure = _filled(rest, SNAP / up / 10), sure and bool(thin)


def _thickness(face: Polygon) -> float:
    return face.area / (face.bounds[2] - face.bounds[0])


def _is_lowest(face: Polygon, whole: Polygon) -> bool:
    left, low, right, high = face.bounds
    return right - left > 3 * (high - low) and not whole.contains(
        shapely.Point((left + right) / 2, low - (high - low) / 20)
    )


Pair = tuple[float, float]


def columns(polygon: Polygon, extra: Sequence[float] = ()) -> Iterator[tuple[float, float, Pair, Pair]]:
    """Between each two corners: the left and right x, and the bottom's and the top's y at both."""
    ring = shapely.get_coordinates(polygon.exterior)
    xs = np.unique(np.concatenate([ring[:, 0], extra]))
    for left, right in pairwise(xs[np.diff(xs, prepend=-np.inf) > 1e-6 * np.ptp(xs)].tolist()):
        if levels := crossing(ring, left, right):
            yield left, right, levels[0], levels[-1]


def crossing(line: np.ndarray, left: float, right: float) -> list[Pair]:
    """The y at `left` and at `right` of each segment that passes between them, lowest first."""
    start, end, middle = line[:-1], line[1:], (left + right) / 2
    over = (start[:, 0] <= middle) != (end[:, 0] <= middle)
    start, slope = start[over], (end - start)[over, 1] / (end - start)[over, 0]
    at_left, at_right = ((start[:, 1] + slope * (x - start[:, 0])).tolist() for x in (left, right))
    return sorted(zip(at_left, at_right, strict=True), key=sum)
