"""The loads on a part of a wall in one case."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import shapely
from numpy import tan
from shapely import Polygon, box

from yoheki.analysis.earth.cases import SiteCase
from yoheki.analysis.earth.planes import EarthThrust, earth_thrust
from yoheki.analysis.earth.pressure import point_on_face
from yoheki.analysis.earth.site import Site
from yoheki.analysis.earth.stability import Foundation, Load, Stability, inertia, stability
from yoheki.analysis.earth.thrust import Pressure
from yoheki.analysis.earth.water import Water, water_height
from yoheki.analysis.gravity.parts import NAMES, SLIVER, Part
from yoheki.analysis.rules.model import PRODUCT_METHOD
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.analysis.walls.loads import fence_level, weight
from yoheki.geometry.messages import Text


@formula("W_w", "kN/m", "Vertical part of the water's thrust", "背面の水圧の鉛直成分")
def water_on_back(gamma_w: Value, h: Value, alpha: Value) -> Value:
    return gamma_w * h**2 * tan(alpha) / 2


@formula("ΔW", "kN/m", "Further weight of the soil under water", "水位以下の土の重量の増分")
def saturation(A: Value, gamma_sat: Value, gamma: Value) -> Value:
    return A * (gamma_sat - gamma)


@dataclass(frozen=True)
class Balance:
    """A part under one case."""

    part: Part
    case: SiteCase
    thrust: EarthThrust
    stability: Stability

    @property
    def pressure(self) -> Pressure:
        return self.thrust.pressure

    @property
    def piles(self) -> None:
        return None

    @property
    def overhangs(self) -> bool:
        return bool(self.part.plane.alpha.value < 0)

    @property
    def behind(self) -> bool:
        """Whether the resultant has left the bearing at the back."""
        return bool(self.stability.reaction.e.value <= -self.part.B.value / 2)


def balance(part: Part, case: SiteCase, site: Site, bearing: Foundation) -> Balance:
    thrust, method = earth_thrust(site, case, part.plane), site.rules.cantilever
    # A rule set that leaves the vertical part off a back face does so to be safe, so a part that lifts still counts.
    left_out = method is not None and "stem" in method.planes and not method.vertical_thrust_on_stem
    lifts = thrust.pressure.alpha.value + thrust.pressure.delta.value < 0
    loads = [*_weights(part, case), *thrust.loads(part.foot, vertical=not left_out or lifts)]
    if case.fence:
        y = fence_level(h=part.plane.height, h_f=site.fence_height)
        loads.append(Load("fence", Text("Fence", "フェンス荷重"), H=case.fence, y=y))
    if case.water and case.water.back.value > part.level:
        loads += _water(part, case, case.water, site)
    return Balance(part, case, thrust, stability(loads, part.B, bearing, site.rules.clause("ground_reaction")))


def _weights(part: Part, case: SiteCase) -> Iterator[Load]:
    for piece in part.pieces:
        W = weight(A=piece.area, gamma=piece.gamma).named("W", NAMES[piece.name] + Text(", weight", "の重量"))
        H = inertia(kh=case.kh, W=W) if case.kh and W.value > 0 else None
        yield Load(piece.name, NAMES[piece.name], W, piece.x, H, piece.y)


def _water(part: Part, case: SiteCase, water: Water, site: Site) -> Iterator[Load]:
    """A joint is taken to let the water in, as the base does."""

    def depth(level: Step) -> Step:
        title = level.title + Text(", above the joint", "（照査断面から）")
        return given(level.symbol, max(float(level) - part.level, 0), "m", title.en, title.ja) if part.level else level

    here, alpha, (left, level) = replace(water, back=depth(water.back), front=depth(water.front)), part.plane.alpha, part.origin  # fmt: skip
    yield from here.loads(part.B, site.rules.clause("water"))
    if abs(float(alpha)) > 1e-9:
        W = water_on_back(gamma_w=water.weight, h=here.back, alpha=alpha).citing(PRODUCT_METHOD)
        yield Load("water_on_back", W.title, W, point_on_face(x_0=part.foot, y=water_height(here.back), alpha=alpha))
    before = shapely.make_valid(Polygon([*part.front, (left, part.front[-1][1])]))
    wet = [("front", before.intersection(box(left, -1, 1e3, float(water.front))))]
    wet += [
        (p.name, p.shape.intersection(box(-1, -1, 1e3, float(water.back)))) for p in part.pieces if "soil" in p.name
    ]
    for name, shape in (each for each in wet if each[1].area > SLIVER):
        A = given("A_w", -shape.area if name == "no_soil" else shape.area, "m²", "Area under water", "水位以下の面積")
        x = given("x", shape.centroid.x - left, "m", "Centroid from the front edge", "重心位置（前端から）")
        y = given("y", shape.centroid.y - level, "m", "Height of the centroid", "重心の高さ")
        if name == "front":
            title = Text("Water on the front", "前面側の水の重量")
            yield Load("water_on_front", title, weight(A=A, gamma=water.weight).named("W_wf", title), x)
        else:
            W = saturation(A=A, gamma_sat=water.saturated, gamma=site.soil.gamma)
            yield Load(f"wet_{name}", W.title, W, x, inertia(kh=case.kh, W=W) if case.kh and W.value > 0 else None, y)
