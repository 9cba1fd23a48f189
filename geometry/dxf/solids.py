"""Structures from a DXF file's 3D faces and meshes."""

from dataclasses import replace

import numpy as np

from yoheki.geometry.drawing.scale import Clues, scale_of
from yoheki.geometry.drawing.sheet import FARTHEST
from yoheki.geometry.dxf.blocks import Mark
from yoheki.geometry.dxf.surfaces import Faces
from yoheki.geometry.solids.part import Part
from yoheki.geometry.solids.recognise import structures_from_parts
from yoheki.geometry.structure import Hints, Reading, Source


def read_solids(
    surfaces: list[tuple[Faces, Mark]], declared: str | None, source: Source, hints: Hints
) -> Reading | None:
    """None if nothing has height. Loose faces are gathered by layer, and the recogniser sorts them into bodies."""
    groups: dict[tuple[str, int], list[tuple[Faces, Mark]]] = {}
    for index, (faces, mark) in enumerate(surfaces):
        groups.setdefault((mark.layer, -1 if faces.loose else index), []).append((faces, mark))
    parts = [part for group in groups.values() if (part := _part(group))]
    if not parts or not (height := max(_face_height(part) for part in parts)):
        return None
    x, y, _ = parts[0].vertices[0].tolist()
    scale = scale_of(Clues(height, [], None, declared, (x, y)), hints)
    parts = [replace(part, vertices=part.vertices * scale.metres) for part in parts]
    reading = structures_from_parts(parts, source, hints, scale.metres)
    structures = tuple(replace(s, assumptions=scale.assumptions + s.assumptions) for s in reading.structures)
    return replace(reading, structures=structures)


def _part(group: list[tuple[Faces, Mark]]) -> Part | None:
    triangles = np.array([corner.xyz for faces, _ in group for corner in faces.corners]).reshape(-1, 3, 3)
    vertices = triangles[(np.abs(triangles) < FARTHEST).all(axis=(1, 2))].reshape(-1, 3)
    mark = group[0][1]
    faces = np.arange(len(vertices), dtype=np.int64).reshape(-1, 3)
    return Part(vertices, faces, mark.handle, layers=(mark.layer,)) if len(vertices) else None


def _face_height(part: Part) -> float:
    """The tallest face stands for a wall's height, which the extent of a whole site would not."""
    tallest = float(np.ptp(part.vertices[part.faces][:, :, 2], axis=1).max())
    return max(tallest, min(float(np.ptp(part.vertices[:, 2])), 4 * tallest))
