"""An abutment from the dimensions in a conditions file, and the width that they give to a drawn one."""

from collections.abc import Iterator
from dataclasses import replace

from yoheki.analysis.conditions.abutment_size import AbutmentDimensions
from yoheki.analysis.conditions.model import Conditions, bad_condition
from yoheki.geometry.abutments import notes
from yoheki.geometry.abutments.build import AbutmentSize, build_abutment
from yoheki.geometry.abutments.match_box import SMALLEST_CELL, THINNEST
from yoheki.geometry.abutments.section import AbutmentSection
from yoheki.geometry.abutments.solid import Abutment
from yoheki.geometry.cad.formats import DRAWINGS
from yoheki.geometry.messages import Text
from yoheki.geometry.structure import Source, Structure

SAME = 0.001  # m
BOX_ONLY = ("heel", "side_wall", "partition", "rear_wall", "top_slab", "slab_level")
Fault = tuple[object, str, Text]  # whether it is there, the key, the cause


def abutment_of(name: str, table: AbutmentDimensions, source: Source) -> Structure:
    size = AbutmentSize(**table.model_dump())
    for found, key, cause in (*_faults(size), *(_box_faults(size) if size.cells else _solid_faults(size))):
        if found:
            remedy = Text("Check the dimensions, which are in metres.", "寸法（単位は m）を確認してください。")
            raise bad_condition(f"abutment_size.{key}", cause, remedy)
    abutment = build_abutment(size)
    return Structure(name, abutment.section, source, abutment=abutment)


def _faults(size: AbutmentSize) -> Iterator[Fault]:
    widening = size.seat_width + size.parapet_thickness - size.front_wall
    haunch = widening if size.seat_haunch is None else size.seat_haunch
    yield (
        not size.base_root + SAME < size.seat_level < size.height - SAME,
        "seat_level",
        Text("The seat is not between the footing and the top.", "橋座面がフーチングと天端の間にありません。"),
    )
    for key, tip in (("toe_tip", size.toe_tip), ("heel_tip", size.heel_tip)):
        yield (
            (tip or 0) > size.base_root,
            key,
            Text("The tip is thicker than the root.", "先端が付け根より厚くなっています。"),
        )
    yield (
        (size.toe_taper or 0) > size.toe,
        "toe_taper",
        Text("It is longer than the toe.", "前趾より長くなっています。"),
    )
    yield (
        widening > SAME and (not size.seat_depth or size.seat_level - size.seat_depth - haunch <= size.base_root),
        "seat_depth",
        Text(
            "The wall is thinner than seat and parapet, and needs a widening that ends above the footing.",
            "壁厚が橋座と胸壁の合計より薄いため、フーチングより上に収まる橋座部の高さが必要です。",
        ),
    )
    yield (
        size.corbel_width and not 0 < size.corbel_tip <= size.corbel_depth,
        "corbel_tip",
        Text(
            "A corbel needs a depth at its tip, and no less at its root.",
            "受台には先端の高さと、それ以上の付け根の高さが必要です。",
        ),
    )
    top = (size.slab_level or size.height) - size.top_slab if size.cells else size.corbel_level or size.height
    yield (
        size.corbel_width and top - size.corbel_depth < size.seat_level - SAME,
        "corbel_depth",
        Text("The corbel reaches below the seat.", "受台が橋座面より下に達しています。"),
    )


def _solid_faults(size: AbutmentSize) -> Iterator[Fault]:
    for key in BOX_ONLY:
        yield (
            getattr(size, key),
            key,
            Text("It is for a box, which needs cells.", "箱式橋台の項目です（cells が必要）。"),
        )
    yield (
        size.toe + size.front_wall >= size.base_width - SAME,
        "base_width",
        Text("Toe and stem leave no heel.", "前趾とたて壁で後趾が残りません。"),
    )
    yield (
        size.corbel_width and (size.corbel_level or size.height) >= size.height,
        "corbel_level",
        Text("The corbel needs a level below the parapet's top.", "受台上面の高さ（胸壁天端より下）が必要です。"),
    )


def _box_faults(size: AbutmentSize) -> Iterator[Fault]:
    for key in ("side_wall", "rear_wall", "top_slab", *["partition"] * (len(size.cells) > 1)):
        cause = Text(f"A box needs this, at least {THINNEST} m.", f"箱式橋台には {THINNEST} m 以上の値が必要です。")
        yield getattr(size, key) < THINNEST, key, cause
    yield (
        size.corbel_level,
        "corbel_level",
        Text("In a box the corbel lies under the top slab.", "箱式橋台の受台は頂版の直下に置くため指定できません。"),
    )
    total = sum(size.cells) + 2 * size.side_wall + (len(size.cells) - 1) * size.partition
    yield (
        abs(total - size.width) > SAME / 2,
        "width",
        Text(f"Cells and walls add up to {total:.3f} m.", f"中空部と壁の合計は {total:.3f} m です。"),
    )
    front = size.toe + max(size.front_wall, size.seat_width + size.parapet_thickness + size.corbel_width)
    yield (
        size.base_width - size.heel - size.rear_wall - front < SMALLEST_CELL,
        "base_width",
        Text("It leaves no room for the cells.", "中空部が収まりません。"),
    )
    top = size.slab_level or size.height
    yield (
        top > size.height or top - size.top_slab <= size.seat_level,
        "slab_level",
        Text("The top slab is not between the seat and the top.", "頂版が橋座面と天端の間にありません。"),
    )


def with_width(structure: Structure, conditions: Conditions) -> Structure:
    """`abutment.width` settles what a drawing leaves open, and must agree with what it shows."""
    width = conditions.abutment.width if conditions.abutment else None
    if width is None or not isinstance(structure.section, AbutmentSection):
        return structure
    known = structure.abutment
    if known is None and structure.source.format in DRAWINGS and structure.solid is None:
        warnings = tuple(note for note in structure.warnings if note != notes.NO_WIDTH)
        assumptions = (*structure.assumptions, notes.SQUARE)
        return replace(
            structure, abutment=Abutment(structure.section, width), warnings=warnings, assumptions=assumptions
        )
    if known and notes.WIDTH_OF_FOOTING in structure.assumptions and width <= known.width + SAME:
        return _narrowed(structure, known, width)
    if known and abs(width - known.width) > SAME:
        cause = Text(
            f"{structure.id} is {known.width:.3f} m wide in the input, not {width:.3f} m.",
            f"{structure.id} の幅は入力では {known.width:.3f} m で、{width:.3f} m ではありません。",
        )
        raise bad_condition("abutment.width", cause, Text("Correct or remove it.", "修正または削除してください。"))
    return structure


def _narrowed(structure: Structure, footing: Abutment, width: float) -> Structure:
    """The stem in the middle of the footing that is drawn."""
    spare = round(max(footing.width - width, 0.0) / 2, 9)
    abutment, layout = replace(footing, width=width, overhangs=(spare, spare)), structure.piles
    if layout:
        piles = tuple(replace(pile, s=round(pile.s - spare, 9)) for pile in layout.piles)
        layout = replace(layout, piles=piles, centre=abutment.centre)
    assumptions = tuple(note for note in structure.assumptions if note != notes.WIDTH_OF_FOOTING)
    return replace(structure, abutment=abutment, piles=layout, assumptions=assumptions)
