"""The T-beams: upright bars at the rear end of each web, and level stirrups round them."""

from math import ceil, floor

from yoheki.analysis.abutments.detailing.body import x_on
from yoheki.analysis.abutments.detailing.box import Box
from yoheki.analysis.abutments.detailing.rows import Course, Kind, S, Y
from yoheki.analysis.abutments.detailing.steel import BETWEEN, largest
from yoheki.analysis.detailing.bars.lines import Line
from yoheki.analysis.detailing.bars.practice import LONGEST, thickness
from yoheki.geometry.abutments.solid import Span
from yoheki.geometry.rebar import BarSpec


class Beam:
    def __init__(self, box: Box, index: int) -> None:
        self.box, self.body, self.steel = box, box.body, box.steel
        webs = self.body.shape.webs
        self.web, self.stirrups = webs[index], self.steel.members["t_beam"].stirrups
        self.layers = self.steel.bars("t_beam", "side" if index in (0, len(webs) - 1) else "partition")
        self.mats = [box.mats[f"{member}.{face}"] for member, face, _, _, web in box.web_faces() if web == self.web]
        self.shift, self.legs = self._setting_out()

    def _span(self, spec: BarSpec, shift: float) -> Span:
        """The first and the last of as many bars as the web's width holds at their pitch. They may stand beside it."""
        (start, end), pitch = self.web, spec.pitch / 1000
        count = len(spec.sizes) * ceil((end - start) / pitch / len(spec.sizes) - 1e-6)
        edge, reach = self.body.side.inside(0.032) + 0.06, (count - 1) * pitch
        first = min(max((start + end - reach) / 2, edge), self.body.shape.width - edge - reach)
        first += shift if sum(self.web) <= self.body.shape.width else -shift
        return round(first, 3), round(first + reach, 3)

    def _setting_out(self) -> tuple[float, Span]:
        """How far the bars are off centre, and the stirrups' legs: midway between two of them, inside the web's own bars."""
        if self.stirrups is None:
            return 0.0, self.web
        size, pitch = thickness(self.stirrups.size), self.layers[0].pitch / 1000
        narrowest = 2 * self.steel.practice.radius(self.stirrups.size) + 0.005
        clear, tight = [mat.inside(size) for mat in self.mats], [m.crossing(m.layers - 1, size) for m in self.mats]
        for shift in (0.0, pitch / 2):
            origin = self._span(self.layers[0], shift)[0] + pitch / 2
            for near, far in (clear, tight):
                a = origin + pitch * ceil((self.web[0] + near - origin) / pitch)
                b = origin + pitch * floor((self.web[1] - far - origin) / pitch)
                if b - a > narrowest:
                    return shift, (round(a, 3), round(b, 3))
        return 0.0, (self.web[0] + tight[0], self.web[1] - tight[1])

    def lay_bars(self) -> None:
        for layer, spec in enumerate(self.layers):
            level, x = self.body.foot_level("t_beam", layer), self.box.rear - self.steel.beam_depth(layer)
            top = complex(x, self.box.under_slab(thickness(spec.largest)) - 0.08)
            line = complex(x - self.body.foot(spec, level), level), complex(x, level), top
            first, last = self._span(spec, self.shift)
            course = Course((first - 0.001, last + 0.001), first, fixed=True)
            self.body.rows.lay(Kind("t_beam", "main", layer), spec, line, S, course)

    def lay_stirrups(self) -> None:
        """Closed, of lapped pieces. Further legs make the pitch closer."""
        if (stirrups := self.stirrups) is None:
            return
        body, size = self.body, thickness(stirrups.size)
        spec = BarSpec((stirrups.size,), stirrups.pitch / ceil(stirrups.legs / 2))
        rear = self.box.rear - self.steel.beam_depth() + (largest(self.layers) + size) / 2 + 0.008
        face = max(x_on(body.front, 0, y) for y in (body.root, body.seat))
        for limits, x, name in (
            ((self.box.levels[0], body.under_seat), face, "front_wall.front"),
            ((body.under_seat + 0.001, self._under_legs() - 2 * size), body.parapet_front[0].real, "parapet.front"),
        ):
            pieces = self._loop(x + body.mats[name].inside(size), rear, self.steel.practice.lap(stirrups.size))
            course = Course(limits, body.root + 2.5 * BETWEEN, closed=False)
            body.rows.pair(Kind("t_beam", "stirrup", "beam"), spec, pieces, Y, course)

    def _loop(self, front: float, rear: float, lap: float) -> list[Line]:
        """Two U's, with a straight bar between their legs where they would be too long."""
        (a, b), reach = self.legs, (rear - front + lap) / 2
        if too_long := 2 * reach + b - a > LONGEST:
            reach = (rear - front) / 4
        first, last = (
            (complex(a, end + way * reach), complex(a, end), complex(b, end), complex(b, end + way * reach))
            for end, way in ((front, 1), (rear, -1))
        )
        one, other = ((complex(s, front + reach - lap), complex(s, rear - reach + lap)) for s in (a, b))
        return [first, one, last, other] if too_long else [first, last]

    def _under_legs(self) -> float:
        """The level to which the slab's lower bars reach down the side walls."""
        body, mat, (spec, *_) = self.body, self.body.mats["top_slab.bottom"], self.steel.bars("top_slab", "bottom")
        straight = min(body.shape.side_walls) - self.box.lower_legs(mat.layers - 1)
        lowest = self.box.box.ceiling + mat.cover - self.steel.tail(spec.largest, straight)
        return min(self.box.levels[1], lowest - 0.02)
