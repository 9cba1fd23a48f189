"""The site of a wall of any type, as input steps, with the rule set's values where the conditions are silent."""

from dataclasses import dataclass
from math import degrees, inf, nan, radians
from typing import Literal

from yoheki.analysis.conditions.earth import CutFace
from yoheki.analysis.conditions.model import Conditions, bad_condition, missing_table
from yoheki.analysis.conditions.site import Backfill, Ground
from yoheki.analysis.earth.foundation import foundation_of
from yoheki.analysis.earth.listing import list_site
from yoheki.analysis.earth.soils import entry, source, with_named_soils
from yoheki.analysis.earth.stability import Foundation
from yoheki.analysis.earth.surface import StripLoad, Surface
from yoheki.analysis.earth.thrust import Soil
from yoheki.analysis.earth.water import Water
from yoheki.analysis.record import Chapter, Record
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.steps import Step, given
from yoheki.geometry.messages import Text
from yoheki.geometry.section import Point


@dataclass(frozen=True)
class Site:
    conditions: Conditions  # with the numbers of named soils
    rules: RuleSet
    soil: Soil  # β is the slope that covers the surface; φ is NaN where a coefficient stands in for it
    surface: Surface
    foundation: Foundation | None  # None on piles
    drainage: Literal["mat", "gravel"]
    surcharge: Step
    fence: Step | None
    fence_height: Step
    water: Water | None
    coefficient: Step | None
    seismic_coefficient: Step | None
    cut: CutFace | None
    by_wedge: bool  # cases with water take the trial wedge in any event
    record: Record  # "Design conditions"

    @property
    def on_rock(self) -> bool:
        return bool(self.conditions.ground and self.conditions.ground.rock)

    def strips(self, *, live: bool) -> tuple[StripLoad, ...]:
        return tuple(
            StripLoad(each.start, each.start + (each.width or inf), each.pressure)
            for each in self.conditions.loads.strip
            if live or not each.live
        )

    def cut_line(self, top: Point, heel: float) -> tuple[Point, Point] | None:
        """The cut face in the frame of a section with this top back edge, whose base ends at `heel`."""
        if self.cut is None:
            return None
        x = heel + self.cut.clearance
        end = self.surface.meeting((x - top[0], -top[1]), radians(self.cut.angle))
        if end is None or end[0] <= 0:
            cause = Text(
                "The cut face does not reach the surface behind the wall.", "切土面が擁壁背後の地表面と交わりません。"
            )
            raise bad_condition(
                "backfill.cut", cause, Text("Check its place and its angle.", "位置と角度を確認してください。")
            )
        return (x, 0.0), (top[0] + end[0], top[1] + end[1])

    def require_stratum_applies(self, height: float) -> None:
        if self.foundation and self.conditions.ground:
            _require_stratum_applies(self.conditions.ground, self.rules, height)

    def require_water_below(self, top: float) -> None:
        if self.water and self.water.back.value > top + 1e-6:
            cause = Text(
                f"The water is above the wall's top, at {top:.3f} m.",
                f"水位が天端（{top:.3f} m）より高い位置にあります。",
            )
            raise bad_condition(
                "water.back",
                cause,
                Text("Measure it from the underside of the base.", "底版下面からの高さで指定してください。"),
            )


def site_of(conditions: Conditions, rules: RuleSet, surface: Surface, height: float, *, cohesion: bool) -> Site:
    """`height` is the wall's greatest exposed one; `cohesion` is whether adhesion may resist sliding."""
    conditions = with_named_soils(conditions, rules)
    if (backfill := conditions.backfill) is None:
        raise missing_table("backfill", "unit_weight, friction_angle")
    ground = None if conditions.piles else conditions.ground
    if ground is None and conditions.piles is None:
        raise missing_table("ground", "allowable_bearing, friction_angle / friction_coefficient")
    record = Record(Chapter(Text("Design conditions", "設計条件")))
    if rules.notice:
        record.warn("second-hand", rules.notice_en or rules.notice, rules.notice)
    if ground:
        _require_stratum_applies(ground, rules, height)
    water, fence_height = _water(conditions, backfill, rules, record), rules.setting("fence_height")
    if conditions.loads.fence_height is not None:
        fence_height = given("h_f", conditions.loads.fence_height, "m", fence_height.title.en, fence_height.title.ja)
    K, K_E = _coefficients(conditions, backfill, rules, surface, record)
    wet, precast = water.weight if water else None, conditions.precast is not None
    site = Site(
        conditions=conditions,
        rules=rules,
        soil=_soil(backfill, rules, surface),
        surface=surface,
        foundation=foundation_of(ground, rules, cohesion, record, wet, precast=precast) if ground else None,
        drainage=_drainage(backfill, rules, height, record),
        surcharge=_surcharge(conditions, rules, record),
        fence=_fence(conditions, record),
        fence_height=fence_height,
        water=water,
        coefficient=K,
        seismic_coefficient=K_E,
        cut=backfill.cut,
        by_wedge=K is None and _needs_wedge(conditions, backfill, rules, surface, record),
        record=record,
    )
    list_site(site)
    return site


def _soil(backfill: Backfill, rules: RuleSet, surface: Surface) -> Soil:
    angle = nan if backfill.coefficient and backfill.friction_angle is None else backfill.phi
    gamma = given("γ_s", backfill.gamma, "kN/m³", "Unit weight of the backfill", "背面土の単位体積重量")
    phi = given("φ", radians(angle), "rad", "Friction angle of the backfill", "背面土の内部摩擦角")
    return Soil(
        gamma.citing(source(rules.soils.backfill, backfill.soil, "unit_weight", backfill.gamma)),
        phi.citing(source(rules.soils.backfill, backfill.soil, "friction_angle", angle)),
        given("β", surface.covering_slope(), "rad", "Slope of the surface", "地表面勾配"),
    )


def _require_stratum_applies(ground: Ground, rules: RuleSet, height: float) -> None:
    if ground.stratum and source(rules.soils.strata, ground.stratum, "bearing", ground.allowable_bearing):
        most = entry(rules.soils.strata, ground.stratum, "ground.stratum").up_to_height
        if most and height > most + 1e-6:
            cause = Text(f"The table is for walls up to {most:g} m.", f"この表は高さ {most:g} m 以下の擁壁に限ります。")
            remedy = Text(
                "Give ground.allowable_bearing in its place.", "代わりに ground.allowable_bearing を指定してください。"
            )
            raise bad_condition("ground.stratum", cause, remedy)


def _coefficients(
    conditions: Conditions, backfill: Backfill, rules: RuleSet, surface: Surface, record: Record
) -> tuple[Step | None, Step | None]:
    by_wedge = Text("Use the trial wedge.", "試行くさび法を用いてください。")
    if backfill.method == "statutory" and backfill.coefficient is None:
        cause = Text("The rule set has no coefficient for this soil.", "この基準には、この土質の土圧係数がありません。")
        raise bad_condition(
            "backfill.method",
            cause,
            Text("Name a soil of 別表第二 in backfill.soil.", "backfill.soil に別表第二の土質を指定してください。"),
        )
    if backfill.coefficient is None:
        return None, None
    if backfill.method == "statutory" and not surface.level:
        cause = Text(
            "The statutory coefficients take no account of a slope.",
            "別表第二の土圧係数は背面の勾配を考慮していません。",
        )
        raise bad_condition("backfill.method", cause, by_wedge)
    if conditions.loads.strip or backfill.cut:
        cause = Text(
            "A coefficient cannot take in strip loads or a cut face.", "土圧係数では部分載荷や切土面を考慮できません。"
        )
        raise bad_condition("backfill.coefficient", cause, by_wedge)
    record.assume(
        "given-coefficient",
        "The thrust of the given coefficient acts level, and the whole surcharge is added to it."
        + (" The statutory coefficients are for fill only." if backfill.method == "statutory" else ""),
        "指定の土圧係数による土圧は水平に作用させ、積載荷重は控除せず全量を加えました。"
        + ("別表第二の土圧係数は盛土の場合に限ります。" if backfill.method == "statutory" else ""),
    )
    K = given("K", backfill.coefficient, "", "Pressure coefficient", "土圧係数")
    K.citing(source(rules.soils.backfill, backfill.soil, "coefficient", backfill.coefficient))
    seismic = backfill.seismic_coefficient
    return K, given("K_E", seismic, "", "Seismic pressure coefficient", "地震時土圧係数") if seismic else None


def _needs_wedge(conditions: Conditions, backfill: Backfill, rules: RuleSet, surface: Surface, record: Record) -> bool:
    irregular = bool(not surface.uniform or conditions.loads.strip or backfill.cut)
    if irregular and backfill.method == "coulomb":
        cause = Text(
            "Coulomb's formula cannot take in a broken surface, strip loads or a cut face.",
            "クーロン公式では折れた地表面、部分載荷、切土面を考慮できません。",
        )
        raise bad_condition("backfill.method", cause, Text("Remove the key.", "この行を削除してください。"))
    if irregular and degrees(surface.steepest) > backfill.phi + 1e-6:
        record.warn(
            "steep-surface",
            f"The surface rises at {degrees(surface.steepest):.1f}°, more than φ. Examine that slope's own stability.",
            f"地表面の勾配 {degrees(surface.steepest):.1f}° が内部摩擦角を超えています。斜面自体の安定を別途確認してください。",
        )
    if backfill.cut:
        record.assume(
            "stable-cut",
            "The cut face is taken to stand by itself. If it may not, remove [backfill.cut].",
            "切土面（地山）は自立して安定しているものとしました。そうでない場合は [backfill.cut] を削除してください。",
        )
    return irregular or (backfill.method or rules.earth.method) == "trial-wedge"


def _water(conditions: Conditions, backfill: Backfill, rules: RuleSet, record: Record) -> Water | None:
    if (levels := conditions.water) is None:
        record.assume(
            "no-water",
            "No water pressure acts: the weep holes and the permeable layer are taken to drain the backfill. Set [water].",
            "水抜穴と透水層で背面が排水されるものとして、水圧は見込んでいません（[water] で指定）。",
        )
        return None
    if (backfill.saturated_unit_weight or 0) < backfill.gamma:
        cause = Text(
            "With water, the soil's weight below it is needed.", "水位を考慮する場合は飽和単位体積重量が必要です。"
        )
        remedy = Text("Give it, no less than unit_weight.", "unit_weight 以上の値を指定してください。")
        raise bad_condition("backfill.saturated_unit_weight", cause, remedy)
    record.assume(
        "still-water",
        "Each case is checked dry and with still water, whose uplift runs linearly under the base. Seepage, scour and "
        "the dynamic pressure of free water are left out.",
        "各ケースを水位なしと静水位ありの両方で照査し、揚圧力は底面に直線分布としました。浸透、洗掘、地震時動水圧は考慮していません。",
    )
    return Water(
        given("h_wb", levels.back, "m", "Water level behind", "背面の水位"),
        given("h_wf", levels.front, "m", "Water level in front", "前面の水位"),
        rules.setting("water_weight"),
        given("γ_sat", backfill.saturated_unit_weight, "kN/m³", "Saturated unit weight", "背面土の飽和単位体積重量"),
    )


def _drainage(backfill: Backfill, rules: RuleSet, height: float, record: Record) -> Literal["mat", "gravel"]:
    if backfill.drainage:
        return backfill.drainage
    # A mat gives the smaller wall friction, so it is the safe guess wherever it may be used.
    mat = rules.earth.drainage is None and height <= float(rules.setting("mat_height"))
    record.assume(
        "default-drainage",
        f"The permeable layer is {'a mat' if mat else 'gravel'}. Set backfill.drainage.",
        f"透水層は{'透水マット' if mat else '砕石'}としました（backfill.drainage で指定）。",
    )
    return "mat" if mat else "gravel"


def _surcharge(conditions: Conditions, rules: RuleSet, record: Record) -> Step:
    usual = rules.setting("surcharge")
    if conditions.loads.surcharge is None:
        record.assume(
            "default-surcharge",
            f"The surcharge is {float(usual):g} kN/m². Set loads.surcharge.",
            f"積載荷重は {float(usual):g} kN/m² としました（loads.surcharge で指定）。",
        )
        return usual
    return given("q", conditions.loads.surcharge, "kN/m²", "Surcharge", "積載荷重")


def _fence(conditions: Conditions, record: Record) -> Step | None:
    load = conditions.loads.fence
    if load is None:
        record.assume(
            "no-fence",
            "No fence stands on the wall. Set loads.fence.",
            "フェンス荷重は見込んでいません（loads.fence で指定）。",
        )
    return given("P_f", load, "kN/m", "Fence load", "フェンス荷重") if load else None
