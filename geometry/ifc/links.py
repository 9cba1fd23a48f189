"""Follows the relations between elements. A link to the wrong kind of entity counts as no link."""

from typing import Any

from ifcopenshell import entity_instance


def attribute(entity: Any, name: str) -> Any:
    try:
        return getattr(entity, name, None)
    except (RuntimeError, IndexError):
        return None


def words(entity: Any, name: str) -> str:
    value = attribute(entity, name)
    return value.strip() if isinstance(value, str) else ""


def linked(entity: Any, name: str, kind: str = "") -> list[entity_instance]:
    value = attribute(entity, name)
    values = value if isinstance(value, (tuple, list)) else (value,)
    return [item for item in values if isinstance(item, entity_instance) and (not kind or item.is_a(kind))]


def related(entity: entity_instance, inverse: str, end: str, kind: str = "") -> list[entity_instance]:
    """The entities at one end of the relations that an inverse attribute lists."""
    return [other for relation in linked(entity, inverse) for other in linked(relation, end, kind)]


def types_of(element: entity_instance) -> list[entity_instance]:
    inverses = ("IsTypedBy", "IsDefinedBy")  # IFC4, IFC2X3
    return [found for name in inverses for found in related(element, name, "RelatingType", "IfcTypeObject")]


def ancestors(element: entity_instance) -> list[entity_instance]:
    """Its assemblies, then the spatial elements that contain it, up to the project."""
    chain = [element]
    while True:
        above = related(chain[-1], "Decomposes", "RelatingObject", "IfcObject")
        above = above or related(chain[-1], "ContainedInStructure", "RelatingStructure", "IfcObject")
        if not above or above[0] in chain:
            return chain[1:]
        chain.append(above[0])
