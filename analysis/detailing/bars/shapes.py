"""The shape of each bar that lies in a section's plane. A shape starts at its free end, and is empty where there is no room."""

from dataclasses import dataclass
from math import inf

from yoheki.analysis.detailing.bars import lines
from yoheki.analysis.detailing.bars.lines import Line, at_level, between_levels, kept_while, tidy, unit
from yoheki.analysis.detailing.bars.practice import TAIL, Practice, least_gap, thickness
from yoheki.analysis.detailing.bars.room import HEEL, TOE, Room
from yoheki.geometry.rebar import BarSize

SHORTEST = 0.1  # m: a shorter bar is not worth placing
RUN_THROUGH = 0.25  # m: a bar is not cut off nearer than this to its member's end


@dataclass(frozen=True)
class Shaper:
    """Shapes one size of bar. `start` and `stop` are distances from the member's root."""

    size: BarSize
    practice: Practice
    # What the stem and the heel need inside their covers for this bar to end on the far face from the main bars.
    # In a thinner member it ends among them, which leaves room for the distribution bars.
    cores: tuple[float, float] = (0.0, 0.0)

    @property
    def r(self) -> float:
        return thickness(self.size) / 2

    @property
    def bend(self) -> float:
        return self.practice.radius(self.size)

    def stem_main(self, room: Room, stop: float = inf, to_toe: bool = False) -> Line:
        """Down the back face and along the floor: into the toe, else into the heel, else round the stem's foot."""
        root = room.section.base_root
        face = room.stem(HEEL, self.r)
        down = between_levels(face, room.floor(self.r), root)[::-1]
        body = self._until(between_levels(face, root, face[-1].imag), 1j, stop)
        toe, heel = (self._trimmed(room, (down[-1], room.floor_end(side, self.r)))[1:] for side in (TOE, HEEL))
        front = room.stem(TOE, self.r)
        needed = self.practice.anchorage(self.size)
        if not room.section.heel:  # the moment goes round the corner, so the toe's bars are lapped
            needed = max(needed, abs(down[0] - down[-1]) + self.practice.lap(self.size) + self.bend)
        routes = [(*down, *toe)] if room.section.toe else []
        if room.section.heel and room.thick_until(HEEL, self.cores[1]) > needed:
            routes.append((*down, *heel))
        elif room.section.heel and len(top := room.slab(HEEL, self.r)) > 1:
            routes.append((down[0], *self._trimmed(room, (_meeting(top[0], top[0] - top[1], face)[0], *top[1:]))))
        routes.append((*down, *between_levels(front, room.floor(self.r), front[-1].imag)))
        feet = [self._anchored(route, needed, 2) for route in routes]
        if to_toe:
            feet[0] = tidy(routes[0])
        return self._joined(room, body, self._best(room, feet))

    def stem_upper(self, room: Room, start: float, lapped_to: float) -> Line:
        """Nothing where the wall is so low that the lower bars run through."""
        face, root = room.stem(HEEL, self.r), room.section.base_root
        if face[-1].imag - root < lapped_to + RUN_THROUGH:
            return ()
        return self._finished(room, between_levels(face, root + start, face[-1].imag)[::-1])

    def stem_front(self, room: Room, core: float, seat: float) -> Line:
        """It stands on the floor's bars, `seat` thick, and stops where less than `core` lies inside the covers."""
        face = room.stem(TOE, self.r)
        top = min(face[-1].imag, room.section.base_root + room.thick_until(None, core))
        if top < room.section.base_root + min(SHORTEST, room.section.stem_height / 4):
            return ()
        return self._finished(room, between_levels(face, room.floor(seat + self.r), top)[::-1])

    def slab_top(
        self, room: Room, side: int, seats: tuple[float, float], stop: float = inf, core: float = 0, anchor: bool = True
    ) -> Line:
        """From the tip through the stem. Where a straight end is too short: down the far face and back, else up it.

        Where there is room, that end lies `seats` inside the bars of the far face and of the floor.
        """
        face = room.slab(side, self.r)
        if len(face) < 2:
            return ()
        body = self._trimmed(room, self._until(face, side, stop))
        if core:
            body = self._until(body, side, room.thick_until(side, core), slack=0)
        if len(body) < 2 or (not anchor and abs(body[-1] - body[0]) < SHORTEST / 2):
            return ()
        root, inwards = face[0], unit(face[0] - face[1])
        if (root + inwards * room.section.stem_root).imag > room.section.base_root - self.r:  # keep under the joint
            inwards = complex(-side)
        needed = self.practice.anchorage(self.size)
        straight = (root, root + inwards * (needed + 1e-4))
        if abs(room.reach(root, inwards, room.base_cover + self.r) - root) > needed and room.holds(straight):
            return self._joined(room, body, straight)

        corner, far = _meeting(root, inwards, self._far(room, side))
        if not anchor:
            return self._joined(room, body, (root, corner))
        apart = side == TOE or room.thick_until(None, self.cores[0]) > needed
        turn, rising = (corner, far) if apart else _meeting(root, inwards, room.stem(HEEL, self.r))
        up = (root, turn, *between_levels(rising, turn.imag, rising[-1].imag)[1:])
        if abs(corner - root) - seats[0] > room.section.stem_root / 2:
            corner, far = _meeting(root, inwards, self._far(room, side, seats[0]))
        level = room.floor(self.r + seats[1] * (corner.imag - room.floor(self.r + seats[1]) > 2.3 * self.bend))
        back = self._trimmed(room, (at_level(far, level), complex(room.floor_end(side, self.r).real, level)))
        feet = [self._anchored(route, needed) for route in ((root, corner, *back), up)]
        return self._joined(room, body, self._best(room, feet))

    def heel_outer(self, room: Room, start: float, lapped_to: float) -> Line:
        face = room.slab(HEEL, self.r)
        if (face[-1] - face[0]).real < lapped_to + RUN_THROUGH:
            return ()
        root = face[0].real
        return self._finished(
            room, self._trimmed(room, kept_while(face[::-1], lambda p: p.real - root - start)[::-1])[::-1]
        )

    def slab_bottom(
        self, room: Room, side: int, core: float = 0, anchor: bool = True, through: bool = False, lapped: bool = False
    ) -> Line:
        """From the tip under the stem; `through` to the other tip. Where that is too short, up the far face.

        If it is `lapped` onto the other slab's bars, it stops at the stem.
        """
        root = complex(room.top_of(side)[0][0], room.floor(self.r))
        tips = {each: room.floor_end(each, self.r) for each in (HEEL, TOE)}
        if core and room.section.heel:
            tips[HEEL] = complex(
                min(tips[HEEL].real, room.section.heel_top[0][0] + room.thick_until(HEEL, core)), root.imag
            )
        if tips[side].real == -inf:
            return ()
        if side * (tips[side] - root).real <= 0:  # the slab is no longer than its cover
            root = tips[side] - side * 0.001
        body = self._trimmed(room, (root, tips[side]))
        if lapped:
            return self._finished(room, body[::-1])
        needed = self.practice.anchorage(self.size) + abs(root.real - room.top_of(side)[0][0])
        end = self._trimmed(room, (root, tips[-side])) if tips[-side].real > -inf else ()
        crowded = side == TOE and bool(room.section.heel) and room.thick_until(HEEL, self.cores[1]) < 0
        if len(end) > 1 and not crowded and (not anchor or abs(end[1] - root) >= needed):
            return self._joined(room, body, end if through else self._anchored(end, needed))
        far = self._far(room, side)
        up = between_levels(far, root.imag, far[-1].imag)
        if not room.top_of(-side):  # lapped with the stem's bars
            needed = max(needed, abs(up[0] - root) + self.practice.lap(self.size) + self.bend)
        return self._joined(room, body, self._best(room, [self._anchored((root, *up), needed)]))

    def haunch(self, room: Room, side: int, depth: float) -> Line:
        """Along the haunch and on into the stem and the base, up to the far bars, which are `depth` thick."""
        haunch = room.section.haunch if side == HEEL else room.section.toe_haunch
        if haunch is None or min(haunch.width, haunch.height) < SHORTEST / 2:
            return ()
        cover = max(room.stem_cover, room.base_cover) + self.r
        low, high = lines.offset((complex(*haunch.on_base), complex(*haunch.on_stem)), side * cover)
        middle, most = (low + high) / 2, abs(high - low) / 2 + self.practice.anchorage(self.size)
        ends = []
        for heading in (unit(high - low), unit(low - high)):
            run = abs(room.reach(middle, heading, cover) - middle) - depth / max(
                min(abs(heading.real), abs(heading.imag)), 0.3
            )
            ends.append(middle + heading * min(max(run, SHORTEST / 2), most))
        return self._finished(room, tuple(ends))

    def key(self, room: Room, seat: float | None = None) -> Line:
        """A U in the shear key, or one bar where it is too narrow, reaching into the base.

        With `seat`, its front leg is anchored: it turns towards the toe, that far under the top bars.
        """
        if not room.section.key:
            return ()
        keep = room.base_cover + self.r
        bottom = min(y for _, y in room.section.key)
        xs = [x for x, y in room.section.key if y < bottom + 0.005]
        middle = complex((min(xs) + max(xs)) / 2, bottom + keep)
        if middle.imag > -SHORTEST / 4:
            return ()
        feet = [room.reach(middle, side, keep) for side in (TOE, HEEL)]
        feet = feet if (feet[1] - feet[0]).real > max(2.2 * self.bend, 2 * self.r + least_gap(2 * self.r)) else [middle]
        top = min(min(room.reach(foot, 1j, keep).imag for foot in feet), self.practice.anchorage(self.size))
        heads = [complex(foot.real, top) for foot in feet]
        if seat is not None and top < (needed := self.practice.anchorage(self.size)):
            turn = complex(feet[0].real, min(top, room.section.base_root - keep) - seat)
            tail = max(needed - turn.imag + self.bend, TAIL * thickness(self.size) + self.bend)
            end = complex(max(turn.real - tail, room.reach(turn, TOE, keep).real), turn.imag)
            if line := self._finished(room, (end, turn, *feet, *heads[1:])):
                return line
        return self._finished(room, (heads[0], *feet, *heads[1:]))

    def _far(self, room: Room, side: int, seat: float = 0.0) -> Line:
        """Up the stem's face that is opposite a slab."""
        return room.stem(-side, self.r + max(room.base_cover - room.stem_cover, seat, 0))

    def _until(self, line: Line, outwards: complex, stop: float, slack: float = RUN_THROUGH) -> Line:
        if len(line) < 2 or ((line[-1] - line[0]) / outwards).real < stop + slack:
            return line
        return kept_while(line, lambda point: stop - ((point - line[0]) / outwards).real)

    def _anchored(self, route: Line, needed: float, legs: int = 1) -> Line:
        return lines.anchored(route, needed, self.bend, TAIL * thickness(self.size), legs) if route else ()

    def _best(self, room: Room, feet: list[Line]) -> Line:
        """The first that can be bent and anchors the bar, else the longest."""
        fitting = [
            foot
            for foot in feet
            if len(foot) > 2 and room.holds(foot) and min(lines.spare_legs(foot, self.bend)[1:]) > 0.002
        ]
        needed = self.practice.anchorage(self.size)
        if room.low > -inf or room.high < inf:  # beside a corner, the bars start where they can be anchored
            fitting = [foot for foot in fitting if lines.length(foot, self.bend) >= needed]
        return max(fitting, key=lambda foot: min(lines.length(foot, self.bend), needed), default=())

    def _trimmed(self, room: Room, line: Line) -> Line:
        if len(line) > 1 and line[-1].real > room.high:
            return kept_while(line, lambda point: room.high - point.real)
        if len(line) > 1 and line[-1].real < room.low:
            return kept_while(line, lambda point: point.real - room.low)
        return line

    def _joined(self, room: Room, body: Line, foot: Line) -> Line:
        """Both start at the root; the bar starts at its free end."""
        return self._finished(room, (*body[::-1], *foot[1:])) if len(body) > 1 and len(foot) > 1 else ()

    def _finished(self, room: Room, line: Line) -> Line:
        line = lines.bendable(tidy(line), self.bend)
        return line if room.holds(line) and lines.length(line, self.bend) >= SHORTEST else ()


def _meeting(start: complex, heading: complex, face: Line) -> tuple[complex, Line]:
    """Where a nearly level line meets a rising one; and that line."""
    point = start
    for _ in range(3):
        point = start + heading * (at_level(face, point.imag).real - start.real) / heading.real
    return point, face
