"""Makes the elements that are added to one structure, and relates them."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from ifcopenshell import entity_instance as Entity

from yoheki.exporters.ifc.identity import added_id
from yoheki.exporters.ifc.setting import Host, Setting
from yoheki.exporters.ifc.shapes import Body
from yoheki.exporters.ifc.writer import Writer
from yoheki.geometry.messages import Text

Key = tuple[object, ...]  # what tells an entity from the others of its class in the structure


class Additions:
    def __init__(self, writer: Writer, setting: Setting, serial: int = 0) -> None:
        """`serial` tells apart structures that are modelled as one element."""
        self.writer, self.setting = writer, setting
        self._owner, self._serial = min(host.id for host in setting.hosts), serial
        self._loose: list[Entity] = []
        self._belonging: dict[Host, list[Entity]] = defaultdict(list)
        self._materials: dict[tuple[str, str], list[Entity]] = defaultdict(list)

    def root(self, kind: str, key: Key, name: Text | str | None = None, **named: Any) -> Entity:
        id = added_id(self._owner, self._serial, kind, key)
        while id in self.writer.taken:
            id = added_id(self._owner, id)
        return self.writer.root(kind, id, name, **named)

    def element(self, kind: str, key: Key, name: Text | str, host: Host, body: Body | None, **named: Any) -> Entity:
        """An element whose body is in the structure's frame."""
        shape = body.shape(self.writer, self.setting.context) if body else None
        placement = self.writer.placement(host.frame, host.placement)
        return self.root(kind, key, name, ObjectPlacement=placement, Representation=shape, **named)

    def contain(self, element: Entity) -> None:
        self._loose.append(element)

    def assign(self, element: Entity, host: Host) -> None:
        self._belonging[host].append(element)

    def make_of(self, element: Entity, material: Text | str, category: str) -> None:
        self._materials[self.writer.label(material), category].append(element)

    def describe(self, elements: Sequence[Entity], name: str, items: Sequence[Entity], key: Key) -> None:
        """Attaches properties or quantities as one set."""
        if not items:
            return
        if items[0].is_a("IfcProperty"):
            group = self.root("IfcPropertySet", (name, key), name, HasProperties=items)
        else:
            group = self.root("IfcElementQuantity", (name, key), name, Quantities=items)
        self.root("IfcRelDefinesByProperties", (name, key), RelatedObjects=elements, RelatingPropertyDefinition=group)

    def base_quantities(self, element: Entity, name: str, items: Sequence[Entity], key: Key) -> None:
        self.describe([element], "BaseQuantities" if self.writer.is_2x3 else name, items, key)

    def close(self) -> None:
        """Writes the relations that gather many elements."""
        if self._loose and self.setting.container:
            members = {"RelatedElements": self._loose, "RelatingStructure": self.setting.container}
            self.root("IfcRelContainedInSpatialStructure", (), None, **members)
        for host, elements in self._belonging.items():
            self.root("IfcRelAssignsToProduct", (host.id,), RelatedObjects=elements, RelatingProduct=host.entity)
        for (name, category), elements in self._materials.items():
            material = self.writer.shared("IfcMaterial", name, *(() if self.writer.is_2x3 else (None, category)))
            self.root("IfcRelAssociatesMaterial", (category, name), RelatedObjects=elements, RelatingMaterial=material)
