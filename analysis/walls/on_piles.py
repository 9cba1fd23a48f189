"""A cantilever wall on piles. A strip as long as the piles' spacing stands on one pile of each row."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import nan

import numpy as np
from numpy import maximum, minimum

from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.analysis.earth.stability import Foundation, Stability
from yoheki.analysis.piles.group import Footing, FootingLoad, PileFoundation, check_piles
from yoheki.analysis.piles.layout import missing, pile_layout
from yoheki.analysis.piles.model import PileGroup, pile_group
from yoheki.analysis.piles.reactions import Reactions, RowReaction
from yoheki.analysis.record import not_made
from yoheki.analysis.rules.model import PRODUCT_DEFAULT, RuleSet
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.cantilever import CantileverSection

# The loads are added up as for a spread base. Nothing that is derived from these can pass a check.
NO_GROUND = Foundation(given("μ", nan, "", "", ""), given("q_L", nan, "kN/m²", "", ""))


@formula("", "kN", "", "")
def on_strip(F: Value, s: Value) -> Value:
    return F * s


@formula("M", "kN·m", "Moment about the centre of the base", "底版下面中心のモーメント")
def about_centre(V: Value, B: Value, Mr: Value, Mo: Value, s: Value) -> Value:
    return (V * B / 2 - Mr + Mo) * s


@formula("", "", "", "")
def share_outside(l_0: Value, a: Value, D: Value) -> Value:
    return minimum(maximum((l_0 - a) / D + 1 / 2, 0), 1)


@formula("", "kN/m", "", "")
def pile_shear(k: Value, V_i: Value, s: Value) -> Value:
    return k * V_i / s


@formula("", "kN·m/m", "", "")
def pile_moment(S: Value, l_0: Value, a: Value, k: Value, D: Value) -> Value:
    return S * (l_0 - a + (1 - k) * D / 2)


@formula("", "kN·m/m", "", "")
def head_couple(k: Value, M_t: Value, H_i: Value, t: Value, s: Value) -> Value:
    """Positive with the main bars in tension, in the toe and the heel alike."""
    return k * (M_t - H_i * t / 2 / 10**3) / s


@dataclass(frozen=True)
class WallPiles:
    group: PileGroup
    spacing: Step
    diameter: Step

    def carry(self, name: str, title: Text, whole: Stability, *, seismic: bool) -> "PiledBase":
        s, B = self.spacing, whole.reaction.B
        V = on_strip(F=whole.V, s=s).named("V", Text("Vertical load on one spacing", "杭間隔当たりの鉛直力"))
        H = on_strip(F=whole.H, s=s).named("H", Text("Horizontal load on one spacing", "杭間隔当たりの水平力"))
        M = about_centre(V=whole.V, B=B, Mr=whole.Mr, Mo=whole.Mo, s=s)
        return PiledBase(self, float(B), self.group.react(FootingLoad(name, title, seismic, V, H, M)))


@dataclass(frozen=True)
class PiledBase:
    """The piles' reactions in one case. Each is spread over its diameter, for a pile that a section cuts."""

    piles: WallPiles
    width: float
    reactions: Reactions

    def on_slab(self, overhang: Step, *, toe: bool) -> tuple[Step, Step]:
        """The moment and shear of the vertical reactions, at `overhang` from the toe's or the heel's tip."""
        shears, moments = [], []
        for row, a, k in self._outside(overhang, toe=toe):
            S = pile_shear(k=k, V_i=row.vertical, s=self.piles.spacing)
            shears.append(S.named(f"S_p{row.number}", _of(row, "shear", "せん断力")))
            M = pile_moment(S=shears[-1], l_0=overhang, a=a, k=k, D=self.piles.diameter)
            moments.append(M.named(f"M_p{row.number}", _of(row, "moment", "曲げモーメント")))
        return (
            total("M_2", moments, "kN·m/m", "Moment from the piles", "杭反力による曲げモーメント"),
            total("S_2", shears, "kN/m", "Shear from the piles", "杭反力によるせん断力"),
        )

    def from_heads(self, overhang: Step, depth: Step, *, toe: bool) -> Step:
        """The moment of the piles' head moments, and of their shears about the slab's middle."""
        terms = (
            head_couple(k=k, M_t=row.moment, H_i=row.horizontal, t=depth, s=self.piles.spacing).named(
                f"M_h{row.number}", _of(row, "moment of the head's forces", "杭頭の曲げと水平力によるモーメント")
            )
            for row, _, k in self._outside(overhang, toe=toe)
        )
        return total("M_3", terms, "kN·m/m", "Moment from the pile heads", "杭頭の曲げと水平力による曲げモーメント")

    def _outside(self, overhang: Step, *, toe: bool) -> list[tuple[RowReaction, Step, Step]]:
        """Each row beyond the section, with its distance from the tip and the share of it that is beyond."""
        found = []
        for row in self.reactions.rows:
            distance, title = (
                self.width / 2 + (-1 if toe else 1) * row.row.offset,
                _of(row, "from the tip", "先端からの距離"),
            )
            a = given(f"a_{row.number}", distance, "m", title.en, title.ja)
            k = share_outside(l_0=overhang, a=a, D=self.piles.diameter)
            if np.any(k.value > 0):
                found.append(
                    (row, a, k.named(f"k_{row.number}", _of(row, "share beyond the section", "断面より外側の割合")))
                )
        return found


def _of(row: RowReaction, en: str, ja: str) -> Text:
    return Text(f"Row {row.number}: {en}", f"{row.number} 列目の杭：{ja}")


def wall_piles(conditions: Conditions, rules: RuleSet, concrete: float) -> WallPiles | None:
    """`concrete` is the strength of the base."""
    if (piles := conditions.piles) is None:
        return None
    gaps = [b - a for a, b in pairwise(sorted(piles.columns or ()))]
    if piles.spacing and piles.columns:
        cause = Text("Both spacing and columns are given.", "spacing と columns の両方が指定されています。")
        raise bad_condition("piles.columns", cause, Text("Keep one.", "どちらか一方にしてください。"))
    if not (spacing := piles.spacing or max(gaps, default=None)):
        raise missing("spacing")
    layout = pile_layout(piles.model_copy(update={"columns": (0.0,)}))
    materials = conditions.materials.model_copy(update={"concrete": concrete})
    group = pile_group(
        layout, conditions.model_copy(update={"materials": materials}), rules, min(gaps, default=spacing)
    )
    group.record.assume(
        "wall-on-piles",
        f"Each pile carries {spacing:g} m of wall, and the ground under the base carries nothing. Rows are measured from "
        "the centre of each section's base. End piles must stand within half a spacing of a joint. Set piles.spacing.",
        f"杭は擁壁の延長 {spacing:g} m 分を負担し、底版下の地盤は荷重を負担しないものとしました（piles.spacing で指定）。"
        "杭列の位置は各断面の底版中心から測ります。端部の杭は目地から杭間隔の 1/2 以内に配置してください。",
    )
    along = given("s_p", spacing, "m", "Spacing of the piles along the wall", "延長方向の杭間隔")
    return WallPiles(group, along, group.pile.D.named("D_p"))  # D is the slab's thickness


def check_wall_piles(piles: WallPiles, cuts: Sequence[tuple[CantileverSection, Sequence[PiledBase]]]) -> PileFoundation:
    """One cage for every cut of the wall. The first cut's cases keep their names, and the others' are numbered."""
    reactions = []
    for number, (section, bases) in enumerate(cuts, 1):
        height = f"H = {section.height:.3f} m"
        for found in (base.reactions for base in bases):
            load = found.load
            name = load.name if number == 1 else f"cut{number}.{load.name}"
            title = (
                load.title + Text(f" [{number}: {height}]", f"［{number}：{height}］") if len(cuts) > 1 else load.title
            )
            reactions.append(replace(found, load=replace(load, name=name, title=title)))
    sections = [section for section, _ in cuts]
    footing = Footing(min(_thickness(each, piles) for each in sections), min(each.base_width for each in sections))
    foundation = check_piles(piles.group, reactions, footing)
    title = Text("Base between the piles, along the wall", "底版の延長方向（杭間）の照査")
    reason = Text(
        "The base is designed per metre, as if each row were a continuous support.",
        "底版は杭列を連続した支承とみなして単位幅で設計しており、延長方向の曲げは照査していません。",
    )
    foundation.record.body.chapter(title).add(not_made("piles.base_lengthwise", title, PRODUCT_DEFAULT, reason))
    return foundation


def _thickness(section: CantileverSection, piles: WallPiles) -> float:
    """The least over any pile."""
    layout = piles.group.layout
    edges = [
        section.base_width / 2 - row.offset + side * layout.diameter / 2 for row in layout.rows for side in (-1, 1)
    ]
    top = sorted((*section.toe_top, *section.heel_top))
    return float(np.interp(edges, *np.transpose(top)).min())
