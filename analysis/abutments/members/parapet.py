"""The parapet and its corbel, for one metre across the bridge."""

import shapely
from numpy import log
from shapely import Polygon

from yoheki.analysis.abutments.bars import Extent, Face, Zone
from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.cases import SEISMIC, STATIC, Loading, State, parapet_faces
from yoheki.analysis.abutments.members.deck import Deck, Wheels, deck_of
from yoheki.analysis.abutments.members.model import Demand, Member, Place, numbered, slice_of
from yoheki.analysis.abutments.members.states import local_states
from yoheki.analysis.abutments.pressure import Bank, level, water_load
from yoheki.analysis.concrete.bridge_bending import Slice
from yoheki.analysis.earth.stability import Load, inertia
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.abutments.box import FAR, HAIR, level_spans
from yoheki.geometry.messages import Text

PARAPET, CORBEL = Text("Parapet", "胸壁"), Text("Corbel", "受台")
APPROACH_LENGTH = 8.0  # m
METRE = given("L", 1, "m", "Width of the strip", "単位幅")


@formula("R_f", "kN/m", "Dead reaction of the slab", "版の死荷重による反力")
def slab_reaction(W_d: Value, L_0: Value) -> Value:
    return W_d * 0.7 * L_0 / 2


@formula("R_u", "kN/m", "Whole reaction on the corbel", "受台に作用する全反力")
def whole_reaction(R_f: Value, P: Value, B_v: Value) -> Value:
    return R_f + 2 * P / B_v


@formula("M", "kN·m/m", "Moment at the parapet's root", "胸壁基部の曲げモーメント")
def eccentric_moment(R_u: Value, t: Value, b_u: Value) -> Value:
    return R_u * (t / 2 + b_u)


@formula("W", "kN/m", "Own weight", "自重")
def strip_weight(gamma: Value, A: Value) -> Value:
    return gamma * A


@formula("M", "kN·m/m", "Moment at the corbel's root", "受台基部の曲げモーメント")
def corbel_moment(R_u: Value, b_u: Value, W: Value, x: Value) -> Value:
    return R_u * b_u + W * x


@formula("H_s", "kN/m", "Inertia of the slab", "版の慣性力")
def slab_inertia(R_f: Value, kh: Value) -> Value:
    return 2 * R_f * kh


@formula("M_i", "kN·m/m", "Moment about the root", "基部回りのモーメント")
def about_root(H: Value, y: Value, y_0: Value) -> Value:
    return H * (y - y_0)


@formula("S_p", "kN/m", "Thrust of a wheel", "輪荷重による土圧")
def wheel_thrust(K: Value, P: Value, B_v: Value, a: Value, h: Value) -> Value:
    """The wheel's load spreads backwards at 45°."""
    return K * 2 * P / B_v * log((a + h) / a)


@formula("M_p", "kN·m/m", "Moment of a wheel's thrust", "輪荷重による曲げモーメント")
def wheel_moment(K: Value, P: Value, B_v: Value, a: Value, h: Value) -> Value:
    return K * 2 * P / B_v * ((a + h) * log((a + h) / a) - h)


def approach_deck(basis: Basis) -> Deck | None:
    """The slab that an inverted-T abutment's corbel carries."""
    corbel, slab = basis.shape.section.corbel, basis.site.given.approach_slab
    if not corbel:
        return None
    ledge = max(y for _, y in corbel)
    if slab:
        return deck_of(basis, slab.length, slab.thickness, ledge + slab.thickness)
    pavement = basis.site.given.pavement
    depth = max(float(basis.site.ground_back) - ledge - (pavement.thickness if pavement else 0.0), 0.0)
    basis.record.assume(
        "default-approach-slab",
        f"The corbel carries an approach slab {APPROACH_LENGTH:g} m long and {depth:.3f} m thick. Set abutment.approach_slab.",
        f"受台には長さ {APPROACH_LENGTH:g} m、厚さ {depth:.3f} m の踏掛版が載るものとしました（abutment.approach_slab で指定）。",
    )
    return deck_of(basis, APPROACH_LENGTH, depth, ledge + depth)


def parapet_members(basis: Basis, cases: list[Loading], deck: Deck | None) -> list[Member]:
    section, wheels = basis.shape.section, Wheels(basis.method.traffic)
    root, (front, back) = section.seat[-1][1], parapet_faces(basis)
    start, end = level_spans(section.polygon, root + 10 * HAIR)[0]
    # A corbel or a slab that begins at the root is no part of the parapet's depth.
    ledge = Polygon(section.corbel).bounds if section.corbel else (end, root, end, root)
    depth = min(end, ledge[0]) - start
    shape = slice_of(basis, depth)
    b_u = given("b_u", ledge[2] - ledge[0], "m", "Width of the corbel", "受台の幅")
    R_f = slab_reaction(W_d=deck.load, L_0=deck.length) if deck else None
    R_u = whole_reaction(R_f=R_f, P=wheels.P, B_v=wheels.lane) if R_f else None
    t = given("t", depth, "m", "Thickness of the parapet", "胸壁の厚さ")
    forwards = [Demand(STATIC, eccentric_moment(R_u=R_u, t=t, b_u=b_u))] if R_u else []
    pushed = (_pushed(basis, state, case, R_f, wheels) for state, case in local_states(cases, root))
    places = [
        Place("parapet.front", PARAPET + Text(", front", " 前面"), "front", shape, forwards),
        Place("parapet.back", PARAPET + Text(", back", " 背面"), "back", shape, [each for each in pushed if each]),
    ]
    places += _above_slab(basis, cases, shape, wheels)
    across = ((0.0, basis.shape.width),)
    extent = Extent(((min(front, start), max(back, start + depth)),), (root, section.height), across)
    faces: tuple[Face, ...] = ("front", "back")
    zones = [Zone(face, face, "vertical", extent, float(shape.cover)) for face in faces]
    method = Text(
        "A cantilever from the seat. The slab on the corbel and a wheel bend its front; inertia and the soil bend its "
        "back. With no slab, a wheel stands on the soil behind it; so it does where the parapet rises above a top slab.",
        "橋座面を固定端とする片持梁とする。前面は版と輪荷重の反力、背面は慣性力と土圧に対して照査する。"
        "版がない場合と頂版より上の部分は、背面直後の輪荷重による土圧を見込む。",
    )
    parapet = Member("parapet", PARAPET, zones, places, [method], companions={"front": ("back", 0.5)})
    return [parapet, _corbel(basis, R_u, b_u)] if R_u and section.corbel else [parapet]


def _above_slab(basis: Basis, cases: list[Loading], shape: Slice, wheels: Wheels) -> list[Place]:
    """The part of a box's parapet that holds back the soil on the top slab."""
    box, earth, road = basis.shape.box, basis.earth, basis.site.ground_back
    if box is None or road.value <= box.slab_level + HAIR:
        return []
    root = level(box.slab_level, "0").named("y_0", Text("Level of the slab's top", "頂版上面の高さ"))
    demands = []
    for state, case in local_states(cases, box.slab_level):
        bank = Bank(
            earth, earth.on_wall[state.seismic], road, case.back_water, case.surcharge if state.seismic else None
        )
        loads = _inertia(basis, earth.kh, None, box.slab_level) if state.seismic and earth.kh else []
        demands.append(_held_back(basis, state, bank, root, loads, None if state.seismic else wheels))
    title = PARAPET + Text(", above the slab", " 頂版上")
    return [Place("parapet.above_slab", title, "back", shape, [each for each in demands if each])]


def _corbel(basis: Basis, R_u: Step, b_u: Step) -> Member:
    outline = Polygon(basis.shape.section.corbel)
    left, bottom, right, top = outline.bounds
    W = strip_weight(
        gamma=basis.concrete_weight, A=given("A", outline.area, "m²", "Area of the corbel", "受台の断面積")
    )
    x = given("x", outline.centroid.x - left, "m", "Its centroid from the root", "基部から重心までの距離")
    S = total("S", (R_u, W), "kN/m", "Shear at the corbel's root", "受台基部のせん断力")
    shape, demand = slice_of(basis, top - bottom), Demand(STATIC, corbel_moment(R_u=R_u, b_u=b_u, W=W, x=x), S)
    extent = Extent(((left, right),), (bottom, top), ((0.0, basis.shape.width),))
    method = Text("A cantilever with the whole reaction at its tip.", "先端に全反力が作用する片持梁とする。")
    zones = [Zone("top", "top", "along", extent, float(shape.cover))]
    return Member(
        "corbel", CORBEL, zones, [Place("corbel", CORBEL + Text(", root", " 基部"), "top", shape, [demand])], [method]
    )


def _pushed(basis: Basis, state: State, case: Loading, R_f: Step | None, wheels: Wheels) -> Demand | None:
    """Towards the front."""
    section, earth, site = basis.shape.section, basis.earth, basis.site
    root = level(section.seat[-1][1], "0").named("y_0", Text("Level of the parapet's root", "胸壁基部の高さ"))
    wheeled = R_f is None and not state.seismic and site.ground_back.value > root.value
    if basis.shape.box:
        bank = Bank(earth, earth.in_cells[state.seismic], site.fill, case.inside_water)
    else:
        surcharge = None if wheeled else case.surcharge
        bank = Bank(earth, earth.on_wall[state.seismic], site.ground_back, case.back_water, surcharge)
    loads = _inertia(basis, earth.kh, R_f, float(root)) if state.seismic and earth.kh else []
    return _held_back(basis, state, bank, root, loads, wheels if wheeled else None)


def _held_back(
    basis: Basis, state: State, bank: Bank, root: Step, shaken: list[Load], wheels: Wheels | None
) -> Demand | None:
    """A cantilever from `root`, under its bank and its inertia, and a wheel if one stands behind it."""
    site = basis.site
    loads = [*bank.thrusts(root, METRE, None)[0], *water_load(basis.earth, bank.water, root, METRE), *shaken]
    shears = [load.H for load in loads if load.H]
    moments = [about_root(H=load.H, y=load.y, y_0=root) for load in loads if load.H and load.y]
    if wheels:
        h = given("h", site.ground_back.value - root.value, "m", "Depth of the root", "地表面から胸壁基部までの深さ")
        wheel = {"K": bank.coefficient.K, "P": wheels.P, "B_v": wheels.lane, "a": wheels.contact, "h": h}
        shears.append(wheel_thrust(**wheel).citing(PRODUCT_DEFAULT))
        moments.append(wheel_moment(**wheel).citing(PRODUCT_DEFAULT))
    if not moments:
        return None
    M = total("M", numbered("M", moments), "kN·m/m", "Moment at the root", "基部の曲げモーメント")
    return Demand(state, M, total("S", numbered("S", shears), "kN/m", "Shear at the root", "基部のせん断力"))


def _inertia(basis: Basis, kh: Step, R_f: Step | None, root: float) -> list[Load]:
    section, blocks = basis.shape.section, basis.shape.blocks
    above = shapely.box(-FAR, root, FAR, FAR)
    body = shapely.union_all([blocks[name].shape for name in ("parapet", "corbel") if name in blocks]).intersection(
        above
    )
    A = given("A", body.area, "m²", "Area of the parapet and the corbel", "胸壁と受台の断面積")
    y = given("y", body.centroid.y, "m", "Level of their centroid", "その重心の高さ")
    loads = [Load("parapet", SEISMIC.title, H=inertia(kh=kh, W=strip_weight(gamma=basis.concrete_weight, A=A)), y=y)]
    if R_f:
        box = basis.shape.box
        ledge = max(y for _, y in section.corbel) if section.corbel else box.slab_level if box else section.height
        y = given("y", ledge, "m", "Level at which the slab bears", "版の支持位置の高さ")
        loads.append(Load("slab", SEISMIC.title, H=slab_inertia(R_f=R_f, kh=kh), y=y))
    return loads
