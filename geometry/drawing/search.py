"""Every wall on a sheet, and what looks like one but cannot be read."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from yoheki.geometry.drawing.abutments.section import box_sections
from yoheki.geometry.drawing.candidates import PATCHY
from yoheki.geometry.drawing.found import PIECED, Found
from yoheki.geometry.drawing.lending import Lenders
from yoheki.geometry.drawing.remnants import remnants
from yoheki.geometry.drawing.rivals import BESIDE, distinct, is_firm
from yoheki.geometry.drawing.scale import settled
from yoheki.geometry.drawing.sheet import Box, Sheet, boxes_meet, size_of
from yoheki.geometry.drawing.sites import Site, find_sites, same_place
from yoheki.geometry.drawing.survey import Survey
from yoheki.geometry.drawing.titles import scale_notes
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints

DETAIL = 0.3  # of a wall's size
SYMBOL = 0.2  # of the smallest wall's size; a smaller shape of unknown scale is a symbol or a steel section


@dataclass
class Findings:
    walls: list[Found] = field(default_factory=list)
    unconfirmed: list[Found] = field(default_factory=list)  # walls only on the user's word
    unread: list[tuple[Site | None, YohekiError]] = field(default_factory=list)

    @property
    def is_empty(self) -> bool:
        return not (self.walls or self.unconfirmed or self.unread)


def search(sheet: Sheet, hints: Hints, picked: set[int]) -> Findings:
    sites, unfinished = find_sites(sheet, hints.kind, settled(hints, sheet.linework.zoom))
    notes = scale_notes(sheet.labels + sheet.linework.sheet_labels)
    found, failed = box_sections(sheet, hints, notes)
    boxes = [each.polygon for each in found] + [site.polygon for site, _ in failed]
    sites = [
        site
        for site in sites
        if not any(site.polygon.intersection(box).area > 0.05 * site.polygon.area for box in boxes)
    ]
    lenders = Lenders({note.denominator for _, note in notes})
    for each in found:
        if each.measured:
            lenders.add(each)
    unsettled: list[Survey] = []
    for survey in _in_turn([Survey(sheet, site, notes) for site in sites], lenders):
        if survey.title.is_other_view and not (survey.site.firm or hints.select):
            continue
        if any(is_firm(other) and other.outline.cost < PIECED and _overlap(other, survey.site) for other in found):
            continue
        loan = lenders.loan(survey.site, survey.note)
        try:
            wall = survey.read(survey.scale(hints, loan), hints, picked)
        except YohekiError as error:
            if survey.is_worth_reporting(hints):
                failed.append((survey.site, error))
                unsettled += [survey] if error.code == "ambiguous-outline" else []
            continue
        if wall and not any(_is_part(wall, survey, other) for other in unsettled):
            found.append(wall)
            if wall.is_confirmed and not wall.may_be_corner and (wall.measured or (loan and loan.is_sure)):
                lenders.add(wall)
    found = distinct(found, [site for site, error in failed if _is_broken(site, error)])
    walls = [wall for wall in found if wall.is_confirmed]
    if any((wall.ground or wall.measured or wall.title.names_a_section) and not wall.may_be_corner for wall in walls):
        unfinished += [wall.unconfirmed() for wall in walls if wall.may_be_corner]
        walls = [wall for wall in walls if not wall.may_be_corner]
    chance = [wall for wall in walls if wall.may_be_chance]
    if len(chance) < len(walls):
        walls = [wall for wall in walls if wall not in chance]
        unfinished += [wall.unconfirmed() for wall in chance]
    unread = [(site, error) for site, error in _one_each(failed) if _matters(site, error, walls)]
    if walls:
        likely = [wall for wall in found if not wall.is_confirmed and wall.is_likely]
        unfinished += [each.unconfirmed() for each in likely if not any(_is_detail(each.box, wall) for wall in walls)]
        taken = [wall.polygon for wall in walls] + [site.polygon for site, _ in unread]
        unread += remnants(sheet, max(walls, key=lambda wall: wall.measured).view.metres, taken)
    return Findings(walls, [wall for wall in found if wall not in walls], [*unread, *((None, e) for e in unfinished)])


def _overlap(found: Found, site: Site) -> bool:
    return boxes_meet(found.box, site.box) and same_place(found.polygon, site.polygon)


def _in_turn(surveys: list[Survey], lenders: Lenders) -> Iterator[Survey]:
    """Sections with dimensions go first and then those that repeat them, since they lend their scale to the others."""
    yield from sorted((each for each in surveys if each.own_dimensions), key=lambda each: not each.site.firm)
    others = (each for each in surveys if not each.own_dimensions)
    yield from sorted(others, key=lambda each: (not lenders.repeated(each.site), not each.site.firm))


def _is_broken(site: Site, error: YohekiError) -> bool:
    return error.code == "ambiguous-outline" or (site.firm and error.code != "unknown-scale")


def _is_part(wall: Found, part: Survey, whole: Survey) -> bool:
    """Whether it has only some of the dimensions of another shape at the same place."""
    return set(part.own_dimensions) < set(whole.own_dimensions) and _overlap(wall, whole.site)


def _one_each(failed: list[tuple[Site, YohekiError]]) -> list[tuple[Site, YohekiError]]:
    kept: list[tuple[Site, YohekiError]] = []
    for site, error in failed:
        if not any(boxes_meet(site.box, other.box) and site.polygon.intersects(other.polygon) for other, _ in kept):
            kept.append((site, error))
    return kept


def _is_detail(box: Box, wall: Found) -> bool:
    """A small figure close to a wall: a bearing, half of a ditch, a mark in the gravel."""
    size = size_of(wall.box)
    return size_of(box) < DETAIL * size and boxes_meet(box, wall.box, DETAIL * size / 2)


def _matters(site: Site, error: YohekiError, walls: list[Found]) -> bool:
    """Not another reading of a wall that was read, nor a shape too small to be one."""
    for wall in walls:
        if _is_detail(site.box, wall):
            return False
        if not boxes_meet(wall.box, site.box, BESIDE / wall.view.metres):
            continue
        if (
            not site.firm
            or site.cost >= PATCHY
            or wall.polygon.intersection(site.polygon).area > 0.05 * wall.polygon.area
        ):
            return False
    least = min((size_of(wall.box) for wall in walls), default=0.0)
    return error.code != "unknown-scale" or size_of(site.box) >= SYMBOL * least
