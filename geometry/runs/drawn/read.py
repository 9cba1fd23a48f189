"""A wall's layout from the views beside its sections."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from yoheki.geometry.drawing.dimensions import dimensions_in
from yoheki.geometry.drawing.linework import Label, Linework
from yoheki.geometry.drawing.refusals import coordinates
from yoheki.geometry.drawing.selection import plain
from yoheki.geometry.drawing.sheet import Indices, Sheet, grown, size_of
from yoheki.geometry.drawing.upright import text_angle, turned
from yoheki.geometry.messages import Note, YohekiError
from yoheki.geometry.runs.drawn import notes
from yoheki.geometry.runs.drawn.elevation import Elevation, read_elevation
from yoheki.geometry.runs.drawn.level_texts import with_plain_levels
from yoheki.geometry.runs.drawn.outline import Outline, fullest, nearest, outlines
from yoheki.geometry.runs.drawn.plan import FOLD, ON_MARK, PlanLine, choose_line, plan_lines
from yoheki.geometry.runs.drawn.plan_levels import marks_along, texts_along, ticks_across
from yoheki.geometry.runs.drawn.views import (
    ELEVATION,
    PLAN,
    Scales,
    named_segments,
    noted_scale,
    remoteness,
    scale_by,
    titles,
)
from yoheki.geometry.runs.levels import Layout, Mark
from yoheki.geometry.section import Polyline
from yoheki.geometry.structure import Side, Structure
from yoheki.geometry.walls.gravity import WallSection

AGREE = 0.02, 0.001  # m, and a fraction: how far the lengths of plan and elevation may differ


@dataclass(frozen=True)
class Wishes:
    plan: str | None = None  # a layer or a handle
    elevation: str | None = None
    front: Side | None = None  # of the plan line, from its end that is farther left on the sheet
    plan_only: bool = False  # the levels are known already
    lenient: bool = False  # the section alone will do, with a warning, if the views cannot be read


def layout_in(linework: Linework, walls: Sequence[Structure], wishes: Wishes) -> tuple[Layout | None, tuple[Note, ...]]:
    """None where the drawing shows no run, with a warning if it has views that were not read."""
    named = bool(wishes.plan or wishes.elevation)
    if not walls or not (named or titles(linework.labels, PLAN) or titles(linework.labels, ELEVATION)):
        return None, ()
    views = _Views(linework, walls, wishes)
    try:
        layout = views.layout()
    except YohekiError as error:
        if named or (views.plan_titles and views.is_run and not wishes.lenient):
            raise
        return None, (notes.not_read(error),)
    plain_front_view = not views.plan_titles and len({(m.base, m.top, m.ground) for m in layout.marks}) == 1
    return (None if plain_front_view and wishes.lenient and not named else layout), ()


class _Views:
    def __init__(self, linework: Linework, walls: Sequence[Structure], wishes: Wishes) -> None:
        angle = text_angle(linework)
        self.sheet = sheet = Sheet(with_plain_levels(turned(linework, angle)), (), angle)
        self.walls, self.wishes = walls, wishes
        self.sections = [wall.section for wall in walls if isinstance(wall.section, WallSection)]
        self.plan_titles, self.elevation_titles = titles(sheet.labels, PLAN), titles(sheet.labels, ELEVATION)
        title = next(
            (a for a in sheet.labels if walls[0].name and plain(a.text).startswith(plain(walls[0].name))), None
        )
        self.scales = Scales(1 / float(np.linalg.norm(walls[0].placement[:3, 1])), noted_scale(sheet, title))
        handles = {handle for wall in walls for handle in wall.source.handles}
        in_section = np.array([stroke.handle in handles for stroke in sheet.linework.strokes], dtype=bool)[sheet.stroke]
        self.free = ~(in_section | sheet.on_annotation_layer | sheet.on_bar_layer | sheet.on_ground_layer)
        self.is_run = False  # the views are known to show a whole wall, which the section alone would not stand for

    def layout(self) -> Layout:
        outline = self._outline()
        if outline is None:
            return self._from_plan()
        self.is_run = True
        elevation = read_elevation(self.sheet, outline, max(section.height for section in self.sections))
        plan: Polyline = ((0.0, 0.0), (outline.length, 0.0))
        note, folds = notes.STRAIGHT, list[float]()
        if self.wishes.plan or self.plan_titles:
            line, note = self._line(self._matching(outline), elevation.ticks)
            plan, folds = line.points, [place for place, angle in line.turns if abs(angle) > FOLD / 10]
        layout = Layout(plan, assumptions=(note,))
        if self.wishes.plan_only:
            return layout
        joints = tuple(place for place in elevation.uprights if all(abs(place - fold) > ON_MARK for fold in folds))
        marks = tuple(
            replace(mark, distance=_snapped(mark.distance, folds, outline.length, layout.length))
            for mark in self._named(elevation, joints)
        )
        read = notes.elevation_read(outline, marks, joints)
        return Layout(plan, marks, joints, (note, read, *elevation.assumptions), elevation.warnings)

    def _outline(self) -> Outline | None:
        sheet, found = self.sheet, list[Outline]()
        if word := self.wishes.elevation:
            indices = named_segments(sheet, word, "run.elevation")
            shapes = outlines(sheet, indices, next(iter(self.elevation_titles), None), self.scales, self.sections)
            found = [fullest([b for b in shapes if b.polygon.intersection(a.polygon).area > 0]) for a in shapes]
            if len(set(found)) > 1 and len(self.elevation_titles) == 1:  # a layer that the plan shares
                found = [*filter(None, [nearest(shapes, self.elevation_titles[0])])] or found
        elif self.elevation_titles:
            indices = np.flatnonzero(self.free)
            by_scale: dict[float | None, list[Outline]] = {}
            for title in self.elevation_titles:
                if (note := noted_scale(sheet, title)) not in by_scale:
                    by_scale[note] = outlines(sheet, indices, title, self.scales, self.sections)
                found += filter(None, [nearest(by_scale[note], title)])
        else:
            return None
        distinct = list({each.box: each for each in found}.values())
        if len(distinct) > 1:
            self.is_run = True
            raise notes.several_elevations([coordinates(sheet.in_file(each.box[:2])) for each in distinct])
        if not distinct and not (self.wishes.plan_only and not word):
            raise notes.no_outline()
        return distinct[0] if distinct else None

    def _lines(self, outline: Outline | None) -> list[PlanLine]:
        """Those that the wishes name, else those near a title; each at every scale that its view may have."""
        sheet, width = self.sheet, max(section.base_width for section in self.sections)
        if self.wishes.plan:
            indices: Indices = named_segments(sheet, self.wishes.plan, "run.plan")
        else:
            indices = np.flatnonzero(self.free)
        if outline:
            indices = np.setdiff1d(indices, sheet.segments_in(grown(outline.box, 0.5 / outline.metres[1])))
        found = []
        each_title: list[Label | None] = [*self.plan_titles[: 1 if self.wishes.plan else None]]
        for title in each_title or [None]:
            options = self.scales.of_view(sheet, title)
            for line in plan_lines(sheet, indices, options[0], width * options[0] / min(options)):
                if self.wishes.plan or (title and self._belongs(line, title)):
                    own = self.scales.of_line(sheet, line.line, options)
                    found += [replace(line, metres=metres) for metres in self._scales_of(line, own)]
        return found

    def _belongs(self, line: PlanLine, title: Label) -> bool:
        box = line.line.bounds
        framed = (
            line.line.is_closed
            and len(line.line.coords) > 3
            and shapely.Polygon(line.line).contains(shapely.Point(title.centre))
        )
        return not framed and remoteness(title, box) <= 25 * title.height + size_of(box) / 2

    def _scales_of(self, line: PlanLine, options: list[float]) -> list[float]:
        """A dimension as long as one of the line's legs settles its scale."""
        legs = np.hypot(*np.diff(shapely.get_coordinates(line.line), axis=0).T)
        near = dimensions_in(self.sheet, grown(line.line.bounds, size_of(line.line.bounds) / 4)).found
        beside = (
            d
            for d in near
            if np.isclose(legs, d.length, rtol=1e-3).any() and line.line.distance(shapely.Point(d.start)) < d.length / 2
        )
        return [metres] if (metres := scale_by(beside, options)) else options

    def _matching(self, outline: Outline) -> list[PlanLine]:
        lines, length = self._lines(outline), outline.length
        if not lines:
            raise notes.no_line()
        if matching := [line for line in lines if abs(line.length - length) <= AGREE[0] + AGREE[1] * length]:
            return matching
        raise notes.lengths_differ(min((line.length for line in lines), key=lambda each: abs(each - length)), length)

    def _line(self, lines: Sequence[PlanLine], ticks: Sequence[float]) -> tuple[PlanLine, Note]:
        line, why = choose_line(self.sheet, lines, self.sections, self.wishes.front, ticks)
        return line, notes.plan_read(line, line.start_in(self.sheet), why)

    def _from_plan(self) -> Layout:
        lines = self._lines(None)
        counts = [len(texts_along(self.sheet, line)) for line in lines]
        if not (self.wishes.plan or (max(counts, default=0) > 1 and not self.wishes.plan_only)):
            raise notes.no_levels() if lines else notes.no_line()
        self.is_run = True
        lines = [line for line, count in zip(lines, counts, strict=True) if count == max(counts)]
        if not lines:
            raise notes.no_line()
        # The edges of one wall differ little in length; a tick or a single leg is far shorter.
        whole = [line for line in lines if not line.line.is_closed] or lines
        longest = max(line.line.length for line in whole)
        line, note = self._line([line for line in whole if line.line.length >= 0.75 * longest], ())
        texts = texts_along(self.sheet, line)
        if self.wishes.plan_only or not texts:
            return Layout(line.points, assumptions=(note,))
        ticks = ticks_across(self.sheet, line, 2 * max(section.base_width for section in self.sections))
        marks = marks_along(line, texts, ticks)
        return Layout(line.points, marks, tuple(ticks), (note, notes.levels_read(marks, ticks)))

    def _named(self, elevation: Elevation, joints: Sequence[float]) -> tuple[Mark, ...]:
        """With the sections that the elevation names, if it names one for each length between joints and steps."""
        marks, end = elevation.marks, elevation.marks[-1].distance
        bounds = np.unique([*elevation.steps, *joints])
        names: dict[int, set[str]] = {}
        for place, word in elevation.names:
            if (
                len(word) > 1
                and 0 < place < end
                and len(ids := [w.id for w in self.walls if word in plain(w.name)]) == 1
            ):
                names.setdefault(int(np.searchsorted(bounds, place)), set()).add(ids[0])
        if len(self.walls) < 2 or len(names) <= len(bounds) or any(len(ids) > 1 for ids in names.values()):
            return marks
        return tuple(
            mark if n % 2 else replace(mark, section=min(names[int(np.searchsorted(bounds, mark.distance + 1e-3))]))
            for n, mark in enumerate(marks)
        )


def _snapped(distance: float, folds: Sequence[float], drawn: float, length: float) -> float:
    """What the elevation shows at a bend or at the end lies exactly there in plan."""
    if distance >= drawn - 1e-3:
        return length
    return min(next((fold for fold in folds if abs(fold - distance) <= AGREE[0]), distance), length)
