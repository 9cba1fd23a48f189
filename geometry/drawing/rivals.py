"""Of shapes that were read at different sites and overlap or touch, the ones that are walls."""

import shapely

from yoheki.geometry.drawing.candidates import CLEAN, PATCHY
from yoheki.geometry.drawing.contacts import TOUCH
from yoheki.geometry.drawing.found import PIECED, Found
from yoheki.geometry.drawing.members import is_strip
from yoheki.geometry.drawing.outline import span_at
from yoheki.geometry.drawing.seats import holds_wing
from yoheki.geometry.drawing.sheet import boxes_meet, size_of
from yoheki.geometry.drawing.sites import Site

BESIDE = 0.06  # m


def is_firm(found: Found) -> bool:
    return not found.wall.needs_evidence and found.is_confirmed


def distinct(found: list[Found], broken: list[Site]) -> list[Found]:
    """Of shapes that overlap, the firmest. One that decoys share, or that is pieced together from the lines of a
    firmer wall and the things around it, is soil or gravel if it so much as touches that wall.
    """
    kept: list[Found] = []
    whole = [each for each in found if not any(_belongs_to(each, other) for other in found if other is not each)]
    for wall in sorted(whole, key=_doubt):
        near = [other.polygon for other in kept if boxes_meet(wall.box, other.box, 0.1 * size_of(wall.box))]
        unsupported = wall.spans < 2 and (wall.foreign or wall.outline.cost >= PATCHY)
        if wall.wall.needs_evidence or unsupported:
            near += [site.polygon for site in broken if wall.spans < (3 if site.cost < PATCHY else 2)]
            clash = any(shapely.dwithin(wall.polygon, other, BESIDE / wall.view.metres) for other in near)
        else:
            clash = any(_overlaps(wall, other) or _is_fill(wall, other) for other in near)
        kept += [] if clash else [wall]
    return kept


def _overlaps(found: Found, wall: shapely.Polygon) -> bool:
    return bool(found.polygon.intersection(wall).area > 0.05 * min(found.polygon.area, wall.area))


def _belongs_to(part: Found, wall: Found) -> bool:
    near = boxes_meet(part.box, wall.box, BESIDE / wall.view.metres)
    return near and any(test(part, wall) for test in (_is_head, _is_strip, _is_bed, _is_wing))


def _is_wing(wing: Found, whole: Found) -> bool:
    """With the footing that they share, an abutment's wing is shaped like a stout L."""
    shape = shapely.transform(wing.polygon, whole.view.local)
    return is_firm(whole) and _overlaps(wing, whole.polygon) and holds_wing(shape, whole.outline.polygon, whole.wall)


def _is_bed(bed: Found, wall: Found) -> bool:
    """Blinding, gravel and improved ground step out under a wall as an abutment does under its parapet."""
    left, _, right, top = shapely.transform(bed.polygon, wall.view.local).bounds
    underside = wall.outline.underside
    start, end = span_at(wall.outline.polygon, underside + 2 * TOUCH)
    return bed.spans < 2 and top <= underside + 2 * TOUCH and left - TOUCH <= start and end <= right + TOUCH


def _is_head(part: Found, whole: Found) -> bool:
    """An abutment's cap and parapet, which are shaped like a small L."""
    if not (whole.wall.section.kind.endswith("abutment") and is_firm(whole)):
        return False
    upper = part.box[1] > (whole.box[1] + whole.box[3]) / 2
    return upper and part.polygon.intersection(whole.polygon).area > 0.95 * part.polygon.area


def _is_strip(strip: Found, wall: Found) -> bool:
    credible = wall.outline.cost <= CLEAN and not wall.foreign
    weak = strip.wall.needs_evidence and strip.spans < 2
    return credible and weak and is_strip(strip.polygon, wall.polygon, TOUCH / strip.view.metres)


def _is_fill(found: Found, wall: shapely.Polygon) -> bool:
    """Soil or gravel on a wall's heel, which its virtual back and its drain happen to outline."""
    touch = TOUCH / found.view.metres
    return bool(wall.envelope.buffer(touch).contains(found.polygon) and wall.dwithin(found.polygon, touch))


def _doubt(found: Found) -> tuple[float, ...]:
    pieced = found.outline.cost >= PIECED and found.spans < 2  # any line of the real wall may pass for its ground
    named_otherwise = found.foreign and found.spans < 2
    weak = (
        not found.is_confirmed,
        named_otherwise,
        pieced,
        found.spans < 3,
        found.wall.needs_evidence,
        not found.measured,
    )
    return *weak, -found.spans, -len(found.ground), found.outline.cost
