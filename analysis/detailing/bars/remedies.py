"""What to change when the bars fail for want of room in the plan, rather than in the section."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import ceil

from yoheki.analysis.detailing.bars.legs import SHARP, Leg
from yoheki.analysis.record import Check
from yoheki.geometry.messages import Text
from yoheki.geometry.runs.plan import mitre_reach

BEYOND_MITRE = 1.0  # m, for a corner's bars
RIB_ADVICE = Text(
    "If the bars are a counterfort's (B), raise counterforts.thickness or lower counterforts.spacing. ",
    "控え壁の鉄筋（B）の場合は、counterforts.thickness を大きくするか、counterforts.spacing を小さくしてください。",
)


def advised(checks: Iterable[Check], advice: Text | None) -> Iterator[Check]:
    for check in checks:
        yield replace(check, remedy=advice + (check.remedy or Text("", ""))) if advice and check.failed else check


def leg_advice(legs: Sequence[Leg]) -> Text | None:
    """Of a joint on a corner, else of the leg that is furthest short of the length that its corners take."""
    if max(abs(legs[0].angles[0]), abs(legs[0].angles[-1])) > SHARP:
        return Text(
            "A joint lies on a corner. Move it, or the step that needs it, onto a straight length. ",
            "伸縮目地が隅角部にあります。目地（その原因となる段差）を直線部へ移動してください。",
        )
    leg = min(legs, key=lambda leg: leg.length - _needed(leg))
    return _remedy(leg) if len(legs) > 1 and leg.length < _needed(leg) else None


def _needed(leg: Leg) -> float:
    section = leg.plane(0.0).room.section
    return ceil(10 * (sum(mitre_reach(section, angle) for angle in leg.corners) + BEYOND_MITRE) - 1e-6) / 10


def _remedy(leg: Leg) -> Text:
    length = sum(leg.spans[index].length for index in leg.indices)
    return Text(
        f"A leg of {length:.2f} m is short for the bars of its corner. Make it {_needed(leg):.1f} m or more, by moving "
        "the joint, the step or the bend, or make the corner blunter. ",
        f"延長 {length:.2f} m の直線部は、隅角部の配筋に対して短すぎます。目地・段差・屈曲点を移動して "
        f"{_needed(leg):.1f} m 以上とするか、屈曲を緩くしてください。",
    )
