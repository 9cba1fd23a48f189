"""The concrete, soil and water that weigh on an abutment, measured from its shape."""

from dataclasses import dataclass

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.cases import Loading
from yoheki.analysis.earth.stability import Load
from yoheki.analysis.record import Table
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.abutments.box import FAR
from yoheki.geometry.abutments.solid import Mass, mass_of
from yoheki.geometry.abutments.solid import total as together
from yoheki.geometry.messages import Text, verbatim

MEMBERS = {
    "footing": Text("Footing", "フーチング"),
    "key": Text("Shear key", "突起"),
    "stem": Text("Stem", "たて壁"),
    "front_wall": Text("Front wall", "前壁"),
    "rear_wall": Text("Rear wall", "後壁"),
    "side_walls": Text("Side walls", "側壁"),
    "partitions": Text("Partitions", "隔壁"),
    "top_slab": Text("Top slab", "頂版"),
    "parapet": Text("Parapet", "胸壁"),
    "corbel": Text("Corbel", "受台"),
}
EVERYWHERE = shapely.box(-FAR, -FAR, FAR, FAR)


@formula("W", "kN", "Weight", "重量")
def weight(gamma: Value, V: Value) -> Value:
    return gamma * V


@formula("H", "kN", "Inertia", "慣性力")
def shaken(kh: Value, W: Value) -> Value:
    return kh * W


@formula("", "m⁴", "First moment", "体積の一次モーメント")
def first_moment(V: Value, arm: Value) -> Value:
    return V * arm


@dataclass(frozen=True, eq=False)
class Body:
    """What is weighed as one."""

    key: str
    title: Text
    shape: BaseGeometry
    mass: Mass
    gamma: Step
    kh: Step | None

    def load(self, *, seismic: bool) -> Load:
        name = self.title
        volume = given("V", self.mass.volume, "m³", f"{name.en}: volume", f"{name.ja}の体積")
        W = weight(gamma=self.gamma, V=volume).named("W", Text(f"{name.en}: weight", f"{name.ja}の重量"))
        x = given("x", self.mass.x, "m", f"{name.en}: centroid from the toe", f"{name.ja}の重心（つま先から）")
        y = given("y", self.mass.y, "m", f"{name.en}: level of the centroid", f"{name.ja}の重心の高さ")
        return Load(self.key, name, W, x, shaken(kh=self.kh, W=W) if seismic and self.kh else None, y)


class Weights:
    """Of whatever lies in one window of the side section. Cases share the steps of the bodies that they share."""

    def __init__(self, basis: Basis, window: BaseGeometry = EVERYWHERE) -> None:
        self.basis, self.window = basis, window
        shape, section = basis.shape, basis.shape.section
        outline = Polygon(section.outline)
        masses = (mass_of(block.shape.intersection(window), block.depth) for block in shape.blocks.values())
        title, solid = Text("Concrete", "躯体"), section.polygon.intersection(window)
        self.concrete = Body("concrete", title, solid, together(masses), basis.concrete_weight, basis.earth.kh)
        left, _, right, _ = outline.bounds
        around = shapely.get_parts(shapely.box(left - 1, 0, right + 1, section.height).difference(outline))
        over = shapely.box(0, 0, section.base_width, FAR).intersection(window)
        self.front = min(around, key=lambda part: part.bounds[0]).intersection(over)
        self.back = max(around, key=lambda part: part.bounds[2]).intersection(over)
        self.cell = Polygon(shape.box.cell).intersection(window) if shape.box else Polygon()
        self._loads: dict[tuple[str, Mass, bool], Load] = {}

    def bodies(self, case: Loading, *, front: bool = True) -> list[Body]:
        site, shape, earth = self.basis.site, self.basis.shape, self.basis.earth
        found = [self.concrete]
        if front:
            names = Text("Soil in front", "前面土砂"), Text("Water on the toe", "前趾上の水")
            found += self._filled("front", names, self.front, shape.width, site.ground_front, case.front_water, None)
        names = Text("Soil on top", "上載土砂") if shape.box else Text("Soil behind", "背面土砂"), Text("Water", "水")
        found += self._filled("back", names, self.back, shape.width, site.ground_back, case.back_water, None)
        names, room = (Text("Fill", "中詰土砂"), Text("Water in the cells", "内部水")), sum(shape.cell_widths)
        found += self._filled("inside", names, self.cell, room, site.fill, case.inside_water, earth.kh)
        return [body for body in found if body.mass.volume]

    def loads(self, case: Loading, *, front: bool = True) -> list[Load]:
        seismic = case.state.seismic
        return [
            self._loads.setdefault((body.key, body.mass, seismic), body.load(seismic=seismic))
            for body in self.bodies(case, front=front)
        ]

    def _filled(
        self,
        key: str,
        names: tuple[Text, Text],
        room: BaseGeometry,
        depth: float,
        soil: Step | None,
        water: Step | None,
        enclosed: Step | None,
    ) -> list[Body]:
        """Soil above the water, soil under it, and free water. `enclosed` is the kh of a room that moves as a whole."""
        earth, top, wet = self.basis.earth, float(soil or 0), float(water or 0)

        def between(low: float, high: float) -> tuple[BaseGeometry, Mass]:
            shape = room.intersection(shapely.box(-FAR, low, FAR, high)) if high > low else Polygon()
            return shape, mass_of(shape, depth)

        kh = enclosed or earth.kh_soil
        found = [Body(f"{key}_soil", names[0], *between(wet, top), earth.gamma, kh)]
        if (sunk := between(0, min(wet, top)))[1].volume:
            title = names[0] + Text(" under water", "（水位以下）")
            found.append(Body(f"{key}_wet_soil", title, *sunk, earth.under_water(), kh))
        return [*found, Body(f"{key}_free_water", names[1], *between(top, wet), earth.water, enclosed)]


def block_table(basis: Basis) -> Table:
    rows = []
    for name, mass in basis.shape.masses().items():
        V = given("V", mass.volume, "m³", "Volume", "体積")
        x, y = given("x", mass.x, "m", "Centroid", "重心"), given("y", mass.y, "m", "Centroid", "重心")
        rows.append((MEMBERS.get(name, verbatim(name)), V, x, y, first_moment(V=V, arm=x), first_moment(V=V, arm=y)))
    totals = (
        Text("Total", "合計"),
        total("ΣV", (row[1] for row in rows), "m³", "Volume", "体積"),
        None,
        None,
        total("", (row[4] for row in rows), "m⁴", "First moment", "一次モーメント"),
        total("", (row[5] for row in rows), "m⁴", "First moment", "一次モーメント"),
    )
    columns = (Text("Member", "部材"), *map(verbatim, ("V", "x", "y", "V·x", "V·y")))
    return Table(Text("Volumes and centroids of the concrete", "躯体の体積と重心"), columns, tuple(rows), totals)
