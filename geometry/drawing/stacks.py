"""A masonry or stacked wall that is drawn as several figures: its footing, its body, each of its boxes."""

import numpy as np
import shapely
from shapely import Polygon

from yoheki.geometry.drawing.candidates import Candidate, Question
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.outline import Outline
from yoheki.geometry.drawing.runs import lines_like
from yoheki.geometry.drawing.sheet import View
from yoheki.geometry.recognise import recognise
from yoheki.geometry.section import Point
from yoheki.geometry.walls.gravity import STACKED

LEAST_CONTACT = 0.09  # m along which two figures touch
THICKEST_BED = 0.21  # m
THICKEST_CONCRETE = 0.25  # m, of a strip behind masonry that is not taken for gravel
THICKEST_STRIP = 1.5  # m
FOOTING = 0.5  # m above the underside, below which a figure is no strip
MOST_FIGURES = 400


def whole_stack(seed: Candidate, question: Question) -> Candidate | None:
    """`seed` with every figure of its pens that stands on it or under it. None if that is no wall of the kind."""
    view, stacked = question.view, question.kind in STACKED
    body, segments = seed.outline.polygon, list(seed.outline.segments)
    if question.kind == "masonry" and (front := _front_layer(seed, view)) is not None:
        body, segments = front, view.indices[_along(front.exterior, view)].tolist()
    own = _lines_like(segments, view, stacked)
    figures = _figures(view, own)
    while added := [each for each in figures if _belongs(each, body, stacked)]:
        figures = [each for each in figures if each not in added]
        if (joined := _joined([body, *added])) is None:
            return None
        body = joined
    if (wall := recognise(body, None, question.kind)) is None:
        return None
    if body is seed.outline.polygon:
        return Candidate(seed.outline, wall, seed.cost, seed.joined)
    inside = own & shapely.covered_by(view.tree.geometries, body.buffer(2 * TOUCH))
    ring = tuple((round(x, 6), round(y, 6)) for x, y in body.exterior.coords[:-1])
    return Candidate(Outline(ring, seed.outline.cost, tuple(view.indices[inside].tolist())), wall, seed.cost, True)


def stands_on(wall: Candidate, view: View) -> Point | None:
    """Where two battered lines of the wall's own pen rise from its top, as the faces of masonry do."""
    lines = view.segments[_lines_like(list(wall.outline.segments), view, stacked=False)]
    feet = lines[np.arange(len(lines)), lines[:, :, 1].argmin(axis=1)]
    run, rise = np.abs(lines[:, 1] - lines[:, 0]).T
    on_top = shapely.dwithin(shapely.points(feet), wall.outline.polygon, TOUCH) & (
        feet[:, 1] > wall.outline.box[3] - 0.3
    )
    feet = feet[on_top & (rise > 0.45) & (run > 0.1 * rise) & (run < 0.8 * rise)]
    if len(feet) < 2 or np.ptp(feet[:, 0]) < THICKEST_CONCRETE:
        return None
    return float(feet[:, 0].mean()), float(feet[:, 1].max())


def _joined(figures: list[Polygon]) -> Polygon | None:
    joined = shapely.union_all(figures).buffer(TOUCH, join_style="mitre").buffer(-TOUCH, join_style="mitre")
    return Polygon(joined.exterior.simplify(1e-4).coords) if isinstance(joined, Polygon) and joined.area else None


def _along(line: shapely.Geometry, view: View) -> np.ndarray:
    return np.asarray(shapely.covered_by(view.tree.geometries, shapely.buffer(line, 2 * TOUCH)))


def _thickness(figure: Polygon) -> float:
    return float(figure.area / (figure.bounds[3] - figure.bounds[1]))


def _front_layer(seed: Candidate, view: View) -> Polygon | None:
    """Masonry, its backing concrete and its gravel are strips alike. The wall is the front one, and what is too thin
    behind it to be gravel. None where the seed is that already.
    """
    body = seed.outline.polygon
    _, bottom, _, top = body.bounds
    levels = np.linspace(bottom, top, 41)[1:-1]
    cuts = shapely.linestrings([[(-1e4, y), (1e4, y)] for y in levels])
    middles = [shapely.centroid(body.intersection(cut)).x for cut in cuts[[len(cuts) // 3, -1]]]
    lean = 1 if middles[1] > middles[0] else -1
    figures = [each for each in _figures(view, ~view.annotation) if _thickness(each) <= THICKEST_STRIP]
    figures = [each for each in figures if each.bounds[3] > bottom + FOOTING]
    cluster: list[Polygon] = []
    reach: shapely.Geometry = body
    while found := [each for each in figures if each not in cluster and _beside(each, reach)]:
        cluster += found
        reach = shapely.union_all([reach, *found])
    firsts = [
        min(crossed, key=lambda each: lean * each.intersection(cut).centroid.x)
        for cut in cuts[levels > bottom + FOOTING]
        if (crossed := [each for each in cluster if each.intersects(cut)])
    ]
    outside = [each for each in firsts if not body.contains(each.representative_point())]
    is_front = len(outside) < 0.6 * len(firsts)  # a little soil at the foot hides no wall
    one_entity = len(set(view.sheet.stroke[list(seed.outline.segments)].tolist())) == 1
    front = _joined(
        [body] if is_front and one_entity else [each for each in firsts if not (is_front and each in outside)]
    )
    if front is None:
        return None
    thin = [each for each in cluster if each not in firsts and _thickness(each) < THICKEST_CONCRETE]
    tall = [each for each in thin if each.bounds[3] - each.bounds[1] > 0.6 * (top - bottom) and _beside(each, front)]
    same_pen = _lines_like(list(seed.outline.segments), view, stacked=False)
    front = _joined([front, *(each for each in tall if same_pen[_along(each.exterior, view)].all())]) or front
    return None if front.symmetric_difference(body).area < 1e-3 else front


def _beside(figure: Polygon, body: shapely.Geometry) -> bool:
    """Inside it, or against a steep side of it."""
    contact = figure.intersection(shapely.buffer(body, TOUCH, join_style="mitre"))
    return bool(not contact.is_empty and contact.bounds[3] - contact.bounds[1] > 0.2)


def _lines_like(segments: list[int], view: View, stacked: bool) -> np.ndarray:
    """A box is often crossed by diagonals, which are no edges."""
    own = lines_like(segments, view)
    run, rise = np.abs(view.segments[:, 1] - view.segments[:, 0]).T
    return np.asarray(own & ((rise < 0.05 * run) | (rise > 1.4 * run)) if stacked else own)


def _figures(view: View, own: np.ndarray) -> list[Polygon]:
    lines = shapely.union_all(view.tree.geometries[own], grid_size=1e-4)
    faces = [Polygon(face.exterior) for face in shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))]
    return sorted((face for face in faces if face.area > 0.01), key=lambda face: -face.area)[:MOST_FIGURES]


def _belongs(figure: Polygon, body: Polygon, stacked: bool) -> bool:
    if figure.intersection(body).area > 0.5 * min(figure.area, body.area):
        return False
    (left, low, right, high), (start, bottom, end, top) = figure.bounds, body.bounds
    contact = shapely.line_merge(figure.exterior.intersection(body.buffer(TOUCH, join_style="mitre")))
    if contact.length < LEAST_CONTACT or right - left > 3 * (end - start):
        return False
    if high <= bottom + TOUCH:  # a bed is thin, and stands out by a little or not at all
        thin = high - low <= THICKEST_BED and not (stacked and high - low >= 0.5 * min(top - bottom, 0.4))
        return not thin
    width, height = np.ptp(shapely.get_coordinates(contact), axis=0)
    if height <= 2 * TOUCH + 0.6 * width and (low < bottom - TOUCH or low >= top - 0.6 * width - TOUCH):
        return True  # under it or on it, across a joint that may be square to the face
    # Beside it, only a box that is no taller than it is wide: backing is a tall strip.
    return bool(stacked and figure.area > 0.98 * figure.envelope.area and high - low <= 1.05 * (right - left))
