"""One IfcReinforcingBar for each mark of each block, holding its bars as mapped swept disks."""

import numpy as np
from ifcopenshell import entity_instance as Entity

from yoheki.analysis.detailing.model import BAR_ROLES, Block
from yoheki.analysis.detailing.schedule import ScheduleRow, schedule
from yoheki.exporters.ifc.additions import Additions
from yoheki.exporters.ifc.measures import in_project_units, quantity
from yoheki.exporters.ifc.setting import Host, along
from yoheki.exporters.ifc.shapes import Body, swept_disk
from yoheki.geometry.bars import BarGroup, BarShape
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Text

_ROLES = {
    "main": "MAIN",
    "counterfort": "MAIN",
    "end": "EDGE",
    "spacer": "LIGATURE",
    "stirrup": "SHEAR",
    "hoop": "RING",
}  # IFC has no word for the others
_COLOURS = {
    "main": (0.80, 0.15, 0.12, 0.0),
    "secondary": (0.15, 0.40, 0.75, 0.0),
    "distribution": (0.20, 0.55, 0.30, 0.0),
    "haunch": (0.90, 0.55, 0.10, 0.0),
    "corner": (0.60, 0.25, 0.70, 0.0),
}
_OTHER_COLOUR = (0.35, 0.35, 0.35, 0.0)


def add_bars(additions: Additions, block: Block, grade: str, host: Host | None = None) -> None:
    """Without a `host`, each mark belongs to the element that it lies in."""
    if not block.bars:
        return
    bars = [_bar(additions, block, row, row.group.grade or grade, host) for row in schedule(block.bars)]
    cage = additions.element(
        "IfcElementAssembly",
        (block.name,),
        Text("Reinforcement ", "鉄筋 ") + f"{additions.setting.design.structure.id} {block.name}",
        host or additions.setting.hosts_at(_samples(block.bars[0]))[0],
        None,
        Tag=block.name,
        AssemblyPlace="SITE",
        PredefinedType="REINFORCEMENT_UNIT",
    )
    additions.root("IfcRelAggregates", (block.name,), RelatingObject=cage, RelatedObjects=bars)
    additions.contain(cage)


def _bar(additions: Additions, block: Block, row: ScheduleRow, grade: str, host: Host | None) -> Entity:
    writer, group, key = additions.writer, row.group, (block.name, row.group.mark)
    maps, body = _mapped(additions, group)
    role = _ROLES.get(group.role, "USERDEFINED")
    common = {
        "Tag": group.mark,
        "NominalDiameter": writer.length(group.size.diameter / 1000),
        "CrossSectionArea": in_project_units(writer, group.size.area, "mm²"),
        "BarLength": writer.length(row.length / 1000),
        "BarSurface": "TEXTURED",
        "PredefinedType": role,
    }
    pitch = f" @{group.pitch:g}" if group.pitch else ""
    host = host or additions.setting.hosts_at(_samples(group))[0]
    bar = additions.element(
        "IfcReinforcingBar",
        key,
        group.mark,
        host,
        body,
        Description=f"{block.name} {group.mark} {group.count}-{group.size.name}×{row.length}{pitch}",
        ObjectType=BAR_ROLES[group.role],
        SteelGrade=grade,
        BarRole=role,
        **common,
    )
    kind = additions.root(
        "IfcTypeProduct" if writer.is_2x3 else "IfcReinforcingBarType",
        key,
        f"{additions.setting.design.structure.id} {block.name} {group.mark} {group.size.name}",
        RepresentationMaps=maps,
        ElementType=BAR_ROLES[group.role],
        **common,
    )
    additions.root("IfcRelDefinesByType", key, RelatedObjects=[bar], RelatingType=kind)
    amounts = [
        quantity(writer, "Count", group.count, ""),
        quantity(writer, "Length", sum(length * count for length, count in row.lengths), "mm"),
        quantity(writer, "Weight", row.mass, "kg"),
    ]
    additions.base_quantities(bar, "Qto_ReinforcingElementBaseQuantities", amounts, key)
    additions.make_of(bar, grade, "steel")
    additions.assign(bar, host)
    return bar


def _mapped(additions: Additions, group: BarGroup) -> tuple[list[Entity], Body]:
    writer = additions.writer
    maps: dict[object, Entity] = {}
    items = []
    for row in group.rows:
        corners = np.array(row.shape.corners)
        form = (((corners - corners[0]).round(6) + 0.0).tobytes(), row.shape.radii)
        if form not in maps:
            maps[form] = _map(additions, row.shape, group.role)
        for start in writer.coordinates(row.offsets + corners[0]):
            move = writer.add(
                "IfcCartesianTransformationOperator3D", LocalOrigin=writer.add("IfcCartesianPoint", start)
            )
            items.append(writer.add("IfcMappedItem", maps[form], move))
    return list(maps.values()), Body("MappedRepresentation", items)


def _map(additions: Additions, shape: BarShape, role: str) -> Entity:
    writer = additions.writer
    body = swept_disk(writer, shape)
    writer.paint(body.items[0], BAR_ROLES[role].en, _COLOURS.get(role, _OTHER_COLOUR))
    return writer.add(
        "IfcRepresentationMap", writer.axes((0, 0, 0)), body.representation(writer, additions.setting.context)
    )


def _samples(group: BarGroup) -> Array:
    """Points on the longest straight of a bar in the middle of the group."""
    row = group.rows[len(group.rows) // 2]
    start, end = max(row.shape.straights, key=lambda ends: float(np.linalg.norm(ends[1] - ends[0])))
    return np.asarray(along(start, end, 5) + row.offsets[len(row.offsets) // 2])
