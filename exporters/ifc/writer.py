"""Makes entities in any of the three schemas, numbered after those of the file that they will be added to."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import ifcopenshell
from ifcopenshell import entity_instance as Entity

from yoheki.exporters.results import product_version
from yoheki.geometry.mesh import Array
from yoheki.geometry.messages import Language, Text

PRODUCT = "yoheki"
_NUMBERED = re.compile(r"^#(\d+)=.*$", re.MULTILINE)
_LABEL_LENGTH = 255


class Writer:
    """Lengths are given in metres and written in the file's unit."""

    def __init__(self, schema: str, language: Language, scale: float, last_id: int = 0) -> None:
        self.file = ifcopenshell.file(schema=schema)  # type: ignore[arg-type]
        self.is_2x3 = schema == "IFC2X3"
        self.language = language
        self.scale = scale  # the file's units in a metre
        self.units: dict[str, float] = {}  # the size in SI of each type of unit that the project declares
        self.application: Entity | None = None  # the source's entry for this product, of which there may be only one
        self.taken: set[str] = set()  # GlobalIds of an earlier run's entities that stay
        self._first_id = self._next_id = last_id + 1
        self._made: dict[Hashable, Entity] = {}

    def add(self, kind: str, *values: Any, **named: Any) -> Entity:
        self._next_id += 1
        return self.file.create_entity(kind, *values, id=self._next_id - 1, **named)

    def once(self, key: Hashable, make: Callable[[], Entity]) -> Entity:
        if key not in self._made:
            self._made[key] = make()
        return self._made[key]

    def shared(self, kind: str, *values: Hashable) -> Entity:
        return self.once((kind, values), lambda: self.add(kind, *values))

    def link(self, foreign: Entity) -> Entity:
        """A stand-in for an entity of the source: it can be referred to, and is not written."""
        return self.once(foreign.id(), lambda: self.file.create_entity(foreign.is_a(), id=foreign.id()))

    def root(self, kind: str, id: str, name: Text | str | None = None, **named: Any) -> Entity:
        """Attributes that the schema does not have are left out."""
        entity = self.add(kind, id, self._history, self.label(name) if name else None)
        known = entity.get_attribute_names()
        for attribute, value in named.items():
            if attribute in known and value is not None:
                setattr(entity, attribute, self.label(value) if isinstance(value, Text) else value)
        return entity

    def label(self, text: Text | str) -> str:
        return (text(self.language) if isinstance(text, Text) else text)[:_LABEL_LENGTH]

    def length(self, metres: float) -> float:
        return round(float(metres) * self.scale, self._digits) + 0.0  # the sum clears a negative zero

    def coordinates(self, points: Array) -> list[Any]:
        return list(((points * self.scale).round(self._digits) + 0.0).tolist())

    def point(self, point: Iterable[float]) -> Entity:
        return self.shared("IfcCartesianPoint", tuple(map(self.length, point)))

    def direction(self, direction: Iterable[float]) -> Entity:
        return self.shared("IfcDirection", tuple(round(float(each), 12) + 0.0 for each in direction))

    def axes(self, origin: Iterable[float], z: Iterable[float] = (0, 0, 1), x: Iterable[float] = (1, 0, 0)) -> Entity:
        return self.shared("IfcAxis2Placement3D", self.point(origin), self.direction(z), self.direction(x))

    def placement(self, matrix: Array, parent: Entity | None = None) -> Entity:
        return self.add("IfcLocalPlacement", parent, self.axes(matrix[:3, 3], matrix[:3, 2], matrix[:3, 0]))

    def paint(self, item: Entity, name: str, colour: Sequence[float]) -> None:
        """`colour` is red, green, blue and transparency."""
        self.add("IfcStyledItem", item, [self.once(("style", name), lambda: self._style(name, colour))])

    def statements(self) -> list[str]:
        numbered = sorted((int(found[1]), found[0]) for found in _NUMBERED.finditer(self.file.to_string()))
        return [line for number, line in numbered if number >= self._first_id]

    def _style(self, name: str, colour: Sequence[float]) -> Entity:
        rgb = self.add("IfcColourRgb", None, *colour[:3])
        look = self.add("IfcSurfaceStyleRendering", rgb, colour[3], ReflectanceMethod="NOTDEFINED")
        style = self.add("IfcSurfaceStyle", name, "BOTH", [look])
        return self.add("IfcPresentationStyleAssignment", [style]) if self.is_2x3 else style

    @cached_property
    def _digits(self) -> int:
        return 7 if self.scale < 10 else 5

    @cached_property
    def _history(self) -> Entity | None:
        """Only IFC2X3 demands one. It has no date, so that the same input gives the same bytes."""
        if not self.is_2x3:
            return None
        maker = self.add("IfcOrganization", None, PRODUCT)
        user = self.add("IfcPersonAndOrganization", self.add("IfcPerson", None, PRODUCT), maker)
        application = self.application or self.add("IfcApplication", maker, product_version(), PRODUCT, PRODUCT)
        return self.add("IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=0)
