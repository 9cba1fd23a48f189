"""What is taken for granted of a wall as a whole, and what is not checked in it."""

from math import isclose

from yoheki.analysis.gravity.basis import MASONRY, BodyBasis
from yoheki.analysis.gravity.parts import USUAL_COURSE
from yoheki.analysis.record import not_made
from yoheki.analysis.rules.model import PRODUCT_METHOD
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.gravity import GravitySection


def note_scope(section: GravitySection, basis: BodyBasis) -> None:
    """`section` is the tallest."""
    record = basis.record
    if basis.stacked:
        _stacked(section, basis)
    elif section.kind in MASONRY:
        _masonry(section, basis)
    else:
        _concrete(section, basis)
    if section.key:
        record.warn(
            "key-not-counted",
            "The shear key counts as weight only: it adds nothing to the sliding resistance, and is not checked.",
            "突起は自重としてのみ考慮しています。滑動抵抗には見込まず、突起自体も照査していません。",
        )
    if basis.conditions.rebar.model_fields_set:
        record.warn(
            "unused-keys",
            "This wall has no bars, so [rebar] is not used.",
            "この擁壁には鉄筋がないため、[rebar] は使用していません。",
        )


def _concrete(section: GravitySection, basis: BodyBasis) -> None:
    if basis.conditions.wall.type is None and (section.kind == "leaning" or section.ledges):
        basis.record.assume(
            "plain-concrete",
            "The wall is taken to be plain concrete, although masonry or stacked units have such a shape. Set wall.type.",
            "練積みや積上げ式にもある形状ですが、無筋コンクリート造としました（wall.type で指定）。",
        )
    if section.kind == "leaning" and basis.rules.gravity.resultant == "either-side":
        basis.record.warn(
            "leaning-as-gravity",
            "The leaning wall is held to the limits of a gravity wall. Any rules that the standard has for leaning walls "
            "are not applied.",
            "もたれ式擁壁を重力式擁壁の安定条件で照査しています。基準にもたれ式固有の規定がある場合、それは適用していません。",
        )
    if (shape := basis.rules.gravity.shape) is None or section.kind != "gravity":
        return
    plumber, flatter = sorted(abs(each) / section.stem_height for each in (section.front_batter, section.back_batter))
    departures = (
        (not isclose(section.top_width, shape.top_width, abs_tol=0.001), Text(f"a top {shape.top_width:g} m wide", f"天端幅 {shape.top_width:g} m")),
        (section.toe < shape.step - 0.001, Text(f"a front step of {shape.step:g} m or more", f"前面のステップ {shape.step:g} m 以上")),
        (plumber > 0.001, Text("one plumb face", "前面か背面の一方が鉛直")),
        (flatter > shape.batter + 0.001, Text(f"a batter of at most 1:{shape.batter:g}", f"のり勾配 1:{shape.batter:g} 以内")),
    )  # fmt: skip
    if missed := [text for found, text in departures if found]:
        basis.record.warn(
            "standard-shape",
            f"The section departs from the standard shape ({shape.citation.en}): {', '.join(t.en for t in missed)}.",
            f"断面が標準の形状（{shape.citation.ja}）と異なります：{'、'.join(t.ja for t in missed)}。",
        )


def _masonry(section: GravitySection, basis: BodyBasis) -> None:
    record, body, rules = basis.record, basis.body, basis.rules.masonry
    if section.kind == "mixed":
        record.assume(
            "masonry-foot",
            f"The masonry starts {section.courses[0]:.3f} m above the underside, at the highest step or kink of the "
            "outline. Give [body_size] to change this.",
            f"断面の最も上の段差または折れ点（底面から {section.courses[0]:.3f} m）より上を積み部としました（[body_size] で指定）。",
        )
    if rules is None:
        return
    if body.thickness is None:
        record.assume(
            "masonry-thickness",
            "The masonry's thicknesses are measured level. Set body.thickness.",
            "積み部の厚さは水平に測りました（body.thickness で指定）。",
        )
    if rules.table and body.soil_class is None and section.kind == "masonry":
        record.assume(
            "retained-class",
            "The retained soil is of the same class as the ground. Set body.soil_class.",
            "崖の土質は基礎地盤と同じ種別としました（body.soil_class で指定）。",
        )
    if rules.height and body.retains is None:
        record.assume(
            "retains-fill",
            "The wall holds a fill. Set body.retains.",
            "盛土部の擁壁としました（body.retains で指定）。",
        )
    if rules.unit_depth and body.unit_depth is None:
        depth = rules.unit_depth.limit
        record.assume(
            "unit-depth",
            f"The units are at least {depth:g} m deep, and are bonded into one body with concrete. Set body.unit_depth.",
            f"組積材は控え長さ {depth:g} m 以上とし、胴込めコンクリートで一体にするものとしました（body.unit_depth で指定）。",
        )


def _stacked(section: GravitySection, basis: BodyBasis) -> None:
    record, reinforced = basis.record, section.kind == "reinforced-soil"
    gaps = record.body.chapter(Text("What is not checked", "照査していない項目"))
    reason = Text(
        "The strength of the mesh, the members and their fixings, and the shear of the fill, follow the maker's design.",
        "金網・部材・連結部の強度と中詰め材のせん断変形は、製品や工法の設計法により別途照査してください。",
    )
    if reinforced:
        reason = Text(
            "The rupture and pull-out of the reinforcement, and the facing, follow the system's own design.",
            "補強材の破断・引抜きと壁面材は、各工法の設計法により別途照査してください。",
        )
    gaps.add(not_made("body.internal", Text("Internal stability", "内的安定"), PRODUCT_METHOD, reason))
    reason = Text(
        "No weep holes or backing are laid out in this kind of wall. Its drainage is to be designed with the body's.",
        "この形式では水抜穴と裏込め材を配置していません。壁体の排水能力に応じて排水工を別途計画してください。",
    )
    gaps.add(not_made("drainage.layout", Text("Drainage", "排水工"), PRODUCT_METHOD, reason))
    if reinforced and not basis.surface.level:
        reason = Text(
            "The slope is taken to start behind the body. Fill that stands on the body is not counted.",
            "のり面は補強領域の背後から始まるものとしており、補強領域の上の盛土の重量は算入していません。",
        )
        gaps.add(not_made("body.fill_above", Text("Fill above the body", "補強領域上の盛土"), PRODUCT_METHOD, reason))
    if not (reinforced or basis.body.course_height or section.ledges or section.courses):
        record.assume(
            "course-height",
            f"The outline shows no courses, so the body is checked every {USUAL_COURSE:g} m. Set body.course_height.",
            f"断面に段が表れていないため、{USUAL_COURSE:g} m ごとに照査しました（body.course_height で指定）。",
        )
    if basis.rules.masonry and basis.rules.masonry.table:
        record.warn(
            "kind-not-in-statute",
            "The statute names reinforced concrete, plain concrete and masonry walls. Any other needs approval.",
            "法令が定める擁壁は鉄筋コンクリート造、無筋コンクリート造、練積み造です。これ以外の形式には認定等が必要です。",
        )
