"""The scale that the file itself gives a view: that of its layer group in JWW, or its partial drawing in SXF."""

import math
from collections import defaultdict

import shapely

from yoheki.geometry.drawing.linework import METRES_PER_UNIT
from yoheki.geometry.drawing.sheet import Sheet, grown, lengths_of, size_of

ON_LINE = 0.001  # of the shape's size
MOST = 0.85  # of the lines along it


def stated_metres(sheet: Sheet, line: shapely.LineString) -> float | None:
    """Per drawing unit. None where the format has no scales, and NaN where these lines keep to no single one."""
    zoom = sheet.linework.zoom
    if zoom is None:
        return None
    slack = ON_LINE * size_of(line.bounds)
    near = sheet.segments_in(grown(line.bounds, slack))
    along = near[shapely.dwithin(line, shapely.points(sheet.segments[near].mean(axis=1)), slack)]
    lengths: dict[float, float] = defaultdict(float)
    for stroke, length in zip(sheet.stroke[along].tolist(), lengths_of(sheet.segments[along]).tolist(), strict=True):
        lengths[sheet.linework.strokes[stroke].scale or math.nan] += length
    scale = max(lengths, key=lambda each: lengths[each], default=math.nan)
    return scale / zoom * METRES_PER_UNIT["mm"] if lengths[scale] >= MOST * sum(lengths.values()) else math.nan
