"""Draws sections into DXF files in the many ways that people and CAD programs do."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

import ezdxf
import numpy as np
import shapely
from shapely import LineString, box

OUTLINE_STYLES = ("polyline", "lines", "split", "gapped", "joint", "members", "overlap", "hatch", "shared")
CLUTTER = (
    *("bar_loop", "bars", "blinding", "gravel", "ground", "drain", "mat", "pipes", "hatching", "dimensions"),
    *("frame", "fence", "excavation", "callouts", "centre_line", "virtual_back", "scribbles"),
)


def ring_lines(points):
    return list(pairwise([*points, points[0]]))


def corners(polygon):
    return list(polygon.simplify(1e-7).exterior.coords[:-1])


@dataclass
class Figure:
    """Primitives in metres, each with the layer that a tidy drafter would use."""

    lines: list = field(default_factory=list)  # layer, points
    dashed: list = field(default_factory=list)
    hatches: list = field(default_factory=list)
    circles: list = field(default_factory=list)
    texts: list = field(default_factory=list)  # text, centre, degrees
    dimensions: list = field(default_factory=list)  # start, end, a point on the line, degrees
    letter: float = 0.15

    def line(self, layer, *points):
        self.lines.append((layer, [tuple(point) for point in points]))

    def loose(self, layer, points):
        for start, end in ring_lines(points):
            self.line(layer, start, end)

    def closed(self, layer, points):
        self.line(layer, *points, points[0])

    def text(self, text, x, y, degrees=0):
        self.texts.append((text, (x, y), degrees))

    def dimension(self, start, end, offset, exploded, **style):
        if exploded:
            self.loose_dimension(start, end, offset, **style)
        else:
            level = start[1] == end[1]
            self.dimensions.append((start, end, (0, offset) if level else (offset, 0), 0 if level else 90))

    def loose_dimension(self, start, end, offset, text=None, gap=0.05, overshoot=0.05):
        """Level if the ends are level, else upright; `offset` is where the dimension line lies."""
        axis = 0 if start[1] == end[1] else 1
        feet = [(point[0], offset) if axis == 0 else (offset, point[1]) for point in (start, end)]
        self.line("D-STR-DIM", *feet)
        for point, foot in zip((start, end), feet, strict=True):
            away = np.subtract(foot, point) / math.dist(foot, point)
            self.line("D-STR-DIM", point + gap * away, foot + overshoot * away)
        x, y = np.mean(feet, axis=0)
        text = text or f"{round(abs(end[axis] - start[axis]) * 1000):,}"
        self.text(text, x - 0.8 * self.letter * axis, y + 0.8 * self.letter * (1 - axis), 90 * axis)


def draw_outline(figure, wall, style, rng):
    ring = list(wall.outline)
    members = wall.members() if style in ("members", "overlap") else {}
    if style == "polyline":
        figure.closed("D-STR", ring)
    elif style == "hatch":
        figure.hatches.append(ring)
    elif style == "members":
        base = wall.polygon.intersection(box(-1, 0, 99, wall.base_root))
        cut = [base, wall.polygon.difference(base, grid_size=1e-7)] if rng.random() < 0.5 else members.values()
        for piece in cut:
            (figure.closed if rng.random() < 0.5 else figure.loose)("D-STR", corners(piece))
    elif style == "overlap" and not wall.haunch:
        figure.loose("D-STR", corners(members["stem"]))
        figure.loose("D-STR", corners(wall.polygon.intersection(box(-1, 0, 99, wall.base_root))))
    else:
        for start, end in ring_lines(ring)[style == "shared" :]:  # "shared": the blinding's top is the underside
            _draw_edge(figure, np.array(start), np.array(end), style, rng)
        if style == "joint":
            level = wall.base_root + (wall.haunch.height if wall.haunch else 0)
            figure.line("D-STR", (float(wall.front_x(level)), level), (float(wall.back_x(level)), level))


def _draw_edge(figure, start, end, style, rng):
    if style == "gapped":
        along = (end - start) / math.dist(start, end)
        start, end = start + along * rng.uniform(-0.002, 0.003), end - along * rng.uniform(-0.002, 0.003)
    cuts = sorted(rng.uniform(0.1, 0.9, rng.integers(3))) if style in ("split", "gapped") else []
    for low, high in pairwise([0, *cuts, 1]):
        for _ in range(1 + (style == "split" and rng.random() < 0.3)):
            figure.line("D-STR", *[start + low * (end - start), start + high * (end - start)][:: rng.choice([1, -1])])


class Clutter:
    """Each method draws one thing that stands around a wall on a real sheet."""

    def __init__(self, figure, wall, rng):
        self.figure, self.wall, self.rng = figure, wall, rng
        self.height, self.width = wall.height, wall.base_width
        self.top_front, self.top_back = wall.stem_front[-1], wall.stem_back[-1]
        self.clear = wall.base_root + (wall.haunch.height if wall.haunch else 0)
        self.embedment = round(min(max(wall.base_root + 0.1, 0.2 * self.height), 0.45 * self.height), 3)
        self.cover = rng.choice([0.025, 0.04, 0.06])
        self.margin = rng.choice([0.05, 0.1, 0.15])
        self.shape = figure.closed if rng.random() < 0.4 else figure.loose

    def face(self, side, y):
        return float(getattr(self.wall, f"{side}_x")(y)), y

    def bar_loop(self):
        self.shape("D-STR-STR2", corners(self.wall.polygon.buffer(-self.cover, join_style="mitre")))

    def bars(self):
        c, (back, _), (front, _) = self.cover, self.face("back", 0), self.face("front", 0)
        self.figure.line("D-STR-STR2", (self.top_back[0] - c, self.height - c), (back - c, c), (self.width - c, c))
        self.figure.line("D-STR-STR2", (self.top_front[0] + c, self.height - c), (front + c, c), (c, c))
        for y in np.arange(self.clear + 0.1, self.height - 0.1, 0.25):
            self.figure.circles.append((self.face("back", y)[0] - c - 0.013, y))

    def blinding(self):
        self.shape("D-STR-STR1", corners(box(-self.margin, -0.05, self.width + self.margin, 0)))
        self.floor = -0.05

    def gravel(self):
        top = getattr(self, "floor", 0)
        self.shape("D-STR-STR1", corners(box(-self.margin, top - 0.2, self.width + self.margin, top)))

    def ground(self):
        front = self.face("front", self.embedment)
        self.figure.line("D-BGD", (-1.5, self.embedment), front)
        x, y = self.top_back
        rise = self.rng.choice([0, 0, 0.8])
        self.figure.line("D-BGD", (x, y), *([(x + 1.5 * rise, y + rise)] if rise else []), (self.width + 2, y + rise))

    def drain(self, thickness=0.3):
        low, high = self.face("back", self.clear + self.rng.choice([0, 0.1])), self.height - self.rng.choice([0, 0.3])
        high = self.face("back", max(high, low[1] + 0.1))
        points = [low, (low[0] + thickness, low[1]), (high[0] + thickness, high[1]), high]
        if self.rng.random() < 0.3:
            self.shape("D-STR-STR3", points)
        else:
            for start, end in pairwise(points):
                self.figure.line("D-STR-STR3", start, end)

    def mat(self):
        self.drain(self.rng.choice([0.02, 0.05]))

    def pipes(self):
        out, fall = self.rng.choice([0, 0.05]), self.rng.choice([0, 0.01, 0.03])
        for level in np.arange(max(self.clear, self.embedment) + 0.15, self.height - 0.3, 1.0):
            for y in (level, level + 0.075):
                (x0, y0), (x1, y1) = self.face("front", y), self.face("back", y + fall)
                self.figure.line("D-STR-STR3", (x0 - out, y0), (x1 + out, y1))

    def hatching(self):
        pitch, hand = self.rng.uniform(0.08, 0.25), self.rng.choice([1, -1])
        for offset in np.arange(-self.height, self.width + self.height, pitch):
            stroke = LineString([(offset, 0), (offset + hand * self.height, self.height)])
            for part in shapely.get_parts(stroke.intersection(self.wall.polygon)):
                if part.length:
                    self.figure.line("D-DCR-HCH1", *part.coords)

    def dimensions(self):
        spans = [((0, 0), (self.width, 0), -0.7), ((0, 0), (self.top_front[0] + 1e-9, self.height), -0.9)]
        spans.append((self.top_front, self.top_back, self.height + 0.4))
        real, gap, overshoot = self.rng.random() < 0.3, self.rng.choice([0, 0.05]), self.rng.choice([0, 0.05])
        for start, end, offset in spans:
            self.figure.dimension(start, end, offset, not real, gap=gap, overshoot=overshoot)

    def frame(self):
        right, bottom = self.width + 9, -4
        self.shape("D-TTL", corners(box(-4, bottom, right, self.height + 3)))
        for row in range(6):
            for left, end in ((right - 5, right - 4), (right - 4, right)):
                self.shape("D-TTL", corners(box(left, bottom + 0.5 * row, end, bottom + 0.5 * row + 0.5)))

    def fence(self):
        x = (self.top_front[0] + self.top_back[0]) / 2
        self.shape(
            "D-BYP", corners(box(x - 0.025, self.height - self.rng.choice([0, 0.2]), x + 0.025, self.height + 1.1))
        )

    def excavation(self):
        y = self.rng.choice([0, -0.25])
        front, back = (-0.5 - 0.5 * (self.embedment - y), self.embedment), self.width + 0.5
        self.figure.line("D-BGD-EXC", front, (-0.5, y), (back, y), (back + 0.3 * (self.height - y), self.height))

    def callouts(self):
        x, y = self.face("back", (self.clear + self.height) / 2)
        self.figure.line("D-STR-TXT", (x - self.rng.choice([0, self.cover]), y), (x + 0.6, y + 0.2))
        self.figure.line("D-STR-TXT", (x + 0.6, y + 0.2), (x + 1.5, y + 0.2))
        self.figure.text("D16@250", x + 1.05, y + 0.2 + 0.7 * self.figure.letter)

    def centre_line(self):
        x = (self.top_front[0] + self.top_back[0]) / 2
        self.figure.line("D-BMK", (x, -0.4), (x, self.height + 0.3))

    def virtual_back(self):
        if self.wall.heel_top:
            self.figure.line("D-BMK", self.wall.heel_top[-1], (self.width, self.height))

    def scribbles(self):
        for _ in range(30):
            start = self.rng.uniform((-2, -1), (self.width + 2, self.height + 1))
            self.figure.line("D-BYP", start, start + self.rng.normal(0, 0.5, 2))


def section_figure(wall, style="lines", clutter=(), seed=0, title=None):
    rng, figure = np.random.default_rng(seed), Figure()
    draw_outline(figure, wall, style, rng)
    things = Clutter(figure, wall, rng)
    for name in CLUTTER:
        if name in clutter or (name == "blinding" and style == "shared"):
            getattr(things, name)()
    if title:
        figure.text(title, wall.base_width / 2, wall.height + 1.0)
    return figure


def put(layout, figure, units=1000.0, origin=(0, 0), mirrored=False, one_layer=False):
    """`units` are drawing units to the metre, and `origin` is in metres."""

    def at(point):
        return (origin[0] + (-point[0] if mirrored else point[0])) * units, (origin[1] + point[1]) * units

    def on(layer):
        return {"layer": "0" if one_layer else layer}

    old = layout.doc.dxfversion == "AC1009"
    for layer, points in figure.lines:
        closed = len(points) > 2 and points[0] == points[-1]
        if len(points) == 2:
            layout.add_line(*map(at, points), on(layer))
        else:
            add = layout.add_polyline2d if old else layout.add_lwpolyline
            add([at(point) for point in points[: -1 if closed else None]], close=closed, dxfattribs=on(layer))
    for layer, points in figure.dashed:
        if "DASHED" not in layout.doc.linetypes:
            layout.doc.linetypes.add("DASHED", [0.6, 0.4, -0.2])
        layout.add_lwpolyline(map(at, points), dxfattribs=on(layer) | {"linetype": "DASHED"})
    for ring in figure.hatches:
        layout.add_hatch(dxfattribs=on("D-STR")).paths.add_polyline_path([at(point) for point in ring])
    for centre in figure.circles:
        layout.add_circle(at(centre), 0.0065 * units, on("D-STR-STR2"))
    for text, centre, degrees in figure.texts:
        entity = layout.add_text(text, height=figure.letter * units, rotation=degrees, dxfattribs=on("D-STR-TXT"))
        entity.set_placement(at(centre), align=ezdxf.enums.TextEntityAlignment.MIDDLE_CENTER)
    style = {"dimlfac": 1000 / units, "dimtxt": figure.letter * units, "dimdec": 0, "dimzin": 0}
    for start, end, base, degrees in figure.dimensions:
        layout.add_linear_dim(at(base), at(start), at(end), angle=degrees, dimstyle="Standard", override=style).render()


def new_drawing(version="R2018", insunits=4):
    return ezdxf.new(version, units=0 if version == "R12" else insunits)


def saved(document, folder, binary=False):
    path = folder / "擁壁.dxf"
    document.saveas(path, fmt="bin" if binary else "asc")
    return path


def drawing_of(figure, folder, **options):
    document = new_drawing()
    put(document.modelspace(), figure, **options)
    return saved(document, folder)


def random_drawing(wall, rng, folder, broken=False):
    """The path of a drawing in a random style, and a description of that style. `broken` leaves a wide gap."""
    style = rng.choice(OUTLINE_STYLES[1:4] if broken else OUTLINE_STYLES)
    clutter = [name for name in CLUTTER if rng.random() < 0.45]
    units = rng.choice([1000, 1000, 1000, 1, 20, 10, 2500])
    if units not in (1000, 1):
        clutter.append("dimensions")
    figure = section_figure(wall, style, clutter, rng.integers(1 << 30), "断面図" if rng.random() < 0.5 else None)
    if broken:
        _break_outline(figure, wall, rng)
    figure.lines = [figure.lines[index] for index in rng.permutation(len(figure.lines))]
    version = rng.choice(["R2000", "R2010", "R2018"] + ["R12"] * (style != "hatch"))
    document = new_drawing(version, rng.choice([0, 1, 4, 6]))
    origin = rng.uniform(-1, 1, 2) * rng.choice([0, 10, 150_000])
    options = {"mirrored": rng.random() < 0.5, "one_layer": rng.random() < 0.6}
    if in_block := rng.random() < 0.25:
        put(document.blocks.new("WALL"), figure, units / 2, one_layer=options["one_layer"])
        scales = {"xscale": -2 if options["mirrored"] else 2, "yscale": 2}
        document.modelspace().add_blockref("WALL", tuple(origin * units), scales)
    else:
        put(document.modelspace(), figure, units, origin, **options)
    described = {"style": str(style), "clutter": clutter, "units": int(units), "block": in_block} | options
    return saved(document, folder, binary=rng.random() < 0.15), described


def _break_outline(figure, wall, rng):
    start, end = np.array(ring_lines(wall.outline)[rng.integers(len(wall.outline))])
    gap = LineString([start + rng.choice([0, 0.3]) * (end - start), start + rng.choice([0.6, 1]) * (end - start)])
    eraser, lines = gap.buffer(0.0005, cap_style="flat"), figure.lines
    figure.lines = [line for line in lines if line[0] != "D-STR"]
    for layer, points in lines:
        if layer == "D-STR":
            along = LineString(points).intersection(eraser).length > 0.004
            for part in shapely.get_parts(LineString(points).difference(eraser) if along else LineString(points)):
                if part.length:
                    figure.line(layer, *part.coords)


def misfit(section, wall):
    """Metres between a section that was read and the wall that was drawn, whichever way it faces."""
    ring = np.array(wall.polygon.exterior.coords)
    found, *drawn = (
        LineString(points - points.min(axis=0))
        for points in (np.array(section.polygon.exterior.coords), ring, ring * (-1, 1))
    )
    return min(found.hausdorff_distance(each) for each in drawn)
