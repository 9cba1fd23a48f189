"""Bars judged by brute force, with none of the product's measuring: points along each bar, against other points."""

import numpy as np
import shapely

from support.designs import design_of
from support.walls import random_wall

CHOSEN = dict(stem_base=None, stem_upper=None, heel_base=None, heel_outer=None, toe_base=None)


def detail_checks(design):
    return [check for record in design.records if "weep holes" in record.body.title.en for check in record.checks]


def failures(design):
    return [(check.id, check.title.en) for check in detail_checks(design) if not check.passed]


def sound_walls(seed, count, length=(1.2, 2.5)):
    """Designs of random walls whose members pass the calculation, with bars that the product chose."""
    rng = np.random.default_rng(seed)
    while count:
        wall, rules = random_wall(rng), str(rng.choice(["hasshi-2026", "kanagawa", "nagoya"]))
        if wall.height > 6.5 or min(wall.stem_root, wall.base_root) < 0.2:
            continue
        size = dict(length=round(rng.uniform(*length), 2), embedment=0.5)
        design = design_of(section=wall, rules=rules, rebar=CHOSEN, wall=size)
        if not any(check.failed for check in design.checks if check.id.count(".") == 2 or "overturning" in check.id):
            count -= 1
            yield design


def beads(block, step=0.015):
    """Points on every bar's centre line, with each one's radius and bar."""
    points, radii = [], []
    for group in block.bars:
        for line in group.centre_lines():
            along = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1))])
            at = np.linspace(0, along[-1], int(along[-1] / step) + 2)
            points.append(np.column_stack([np.interp(at, along, axis) for axis in line.T]))
            radii.append(group.size.number / 2000)
    counts = [len(each) for each in points]
    return np.concatenate(points), np.repeat(radii, counts), np.repeat(np.arange(len(counts)), counts)


def least_gap_between_bars(points, radii, bars):
    """Neighbours are sought in cells wider than any two radii."""
    cells = np.floor((points - points.min(axis=0)) / 0.04).astype(np.int64) + 1
    keys = cells @ (1 << 40, 1 << 20, 1)
    order = np.argsort(keys)
    keys, points, radii, bars = keys[order], points[order], radii[order], bars[order]
    least = np.inf
    for shift in (0, 1 << 20, (1 << 40) - (1 << 20), 1 << 40, (1 << 40) + (1 << 20)):
        low, high = np.searchsorted(keys, keys + shift - 1), np.searchsorted(keys, keys + shift + 2)
        one = np.flatnonzero(low < high)
        other = low[one]
        while len(one):
            a, b = (each[bars[one] != bars[other]] for each in (one, other))
            least = min(
                least, (np.linalg.norm(points[a] - points[b], axis=1) - radii[a] - radii[b]).min(initial=np.inf)
            )
            one, other = (each[other + 1 < high[one]] for each in (one, other + 1))
    return least


def least_gap_to_pipes(points, radii, pipes):
    least = np.inf
    for pipe in pipes:
        axis = np.subtract(pipe.inlet, pipe.outlet)
        apart = np.linalg.norm(np.cross(points - pipe.outlet, axis), axis=1) / np.linalg.norm(axis)
        near = np.linalg.norm(points - pipe.outlet, axis=1) < 1.2 * np.linalg.norm(axis)
        least = min(least, (apart - radii - pipe.outside / 2)[near].min())
    return least


def least_cover_in_prism(points, radii, block):
    """For a straight block along x. Negative if a point is outside."""
    outline = block.spans[0].sections[0].polygon
    across = shapely.distance(shapely.points(points[:, 1:]), outline.exterior)
    across = np.where(shapely.contains_xy(outline, *points[:, 1:].T), across, -across)
    return (np.minimum(across, np.minimum(points[:, 0], block.length - points[:, 0])) - radii).min()


def count_outside(points, radii, solid, cover):
    """Of the points pushed out by their cover in six directions, how many leave the solid, by slicing it."""
    from manifold3d import Manifold, Mesh64

    body = Manifold(Mesh64(np.ascontiguousarray(solid.vertices), np.ascontiguousarray(solid.faces, dtype=np.uint64)))
    pushed = np.concatenate([points + np.outer(radii + cover, way) for way in (*np.eye(3), *-np.eye(3))])
    levels, outside = np.round(pushed[:, 2] / 0.002).astype(int), 0
    for level in np.unique(levels):
        rings = [shapely.Polygon(ring) for ring in body.slice(level * 0.002 + 1e-7).to_polygons()]
        outside += (~shapely.contains_xy(shapely.union_all(rings), *pushed[levels == level, :2].T)).sum()
    return outside
