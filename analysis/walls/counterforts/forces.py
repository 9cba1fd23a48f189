"""The forces in a stem and a heel that are held by counterforts.

Strips along the wall carry the whole load to the counterforts. Across them, each slab is also fixed at its root, and is
designed for the fixed-end forces of a long panel, w·l²/12 and w·l/2.
"""

from dataclasses import replace

import numpy as np
from numpy import maximum, minimum, sqrt

from yoheki.analysis.rules.model import PRODUCT_METHOD
from yoheki.analysis.steps import Step, Value, formula, given
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.counterforts.model import RibLoads, Ribs
from yoheki.analysis.walls.cuts import Cut, WallCuts
from yoheki.analysis.walls.forces import MOMENT, Forces, heel_under_thrust, slab_forces, slab_load, stem_forces
from yoheki.analysis.walls.response import Response
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.cantilever import CantileverSection

SLICE = 0.002  # m, over which a pressure is found from the forces beside it
UNTIED = 0.3  # m of the heel at a counterfort's foot, where it is too low for ties
SHEAR = ("Shear force", "せん断力")


@formula("M", "kN·m/m", *MOMENT)
def stem_moment(p: Value, h: Value, l: Value, M_f: Value, M_t: Value) -> Value:  # noqa: E741
    return maximum(p * minimum(h**2 / 2, l**2 / 12), maximum(M_f, M_t))


@formula("S", "kN/m", *SHEAR)
def stem_shear(p: Value, h: Value, l: Value, S_f: Value) -> Value:  # noqa: E741
    return maximum(p * minimum(h, l / 2), S_f)


@formula("M", "kN·m/m", *MOMENT)
def heel_moment(w: Value, l_0: Value, l: Value, f: Value) -> Value:  # noqa: E741
    return w * minimum(l_0, f + l / sqrt(6)) ** 2 / 2


@formula("S", "kN/m", *SHEAR)
def heel_shear(w: Value, l_0: Value, l: Value, f: Value) -> Value:  # noqa: E741
    return w * minimum(l_0, f + l / 2)


def between_counterforts(response: Response, section: CantileverSection, cuts: WallCuts, basis: Basis) -> Response:
    """`response` is that of the same wall as a cantilever. Its stability and its toe stay."""
    if (ribs := basis.ribs) is None:
        return response
    free = ribs.free_height(section, float(basis.stem_cover) / 1000, float(basis.rules.setting("anchorage")))
    p = _stem_pressure(response, cuts, basis)
    net = _heel_pressures(response, cuts, basis) if response.stands else None

    def forces(cut: Cut, old: Forces) -> Forces:
        if cut.member == "stem":
            return _stem(cut, cuts, response, p, free, ribs)
        return _heel(cut, net, ribs) if cut.member == "heel" and net is not None else old

    sections = response.sections | {name: forces(cut, response.sections[name]) for name, cut in cuts.sections.items()}
    stations = {name: forces(cut, response.stations[name]) for name, cut in cuts.stations.items()}
    w, w_down = None, None
    if net is not None:
        w = given("w", np.abs(net).max(axis=0), "kN/m²", "Net pressure on the heel", "かかと版の正味の荷重強度")
        w_down = _down(net)
    whole = response.stations["stem"]
    loads = RibLoads(whole.M, whole.S, _pressure(p), w, w_down)
    return replace(response, sections=sections, stations=stations, under_thrust={}, ribs=loads)


def _pressure(value: Value) -> Step:
    return given("p", value, "kN/m²", "Level pressure on the stem", "縦壁に作用する水平荷重強度")


def _down(net: Value) -> Step:
    title = ("Greatest net pressure down on the heel", "かかと版の下向きの正味の荷重強度の最大値")
    return given("w_d", max(net.max(), 0.0), "kN/m²", *title)


def _stem_pressure(response: Response, cuts: WallCuts, basis: Basis) -> Value:
    """The rate at which the cantilever's shear grows, and never less than higher up. A fence spreads over 1 m."""
    cut, case = cuts.stations["stem"], response.case
    lower = replace(cut, overhang=replace(cut.overhang, value=cut.overhang.value + SLICE))
    p = (stem_forces(lower, cuts, basis, case, response.on_stem).S.value - response.stations["stem"].S.value) / SLICE
    p = p + float(case.kh or 0) * float(basis.concrete_weight) * cut.depth.value / 1000
    p = p + float(case.fence or 0) * (cut.overhang.value <= 1)
    return np.maximum.accumulate(p[::-1])[::-1]


def _heel_pressures(response: Response, cuts: WallCuts, basis: Basis) -> Value:
    """Downwards, from the curvature of the cantilever's moment: (loadings and both sides of a station, stations)."""
    cut, case = cuts.stations["heel"], response.case
    load = slab_load("heel", cuts, basis, case, response.on_stem)
    at = cut.overhang.value
    middles = np.stack([at - SLICE, np.append(at[1:], 0) + SLICE])
    around = replace(cut, overhang=replace(cut.overhang, value=middles + SLICE * np.array([-1, 0, 1])[:, None, None]))
    found = []
    for each in filter(None, (load, heel_under_thrust(load, response.stability.loads, basis, case))):
        own = slab_forces(around, each, response.stability.reaction, at_root=False).own
        assert own is not None
        found.append(np.diff(own.value, 2, axis=0)[0] / SLICE**2)
    return np.vstack(found)


def _stem(cut: Cut, cuts: WallCuts, response: Response, p: Value, free: float, ribs: Ribs) -> Forces:
    h, heights, whole = cut.overhang, cuts.stations["stem"].overhang.value[::-1], response.stations["stem"]
    M_f, S_f = (np.interp(np.minimum(h.value, free), heights, each.value[::-1]) for each in (whole.M, whole.S))
    toe = response.sections.get("toe_base") if response.stands else None
    fading = np.maximum(1 - (heights[-1] - h.value) / ribs.span.value, 0)
    top = Text(f" of the top {free:.2f} m, as a cantilever", f"（天端から {free:.2f} m の片持ち部）")
    shared = {"p": _pressure(np.interp(h.value, heights, p[::-1])), "h": h, "l": ribs.span}
    M = stem_moment(
        M_f=given("M_c", M_f, "kN·m/m", "Moment" + top.en, "曲げモーメント" + top.ja),
        M_t=given(
            "M_t",
            (float(toe.M) if toe else 0) * fading,
            "kN·m/m",
            "Moment from the toe",
            "つま先版から伝わる曲げモーメント",
        ),
        **shared,
    )
    S = stem_shear(S_f=given("S_c", S_f, "kN/m", "Shear" + top.en, "せん断力" + top.ja), **shared)
    return Forces(M.citing(PRODUCT_METHOD), S.citing(PRODUCT_METHOD))


def _heel(cut: Cut, net: Value, ribs: Ribs) -> Forces:
    f = given(
        "l_f", ribs.shape.set_back + UNTIED, "m", "End of the heel that is not tied", "かかと版先端の結合されない長さ"
    )
    lengths = {"l_0": cut.overhang, "l": ribs.span, "f": f}
    most = given(
        "w", np.abs(net).max(), "kN/m²", "Greatest net pressure on the heel", "かかと版の正味の荷重強度の最大値"
    )
    own = None
    if net.min() < 0:
        title = Text("Moment under the upward net pressure", "上向きの正味の荷重による曲げモーメント")
        up = given(
            "w_u",
            net.min(),
            "kN/m²",
            "Greatest net pressure up on the heel",
            "かかと版の上向きの正味の荷重強度の最大値",
        )
        own = heel_moment(w=up, **lengths).named("M_0", title)
    M, S = heel_moment(w=_down(net), **lengths), heel_shear(w=most, **lengths)
    return Forces(M.citing(PRODUCT_METHOD), S.citing(PRODUCT_METHOD), own)
