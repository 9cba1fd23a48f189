"""The overall stability of a wall with its ground: circles that pass under it."""

from dataclasses import replace
from math import inf, radians, tan
from typing import TypeVar

import numpy as np

from yoheki.analysis.conditions.model import Conditions, bad_condition, missing_table
from yoheki.analysis.conditions.slope import Overall
from yoheki.analysis.design import Design
from yoheki.analysis.detailing.site import run_on_site
from yoheki.analysis.record import Chapter, Record
from yoheki.analysis.slopes.cases import slip_cases
from yoheki.analysis.slopes.examine import SlipRecord, examine
from yoheki.analysis.slopes.profile import Body, Load, Stratum
from yoheki.analysis.slopes.site import REACH, Line, Site, site_of, stratum_of
from yoheki.analysis.walls.ground import backfill_surface
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Note, Text
from yoheki.geometry.runs.chain import embedment_at
from yoheki.geometry.section import Section
from yoheki.geometry.slopes.lines import level_at, rightwards
from yoheki.geometry.slopes.section import exposed_face
from yoheki.geometry.walls.cantilever import CantileverSection

Wall = TypeVar("Wall", bound=Design)
NOT_EXAMINED = Note(
    "overall-not-examined",
    Text(
        "The overall stability of the wall with its ground was not examined. On a slope or on soft ground, "
        "give the ground's strength in [overall].",
        "背面土と基礎地盤を含む全体の安定（円弧すべり）は検討していません。斜面上や軟弱地盤では [overall] に地盤の強度を指定してください。",
    ),
)


def with_overall_stability(design: Wall) -> Wall:
    """A wall's design with that check, before its last record. Other structures are returned as they are."""
    kind, conditions, rules = design.structure.kind, design.conditions, design.rules
    if kind in ("slope", "pile-group") or kind.endswith("abutment"):
        return design
    if (overall := conditions.overall) is None:
        design.records[0].assumptions.append(NOT_EXAMINED)
        return design
    record = SlipRecord(Chapter(Text("Overall stability", "擁壁を含む全体の安定")))
    section, embedment = _governing_cut(design, record)
    if rules.slope.overall:
        record.body.add(Text("Called for by: ", "検討の根拠：") + rules.slope.overall.citation)
    site = _site(design, overall, section, embedment, record)
    height = inf if _is_shaken(design) else section.height - embedment
    examine(site, overall, slip_cases(conditions, rules, record, height), rules, record)
    place = max(len(design.records) - 1, 1)
    return replace(design, records=(*design.records[:place], record, *design.records[place:]))


def _is_shaken(design: Design) -> bool:
    """Whether the wall itself was checked in an earthquake, as a low one is under a slope."""
    seismic = (name for name, case in design.rules.cases.items() if case.action != "static")
    return any(f"{name}.H" in record.values for name in seismic for record in design.records)


def _governing_cut(design: Design, record: Record) -> tuple[Section, float]:
    """The section that stands highest above its front ground, with its embedment."""
    cuts = [
        (section, max(embedment_at(span, distance) or 0.0, 0.0))
        for span in run_on_site(design.structure, design.conditions)[0].spans
        for section, distance in zip(span.sections, (0.0, span.length), strict=True)
    ]
    section, embedment = max(cuts, key=lambda cut: (round(cut[0].height - cut[1], 6), cut[0].height))
    record.assume(
        "overall-section",
        f"Overall stability is examined at the greatest exposed height: the section {section.height:.3f} m high, "
        f"embedded {embedment:.3f} m. Only circles under the wall are tried, and the backfill has no cohesion.",
        f"全体の安定は、見え高が最大の断面（全高 {section.height:.3f} m、根入れ {embedment:.3f} m）で検討しました。"
        "擁壁の下を通る円弧のみを対象とし、背面土の粘着力は見込んでいません。",
    )
    return section, min(embedment, section.height - 0.001)


def _site(design: Design, overall: Overall, section: Section, embedment: float, record: Record) -> Site:
    conditions, face = design.conditions, np.array(exposed_face(section, embedment))
    reach = REACH * section.height
    front, back = _front(design, overall, face[0], section.height), _back(design, overall, face[-1], reach)
    strata = [_backfill(conditions), *(stratum_of(soil, number) for number, soil in enumerate(overall.soil, 1))]
    tops = [0.0 if overall.soil[0].top is None else overall.soil[0].top, *(soil.top for soil in overall.soil[1:])]
    surface = rightwards(np.vstack([front, face, back]))
    site = site_of("overall", overall, surface, strata, tops, _water(overall, conditions), section.height, record)
    wall = Body(np.array(section.outline), _unit_weight(design, overall, record))
    profile = replace(site.profile, loads=(*_loads(design, face[-1, 0]), *site.profile.loads), wall=wall)
    return replace(site, profile=profile)


def _backfill(conditions: Conditions) -> Stratum:
    if (soil := conditions.backfill) is None:
        raise missing_table("backfill", "unit_weight, friction_angle")
    saturated = soil.saturated_unit_weight or soil.gamma
    return Stratum(Text("Backfill", "背面土"), soil.gamma, saturated, 0.0, radians(soil.phi))


def _front(design: Design, overall: Overall, foot: Array, height: float) -> Array:
    """A drawn line keeps its shape, and is moved to the section's front ground."""
    if overall.front:
        return _beyond(np.array(overall.front), foot, -1, "overall.front")
    drawn = np.array(design.structure.ground.front).reshape(-1, 2)
    if len(drawn) > 1 and np.ptp(drawn[:, 1]) > 0.01:
        line = (drawn - drawn[0] + foot)[::-1]
        return np.column_stack([np.minimum.accumulate(line[::-1, 0])[::-1], line[:, 1]])
    siting = design.conditions.siting
    if siting.slope_foot or siting.channel_depth or siting.lower_wall:
        cause = Text(
            "By [siting], the ground before the wall is not level.",
            "[siting] によれば、擁壁前面の地盤は水平ではありません。",
        )
        raise bad_condition("overall.front", cause, Text("Give its points.", "前面の地表面の座標を記入してください。"))
    return np.array([foot - (REACH * height, 0.0)])


def _back(design: Design, overall: Overall, top: Array, reach: float) -> Array:
    if overall.back:
        return _beyond(np.array(overall.back), top, 1, "overall.back")
    surface = backfill_surface(design.structure, design.conditions, design.rules)[0]
    last = np.array(surface.points[-1])
    return np.asarray(top + np.array([*surface.points, last + reach * np.array([1.0, tan(surface.beyond)])]))


def _loads(design: Design, edge: float) -> tuple[Load, ...]:
    """The wall's own, behind the back edge of its top."""
    loads = design.conditions.loads
    surcharge = float(design.rules.setting("surcharge")) if loads.surcharge is None else loads.surcharge
    strips = (Load(edge + each.start, edge + each.start + (each.width or inf), each.pressure) for each in loads.strip)
    return tuple(load for load in (Load(edge, inf, surcharge), *strips) if load.pressure)


def _water(overall: Overall, conditions: Conditions) -> Line:
    """The wall's own levels, if no line is given: that of the back holds from the toe on."""
    if overall.water is not None or (levels := conditions.water) is None:
        return overall.water
    return ((-1.0, levels.front), (0.0, levels.front), (0.0, levels.back), (1.0, levels.back))


def _unit_weight(design: Design, overall: Overall, record: Record) -> float:
    body = design.conditions.body
    if stated := overall.wall_unit_weight or (body.unit_weight if body else None):
        return stated
    reinforced = isinstance(design.structure.section, CantileverSection)
    weight = float(design.rules.setting("concrete_weight" if reinforced else "plain_concrete_weight"))
    if not reinforced:
        record.assume(
            "overall-wall-weight",
            f"In overall stability the wall weighs {weight:g} kN/m³, as plain concrete. Set overall.wall_unit_weight.",
            f"全体の安定では、壁体の単位体積重量を無筋コンクリートの {weight:g} kN/m³ としました（overall.wall_unit_weight で指定）。",
        )
    return weight


def _beyond(line: Array, point: Array, side: int, key: str) -> Array:
    """The part of a line on one side of the wall. One that stops short is joined to it."""
    outer = line[side * (line[:, 0] - point[0]) > 1e-9]
    gap = abs(float(level_at(line, point[0])) - point[1]) if len(outer) < len(line) else 0.0
    if not len(outer) or gap > 0.1:
        cause = Text(
            f"The line does not lead away from the wall at ({point[0]:.3f}, {point[1]:.3f}).",
            f"線が、擁壁上の点 ({point[0]:.3f}, {point[1]:.3f}) から外側へ続いていません。",
        )
        remedy = Text(
            "Measure x from the toe's tip towards the backfill, and y up from the underside of the base.",
            "x はつま先から背面向き、y は底版下面から上向きに測ってください。",
        )
        raise bad_condition(key, cause, remedy)
    return np.asarray(outer)
