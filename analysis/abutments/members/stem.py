"""All that stands on the footing, at its root: the T-beams of a box, or the stem of an inverted T."""

from dataclasses import dataclass, replace

import shapely

from yoheki.analysis.abutments.bars import Extent, Face, Zone
from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.cases import Loading
from yoheki.analysis.abutments.loads import each_metre, superstructure, surcharge
from yoheki.analysis.abutments.members.model import (
    LAYER_SPACING,
    Demand,
    Member,
    Place,
    cover_in,
    size_of,
    slice_of,
    thickness,
)
from yoheki.analysis.abutments.pressure import Bank, level, water_load
from yoheki.analysis.abutments.weights import Weights
from yoheki.analysis.concrete.bridge_bending import Slice
from yoheki.analysis.earth.stability import Sums, summed
from yoheki.analysis.record import Figure, Table, not_made
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.geometry.abutments.box import FAR, BoxSection
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.cantilever import x_at

T_BEAM, STEM = Text("T-beams", "T形梁"), Text("Stem", "たて壁")
WEBS = {"side": Text("T-beam, side wall", "T形梁 側壁"), "partition": Text("T-beam, partition", "T形梁 隔壁")}
NEGLECTED = Text(
    "The axial force, the vertical part of the earth pressure, and soil and water in front are not counted in the section.",
    "軸力、土圧の鉛直成分、前面の土砂と水は断面計算に見込まない。",
)


@formula("M", "kN·m", "Moment about the centre of the root", "基部の断面中心回りのモーメント")
def about_root(N: Value, x_c: Value, Mr: Value, Mo: Value, H: Value, y_0: Value) -> Value:
    return N * x_c - Mr + Mo - H * y_0


@formula("", "", "", "")
def shared(F: Value, b_s: Value, L: Value) -> Value:
    return F * b_s / L


@dataclass(frozen=True, eq=False)
class Root:
    """One case's forces on the whole width. M pulls on the back."""

    case: Loading
    sums: Sums
    M: Step


def root_forces(basis: Basis, cases: list[Loading]) -> tuple[list[Root], float, float]:
    """With x of the root's front and back."""
    section, earth = basis.shape.section, basis.earth
    front, back = (float(x_at(face, section.base_root)) for face in (section.front, section.back))
    reach = max(x for x, _ in section.back)
    # Soil stands on a battered back, and on a corbel, but what lies under a corbel rests on the heel.
    ledge = max((y for _, y in section.corbel), default=FAR)
    overhang = shapely.Polygon(section.outline).intersection(shapely.box(back, section.base_root, FAR, FAR))
    windows = [shapely.box(-FAR, section.base_root, back, FAR), shapely.box(-FAR, ledge, reach, FAR + 1), overhang]
    weights = Weights(basis, shapely.union_all(windows))
    foot = level(section.base_root, "0").named("y_0", Text("Level of the root", "基部の高さ"))
    centre = given("x_c", (front + back) / 2, "m", "Centre of the root from the toe", "基部の断面中心（つま先から）")
    found = []
    for case in cases:
        bank = Bank(earth, earth.on_wall[case.state.seismic], basis.site.ground_back, case.back_water, case.surcharge)
        loads = [
            *weights.loads(case, front=False),
            *superstructure(basis, case),
            *surcharge(basis, case, case.surcharge_from, back),
            *bank.thrusts(foot, basis.width, None)[0],
            *water_load(earth, case.back_water, foot, basis.width),
        ]
        sums = summed(loads, per="")
        found.append(Root(case, sums, about_root(N=sums.V, x_c=centre, Mr=sums.Mr, Mo=sums.Mo, H=sums.H, y_0=foot)))
    return found, front, back


def stem(basis: Basis, cases: list[Loading]) -> Member:
    roots, front, back = root_forces(basis, cases)
    section, shape = basis.shape.section, slice_of(basis, back - front)
    demands: dict[Face, list[Demand]] = {"back": [], "front": []}
    for root in roots:
        M, S = each_metre(root.M, basis.width, "M_1"), each_metre(root.sums.H, basis.width, "S")
        demands["back" if M.value >= 0 else "front"].append(Demand(root.case.state, size_of(M), size_of(S)))
    titles = {"back": Text(", back", " 基部 背面"), "front": Text(", front", " 基部 前面")}
    places = [Place("stem", STEM + titles[face], face, shape, own) for face, own in demands.items()]
    extent = Extent(((front, back),), (section.base_root, section.seat_level), ((0.0, basis.shape.width),))
    zones = [Zone(face, face, "vertical", extent, float(shape.cover)) for face in demands]
    method = Text(
        "A cantilever from the footing. Its bars run up to the seat. ",
        "フーチングを固定端とする片持梁とし、主鉄筋は橋座まで通す。",
    )
    working: list[Step | Table | Figure | Text] = [method + NEGLECTED, *_tables(roots)]
    return Member("stem", STEM, zones, places, working, companions={"front": ("back", 0.5)})


def t_beams(basis: Basis, box: BoxSection, cases: list[Loading]) -> Member:
    roots, front, back = root_forces(basis, cases)
    shape, h = basis.shape, thickness(back - front)
    flange = given(
        "t_f", 1000 * box.front_wall, "mm", "Thickness of the flange, the front wall", "フランジ（前壁）の厚さ"
    )
    cover, shares = cover_in(basis, box.rear_wall), _shares(basis)
    places, zones = [], []
    for key, indices in {"side": [0, len(shape.cells)], "partition": list(range(1, len(shape.cells)))}.items():
        if not indices:
            continue
        index = max(indices, key=lambda each: shares[each] / (shape.webs[each][1] - shape.webs[each][0]))
        web = shape.webs[index][1] - shape.webs[index][0]
        wide = web + sum(shape.cell_widths[max(index - 1, 0) : index + 1]) / 2
        b = given("b_w", 1000 * web, "mm", "Width of the web", "ウェブの幅")
        b_f = given(
            "b_f",
            1000 * wide,
            "mm",
            "Flange: the web and half of each cell beside it",
            "フランジの幅（ウェブと両隣の内空幅の 1/2）",
        )
        b_s = given("b_s", shares[index], "m", "Width whose load it carries", "分担幅")
        demands = [
            Demand(root.case.state, _share(root.M, b_s, basis, "M_b"), size_of(_share(root.sums.H, b_s, basis, "S")))
            for root in roots
            if root.M.value >= 0
        ]
        places.append(Place(f"t_beam.{key}", WEBS[key], key, Slice(h, cover, b, (b_f, flange)), demands))
        extent = Extent(((front, back),), (box.base_root, box.ceiling), tuple(shape.webs[each] for each in indices))
        zones.append(Zone(key, "back", "vertical", extent, float(cover)))
    for state in (root.case.state for root in roots if root.M.value < 0):
        reason = Text(
            "The moment pulls on the front wall, which is not calculated.", "前壁側が引張となる曲げは計算していません。"
        )
        check = not_made(f"{state.name}.t_beam", state.title + " " + T_BEAM, PRODUCT_DEFAULT, reason)
        basis.record.body.add(replace(check, case=state.title))
    values = {
        f"{root.case.state.name}.t_beam.{name}": step
        for root in roots
        for name, step in {"N": root.sums.V, "H": root.sums.H, "M": root.M}.items()
    }
    method = Text(
        "Each side wall and partition is a cantilever from the footing, with the front wall as its flange. ",
        "側壁と隔壁を、前壁をフランジとしフーチングに固定された片持梁とする。",
    )
    spacing = basis.conditions.rebar.t_beam.layer_spacing or LAYER_SPACING
    working: list[Step | Table | Figure | Text] = [method + NEGLECTED, *_tables(roots)]
    working += [Figure("t-beam", place.title, place.shape) for place in places]
    return Member("t_beam", T_BEAM, zones, places, working, values, layer_spacing=spacing)


def _share(force: Step, width: Step, basis: Basis, symbol: str) -> Step:
    title = force.title + Text(", on one beam", "（分担幅当たり）")
    return replace(shared(F=force, b_s=width, L=basis.width).named(symbol, title), unit=force.unit)


def _shares(basis: Basis) -> list[float]:
    """Of each web in turn: half of each span beside it, unless the conditions say otherwise."""
    spans, own = basis.shape.slab_spans, basis.site.given.t_beam_share
    found = [(left + right) / 2 for left, right in zip((0.0, *spans), (*spans, 0.0), strict=True)]
    found = [(own.side if index in (0, len(spans)) else own.partition) or each for index, each in enumerate(found)]
    if (carried := sum(found)) < basis.shape.width - 0.01:
        basis.record.warn(
            "t-beam-shares",
            f"The T-beams' shares add up to {carried:g} m of the {basis.shape.width:g} m width, so some load is carried "
            "by no beam. Leave out abutment.t_beam_share for half of each span.",
            f"T形梁の分担幅の合計が {carried:g} m で全幅 {basis.shape.width:g} m に足りず、荷重の一部をどの梁も負担していません。"
            "abutment.t_beam_share を省略すると各支間の 1/2 とします。",
        )
    return found


def _tables(roots: list[Root]) -> list[Table]:
    """Of the static and the seismic case that bend it most."""
    levels = ([root for root in roots if root.case.state.seismic == seismic] for seismic in (False, True))
    worst = [max(own, key=lambda root: abs(float(root.M))) for own in levels if own]
    title = Text("Loads above the root: ", "基部より上の荷重：")
    return [replace(root.sums.table, title=title + root.case.state.title) for root in worst]
