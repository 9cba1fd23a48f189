"""Checks entities against the schema before the geometry kernel, which may crash or loop on them, sees them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import ifcopenshell
from ifcopenshell import entity_instance

from yoheki.geometry.ifc import limits
from yoheki.geometry.ifc.limits import damaged, too_large
from yoheki.geometry.ifc.open import Model
from yoheki.geometry.messages import Text, YohekiError

LARGEST_NUMBER = 1e13  # the earth's size in micrometres
Test = Callable[[Any], bool]


@dataclass(frozen=True, slots=True)
class Contents:
    """What an entity refers to, directly or not."""

    size: int  # with every mapped copy counted
    classes: frozenset[str]


@dataclass(frozen=True, slots=True)
class _Attribute:
    index: int
    optional: bool
    fits: Test
    refers: bool


class Audit:
    def __init__(self, model: Model) -> None:
        self._schema = model.file.schema_identifier
        self._broken = model.broken
        self._known: dict[int, Contents | None] = {}  # None while it is being visited, and if it is faulty

    def contents(self, entity: entity_instance, depth: int = 0) -> Contents:
        """Raises `damaged-file` at a missing or mistyped value, or a circle of references."""
        number, name = entity.id(), entity.is_a()
        if number in self._known or number in self._broken:
            if known := self._known.get(number):
                return known
            raise fault(entity)
        if depth > 3 * limits.NESTING:
            raise too_large(Text("levels of nesting", "入れ子の深さ"), limits.NESTING)
        self._known[number] = None
        size, classes = 1, _only(name)
        for attribute in _attributes(self._schema, name):
            value = value_of(entity, attribute.index)
            if value is None and attribute.optional:
                continue
            if not attribute.fits(value):
                raise fault(entity)
            if not attribute.refers:
                size += len(value) if isinstance(value, tuple) else 0
                continue
            for child in _entities(value):
                inner = self.contents(child, depth + 1)
                size += inner.size
                classes = classes if inner.classes <= classes else classes | inner.classes
        if name in _RULES and not _RULES[name](entity):
            raise fault(entity)
        found = self._known[number] = Contents(size, classes)
        return found

    def is_broken(self, entity: entity_instance) -> bool:
        return entity.id() in self._broken


def fault(entity: entity_instance) -> YohekiError:
    cause = Text(
        f"#{entity.id()} ({entity.is_a()}) has a missing, wrong or circular value.",
        f"#{entity.id()}（{entity.is_a()}）の値が欠落しているか、不正または循環参照です。",
    )
    return damaged(cause)


def value_of(entity: entity_instance, index: int) -> Any:
    try:
        return entity[index]
    except (RuntimeError, IndexError):
        return None


def _entities(value: Any) -> list[entity_instance]:
    if isinstance(value, tuple):
        return [entity for item in value for entity in _entities(item)]
    return [value] if isinstance(value, entity_instance) and value.id() else []


@cache
def _only(name: str) -> frozenset[str]:
    return frozenset([name])


@cache
def _attributes(schema: str, name: str) -> tuple[_Attribute, ...]:
    """Those that hold numbers or entities. Exporters leave out texts and enumerations, and no harm comes of it."""
    declaration: Any = ifcopenshell.schema_by_name(schema).declaration_by_name(name)
    found = []
    for index, (attribute, derived) in enumerate(zip(declaration.all_attributes(), declaration.derived(), strict=True)):
        if not derived and (test := _test_of(attribute.type_of_attribute())):
            optional = attribute.optional() or attribute.name() in ("Dimensions", "WorldCoordinateSystem")
            optional |= name == "IfcSweptDiskSolid" and attribute.name().endswith("Param")  # as they are from IFC4 on
            found.append(_Attribute(index, optional, *test))
    return tuple(found)


def _test_of(kind: Any) -> tuple[Test, bool] | None:
    """How to test a value of a schema type, and whether it may refer to entities."""
    name = type(kind).__name__
    if name in ("named_type", "type_declaration"):
        return _test_of(kind.declared_type())
    if name == "simple_type":
        return (_is_number, False) if kind.declared_type() in ("real", "number", "integer") else None
    if name in ("entity", "select_type"):
        classes = _classes(kind)
        return (lambda value: isinstance(value, entity_instance) and value.is_a() in classes), True
    if name == "aggregation_type" and (inner := _test_of(kind.type_of_element())):
        fits, refers = inner
        least = 0 if kind.type_of_aggregation_string() in ("set", "array") else kind.bound1()
        most = kind.bound2() if kind.bound2() > 0 else LARGEST_NUMBER
        return (
            lambda value: isinstance(value, tuple) and least <= len(value) <= most and all(map(fits, value))
        ), refers
    return None


def _classes(kind: Any) -> frozenset[str]:
    name = type(kind).__name__
    below = kind.select_list() if name == "select_type" else kind.subtypes() if name == "entity" else ()
    return frozenset([kind.name()]).union(*map(_classes, below))


def _is_number(value: Any) -> bool:
    return isinstance(value, (float, int)) and abs(value) < LARGEST_NUMBER


def _one_dimension(points: tuple[entity_instance, ...]) -> bool:
    return len({len(point[0]) for point in points}) == 1


def _point_numbers_exist(rows: Any, entity: entity_instance) -> bool:
    count = len(entity[0][0])
    if renumbered := getattr(entity, "PnIndex", None):
        rows, count = ([*rows], len(renumbered)) if 1 <= min(renumbered) <= max(renumbered) <= count else ([(0,)], 0)
    numbers = (number for row in rows for number in (row if isinstance(row, tuple) and row else (0,)))
    return all(isinstance(number, int) and 1 <= number <= count for number in numbers)


def _face_loops(faces: tuple[entity_instance, ...]) -> list[tuple[int, ...]]:
    return [loop for face in faces for loop in (face[0], *(face[1] if len(face) > 1 else ()))]


# What the schema's rules ask beyond types.
_RULES: dict[str, Callable[[entity_instance], bool]] = {
    "IfcCartesianPoint": lambda point: len(point[0]) > 1,
    "IfcDirection": lambda direction: any(direction[0]),
    "IfcPolyline": lambda line: _one_dimension(line[0]),
    "IfcPolyLoop": lambda loop: _one_dimension(loop[0]),
    "IfcIndexedPolyCurve": lambda curve: _point_numbers_exist([part[0] for part in curve[1] or ()], curve),
    "IfcTriangulatedFaceSet": lambda mesh: _point_numbers_exist(mesh.CoordIndex, mesh),
    "IfcPolygonalFaceSet": lambda mesh: _point_numbers_exist(_face_loops(mesh.Faces), mesh),
}
