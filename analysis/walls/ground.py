"""The backfill's slope and the embedment: from the conditions, else from the ground as drawn."""

from math import atan2, degrees

from shapely import LineString

from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.earth.surface import Surface
from yoheki.analysis.rules.model import RuleSet
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.section import Polyline, Section
from yoheki.geometry.structure import Structure

LEVEL = 0.01  # m: ground within this of a level is on it
STEEPEST = 60  # degrees, as for backfill.slope
SAME_SLOPE = 0.5  # degrees


def backfill_surface(
    structure: Structure, conditions: Conditions, rules: RuleSet
) -> tuple[Surface, list[Note], list[Note]]:
    """For a wall of any type, with the assumptions and the warnings that go with it."""
    backfill = conditions.backfill
    if backfill and backfill.surface:
        return _simplified(backfill.surface, 0.0), [], []
    if backfill and backfill.slope is None and backfill.method != "coulomb":
        follows = backfill.method == "trial-wedge" or backfill.cut or conditions.loads.strip
        drawn = _drawn_surface(structure)
        if not drawn.uniform and (follows or rules.earth.drawn_ground == "as-drawn"):
            text = Text(
                "The backfill's surface is as drawn, and keeps its last slope beyond the line's end. Set backfill.surface.",
                "背面の地表面は図面の地盤線とし、その先は末端の勾配が続くものとしました（backfill.surface で指定）。",
            )
            return drawn, [*_low_backfill(structure), Note("backfill-surface", text)], []
    slope, assumptions, warnings = backfill_slope(structure, conditions)
    return Surface.sloping(slope), assumptions, warnings


def _top_edge(section: Section) -> float:
    return max(x for x, y in section.outline if y > section.height - LEVEL)


def _drawn_surface(structure: Structure) -> Surface:
    """Filled to the top at least. An upright step leans by a hair, so that each distance has one level."""
    edge, top = _top_edge(structure.section), structure.section.height
    points = [(0.0, 0.0)]
    for x, y in structure.ground.back:
        rise = y - top if y - top > LEVEL else 0.0
        if x > edge + LEVEL or rise:
            points.append((max(x - edge, points[-1][0] + 0.001), rise))
    run, rise = (b - a for a, b in zip(*([(0.0, 0.0), *points][-2:]), strict=True))
    return _simplified(tuple(points), max(atan2(rise, run), 0.0))


def _simplified(points: Polyline, beyond: float) -> Surface:
    line = LineString(Surface(points, beyond).corners).simplify(0.0005)
    return Surface(tuple((x, y) for x, y in line.coords[:-1]), beyond)


def backfill_slope(structure: Structure, conditions: Conditions) -> tuple[float, list[Note], list[Note]]:
    """Degrees, with the assumptions and the warnings that go with it."""
    stated = conditions.backfill.slope if conditions.backfill else None
    drawn = _drawn_slope(structure)
    assumptions = _low_backfill(structure)
    warnings: list[Note] = []
    if stated is None and drawn and drawn > STEEPEST:
        cause = Text(
            f"The ground is drawn rising at {drawn:.0f}° from the wall's top.",
            f"図面の地盤線が天端から {drawn:.0f}° で立ち上がっています。",
        )
        raise bad_condition(
            "backfill.slope", cause, Text("Give the slope to design for.", "設計に用いる勾配を指定してください。")
        )
    if stated is None:
        text = Text(
            "The backfill is level. Set backfill.slope.", "背面の地表面は水平としました（backfill.slope で指定）。"
        )
        if drawn:
            text = Text(
                f"The backfill rises without end at {drawn:.1f}°, the slope that covers the ground as drawn. "
                'Set backfill.slope, or backfill.method = "trial-wedge" to follow the line.',
                f"背面の地表面は、図面の地盤線を包絡する {drawn:.1f}° の一様な斜面としました（backfill.slope で指定）。"
                '地盤線どおりに計算するには backfill.method = "trial-wedge" とします。',
            )
        return drawn or 0.0, [*assumptions, Note("backfill-slope", text)], warnings
    if drawn is not None and abs(drawn - stated) > SAME_SLOPE:
        text = Text(
            f"backfill.slope is {stated:g}°, but the ground is drawn at {drawn:.1f}°. The conditions are used.",
            f"backfill.slope は {stated:g}° ですが、図面の地盤線は {drawn:.1f}° です。条件ファイルの値を用いました。",
        )
        warnings.append(Note("slope-differs", text))
    return stated, assumptions, warnings


def _drawn_slope(structure: Structure) -> float | None:
    line, section = structure.ground.back, structure.section
    if not line:
        return None
    edge = _top_edge(section)
    rises = [degrees(atan2(y - section.height, x - edge)) for x, y in line if y > section.height + LEVEL]
    return round(max(rises, default=0.0), 6)


def _low_backfill(structure: Structure) -> list[Note]:
    line = structure.ground.back
    if not line or (drop := structure.section.height - line[0][1]) <= LEVEL:
        return []
    text = Text(
        f"The backfill is drawn {drop:.2f} m below the top, but is calculated as filled to the top.",
        f"図面の背面地盤は天端より {drop:.2f} m 低い位置ですが、天端まで埋め戻すものとして計算しました。",
    )
    return [Note("backfill-to-top", text)]


def embedment_of(structure: Structure, conditions: Conditions) -> tuple[float | None, list[Note], list[Note]]:
    """Metres from the underside to the front ground, if anything says it, with the assumptions and the warnings."""
    stated = conditions.wall.embedment
    drawn = round(structure.ground.front[0][1], 4) if structure.ground.front else None
    if drawn is None:
        return stated, [], []
    if stated is None:
        text = Text(
            f"The embedment is {drawn:.3f} m, from the ground as drawn. Set wall.embedment.",
            f"根入れ深さは図面の地盤線から {drawn:.3f} m としました（wall.embedment で指定）。",
        )
        return drawn, [Note("embedment", text)], []
    if abs(drawn - stated) <= LEVEL:
        return stated, [], []
    text = Text(
        f"wall.embedment is {stated:g} m, but the front ground is drawn at {drawn:.3f} m. The conditions are used.",
        f"wall.embedment は {stated:g} m ですが、図面の前面地盤は {drawn:.3f} m の位置です。条件ファイルの値を用いました。",
    )
    return stated, [], [Note("embedment-differs", text)]
