"""A viewpoint's picture: see-through concrete with its bars, drawn as SVG and turned into pixels by Typst."""

from collections.abc import Iterator

import numpy as np

from yoheki.exporters.bcf.camera import FOCAL_LENGTH, HEIGHT, NEAREST, WIDTH, Camera, in_front, pixels
from yoheki.exporters.scene.colours import CHOSEN, VERDICTS, rod_colour
from yoheki.exporters.scene.contents import Contents, Rods
from yoheki.exporters.scene.focus import Focus
from yoheki.geometry.mesh import Array, Mesh

CREASE = np.radians(25)  # between faces, from which their edge is drawn
PAGE = f"""
#set page(width: {WIDTH}pt, height: {HEIGHT}pt, margin: 0pt, fill: white)
#image(bytes(sys.inputs.svg), format: "svg", width: 100%)
""".encode()


def snapshot_png(contents: Contents, focus: Focus, camera: Camera, verdict: str) -> bytes:
    import typst

    chosen = set(focus.rods)
    is_close = bool(chosen or len(focus.marks))  # from afar, bars are a haze that makes the file five times the size
    others = [rods for i, rods in enumerate(contents.rods) if i not in chosen and (is_close or rods.kind != "bar")]
    parts = [
        *(
            part
            for rods in others
            for part in _rods(rods, camera, rod_colour(rods.role), 0.35 if rods.kind == "bar" else 0.7)
        ),
        *(part for solid in contents.solids for part in _solid(solid.mesh, camera, VERDICTS[verdict])),
        *(part for index in focus.rods for part in _rods(contents.rods[index], camera, CHOSEN, 0.75)),
        *_marks(camera.seen(focus.marks)),
    ]
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" fill="none">{"".join(parts)}</svg>'
    png = typst.compile(PAGE, format="png", ppi=72.0, ignore_system_fonts=True, sys_inputs={"svg": svg})
    assert isinstance(png, bytes)  # one page
    return png


def _solid(mesh: Mesh, camera: Camera, colour: str) -> Iterator[str]:
    import trimesh

    seen = camera.seen(mesh.vertices)
    triangles = seen[mesh.faces]
    facing = triangles[np.linalg.det(triangles) > 0]  # the camera's axes are left-handed
    outlines = [in_front(np.stack([corners, np.roll(corners, -1, axis=0)], axis=1)) for corners in facing]
    yield f'<path d="{"".join(_path(each.reshape(-1, 3)) for each in outlines if len(each))}" fill="{colour}" opacity="0.12"/>'
    solid = trimesh.Trimesh(mesh.vertices, mesh.faces)
    edges = solid.vertices[solid.face_adjacency_edges[solid.face_adjacency_angles > CREASE]]
    yield f'<path d="{"".join(map(_path, in_front(camera.seen(edges))))}" stroke="#333" stroke-width="1.2"/>'


def _rods(rods: Rods, camera: Camera, colour: str, opacity: float) -> Iterator[str]:
    """A path for each thickness that the straights have at their distances."""
    lines = camera.seen(rods.lines)
    segments = in_front(np.stack([lines[:, :-1], lines[:, 1:]], axis=2).reshape(-1, 2, 3))
    ends = pixels(segments)
    segments = segments[((ends.max(axis=1) > 0) & (ends.min(axis=1) < (WIDTH, HEIGHT))).all(axis=1)]
    widths = np.maximum(np.round(2 * FOCAL_LENGTH * rods.diameter / segments[:, :, 2].mean(axis=1)) / 2, 0.5)
    for width in np.unique(widths):
        path = "".join(map(_path, segments[widths == width]))
        yield f'<path d="{path}" stroke="{colour}" stroke-opacity="{opacity}" stroke-width="{width}"/>'


def _marks(seen: Array) -> Iterator[str]:
    for number, (x, y) in enumerate(pixels(seen[seen[:, 2] > NEAREST])):
        radius, width = (7, 2) if number else (22, 4)
        for colour, halo in (("white", 4), (VERDICTS["failed"], 0)):
            yield f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" stroke="{colour}" stroke-width="{width + halo}"/>'


def _path(seen: Array) -> str:
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in pixels(seen).tolist())
