"""A structure in the world's metres, and how it becomes a `Structure` in a frame of its own."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from os.path import commonprefix

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from yoheki.geometry.abutments.solid import Abutment
from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.messages import Note
from yoheki.geometry.run import Run
from yoheki.geometry.section import Point, Polyline, Section
from yoheki.geometry.solids import notes
from yoheki.geometry.solids.axis import Axis
from yoheki.geometry.solids.body import Body
from yoheki.geometry.solids.part import Part
from yoheki.geometry.solids.repair import joined
from yoheki.geometry.solids.roles import role_of
from yoheki.geometry.structure import Side, Source, Structure


@dataclass(eq=False)
class Found:
    section: Section
    bodies: list[Body]
    frame: Axis  # the local x axis
    base: float  # the local origin's level
    front: Side
    footprint: BaseGeometry  # what it accounts for, in plan
    run: Run | None = None  # in the local frame; an abutment has none
    measures: dict[str, float] = field(default_factory=dict)
    backdrop: tuple[Polyline, ...] = ()
    assumptions: tuple[Note, ...] = ()
    warnings: tuple[Note, ...] = ()
    abutment: Abutment | None = None  # where it has cells

    @property
    def parts(self) -> list[Part]:
        return list(dict.fromkeys(body.part for body in self.bodies))

    @property
    def name(self) -> str:
        return _name(self.parts)

    def structure(self, id: str, source: Source, unit: float) -> Structure:
        parts = self.parts
        ids = tuple(dict.fromkeys(part.id for part in parts if part.id))
        layers = tuple(dict.fromkeys(layer for part in parts for layer in part.layers))
        source = (
            replace(source, global_ids=ids, layers=layers)
            if source.format == "ifc"
            else replace(source, handles=ids, layers=layers)
        )
        solid, closed = self._solid()
        assumptions = [notes.joined([part.title for part in parts])] if len(parts) > 1 else []
        if (patched := sum(body.shell.patched for body in self.bodies)) > 0.005:
            assumptions.append(notes.patched(patched))
        return Structure(
            id,
            self.section,
            source,
            self.name,
            self._placement(unit),
            self.run,
            solid,
            measures=self._volume(solid, closed) | self.measures,
            statements=tuple(dict.fromkeys(statement for part in parts for statement in part.statements())),
            backdrop=self.backdrop,
            drawn_front=self.front,
            assumptions=tuple(dict.fromkeys((*self.assumptions, *assumptions))),
            warnings=tuple(dict.fromkeys(self.warnings + (() if closed else (notes.OPEN_MESH,)))),
        )

    def _placement(self, unit: float) -> Array:
        (cos, sin), (x, y) = self.frame.direction, self.frame.origin
        rows = [[cos, -sin, 0.0, x], [sin, cos, 0.0, y], [0.0, 0.0, 1.0, self.base], [0.0, 0.0, 0.0, unit]]
        return np.asarray(np.array(rows) / unit + 0.0)

    def _solid(self) -> tuple[Mesh, bool]:
        meshes = [Mesh(self.frame.local(body.vertices) - (0.0, 0.0, self.base), body.faces) for body in self.bodies]
        closed = all(body.shell.closed for body in self.bodies)
        union = meshes[0] if len(meshes) == 1 else union_of(meshes) if closed else None
        return (union, closed) if union else (Mesh(*joined(meshes)), False)

    def _volume(self, solid: Mesh, closed: bool) -> dict[str, float]:
        """An open surface has none, but a wall's follows from its sections."""
        spans = self.run.spans if self.run and not closed else ()
        swept = sum(span.length * sum(each.polygon.area for each in span.sections) / 2 for span in spans)
        return {"volume": round(solid.volume if closed else swept, 6)} if closed or spans else {}


def union_of(meshes: list[Mesh]) -> Mesh | None:
    import manifold3d as solids

    try:
        pieces = [
            solids.Manifold(solids.Mesh64(np.ascontiguousarray(mesh.vertices), mesh.faces.astype(np.uint64, order="C")))
            for mesh in meshes
        ]
        whole = solids.Manifold.batch_boolean(pieces, solids.OpType.Add).to_mesh64()
    except solids.ManifoldError:
        return None
    return Mesh(np.array(whole.vert_properties)[:, :3], np.array(whole.tri_verts, dtype=np.int64))


def _name(parts: list[Part]) -> str:
    """That of the assembly, else what the blocks' names share, else the stem's."""
    wholes = [name for key, name in parts[0].parents if name and all((key, name) in part.parents for part in parts)]
    if len(parts) > 1 and wholes:
        return wholes[0]
    names = [part.name for part in parts if role_of(part).is_structure and part.name] or [parts[0].name]
    shared = names[0] if len(set(names)) == 1 else commonprefix(names).rstrip("0123456789").rstrip(" -_:")
    return shared if len(shared) > 1 else names[0]


def backdrop(shapes: Sequence[BaseGeometry], origin: Point, front: Side = "left") -> tuple[Polyline, ...]:
    """Outlines in a section's frame, from shapes on its axis."""
    rings = shapely.get_rings(shapely.get_parts(shapes))
    lines = ((shapely.get_coordinates(ring) - origin) * (1 if front == "left" else -1, 1) for ring in rings)
    return tuple(tuple((x, y) for x, y in (line.round(6) + 0.0).tolist()) for line in lines)
