"""Whether a profile is an L, T or inverted-L wall, and which."""

from yoheki.geometry.messages import Note, Text
from yoheki.geometry.walls.cantilever import CantileverSection
from yoheki.geometry.walls.haunch import Junction, haunch_notes, junction_of
from yoheki.geometry.walls.match import LONGER_FOOTING, Match, kind_note
from yoheki.geometry.walls.profile import (
    PLAIN_SEAT,
    Flank,
    Profile,
    divide,
    slope,
    steps,
    widest_ledge,
    within,
    without_coping,
)

KINDS = ("L", "T", "inverted-L")
STEEP = 68.0  # degrees from which an edge belongs to the stem: a batter of 1:0.4
THINNEST = 0.06  # m; anything thinner is steel, not concrete

_STEPPED = Note(
    "stepped-member",
    Text(
        "The stem or the base changes thickness in a step. The section at the step is not one of those checked: "
        "check it separately.",
        "たて壁または底版の厚さが段状に変化しています。段差位置は照査断面に含まれないため、別途照査してください。",
    ),
)


def match_cantilever(profile: Profile, kind: str | None) -> Match | None:
    """A `kind` named by the user widens the proportions that are accepted."""
    flanks = _flanks(profile)
    if not all(_is_flank(flank) for flank in flanks) or not any(flank.footing for flank in flanks):
        return None
    front, back = (junction_of(flank, profile.outline.noise) for flank in flanks)
    stepped = any(steps(line) for side in (front, back) for line in (side.slab[::-1], side.face))
    if any(_has_margin(side) for side in (front, back)):
        return None
    front = front.mirrored()
    section = CantileverSection(
        kind="T" if front.slab and back.slab else "L" if back.slab else "inverted-L",
        outline=profile.outline.ring,
        stem_front=front.face,
        stem_back=back.face,
        heel_top=back.slab,
        toe_top=front.slab,
        haunch=back.haunch,
        toe_haunch=front.haunch,
        key=profile.key,
    )
    if not (_has_members(section) and _stands(section, kind is not None)):
        return None
    lean = section.stem_front[-1][0] - section.stem_front[0][0] + section.stem_back[-1][0] - section.stem_back[0][0]
    notes = haunch_notes(back, Text("behind the stem", "たて壁背面側"))
    notes += haunch_notes(front, Text("in front of the stem", "たて壁前面側"))
    if kind is None and section.toe + section.heel < 1.5 * section.stem_root and section.stem_root > 0.4:
        notes.append(kind_note(Text("a cantilever wall", "片持ばり式擁壁"), Text("a gravity wall", "重力式擁壁")))
    return Match(
        section,
        facing=section.heel - section.toe - lean / 1000,  # between equal footings, the plumber face is the front
        reason=None if kind in ("L", "inverted-L") else LONGER_FOOTING,
        needs_evidence=_like_a_foundation(section),
        assumptions=tuple(notes),
        warnings=(_STEPPED,) if stepped else (),
    )


def _flanks(profile: Profile) -> list[Flank]:
    lines = [without_coping(line) for line in (profile.front, profile.back)]
    flanks = [divide(line, STEEP, 0.45 * profile.height) for line in lines]
    for index, (flank, other) in enumerate(zip(flanks, flanks[::-1], strict=True)):
        # A narrow ledge far above the other slab is a step or a kink in the stem.
        if flank.footing and other.footing and flank.footing[0][1] > 2 * max(other.footing[-1][1], flank.reach):
            flanks[index] = Flank((), lines[index])
    return flanks


def _is_flank(flank: Flank) -> bool:
    face = flank.face
    if len(face) < 2 or slope(*face[:2]) < 45 or not within(face, -1, 112) or steps(face) > 3:
        return False
    return within(flank.footing, -3, 95) and steps(flank.footing) <= 1 and widest_ledge(face) < PLAIN_SEAT


def _has_margin(side: Junction) -> bool:
    """Whether the slab ends in a short step, as it does when merged with its blinding or gravel."""
    top = side.slab[::-1]
    return len(top) > 2 and slope(top[1], top[2]) > 60 and top[0][0] - top[1][0] <= 0.31


def _has_members(wall: CantileverSection) -> bool:
    """Whether stem and slabs have thicknesses that are cast in concrete, and that belong together."""
    slabs = [top for top in (wall.heel_top, wall.toe_top) if top]
    roots = [top[0][1] for top in slabs]
    levels = [y for _, y in wall.stem_front + wall.stem_back if y >= wall.base_root]
    thinnest = min(float(wall.stem_thickness(levels).min()), *(y for top in slabs for _, y in top))
    return (
        thinnest >= THINNEST
        and min(wall.stem_root, max(roots)) >= max(0.09, wall.height / 40)
        and wall.stem_top <= 1.25 * wall.stem_root
        and max(roots) <= min(0.45 * wall.height, 3 * min(roots), 5 * wall.stem_root)
        and wall.stem_root <= 4 * max(roots)
    )


def _stands(wall: CantileverSection, told: bool) -> bool:
    """Whether it stands by its footing, unlike a gravity wall, a building's wall or a slab with an upstand."""
    spread, breadth = (wall.toe + wall.heel) / wall.stem_root, wall.base_width / wall.height
    stoutness = wall.stem_root / wall.stem_height
    crown = [x for x, y in wall.outline if y > 2 / 3 * wall.height]
    if max(crown) - min(crown) >= 0.85 * wall.base_width:  # the flange of a beam
        return False
    if told:
        return spread >= 0.25 and stoutness <= 1 and 0.1 <= breadth <= 4
    if not (0.35 if _is_symmetric(wall) else 0.22) <= breadth <= 2.5:
        return False
    if spread < 1:
        return spread >= 0.5 and stoutness <= 0.22
    return stoutness <= (0.9 if wall.stem_root <= 0.4 else 0.5 if spread >= 1.5 else 0.35)


def _is_symmetric(wall: CantileverSection) -> bool:
    return abs(wall.toe - wall.heel) <= 0.05 * wall.base_width and abs(wall.stem_root - wall.stem_top) < 0.001


def _like_a_foundation(wall: CantileverSection) -> bool:
    """Whether a strip footing, a ledger beam or a slab's upstand could have this shape."""
    breadth = wall.base_width / wall.height
    return not 0.33 <= breadth <= 1.8 or (_is_symmetric(wall) and (breadth < 0.5 or wall.height < 1.5))
