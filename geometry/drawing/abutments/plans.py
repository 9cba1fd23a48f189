"""The rest of a sheet, at the scale of an abutment's side section, and a plan's place on it."""

import re
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from yoheki.geometry.drawing.abutments.lines import Lines, lines_of, rectangles
from yoheki.geometry.drawing.abutments.loops import drawn_lines, loops_of
from yoheki.geometry.drawing.dimensions import dimensions_in
from yoheki.geometry.drawing.sheet import Box, Indices, View, grown, size_of
from yoheki.geometry.drawing.titles import title_of
from yoheki.geometry.mesh import Array
from yoheki.geometry.section import Point

PLAN = re.compile(r"平\s*面|水平断面|配置図|(?<![a-z])(plan|layout|horizontal)", re.IGNORECASE)
PILE_PLAN = re.compile(r"杭|(?<![a-z])pil(e|ing)", re.IGNORECASE)
SMALLEST = 1.2  # m, of a footing or a cell
PILE_DIAMETERS = (0.2, 5.0)  # m


@dataclass(frozen=True)
class Heading:
    """Which way a plan lies: the section's x runs along this axis of the sheet, forwards (1) or backwards (-1)."""

    axis: int
    sign: int

    def along(self, box: Box) -> tuple[float, float]:
        """The places on the sheet of a box's front and of its back."""
        ends = box[self.axis], box[self.axis + 2]
        return ends if self.sign > 0 else ends[::-1]

    def across(self, box: Box) -> tuple[float, float]:
        return box[1 - self.axis], box[3 - self.axis]

    def length(self, box: Box) -> float:
        return box[self.axis + 2] - box[self.axis]

    def s(self, box: Box, place: float) -> float:
        """From the box's edge; seen from above, the backfill lies to the left of s."""
        low, high = self.across(box)
        return place - low if (self.sign > 0) == (self.axis == 1) else high - place


HEADINGS = tuple(Heading(axis, sign) for axis in (0, 1) for sign in (1, -1))


@dataclass(frozen=True, eq=False)
class Plans:
    """Everything is in the metres of `view`."""

    view: View
    section: Box  # of the side section
    rivals: list[Box]  # of the sheet's other abutments with the same base

    @cached_property
    def _index(self) -> Indices:
        sheet = self.view.sheet
        index = drawn_lines(sheet)
        whole = (*sheet.segments[index].min(axis=(0, 1)), *sheet.segments[index].max(axis=(0, 1)))
        return np.setdiff1d(index, list(dimensions_in(sheet, grown(whole, size_of(whole))).segments))

    @cached_property
    def lines(self) -> Lines:
        return lines_of(self.view.local(self.view.sheet.segments[self._index]))

    @cached_property
    def loops(self) -> list[shapely.Polygon]:
        return [shapely.transform(each, self.view.local) for each in loops_of(self.view.sheet, self._index).polygons]

    @cached_property
    def rectangles(self) -> list[Box]:
        return [box for box in rectangles(self.lines, SMALLEST) if self.is_own(box)]

    @cached_property
    def circles(self) -> Array:
        """Rows of x, y and diameter; of concentric ones, the largest."""
        drawn = self.view.sheet.circles
        found = np.column_stack([self.view.local(drawn[:, :2]), 2 * drawn[:, 2] * self.view.metres]).tolist()
        for loop in self.loops:
            diameter = 2 * float(shapely.minimum_bounding_radius(loop))
            if loop.area > 0.95 * np.pi * diameter**2 / 4:
                found.append([loop.centroid.x, loop.centroid.y, diameter])
        rows = np.array([row for row in found if PILE_DIAMETERS[0] <= row[2] <= PILE_DIAMETERS[1]]).reshape(-1, 3)
        rows = rows[np.isfinite(rows).all(axis=1)]
        rows = rows[np.argsort(-rows[:, 2], kind="stable")]
        spots = shapely.points(rows[:, :2])
        one, other = shapely.STRtree(spots).query(spots, "dwithin", 0.02)
        return np.asarray(np.delete(rows, one[one > other], axis=0))

    def is_own(self, box: Box) -> bool:
        """Beside the side section, and nearer to it than to any rival."""
        shape = shapely.box(*box)
        distance = shape.distance(shapely.box(*self.section))
        return distance > 0 and all(distance <= shape.distance(shapely.box(*rival)) for rival in self.rivals)

    def title(self, box: Box) -> str:
        return title_of(self.view.sheet, self.view.drawn_box(box)).name

    def place(self, box: Box) -> Point:
        return self.view.in_file(box[:2])
