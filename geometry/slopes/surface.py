"""Which of a drawing's lines is the ground, and which lie in it."""

import re
from collections.abc import Sequence

import numpy as np
import shapely

from yoheki.geometry.drawing import refusals, selection, vocabulary
from yoheki.geometry.drawing.sheet import Sheet, names_layer
from yoheki.geometry.messages import Text, YohekiError
from yoheki.geometry.slopes.chains import Chain
from yoheki.geometry.slopes.lines import level_at
from yoheki.geometry.structure import Hints

WATER = re.compile(r"水位|地下水|浸潤|(?<![a-z])[hlg]?\.?w\.?l(?![a-z])|water|phreatic", re.IGNORECASE)
BOUNDARY = re.compile(r"地層|土層|層境|地質|土質|岩盤線|strat|geolog|boundar|soil", re.IGNORECASE)
FINISHED = re.compile(r"計画|法面|のり面|切土|盛土|斜面|slope|design|finish|propos", re.IGNORECASE)
EXISTING = re.compile(r"現況|在来|現地盤|existing|original", re.IGNORECASE)
FLATTEST = 0.01  # relief over width
RIVAL = 0.4  # of the widest line's width
NARROWEST = 0.25  # of the surface's width, for a line in the ground that nothing names


class Evidence:
    """What the layers and the labels say of each line that is wide enough to matter."""

    def __init__(self, sheet: Sheet, chains: Sequence[Chain]) -> None:
        self.words = {chain: [chain.layer] for chain in chains}
        tree = shapely.STRtree([shapely.LineString(chain.line) for chain in chains])
        for label in sheet.labels:
            if any(each.search(label.plain) for each in (WATER, vocabulary.GROUND, FINISHED, EXISTING)):
                place = shapely.LineString([label.start, label.at(1, 0.01)])
                near = [chains[index] for index in tree.query(place, "dwithin", 2.5 * label.height)]
                near = [chain for chain in near if chain.width > 3 * label.width] or near
                if near:
                    nearest = min(near, key=lambda chain: place.distance(shapely.LineString(chain.line)))
                    self.words[nearest].append(label.plain)

    def says(self, pattern: re.Pattern[str], chain: Chain) -> bool:
        return any(pattern.search(word) for word in self.words[chain])

    def rank(self, chain: Chain) -> int:
        """How surely it is the finished ground."""
        if self.says(WATER, chain) or BOUNDARY.search(chain.layer):
            return -2
        if is_annotation(chain) or chain.dashed:
            return -1
        named = self.says(vocabulary.GROUND_LAYER, chain) or self.says(vocabulary.GROUND, chain)
        return 2 if self.says(FINISHED, chain) and not self.says(EXISTING, chain) else int(named)


def is_annotation(chain: Chain) -> bool:
    return any(each.search(chain.layer) for each in (vocabulary.ANNOTATION_LAYER, vocabulary.BAR_LAYER))


def named_by(word: str, chains: Sequence[Chain]) -> list[Chain]:
    """By handle, else by layer."""
    handle = selection.plain(word).lstrip("#").upper()
    by_handle = [chain for chain in chains if handle in map(str.upper, chain.handles)]
    return by_handle or [chain for chain in chains if names_layer((word,), chain.layer)]


def depth_below(surface: Chain, other: Chain) -> tuple[float, float] | None:
    """The least and the greatest, where they lie over each other."""
    left, right = max(surface.line[0, 0], other.line[0, 0]), min(surface.line[-1, 0], other.line[-1, 0])
    if right - left < 0.5 * min(surface.width, other.width):
        return None
    x = np.linspace(left, right, 202)[1:-1]
    depth = level_at(surface.line, x) - level_at(other.line, x)
    return float(depth.min()), float(depth.max())


def surface_among(chains: Sequence[Chain], evidence: Evidence, sheet: Sheet, hints: Hints) -> Chain:
    sloping = [chain for chain in chains if chain.relief > FLATTEST * chain.width]
    if hints.select:
        pool = list(dict.fromkeys(_selected(word, sloping, sheet) for word in hints.select))
    else:
        pool = [chain for chain in sloping if not hints.layers or names_layer(hints.layers, chain.layer)]
        pool = [chain for chain in pool if hints.layers or (evidence.rank(chain) >= 0 and _has_incline(chain))]
        widest = max((chain.width for chain in pool), default=0.0)
        pool = [chain for chain in pool if chain.width >= (0.1 if evidence.rank(chain) > 0 else RIVAL) * widest]
        surest = max(map(evidence.rank, pool), default=0)
        pool = [chain for chain in pool if evidence.rank(chain) == surest]
    if not pool:
        cause = Text("No line in the drawing looks like sloping ground.", "図面に斜面の地盤線が見つかりません。")
        remedy = Text(
            "Name it with --layer or --select, or give slope.surface.",
            "--layer または --select で指定するか、slope.surface に座標を記入してください。",
        )
        raise YohekiError("no-structure", cause, remedy)
    widest = max(chain.width for chain in pool)
    pool = sorted((chain for chain in pool if chain.width >= RIVAL * widest), key=lambda chain: -chain.width)
    for chain in pool:
        if all(other is chain or _lies_in(chain, other) for other in pool):
            return chain
    choices = refusals.listed(f"{chain.handles[0]} ({chain.layer})" for chain in pool)
    cause = Text(f"Several lines could be the ground: {choices}.", f"地盤線の候補が複数あります：{choices}。")
    remedy = Text(
        "Pick one with --select, by its handle or a point x,y on it.",
        "--select にハンドル、または線上の点 x,y を指定してください。",
    )
    raise YohekiError("bad-selection", cause, remedy)


def _lies_in(surface: Chain, other: Chain) -> bool:
    """A line wholly below the surface's foot may as well be the next section on the sheet."""
    depths = depth_below(surface, other)
    apart = other.line[:, 1].max() < surface.line[:, 1].min() and other.relief > 0.5 * surface.relief
    return depths is not None and depths[0] > -0.01 * surface.relief and not apart


def _has_incline(chain: Chain) -> bool:
    """Frames and tables have only level and plumb lines."""
    run, rise = np.abs(np.diff(chain.line, axis=0)).T
    return bool(rise[run > 1e-6 * chain.width].sum() > 0.1 * chain.relief)


def _selected(word: str, chains: Sequence[Chain], sheet: Sheet) -> Chain:
    if found := named_by(word, chains):
        return max(found, key=lambda chain: chain.width)
    if point := selection.point_in(word, sheet):
        away = {chain: shapely.LineString(chain.line).distance(shapely.Point(point)) for chain in chains}
        if near := [chain for chain in chains if away[chain] <= selection.NEAR * chain.width]:
            return min(near, key=lambda chain: away[chain])
    widest = sorted(chains, key=lambda chain: -chain.width)
    raise refusals.bad_selection("--select", word, (f"{chain.handles[0]} ({chain.layer})" for chain in widest))
