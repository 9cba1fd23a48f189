"""The siting of one section of a wall of any type, written into its record."""

from collections.abc import Iterator

from yoheki.analysis.earth.site import Site
from yoheki.analysis.record import Check, Record, not_made
from yoheki.analysis.siting.embedment import bearing_depth_checks, embedment_checks, footing_checks
from yoheki.analysis.siting.slopes import DesignHeight, setback_checks
from yoheki.analysis.siting.tiers import Tiers, tier_checks
from yoheki.geometry.messages import Text


def write_siting(record: Record, site: Site, height: DesignHeight, embedment: float | None, footing: float) -> None:
    """`footing` is the level of the top of the footing's tip."""
    siting = site.conditions.siting
    if site.rules.siting.whole_height:
        site.require_stratum_applies(float(height.exposed) + (embedment or 0))
    checks = [
        *filter(None, [height.gap]),
        *embedment_checks(embedment, height.design, site),
        *footing_checks(embedment, footing, site),
        *bearing_depth_checks(embedment, site),
        *setback_checks(site, height.exposed),
        *_buoyancy(site),
    ]
    if lower := siting.lower_wall:
        tiers = Tiers(lower.distance, lower.drop, max(lower.height, float(height.exposed)))
        checks += tier_checks(tiers, site.conditions, site.rules)
    raised = [] if height.design is height.exposed else [height.design]
    if checks or raised:
        record.body.chapter(Text("Siting", "設置条件")).add(*raised, *checks)
    if raised:
        record.publish("siting", design_height=height.design)
        record.assume(
            "design-height",
            "The design height under the slope decides the seismic cases and the rules that go by height. The thrust is "
            "that of the slope as it is. Confirm with the authority that the line of θ starts at the base's rear end.",
            "がけ高さ H′ は地震時の照査の要否と高さによる規定に用い、土圧は実際の斜面形状から求めました。"
            "勾配線の起点は底版後端としています。取扱いを許可権者に確認してください。",
        )
    if siting.slope_foot and site.rules.siting.setback:
        record.warn(
            "protect-setback",
            "The ground between the line of θ and the wall must be protected from weathering, as by concrete.",
            "勾配線から擁壁までの後退部分には、コンクリート打ち等の風化浸食防止対策が必要です。",
        )
    if (siting.slope_foot or siting.berm is not None) and site.foundation and site.foundation.capacity:
        record.warn(
            "bearing-on-slope",
            "The bearing formula is for level ground, and overstates what ground near a slope can carry. Examine that, "
            "and give ground.allowable_bearing.",
            "支持力式は水平地盤のもので、斜面に近い地盤では過大になります。斜面の影響を検討し、ground.allowable_bearing で指定してください。",
        )
    if siting.rock_depth is not None and not (site.on_rock and site.rules.limit("rock_depth")):
        record.warn(
            "unused-keys",
            "siting.rock_depth is not used: it needs ground.rock, and a rule set with such a rule.",
            "siting.rock_depth は使用していません。ground.rock の指定と、その規定のある基準が必要です。",
        )
    if not siting.model_fields_set - {"soil", "rock_depth"} and (site.rules.siting.setback or site.rules.limit("berm")):
        record.assume(
            "level-site",
            "The wall stands on level ground, with no channel and no wall below it. Set [siting].",
            "擁壁は平坦地にあり、近接する水路や下段の擁壁はないものとしました（[siting] で指定）。",
        )


def _buoyancy(site: Site) -> Iterator[Check]:
    rule = site.rules.siting.buoyancy
    if rule and site.conditions.siting.channel_depth is not None and not (site.water or site.on_rock):
        reason = Text(
            "By a river, a base that is not on rock is to be checked with buoyancy. Set [water].",
            "河川水等の影響を受け、基礎底面が岩着しない擁壁では浮力を考慮します。[water] を指定してください。",
        )
        yield not_made("siting.buoyancy", Text("Buoyancy", "浮力"), rule.citation, reason)
