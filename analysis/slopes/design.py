"""From a slope to its design."""

from dataclasses import dataclass

from yoheki.analysis.conditions.model import Conditions, bad_condition, missing_table
from yoheki.analysis.design import Design
from yoheki.analysis.record import Chapter
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.slopes.cases import slip_cases
from yoheki.analysis.slopes.examine import SlipRecord, examine
from yoheki.analysis.slopes.site import site_of, stratum_of
from yoheki.geometry.messages import Text
from yoheki.geometry.slopes.lines import rightwards
from yoheki.geometry.slopes.section import SlopeSection
from yoheki.geometry.structure import Structure

LOWEST, TALLEST = 0.1, 500.0  # m


@dataclass(frozen=True, eq=False)
class SlopeDesign(Design):
    """It has no solid and no bars."""


def design_slope(structure: Structure, conditions: Conditions, rules: RuleSet) -> SlopeDesign:
    section, slope = structure.section, conditions.slope
    assert isinstance(section, SlopeSection)
    if slope is None:
        raise missing_table("slope", "soil")
    if not LOWEST <= section.height <= TALLEST:
        cause = Text(
            f"The ground is {section.height:g} m high; a slope is {LOWEST:g} to {TALLEST:g} m.",
            f"地表面の高低差が {section.height:g} m です。斜面は {LOWEST:g}〜{TALLEST:g} m を対象とします。",
        )
        raise bad_condition("slope.surface", cause, Text("Give it in metres.", "座標を m で指定してください。"))
    if slope.soil[0].top is not None:
        cause = Text("The first soil starts at the surface.", "最初の層の上面は地表面です。")
        raise bad_condition("slope.soil", cause, Text("Remove its top.", "最初の層の top を削除してください。"))
    record = SlipRecord(Chapter(Text("Stability of the slope", "斜面の安定計算")))
    _note_wall_loads(conditions, record)
    _note_firm_level(slope.firm_level, min(y for _, y in section.surface), record)
    drawn = iter(section.boundaries)
    tops = [soil.top if isinstance(soil.top, tuple | float) else next(drawn, None) for soil in slope.soil[1:]]
    strata = [stratum_of(soil, number) for number, soil in enumerate(slope.soil, 1)]
    water = section.water or slope.water
    site = site_of("slope", slope, rightwards(section.surface), strata, tops, water, section.height, record)
    record.assume(
        "level-beyond",
        "The ground goes on level beyond the ends of its line, with any load that reaches an end.",
        "地表面の両端より外側は水平に続くものとし、端に達する上載荷重も続くものとしました。",
    )
    if not slope.surcharge and conditions.loads.surcharge is None:
        record.assume(
            "no-surcharge",
            "No load stands on the ground. Set slope.surcharge.",
            "上載荷重は見込んでいません（slope.surcharge で指定）。",
        )
    elif not slope.surcharge and conditions.loads.surcharge:
        record.warn(
            "surcharge-unused",
            "loads.surcharge is a wall's, and does not act on the slope. Set slope.surcharge.",
            "loads.surcharge は擁壁の荷重で、斜面には載荷していません（slope.surcharge で指定）。",
        )
    examine(site, slope, slip_cases(conditions, rules, record), rules, record)
    return SlopeDesign(structure, conditions, rules, (record,))


def _note_wall_loads(conditions: Conditions, record: SlipRecord) -> None:
    """They are measured from a wall. In a file that describes none, they can only have been meant for the slope."""
    for key, stated, own in (
        ("water", conditions.water, "slope.water"),
        ("loads.strip", conditions.loads.strip, "slope.surcharge"),
    ):
        if not stated:
            continue
        cause = Text(
            f"{key} is a wall's, and does not act on the slope.", f"{key} は擁壁の条件で、斜面には作用しません。"
        )
        remedy = Text(f"Set {own}.", f"{own} で指定してください。")
        if conditions.backfill is None:
            raise bad_condition(key, cause, remedy)
        record.warn("unused-keys", f"{cause.en} {remedy.en}", cause.ja + remedy.ja)


def _note_firm_level(level: float | None, foot: float, record: SlipRecord) -> None:
    if level is not None and level > foot + 0.01:
        record.warn(
            "firm-above-foot",
            f"slope.firm_level is {level - foot:.2f} m above the foot, so the slope below it is not examined. "
            "It is a level, not a depth.",
            f"slope.firm_level がのり尻より {level - foot:.2f} m 高いため、それより下の斜面は検討していません。"
            "深さではなく高さ（y 座標）で指定します。",
        )
