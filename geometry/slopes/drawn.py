"""A slope from the linework of a drawing. Its coordinates are the drawing's, in metres."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from shapely import LineString

from yoheki.geometry.drawing import refusals, selection
from yoheki.geometry.drawing.dimensions import dimensions_in
from yoheki.geometry.drawing.linework import Linework
from yoheki.geometry.drawing.scale import Clues, Scale, disagreements, scale_of, settled
from yoheki.geometry.drawing.sheet import Sheet, grown
from yoheki.geometry.drawing.stated import stated_metres
from yoheki.geometry.drawing.titles import scale_note_of, scale_notes, title_of
from yoheki.geometry.drawing.upright import text_angle, turned
from yoheki.geometry.messages import Note, Text, YohekiError
from yoheki.geometry.section import Polyline
from yoheki.geometry.slopes.chains import Chain, chains_of
from yoheki.geometry.slopes.lines import as_polyline, level_at
from yoheki.geometry.slopes.section import slope_section
from yoheki.geometry.slopes.surface import (
    BOUNDARY,
    EXISTING,
    NARROWEST,
    WATER,
    Evidence,
    depth_below,
    is_annotation,
    named_by,
    surface_among,
)
from yoheki.geometry.structure import Hints, Source, Structure

DEEPEST = 3.0  # heights of the slope, below which a line is not looked for


@dataclass(frozen=True)
class Wanted:
    """The lines to take besides the surface: each by a layer or a handle, or by evidence where the word is empty."""

    boundaries: tuple[str, ...] = ()
    water: str | None = ""  # None: not from the drawing


def slope_from_linework(linework: Linework, source: Source, hints: Hints, wanted: Wanted) -> Structure:
    angle = text_angle(linework)
    sheet = Sheet(turned(linework, angle), hints.layers, angle)
    selection.check_layers(sheet, hints.layers)
    chains = chains_of(sheet)
    evidence = Evidence(sheet, chains)
    surface = surface_among(chains, evidence, sheet, hints)
    below = _in_ground(surface, chains)
    water = _water(below, evidence, wanted.water)
    boundaries, unused = _boundaries(surface, [chain for chain in below if chain is not water], evidence, wanted)
    name, scale, doubts = _title_and_scale(sheet, surface, hints)

    def in_metres(chain: Chain | None) -> Polyline:
        return as_polyline((chain.line * scale.metres).round(6)) if chain else ()

    section = slope_section(in_metres(surface), tuple(map(in_metres, boundaries)), in_metres(water))
    used = [surface, *boundaries, *filter(None, [water])]
    handles = tuple(handle for chain in used for handle in chain.handles)
    cos, sin = np.cos(angle) / scale.metres, np.sin(angle) / scale.metres
    return Structure(
        "S1",
        section,
        Source(source.file, source.format, handles, layers=tuple(dict.fromkeys(chain.layer for chain in used))),
        name,
        np.array([[0, cos, -sin, 0], [0, sin, cos, 0], [1 / scale.metres, 0, 0, 0], [0, 0, 0, 1]]),
        assumptions=(*scale.assumptions, *_taken(section.surface, surface, boundaries, water)),
        warnings=(*linework.warnings, *doubts, *_left_out(unused)),
    )


def _title_and_scale(sheet: Sheet, surface: Chain, hints: Hints) -> tuple[str, Scale, tuple[Note, ...]]:
    """With a warning for each dimension that disagrees with that scale."""
    (left, bottom), (right, top) = surface.line.min(axis=0).tolist(), surface.line.max(axis=0).tolist()
    box = (left, bottom, right, top)
    title = title_of(sheet, box)
    dimensions = dimensions_in(sheet, grown(box, surface.relief)).found
    note = scale_note_of(scale_notes(sheet.labels), box, title)
    work, stated = sheet.linework, stated_metres(sheet, LineString(surface.line))
    clues = Clues(surface.relief, dimensions, note, work.unit, sheet.in_file((left, bottom)), None, stated, work.zoom)
    told = settled(hints, work.zoom)  # taken unchecked, since a slope may be taller than any wall
    scale = Scale(told) if told else scale_of(clues, hints)
    return title.name, scale, disagreements(dimensions, scale.metres, sheet.in_file)


def _in_ground(surface: Chain, chains: Sequence[Chain]) -> list[Chain]:
    """The widest first."""
    depths = {chain: depth_below(surface, chain) for chain in chains if chain.width > 0.02 * surface.width}
    found = [
        chain
        for chain, depth in depths.items()
        if depth and depth[1] > 0.005 * surface.relief and depth[0] < DEEPEST * surface.relief
    ]
    return sorted(found, key=lambda chain: -chain.width)


def _named(word: str, below: Sequence[Chain], key: str) -> list[Chain]:
    if found := named_by(word, below):
        return [chain for chain in found if chain.width >= NARROWEST * found[0].width]
    layers = refusals.listed(dict.fromkeys(chain.layer for chain in below)) or "—"
    cause = Text(f"{word!r} names no line under the ground.", f"{word!r} に当たる線が地盤線の下にありません。")
    remedy = Text(f"The layers there are: {layers}.", f"地盤線の下にあるレイヤ：{layers}。")
    raise YohekiError("bad-conditions", cause, remedy, place=key)


def _water(below: Sequence[Chain], evidence: Evidence, word: str | None) -> Chain | None:
    if word is None:
        return None
    found = _named(word, below, "slope.water") if word else [chain for chain in below if evidence.says(WATER, chain)]
    found = [chain for chain in found if chain.width >= NARROWEST * found[0].width]
    if len(found) > 1:
        cause = Text(f"There are several water lines: {_list(found)}.", f"水位線が複数あります：{_list(found)}。")
        remedy = Text("Name one by its handle.", "使用する線をハンドルで指定してください。")
        raise YohekiError("bad-conditions", cause, remedy, place="slope.water")
    return found[0] if found else None


def _boundaries(
    surface: Chain, below: Sequence[Chain], evidence: Evidence, wanted: Wanted
) -> tuple[list[Chain], list[Chain]]:
    """In the order of `wanted`, and those that look like boundaries but are not used."""
    groups = {word: _named(word, below, "slope.soil") for word in wanted.boundaries if word}
    rest = [chain for chain in below if not any(chain in group for group in groups.values())]
    rest = [chain for chain in rest if not evidence.says(WATER, chain) and not is_annotation(chain)]
    labelled = [chain for chain in rest if BOUNDARY.search(chain.layer)]
    wide = [chain for chain in rest if NARROWEST * surface.width <= chain.width <= 1.1 * surface.width]
    natural = [chain for chain in wide if not evidence.says(EXISTING, chain)]
    left, right = surface.line[[0, -1], 0] + np.array([-0.02, 0.02]) * surface.width
    within = [chain for chain in natural if left <= chain.line[0, 0] and chain.line[-1, 0] <= right]  # unlike a grid
    count = wanted.boundaries.count("")
    likely = (
        next((each for each in ([labelled] if labelled else [natural, wide, within]) if len(each) == count), None)
        if count
        else None
    )
    groups[""] = likely or ([] if not count else labelled or wide)
    for word, group in groups.items():
        if len(group) != (needed := wanted.boundaries.count(word)):
            cause = Text(
                f"Boundaries needed from the drawing: {needed}; found: {len(group)} ({_list(group)}).",
                f"図面から読み取る地層境界線は {needed} 本ですが、{len(group)} 本見つかりました（{_list(group)}）。",
            )
            remedy = Text(
                "List one soil for each stratum, and give each top as a layer, a handle or points.",
                "地層ごとに土質定数を記入し、top にレイヤ名、ハンドル、または座標を指定してください。",
            )
            raise YohekiError("bad-conditions", cause, remedy, place="slope.soil")
    ordered = {word: iter(_from_the_top(group)) for word, group in groups.items()}
    used = [next(ordered[word]) for word in wanted.boundaries]
    return used, [chain for chain in labelled or natural if chain not in used]


def _from_the_top(chains: Sequence[Chain]) -> list[Chain]:
    def above(chain: Chain) -> int:
        x = np.linspace(chain.line[0, 0], chain.line[-1, 0], 50)
        return sum(bool((level_at(other.line, x) - level_at(chain.line, x)).mean() > 0) for other in chains)

    return sorted(chains, key=above)


def _list(chains: Sequence[Chain]) -> str:
    return refusals.listed(f"{chain.layer} #{chain.handles[0]}" for chain in chains) or "—"


def _taken(line: Polyline, surface: Chain, boundaries: Sequence[Chain], water: Chain | None) -> list[Note]:
    start, end, name = refusals.coordinates(line[0]), refusals.coordinates(line[-1]), _list([surface])
    text = Text(
        f"The ground is the line {name}, from {start} to {end}: the drawing's coordinates in metres, which the "
        "conditions use too. Set --layer or --select.",
        f"地表面は図面の線 {name}（{start}〜{end}）としました。座標は図面の座標を m に換算したもので、"
        "条件ファイルでも同じ座標を用います（--layer または --select で指定）。",
    )
    notes = [Note("ground-line", text)]
    if boundaries:
        text = Text(
            f"The soils' boundaries are, from the top, {_list(boundaries)}. Set each soil's top.",
            f"地層境界線は上から順に {_list(boundaries)} としました（各層の top で指定）。",
        )
        notes.append(Note("soil-boundaries", text))
    if water:
        text = Text(
            f"The water line is {_list([water])}. Set slope.water.",
            f"地下水位線は {_list([water])} としました（slope.water で指定）。",
        )
        notes.append(Note("water-line", text))
    return notes


def _left_out(unused: Sequence[Chain]) -> list[Note]:
    text = Text(
        f"Lines under the ground were not used: {_list(unused)}. If they bound soils or water, say so in [slope].",
        f"地盤線の下の線 {_list(unused)} は使用していません。地層境界や水位であれば [slope] に指定してください。",
    )
    return [Note("lines-not-used", text)] if unused else []
