"""The top slab of a box: a continuous strip across the cells under wheel loads, and a plate along the bridge."""

from dataclasses import dataclass

from numpy import maximum, minimum

from yoheki.analysis.abutments.bars import Direction, Extent, Face, Zone
from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.cases import STATIC
from yoheki.analysis.abutments.members.deck import Deck, Wheels
from yoheki.analysis.abutments.members.model import Demand, Member, Place, slice_of
from yoheki.analysis.concrete.plate import POISSON, centre_moments
from yoheki.analysis.rules.cited import PRODUCT_DEFAULT
from yoheki.analysis.steps import Step, Value, formula, given, taken_as
from yoheki.geometry.abutments.box import BoxSection
from yoheki.geometry.messages import Text

TITLE = Text("Top slab", "頂版")
MOMENT = "kN·m/m"


@formula("W_l", "kN/m", "Wheel load across the road, with impact", "衝撃を含む輪荷重（直角方向 1 m 当たり）")
def line_load(P: Value, i: Value, B_v: Value) -> Value:
    return 2 * P * (1 + i) / B_v


@formula("L_w", "m", "Length that a wheel loads", "有効載荷幅")
def loaded_length(a: Value, t_p: Value, t: Value) -> Value:
    return a + 2 * (t_p + t / 2)


@formula("l_1", "m", "Span of the equivalent simple beam", "換算単純梁の支間")
def simple_span(k: Value, span: Value) -> Value:
    return k * span


@formula("u", "m", "Loaded length of that span", "載荷長")
def beside_gap(l_1: Value, c: Value) -> Value:
    return (l_1 - c) / 2


@formula("b_e", "m", "Effective width", "橋軸方向の有効幅")
def effective_width(L_w: Value, u: Value, l_1: Value, L_0: Value) -> Value:
    return minimum(L_w + 2.4 * u / 2 * (1 - u / (2 * l_1)), L_0)


@formula("M_l2", MOMENT, "Moment of a simple beam of the effective width", "有効幅を考慮した単純梁の曲げモーメント")
def narrow_moment(W_l: Value, u: Value, b_e: Value, l_1: Value) -> Value:
    return W_l * u**2 / (2 * b_e) * (1 - u / (2 * l_1)) ** 2


@formula("M_l3", MOMENT, "Moment of a simple beam of the whole width", "全幅の単純梁の曲げモーメント")
def wide_moment(W_l: Value, l_1: Value, L_0: Value) -> Value:
    return W_l * l_1**2 / (8 * L_0)


@formula("K", "", "Concentration of the wheel load", "輪荷重の集中係数")
def concentration(M_2: Value, M_3: Value) -> Value:
    """No strip can carry less than the mean of them all."""
    return maximum(M_2 / M_3, 1)


@formula("K", "", "Concentration at a support", "支点の集中係数")
def mean_concentration(K_1: Value, K_2: Value) -> Value:
    return (K_1 + K_2) / 2


@formula("M_x", MOMENT, "Moment across the bridge", "橋軸直角方向の曲げモーメント")
def strip_moment(W_d: Value, K: Value, W_l: Value, L_0: Value, span: Value, n: Value) -> Value:
    return (W_d + K * W_l / L_0) * span**2 / n


@formula("S", "kN/m", "Shear at a support", "支点のせん断力")
def strip_shear(W_d: Value, W_l: Value, b_e: Value, span: Value, M: Value) -> Value:
    return (W_d + W_l / b_e) * span / 2 + M / span


@formula("M_y", MOMENT, "Moment along the bridge", "橋軸方向の曲げモーメント")
def axial_moment(r: Value, M_x: Value) -> Value:
    return r * M_x


@dataclass(frozen=True)
class Bay:
    span: Step
    width: Step  # effective
    K: Step


def top_slab(basis: Basis, box: BoxSection, deck: Deck) -> Member:
    wheels, spans = Wheels(basis.method.traffic), basis.shape.slab_spans
    W_l = line_load(P=wheels.P, i=wheels.impact, B_v=wheels.lane)
    L_w = loaded_length(a=wheels.contact, t_p=deck.cover, t=deck.thickness)
    shape, single = slice_of(basis, box.top_slab), len(spans) == 1

    def bay(length: float, share: float, name: Text, *, whole: bool) -> Bay:
        span = given("l", length, "m", f"Span, {name.en}", f"支間長（{name.ja}）")
        l_1 = simple_span(k=given("k_l", share, "", "Share between points of no moment", "換算支間の係数"), span=span)
        whole = whole or l_1.value <= 2 * wheels.gap.value
        u = taken_as(l_1, "u", "Loaded length of that span", "載荷長") if whole else beside_gap(l_1=l_1, c=wheels.gap)
        b_e = effective_width(L_w=L_w, u=u, l_1=l_1, L_0=deck.length)
        M_2, M_3 = narrow_moment(W_l=W_l, u=u, b_e=b_e, l_1=l_1), wide_moment(W_l=W_l, l_1=l_1, L_0=deck.length)
        return Bay(span, b_e, concentration(M_2=M_2, M_3=M_3))

    def moment(span: Step, K: Step, divisor: int) -> Step:
        n = given("n_M", divisor, "", "Divisor of w·l²", "w·l² の除数")
        return strip_moment(W_d=deck.load, K=K, W_l=W_l, L_0=deck.length, span=span, n=n)

    def place(name: str, title: Text, key: str, M: Step, S: Step | None = None) -> Place:
        return Place(f"top_slab.{name}", TITLE + " " + title, key, shape, [Demand(STATIC, M, S)])

    names = {"end_span": Text("end span", "端径間"), "centre_span": Text("centre span", "中央径間")}
    bays = {"end_span": bay(max(spans[0], spans[-1]), 1.0 if single else 0.8, names["end_span"], whole=True)}
    if inner := spans[1:-1]:
        bays["centre_span"] = bay(max(inner), 0.6, names["centre_span"], whole=False)
    moments = {name: moment(each.span, each.K, 8 if single else 10) for name, each in bays.items()}
    end, longest = bays["end_span"], max(bays.values(), key=lambda each: float(each.span))
    K = mean_concentration(K_1=end.K, K_2=bays["centre_span"].K) if inner else end.K
    hogging = moment(longest.span, K, 8)
    S = strip_shear(W_d=deck.load, W_l=W_l, b_e=end.width, span=longest.span, M=hogging).citing(PRODUCT_DEFAULT)
    places = [place(name, names[name], "bottom", M) for name, M in moments.items()]
    places.append(place("support", Text("support", "支点"), "top", hogging, S))
    for name, M in moments.items():
        along = axial_moment(r=_plate_ratio(bays[name].span, deck.length), M_x=M)
        places.append(place(f"{name}_axial", names[name] + Text(", along", "（橋軸方向）"), "bottom", along))
    extent = Extent(
        ((box.parapet_back, box.cell_faces[1] + box.rear_wall),),
        (box.ceiling, box.slab_level),
        ((0.0, basis.shape.width),),
    )
    faces: tuple[Face, ...] = ("top", "bottom")
    ways: tuple[Direction, ...] = ("across", "along")
    zones = [Zone(face, face, way, extent, float(shape.cover)) for face in faces for way in ways]
    method = Text(
        "Across the bridge the slab is a continuous beam; along it, the moment is that share which an elastic plate "
        "gives. The same bars run both ways. The shear, and a slab over one cell, are the product's method.",
        "橋軸直角方向は連続梁として計算し、橋軸方向は弾性版の曲げモーメント比による。両方向に同じ鉄筋を配置する。"
        "せん断力と 1 室の場合の計算は本製品の方法である。",
    )
    return Member("top_slab", TITLE, zones, places, [method, deck.load, W_l, L_w])


def _plate_ratio(span: Step, length: Step) -> Step:
    """A plate that is shorter along the bridge never bends more that way than the strip across it is taken to."""
    across, along = centre_moments(float(span), float(length))
    en = f"My/Mx at the centre of a simply supported plate, {float(span):g} × {float(length):g} m, ν = {POISSON}; at most 1"
    ja = f"四辺単純支持版（{float(span):g} × {float(length):g} m、ν = {POISSON}）中央の My/Mx（1 以下）"
    return given("r", min(along / across, 1.0), "", en, ja)
