"""The bars of a box behind its front wall: rear wall, side walls, partitions, T-beams and top slab."""

from collections.abc import Iterator
from math import ceil, floor, inf

from yoheki.analysis.abutments.detailing.body import FIRST, Body, upright, x_on
from yoheki.analysis.abutments.detailing.rows import Course, Kind, S, X, Y
from yoheki.analysis.abutments.detailing.steel import BETWEEN, Mat, largest
from yoheki.analysis.detailing.bars.practice import LONGEST, thickness
from yoheki.geometry.abutments.box import BoxSection
from yoheki.geometry.abutments.solid import Span
from yoheki.geometry.rebar import BarSpec, Stirrups

UNDER_SLAB = 0.45  # m, that a T-beam's stirrups leave for the legs of the slab's bars


class Box:
    def __init__(self, body: Body, box: BoxSection) -> None:
        self.body, self.box, self.steel, self.rows, self.mats = body, box, body.steel, body.rows, body.mats
        self.inner = box.cell_faces[1]
        self.rear = self.inner + box.rear_wall
        self.levels = body.root + FIRST, box.ceiling - FIRST

    def _under_slab(self, size: float) -> float:
        return self.box.slab_level - self.mats["top_slab.top"].inside(size)

    def _web_faces(self) -> Iterator[tuple[str, str, float, int, Span]]:
        """Member, face, its s, the way into the concrete, and the web."""
        webs = self.body.shape.webs
        for index, web in enumerate(webs):
            member = "side_wall" if index in (0, len(webs) - 1) else "partition"
            for s, inwards in zip(web, (1, -1), strict=True):
                outer = (index, inwards) in ((0, 1), (len(webs) - 1, -1))
                yield member, "both" if member == "partition" else "outer" if outer else "inner", s, inwards, web

    def _behind_beams(self, size: float) -> float:
        """The depth from the rear face at which a bar is clear of the T-beams'."""
        sets = [each.layers for each in self.steel.zones("t_beam", "side", "partition")]
        return self.steel.beam_depth(max(map(len, sets)) - 1) + (largest(s for e in sets for s in e) + size) / 2 + 0.005

    def lay_rear_uprights(self) -> None:
        body = self.body
        for name, x, inwards, key in (("back", self.rear, -1, "DE"), ("front", self.inner, 1, "F")):
            mat, bands = self.mats[f"rear_wall.{name}"], body.upright_bands("rear_wall", key, S)
            for kind, spec, layer, zones in body.level_bars(Kind("rear_wall", "main", name), bands):
                level, at = body.foot_level("along", layer), x + inwards * mat.depth(layer)
                low, high = complex(at, level), complex(at, self._under_slab(mat.outer))
                foot = body.foot(spec, level)
                heel = name == "back" and self.box.heel > foot + 0.2
                self.rows.lay(kind, spec, (low + (foot if heel else -foot), low, high), S, body.across(zones))

    def lay_rear_levels(self) -> None:
        body, back, front = self.body, self.mats["rear_wall.back"], self.mats["rear_wall.front"]
        for name, mat in (("back", back), ("front", front)):
            bands = body.level_bands("rear_wall", loaded=name == "back")
            for kind, spec, layer, zones in body.level_bars(Kind("rear_wall", "main", ("level", name)), bands):
                size = thickness(spec.largest)
                if name == "back":
                    x, side = self.rear - mat.crossing(layer), body.side.crossing(layer, size)
                    leg = -round(self.steel.practice.lap(spec.largest) + 0.15, 2)
                else:
                    x, side = self.inner + mat.crossing(layer), body.hook_depth(size, layer)
                    leg = body.hook(spec, min(body.shape.side_walls) - side, self.rear - back.inside(size) - x)
                body.lay_level(kind, spec, upright(x), (side, leg), Course(self.levels, body.root, zones))

    def lay_web_uprights(self) -> None:
        """Those under the seat stop there."""
        body, front = self.body, self.mats["front_wall.front"]
        step = body.parapet_back[0].real + 0.05
        for member, face, s, inwards, _ in self._web_faces():
            mat, bands = self.mats[f"{member}.{face}"], body.upright_bands(member, "F" if face == "outer" else "DE", X)
            start, end = self.box.cell_faces
            if face == "outer":
                start = max(x_on(body.front, front.inside(mat.outer) + 0.05, y) for y in (0.0, body.seat))
                end = self.rear - self.mats["rear_wall.back"].inside(mat.outer) - 0.05
            tops = (
                ((start, step - 0.12), body.seat - front.inside(0.0) - 0.03),
                ((max(start, step), end), self._under_slab(mat.outer)),
            )
            for kind, spec, layer, zones in body.level_bars(Kind(member, "main", face), bands):
                level, at = body.foot_level("across", layer), s + inwards * mat.depth(layer)
                foot = complex(at + inwards * body.foot(spec, level), level)
                for limits, top in tops:
                    line = foot, complex(at, level), complex(at, top)
                    self.rows.lay(kind, spec, line, X, Course(limits, BETWEEN, zones))

    def lay_web_levels(self) -> None:
        """An outer face's bars lap those that come round the corners; the others are hooked into the end walls."""
        body, seat = self.body, self.body.seat - self.mats["front_wall.front"].inside(0.0) - 0.06
        storeys = (
            ((self.levels[0], seat), "front_wall.front", max(x_on(body.front, 0, y) for y in (body.root, seat)), self.box.cell_faces[0]),
            ((body.seat + 0.02, self.levels[1]), "parapet.front", body.parapet_front[0].real, body.parapet_back[0].real),
        )  # fmt: skip
        for member, face, s, inwards, web in self._web_faces():
            mat, bands = self.mats[f"{member}.{face}"], body.level_bands(member, loaded=face != "outer")
            for kind, spec, layer, zones in body.level_bars(Kind(member, "main", ("level", face)), bands):
                size, at = thickness(spec.largest), s + inwards * mat.crossing(layer)
                room = web[1] - web[0] - mat.crossing(layer) - body.side.inside(size) - 0.05 if face == "inner" else 0.0
                for limits, name, x, support in storeys:
                    first = complex(at, x + self.mats[name].inside(size) + layer * mat.spacing)
                    line: tuple[complex, ...] = first, complex(at, self.rear - self.mats["rear_wall.back"].inside(size))
                    if face != "outer":
                        last = complex(at, self.rear - self._behind_beams(size) - layer * mat.spacing)
                        hooks = (body.hook(spec, each, room) for each in (support - first.imag, last.imag - self.inner))
                        line = first + inwards * next(hooks), first, last, last + inwards * next(hooks)
                    self.rows.lay(kind, spec, line, Y, Course(limits, body.root + BETWEEN, zones))

    def _beam(self, index: int) -> tuple[tuple[BarSpec, ...], Span]:
        webs = self.body.shape.webs
        return self.steel.bars("t_beam", "side" if index in (0, len(webs) - 1) else "partition"), webs[index]

    def _beam_span(self, index: int, spec: BarSpec) -> Span:
        """The first and the last of as many bars as the web's width holds at their pitch. They may stand beside it."""
        (start, end), pitch = self._beam(index)[1], spec.pitch / 1000
        count = len(spec.sizes) * ceil((end - start) / pitch / len(spec.sizes) - 1e-6)
        edge, reach = self.body.side.inside(0.032) + 0.06, (count - 1) * pitch
        first = min(max((start + end - reach) / 2, edge), self.body.shape.width - edge - reach)
        return round(first, 3), round(first + reach, 3)

    def lay_beams(self) -> None:
        for index in range(len(self.body.shape.webs)):
            for layer, spec in enumerate(self._beam(index)[0]):
                level, x = self.body.foot_level("t_beam", layer), self.rear - self.steel.beam_depth(layer)
                top = complex(x, self._under_slab(thickness(spec.largest)))
                line = complex(x - self.body.foot(spec, level), level), complex(x, level), top
                first, last = self._beam_span(index, spec)
                course = Course((first - 0.001, last + 0.001), first, fixed=True)
                self.rows.lay(Kind("t_beam", "main", layer), spec, line, S, course)

    def lay_beam_stirrups(self, stirrups: Stirrups) -> None:
        """Closed, of two lapped U's, round the bars that are in the web. Further legs make the pitch closer."""
        body, size = self.body, thickness(stirrups.size)
        spec = BarSpec((stirrups.size,), stirrups.pitch / ceil(stirrups.legs / 2))
        lap, back = self.steel.practice.lap(stirrups.size), self.rear - self.steel.beam_depth()
        seat = body.seat - self.mats["front_wall.front"].inside(0.0) - 0.06
        for index in range(len(body.shape.webs)):
            layers, web = self._beam(index)
            a, b = self._legs(index, web, layers[0], size)
            rear = back + (largest(layers) + size) / 2 + 0.008
            for limits, x, name in (
                ((self.levels[0], seat), max(x_on(body.front, 0, y) for y in (body.root, seat)), "front_wall.front"),
                ((body.seat + 0.02, self.box.ceiling - UNDER_SLAB), body.parapet_front[0].real, "parapet.front"),
            ):
                front = x + self.mats[name].inside(size)
                reach = min((rear - front + lap) / 2, (LONGEST - b + a) / 2)
                halves = [
                    tuple(
                        complex(s, x) for s, x in ((a, end + way * reach), (a, end), (b, end), (b, end + way * reach))
                    )
                    for end, way in ((front, 1), (rear, -1))
                ]
                if (between := rear - front - 2 * reach) > -lap + 1e-6:  # too long for two pieces
                    ties = [
                        (complex(s, front + reach - lap), complex(s, front + reach + between + lap)) for s in (a, b)
                    ]
                    halves = [halves[0], ties[0], halves[1], ties[1]]
                course = Course(limits, body.root + 2.5 * BETWEEN)
                self.rows.pair(Kind("t_beam", "stirrup", "beam"), spec, halves, Y, course)

    def _legs(self, index: int, web: Span, spec: BarSpec, size: float) -> Span:
        """Midway between the beam's bars, and inside the web's own."""
        mats: list[Mat] = [self.mats[f"{member}.{face}"] for member, face, _, _, own in self._web_faces() if own == web]
        low, high = web[0] + mats[0].inside(size), web[1] - mats[1].inside(size)
        pitch = spec.pitch / 1000
        origin = self._beam_span(index, spec)[0] + pitch / 2
        a, b = origin + pitch * ceil((low - origin) / pitch), origin + pitch * floor((high - origin) / pitch)
        return (round(a, 3), round(b, 3)) if b - a > 8 * size else (low, high)

    def lay_slab(self) -> None:
        """Across the bridge outermost. Bars are bent down into the walls, but for the lower ones along it."""
        body, box, rear = self.body, self.box, self.mats["rear_wall.back"]
        parapet = self.mats["parapet.front"]
        for face, level, inwards in (("top", box.slab_level, -1), ("bottom", box.ceiling, 1)):
            mat = self.mats[f"top_slab.{face}"]
            for layer, spec in enumerate(self.steel.bars("top_slab", face)):
                size, deep, y = thickness(spec.largest), face == "bottom", level + inwards * mat.depth(layer)
                side = body.side.inside(size) + layer * mat.spacing if deep else body.side.flush(size, layer)
                leg = self.steel.tail(spec.largest, min(body.shape.side_walls) - side if deep else 0.0)
                ends = complex(side, y), complex(body.shape.width - side, y)
                limits = body.parapet_back[0].real + 0.05, self.inner if deep else self.rear - rear.inside(size)
                line = ends[0] - 1j * leg, *ends, ends[1] - 1j * leg
                self.rows.lay(Kind("top_slab", "main", (face, "across", layer)), spec, line, X, Course(limits))
                y, step = level + inwards * mat.crossing(layer), layer * mat.spacing
                front = body.parapet_front[0].real + parapet.inside(size) + step + BETWEEN
                back = self.rear - (rear.inside(0.0) if deep else rear.flush(size, layer))
                hook = self.steel.tail(spec.largest, inf)
                legs = (0.0, 0.0) if deep else (hook, self.steel.tail(spec.largest, 0.0))
                line = complex(front, y - legs[0]), complex(front, y), complex(back, y), complex(back, y - legs[1])
                course = Course(body.across().limits, body.shape.width / 2)
                self.rows.lay(Kind("top_slab", "main", (face, "along", layer)), spec, line, S, course)
