"""Whether a profile is a gravity or a leaning wall."""

from itertools import pairwise

from yoheki.geometry.messages import Text
from yoheki.geometry.section import Polyline
from yoheki.geometry.walls.gravity import GravitySection
from yoheki.geometry.walls.match import LONGER_FOOTING, Match, body_of, kind_note
from yoheki.geometry.walls.profile import (
    PLAIN_SEAT,
    Flank,
    Profile,
    divide,
    on_bedding,
    slope,
    steps,
    widest_ledge,
    within,
    without_coping,
)

KINDS = ("gravity", "leaning")
STEEP = 48.0  # degrees from which an edge belongs to a face: a batter of 1:0.9
LEANING = 0.05  # of the height, by which the back must overhang for the wall to lean on the ground
STAIR = 0.25  # m, the tallest riser of a flight of stairs

_STEP = Text("the footing's step is taken as the toe", "フーチングの張出しをつま先とみなしました")
_BATTER = Text("the face with more batter is taken as the front", "勾配の緩い面を前面とみなしました")


def match_gravity(profile: Profile, kind: str | None) -> Match | None:
    told = kind is not None
    lines = (profile.front, profile.back)
    front, back = (divide(without_coping(line), STEEP, 0.35 * profile.height) for line in lines)
    if any(map(on_bedding, lines)) or not (_is_flank(front, 92) and _is_flank(back, 128)):
        return None
    overhang = back.face[-1][0] - back.face[0][0]
    wall = GravitySection(
        kind="leaning" if overhang > LEANING * profile.height else "gravity",
        **body_of(profile, front, back),
    )
    if not _is_massive(wall, told):
        return None
    if front.footing and back.footing and abs(wall.heel - wall.toe) > 0.001:
        facing, reason = wall.heel - wall.toe, LONGER_FOOTING
    elif bool(front.footing) != bool(back.footing):
        facing, reason = wall.toe - wall.heel, _STEP
    else:
        facing, reason = wall.front_batter - wall.back_batter, _BATTER
    plain = not wall.base_root or wall.kind == "leaning" or any(steps(flank.face, STEEP) for flank in (front, back))
    borderline = not told and wall.kind == "gravity" and wall.toe + wall.heel >= 0.5 * wall.root_width
    notes = (kind_note(Text("a gravity wall", "重力式擁壁"), Text("a cantilever wall", "片持ばり式擁壁")),)
    return Match(
        wall,
        facing,
        None if wall.kind == "leaning" else reason,
        needs_evidence=plain,
        assumptions=notes if borderline else (),
    )


def _is_flank(flank: Flank, most: float) -> bool:
    face = flank.face
    if len(face) < 2 or slope(*face[:2]) < STEEP or not within(face, -1, most) or _is_stair(face):
        return False
    steep = sum(b[1] - a[1] for a, b in pairwise(face) if slope(a, b) >= STEEP)
    if steep < 0.8 * (face[-1][1] - face[0][1]) or widest_ledge(face) >= PLAIN_SEAT:
        return False
    # Any longer, the footing would have to be reinforced.
    return within(flank.footing, -3, 95) and flank.reach <= 3 * face[0][1]


def _is_stair(face: Polyline) -> bool:
    risers = [b[1] - a[1] for a, b in pairwise(face) if slope(a, b) >= STEEP]
    return steps(face, STEEP) > 0 and max(risers) <= STAIR


def _is_massive(wall: GravitySection, told: bool) -> bool:
    height, top, root = wall.height - wall.base_root, wall.top_width, wall.root_width
    if top < 0.1 or abs(wall.front[-1][1] - wall.back[-1][1]) > 0.06 * top + 0.02:
        return False
    if wall.kind == "leaning":
        return 0.1 <= wall.front_batter / height <= 0.8 and 0.25 <= top <= min(1.05 * root, 0.6 * height)
    if told:
        return top <= root and 0.15 <= root / height <= 2
    return top <= min(0.8 * root, 0.7 * height) and 0.22 <= root / height <= 1.25
