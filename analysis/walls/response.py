"""How a wall responds to one load case: its stability, and the forces in its members. No bars are needed yet."""

from dataclasses import dataclass, field

import numpy as np

from yoheki.analysis.earth.planes import EarthThrust
from yoheki.analysis.earth.stability import Stability, stability
from yoheki.analysis.earth.thrust import Pressure
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.cases import LoadCase
from yoheki.analysis.walls.counterforts.model import RibLoads
from yoheki.analysis.walls.cuts import Cut, WallCuts
from yoheki.analysis.walls.forces import (
    Forces,
    SlabLoad,
    heel_under_thrust,
    slab_forces,
    slab_load,
    stem_forces,
    tied_to_stem,
    with_pile_heads,
)
from yoheki.analysis.walls.keys import key_moment
from yoheki.analysis.walls.loads import Weights, pressures, wall_loads
from yoheki.analysis.walls.on_piles import NO_GROUND, PiledBase


@dataclass(frozen=True)
class Response:
    case: LoadCase
    thrust: EarthThrust  # for stability
    on_stem: EarthThrust
    stability: Stability
    sections: dict[str, Forces]  # at the design sections
    stations: dict[str, Forces]  # along each member, as arrays
    under_thrust: dict[str, Forces]  # the heel's sections and its stations ("heel") again; see `heel_under_thrust`
    piles: PiledBase | None = None
    with_heads: dict[str, Forces] = field(default_factory=dict)  # the slabs' again; see `with_pile_heads`
    ribs: RibLoads | None = None

    @property
    def pressure(self) -> Pressure:
        return self.thrust.pressure

    @property
    def has_thrust(self) -> bool:
        return all(np.all(np.isfinite(each.pressure.K.value)) for each in (self.thrust, self.on_stem))

    @property
    def key(self) -> Forces | None:
        return self.sections.get("key")

    @property
    def stands(self) -> bool:
        """Whether the resultant is inside the base. If not, there is no ground pressure to load the slabs with."""
        return self.piles is not None or bool(np.all(np.isfinite(self.stability.reaction.q_max.value)))


def respond(cuts: WallCuts, basis: Basis, case: LoadCase, weights: Weights) -> Response:
    thrust, on_stem = pressures(cuts, basis, case)
    loads = wall_loads(cuts, basis, case, weights, thrust)
    whole = stability(loads, cuts.B, basis.foundation or NO_GROUND, basis.rules.clause("ground_reaction"), cuts.key)
    piles = basis.piles.carry(case.name, case.title, whole, seismic=case.level.seismic) if basis.piles else None
    stem_root = stem_forces(cuts.sections["stem_base"], cuts, basis, case, on_stem)
    slab_loads = {member: slab_load(member, cuts, basis, case, on_stem) for member in cuts.slabs}

    def forces(cut: Cut, *, at_root: bool, tied: bool, load: SlabLoad | None = None) -> Forces:
        if cut.member == "stem":
            return stem_root if at_root else stem_forces(cut, cuts, basis, case, on_stem)
        own = slab_forces(cut, load or slab_loads[cut.member], piles or whole.reaction, at_root=at_root)
        return tied_to_stem(own, stem_root, basis, at_root=at_root) if tied and cut.member == "heel" else own

    roots = {name: name.endswith("_base") for name in cuts.sections}
    sections = {name: forces(cut, at_root=roots[name], tied=roots[name]) for name, cut in cuts.sections.items()}
    stations = {member: forces(cut, at_root=False, tied=True) for member, cut in cuts.stations.items()}
    again = {}
    if "heel" in slab_loads and (load := heel_under_thrust(slab_loads["heel"], loads, basis, case)):
        again["heel"] = forces(cuts.stations["heel"], at_root=False, tied=True, load=load)
        for name in (name for name, cut in cuts.sections.items() if cut.member == "heel"):
            again[name] = forces(cuts.sections[name], at_root=roots[name], tied=roots[name], load=load)
    heads = {
        name: with_pile_heads(cut, (sections | stations)[name], piles)
        for name, cut in (cuts.sections | cuts.stations).items()
        if piles and cut.member != "stem"
    }
    if cuts.key and whole.on_key:
        sections["key"] = Forces(key_moment(H_t=whole.on_key, h=cuts.key.depth), whole.on_key)
    return Response(case, thrust, on_stem, whole, sections, stations, again, piles, heads)
