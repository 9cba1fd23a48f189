"""What is added to the drawn lines, or taken from them, before outlines are traced."""

import numpy as np
import shapely

from yoheki.geometry.drawing.contacts import LEVEL, STEEP, TOUCH, Contacts, components
from yoheki.geometry.drawing.sheet import Indices, Mask, as_lines, as_points, directions_of, lengths_of
from yoheki.geometry.mesh import Array

NEAR_MISS = 0.06  # m; free ends this close are parts of one figure
WIDEST_GAP = 10.0  # m; a bridge over a wide gap never closes an outline, but finds the place to report
LONGEST_RAY = 3.0  # m
THICK_BASE = 1.0  # m
FEW_ENDS = 10
BEND_CHORD, NARROW = 0.02, 0.4  # m
BEND, HOOK = 1.2, 2.0  # radians
LEAST_HATCH_LINES = LEAST_RULINGS = 5


def in_figures(contacts: Contacts, lowest: float) -> Mask:
    """The segments of connected figures that could hold a wall: tall enough, and more than a rectangle."""
    free = np.flatnonzero(contacts.degree == 1)
    spots = as_points(contacts.nodes[free])
    one, other = shapely.STRtree(spots).query_nearest(spots, NEAR_MISS, exclusive=True, all_matches=False)
    count = len(contacts.nodes)
    root = components(count, np.concatenate([contacts.pieces, np.stack([free[one], free[other]], axis=1)]))
    figure, rise = root[contacts.ends[:, 0]], np.abs(directions_of(contacts.segments)[:, 1])

    def has(segments: Mask) -> Mask:
        return np.bincount(figure[segments], minlength=count) > 0

    top, bottom = np.full(count, -np.inf), np.full(count, np.inf)
    np.maximum.at(top, root, contacts.nodes[:, 1])
    np.minimum.at(bottom, root, contacts.nodes[:, 1])
    nodes = np.bincount(root, minlength=count)
    more_than_a_box = (nodes > 4) | ((nodes == 4) & has((rise > LEVEL) & (rise < 0.9999)))
    able = has(rise <= LEVEL) & has(rise >= STEEP) & (top - bottom >= lowest) & more_than_a_box
    return np.asarray(able[figure] & (contacts.ends[:, 0] != contacts.ends[:, 1]))


def hatching(contacts: Contacts) -> Mask:
    """Evenly spaced, slanting lines. Most of them must form no corner of their own."""
    along = directions_of(contacts.segments)
    slanting = np.flatnonzero(np.abs(along).min(axis=1) > 0.2)
    angles = np.round(np.degrees(np.arctan2(along[slanting, 1], along[slanting, 0])) % 180)
    found, loose = np.zeros(len(along), dtype=bool), np.asarray(~contacts.cornered.all(axis=1))
    for angle in np.unique(angles[loose[slanting]]):
        family = slanting[angles == angle]
        strokes = family[loose[family]]
        x, y = along[strokes[np.argsort(along[strokes, 1] / along[strokes, 0])[len(strokes) // 2]]]
        found[family] = _evenly_spaced(contacts.segments[family].mean(axis=1) @ (-y, x), loose[family])
    return found


def rulings(contacts: Contacts) -> Mask:
    """Many level or plumb lines of one extent that form no corner: a table's rules, or a mesh of bars."""
    found = np.zeros(len(contacts.segments), dtype=bool)
    along = np.abs(directions_of(contacts.segments))
    for axis in (0, 1):
        lines = np.flatnonzero((along[:, 1 - axis] < 1e-4) & ~contacts.cornered.any(axis=1))
        extents = np.round(np.sort(contacts.segments[lines, :, axis], axis=1) / TOUCH)
        _, family, counts = np.unique(extents[:, 0] + 1j * extents[:, 1], return_inverse=True, return_counts=True)
        # Pieces of split faces also repeat along a row of sections, but each of those runs on into another.
        joined = np.bincount(contacts.ends[along[:, 1 - axis] < 1e-4].ravel(), minlength=len(contacts.nodes)) > 1
        found[lines] = (counts[family] >= LEAST_RULINGS) & ~joined[contacts.ends[lines]].any(axis=1)
    return found


def bent_bars(contacts: Contacts, stroke: Indices) -> Mask:
    """Polylines that curl back tightly in a hook, and narrow ones with a tight bend and a free end."""
    segments = contacts.segments
    along, short = directions_of(segments), lengths_of(segments) < BEND_CHORD
    bending = (stroke[1:] == stroke[:-1]) & short[1:] & short[:-1]
    turn = np.arcsin(np.clip(along[:-1, 0] * along[1:, 1] - along[:-1, 1] * along[1:, 0], -1, 1)) * bending
    curve = np.cumsum(~bending)
    curl = np.abs(np.bincount(curve, turn))[curve] * bending
    starts = np.flatnonzero(np.diff(stroke, prepend=-1))
    spans = np.maximum.reduceat(segments.max(axis=1), starts) - np.minimum.reduceat(segments.min(axis=1), starts)
    loose = np.intersect1d(
        stroke[starts][spans.min(axis=1) < NARROW], stroke[(contacts.degree[contacts.ends] == 1).any(axis=1)]
    )
    return np.isin(stroke, np.union1d(stroke[1:][curl > HOOK], np.intersect1d(stroke[1:][curl > BEND], loose)))


def _evenly_spaced(offsets: Array, counted: Mask) -> Mask:
    rows = np.sort(offsets[counted])
    rows = rows[np.diff(rows, prepend=-np.inf) > TOUCH / 2]
    if len(rows) < LEAST_HATCH_LINES:
        return np.zeros(len(offsets), dtype=bool)
    steps, counts = np.unique(np.round(np.diff(rows), 3), return_counts=True)
    common = np.argsort(-counts, kind="stable")[:3]

    def drawn(at: Array) -> Mask:
        index = np.minimum(np.searchsorted(rows, at - TOUCH / 2), len(rows) - 1)
        return np.asarray(np.abs(rows[index] - at) <= TOUCH / 2)

    found = np.zeros(len(offsets), dtype=bool)
    for step in steps[common[counts[common] >= 3]]:
        far_before, before, after, far_after = (drawn(offsets + times * step) for times in (-2, -1, 1, 2))
        found |= (before & (after | far_before)) | (after & far_after)
    return found


def bridges(contacts: Contacts, usable: Mask) -> Array:
    """Segments that would close gaps: from each free end straight ahead, and to the nearest other free end."""
    segment, side = np.nonzero((contacts.degree[contacts.ends] == 1) & usable[:, None])
    _, first = np.unique(contacts.ends[segment, side], return_index=True)
    segment, side = segment[first], side[first]
    tips = contacts.segments[segment, side]
    ahead = directions_of(contacts.segments)[segment] * (2 * side - 1)[:, None]
    figure = components(len(contacts.nodes), contacts.pieces)[contacts.ends[segment, side]]
    found = np.concatenate([_straight_ahead(contacts, usable, tips, ahead), _between(tips, segment, figure)])
    return np.asarray(found[lengths_of(found) > TOUCH / 2])


def _straight_ahead(contacts: Contacts, usable: Mask, tips: Array, ahead: Array) -> Array:
    """To the first line end in the way; failing that, to a line that the end stops just short of."""
    targets = contacts.nodes[np.unique(contacts.ends[usable])]
    rays = as_lines(np.stack([tips + 2 * TOUCH * ahead, tips + LONGEST_RAY * ahead], axis=1))
    tip, target = shapely.STRtree(as_points(targets)).query(rays, "dwithin", TOUCH)
    to_ends = _shortest(tip, np.stack([tips[tip], targets[target]], axis=1))

    lines = as_lines(contacts.segments[usable])
    stubs = as_lines(np.stack([tips + TOUCH / 2 * ahead, tips + NEAR_MISS * ahead], axis=1))
    tip, line = shapely.STRtree(lines).query(stubs, "crosses")
    hits, hit = shapely.get_coordinates(shapely.intersection(stubs[tip], lines[line]), return_index=True)
    return np.concatenate([to_ends, _shortest(tip[hit], np.stack([tips[tip[hit]], hits], axis=1))])


def _shortest(group: Indices, segments: Array) -> Array:
    order = np.lexsort((lengths_of(segments), group))
    return np.asarray(segments[order][np.diff(group[order], prepend=-1) != 0])


def _between(tips: Array, segment: Indices, figure: Indices) -> Array:
    spots = as_points(tips)
    pairs = [shapely.STRtree(spots).query_nearest(spots, 0.5, exclusive=True, all_matches=False)]
    # Within one figure, an entire edge may be missing. Moving the figures apart keeps the search inside each.
    spread = np.ptp(tips[:, 0]) + 2 * WIDEST_GAP if len(tips) else 0.0
    apart = as_points(tips + np.outer(np.unique(figure, return_inverse=True)[1], (spread, 0)))
    pairs.append(shapely.STRtree(apart).query_nearest(apart, WIDEST_GAP, exclusive=True, all_matches=False))
    pairs.append(_level_or_plumb_pairs(tips, figure))
    one, other = np.unique(np.sort(np.concatenate(pairs, axis=1), axis=0), axis=1)
    return np.asarray(np.stack([tips[one], tips[other]], axis=1)[segment[one] != segment[other]])


def _level_or_plumb_pairs(tips: Array, figure: Indices) -> Indices:
    """Between the free ends of a figure that has few."""
    few = np.flatnonzero(np.bincount(figure)[figure] <= FEW_ENDS)
    order = few[np.argsort(figure[few], kind="stable")]
    one, other = np.concatenate([np.stack([order[:-step], order[step:]]) for step in range(1, FEW_ENDS)], axis=1)
    short, long = np.sort(np.abs(tips[one] - tips[other]), axis=1).T
    return np.stack([one, other])[:, (figure[one] == figure[other]) & (short <= 0.12 * long) & (long <= WIDEST_GAP)]


def overlaps(contacts: Contacts) -> Array:
    """Where a stem, drawn as a figure of its own down to the underside, crosses the top of the base."""
    segments, cornered = contacts.segments, contacts.cornered.any(axis=1)
    rise = np.abs(directions_of(segments)[:, 1])
    foot = contacts.ends[np.arange(len(segments)), segments[:, :, 1].argmin(axis=1)]
    inner = contacts.pieces[:, 1] != contacts.ends[contacts.owner, 1]
    on_level_line = np.isin(foot, contacts.pieces[inner & (rise[contacts.owner] <= LEVEL), 1])
    faces = as_lines(segments[(rise >= STEEP) & cornered & on_level_line])
    slabs = as_lines(segments[(rise < 0.5) & cornered])
    face, slab = shapely.STRtree(slabs).query(faces, "crosses")
    points, pair = shapely.get_coordinates(shapely.intersection(faces[face], slabs[slab]), return_index=True)
    _, low, _, high = shapely.bounds(faces[face[pair]]).T
    return np.asarray(points[points[:, 1] - low <= np.maximum(0.6 * (high - low), THICK_BASE)])
