"""From a recognised gravity, masonry or stacked wall to its design."""

from dataclasses import dataclass, replace

from yoheki.analysis.conditions.model import Conditions
from yoheki.analysis.detailing.backdrain import backdrain_of
from yoheki.analysis.detailing.bends import MARKED_TURN, Bend, bends_of
from yoheki.analysis.detailing.blocks import divide
from yoheki.analysis.detailing.design import detail_all
from yoheki.analysis.detailing.drainage.plain import drain_block
from yoheki.analysis.detailing.governing import calculate_cuts
from yoheki.analysis.detailing.joint_checks import joint_record
from yoheki.analysis.detailing.model import Block, RunDesign
from yoheki.analysis.detailing.quantities import quantities_of
from yoheki.analysis.detailing.rings import opened
from yoheki.analysis.detailing.site import run_on_site
from yoheki.analysis.gravity.basis import MASONRY, BodyBasis, body_basis
from yoheki.analysis.gravity.calculation import calculate_bodies
from yoheki.analysis.gravity.quantities import body_quantities
from yoheki.analysis.gravity.scope import note_scope
from yoheki.analysis.record import Chapter, Record
from yoheki.analysis.rules.model import Rule, RuleSet
from yoheki.analysis.siting.slopes import with_drawn_slope
from yoheki.analysis.steps import given
from yoheki.analysis.walls.ground import backfill_surface
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.run import Run
from yoheki.geometry.runs.chain import greatest_exposed
from yoheki.geometry.runs.sections import alike
from yoheki.geometry.runs.solid import pour_solid
from yoheki.geometry.structure import Structure
from yoheki.geometry.walls.gravity import STACKED, GravitySection

CORNER_ROOM = 2.0  # m


@dataclass(frozen=True, eq=False)
class BodyDesign(RunDesign):
    basis: BodyBasis


def design_body(structure: Structure, conditions: Conditions, rules: RuleSet) -> BodyDesign:
    conditions, site_assumptions = with_drawn_slope(structure, conditions, rules)
    surface, surface_assumptions, surface_warnings = backfill_surface(structure, conditions, rules)
    run, run_assumptions, run_warnings = run_on_site(structure, conditions)
    tallest = _tallest(run, structure)
    basis = body_basis(structure.kind, conditions, rules, surface, greatest_exposed(run.spans))
    basis.record.assumptions += surface_assumptions + site_assumptions + run_assumptions
    basis.record.warnings += surface_warnings + run_warnings
    note_scope(tallest, basis)
    run = opened(run, structure, basis.record)
    jointed, bends = with_joint_spacing(rules, basis, run), body_bends(run, basis)
    divided = divide(run.spans, [_kept_clear(bend) for bend in bends], jointed)
    # Rules that take the earthquake's coefficient from the designer go by the whole height (壁高).
    whole = any(level.stated_kh for level in rules.levels.values())
    height = tallest.height if whole else greatest_exposed(run.spans)
    found = calculate_cuts(divided, rules, lambda cuts: calculate_bodies(cuts, basis, height))
    calculated = [replace(block, bodies=each) for block, each in zip(divided, found, strict=True)]
    blocks, details = detail_all(calculated, lambda block: _detail(block, basis))
    body = None if structure.kind not in (*MASONRY, *STACKED) else tuple(body_quantities(blocks, basis))
    quantities, totals = quantities_of(blocks, basis, body)
    cuts = {each.record: each.section.height for block in blocks for each in block.bodies}
    joints = [] if basis.stacked else [joint_record(run.spans, blocks, bends, jointed)]
    drains = [record for record in details if record.body.items]
    records = (basis.record, *joints, *sorted(cuts, key=lambda record: -cuts[record]), *drains, totals)
    return BodyDesign(structure, basis.conditions, rules, records, run, blocks, quantities, basis)


def _tallest(run: Run, structure: Structure) -> GravitySection:
    sections = [section for span in run.spans for section in span.sections]
    cause = None
    if len(kinds := {section.kind for section in sections}) > 1 and kinds != {"gravity", "leaning"}:
        cause = Text("The kind of wall changes along the run.", "一連の擁壁の途中で形式が変わります。")
    elif any(_gains_a_step(*span.sections) for span in run.spans):
        cause = Text("The top slopes across a step of the section.", "天端の勾配が断面の段差をまたいでいます。")
    if cause:
        remedy = Text(
            "Divide the wall there, and check each part.", "その位置で擁壁を分けて、それぞれ照査してください。"
        )
        raise YohekiError("unsupported", cause, remedy, place=structure.id)
    assert isinstance(run.tallest, GravitySection)
    return run.tallest


def _gains_a_step(first: object, last: object) -> bool:
    """Between two such sections the outline would be warped, and so be neither of them."""
    assert isinstance(first, GravitySection) and isinstance(last, GravitySection)
    return not alike(first, last) and len(first.ledges) != len(last.ledges)


def with_joint_spacing(rules: RuleSet, basis: BodyBasis, run: Run) -> RuleSet:
    """Plain concrete may have closer joints than reinforced. Stacked units need none."""
    own = Rule(limit=run.length + 1, default=True) if basis.stacked else rules.gravity.joint_spacing
    return rules.model_copy(update={"limits": {**rules.limits, "joint_spacing": own}}) if own else rules


def body_bends(run: Run, basis: BodyBasis) -> list[Bend]:
    """The rules on corners are for thin walls: of these kinds, for masonry, where the rule set has them."""
    bends = bends_of(run.spans, basis.rules)
    if basis.kind in MASONRY and basis.rules.limit("corner_leg"):
        return bends
    return [replace(bend, leg=None, clearance=None, too_sharp=False) for bend in bends]


def _kept_clear(bend: Bend) -> Bend:
    """Where no rule asks for it, a joint still keeps away from a corner if it can, to leave room for weep holes."""
    room = given("l_0", CORNER_ROOM, "m", "Room beside a corner", "隅角部から伸縮目地までの余裕")
    return bend if bend.clearance or abs(bend.turn) < MARKED_TURN else replace(bend, clearance=room)


def _detail(block: Block, basis: BodyBasis) -> tuple[Block, Record]:
    fillets = {corner.after: corner.leg for corner in block.corners}
    block = replace(block, solid=pour_solid(block.spans, fillets, block.mitres))
    if basis.stacked:
        return block, Record(Chapter(Text("Weep holes", "水抜穴")))
    backing = basis.rules.gravity.backing
    block, record = drain_block(block, basis, backing.below_top if backing else 0.0)
    drain = backdrain_of(block.spans, block.pipes, basis)
    return replace(
        block, backdrain=replace(drain, square=True, below_top=backing.below_top if backing else 0.0)
    ), record
