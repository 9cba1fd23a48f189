"""Makes closed, outward-facing shells of whatever triangles a file holds."""

from dataclasses import dataclass

import numpy as np

from yoheki.geometry.mesh import Array, Mesh
from yoheki.geometry.solids.topology import Indices, components, edge_uses, grouped, half_edges, is_closed

WELD = 0.0005  # m, within which loose corners are one point
FLAT = 0.005  # m, the most by which the rim of a missing face may leave its plane
MOST_LOOSE_EDGES = 3000  # beyond which a mesh is a terrain or the like, and cracks are not looked for


@dataclass(frozen=True)
class Shell:
    mesh: Mesh
    closed: bool
    patched: float = 0.0  # m² of missing faces that were filled in


def shells(vertices: Array, faces: Indices) -> list[Shell]:
    """One for each connected body, with its cavities."""
    faces = _proper(faces)
    if not len(faces):
        return []
    if is_closed(faces):
        found = [Shell(mesh, True) for mesh in _split(vertices, faces)]
    else:
        pieces = _split(vertices, faces) if len(faces) < len(vertices) * 3 and len(vertices) < len(faces) else []
        found = [Shell(mesh, True) for mesh in pieces if is_closed(mesh.faces) and abs(mesh.volume) > 1e-9]
        if found:  # bodies that are closed as they stand must not be welded to their neighbours
            vertices, faces = joined([mesh for mesh in pieces if not is_closed(mesh.faces)])
        faces = _without_cracks(vertices, _distinct(_proper(_welded(vertices)[faces])))
        found += [_mended(mesh) for mesh in _split(vertices, faces)]
    return _with_cavities([Shell(_outward(shell.mesh), shell.closed, shell.patched) for shell in found], found)


def joined(meshes: list[Mesh]) -> tuple[Array, Indices]:
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
    faces = [mesh.faces + start for mesh, start in zip(meshes, starts, strict=False)]
    return np.vstack([np.empty((0, 3)), *(mesh.vertices for mesh in meshes)]), np.vstack(
        [np.empty((0, 3), int), *faces]
    )


def _proper(faces: Indices) -> Indices:
    return np.asarray(faces[(faces != faces[:, [1, 2, 0]]).all(axis=1)])


def _distinct(faces: Indices) -> Indices:
    return faces[np.sort(np.unique(np.sort(faces, axis=1), axis=0, return_index=True)[1])]


def _welded(vertices: Array) -> Indices:
    """For each vertex, the one that stands for it. Two points that close share a cell in one of four shifted grids."""
    numbers, links = np.arange(len(vertices)), []
    for shift in (0.125, 0.375, 0.625, 0.875):
        cells = np.floor(vertices / (4 * WELD) + shift).astype(np.int64)
        _, first, cell = np.unique(cells, axis=0, return_index=True, return_inverse=True)
        links.append(np.column_stack([numbers, first[cell.ravel()]]))
    return components(len(vertices), np.vstack(links))


def _split(vertices: Array, faces: Indices) -> list[Mesh]:
    meshes = []
    for rows in grouped(components(len(vertices), half_edges(faces))[faces[:, 0]]):
        used, renumbered = np.unique(faces[rows], return_inverse=True)
        meshes.append(Mesh(vertices[used], renumbered.reshape(-1, 3)))
    return meshes


def _without_cracks(vertices: Array, faces: Indices) -> Indices:
    """Splits triangles where another's corner lies on their open edge."""
    for _ in range(3):  # one edge of a triangle each time
        edges, loose = half_edges(faces), edge_uses(faces)[2]
        if not 0 < len(loose) <= MOST_LOOSE_EDGES:
            break
        corners = np.unique(edges[loose])
        fans: dict[int, list[tuple[int, int, int]]] = {}
        for row in loose.tolist():
            (a, b), apex = edges[row], faces[row // 3, (row + 2) % 3]
            line, reach = vertices[b] - vertices[a], vertices[corners] - vertices[a]
            along = reach @ line / (line @ line)
            on = (along > 0) & (along < 1) & (((reach - along[:, None] * line) ** 2).sum(axis=1) < WELD**2)
            between = [int(c) for c in corners[on][np.argsort(along[on])] if c not in (a, b, apex)]
            if between and row // 3 not in fans:
                fans[row // 3] = [(p, q, apex) for p, q in zip([a, *between], [*between, b], strict=True)]
        if not fans:
            break
        faces = np.vstack([np.delete(faces, list(fans), axis=0), *map(np.array, fans.values())])
    return _distinct(faces)


def _mended(mesh: Mesh) -> Shell:
    faces = _oriented(mesh.faces)
    patches = _patches(mesh.vertices, faces) if len(faces) > 3 else []
    whole = np.vstack([faces, *(triangles for triangles, _ in patches)])
    if is_closed(whole):
        return Shell(Mesh(mesh.vertices, whole), True, sum(area for _, area in patches))
    return Shell(Mesh(mesh.vertices, faces), False)


def _oriented(faces: Indices) -> Indices:
    """Turns triangles to agree with their neighbours. Node 2f is face f as it is, and 2f + 1 turned over."""
    first, second, _ = edge_uses(faces)
    edges = half_edges(faces)
    clash = edges[first, 0] == edges[second, 0]
    links = np.column_stack([first // 3 * 2, second // 3 * 2 + clash])
    labels = components(2 * len(faces), np.vstack([links, links ^ 1]))
    return np.where((labels[::2] > labels[1::2])[:, None], faces[:, ::-1], faces)


def _patches(vertices: Array, faces: Indices) -> list[tuple[Indices, float]]:
    """Triangles for each flat gap, and its area."""
    loose = half_edges(faces)[edge_uses(faces)[2]]
    following = {int(b): int(a) for a, b in loose}
    if len(following) != len(loose) or set(following) != set(following.values()) or len(loose) > MOST_LOOSE_EDGES:
        return []
    patches = []
    while following:
        rim = [next(iter(following))]
        while (corner := following.pop(rim[-1])) != rim[0]:
            rim.append(corner)
        points = vertices[rim] - vertices[rim].mean(axis=0)
        normal = np.cross(points, np.roll(points, -1, axis=0)).sum(axis=0) / 2
        axes = np.linalg.svd(points, full_matrices=False)[2]
        if len(rim) < 3 or np.abs(points @ axes[2]).max() > FLAT:
            return []
        from manifold3d import triangulate

        flat = points @ axes[:2].T * (1, np.sign(np.cross(axes[0], axes[1]) @ normal) or 1)
        patches.append((np.array(rim)[triangulate([flat])], float(np.linalg.norm(normal))))
    return patches


def _outward(mesh: Mesh) -> Mesh:
    return mesh if mesh.volume >= 0 else Mesh(mesh.vertices, mesh.faces[:, ::-1])


def _with_cavities(outward: list[Shell], given: list[Shell]) -> list[Shell]:
    """A closed shell that lies inside another and was given facing the other way is its cavity."""
    inverted = [shell.mesh is not before.mesh for shell, before in zip(outward, given, strict=True)]
    if len(set(inverted)) < 2 or len(outward) > 500:
        return outward
    found = dict(enumerate(outward))
    for inner, cavity in enumerate(outward):
        for outer, host in found.items():
            if inverted[outer] != inverted[inner] and host.closed and cavity.closed and _holds(host.mesh, cavity.mesh):
                hollow = Mesh(*joined([host.mesh, Mesh(cavity.mesh.vertices, cavity.mesh.faces[:, ::-1])]))
                found[outer] = Shell(hollow, True, host.patched)
                del found[inner]
                break
    return list(found.values())


def _holds(host: Mesh, other: Mesh) -> bool:
    """By the solid angle that the host's triangles fill, seen from the other's extreme corners."""
    for point in other.vertices[np.r_[other.vertices.argmin(axis=0), other.vertices.argmax(axis=0)]]:
        rays = host.vertices - point
        a, b, c = (rays / (np.linalg.norm(rays, axis=1)[:, None] + 1e-12))[host.faces].transpose(1, 0, 2)
        angles = np.arctan2((a * np.cross(b, c)).sum(axis=1), 1 + (a * b + b * c + c * a).sum(axis=1))
        if abs(angles.sum()) < 1.9 * np.pi:
            return False
    return True
