"""All the bars and weep holes of a block, each placed clear of those before it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from math import cos, hypot, tan

import numpy as np

from yoheki.analysis.detailing.bars import lanes
from yoheki.analysis.detailing.bars.corners import CornerBars, fillet_reach
from yoheki.analysis.detailing.bars.courses import nodes_of
from yoheki.analysis.detailing.bars.layers import Layer, layers_of
from yoheki.analysis.detailing.bars.legs import SHARP, SHORT, Leg, Plane, legs_of
from yoheki.analysis.detailing.bars.lengthwise import lengthwise_bars
from yoheki.analysis.detailing.bars.marks import Family, Placed, marked
from yoheki.analysis.detailing.bars.practice import PIPE_GAP, Practice, thickness
from yoheki.analysis.detailing.bars.rails import FROM_END, Rail, faces_of, rails_of
from yoheki.analysis.detailing.bars.room import HEEL, Room
from yoheki.analysis.detailing.bars.setting_out import pipe_margin, setter, with_spacers
from yoheki.analysis.detailing.bars.spacers import spacer_layers
from yoheki.analysis.detailing.bars.transverse import Hole, Outlines, outlines_of, rows_of
from yoheki.analysis.detailing.drainage.layout import FROM_JOINT, Gaps, Weeps, drained_faces, holes_of, pipe_of
from yoheki.analysis.detailing.model import Block
from yoheki.geometry.bars import BarGroup, Pipe
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.run import turn
from yoheki.geometry.runs.plan import extent
from yoheki.geometry.walls.cantilever import CantileverSection

MOST_SAMPLES = 9  # sections in which a changing block's bars are compared
ON_A_CURVE = 0.25  # bar sizes of anchorage more, as a bar at a bend may be measured square to either span


@dataclass(frozen=True)
class Arrangement:
    bars: tuple[BarGroup, ...]
    pipes: tuple[Pipe, ...]


def legs_in(block: Block) -> list[Leg]:
    bars = block.calculations[0].reinforcement
    slope = max(
        max(abs(last.height - first.height), *(abs(b - a) for a, b in zip(extent(first), extent(last), strict=True)))
        / span.length
        for span in block.spans
        for first, last in [span.sections]
    )
    slant = incline = hypot(1, 1.2 * slope) + 0.03 if slope else 1.0
    # Beside a very short span the planes do not halve the bend, and so reach further across the wall.
    uneven = [turn(*pair) for pair in pairwise(block.spans) if min(span.length for span in pair) < SHORT]
    bend = max((abs(angle) for angle in uneven if abs(angle) <= SHARP), default=0.0)
    slant += block.calculations[0].section.base_width * (1 / cos(bend) - 1) * 1000 / bars.base_cover

    @cache
    def room_of(section: CantileverSection) -> Room:
        return Room(section, bars.stem_cover / 1000, bars.base_cover / 1000, slant, incline=incline)

    return legs_of(block.spans, {corner.after for corner in block.corners if corner.leg}, block.mitres, room_of)


def arrange(block: Block, solid: Mesh, legs: Sequence[Leg], practice: Practice, weeps: Weeps) -> Arrangement:
    reinforcement, nodes = block.calculations[0].reinforcement, nodes_of(legs)
    if not all(leg.is_straight for leg in legs):
        practice = replace(practice, anchorage_sizes=practice.anchorage_sizes + ON_A_CURVE)
    rooms = _samples([node.room for node in nodes])
    corners = [angle for leg in legs for angle in leg.corners]
    fillets = [
        next((corner.leg for corner in block.corners if corner.after == leg.pieces[-1].span), 0.0) for leg in legs
    ]
    layers, faces = layers_of(block.calculations, rooms, practice), faces_of(reinforcement)
    outlines = [outlines_of(layers, room, corners, practice) for room in rooms]
    rails = rails_of(faces, rooms, outlines, practice.widest)
    holes, stations = [], []
    for leg, ends, face in zip(legs, pairwise([0.0, *fillets]), drained_faces(legs), strict=True):
        set_out = setter(leg, layers, outlines, practice.widest)
        found = set_out(())
        gaps = _gaps(leg, layers, found, outlines, rails, weeps)
        if block.rib:
            gaps = replace(gaps, ribs=block.ribs, rib_reach=(block.rib.thickness or 0) / 2 + weeps.outside)
        holes.append(holes_of(leg, weeps, _keep_out(leg, ends, rails, practice), gaps, face))
        spread = any(gaps.stations(hole.low).blocks(np.array(hole.station)) for hole in holes[-1])
        stations.append(set_out(holes[-1]) if spread else found)
    if any(_meets_a_rail(leg, hole, rails) for leg, each in zip(legs, holes, strict=True) for hole in each):
        rails = rails_of(faces, rooms, outlines, practice.widest, [hole for each in holes for hole in each])
    pipes = tuple(
        pipe_of(leg, hole, weeps, ends)
        for leg, each, ends in zip(legs, holes, pairwise([0.0, *fillets]), strict=True)
        for hole in each
    )
    at_ends = [outlines[rooms.index(node.room)] for node in (nodes[0], nodes[-1])]
    first, layers = len(layers), [*layers, *spacer_layers(rails, rooms, practice)]
    outlines = [
        each + outlines_of(layers, room, (), practice, first) for room, each in zip(rooms, outlines, strict=True)
    ]
    placed = [
        bar
        for leg, its_holes, done in zip(legs, holes, stations, strict=True)
        for bar in _transverse(leg, layers, with_spacers(leg, layers, outlines, its_holes, done), practice)
    ]
    placed += lengthwise_bars(rails, legs, nodes, at_ends, practice)
    for pair, fillet in zip(pairwise(legs), fillets, strict=False):
        corner = CornerBars(pair, reinforcement, practice, placed, pipes, solid)
        placed += [*(corner.across_fillet(fillet, rails) if fillet else ()), *corner.on_mitre(layers), *corner.fan()]
        placed += corner.beyond_stub()
    return Arrangement(marked(placed), pipes)


def _samples(rooms: list[Room]) -> list[Room]:
    """Both ends, the tallest, the lowest, and some between."""
    ranked = sorted(dict.fromkeys(rooms), key=lambda room: -room.section.height)
    spread = np.linspace(0, len(ranked) - 1, MOST_SAMPLES - 2).round().astype(int)
    return list(dict.fromkeys([*(ranked[index] for index in spread), rooms[0], rooms[-1]]))


def _transverse(leg: Leg, layers: Sequence[Layer], stations: Sequence[Array], practice: Practice) -> Iterator[Placed]:
    for index, (layer, at) in enumerate(zip(layers, stations, strict=True)):
        name = "spacer" if layer.role == "spacer" else index - max(layer.piece - 1, 0)
        family = Family(name, layer.member, layer.role, layer.size, layer.pitch)
        yield from (Placed(family, row, form, layer.piece) for form, row in rows_of(leg, layer, at, practice))


def _keep_out(leg: Leg, fillets: tuple[float, float], rails: Sequence[Rail], practice: Practice) -> tuple[float, float]:
    """The length at each end of a leg that has no holes."""
    found = []
    for end, (angle, fillet) in enumerate(zip(leg.corners, fillets, strict=True)):
        room = leg.plane(end * leg.length).room
        taken = room.section.stem_root * max(tan(angle / 2), 0)
        if angle and fillet and rails:
            taken = fillet_reach(room, angle, fillet, rails[0].size, practice) - 0.1
        found.append(taken + FROM_JOINT + 0.1)
    return found[0], found[1]


def _gaps(
    leg: Leg,
    layers: Sequence[Layer],
    stations: Sequence[Array],
    outlines: Sequence[Outlines],
    rails: Sequence[Rail],
    weeps: Weeps,
) -> Gaps:
    tops = [max(each.levels(index).max(initial=0) for each in outlines) for index in range(len(layers))]
    bars = [lanes.taken(at, pipe_margin(leg, layer, weeps.outside)) for layer, at in zip(layers, stations, strict=True)]
    d = max((thickness(rail.size) for rail in rails if rail.face.member == "stem"), default=0.0)

    @cache
    def levels(room: Room) -> lanes.Taken:
        return lanes.taken(
            sorted({round(y - d / 2, 6) for y in _rail_levels(rails, room)}), d + PIPE_GAP + weeps.outside / 2
        )

    @cache
    def reaching(which: tuple[bool, ...]) -> lanes.Taken:
        return sum((each for each, high in zip(bars, which, strict=True) if high), lanes.NOTHING)

    def ceiling(plane: Plane) -> float:
        room = plane.room
        return room.stem(HEEL, d / 2)[-1].imag - FROM_END - 1.5 * d - PIPE_GAP - (0.05 if room.slant > 1 else 0.0)

    return Gaps(
        lambda plane: levels(plane.room),
        lambda level: reaching(tuple(top > level - 0.03 for top in tops)),
        sum((each for each, layer in zip(bars, layers, strict=True) if layer.key == "stem_base"), lanes.NOTHING),
        ceiling,
    )


def _rail_levels(rails: Sequence[Rail], room: Room) -> list[float]:
    return [rail.point(room).imag for rail in rails if rail.face.member == "stem" and rail.margin(room) > -0.05]


def _meets_a_rail(leg: Leg, hole: Hole, rails: Sequence[Rail]) -> bool:
    d = thickness(rails[0].face.spec.largest) if rails else 0.0
    keep = d / 2 + PIPE_GAP - 1e-6
    return any(hole.low - keep < y < hole.high + keep + d for y in _rail_levels(rails, leg.plane(hole.station).room))
