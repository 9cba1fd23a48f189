"""Meshes elements with IfcOpenShell, in the file's world coordinates and units."""

from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ifcopenshell import entity_instance

from yoheki.geometry.ifc import limits
from yoheki.geometry.ifc.audit import Audit, fault
from yoheki.geometry.ifc.limits import damaged, too_large
from yoheki.geometry.ifc.links import attribute, linked, words
from yoheki.geometry.ifc.open import Model
from yoheki.geometry.mesh import Mesh
from yoheki.geometry.messages import Text
from yoheki.geometry.solids.body import WEEP_HOLE

# Shapes made of these alone need no boundary representation, and the plain kernel meshes them ten times as fast.
_PLAIN = frozenset(
    f"Ifc{name}"
    for name in (
        *("ShapeRepresentation", "GeometricRepresentationContext", "GeometricRepresentationSubContext"),
        *("CartesianPoint", "Direction", "Axis2Placement2D", "Axis2Placement3D"),
        *("ExtrudedAreaSolid", "ArbitraryClosedProfileDef", "RectangleProfileDef", "Polyline"),
        *("TriangulatedFaceSet", "CartesianPointList3D"),
    )
)
_NOT_SOLID = {"axis", "footprint", "box", "annotation", "profile", "clearance", "lighting", "cog", "reference"}
_LINES = {"curve", "curve2d", "curve3d", "point", "pointcloud", "annotation2d", "geometriccurveset", "boundingbox"}


def body_of(element: entity_instance) -> entity_instance | None:
    """The representation that holds its solid."""
    shapes = [
        shape
        for product in linked(element, "Representation")
        for shape in linked(product, "Representations", "IfcShapeRepresentation")
        if words(shape, "RepresentationIdentifier").lower() not in _NOT_SOLID
        and words(shape, "RepresentationType").lower() not in _LINES
    ]
    return min(shapes, key=lambda shape: words(shape, "RepresentationIdentifier").lower() != "body", default=None)


class Mesher:
    def __init__(self, model: Model, audit: Audit, metres: float) -> None:
        self._file, self._audit, self._metres = model.file, audit, metres
        self._kernels: dict[tuple[str, bool], Any] = {}
        self._expansion = self._triangles = 0

    def admit(self, element: entity_instance) -> entity_instance | None:
        """The element's body, found sound and counted against the limits; None if it has none or is a bar."""
        for name, kind in (("ObjectPlacement", "IfcObjectPlacement"), ("Representation", "IfcProductRepresentation")):
            if attribute(element, name) is not None and not linked(element, name, kind):
                raise fault(element)
        for entity in (element, *linked(element, "Representation")):
            if self._audit.is_broken(entity) and (entity != element or not self._has_shape_and_place(element)):
                raise fault(entity)
        body = body_of(element)
        if body is None:
            return None
        contents = self._audit.contents(body)
        if not linked(body, "Items") or "IfcSweptDiskSolid" in contents.classes:
            return None
        for placement in linked(element, "ObjectPlacement"):
            self._audit.contents(placement)
        self._expansion += contents.size
        if self._expansion > limits.EXPANSION:
            raise too_large(
                Text("items once its mapped items are expanded", "マップ形状の展開後の要素数"), limits.EXPANSION
            )
        return body

    def mesh(self, element: entity_instance, body: entity_instance) -> Mesh:
        """With its openings cut, unless they are all weep holes."""
        cut = not all(map(self._is_weep_hole, self._openings(element)))
        mesh = self._meshed(element, body, cut)
        self._triangles += len(mesh.faces)
        if self._triangles > limits.TRIANGLES:
            raise too_large(Text("triangles", "三角形の数"), limits.TRIANGLES)
        return mesh

    @staticmethod
    def _has_shape_and_place(element: entity_instance) -> bool:
        return bool(linked(element, "Representation") and linked(element, "ObjectPlacement"))

    def _openings(self, element: entity_instance) -> list[Mesh]:
        meshes = []
        for relation in linked(element, "HasOpenings"):
            openings = linked(relation, "RelatedOpeningElement", "IfcFeatureElementSubtraction")
            if not openings:
                raise fault(relation)
            if body := self.admit(openings[0]):
                meshes.append(self._meshed(openings[0], body, cut=False))
        return meshes

    def _is_weep_hole(self, opening: Mesh) -> bool:
        """Slender, and lying across the wall rather than along it or upright."""
        points = (opening.vertices - opening.vertices.mean(axis=0)) * self._metres
        axes = np.linalg.eigh(points.T @ points)[1]
        across, length = np.ptp(points @ axes[:, :2], axis=0).max(), np.ptp(points @ axes[:, 2])
        is_round = len(points) > 12
        return bool(is_round and across <= WEEP_HOLE and abs(axes[2, 2]) < 0.3 and length < 5.0)

    def _meshed(self, element: entity_instance, body: entity_instance, cut: bool) -> Mesh:
        plain = not cut and self._audit.contents(body).classes <= _PLAIN
        for library in ("passthrough", "opencascade")[0 if plain else 1 :]:
            try:
                geometry = self._kernel(library, cut).create_shape(element, body).geometry
            except RuntimeError:
                continue
            finally:
                log = ifcopenshell.get_log()
            vertices = np.frombuffer(geometry.verts_buffer, dtype=np.float64).reshape(-1, 3)
            faces = np.frombuffer(geometry.faces_buffer, dtype=np.int32).reshape(-1, 3)
            if len(faces) and "[error]" not in log and np.isfinite(vertices).all():
                return Mesh(vertices, faces.astype(np.int64))
        raise damaged(Text("Its shape cannot be meshed.", "形状をメッシュ化できません。"))

    def _kernel(self, library: Any, cut: bool) -> Any:
        if (library, cut) not in self._kernels:
            settings = ifcopenshell.geom.settings()
            for name in ("use-world-coords", "convert-back-units", "no-normals"):
                settings.set(name, True)
            settings.set("disable-opening-subtractions", not cut)
            self._kernels[library, cut] = ifcopenshell.geom.kernel(settings, self._file, library)
            ifcopenshell.get_log()
        return self._kernels[library, cut]
