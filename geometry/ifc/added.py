"""How the entities that this product adds to a model are told from the model's own."""

from ifcopenshell import entity_instance

from yoheki.geometry.ifc.links import words

# Users keep files that carry it, so it can never change. A GlobalId survives other programs better than an owner does.
ADDED = "0Yohek"


def is_added(entity: entity_instance) -> bool:
    return words(entity, "GlobalId").startswith(ADDED)
