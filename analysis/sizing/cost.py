"""What a metre of wall costs: estimated from its dimensions and bars, and measured once it is detailed."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from yoheki.analysis.conditions.size import Prices
from yoheki.analysis.detailing.model import WallDesign
from yoheki.analysis.detailing.site import DEFAULT_LENGTH
from yoheki.analysis.sizing.shapes import Shapes
from yoheki.analysis.steps import Value
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.reinforcement import OUTER, Reinforcement, bar_options, pitch_grid

STEEL_DENSITY = 7.85e-3  # kg in a metre of one mm²


class Amounts(NamedTuple):
    """In a metre of wall, in the order and the units of `Prices`."""

    concrete: Value
    formwork: Value
    rebar: Value
    base: Value

    def cost(self, prices: Prices) -> Value:
        return sum(amount * getattr(prices, name) for name, amount in self._asdict().items())


class MemberBars(NamedTuple):
    """Areas in mm² per metre."""

    root: Value
    outer: Value
    size: Value  # of the largest at the root
    distribution: Value


def measured(design: WallDesign) -> Amounts:
    """From the design's own quantities."""
    found = {each.key: float(each.amount) for each in design.quantities}
    base = sum(span.length * section.base_width / 2 for span in design.run.spans for section in span.sections)
    totals = found["concrete"], found["formwork"], found.get("rebar_mass", 0.0), base
    return Amounts(*(total / design.run.length for total in totals))


@dataclass(frozen=True)
class Estimator:
    """Ranks sections before they are detailed. It leaves out spacers, end bars and laps, which vary little."""

    prices: Prices
    nominal: MemberBars  # the lightest bars that the rules allow
    anchorage: float  # m for each mm of a bar's size
    faces: int
    length: float  # over which the two formed ends are spread

    @classmethod
    def of(cls, basis: Basis, prices: Prices) -> "Estimator":
        least = bar_options(basis, pitch_grid({}, basis))[0]
        return cls(
            prices,
            MemberBars(least.area, least.area, least.largest.number, least.area),
            float(basis.rules.setting("anchorage")) / 1000,
            1 if basis.conditions.rebar.double_layer is False else 2,
            basis.conditions.wall.length or DEFAULT_LENGTH,
        )

    def steel(self, s: Shapes, member: str, bars: MemberBars) -> Value:
        """Of one member, in mm² × m. Every second bar stops an anchorage past the middle."""
        length, anchorage = s.lengths[member], self.anchorage * bars.size
        main = bars.outer * length + (bars.root - bars.outer) * np.minimum(length, length / 2 + anchorage)
        through = s.base_root if member == "stem" else 0.0
        secondary = (self.faces - 1) * self.nominal.root * (length + through)
        return main + bars.root * (anchorage + through) + secondary + self.faces * bars.distribution * length

    def cost(self, s: Shapes, steel: Mapping[str, Value]) -> Value:
        """A member that `steel` leaves out has the lightest bars, so the cost is then a lower bound."""
        lengths = s.lengths
        slabs = s.toe * (s.base_root + s.toe_tip) + s.heel * (s.base_root + s.heel_tip)
        area = (lengths["stem"] * (s.stem_root + s.stem_top) + slabs + s.haunch**2) / 2 + s.stem_root * s.base_root
        faces = 2 * lengths["stem"] + s.toe_tip + s.heel_tip + (np.sqrt(2) - 1) * s.haunch
        bars = sum(steel[name] if name in steel else self.steel(s, name, self.nominal) for name in lengths)
        haunch = np.sqrt(2) * (s.haunch + s.stem_root + s.base_root) * (s.haunch > 0)
        bars = bars + self.nominal.root * (haunch + 2 * self.faces * s.stem_root)
        return Amounts(area, faces + 2 * area / self.length, STEEL_DENSITY * bars, s.base_width).cost(self.prices)

    def with_bars(self, s: Shapes, reinforcement: Reinforcement) -> Value:
        bars, steel = reinforcement.bars, {}
        for member in s.lengths:
            if root := bars.get(f"{member}_base"):
                outer = bars.get(OUTER.get(member, ""), root)
                across = bars["stem_distribution" if member == "stem" else "base_distribution"]
                steel[member] = self.steel(
                    s, member, MemberBars(root.area, outer.area, root.largest.number, across.area)
                )
        return self.cost(s, steel)
