"""Still water behind and before a wall, and its uplift."""

from dataclasses import dataclass

from numpy import maximum

from yoheki.analysis.earth.pressure import third_of
from yoheki.analysis.earth.stability import UPLIFT, Load
from yoheki.analysis.steps import Step, Value, formula
from yoheki.geometry.messages import Text


@formula("h_w", "m", "Depth of water at the section", "照査断面の水深")
def depth_at(level: Value, H: Value, h: Value) -> Value:
    return maximum(level - (H - h), 0)


@formula("P_w", "kN/m", "Thrust of the water behind", "背面の静水圧")
def water_thrust(gamma_w: Value, h: Value) -> Value:
    return gamma_w * h**2 / 2


@formula("P_wf", "kN/m", "Thrust of the water in front", "前面の静水圧")
def front_thrust(gamma_w: Value, h: Value) -> Value:
    return -(gamma_w * h**2 / 2)


@formula("U", "kN/m", "Uplift", "揚圧力")
def uplift(gamma_w: Value, back: Value, front: Value, B: Value) -> Value:
    return -(gamma_w * (back + front) * B / 2)


@formula("x_U", "m", "Position of the uplift", "揚圧力の作用位置")
def uplift_position(back: Value, front: Value, B: Value) -> Value:
    return B * (front + 2 * back) / (3 * (front + back))


@formula("u", "kN/m²", "Uplift pressure", "揚圧力の強度")
def uplift_at(gamma_w: Value, back: Value, front: Value, x: Value, B: Value) -> Value:
    return gamma_w * (front + (back - front) * x / B)


@dataclass(frozen=True)
class Water:
    """Levels are above the underside of the base."""

    back: Step
    front: Step
    weight: Step
    saturated: Step  # the backfill's unit weight

    def loads(self, B: Step, clause: Text) -> list[Load]:
        """The level thrusts and the uplift. Water that stands on the wall is a weight, which the wall's type adds."""
        gamma_w, levels = self.weight, {"back": self.back, "front": self.front}
        behind = water_thrust(gamma_w=gamma_w, h=self.back).citing(clause)
        U = uplift(gamma_w=gamma_w, B=B, **levels)
        loads = [Load("water", Text("Water behind", "背面の水圧"), H=behind, y=water_height(self.back))]
        if self.front.value > 0:
            before = front_thrust(gamma_w=gamma_w, h=self.front)
            y = water_height(self.front).named("y_wf")
            loads.append(Load("front_water", Text("Water in front", "前面の水圧"), H=before, y=y))
        return [*loads, Load(UPLIFT, Text("Uplift", "揚圧力"), U, uplift_position(B=B, **levels))]

    def above(self, H: Step, h: Step) -> tuple[Step, Step]:
        """The thrust on the top `h` of a wall `H` high, and its height above that cut."""
        depth = depth_at(level=self.back, H=H, h=h)
        return water_thrust(gamma_w=self.weight, h=depth), water_height(depth)


def water_height(depth: Step) -> Step:
    return third_of(h=depth).named("y_w", Text("Height of the water's thrust", "水圧の作用高さ"))
