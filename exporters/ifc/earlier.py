"""What an earlier run added, and so what this one takes out."""

from collections.abc import Iterable

import ifcopenshell
from ifcopenshell import entity_instance as Entity

from yoheki.exporters.ifc.identity import OWNER_END, owner_prefix
from yoheki.exporters.ifc.source import id_of
from yoheki.geometry.ifc.added import is_added
from yoheki.geometry.ifc.links import linked

# These point at what they describe, and mean nothing without it.
_DEPENDENT = (
    "IfcRelationship",
    "IfcStyledItem",
    "IfcPresentationLayerAssignment",
    "IfcMaterialDefinitionRepresentation",
)


def superseded(file: ifcopenshell.file, host_ids: Iterable[str]) -> tuple[set[int], set[int]]:
    """The entities to drop, and those that stay but list some of them.

    What was added to a structure that this run leaves alone stays, as long as its element does.
    """
    added = [root for root in file.by_type("IfcRoot") if is_added(root)]
    if not added:
        return set(), set()
    others = {id_of(element) for element in file.by_type("IfcElement") if not is_added(element)} - set(host_ids)
    spared = set(map(owner_prefix, others))
    roots = [root for root in added if root.GlobalId[:OWNER_END] not in spared and not _holds_others(root)]
    graph = _Graph(file)
    graph.sweep(roots)
    return graph.doomed, graph.shortened - graph.doomed


def superseded_results(file: ifcopenshell.file, host_ids: Iterable[str]) -> tuple[set[int], set[int]]:
    """As `superseded`, for the result property sets alone."""
    owners = set(map(owner_prefix, host_ids))
    sets = [each for each in file.by_type("IfcPropertySet") if is_added(each) and each.GlobalId[:OWNER_END] in owners]
    graph = _Graph(file)
    graph.sweep([each for each in sets if str(each.Name).startswith("Yoheki_")])
    return graph.doomed, graph.shortened - graph.doomed


def _holds_others(root: Entity) -> bool:
    """An editor may have put the user's elements into our relation to the site."""
    return not all(map(is_added, linked(root, "RelatedElements")))


class _Graph:
    def __init__(self, file: ifcopenshell.file) -> None:
        self._file = file
        self.doomed: set[int] = set()
        self.shortened: set[int] = set()

    def sweep(self, roots: list[Entity]) -> None:
        """Dooms the roots, whatever only they use, and whatever only describes those."""
        self.doomed.update(root.id() for root in roots)
        wave = roots
        while wave:
            near = {part.id(): part for entity in wave for part in self._parts(entity)}
            wave = [user for entity in wave for user in self._users(entity) if self._loses_subject(user)]
            wave += [part for part in near.values() if self._is_unused(part)]

    def _parts(self, entity: Entity) -> list[Entity]:
        return [part for part in self._file.traverse(entity, max_levels=1)[1:] if part.id()]

    def _users(self, entity: Entity) -> list[Entity]:
        return [user for user in self._file.get_inverse(entity) if user.id() not in self.doomed]

    def _is_unused(self, part: Entity) -> bool:
        if part.id() in self.doomed or part.is_a("IfcObjectDefinition") or part.is_a("IfcRepresentationContext"):
            return False
        if any(not _only_describes(user, part) for user in self._users(part)):
            return False
        self.doomed.add(part.id())
        return True

    def _loses_subject(self, user: Entity) -> bool:
        """Whether an attribute has nothing left to point at."""
        if user.id() in self.doomed:
            return False
        for name in user.get_attribute_names():
            targets = linked(user, name)
            if targets and all(target.id() in self.doomed for target in targets) and any(map(user.is_a, _DEPENDENT)):
                self.doomed.add(user.id())
                return True
        self.shortened.add(user.id())
        return False


def _only_describes(user: Entity, part: Entity) -> bool:
    return any(part in linked(user, name) for name in ("Item", "AssignedItems", "RepresentedMaterial"))
