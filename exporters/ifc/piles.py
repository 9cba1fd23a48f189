"""Each pile as an IfcPile, unless the model has it already."""

from dataclasses import replace
from typing import Any

import numpy as np

from yoheki.analysis.built import piling_in
from yoheki.analysis.detailing.model import Block, Piling, Stand
from yoheki.analysis.piles.pile import TYPES
from yoheki.exporters.ifc.additions import Additions
from yoheki.exporters.ifc.concrete import CONCRETE_COLOUR
from yoheki.exporters.ifc.measures import quantity
from yoheki.exporters.ifc.setting import Host, along, inside
from yoheki.exporters.ifc.shapes import Body, cylinder
from yoheki.exporters.ifc.writer import Writer
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Note, Text

PILE = Text("Pile", "杭")


def axis_of(piling: Piling, stand: Stand) -> tuple[Array, Array]:
    """From its head to its tip."""
    head, way = np.array(stand.head), np.array(stand.direction)
    return head - piling.embedment * way, head + piling.length * way


def pile_body(writer: Writer, piling: Piling, stand: Stand) -> Body:
    body = cylinder(writer, *axis_of(piling, stand), piling.diameter)
    writer.paint(body.items[0], "concrete", CONCRETE_COLOUR)
    return body


def pile_attributes(writer: Writer, piling: Piling, block: Block) -> dict[str, Any]:
    kind = piling.foundation.group.pile.given.type
    built = {"cast-in-place": "CAST_IN_PLACE", "precast": "PRECAST_CONCRETE", "steel-pipe": "PREFAB_STEEL"}[kind]
    how = "BORED" if kind == "cast-in-place" and not writer.is_2x3 else "USERDEFINED"
    return {"Tag": block.name, "ObjectType": TYPES[kind], "PredefinedType": how, "ConstructionType": built}


def add_piles(additions: Additions) -> tuple[dict[str, Host], list[Note]]:
    """The element that each pile is, by its name; and a warning if any had to be added."""
    setting, writer, found, added = additions.setting, additions.writer, {}, 0
    if (piling := piling_in(setting.design)) is None:
        return {}, []
    for stand, block in zip(piling.stands, piling.blocks, strict=True):
        point = along(*axis_of(piling, stand), 1) if setting.is_new else np.add(stand.head, [stand.direction])
        host = next((each for each in (*setting.piles, *setting.hosts) if inside(each.mesh, point)[0]), None)
        if is_added := host is None:
            owner, name = (
                setting.hosts_at(np.array([stand.head]) + (0, 0, 0.05))[0],
                PILE + f" {setting.design.structure.id} {block.name}",
            )
            named = pile_attributes(writer, piling, block)
            entity = additions.element("IfcPile", (block.name,), name, owner, pile_body(writer, piling, stand), **named)
            additions.contain(entity)
            additions.assign(entity, owner)
            host, added = replace(owner, entity=entity, id=entity.GlobalId), added + 1
        assert host is not None
        if is_added or setting.is_new:
            _describe(additions, piling, host, block)
        found[block.name] = host
    text = Text(
        f"The model lacks {added} of the design's piles, or has them elsewhere; model.ifc has them as added elements.",
        f"設計上の杭のうち {added} 本は元のモデルにないか位置が異なるため、model.ifc に別の要素として追加しました。",
    )
    return found, [Note("ifc-piles-added", text)] if added else []


def _describe(additions: Additions, piling: Piling, host: Host, block: Block) -> None:
    pile, length = piling.foundation.group.pile, piling.length + piling.embedment
    amounts = [quantity(additions.writer, "Length", length, "m")]
    if pile.materials:
        amounts.append(quantity(additions.writer, "GrossVolume", float(pile.tip_area) * length, "m³"))
        additions.make_of(
            host.entity, Text("Concrete", "コンクリート") + f" Fc{float(pile.materials.strength):g}", "concrete"
        )
    additions.base_quantities(host.entity, "Qto_PileBaseQuantities", amounts, (block.name,))
