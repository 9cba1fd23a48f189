"""The counterforts of a wall as they are calculated, and their bars."""

from dataclasses import dataclass
from math import ceil, cos, sin

from yoheki.analysis.steps import Step
from yoheki.geometry.rebar import BarSize, BarSpec
from yoheki.geometry.walls.cantilever import CantileverSection
from yoheki.geometry.walls.counterforts import Counterforts

# The product's defaults, in metres.
SHIFT = 0.08  # by which a bar may be moved inwards, to pass the bars of the slabs
LAYER_PITCH = 0.1
MOST_LAYERS = 2
LARGEST_MAIN, LARGEST_TIE = 0.032, 0.025


@dataclass(frozen=True)
class Ribs:
    """The worst of every block, so that one calculation serves them all."""

    shape: Counterforts
    thickness: Step
    span: Step  # between centres
    overhang: Step  # of the slabs past the last centre
    divisor: Step  # n of w·l²/n
    reaction: Step  # on a counterfort, over w·l

    def free_height(self, section: CantileverSection, cover: float, anchorage: float) -> float:
        """The top of the stem that is above where the main bars are anchored. `anchorage` is in bar sizes."""
        lean = self.shape.lean(section)
        inset = cover + LARGEST_TIE + LARGEST_MAIN + SHIFT + LAYER_PITCH * (MOST_LAYERS - 1)
        start = max(inset / sin(lean) - self.shape.top_width * cos(lean) / sin(lean), inset)
        return min(self.shape.drop + start + anchorage * LARGEST_MAIN * cos(lean), section.stem_height)


@dataclass(frozen=True)
class RibBars:
    size: BarSize
    count: int
    per_layer: int
    stem_ties: BarSpec
    heel_ties: BarSpec

    @property
    def layers(self) -> int:
        return ceil(self.count / self.per_layer)

    @property
    def main(self) -> str:
        return f"{self.count}-{self.size.name}"

    @property
    def tie(self) -> float:
        """The thicker, in metres."""
        return max(self.stem_ties.largest.number, self.heel_ties.largest.number) / 1000


@dataclass(frozen=True)
class RibLoads:
    """One case, per metre of wall, at the stations of the stem and of the heel."""

    M: Step  # of the stem as a cantilever
    S: Step
    p: Step  # on the stem
    w: Step | None  # the net pressure on the heel, by its size; None where the wall topples
    w_down: Step | None
