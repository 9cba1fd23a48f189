"""Structures from closed outlines drawn in millimetres."""

import numpy as np
from shapely import Polygon

from yoheki.geometry.drawing.linework import Linework
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.recognise import recognise
from yoheki.geometry.structure import Hints, Reading, Source, Structure


def structures_from_linework(linework: Linework, source: Source, hints: Hints) -> Reading:
    rings = [np.array(s.points) / 1000 for s in linework.strokes if len(s.points) > 4 and s.points[0] == s.points[-1]]
    found = [wall for ring in rings if (wall := recognise(Polygon(ring), hints.front, hints.kind))]
    if not found:
        raise YohekiError(
            "no-structure",
            Text("No wall was found.", "擁壁が見つかりません。"),
            Text("Draw its outline as a closed polyline.", "外形を閉じたポリラインで描いてください。"),
        )
    return Reading(
        tuple(
            Structure(f"W{n}", wall.section, source, drawn_front=wall.front, assumptions=tuple(wall.assumptions))
            for n, wall in enumerate(found, 1)
        )
    )
