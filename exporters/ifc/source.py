"""Finds each structure's elements in the source model."""

from contextlib import suppress

import numpy as np
from ifcopenshell import entity_instance as Entity
from ifcopenshell.util.placement import get_local_placement

from yoheki.analysis.built import piling_in
from yoheki.analysis.design import Design
from yoheki.exporters.ifc.existing import Existing
from yoheki.exporters.ifc.setting import Host, Setting, blocks_of
from yoheki.exporters.ifc.writer import PRODUCT, Writer
from yoheki.geometry.ifc.added import is_added
from yoheki.geometry.ifc.audit import Audit
from yoheki.geometry.ifc.links import ancestors, linked, types_of, words
from yoheki.geometry.ifc.meshing import Mesher, body_of
from yoheki.geometry.ifc.open import Model
from yoheki.geometry.ifc.units import declared_units, si_factor
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.solids.repair import joined, shells


class SourceModel:
    def __init__(self, model: Model, writer: Writer, dropped: set[int]) -> None:
        """`dropped` are the entities of an earlier run that will not be in the output."""
        self._writer = writer
        audit = Audit(model)
        sizes = {kind: si_factor(unit) for kind, unit in declared_units(model, audit).items()}
        writer.units = {kind: size for kind, size in sizes.items() if size} | {"LENGTHUNIT": 1 / writer.scale}
        for application in model.file.by_type("IfcApplication"):
            if words(application, "ApplicationIdentifier") == PRODUCT and application.id() not in dropped:
                writer.application = writer.link(application)
        writer.taken = {
            root.GlobalId for root in model.file.by_type("IfcRoot") if is_added(root) and root.id() not in dropped
        }
        self._mesher = Mesher(model, audit, 1 / writer.scale)
        self._existing = Existing(model.file, self._mesher)
        self._file, self._dropped = model.file, dropped
        self._elements: dict[str, list[Entity]] = {}
        for element in model.file.by_type("IfcElement"):
            if not is_added(element):
                self._elements.setdefault(id_of(element), []).append(element)

    def setting(self, design: Design) -> Setting:
        structure, link = design.structure, self._writer.link
        elements = [each for id in structure.source.global_ids for each in self._elements.get(id, ()) if body_of(each)]
        if not elements:
            cause = Text(
                f"The elements of {structure.id} are not in the model.", f"{structure.id} の要素がモデルにありません。"
            )
            raise YohekiError("damaged-file", cause, Text("Run the command again.", "もう一度実行してください。"))
        elements = sorted(set(elements), key=Entity.id)
        to_local = np.asarray(np.linalg.inv(structure.placement), dtype=float)
        hosts = tuple(self._host(element, structure.placement, to_local) for element in elements)
        context = linked(body_of(elements[0]), "ContextOfItems") or self._file.by_type(
            "IfcGeometricRepresentationContext"
        )
        spaces = [
            above for element in elements for above in ancestors(element) if above.is_a("IfcSpatialStructureElement")
        ]
        spaces = spaces or list(self._file.by_type("IfcSpatialStructureElement"))
        blocks, piling = blocks_of(design), piling_in(design)
        return Setting(
            design,
            hosts,
            link(context[0]),
            link(spaces[0]) if spaces else None,
            piles=self._piles(design, to_local) if piling else (),
            own_bars=self._existing.blocks_with_bars((*blocks, *(piling.blocks if piling else ())), to_local),
            own_holes=self._existing.blocks_with_holes(
                blocks, elements, [body for host in hosts for body in host.bodies], to_local
            ),
        )

    def _piles(self, design: Design, to_local: Array) -> tuple[Host, ...]:
        """Where the reader found piles and there is no IfcPile, they may be of any class that can be slender."""
        kinds = ["IfcPile"]
        if design.structure.piles and not self._file.by_type("IfcPile"):
            kinds = ["IfcColumn", "IfcMember", "IfcFooting", "IfcBuildingElementProxy"]
        found = []
        for element in (each for kind in kinds for each in self._file.by_type(kind) if not is_added(each)):
            with suppress(YohekiError):
                if self._mesher.admit(element):
                    found.append(self._host(element, design.structure.placement, to_local))
        return tuple(found)

    def _host(self, element: Entity, placement: Array, to_local: Array) -> Host:
        body = self._mesher.admit(element)
        assert body is not None  # the reader has meshed it
        mesh = self._mesher.mesh(element, body).transformed(to_local)
        mended = shells(mesh.vertices, mesh.faces)
        frame = placement.copy()
        frame[:3] /= self._writer.scale
        frame[:3, :3] = placement[:3, :3] / np.linalg.norm(placement[:3, 0])
        parent = _plain_placement(element)
        if parent is not None:
            parent[:3, 3] /= self._writer.scale
        return Host(
            self._writer.link(element),
            id_of(element),
            Mesh(*joined([shell.mesh for shell in mended])),
            None if parent is None else self._writer.link(element.ObjectPlacement),
            frame if parent is None else np.linalg.inv(parent) @ frame,
            tuple(shell.mesh for shell in mended) if all(shell.closed for shell in mended) else (),
            has_material=any(
                self._keeps(owner, "HasAssociations", "RelatingMaterial") for owner in (element, *types_of(element))
            ),
            has_quantities=self._keeps(element, "IsDefinedBy", "RelatingPropertyDefinition", "IfcElementQuantity"),
        )

    def _keeps(self, owner: Entity, inverse: str, end: str, kind: str = "") -> bool:
        return any(linked(each, end, kind) for each in linked(owner, inverse) if each.id() not in self._dropped)


def id_of(element: Entity) -> str:
    return words(element, "GlobalId") or f"#{element.id()}"


def _plain_placement(element: Entity) -> Array | None:
    """Its matrix, unless it follows a grid or an alignment or has skew axes; additions then stand in the world."""
    chain = linked(element, "ObjectPlacement")
    while chain and (above := linked(chain[-1], "PlacementRelTo")):
        chain += above
    if not chain or not all(linked(each, "RelativePlacement", "IfcAxis2Placement3D") for each in chain):
        return None
    with np.errstate(all="ignore"):
        matrix = np.array(get_local_placement(chain[0]), dtype=float)
    return matrix if np.allclose(matrix[:3, :3] @ matrix[:3, :3].T, np.eye(3), rtol=0, atol=1e-9) else None
