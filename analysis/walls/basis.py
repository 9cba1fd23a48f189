"""The conditions as input steps, with the rule set's values where they are silent. Each default is listed."""

from dataclasses import dataclass
from typing import Literal

from yoheki.analysis.concrete.allowable import LongTerm, long_term
from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.earth.site import Site, site_of
from yoheki.analysis.earth.surface import Surface
from yoheki.analysis.record import Record
from yoheki.analysis.rules.model import CantileverMethod, RuleSet
from yoheki.analysis.steps import Step, given
from yoheki.analysis.walls.counterforts.model import Ribs
from yoheki.analysis.walls.on_piles import WallPiles, wall_piles
from yoheki.geometry.messages import Text

DEFAULT_CONCRETE = 21.0
DEFAULT_STEEL = "SD295"
DEFAULT_COVER = 60.0  # mm
COVER_OVER_PILES = 150.0  # mm: the base's bars pass over heads that reach 100 mm into it


@dataclass(frozen=True)
class Basis(Site):
    """What every section of one wall shares."""

    method: CantileverMethod
    plane: Literal["stem", "virtual"]
    concrete_weight: Step
    modular_ratio: Step
    Fc: Step
    steel_grade: str
    long_term: LongTerm
    stem_cover: Step
    base_cover: Step
    piles: WallPiles | None = None
    ribs: Ribs | None = None  # counterforts


def wall_basis(conditions: Conditions, rules: RuleSet, surface: Surface | float, exposed_height: float) -> Basis:
    """A number for `surface` is a uniform slope in degrees; `exposed_height` is the wall's greatest."""
    if rules.cantilever is None:
        cause = Text(
            f"{rules.name} has no method for cantilever walls.",
            f"基準 {rules.name} には片持ちばり式擁壁の計算法がありません。",
        )
        raise bad_condition("rules", cause, Text("Choose another rule set.", "別の基準を指定してください。"))
    surface = surface if isinstance(surface, Surface) else Surface.sloping(surface)
    site = site_of(conditions, rules, surface, exposed_height, cohesion=rules.cantilever.base_cohesion)
    record = site.record
    Fc, grade = _materials(conditions, rules, record)
    least_base_cover = max(float(rules.setting("cover_base")), COVER_OVER_PILES if conditions.piles else 0)
    basis = Basis(
        **vars(site),
        method=rules.cantilever,
        plane=_plane(conditions, rules.cantilever),
        concrete_weight=rules.setting("concrete_weight"),
        modular_ratio=rules.setting("modular_ratio"),
        Fc=Fc,
        steel_grade=grade,
        long_term=long_term(Fc, rules.steel[grade], rules),
        stem_cover=_cover("stem_cover", conditions.rebar.stem_cover, float(rules.setting("cover_soil")), record),
        base_cover=_cover("base_cover", conditions.rebar.base_cover, least_base_cover, record),
        piles=wall_piles(conditions, rules, float(Fc)),
    )
    if rules.earth.virtual_friction == "phi-except-heel" and basis.plane == "virtual" and basis.coefficient is None:
        record.assume(
            "virtual-friction",
            "δ on the virtual back is the slope of the surface, the product's method: the standard's δ = φ for soil on "
            'soil would understate the level thrust there. For δ = φ, extend the rule set with earth.virtual_friction = "phi".',
            "仮想背面の壁面摩擦角は地表面勾配としました（本製品の計算法）。基準の「土と土：δ = φ」を仮想背面に用いると水平土圧が"
            '過小になるためです（δ = φ とするには、独自の基準ファイルで earth.virtual_friction = "phi" を指定）。',
        )
    _list_materials(basis)
    return basis


def _materials(conditions: Conditions, rules: RuleSet, record: Record) -> tuple[Step, str]:
    strength, grade = conditions.materials.concrete, conditions.materials.steel
    if strength is None:
        strength = DEFAULT_CONCRETE
        record.assume(
            "default-concrete",
            f"The concrete's design strength is {strength:g} N/mm², the product's default. Set materials.concrete.",
            f"コンクリートの設計基準強度は本製品の既定値 {strength:g} N/mm² としました（materials.concrete で指定）。",
        )
    if grade is None:
        grade = DEFAULT_STEEL
        record.assume(
            "default-steel",
            f"The bars are {grade}, the product's default. Set materials.steel.",
            f"鉄筋は本製品の既定値 {grade} としました（materials.steel で指定）。",
        )
    if grade not in rules.steel:
        known = ", ".join(rules.steel)
        cause = Text(
            f"{rules.name} has no allowable stress for {grade}.",
            f"基準 {rules.name} には {grade} の許容応力度がありません。",
        )
        raise bad_condition(
            "materials.steel", cause, Text(f"Use one of {known}.", f"{known} のいずれかを指定してください。")
        )
    return given("F_c", strength, "N/mm²", "Design strength of the concrete", "コンクリートの設計基準強度"), grade


def _plane(conditions: Conditions, method: CantileverMethod) -> Literal["stem", "virtual"]:
    plane = (conditions.backfill.pressure_plane if conditions.backfill else None) or method.planes[0]
    if plane not in method.planes:
        cause = Text(f'The rule set does not allow "{plane}".', f'この基準は "{plane}" を認めていません。')
        raise bad_condition("backfill.pressure_plane", cause, Text("Remove the key.", "この行を削除してください。"))
    return plane


def _cover(key: str, cover: float | None, least: float, record: Record) -> Step:
    member = Text("stem", "縦壁") if key == "stem_cover" else Text("base", "底版")
    if cover is None:
        cover = max(DEFAULT_COVER, least)
        record.assume(
            "default-cover",
            f"The clear cover of the {member.en} is {cover:g} mm. Set rebar.{key}.",
            f"{member.ja}の純かぶりは {cover:g} mm としました（rebar.{key} で指定）。",
        )
    return given("c", cover, "mm", f"Clear cover of the {member.en}", f"{member.ja}の純かぶり")


def _list_materials(basis: Basis) -> None:
    long = basis.long_term
    materials = basis.record.body.chapter(Text("Materials", "使用材料と許容応力度"))
    materials.add(
        Text("Bars: ", "鉄筋：") + basis.steel_grade, basis.Fc, basis.modular_ratio, basis.stem_cover, basis.base_cover
    )
    materials.add(basis.concrete_weight, long.compression, long.shear, long.bond)
