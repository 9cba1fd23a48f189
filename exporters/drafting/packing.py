"""Views laid out on as few sheets as will hold them, in reading order and evenly spaced."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from yoheki.exporters.drafting.paper import Paper
from yoheki.exporters.drafting.view import View

Slot = list[float]  # left, bottom, right, top
SPREADING_ROUNDS = 12


@dataclass
class Page:
    paper: Paper
    by_columns: bool
    views: list[View] = field(default_factory=list)
    slots: list[Slot] = field(default_factory=list)

    @property
    def fill(self) -> float:
        """The share of the frame that views cover."""
        left, bottom, right, top = self.paper.frame
        return sum(view.width * view.height for view in self.views) / ((right - left) * (top - bottom))

    def add(self, view: View) -> bool:
        left, bottom, right, top = self.paper.frame
        gap = self.paper.gap
        taken = [*self.slots, list(self.paper.corner)]
        xs = {left + gap, *(slot[2] + gap for slot in self.slots)}
        ys = {top - gap, *(slot[1] - gap for slot in self.slots)}
        spots = [(x, y) for x in xs for y in ys if x + view.width <= right - gap and y - view.height >= bottom + gap]
        for x, y in sorted(spots, key=lambda spot: (spot[0], -spot[1]) if self.by_columns else (-spot[1], spot[0])):
            slot = [x, y - view.height, x + view.width, y]
            if not any(_abreast(slot, other, 0, gap) and _abreast(slot, other, 1, gap) for other in taken):
                self.views.append(view)
                self.slots.append(slot)
                return True
        return False

    def laid_out(self) -> list[View]:
        slots = [list(slot) for slot in self.slots]
        for _ in range(SPREADING_ROUNDS):
            for axis in (0, 1):
                for group in reversed(_aligned(slots, axis)):
                    self._centre(group, slots, axis)
        return [view.at(slot[0], slot[3]) for view, slot in zip(self.views, slots, strict=True)]

    def _centre(self, group: list[Slot], slots: list[Slot], axis: int) -> None:
        """Moves slots together to the middle of their play along an axis."""
        frame, gap = self.paper.frame, self.paper.gap
        others = [slot for slot in slots if not any(slot is member for member in group)] + [list(self.paper.corner)]
        back = min(slot[axis] - frame[axis] for slot in group)
        on = min(frame[axis + 2] - slot[axis + 2] for slot in group)
        for slot in group:
            for other in others:
                if _abreast(slot, other, 1 - axis, gap):
                    if other[axis] > slot[axis]:
                        on = min(on, other[axis] - slot[axis + 2])
                    else:
                        back = min(back, slot[axis] - other[axis + 2])
        for slot in group:
            slot[axis] += (on - back) / 2
            slot[axis + 2] += (on - back) / 2


def pack(views: Sequence[View], paper: Paper) -> list[Page] | None:
    """None if a view is too large for the paper."""
    found = [pages for by_columns in (True, False) if (pages := _pack(views, paper, by_columns)) is not None]
    return min(found, key=len, default=None)


def balanced(pages: list[Page]) -> list[Page]:
    """The same views on as many sheets, shared out so that the last is not nearly empty."""
    views = [view for page in pages for view in page.views]
    mean = sum(page.fill for page in pages) / len(pages)
    for slack in (1.05, 1.15, 1.3) if len(pages) > 1 else ():
        for by_columns in (True, False):
            even = _pack(views, pages[0].paper, by_columns, slack * mean)
            if even and len(even) == len(pages):
                return even
    return pages


def _pack(views: Sequence[View], paper: Paper, by_columns: bool, fullest: float = 1.0) -> list[Page] | None:
    pages: list[Page] = []
    for view in views:
        # Only a table or a sketch goes back to fill a gap, so that the views themselves stay in order.
        earlier = pages[-1:] if view.scale else pages[:-3:-1]
        if not any(page.fill < fullest and page.add(view) for page in earlier):
            pages.append(Page(paper, by_columns))
            if not pages[-1].add(view):
                return None
    return pages


def _abreast(one: Slot, other: Slot, axis: int, gap: float) -> bool:
    return one[axis] < other[axis + 2] + gap - 1e-6 and other[axis] < one[axis + 2] + gap - 1e-6


def _aligned(slots: list[Slot], axis: int) -> list[list[Slot]]:
    """Slots with their tops on one line, or with the same left and right sides, move as one."""
    groups: dict[tuple[float, float], list[Slot]] = {}
    for slot in slots:
        key = (round(slot[3], 3), 0.0) if axis else (round(slot[0], 3), round((slot[2] - slot[0]) / 40))
        groups.setdefault(key, []).append(slot)
    return list(groups.values())
