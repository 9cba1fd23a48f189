"""The load cases of a cantilever wall, with their allowable stresses."""

from dataclasses import dataclass, replace
from math import inf

from yoheki.analysis.concrete.allowable import Allowable
from yoheki.analysis.earth.cases import SiteCase, site_cases
from yoheki.analysis.walls.basis import Basis
from yoheki.geometry.messages import Text

BEHIND = Text(", surcharge behind the heel only", "（かかと版上の積載荷重なし）")


@dataclass(frozen=True, kw_only=True)
class LoadCase(SiteCase):
    allowable: Allowable
    heel_loaded: bool = True  # whether live loads stand on the heel, and not only behind it


def load_cases(basis: Basis, height: float, loaded_width: float = inf) -> list[LoadCase]:
    """`loaded_width` is the most of the surface that lies over the base."""
    cases = []
    for each in site_cases(basis, height):
        cases.append(case := LoadCase(**vars(each), allowable=basis.long_term.under(each.level.stresses)))
        live = case.surcharge or any(
            strip.start < loaded_width for strip in set(case.strips) - set(basis.strips(live=False))
        )
        if basis.method.surcharge_off_heel and basis.plane == "virtual" and live:
            cases.append(replace(case, name=f"{case.name}_behind", title=case.title + BEHIND, heel_loaded=False))
    return cases
