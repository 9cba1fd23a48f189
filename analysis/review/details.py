"""The detailing rules of a cantilever wall, measured on the bars that each member has."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from math import ceil

import numpy as np

from yoheki.analysis.detailing.bars.developed import LEAST_TOE
from yoheki.analysis.detailing.bars.spacing import length_check
from yoheki.analysis.detailing.bars.survey import length_of, member_faces
from yoheki.analysis.record import Check, failure, judge
from yoheki.analysis.review.courses import ALIGNED, AXES, CORNER_ZONE, LAPPED, near_span, root_of, section_near
from yoheki.analysis.review.layout import Cage, Face, Places, named
from yoheki.analysis.review.members import Member
from yoheki.analysis.review.rows import Gap, pitch_and_edge
from yoheki.analysis.review.steel import Steel
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import given
from yoheki.analysis.walls.cuts import NAMES
from yoheki.analysis.walls.proportions import least_distribution
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text
from yoheki.geometry.run import reference_x
from yoheki.geometry.runs.plan import extent
from yoheki.geometry.walls.cantilever import CantileverSection

STEP = 0.5  # m between the cuts that count lengthwise bars
LAYERS = {
    "stem": Text("Stem distribution bars", "縦壁配力鉄筋"),
    "base": Text("Base distribution bars", "底版配力鉄筋"),
}


def pitch_check(title: Text, gap: float, rules: RuleSet) -> Check:
    limit, result = rules.setting("bar_pitch"), given("s", gap, "mm", "Widest gap between bars", "鉄筋の最大間隔")
    remedy = Text("Add bars, or close up their pitch.", "鉄筋を追加するか、間隔を狭めてください。")
    return judge("rebar.pitch", title, result, "<=", limit, limit.clause or PRODUCT_DEFAULT, remedy)


def _edge_check(title: Text, gap: float, rules: RuleSet) -> Check:
    """No standard limits this distance, but a row must not stop short of its member's end."""
    result = given("e", gap, "mm", "From the member's end to its first bar", "部材の端から最初の鉄筋までの距離")
    remedy = Text("Carry the row on to the end of the member.", "部材の端まで鉄筋を配置してください。")
    return judge("rebar.edge", title, result, "<=", rules.setting("bar_pitch"), PRODUCT_DEFAULT, remedy)


@dataclass(frozen=True, eq=False)
class Lengthwise:
    """The lengthwise bars that one cut through one member meets."""

    gaps: tuple[Gap, Gap]  # with no bar on either face: between bars, and at an end
    area: float  # mm² per metre, on the face that has more
    groups: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Details:
    cage: Cage
    places: Places
    rules: RuleSet
    lengthwise_groups: set[int] = field(default_factory=set)  # that `distribution` has met

    def main_bars(self, name: str, cuts: Sequence[Member], height: float) -> Iterator[Check]:
        """`height` is the block's above the ground."""
        yield from self._anchorage(name, cuts)
        faces = [[face for member in cuts for face in member.rows[side]] for side in (0, 1)]
        own = [steel for face in faces[1] if (steel := face[0]) and steel.is_own]
        for steels, which in (
            ([steel for face in faces[0] for steel in face if steel], Text(": main bars", "の主鉄筋")),
            (own, Text(": bars of the other face", "の用心鉄筋")),
        ):
            if steels := [steel for steel in steels if steel.groups]:
                yield from self._spacing(NAMES[name] + which, steels)
        above = self.rules.limit("double_layer_height")
        roots = [(near[0], far[0]) for near, far in zip(*faces, strict=True)]
        if above and height > float(above) + 1e-6 and max(member.demand.length for member in cuts) > LEAST_TOE:
            layers = [(near.is_own + far.is_own, far if near.is_own else near) for near, far in roots if near and far]
            for number, steel in sorted(layers, key=lambda each: each[0])[:1]:
                result = given("n", number, "", "Faces with bars at the root", "元端で鉄筋のある面の数")
                needed = given("n_min", 2, "", "Faces needed at this height", "この高さで必要な面の数")
                title = NAMES[name] + Text(": bars on both faces", "の複配筋")
                remedy = Text("Add bars on the bare face.", "鉄筋のない面に配筋してください。")
                check = judge(
                    "rebar.double_layer", title, result, ">=", needed, above.clause or PRODUCT_DEFAULT, remedy
                )
                yield self.places.put(check, np.array(steel.point))

    def _spacing(self, title: Text, rows: Sequence[Steel | Lengthwise]) -> Iterator[Check]:
        kinds = (pitch_check, Text(", pitch", "の間隔")), (_edge_check, Text(", distance from the end", "の端部距離"))
        for at, (check, what) in enumerate(kinds):
            gap, groups = max(((row.gaps[at], row.groups) for row in rows), key=lambda each: each[0].width)
            yield self.places.put(
                check(title + what, gap.width, self.rules), np.array(gap.point), named(self.cage.groups, groups)
            )

    def _anchorage(self, name: str, cuts: Sequence[Member]) -> Iterator[Check]:
        """Of the bars that carry the root's tension. One that is lapped with an anchored starter bar needs none."""
        found = []
        for member, count in ((each, count) for each in cuts for count in each.counts):
            bars, needed = count.bars, count.needed[:, 0] - 5e-4
            rooted = count.layer(0, 0)[0] & ((bars.outwards[:, 0] >= needed) | count.lapped)
            is_short = rooted & (bars.inwards[:, 0] < needed)
            if is_short.any() and member.spares_short_bars(count, float(self.rules.setting("bar_pitch"))):
                rooted &= ~is_short
            starters = bars.stations[rooted & count.lapped & (bars.inwards[:, 0] >= needed), 0]
            for index in np.flatnonzero(rooted).tolist():
                course, length = bars.courses[index], float(bars.inwards[index, 0])
                if length >= needed[index] or not (np.abs(starters - bars.stations[index, 0]) <= LAPPED / 2).any():
                    found.append((round(length / needed[index], 3), length, course))
        if not found:
            return
        found.sort(key=lambda each: each[0])
        _, length, worst = found[0]
        title = NAMES[name] + Text(": anchorage of the main bars", "の主鉄筋の定着長")
        remedy = Text(
            "Lengthen the bars past the root, or bend them on.",
            "元端から先の長さを延ばすか、折り曲げて定着してください。",
        )
        mark = self.cage.groups[worst.group].mark
        check = length_check("anchorage", title, mark, length, worst.size.number, self.rules, remedy)
        short = [course for ratio, _, course in found if ratio < 1] or [worst]
        groups = named(self.cage.groups, (course.group for course in short))
        yield self.places.put(check, [course.points[0] for course in short], groups)

    def distribution(self, faces: Sequence[Face], members: dict[str, list[Member]]) -> Iterator[Check]:
        cuts = [found for face in faces for found in self._lengthwise(face)]
        self.lengthwise_groups.update(group for cut in cuts for each in cut.values() for group in each.groups)
        for name in members:
            met, kin = [cut[name] for cut in cuts if name in cut], ("stem",) if name == "stem" else ("heel", "toe")
            # A layer that is missing altogether has no pitch, and fails by its area.
            if met and any(cut[each].groups for cut in cuts for each in kin if each in cut):
                yield from self._spacing(NAMES[name] + Text(": distribution bars", "の配力鉄筋"), met)
        slabs = sorted(members.keys() - {"stem"}, key=lambda name: (-members[name][0].demand.length, name))
        for key, names in (("stem", ["stem"]), ("base", slabs)):
            roots = [member.sides[0][0].cut for name in names for member in members[name] if member.sides]
            if roots and (met := [cut[names[0]] for cut in cuts if names[0] in cut]):
                yield from self._enough(key, min(met, key=lambda each: each.area), max(roots))

    def _enough(self, key: str, least: Lengthwise, main: float) -> Iterator[Check]:
        id, divisor = f"rebar.{key}_distribution", self.rules.limit("distribution_divisor")
        remedy = Text("Add bars along the wall.", "延長方向の鉄筋を増やしてください。")
        if divisor:
            limit = least_distribution(
                As=given("A_s", main, "mm²", "Area of the main bars", "主鉄筋の断面積"), n=divisor
            )
            result = given("A_d", least.area, "mm²", "Area of the distribution bars", "配力鉄筋の断面積")
            check = judge(id, LAYERS[key], result, ">=", limit, divisor.clause or PRODUCT_DEFAULT, remedy)
        elif not least.groups:
            reason = Text("No bar runs along the wall here.", "この位置に延長方向の鉄筋がありません。")
            check = failure(id, LAYERS[key], PRODUCT_DEFAULT, reason, remedy)
        else:
            return
        yield self.places.put(check, np.array(least.gaps[0].point), named(self.cage.groups, least.groups))

    def _lengthwise(self, face: Face) -> Iterator[dict[str, Lengthwise]]:
        """Clear of the corners, where the bars of two legs cross."""
        for index, span in enumerate(face.spans):
            rows, starts, ends = near_span(self.cage, span)
            runs = np.abs(ends - starts)[:, 0] > ALIGNED * self.cage.lengths[rows]
            rows, starts, ends = rows[runs], starts[runs], ends[runs]
            areas = self._areas[rows]
            pieces = ceil(span.length / STEP)
            for along in (np.arange(pieces) + 0.5) * span.length / pieces + 1e-5:
                section = section_near(span, round(along, 3))
                station, margin = face.marks[index] + along, min(CORNER_ZONE, face.marks[-1] / 3)
                met = np.flatnonzero((starts[:, 0] < along) != (ends[:, 0] < along))
                share = (along - starts[met, 0]) / (ends - starts)[met, 0]
                points, found = starts[met] + share[:, None] * (ends - starts)[met], {}
                for name in (name for name in AXES if length_of(name, section)):
                    reach = (0.0, section.stem_root) if name == "stem" else extent(section)
                    first, last = (max(u * face.skews[end] for u in reach) + margin for end in (0, -1))
                    if first <= station <= face.marks[-1] - last:
                        gaps, area, among = _in_member(name, section, points, areas[met], partial(face.point, station))
                        groups = tuple(self.cage.rods.groups[rows[met[among]]].tolist())
                        found[name] = Lengthwise(gaps, area, groups)
                yield found

    @cached_property
    def _areas(self) -> Array:
        return np.array([group.size.area for group in self.cage.groups])[self.cage.rods.groups]


def _in_member(
    name: str, section: CantileverSection, points: Array, areas: Array, point: Callable[[float, float], Array]
) -> tuple[tuple[Gap, Gap], float, np.ndarray]:
    """The widest gaps, the area per metre, and which points lie in the member. `point` places a (u, z)."""
    (axis, sense), length, root = AXES[name], length_of(name, section), root_of(name, section)
    distances, offset = sense * (points[:, axis] - root), reference_x(section) * (name == "stem")
    across = points[:, 3 - axis] + offset
    main, other = member_faces(name, section, np.clip(distances, 0, length))
    among = (distances > 0) & (distances < length) & ((across - main) * (across - other) < 0)
    is_main, area = np.abs(across - main) <= np.abs(across - other), 0.0
    for layer in (among & is_main, among & ~is_main):
        # A row of n bars stands for n gaps, or for the member less the gaps at its two ends.
        if layer.any():
            pitch = np.ptp(distances[layer]) / (layer.sum() - 1) if layer.sum() > 1 else length
            area = max(area, areas[layer].sum() / max(layer.sum() * pitch, length - pitch))

    def place(distance: float) -> Array:
        centre = float(np.mean(member_faces(name, section, np.array([distance])))) - offset
        return point(centre, root + distance) if name == "stem" else point(root + sense * distance, centre)

    return pitch_and_edge(distances[among], (0.0, length), place), round(float(area), 1), among
