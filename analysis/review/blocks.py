"""A wall's blocks, joints and corners as they are modelled. Nothing is divided by design."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import tan

import numpy as np

from yoheki.analysis.detailing.bends import Bend
from yoheki.analysis.detailing.joint_checks import joint_record, spacing_check
from yoheki.analysis.detailing.model import Block, Corner
from yoheki.analysis.record import Check, Record
from yoheki.analysis.review.bars import DOWEL, Joint, beside_joint
from yoheki.analysis.review.details import pitch_check
from yoheki.analysis.review.layout import Cage, Places, in_concrete, in_span, named, nearest_spans
from yoheki.analysis.review.rows import widest_gap
from yoheki.analysis.rules.model import RuleSet
from yoheki.geometry.embedded import Embedded
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Span
from yoheki.geometry.runs.chain import bend, distances, meet, pours, with_joints
from yoheki.geometry.runs.plan import point_at
from yoheki.geometry.runs.sections import SAME, stem_foot
from yoheki.geometry.runs.solid import face_offset
from yoheki.geometry.tubes import contains
from yoheki.geometry.walls.gravity import WallSection

THICKEST_FILLER = 0.1  # m
OFF_FACE = 0.002  # m from a stem's face, where a fillet is felt for
LONGEST_LEG = 1.5  # m
REMEDIES = {
    "joints.spacing": Text("Divide the wall with an expansion joint.", "伸縮目地を設けて分割してください。"),
    "corner.reinforcement": Text(
        "Fill the corner with reinforced concrete, in one block with both legs.",
        "隅角部を、両側の擁壁と一体の鉄筋コンクリートで補強してください。",
    ),
}


@dataclass(frozen=True, eq=False)
class Division:
    spans: tuple[Span, ...]
    blocks: tuple[Block, ...]  # between expansion joints
    pours: tuple[Block, ...]  # the blocks cut at every step too, each named as its block
    joints: tuple[Joint, ...]
    record: Record


def divided(spans: Sequence[Span], bends: Sequence[Bend], held: Embedded, cage: Cage, rules: RuleSet) -> Division:
    spans, tied = _untied(with_joints(spans, _filled(spans, held.fillers)), cage)
    marks = distances(spans)
    breaks = [at for at in range(1, len(spans)) if spans[at].joint_before or not meet(spans[at - 1], spans[at])]
    turns = [bend(spans[at - 1], spans[at % len(spans)]) for at in range(len(spans) + 1)]
    blocks, parts = [], []
    for number, (first, last) in enumerate(pairwise([0, *breaks, len(spans)]), 1):
        inner = [(at, each) for at in range(first + 1, last) for each in bends if abs(each.distance - marks[at]) < SAME]
        corners = tuple(
            Corner(at - first - 1, _leg(spans[at - 1], each, held.solid)) for at, each in inner if each.is_corner
        )
        blocks.append(Block(f"B{number}", marks[first], spans[first:last], corners, mitres=(turns[first], turns[last])))
        for part in pours(spans[first:last]):
            parts.append(Block(f"B{number}", marks[first], part, mitres=(turns[first], turns[first + len(part)])))
            first += len(part)
    record, places = joint_record(spans, blocks, bends, rules), Places(spans)
    cast = [replace(block, spans=in_concrete(block.spans, block.mitres, held.solid)) for block in blocks]
    record.body.revise(lambda check: spacing_check(cast, rules) if check.id == "joints.spacing" else check)
    record.body.revise(lambda check: _placed(check, cast, bends, places))
    record.body.add(*(_corner_bars(spans, bends, blocks, cage, rules) if cage.groups else ()))
    if tied:
        listed = ", ".join(f"{marks[at]:.2f}" for at in tied)
        record.warn(
            "bars-through-joint",
            f"Bars run on where the concrete is divided at {listed} m, so that is no expansion joint.",
            f"起点から {listed} m の位置でコンクリートは分かれていますが、鉄筋が連続しているため伸縮目地とはみなしません。",
        )
    joints = tuple((spans[at], turns[at]) for at in breaks if meet(spans[at - 1], spans[at]))
    return Division(spans, tuple(blocks), tuple(parts), joints, record)


def _filled(spans: Sequence[Span], fillers: Sequence[Mesh]) -> Iterator[float]:
    """Where a thin plate stands across the stem, for most of its height."""
    marks = distances(spans)
    for filler in fillers:
        top = filler.vertices[filler.vertices[:, 2] > filler.vertices[:, 2].max() - 0.01].mean(axis=0)
        (index,), ((along, u, _),) = nearest_spans(spans, top[None])
        span, plan = spans[index], filler.vertices[:, :2] - filler.vertices[:, :2].mean(axis=0)
        normal, section = np.linalg.eigh(plan.T @ plan)[1][:, 0], span.sections[0]
        is_across = abs(normal @ (np.cos(span.heading), np.sin(span.heading))) > 0.7 and abs(u) < section.base_width
        is_tall = np.ptp(filler.vertices[:, 2]) > 0.7 * min(each.height for each in span.sections)
        if is_across and is_tall and np.ptp(plan @ normal) <= THICKEST_FILLER:
            place = marks[index] + along
            # One in a gap between two blocks, or on a mitre, is at the end of a span.
            yield next((mark for mark in marks if abs(mark - place) <= THICKEST_FILLER), round(place, 4))


def _untied(spans: Sequence[Span], cage: Cage) -> tuple[tuple[Span, ...], list[int]]:
    """Without the joints that the bars run through, which are construction joints at most."""
    tied = []
    for at in (at for at in range(1, len(spans)) if spans[at].joint_before and cage.groups):
        rows, first, last = beside_joint(cage, (spans[at], bend(spans[at - 1], spans[at])))
        if ((first[rows] * last[rows] < 0) & (cage.totals[rows] > DOWEL)).sum() > 2:
            tied.append(at)
    return tuple(replace(span, joint_before=False) if at in tied else span for at, span in enumerate(spans)), tied


def _leg(before: Span, corner: Bend, solid: Mesh) -> float:
    """The fillet's shorter leg, felt along both inner faces at three levels. To the nearest 5 mm."""
    section, side = before.sections[1], np.sign(corner.turn)
    assert isinstance(section, WallSection)
    reach = np.arange(0.0025, LONGEST_LEG, 0.0025)
    low, high = stem_foot(section), section.height
    legs = []
    for level in (low + share * (high - low) for share in (0.1, 0.45, 0.8)):
        u = face_offset(section, corner.turn, level)
        origin = complex(*point_at(before, before.length - u * tan(corner.turn / 2), u))
        for heading, sense in ((before.heading, -1), (before.heading + corner.turn, 1)):
            line = origin + np.exp(1j * heading) * (sense * reach + 1j * side * OFF_FACE)
            inside = contains(solid, np.column_stack([line.real, line.imag, np.full(len(line), before.base + level)]))
            legs.append(reach[-1] if inside.all() else reach[inside.argmin()])
    leg = float(min(legs)) + OFF_FACE / tan(abs(corner.turn) / 2)
    return round(0.005 * np.floor(leg / 0.005 + 0.25), 3) if leg > 0.02 else 0.0


def _corner_point(spans: Sequence[Span], corner: Bend) -> tuple[Span, Array]:
    """The span before a corner, and the corner halfway up."""
    marks = distances(spans)
    before = spans[min(range(len(spans)), key=lambda at: abs(marks[at + 1] - corner.distance))]
    return before, np.array([*before.end, before.base + before.sections[1].height / 2])


def _placed(check: Check, blocks: Sequence[Block], bends: Sequence[Bend], places: Places) -> Check:
    check = replace(check, remedy=REMEDIES.get(check.id, check.remedy))
    if check.id == "joints.spacing":
        block = max(blocks, key=lambda block: round(block.length, 6))
        span = block.spans[len(block.spans) // 2]
        point = np.array([*point_at(span, span.length / 2, 0), span.base + span.sections[0].height / 2])
        return places.put(check, point, [(block.name, "")])
    corner = next(each for each in bends if check.place and f" {each.distance:.2f} m" in check.place.en)
    return replace(places.put(check, _corner_point(places.spans, corner)[1]), place=check.place)


def _corner_bars(
    spans: Sequence[Span], bends: Sequence[Bend], blocks: Sequence[Block], cage: Cage, rules: RuleSet
) -> Iterator[Check]:
    """A fillet must be reinforced: bars must cross the corner's bisector within it, all the way up."""
    filleted = [
        distances(block.spans, block.start)[each.after + 1] for block in blocks for each in block.corners if each.leg
    ]
    for corner in (each for each in bends if any(abs(each.distance - at) < SAME for at in filleted)):
        before, point = _corner_point(spans, corner)
        section = before.sections[1]
        assert isinstance(section, WallSection)
        starts, ends = (in_span(before, each) for each in (cage.rods.starts, cage.rods.ends))
        first, last = (each[:, 0] - before.length + each[:, 1] * tan(corner.turn / 2) for each in (starts, ends))
        rows = np.flatnonzero((first < 0) != (last < 0))
        _, u, z = (starts[rows] + (first[rows] / (first - last)[rows])[:, None] * (ends - starts)[rows]).T
        faces = np.array([face_offset(section, corner.turn, level) for level in z])
        depth = (u - faces) * np.sign(corner.turn)
        within = (depth > 0) & (depth < LONGEST_LEG)
        low, high = stem_foot(section), _fillet_top(spans, corner)
        gap, middle = widest_gap(z[within], (low, high))
        title = Text("Bars across the corner's fillet, pitch", "隅角部補強筋の間隔")
        check = replace(pitch_check(title, round(1000 * gap), rules), id="corner.bars")
        groups = named(cage.groups, cage.rods.groups[rows[within]].tolist())
        yield Places(tuple(spans)).put(check, np.array([*point[:2], before.base + middle]), groups)


def _fillet_top(spans: Sequence[Span], corner: Bend) -> float:
    """The wall's least height within the fillet."""
    marks = distances(spans)
    places = np.array(list(pairwise(marks))).ravel()
    heights = [section.height for span in spans for section in span.sections]
    return float(np.interp(corner.distance + corner.reach * np.linspace(-1, 1, 9), places, heights).min())
