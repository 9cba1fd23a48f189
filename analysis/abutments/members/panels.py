"""The front, rear and side walls and the partitions of a box, as slabs that are fixed on three sides."""

from dataclasses import dataclass

from yoheki.analysis.abutments.bars import Extent, Face, Zone
from yoheki.analysis.abutments.basis import Basis
from yoheki.analysis.abutments.cases import Loading, State
from yoheki.analysis.abutments.members.model import NOTHING, Demand, Member, Place, slice_of
from yoheki.analysis.abutments.members.panel_loads import Forces, Frame, Push, lowest_strip, panel_forces, wall_inertia
from yoheki.analysis.abutments.members.states import local_states
from yoheki.analysis.abutments.pressure import Bank
from yoheki.analysis.record import Figure
from yoheki.analysis.steps import Step, given
from yoheki.geometry.abutments.box import BoxSection
from yoheki.geometry.abutments.solid import Span
from yoheki.geometry.messages import Text

# The bars that each zone's moment pulls on when the pressure comes from the other side.
REVERSED = {"A": "A_mid", "A_mid": "A", "B": "B_mid", "B_mid": "B", "C": "B_mid", "D": "F", "E": "F"}
KEYS = ("A", "A_mid", "B", "B_mid", "C", "D", "E", "F")
METHOD = Text(
    "A slab fixed at its foot and at both sides, over the widest clear span. Zones A, B and C span horizontally under "
    "their mean pressures; D and E are cantilevers of half the span. A reversed state, in which the pressure comes from "
    "the other side, and zone F, which it pulls on, are the product's method. So is the lowest strip of zone A, a fixed "
    "beam under the pressure at its own level.",
    "下端と両側辺を固定とする三辺固定版とし、最大の内法支間で計算する。A・B・C部は区間の平均荷重強度を受ける水平方向の梁、"
    "D・E部は支間の 1/2 を高さとする片持梁とする。反対側から荷重を受ける「逆向き」の状態とF部は本製品の方法である。"
    "「A部下端」も本製品の方法で、その高さの荷重強度を受ける両端固定梁とする。",
)


@dataclass(frozen=True)
class Wall:
    name: str
    title: Text
    thickness: float
    loaded: Face  # the face that is pressed on, and so pulled at the supports
    other: Face
    bays: tuple[Span, ...]  # clear, along the wall
    lines: tuple[Span, ...]  # through its thickness
    across: bool  # it runs across the bridge


def panel_members(basis: Basis, box: BoxSection, cases: list[Loading]) -> list[Member]:
    shape, (front, rear) = basis.shape, box.cell_faces
    along, sides = (box.cell_faces,), (shape.webs[0], shape.webs[-1])
    walls = [
        Wall("front_wall", Text("Front wall", "前壁"), box.front_wall, "back", "front", shape.cells, ((front - box.front_wall, front),), True),
        Wall("rear_wall", Text("Rear wall", "後壁"), box.rear_wall, "back", "front", shape.cells, ((rear, rear + box.rear_wall),), True),
        Wall("side_wall", Text("Side wall", "側壁"), min(shape.side_walls), "inner", "outer", along, sides, False),
    ]  # fmt: skip
    if shape.partitions:
        walls.append(
            Wall(
                "partition",
                Text("Partition", "隔壁"),
                min(shape.partitions),
                "both",
                "both",
                along,
                shape.webs[1:-1],
                False,
            )
        )
    return [_panel(basis, box, wall, cases) for wall in walls]


def _panel(basis: Basis, box: BoxSection, wall: Wall, cases: list[Loading]) -> Member:
    frame = Frame(max(end - start for start, end in wall.bays), box.base_root, box.ceiling)
    kh, shape, rule = basis.earth.kh, slice_of(basis, wall.thickness), basis.method.panel
    # Of unequal walls, the thinnest carries the inertia of the thickest.
    t = given("t", max(end - start for start, end in wall.lines), "m", "Thickness of the wall", "壁厚")
    inertia = wall_inertia(t=t, gamma=basis.concrete_weight, kh=kh) if kh else None
    demands: dict[str, list[Demand]] = {key: [] for key in KEYS if key != "F" or wall.other != "both"}
    strips: dict[str, list[Demand]] = {"A": [], "A_mid": []}
    for state, case in local_states(cases, box.base_root):
        forwards, backwards = _pushes(basis, wall, case, inertia if state.seismic else None)
        if _is_new(forwards, case, frame):
            for into, found in (
                (demands, panel_forces(frame, forwards, rule)),
                (strips, lowest_strip(frame, forwards)),
            ):
                for key, forces in found.items():
                    into[key].append(Demand(state, forces.M, forces.S))
        if backwards and _is_new(backwards, case, frame):
            turned = state.variant("reversed", Text(", reversed", "（逆向き）"))
            for into, found in (
                (demands, panel_forces(frame, backwards, rule)),
                (strips, lowest_strip(frame, backwards)),
            ):
                for key, listed in into.items():
                    listed += _from_behind(turned, found, key)
    labels = {key: key.replace("_mid", "′") for key in demands}
    places = [
        Place(f"{wall.name}.{key}", wall.title + Text(f" {labels[key]}", f" {labels[key]}部"), key, shape, own)
        for key, own in demands.items()
    ]
    for key, own in strips.items():
        title = wall.title + Text(f" {labels[key]}, lowest strip", f" {labels[key]}部下端")
        places += [Place(f"{wall.name}.{key}_lowest", title, key, shape, own)] if own else []
    if frame.squat:
        basis.record.warn(
            "squat-panel",
            f"{wall.title.en}: it is lower than half its span, so the factors of a slab fixed on three sides are taken as 1.",
            f"{wall.title.ja}の高さが支間の 1/2 未満のため、三辺固定版の補正係数を 1 としました。",
        )
    zones = [zone for zone in _zones(wall, frame, float(shape.cover)) if zone.key in demands]
    figure = Figure("panel", wall.title + Text(": zones", "の区分"), frame)
    return Member(wall.name, wall.title, zones, places, [METHOD, figure, frame.span, frame.h])


def _from_behind(state: State, found: dict[str, Forces], key: str) -> list[Demand]:
    """What a reversed pressure asks of the bars under `key`."""
    own = [forces for name, forces in found.items() if key == REVERSED[name] or (name, key) == ("B_mid", "C")]
    S = max((each.S for each in own if each.S), key=float, default=None)
    return [Demand(state, max((each.M for each in own), key=float), S)] if own else []


def _pushes(basis: Basis, wall: Wall, case: Loading, inertia: Step | None) -> tuple[Push, Push | None]:
    """On the loaded face, and on the other."""
    earth, site, seismic = basis.earth, basis.site, case.state.seismic
    inside = Bank(earth, earth.in_cells[seismic], site.fill, case.inside_water)
    outside = earth.on_wall[seismic]
    if wall.name == "rear_wall":
        behind = Bank(earth, outside, site.ground_back, case.back_water, case.surcharge)
        easing = Bank(earth, outside, site.fill, case.inside_water) if seismic and site.fill else None
        return Push(behind, inertia, easing), Push(inside, inertia)
    if wall.name == "partition":
        return Push(inside, inertia), None
    # Beside a side wall the ground is taken to be that in front, and the water the higher of the two.
    waters = [case.front_water, case.back_water if wall.name == "side_wall" else None]
    water = max(filter(None, waters), key=float, default=None)
    return Push(inside, inertia), Push(Bank(earth, outside, site.ground_front, water), inertia)


def _is_new(push: Push, case: Loading, frame: Frame) -> bool:
    """Whether it loads the wall, and does so otherwise than the dry state."""
    if any((case.back_water, case.front_water, case.inside_water)):
        return bool(push.bank and push.bank.water and push.bank.water.value > frame.foot.value)
    return float(push.at(frame.foot)) > NOTHING


def _zones(wall: Wall, frame: Frame, cover: float) -> list[Zone]:
    foot, low, high, top = (float(each) for each in (frame.foot, frame.low, frame.high, frame.top))
    quarters = [(start, start + (end - start) / 4, end - (end - start) / 4, end) for start, end in wall.bays]
    ends = tuple(span for a, b, c, d in quarters for span in ((a, b), (c, d)))
    middles = tuple((b, c) for _, b, c, _ in quarters)

    def zone(key: str, face: Face, y: Span, spans: tuple[Span, ...] = wall.bays) -> Zone:
        extent = Extent(wall.lines, y, spans) if wall.across else Extent(spans, y, wall.lines)
        return Zone(key, face, "vertical" if key in "DEF" else "across" if wall.across else "along", extent, cover)

    return [
        zone("A", wall.loaded, (high, top)),
        zone("A_mid", wall.other, (high, top)),
        zone("B", wall.loaded, (low, high)),
        zone("B_mid", wall.other, (foot, high)),
        zone("C", wall.loaded, (foot, low)),
        zone("D", wall.loaded, (foot, top), ends),
        zone("E", wall.loaded, (foot, top), middles),
        zone("F", wall.other, (foot, top)),
    ]
