"""From a recognised wall to its design."""

from dataclasses import replace

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.detailing.model import Block, WallDesign
from yoheki.analysis.rules.model import RuleSet
from yoheki.analysis.walls.basis import wall_basis
from yoheki.analysis.walls.calculation import calculate_walls
from yoheki.analysis.walls.ground import backfill_slope, embedment_of
from yoheki.geometry.run import straight_run
from yoheki.geometry.structure import Structure
from yoheki.geometry.walls.cantilever import CantileverSection

DEFAULT_LENGTH = 10.0


def design_wall(structure: Structure, conditions: Conditions, rules: RuleSet) -> WallDesign:
    section = structure.section
    assert isinstance(section, CantileverSection)
    slope, slope_assumptions, slope_warnings = backfill_slope(structure, conditions)
    embedment, ground_assumptions, ground_warnings = embedment_of(structure, conditions)
    basis = wall_basis(conditions, rules, slope, section.height - (embedment or 0))
    basis.record.assumptions += slope_assumptions + ground_assumptions
    basis.record.warnings += slope_warnings + ground_warnings
    run = structure.run or straight_run(section, conditions.wall.length or DEFAULT_LENGTH)
    spans = run.spans
    if embedment is not None:
        spans = tuple(replace(span, front_ground=(span.base + embedment,) * 2) for span in spans)
    calculations = calculate_walls([(section, embedment)], basis)
    block = Block("B1", 0.0, spans, calculations=calculations)
    records = (basis.record, *(calculation.record for calculation in calculations))
    return WallDesign(structure, conditions, rules, records, basis, run, (block,), ())
