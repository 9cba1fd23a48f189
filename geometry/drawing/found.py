"""A shape that was read from a drawing, and how much of the drawing says that it is a wall."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.candidates import CLEAN, PATCHY
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.ground import LEAST_STEP
from yoheki.geometry.drawing.linework import Label
from yoheki.geometry.drawing.outline import Outline
from yoheki.geometry.drawing.sheet import Box, View, grown, size_of
from yoheki.geometry.drawing.titles import ScaleNote, Title
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.recognise import Recognised
from yoheki.geometry.section import Polyline
from yoheki.geometry.structure import Side
from yoheki.geometry.walls.match_gravity import KINDS as MASSIVE_KINDS

PIECED = 4.5  # an outline's cost


@dataclass(frozen=True, eq=False)
class Found:
    """`outline`, `ground` and the origin of `wall` are in the metres of `view`."""

    view: View
    outline: Outline
    wall: Recognised
    title: Title
    ground: dict[Side, Polyline]
    dimension_labels: set[Label]
    note: ScaleNote | None
    measured: bool  # its own dimensions gave its scale
    spans: int = 0  # how many of its height, base and crown a dimension measures
    foreign: bool = False  # a text names a place in it as something else

    @cached_property
    def box(self) -> Box:
        return self.view.drawn_box(self.outline.box)

    @cached_property
    def polygon(self) -> shapely.Polygon:
        return shapely.Polygon([self.view.drawn(point) for point in self.outline.ring])

    @property
    def may_be_chance(self) -> bool:
        """Pieced together from crossing figures, with no ground, dimension or title to say that it is a wall."""
        return self.outline.cost >= PIECED and not (self.ground or self.measured or self.title.name)

    @property
    def may_be_corner(self) -> bool:
        """An L with two like legs and nothing to show which way is up, as the plan of a wall's corner is."""
        near = self.view.sheet.labels_in(grown(self.box, size_of(self.box)))  # the title may be the next view's
        if self.steps_down or (self.title.names_a_section and not any(words.CORNER.search(a.plain) for a in near)):
            return False
        left, bottom, right, _ = self.outline.box
        rings = (np.abs(np.subtract(self.outline.ring, (x, bottom))) for x in (left, right))
        return any(
            shapely.LinearRing(ring).hausdorff_distance(shapely.LinearRing(ring[:, ::-1])) <= TOUCH for ring in rings
        )

    @property
    def steps_down(self) -> bool:
        """Whether the ground is near its top on one side, and well below that on the other."""
        return self._retains and self._step > 0.3 * self.outline.height

    @property
    def _retains(self) -> bool:
        return any(line[0][1] > self.outline.box[1] + 0.7 * self.outline.height for line in self.ground.values())

    @property
    def _step(self) -> float:
        levels = [line[0][1] for line in self.ground.values()]
        return max(levels) - min(levels) if levels else 0.0

    def unconfirmed(self) -> YohekiError:
        point = self.outline.polygon.representative_point()
        return refusals.unconfirmed(self.view.in_file((point.x, point.y)))

    @property
    def is_confirmed(self) -> bool:
        """Whether the drawing itself shows that this is a wall's section."""
        if self.title.is_other_view:
            return self.steps_down and (not self.wall.needs_evidence or self.spans == 3)
        if self.foreign and self.spans < 2 and self.outline.cost > CLEAN:
            return False
        if not self.wall.needs_evidence or self.steps_down or words.STRUCTURE.search(self.title.name):
            return True
        in_section = bool(words.SECTION_VIEW.search(self.title.name))
        if self._retains and (in_section or (self.spans >= 2 and (len(self.ground) == 1 or self._step >= LEAST_STEP))):
            return True
        return in_section and self.spans == 3 and self.wall.section.kind in MASSIVE_KINDS

    @property
    def is_likely(self) -> bool:
        """Whether, although not confirmed, it is drawn as a section would be."""
        shown = self.spans >= 2 or self.ground or words.SECTION_VIEW.search(self.title.name)
        return bool(shown and self.outline.cost < PATCHY and not (self.title.is_other_view or self.foreign))
