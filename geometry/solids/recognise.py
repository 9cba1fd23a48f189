"""Finds the walls and abutments among meshed parts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.recognise import recognise
from yoheki.geometry.run import straight_run
from yoheki.geometry.solids.part import Part
from yoheki.geometry.structure import Hints, Reading, Source, Structure

__all__ = ["Part", "structures_from_parts"]


def structures_from_parts(parts: Sequence[Part], source: Source, hints: Hints, unit: float = 1.0) -> Reading:
    """`unit` is the file's unit in metres, for placements and for points in `hints.select`."""
    found: list[Structure] = []
    for part in parts:
        low = part.vertices.min(axis=0)
        triangles = (part.vertices - low)[part.faces]
        sides = (triangles - np.roll(triangles, 1, axis=1)).reshape(-1, 3)
        level = sides[np.abs(sides[:, 2]) < 1e-6]
        for side in np.unique(np.round(level, 6), axis=0):
            axis = side / np.linalg.norm(side)
            along = triangles @ axis
            if np.minimum(along - along.min(), along.max() - along).max() > 1e-4:
                continue
            across = np.array([-axis[1], axis[0], 0.0])
            faces = shapely.polygons(np.stack([triangles @ across, triangles[..., 2]], axis=-1))
            cut = shapely.union_all(faces[shapely.area(faces) > 1e-8], grid_size=1e-6).simplify(1e-5)
            known = recognise(cut, hints.front, hints.kind) if isinstance(cut, shapely.Polygon) else None
            if known is None or known.needs_evidence:
                continue
            sign = 1 if known.front == "left" else -1
            placement = np.eye(4)
            placement[:3, 0], placement[:3, 1] = sign * axis, sign * across
            placement[:3, 3] = low + axis * (along.min() if sign > 0 else along.max()) + across * known.origin[0]
            placement[:3] /= unit
            found.append(
                Structure(
                    f"W{len(found) + 1}",
                    known.section,
                    replace(source, global_ids=(part.id,)),
                    part.name,
                    placement,
                    straight_run(known.section, float(np.ptp(along))),
                    drawn_front=known.front,
                    assumptions=known.assumptions,
                    warnings=known.warnings,
                )
            )
            break
    if not found:
        cause = Text("No solid is shaped like a retaining wall.", "擁壁の形をした立体がありません。")
        raise YohekiError("no-structure", cause, Text("Check the model.", "モデルを確認してください。"), source.file)
    return Reading(tuple(found))
