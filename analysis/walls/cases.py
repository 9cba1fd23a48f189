"""The load cases of a cantilever wall, with their allowable stresses."""

from dataclasses import dataclass, replace
from math import inf

from yoheki.analysis.concrete.allowable import Allowable
from yoheki.analysis.earth.cases import SiteCase, site_cases
from yoheki.analysis.walls.basis import Basis
from yoheki.geometry.messages import Text

BEHIND = Text(", surcharge behind the heel only", "（かかと版上の積載荷重なし）")
NO_LIVE = Text(", no live strip load on the heel", "（かかと版上の部分載荷なし）")


@dataclass(frozen=True, kw_only=True)
class LoadCase(SiteCase):
    allowable: Allowable
    heel_loaded: bool = True  # whether live loads stand on the heel, and not only behind it


def load_cases(basis: Basis, height: float, loaded_width: float = inf) -> list[LoadCase]:
    """`loaded_width` is the most of the surface that lies over the base."""
    cases, dead = [], basis.strips(live=False)
    for each in site_cases(basis, height):
        cases.append(case := LoadCase(**vars(each), allowable=basis.long_term.under(each.level.stresses)))
        staying = (*dead, *(strip for strip in case.strips if strip not in dead and strip.start >= loaded_width))
        live = len(staying) < len(case.strips)
        if basis.method.surcharge_off_heel and basis.plane == "virtual" and (live or case.surcharge):
            cases.append(replace(case, name=f"{case.name}_behind", title=case.title + BEHIND, heel_loaded=False))
        elif live:  # a load that may go must not be what holds the wall
            cases.append(replace(case, name=f"{case.name}_no_live", title=case.title + NO_LIVE, strips=staying))
    return cases
