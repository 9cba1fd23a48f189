"""The toe and the heel: cantilevers from the body, under their loads and the piles or the ground."""

from dataclasses import dataclass
from typing import Literal

import shapely
from numpy import minimum

from yoheki.analysis.abutments.bars import Extent, Face, Zone
from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.cases import State
from yoheki.analysis.abutments.foundation import Support, footing_depth
from yoheki.analysis.abutments.loads import Actions, each_metre, lifting, surcharge, uplift, uplift_place
from yoheki.analysis.abutments.members.model import Demand, Member, Place, footing_covers, numbered, size_of, thickness
from yoheki.analysis.abutments.weights import Weights
from yoheki.analysis.concrete.bridge_bending import Slice
from yoheki.analysis.earth.stability import Load
from yoheki.analysis.steps import Step, Value, formula, given, total
from yoheki.geometry.abutments.box import FAR, HAIR
from yoheki.geometry.messages import Text
from yoheki.geometry.piles import ONE_LINE

Side = Literal["toe", "heel"]
TITLES: dict[Side, Text] = {"toe": Text("Toe", "前趾"), "heel": Text("Heel", "後趾")}
FACES: dict[Face, Text] = {"bottom": Text(", bottom", " 下面"), "top": Text(", top", " 上面")}
PARTS = 12  # at most, into which a cantilever is cut in search of its greatest moments
METHOD = Text(
    "A cantilever from the body; upward forces are positive. Bending is checked at the root, and further out where "
    "that is worse. Shear is checked at half the depth from the root and at "
    "each row of piles beyond, with the factor for the shear span and no relief from a taper.",
    "躯体との付け根を固定端とする片持梁とし、上向きの力を正とする。曲げは付け根と、それより不利となる位置で照査する。"
    "せん断は付け根から部材高の 1/2 の位置とその外側の杭位置で、"
    "せん断スパン比による補正を行って照査する。有効高の変化による低減は見込まない。",
)
TOE_SOIL = Text(
    " Soil on the toe is left out, and then added where it pulls on the top.",
    "前趾上の土砂は無視し、上面が引張となる場合は土砂を載せた状態も照査する。",
)


@formula("M_i", "kN·m", "Moment about the section", "照査断面回りのモーメント")
def about_cut(V: Value, x: Value, x_0: Value) -> Value:
    return V * abs(x - x_0)


@formula("R", "kN", "Reaction of a row of piles", "杭列の鉛直反力")
def row_reaction(n: Value, V: Value) -> Value:
    return n * V


@formula("", "", "", "")
def over_width(F: Value, L: Value) -> Value:
    return F * L


@formula("", "", "", "")
def net(up: Value, down: Value) -> Value:
    return up - down


@formula("x", "m", "Place of the uplift", "浮力の作用位置")
def shifted(x_1: Value, x: Value) -> Value:
    return x_1 + x


@formula("r_a", "", "Shear span over the depth at the root, a/d", "せん断スパン比 a/d")
def span_ratio(L_a: Value, t: Value, h: Value, c: Value) -> Value:
    return (L_a + minimum(t / 2, h - c)) / (h - c)


class Cut:
    """A vertical section of the footing, and all that lies beyond it."""

    def __init__(self, basis: Basis, support: Support, side: Side, x: float) -> None:
        self.basis, self.support, self.side = basis, support, side
        self.start, self.end = (0.0, x) if side == "toe" else (x, float(basis.B))
        self.x = given("x_0", x, "m", "Section from the toe", "照査断面の位置（つま先から）")
        self.length = given(
            "l_0", self.end - self.start, "m", "Length beyond the section", "照査断面から先端までの長さ"
        )
        self.h = thickness(footing_depth(basis, x - 10 * HAIR if side == "toe" else x + 10 * HAIR))
        body = shapely.Polygon(basis.shape.section.outline).difference(basis.shape.blocks["footing"].shape)
        self.weights = Weights(basis, shapely.box(self.start, 0, self.end, FAR).difference(body))

    def beyond(self, x: float) -> float:
        return float(self.x) - x if self.side == "toe" else x - float(self.x)

    def further(self, distance: float) -> "Cut":
        return Cut(self.basis, self.support, self.side, float(self.x) + (-distance if self.side == "toe" else distance))

    def forces(self, found: Actions, *, soil: bool, piles_on_it: bool = True) -> tuple[Step, Step]:
        """M and S for each metre."""
        loads = self._loads(found, soil=soil)
        down = total("S_W", (load.V for load in loads if load.V), "kN", "Downward loads", "下向きの荷重")
        turning = (about_cut(V=load.V, x=load.x, x_0=self.x) for load in loads if load.V and load.x)
        M_W = total("M_W", numbered("M", turning), "kN·m", "Their moment", "下向きの荷重によるモーメント")
        M_R, S_R = self._reaction(found.case.state.name, piles_on_it=piles_on_it)
        M = _titled(net(up=M_R, down=M_W), "M_0", "kN·m", Text("Moment", "曲げモーメント"))
        S = _titled(net(up=S_R, down=down), "S_0", "kN", Text("Shear", "せん断力"))
        return each_metre(M, self.basis.width, "M"), each_metre(S, self.basis.width, "S")

    def _loads(self, found: Actions, *, soil: bool) -> list[Load]:
        basis, case = self.basis, found.case
        loads = [load for load in self.weights.loads(case) if soil or load.key == "concrete"]
        if self.side == "heel":
            loads += surcharge(basis, case, max(self.start, case.surcharge_from), self.end)
            loads += [load for load in found.loads if load.key == "thrust"]
        front, back = float(case.front_water or 0), float(case.back_water or 0)
        if front or back:
            heads = {
                f"y_{number}": given(
                    f"y_{number}", front + (back - front) * x / float(basis.B), "m", "Head of water", "水頭"
                )
                for number, x in enumerate((self.start, self.end), 1)
            }
            U = uplift(gamma_w=basis.earth.water, **heads, B=self.length, L=basis.footing_width)
            x = uplift_place(**heads, B=self.length)
            x = x if self.side == "toe" else shifted(x_1=self.x, x=x.named("x_u"))
            loads.append(Load("uplift", U.title, lifting(U=U), x))
        return loads

    def _reaction(self, case: str, *, piles_on_it: bool) -> tuple[Step, Step]:
        moment, shear = Text("Moment of the reaction", "反力によるモーメント"), Text("Reaction", "反力")
        if (ground := self.support.ground(case)) is not None:
            M, S = (
                over_width(F=each, L=self.basis.footing_width)
                for each in ground.on_slab(self.length, toe=self.side == "toe")
            )
            return _titled(M, "M_R", "kN·m", moment), _titled(S, "S_R", "kN", shear)
        assert self.support.piles is not None
        forces, moments = [], []
        for row in self.support.piles.reactions[case].rows:
            at = self.support.piles.layout.centre[0] - row.row.offset
            if self.beyond(at) > (-ONE_LINE if piles_on_it else ONE_LINE):
                forces.append(
                    row_reaction(n=given("n", row.row.count, "", "Number of piles", "杭本数"), V=row.vertical)
                )
                x = given("x", at, "m", f"Row {row.number} from the toe", f"{row.number} 列目の位置（つま先から）")
                moments.append(about_cut(V=forces[-1], x=x, x_0=self.x))
        return total("M_R", moments, "kN·m", moment.en, moment.ja), total("S_R", forces, "kN", shear.en, shear.ja)


@dataclass(frozen=True)
class _Trial:
    state: State
    actions: Actions
    soil: bool
    M: Step  # at the root
    S: Step


def cantilever(basis: Basis, support: Support, side: Side, found: list[Actions]) -> Member:
    section, title = basis.shape.section, TITLES[side]
    root = Cut(basis, support, side, section.toe if side == "toe" else section.base_width - section.heel)
    covers = footing_covers(basis, support.piles, float(root.h) / 1000)
    trials = _trials(root, [each for each in found if support.carries(each.case.state.name)])
    bending: dict[Face, list[Demand]] = {face: [] for face in FACES}
    for trial in trials:
        bending[_pulled(trial.M)].append(Demand(trial.state, size_of(trial.M)))
    places = [
        Place(f"{side}_base", title + Text(", root", " 付け根") + FACES[face], face, Slice(root.h, covers[face]), own)
        for face, own in bending.items()
    ]
    rows = sorted({round(root.beyond(pile.x), 3) for pile in support.piles.layout.piles} if support.piles else ())
    places += _outer_places(root, rows, trials, covers)
    half, wall = (
        float(root.h) / 2000,
        given("t", 1000 * section.root_width, "mm", "Thickness of the body", "躯体の厚さ"),
    )
    stations = [
        each for each in (half, *(row for row in rows if row > half + ONE_LINE)) if each < float(root.length) - ONE_LINE
    ]
    for number, distance in enumerate(stations, 1):
        cut = root.further(distance)
        shears: dict[Face, list[Demand]] = {face: [] for face in FACES}
        for trial in trials:
            ways = {True, all(abs(row - distance) > ONE_LINE for row in rows)}
            M, S = max(
                (cut.forces(trial.actions, soil=trial.soil, piles_on_it=way) for way in sorted(ways)),
                key=lambda forces: abs(float(forces[1])),
            )
            face = _pulled(M if _pulled(M) == _pulled(trial.M) else S)
            L_a = _shear_span(root, rows, distance, trial)
            ratio = span_ratio(L_a=L_a, t=wall, h=root.h, c=covers[face])
            shears[face].append(Demand(trial.state, S=size_of(S), span_ratio=ratio))
        name = f"{side}_shear" + (f"_{number}" if number > 1 else "")
        where = Text(f", {distance:.3f} m out", f" 付け根から {distance:.3f} m")
        places += [
            Place(name, title + where + FACES[face], face, Slice(cut.h, covers[face]), own)
            for face, own in shears.items()
            if own
        ]
    extent = Extent(((root.start, root.end),), (0.0, float(root.h) / 1000), (basis.shape.footing_span,))
    zones = [Zone(face, face, "along", extent, float(cover)) for face, cover in covers.items()]
    companions = {"top": ("bottom", 1 / 3)} if side == "toe" else {"bottom": ("top", 1 / 3)}
    return Member(side, title, zones, places, [METHOD + TOE_SOIL if side == "toe" else METHOD], companions=companions)


def _trials(root: Cut, found: list[Actions]) -> list[_Trial]:
    trials = []
    for each in found:
        state, heel = each.case.state, root.side == "heel"
        trials.append(_Trial(state, each, heel, *root.forces(each, soil=heel)))
        if not heel and len(root.weights.bodies(each.case)) > 1:
            loaded = state.variant("soil", Text(", with soil", "（土砂あり）"))
            if (trial := _Trial(loaded, each, True, *root.forces(each, soil=True))).M.value < 0:
                trials.append(trial)
    return trials


def _outer_places(root: Cut, rows: list[float], trials: list[_Trial], covers: dict[Face, Step]) -> list[Place]:
    """Sections that ask more of a face's bars than the root does, as where a pile props up the end of a heel."""
    length = float(root.length)
    count = min(PARTS, int(4000 * length / float(root.h)))
    distances = {round(length * part / count, 3) for part in range(1, count)} | {row for row in rows if row > ONE_LINE}
    worst: dict[tuple[Face, bool], tuple[float, Cut, Demand]] = {}
    for cut in (root, *map(root.further, sorted(distances))):
        for trial in trials:
            M = trial.M if cut is root else cut.forces(trial.actions, soil=trial.soil)[0]
            face = _pulled(M)
            pull, key = abs(float(M)) / max(float(cut.h) - float(covers[face]), 1.0), (face, trial.state.seismic)
            if key not in worst or pull > worst[key][0]:
                worst[key] = pull, cut, Demand(trial.state, size_of(M))
    places: dict[tuple[Face, Cut], Place] = {}
    for (face, _), (_, cut, demand) in worst.items():
        if cut is not root:
            out = root.beyond(float(cut.x))
            title = (
                TITLES[root.side] + Text(f", bending {out:.3f} m out", f" 付け根から {out:.3f} m の曲げ") + FACES[face]
            )
            place = Place(f"{root.side}_outer_{face}", title, face, Slice(cut.h, covers[face]), [])
            places.setdefault((face, cut), place).demands.append(demand)
    return list(places.values())


def _shear_span(root: Cut, rows: list[float], distance: float, trial: _Trial) -> Step:
    """To the outermost pile. Where there is none, or a heel is cut beyond it, to the resultant of the loads."""
    if rows and rows[-1] > (distance if root.side == "heel" else 0.0) - ONE_LINE:
        return given(
            "L_a",
            1000 * max(rows[-1], 0.0),
            "mm",
            "From the root to the outermost pile",
            "付け根から最外縁の杭までの距離",
        )
    M, S, length = abs(float(trial.M)), abs(float(trial.S)), float(root.length)
    if rows and rows[-1] > -ONE_LINE:  # piles near the root hide the soil's own lever arm from M/S
        return given("L_a", 500 * length, "mm", "To the middle of the heel", "後趾の中央までの距離")
    reach = length if S * length <= M else M / S
    return given(
        "L_a", 1000 * reach, "mm", "M/S at the root, at most the cantilever's length", "付け根の M/S（張出し長以下）"
    )


def _pulled(force: Step) -> Face:
    return "bottom" if force.value >= 0 else "top"


def _titled(step: Step, symbol: str, unit: str, title: Text) -> Step:
    return Step(symbol, step.value, unit, title, step.formula, step.inputs)
