"""The section of an L, T or inverted-L wall. Its faces name the members; the outline stays as drawn."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from shapely import Polygon, union_all

from yoheki.geometry.section import Point, Polyline, Section

SLIVER = 1e-7  # m², below which a piece is rounding noise


@dataclass(frozen=True)
class Haunch:
    corner: Point  # the corner that it fills and hides
    on_stem: Point
    on_base: Point
    curve: Polyline = ()  # a rounded haunch as drawn, from base to stem; the straight one lies inside it

    def mapped(self, change: Callable[[Polyline], Polyline]) -> "Haunch":
        corner, on_stem, on_base = change((self.corner, self.on_stem, self.on_base))
        return Haunch(corner, on_stem, on_base, change(self.curve))

    @property
    def width(self) -> float:
        return abs(self.on_base[0] - self.corner[0])

    @property
    def height(self) -> float:
        return self.on_stem[1] - self.corner[1]

    @property
    def polygon(self) -> Polygon:
        return Polygon([self.corner, *(self.curve or (self.on_base, self.on_stem))])


@dataclass(frozen=True)
class CantileverSection(Section):
    """Each face runs from its root corner, which a haunch may hide, to the member's free end.

    A side with no slab has an empty `heel_top` or `toe_top`; that face of the stem then starts at the underside.
    """

    stem_front: Polyline
    stem_back: Polyline
    heel_top: Polyline = ()
    toe_top: Polyline = ()
    haunch: Haunch | None = None  # behind the stem
    toe_haunch: Haunch | None = None  # in front of it
    key: Polyline = ()  # a shear key, below y = 0

    @property
    def base_width(self) -> float:
        """To the heel's end, even where its lower corner is chamfered."""
        return max(super().base_width, self.heel_top[-1][0] if self.heel_top else self.stem_back[0][0])

    @property
    def toe(self) -> float:
        return self.toe_top[0][0] if self.toe_top else 0.0

    @property
    def heel(self) -> float:
        return round(self.base_width - self.heel_top[0][0], 9) if self.heel_top else 0.0

    @property
    def base_root(self) -> float:
        """The base's thickness at the stem, and so the level of the stem's root section."""
        return (self.heel_top or self.toe_top)[0][1]

    @property
    def stem_height(self) -> float:
        return round(self.height - self.base_root, 9)

    @property
    def stem_root(self) -> float:
        return round(float(self.stem_thickness(self.base_root)), 9)

    @property
    def stem_top(self) -> float:
        return round(self.stem_back[-1][0] - self.stem_front[-1][0], 9)

    def front_x(self, y: ArrayLike) -> NDArray[Any]:
        return x_at(self.stem_front, y)

    def back_x(self, y: ArrayLike) -> NDArray[Any]:
        return x_at(self.stem_back, y)

    def stem_thickness(self, y: ArrayLike) -> NDArray[Any]:
        """A level cut through the stem, haunches left out."""
        return np.asarray(self.back_x(y) - self.front_x(y))

    def heel_thickness(self, x: ArrayLike) -> NDArray[Any]:
        return _y_at(self.heel_top, x)

    def toe_thickness(self, x: ArrayLike) -> NDArray[Any]:
        return _y_at(self.toe_top[::-1], x)

    def dimensions(self) -> dict[str, float]:
        found = super().dimensions() | {
            "toe": self.toe,
            "heel": self.heel,
            "stem_root": self.stem_root,
            "stem_top": self.stem_top,
            "base_root": self.base_root,
            "front_batter": round(self.stem_front[-1][0] - float(self.front_x(self.base_root)), 9),
        }
        if self.heel_top:
            found["heel_tip"] = self.heel_top[-1][1]
        if self.toe_top:
            found |= {"toe_root": self.toe_top[0][1], "toe_tip": self.toe_top[-1][1]}
        for name, haunch in (("haunch", self.haunch), ("toe_haunch", self.toe_haunch)):
            if haunch:
                found |= {f"{name}_width": round(haunch.width, 9), f"{name}_height": round(haunch.height, 9)}
        if self.key:
            found["key_depth"] = -min(y for _, y in self.key)
        return found

    def members(self) -> dict[str, Polygon]:
        """The stem, with the base under it, then whichever of heel, toe, haunches and key there are."""
        pieces: dict[str, Polygon] = {}
        if self.heel_top:
            pieces["heel"] = self._slab(self.heel_top, self.base_width, self.haunch)
        if self.toe_top:
            pieces["toe"] = self._slab(self.toe_top, 0.0, self.toe_haunch)
        for name, haunch in (("haunch", self.haunch), ("toe_haunch", self.toe_haunch)):
            if haunch:
                pieces[name] = haunch.polygon
        if self.key:
            pieces["key"] = Polygon(self.key)
        rest = self.polygon.difference(union_all(list(pieces.values())), grid_size=1e-7)
        return {"stem": largest(rest)} | pieces

    def _slab(self, top: Polyline, tip: float, haunch: Haunch | None) -> Polygon:
        root = top[0][0]
        if haunch:  # through the haunch's end as drawn, which rounding leaves a hair off the face
            end = haunch.curve[0] if haunch.curve else haunch.on_base
            top = (top[0], end, *(point for point in top if abs(point[0] - root) > abs(end[0] - root)))
        beyond = tip + (1.0 if tip > root else -1.0)
        region = Polygon([(root, 0.0), *top, (beyond, top[-1][1]), (beyond, 0.0)])
        return largest(self.polygon.intersection(region))


def cantilever(
    *,
    height: float,
    stem_root: float,
    base_root: float,
    toe: float = 0.0,
    heel: float = 0.0,
    stem_top: float | None = None,
    toe_tip: float | None = None,
    heel_tip: float | None = None,
    haunch: float = 0.0,
    front_batter: float = 0.0,
) -> CantileverSection:
    """A section from its dimensions. `front_batter` is how far the top of the front face stands back from its root."""
    back, width = toe + stem_root, toe + stem_root + heel
    top_front = toe + front_batter
    top_back = top_front + (stem_top or stem_root)
    stem_front: Polyline = ((toe, base_root), (top_front, height))
    stem_back: Polyline = ((back, base_root), (top_back, height))
    heel_top: Polyline = ((back, base_root), (width, heel_tip or base_root)) if heel else ()
    toe_top: Polyline = ((toe, base_root), (0.0, toe_tip or base_root)) if toe else ()
    fillet = None
    if haunch and heel:
        on_stem = (float(x_at(stem_back, base_root + haunch)), base_root + haunch)
        fillet = Haunch((back, base_root), on_stem, (back + haunch, float(_y_at(heel_top, back + haunch))))
    inner = (fillet.on_base, fillet.on_stem) if fillet else stem_back[:1]
    ring = [(0.0, 0.0), (width, 0.0), *heel_top[1:], *inner, stem_back[1], *stem_front[::-1], *toe_top[1:]]
    corners = Polygon(_rounded(tuple(ring))).simplify(1e-9).boundary.coords[:-1]
    return CantileverSection(
        kind="T" if toe and heel else "L" if heel else "inverted-L",
        outline=tuple((x, y) for x, y in corners),
        stem_front=_rounded(stem_front if toe else ((0.0, 0.0), *stem_front)),
        stem_back=_rounded(stem_back if heel else ((back, 0.0), *stem_back)),
        heel_top=_rounded(heel_top),
        toe_top=_rounded(toe_top),
        haunch=fillet and fillet.mapped(_rounded),
    )


def _rounded(line: Polyline) -> Polyline:
    return tuple((round(x, 9), round(y, 9)) for x, y in line)


def x_at(face: Polyline, y: ArrayLike) -> NDArray[Any]:
    """x on a rising face, which is extended below its first point."""
    (x0, y0), (x1, y1) = face[0], face[1]
    xs, ys = zip(*face, strict=True)
    level = np.asarray(y, dtype=float)
    lean = (x1 - x0) / (y1 - y0) if y1 > y0 else 0.0
    return np.asarray(np.where(level < y0, x0 + lean * (level - y0), np.interp(level, ys, xs)))


def _y_at(face: Polyline, x: ArrayLike) -> NDArray[Any]:
    xs, ys = zip(*face, strict=True)
    return np.asarray(np.interp(np.asarray(x, dtype=float), xs, ys))


def largest(shape: Any) -> Polygon:
    parts = [part for part in getattr(shape, "geoms", [shape]) if part.area > SLIVER]
    return max(parts, key=lambda part: part.area, default=Polygon())
