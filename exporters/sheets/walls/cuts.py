"""The sections that were calculated: where each lies, and its annotated view with its verdicts."""

from dataclasses import dataclass
from string import ascii_uppercase

import numpy as np

from yoheki.analysis.detailing.blocks import names_of
from yoheki.analysis.detailing.model import AnyCalculation, Block, RunDesign
from yoheki.analysis.gravity.calculation import BodyCalculation
from yoheki.analysis.piles.model import PileGroup
from yoheki.analysis.record import Check
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.draft import BELOW, FIRST_TIER, TIER, Draft
from yoheki.exporters.drafting.tables import Column, Row
from yoheki.exporters.drafting.view import View
from yoheki.exporters.numbers import fixed
from yoheki.exporters.sheets.gravity.section import dimension_body, draw_body
from yoheki.exporters.sheets.piles.layout import draw_stubs, pile_name
from yoheki.exporters.sheets.style import Style
from yoheki.exporters.sheets.verdicts import governing, verdict_table
from yoheki.exporters.sheets.walls.counterforts import draw_beyond
from yoheki.exporters.sheets.walls.loading import draw_ground_pressure, draw_loads, draw_thrusts
from yoheki.exporters.sheets.walls.section import dimension_section
from yoheki.exporters.sheets.walls.site import ground_reach, top_edge
from yoheki.exporters.sheets.walls.surroundings import draw_bedding, draw_drainage, draw_ground
from yoheki.geometry.runs.chain import distances, embedment_at, section_at
from yoheki.geometry.section import Polyline


@dataclass(frozen=True, eq=False)
class CheckedCut:
    letter: str
    wall: AnyCalculation
    blocks: list[Block]  # those that it stands for
    station: float  # from the start of the first of them

    @property
    def name(self) -> str:
        return f"{self.letter}-{self.letter}"


def checked_cuts(design: RunDesign) -> list[CheckedCut]:
    """Lettered along the run."""
    users: dict[AnyCalculation, list[Block]] = {}
    for block in design.blocks:
        for wall in block.checked:
            users.setdefault(wall, []).append(block)
    found = [(wall, blocks, _station(wall, blocks[0])) for wall, blocks in users.items()]
    found.sort(key=lambda each: each[1][0].start + each[2])
    return [CheckedCut(ascii_uppercase[n % 26] + str(n // 26 or ""), *each) for n, each in enumerate(found)]


def section_view(cut: CheckedCut, scale: float, style: Style) -> View:
    wall, draft = cut.wall, style.draft(scale)
    section, response = wall.section, wall.responses[0] if wall.responses else None
    draft.shape(section.polygon, pens.OUTLINE)
    draft.keep_clear(section.polygon)
    reach = ground_reach(wall.basis, top_edge(section), section.base_width, response.thrust if response else None)
    surface = draw_ground(draft, wall, reach)
    bed = draw_bedding(draft, section, wall.basis.conditions.bedding, style)
    if not isinstance(wall, BodyCalculation) and wall.basis.piles:
        bed += _draw_piles(draft, wall.basis.piles.group, section.base_width, style)
    draw_drainage(draft, wall, cut.blocks[0], cut.station, style)
    ground = ((0.0, wall.embedment),) if wall.embedment else ()
    if isinstance(wall, BodyCalculation):
        draw_body(draft, wall, style)
        dimension_body(draft, wall, bed)
    else:
        draw_beyond(draft, wall, style)
        dimension_section(draft, section, bed, ground)
    if response:
        draw_loads(draft, wall, response, surface, style)
        draw_thrusts(draft, wall, response, surface, style)
    lowest = min(bed[0][1], section.polygon.bounds[1]) - (FIRST_TIER + (3 if section.key else 2) * TIER) * draft.unit
    if response and not response.piles:
        draw_ground_pressure(draft, wall, response, lowest, style)
    blocks = names_of(cut.blocks)(style.language)
    return draft.finish(style.say(f"Section {cut.name} ({blocks})", f"{cut.name} 断面図（{blocks}）"))


def _draw_piles(draft: Draft, group: PileGroup, width: float, style: Style) -> Polyline:
    """Returns the points that the section's own dimensions must clear."""
    layout, pile = group.layout, group.pile
    heads = [(width / 2 - row.offset, -np.tan(np.radians(row.rake))) for row in layout.rows]
    embedment = pile.given.connection.embedment or pile.method.head.embedment
    feet = draw_stubs(draft, heads, layout.diameter, embedment, pile_name(pile, style))
    draft.chain([(0.0, 0.0), (width, 0.0), *((x, 0.0) for x, _ in heads)], BELOW, 0, feet)
    return tuple((x, y - TIER * draft.unit) for x, y in feet)


def results_tables(cut: CheckedCut, style: Style) -> list[View]:
    say = style.say
    support = ("PN max (kN)", "PN min (kN)") if cut.wall.basis.conditions.piles else ("q max (kN/m²)", "q min (kN/m²)")
    headings = ("K", "ΣV (kN/m)", "ΣH (kN/m)", "e (m)", *support)
    columns = [Column(say("Load case", "荷重ケース"), "left", 32), *(Column(each, "right", 6) for each in headings)]
    rows = []
    for response in cut.wall.responses:
        whole, under = response.stability, response.stability.reaction
        axial = [row.axial for row in response.piles.reactions.rows] if response.piles else []
        ends = (max(axial, key=float), min(axial, key=float)) if axial else (under.q_max, under.q_min)
        steps = zip((response.pressure.K, whole.V, whole.H, under.e, *ends), (3, 2, 2, 3, 1, 1), strict=True)
        rows.append(Row([response.case.title(style.language), *(fixed(float(step), places) for step, places in steps)]))
    return [
        *style.table(say(f"Loads at {cut.name}", f"荷重と地盤反力 {cut.name}"), columns, rows),
        *verdict_table(say(f"Checks at {cut.name}", f"照査結果 {cut.name}"), _summary(cut.wall), style),
    ]


def _summary(wall: AnyCalculation) -> list[Check]:
    """Every check of stability, and the one that governs each design section and the detailing rules."""
    cases = {response.case.name for response in wall.responses}
    groups: dict[str, list[Check]] = {}
    for check in wall.record.checks:
        first, *rest = check.id.split(".")
        groups.setdefault("rules" if first not in cases else check.id if len(rest) == 1 else rest[0], []).append(check)
    every = isinstance(wall, BodyCalculation)  # it has few, and they may be all that it is judged by
    rules = [check for check in groups.pop("rules", []) if every or not check.passed or check.id.endswith("embedment")]
    return [governing(groups[key]) for key in sorted(groups, key=lambda key: "." not in key)] + rules


def _station(wall: AnyCalculation, block: Block) -> float:
    """Where the block is most like the section; of equal places, the nearest to the middle of its longest span."""
    marks = distances(block.spans)
    longest = int(np.argmax(np.round(np.diff(marks), 3)))
    middle = (marks[longest] + marks[longest + 1]) / 2 if len(block.spans) < 5 else block.length / 2
    options = []
    for span, mark in zip(block.spans, marks, strict=False):
        uniform = span.sections[0] == span.sections[1]
        for along in np.linspace(0, span.length, 3 if uniform else 9).tolist():
            section = section_at(span, along)
            unlike = abs(section.height - wall.section.height) + abs(section.base_width - wall.section.base_width)
            unlike += abs((embedment_at(span, along) or 0) - (wall.embedment or 0))
            options.append((round(unlike, 3), abs(mark + along - middle), mark + along))
    return float(min(options)[2])
