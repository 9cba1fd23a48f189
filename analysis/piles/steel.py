"""The reinforced sections of a pile and its head, with bars chosen where the conditions give none."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from yoheki.analysis.concrete.bridge import BridgeMaterials
from yoheki.analysis.concrete.circle import Circle, Ring, circle
from yoheki.analysis.concrete.slab import Comparison
from yoheki.analysis.piles.body import Bending, Shear, pile_shear, shear_factors, stress_comparisons
from yoheki.analysis.piles.cage import HOOPS, candidates, given_rings, warn_of_faults
from yoheki.analysis.piles.head import Joint
from yoheki.analysis.piles.pile import SinglePile
from yoheki.analysis.piles.reactions import Reactions, RowReaction
from yoheki.analysis.record import Record, within
from yoheki.analysis.steps import Step, given
from yoheki.geometry.rebar import BarSpec


@dataclass(frozen=True, eq=False)
class Loaded:
    """The group in one case."""

    reactions: Reactions
    bendings: dict[RowReaction, Bending]

    def head_moment(self, row: RowReaction) -> Step:
        """A fixed head is designed for the pile's greatest moment."""
        bending = self.bendings[row]
        return (
            bending.M
            if bending.fixed
            else given("M", 0, "kN·m", "Moment at a hinged head", "杭頭ヒンジの曲げモーメント")
        )


@dataclass(frozen=True)
class Body:
    materials: BridgeMaterials
    section: Circle
    factors: tuple[Step, Step]  # Ce and Cpt
    hoops: BarSpec | None = None

    def stresses(self, case: Loaded, row: RowReaction) -> list[Comparison]:
        allowed = self.materials.allowable(seismic=case.reactions.load.seismic)
        return stress_comparisons(self.section, row.axial, case.bendings[row].M, allowed)

    def shear(self, case: Loaded, row: RowReaction) -> Shear:
        allowed = self.materials.allowable(seismic=case.reactions.load.seismic)
        return pile_shear(self.section, self.factors, row.axial, case.bendings[row], allowed)


def head_section(joint: Joint, own: Sequence[Ring]) -> Circle:
    return circle(joint.virtual_diameter, joint.rings or own, joint.materials.modular_ratio)


def head_stresses(joint: Joint, section: Circle, case: Loaded, row: RowReaction) -> list[Comparison]:
    allowed = joint.materials.allowable(seismic=case.reactions.load.seismic)
    return stress_comparisons(section, row.axial, case.head_moment(row), allowed)


def reinforced(
    pile: SinglePile, materials: BridgeMaterials, joint: Joint, cases: Sequence[Loaded], record: Record
) -> Body:
    """What is chosen is the lightest that passes, or else the heaviest, which then fails by name."""
    stated, diameter, rule = pile.given, 1e3 * float(pile.D), pile.method.cage
    rows = [(case, row) for case in cases for row in case.reactions.rows]

    def body_with(rings: Sequence[Ring]) -> Body:
        section = circle(diameter, rings, materials.modular_ratio)
        return Body(materials, section, shear_factors(section, materials))

    def bending(rings: Sequence[Ring]) -> Iterator[Comparison]:
        body, head = body_with(rings), None if joint.rings else head_section(joint, rings)
        for case, row in rows:
            yield from body.stresses(case, row)
            yield from head_stresses(joint, head, case, row) if head else ()

    if stated.bars:
        rings = given_rings(stated.bars, diameter, "piles.bars")
        warn_of_faults(rings, diameter, rule, record)
    else:
        rows.sort(key=lambda pair: (-float(pair[0].bendings[pair[1]].M), float(pair[1].axial)))  # to fail early
        cages = candidates(diameter, rule)
        heaviest = max(cages, key=lambda rings: sum(ring.area for ring in rings))
        rings = next((each for each in cages if _pass(bending(each))), heaviest)
        _note_choice("bars", " + ".join(map(str, rings)), "主鉄筋", record)
    body = body_with(rings)
    if stated.hoops is not None:
        return replace(body, hoops=stated.hoops if isinstance(stated.hoops, BarSpec) else None)
    shears = [body.shear(case, row) for case, row in rows]
    usable = [each for each in HOOPS if each.pitch <= rule.hoop_pitch] or HOOPS[-1:]
    enough = (each for each in usable if _pass(one for shear in shears for one in shear.comparisons(each)))
    hoops = next(enough, usable[-1])
    _note_choice("hoops", str(hoops), "帯鉄筋", record)
    return replace(body, hoops=hoops)


def _pass(comparisons: Iterable[Comparison]) -> bool:
    return all(within(each.result.value, "<=", each.limit.value) for each in comparisons)


def _note_choice(key: str, chosen: str, ja: str, record: Record) -> None:
    record.assume(
        f"pile-{key}-chosen",
        f"The piles' {key} were chosen: {chosen}. Set piles.{key}.",
        f"杭の{ja}は {chosen} を自動選定しました（piles.{key} で指定）。",
    )
