"""Structures from the linework of a drawing."""

from yoheki.geometry.drawing import refusals, selection
from yoheki.geometry.drawing.abutments.read import with_plans
from yoheki.geometry.drawing.assemble import identifiers, reading_order, same_walls, structure_of
from yoheki.geometry.drawing.found import Found
from yoheki.geometry.drawing.linework import Linework
from yoheki.geometry.drawing.search import Findings, search
from yoheki.geometry.drawing.sheet import Sheet, distance_to
from yoheki.geometry.drawing.statements import remarks_by_section
from yoheki.geometry.drawing.upright import line_angle, text_angle, turned
from yoheki.geometry.messages import YohekiError
from yoheki.geometry.structure import Hints, Reading, Source


def structures_from_linework(linework: Linework, source: Source, hints: Hints) -> Reading:
    angle = text_angle(linework)
    sheet, findings = _searched(linework, angle, hints)
    if findings.is_empty and sheet.on_annotation_layer.any():
        sheet, findings = _searched(linework, angle, hints, by_name=False)
    if findings.is_empty and (other := 0.0 if angle else line_angle(linework)) != angle:
        sheet, findings = _searched(linework, other, hints)
    walls, confirmed = _named(findings, hints)
    chosen = _selected(walls, findings, sheet, hints.select) if hints.select else confirmed
    if not chosen:
        raise _nothing_found(findings)
    views = [view for name, group in walls.items() if name in confirmed + chosen for view in group]
    dimension_labels = {label for view in views for label in view.dimension_labels}
    remarks = dict(zip(views, remarks_by_section(sheet, [view.box for view in views], dimension_labels), strict=True))
    drawn = [(structure_of(name, walls[name], remarks, source), walls[name][0]) for name in chosen]
    sections = [walls[name][0] for name in confirmed]
    structures, unread = with_plans(drawn, sections, [] if hints.select else findings.unread)
    if not structures:
        raise unread[0]
    return Reading(tuple(structures), tuple(error.in_file(source.file) for error in unread), linework)


def _searched(linework: Linework, angle: float, hints: Hints, by_name: bool = True) -> tuple[Sheet, Findings]:
    sheet = Sheet(turned(linework, angle), hints.layers, angle, by_name)
    selection.check_layers(sheet, hints.layers)
    findings = search(sheet, hints, set())
    taken = {name.lower() for name in _named(findings, hints)[0]}  # "A1" is an abutment before it is a handle
    picked = {
        index for word in hints.select if word.lower() not in taken for index in selection.segments_of(word, sheet)
    }
    return sheet, search(sheet, hints, picked) if picked else findings


def _named(findings: Findings, hints: Hints) -> tuple[dict[str, list[Found]], list[str]]:
    """Every shape by its id, and the ids of those that need no `--select`. The others are numbered after these."""
    walls, others = findings.walls, findings.unconfirmed
    if not walls and not findings.unread and (hints.kind or hints.front or hints.layers):
        walls = [wall for wall in others if not wall.title.is_other_view]
    groups = same_walls(reading_order(walls))
    everything = groups + [[wall] for wall in reading_order(others) if wall not in walls]
    names = identifiers([group[0] for group in everything])
    return dict(zip(names, everything, strict=True)), names[: len(groups)]


def _selected(walls: dict[str, list[Found]], findings: Findings, sheet: Sheet, words: tuple[str, ...]) -> list[str]:
    chosen: set[str] = set()
    for word in words:
        names = selection.selected_by(word, walls, sheet)
        confirmed = [name for name in names if walls[name][0].is_confirmed]
        if not confirmed and (selection.is_identifier(word) and word.upper() in names) and findings.walls:
            names = []  # an id that `inspect` never showed is a slip, not the user's word for a decoy
        if not names:
            raise _not_selected(word, walls, findings, sheet)
        chosen.update(confirmed or names)
    return [name for name in walls if name in chosen]


def _not_selected(word: str, walls: dict[str, list[Found]], findings: Findings, sheet: Sheet) -> YohekiError:
    """If the word points at a section that could not be read, the reason why not."""
    points = [(x, y) for x, y in sheet.segments[sorted(selection.segments_of(word, sheet))].mean(axis=1).tolist()]
    points += filter(None, [selection.point_in(word, sheet)])
    for site, error in findings.unread:
        if site and any(distance_to(site.box, point) == 0 for point in points):
            return error
    known = [f"{name} {views[0].title.name}".strip() for name, views in walls.items() if views[0].is_confirmed]
    return refusals.bad_selection("--select", word, known) if known else _nothing_found(findings)


def _nothing_found(findings: Findings) -> YohekiError:
    if findings.unread:
        return findings.unread[0][1]
    if findings.unconfirmed:
        return findings.unconfirmed[0].unconfirmed()
    return refusals.no_structure()
