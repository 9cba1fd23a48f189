"""A sheet in paper millimetres whose parts each state a scale, as JWW and SXF hold it."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping

from yoheki.geometry.drawing.linework import Leader
from yoheki.geometry.drawing.sheet import names_layer
from yoheki.geometry.dxf import limits
from yoheki.geometry.dxf.flatten import Content
from yoheki.geometry.messages import Text
from yoheki.geometry.section import Point

SMALLEST_SECTION = 200  # 1:200; smaller scales are for plans


class Paper:
    def __init__(self, shown: tuple[str, ...]) -> None:
        self.content, self._shown = Content(), shown
        self.work = self.content.linework

    def shows(self, layer: str, visible: bool) -> bool:
        if visible or names_layer(self._shown, layer):
            return True
        self.content.hidden.add(layer)
        return False

    def enlarged(self) -> Content:
        """By the scale that most lines have, so that their views are at full size and all keep their places."""
        work = self.work
        counts = Counter(stroke.scale for stroke in work.strokes if stroke.scale and stroke.scale > 0)
        zoom = max(counts, key=lambda scale: (1 < scale <= SMALLEST_SECTION, scale > 1, counts[scale]), default=1.0)

        def at(point: Point) -> Point:
            return point[0] * zoom, point[1] * zoom

        work.strokes = [each._replace(points=[at(point) for point in each.points]) for each in work.strokes]
        work.circles = [each._replace(centre=at(each.centre), radius=each.radius * zoom) for each in work.circles]
        work.labels = [a._replace(start=at(a.start), height=a.height * zoom, width=a.width * zoom) for a in work.labels]
        work.dimensions = [each._replace(start=at(each.start), end=at(each.end)) for each in work.dimensions]
        work.leaders = [Leader(at(tip), at(tail)) for tip, tail in work.leaders]
        work.unit, work.zoom = "mm", zoom
        return self.content


def stated_scale(across: float, up: float) -> float:
    """The denominator, or NaN where the two directions differ or the value is no scale."""
    sound = 1e-4 < across < 1e7 and math.isclose(across, up, rel_tol=1e-4)
    return float(f"{across:.6g}") if sound else math.nan


def check_expansion(top: Iterable[int | None], blocks: Mapping[int, Iterable[int | None]]) -> None:
    """Refuses blocks that expand beyond the limits. An entity is the number of the block that it places, or None."""
    sizes: dict[int, int] = {}

    def size(entities: Iterable[int | None], depth: int) -> int:
        total = 0
        for number in entities:
            if number is not None and number in blocks and number not in sizes:
                sizes[number] = size(blocks[number], depth + 1) if depth < limits.BLOCK_DEPTH else limits.ENTITIES
            total += 1 + (0 if number is None else sizes.get(number, 0))
            if total > limits.ENTITIES:
                most, deep = f"{limits.ENTITIES:,}", limits.BLOCK_DEPTH
                cause = Text(
                    f"With its blocks expanded the drawing has over {most} entities, or they are over {deep} deep.",
                    f"ブロックを展開すると、図形が {most} 個、または入れ子が {deep} 段を超えます。",
                )
                raise limits.too_large(cause)
        return total

    size(top, 0)
