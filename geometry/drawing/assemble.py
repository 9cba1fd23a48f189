"""From what was found on a sheet to `Structure`s, each in its own frame."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np
import shapely

from yoheki.geometry.drawing import vocabulary as words
from yoheki.geometry.drawing.found import Found
from yoheki.geometry.drawing.sheet import grown, inside
from yoheki.geometry.drawing.statements import Remark
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.section import Polyline
from yoheki.geometry.structure import GroundLines, Source, Statement, Structure

BACKDROP_MARGIN = 0.4  # of the section's height
MOST_BACKDROP_LINES, MOST_BACKDROP_CIRCLES = 3000, 500


def reading_order(walls: list[Found]) -> list[Found]:
    """Rows from the top, each from the left."""
    rows: list[list[Found]] = []
    for wall in sorted(walls, key=lambda wall: -wall.box[3]):
        if rows and wall.box[3] > rows[-1][0].box[1] + 0.1 * (wall.box[3] - wall.box[1]):
            rows[-1].append(wall)
        else:
            rows.append([wall])
    return [wall for row in rows for wall in sorted(row, key=lambda wall: wall.box[0])]


def same_walls(walls: list[Found]) -> list[list[Found]]:
    """Each wall's views: its structure view first, then any bar view that repeats it."""
    repeats = [wall for wall in walls if words.BAR_VIEW.search(wall.title.name)]
    groups = [[wall] for wall in walls if wall not in repeats]
    for wall in repeats:
        twins = [group for group in groups if group[0] not in repeats and _congruent(group[0], wall)]
        if len(twins) == 1 and len(twins[0]) == 1 and (not wall.ground or wall.wall.front == twins[0][0].wall.front):
            twins[0].append(wall)
        else:
            groups.append([wall])
    return sorted(groups, key=lambda group: walls.index(group[0]))


def _congruent(one: Found, other: Found) -> bool:
    a, b = (shapely.LinearRing(np.subtract(wall.outline.ring, wall.outline.box[:2])) for wall in (one, other))
    return bool(shapely.hausdorff_distance(a, b) <= 0.001)


def identifiers(walls: list[Found]) -> list[str]:
    counts = Counter[str]()
    names = []
    for wall in walls:
        letter = "A" if "abutment" in wall.wall.section.kind else "W"
        counts[letter] += 1
        names.append(f"{letter}{counts[letter]}")
    return names


def structure_of(identifier: str, views: list[Found], remarks: dict[Found, list[Remark]], source: Source) -> Structure:
    found = views[0]
    sheet, wall = found.view.sheet, found.wall
    strokes = [sheet.linework.strokes[sheet.stroke[index]] for view in views for index in view.outline.segments]
    handles = tuple(dict.fromkeys(handle for stroke in strokes for handle in (stroke.block, stroke.handle) if handle))
    statements = [
        Statement(text, place, heading, target and _in_section(view, found, view.view.local([target]))[0])
        for view in views
        for text, place, heading, target in remarks[view]
    ]
    ground = {side == wall.front: _in_section(found, found, np.array(line)) for side, line in found.ground.items()}
    return Structure(
        identifier,
        wall.section,
        replace(source, handles=handles, layers=tuple(dict.fromkeys(stroke.layer for stroke in strokes))),
        name=found.title.name,
        placement=_placement(found),
        ground=GroundLines(ground.get(True, ()), ground.get(False, ())),
        statements=tuple(dict.fromkeys(statements)),
        backdrop=_backdrop(found),
        drawn_front=wall.front,
        assumptions=_turn_notes(sheet.angle) + wall.assumptions,
        warnings=tuple(
            dict.fromkeys([*sheet.linework.warnings, *(note for view in views for note in view.wall.warnings)])
        ),
    )


def _in_section(view: Found, main: Found, points: Array) -> Polyline:
    """Points in the metres of one of a wall's views, in the frame of its section."""
    moved = points - view.outline.box[:2] + main.outline.box[:2] - main.wall.origin
    moved[:, 0] *= 1 if main.wall.front == "left" else -1
    return tuple((x, y) for x, y in (np.round(moved, 4) + 0.0).tolist())


def _placement(found: Found) -> Array:
    view, sign = found.view, 1 if found.wall.front == "left" else -1
    cos, sin = math.cos(view.sheet.angle), math.sin(view.sheet.angle)
    placement = np.eye(4)
    placement[:3, :3] = np.array([(0, 0, sign), (sign * cos, sign * sin, 0), (-sin, cos, 0)]).T / view.metres + 0.0
    placement[:2, 3] = view.in_file(found.wall.origin)
    return placement


def _backdrop(found: Found) -> tuple[Polyline, ...]:
    view, box = found.view, grown(found.outline.box, BACKDROP_MARGIN * found.outline.height)
    lines = view.tree.geometries[view.tree.query(shapely.box(*box), "intersects")]
    nearest = np.sort(np.argsort(shapely.distance(lines, found.outline.polygon), kind="stable")[:MOST_BACKDROP_LINES])
    clipped = [shapely.get_coordinates(line) for line in shapely.clip_by_rect(lines[nearest], *box)]
    circles = view.sheet.circles[inside(view.sheet.circles, view.drawn_box(box))[:MOST_BACKDROP_CIRCLES]]
    turn = np.linspace(0, math.tau, 13)
    rounds = [
        view.local(c[:2] + c[2] * np.stack([np.cos(turn), np.sin(turn)], axis=1))
        for c in circles
        if 0 < c[2] * view.metres < 2
    ]
    return tuple(_in_section(found, found, points) for points in clipped + rounds if len(points) > 1)


def _turn_notes(angle: float) -> tuple[Note, ...]:
    degrees = f"{math.degrees(angle):.4g}°"
    text = Text(
        f"The drawing is taken to be turned by {degrees}. Save it upright to override this.",
        f"図面は {degrees} 回転しているものとして読み取りました。変更する場合は正立させて保存してください。",
    )
    return (Note("rotation", text),) if angle else ()
