"""Whether an outline is the section of a retaining wall or an abutment, and of which kind."""

from collections.abc import Callable
from dataclasses import dataclass

import shapely
from shapely import Polygon

from yoheki.geometry.abutments import match as abutments
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.section import Point, Polyline, Section
from yoheki.geometry.structure import Side
from yoheki.geometry.walls import bodies, match_cantilever, match_gravity
from yoheki.geometry.walls.gravity import STACKED
from yoheki.geometry.walls.match import Match
from yoheki.geometry.walls.outline import GRID, NOISE, edges, flipped, tidy
from yoheki.geometry.walls.profile import Profile, profile_of

LOWEST, TALLEST = 0.5, 30.0  # m
MOST_CORNERS = 400
LARGEST_HOLES = 0.02  # of the area: a pipe or a duct, where a culvert's opening is far larger

Matcher = Callable[[Profile, str | None], Match | None]
_MATCHERS: tuple[tuple[tuple[str, ...], Matcher], ...] = (  # the most distinctive shape first
    (abutments.KINDS, abutments.match_abutment),
    (match_cantilever.KINDS, match_cantilever.match_cantilever),
    (match_gravity.KINDS, match_gravity.match_gravity),
    (bodies.KINDS, bodies.match_body),
)
KINDS = tuple(kind for kinds, _ in _MATCHERS for kind in kinds)

_HOLES = Note(
    "holes-ignored",
    Text(
        "Small holes in the section are counted as concrete.",
        "断面内の小さな孔は控除せず、コンクリートとして扱いました。",
    ),
)


@dataclass(frozen=True)
class Recognised:
    section: Section  # in its own frame: origin under the toe's tip, front on the left
    front: Side  # which side of the polygon as given is the front
    origin: Point  # where the section's origin lies in the polygon's coordinates
    assumptions: tuple[Note, ...] = ()
    warnings: tuple[Note, ...] = ()
    needs_evidence: bool = False  # a decoy shares this shape: look for ground lines, labels or the user's word


def recognise(polygon: Polygon, front: Side | None = None, kind: str | None = None) -> Recognised | None:
    """The section that `polygon` outlines (metres, y up), or None if it is none or contradicts `front` or `kind`."""
    ring = _candidate_ring(polygon, 1.001 if kind in STACKED else 0.985)
    if ring is None:
        return None
    profiles = {side: profile for side in _sides(front) if (profile := _profile(ring, side))}
    for kinds, matcher in _MATCHERS:
        if kind is not None and kind not in kinds:
            continue
        found = {side: matcher(profile, kind) for side, profile in profiles.items()}
        matches = {side: match for side, match in found.items() if match and kind in (None, match.section.kind)}
        if matches:
            side = max(matches, key=lambda side: round(matches[side].facing, 7))
            match, (x, y) = matches[side], profiles[side].outline.origin
            guessed = (_front_note(side, match.reason),) if front is None and match.reason else ()
            return Recognised(
                match.section,
                side,
                (x if side == "left" else 0.0 - x, y),
                guessed + match.assumptions,
                match.warnings + ((_HOLES,) if polygon.interiors else ()),
                match.needs_evidence,
            )
    return None


def _sides(front: Side | None) -> tuple[Side, ...]:
    return (front,) if front else ("left", "right")


def _candidate_ring(polygon: Polygon, fullest: float = 0.985) -> Polyline | None:
    """The anticlockwise outline, unless the cheapest tests rule it out."""
    left, bottom, right, top = polygon.bounds
    width, height = right - left, top - bottom
    if not (LOWEST <= height <= TALLEST and 0.1 * height <= width <= 4 * height):
        return None
    area = polygon.area
    if not 0.03 <= area / (width * height) <= fullest or not isinstance(polygon, Polygon):
        return None
    boundary: shapely.Geometry = polygon.exterior
    if shapely.get_num_interior_rings(polygon) and Polygon(polygon.exterior).area > (1 + LARGEST_HOLES) * area:
        return None
    if shapely.get_num_coordinates(boundary) > MOST_CORNERS:
        boundary = polygon.exterior.simplify(GRID)
    ring = tuple((x, y) for x, y in shapely.get_coordinates(boundary)[:-1].tolist())
    sides = edges(ring)
    level = sum(abs(b[0] - a[0]) for a, b in sides if abs(b[1] - a[1]) <= NOISE and a[1] < bottom + height / 2)
    climb = sum(abs(b[1] - a[1]) for a, b in sides) / 2  # a second upright, as of a ditch, adds to it
    if not 4 <= len(ring) <= MOST_CORNERS or level < 0.1 * width or climb > 1.3 * height:
        return None
    # By signed area, because a doubled point at the top misleads `is_ccw`.
    return ring if sum((a[0] - b[0]) * (a[1] + b[1] - 2 * bottom) for a, b in sides) > 0 else ring[::-1]


def _profile(ring: Polyline, front: Side) -> Profile | None:
    outline = tidy(ring if front == "left" else flipped(ring)[::-1])
    return profile_of(outline) if outline and Polygon(outline.ring).is_valid else None


def _front_note(side: Side, reason: Text) -> Note:
    text = Text(
        f"The front is taken to be on the {side}: {reason.en}. Set --front or wall.front to override this.",
        f"前面を{'左' if side == 'left' else '右'}側としました（{reason.ja}）。"
        "変更する場合は --front または wall.front を指定してください。",
    )
    return Note("front-side", text)
