"""The bends of a run, and what the rule set asks of each."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from math import degrees, radians

from numpy import maximum

from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import bend, distances, exposed_at, greatest_exposed
from yoheki.geometry.runs.plan import mitre_reach
from yoheki.geometry.runs.solid import inner_corner

MARKED_TURN = radians(15)  # the product's default: a smaller turn is part of a curve
ANGLE_NOISE = 0.5  # degrees: a corner drawn at 120° still counts as one


@formula("l_min", "m", "Least distance from the fillet to a joint", "補強端部から伸縮目地までの必要距離")
def least_distance(l_0: Value, H: Value) -> Value:
    return maximum(l_0, H)


@dataclass(frozen=True)
class Bend:
    distance: float  # along the run
    turn: float  # radians, positive towards the backfill
    mitre: float  # how far the slab's mitre reaches along each leg
    faces: float  # how far along each leg the stems' inner faces meet
    leg: Step | None = None  # of the fillet that it needs
    clearance: Step | None = None  # between it and a joint; None on a curve
    too_sharp: bool = False  # for the rule on fillets

    @property
    def angle(self) -> float:
        """Between the legs, in degrees."""
        return 180 - abs(degrees(self.turn))

    @property
    def is_corner(self) -> bool:
        return self.leg is not None or self.too_sharp

    @property
    def reach(self) -> float:
        """To the fillet's end."""
        return self.faces + float(self.leg or 0)


def bends_of(spans: Sequence[Span], rules: RuleSet) -> list[Bend]:
    """A run that closes on itself may have one at its end."""
    marks, tallest = distances(spans), greatest_exposed(spans)
    sharpest, bluntest = (float(rules.setting(f"corner_angle_{end}")) for end in ("min", "max"))
    found = []
    for index, before in enumerate(spans):
        after = spans[(index + 1) % len(spans)]
        if not (turn := bend(before, after)):
            continue
        distance, angle = marks[index + 1], 180 - abs(degrees(turn))
        sections = before.sections[1], after.sections[0]
        mitre, faces = (max(measure(section, turn) for section in sections) for measure in (mitre_reach, inner_corner))
        if abs(turn) < MARKED_TURN and angle > bluntest + ANGLE_NOISE:
            found.append(Bend(distance, turn, mitre, faces))
            continue
        least = rules.setting("joint_from_corner")
        around = faces + float(rules.setting("corner_leg_tall")) + max(float(least), tallest)
        height = _height_around(spans, marks, distance, around)
        tall = height > float(rules.setting("corner_tall_height")) + 1e-6
        needed = sharpest - ANGLE_NOISE <= angle <= bluntest + ANGLE_NOISE
        leg = rules.setting("corner_leg_tall" if tall else "corner_leg") if needed else None
        H = given("H′", height, "m", "Greatest height above the front ground nearby", "隅角部付近の最大地上高")
        clearance = least_distance(l_0=least, H=H).citing(least.clause)
        found.append(Bend(distance, turn, mitre, faces, leg, clearance, angle < sharpest - ANGLE_NOISE))
    return found


def _height_around(spans: Sequence[Span], marks: Sequence[float], distance: float, reach: float) -> float:
    low, high = distance - reach, distance + reach
    indices = range(max(bisect_right(marks, low) - 1, 0), min(bisect_left(marks, high), len(spans)))
    return round(
        max(
            exposed_at(spans[index], min(max(place - marks[index], 0.0), spans[index].length))
            for index in indices
            for place in (low, high)
        ),
        6,
    )
