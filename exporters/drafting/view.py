"""A finished view, and views joined into one."""

from collections.abc import Sequence
from dataclasses import dataclass

from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.font import DESCENT, printable, stepped, text_width
from yoheki.exporters.drafting.items import Box, Item, Lettering, Stroke, bounds_of
from yoheki.geometry.section import Point

SCALES = (5, 10, 15, 20, 25, 30, 40, 50, 60, 100, 150, 200, 250, 300, 400, 500, 600, 1000, 2000, 5000)  # CAD製図基準


@dataclass(frozen=True, eq=False)
class View:
    items: tuple[Item, ...]
    bounds: Box
    scale: float | None = None  # 50 for 1:50; None for a table or a sketch
    title: str = ""

    @property
    def width(self) -> float:
        return self.bounds[2] - self.bounds[0]

    @property
    def height(self) -> float:
        return self.bounds[3] - self.bounds[1]

    def moved(self, by: Point) -> "View":
        left, bottom, right, top = self.bounds
        bounds = (left + by[0], bottom + by[1], right + by[0], top + by[1])
        return View(tuple(item.moved(by) for item in self.items), bounds, self.scale, self.title)

    def at(self, left: float, top: float) -> "View":
        return self.moved((left - self.bounds[0], top - self.bounds[3]))

    def titled(self, title: str, letter: float) -> "View":
        """With an underlined heading above it, which states the scale."""
        title, height = printable(title), stepped(letter, 1)
        scale = f"S=1:{self.scale:g}" if self.scale else ""
        after = text_width(scale, letter) + 2 * letter if scale else 0.0
        natural = text_width(title, height)
        width = min(natural, max(self.width, 45 * letter) - after)
        left, y = (self.bounds[0] + self.bounds[2] - width - after) / 2, self.bounds[3] + 2.5 * letter
        rule = y - DESCENT * height - 0.2 * letter
        heading: list[Item] = [
            Lettering(title, (left, y), height, pens.TEXT, squeeze=width / natural),
            Stroke(((left, rule), (left + width, rule)), pens.TEXT),
        ]
        if scale:
            heading.append(Lettering(scale, (left + width + 2 * letter, y), letter, pens.TEXT))
        return View((*self.items, *heading), _union([self.bounds, bounds_of(heading)]), self.scale, title)


def view_of(items: Sequence[Item], scale: float | None = None) -> View:
    return View(tuple(items), bounds_of(items), scale)


def joined(views: Sequence[View]) -> View:
    """Views that stay where they are, as one with the first's scale and title."""
    items = tuple(item for view in views for item in view.items)
    return View(items, _union([view.bounds for view in views]), views[0].scale, views[0].title)


def stacked(views: Sequence[View], gap: float, *, centred: bool = False) -> View:
    """One under another. They keep their x, so that projections of one thing line up, unless `centred`."""
    placed = [views[0]]
    for view in views[1:]:
        above = placed[-1].bounds
        across = (above[0] + above[2] - view.bounds[0] - view.bounds[2]) / 2 if centred else 0.0
        placed.append(view.moved((across, above[1] - gap - view.bounds[3])))
    return joined(placed)


def flowed(title: str, cells: Sequence[View], letter: float, size: Point) -> list[View]:
    """Small views in rows, under one heading. What does not fit in `size` goes on in a further view."""
    gap = 2.5 * letter
    rows: list[list[View]] = []
    for cell in cells:
        if rows and rows[-1][-1].bounds[2] + gap + cell.width <= size[0]:
            rows[-1].append(cell.at(rows[-1][-1].bounds[2] + gap, 0.0))
        else:
            rows.append([cell.at(0.0, 0.0)])
    piles: list[list[View]] = []
    for row in map(joined, rows):
        if piles and sum(each.height + gap for each in piles[-1]) + row.height <= size[1]:
            piles[-1].append(row)
        else:
            piles.append([row])
    return numbered(title, [stacked(pile, gap) for pile in piles], letter)


def numbered(title: str, parts: Sequence[View], letter: float) -> list[View]:
    """The parts of one thing, each under its heading."""
    if not title:
        return list(parts)
    return [
        part.titled(title + (f" ({n}/{len(parts)})" if len(parts) > 1 else ""), letter)
        for n, part in enumerate(parts, 1)
    ]


def scale_to_fit(size: Point, room: Point, largest: float = 5) -> float:
    """The largest standard scale at which `size`, in metres, is within `room`, in paper millimetres."""
    return standard_scale(max(largest, 1000 * size[0] / room[0], 1000 * size[1] / room[1]))


def standard_scale(least: float) -> float:
    return next((scale for scale in SCALES if scale >= least), SCALES[-1])


def _union(boxes: Sequence[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return min(lefts), min(bottoms), max(rights), max(tops)
