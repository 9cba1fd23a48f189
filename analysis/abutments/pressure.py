"""Earth and water pressure on a vertical plane, level by level."""

from dataclasses import dataclass
from itertools import pairwise

from numpy import cos, maximum, minimum, sin

from yoheki.analysis.abutments.earth import Coefficient, Earth
from yoheki.analysis.earth.stability import Load
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.messages import Text

NO_SURCHARGE = given("q", 0, "kN/m²", "No surcharge", "地表面載荷荷重なし")
THIN = 1e-6  # m


@formula("p", "kN/m²", "Earth pressure", "土圧強度")
def dry_pressure(K: Value, q: Value, gamma: Value, y_g: Value, y: Value) -> Value:
    return K * (q + gamma * (y_g - y))


@formula("p", "kN/m²", "Earth pressure under water", "水位以下の土圧強度")
def wet_pressure(
    K: Value, q: Value, gamma: Value, gamma_sat: Value, gamma_w: Value, y_g: Value, y_w: Value, y: Value
) -> Value:
    return K * (q + gamma * maximum(y_g - y_w, 0) + (gamma_sat - gamma_w) * (minimum(y_w, y_g) - y))


@formula("p_w", "kN/m²", "Water pressure", "水圧強度")
def water_pressure(gamma_w: Value, y_w: Value, y: Value) -> Value:
    return gamma_w * (y_w - y)


@formula("P", "kN", "Thrust", "合力")
def band_thrust(p_1: Value, p_2: Value, y_1: Value, y_2: Value, L: Value) -> Value:
    return (p_1 + p_2) * (y_1 - y_2) * L / 2


@formula("y", "m", "Level of the thrust", "合力の作用高さ")
def band_level(p_1: Value, p_2: Value, y_1: Value, y_2: Value) -> Value:
    return y_2 + (2 * p_1 + p_2) * (y_1 - y_2) / (3 * (p_1 + p_2))


@formula("P_H", "kN", "Horizontal part", "水平成分")
def level_part(P: Value, delta: Value) -> Value:
    return P * cos(delta)


@formula("P_V", "kN", "Vertical part", "鉛直成分")
def plumb_part(P: Value, delta: Value) -> Value:
    return P * sin(delta)


@formula("P_w", "kN", "Thrust of the water", "水圧")
def water_thrust(gamma_w: Value, y_w: Value, y: Value, L: Value) -> Value:
    return gamma_w * (y_w - y) ** 2 * L / 2


@formula("P_w", "kN", "Thrust of the water, towards the backfill", "水圧（背面向き）")
def opposing_water(gamma_w: Value, y_w: Value, y: Value, L: Value) -> Value:
    return -gamma_w * (y_w - y) ** 2 * L / 2


@formula("y", "m", "Level of the water's thrust", "水圧の作用高さ")
def water_level(y_w: Value, y: Value) -> Value:
    return y + (y_w - y) / 3


def level(y: float, mark: str) -> Step:
    return given(f"y_{mark}", y, "m", "Level", "着目位置の高さ")


def at_level(symbol: str, y: Step) -> str:
    """The symbol with the level's own subscript."""
    return symbol + y.symbol.partition("_")[2]


@dataclass(frozen=True)
class Bank:
    """Soil up to `surface` and water up to `water`, on one side of a plane."""

    earth: Earth
    coefficient: Coefficient
    surface: Step | None
    water: Step | None = None
    surcharge: Step | None = None

    @property
    def kinks(self) -> list[Step]:
        return [each for each in (self.surface, self.water) if each]

    def soil(self, y: Step, K: Step) -> Step | None:
        if self.surface is None or y.value > self.surface.value + THIN:
            return None
        earth = self.earth
        shared = {"K": K, "q": self.surcharge or NO_SURCHARGE, "gamma": earth.gamma, "y_g": self.surface, "y": y}
        if self.water is None or y.value >= self.water.value:
            return dry_pressure(**shared).named(at_level("p_", y))
        wet = wet_pressure(**shared, gamma_sat=earth.under_water(), gamma_w=earth.water, y_w=self.water)
        return wet.named(at_level("p_", y))

    def horizontal(self, y: Step) -> list[Step]:
        """The soil's pressure and the water's, where they act."""
        wet = self.water is not None and y.value < self.water.value
        water = water_pressure(gamma_w=self.earth.water, y_w=self.water, y=y) if wet and self.water else None
        return [each for each in (self.soil(y, self.coefficient.horizontal), water) if each]

    def thrusts(self, foot: Step, L: Step, x: Step | None, top: Step | None = None) -> tuple[list[Load], list[Step]]:
        """The soil's loads above `foot`, and their resultants. With no `x`, the vertical parts are left out."""
        top = top or self.surface
        if top is None:
            return [], []
        levels = between(top, foot, self.kinks)
        pressures = [self.soil(y, self.coefficient.K) for y in levels]
        loads, resultants, delta = [], [], self.coefficient.delta
        for (y_1, p_1), (y_2, p_2) in pairwise(zip(levels, pressures, strict=True)):
            if p_1 is None or p_2 is None or y_1.value <= y_2.value + THIN:
                continue
            band = {"p_1": p_1, "p_2": p_2, "y_1": y_1, "y_2": y_2}
            P, wet = band_thrust(**band, L=L), self.water is not None and y_2.value < self.water.value
            title = Text("Earth pressure under water", "土圧（水位以下）") if wet else Text("Earth pressure", "土圧")
            V = plumb_part(P=P, delta=delta) if x and delta.value else None
            loads.append(Load("thrust", title, V, x, level_part(P=P, delta=delta), band_level(**band)))
            resultants.append(P)
        return loads, resultants


def water_load(earth: Earth, surface: Step | None, foot: Step, L: Step, *, front: bool = False) -> list[Load]:
    if surface is None or surface.value <= foot.value:
        return []
    H = (opposing_water if front else water_thrust)(gamma_w=earth.water, y_w=surface, y=foot, L=L)
    title = Text("Water in front", "前面水圧") if front else Text("Water behind", "背面水圧")
    return [Load("front_water" if front else "back_water", title, H=H, y=water_level(y_w=surface, y=foot))]


def between(top: Step, bottom: Step, kinks: list[Step]) -> list[Step]:
    """From the top down, with the kinks that lie between."""
    inner = {float(each): each for each in kinks if bottom.value + THIN < each.value < top.value - THIN}
    return [top, *(inner[y] for y in sorted(inner, reverse=True)), bottom]
