"""Whether a profile is a solid abutment. Its mark is a bearing seat with a parapet behind it."""

from dataclasses import replace

from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.messages import Text
from yoheki.geometry.section import Polyline
from yoheki.geometry.walls.match import Match, body_of, kind_note
from yoheki.geometry.walls.outline import crossing, flipped, snapped
from yoheki.geometry.walls.profile import FLAT, PLAIN_SEAT, Flank, Profile, divide, on_bedding, slope, steps, within

KINDS = ("inverted-T-abutment", "seat-abutment", "gravity-abutment")
STEEP = 50.0  # degrees from which an edge belongs to a face
PLINTH = 0.4  # m, the tallest bearing plinth
LOWEST_PARAPET = 0.25  # m

_WIDER_LEDGE = Text("the wider ledge is taken as the bearing seat", "幅の広い段を橋座とみなしました")


def match_abutment(profile: Profile, kind: str | None) -> Match | None:
    span = seat_on(profile.front, profile.height)
    if span is None or on_bedding(profile.front) or on_bedding(profile.back):
        return None
    edge, foot = span
    thickest = 0.75 * profile.front[edge][1]
    front, back = divide(profile.front[: edge + 1], STEEP, thickest), divide(profile.back, STEEP, thickest)
    if not (_is_flank(front) and _is_flank(back)):
        return None
    section = AbutmentSection(
        kind=kind or "",
        **body_of(profile, front, back),
        seat=flipped(profile.front[edge : foot + 1]),
        parapet_front=flipped(profile.front[foot:]),
        corbel=_corbel(back.face),
    )
    section = replace(section, kind=_kind(section, kind))
    if not _carries_a_deck(section) or (kind is None and _is_stepped_wall(section, front)):
        return None
    narrow = kind is None and section.seat_width < PLAIN_SEAT and bool(section.base_root)
    note = kind_note(Text("an abutment", "橋台"), Text("a wall with a stepped stem", "たて壁に段差のある擁壁"))
    return Match(
        section,
        facing=section.seat_width,
        reason=_WIDER_LEDGE if seat_on(profile.back, profile.height) and not section.corbel else None,
        needs_evidence=section.kind == "seat-abutment" or _is_plinth(section),
        assumptions=(note,) if narrow else (),
    )


def _is_plinth(section: AbutmentSection) -> bool:
    """Blocks that step out under a wall have a ledge too, but what stands on it is broad and low."""
    return section.parapet_thickness > 2 * section.parapet_height


def seat_on(flank: Polyline, height: float) -> tuple[int, int] | None:
    """The indices of the seat's edge and of the parapet's foot: the highest ledge that is wide enough."""

    def flat(index: int) -> bool:
        return abs(slope(flank[index], flank[index + 1])) <= FLAT

    for foot in range(len(flank) - 2, 1, -1):
        x, level = flank[foot]
        if level < max(0.35 * height, 0.5):
            break
        if height - level < LOWEST_PARAPET or flat(foot) or not flat(foot - 1):
            continue
        edge = foot - 1
        for index in range(foot - 2, 0, -1):
            if not -0.15 <= flank[index][1] - level <= PLINTH:
                break
            if flat(index):
                edge = index
        if flank[edge][0] - x >= 0.25:
            return edge, foot
    return None


def _is_flank(flank: Flank) -> bool:
    face = flank.face
    return len(face) >= 2 and slope(*face[:2]) >= STEEP and within(face, -FLAT, 181) and within(flank.footing, -3, 95)


def _corbel(back: Polyline) -> Polyline:
    """What stands out behind the parapet under its highest ledge, where that is a bracket and not a step."""
    for inner in range(len(back) - 2, 1, -1):
        x = back[inner][0]
        if abs(slope(back[inner - 1], back[inner])) > FLAT:
            continue
        for under in range(inner - 2, -1, -1):
            if back[under][0] <= x:
                start = snapped(crossing(back[under], back[under + 1], (x, 0), (x, 1)))
                return (start, *back[under + 1 : inner + 1])
        break
    return ()


def _kind(section: AbutmentSection, told: str | None) -> str:
    """The user's word decides between kinds that the shape allows."""
    spread = (section.toe + section.heel) / max(section.root_width, 0.01)
    taper = section.root_width / max(section.seat_width + section.parapet_thickness, 0.01)
    if told == "gravity-abutment" or (told == "inverted-T-abutment" and spread > 0) or told == "seat-abutment":
        return told
    if taper >= 1.2 and spread < 1:
        return "gravity-abutment"
    return "inverted-T-abutment" if spread >= 0.5 and section.heel else "seat-abutment"


def _carries_a_deck(section: AbutmentSection) -> bool:
    seat, parapet, height = section.seat_width, section.parapet_thickness, section.height
    left, _, right, _ = section.polygon.bounds
    overhang = right - left - section.base_width
    upright = within(flipped(section.parapet_front), -1, 181) and slope(*flipped(section.parapet_front[:2])) >= 40
    return (
        upright
        and height >= 1.0
        and 0.2 <= parapet <= min(2.0, 4 * seat)
        and seat <= min(3.5, 5 * parapet, 0.75 * height)
        and min(section.root_width, section.width_at(section.seat_level)) >= 0.55
        and overhang <= min(1.5, 0.5 * section.base_width)
        and section.base_width <= 2 * height
        and section.parapet_height <= 0.65 * height
    )


def _is_stepped_wall(section: AbutmentSection, front: Flank) -> bool:
    """Whether the ledge is rather one of several steps, or the step on a cantilever wall's stem."""
    if steps(front.face) and section.seat_width < PLAIN_SEAT:
        return True
    if section.toe + section.heel < section.root_width or section.seat_width >= PLAIN_SEAT:
        return False
    return section.seat_width < 0.4 or section.toe > 1.5 * section.heel or section.parapet_height > 0.4 * section.height
