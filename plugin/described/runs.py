"""Gives sections their run: from the stations in the conditions, or from the plan and elevation drawn beside them."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.conditions.run import RunLayout
from yoheki.geometry.drawing.linework import Linework
from yoheki.geometry.drawing.selection import plain
from yoheki.geometry.messages import Note, Text, YohekiError
from yoheki.geometry.run import Run, Span, straight_run
from yoheki.geometry.runs.chain import reversed_spans, with_ground, with_joints
from yoheki.geometry.runs.drawn.read import Wishes, layout_in
from yoheki.geometry.runs.drawn.views import VIEWS
from yoheki.geometry.runs.levels import Layout, Sections, lay_out
from yoheki.geometry.runs.merge import is_cut_of, merged
from yoheki.geometry.runs.sections import SAME
from yoheki.geometry.structure import Reading, Source, Structure
from yoheki.geometry.walls.gravity import WallSection
from yoheki.plugin.conditions.read import ConditionsFile
from yoheki.plugin.described.sections import section_of
from yoheki.plugin.described.stations import has_points, layout_of

FAR = 1000.0  # m: a plan that starts farther out is moved to the origin


def with_runs(reading: Reading, path: Path, file: ConditionsFile | None) -> Reading:
    """A wall with a `[run]` of its own under `[walls]` is laid out by itself."""
    if file is None:
        return replace(reading, structures=with_run(reading.structures, None, path, reading.linework), linework=None)
    own = [each for each in reading.structures if file.of(each).run != file.shared.run]
    rest = tuple(each for each in reading.structures if each not in own)
    groups: list[tuple[tuple[Structure, ...], Conditions]] = [((each,), file.of(each)) for each in own]
    if rest:
        groups.append((rest, file.of(rest[0]) if len(rest) == 1 else file.shared))
    found: list[Structure] = []
    for structures, conditions in groups:
        try:
            found += with_run(structures, conditions, path, reading.linework if conditions.run or not own else None)
        except YohekiError as error:
            by_stations = conditions.run and conditions.run.stations and error.place != VIEWS
            raise file.located(error, structures[0]).in_file(str(file.document.path if by_stations else path)) from None
    order = {each.id: index for index, each in enumerate(reading.structures)}
    for each in reading.structures:
        if file.of(each) is not file.shared and all(each.id != other.id for other in found):
            raise file.located(_merged_away(each.id))
    return replace(reading, structures=tuple(sorted(found, key=lambda each: order.get(each.id, 0))), linework=None)


def _merged_away(name: str) -> YohekiError:
    cause = Text(
        f"{name} is one of the sections of a run, which has one set of conditions.",
        f"{name} は一連の擁壁の断面の1つです。一連の擁壁には1組の条件を適用します。",
    )
    remedy = Text("Move its values to the shared tables, or remove them.", "値を共通の表に移すか、削除してください。")
    return bad_condition(f"walls.{name}", cause, remedy)


def with_run(
    structures: tuple[Structure, ...], conditions: Conditions | None, path: Path, linework: Linework | None = None
) -> tuple[Structure, ...]:
    """The sections that make one run become one structure; all others are returned as they are."""
    table = (conditions.run if conditions else None) or RunLayout()
    if any(structure.run for structure in structures):
        return tuple(_modelled(structure, table) for structure in structures)
    named = _named_sections(conditions, path)
    walls = {each.id: each for each in (*structures, *named) if isinstance(each.section, WallSection)}
    if not walls:
        if structures and table != RunLayout():
            raise _bad("run", "A run needs a wall's section.", "[run] には擁壁の断面が必要です。")
        return structures
    sections = {name: wall.section for name, wall in walls.items() if isinstance(wall.section, WallSection)}
    layout, warnings = _layout(walls, table, conditions, linework)
    if layout is None:
        if named:
            raise _bad("sections", "No stations use these sections.", "この断面を使う run.stations がありません。")
        length = conditions.wall.length if conditions else None
        return tuple(_straight(each, table, length, warnings) if each.id in walls else each for each in structures)
    whole, used = _joined(layout, walls, sections, table)
    rest = (each for each in structures if each.id not in used and each.source.format != "conditions")
    order = {each.id: index for index, each in enumerate(structures)}
    return tuple(sorted((whole, *rest), key=lambda each: order.get(each.id, 0)))


def _bad(key: str, en: str, ja: str) -> YohekiError:
    return bad_condition(key, Text(en, ja), Text("Correct or remove it.", "修正または削除してください。"))


def _named_sections(conditions: Conditions | None, path: Path) -> list[Structure]:
    found = []
    for name, size in ((conditions.sections if conditions else None) or {}).items():
        try:
            found.append(Structure(name, section_of(size), Source(str(path), "conditions")))
        except YohekiError as error:
            key = error.place.en.replace("section.", f"sections.{name}.", 1)
            raise bad_condition(key, error.cause, error.remedy) from None
    return found


def _layout(
    walls: dict[str, Structure], table: RunLayout, conditions: Conditions | None, linework: Linework | None
) -> tuple[Layout | None, tuple[Note, ...]]:
    """With warnings about views that were not read."""
    if (table.plan or table.elevation) and (linework is None or has_points(table.stations)):
        raise _bad(
            "run.plan" if table.plan else "run.elevation",
            "This names lines in a drawing, but the plan does not come from one.",
            "図面の線を指定していますが、平面線形は図面から読み取る設定ではありません。",
        )
    drawn, warnings = None, tuple[Note, ...]()
    if linework is not None and not has_points(table.stations):
        lenient = conditions is None or conditions.wall.length is not None
        wishes = Wishes(table.plan, table.elevation, table.front, plan_only=bool(table.stations), lenient=lenient)
        drawn, warnings = layout_in(
            linework, [wall for wall in walls.values() if wall.source.format != "conditions"], wishes
        )
    if not table.stations:
        return drawn, warnings
    layout = layout_of(table.stations, drawn.plan if drawn else None, lambda name: _section_named(name, walls))
    if len(walls) > 1 and all(mark.section is None and mark.top is None for mark in layout.marks):
        raise _unknown_section(
            Text(
                "There are several sections, and the stations name none.",
                "断面が複数ありますが、測点に断面の指定がありません。",
            ),
            walls,
        )
    return replace(layout, assumptions=drawn.assumptions if drawn else (), warnings=warnings), ()


def _section_named(word: str, walls: dict[str, Structure]) -> str:
    """By id or name, else by part of a name."""
    wanted = plain(word)
    exact = [name for name, wall in walls.items() if wanted in (plain(name), plain(wall.name))]
    found = exact or [name for name, wall in walls.items() if wanted in plain(wall.name)]
    if len(found) != 1:
        raise _unknown_section(
            Text(f"{word!r} does not name exactly one section.", f"{word!r} に当たる断面を1つに特定できません。"), walls
        )
    return found[0]


def _unknown_section(cause: Text, walls: dict[str, Structure]) -> YohekiError:
    known = ", ".join(f"{name} {wall.name}".strip() for name, wall in list(walls.items())[:20])
    return bad_condition(
        "run.stations",
        cause,
        Text(f"Set section to one of: {known}.", f"section に次のいずれかを指定してください：{known}。"),
    )


def _joined(
    layout: Layout, walls: dict[str, Structure], sections: Sections, table: RunLayout
) -> tuple[Structure, set[str]]:
    """With the ids of the sections that it has taken up: those that it uses, and further cuts through it."""
    layout = layout if table.joints is None else replace(layout, joints=table.joints)
    x0, y0 = layout.plan[0] if max(map(abs, layout.plan[0])) > FAR else (0.0, 0.0)
    laid = lay_out(replace(layout, plan=tuple((x - x0, y - y0) for x, y in layout.plan)), sections)
    spans, notes = _jointed(laid.run.spans, layout.joints), (*layout.assumptions, *laid.assumptions)
    if table.stations and not any(note.code == "run-plan" for note in notes):
        spans = reversed_spans(spans) if table.front == "left" else spans
        notes += _side_notes(table)
    parts = [wall for name, wall in walls.items() if name in laid.used or is_cut_of(spans, wall.section)]
    drawn = [wall for wall in walls.values() if wall.source.format != "conditions"]
    whole = merged(parts, drawn[0] if drawn and not set(parts) & set(drawn) else None, Run(spans))
    if not drawn:
        placement = np.eye(4)
        placement[:2, 3] = x0, y0
        whole = replace(whole, id="W1", placement=placement)
    whole = replace(whole, assumptions=whole.assumptions + notes, warnings=whole.warnings + layout.warnings)
    return whole, {whole.id, *(part.id for part in parts)}


def _side_notes(table: RunLayout) -> tuple[Note, ...]:
    if table.front == "left":
        text = Text(
            "Blocks and distances run from left to right as seen from the front, so they start at the last station.",
            "ブロック番号と距離は前面から見て左から数えるため、最後の測点が起点になります。",
        )
        return (Note("run-reversed", text),)
    text = Text(
        "The front is on the right, walking from the first station. Set run.front.",
        "最初の測点から進む向きの右側を前面としました（run.front で指定）。",
    )
    return (Note("run-front", text),) if table.front is None and has_points(table.stations) else ()


def _jointed(spans: Sequence[Span], joints: Sequence[float]) -> tuple[Span, ...]:
    length = sum(span.length for span in spans)
    if joints and max(joints) > length + SAME:
        raise _bad(
            "run.joints",
            f"A joint at {max(joints):g} m lies beyond the wall's {length:.3f} m.",
            f"{max(joints):g} m の目地が、延長 {length:.3f} m を超えています。",
        )
    return with_joints(spans, joints)


def _straight(wall: Structure, table: RunLayout, length: float | None, warnings: tuple[Note, ...]) -> Structure:
    if table.joints and length is None:
        raise _bad(
            "run.joints",
            "Joints need wall.length or run.stations.",
            "目地の指定には wall.length か run.stations が必要です。",
        )
    run = Run(_jointed(straight_run(wall.section, length).spans, table.joints)) if table.joints and length else None
    return replace(wall, run=run, warnings=wall.warnings + warnings) if run or warnings else wall


def _modelled(structure: Structure, table: RunLayout) -> Structure:
    """A solid has its own plan and levels. The conditions may add joints, and the ground that models rarely hold."""
    if structure.run is None or table == RunLayout():
        return structure
    stated = {key for station in table.stations for key in station.model_fields_set}
    if table.plan or table.elevation or table.front or stated - {"distance", "ground"}:
        raise _bad(
            "run",
            "The model has its own plan and levels, so [run] may give only joints, and stations with distance and ground.",
            "モデル自体が平面形状と高さを持つため、[run] に書けるのは joints と、distance・ground のみの測点です。",
        )
    spans = structure.run.spans
    if table.stations:
        marks = layout_of(table.stations, ((0.0, 0.0), (structure.run.length, 0.0)), str).marks
        lowest = min(span.base for span in spans)
        spans = with_ground(spans, [(mark.distance, lowest + mark.ground) for mark in marks if mark.ground is not None])
    return replace(structure, run=Run(_jointed(spans, table.joints or ())))
