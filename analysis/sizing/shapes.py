"""Many sections of one kind at once: their dimensions as arrays, and the cuts that `cut_wall` would measure."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Self

import numpy as np

from yoheki.analysis.conditions.wall import SectionSize
from yoheki.analysis.steps import Step, Value
from yoheki.analysis.walls.basis import Basis
from yoheki.analysis.walls.cuts import Cut, Piece, SlabEnd, SlabSpan, WallCuts
from yoheki.geometry.messages import Text
from yoheki.geometry.walls.cantilever import CantileverSection, cantilever
from yoheki.geometry.walls.outline import GRID, ROUND

STEP = 0.05  # m
UNTITLED = Text("", "")


def steps_up(length: Value) -> Value:
    """The fewest whole steps that reach a length."""
    return np.ceil(np.asarray(length) / STEP - 1e-6).astype(int)


def steps_down(length: Value) -> Value:
    return np.floor(np.asarray(length) / STEP + 1e-6).astype(int)


def rounded_up(length: float) -> float:
    return round(int(steps_up(length)) * STEP, 6)


@dataclass(frozen=True)
class Shapes:
    """The arguments of `cantilever`, each an array. A slab that is missing has no length, and a tip like its root."""

    height: Value
    toe: Value
    heel: Value
    stem_root: Value
    stem_top: Value
    base_root: Value
    toe_tip: Value
    heel_tip: Value
    haunch: Value
    front_batter: Value

    @classmethod
    def of(cls, **dimensions: Value) -> Self:
        return cls(**dict(zip(dimensions, np.broadcast_arrays(*map(np.atleast_1d, dimensions.values())), strict=True)))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(*(np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(cls)))

    def __len__(self) -> int:
        return len(self.height)

    def __getitem__(self, index: Value) -> Self:
        return type(self)(**{name: column[index] for name, column in vars(self).items()})

    @property
    def lengths(self) -> dict[str, Value]:
        """Of the members that these sections have."""
        slabs = {name: getattr(self, name) for name in ("heel", "toe")}
        return {"stem": self.height - self.base_root} | {name: each for name, each in slabs.items() if each.any()}

    @property
    def base_width(self) -> Value:
        return self.toe + self.stem_root + self.heel

    @property
    def top_edge(self) -> Value:
        return self.toe + self.front_batter + self.stem_top

    def size(self, index: int = 0) -> SectionSize:
        """One of them, with only the keys that say something."""
        found = {name: round(float(column[index]), 6) for name, column in vars(self).items()}
        found |= {f"{slab}_tip": 0.0 for slab in ("toe", "heel") if not found[slab]}
        return SectionSize.model_validate({name: value for name, value in found.items() if value})


def section_from(size: SectionSize) -> CantileverSection:
    return cantilever(**{each.name: getattr(size, each.name) for each in fields(Shapes)})


def reads_one_way(s: Shapes) -> Value:
    """Whether a drawing settles the corner that the haunch hides: it does not if the other one has round figures too."""
    (x, _), (_, y) = _haunch_ends(s)
    same = np.hypot(x - s.toe - s.stem_root, y - s.base_root) <= GRID
    return same | (np.maximum(*(np.abs(each - ROUND * np.round(each / ROUND)) for each in (x, y))) > 1.01 * GRID)


def whole_cuts(shapes: Shapes, basis: Basis) -> WallCuts:
    """Enough for the stability and the stem's root."""
    return _cuts(shapes, basis, {}, {"stem_base": _cut(shapes, basis, "stem", shapes.lengths["stem"])}, {})


def member_cuts(shapes: Shapes, basis: Basis, members: Sequence[str], stations: int) -> WallCuts:
    """Each member at its root and at even steps from there, as arrays of (stations, sections)."""
    lengths, fractions = shapes.lengths, 1 - np.arange(stations)[:, None] / stations
    return _cuts(
        shapes,
        basis,
        {name: _slab(shapes, basis, name) for name in members if name != "stem"},
        {f"{name}_base": _cut(shapes, basis, name, lengths[name]) for name in ("stem", *members)},
        {name: _cut(shapes, basis, name, fractions * lengths[name]) for name in members},
    )


def _bare(value: Value) -> Step:
    return Step("", value, "", UNTITLED)


def _cuts(
    s: Shapes, basis: Basis, slabs: dict[str, SlabSpan], sections: dict[str, Cut], stations: dict[str, Cut]
) -> WallCuts:
    H, B, back, edge, root = s.height, s.base_width, s.toe + s.stem_root, s.top_edge, s.base_root
    lean, width = (back - edge) / (H - root), B - edge
    on_stem, on_base = _haunch_ends(s)
    behind = [(B, s.heel_tip), on_base, on_stem, (edge, H)]
    concrete = [(0.0, 0.0), (B, 0.0), *behind, (s.toe + s.front_batter, H), (s.toe, root), (0.0, s.toe_tip)]
    soil = [*behind[::-1], (B, H + basis.surface.rise(width))]
    return WallCuts(
        H=_bare(H),
        B=_bare(B),
        alpha=_bare(np.arctan(lean)),
        back_foot=_bare(back + root * lean),
        loaded_width=_bare(width),
        pieces=(_piece("stem", concrete), _piece("soil", soil)),
        slabs=slabs,
        sections=sections,
        stations=stations,
        top=(edge, H),
    )


def _haunch_ends(s: Shapes) -> tuple[tuple[Value, Value], tuple[Value, Value]]:
    back, root = s.toe + s.stem_root, s.base_root
    fall = (root - s.heel_tip) / np.maximum(s.heel, 1e-9)
    lean = (back - s.top_edge) / (s.height - root)
    return (back - lean * s.haunch, root + s.haunch), (back + s.haunch, root - fall * s.haunch)


def _piece(name: str, ring: Sequence[tuple[Value, Value]]) -> Piece:
    """An anticlockwise ring, by the shoelace formula."""
    twice = x = y = 0.0
    for (x0, y0), (x1, y1) in zip(ring, [*ring[1:], ring[0]], strict=True):
        cross = x0 * y1 - x1 * y0
        twice, x, y = twice + cross, x + (x0 + x1) * cross, y + (y0 + y1) * cross
    sixfold = np.maximum(3 * twice, 1e-12)
    return Piece(name, name == "soil", _bare(twice / 2), _bare(x / sixfold), _bare(y / sixfold))


def _slab(s: Shapes, basis: Basis, name: str) -> SlabSpan:
    def end(x: Value, thickness: Value) -> SlabEnd:
        soil = _bare(s.height + basis.surface.rise(x - s.top_edge) - thickness) if name == "heel" else None
        return SlabEnd(_bare(x), _bare(thickness), soil)

    if name == "toe":
        return SlabSpan(_bare(s.toe), end(s.toe, s.base_root), end(0.0, s.toe_tip))
    return SlabSpan(_bare(s.heel), end(s.toe + s.stem_root, s.base_root), end(s.base_width, s.heel_tip))


def _cut(s: Shapes, basis: Basis, member: str, overhang: Value) -> Cut:
    root, tip = (s.stem_root, s.stem_top) if member == "stem" else (s.base_root, getattr(s, f"{member}_tip"))
    length = s.lengths[member]
    thickness = tip + (root - tip) * overhang / length
    if member != "stem":
        return Cut(member, _bare(overhang), _bare(1000 * thickness))
    area, moment = (thickness + tip) * overhang / 2, (thickness + 2 * tip) * overhang**2 / 6
    if basis.method.haunch_inertia:
        (x0, y0), (x1, y1) = _haunch_ends(s)
        spread = (x1 - x0) / np.maximum(y0 - y1, 1e-9) - (s.toe + s.stem_root - s.top_edge) / length
        above = np.maximum(s.haunch - (length - overhang), 0.0)
        area, moment = area + spread * above**2 / 2, moment + spread * above**3 / 6
    return Cut(member, _bare(overhang), _bare(1000 * thickness), _bare(area), _bare(moment / area))
