"""A flank's inner corner: telling a haunch from a taper, and finding the corner that it hides."""

import math
from dataclasses import dataclass

from yoheki.geometry.messages import Note, Text
from yoheki.geometry.section import Point, Polyline
from yoheki.geometry.walls.cantilever import Haunch
from yoheki.geometry.walls.outline import GRID, NOISE, crossing, flipped, off_round, offset, snapped, turn
from yoheki.geometry.walls.profile import Flank, slope

PLAIN_ASPECT = 2.05  # a haunch's longer leg over its shorter, up to which nobody would call it a taper
LONG_ASPECT = 4.05  # up to which it is still taken as a haunch
SHORT_ASPECT = 8.0  # the same, where it covers no more than a quarter of its member


@dataclass(frozen=True)
class Junction:
    """The top of a slab and the face of the stem, each from their common root corner."""

    slab: Polyline
    face: Polyline
    haunch: Haunch | None = None
    rejected: Point | None = None  # the other corner that the haunch might hide
    round: bool = False  # whether round dimensions chose between the two
    doubtful: bool = False  # whether the haunch might be a taper

    @property
    def reach(self) -> float:
        return abs(self.slab[-1][0] - self.slab[0][0]) if self.slab else 0.0

    def mirrored(self) -> "Junction":
        haunch = self.haunch and self.haunch.mapped(flipped)
        rejected = self.rejected and flipped((self.rejected,))[0]
        return Junction(flipped(self.slab), flipped(self.face), haunch, rejected, self.round, self.doubtful)


def junction_of(flank: Flank, noise: float) -> Junction:
    line = flank.footing[:-1] + flank.face
    span = _haunch_span(line, len(flank.footing) - 1) if flank.footing else None
    if span is None:
        return Junction(flank.footing[::-1], flank.face)
    first, last = span
    on_base, on_stem = line[first], line[last]
    corner, rejected, is_round = _hidden_corner(line[first - 1], on_base, on_stem, line[last + 1], noise)
    haunch = Haunch(corner, on_stem, on_base) if last == first + 1 else _inside_fillet(corner, line[first : last + 1])
    width, height = on_base[0] - corner[0], on_stem[1] - corner[1]
    doubtful = max(width, height) > PLAIN_ASPECT * min(width, height)
    slab, face = _from(corner, line[first::-1], noise), _from(corner, line[last:], noise)
    return Junction(slab, face, haunch, rejected, is_round, doubtful)


def _haunch_span(line: Polyline, root: int) -> tuple[int, int] | None:
    """The indices of a haunch's ends in a line that runs from a slab's tip to the stem's top."""

    def hollow(index: int) -> bool:
        return 0 < index < len(line) - 1 and turn(*line[index - 1 : index + 2]) < 0

    if not hollow(root):
        return None
    low = high = root
    while hollow(low - 1):
        low -= 1
    while hollow(high + 1):
        high += 1
    slab, stem = line[0][0] - line[root][0], line[-1][1] - line[root][1]
    chords = [index for index in range(low, high) if _fills_corner(line[index], line[index + 1], slab, stem)]
    if not chords:
        return None
    if len(chords) > 2:  # a fillet, whose outermost chords lie almost along the faces
        longest = max(math.dist(line[index], line[index + 1]) for index in chords)
        chords = [index for index in range(low, high) if math.dist(line[index], line[index + 1]) <= 2 * longest]
    first, last = chords[0], chords[-1] + 1
    square = slope(line[first - 1], line[first]) < 35 and 60 < slope(line[last], line[last + 1]) < 120
    return (first, last) if square else None


def _fills_corner(a: Point, b: Point, slab: float, stem: float) -> bool:
    width, height = a[0] - b[0], b[1] - a[1]
    if min(width, height) <= 0 or height > 0.6 * stem:
        return False
    short = height <= stem / 4 if height > width else width <= slab / 4
    return max(width, height) <= (SHORT_ASPECT if short else LONG_ASPECT) * min(width, height)


def _hidden_corner(
    slab: Point, on_base: Point, on_stem: Point, stem: Point, noise: float
) -> tuple[Point, Point | None, bool]:
    """The corner taken, the one rejected if they differ, and whether round dimensions decided."""
    extended, legs = crossing(slab, on_base, on_stem, stem), (on_stem[0], on_base[1])
    whole_mm = all(abs(math.remainder(value, 0.001)) < 1e-7 for value in (*on_base, *on_stem))
    reach = min(max(1.5 * noise, 0.0008 if whole_mm else 0.0), NOISE)

    def is_round(corner: Point, within: float) -> bool:
        return all(off_round(value) <= within for value in (*corner, on_base[0], on_stem[1]))

    if math.dist(extended, legs) <= GRID:
        return legs, None, True
    round_extended, round_legs = is_round(extended, reach), is_round(legs, noise if noise > GRID else GRID / 2)
    extended = snapped(extended, reach if round_extended else 0.0)
    legs = snapped(legs, reach if round_legs else 0.0)
    decided = round_extended != round_legs
    if round_extended if decided else sum(extended) < sum(legs):
        return extended, legs, decided
    return legs, extended, decided


def _inside_fillet(corner: Point, curve: Polyline) -> Haunch:
    """The largest straight haunch that a rounded one contains: rules and bars can rely on that much concrete."""
    on_base, on_stem = curve[0], curve[-1]
    share = 1 - max(offset(on_base, point, on_stem) for point in curve) / offset(on_base, corner, on_stem)
    base, stem = (
        snapped((corner[0] + share * (x - corner[0]), corner[1] + share * (y - corner[1])))
        for x, y in (on_base, on_stem)
    )
    return Haunch(corner, stem, base, curve)


def _from(corner: Point, line: Polyline, noise: float) -> Polyline:
    """A face from its hidden corner, through the haunch's end only if it kinks there."""
    return (corner, *line[1:]) if offset(corner, line[0], line[1]) <= max(noise, 0.0006) else (corner, *line)


def haunch_notes(junction: Junction, where: Text) -> list[Note]:
    """What was assumed about a haunch; `where` is its side of the stem."""
    haunch, notes = junction.haunch, []
    if haunch is None:
        return []
    size = f"{haunch.width * 1000:.0f} × {haunch.height * 1000:.0f} mm"
    if junction.rejected:
        taken, other = (f"({x * 1000:.0f}, {y * 1000:.0f})" for x, y in (haunch.corner, junction.rejected))
        why = Text("round dimensions", "寸法が5 mm単位になる") if junction.round else _THINNER
        text = Text(
            f"The corner hidden by the haunch {where.en} is taken at {taken} mm from the toe's underside, not at "
            f"{other}, because that gives {why.en}. To use the other, redraw the haunch with level and plumb legs "
            "from it.",
            f"{where.ja}のハンチに隠れた隅角点は、つま先下端から {other} mm ではなく、{why.ja} {taken} mm としました。"
            "変更する場合は、採用したい隅角点から水平・鉛直に辺をとったハンチに描き直してください。",
        )
        notes.append(Note("haunch-corner", text))
    if junction.doubtful:
        text = Text(
            f"The slope {where.en} ({size}) may be a haunch or a taper. It is taken as a haunch, which counts as "
            "weight but not as depth. To count it as depth, draw the taper over the member's whole length.",
            f"{where.ja}の傾斜部（{size}）はハンチともテーパーとも読めるため、部材厚に算入しないハンチとしました。"
            "部材厚に算入する場合は、部材全長のテーパーとして描いてください。",
        )
        notes.append(Note("haunch-or-taper", text))
    if haunch.curve:
        text = Text(
            f"The rounded corner {where.en} counts as the straight haunch that fits inside it, {size}. "
            "Draw a straight haunch to use another size.",
            f"{where.ja}の曲線状の隅角部は、内接する直線ハンチ（{size}）として扱いました。"
            "別の寸法とする場合は、直線のハンチで描いてください。",
        )
        notes.append(Note("haunch-rounded", text))
    return notes


_THINNER = Text("the thinner sections", "部材厚が薄くなる")
