"""The site in the record's chapter of design conditions."""

from math import isfinite
from typing import TYPE_CHECKING

from yoheki.analysis.record import Cell, Table
from yoheki.analysis.steps import given
from yoheki.geometry.messages import Text

if TYPE_CHECKING:
    from yoheki.analysis.earth.site import Site

DISTANCE = Text("From the top back edge", "天端背面端からの距離")


def list_site(site: "Site") -> None:
    body, soil, foundation = site.record.body, site.soil, site.foundation
    drainage = Text("a drainage mat", "透水マット") if site.drainage == "mat" else Text("gravel", "砕石")
    backfill = body.chapter(Text("Backfill", "背面土"))
    backfill.add(soil.gamma, *([soil.phi] if isfinite(float(soil.phi)) else []))
    backfill.add(soil.beta if site.surface.uniform else _surface(site))
    backfill.add(*filter(None, [site.coefficient, site.seismic_coefficient]))
    if cut := site.cut:
        backfill.add(
            Text(
                f"A cut face rises at {cut.angle:g}°, from {cut.clearance:g} m behind the base.",
                f"切土面：底版後端から {cut.clearance:g} m の位置から {cut.angle:g}° で立ち上がる。",
            )
        )
    backfill.add(Text("Permeable layer: ", "透水層：") + drainage)
    if foundation:
        ground = body.chapter(Text("Ground", "基礎地盤"))
        ground.add(*filter(None, [foundation.bearing, foundation.cohesion, foundation.mu]))
        if capacity := foundation.capacity:
            ground.add(capacity.phi, *capacity.terms.values())
    if water := site.water:
        body.chapter(Text("Water", "水位")).add(water.back, water.front, water.weight, water.saturated)
    loads = body.chapter(Text("Loads", "荷重"))
    loads.add(site.surcharge, *([site.fence, site.fence_height] if site.fence else []))
    if site.conditions.loads.strip:
        loads.add(_strips(site))


def _surface(site: "Site") -> Table:
    rows = tuple((given("x", x, "m", "", ""), given("y", y, "m", "", "")) for x, y in site.surface.points)
    return Table(
        Text("Surface of the backfill", "背面の地表面形状"), (DISTANCE, Text("Above the top", "天端からの高さ")), rows
    )


def _strips(site: "Site") -> Table:
    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (
            given("x", each.start, "m", "", ""),
            given("b", each.width, "m", "", "") if each.width else Text("without end", "無限"),
            given("q", each.pressure, "kN/m²", "", ""),
            Text("with the surcharge", "積載荷重と同時") if each.live else Text("always", "常に載荷"),
        )
        for each in site.conditions.loads.strip
    )
    columns = (DISTANCE, Text("Width", "載荷幅"), Text("Pressure", "荷重強度"), Text("Acts", "載荷するケース"))
    return Table(Text("Strip loads", "部分載荷"), columns, rows)
