"""What every case asks of a member along its length: for choosing bars, cutting them off and checking them as placed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from yoheki.analysis.concrete.allowable import Allowable
from yoheki.analysis.concrete.slab import Layer, Slab, comparisons, cracked_slab, layer, moment_capacity
from yoheki.analysis.steps import Step, Value
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.cuts import WallCuts
from yoheki.analysis.walls.forces import Forces
from yoheki.analysis.walls.response import Response
from yoheki.geometry.mesh import Array
from yoheki.geometry.rebar import BarSpec


@dataclass(frozen=True)
class Demand:
    """Arrays are (cases, stations); the stations run from the root towards the free end."""

    member: str
    length: float
    distances: Array  # from the root
    cases: tuple[str, ...]
    M: Step  # on the main bars
    reverse: Step  # with the other face in tension
    S: Step
    depth: Step
    cover: Step
    modular_ratio: Step
    allowable: Allowable

    def utilisation(self, bars: BarSpec | Layer, *, reverse: bool = False) -> Array:
        """The worst ratio of any stress in any case, at each station. A `Layer` may vary by station, or be stacked."""
        slab = self._slab(bars)
        M, S = self.M, self.S
        if reverse:
            M, S = self.reverse, replace(S, value=np.where(self.reverse.value > 0, S.value, 0.0))
        with np.errstate(all="ignore"):
            ratios = [each.result.value / each.limit.value for each in comparisons(slab, M, S, self.allowable)]
            worst = np.maximum.reduce(np.broadcast_arrays(*ratios))
        worst = np.where(np.isfinite(worst) & (slab.d.value > 0), worst, np.inf)
        return np.asarray(np.where((M.value == 0) & (S.value == 0), 0.0, worst).max(axis=-2, initial=0.0))

    def capacity(self, bars: BarSpec | Layer) -> Array:
        """The moment that the bars may carry, in each case at each station."""
        with np.errstate(all="ignore"):
            return np.asarray(moment_capacity(self._slab(bars), self.allowable).value)

    def needed_until(self, continuing: BarSpec) -> float:
        """The distance from the root beyond which `continuing` is enough by itself. Anchorage comes on top."""
        short = np.flatnonzero(self.utilisation(continuing) > 1)
        return float(np.append(self.distances, self.length)[short[-1] + 1]) if len(short) else 0.0

    def _slab(self, bars: BarSpec | Layer) -> Slab:
        with np.errstate(all="ignore"):
            steel = layer(bars) if isinstance(bars, BarSpec) else bars
            return cracked_slab(self.depth, self.cover, steel, self.modular_ratio)


def member_demand(member: str, cuts: WallCuts, responses: Sequence[Response], basis: Basis) -> Demand:
    """Cases that topple the wall have failed already, and put no defined load on its slabs, so they are left out.

    So are those whose thrust has no answer.
    """
    cut = cuts.stations[member]
    overhang = cut.overhang.value
    usable = [response for response in responses if response.has_thrust and (member == "stem" or response.stands)]
    rows = {name: np.zeros((len(usable), *overhang.shape)) for name in ("M", "reverse", "S")}
    for row, response in enumerate(usable):
        for sections, along in _loadings(response, member):
            rows["M"][row] = np.maximum(rows["M"][row], along.M.value)
            rows["S"][row] = np.maximum(rows["S"][row], along.S.value)
            if along.own is not None:
                rows["reverse"][row] = np.maximum(rows["reverse"][row], -along.own.value)
            for name in (name for name, section in cuts.sections.items() if section.member == member):
                gap = np.abs(overhang - cuts.sections[name].overhang.value)
                rows["M"][row] = np.maximum(rows["M"][row], np.where(gap == gap.min(axis=0), sections[name].M.value, 0))
    sample = responses[0].stations[member]
    return Demand(
        member=member,
        length=float(overhang.max()),
        distances=overhang[0] - overhang,
        cases=tuple(response.case.name for response in usable),
        M=_holding(sample.M, rows["M"]),
        reverse=_holding(sample.M, rows["reverse"]),
        S=_holding(sample.S, rows["S"]),
        depth=cut.depth,
        cover=basis.stem_cover if member == "stem" else basis.base_cover,
        modular_ratio=basis.modular_ratio,
        allowable=_by_case([response.case.allowable for response in usable], responses[0].case.allowable),
    )


def _loadings(response: Response, member: str) -> list[tuple[dict[str, Forces], Forces]]:
    again = [(each, each[member]) for each in (response.under_thrust, response.with_heads) if member in each]
    return [(response.sections, response.stations[member]), *again]


def _holding(like: Step, value: Value) -> Step:
    return Step(like.symbol, value, like.unit, like.title)


def _by_case(each: Sequence[Allowable], like: Allowable) -> Allowable:
    def column(values: list[Value]) -> Array:
        return np.array(values, dtype=float).reshape(-1, 1)

    return Allowable(
        _holding(like.compression, column([one.compression.value for one in each])),
        _holding(like.shear, column([one.shear.value for one in each])),
        _holding(like.bond, column([one.bond.value for one in each])),
        column([one.thin_bars for one in each]),
        column([one.thick_bars for one in each]),
        like.steel,
    )
