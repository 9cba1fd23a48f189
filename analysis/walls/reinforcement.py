"""The bars of a wall's section: those that the conditions give, and the lightest that will do for the rest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from yoheki.analysis.concrete.slab import comparisons, cracked_slab, stacked_layers
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.counterforts.model import RibBars
from yoheki.analysis.walls.cuts import WallCuts
from yoheki.analysis.walls.demand import Demand
from yoheki.analysis.walls.response import Response
from yoheki.geometry.messages import Text
from yoheki.geometry.rebar import SIZES, BarSpec

# The product's defaults. Each pair is a full and a halved pitch, so that the layers of one wall fall on one grid.
GRIDS = ((250.0, 125.0), (200.0, 100.0), (300.0, 150.0))
LARGEST_CHOSEN = 32
RIVALS = 3  # of the lightest root bars, compared by their mass over the whole member
CUT_OFF_REACH = 0.65  # of the member: about how far bars that are cut off run, for that comparison
LAYER_GAP = 25.0  # mm clear between the bars of two faces

TITLES = {
    "stem_base": Text("Stem main bars", "縦壁主鉄筋"),
    "stem_upper": Text("Stem main bars, above the cut-off", "縦壁主鉄筋（段落とし後）"),
    "heel_base": Text("Heel main bars", "かかと版主鉄筋"),
    "heel_outer": Text("Heel main bars, beyond the cut-off", "かかと版主鉄筋（段落とし後）"),
    "toe_base": Text("Toe main bars", "つま先版主鉄筋"),
    "stem_front": Text("Stem front bars", "縦壁前面用心鉄筋"),
    "heel_bottom": Text("Heel bottom bars", "かかと版下側用心鉄筋"),
    "toe_top": Text("Toe top bars", "つま先版上側用心鉄筋"),
    "haunch": Text("Haunch bars", "ハンチ筋"),
    "key": Text("Shear key bars", "突起の鉄筋"),
    "stem_distribution": Text("Stem distribution bars", "縦壁配力鉄筋"),
    "base_distribution": Text("Base distribution bars", "底版配力鉄筋"),
}
OUTER = {"stem": "stem_upper", "heel": "heel_outer"}
OPPOSITE = {"stem": "stem_front", "heel": "heel_bottom", "toe": "toe_top"}


@dataclass(frozen=True)
class Reinforcement:
    """`bars` is keyed like `TITLES`, and holds only the layers that this wall has.

    `stem_upper` and `heel_outer` equal the root's bars where nothing is cut off, and one of their `halves()` where every
    second bar stops. Any other pair, which only the conditions can give, must be lapped.
    """

    bars: Mapping[str, BarSpec]
    chosen: frozenset[str]  # the keys that the conditions left out
    stem_cover: float  # mm, clear, to the main bars, which are outermost
    base_cover: float
    double_layer: bool
    ribs: RibBars | None = None


Demands = Mapping[str, Demand]


def reinforce(
    walls: Sequence[tuple[WallCuts, Demands]], basis: Basis, exposed_height: float, *, haunch: bool
) -> Reinforcement:
    """One set of bars for all the cuts of a block."""
    stated = {key: spec for key in TITLES if (spec := getattr(basis.conditions.rebar, key))}
    members = {member for _, demands in walls for member in demands}
    grid = pitch_grid(stated, basis)
    bars: dict[str, BarSpec] = {}
    for member in (name for name in OPPOSITE if name in members):
        bars |= _main_bars(member, [wall for wall in walls if member in wall[1]], stated, bar_options(basis, grid))
    nominal = bar_options(basis, grid[:1], mixed=False)
    for key, names in (("stem_distribution", ["stem"]), ("base_distribution", ["heel", "toe"])):
        main = max(bars[f"{name}_base"].area for name in names if name in members)
        least = main / float(basis.rules.setting("distribution_divisor"))
        # Lengthwise bars need no common grid with the others, but do need slack to step aside for holes and bends.
        options = bar_options(basis, pitch_grid({}, basis), mixed=False)
        bars[key] = stated.get(key) or next((spec for spec in options if spec.area >= least), options[-1])
    if haunch:
        bars["haunch"] = stated.get("haunch") or nominal[0]
    double = _has_two_layers(walls, bars, nominal[0], stated, basis, exposed_height)
    for member in (name for name in OPPOSITE if double and name in members):
        demands = [demands[member] for _, demands in walls if member in demands]
        options = bar_options(basis, grid, mixed=False)
        bars[OPPOSITE[member]] = stated.get(OPPOSITE[member]) or _lightest(
            options, _worst(demands, options, reverse=True)
        )
    covers = float(basis.stem_cover), float(basis.base_cover)
    return Reinforcement(
        {key: bars[key] for key in TITLES if key in bars}, frozenset(bars.keys() - stated.keys()), *covers, double
    )


def with_key_bars(
    found: Reinforcement, walls: Sequence[tuple[WallCuts, Sequence[Response]]], basis: Basis
) -> Reinforcement:
    """The bars of a shear key that counts."""
    loaded = [
        (cuts.key, each.key, each.case) for cuts, responses in walls for each in responses if cuts.key and each.key
    ]
    if not loaded:
        return found
    stated = basis.conditions.rebar.key
    options = [stated] if stated else bar_options(basis, pitch_grid(found.bars, basis), mixed=False)
    ratios = []
    for key, forces, case in loaded:
        slab = cracked_slab(key.thickness, basis.base_cover, stacked_layers(options), basis.modular_ratio)
        ratios += [
            (each.result.value / each.limit.value).ravel()
            for each in comparisons(slab, forces.M, forces.S, case.allowable)
        ]
    spec = _lightest(options, np.nan_to_num(np.max(ratios, axis=0), nan=np.inf))
    return replace(found, bars={**found.bars, "key": spec}, chosen=found.chosen | (set() if stated else {"key"}))


def pitch_grid(stated: Mapping[str, BarSpec], basis: Basis) -> tuple[float, ...]:
    """The wide and the close pitch: those of the main bars that were given, else the first default that is allowed."""
    widest = float(basis.rules.setting("bar_pitch"))
    for key in ("stem_base", "stem_upper", "heel_base", "heel_outer", "toe_base"):
        if key in stated and (pitch := stated[key].pitch) <= widest:
            return (2 * pitch, pitch) if 2 * pitch <= widest else (pitch, pitch / 2) if pitch >= 200 else (pitch,)
    return next((grid for grid in GRIDS if grid[0] <= widest), (widest,))


def bar_options(basis: Basis, grid: Sequence[float], *, mixed: bool = True) -> list[BarSpec]:
    """Lightest first. Neighbouring sizes may alternate at the close pitch."""
    least = float(basis.rules.setting("bar_size"))
    sizes = [size for size in SIZES.values() if least <= size.number <= max(LARGEST_CHOSEN, least)] or [
        max(SIZES.values())
    ]
    specs = [BarSpec((size,), pitch) for size in sizes for pitch in grid]
    if mixed and len(grid) > 1:
        specs += [BarSpec(pair, grid[1]) for pair in pairwise(sizes)]
    return sorted(specs, key=lambda spec: (spec.area, spec.largest))


def _main_bars(
    member: str, walls: Sequence[tuple[WallCuts, Demands]], stated: Mapping[str, BarSpec], options: list[BarSpec]
) -> dict[str, BarSpec]:
    demands = [each[member] for _, each in walls]
    root_key, outer_key = f"{member}_base", OUTER.get(member, "")
    outer = stated.get(outer_key)

    def beyond(root: BarSpec) -> BarSpec:
        allowed = [half for half in root.halves() if half in options]
        return outer or next((half for half in allowed if all(_enough_outside(half, member, *w) for w in walls)), root)

    def mean_area(root: BarSpec) -> float:
        return CUT_OFF_REACH * root.area + (1 - CUT_OFF_REACH) * beyond(root).area if outer_key else root.area

    if (root := stated.get(root_key)) is None:
        matching = [outer, *(spec for spec in options if outer in spec.halves())] if outer else []
        if matching and (worst := _worst(demands, matching)).min() <= 1:
            root = _lightest(matching, worst)
        else:
            worst = _worst(demands, options)
            enough = [spec for spec, ratio in zip(options, worst, strict=True) if ratio <= 1]
            root = min(enough[:RIVALS], key=mean_area) if enough else _lightest(options, worst)
    return {root_key: root} | ({outer_key: beyond(root)} if outer_key else {})


def _enough_outside(spec: BarSpec, member: str, cuts: WallCuts, demands: Demands) -> bool:
    """Whether `spec` will do from the second design section outwards, or from the middle if the rule set has none."""
    demand, second = demands[member], cuts.sections.get(OUTER[member])
    start = demand.length - float(second.overhang) if second else demand.length / 2
    return demand.needed_until(spec) <= start + 1e-6


def _worst(demands: Sequence[Demand], specs: Sequence[BarSpec], *, reverse: bool = False) -> np.ndarray:
    layers = stacked_layers(specs)
    return np.asarray(np.max([demand.utilisation(layers, reverse=reverse).max(axis=-1) for demand in demands], axis=0))


def _lightest(specs: Sequence[BarSpec], worst: np.ndarray) -> BarSpec:
    """Where nothing will do, the concrete is at fault: take the lightest bars that come near the best."""
    return specs[int(np.argmax(worst <= (1.1 * worst.min() if worst.min() > 1 else 1.0)))]


def _has_two_layers(
    walls: Sequence[tuple[WallCuts, Demands]],
    bars: Mapping[str, BarSpec],
    nominal: BarSpec,
    stated: Mapping[str, BarSpec],
    basis: Basis,
    exposed_height: float,
) -> bool:
    if (wish := basis.conditions.rebar.double_layer) is not None:
        return wish
    above = basis.rules.limit("double_layer_height")
    if (above and exposed_height > float(above) + 1e-6) or stated.keys() & OPPOSITE.values():
        return True

    def room(member: str, demand: Demand) -> bool:
        lengthwise = bars["stem_distribution" if member == "stem" else "base_distribution"].largest.number
        taken = 2 * (float(demand.cover) + lengthwise) + bars[f"{member}_base"].largest.number + nominal.largest.number
        return bool(demand.depth.value[0] - taken >= LAYER_GAP)

    return all(room(member, demand) for _, demands in walls for member, demand in demands.items())
