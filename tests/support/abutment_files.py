"""Writes an abutment as a model or as views, in the styles that offices use, and compares what is read back."""

import math
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from support.drafting import Figure, corners, new_drawing, put, saved
from support.ifc import Model, meshed_item
from support.solids import bore, placed, prism, rectangle, union, without

MODEL_STYLES = ("brep", "triangles", "members", "holes")
PILE_STYLES = ("IfcPile", "proxy", "mapped", "lengths")


def ring(shape):
    return corners(shapely.orient_polygons(shape))


def pierced(abutment):
    """With a drain hole through the rear of each cell, a manhole over it and a door in each partition."""
    section, holes = abutment.section, []
    front, rear = section.cell_faces
    for start, end in abutment.cells:
        holes.append(bore(start + 0.47 * (end - start), section.base_root + 0.3, 0.1, rear - 0.1, rear + 3))
        holes.append(prism(rectangle(rear - 1.5, section.ceiling - 0.1, rear - 0.8, 99), start + 0.5, start + 1.2))
    for start, end in abutment.webs[1:-1]:
        middle, sill = (front + rear) / 2, section.base_root + 0.3
        holes.append(prism(rectangle(middle, sill, middle + 1.0, sill + 1.9), start - 0.1, end + 0.1))
    return without(abutment.mesh, *holes)


def member_meshes(abutment):
    return [(name, prism(ring(block.shape), *span)) for name, block in abutment.blocks.items() for span in block.spans]


def add_piles(model, layout, style="IfcPile", embedment=0.1, mirrored=False, **place):
    """`layout` is in the structure's frame, which `mirrored` and `place` put in the world."""
    flip = np.array([1, -1 if mirrored else 1, 1])
    centre = model.new("IfcAxis2Placement2D", model.point((0, 0)))
    circle = model.new("IfcCircleProfileDef", "AREA", None, centre, model.lengths(layout.diameter / 2))
    items = []
    for pile in layout.piles:
        down = np.array(pile.direction) * flip
        stops = (-embedment, 4.0, layout.length) if style == "lengths" else (-embedment, layout.length)
        for start, end in pairwise(stops):
            axes = model.axes(np.array([pile.s, pile.x, 0]) * flip + start * down, down)
            items.append(model._extruded(circle, axes, end - start))
    if style == "mapped":
        model.add(*(model.mapped(item) for item in items), kind="IfcBuildingElementProxy", name="場所打ち杭", **place)
        return
    for item in items:
        model.add(item, kind="IfcBuildingElementProxy" if style == "proxy" else "IfcPile", **place)


def model_of(structure, style="brep", piles="IfcPile", schema="IFC4", unit="mm", mirrored=False, name=None, **place):
    model, abutment = Model(schema, unit), structure.abutment
    if style == "members":
        for member, mesh in member_meshes(abutment):
            kind = "IfcSlab" if member in ("footing", "top_slab") else "IfcWall"
            model.add(model.brep(placed(mesh, mirrored=mirrored)), kind=kind, **place)
    else:
        mesh = pierced(abutment) if style == "holes" and abutment.cells else abutment.mesh
        item = meshed_item(model, "triangles" if style != "brep" and schema != "IFC2X3" else "brep", mesh, mirrored)
        model.add(item, kind="IfcBuildingElementProxy", name=name, **place)
    if structure.piles:
        add_piles(model, structure.piles, piles, mirrored=mirrored, **place)
    return model


def random_model(structure, rng, folder):
    model = model_of(
        structure,
        rng.choice(MODEL_STYLES),
        rng.choice(PILE_STYLES),
        rng.choice(["IFC2X3", "IFC4", "IFC4X3_ADD2"]),
        rng.choice(["mm", "m", "ft"]),
        rng.random() < 0.5,
        rng.choice([None, "A1橋台"]),
        angle=rng.choice([0, 90, rng.uniform(0, 360)]),
        at=rng.choice([(0, 0, 0), (-41250.5, 118300.25, 63.2)]),
    )
    return model.save(folder)


def with_wings(abutment, length=3.0, thickness=0.5):
    section = abutment.section
    back = section.back[0][0]
    wing = rectangle(back - 0.1, section.height - 4.5, back + length, section.height - 0.7)
    return union(abutment.mesh, prism(wing, 0, thickness), prism(wing, abutment.width - thickness, abutment.width))


class Views:
    """A side section, a horizontal section and a pile plan, each a `Figure` in metres."""

    def __init__(self, structure, style="closed", turn=0, titled=True, rng=None):
        """`turn` is how many right angles the plans are turned by. The style "gaps" needs `rng`."""
        self.style, self.turn, self.rng = style, turn, rng
        self.side, self.plan, self.piles = Figure(letter=0.3), Figure(letter=0.3), Figure(letter=0.3)
        self.abutment = abutment = structure.abutment
        section, (start, end) = abutment.section, abutment.footing_span
        for line in (section.polygon.exterior, *section.polygon.interiors):
            self.draw(self.side, corners(Polygon(line)))
        self.footing = self.in_plan(rectangle(start, 0, end, section.base_width))
        cut = abutment.plan(section.base_root + 0.5)
        for line in (cut.exterior, *cut.interiors):
            self.draw(self.plan, self.in_plan(corners(Polygon(line))))
        self.draw(self.plan, self.footing)
        self.circles = []
        if layout := structure.piles:
            self.draw(self.piles, self.footing)
            self.circles = [(at, layout.diameter / 2) for at in self.in_plan([(p.s, p.x) for p in layout.piles])]
        if titled:
            self.side.text("側面断面図", section.base_width / 2, section.height + 2.5)
            left, _, right, top = Polygon(self.footing).bounds
            self.plan.text("水平断面図", (left + right) / 2, top + 2.5)
            if layout:
                self.piles.text("杭配置図", (left + right) / 2, top + 2.5)

    def in_plan(self, points):
        """From (s, x); unturned, the front is on the left."""
        turned = [complex(x, -s) * 1j**self.turn for s, x in points]
        return [(round(each.real, 9), round(each.imag, 9)) for each in turned]

    def draw(self, figure, points):
        if self.style != "gaps":
            return getattr(figure, self.style)("D-STR", points)
        for a, b in zip(points, points[1:] + points[:1], strict=True):
            short = np.subtract(b, a) / math.dist(a, b) * self.rng.choice([0, 0, 0.001, -0.002])
            figure.line("D-STR", a, b - short)

    def clutter(self):
        """Dimensions, centre lines, blinding, piles, ground and hatching, all of them loose lines."""
        section, side = self.abutment.section, self.side
        base, height = section.base_width, section.height
        side.loose_dimension((0, 0), (base, 0), -4.0)
        side.loose_dimension((0, 0), (0, height), -1.5)
        side.loose("D-STR", rectangle(-0.1, -0.1, base + 0.1, 0))
        side.line("D-BGD", (-4, section.base_root + 1), (section.toe, section.base_root + 1))
        side.line("D-BMK", (base / 2, -1), (base / 2, height + 1))
        for x in (0.9, 2.1, base - 2.1, base - 0.9):
            side.line("D-STR", (x, -3), (x, 0.1))
        for x in np.arange(-height, base, 1.3) + 0.0137:
            for piece in shapely.get_parts(section.polygon & shapely.LineString([(x, 0), (x + height, height)])):
                if piece.length:
                    side.line("D-STR-HCH", *piece.coords)
        left, bottom, right, top = Polygon(self.footing).bounds
        for figure in (self.plan, self.piles)[: 1 + bool(self.circles)]:
            figure.loose_dimension((left, bottom), (right, bottom), bottom - 1.5)
            figure.loose_dimension((left, bottom), (left, top), left - 1.5)
            figure.line("D-BMK", (left - 1, (bottom + top) / 2), (right + 1, (bottom + top) / 2))
        for x in {x for (x, _), _ in self.circles}:
            self.piles.line("D-BMK", (x, bottom - 0.5), (x, top + 0.5))
        return self

    def put(self, layout, places=((0, 0), (60, 10), (0, -70)), units=1000.0, mirrored=False, one_layer=False):
        for figure, origin in zip((self.side, self.plan, self.piles), places, strict=True):
            put(layout, figure, units, origin, mirrored, one_layer)
        for (x, y), radius in self.circles:
            at = (places[2][0] + (-x if mirrored else x)) * units, (places[2][1] + y) * units
            layout.add_circle(at, radius * units)

    def save(self, folder, **options):
        document = new_drawing(insunits=6 if options.get("units") == 1 else 4)
        self.put(document.modelspace(), **options)
        return saved(document, folder)


def random_views(structure, rng, folder):
    views = Views(structure, rng.choice(["closed", "loose", "gaps"]), rng.randrange(4), rng.random() < 0.6, rng)
    if rng.random() < 0.6:
        views.clutter()
    places = rng.sample([(x * 95 + 311.7, y * 95 - 48.2) for x in range(3) for y in range(2)], 3)
    options = {"units": rng.choice([1000, 1000, 1]), "mirrored": rng.random() < 0.5, "one_layer": rng.random() < 0.5}
    return views.save(folder, places=places, **options)


def misfit(found, wanted):
    """The greatest difference in m between two abutments with their piles; either may be the other's mirror image."""
    one, other = found.abutment, wanted.abutment
    assert (one.kind, len(one.cells)) == (other.kind, len(other.cells))
    assert (found.piles and found.piles.count) == (wanted.piles and wanted.piles.count)
    sizes, meant = one.section.dimensions(), other.section.dimensions()
    assert sizes.keys() == meant.keys()

    def across(structure, mirrored=False):
        abutment = structure.abutment
        faces = [*abutment.footing_span, *(s for cell in abutment.cells for s in cell)]
        piles = [(pile.x, pile.s) for pile in structure.piles.piles] if structure.piles else []
        if mirrored:
            faces, piles = [abutment.width - s for s in faces], [(x, abutment.width - s) for x, s in piles]
        piles.sort(key=lambda pile: (round(pile[0], 2), pile[1]))
        return np.array([abutment.width, *sorted(faces), *np.ravel(piles)])

    return max(
        one.section.polygon.boundary.hausdorff_distance(other.section.polygon.boundary),
        max(abs(sizes[name] - meant[name]) for name in sizes if name != "area"),
        min(np.abs(across(found, mirrored) - across(wanted)).max() for mirrored in (False, True)),
        abs(found.piles.diameter - wanted.piles.diameter) if wanted.piles else 0,
    )
