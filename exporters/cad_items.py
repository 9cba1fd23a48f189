"""What JWW and SXF have in common: a text is a box of MS Gothic, and a curve is lines and arcs."""

from math import degrees
from typing import NamedTuple

from ezdxf.math import bulge_to_arc

from yoheki.exporters.drafting.font import EM
from yoheki.exporters.drafting.items import SHARE_BEFORE, Lettering
from yoheki.exporters.dxf.text import cad_width, inert, jis_only
from yoheki.geometry.section import Point

HEIGHTS = (1.8, 2.5, 3.5, 5.0, 7.0, 10.0, 14.0, 20.0)  # of a character's box, in CAD製図基準
UNDER_BASELINE = 0.14  # of that box


class TextBox(NamedTuple):
    text: str
    start: Point  # its lower left corner
    height: float
    width: float
    full_width: float  # of one kanji
    angle: float  # degrees, from 0 to under 360


class Arc(NamedTuple):
    centre: Point
    radius: float
    start: float  # degrees, from 0 to under 360
    sweep: float  # anticlockwise


def text_box(lettering: Lettering) -> TextBox | None:
    """At the nearest standard height, and narrowed where it would take more room than on the PDF."""
    words = inert(jis_only(lettering.text))
    if not words.strip():
        return None
    height = min(HEIGHTS, key=lambda each: abs(each - lettering.height * EM))
    ems = cad_width(words, 1 / EM)
    full_width = min(height, max(0.01, round(lettering.width / ems, 2)))
    width = ems * full_width
    start = lettering.point(SHARE_BEFORE[lettering.align] * (lettering.width - width), -UNDER_BASELINE * height)
    return TextBox(words, start, height, width, full_width, _turn(lettering.angle))


def arc_of(start: Point, end: Point, bulge: float) -> Arc:
    centre, first, last, radius = bulge_to_arc(start, end, bulge)
    return Arc((centre.x, centre.y), radius, _turn(degrees(first)), degrees(last - first) % 360)


def _turn(angle: float) -> float:
    return round(angle % 360, 6) % 360
