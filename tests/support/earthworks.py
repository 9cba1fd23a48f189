"""Sections of every solid kind, drawn with the works that surround them: bedding, piles, ditches and fences."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Polygon, box

from support.drafting import Figure, corners, new_drawing, put, saved
from support.walls import random_wall

WORKS = (
    *("joints", "blinding", "gravel", "gravel_marks", "piles", "improvement", "drain", "ground", "ditch"),
    *("pavement", "old_ground", "block_wall", "wing", "deck", "dimensions", "labels"),
)


@dataclass
class Body:
    """Its front is on the left, and its underside at level 0."""

    kind: str
    solid: Polygon  # without its key
    footing: float = 0.0  # the level of its top
    key: Polygon | None = None
    seat: float | None = None

    @property
    def polygon(self):
        return self.solid.union(self.key) if self.key else self.solid

    @property
    def height(self):
        return self.solid.bounds[3]

    @property
    def width(self):
        return self.span(0)[1]

    def span(self, y):
        y = min(max(y, 1e-9), self.height - 1e-9)
        return self.solid.intersection(LineString([(-99, y), (99, y)])).bounds[::2]


def pick(rng, low, high):
    return round(round(rng.uniform(low, high) / 0.05) * 0.05, 3)


def gravity(height, top, front, back, step=0.0, footing=0.0):
    """`front` and `back` are batters, and a negative `back` leans on the ground."""
    crown = step + front * (height - footing)
    toe = [(step, footing), (0, footing)] if step else []
    ring = [(0, 0), (crown + top + back * height, 0), (crown + top, height), (crown, height), *toe]
    return Body("leaning" if back < 0 else "gravity", Polygon(ring), footing if step else 0.0)


def abutment(height, footing, toe, seat, parapet, parapet_height, heel):
    back, level = toe + seat + parapet, height - parapet_height
    parts = box(0, 0, back + heel, footing), box(toe, 0, back, level), box(back - parapet, 0, back, height)
    return Body("abutment", shapely.union_all(parts).simplify(1e-9), footing, seat=level)


def keyed(body, left, width, depth, splay=0.0):
    body.key = Polygon([(left, 0), (left + splay, -depth), (left + width - splay, -depth), (left + width, 0)])
    return body


def random_body(rng):
    kind = rng.choice(["cantilever", "gravity", "leaning", "abutment"], p=[0.35, 0.3, 0.15, 0.2])
    if kind == "abutment":
        height = pick(rng, 4.5, 10)
        ranges = (0.8, 1.5), (0.8, 1.8), (0.7, 1.3), (0.4, 0.6), (0.9, 0.28 * height), (1.5, 0.45 * height)
        return abutment(height, *(pick(rng, *each) for each in ranges))
    if kind == "leaning":
        front = rng.choice([0.3, 0.4, 0.5])
        return gravity(pick(rng, 2.5, 8), pick(rng, 0.4, 0.6), front, rng.choice([0.1, 0.2]) - front)
    if kind == "gravity":
        height, batters = pick(rng, 1.2, 5), rng.choice([(0, 0.5), (0.5, 0), (0.2, 0.3), (0.1, 0.4)])
        step = (pick(rng, 0.2, 0.4), pick(rng, 0.3, 0.6)) if height > 2.5 and rng.random() < 0.3 else ()
        body = gravity(height, pick(rng, 0.25, 0.45), *batters, *step)
    else:
        wall = random_wall(rng)
        body = Body(kind, wall.polygon, wall.base_root)
    if body.width < 1.8 or rng.random() < 0.6:
        return body
    depth = pick(rng, 0.3, max(0.3, 0.15 * body.width))
    return keyed(
        body, pick(rng, 0.35 * body.width, 0.6 * body.width), pick(rng, 0.3, 0.5), depth, rng.choice([0, 0.05])
    )


class Works:
    """Each method draws one thing, unless it has no place on this body."""

    def __init__(self, figure, body, rng):
        self.figure, self.body, self.rng = figure, body, rng
        self.floor, self.margin = 0.0, rng.choice([0.05, 0.1, 0.15])
        self.embedment = round(min(max(body.footing + 0.45, 0.5), 0.45 * body.height), 3)
        self.shape = figure.closed if rng.random() < 0.4 else figure.loose
        self.named, self.drawn = [], set()

    def area(self, layer, polygon, name=None):
        parts = shapely.get_parts(polygon.difference(self.body.polygon))
        for part in parts:
            self.shape(layer, corners(part))
        self.named += [(name, parts[-1].centroid.coords[0])] if name else []

    def outline(self, as_members):
        body = self.body
        levels = [0, *filter(None, [body.footing, body.seat]), body.height]
        members = [body.solid.intersection(box(-99, low, 99, high)) for low, high in pairwise(levels)]
        pieces = [max(shapely.get_parts(each), key=lambda part: part.area) for each in members] + [body.key]
        for piece in filter(None, pieces) if as_members else [body.polygon]:
            self.shape("D-STR", corners(piece))

    def joints(self):
        for y in np.arange(self.body.footing + 1.5, (self.body.seat or self.body.height) - 0.5, 2.0):
            self.figure.line("D-STR", *((x, y) for x in self.body.span(y)))

    def bed(self, thickness, name):
        self.floor -= thickness
        slab = box(-self.margin, self.floor, self.body.width + self.margin, self.floor + thickness)
        self.area("D-STR-STR1", slab, name)

    def blinding(self):
        self.bed(self.rng.choice([0.05, 0.1]), "均しコンクリート")

    def gravel(self):
        self.bed(0.2, "基礎砕石")

    def gravel_marks(self):
        if "gravel" in self.drawn:
            xs = np.arange(-self.margin, self.body.width + self.margin, 0.12)
            zigzag = LineString([(x, self.floor + 0.2 * (index % 2)) for index, x in enumerate(xs)])
            for part in shapely.get_parts(zigzag.difference(self.body.polygon)):
                self.figure.line("D-STR-STR1", *part.coords)

    def piles(self):
        if self.body.width > 2.4 and self.body.kind in ("cantilever", "abutment") and not self.body.key:
            diameter, head, foot = pick(self.rng, 0.3, 0.45), self.rng.choice([0, 0.1]), -pick(self.rng, 1.5, 3.5)
            for x in (0.75 * diameter, self.body.width - 1.75 * diameter):
                self.shape("D-STR-STR2", corners(box(x, foot, x + diameter, head)))
            self.drawn.add("improvement")  # not both

    def improvement(self):
        out, depth = pick(self.rng, 0.3, 0.6), pick(self.rng, 0.8, 2)
        slope, right, top = self.rng.choice([0, 0.3 * depth]), self.body.width + out, self.floor
        ring = [(-out - slope, top), (-out, top - depth), (right, top - depth), (right + slope, top)]
        self.area("D-STR-STR2", Polygon(ring), "置換砕石" if slope else "地盤改良")

    def drain(self):
        low, high = max(self.embedment, 0.45 * self.body.height), self.body.height - 0.2
        if not self.body.seat and high - low > 0.4:
            (_, foot), (_, head) = self.body.span(low), self.body.span(high)
            self.shape("D-STR-STR3", [(foot, low), (foot + 0.3, low), (head + 0.3, high), (head, high)])
            self.named.append(("裏込砕石", ((foot + head + 0.3) / 2, (low + high) / 2)))

    def ground(self):
        body = self.body
        self.figure.line("D-BGD", (body.span(body.height)[1], body.height), (body.solid.bounds[2] + 2.5, body.height))

    def ditch(self):
        if "ground" in self.drawn:
            y, right = self.embedment, -0.1
            self.shape("D-BYP", corners(box(-0.5, y - 0.35, right, y).difference(box(-0.45, y - 0.3, -0.15, y))))
            self.figure.line("D-BGD", (right, y), (self.body.span(y)[0], y))
            self.figure.line("D-BGD", (-2.5, y), (-0.5, y))

    def front_ground(self):
        self.figure.line("D-BGD", (-2.5, self.embedment), (self.body.span(self.embedment)[0], self.embedment))

    def pavement(self):
        for y in self.body.height - np.array([0.05, 0.15]) if "ground" in self.drawn else ():
            self.figure.line("D-BYP", (self.body.span(y)[1], y), (self.body.solid.bounds[2] + 2.5, y))

    def old_ground(self):
        if "ground" in self.drawn:
            xs = np.linspace(-2.5, self.body.solid.bounds[2] + 2.5, 6)
            ys = np.linspace(self.embedment, 0.85 * self.body.height, 6) + self.rng.uniform(-0.1, 0.2, 6)
            self.figure.dashed.append(("D-BGD", list(zip(xs, ys, strict=True))))
            self.figure.text("現況地盤", xs[-1] - 0.4, ys[-1] + 0.1)

    def block_wall(self):
        (left, right), top = self.body.span(self.body.height), self.body.height
        if not self.body.seat and right - left > 0.17:
            for course in range(self.rng.integers(2, 6)):
                self.shape("D-BYP", corners(box(left, top + 0.2 * course, left + 0.12, top + 0.2 * (course + 1))))

    def wing(self):
        if self.body.seat:
            back, end, top = self.body.span(self.body.height)[1], self.body.width, self.body.height
            self.figure.line("D-STR", (back, top), (end, top), (end, self.body.footing))
            self.named.append(("ウイング", (end - 0.3, top - 0.7)))

    def deck(self):
        if level := self.body.seat:
            (edge, _), (parapet, _), top = self.body.span(level - 0.01), self.body.span(level + 0.01), self.body.height
            self.shape("D-BYP", corners(box(edge + 0.15, level, parapet - 0.25, level + 0.15)))
            self.figure.line(
                "D-BYP", (-2, level + 0.15), (parapet - 0.1, level + 0.15), (parapet - 0.1, top), (-2, top)
            )

    def dimensions(self):
        body, exploded = self.body, self.rng.random() < 0.5
        left, right = body.span(body.height)
        spans = [((0, 0), (body.width, 0), self.floor - 0.6), ((0, 0), (left + 1e-9, body.height), -2.9)]
        for start, end, offset in [*spans, ((left, body.height), (right, body.height), body.height + 1.4)]:
            self.figure.dimension(start, end, offset, exploded)

    def labels(self):
        for row, (name, (x, y)) in enumerate(self.named):
            knee = self.body.solid.bounds[2] + 1.2, y - 0.45 - 0.05 * row
            self.figure.line("D-STR-TXT", (x, y), knee, (knee[0] + 1.4, knee[1]))
            self.figure.text(name, knee[0] + 0.7, knee[1] + 0.7 * self.figure.letter)


def works_figure(body, works=(), seed=0, as_members=False, title=None):
    figure = Figure()
    things = Works(figure, body, np.random.default_rng(seed))
    things.outline(as_members)
    for name in WORKS:
        if name in works and name not in things.drawn:
            getattr(things, name)()
            things.drawn.add(name)
    if "ground" in works and "ditch" not in works:
        things.front_ground()
    if title:
        figure.text(title, body.width / 2, body.height + 1.9)
    return figure


def random_works(body, rng, folder):
    """The path of a drawing of this body among random works, and a description of them."""
    works = [name for name in WORKS if rng.random() < (0.8 if name in ("ground", "dimensions") else 0.4)]
    units = rng.choice([1000, 1000, 1, 20]) if "dimensions" in works else 1000
    members, title = rng.random() < 0.3, rng.choice([None, "標準断面図", "構造図 擁壁"])
    figure = works_figure(body, works, rng.integers(1 << 30), members, title)
    options = {"mirrored": rng.random() < 0.5, "one_layer": rng.random() < 0.6}
    document = new_drawing()
    put(document.modelspace(), figure, units, **options)
    return saved(document, folder), {"clutter": works, "units": int(units), "members": members} | options
