"""The checks of `check`, on arrays of sections. It only ranks: whatever is offered has passed the whole design."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import ceil, inf

import numpy as np

from yoheki.analysis.concrete.slab import stacked_layers
from yoheki.analysis.earth.stability import stability_checks
from yoheki.analysis.siting.embedment import limit_pair
from yoheki.analysis.siting.slopes import design_height
from yoheki.analysis.sizing.cost import Estimator, MemberBars
from yoheki.analysis.sizing.shapes import STEP, Shapes, member_cuts, steps_up, whole_cuts
from yoheki.analysis.steps import Value
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.cases import LoadCase, load_cases
from yoheki.analysis.walls.cuts import STATIONS
from yoheki.analysis.walls.demand import Demand, member_demand
from yoheki.analysis.walls.loads import weigh
from yoheki.analysis.walls.proportions import least_haunch, least_thickness
from yoheki.analysis.walls.reinforcement import CUT_OFF_REACH, OPPOSITE, OUTER, RIVALS, TITLES, bar_options, pitch_grid
from yoheki.analysis.walls.response import respond
from yoheki.geometry.rebar import BarSpec

TOPPLES = 1000.0  # added to the utilisation of a section for which some check has no finite value
AT_ONCE = 1024  # stations in one array, which then has that many values for every bar and case


def takes_arrays(basis: Basis) -> bool:
    """A trial wedge is a search of its own for each section, and water and strip loads cut it by levels."""
    plain = basis.surface.uniform and not basis.conditions.loads.strip
    return plain and not (basis.by_wedge or basis.water or basis.piles)


def least_root(basis: Basis, length: Value) -> Value:
    """The thickness that the rule set asks of a member this long."""
    limits = limit_pair(basis.rules, "thickness_ratio", "thickness")
    return least_thickness.bare(limits[0].value, length, limits[1].value) if limits else 0.0 * length


def needed_haunch(basis: Basis, stem_root: Value) -> Value:
    ratio = basis.rules.limit("haunch_ratio")
    return STEP * steps_up(least_haunch.bare(ratio.value if ratio else 0.0, stem_root))


def proportioned(s: Shapes, basis: Basis) -> Value:
    """Whether each can be built, and is as thick as the rule set asks."""
    fits = (s.base_root + s.haunch < s.height - STEP) & ((s.heel == 0) | (s.haunch < s.heel - 1e-9))
    stem, base = least_root(basis, s.height - s.base_root), least_root(basis, np.maximum(s.toe, s.heel))
    return fits & (s.stem_root >= stem - 1e-9) & (s.base_root >= base - 1e-9)


@dataclass(eq=False)
class Screen:
    basis: Basis
    estimator: Estimator
    exposed: float  # the height above the front ground that decides the load cases
    examined: int = 0
    _rises: dict[tuple[float, float], float] = field(default_factory=dict)

    def stable(self, shapes: Shapes) -> tuple[Value, Value]:
        """Whether each passes every check of stability, and its greatest utilisation in them."""
        self.examined += len(shapes)
        passes, worst = np.ones(len(shapes), bool), np.zeros(len(shapes))
        answered = passes.copy()
        basis, foundation = self.basis, self.basis.foundation
        assert foundation is not None
        with np.errstate(all="ignore"):
            for index, cases in self._by_cases(shapes):
                cuts = whole_cuts(shapes[index], basis)
                weights = weigh(cuts, basis)
                for case in cases:
                    whole = respond(cuts, basis, case, weights).stability
                    passes[index] &= np.isfinite(whole.reaction.q_max.value)
                    for check in stability_checks(case.name, case.title, whole, foundation, case.level):
                        assert check.result is not None and check.limit is not None
                        ratio = (check.result.value / check.limit.value) ** (1 if check.relation == "<=" else -1)
                        passes[index] &= check.ok
                        answered[index] &= (finite := np.isfinite(ratio))
                        worst[index] = np.maximum(worst[index], np.where(finite, ratio, 0))
        return passes, worst + TOPPLES * ~answered

    def cost(self, shapes: Shapes, stations: int = STATIONS) -> Value:
        """Of stable sections, with the bars that `check` would choose. Infinite where none will do.

        Fewer stations can only flatter a section. With one, its root, the cost is a lower bound.
        """
        return self.estimator.cost(shapes, self.steel(shapes, list(shapes.lengths), stations))

    def steel(self, shapes: Shapes, members: Sequence[str], stations: int) -> dict[str, Value]:
        found = {member: np.zeros(len(shapes)) for member in members}
        with np.errstate(all="ignore"):
            for group, cases in self._by_cases(shapes):
                for start in range(0, len(group), AT_ONCE // stations):
                    index = group[start : start + AT_ONCE // stations]
                    cuts = member_cuts(part := shapes[index], self.basis, members, stations)
                    weights = weigh(cuts, self.basis)
                    responses = [respond(cuts, self.basis, case, weights) for case in cases]
                    for member in members:
                        demand = member_demand(member, cuts, responses, self.basis)
                        found[member][index] = self._member_steel(part, demand, stations)
        return found

    def _member_steel(self, shapes: Shapes, demand: Demand, stations: int) -> Value:
        member = demand.member
        roots, specs, outers = self._choices[member]
        enough = _in_one_row(demand).utilisation(stacked_layers(specs)).reshape(len(specs), stations, -1) <= 1
        outside: Value = enough[:, self._cut_off(member, shapes, stations) :].all(axis=1)
        areas = np.array([[spec.area] for spec in roots])
        outer = np.repeat(areas, len(shapes), axis=1)
        for row, index in outers[::-1]:
            outer[row] = np.where(outside[index], specs[index].area, outer[row])
        sizes = np.array([[spec.largest.number] for spec in roots])
        steel = self.estimator.steel(shapes, member, MemberBars(areas, outer, sizes, self._distribution(areas)))
        passing = enough[: len(roots)].all(axis=1)
        steel = np.where(passing, steel, inf)
        if stations == 1:
            return steel.min(axis=0)
        rivals = passing & (passing.cumsum(axis=0) <= RIVALS)
        choice = np.where(rivals, CUT_OFF_REACH * areas + (1 - CUT_OFF_REACH) * outer, inf).argmin(axis=0)
        return steel[choice, np.arange(len(shapes))]

    def _cut_off(self, member: str, shapes: Shapes, stations: int) -> int:
        """The first station at which the outer bars must do by themselves."""
        method, share = self.basis.method, 0.5
        if member == "heel":
            share = method.second_heel_section or share
        elif second := method.second_stem_section:
            whole = shapes.height / shapes.lengths["stem"] if second.of == "wall" else 1.0
            share = min(second.depth * float(np.mean(whole)), 1.0)
        return max(ceil(stations * (1 - share) - 1e-6), 1)

    @cached_property
    def _stated(self) -> dict[str, BarSpec]:
        return {key: spec for key in TITLES if (spec := getattr(self.basis.conditions.rebar, key))}

    @cached_property
    def _options(self) -> list[BarSpec]:
        return bar_options(self.basis, pitch_grid(self._stated, self.basis))

    @cached_property
    def _choices(self) -> dict[str, tuple[list[BarSpec], list[BarSpec], list[tuple[int, int]]]]:
        """For each member: the root's bars, those with any further outer bars, and which may follow which."""
        found = {}
        for member in OPPOSITE:
            roots = [stated] if (stated := self._stated.get(f"{member}_base")) else self._options
            pairs = [(row, spec) for row, root in enumerate(roots) for spec in self._outers(member, root)]
            specs = list(dict.fromkeys([*roots, *(spec for _, spec in pairs)]))
            found[member] = roots, specs, [(row, specs.index(spec)) for row, spec in pairs]
        return found

    def _outers(self, member: str, root: BarSpec) -> list[BarSpec]:
        if stated := self._stated.get(OUTER.get(member, "")):
            return [stated]
        return [half for half in root.halves() if half in self._options] if member in OUTER else []

    def _distribution(self, main: Value) -> Value:
        areas = np.array([spec.area for spec in bar_options(self.basis, pitch_grid({}, self.basis), mixed=False)])
        least = main / float(self.basis.rules.setting("distribution_divisor"))
        return areas[np.minimum(np.searchsorted(areas, least), len(areas) - 1)]

    def _by_cases(self, shapes: Shapes) -> Iterator[tuple[Value, list[LoadCase]]]:
        """Under a slope, a longer heel may make a wall tall enough for an earthquake."""
        if self.basis.surface.level:
            yield np.arange(len(shapes)), self._level_cases
            return
        widths, which = np.unique(np.round(shapes.base_width - shapes.top_edge, 6), return_inverse=True)
        heights = np.array([self.exposed + self._rise(float(shapes.height[0]), width) for width in widths])[which]
        levels = sum(heights > level.over_height + 1e-6 for level in self.basis.rules.levels.values())
        for count in np.unique(levels):
            index = np.flatnonzero(levels == count)
            yield index, load_cases(self.basis, float(heights[index[0]]))

    @cached_property
    def _level_cases(self) -> list[LoadCase]:
        return load_cases(self.basis, self.exposed)

    def _rise(self, height: float, width: float) -> float:
        if (height, width) not in self._rises:
            self._rises[height, width] = design_height(self.basis, (0.0, height), width, None).for_earthquake - height
        return self._rises[height, width]


def _in_one_row(demand: Demand) -> Demand:
    """The stations of all the sections, as if they were those of one member."""
    rows = {name: getattr(demand, name) for name in ("M", "reverse", "S")}
    flat = {name: replace(step, value=step.value.reshape(-1, demand.depth.value.size)) for name, step in rows.items()}
    depth = replace(demand.depth, value=demand.depth.value.ravel())
    return replace(demand, M=flat["M"], reverse=flat["reverse"], S=flat["S"], depth=depth)
