"""The bars of a box behind its front wall: rear wall, side walls, partitions and top slab."""

from collections.abc import Iterator
from math import inf

from yoheki.analysis.abutments.detailing.body import FIRST, Body, upright, x_on
from yoheki.analysis.abutments.detailing.rows import Course, Kind, S, X, Y
from yoheki.analysis.abutments.detailing.steel import BETWEEN, largest
from yoheki.analysis.detailing.bars.lines import Line
from yoheki.analysis.detailing.bars.practice import thickness
from yoheki.geometry.abutments.box import BoxSection
from yoheki.geometry.abutments.solid import Span


class Box:
    def __init__(self, body: Body, box: BoxSection) -> None:
        self.body, self.box, self.steel, self.rows, self.mats = body, box, body.steel, body.rows, body.mats
        self.inner = box.cell_faces[1]
        self.rear = self.inner + box.rear_wall
        self.levels = body.root + FIRST, box.ceiling - FIRST

    def under_slab(self, size: float) -> float:
        return self.box.slab_level - self.mats["top_slab.top"].inside(size)

    def web_faces(self) -> Iterator[tuple[str, str, float, int, Span]]:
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
        """The back's turn into the top slab, and lap its upper bars."""
        body = self.body
        for name, x, inwards, key in (("back", self.rear, -1, "DE"), ("front", self.inner, 1, "F")):
            mat, bands = self.mats[f"rear_wall.{name}"], body.upright_bands("rear_wall", key, S)
            for kind, spec, layer, zones in body.level_bars(Kind("rear_wall", "main", name), bands):
                level, at = body.foot_level("along", layer), x + inwards * mat.depth(layer)
                low, high = complex(at, level), complex(at, self.under_slab(mat.outer))
                foot = body.foot(spec, level)
                heel = name == "back" and self.box.heel > foot + 0.2
                over = [high - round(self.steel.practice.lap(spec.largest) + 0.15, 2)] * (name == "back" and not layer)
                high -= 1j * (0.0 if over else 2 * mat.outer)
                line = low + (foot if heel else -foot), low, high, *over
                self.rows.lay(kind, spec, line, S, body.across(zones))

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
        for member, face, s, inwards, web in self.web_faces():
            mat, bands = self.mats[f"{member}.{face}"], body.upright_bands(member, "F" if face == "outer" else "DE", X)
            start, end = self.box.cell_faces
            if face == "outer":
                start = max(x_on(body.front, front.inside(mat.outer) + 0.05, y) for y in (0.0, body.seat))
                end = self.rear - self.mats["rear_wall.back"].inside(mat.outer) - 0.05
            tops = (
                ((start, step - 0.12), body.seat - front.inside(0.0) - 0.03),
                ((max(start, step), end), self.under_slab(mat.outer)),
            )
            for kind, spec, layer, zones in body.level_bars(Kind(member, "main", face), bands):
                level, at = body.foot_level("across", layer), s + inwards * mat.depth(layer)
                reach = body.foot(spec, level)
                crossing = face != "outer" and 2 * (reach + mat.depth(layer)) + 0.05 > web[1] - web[0]
                foot = complex(at + inwards * (-reach if crossing else reach), level)
                for limits, top in tops:
                    line = foot, complex(at, level), complex(at, top)
                    self.rows.lay(kind, spec, line, X, Course(limits, BETWEEN, zones))

    def lay_web_levels(self) -> None:
        """An outer face's bars lap those that come round the corners; the others are hooked into the end walls."""
        body, seat = self.body, self.body.under_seat
        storeys = (
            ((self.levels[0], seat), "front_wall.front", max(x_on(body.front, 0, y) for y in (body.root, seat)), self.box.cell_faces[0]),
            ((seat + 0.1, self.levels[1]), "parapet.front", body.parapet_front[0].real, body.parapet_back[0].real),
        )  # fmt: skip
        for member, face, s, inwards, web in self.web_faces():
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

    def lower_legs(self, layer: int) -> float:
        """From a side face to the legs of the slab's lower bars, which pass inside the hooks of the walls'."""
        mat = self.mats["top_slab.bottom"]
        return self.body.hook_depth(mat.outer, 0) + 1.5 * mat.outer + layer * mat.spacing

    def lay_slab(self) -> None:
        """The bars across the bridge lie outermost, and are bent down into the side walls."""
        body, box, rear = self.body, self.box, self.mats["rear_wall.back"]
        parapet = self.mats["parapet.front"]
        for face, level, inwards in (("top", box.slab_level, -1), ("bottom", box.ceiling, 1)):
            mat = self.mats[f"top_slab.{face}"]
            for layer, spec in enumerate(self.steel.bars("top_slab", face)):
                size, deep, y = thickness(spec.largest), face == "bottom", level + inwards * mat.depth(layer)
                side = self.lower_legs(layer) if deep else body.side.flush(size, layer)
                leg = self.steel.tail(spec.largest, min(body.shape.side_walls) - side if deep else 0.0)
                ends = complex(side, y), complex(body.shape.width - side, y)
                limits = body.parapet_back[0].real + 0.05, self.inner if deep else self.rear - rear.inside(size)
                line: Line = ends[0] - 1j * leg, *ends, ends[1] - 1j * leg
                self.rows.lay(Kind("top_slab", "main", (face, "across", layer)), spec, line, X, Course(limits))
                y, step = level + inwards * mat.crossing(layer), layer * mat.spacing
                front = body.parapet_front[0].real + parapet.inside(size) + step + BETWEEN
                back = self.rear - (rear.inside(0.0) if deep else rear.cover)
                hook = 0.0 if deep else self.steel.tail(spec.largest, inf)
                line = complex(front, y - hook), complex(front, y), complex(back, y)
                course = Course(body.across().limits, body.shape.width / 2)
                self.rows.lay(Kind("top_slab", "main", (face, "along", layer)), spec, line, S, course)
