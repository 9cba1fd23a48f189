"""A wall's section with its dimensions."""

import numpy as np

from yoheki.exporters.drafting.draft import ABOVE, BELOW, LEFT, RIGHT, Draft
from yoheki.geometry.section import Polyline
from yoheki.geometry.walls.gravity import WallSection


def dimension_section(draft: Draft, section: WallSection, around: Polyline = (), levels: Polyline = ()) -> None:
    """Dimension lines stay outside the points `around`. `levels` get a chain of their own, on the left."""
    width, height = section.base_width, section.height
    beyond = np.array([*section.outline, *around])
    front_top, back_top = section.stem_front[-1], section.stem_back[-1]
    toe = (section.toe_top[0], section.toe_top[-1]) if section.toe_top else ()
    heel = (section.heel_top[0], section.heel_top[-1]) if section.heel_top else ()
    haunch = (section.haunch.on_stem, section.haunch.on_base) if section.haunch else ()
    toe_haunch = (section.toe_haunch.on_stem, section.toe_haunch.on_base) if section.toe_haunch else ()

    left = [(0.0, 0.0), *(toe or [(0.0, section.base_root)]), *toe_haunch[:1], front_top]
    tiers = [chain for chain in (levels and [(0.0, 0.0), *levels, front_top], left) if chain]
    for tier, chain in enumerate([*tiers, [(0.0, 0.0), front_top]]):
        draft.chain(chain, LEFT, tier, beyond)
    key = [min(section.key, key=lambda point: point[1])] if section.key else []
    if heel or key:
        draft.chain([*key, (width, 0.0), *heel, *haunch[:1]], RIGHT, 0, beyond)

    roots = [(point[0], 0.0) for point in (*toe[:1], *heel[:1], *haunch[1:], *toe_haunch[1:])]
    chains = [[(0.0, 0.0), *each, (width, 0.0)] for each in (section.key, roots) if each]
    for tier, chain in enumerate([*chains, [(0.0, 0.0), (width, 0.0)]]):
        draft.chain(chain, BELOW, tier, beyond)
    feet = [(float(face(section.base_root)), height) for face in (section.front_x, section.back_x)]
    draft.chain([front_top, back_top, *feet], ABOVE, 0, [(0.0, height)])
