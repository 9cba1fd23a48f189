"""Where structures stand: 4 × 4 matrices from each one's frame to the model's coordinates, in metres."""

from collections.abc import Sequence

import numpy as np

from yoheki.analysis.design import Design
from yoheki.exporters.scene.contents import solids_of
from yoheki.geometry.mesh import Array
from yoheki.geometry.structure import Structure

GAP = 2.0  # m, between walls whose place the source does not give


def frames_of(designs: Sequence[Design]) -> list[Array]:
    """A structure keeps its place in a model or on a plan. One known only by its section stands behind those before it."""
    frames = [_as_placed(design.structure) for design in designs]
    standing = [_corners(design, frame) for design, frame in zip(designs, frames, strict=True) if frame is not None]
    found = []
    for design, frame in zip(designs, frames, strict=True):
        if frame is None:
            frame = np.eye(4)
            if standing:
                frame[1, 3] = np.vstack(standing)[:, 1].max() + GAP - _corners(design, frame)[:, 1].min()
            standing.append(_corners(design, frame))
        found.append(frame)
    return found


def moved(points: Array, frame: Array) -> Array:
    return points @ frame[:3, :3].T + frame[:3, 3]


def _as_placed(structure: Structure) -> Array | None:
    frame = structure.placement.copy()
    frame[:3] /= np.linalg.norm(frame[:3, 0])
    is_upright = np.allclose(frame[:3, 2], (0, 0, 1), atol=1e-6) and np.linalg.det(frame) > 0
    is_on_plan = is_upright and structure.run and structure.source.format != "conditions"
    return frame if is_on_plan or structure.source.format == "ifc" else None


def _corners(design: Design, frame: Array) -> Array:
    points = [solid.mesh.vertices for solid in solids_of(design)]
    return moved(np.vstack(points or [np.array([(0.0, x, y) for x, y in design.structure.section.outline])]), frame)
