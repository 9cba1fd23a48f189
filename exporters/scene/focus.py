"""Where to look to see a check."""

import re
from dataclasses import dataclass

import numpy as np
import shapely

from yoheki.analysis.record import Check, Spot
from yoheki.exporters.scene.contents import Contents
from yoheki.geometry.mesh import Array
from yoheki.geometry.run import Span

EYE = np.array([-0.62, -0.68, 0.39]) / np.linalg.norm([-0.62, -0.68, 0.39])  # from before the start of a wall's face
FIELD_OF_VIEW = 45.0  # degrees, from top to bottom
MARGIN = 0.8  # m, that are seen round a point
NEARBY = 2.0  # m from the worst point, within which others are kept in view
MOST_MARKS = 60
NOWHERE = Spot()
_BLOCKS = re.compile(r"\bB(\d{1,5})(?:-B(\d{1,5}))?\b")  # as a place names them: "B1, B3-B7"


@dataclass(frozen=True)
class Subject:
    """What a check is about. With nothing in it, the structure as a whole."""

    spot: Spot = NOWHERE
    solids: tuple[int, ...] = ()  # indices into `Contents.solids`


@dataclass(frozen=True, eq=False)
class Focus:
    """In the structure's frame."""

    corners: Array  # of the prism that is to fill the picture
    axes: Array  # 3 × 3; its columns run along the wall there, towards the backfill, and up
    marks: Array  # (n, 3), the worst first
    rods: tuple[int, ...]  # indices into `Contents.rods`, of the elements concerned

    @property
    def eye(self) -> Array:
        """The direction from the prism to the camera."""
        return np.asarray(self.axes @ EYE)


def subject_of(check: Check, contents: Contents) -> Subject:
    spans = _BLOCKS.findall(check.place.en) if check.place and len(contents.solids) > 1 else []
    names = {f"B{number}" for first, last in spans for number in range(int(first), int(last or first) + 1)}
    return Subject(check.spot or Spot(), tuple(i for i, solid in enumerate(contents.solids) if solid.name in names))


def focus_on(subject: Subject, contents: Contents) -> Focus | None:
    """None where there is nothing to see."""
    marks = np.array(subject.spot.points, dtype=float).reshape(-1, 3)
    marks = marks[np.isfinite(marks).all(axis=1)][:MOST_MARKS]
    ids = set(subject.spot.global_ids)
    rods = tuple(index for index, each in enumerate(contents.rods) if each.global_id in ids)
    margin = MARGIN if len(marks) or rods else 0.0
    if len(marks):
        points = marks[np.linalg.norm(marks - marks[0], axis=1) <= NEARBY]
    elif rods:
        points = np.vstack([contents.rods[index].lines.reshape(-1, 3) for index in rods])
    elif subject.solids:
        points = np.vstack([contents.solids[index].mesh.vertices for index in subject.solids])
    elif not len(points := contents.points):
        return None
    axes = _axes_at(points.mean(axis=0), contents.spans)
    return Focus(_prism_round(points, margin), axes, marks, rods)


def _prism_round(points: Array, margin: float) -> Array:
    plan = shapely.MultiPoint(points[:, :2]).convex_hull
    outline = shapely.get_coordinates(plan.buffer(margin, quad_segs=1) if margin else plan)
    levels = points[:, 2].min() - margin, points[:, 2].max() + margin
    return np.array([(x, y, z) for x, y in outline for z in levels])


def _axes_at(point: Array, spans: tuple[Span, ...]) -> Array:
    if not spans:
        return np.eye(3)
    lines = shapely.linestrings([(span.start, span.end) for span in spans])
    return spans[int(np.argmin(shapely.distance(lines, shapely.Point(point[:2]))))].frame[:3, :3]
