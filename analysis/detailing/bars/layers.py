"""Which layers of bars lie in the planes of a block's sections, and where their bars stop."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from math import ceil

from yoheki.analysis.detailing.bars.lines import Line, first_part, length
from yoheki.analysis.detailing.bars.practice import LONGEST, Practice, least_gap, thickness
from yoheki.analysis.detailing.bars.room import HEEL, TOE, Room
from yoheki.analysis.detailing.bars.shapes import Shaper
from yoheki.analysis.walls.calculation import WallCalculation
from yoheki.analysis.walls.reinforcement import OPPOSITE, OUTER, Reinforcement
from yoheki.geometry.rebar import BarSize, BarSpec

CLOSE = 200  # mm: two layers at a closer pitch crowd each other
STEP = 0.05  # m, to which cut-offs are rounded outwards


@dataclass(frozen=True, eq=False)
class Layer:
    """Bars of one size and one form at one pitch."""

    key: str  # of `Reinforcement.bars`, or another name for bars that no calculation gives
    member: str
    role: str
    size: BarSize
    pitch: float  # m
    shape: Callable[[Room], Line]
    phase: float = 0.0  # the fraction of its pitch by which it follows the layer that it alternates with
    lapped: bool = False  # onto an earlier layer
    piece: int = 0  # 1 and 2 of a bar too long to carry


@dataclass(frozen=True)
class Depths:
    """How thick the bars of each face are, in metres; 0 where a face has none."""

    back: float
    front: float
    heel: float
    toe: float
    floor: float
    stem_rail: float
    base_rail: float

    def top(self, side: int) -> float:
        return self.heel if side == HEEL else self.toe


def depths_of(bars: Reinforcement) -> Depths:
    def thickest(*keys: str) -> float:
        return max((thickness(bars.bars[key].largest) for key in keys if key in bars.bars), default=0.0)

    return Depths(
        back=thickest("stem_base", "stem_upper", *(() if "heel_base" in bars.bars else ("toe_base",))),
        front=thickest("stem_front"),
        heel=thickest("heel_base", "heel_outer"),
        toe=thickest("toe_top"),
        floor=thickest("stem_base", "toe_base", "heel_bottom"),
        stem_rail=thickest("stem_distribution"),
        base_rail=thickest("base_distribution"),
    )


def layers_of(calculations: Sequence[WallCalculation], rooms: Sequence[Room], practice: Practice) -> list[Layer]:
    """In the order in which they take their places along the wall."""
    bars = calculations[0].reinforcement.bars
    depths = depths_of(calculations[0].reinforcement)

    cores = depths.back + depths.stem_rail + depths.heel, depths.heel + depths.base_rail + depths.floor

    def layers(key: str, role: str, method: Callable[..., Line], **how: object) -> Iterator[Layer]:
        member = "stem" if key.startswith("stem") else "haunch" if key == "haunch" else "base"
        for size, pitch, phase in _alternating(bars[key]) if key in bars else ():
            yield Layer(key, member, role, size, pitch, partial(method, Shaper(size, practice, cores), **how), phase)

    def reversed_(member: str) -> bool:
        return any(each.demands[member].reverse.value.any() for each in calculations if member in each.demands)

    gap = float(least_gap(max(depths.floor, depths.heel))) + 0.001
    seats = depths.front and depths.front + gap, depths.floor + max(depths.base_rail, gap)
    found = _cut_off(list(layers("stem_base", "main", Shaper.stem_main)), "stem", calculations, practice)
    found, toe_is_made = _into_toe(found, toe_bars(calculations), rooms)
    if "heel_base" in bars:
        heel = list(layers("heel_base", "main", Shaper.slab_top, side=HEEL, seats=seats))
        found += _cut_off(heel, "heel", calculations, practice)
    core = cores[1]
    through = not toe_is_made and "toe_base" in bars and bars["toe_base"] == bars.get("heel_bottom")
    if not toe_is_made:
        found += layers("toe_base", "main", Shaper.slab_bottom, side=TOE, core=core * through, through=through)
    found += layers(
        "stem_front",
        "secondary",
        Shaper.stem_front,
        core=depths.back + depths.stem_rail + depths.front,
        seat=depths.floor,
    )
    if not through:
        lapped = "toe_base" in bars and not toe_is_made and not reversed_("heel") and bars["toe_base"].pitch < CLOSE
        found += layers(
            "heel_bottom",
            "secondary",
            Shaper.slab_bottom,
            side=HEEL,
            core=core,
            anchor=reversed_("heel"),
            lapped=lapped,
        )
    core = depths.toe + depths.base_rail + depths.floor
    found += layers(
        OPPOSITE["toe"], "secondary", Shaper.slab_top, side=TOE, seats=seats, core=core, anchor=reversed_("toe")
    )
    far = max(depths.floor + depths.base_rail, depths.back + depths.stem_rail)
    for side in (HEEL, TOE):
        found += layers("haunch", "haunch", Shaper.haunch, side=side, depth=far)
    nominal = (
        bars.get("key") or bars.get("heel_bottom") or BarSpec((practice.smallest,), bars["base_distribution"].pitch)
    )
    seat = max(depths.heel, depths.toe) + depths.base_rail + gap if "key" in bars else None
    shape = partial(Shaper(nominal.largest, practice).key, seat=seat)
    found.append(
        Layer("key", "base", "key" if "key" in bars else "secondary", nominal.largest, nominal.pitch / 1000, shape)
    )
    return [piece for layer in found for piece in _carried(layer, rooms, practice)]


def _carried(layer: Layer, rooms: Sequence[Room], practice: Practice) -> list[Layer]:
    """The layer if it has any bars, in two lapped pieces if they are too long. The lap is towards the free end."""
    radius, layer = practice.radius(layer.size), replace(layer, shape=cache(layer.shape))
    longest = max((length(line, radius) for room in rooms if (line := layer.shape(room))), default=0.0)
    if longest <= LONGEST:
        return [layer] if longest else []
    lap = _rounded_up(1.04 * max(practice.lap(layer.size), practice.anchorage(layer.size)))  # the face may slope
    most = min(LONGEST - 0.5, longest - 1.0)

    def piece(number: int, room: Room) -> Line:
        line = layer.shape(room)
        over = length(line, radius) - most if line else 0.0
        if over <= 0.5:
            return line if number == 1 else ()
        return first_part(line, over + lap) if number == 2 else first_part(line[::-1], length(line, 0) - over)[::-1]

    return [replace(layer, shape=partial(piece, number), piece=number, lapped=number == 2) for number in (1, 2)]


def _alternating(spec: BarSpec) -> list[tuple[BarSize, float, float]]:
    count = len(spec.sizes)
    return [(size, count * spec.pitch / 1000, index / count) for index, size in enumerate(spec.sizes)]


def _with(layer: Layer, **how: object) -> Layer:
    return replace(layer, shape=partial(layer.shape, **how))


def _halved(layers: list[Layer]) -> list[Layer]:
    if len(layers) > 1:
        return layers
    return [replace(layers[0], pitch=2 * layers[0].pitch, phase=phase) for phase in (0.0, 0.5)]


def _cut_off(
    layers: list[Layer], member: str, calculations: Sequence[WallCalculation], practice: Practice
) -> list[Layer]:
    """The root's layers with their stops, and the bars that are lapped on."""
    bars = calculations[0].reinforcement.bars
    root, outer = bars[f"{member}_base"], bars[OUTER[member]]
    if outer == root:
        return layers
    free, longest = _free_from(member, outer, calculations)
    if outer in root.halves():
        going, stopping = sorted(_halved(layers), key=lambda layer: layer.size != outer.largest)
        stop = _rounded_up(free + practice.anchorage(stopping.size))
        if root.sizes == outer.sizes and stop > longest - 0.3:
            return layers
        return [replace(going, phase=0.0), replace(_with(stopping, stop=stop), phase=0.5)]
    start = _rounded_up(free)
    lap = practice.lap(min(root.largest, outer.largest))
    stop = _rounded_up(start + max(lap, practice.anchorage(root.largest), practice.anchorage(outer.largest)))
    method = Shaper.stem_upper if member == "stem" else Shaper.heel_outer
    lapped = [
        Layer(
            OUTER[member],
            layers[0].member,
            "main",
            size,
            pitch,
            partial(method, Shaper(size, practice), start=start, lapped_to=stop),
            phase,
            True,
        )
        for size, pitch, phase in _alternating(outer)
    ]
    return [*(_with(layer, stop=stop) for layer in layers), *lapped]


def _free_from(member: str, outer: BarSpec, calculations: Sequence[WallCalculation]) -> tuple[float, float]:
    """The distance from the root beyond which the outer bars will do in every cut, and the member's length."""
    free, longest = 0.0, 0.0
    for each in (each for each in calculations if member in each.demands):
        demand, second = each.demands[member], each.cuts.sections.get(OUTER[member])
        free = max(
            free, demand.needed_until(outer), demand.length - (float(second.overhang) if second else demand.length / 2)
        )
        longest = max(longest, demand.length)
    return free, longest


def toe_bars(calculations: Sequence[WallCalculation]) -> BarSpec | None:
    """Those that were checked, or the stem's if they are no less and lapping would crowd the foot or cut its corner."""
    reinforcement = calculations[0].reinforcement
    stem, toe = reinforcement.bars["stem_base"], reinforcement.bars.get("toe_base")
    if toe is None or (
        "heel_base" in reinforcement.bars and (toe.pitch >= CLOSE or "toe_base" not in reinforcement.chosen)
    ):
        return toe
    demands = [each.demands["toe"] for each in calculations if "toe" in each.demands]
    sound = stem.area >= toe.area and all(
        demand.utilisation(stem).max() <= max(demand.utilisation(toe).max(), 1) for demand in demands
    )
    return stem if sound and toe not in stem.halves() else toe


def _into_toe(stem: list[Layer], toe: BarSpec | None, rooms: Sequence[Room]) -> tuple[list[Layer], bool]:
    """The stem's bars go on as the toe's where they are the same bars, and are anchored by doing so."""
    feet = [layer for layer in stem if layer.key == "stem_base"]
    if toe is None or not all(room.section.toe for room in rooms):
        return stem, False
    wanted = {(size, round(pitch, 6)) for size, pitch, _ in _alternating(toe)}
    if len(feet) == 1 and wanted == {(feet[0].size, round(2 * feet[0].pitch, 6))}:
        halves = _halved(feet)
        going, others = halves[:1], [*halves, *stem[1:]]
    elif len(feet) == 2 and feet[0].size == feet[1].size and wanted == {(feet[0].size, round(feet[0].pitch / 2, 6))}:
        going, others = feet, stem
    else:
        matching = {(layer.size, round(layer.pitch, 6)): layer for layer in feet[::-1]}
        going, others = [matching[each] for each in wanted if each in matching], stem
        if len(going) < len(wanted):
            return stem, False
    for layer in going:
        for room in rooms:
            line, end = _with(layer, to_toe=True).shape(room), room.floor_end(TOE, thickness(layer.size) / 2)
            if not line or abs(line[-1] - end) > 1e-4:
                return stem, False
    return [_with(layer, to_toe=True) if layer in going else layer for layer in others], True


def _rounded_up(distance: float) -> float:
    return STEP * ceil(distance / STEP - 1e-6)
