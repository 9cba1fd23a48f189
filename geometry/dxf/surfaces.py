"""3D faces, meshes and flat-faced solids as triangles."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ezdxf.math import Vec3
from ezdxf.render import MeshBuilder

SURFACES = frozenset({"3DFACE", "MESH", "3DSOLID"})


class Faces(NamedTuple):
    corners: Sequence[Vec3]  # three for each triangle
    loose: bool  # one face of a body whose other faces are entities of their own


def is_surface(entity: Any) -> bool:
    kind = entity.dxftype()
    return kind in SURFACES or (kind == "POLYLINE" and (entity.is_poly_face_mesh or entity.is_polygon_mesh))


def faces_of(entity: Any) -> list[Faces]:
    kind = entity.dxftype()
    if kind == "3DFACE":
        corners = entity.wcs_vertices()
        face = MeshBuilder()
        face.add_face(corners)
        meshes = [face]
    elif kind == "3DSOLID":
        meshes = _solid(entity)
    else:
        meshes = [MeshBuilder.from_mesh(entity) if kind == "MESH" else MeshBuilder.from_polyface(entity)]
    return [_triangulated(mesh, loose=kind == "3DFACE") for mesh in meshes if mesh.faces]


def _solid(entity: Any) -> list[MeshBuilder]:
    """ezdxf reads only the flat faces of an ACIS body, so one that comes back open is left out."""
    from ezdxf.acis import api as acis

    try:
        meshes = [mesh for body in acis.load_dxf(entity) for mesh in acis.mesh_from_body(body)]
    except Exception:  # noqa: BLE001 - ACIS is undocumented; a solid that cannot be read does not damage the file
        return []
    return [mesh for mesh in meshes if mesh.diagnose().is_closed_surface]


def _triangulated(mesh: MeshBuilder, loose: bool) -> Faces:
    return Faces([corner for face in mesh.tessellation(max_vertex_count=3) if len(face) == 3 for corner in face], loose)
