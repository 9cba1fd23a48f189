"""What is measured on an abutment's bars and drains, and what its reader must be told about them."""

from collections.abc import Iterator

import numpy as np

from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.detailing.arrange import Arrangement
from yoheki.analysis.abutments.detailing.drains import BACKFILL, CELLS, IN_A_CELL
from yoheki.analysis.abutments.detailing.rows import LARGEST_LAPPED
from yoheki.analysis.abutments.detailing.steel import SURFACE, Steel
from yoheki.analysis.abutments.detailing.ties import SPACERS
from yoheki.analysis.detailing.bars.cover import least_cover
from yoheki.analysis.detailing.bars.spacing import longest_check, spacing_checks
from yoheki.analysis.detailing.drainage.checks import holes_needed, pipe_checks
from yoheki.analysis.record import Check, Record, judge, not_made
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import given
from yoheki.geometry.bars import BarGroup
from yoheki.geometry.clearance import Rods, bar_rods
from yoheki.geometry.clearance_faces import covers
from yoheki.geometry.messages import Text

MORE_COVER = Text(
    "Raise rebar.cover_to_centre, or thicken the member.",
    "rebar.cover_to_centre を大きくするか、部材を厚くしてください。",
)


def check_arrangement(found: Arrangement, steel: Steel, record: Record) -> None:
    basis, bars, rods = steel.basis, found.bars, bar_rods(found.bars)
    spacing = (check for check in spacing_checks(bars, rods, basis.rules, (0.1,)) if check.id != "rebar.lap")
    record.body.chapter(Text("Bars as placed", "配筋の照査")).add(
        *_covers(bars, rods, basis), *spacing, longest_check(bars)
    )
    pipes = found.drains.pipes
    record.body.chapter(Text("Drain holes", "水抜穴")).add(
        *_counts(found, basis), *pipe_checks(pipes, bars, rods, basis.rules)
    )
    _note_defaults(found, steel, record)
    _warn_of_water(found, basis, record)


def _covers(bars: tuple[BarGroup, ...], rods: Rods, basis: Basis) -> Iterator[Check]:
    """Any face of the body may be against soil."""
    solid, limits = basis.shape.mesh, [basis.rules.setting(name) for name in ("cover_soil", "cover_air", "cover_base")]
    found = covers(rods, solid, max(*map(float, limits), *(1000 * each for each in _nominal(basis))) / 1000 + 0.005)
    in_footing = solid.vertices[solid.faces][found.faces, :, 2].max(axis=1) < basis.shape.section.base_root + 1e-4
    in_footing |= np.array([group.member == "footing" for group in bars])[rods.groups[found.rods]]
    for among, place, limit in (
        (~in_footing, Text("body", "躯体"), max(limits[:2], key=float)),
        (in_footing, Text("footing", "フーチング"), limits[2]),
    ):
        yield from least_cover(bars, rods, found, among, place, limit, MORE_COVER)


def _nominal(basis: Basis) -> list[float]:
    """About the least cover that there is, so that it is measured even where it is ample."""
    return [(basis.conditions.rebar.cover_to_centre or 150) / 1000 - 0.02]


def _counts(found: Arrangement, basis: Basis) -> Iterator[Check]:
    drains, each = found.drains, basis.rules.setting("weep_area")
    if not drains.pipes:
        reason = Text(
            "The ground in front leaves no face for a hole. Drain the backfill otherwise.",
            "前面の地表面が高く、水抜穴を設ける壁面がありません。背面の排水は別途検討してください。",
        )
        yield not_made("drainage.count", Text("Number of weep holes", "水抜穴の数"), PRODUCT_DEFAULT, reason)
        return
    area = given(
        "A", round(drains.area, 6), "m²", "Wall that holds the backfill, above the outlets", "排水位置より上の壁面積"
    )
    count = given("n", sum(pipe.span == BACKFILL for pipe in drains.pipes), "", "Weep holes in it", "壁面の水抜穴の数")
    remedy = Text(
        "Lower weep_holes.area, or drain the backfill otherwise.",
        "weep_holes.area を小さくするか、別の方法で排水してください。",
    )
    limit = holes_needed(A=area, A_w=each).citing(each.clause)
    yield judge(
        "drainage.count",
        Text("Number of weep holes", "水抜穴の数"),
        count,
        ">=",
        limit,
        each.clause or PRODUCT_DEFAULT,
        remedy,
    )
    if cells := len(basis.shape.cells):
        count = given(
            "n", sum(pipe.span == CELLS for pipe in drains.pipes), "", "Holes in the front wall", "前壁の水抜穴の数"
        )
        limit = given("n_min", IN_A_CELL * cells, "", f"{IN_A_CELL} for each cell", f"1 室につき {IN_A_CELL} 箇所")
        remedy = Text("Drain the cells otherwise.", "中空部は別の方法で排水してください。")
        yield judge(
            "drainage.cells",
            Text("Drain holes of the cells", "中空部の水抜穴の数"),
            count,
            ">=",
            limit,
            PRODUCT_DEFAULT,
            remedy,
        )


def _note_defaults(found: Arrangement, steel: Steel, record: Record) -> None:
    lap, anchorage = steel.practice.lap_sizes, steel.practice.anchorage_sizes
    record.assume(
        "default-detailing",
        f"Bars that are not calculated are the product's defaults: distribution bars of a third of the main bars, {SURFACE} in the "
        f"seat and the edges, and one {SPACERS.size.name} spacer in each square metre. Laps are {lap:g} d, anchorages {anchorage:g} d.",
        f"計算によらない鉄筋は本製品の既定値です（配力鉄筋は主鉄筋の 1/3 以上、橋座と端面は {SURFACE}、幅止め筋は {SPACERS.size.name} を "
        f"1 m² に 1 本）。重ね継手長は {lap:g}d、定着長は {anchorage:g}d としています。",
    )
    if found.couplers:
        record.assume(
            "couplers",
            f"The T-beams' bars and those above D{LARGEST_LAPPED} are not lapped but joined by couplers, which must develop their full strength.",
            f"T形梁の主鉄筋と D{LARGEST_LAPPED} を超える鉄筋の継手は重ね継手とせず、母材の全強を伝達する機械式継手としました。",
        )


def _warn_of_water(found: Arrangement, basis: Basis, record: Record) -> None:
    level, floor = found.drains.outlet, basis.shape.section.base_root
    inside = max((case.water.inside for case in basis.conditions.case if case.water), default=0.0)
    if basis.shape.box and level > max(floor, inside) + 1e-6:
        record.warn(
            "water-in-cells",
            f"The cells drain above the ground in front, at {level:g} m, and the rear wall drains into them. Water can stand "
            "in them to that level, but no case has so much.",
            f"中空部の水抜穴は前面の地表面（高さ {level:g} m）より上にあり、後壁の水抜穴から流入した水はその高さまで滞水し得ますが、"
            "この内部水位の荷重ケースがありません。",
        )
