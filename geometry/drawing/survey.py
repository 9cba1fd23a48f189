"""One site of a sheet, read to a wall: its scale, its outline, its ground and its front."""

import math
from dataclasses import replace
from statistics import median

import numpy as np
import shapely

from yoheki.geometry.abutments.match_box import recognise_box
from yoheki.geometry.drawing import refusals
from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.candidates import Candidate, Question, Traces
from yoheki.geometry.drawing.choice import settled_choice
from yoheki.geometry.drawing.decoys import carries_building, is_drawn_out_bar, is_nested_plan
from yoheki.geometry.drawing.detours import broken_faces, lost_faces
from yoheki.geometry.drawing.dimensions import Dimensions, dimensions_in, enclosing, measuring
from yoheki.geometry.drawing.found import Found
from yoheki.geometry.drawing.front import front_side
from yoheki.geometry.drawing.ground import ground_lines
from yoheki.geometry.drawing.leaders import other_materials, tips_of
from yoheki.geometry.drawing.linework import METRES_PER_UNIT, Dimension, Label
from yoheki.geometry.drawing.members import voids
from yoheki.geometry.drawing.outline import Outline
from yoheki.geometry.drawing.scale import MM, Clues, Loan, Scale, disagreements, scale_of
from yoheki.geometry.drawing.seats import without_deck
from yoheki.geometry.drawing.sheet import Box, Sheet, View, distance_to, grown, size_of
from yoheki.geometry.drawing.sites import TYPICAL_HEIGHT, Site
from yoheki.geometry.drawing.stated import stated_metres
from yoheki.geometry.drawing.titles import ScaleNote, scale_note_of, title_of
from yoheki.geometry.messages import Note, Text, YohekiError
from yoheki.geometry.recognise import LOWEST, Recognised, recognise
from yoheki.geometry.structure import Hints
from yoheki.geometry.walls.bodies import KINDS as BODY_KINDS

COVER = 0.12  # of a section's size, the most by which its bars lie inside it
DIMENSION_REACH = 45  # letter heights; a low wall's dimensions stand as far out as a tall one's
FOOTING_HEIGHT = 0.85  # m, at which what may be a house's footing is judged
ON_CORNER = 0.0015  # of a section's size, within which a dimension ends at one of its corners

_JOINED = Note(
    "joined-members",
    Text(
        "Figures that adjoin along a line, such as a stem and its base, are read as one body of concrete. "
        "To override this, name the outline with --select HANDLE or --layer.",
        "線で区切られた図形（たて壁と底版など）を一体のコンクリートとして読み取りました。"
        "変更する場合は --select（ハンドル）または --layer で外形線を指定してください。",
    ),
)
_FRONT_OVERRULED = Note(
    "front-conflict",
    Text(
        "The drawing's ground lines or labels put the front on the other side. Check the front side.",
        "図面の地盤線または表記では、反対側が前面です。前面の向きを確認してください。",
    ),
)
STACK_REACH = 6.0  # m


class Survey:
    def __init__(self, sheet: Sheet, site: Site, notes: list[tuple[Label, ScaleNote]]) -> None:
        self.sheet, self.site = sheet, site
        self.size = size_of(site.box)
        self.title = title_of(sheet, site.box)
        self.note = scale_note_of(notes, site.box, self.title)
        letters = [label.height for label in sheet.labels_in(grown(site.box, self.size))]
        self.lettering = median(letters) if letters else sheet.lettering
        reach = np.clip(DIMENSION_REACH * (self.lettering or 0.0), self.size, 4 * self.size)
        self.dimensions: Dimensions = dimensions_in(sheet, grown(site.box, float(reach)))
        self.stated = stated_metres(sheet, site.polygon.exterior)
        self.evidently_a_wall = False
        self.own_dimensions = self._measuring(np.concatenate(site.corners))

    def _measuring(self, corners: np.ndarray) -> list[Dimension]:
        """A dimension far out beside the section may as well belong to the next view."""
        found = measuring(self.dimensions.found, corners, ON_CORNER * self.size)
        near = [d for d in found if distance_to(self.site.box, d.start) <= 0.6 * self.size]
        return near or found

    def _enclosing(self) -> list[Dimension]:
        """Those that would measure the concrete, if the site is a loop of its bars."""
        found = enclosing(self.dimensions.found, shapely.get_coordinates(self.site.polygon), COVER * self.size)
        return [d for d in found if distance_to(self.site.box, d.start) <= 1.0 * self.size]

    def is_worth_reporting(self, hints: Hints) -> bool:
        """Whether a failure here is a wall's, and not a decoy's."""
        if self._is_too_small():
            return False
        named = bool(words.STRUCTURE.search(self.title.name) and (self.own_dimensions or self._is_pointed_at()))
        likely = self.site.firm or named or self.evidently_a_wall or hints.kind == self.site.kind
        return likely and not self.title.is_other_view and not self._is_decoy_at_any_scale()

    def _is_pointed_at(self) -> bool:
        tips = tips_of(self.title.label, self.sheet) if self.title.label else []
        return any(shapely.contains_xy(self.site.polygon, *tip) for tip in tips)

    def _is_decoy_at_any_scale(self) -> bool:
        left, bottom, right, top = box = self.site.box
        is_footing = self.site.kind == "T" and abs(self.site.polygon.centroid.x - (left + right) / 2) < 1e-3 * self.size
        view = self.view(grown(box, 3 * self.size), (FOOTING_HEIGHT if is_footing else TYPICAL_HEIGHT) / (top - bottom))
        outline = _rough(self.site, view)
        if not self.own_dimensions and is_drawn_out_bar(outline, view):
            return True
        if is_footing:
            return not self.own_dimensions and carries_building(outline, view)
        return self.site.kind in ("L", "inverted-L") and is_nested_plan(outline, view)

    def _is_too_small(self) -> bool:
        """At the scale that the file gives it, as a kerb is. One left at 1:1 may be a wall drawn small by hand."""
        zoom, height = self.sheet.linework.zoom or 0.0, self.site.box[3] - self.site.box[1]
        stated = self.stated or 0.0
        return stated * zoom > 1.001 * MM and height * stated < LOWEST and not words.STRUCTURE.search(self.title.name)

    def scale(self, hints: Hints, loan: Loan | None) -> Scale:
        left, bottom, _, top = self.site.box
        at = self.sheet.in_file((left, bottom))
        work = self.sheet.linework
        dimensions = self.own_dimensions or self._enclosing()
        clues = Clues(top - bottom, dimensions, self.note, work.unit, at, loan, self.stated, work.zoom, self.lettering)
        around = [] if self.own_dimensions else self.dimensions.found
        try:
            scale = scale_of(clues, hints)
        except YohekiError:
            # The shape may be the bars of a wall whose outline, which the dimensions measure, does not close.
            near = [d for d in around if distance_to(self.site.box, d.start) <= 0.5 * self.size]
            if len(near) < 2:
                raise
            return scale_of(replace(clues, dimensions=near), hints)
        # Paper millimetres pass for metres, which many programs declare by default.
        is_guess = scale.metres == METRES_PER_UNIT["m"] and not (loan or self.stated)
        if is_guess and len(around) > 1 and scale_of(replace(clues, dimensions=around), hints).metres != scale.metres:
            raise refusals.no_scale(at, clues.height)
        return scale

    def read(self, scale: Scale, hints: Hints, picked: set[int]) -> Found | None:
        box = self.site.box
        more = STACK_REACH / scale.metres if hints.kind in BODY_KINDS else 0.0  # the site may be one course of it
        wide = self.view(grown(box, 2.5 * self.size + more), scale.metres)
        left, bottom, right, top = grown(box, 0.8 * self.size + more)
        aside = max(0.7 * self.size - (box[2] - box[0]), 0.0)  # it may be the stem alone
        near = self.sheet.segments_in((left - aside, bottom, right + aside, top))
        place = shapely.transform(self.site.polygon, wide.local)
        usable = self.sheet.allowed[wide.indices] & ~self.sheet.on_annotation_layer[wide.indices]
        close = wide.only((np.isin(wide.indices, near) & usable) | np.isin(wide.indices, list(picked)))
        others = wide.local(np.reshape(other_materials(self.sheet, grown(box, 1.5 * self.size)), (-1, 2)))
        try:
            chosen = settled_choice(Question(Traces(close), place, self.dimensions.found, hints.kind, picked, others))
        except YohekiError:
            self.evidently_a_wall = bool(ground_lines(_rough(self.site, wide), wide)[0])
            raise
        if chosen is None:
            return None
        outline = chosen.outline
        lines, doubts = ground_lines(outline, wide)
        ground = without_deck(lines, chosen.wall)
        dimensions = self._measuring(np.array([wide.drawn(point) for point in outline.ring]))
        figures = {self.dimensions.labels[d] for d in dimensions if d in self.dimensions.labels}
        found = Found(wide, outline, chosen.wall, self.title, ground, figures, self.note, bool(dimensions))
        found = replace(found, spans=chosen.measured, foreign=bool(chosen.foreign))
        if not (picked or hints.kind or hints.select) and _is_decoy(found):
            return None
        lost = (lost_faces(outline, close) or broken_faces(outline, close)) if chosen.has_base and not picked else []
        if gaps := sorted(outline.open_gaps or lost, key=lambda gap: -gap.size):
            if not found.is_confirmed:
                return None
            self.evidently_a_wall = True
            raise refusals.open_outline(
                wide.in_file(gaps[0].start), wide.in_file(gaps[0].end), gaps[0].size, len(gaps) - 1
            )
        solid = ~wide.annotation & ~self.sheet.dashed[wide.indices] & ~self.sheet.on_bar_layer[wide.indices]
        holes = voids(outline.polygon, wide.tree.geometries[solid & self.sheet.allowed[wide.indices]])
        wall = _faced(found, [hole.exterior for hole in holes], hints)
        if wall is None:
            if not found.is_confirmed:
                return None
            self.evidently_a_wall = True
            if holes:
                raise refusals.hollow(wide.in_file(outline.ring[0]))
            raise refusals.other_kind(wide.in_file(outline.ring[0]), chosen.wall.section.kind, hints.kind)
        wall = replace(
            wall,
            assumptions=scale.assumptions + mending_notes(chosen, wide) + wall.assumptions,
            warnings=wall.warnings + doubts + disagreements(dimensions, scale.metres, self.sheet.in_file),
            needs_evidence=chosen.wall.needs_evidence,
        )
        return replace(found, wall=wall)

    def view(self, box: Box, metres: float) -> View:
        index = self.sheet.segments_in(box)
        annotation = self.sheet.on_annotation_layer[index] | np.isin(index, list(self.dimensions.segments))
        return View(self.sheet, index, self.site.box[:2], metres, annotation)


def _rough(site: Site, view: View) -> Outline:
    return Outline(tuple((x, y) for x, y in view.local(site.polygon.exterior.coords[:-1]).tolist()), site.cost, ())


def _is_decoy(found: Found) -> bool:
    section, outline = found.wall.section, found.outline
    if not (found.measured or found.ground) and is_drawn_out_bar(outline, found.view):
        return True
    if section.kind == "T":
        return found.wall.needs_evidence and found.spans < 2 and carries_building(outline, found.view)
    return section.kind in ("L", "inverted-L") and not found.steps_down and is_nested_plan(outline, found.view)


def _faced(found: Found, holes: list[shapely.LinearRing], hints: Hints) -> Recognised | None:
    """The user's front or kind; else the drawing's ground and labels; else the shape."""
    polygon = shapely.Polygon(found.outline.ring, holes)
    if holes and hints.kind is None and (box := recognise_box(polygon, hints.front)):
        return box
    shown, assumptions, warnings = front_side(found.outline, found.view, found.ground)
    if hints.front is None and shown and (wall := recognise(polygon, shown, hints.kind)):
        return replace(wall, assumptions=(*assumptions, *wall.assumptions), warnings=(*wall.warnings, *warnings))
    wall = recognise(polygon, hints.front, hints.kind)
    if wall and shown and wall.front != shown:
        return replace(wall, warnings=(*wall.warnings, _FRONT_OVERRULED))
    return wall


def mending_notes(chosen: Candidate, view: View) -> tuple[Note, ...]:
    notes = (_JOINED,) if chosen.joined else ()
    if not chosen.outline.gaps:
        return notes
    widest = max(chosen.outline.gaps, key=lambda gap: gap.size)
    size, place = f"{math.ceil(widest.size * 10_000) / 10:g} mm", refusals.coordinates(view.in_file(widest.start))
    text = Text(
        f"Lines that miss each other were joined; the widest gap is {size}, at {place}. "
        "Join them in the drawing to override this.",
        f"外形線のすき間を閉じて読み取りました（最大 {size}、位置 {place}）。変更する場合は図面上で線をつないでください。",
    )
    return (*notes, Note("closed-gap", text))
