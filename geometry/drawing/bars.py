"""Telling a loop of reinforcement from the concrete around it."""

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from yoheki.geometry.drawing.contacts import STEEP
from yoheki.geometry.drawing.outline import Outline
from yoheki.geometry.drawing.sheet import Mask, View, as_lines, as_points, directions_of, grown, inside, lengths_of
from yoheki.geometry.mesh import Array

COVERS = 0.015, 0.18  # m, from a bar's line out to the concrete's face
DOT_RADIUS, DOT_REACH, LEAST_DOTS = 0.03, 0.027, 6  # bars seen end on, lying against the loop
SAMPLES = np.linspace(0.1, 0.9, 7)


def is_bar_loop(outline: Outline, view: View) -> bool:
    return _has_cover(outline, view) or _carries_dots(outline, view) or _is_on_bar_layer(outline, view)


def _is_on_bar_layer(outline: Outline, view: View) -> bool:
    """A layer's name counts only where the lines around it are on other layers."""
    named = view.sheet.on_bar_layer
    if not named[list(outline.segments)].all():
        return False
    around = view.indices[view.tree.query(outline.polygon.exterior, "dwithin", COVERS[1])]
    return bool((~named[around]).sum() >= 4)


def _has_cover(outline: Outline, view: View) -> bool:
    """Whether lines run close outside it nearly all round. A drain mat or a facing covers one side only."""
    ring = shapely.get_coordinates(orient(outline.polygon).simplify(0.002))
    sides = np.stack([ring[:-1], ring[1:]], axis=1)
    along, lengths = directions_of(sides), lengths_of(sides)
    covered = lengths * _covered_share(sides, along, view)
    level = sides[:, :, 1].mean(axis=1) - outline.box[1]
    upward = (along[:, 0] < 0) & (np.abs(along[:, 1]) < STEEP)

    def mostly(part: Mask) -> bool:
        return bool(covered[part].sum() > 0.5 * lengths[part].sum())

    left, right = mostly(along[:, 1] <= -STEEP), mostly(along[:, 1] >= STEEP)
    crown, slab = mostly(upward & (level > 0.8 * outline.height)), mostly(upward & (level <= 0.8 * outline.height))
    return left + right + crown + slab >= 3


def _covered_share(sides: Array, along: Array, view: View) -> Array:
    points = (sides[:, :1] + SAMPLES[None, :, None] * (sides[:, 1:] - sides[:, :1])).reshape(-1, 2)
    heading = np.repeat(along, len(SAMPLES), axis=0)
    outwards = heading[:, ::-1] * (1, -1)
    rays = as_lines(np.stack([points + cover * outwards for cover in COVERS], axis=1))
    ray, segment = view.tree.query(rays, "intersects")
    parallel = np.abs(np.einsum("ij,ij->i", directions_of(view.segments[segment]), heading[ray])) > 0.995
    solid = ~view.annotation[segment] & ~view.sheet.dashed[view.indices[segment]]
    hit = np.zeros(len(rays))
    hit[ray[parallel & solid]] = 1
    return np.asarray(hit.reshape(len(sides), -1).mean(axis=1))


def _carries_dots(outline: Outline, view: View) -> bool:
    circles = view.sheet.circles
    near = circles[inside(circles, view.drawn_box(grown(outline.box, DOT_REACH)))]
    dots = as_points(view.local(near[near[:, 2] * view.metres <= DOT_RADIUS, :2]))
    return int(shapely.dwithin(outline.polygon.exterior, dots, DOT_REACH).sum()) >= max(LEAST_DOTS, len(dots) // 3)
