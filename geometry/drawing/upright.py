"""Drawings that were saved turned on their side or at an angle."""

import math
from collections import Counter
from dataclasses import replace

from yoheki.geometry.drawing.dimensions import figure_in
from yoheki.geometry.drawing.linework import Leader, Linework
from yoheki.geometry.drawing.sheet import rotated
from yoheki.geometry.section import Point

MOST_SAMPLES = 2000


def text_angle(linework: Linework) -> float:
    """The angle at which nearly all the words are written. Numbers follow their dimension lines, and do not count."""
    words = [a for a in linework.labels[:MOST_SAMPLES] if math.isfinite(a.angle) and not figure_in(a.text)]
    counts = Counter(round(math.remainder(label.angle, math.tau), 9) for label in words)
    angle, count = max(counts.items(), key=lambda item: item[1], default=(0.0, 0))
    return angle if count >= max(2, 0.8 * len(words)) and abs(angle) > 1e-4 else 0.0


def line_angle(linework: Linework) -> float:
    """The least turn that makes the commonest direction of the lines level or plumb."""
    lengths: dict[float, list[tuple[float, float]]] = {}
    for stroke in linework.strokes[:MOST_SAMPLES]:
        for (x0, y0), (x1, y1) in zip(stroke.points[:50], stroke.points[1:], strict=False):
            if 0 < (length := math.hypot(x1 - x0, y1 - y0)) < math.inf:
                angle = math.remainder(math.atan2(y1 - y0, x1 - x0), math.pi / 2)
                lengths.setdefault(round(angle, 3), []).append((length, angle))
    _, angle = max(max(lengths.values(), key=lambda lines: sum(length for length, _ in lines), default=[(0.0, 0.0)]))
    return angle if abs(angle) > 1e-4 else 0.0


def turned(linework: Linework, angle: float) -> Linework:
    """Turned clockwise by `angle` about the origin."""
    if not angle:
        return linework

    def turn(point: Point) -> Point:
        return rotated(point, -angle)

    return replace(
        linework,
        strokes=[stroke._replace(points=[turn(point) for point in stroke.points]) for stroke in linework.strokes],
        circles=[circle._replace(centre=turn(circle.centre)) for circle in linework.circles],
        labels=[label._replace(start=turn(label.start), angle=label.angle - angle) for label in linework.labels],
        dimensions=[d._replace(start=turn(d.start), end=turn(d.end)) for d in linework.dimensions],
        leaders=[Leader(turn(tip), turn(tail)) for tip, tail in linework.leaders],
    )
