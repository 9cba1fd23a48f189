"""From a recognised wall to its design."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.detailing.backdrain import backdrain_of
from yoheki.analysis.detailing.bends import bends_of
from yoheki.analysis.detailing.blocks import divide, names_of
from yoheki.analysis.detailing.counterforts import rib_corners, with_counterforts
from yoheki.analysis.detailing.governing import calculate_blocks
from yoheki.analysis.detailing.joint_checks import joint_record
from yoheki.analysis.detailing.model import Block, WallDesign, by_shape
from yoheki.analysis.detailing.piles import wall_piling
from yoheki.analysis.detailing.precast import in_units
from yoheki.analysis.detailing.quantities import quantities_of
from yoheki.analysis.detailing.reinforce import detail_block
from yoheki.analysis.detailing.rings import opened
from yoheki.analysis.detailing.site import run_on_site
from yoheki.analysis.piles.group import PileFoundation
from yoheki.analysis.piles.piling import pile_quantities
from yoheki.analysis.record import Record
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.siting.slopes import with_drawn_slope
from yoheki.analysis.walls.basis import Basis, wall_basis
from yoheki.analysis.walls.ground import backfill_surface
from yoheki.analysis.walls.on_piles import check_wall_piles
from yoheki.geometry.messages import Text
from yoheki.geometry.run import Run
from yoheki.geometry.runs.chain import greatest_exposed
from yoheki.geometry.runs.move import motion, moved_bars, moved_pipes
from yoheki.geometry.runs.solid import pour_solid
from yoheki.geometry.structure import Structure


def wall_on_site(structure: Structure, conditions: Conditions, rules: RuleSet) -> tuple[Conditions, Run, Basis]:
    conditions, site_assumptions = with_drawn_slope(structure, conditions, rules)
    surface, slope_assumptions, slope_warnings = backfill_surface(structure, conditions, rules)
    run, run_assumptions, run_warnings = run_on_site(structure, conditions)
    height = greatest_exposed(run.spans)
    basis = wall_basis(conditions, rules, surface, height)
    basis.record.assumptions += slope_assumptions + site_assumptions + run_assumptions
    basis.record.warnings += slope_warnings + run_warnings
    return conditions, run, basis


def design_wall(structure: Structure, conditions: Conditions, rules: RuleSet) -> WallDesign:
    conditions, run, basis = wall_on_site(structure, conditions, rules)
    run = opened(run, structure, basis.record)
    height, bends = greatest_exposed(run.spans), bends_of(run.spans, rules)
    spans = in_units(run.spans, bends, conditions.precast.length, basis.record) if conditions.precast else run.spans
    divided, basis = with_counterforts(divide(spans, bends, rules), structure.counterforts, basis)
    calculated = calculate_blocks(divided, basis, height)
    blocks, details = detail_all(calculated, lambda block: _detail(block, basis))
    cuts = {each.record: each.section.height for block in blocks for each in block.calculations}
    calculations = sorted(cuts, key=lambda record: -cuts[record])
    piles = piles_under(blocks, basis)
    piling = None
    if piles and basis.piles:
        piling, layout = wall_piling(piles, blocks, float(basis.piles.spacing), float(basis.base_cover) / 1000)
        calculations = [piles.group.record, *calculations, piles.record, layout]
    quantities, totals = quantities_of(blocks, basis, piles=pile_quantities(piling))
    records = (basis.record, joint_record(run.spans, blocks, bends, rules), *calculations, *details, totals)
    return WallDesign(structure, conditions, rules, records, run, blocks, quantities, basis, piles, piling)


def piles_under(blocks: Sequence[Block], basis: Basis) -> PileFoundation | None:
    if basis.piles is None:
        return None
    walls = dict.fromkeys(each for block in blocks for each in block.calculations)
    cuts = [(wall.section, [each.piles for each in wall.responses if each.piles]) for wall in walls]
    return check_wall_piles(basis.piles, sorted(cuts, key=lambda cut: -cut[0].height))


def _detail(block: Block, basis: Basis) -> tuple[Block, Record]:
    fillets = {corner.after: corner.leg for corner in block.corners}
    block = replace(block, solid=pour_solid(block.spans, fillets, block.mitres, rib_corners(block)))
    block, record = detail_block(block, basis)
    return replace(block, backdrain=backdrain_of(block.spans, block.pipes, basis)), record


def detail_all(
    blocks: Sequence[Block], detail: Callable[[Block], tuple[Block, Record]]
) -> tuple[tuple[Block, ...], list[Record]]:
    """Each shape of block is detailed once. The records are those of the tallest blocks first."""
    done: dict[str, Block] = {}
    records: list[Record] = []
    for first, *repeats in sorted(by_shape(blocks), key=lambda group: -group[0].checked[0].section.height):
        original, record = detail(first)
        done |= {first.name: original} | {block.name: _repeat(original, block) for block in repeats}
        if len(blocks) > 1:
            record.place = names_of([first, *repeats])
            record.body.title += Text(": ", "　") + record.place
        records.append(record)
    return tuple(done[block.name] for block in blocks), records


def _repeat(original: Block, block: Block) -> Block:
    matrix = motion(original.spans[0], block.spans[0])
    return replace(
        original,
        name=block.name,
        start=block.start,
        spans=block.spans,
        same_as=original.name,
        solid=original.solid and original.solid.transformed(matrix),
        bars=moved_bars(original.bars, matrix),
        pipes=moved_pipes(original.pipes, matrix),
    )
