"""The side sections of box abutments on a sheet: an outline with a cell inside it."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.affinity import scale, translate

from yoheki.geometry.abutments.box import BOX
from yoheki.geometry.abutments.match_box import recognise_box
from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing.abutments import faults
from yoheki.geometry.drawing.abutments.loops import Loops, drawn_lines, faces_of, joined, loops_of
from yoheki.geometry.drawing.candidates import Candidate
from yoheki.geometry.drawing.found import Found
from yoheki.geometry.drawing.ground import ground_lines
from yoheki.geometry.drawing.linework import Label
from yoheki.geometry.drawing.network import CLOSABLE
from yoheki.geometry.drawing.outline import EXACT, Gap, Outline
from yoheki.geometry.drawing.scale import disagreements
from yoheki.geometry.drawing.sheet import Sheet, grown, size_of
from yoheki.geometry.drawing.sites import Site
from yoheki.geometry.drawing.survey import Survey, mending_notes
from yoheki.geometry.drawing.titles import ScaleNote
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints

_WORDS = re.compile(r"橋\s*台|水平断面|杭配置|abutment", re.IGNORECASE)
SMALL_SHEET = 4000  # lines; a larger sheet is searched only if its words speak of an abutment
TRIAL_HEIGHTS = (12.0, 25.0)  # m, at which a shape of unknown scale is judged
CELL_SHARE = (0.1, 0.92)  # of the outline's area
BAR_LOOP = 0.025  # of the height, the most by which a loop of bars lies off a face


def box_sections(
    sheet: Sheet, hints: Hints, notes: list[tuple[Label, ScaleNote]]
) -> tuple[list[Found], list[tuple[Site, YohekiError]]]:
    index = drawn_lines(sheet)
    is_small = len(index) <= SMALL_SHEET
    if len(index) < 10 or not (is_small or any(_WORDS.search(label.plain) for label in sheet.labels)):
        return [], []
    plain, taken = loops_of(sheet, index), list[Polygon]()
    found: list[Found] = []
    failed: list[tuple[Site, YohekiError]] = []
    for loops in (plain, *([faces_of(sheet, index)] if is_small else []), joined(plain)):
        for shape in _hollow_shapes(loops, taken):
            site = Site(Polygon(shape.exterior), BOX, True, [shapely.get_coordinates(shape)])
            try:
                found += filter(None, [_read(Survey(sheet, site, notes), shape, loops, hints)])
            except YohekiError as error:
                failed.append((site, error))
    return found, failed


def _hollow_shapes(loops: Loops, taken: list[Polygon]) -> Iterator[Polygon]:
    """At each place not yet `taken`, the largest outline that makes a box with a figure inside it."""
    tree = shapely.STRtree(loops.polygons)
    outers = (each for each in loops.polygons if shapely.get_num_coordinates(each) > 6)
    for outer in sorted(outers, key=lambda each: -each.area):
        inside = tree.geometries[tree.query(outer, "contains_properly")]
        if not len(inside) or any(other.intersects(outer.representative_point()) for other in taken):
            continue
        inners = [each for each in inside if CELL_SHARE[0] <= each.area / outer.area <= CELL_SHARE[1]]
        inners = sorted(inners, key=lambda each: -each.area)[:8]
        if cells := [inner for inner in inners if _is_box(Polygon(outer.exterior, [inner.exterior]))]:
            reach = BAR_LOOP * size_of(outer.bounds)
            faces = [each for each in cells if each is cells[0] or _is_inset(each, cells[0], reach)]
            taken.append(outer)
            yield Polygon(outer.exterior, [faces[-1].exterior])


def _is_inset(inner: Polygon, outer: Polygon, reach: float) -> bool:
    return bool(outer.contains_properly(inner) and inner.buffer(reach, join_style="mitre").contains(outer))


def _is_box(shape: Polygon) -> bool:
    left, bottom, _, top = shape.bounds
    moved, factors = translate(shape, -left, -bottom), (height / (top - bottom) for height in TRIAL_HEIGHTS)
    return any(recognise_box(scale(moved, factor, factor, origin=(0, 0))) for factor in factors)


def _read(survey: Survey, shape: Polygon, loops: Loops, hints: Hints) -> Found | None:
    sheet, size = survey.sheet, survey.scale(hints, None)
    view = survey.view(grown(shape.bounds, 2.5 * survey.size), size.metres)
    local = shapely.transform(shape, view.local)
    wall = recognise_box(local)
    if wall is None:
        return None
    ring = tuple((x, y) for x, y in local.exterior.coords[:-1])
    if hints.front not in (None, wall.front) or hints.kind not in (None, BOX):
        if hints.kind:
            return None
        raise faults.seat_elsewhere(view.in_file(ring[0]))
    band = local.boundary.buffer(1.1 * CLOSABLE)
    own = (gap for gap, lines in loops.gaps.items() if shapely.contains_xy(band, view.local(lines)).all())
    gaps = [gap for gap in (Gap(*map(tuple, view.local(each).tolist())) for each in own) if gap.size > EXACT]
    near = view.tree.query(band, "covers")
    outline = Outline(ring, 0.0, tuple(np.sort(view.indices[near]).tolist()), tuple(gaps))
    if wide := sorted(outline.open_gaps, key=lambda gap: -gap.size):
        raise refusals.open_outline(view.in_file(wide[0].start), view.in_file(wide[0].end), wide[0].size, len(wide) - 1)
    dimensions = survey.own_dimensions
    wall = replace(
        wall,
        assumptions=size.assumptions + mending_notes(Candidate(outline, wall, 0.0, loops.is_joined), view),
        warnings=disagreements(dimensions, size.metres, sheet.in_file),
    )
    figures = {survey.dimensions.labels[each] for each in dimensions if each in survey.dimensions.labels}
    ground, _ = ground_lines(outline, view)
    return Found(view, outline, wall, survey.title, ground, figures, survey.note, bool(dimensions))
