"""A masonry or stacked wall that is drawn as several figures: its footing, its body, each of its boxes."""

import numpy as np
import shapely
from shapely import Polygon

from yoheki.geometry.drawing.candidates import Candidate, Question
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.outline import Outline
from yoheki.geometry.drawing.sheet import View
from yoheki.geometry.recognise import recognise
from yoheki.geometry.walls.gravity import STACKED

LEAST_CONTACT = 0.09  # m along which two figures touch
THICKEST_BED = 0.21  # m
MOST_FIGURES = 400


def whole_stack(seed: Candidate, question: Question) -> Candidate | None:
    """`seed` with every figure of its pens that stands on it or under it. None if that is no wall of the kind."""
    view, stacked = question.view, question.kind in STACKED
    own = _lines_like(seed, view, stacked)
    body, figures = seed.outline.polygon, _figures(view, own)
    while added := [each for each in figures if _belongs(each, body, stacked)]:
        figures = [each for each in figures if each not in added]
        joined = shapely.union_all([body, *added]).buffer(TOUCH, join_style="mitre").buffer(-TOUCH, join_style="mitre")
        if not isinstance(joined, Polygon):
            return None
        body = Polygon(joined.exterior).simplify(1e-5)
    if (wall := recognise(body, None, question.kind)) is None:
        return None
    if body is seed.outline.polygon:
        return Candidate(seed.outline, wall, seed.cost, seed.joined)
    inside = own & shapely.covered_by(view.tree.geometries, body.buffer(2 * TOUCH))
    ring = tuple((round(x, 6), round(y, 6)) for x, y in body.exterior.coords[:-1])
    return Candidate(Outline(ring, seed.outline.cost, tuple(view.indices[inside].tolist())), wall, seed.cost, True)


def _lines_like(seed: Candidate, view: View, stacked: bool) -> np.ndarray:
    """A box is often crossed by diagonals, which are no edges."""
    sheet = view.sheet
    own = np.isin(sheet.pen[view.indices], sheet.pen[list(seed.outline.segments)]) & ~view.annotation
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
