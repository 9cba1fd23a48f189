"""A member's bars, face on and in section."""

from typing import Any

import numpy as np
import shapely

from yoheki.analysis.abutments.detailing.design import DetailedAbutment
from yoheki.analysis.abutments.detailing.rows import S, X, Y
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import BELOW, LEFT, Draft
from yoheki.exporters.drafting.view import View
from yoheki.exporters.sheets.abutments.general import cut_across
from yoheki.exporters.sheets.abutments.members import Cut, Layer, Part
from yoheki.exporters.sheets.bars.cage import Cage, short_name
from yoheki.exporters.sheets.bars.cut import draw_cut
from yoheki.exporters.sheets.bars.face import ANCHOR, SIDE_BY_SIDE, Face
from yoheki.exporters.sheets.style import Style
from yoheki.geometry.abutments.box import FAR
from yoheki.geometry.abutments.solid import Abutment
from yoheki.geometry.bars import BarGroup
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text

DIMENSIONED = (["main", "distribution", "stirrup"], ["secondary"])  # the first of these that a face has each way
PATCH = 2.5  # m, of a face in which close stirrups are shown
AT_EDGE = 0.4  # m: a bar that ends nearer to an edge gets no tick
JOINED = Text(": ", " ")
BEYOND = 0.35  # m of the other members' concrete that a cut shows


def _seen(axis: int) -> list[int]:
    return [each for each in (S, X, Y) if each != axis]


def face_of(cage: Cage, layer: Layer) -> Face | None:
    depths, legs = cage.legs[:, :, layer.axis], cage.legs[:, :, _seen(layer.axis)]
    own = (
        np.any([cage.having(member=each) for each in layer.members], axis=0)
        if layer.members
        else np.ones(len(legs), dtype=bool)
    )
    ties = (cage.having(role="spacer") | cage.having(role="stirrup")) & ~cage.having(member="t_beam")
    inside = (depths > layer.between[0]) & (depths < layer.between[1])
    chosen = own & ~ties & inside.all(axis=1)
    if not chosen.any():
        return None
    through = own & ties & (np.abs(depths[:, 1] - depths[:, 0]) > 0.15) & layer.ties
    through &= (depths.max(axis=1) > layer.between[0]) & (depths.min(axis=1) < layer.between[1])
    for group in np.unique(cage.group_of[through & cage.having(role="stirrup")]):
        these = cage.group_of == group
        through &= ~these | (legs[:, 0, 0] < legs[these, 0, 0].min() + PATCH)
    return Face(cage, legs, chosen | through, layer.outline, ties, AT_EDGE)


def face_view(design: DetailedAbutment, part: Part, layer: Layer, face: Face, scale: float, style: Style) -> View:
    draft, (left, low, right, high) = style.draft(scale), layer.outline.bounds
    face.draw(draft, style)
    for pipe in design.body.pipes if layer.axis == X and part.members[0] != "parapet" else ():
        if (pipe.outlet[1] > design.shape.section.parapet_front[-1][0] + 1) == (part.members[0] == "rear_wall"):
            draft.circle(pipe.outlet[::2], pipe.outside / 2, pens.PIPE)
    around = np.vstack([face.legs.reshape(-1, 2), [(left, low), (right, high)]])
    roles = np.array([group.role for group in face.cage.groups])[face.group_of]
    corners = [(left, low), (right, low)], [(left, low), (left, high)]
    for axis, (side, ends) in enumerate(zip((BELOW, LEFT), corners, strict=True)):
        found = (_pitches(face.legs[np.isin(roles, among)], axis, layer.outline.bounds) for among in DIMENSIONED)
        places = next(filter(None, found), [])
        if places:
            draft.pitch_chain([*ends, *((at, low) if axis == 0 else (left, at) for at in places)], side, 0, around)
        draft.chain(ends, side, 1.4 * bool(places), around)
    return draft.finish((part.title + JOINED + layer.title)(style.language))


def _pitches(legs: Array, axis: int, bounds: tuple[float, ...]) -> list[float]:
    """Along `axis`, of the bars that cross the line which most of them cross. Lapped bars have one place."""
    low, high = bounds[1 - axis], bounds[3 - axis]
    others, places = np.sort(legs[:, :, 1 - axis], axis=1), legs[:, 0, axis]
    square = (np.abs(legs[:, 1, axis] - places) < 1e-3) & (
        np.ptp(others, axis=1) > min(ANCHOR * 1.6, 0.6 * (high - low))
    )
    square &= (places > bounds[axis]) & (places < bounds[axis + 2])
    found = []
    for share in (0.2, 0.35, 0.65, 0.8):
        line = low + share * (high - low)
        crossing = np.sort(places[square & (others[:, 0] < line) & (others[:, 1] > line)])
        found.append(crossing[np.diff(crossing, prepend=-FAR) > SIDE_BY_SIDE].tolist())
    return list(max(found, key=lambda places: len(places) * (1.1 if places is found[0] else 1)))


def _concrete(shape: Abutment, cut: Cut) -> Any:
    return shape.side(cut.at) if cut.axis == S else cut_across(shape, cut.at) if cut.axis == X else shape.plan(cut.at)


def cut_view(shape: Abutment, part: Part, cage: Cage, cut: Cut, scale: float, style: Style) -> View:
    draft, seen = style.draft(scale), _seen(cut.axis)
    depths = cage.legs[:, :, cut.axis] - cut.at
    near = (depths.min(axis=1) < 0.3) & (depths.max(axis=1) > -0.3)
    near &= (cage.legs[:, :, S].max(axis=1) > cut.within[0]) & (cage.legs[:, :, S].min(axis=1) < cut.within[1])
    points = cage.legs[near][:, :, seen].reshape(-1, 2)
    frame = np.eye(4)[:, [cut.axis, *seen, 3]]
    frame[cut.axis, 3] = cut.at
    concrete, window = _concrete(shape, cut), shapely.box(*points.min(axis=0) - BEYOND, *points.max(axis=0) + BEYOND)
    if cut.axis == Y and cut.within[0] > -FAR:  # a wall along the bridge lies across the paper
        frame = frame[:, [0, 2, 1, 3]]
        concrete, window = (shapely.transform(each, lambda xy: xy[:, ::-1]) for each in (concrete, window))
    shown = concrete.intersection(window)
    draft.shape(shapely.line_merge(concrete.boundary.intersection(window)), pens.EDGE)
    draft.keep_clear(shown)
    end_on = _draw_ties(draft, cage, cut, frame, shown)
    draw_cut(draft, Cage([group for group in cage.groups if group not in end_on]) if end_on else cage, frame, shown)
    _dimension(draft, concrete, window)
    return draft.finish((part.title + JOINED + cut.title)(style.language))


def _draw_ties(draft: Draft, cage: Cage, cut: Cut, frame: Array, window: Any) -> list[BarGroup]:
    """Those whose hooks are seen end on, each as the line of its leg. Returns their groups."""
    legs, found = (cage.legs - frame[:3, 3]) @ frame[:3, :3], []
    for index, group in enumerate(cage.groups):
        corners = np.array(group.rows[0].shape.corners)
        if group.role not in ("spacer", "stirrup") or np.ptp(corners[:, cut.axis]) < 0.05 or group.member == "t_beam":
            continue
        found.append(group)
        own = legs[cage.group_of == index][1::3]  # between the two hooks
        own = own[
            (np.ptp(own[:, :, 0], axis=1) < 1e-3)
            & (np.abs(own[:, 0, 0]) < 0.501 * (1 if group.role == "spacer" else 0.5))
        ]
        lines = (
            [
                each
                for each in shapely.intersection(
                    shapely.linestrings(np.unique(own[:, :, 1:].round(3), axis=0)), window.buffer(-0.04)
                )
                if each.length
            ]
            if len(own)
            else []
        )
        for line in lines:
            draft.shape(line, pens.BAR_GRID)
        if lines:
            draft.label(short_name(group), shapely.get_coordinates(shapely.centroid(lines)))
    return found


def _dimension(draft: Draft, concrete: Any, window: Any) -> None:
    """Between the faces of the concrete that are in the window."""
    corners = shapely.get_coordinates(concrete.boundary.intersection(window))
    around, (left, low, right, high) = shapely.get_coordinates(concrete.intersection(window)), window.bounds
    for axis, side, (start, end) in ((0, BELOW, (left, right)), (1, LEFT, (low, high))):
        sloping = ~np.isin(corners[:, axis].round(5), shapely.get_coordinates(concrete)[:, axis].round(5))
        faces = corners[(corners[:, axis] > start + 1e-6) & (corners[:, axis] < end - 1e-6) & ~sloping]
        if len(faces):
            faces[:, 1 - axis] = around[:, 1 - axis].min()  # so that no extension line runs through the bars
            draft.chain(faces, side, 0, around)
